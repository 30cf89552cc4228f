package compare

import (
	"math/rand/v2"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// lateLengths is how many lengths past the scored ones a share may take, and latest is the greatest of those.
	lateLengths, latest = 8, 1000
	// lateSamples is how many words of each such length are tried.
	lateSamples = 32
)

// late has the kinds of word that the scored lengths do not show, without which a giveaway
// could look right: Σ* for len(w) <= 20, or ε for len(w) % 20 == 0. Each is a list of samples by length.
type late struct {
	// members is empty unless the language has no word in the later half of the scored lengths.
	members [][]regex.Word
	// breaking is by property, and then for all together. It is empty where a word of a scored length breaks that.
	breaking [][][]regex.Word
}

func (p *Problem) findLate() (l late) {
	if !p.hasWordsFrom(p.scored-scoredBeyondShortest/2+1, p.languageCounts, func(m mask) bool { return m == 0 }) {
		l.members = p.lateWords(p.reference, func(m mask) bool { return m == 0 })
	}
	l.breaking = make([][][]regex.Word, len(p.Properties)+1)
	for i := range l.breaking {
		var d *automaton.DFA
		counts, breaks := p.outsideCounts, func(m mask) bool { return m.counts() && m != 0 }
		switch {
		case i < len(p.Properties):
			counts, breaks = p.breakingCounts[i], func(m mask) bool { return m.counts() && m&(1<<i) != 0 }
			if p.reach[i] == automaton.Always {
				d = p.breaking[i]
			}
		case p.reference != nil:
			d = p.outside()
		}
		if !p.hasWordsFrom(0, counts, breaks) {
			l.breaking[i] = p.lateWords(d, breaks)
		}
	}
	return l
}

// hasWordsFrom reports whether there are words of some kind from a length up to the last that is
// scored. It goes by their counts, or if there are none, by the words that have been tested.
func (p *Problem) hasWordsFrom(first int, counts []automaton.Count, isOfKind func(mask) bool) bool {
	if counts != nil {
		return slices.ContainsFunc(counts[first:], func(c automaton.Count) bool { return c.Float() > 0 })
	}
	return first == 0 && slices.ContainsFunc(p.table[:min(len(p.table), p.strings(min(p.scored, p.MaxLength)))], isOfKind) ||
		slices.ContainsFunc(p.corpus(), func(s sample) bool { return first <= len(s.word) && len(s.word) <= p.scored && isOfKind(s.mask) })
}

// lateWords returns words of some kind that are longer than the scored lengths: uniform ones
// from their automaton, or if that is nil, those that have been tested.
func (p *Problem) lateWords(d *automaton.DFA, isOfKind func(mask) bool) (byLength [][]regex.Word) {
	if d == nil {
		for _, s := range p.corpus() {
			last := len(byLength) - 1
			switch {
			case len(s.word) <= p.scored || !isOfKind(s.mask):
			case last >= 0 && len(byLength[last][0]) == len(s.word):
				byLength[last] = append(byLength[last], s.word)
			case len(byLength) < lateLengths:
				byLength = append(byLength, []regex.Word{s.word})
			}
		}
		return byLength
	}
	// If there are longer words, one has no more further symbols than the automaton has states.
	sampler, err := automaton.NewSampler(d, min(p.scored+lateLengths*d.States(), latest))
	random := rand.New(rand.NewPCG(p.seed, 3))
	for length := p.scored + 1; err == nil && length <= latest && len(byLength) < lateLengths; length++ {
		if !sampler.Has(length) {
			continue
		}
		words := make([]regex.Word, lateSamples)
		for i := range words {
			words[i] = sampler.Sample(nil, length, random)
		}
		byLength = append(byLength, words)
	}
	return byLength
}

// addLate adds the lengths that the problem's late words have to the shares.
func (e *estimator) addLate(m *means) {
	l := e.late()
	for _, words := range l.members {
		accepted, decided := e.accepted(words)
		m.missed.add(decided-accepted, decided)
	}
	for i, byLength := range l.breaking {
		for _, words := range byLength {
			m.violations[i].ofBreaking.add(e.accepted(words))
		}
	}
}

// accepted counts the words that the answer has, of those that it can decide.
func (e *estimator) accepted(words []regex.Word) (accepted, decided int) {
	for _, word := range words {
		has, ok := e.candidate.accepts(word)
		if ok {
			decided++
		}
		if ok && has {
			accepted++
		}
	}
	return accepted, decided
}
