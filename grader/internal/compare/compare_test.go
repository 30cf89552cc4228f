package compare_test

import (
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/compare"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// evenPalindromes is a language that has no automaton, as a grammar's may not.
type evenPalindromes struct{ random *rand.Rand }

func mirrored(word regex.Word) regex.Word {
	mirror := slices.Clone(word)
	slices.Reverse(mirror)
	return mirror
}

func (evenPalindromes) Accepts(word regex.Word, steps *int) (accepted, decided bool) {
	*steps -= len(word)
	return len(word)%2 == 0 && slices.Equal(word, mirrored(word)), true
}

func (evenPalindromes) NewGenerator(source rand.Source) (compare.Generator, error) {
	return evenPalindromes{rand.New(source)}, nil
}

func (evenPalindromes) NFA() *automaton.NFA { return nil }

func (evenPalindromes) Steps() int { return 0 }

func (e evenPalindromes) Batches(n, maxReps int) iter.Seq[[]regex.Word] {
	batch := make([]regex.Word, n)
	for i := range batch {
		for range e.random.IntN(maxReps + 1) {
			batch[i] = append(batch[i], byte(e.random.IntN(2)))
		}
		batch[i] = append(batch[i], mirrored(batch[i])...)
	}
	return slices.Values([][]regex.Word{batch})
}

func TestAnAnswerWithoutAnAutomatonIsTested(t *testing.T) {
	for predicate, missed := range map[string][]string{
		"w == reversed(w) and len(w) % 2 == 0": {},
		"w == reversed(w)":                     {"a", "b", "aaa", "aba", "bab"},
		"len(w) % 2 == 0":                      {"ab", "ba", "aaab", "aaba", "aabb"},
	} {
		a, err := spec.Parse("a.yaml", []byte("problems: [{id: p, alphabet: ab, predicate: "+predicate+"}]"))
		if err != nil {
			t.Fatal(err)
		}
		p := compare.Prepare(a.Problems[0], 1)
		o, err := p.NewRun(compare.Options{}).Compare(evenPalindromes{}, func() {})
		if err != nil || o.Proved || o.Generated == 0 || len(o.Extra) > 0 || !slices.Equal(p.Decode(o.Missed), missed) || (o.Shares == nil) != (len(missed) == 0) {
			t.Errorf("%s: got %+v, %v", predicate, o, err)
		}
	}
}
