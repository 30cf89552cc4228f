package compare

import (
	"math/bits"

	"rexgrade/grader/regex"
)

// enumerate runs every string up to max_length through the answer, a length
// at a time, against the table of what the predicates say.
func (l *comparison) enumerate(p *Problem, c *candidate) {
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
			t.add(accepted, m)
			if accepted == (m == 0) {
				continue
			}
			l.misjudged++
			if accepted && (extras < shownWords || m&^seen != 0) || !accepted && missed < shownWords {
				word = nthWord(word[:0], i, length, symbols)
				l.evidence.note(word, accepted, m)
			}
			seen |= m
			if accepted {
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
	extra    int   // accepted, and not of the language
	breaking []int // by property, those accepted that break it
}

func (t *tally) add(accepted bool, m mask) {
	if !accepted {
		if m == 0 {
			t.missed++
		}
		return
	}
	t.accepted++
	if m != 0 {
		t.extra++
	}
	for ; m != 0; m &= m - 1 {
		t.breaking[bits.TrailingZeros64(uint64(m))]++
	}
}
