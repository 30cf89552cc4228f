package regex_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/regex"
)

// tally generates words of a regexp over a-e, and counts them.
func tally(text string, maxReps, n int, source rand.Source) map[string]int {
	notation := over("abcde")
	g := must(regex.NewGenerator(must(regex.Parse(text, notation)), notation.Alphabet, source))
	g.MaxReps = maxReps
	counts := map[string]int{}
	for words := range g.Batches(n) {
		for _, word := range words {
			counts[notation.Alphabet.Decode(word)]++
		}
	}
	return counts
}

func TestGeneratedWordsMatch(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		pair, notation := regextest.Draw(t, "abγ"), over("abγ")
		r := must(regex.Parse(pair.Text, notation))
		g, err := regex.NewGenerator(r, notation.Alphabet, regex.Seed(rapid.Uint64().Draw(t, "seed")))
		if isEmpty := len(compiled(r, notation).Shortest(1)) == 0; isEmpty != errors.Is(err, regex.ErrNoWords) {
			t.Fatalf("%s: %v", pair.Text, err)
		} else if isEmpty {
			return
		}
		g.Budget = rapid.IntRange(0, 100).Draw(t, "budget")
		for words := range g.Batches(50) {
			for _, word := range words {
				if text := notation.Alphabet.Decode(word); !pair.Go.MatchString(text) {
					t.Fatalf("%s generated %q", pair.Text, text)
				}
			}
		}
	})
}

func TestOddsAreThePapers(t *testing.T) {
	const n = 60_000
	for text, odds := range map[string]map[string]float64{
		"a|(b|(c|(d|e)))": {"a": .2, "b": .2, "c": .2, "d": .2, "e": .2},
		"(a|∅)|b∅|[cd]":   {"a": .5, "c": .25, "d": .25},
		"a|b|c*":          {"a": 1. / 3, "b": 1. / 3, "": 1. / 9, "c": 1. / 9, "cc": 1. / 9},
		"(a|b)*":          {"": 1. / 3, "a": 1. / 6, "b": 1. / 6, "aa": 1. / 12, "ab": 1. / 12, "ba": 1. / 12, "bb": 1. / 12},
		"(a|bb)*":         {"": 1. / 3, "a": 1. / 6, "bb": 1. / 6, "aa": 1. / 12, "abb": 1. / 12, "bba": 1. / 12, "bbbb": 1. / 12},
		"(a*)*":           {"": 13. / 27, "a": 5. / 27, "aa": 6. / 27, "aaa": 2. / 27, "aaaa": 1. / 27},
		"a{1,2}∅*b?":      {"a": .25, "aa": .25, "ab": .25, "aab": .25},
	} {
		for _, source := range []rand.Source{regex.Seed(1), rand.NewChaCha8([32]byte{})} {
			counts := tally(text, 2, n, source)
			for word, count := range counts {
				if math.Abs(float64(count)/n-odds[word]) > 0.01 || len(counts) != len(odds) {
					t.Errorf("%s gave %q %d times in %d, among %d words", text, word, count, n, len(counts))
				}
			}
		}
	}
}

func TestRepetitionsAreHonouredAtEveryDepth(t *testing.T) {
	longest, most := 0, 0
	for word := range tally("(c(ba*)*)*", 5, 3000, regex.Seed(1)) {
		for run := range strings.FieldsFuncSeq(word, func(r rune) bool { return r != 'a' }) {
			longest = max(longest, len(run))
		}
		most = max(most, strings.Count(word, "c"))
	}
	if longest != 5 || most != 5 {
		t.Errorf("the inner star went up to %d and the outer to %d, want 5", longest, most)
	}
}

func TestNestedStarsDoNotExplode(t *testing.T) {
	for _, inner := range []string{"a|b", "ε|∅", "ε|ε|ε|a"} {
		for word := range tally(strings.Repeat("(", 200)+inner+strings.Repeat(")*", 200), 20, 20, regex.Seed(1)) {
			if len(word) > regex.DefaultBudget+1 {
				t.Errorf("a word has %d symbols", len(word))
			}
		}
	}
}
