package compare

import (
	"math/rand/v2"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// scoredBeyondShortest is how many lengths past the language's shortest word are scored.
	scoredBeyondShortest = 16
	// answerSamples is how many of an answer's words of each length estimate a share.
	answerSamples = 128
)

// counts are an answer's numbers of words, by length, as far as they are known.
type counts struct {
	answer     []automaton.Count
	missed     []automaton.Count
	breaking   [][]automaton.Count // by property, the answer's words that break it
	enumerated []tally
}

func (p *Problem) noCounts() counts {
	return counts{breaking: make([][]automaton.Count, len(p.Properties))}
}

// Shares say how far a wrong answer is from the language, each from 0 to 1.
type Shares struct {
	// Missed is the share of the language's words that the answer lacks.
	Missed float64
	// Violations has, by property, the larger of two shares: of the answer's words
	// that break it, and of the words that break it that the answer has.
	Violations []float64

	faults AssignmentFaults
}

// A mean averages a share over the lengths where its denominator is not empty.
type mean struct {
	sum     float64
	lengths int
}

func (m *mean) add(part, whole int) {
	if whole > 0 {
		m.sum, m.lengths = m.sum+float64(part)/float64(whole), m.lengths+1
	}
}

func (m *mean) addCounts(part, whole automaton.Count) {
	if whole.Float() > 0 {
		m.sum, m.lengths = m.sum+part.Over(whole), m.lengths+1
	}
}

func (m mean) value() float64 { return min(m.sum/float64(max(m.lengths, 1)), 1) }

// shares takes each share at each length in the best way there is: counted on
// automata, else enumerated, else sampled.
func (p *Problem) shares(c *candidate, n counts) *Shares {
	e := estimator{judge: p.judge(answerSteps), candidate: c}
	var missed mean
	ofAnswer, ofBreaking := make([]mean, len(p.Properties)), make([]mean, len(p.Properties))
	for length := 0; length <= p.scored; length++ {
		switch {
		case length < len(n.missed):
			missed.addCounts(n.missed[length], p.languageCounts[length])
		case length < len(n.enumerated):
			missed.add(n.enumerated[length].missed, p.totals[length].missed)
		default:
			t, all := e.tally(p.members(length))
			missed.add(t.missed, all.missed)
		}
		var own, accepted, all *tally
		for i := range p.Properties {
			switch {
			case length < len(n.breaking[i]):
				ofAnswer[i].addCounts(n.breaking[i][length], n.answer[length])
				ofBreaking[i].addCounts(n.breaking[i][length], p.breakingCounts[i][length])
			case length < len(n.enumerated):
				ofAnswer[i].add(n.enumerated[length].breaking[i], n.enumerated[length].accepted)
				ofBreaking[i].add(n.enumerated[length].breaking[i], p.totals[length].breaking[i])
			default:
				if all == nil {
					accepted, all = e.tally(p.pool(length))
					own = e.sampleAnswer(length, accepted)
				}
				ofAnswer[i].add(own.breaking[i], own.accepted)
				ofBreaking[i].add(accepted.breaking[i], all.breaking[i])
			}
		}
	}
	s := &Shares{Missed: missed.value(), faults: e.AssignmentFaults}
	for i := range p.Properties {
		s.Violations = append(s.Violations, max(ofAnswer[i].value(), ofBreaking[i].value()))
	}
	return s
}

// An estimator takes the shares that can be neither counted nor enumerated.
type estimator struct {
	*judge
	candidate *candidate
	sampler   *automaton.Sampler
	noSampler bool // the automaton is too large for one
}

// tally tallies samples for the answer, and for their totals.
func (e *estimator) tally(samples []sample) (answer, all *tally) {
	answer, all = e.noTally(), e.noTally()
	for _, s := range samples {
		if accepted, ok := e.candidate.accepts(s.word); ok && s.mask.counts() {
			answer.add(accepted, s.mask)
			all.add(s.mask != 0, s.mask)
		}
	}
	return answer, all
}

func (p *Problem) noTally() *tally { return &tally{breaking: make([]int, len(p.Properties))} }

// sampleAnswer tallies uniform samples of the answer's words of a length. It
// returns a fallback if the answer has no automaton to draw them from.
func (e *estimator) sampleAnswer(length int, fallback *tally) *tally {
	if e.sampler == nil && length <= e.candidate.reach && !e.noSampler {
		var err error
		e.sampler, err = automaton.NewSampler(e.candidate.dfa, min(e.scored, e.candidate.reach))
		e.noSampler = err != nil
	}
	if e.sampler == nil || length > e.candidate.reach {
		return fallback
	}
	t, random := e.noTally(), rand.New(rand.NewPCG(e.seed, uint64(length)))
	var word regex.Word
	for i := 0; i < answerSamples && e.sampler.Has(length); i++ {
		word = e.sampler.Sample(word[:0], length, random)
		if m := e.quick(word); m.counts() {
			t.add(true, m)
		}
	}
	return t
}
