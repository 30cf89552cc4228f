package diagnose

import (
	"math/bits"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

// A follower runs all the words of a part at once through a small automaton of the words that an answer may have.
type follower struct {
	allowed *automaton.DFA
	final   stateSet
	sets    *symbolSets
	// moves has, for each set of symbols that has been followed, where it leads from each state.
	moves [][]stateSet
	// steps is the budget. Past it the results mean nothing.
	steps *int
}

// newFollower returns nil if the automaton is not small.
func (s *search) newFollower(steps *int) *follower {
	if s.allowed == nil {
		return nil
	}
	f := &follower{allowed: s.allowed, sets: s.sets, steps: steps}
	for state := range f.allowed.States() {
		if f.allowed.Final(state) {
			f.final |= only(state)
		}
	}
	return f
}

// hasExtra reports whether a regexp has a word that it may not have, however long.
func (f *follower) hasExtra(root *node) bool { return f.after(root, only(0))&^f.final != 0 }

// after returns the states to which the words of a part lead from some states.
func (f *follower) after(n *node, from stateSet) (to stateSet) {
	*f.steps--
	switch {
	case from == 0 || *f.steps <= 0:
	case n.set != 0:
		moves := f.movesOf(n.set)
		for ; from != 0; from &= from - 1 {
			to |= moves[bits.TrailingZeros64(uint64(from))]
		}
	case n.op == regex.OpUnion:
		for _, kid := range n.kids {
			to |= f.after(kid, from)
		}
	case n.op == regex.OpConcat || n.op == regex.OpEmpty:
		to = from
		for _, kid := range n.kids {
			to = f.after(kid, to)
		}
	case n.isLoop():
		for range n.least {
			from = f.after(n.kids[0], from)
		}
		to = from
		for i := n.least; i != n.most && from != 0; i++ {
			from = f.after(n.kids[0], from) &^ to
			to |= from
		}
	}
	return to
}

func (f *follower) movesOf(set int32) []stateSet {
	for len(f.moves) <= int(set) {
		f.moves = append(f.moves, nil)
	}
	if f.moves[set] == nil {
		f.moves[set] = make([]stateSet, f.allowed.States())
		for _, symbol := range f.sets.members(set) {
			for state := range f.moves[set] {
				f.moves[set][state] |= only(f.allowed.Step(state, symbol))
			}
		}
	}
	return f.moves[set]
}
