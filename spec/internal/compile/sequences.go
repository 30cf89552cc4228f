package compile

import (
	"regexp"
	"slices"

	"rexgrade/grader/automaton"
)

// A sequence is a list whose items belong to positions of the word, in their order. A loop
// over it is first-order logic: mark the position, evaluate the body, and project the mark away.
type sequence struct {
	has, item func(at sum) *node
	// index is nil where the earlier items have to be counted.
	index      func(at sum) *node
	neverEmpty bool
}

func (c *compiler) sequence(s sequence) *node { return c.list(&list{sequence: &s}) }

// numbers returns a range as a sequence. The number i belongs to the position scale × i, so that w[3*i] is beside it.
func (c *compiler) numbers(low, high *node, scale int) *node {
	if h := high.sum; len(h.terms) == 1 && h.terms[0].isCounted != nil && h.terms[0].times == 1 && h.constant < 0 {
		return c.ifElse(c.binary(">=", low, c.constant(0)), c.indexes(&sequence{has: h.terms[0].isCounted}, low, high), c.unknown())
	}
	item := func(at sum) *node { return c.floorOf(at, scale) }
	inWord := c.and(c.binary(">=", low, c.constant(0)), c.binary("<=", c.binary("*", high, c.constant(scale)), c.length(nil)))
	return c.ifElse(c.or(inWord, c.binary(">", low, high)), c.sequence(sequence{
		has: func(at sum) *node {
			isMultiple := c.binary("==", c.binary("%", c.number(at), c.constant(scale)), c.constant(0))
			return c.and(isMultiple, c.and(c.binary(">=", item(at), low), c.binary("<=", item(at), high)))
		},
		item:  item,
		index: func(at sum) *node { return c.binary("-", item(at), low) },
	}), c.unknown())
}

// indexes returns a range of another sequence's indexes, such as 0..len(fields)-1. Each belongs where its item does.
func (c *compiler) indexes(of *sequence, low, high *node) *node {
	item := func(at sum) *node { return c.countFrom(of, 1, at) }
	return c.sequence(sequence{item: item, has: func(at sum) *node {
		return c.and(of.has(at), c.and(c.binary(">=", item(at), low), c.binary("<=", item(at), high)))
	}})
}

// sequenceOf returns a list with the sequence that each window of a view has, or the list as it is if the view is no window.
func (c *compiler) sequenceOf(l list, of func(window) sequence) *node {
	if c.isGeneral {
		withSequence := c.eachWindow(l.of, func(w window) *node {
			own := l
			own.sequence = new(of(w))
			return c.list(&own)
		})
		if withSequence != nil {
			return withSequence
		}
	}
	c.wantsGeneral = true
	return c.list(&l)
}

// piecesOf returns the sequence of the parts that belong to the positions of a window with so many symbols after them.
func (c *compiler) piecesOf(w window, symbols int, item func(at sum) *node) sequence {
	return sequence{
		has: func(at sum) *node { return c.fits(w, at, symbols) }, item: item,
		index: func(at sum) *node { return c.number(at.minus(w.from)) },
	}
}

// endOf returns the first position from one on at which a window ends, or something holds.
func (c *compiler) endOf(w window, from sum, holds func(at sum) *node) sum {
	return c.firstPlace(1, func(at sum) *node { return c.and(c.nonNegative(at.minus(from)), c.or(c.equal(at, w.to), holds(at))) })
}

func (c *compiler) runsOf(w window, symbol string) sequence {
	isSymbol := c.textAt(w, symbol)
	return sequence{
		has: func(at sum) *node {
			return c.and(isSymbol(at), c.not(c.matches(c.viewOf(window{w.from, at}), regexp.QuoteMeta(symbol)+"$")))
		},
		item: func(at sum) *node {
			return c.number(c.endOf(w, at, func(at sum) *node { return c.not(isSymbol(at)) }).minus(at))
		},
	}
}

// fields is split, on a separator that is not empty.
func (c *compiler) fields(w window, separator string) *node {
	word, ok := c.alphabet.Encode(separator)
	if !ok {
		return c.literal([]*node{c.view(c.viewOf(w))})
	}
	// As split finds separators from the left, and never two that overlap, a machine has to follow it.
	afterSeparator := explore(c, automaton.Machine[int]{
		Alphabet: c.alphabet, Classes: c.classesOf(word), Start: len(word),
		Step: func(matched int, symbol byte) int {
			matched, _ = advance(word, matched%len(word), symbol)
			return matched
		},
		Final: func(matched int) bool { return matched == len(word) },
	})
	return c.list(&list{of: c.viewOf(w), separator: separator, sequence: &sequence{
		neverEmpty: true,
		has:        func(at sum) *node { return c.and(c.fits(w, at, 0), c.inWindow(window{w.from, at}, afterSeparator)) },
		item:       func(at sum) *node { return c.part(at, c.endOf(w, at, c.textAt(w, separator))) },
	}})
}

// countFrom counts the items before a position, or for the direction -1, after it.
func (c *compiler) countFrom(s *sequence, direction int, at sum) *node {
	if s.index != nil && direction == 1 {
		return s.index(at)
	}
	return c.countPositions(func(other sum) *node {
		return c.and(c.nonNegative(sum{}.plus(at.minus(other), direction).offset(-1)), s.has(other))
	})
}

// valueAt evaluates a loop's body for the item at a position.
func (c *compiler) valueAt(s *sequence, b body, at sum) *node {
	var index *node
	if b.usesIndex {
		index = c.countFrom(s, 1, at)
	}
	return b.eval(s.item(at), index)
}

// loopSequence applies a loop other than reduce.
func (c *compiler) loopSequence(name string, s *sequence, b body) *node {
	value := func(at sum) *node { return c.valueAt(s, b, at) }
	passes := func(at sum) *node { return c.and(s.has(at), value(at)) }
	switch name {
	case "all":
		return c.not(c.somewhere(func(at sum) *node { return c.and(s.has(at), c.not(value(at))) }))
	case "any":
		return c.somewhere(passes)
	case "none":
		return c.not(c.somewhere(passes))
	case "one":
		return c.and(c.somewhere(passes), c.not(c.somewhere(func(at sum) *node {
			return c.and(passes(at), c.somewhere(func(other sum) *node { return c.and(c.nonNegative(other.minus(at).offset(-1)), passes(other)) }))
		})))
	case "count":
		return c.countPositions(passes)
	case "filter":
		return c.sequence(sequence{has: passes, item: s.item})
	case "map":
		return c.sequence(sequence{has: s.has, item: value, index: s.index})
	}
	f := finders[name]
	at := c.firstPlace(f.direction, passes)
	found := s.item(at)
	if f.givesIndex {
		found = c.countFrom(s, 1, at)
	}
	return c.ifElse(c.somewhere(passes), found, c.nothing())
}

// finders are the loops that stop at an item.
var finders = map[string]struct {
	direction  int
	givesIndex bool
}{"find": {1, false}, "findIndex": {1, true}, "findLast": {-1, false}, "findLastIndex": {-1, true}}

// itemOf is s[i], or else the value that is given for an index out of range.
func (c *compiler) itemOf(s *sequence, i sum, otherwise *node) *node {
	item := func(direction int, passed sum) func() *node {
		return func() *node {
			if passed.equals(sum{}) && s.neverEmpty {
				return s.item(c.firstPlace(direction, s.has))
			}
			isAt := func(at sum) *node {
				return c.and(s.has(at), c.binary("==", c.countFrom(s, direction, at), c.number(passed)))
			}
			return c.ifElse(c.somewhere(isAt), s.item(c.place(isAt)), otherwise)
		}
	}
	return c.when(c.nonNegative(i), item(1, i), item(-1, i.negated().offset(-1)))
}

// sliceOf is s[from:to].
func (c *compiler) sliceOf(s *sequence, from, to *node) *node {
	isFrom := func(index *node, at sum) *node {
		if index.value == beyond {
			return c.no
		}
		return c.eachSum(index, func(i sum) *node {
			return c.when(c.nonNegative(i),
				func() *node { return c.binary(">=", c.countFrom(s, 1, at), index) },
				func() *node { return c.binary("<", c.countFrom(s, -1, at), c.number(i.negated())) })
		})
	}
	return c.sequence(sequence{item: s.item, has: func(at sum) *node {
		return c.and(s.has(at), c.and(isFrom(from, at), c.not(isFrom(to, at))))
	}})
}

// sumOf adds up items that are each one of a few integers. It returns nil if they are not.
func (c *compiler) sumOf(s *sequence) *node {
	var integers []int
	isSummable := true
	c.withMark(func(m mark) *node {
		s.item(c.position(m)).visit(map[*node]bool{}, func(n *node) {
			if i, ok := n.value.(int); ok {
				integers = append(integers, i)
			} else if n.kind != kindTest && n.kind != kindUnknown {
				isSummable = false
			}
		})
		return c.no
	})
	if !isSummable || len(integers) == 0 {
		return nil
	}
	slices.Sort(integers)
	total := c.constant(0)
	for _, i := range integers {
		count := c.countPositions(func(at sum) *node { return c.and(s.has(at), c.binary("==", s.item(at), c.constant(i))) })
		total = c.binary("+", total, c.binary("*", count, c.constant(i)))
	}
	return total
}
