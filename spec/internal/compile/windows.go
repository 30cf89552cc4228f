package compile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"rexgrade/grader/automaton"
)

// A window is the part of the word between two positions. Its value means nothing unless 0 <= from <= to <= len(w).
type window struct{ from, to sum }

func (w window) length() sum { return w.to.minus(w.from) }

func (c *compiler) end() sum { return c.length(nil).sum }

func (c *compiler) viewOf(w window) view {
	if w.from.equals(sum{}) && w.to.equals(c.end()) {
		return nil
	}
	return view{{kind: editWindow, window: w}}
}

func (c *compiler) part(from, to sum) *node { return c.view(c.viewOf(window{from, to})) }

// eachWindow calls f with each window that a view may be. It returns nil if the view is more than a part of the word.
func (c *compiler) eachWindow(v view, f func(window) *node) *node {
	w := window{to: c.end()}
	if len(v) > 0 && v[0].kind == editWindow {
		w, v = v[0].window, v[1:]
	}
	isBackwards := false
	for _, e := range v {
		if e.kind != editDrop && e.kind != editTake && e.kind != editReverse {
			return nil
		}
		isBackwards = isBackwards != (e.kind == editReverse)
	}
	if isBackwards {
		return nil
	}
	return c.cut(w, v, false, f)
}

// cut applies edits that reverse a window, or drop or take some of its symbols.
func (c *compiler) cut(w window, edits view, isBackwards bool, f func(window) *node) *node {
	if len(edits) == 0 {
		return f(w)
	}
	e := edits[0]
	if e.kind == editReverse {
		return c.cut(w, edits[1:], !isBackwards, f)
	}
	return c.eachSum(c.call("min", c.number(w.length()), c.constant(e.n)), func(n sum) *node {
		border := w.from.plus(n, 1)
		if isBackwards {
			border = w.to.minus(n)
		}
		if (e.kind == editTake) != isBackwards {
			return c.cut(window{w.from, border}, edits[1:], isBackwards, f)
		}
		return c.cut(window{border, w.to}, edits[1:], isBackwards, f)
	})
}

// inWindow returns the formula "the window is in d's language". It needs no mark where counting symbols will do.
func (c *compiler) inWindow(w window, d *automaton.DFA) *node {
	if d == nil {
		return c.unknown()
	}
	if d.States() == 1 {
		return c.boolean(d.Final(0))
	}
	length, toEnd := w.length(), w.to.equals(c.end())
	if !toEnd && len(length.terms) == 0 && length.constant <= maxCases {
		return c.inWindow(window{w.from, c.end()}, c.undo(edit{kind: editTake, n: max(length.constant, 0)}, d))
	}
	if n := w.from.constant; n > 0 && n <= maxCases && len(w.from.side(-1).terms) == 0 {
		return c.inWindow(window{w.from.offset(-n), w.to}, c.undo(edit{kind: editDrop, n: n}, d))
	}
	markAt := func(at sum, isEdge bool, formula func(mark) *node) *node {
		if isEdge {
			return formula(noMark)
		}
		return c.markAt(at, formula)
	}
	return markAt(w.from, w.from.equals(sum{}), func(from mark) *node {
		return markAt(w.to, toEnd, func(to mark) *node { return c.between(from, to, d) })
	})
}

func (c *compiler) between(from, to mark, d *automaton.DFA) *node {
	if from == noMark && to == noMark {
		return c.member(d)
	}
	a := c.atom(fmt.Sprint("w", from, to, " ", d.Key()), 2, func() machine { return &passage{c.regular(d), c, from, to} })
	a.marks = from.set() | to.set()
	return c.choose(a, c.no, c.yes)
}

// A passage runs a DFA from one mark to another.
type passage struct {
	*regular
	c        *compiler
	from, to mark
}

// The states of a passage, after the one before the first mark. The DFA's follow them.
const passedNo, passedYes, inPassage = 1, 2, 3

func (p *passage) step(state int32, symbol byte) int32 {
	if state == 0 && p.from == noMark {
		state = inPassage
	}
	switch m := p.c.markOf(symbol); {
	case state == passedNo || state == passedYes:
	case m == noMark && state != 0:
		return inPassage + p.regular.step(state-inPassage, symbol)
	case m != noMark && m == p.to:
		value, _ := p.output(state)
		return passedNo + int32(value)
	case m != noMark && state == 0:
		return inPassage
	}
	return state
}

func (p *passage) output(state int32) (int, bool) {
	if state == passedNo || state == passedYes {
		return int(state - passedNo), true
	}
	return p.regular.output(max(state-inPassage, 0))
}

// areSameWindow compares two parts of the word by their lengths, where one is within the other. It returns nil for other views.
func (c *compiler) areSameWindow(a, b view) *node {
	areNested := true
	same := c.eachWindow(a, func(x window) *node {
		inner := c.eachWindow(b, func(y window) *node {
			areNested = areNested && (len(a) == 0 || len(b) == 0 || x.from.equals(y.from) || x.to.equals(y.to))
			return c.equal(x.length(), y.length())
		})
		areNested = areNested && inner != nil
		return cmp.Or(inner, c.no)
	})
	if !areNested {
		return nil
	}
	return same
}

// eachIndex calls f with each offset into a window that an index of a slice may mean.
func (c *compiler) eachIndex(w window, index *node, f func(offset sum) *node) *node {
	if index.value == beyond {
		return f(w.length())
	}
	length := c.number(w.length())
	return c.eachSum(index, func(i sum) *node {
		return c.eachSum(c.when(c.nonNegative(i),
			func() *node { return c.call("min", index, length) },
			func() *node { return c.call("max", c.binary("+", index, length), c.constant(0)) },
		), f)
	})
}

// sliceWindow is w[from:to].
func (c *compiler) sliceWindow(w window, from, to *node) *node {
	return c.eachIndex(w, from, func(i sum) *node {
		return c.eachIndex(w, to, func(j sum) *node {
			return c.ifElse(c.nonNegative(j.minus(i)), c.part(w.from.plus(i, 1), w.from.plus(j, 1)), c.constant(""))
		})
	})
}

// symbolOfWindow is the helper at.
func (c *compiler) symbolOfWindow(w window, i sum) *node {
	symbol := func(at sum) func() *node {
		return func() *node {
			return c.ifElse(c.fits(w, at, 1), c.part(at, at.offset(1)), c.constant(""))
		}
	}
	return c.when(c.nonNegative(i), symbol(w.from.plus(i, 1)), symbol(w.to.plus(i, 1)))
}

// fits returns the formula "a window has so many symbols from a position on".
func (c *compiler) fits(w window, at sum, symbols int) *node {
	return c.and(c.nonNegative(at.minus(w.from)), c.nonNegative(w.to.minus(at).offset(-symbols)))
}

// occursAt returns the formula "a pattern of so many symbols stands at a position of a window".
func (c *compiler) occursAt(w window, pattern string, symbols int) func(at sum) *node {
	return func(at sum) *node {
		return c.and(c.fits(w, at, symbols), c.matches(c.viewOf(window{at, c.end()}), "^"+pattern))
	}
}

func (c *compiler) textAt(w window, s string) func(at sum) *node {
	return c.occursAt(w, regexp.QuoteMeta(s), len([]rune(s)))
}

// indexIn is indexOf, or for the direction -1, lastIndexOf.
func (c *compiler) indexIn(w window, s string, direction int) *node {
	index := c.number(c.firstPlace(direction, c.textAt(w, s)).minus(w.from))
	return c.ifElse(c.matches(c.viewOf(w), regexp.QuoteMeta(s)), index, c.constant(-1))
}

// trimmed is trim, of some symbols.
func (c *compiler) trimmed(w window, symbols string) *node {
	kept := oneOf(string(slices.DeleteFunc(slices.Clone(c.alphabet.Symbols()), func(r rune) bool { return strings.ContainsRune(symbols, r) })))
	isKept := c.occursAt(w, kept, 1)
	return c.ifElse(c.matches(c.viewOf(w), kept), c.part(c.firstPlace(1, isKept), c.firstPlace(-1, isKept).offset(1)), c.constant(""))
}

// windowCall applies a function to a part of the word and to further arguments. It returns nil if it cannot.
func (c *compiler) windowCall(name string, v view, args []*node) *node {
	on := func(f func(window) *node) *node { return c.eachWindow(v, f) }
	if name == "trim" && len(args) == 0 {
		spaces := slices.DeleteFunc(slices.Clone(c.alphabet.Symbols()), func(r rune) bool { return !unicode.IsSpace(r) })
		return on(func(w window) *node { return c.trimmed(w, string(spaces)) })
	}
	if len(args) != 1 {
		return nil
	}
	if i, ok := args[0].asSum(); ok && name == "at" {
		return on(func(w window) *node { return c.symbolOfWindow(w, i) })
	}
	s, ok := args[0].text()
	switch {
	case !ok:
	case name == "trim":
		return on(func(w window) *node { return c.trimmed(w, s) })
	case name == "occurrences":
		return on(func(w window) *node {
			return c.countIn(w, fmt.Sprintf("o%q", s), func(w window) *node { return c.countPositions(c.textAt(w, s)) })
		})
	case name == "indexOf" && c.bytesAreSymbols():
		return on(func(w window) *node { return c.indexIn(w, s, 1) })
	case name == "lastIndexOf" && c.bytesAreSymbols():
		return on(func(w window) *node { return c.indexIn(w, s, -1) })
	case name == "split":
		return on(func(w window) *node { return c.fields(w, s) })
	}
	return nil
}
