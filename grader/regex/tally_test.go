package regex_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/internal/scan"
	"rexgrade/grader/regex"
)

// shares returns, for each set of automata, the share of a generator's words that just those accept.
func shares(g *regex.Generator, scanner *scan.Scanner, n int, byTally bool) map[uint64]float64 {
	found := map[uint64]float64{}
	add := func(tallies []scan.Tally) {
		for _, t := range tallies {
			found[t.Accepted] += float64(t.Words) / float64(n)
		}
	}
	if byTally {
		for counts := range g.Tally([]regex.Round{{Words: 0, MaxReps: 3}, {Words: n, MaxReps: g.MaxReps}}, scanner.ByClass()) {
			add(scanner.Tallies(counts))
		}
		return found
	}
	for words := range g.Batches(n) {
		tallies, _ := scanner.Tally(words)
		add(tallies)
	}
	return found
}

func TestTallyHasTheWordsAndOddsOfBatches(t *testing.T) {
	const n = 8000
	regextest.Check(t, func(t *rapid.T) {
		// The alphabets give codes of two, four and eight bits.
		probes := rapid.SampledFrom([][]string{
			{"abc", "Σ*ab", "(ΣΣΣ)*"}, {"abcde", "Σ*cΣ", "[de]Σ*|dΣ"}, {"abcdefghijklmnop", "abcdefghijklmnop|Σ*aa", "ΣΣΣΣΣΣ*"},
		}).Draw(t, "probes")
		notation := over(probes[0])
		r := must(regex.Parse(regextest.Draw(t, "abc").Text+rapid.SampledFrom([]string{"", "Σ*", "a*", "(ab|bc)*"}).Draw(t, "end"), notation))
		g, err := regex.NewGenerator(r, notation.Alphabet, regex.Seed(1))
		if err != nil {
			return
		}
		g.MaxReps = rapid.SampledFrom([]int{0, 1, 2, 4, 10, 20}).Draw(t, "reps")
		g.Budget = 1000
		if r.Size() > 12 {
			g.MaxReps = min(g.MaxReps, 4) // the two run out of budget at different symbols
		}
		scanner := scan.New([]*automaton.DFA{
			compiled(r, notation), compiled(must(regex.Parse(probes[1], notation)), notation), compiled(must(regex.Parse(probes[2], notation)), notation),
		})
		tallied, written, total := shares(g, scanner, n, true), shares(g, scanner, n, false), 0.0
		for accepted, share := range tallied {
			total += share
			if accepted&1 == 0 {
				t.Fatalf("%.4f of the words are not the regexp's", share)
			}
			if math.Abs(share-written[accepted]) > 0.04 {
				t.Fatalf("the tally has %v, and the words have %v", tallied, written)
			}
		}
		if math.Abs(total-1) > 1e-9 {
			t.Fatalf("the tally has %v of the words", total)
		}
	})
}

func TestALargeRegexpIsTalliedInEachRound(t *testing.T) {
	notation := over("ab")
	r := must(regex.Parse("((ab|ba){400}b|b)a*", notation))
	g := must(regex.NewGenerator(r, notation.Alphabet, regex.Seed(1)))
	g.Budget = 5000
	scanner := scan.New([]*automaton.DFA{compiled(must(regex.Parse("Σ*b", notation)), notation)})
	endInB := 0
	for counts := range g.Tally([]regex.Round{{Words: 1000, MaxReps: 0}, {Words: 1000, MaxReps: 3}}, scanner.ByClass()) {
		for _, tally := range scanner.Tallies(counts) {
			endInB += tally.Words * int(tally.Accepted)
		}
	}
	if endInB < 1200 || endInB > 1300 {
		t.Errorf("%d words end in b, want all of the first round and a quarter of the second", endInB)
	}
}
