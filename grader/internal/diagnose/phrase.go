package diagnose

import (
	"fmt"
	"strings"

	"rexgrade/grader/regex"
)

// A style is how a student writes, so that a repair is written the same way.
type style struct {
	union, gap, empty string
	// plus and optional are the signs of those loops, or "" if they are to be written out.
	plus, optional string
	usesSets       bool
}

func styleOf(d *document, notation regex.Notation) style {
	s := style{union: "|", empty: regex.Empty().Format(notation.Alphabet)}
	if notation.Plus == regex.PlusRepeat && !notation.Basic && !notation.Alphabet.Has('+') && !notation.Alphabet.Has('?') {
		s.plus, s.optional = "+", "?"
	}
	if d.copies != nil && !notation.Alphabet.Has(' ') {
		s.gap = " " // names must not run together
	}
	for _, n := range d.nodes {
		switch {
		case n.op == regex.OpSet:
			s.usesSets = true
		case n.op == regex.OpEmpty && n.isWritten && n.Start >= d.root.Start && d.copies == nil:
			s.empty = n.text
		case n.op == regex.OpUnion:
			between := d.between(n.kids[0], n.kids[1])
			if between != "" && strings.Trim(between, " |∪U+") == "" {
				s.union = between
			}
		case n.isBounded(1, regex.Unbounded) && strings.HasSuffix(n.text, "^+"):
			s.plus = "^+"
		case n.isBounded(1, regex.Unbounded) && strings.HasSuffix(n.text, "+"):
			s.plus = "+"
		case n.isBounded(0, 1) && strings.HasSuffix(n.text, "?"):
			s.optional = "?"
		}
	}
	return s
}

// print spells a node for a place that needs it to bind so tightly.
func (s *style) print(n *node, needs uint8) string {
	text, binds := s.spell(n)
	if binds < needs {
		return "(" + text + ")"
	}
	return text
}

func (s *style) spell(n *node) (text string, binds uint8) {
	switch {
	case n.isWritten:
		return n.text, n.binds
	case n.op == regex.OpEmpty:
		return s.empty, bindsAtom
	case n.isLoop():
		return s.spellLoop(n)
	case len(n.kids) == 1:
		return s.spell(n.kids[0])
	}
	parts, separator := make([]string, len(n.kids)), s.gap
	if n.op == regex.OpUnion {
		separator = s.union
	}
	for i, kid := range n.kids {
		parts[i] = s.print(kid, bindsOf(n.op))
	}
	return strings.Join(parts, separator), bindsOf(n.op)
}

func (s *style) spellLoop(n *node) (text string, binds uint8) {
	kid := n.kids[0]
	atom := s.print(kid, bindsAtom)
	switch {
	case n.isBounded(0, regex.Unbounded):
		return atom + "*", bindsPostfix
	case n.isBounded(1, regex.Unbounded) && s.plus != "":
		return atom + s.plus, bindsPostfix
	case n.isBounded(1, regex.Unbounded):
		return s.print(kid, bindsConcat) + s.gap + atom + "*", bindsConcat
	case n.isBounded(0, 1) && s.optional != "":
		return atom + s.optional, bindsPostfix
	case n.isBounded(0, 1):
		return s.print(kid, bindsUnion) + s.union + s.empty, bindsUnion
	case n.most == regex.Unbounded:
		return fmt.Sprintf("%s{%d,}", atom, n.least), bindsPostfix
	case n.least == n.most:
		return fmt.Sprintf("%s{%d}", atom, n.least), bindsPostfix
	}
	return fmt.Sprintf("%s{%d,%d}", atom, n.least, n.most), bindsPostfix
}
