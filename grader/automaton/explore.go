package automaton

import (
	"encoding/binary"

	"rexgrade/grader/regex"
)

// A Machine is a deterministic automaton given by functions. It may have
// states without end.
type Machine[State comparable] struct {
	Alphabet *regex.Alphabet
	Classes  *Classes // Step sees only the first symbol of each
	Start    State
	Step     func(state State, symbol byte) State
	Final    func(state State) bool
}

// Explore returns the DFA of the states that m reaches, and the length up to
// which it is right: [Always], or less if m has more states than the limit.
func (m Machine[State]) Explore(limit int) (d *DFA, reach int) {
	d = &DFA{alphabet: m.Alphabet, classes: m.Classes, final: []bool{m.Final(m.Start)}}
	states, numbers := []State{m.Start}, map[State]int32{m.Start: 0}
	for i, depth, levelEnd := 0, 0, 1; i < len(states); i++ {
		if i == levelEnd {
			depth, levelEnd = depth+1, len(states)
		}
		if len(states) > limit {
			return d.cutOff(), depth
		}
		for _, members := range m.Classes.members {
			target := m.Step(states[i], members[0])
			number, ok := numbers[target]
			if !ok {
				number = int32(len(states))
				numbers[target], states, d.final = number, append(states, target), append(d.final, m.Final(target))
			}
			d.next = append(d.next, number)
		}
	}
	return d, Always
}

// Filter returns the DFA of those of d's words that keep passes. It returns
// [ErrTooLarge] if d's words have more prefixes than the limit, as they do
// when they are infinitely many.
func (d *DFA) Filter(keep func(regex.Word) bool, limit int) (*DFA, error) {
	distance := d.distances()
	if d.prefixes(0, distance, make([]int, len(d.final)), limit) > limit {
		return nil, ErrTooLarge
	}
	// Built from the ends of the words back, equal subtrees become one state at once.
	width := d.alphabet.Len()
	next, final := [][]int{nil, make([]int, width)}, []bool{false, false}
	const dead = 1
	for i := range next[dead] {
		next[dead][i] = dead
	}
	numbers := map[string]int{}
	var build func(state int, word regex.Word) int
	build = func(state int, word regex.Word) int {
		if distance[state] < 0 {
			return dead
		}
		kept := d.final[state] && keep(word)
		row, key := make([]int, width), make([]byte, 1, 1+2*width)
		if kept {
			key[0] = 1
		}
		for symbol := range row {
			row[symbol] = build(d.Step(state, byte(symbol)), append(word, byte(symbol)))
			key = binary.AppendUvarint(key, uint64(row[symbol]))
		}
		number, ok := numbers[string(key)]
		if !ok {
			number, numbers[string(key)] = len(next), len(next)
			next, final = append(next, row), append(final, kept)
		}
		return number
	}
	root := build(0, make(regex.Word, 0, 64))
	next[0], final[0] = next[root], final[root]
	filtered, err := New(d.alphabet, next, final)
	if err != nil {
		return nil, err
	}
	return filtered.Minimize(), nil
}

// prefixes counts the ways on from a state that can still be accepted, and
// stops just past the limit. A state that is being counted holds that value,
// so a loop is over the limit.
func (d *DFA) prefixes(state int32, distance []int32, counts []int, limit int) int {
	if distance[state] < 0 || counts[state] != 0 {
		return counts[state]
	}
	counts[state] = limit + 1
	total := 1
	for class, target := range d.row(state) {
		total = min(total+len(d.classes.members[class])*d.prefixes(target, distance, counts, limit), limit+1)
	}
	counts[state] = total
	return total
}
