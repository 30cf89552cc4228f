package automaton_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/regex"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

const longest = 5

var (
	abc   = must(regex.ParseAlphabet("abc"))
	short = regextest.Strings("abc", longest)
)

func nfa(text string, alphabet *regex.Alphabet) *automaton.NFA {
	return must(automaton.NewNFA(must(regex.Parse(text, regex.Notation{Alphabet: alphabet})), alphabet))
}

func dfa(text string, alphabet *regex.Alphabet) *automaton.DFA {
	return must(nfa(text, alphabet).DFA(automaton.MaxStates))
}

func word(text string) regex.Word {
	w, _ := abc.Encode(text)
	return w
}

func agree(t *rapid.T, what string, d *automaton.DFA, want func(string) bool) {
	for _, s := range short {
		if d.Accepts(word(s)) != want(s) {
			t.Fatalf("%s is wrong about %q", what, s)
		}
	}
}

func TestMembershipAgreesWithGo(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		pair := regextest.Draw(t, "abc")
		n, d := nfa(pair.Text, abc), dfa(pair.Text, abc)
		agree(t, pair.Text, d, pair.Go.MatchString)
		agree(t, "the NFA of "+pair.Text, d, func(s string) bool {
			accepted, _ := n.Accepts(word(s), new(1_000_000))
			return accepted
		})
		upTo, reach := n.UpTo(longest, 1000)
		if agree(t, "the short words of "+pair.Text, upTo, pair.Go.MatchString); reach != longest {
			t.Fatalf("the reach is %d", reach)
		}
		agree(t, "the reverse of "+pair.Text, must(d.Reverse(automaton.MaxStates)), func(s string) bool {
			backwards := []byte(s)
			slices.Reverse(backwards)
			return pair.Go.Match(backwards)
		})
	})
}

func TestOneLanguageHasOneMinimalAutomaton(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		a, b := regextest.Draw(t, "abc").Text, regextest.Draw(t, "abc").Text
		if x, y := "("+a+"|"+b+")*", "(("+b+")*("+a+")*)*"; dfa(x, abc).Key() != dfa(y, abc).Key() {
			t.Fatalf("%s and %s have different automata", x, y)
		}
		// Reversing twice minimises by another road (Brzozowski's).
		d := dfa(a, abc)
		if again := must(must(d.Reverse(automaton.MaxStates)).Reverse(automaton.MaxStates)); again.Key() != d.Key() {
			t.Fatalf("%s has %d states, and %d after reversing twice", a, d.States(), again.States())
		}
	})
}

func TestProductsShortestWordsAndCounts(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		a, b := regextest.Draw(t, "abc"), regextest.Draw(t, "abc")
		x, y := dfa(a.Text, abc), dfa(b.Text, abc)
		agree(t, "the intersection", must(automaton.Intersect(x, y)), func(s string) bool { return a.Go.MatchString(s) && b.Go.MatchString(s) })
		agree(t, "the union", must(automaton.Union(x, y)), func(s string) bool { return a.Go.MatchString(s) || b.Go.MatchString(s) })
		want := slices.DeleteFunc(slices.Clone(short), func(s string) bool { return a.Go.MatchString(s) || !b.Go.MatchString(s) })
		_, onlyB, err := automaton.Differences(x, y)
		if err != nil {
			t.Fatal(err)
		}
		for _, difference := range []*automaton.DFA{onlyB, must(automaton.Minus(y, x))} {
			var got []string
			for _, w := range difference.Shortest(7) {
				if len(w) <= longest {
					got = append(got, abc.Decode(w))
				}
			}
			if !slices.Equal(got, want[:min(len(want), 7)]) {
				t.Fatalf("the shortest words of %s less %s are %q, want %q", b.Text, a.Text, got, want)
			}
			for length, count := range difference.Counts(longest) {
				if n := len(slices.DeleteFunc(slices.Clone(want), func(s string) bool { return len(s) != length })); count.Float() != float64(n) {
					t.Fatalf("counted %v words of length %d, want %d", count.Float(), length, n)
				}
			}
		}
	})
}

func TestProductsOfAnySizeDoNotDisturbLaterOnes(t *testing.T) {
	cycle := func(length int) *automaton.DFA { return dfa("("+strings.Repeat("a", length)+")*", abc) }
	for _, lengths := range [][2]int{{4, 6}, {300, 450}, {6, 4}, {301, 300}, {450, 300}, {3000, 45}, {200, 300}, {4, 6}} {
		common := lengths[0]
		for common%lengths[1] != 0 {
			common += lengths[0]
		}
		words := must(automaton.Intersect(cycle(lengths[0]), cycle(lengths[1]))).Minimize()
		accepts := func(length int) bool { return words.Accepts(make(regex.Word, length)) }
		if words.States() != common+1 || !accepts(common) || accepts(common-1) {
			t.Errorf("the common multiples of %v have %d states, want %d", lengths, words.States(), common+1)
		}
	}
}

func TestSamplingIsUniform(t *testing.T) {
	const draws = 26_000
	sampler, random := must(automaton.NewSampler(dfa("aaa|[bc]Σ*[ab]", abc), 3)), rand.New(rand.NewPCG(1, 1))
	counts := map[string]int{}
	for range draws {
		counts[abc.Decode(sampler.Sample(nil, 3, random))]++
	}
	for w, count := range counts {
		if len(counts) != 13 || math.Abs(float64(count)-draws/13) > 200 {
			t.Errorf("%s came %d times, among %d words", w, count, len(counts))
		}
	}
	if sampler.Has(1) {
		t.Error("there is no word of length 1")
	}
}

func TestCountsOutgrowAFloat(t *testing.T) {
	letters := must(regex.ParseAlphabet("a-zA-Z"))
	part, whole := dfa("aΣ*", letters).Counts(1000)[1000], dfa("Σ*", letters).Counts(1000)[1000]
	if share := part.Over(whole); math.Abs(share-1./52) > 1e-12 || !math.IsInf(whole.Float(), 1) {
		t.Errorf("the share is %v of %v", share, whole.Float())
	}
}

func TestSymbolsThatBehaveAlikeShareAClass(t *testing.T) {
	if n := len(dfa("Σ*(a|b|[c-z])Σ*[A-Z]", must(regex.ParseAlphabet("a-zA-Z$&!*"))).Classes().Members()); n != 3 {
		t.Errorf("there are %d classes, want 3", n)
	}
}

func TestLimits(t *testing.T) {
	n := nfa("Σ*aΣ{40}|b", abc)
	if _, err := n.DFA(1000); !errors.Is(err, automaton.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
	if d, reach := n.UpTo(20, 1000); reach != 20 || len(d.Shortest(2)) != 1 {
		t.Errorf("the short words reach %d, and are %v", reach, d.Shortest(2))
	}
	if _, ok := n.Accepts(word(strings.Repeat("a", 100)), new(50)); ok {
		t.Error("a budget of 50 steps decided a word of 100 symbols")
	}
	if _, err := dfa("a*", abc).Filter(func(regex.Word) bool { return true }, 1000); !errors.Is(err, automaton.ErrTooLarge) {
		t.Errorf("filtering an infinite language gave %v", err)
	}
}

func TestProbesFindDeepDifferences(t *testing.T) {
	right := dfa("(a|bb)*", abc)
	for _, wrong := range []string{"(a|bb){0,20}", "(a|bb)*|abcabcabcaabbccabcabcabcabcabc", "(a|bb|b{17})*"} {
		d, found := dfa(wrong, abc), false
		for w := range d.Probes(3000, rand.New(rand.NewPCG(1, 1))) {
			found = found || d.Accepts(w) != right.Accepts(w)
		}
		if !found {
			t.Errorf("no probe tells %s from the language", wrong)
		}
	}
}
