// Package scan runs several automata at once over many words, several symbols to a look-up.
package scan

import (
	"encoding/binary"
	"slices"
	"sync"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/scan/stride"
	"rexgrade/grader/regex"
)

// maxStates bounds a scanner's table, of a kibibyte a state.
const maxStates = 8192

// A Scanner runs up to 64 automata at once over many words.
type Scanner struct {
	// bySymbol is for words as they are written, and the code with all bits set is padding.
	// ByClass has one code for all the symbols that the automata treat alike, and 0 is padding.
	bySymbol, ByClass func() *stride.Table
	// outcomes are the different sets of automata that accept one word.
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
	s := &Scanner{}
	var outcome []uint8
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
			outcome = append(outcome, uint8(slices.Index(s.outcomes, accepted)))
			return false
		},
	}.Explore(maxStates)
	if reach != automaton.Always || len(s.outcomes) > stride.MaxOutcomes || alphabet.Len() == 256 {
		return nil
	}
	alone := automaton.Group(alphabet, func(symbol byte) byte { return symbol })
	s.bySymbol = sync.OnceValue(func() *stride.Table { return tabulate(all, append(alone.Members(), nil), outcome) })
	s.ByClass = sync.OnceValue(func() *stride.Table { return tabulate(all, append([][]byte{nil}, classes.Members()...), outcome) })
	return s
}

// tabulate makes the table of single codes, and doubles it until a row has 256 entries. Each code has a class of symbols, or nil for padding.
func tabulate(d *automaton.DFA, classes [][]byte, outcome []uint8) *stride.Table {
	t := &stride.Table{Bits: 2, Outcome: outcome}
	for len(classes) > 1<<t.Bits {
		t.Bits *= 2
	}
	for code, members := range classes {
		for _, symbol := range members {
			t.Codes[symbol] = uint8(code)
		}
	}
	width := 1 << t.Bits
	for state := range d.States() {
		for code := range width {
			target := state
			if code < len(classes) && classes[code] != nil {
				target = d.Step(state, classes[code][0])
			}
			t.Next = append(t.Next, uint32(target))
		}
	}
	for ; width < 256; width *= width {
		doubled := make([]uint32, 0, len(t.Next)*width)
		for row := range slices.Chunk(t.Next, width) {
			for second := range width {
				for _, middle := range row {
					doubled = append(doubled, t.Next[int(middle)*width+second])
				}
			}
		}
		t.Next = doubled
	}
	for i := range t.Next {
		t.Next[i] <<= 8
	}
	return t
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
	var counts stride.Counts
	if t := s.bySymbol(); t.Bits == 2 {
		longest = countSmall(t, words, &counts)
	} else {
		longest = count(t, words, &counts)
	}
	return s.Tallies(&counts), longest
}

// Tallies says what the counts of either table mean.
func (s *Scanner) Tallies(counts *stride.Counts) (tallies []Tally) {
	for i, accepted := range s.outcomes {
		if counts.Ended[i] > 0 {
			tallies = append(tallies, Tally{accepted, int(counts.Ended[i])})
		}
	}
	return tallies
}

func count(t *stride.Table, words []regex.Word, counts *stride.Counts) (longest int) {
	next := t.Next
	for _, word := range words {
		longest = max(longest, len(word))
		state := uint32(0)
		for ; ; word = word[8:] {
			x := eight(word)
			if t.Bits == 4 {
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
		counts.Ended[t.Outcome[state>>8]]++
	}
	return longest
}

// countSmall is count for two bits a symbol. It takes sixteen symbols a turn,
// so that most words take one and the processor foresees the loop's end.
func countSmall(t *stride.Table, words []regex.Word, counts *stride.Counts) (longest int) {
	next := t.Next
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
		counts.Ended[t.Outcome[state>>8]]++
	}
	return longest
}
