package diagram

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"strconv"

	"rexgrade/grader/regex"
)

// maxMergeSteps bounds the search for equal states. Past it, the states that are left stay apart.
const maxMergeSteps = 5_000_000

// A plainNFA is an NFA that reads one symbol on each move. State 0 is its start.
type plainNFA []vertex

type vertex struct {
	starts, accepts bool
	// next has the symbols that lead to each state.
	next map[int]symbolSet
}

func newVertex() vertex { return vertex{next: map[int]symbolSet{}} }

func (g plainNFA) moves() (moves int) {
	for _, v := range g {
		for _, symbols := range v.next {
			moves += len(symbols.members())
		}
	}
	return moves
}

func (g plainNFA) reversed() plainNFA {
	back := make(plainNFA, len(g))
	for i, v := range g {
		back[i] = newVertex()
		back[i].starts, back[i].accepts = v.accepts, v.starts
	}
	for from, v := range g {
		for to, symbols := range v.next {
			back[to].next[from] = symbols
		}
	}
	return back
}

// reached returns which states some word leads to.
func (g plainNFA) reached() []bool {
	var shape Diagram
	for from, v := range g {
		shape.States = append(shape.States, State{Starts: v.starts})
		for to := range v.next {
			shape.Moves = append(shape.Moves, Move{From: from, To: to})
		}
	}
	return shape.Reachable()
}

// quotient returns the NFA that has a state for each class. A state of the class -1 is left out.
func (g plainNFA) quotient(classes []int) plainNFA {
	out := make(plainNFA, slices.Max(classes)+1)
	for i := range out {
		out[i] = newVertex()
	}
	for from, v := range g {
		if classes[from] < 0 {
			continue
		}
		merged := &out[classes[from]]
		merged.starts, merged.accepts = merged.starts || v.starts, merged.accepts || v.accepts
		for to, symbols := range v.next {
			if classes[to] >= 0 {
				merged.next[classes[to]] = merged.next[classes[to]].with(symbols)
			}
		}
	}
	return out
}

// trimmed returns the NFA without the states, but the start, that no accepted word passes through.
func (g plainNFA) trimmed() plainNFA {
	reached, live := g.reached(), g.reversed().reached()
	classes, kept := make([]int, len(g)), 0
	for state := range g {
		classes[state] = -1
		if state == 0 || reached[state] && live[state] {
			classes[state] = kept
			kept++
		}
	}
	return g.quotient(classes)
}

// merged merges the states that have equal futures, then those that have equal pasts, and so on while there are any.
func (g plainNFA) merged() plainNFA {
	steps := 0
	for {
		smaller := g.quotient(g.bisimilar(&steps))
		smaller = smaller.quotient(smaller.reversed().bisimilar(&steps))
		if len(smaller) == len(g) {
			return g
		}
		g = smaller
	}
}

// bisimilar returns a class for each state, numbered in the order of the states. Two
// states share one if both accept or neither does, and each symbol leads them to the same classes.
func (g plainNFA) bisimilar(steps *int) []int {
	classes, count := make([]int, len(g)), 0
	for *steps <= maxMergeSteps {
		refined, numbers := make([]int, len(g)), map[string]int{}
		for state, v := range g {
			*steps += 1 + len(v.next)
			key := v.signature(classes)
			if _, known := numbers[key]; !known {
				numbers[key] = len(numbers)
			}
			refined[state] = numbers[key]
		}
		if len(numbers) == count {
			return refined
		}
		classes, count = refined, len(numbers)
	}
	for state := range classes {
		classes[state] = state
	}
	return classes
}

// signature spells whether a state accepts, and the symbols that lead from it to each class.
func (v vertex) signature(classes []int) string {
	toClass := map[int]symbolSet{}
	for to, symbols := range v.next {
		toClass[classes[to]] = toClass[classes[to]].with(symbols)
	}
	key := strconv.AppendBool(nil, v.accepts)
	for _, class := range slices.Sorted(maps.Keys(toClass)) {
		key = binary.AppendUvarint(key, uint64(class))
		for _, part := range toClass[class] {
			key = binary.AppendUvarint(key, part)
		}
	}
	return string(key)
}

// diagram names the states q0, q1 and so on, in the order in which a search from the start finds them.
func (g plainNFA) diagram(alphabet *regex.Alphabet) *Diagram {
	d := &Diagram{Alphabet: alphabet}
	order, numbers := []int{0}, map[int]int{0: 0}
	for from := 0; from < len(order); from++ {
		v := g[order[from]]
		d.States = append(d.States, State{Name: "q" + strconv.Itoa(from), Starts: v.starts, Accepts: v.accepts})
		bySymbol := func(a, b int) int { return cmp.Or(cmp.Compare(v.next[a].members()[0], v.next[b].members()[0]), a-b) }
		for _, to := range slices.SortedFunc(maps.Keys(v.next), bySymbol) {
			if _, known := numbers[to]; !known {
				numbers[to], order = len(order), append(order, to)
			}
			for _, symbol := range v.next[to].members() {
				d.Moves = append(d.Moves, Move{From: from, To: numbers[to], Reads: regex.Word{symbol}})
			}
		}
	}
	return d
}
