package compare

import (
	"math/rand/v2"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

const (
	// scoredBeyondShortest is how many lengths past the language's shortest word are scored.
	scoredBeyondShortest = 16
	// answerSamples is how many of an answer's words of each length estimate a share.
	answerSamples = 128
)

// counts are an answer's numbers of words, by length, as far as they are known.
type counts struct {
	answer        []automaton.Count
	extra, missed []automaton.Count
	breaking      [][]automaton.Count // by property, the answer's words that break it
	enumerated    []tally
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
	// Extra and Admitted are those two shares for all properties together. Only closeness takes them.
	Extra, Admitted float64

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

// A violation is the two shares of some words outside the language: of the answer's words, and of those words themselves.
type violation struct{ ofAnswer, ofBreaking mean }

func (v violation) value() float64 { return max(v.ofAnswer.value(), v.ofBreaking.value()) }

// means are the shares as they add up. The last of the violations is that of all properties together.
type means struct {
	missed     mean
	violations []violation
}

// shares takes each share at each length in the best way there is: counted on
// automata, else enumerated, else sampled.
func (p *Problem) shares(c *candidate, n counts) *Shares {
	e := estimator{judge: p.judge(answerSteps), candidate: c}
	m := means{violations: make([]violation, len(p.Properties)+1)}
	for length := 0; length <= p.scored; length++ {
		switch {
		case length < len(n.missed):
			m.missed.addCounts(n.missed[length], p.languageCounts[length])
		case length < len(n.enumerated):
			m.missed.add(n.enumerated[length].missed, p.totals[length].missed)
		default:
			t, all := e.tally(p.members(length))
			m.missed.add(t.missed, all.missed)
		}
		e.addViolations(m.violations, n, length)
	}
	e.addLate(&m)
	whole := m.violations[len(p.Properties)]
	s := &Shares{Missed: m.missed.value(), Extra: whole.ofAnswer.value(), Admitted: whole.ofBreaking.value(), faults: e.AssignmentFaults}
	for _, v := range m.violations[:len(p.Properties)] {
		s.Violations = append(s.Violations, v.value())
	}
	return s
}

// addViolations adds the shares at one length.
func (e *estimator) addViolations(violations []violation, n counts, length int) {
	var own, accepted, all *tally
	for i := range violations {
		v, counted, whole := &violations[i], n.extra, e.outsideCounts
		if i < len(e.Properties) {
			counted, whole = n.breaking[i], e.breakingCounts[i]
		} else if e.Scoring != spec.ScoringCloseness {
			return
		}
		switch {
		case length < len(counted) && length < len(n.answer):
			v.ofAnswer.addCounts(counted[length], n.answer[length])
			v.ofBreaking.addCounts(counted[length], whole[length])
		case length < len(n.enumerated):
			v.ofAnswer.add(n.enumerated[length].breakers(i), n.enumerated[length].accepted)
			v.ofBreaking.add(n.enumerated[length].breakers(i), e.totals[length].breakers(i))
		default:
			if all == nil {
				accepted, all = e.tally(e.pool(length))
				own = e.sampleAnswer(length, accepted)
			}
			v.ofAnswer.add(own.breakers(i), own.accepted)
			v.ofBreaking.add(accepted.breakers(i), all.breakers(i))
		}
	}
}

// breakers returns how many accepted words break a property, or any of them for the index past the last.
func (t *tally) breakers(property int) int {
	if property == len(t.breaking) {
		return t.extra
	}
	return t.breaking[property]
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
