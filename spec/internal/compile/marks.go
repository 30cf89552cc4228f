package compile

import (
	"fmt"
	"slices"
)

// maxMarks bounds how many positions a formula can be about at once.
const maxMarks = 12

// A mark stands at a position of the word, between two symbols. Machines read it as one more
// symbol, and those that are not about it never see it. Marks are numbered from the outermost loop in.
type mark int

// noMark stands for the start or the end of the word.
const noMark mark = -1

// A markSet has a bit for each mark.
type markSet uint16

func (m mark) set() markSet {
	if m == noMark {
		return 0
	}
	return 1 << m
}

func (c *compiler) symbolOf(m mark) byte { return byte(c.alphabet.Len() + int(m)) }

// markOf returns noMark for a symbol of the alphabet.
func (c *compiler) markOf(symbol byte) mark { return max(mark(int(symbol)-c.alphabet.Len()), noMark) }

// reads reports whether a machine that is about some marks reads a symbol.
func (c *compiler) reads(marks markSet, symbol byte) bool {
	m := c.markOf(symbol)
	return m == noMark || marks&m.set() != 0
}

func (c *compiler) marksOf(n *node) (marks markSet) {
	for _, a := range c.support(n) {
		marks |= a.marks
	}
	return marks
}

// withMark evaluates something about a mark that is not in use.
func (c *compiler) withMark(f func(m mark) *node) *node {
	if c.marksInUse == maxMarks || c.alphabet.Len()+c.marksInUse >= 256 {
		return c.unknown()
	}
	c.marksInUse++
	defer func() { c.marksInUse-- }()
	return f(mark(c.marksInUse - 1))
}

// position returns the number of symbols before a mark.
func (c *compiler) position(m mark) sum {
	return c.counter(fmt.Sprint("p", m), func() *counter {
		return &counter{counting: beforeMark{c.symbolOf(m)}, marks: m.set()}
	}).once()
}

// A beforeMark counts the symbols until it reads a mark.
type beforeMark struct{ mark byte }

// The states of a beforeMark, after its start.
const afterSymbol, afterMark = 1, 2

func (b beforeMark) step(state int32, symbol byte) int32 {
	if state == afterMark || symbol == b.mark {
		return afterMark
	}
	return afterSymbol
}

func (beforeMark) count(state int32) count {
	return count{gain: bit(state == afterSymbol), isDone: state == afterMark}
}

// A place is a position that a formula singles out, such as that of the last "a". It
// stands in sums as a counter does, and gets a mark only when the sum is tested.
type place struct {
	isAt     func(at sum) *node
	formulas map[mark]*node
}

// place returns the one position of which a formula holds. Its value means nothing where there is none.
func (c *compiler) place(isAt func(at sum) *node) sum {
	// Equal formulas make one place, so that it can cancel out of a sum.
	first := mark(c.marksInUse)
	formula := c.withMark(func(m mark) *node { return isAt(c.position(m)) })
	key := fmt.Sprint("a", first, formula.id, c.subject)
	if formula.obstacle() != nil { // what is unknown may differ
		key = fmt.Sprint("a", c.nextName())
	}
	return c.counter(key, func() *counter {
		return &counter{place: &place{isAt, map[mark]*node{first: formula}}}
	}).once()
}

// firstPlace returns the first position of which a formula holds, or for the direction -1, the last.
func (c *compiler) firstPlace(direction int, holds func(at sum) *node) sum {
	return c.place(func(at sum) *node {
		return c.and(holds(at), c.not(c.somewhere(func(other sum) *node {
			return c.and(c.nonNegative(sum{}.plus(at.minus(other), direction).offset(-1)), holds(other))
		})))
	})
}

// atPlace returns a formula about the mark that stands at a place.
func (c *compiler) atPlace(p *place, formula func(m mark) *node) *node {
	return c.exists(func(m mark) *node {
		if p.formulas[m] == nil {
			p.formulas[m] = p.isAt(c.position(m))
		}
		return c.and(p.formulas[m], formula(m))
	})
}

// hasPlace reports whether a sum has to be tested through [compiler.placing].
func (s sum) hasPlace() bool { return slices.ContainsFunc(s.terms, term.isPlace) }

func (t term) isPlace() bool { return t.place != nil }

// placing returns a test of a sum, which gets a mark's position for the sum's first place.
func (c *compiler) placing(s sum, test func(sum) *node) *node {
	t := s.terms[slices.IndexFunc(s.terms, term.isPlace)]
	return c.atPlace(t.place, func(m mark) *node {
		if t.valueAt == nil {
			return test(s.with(t.counter, c.position(m)))
		}
		return c.eachSum(t.valueAt(c.position(m)), func(value sum) *node { return test(s.with(t.counter, value)) })
	})
}

// with returns the sum with a value in the place of a counter.
func (s sum) with(k *counter, value sum) sum {
	i := slices.IndexFunc(s.terms, func(t term) bool { return t.counter == k })
	if i < 0 {
		return s
	}
	return s.plus(k.once(), -s.terms[i].times).plus(value, s.terms[i].times)
}

// countIn returns a count of something in a window, under a name for what is counted. It puts the counting off until the window's
// places have their marks. Otherwise each position would wait to learn whether it counts, and no finite machine holds them all.
func (c *compiler) countIn(w window, name string, count func(window) *node) *node {
	terms := slices.Concat(w.from.terms, w.to.terms)
	i := slices.IndexFunc(terms, func(t term) bool { return t.isPlace() && t.valueAt == nil })
	if i < 0 {
		return count(w)
	}
	k := terms[i].counter
	return c.number(c.counter(name+c.viewOf(w).key(), func() *counter {
		return &counter{place: k.place, valueAt: func(at sum) *node { return c.countIn(window{w.from.with(k, at), w.to.with(k, at)}, name, count) }}
	}).once())
}

// markAt returns a formula about a mark at a position, which must be in the word.
func (c *compiler) markAt(at sum, formula func(m mark) *node) *node {
	for m := range mark(c.marksInUse) {
		if at.equals(c.position(m)) {
			return formula(m)
		}
	}
	if at.hasPlace() && at.equals(at.terms[0].once()) && at.terms[0].valueAt == nil {
		return c.atPlace(at.terms[0].place, formula)
	}
	return c.exists(func(m mark) *node { return c.and(c.equal(c.position(m), at), formula(m)) })
}

// somewhere returns the formula "this holds of some position, from 0 to the word's length".
func (c *compiler) somewhere(holds func(at sum) *node) *node {
	return c.exists(func(m mark) *node { return holds(c.position(m)) })
}

// exists projects a mark away: it returns the formula "this holds with the mark at some position".
func (c *compiler) exists(holds func(m mark) *node) *node {
	return c.withMark(func(m mark) *node {
		return c.project(m, c.prune(c.truth(holds(m)), nil, map[string]*node{}))
	})
}

func (c *compiler) project(m mark, formula *node) *node {
	marks := c.marksOf(formula)
	if marks&m.set() == 0 {
		return formula
	}
	a := c.atom(fmt.Sprint("e", m, formula.id), 3, func() machine {
		return &projection{threads: c.threads(m, formula)}
	})
	a.marks = marks &^ m.set()
	unknown := c.no
	if site := formula.obstacle(); site != nil {
		unknown = c.unknownAt(site)
	}
	return c.choose(a, c.no, c.yes, unknown)
}

// countPositions returns the number of positions of which a formula holds.
func (c *compiler) countPositions(holds func(at sum) *node) *node {
	return c.withMark(func(m mark) *node {
		formula := c.prune(c.truth(holds(c.position(m))), nil, map[string]*node{})
		if formula == c.no {
			return c.constant(0)
		}
		if slices.ContainsFunc(c.support(formula), (*atom).isUndetermined) {
			return c.unknown()
		}
		site := formula.obstacle()
		total := c.number(c.counter(fmt.Sprint("c", m, formula.id, c.subject), func() *counter {
			k := &counter{counting: &census{threads: c.threads(m, formula)}, marks: c.marksOf(formula) &^ m.set()}
			if site == nil {
				k.isCounted = holds
			}
			return k
		}).once())
		if site == nil {
			return total
		}
		isUnknown := c.each(formula, func(leaf *node) *node { return c.boolean(leaf.kind == kindUnknown) })
		return c.ifElse(c.project(m, isUnknown), c.unknownAt(site), total)
	})
}
