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
	cells := make([]Count, len(s.endings)*len(d.final))
	for length := range s.endings {
		s.endings[length] = cells[length*len(d.final):][:len(d.final)]
	}
	for state, final := range d.final {
		if final && longest >= 0 {
			cells[state].value = 1
		}
	}
	for length := 1; length <= longest; length++ {
		d.lengthen(s.endings[length], s.endings[length-1], d.fitsFloat(length))
	}
	return s, nil
}

// lengthen works out each state's endings from those that are one symbol shorter.
func (d *DFA) lengthen(longer, shorter []Count, fitsFloat bool) {
	for state := range longer {
		var sum Count
		for class, target := range d.row(int32(state)) {
			if symbols := len(d.classes.members[class]); fitsFloat {
				sum.value += float64(shorter[target].value * float64(symbols))
			} else {
				sum = sum.plus(shorter[target], symbols)
			}
		}
		longer[state] = sum
	}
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
