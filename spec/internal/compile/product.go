package compile

import (
	"slices"

	"rexgrade/grader/automaton"
)

// The outputs of a product.
const (
	outputNo = iota
	outputYes
	outputUnknown
)

// A product is the machine of a formula: it runs the atoms that still matter.
type product struct {
	c       *compiler
	formula *node
	states  []productState
	numbers map[string]int32
	memo    memo
}

type productState struct {
	formula *node   // with the settled atoms taken out
	states  []int32 // of its atoms
	leaf    *node   // nil where undetermined atoms decide
}

func (c *compiler) product(formula *node) *product {
	p, ok := c.products[formula]
	if !ok {
		p = &product{c: c, formula: formula, numbers: map[string]int32{}}
		c.products[formula] = p
	}
	return p
}

// machine returns the automaton of the words on which the product has an output.
func (p *product) machine(output int) automaton.Machine[int32] {
	return automaton.Machine[int32]{
		Alphabet: p.c.alphabet, Classes: p.c.classes, Step: p.step,
		Final: func(state int32) bool {
			value, _ := p.output(state)
			return value == output
		},
	}
}

// start makes state 0, on first use: many products are never run.
func (p *product) start() {
	if len(p.states) == 0 {
		p.enter(p.formula, make([]int32, len(p.c.support(p.formula))))
	}
}

func (p *product) step(state int32, symbol byte) int32 {
	p.start()
	return p.memo.step(p.c, state, symbol, func() int32 {
		from := p.states[state]
		states := make([]int32, len(from.states))
		for i, a := range p.c.support(from.formula) {
			states[i] = from.states[i]
			if p.c.reads(a.marks, symbol) {
				states[i] = a.step(from.states[i], symbol)
			}
		}
		return p.enter(from.formula, states)
	})
}

// enter returns the state in which a formula's atoms are in the given states.
func (p *product) enter(formula *node, states []int32) int32 {
	p.c.spend(4 + len(states))
	atoms := p.c.support(formula)
	stateOf := func(a *atom) int32 {
		i, _ := slices.BinarySearchFunc(atoms, a, func(a, b *atom) int { return a.order - b.order })
		return states[i]
	}
	var fixed map[*atom]int
	for i, a := range atoms {
		if value, settled := a.output(states[i]); settled {
			if fixed == nil {
				fixed = map[*atom]int{}
			}
			fixed[a] = value
		}
	}
	next := productState{formula: formula, states: states}
	if fixed != nil {
		next = productState{formula: p.c.restrict(formula, fixed, map[*node]*node{})}
		for _, a := range p.c.support(next.formula) {
			next.states = append(next.states, stateOf(a))
		}
	}
	key := vectorKey(next.formula.id, next.states)
	number, ok := p.numbers[key]
	if ok {
		return number
	}
	number, next.leaf = int32(len(p.states)), p.value(next.formula, stateOf)
	p.numbers[key], p.states = number, append(p.states, next)
	return number
}

// value follows a formula down to its leaf.
func (p *product) value(n *node, stateOf func(*atom) int32) *node {
	for n.kind == kindTest {
		if n.atom.isUndetermined() {
			p.c.spend(2)
			if value := p.value(n.kids[0], stateOf); value == p.value(n.kids[1], stateOf) {
				return value
			}
			return nil
		}
		output, _ := n.atom.output(stateOf(n.atom))
		n = n.kids[output]
	}
	return n
}

func (p *product) leaf(state int32) (leaf *node, settled bool) {
	p.start()
	return p.states[state].leaf, p.states[state].formula.kind != kindTest
}

func (p *product) output(state int32) (int, bool) {
	leaf, settled := p.leaf(state)
	if leaf == nil || leaf.kind == kindUnknown {
		return outputUnknown, settled
	}
	return bit(leaf == p.c.yes), settled
}

// count makes the product a counter of the prefixes at which its formula holds.
func (p *product) count(state int32) count {
	value, settled := p.output(state)
	return count{gain: value, isDone: settled && value == outputNo}
}

func (p *product) size() int { return len(p.states) }
