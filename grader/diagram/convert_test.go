package diagram_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/regex"
)

// converted is must for the tests of conversions.
func converted[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func treeOver(text string, alphabet *regex.Alphabet) *regex.Regexp {
	return converted(regex.Parse(text, regex.Notation{Alphabet: alphabet}))
}

// hasPath searches a diagram for a way to accept a word.
func hasPath(d *diagram.Diagram, word string) bool {
	type place struct {
		state int
		rest  string
	}
	var todo []place
	for _, start := range d.Starts() {
		todo = append(todo, place{start, word})
	}
	for i := 0; i < len(todo); i++ {
		if todo[i].rest == "" && d.States[todo[i].state].Accepts {
			return true
		}
		for _, m := range d.Moves {
			rest, fits := strings.CutPrefix(todo[i].rest, d.Alphabet.Decode(m.Reads))
			if m.From == todo[i].state && fits && !slices.Contains(todo, place{m.To, rest}) {
				todo = append(todo, place{m.To, rest})
			}
		}
	}
	return false
}

func TestTheAutomataOfARegexpAgreeWithGo(t *testing.T) {
	alphabet, words := converted(regex.ParseAlphabet("abc")), regextest.Strings("abc", 4)
	regextest.Check(t, func(t *rapid.T) {
		pair := regextest.Draw(t, "abc")
		tree := treeOver(pair.Text, alphabet)
		nfa := converted(diagram.OfRegexp(tree, alphabet))
		dfa := converted(diagram.Minimal(nfa.NFA(), true))
		for _, word := range words {
			if want := pair.Go.MatchString(word); hasPath(nfa, word) != want || hasPath(dfa, word) != want {
				t.Fatalf("%s: %q should give %v in\n%v\nand\n%v", pair.Text, word, want, nfa, dfa)
			}
		}
		if len(nfa.Starts()) != 1 || len(dfa.Moves) != 3*len(dfa.States) {
			t.Fatalf("%s: the NFA has several starts, or the DFA is not complete", pair.Text)
		}
		if converted(nfa.NFA().DFA(automaton.MaxStates)).Key() != converted(automaton.Compile(tree, alphabet)).Key() {
			t.Fatalf("%s differs on a long word from\n%v", pair.Text, nfa)
		}
	})
}

func TestTheNFAOfARegexpIsSmall(t *testing.T) {
	alphabet := converted(regex.ParseAlphabet("ab"))
	for text, states := range map[string]int{
		"(a|b)*a(a|b)(a|b)": 4, "(a*b*)*": 1, "(a|b)*abb": 4, "aab|abb": 4, "∅": 1, "a∅|ε": 1, "(a|b)*a(a|b)^{40}": 42, "(ab|b)*": 2,
	} {
		if d := converted(diagram.OfRegexp(treeOver(text, alphabet), alphabet)); len(d.States) > states {
			t.Errorf("%s has more than %d states:\n%v", text, states, d)
		}
	}
}

func drawAnyDiagram(t *rapid.T, alphabet *regex.Alphabet) *diagram.Diagram {
	d, states := &diagram.Diagram{Alphabet: alphabet}, rapid.IntRange(1, 6).Draw(t, "states")
	for i := range states {
		d.States = append(d.States, diagram.State{
			Name: fmt.Sprint("s", i), Starts: i == 0 || rapid.IntRange(0, 5).Draw(t, "starts") == 5, Accepts: rapid.Bool().Draw(t, "accepts"),
		})
	}
	state, symbol := rapid.IntRange(0, states-1), rapid.ByteMax(byte(alphabet.Len()-1))
	for range rapid.IntRange(states, 3*states).Draw(t, "moves") {
		length := rapid.SampledFrom([]int{1, 1, 1, 1, 0, 2, 3}).Draw(t, "length")
		d.Moves = append(d.Moves, diagram.Move{From: state.Draw(t, "from"), To: state.Draw(t, "to"), Reads: rapid.SliceOfN(symbol, length, length).Draw(t, "reads")})
	}
	return d
}

func TestTheRegexpOfAnAutomatonHasItsLanguage(t *testing.T) {
	for _, symbols := range []string{"a", "ab", "01", "abcde", "Ue", "ε∅a", "*|( ", `+.\^`, `a="'`, "-,]$/", "eps", "a:#;"} {
		alphabet := converted(regex.NewAlphabet([]rune(symbols)))
		words := regextest.Strings(symbols, 3)
		regextest.Check(t, func(t *rapid.T) {
			d := drawAnyDiagram(t, alphabet)
			text := converted(d.Expression()).String()
			tree, err := regex.Parse(text, regex.Notation{Alphabet: alphabet})
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			got := converted(automaton.Compile(tree, alphabet))
			for _, word := range words {
				if encoded, _ := alphabet.Encode(word); got.Accepts(encoded) != hasPath(d, word) {
					t.Fatalf("%s differs on %q from\n%v", text, word, d)
				}
			}
			if got.Key() != converted(d.NFA().DFA(automaton.MaxStates)).Key() {
				t.Fatalf("%s differs on a long word from\n%v", text, d)
			}
		})
	}
}

func TestTheRegexpOfAMinimalDFAIsAsShortAsATextbooks(t *testing.T) {
	alphabet := converted(regex.ParseAlphabet("ab"))
	for _, text := range []string{
		"∅", "ε", "(a|b)*", "a*b*", "(a|b)*a", "(a|b)*abb", "(a|b)*a(a|b)(a|b)", "(b|ab*a)*", "(a|b(ab*a)*b)*", "a(ba)*", "(a|b)*abaab(a|b)*",
		"((a|b)(a|b))*", "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*", "(b|ab)*(ε|a)",
	} {
		d := diagram.OfDFA(converted(automaton.Compile(treeOver(text, alphabet), alphabet)), true)
		if got := converted(d.Expression()).String(); len(got) > len(text) {
			t.Errorf("%s became %s", text, got)
		}
	}
}

func tangledDFA(states int) *diagram.Diagram {
	d, random := &diagram.Diagram{Alphabet: converted(regex.ParseAlphabet("abc"))}, rand.New(rand.NewPCG(1, 1))
	for i := range states {
		d.States = append(d.States, diagram.State{Name: fmt.Sprint("s", i), Starts: i == 0, Accepts: i%2 == 0})
		for symbol := range byte(3) {
			d.Moves = append(d.Moves, diagram.Move{From: i, To: random.IntN(states), Reads: regex.Word{symbol}})
		}
	}
	return d
}

func TestConversionsRefuseWhatIsOverALimit(t *testing.T) {
	alphabet := converted(regex.ParseAlphabet("ab"))
	_, positions := diagram.OfRegexp(treeOver("(a^{1000})^{900}", alphabet), alphabet)
	_, arrows := diagram.OfRegexp(treeOver("(a*b*)^{900}", alphabet), alphabet)
	_, subsets := diagram.Minimal(converted(automaton.NewNFA(treeOver("(a|b)*a(a|b)^{12}", alphabet), alphabet)), false)
	_, length := tangledDFA(100).Expression()
	for i, err := range []error{positions, arrows, subsets, length} {
		if err == nil || !strings.Contains(err.Error(), "over the limit of") {
			t.Errorf("case %d: %v", i, err)
		}
	}
}

func BenchmarkExpression(b *testing.B) {
	for _, states := range []int{12, 100, 2000} {
		d := tangledDFA(states)
		b.Run(fmt.Sprint(states), func(b *testing.B) {
			for b.Loop() {
				_, _ = d.Expression() // a refusal has to be quick too
			}
		})
	}
}
