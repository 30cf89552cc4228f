package grader

import (
	"math/bits"
	"math/rand/v2"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// minProbes and maxProbes bound the words derived from one answer's
	// automaton. Between them it is a few dozen for each transition.
	minProbes, maxProbes = 3000, 20_000
	probesPerTransition  = 24
)

// enumerate runs every string up to max_length through the answer, a length
// at a time, against the table of what the predicates say.
func (l *language) enumerate(p *problem, c *candidate) {
	longest, symbols := min(p.MaxLength, c.reach), p.Alphabet().Len()
	l.enumerated, l.misjudged = p.strings(longest), 0
	level, table := []int32{0}, p.table
	var word regex.Word
	for length := 0; length <= longest; length++ {
		t := *p.noTally()
		var seen mask // the properties that have had their first example
		extras, missed := 0, 0
		for i, state := range level {
			accepted, m := c.dfa.Final(int(state)), table[i]
			if !m.counts() {
				continue
			}
			if t.add(accepted, m); accepted == (m == 0) {
				continue
			}
			l.misjudged++
			if accepted && (extras < shownWords || m&^seen != 0) || !accepted && missed < shownWords {
				word = nthWord(word[:0], i, length, symbols)
				l.evidence.note(word, accepted, m)
			}
			if seen |= m; accepted {
				extras++
			} else {
				missed++
			}
		}
		l.counts.enumerated, table = append(l.counts.enumerated, t), table[len(level):]
		if length < longest {
			next := make([]int32, 0, len(level)*symbols)
			for _, state := range level {
				for symbol := range symbols {
					next = append(next, int32(c.dfa.Step(int(state), byte(symbol))))
				}
			}
			level = next
		}
	}
}

// nthWord appends the word of a length that has a number in alphabet order.
func nthWord(word regex.Word, n, length, symbols int) regex.Word {
	word = append(word, make(regex.Word, length)...)
	for i := length - 1; i >= 0; i-- {
		word[i], n = byte(n%symbols), n/symbols
	}
	return word
}

// A tally counts, among some words of one length, those that matter to the score.
type tally struct {
	accepted int
	missed   int   // of the language, and not accepted
	breaking []int // by property, those accepted that break it
}

func (t *tally) add(accepted bool, m mask) {
	if !accepted {
		if m == 0 {
			t.missed++
		}
		return
	}
	for t.accepted++; m != 0; m &= m - 1 {
		t.breaking[bits.TrailingZeros64(uint64(m))]++
	}
}

// test tries an answer without a proof on longer words: the problem's own, and
// then, if it still looks right, words derived from its automaton.
func (l *language) test(j *judge, c *candidate) {
	p := j.problem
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
