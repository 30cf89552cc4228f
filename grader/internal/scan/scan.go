// Package scan runs several automata at once over many words, several symbols to a look-up.
package scan

import (
	"encoding/binary"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// maxStates bounds a scanner's table, of a kibibyte a state.
	maxStates = 8192
	// maxOutcomes bounds the different sets of automata that accept one word.
	maxOutcomes = 256
)

// A Scanner runs up to 64 automata at once over many words. A look-up in its
// table reads a byte that holds one, two or four symbols, as the alphabet
// allows. The symbol with all bits set is padding, and changes nothing.
type Scanner struct {
	bits     int      // of a symbol
	next     []uint32 // 256 entries a state, each a state times 256
	outcome  []uint8  // by state
	outcomes []uint64
}

// A Tally is how many words were accepted by exactly the automata whose bits are set.
type Tally struct {
	Accepted uint64
	Words    int
}

// New returns the scanner of automata that share an alphabet, or nil if it would be too large.
func New(automata []*automaton.DFA) *Scanner {
	alphabet, classes := automata[0].Alphabet(), automata[0].Classes()
	for _, d := range automata {
		classes = classes.Refine(alphabet, d.Classes())
	}
	s := &Scanner{bits: 2}
	// A state is four bytes for each automaton's. Final sees each new one, in the order of their numbers.
	stateOf := func(state string, i int) int { return int(binary.LittleEndian.Uint32([]byte(state[4*i : 4*i+4]))) }
	all, reach := automaton.Machine[string]{
		Alphabet: alphabet, Classes: classes, Start: string(make([]byte, 4*len(automata))),
		Step: func(state string, symbol byte) string {
			next := make([]byte, 0, len(state))
			for i, d := range automata {
				next = binary.LittleEndian.AppendUint32(next, uint32(d.Step(stateOf(state, i), symbol)))
			}
			return string(next)
		},
		Final: func(state string) bool {
			var accepted uint64
			for i, d := range automata {
				if d.Final(stateOf(state, i)) {
					accepted |= 1 << i
				}
			}
			if !slices.Contains(s.outcomes, accepted) {
				s.outcomes = append(s.outcomes, accepted)
			}
			s.outcome = append(s.outcome, uint8(slices.Index(s.outcomes, accepted)))
			return false
		},
	}.Explore(maxStates)
	if reach != automaton.Always || len(s.outcomes) > maxOutcomes || alphabet.Len() == 256 {
		return nil
	}
	s.tabulate(all)
	return s
}

// tabulate makes the table of single symbols, and doubles it until a row has 256 entries.
func (s *Scanner) tabulate(d *automaton.DFA) {
	for d.Alphabet().Len() >= 1<<s.bits {
		s.bits *= 2
	}
	width := 1 << s.bits
	for state := range d.States() {
		for symbol := range width {
			target := state
			if symbol < d.Alphabet().Len() {
				target = d.Step(state, byte(symbol))
			}
			s.next = append(s.next, uint32(target))
		}
	}
	for ; width < 256; width *= width {
		doubled := make([]uint32, 0, len(s.next)*width)
		for row := range slices.Chunk(s.next, width) {
			for second := range width {
				for _, middle := range row {
					doubled = append(doubled, s.next[int(middle)*width+second])
				}
			}
		}
		s.next = doubled
	}
	for i := range s.next {
		s.next[i] <<= 8
	}
}

// eight returns the first eight symbols of a word, with padding for those that it lacks.
func eight(word regex.Word) uint64 {
	if cap(word) < 8 {
		word = append(make(regex.Word, 0, 8), word...)
	}
	return binary.LittleEndian.Uint64(word[:8]) | padding[min(len(word), 8)]
}

var padding = [9]uint64{1<<64 - 1, 1<<64 - 1<<8, 1<<64 - 1<<16, 1<<64 - 1<<24, 1<<64 - 1<<32, 1<<64 - 1<<40, 1<<64 - 1<<48, 1<<64 - 1<<56}

// Tally sorts words by the automata that accept them. It also returns the length of the longest.
func (s *Scanner) Tally(words []regex.Word) (tallies []Tally, longest int) {
	var counts [maxOutcomes]int32
	if s.bits == 2 {
		longest = s.countSmall(words, &counts)
	} else {
		longest = s.count(words, &counts)
	}
	for i, accepted := range s.outcomes {
		if counts[i] > 0 {
			tallies = append(tallies, Tally{accepted, int(counts[i])})
		}
	}
	return tallies, longest
}

func (s *Scanner) count(words []regex.Word, counts *[maxOutcomes]int32) (longest int) {
	next := s.next
	for _, word := range words {
		longest = max(longest, len(word))
		state := uint32(0)
		for ; ; word = word[8:] {
			x := eight(word)
			if s.bits == 4 {
				x &= 0x0f0f0f0f0f0f0f0f
				x |= x >> 4
				state = next[next[state+uint32(byte(x))]+uint32(byte(x>>16))]
				state = next[next[state+uint32(byte(x>>32))]+uint32(byte(x>>48))]
			} else {
				state = next[next[state+uint32(byte(x))]+uint32(byte(x>>8))]
				state = next[next[state+uint32(byte(x>>16))]+uint32(byte(x>>24))]
				state = next[next[state+uint32(byte(x>>32))]+uint32(byte(x>>40))]
				state = next[next[state+uint32(byte(x>>48))]+uint32(byte(x>>56))]
			}
			if len(word) <= 8 {
				break
			}
		}
		counts[s.outcome[state>>8]]++
	}
	return longest
}

// countSmall is count for two bits a symbol. It takes sixteen symbols a turn,
// so that most words take one and the processor foresees the loop's end.
func (s *Scanner) countSmall(words []regex.Word, counts *[maxOutcomes]int32) (longest int) {
	next := s.next
	for _, word := range words {
		longest = max(longest, len(word))
		state := uint32(0)
		for ; ; word = word[16:] {
			if cap(word) < 16 {
				word = append(make(regex.Word, 0, 16), word...)
			}
			// Each multiplication gathers four symbols into its product's top byte.
			const symbols, gather = 0x03030303, 1<<24 | 1<<18 | 1<<12 | 1<<6
			chunk := (*[16]byte)(word[:16])
			x := binary.LittleEndian.Uint32(chunk[0:])&symbols*gather>>24 |
				binary.LittleEndian.Uint32(chunk[4:])&symbols*gather>>24<<8 |
				binary.LittleEndian.Uint32(chunk[8:])&symbols*gather>>24<<16 |
				binary.LittleEndian.Uint32(chunk[12:])&symbols*gather>>24<<24 |
				^uint32(0)<<(2*uint(len(word)))
			state = next[next[state+x&0xff]+x>>8&0xff]
			state = next[next[state+x>>16&0xff]+x>>24]
			if len(word) <= 16 {
				break
			}
		}
		counts[s.outcome[state>>8]]++
	}
	return longest
}
