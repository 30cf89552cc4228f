package grader

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/internal/regextest"
)

func answerTo(g *Grader, text string) Answer {
	return must(g.GradeAnswer(context.Background(), "p", strings.ReplaceAll(text, "; ", "\n"), Options{Hints: true, Words: 50}))
}

func TestKindsAndForms(t *testing.T) {
	const (
		endsInA = `predicate: w endsWith "a"`
		right   = "start: s; accept: f; s a -> f; s b -> s; f a -> f; f b -> s"
		guess   = "start: s; accept: f; s a,b -> s; s a -> f"
		partial = "start: s; accept: f; s a -> f; f a,b -> f"
	)
	for _, c := range []struct{ keys, text, want string }{
		{"answer: dfa; " + endsInA, right, "correct 10 "},
		{"answer: nfa; " + endsInA, guess, "correct 10 "},
		{"answer: dfa; " + endsInA, guess, "wrong 5 the language is right, but s has two moves on a, to s and to f, and a DFA may have only one"},
		{"answer: dfa; " + endsInA, right + "; f ε -> f", "wrong 5 the language is right, but a move from f reads ε"},
		{"answer: dfa; " + endsInA, right + "; x a -> s; x a -> f", "correct 10 "},
		{"answer: dfa; solution: (ab)*", "start: s; accept: s; s ab -> s", "wrong 5 the language is right, but a move from s reads ab"},
		{"answer: dfa; solution: a|ε", "start: s f; accept: f; s a -> f", "wrong 5 the language is right, but s and f are both start states"},
		{"answer: dfa; solution: aΣ*", partial, "correct 10 "},
		{"answer: dfa; complete: true; solution: aΣ*", partial, "wrong 5 the language is right, but s has no move on b"},
		{"answer: dfa; max_states: minimal; solution: aΣ*", partial, "correct 10 "},
		{"answer: dfa; max_states: minimal; solution: aΣ*", partial + "; s b -> d; d a,b -> d", "correct 10 "},
		{"answer: dfa; max_states: minimal; solution: aΣ*", partial + "; s b -> d; d a,b -> x", "wrong 5 the language is right, but the DFA is not minimal: d and x accept"},
		{"answer: dfa; max_states: minimal; solution: aΣ*", partial + "; x a -> f", "wrong 5 the language is right, but the DFA is not minimal: no word reaches x"},
		{"answer: dfa; max_states: 2; solution: aΣ*", partial + "; s b -> d", "wrong 5 the language is right, but the automaton has 3 states, and may have at most 2"},
		{"answer: nfa; max_states: 2; solution: (ab)*", "start: s; accept: s; s abab,ab -> s", "wrong 5 the language is right, but with one symbol on each move the automaton has 5 states"},
		{`answer: dfa; given: "start: x\naccept: y\nx a,b -> x\nx a -> y"`, guess, "wrong 0 s has two moves on a"},
		{"answer: dfa; " + endsInA, "(a|b)*a", "invalid 0 "},
		{endsInA, right, "invalid 0 this is an automaton"},
		{"max_size: 5; given: (a*b*)*a(a|ε)*", "(a|b)*a", "correct 10 "},
		{"max_size: 5; given: (a*b*)*a(a|ε)*", "(a*b*)*a", "wrong 5 the language is right, but the regexp has 6 symbols and operators"},
		{"max_size: 5; given: (a*b*)*a(a|ε)*", "(a*b*)*a(a|ε)*", "wrong 0 the regexp has 10"},
		{"answer: words; given: a(ba)*", `in: a, "aba"; out: ε and b^3.`, "correct 10 "},
		{"answer: words; given: a(ba)*", "in: {a, a, aba, ababa}; out: '' e bb", "correct 10 "},
		{"answer: words; given: a(ba)*", "in: w1 = a, w2 = a(ba)^2; out: b, bb, etc.", "correct 10 "},
		{"answer: dfa; solution: a*", `start: q0; accept: q0 (q1 is not accepting); q0 \xrightarrow{a} q0; d = {(q0,b,q1),; (q1,a,q1)}`, "correct 10 "},
		{"answer: words; given: a(ba)*", "in: a, a; out: b, bb", "wrong 7.5 the problem asks for 2 different words in the language, and the list has 1"},
		{"answer: words; given: a(ba)*", "in: a aa ab aba b ba; out: b c", "wrong 3.75 "},
		{"answer: words; given: a(ba)*; ignore: len(w) < 2", "in: a, b; out: ε, b", "wrong 7.5 "},
		{"answer: words; given: a(ba)*", "a(ba)*", "invalid 0 write the words"},
		{"answer: manual", "Suppose that it were regular.", "unscored 0 "},
		{"answer: manual", " ", "missing 0 "},
	} {
		a := answerTo(must(New(assignment(strings.Split(c.keys, "; ")...))), c.text)
		if got := fmt.Sprint(a.Status, " ", a.Score, " ", a.Message); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s\n%s\n got %s\nwant %s", c.keys, c.text, got, c.want)
		}
	}
}

func TestHintsForAutomata(t *testing.T) {
	for _, c := range [][3]string{
		{"Σ*a", "start: s; accept: f; s a -> f; s b -> s; f a,b -> f", "Your automaton accepts ab, in f, but that word is not in the language."},
		{"Σ*a", "start: s; accept: f; s a -> f; s b -> s; f a -> f", "Your automaton rejects aba, which is in the language. After a it is in f, and has no move for the b that comes next."},
		{"(ΣΣ)*", "start: s; accept:; s a,b -> t; t a,b -> s", "Your automaton rejects ε, which is in the language. The word ends in s, which does not accept."},
		{"Σ*aa", "start: s; accept: f; s a -> f; s b -> s; f a -> f; f b -> s", "Your automaton accepts a, in f, but that word is not in the language. The words aa and a both lead to f, but only the first is in the language."},
		{"Σ*aΣ", "start: s; accept:; s a,b -> s", "Your automaton rejects aa, which is in the language. The word ends in s, which does not accept. " +
			"The words a and ε both lead to s, so your automaton cannot tell them apart. But it must: with a after them, aa is in the language and a is not."},
	} {
		if got := answerTo(must(New(assignment("answer: dfa", "solution: "+c[0]))), c[1]).Hint.Text; got != c[2] {
			t.Errorf("%s\n got %s\nwant %s", c[1], got, c[2])
		}
	}
}

// A toy is an automaton with a simulator of its own. Its start state is 0.
type toy struct {
	accepts []bool
	moves   []toyMove
}

type toyMove struct {
	from  int
	reads string
	to    int
}

func (m toy) has(word string) bool {
	type place struct{ state, at int }
	seen := map[place]bool{}
	var from func(p place) bool
	from = func(p place) bool {
		if seen[p] {
			return false
		}
		seen[p] = true
		return p.at == len(word) && m.accepts[p.state] || slices.ContainsFunc(m.moves, func(move toyMove) bool {
			return move.from == p.state && strings.HasPrefix(word[p.at:], move.reads) && from(place{move.to, p.at + len(move.reads)})
		})
	}
	return from(place{})
}

func (m toy) String() string {
	text := "start: q0\naccept:"
	for state, accepts := range m.accepts {
		if accepts {
			text += fmt.Sprintf(" q%d", state)
		}
	}
	for _, move := range m.moves {
		text += fmt.Sprintf("\nq%d %s -> q%d", move.from, map[bool]string{true: "ε"}[move.reads == ""]+move.reads, move.to)
	}
	return text
}

func drawToy(t *rapid.T, labels ...string) toy {
	m := toy{accepts: rapid.SliceOfN(rapid.Bool(), 1, 4).Draw(t, "accepts")}
	state := rapid.IntRange(0, len(m.accepts)-1)
	for range rapid.IntRange(1, 9).Draw(t, "moves") {
		m.moves = append(m.moves, toyMove{state.Draw(t, "from"), rapid.SampledFrom(labels).Draw(t, "reads"), state.Draw(t, "to")})
	}
	return m
}

func TestAutomataAgainstASimulator(t *testing.T) {
	words := []string{""}
	for i := 0; len(words[i]) < 7; i++ {
		words = append(words, words[i]+"a", words[i]+"b")
	}
	regextest.Check(t, func(t *rapid.T) {
		language, given := drawToy(t, "a", "b", "a", "b", ""), drawToy(t, "a", "b", "a", "b", "", "ab")
		a := answerTo(must(New(assignment("answer: nfa", fmt.Sprintf("solution: %q", language)))), given.String())
		differs := slices.IndexFunc(words, func(word string) bool { return language.has(word) != given.has(word) })
		if differs >= 0 && (a.Status != Wrong || len(a.Hint.Trace.Word) != len(words[differs])) {
			t.Fatalf("they differ on %q, and the answer is %+v", words[differs], a)
		}
		for _, word := range slices.Concat(a.Extra, a.Missed) {
			if given.has(word) == language.has(word) || given.has(word) != slices.Contains(a.Extra, word) {
				t.Fatalf("%q is no counterexample", word)
			}
		}
		if a.Status == Wrong && a.Hint.Trace.Accepted != given.has(a.Hint.Trace.Word) {
			t.Fatalf("the trace is %+v", a.Hint.Trace)
		}
		// Only generated words of the answer can be violations, and a right answer has none.
		if len(a.Extra) == 0 && a.Properties[0].Violations > 0 || slices.ContainsFunc(words, given.has) && a.Generated != 50 {
			t.Fatalf("%d words were generated, with %+v", a.Generated, a.Properties)
		}
	})
}

func TestSlipsInAutomataAreRepaired(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		language := drawToy(t, "a", "b", "a", "b", "")
		slipped := toy{slices.Clone(language.accepts), slices.Clone(language.moves)}
		for range rapid.IntRange(1, 2).Draw(t, "slips") {
			state := rapid.IntRange(0, len(slipped.accepts)-1).Draw(t, "state")
			if rapid.Bool().Draw(t, "accepting") {
				slipped.accepts[state] = !slipped.accepts[state]
			} else {
				slipped.moves[rapid.IntRange(0, len(slipped.moves)-1).Draw(t, "move")].to = state
			}
		}
		g := must(New(assignment("answer: nfa", "feedback: repair", fmt.Sprintf("solution: %q", language))))
		a := answerTo(g, slipped.String())
		namesEveryState := !slices.ContainsFunc(language.moves, func(m toyMove) bool { return !strings.Contains(slipped.String(), fmt.Sprint("q", m.to)) })
		for state, accepts := range language.accepts {
			namesEveryState = namesEveryState && (!accepts || strings.Contains(slipped.String(), fmt.Sprint("q", state)))
		}
		if a.Status != Wrong || !namesEveryState {
			return
		}
		if a.Hint.Repair == "" || answerTo(g, a.Hint.Repair).Status != Correct {
			t.Fatalf("the repair is %q", a.Hint.Repair)
		}
		if _, marks := a.Diagram(); len(marks.States)+len(marks.Moves) == 0 || len(a.Hint.Spans) > 2 {
			t.Fatalf("the marks are %+v, and the spans %v", marks, a.Hint.Spans)
		}
	})
}

func TestAnAutomatonWhoseSubsetsExplodeIsTested(t *testing.T) {
	text := "start: q0; accept: q24; q0 a,b -> q0; q0 a -> q1"
	for i := 1; i < 24; i++ {
		text += fmt.Sprintf("; q%d a,b -> q%d", i, i+1)
	}
	a := answerTo(must(New(assignment("answer: nfa", "solution: Σ*aΣ"))), text)
	if a.Status != Wrong || a.Proved || a.Missed[0] != "aa" {
		t.Errorf("got %+v", a)
	}
}

func TestADecodedResultShowsAStudentOnlyTheVerdicts(t *testing.T) {
	var decoded Result
	result := must(must(New(assignment("solution: a"))).Grade(context.Background(), classOf("b"), Options{Hints: true}))
	if err := json.Unmarshal(must(json.Marshal(result)), &decoded); err != nil {
		t.Fatal(err)
	}
	if a := decoded.ForStudent(decoded.Students[0]).Students[0].Answers[0]; a.Status != Wrong || a.Hint != nil || len(a.Extra) > 0 {
		t.Errorf("got %+v", a)
	}
}
