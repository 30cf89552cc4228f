package automaton

import (
	"math/rand/v2"
	"slices"

	"rexgrade/grader/regex"
)

// maxSamplerCells bounds a sampler's table, of states by lengths, to 128 MiB.
const maxSamplerCells = 8 << 20

// A Sampler draws words uniformly among those of one length in a language.
type Sampler struct {
	dfa     *DFA
	longest int
	cells   []Count // the endings of each length in turn
}

// NewSampler returns a sampler of d's words up to a length, or [ErrTooLarge].
func NewSampler(d *DFA, longest int) (*Sampler, error) {
	if longest >= maxSamplerCells/len(d.final) || longest >= 4*maxSamplerCells/len(d.next) {
		return nil, ErrTooLarge
	}
	s := new(Sampler)
	s.count(d, longest)
	return s, nil
}

// count makes s the sampler of another automaton, in the same memory.
func (s *Sampler) count(d *DFA, longest int) {
	cells := (longest + 1) * len(d.final)
	s.dfa, s.longest, s.cells = d, longest, slices.Grow(s.cells[:0], cells)[:cells]
	for state, final := range d.final[:min(len(d.final), cells)] {
		s.cells[state] = Count{}
		if final {
			s.cells[state].value = 1
		}
	}
	for length := 1; length <= longest; length++ {
		d.lengthen(s.endings(length), s.endings(length-1), d.fitsFloat(length))
	}
}

// endings has, for each state, the words of a length that lead from there to acceptance.
func (s *Sampler) endings(length int) []Count {
	return s.cells[length*len(s.dfa.final):][:len(s.dfa.final)]
}

// lengthen works out each state's endings from those that are one symbol shorter.
func (d *DFA) lengthen(longer, shorter []Count, fitsFloat bool) {
	clear(longer)
	width := len(d.classes.members)
	for class, members := range d.classes.members {
		for state := range longer {
			ways := shorter[d.next[state*width+class]]
			if fitsFloat {
				longer[state].value += float64(ways.value * float64(len(members)))
			} else {
				longer[state] = longer[state].plus(ways, len(members))
			}
		}
	}
}

// Has reports whether the sampler has a word of the length.
func (s *Sampler) Has(length int) bool {
	return length >= 0 && length <= s.longest && s.endings(length)[0].value > 0
}

// Sample appends to dst a word of a length for which [Sampler.Has] is true.
func (s *Sampler) Sample(dst regex.Word, length int, random *rand.Rand) regex.Word {
	for state := int32(0); length > 0; length-- {
		whole, rest, chosen := s.endings(length)[state], random.Float64(), 0
		row := s.dfa.row(state)
		for class, target := range row {
			ways := s.endings(length - 1)[target]
			if ways.value == 0 {
				continue
			}
			chosen = class
			rest -= float64(ways.Over(whole) * float64(len(s.dfa.classes.members[class])))
			if rest < 0 {
				break
			}
		}
		members := s.dfa.classes.members[chosen]
		dst, state = append(dst, members[random.IntN(len(members))]), row[chosen]
	}
	return dst
}
