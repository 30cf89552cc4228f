package automaton

import (
	"math"
	"slices"
	"sync"

	"rexgrade/grader/regex"
)

// stepsPerState bounds the subset construction when the subsets are few but
// large: it may take this many steps for each state of its limit.
const stepsPerState = 300

// Compile returns the minimal DFA of a regexp over an alphabet.
func Compile(r *regex.Regexp, alphabet *regex.Alphabet) (*DFA, error) {
	n, err := NewNFA(r, alphabet)
	if err != nil {
		return nil, err
	}
	return n.DFA(MaxStates)
}

// SameLanguage reports whether two regexps are known to have one language.
// It suits [regex.Notation.Equal], so it gives up early on large automata.
func SameLanguage(a, b *regex.Regexp) bool {
	alphabet, err := regex.AlphabetOf(a, b)
	if err != nil {
		return false
	}
	var keys [2]string
	for i, r := range [...]*regex.Regexp{a, b} {
		n, err := NewNFA(r, alphabet)
		if err != nil {
			return false
		}
		d, err := n.DFA(MaxStates / 20)
		if err != nil {
			return false
		}
		keys[i] = d.Key()
	}
	return keys[0] == keys[1]
}

// DFA returns the minimal DFA of n's language, or [ErrTooLarge] if the
// construction passes a limit of states.
func (n *NFA) DFA(limit int) (*DFA, error) {
	d, reach := n.subsets(limit, nil, 0)
	if reach != Always {
		return nil, ErrTooLarge
	}
	return d.Minimize(), nil
}

// UpTo returns a DFA that agrees with n on all words up to a length, and
// accepts nothing that n rejects. That is often small where the whole DFA is
// not. The length that it reaches is less than asked only at the limit.
func (n *NFA) UpTo(length, limit int) (d *DFA, reach int) {
	d, reach = n.subsets(limit, n.distances(length), length)
	return d.Minimize(), min(reach, length)
}

// Always is the reach of an automaton that is right about words of every length.
const Always = math.MaxInt

// subsets runs the subset construction breadth first. Given distances, it
// drops the NFA states that cannot accept within length.
func (n *NFA) subsets(limit int, distance []int32, length int) (*DFA, int) {
	d := &DFA{alphabet: n.alphabet, classes: split(n.alphabet, n.sets)}
	const usual = 16 // states
	d.next, d.final = make([]int32, 0, usual*len(d.classes.members)), make([]bool, 0, usual)
	table := newSubsetTable(n)
	defer table.release()
	intern := func(set []int32, depth int) int32 {
		if distance != nil {
			set = slices.DeleteFunc(set, func(state int32) bool {
				if distance[state] >= 0 && int(distance[state]) <= length-depth {
					return false
				}
				n.mark[state] = 0
				return true
			})
		}
		state, isNew := table.intern(set)
		if isNew {
			d.final = append(d.final, n.mark[0] == n.epoch)
		}
		return state
	}
	n.steps = 0
	n.begin()
	set := n.reach(make([]int32, 0, usual), n.start)
	intern(set, 0)
	for state, depth, levelEnd := 0, 0, 1; state < len(d.final); state++ {
		if state == levelEnd {
			depth, levelEnd = depth+1, len(d.final)
		}
		if len(d.final) > limit || n.steps > limit*stepsPerState {
			return d.cutOff(), depth
		}
		for _, members := range d.classes.members {
			const lookUp = 12 // what finding a set costs, in steps
			n.steps += lookUp
			set = n.move(set[:0], table.set(int32(state)), members[0])
			d.next = append(d.next, intern(set, depth+1))
		}
	}
	return d, Always
}

// cutOff completes a DFA whose last states have no rows yet, by sending them to a dead state.
func (d *DFA) cutOff() *DFA {
	dead := int32(len(d.final))
	d.final = append(d.final, false)
	for len(d.next) < len(d.final)*len(d.classes.members) {
		d.next = append(d.next, dead)
	}
	return d
}

// A subsetTable numbers sets of NFA states. Its hash ignores order and it
// compares through the NFA's marks, so no set is ever sorted.
type subsetTable struct {
	nfa     *NFA
	members []int32
	starts  []int32
	hashes  []uint32
	slots   []int32 // a set's number plus one, or 0
}

// subsetTables keeps the memory of small tables from one automaton to the next.
var subsetTables = sync.Pool{New: func() any { return new(subsetTable) }}

func newSubsetTable(n *NFA) *subsetTable {
	const firstSlots = 64
	t, _ := subsetTables.Get().(*subsetTable)
	*t = subsetTable{n, t.members[:0], append(t.starts[:0], 0), t.hashes[:0], append(t.slots[:0], make([]int32, firstSlots)...)}
	return t
}

func (t *subsetTable) release() {
	const small = 1 << 14
	t.nfa = nil
	if cap(t.members)+cap(t.slots) <= small {
		subsetTables.Put(t)
	}
}

func (t *subsetTable) set(i int32) []int32 { return t.members[t.starts[i]:t.starts[i+1]] }

// intern returns the number of the set that the NFA has just built.
func (t *subsetTable) intern(set []int32) (number int32, isNew bool) {
	var sum uint64
	for _, state := range set {
		x := uint64(state+1) * 0x9e3779b97f4a7c15
		sum += (x ^ x>>29) * 0xbf58476d1ce4e5b9
	}
	hash, mask := uint32(sum>>32), uint32(len(t.slots)-1)
	slot := hash & mask
	for ; t.slots[slot] != 0; slot = (slot + 1) & mask {
		if i := t.slots[slot] - 1; t.hashes[i] == hash && len(t.set(i)) == len(set) && t.allMarked(t.set(i)) {
			return i, false
		}
	}
	t.members, t.hashes = append(t.members, set...), append(t.hashes, hash)
	t.starts, t.slots[slot] = append(t.starts, int32(len(t.members))), int32(len(t.hashes))
	if 2*len(t.hashes) > len(t.slots) {
		t.grow()
	}
	return int32(len(t.hashes) - 1), true
}

func (t *subsetTable) allMarked(set []int32) bool {
	for _, state := range set {
		if t.nfa.mark[state] != t.nfa.epoch {
			return false
		}
	}
	return true
}

func (t *subsetTable) grow() {
	t.slots = make([]int32, 4*len(t.slots))
	mask := uint32(len(t.slots) - 1)
	for i, hash := range t.hashes {
		slot := hash & mask
		for t.slots[slot] != 0 {
			slot = (slot + 1) & mask
		}
		t.slots[slot] = int32(i + 1)
	}
}
