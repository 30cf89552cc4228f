package racket

import (
	"cmp"
	"fmt"
	"slices"

	"rexgrade/grader/regex"
)

// absorb adds another machine's states and rules to an NDFA, with new names where they clash,
// and returns the position of that machine's first state.
func (c call) absorb(m, other *machine) (offset int) {
	offset = len(m.states)
	old, fresh := newNames(m.states), newNames(slices.Concat(m.states, other.states))
	for _, s := range other.states {
		if old.taken[s.name] {
			s.name = fresh.next()
		}
		m.states = append(m.states, s)
	}
	for _, r := range other.rules {
		r.from, r.to = r.from+offset, r.to+offset
		m.rules = append(m.rules, r)
	}
	for _, reads := range other.sigma {
		c.addToSigma(m, reads)
	}
	m.notes = notes{cmp.Or(m.refusal, other.refusal), cmp.Or(m.converter, other.converter)}
	return offset
}

func (c call) addToSigma(m *machine, reads value) {
	c.spend(1 + len(m.sigma)/8)
	if !slices.Contains(m.sigma, reads) {
		m.sigma = append(m.sigma, reads)
	}
}

func (m *machine) addStart(isFinal bool) {
	m.start, m.states = len(m.states), append(m.states, state{name: newNames(m.states).next(), isFinal: isFinal})
}

func (c call) union(a, b *machine) *machine {
	m := &machine{}
	c.absorb(m, a)
	offset := c.absorb(m, b)
	m.addStart(false)
	m.rules = append(m.rules, c.rule(m.start, emp, a.start), c.rule(m.start, emp, offset+b.start))
	return m
}

func (c call) concatenation(a, b *machine) *machine {
	m := &machine{start: a.start}
	c.absorb(m, a)
	offset := c.absorb(m, b)
	for i, s := range a.states {
		if s.isFinal {
			m.states[i].isFinal, m.rules = false, append(m.rules, c.rule(i, emp, offset+b.start))
		}
	}
	return m
}

func (c call) star(a *machine) *machine {
	m := &machine{}
	c.absorb(m, a)
	m.addStart(true)
	for i, s := range m.states {
		if s.isFinal {
			m.rules = append(m.rules, c.rule(i, emp, a.start))
		}
	}
	return m
}

// complement is over the machine's own alphabet, as in FSM.
func (c call) complement(a *machine) *machine {
	m := *c.determinize(a)
	m.states = slices.Clone(m.states)
	for i := range m.states {
		m.states[i].isFinal = !m.states[i].isFinal
	}
	return &m
}

// determinize is the subset construction. The empty subset is a dead state that FSM adds.
func (c call) determinize(a *machine) *machine {
	if a.isDFA {
		return a
	}
	targets := map[rule][]int{}
	for _, r := range a.rules {
		key := rule{from: r.from, reads: r.reads}
		targets[key] = append(targets[key], r.to)
	}
	m, fresh := &machine{isDFA: true, sigma: a.sigma, notes: a.notes}, newNames(a.states)
	var subsets [][]int
	positions := map[string]int{}
	reach := func(todo []int) int {
		subset := c.emptyClosure(todo, targets)
		key := fmt.Sprint(subset)
		if _, known := positions[key]; !known {
			isFinal := slices.ContainsFunc(subset, func(s int) bool { return a.states[s].isFinal })
			positions[key], subsets = len(subsets), append(subsets, subset)
			m.states = append(m.states, state{name: fresh.next(), isFinal: isFinal, isAdded: len(subset) == 0})
		}
		return positions[key]
	}
	reach([]int{a.start})
	for from := 0; from < len(subsets); from++ { //nolint:intrange // reach adds subsets
		for _, reads := range a.sigma {
			var next []int
			c.spend(len(subsets[from]))
			for _, s := range subsets[from] {
				next = append(next, targets[rule{from: s, reads: reads}]...)
			}
			m.rules = append(m.rules, c.rule(from, reads, reach(next)))
		}
	}
	return m
}

// emptyClosure returns, in order, the states that empty rules reach from some states.
func (c call) emptyClosure(todo []int, targets map[rule][]int) (reached []int) {
	seen := map[int]bool{}
	for len(todo) > 0 {
		c.spend(ruleSteps)
		s := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !seen[s] {
			seen[s], reached = true, append(reached, s)
			todo = append(todo, targets[rule{from: s, reads: emp}]...)
		}
	}
	slices.Sort(reached)
	return reached
}

func regexpToMachine(c call) value {
	m, fresh := &machine{notes: notes{converter: c.name}}, newNames(nil)
	addState := func() int {
		c.spend(stateSteps)
		m.states = append(m.states, state{name: fresh.next()})
		return len(m.states) - 1
	}
	var connect func(from int, r *regexp, to int)
	connect = func(from int, r *regexp, to int) {
		defer c.descend()()
		c.spend(2)
		switch r.op {
		case regex.OpNull:
		case regex.OpEmpty:
			m.rules = append(m.rules, c.rule(from, emp, to))
		case regex.OpSingleton:
			c.addToSigma(m, wordSymbol(r.symbol))
			m.rules = append(m.rules, c.rule(from, wordSymbol(r.symbol), to))
		case regex.OpUnion:
			connect(from, r.r1, to)
			connect(from, r.r2, to)
		case regex.OpConcat:
			middle := addState()
			connect(from, r.r1, middle)
			connect(middle, r.r2, to)
		default:
			loop := addState()
			m.rules = append(m.rules, c.rule(from, emp, loop), c.rule(loop, emp, to))
			connect(loop, r.r1, loop)
		}
	}
	start, final := addState(), addState()
	m.states[final].isFinal = true
	connect(start, c.regexp(0), final)
	return m
}

func renameStates(c call) value {
	m := *c.machine(1)
	fresh := newNames(m.states)
	for _, name := range c.items(0) {
		c.spend(stateSteps)
		fresh.taken[name] = true
	}
	m.states = slices.Clone(m.states)
	for i := range m.states {
		m.states[i].name = fresh.next()
	}
	return &m
}

func init() {
	provide("sm-union", 2, 2, func(c call) value { return c.union(c.machine(0), c.machine(1)) })
	provide("sm-concat", 2, 2, func(c call) value { return c.concatenation(c.machine(0), c.machine(1)) })
	provide("sm-kleenestar", 1, 1, func(c call) value { return c.star(c.machine(0)) })
	provide("sm-complement", 1, 1, func(c call) value { return c.complement(c.machine(0)) })
	provide("sm-intersection", 2, 2, func(c call) value {
		return c.complement(c.union(c.complement(c.machine(0)), c.complement(c.machine(1))))
	})
	provide("sm-rename-states", 2, 2, renameStates)
	provide("regexp->fsa", 1, 1, regexpToMachine)
	provide("ndfa->dfa", 1, 1, func(c call) value {
		m := *c.determinize(c.machine(0))
		m.converter = c.name
		return &m
	})
}
