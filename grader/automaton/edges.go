package automaton

import "rexgrade/grader/regex"

// An Edge leads from one state to another, and reads a word on the way, which may be empty.
type Edge struct {
	From, To int
	Reads    regex.Word
}

// NFAOf returns the NFA that has some edges between the states numbered below len(final).
func NFAOf(alphabet *regex.Alphabet, starts []int, final []bool, edges []Edge) *NFA {
	n := newNFA(alphabet, 2*(len(final)+len(edges)))
	nowhere := n.read(symbolSet{}, 0)
	first := int32(len(n.states))
	for _, accepts := range final {
		if accepts {
			n.split(nowhere, 0)
		} else {
			n.split(nowhere, nowhere)
		}
	}
	addWay := func(from int, way int32) {
		ways := n.split(way, n.states[first+int32(from)].next)
		n.states[first+int32(from)].next = ways
	}
	// The symbols between two states become one set, which keeps them in one class.
	sets := map[[2]int]*symbolSet{}
	var pairs [][2]int
	for _, e := range edges {
		if len(e.Reads) != 1 {
			addWay(e.From, n.readWord(e.Reads, first+int32(e.To)))
			continue
		}
		pair := [2]int{e.From, e.To}
		if sets[pair] == nil {
			sets[pair], pairs = &symbolSet{}, append(pairs, pair)
		}
		sets[pair].add(e.Reads[0])
	}
	for _, pair := range pairs {
		addWay(pair[0], n.read(*sets[pair], first+int32(pair[1])))
	}
	n.start = nowhere
	for _, start := range starts {
		n.start = n.split(first+int32(start), n.start)
	}
	return n
}

// readWord returns the state from which a word leads to next.
func (n *NFA) readWord(word regex.Word, next int32) int32 {
	for i := len(word) - 1; i >= 0; i-- {
		var set symbolSet
		set.add(word[i])
		next = n.read(set, next)
	}
	return next
}
