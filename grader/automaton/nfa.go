package automaton

import (
	"fmt"
	"slices"

	"rexgrade/grader/regex"
)

// A symbolSet has a bit for each symbol of an alphabet.
type symbolSet [4]uint64

func (s *symbolSet) add(symbol byte)      { s[symbol>>6] |= 1 << (symbol & 63) }
func (s *symbolSet) has(symbol byte) bool { return s[symbol>>6]>>(symbol&63)&1 != 0 }

// The labels of the NFA states that read no symbol. Other labels index NFA.sets.
const (
	labelSplit  = -1
	labelAccept = -2
)

type nfaState struct {
	label     int32
	next, alt int32 // alt is a split's second way on
}

// An NFA is a nondeterministic automaton. By Thompson's construction it is
// as large as its regexp, however large the DFA would be. An NFA must not be
// used by two goroutines at once.
type NFA struct {
	alphabet *regex.Alphabet
	states   []nfaState // state 0 accepts
	start    int32
	sets     []symbolSet
	labels   map[symbolSet]int32 // of the sets past the first few

	mark  []uint32 // the states of the set being built hold the current epoch
	epoch uint32
	stack []int32
	steps int
}

func newNFA(alphabet *regex.Alphabet, size int) *NFA {
	states := append(make([]nfaState, 0, size+1), nfaState{label: labelAccept})
	return &NFA{alphabet: alphabet, states: states, sets: make([]symbolSet, 0, 4)}
}

// NewNFA returns the NFA of a regexp over an alphabet.
func NewNFA(r *regex.Regexp, alphabet *regex.Alphabet) (*NFA, error) {
	b := thompson{NFA: newNFA(alphabet, r.Size())}
	b.start = b.build(r, 0)
	if b.stray != nil {
		return nil, fmt.Errorf("%s is not in the alphabet %v", string(b.stray), alphabet)
	}
	return b.NFA, nil
}

func (n *NFA) add(s nfaState) int32 {
	n.states = append(n.states, s)
	return int32(len(n.states) - 1)
}

func (n *NFA) split(next, alt int32) int32 { return n.add(nfaState{labelSplit, next, alt}) }

func (n *NFA) read(set symbolSet, next int32) int32 {
	return n.add(nfaState{label: n.labelOf(set), next: next})
}

func (n *NFA) labelOf(set symbolSet) int32 {
	const few = 16 // are quicker to go over than to look up
	if i := slices.Index(n.sets[:min(len(n.sets), few)], set); i >= 0 {
		return int32(i)
	}
	if label, ok := n.labels[set]; ok {
		return label
	}
	label := int32(len(n.sets))
	if label == few {
		n.labels = map[symbolSet]int32{}
	}
	if label >= few {
		n.labels[set] = label
	}
	n.sets = append(n.sets, set)
	return label
}

type thompson struct {
	*NFA
	stray []rune // a symbol that is not in the alphabet
}

func (b *thompson) collect(set *symbolSet, symbols []rune) {
	for _, symbol := range symbols {
		index, ok := b.alphabet.Index(symbol)
		if !ok {
			b.stray = []rune{symbol}
		}
		set.add(index)
	}
}

// build returns the state from which a word of r leads to next.
func (b *thompson) build(r *regex.Regexp, next int32) int32 {
	var set symbolSet
	parts := r.Parts()
	switch r.Op() {
	case regex.OpEmpty:
		return next
	case regex.OpConcat:
		for i := len(parts) - 1; i >= 0; i-- {
			next = b.build(parts[i], next)
		}
		return next
	case regex.OpUnion:
		// The branches of one symbol become one set, which keeps their symbols in one class.
		entry := int32(-1)
		for _, part := range parts {
			if len(part.Symbols()) > 0 {
				b.collect(&set, part.Symbols())
			} else {
				entry = b.either(entry, b.build(part, next))
			}
		}
		if set == (symbolSet{}) {
			return entry
		}
		return b.either(entry, b.read(set, next))
	case regex.OpStar, regex.OpRepeat:
		least, most := r.Bounds()
		entry := next
		if most == regex.Unbounded {
			loop := b.split(0, next)
			body := b.build(parts[0], loop)
			b.states[loop].next, entry = body, loop
			if least > 0 {
				entry, least = body, least-1
			}
		}
		var turn fragment
		for range most - least {
			entry = b.split(b.again(&turn, parts[0], entry), next)
		}
		for range least {
			entry = b.again(&turn, parts[0], entry)
		}
		return entry
	default:
		b.collect(&set, r.Symbols())
		return b.read(set, next)
	}
}

// A fragment is the states from first up to end, which lead from entry to a state before them.
type fragment struct{ first, end, entry int32 }

// again is build for a part that is needed many times. It copies the states of the first time, which it keeps in f.
func (b *thompson) again(f *fragment, r *regex.Regexp, next int32) int32 {
	first := int32(len(b.states))
	if f.first == f.end {
		entry := b.build(r, next)
		*f = fragment{first, int32(len(b.states)), entry}
		return entry
	}
	moved := func(state int32) int32 {
		if state < f.first {
			return next
		}
		return state + first - f.first
	}
	for _, s := range b.states[f.first:f.end] {
		s.next = moved(s.next)
		if s.label == labelSplit {
			s.alt = moved(s.alt)
		}
		b.states = append(b.states, s)
	}
	return moved(f.entry)
}

// either returns a state that leads to both a and b. If a is negative there is only b.
func (n *NFA) either(a, b int32) int32 {
	if a < 0 {
		return b
	}
	return n.split(a, b)
}

// begin starts a new set of states.
func (n *NFA) begin() {
	if n.mark == nil {
		n.mark = make([]uint32, len(n.states))
	}
	n.epoch++
}

// reach adds to a set the states that read or accept, and that a state leads to without a symbol.
func (n *NFA) reach(set []int32, state int32) []int32 {
	stack := n.stack[:0]
	for {
		n.steps++
		if n.mark[state] != n.epoch {
			n.mark[state] = n.epoch
			s := &n.states[state]
			if s.label == labelSplit {
				state, stack = s.next, append(stack, s.alt)
				continue
			}
			set = append(set, state)
		}
		if len(stack) == 0 {
			n.stack = stack
			return set
		}
		state, stack = stack[len(stack)-1], stack[:len(stack)-1]
	}
}

// move appends to dst the set that follows a set on a symbol.
func (n *NFA) move(dst, set []int32, symbol byte) []int32 {
	n.begin()
	n.steps += len(set) + 1
	for _, state := range set {
		if s := &n.states[state]; s.label >= 0 && n.sets[s.label].has(symbol) {
			dst = n.reach(dst, s.next)
		}
	}
	return dst
}

// Accepts reports whether the word is in the language. It takes its steps
// from a budget, and reports ok = false if that runs out first.
func (n *NFA) Accepts(word regex.Word, budget *int) (accepted, ok bool) {
	n.steps = 0
	defer func() { *budget -= n.steps }()
	n.begin()
	set, spare := n.reach(nil, n.start), []int32(nil)
	for _, symbol := range word {
		if n.steps > *budget {
			return false, false
		}
		set, spare = n.move(spare[:0], set, symbol), set
		if len(set) == 0 {
			return false, true
		}
	}
	return n.mark[0] == n.epoch, true
}

// distances returns how many symbols each state is from accepting, or -1 if that is never or well past a length.
func (n *NFA) distances(length int) []int32 {
	// Each state has two slots of edges; into chains the slots that lead to a state.
	into, chain := make([]int32, len(n.states)), make([]int32, 2*len(n.states))
	distance := make([]int32, len(n.states))
	for i, s := range n.states[1:] {
		slot := int32(2 * (i + 1))
		distance[i+1] = -1
		chain[slot], into[s.next] = into[s.next], slot
		if s.label == labelSplit {
			chain[slot+1], into[s.alt] = into[s.alt], slot+1
		}
	}
	var next []int32
	for level, depth := []int32{0}, int32(0); len(level) > 0 && int(depth) <= length; level, next, depth = next, level[:0], depth+1 {
		for i := 0; i < len(level); i++ {
			for slot := into[level[i]]; slot != 0; slot = chain[slot] {
				switch from := slot / 2; {
				case distance[from] >= 0:
				case n.states[from].label == labelSplit:
					distance[from], level = depth, append(level, from)
				default:
					distance[from], next = depth+1, append(next, from)
				}
			}
		}
	}
	return distance
}

// Reverse returns the DFA of d's words written backwards.
func (d *DFA) Reverse(limit int) (*DFA, error) {
	n := newNFA(d.alphabet, len(d.next))
	nowhere := n.read(symbolSet{}, 0)
	first := int32(len(n.states)) // the NFA state of DFA state 0
	n.start = nowhere
	for range d.final {
		n.split(nowhere, nowhere)
	}
	n.states[first].alt = 0
	for state, final := range d.final {
		for class, target := range d.row(int32(state)) {
			var set symbolSet
			for _, symbol := range d.classes.members[class] {
				set.add(symbol)
			}
			edges := n.split(n.read(set, first+int32(state)), n.states[first+target].next)
			n.states[first+target].next = edges
		}
		if final {
			n.start = n.split(first+int32(state), n.start)
		}
	}
	return n.DFA(limit)
}
