package automaton

import (
	"slices"
	"sync"
)

// maxProductCells bounds the table of a product. It lets an automaton at
// MaxStates meet the automaton of an ordinary exercise.
const maxProductCells = 2_000_000

// Intersect returns a DFA of the words in both a and b, which must share an alphabet.
func Intersect(a, b *DFA) (*DFA, error) { return product(a, b, func(x, y bool) bool { return x && y }) }

// Union returns a DFA of the words in a or b, which must share an alphabet.
func Union(a, b *DFA) (*DFA, error) { return product(a, b, func(x, y bool) bool { return x || y }) }

// Minus returns a DFA of the words in a and not in b, which must share an alphabet.
func Minus(a, b *DFA) (*DFA, error) { return product(a, b, func(x, y bool) bool { return x && !y }) }

// Differences returns Minus(a, b) and Minus(b, a), for the work of one.
func Differences(a, b *DFA) (onlyA, onlyB *DFA, err error) {
	p := newPairing(a, b)
	defer p.release()
	table, err := p.explore(-1)
	if err != nil {
		return nil, nil, err
	}
	return p.accepting(table, func(x, y bool) bool { return x && !y }), p.accepting(table, func(x, y bool) bool { return y && !x }), nil
}

func product(a, b *DFA, final func(inA, inB bool) bool) (*DFA, error) {
	dead := -1
	for state := 0; state < len(a.final) && dead < 0 && !final(false, true); state++ {
		if !a.final[state] && a.Settled(state) {
			dead = state
		}
	}
	p := newPairing(a, b)
	defer p.release()
	table, err := p.explore(int32(dead))
	if err != nil {
		return nil, err
	}
	return p.accepting(table, final), nil
}

type pair struct{ a, b int32 }

// A pairing numbers the pairs of two automata's states. Its memory is used again by later ones.
//
// Each pair has a slot, unless there are too many. Then most states of a meet one state of b,
// so each has a slot for its first meeting, and only the others need a map.
type pairing struct {
	a, b   *DFA
	pairs  []pair
	next   []int32
	stride int32
	slots  []int32 // the number of a pair, plus one; all 0 between uses
}

const (
	// fewPairs are worth a slot each, however few of them are met, and their memory is worth keeping.
	fewPairs = 1 << 16
	// Up to mostPairs have one if b has at most fewPartners states.
	mostPairs, fewPartners = 1 << 22, 64
)

var pairings = sync.Pool{New: func() any { return new(pairing) }}

func newPairing(a, b *DFA) *pairing {
	p, _ := pairings.Get().(*pairing)
	p.a, p.b, p.stride = a, b, 0
	slots := len(a.final)
	if len(b.final) <= max(fewPairs/slots, min(mostPairs/slots, fewPartners)) {
		p.stride, slots = int32(slots), slots*len(b.final)
	}
	if len(p.slots) < slots {
		p.slots = make([]int32, slots)
	}
	return p
}

func (p *pairing) release() {
	if max(len(p.slots), len(p.next)) > fewPairs {
		return
	}
	for _, met := range p.pairs {
		p.slots[met.a+p.stride*met.b] = 0
	}
	p.a, p.b = nil, nil
	pairings.Put(p)
}

func (p *pairing) accepting(table DFA, final func(inA, inB bool) bool) *DFA {
	table.final = make([]bool, len(p.pairs))
	for i, met := range p.pairs {
		table.final[i] = final(p.a.final[met.a], p.b.final[met.b])
	}
	return &table
}

// explore returns the transitions between the pairs of states that words reach.
// Once a is in the state dead, if there is one, b is not followed.
func (p *pairing) explore(dead int32) (DFA, error) {
	a, b, slots := p.a, p.b, p.slots
	classes := a.classes.Refine(a.alphabet, b.classes)
	p.pairs, p.next, slots[0] = append(p.pairs[:0], pair{}), p.next[:0], 1
	others := map[pair]int32{}
	for i := 0; i < len(p.pairs); i++ {
		if len(p.next) > maxProductCells {
			return DFA{}, ErrTooLarge
		}
		p.pairs, p.next = withRoom(p.pairs, len(classes.members)), withRoom(p.next, len(classes.members))
		rowA, rowB := a.row(p.pairs[i].a), b.row(p.pairs[i].b)
		for _, members := range classes.members {
			target := pair{rowA[a.classes.of[members[0]]], rowB[b.classes.of[members[0]]]}
			if target.a == dead {
				target.b = 0
			}
			slot := target.a + p.stride*target.b
			number := slots[slot]
			if number == 0 {
				p.pairs = append(p.pairs, target)
				number = int32(len(p.pairs))
				slots[slot] = number
			} else if p.pairs[number-1] != target {
				number = others[target]
				if number == 0 {
					p.pairs = append(p.pairs, target)
					number = int32(len(p.pairs))
					others[target] = number
				}
			}
			p.next = append(p.next, number-1)
		}
	}
	return DFA{alphabet: a.alphabet, classes: classes, next: slices.Clone(p.next)}, nil
}
