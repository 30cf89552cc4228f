package automaton

import (
	"math/rand/v2"

	"rexgrade/grader/regex"
)

// maxSamplerCells bounds a sampler's table, of states by lengths, to 128 MiB.
const maxSamplerCells = 8 << 20

// A Sampler draws words uniformly among those of one length in a language.
type Sampler struct {
	dfa     *DFA
	endings [][]Count // by length and state, the words that lead from there to acceptance
}

// NewSampler returns a sampler of d's words up to a length, or [ErrTooLarge].
func NewSampler(d *DFA, longest int) (*Sampler, error) {
	if longest >= maxSamplerCells/len(d.final) || longest >= 4*maxSamplerCells/len(d.next) {
		return nil, ErrTooLarge
	}
	s := &Sampler{d, make([][]Count, longest+1)}
	for length := range s.endings {
		row := make([]Count, len(d.final))
		for state := range row {
			if length == 0 {
				if d.final[state] {
					row[state].value = 1
				}
				continue
			}
			for class, target := range d.row(int32(state)) {
				row[state] = row[state].plus(s.endings[length-1][target], len(d.classes.members[class]))
			}
		}
		s.endings[length] = row
	}
	return s, nil
}

// Has reports whether the sampler has a word of the length.
func (s *Sampler) Has(length int) bool {
	return length >= 0 && length < len(s.endings) && s.endings[length][0].value > 0
}

// Sample appends to dst a word of a length for which [Sampler.Has] is true.
func (s *Sampler) Sample(dst regex.Word, length int, random *rand.Rand) regex.Word {
	for state := int32(0); length > 0; length-- {
		whole, rest, chosen := s.endings[length][state], random.Float64(), 0
		row := s.dfa.row(state)
		for class, target := range row {
			ways := s.endings[length-1][target]
			if ways.value == 0 {
				continue
			}
			chosen = class
			if rest -= float64(ways.Over(whole) * float64(len(s.dfa.classes.members[class]))); rest < 0 {
				break
			}
		}
		members := s.dfa.classes.members[chosen]
		dst, state = append(dst, members[random.IntN(len(members))]), row[chosen]
	}
	return dst
}
