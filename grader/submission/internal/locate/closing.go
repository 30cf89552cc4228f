package locate

import (
	"cmp"
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/document"
)

// This file decides which of the open nodes a label closes.

// closeForName closes the nodes that a problem's name ends.
func (o *outliner) closeForName(l *line) {
	if l.block.Kind == document.Heading {
		o.closeHeading(l.block.Level, step{})
	}
	if i := slices.IndexFunc(o.open, func(n *node) bool { return n.problem >= 0 }); i > 0 && l.block.Kind != document.Value {
		o.open = o.open[:i]
	} else if o.top().problem >= 0 && o.top().opening.block.Kind == document.Value {
		o.open = o.open[:len(o.open)-1]
	}
}

// closeHeading closes the nodes that a heading ends: those of its rank or
// lower, and those without a heading, unless a problem's number stands above its part's.
func (o *outliner) closeHeading(level int, s step) {
	level = max(level, 1)
	// A function ends only other functions, and the next number ends the heading before it, whatever their sizes.
	i := slices.IndexFunc(o.open, func(n *node) bool {
		return n.level >= level && level >= document.FunctionLevel || o.Inferred && n.level > 0 && follows(s, n) && n.word == s.word && n.marks == s.marks
	})
	if i > 0 {
		o.open = o.open[:i]
	}
	for len(o.open) > 1 && level < document.FunctionLevel && i < 0 {
		n := o.top()
		isPartOf := s.numbering != unnumbered && s.numbering != digits && senses[s.word] != senseProblem && n.numbering == digits
		if n.level > 0 && n.level < level || isPartOf && (n.level == level || n.level == 0 && n.isMajor()) ||
			n.level == level && senses[s.word] == senseAnswer && senses[n.word] == senseProblem && n.text == s.text {
			return
		}
		o.open = o.open[:len(o.open)-1]
	}
}

// isSameNumber reports whether two steps are one, though one may be in roman numerals.
func (s step) isSameNumber(other step) bool {
	isNumber := func(n numbering) bool { return n == digits || n == romans }
	return s.value == other.value && (s.numbering == other.numbering || isNumber(s.numbering) && isNumber(other.numbering))
}

func follows(s step, n *node) bool { return n.numbering == s.numbering && n.value+1 == s.value }

// closeFor closes the nodes that a label ends. It returns how many of its steps are open already.
func (o *outliner) closeFor(l *line, h head, steps []step) (reopened int) {
	first := steps[0]
	reopened = o.reopen(steps)
	if reopened > 0 || l.block.Kind == document.Heading {
		return reopened
	}
	// "Problem 4" may stand right above the number that a textbook gives it.
	if n := o.top(); n.isMajor() && len(n.lines) == 1 && len(steps) > 1 && steps[1].numbering == digits && !follows(first, n) {
		return 0
	}
	c := closing{outliner: o, line: l, first: first, floor: 1}
	// Only a label with the heading's own word can end a heading's node.
	for i, n := range o.open {
		if n.level > 0 && (n.word == "" || n.word != first.word) && (len(steps) == 1 && !first.isMajor() || !follows(first, n)) {
			c.floor = i + 1
		}
	}
	definesPart := strings.HasPrefix(l.text[l.skipBlanks(h.end()):], "=")
	var sibling int
	switch {
	case first.isMajor() && !definesPart:
		sibling = cmp.Or(c.deepest(c.looksTheSame), c.outermost(func(n *node) bool { return senses[n.word] != sensePart }))
	case len(steps) > 1 && first.numbering == digits && l.block.Label == "":
		sibling = c.siblingOfCompound(steps[1])
	default:
		sibling = c.sibling()
	}
	if sibling > 0 {
		o.open = o.open[:sibling]
	}
	for len(o.open) > c.floor && c.isOutside(o.top()) {
		o.open = o.open[:len(o.open)-1]
	}
	return 0
}

// reopen goes back to the open nodes that a label repeats, and returns their
// number: "2.1" continues the open "2", and "Answer 2" the open "Question 2".
func (o *outliner) reopen(steps []step) int {
	first := steps[0]
	for i := len(o.open) - 1; i > 0; i-- {
		n := o.open[i]
		repeats := n.isSameNumber(first) && (len(steps) > 1 || first.isMajor() && n.isMajor())
		if !repeats || n.parent.numbering == digits && !n.isMajor() {
			continue
		}
		reopened := 1
		for reopened < len(steps)-1 && i+reopened < len(o.open) && o.open[i+reopened].text == steps[reopened].text {
			reopened++
		}
		o.open = o.open[:i+reopened]
		return reopened
	}
	return 0
}

// A closing is the search for the open node that a label takes the place of.
// Its methods give a node by its position among the open ones, or 0 for none.
type closing struct {
	*outliner
	line  *line
	first step
	// floor is the position of the outermost node that the label can close.
	floor int
}

func (c closing) deepest(test func(*node) bool) int {
	for i := len(c.open) - 1; i >= c.floor; i-- {
		if test(c.open[i]) {
			return i
		}
	}
	return 0
}

func (c closing) outermost(test func(*node) bool) int {
	for i := c.floor; i < len(c.open); i++ {
		if test(c.open[i]) {
			return i
		}
	}
	return 0
}

// sibling finds the node before a label such as "(b)". The surest signs come first.
func (c closing) sibling() int {
	first := c.first
	return cmp.Or(
		c.deepest(func(n *node) bool { return c.looksTheSame(n) && follows(first, n) && c.isAligned(n) }),
		c.deepest(func(n *node) bool {
			dropsItsWord := n.isMajor() && c.isAligned(n) && !slices.ContainsFunc(c.open, c.looksTheSame)
			return follows(first, n) && c.sharesList(n) && (n.word == first.word || dropsItsWord)
		}),
		c.deepest(func(n *node) bool { return c.looksTheSame(n) && c.isAligned(n) }),
		c.deepest(func(n *node) bool {
			return c.looksTheSame(n) && c.sharesList(n) && (first.value > 1 || c.line.depth < n.opening.depth)
		}),
		c.deepest(func(n *node) bool {
			return n.numbering == first.numbering && n.numbering != digits && n.word == first.word && c.isAligned(n)
		}),
		// Letters are never nested in the same letters, so these are the answers to a list of questions.
		c.deepest(func(n *node) bool { return n == c.top() && c.looksTheSame(n) && n.numbering != digits && n.value > 1 }),
		c.outermost(c.isAnsweredEntry),
	)
}

// siblingOfCompound finds the node before a label such as "2.1" or "2b".
func (c closing) siblingOfCompound(second step) int {
	return cmp.Or(
		c.deepest(func(n *node) bool { return follows(c.first, n) && n.parent.numbering != digits }),
		c.outermost(func(n *node) bool {
			return n.numbering == digits && senses[n.word] != sensePart && (!n.isMajor() || second.numbering != digits)
		}),
		c.outermost(c.isAnsweredEntry),
	)
}

func (c closing) looksTheSame(n *node) bool {
	return n.numbering == c.first.numbering && n.word == c.first.word && (n.marks == c.first.marks || c.first.word != "")
}

// sharesList reports whether the format leaves it open that the label and a node are in one list.
func (c closing) sharesList(n *node) bool {
	level, other := c.line.block.Level, n.opening.block.Level
	return level == 0 || other == 0 || level == other || c.line.block.Kind != document.Item
}

func (c closing) isAligned(n *node) bool {
	return max(c.line.depth-n.opening.depth, n.opening.depth-c.line.depth) < 2
}

func (c closing) isAnsweredEntry(n *node) bool {
	return n.isEntry() && (n.numbering == unnumbered || c.first.numbering == digits) && hasOperator(n.opening.rest()) && c.line.depth <= n.opening.depth
}

// isOutside reports whether the label stands outside a node, though it is not that node's sibling.
func (c closing) isOutside(n *node) bool {
	isNumber := c.first.numbering == digits
	if n.numbering == bullets && (c.line.depth <= n.opening.depth || isNumber && c.first.value > 1) {
		return true
	}
	return isNumber && n.numbering != digits && c.line.depth+1 < n.opening.depth && !n.isMajor()
}
