package automaton

import "encoding/binary"

// Minimize returns the smallest DFA of d's language, with the fewest classes
// and with its states in breadth-first order. One language has one such DFA.
func (d *DFA) Minimize() *DFA {
	s := newScratch()
	defer s.release()
	p := d.equivalence(s)
	width := len(d.classes.members)
	number := s.zeros(len(p.first)) // of each block, plus one
	order := s.zeros(len(p.first))[:1]
	number[p.block[0]] = 1
	small := &DFA{alphabet: d.alphabet, classes: d.classes, next: make([]int32, 0, len(p.first)*width), final: make([]bool, 0, len(p.first))}
	for i := 0; i < len(order); i++ {
		small.final = append(small.final, d.final[order[i]])
		for _, target := range d.row(order[i]) {
			block := p.block[target]
			if number[block] == 0 {
				order = append(order, target)
				number[block] = int32(len(order))
			}
			small.next = append(small.next, number[block]-1)
		}
	}
	return small.mergeColumns()
}

func (d *DFA) mergeColumns() *DFA {
	width := len(d.classes.members)
	if width <= 4 && !d.hasEqualColumns() {
		return d
	}
	columns, distinct := make([]int, width), map[string]int{}
	column := make([]byte, 0, 4*len(d.final))
	for class := range columns {
		column = column[:0]
		for i := class; i < len(d.next); i += width {
			column = binary.LittleEndian.AppendUint32(column, uint32(d.next[i]))
		}
		first, ok := distinct[string(column)]
		if !ok {
			first, distinct[string(column)] = class, class
		}
		columns[class] = first
	}
	if len(distinct) == width {
		return d
	}
	merged := &DFA{alphabet: d.alphabet, final: d.final}
	merged.classes = Group(d.alphabet, func(symbol byte) int { return columns[d.classes.of[symbol]] })
	for state := range d.final {
		for _, members := range merged.classes.members {
			merged.next = append(merged.next, int32(d.Step(state, members[0])))
		}
	}
	return merged
}

func (d *DFA) hasEqualColumns() bool {
	width := len(d.classes.members)
	for a := range width {
		for b := range a {
			row := 0
			for row < len(d.next) && d.next[row+a] == d.next[row+b] {
				row += width
			}
			if row == len(d.next) {
				return true
			}
		}
	}
	return false
}

// equivalence groups the states that accept the same words, by Hopcroft's algorithm.
func (d *DFA) equivalence(s *scratch) *partition {
	p := newPartition(len(d.final), s)
	for state, final := range d.final {
		if final {
			p.mark(int32(state))
		}
	}
	p.split()
	start, edges := d.predecessors(s)
	width := int32(len(d.classes.members))
	// A class leads from each state once, so its sources have room for all.
	sources, room := make([][]int32, width), s.zeros(len(d.next))
	for class := range sources {
		sources[class] = room[class*len(d.final):][:0:len(d.final)]
	}
	// A split gives the new number to the smaller half, so each block past 0 splits the others once.
	for block := 1; block < len(p.first); block++ {
		for _, state := range p.states[p.first[block]:p.end[block]] {
			for _, edge := range edges[start[state]:start[state+1]] {
				sources[edge%width] = append(sources[edge%width], edge/width)
			}
		}
		for class, states := range sources {
			for _, state := range states {
				p.mark(state)
			}
			p.split()
			sources[class] = states[:0]
		}
	}
	return p
}

// A partition keeps each block's states together, the marked ones first.
type partition struct {
	states, place, block []int32 // place and block are by state
	first, end, marked   []int32 // by block
	touched              []int32
}

func newPartition(n int, s *scratch) *partition {
	memory := s.zeros(7 * n)
	take := func(i, length int) []int32 { return memory[i*n : i*n+length : (i+1)*n] }
	p := &partition{take(0, n), take(1, n), take(2, n), take(3, 1), take(4, 1), take(5, 1), take(6, 0)}
	p.end[0] = int32(n)
	for state := range int32(n) {
		p.states[state], p.place[state] = state, state
	}
	return p
}

// mark marks a state that is not marked yet.
func (p *partition) mark(state int32) {
	block := p.block[state]
	if p.marked[block] == 0 {
		p.touched = append(p.touched, block)
	}
	from, to := p.place[state], p.first[block]+p.marked[block]
	other := p.states[to]
	p.states[from], p.states[to] = other, state
	p.place[other], p.place[state] = from, to
	p.marked[block]++
}

// split parts the marked states of each block from the rest.
func (p *partition) split() {
	for _, block := range p.touched {
		first, middle, end := p.first[block], p.first[block]+p.marked[block], p.end[block]
		p.marked[block] = 0
		switch {
		case middle == end:
			continue
		case middle-first <= end-middle:
			p.first[block], end = middle, middle
		default:
			p.end[block], first = middle, middle
		}
		for _, state := range p.states[first:end] {
			p.block[state] = int32(len(p.first))
		}
		p.first, p.end, p.marked = append(p.first, first), append(p.end, end), append(p.marked, 0)
	}
	p.touched = p.touched[:0]
}
