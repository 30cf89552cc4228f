package compare

import (
	"math/rand/v2"

	"rexgrade/grader/automaton"
)

const (
	// minProbes and maxProbes bound the words derived from one answer's
	// automaton. Between them it is a few dozen for each transition.
	minProbes, maxProbes = 3000, 20_000
	probesPerTransition  = 24
)

// test tries an answer without a proof on longer words: the problem's own, and
// then, if it still looks right, words derived from its automaton.
func (l *comparison) test(j *judge, c *candidate) {
	p := j.Problem
	for _, s := range p.corpus() {
		if !l.evidence.wants(s) {
			continue
		}
		if accepted, ok := c.accepts(s.word); ok {
			l.probed++
			l.evidence.note(s.word, accepted, s.mask)
		}
	}
	if !l.evidence.empty() {
		return
	}
	for word := range c.dfa.Probes(probesFor(c.dfa), rand.New(rand.NewPCG(p.seed, 1))) {
		if j.steps <= 0 {
			break
		}
		if accepted, ok := c.accepts(word); ok {
			l.probed++
			l.evidence.note(word, accepted, j.quick(word))
		}
	}
}

func probesFor(d *automaton.DFA) int {
	const longWays = 2000 // past this many states a probe may be as long, and so there are few
	if d.States() > longWays {
		return minProbes / (1 + d.States()/(10*longWays))
	}
	return min(max(probesPerTransition*d.States()*len(d.Classes().Members()), minProbes), maxProbes)
}
