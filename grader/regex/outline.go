package regex

import (
	"slices"
	"unicode"
)

// An outline is a rough reading of a regexp, without its layout. It is enough
// to find ranges, and needs no alphabet, so [Notation.Infer] finds the same ones.
type outline []mark

type markKind uint8

const (
	markEdge markKind = iota // before the first mark and after the last
	markOpen
	markClose
	markUnion
	markSymbol // a letter or a digit
	markEllipsis
	markHyphen
	markDot
	markLayout
	markOther
)

type mark struct {
	kind markKind
	span
	r      rune // the symbol, or the character that spells it
	listed bool // it is quoted or in braces or square brackets, where dots are no operands
}

func (s *source) outline(at span) outline {
	var o outline
	var open []rune // the brackets and fonts
	for at.start < at.end {
		innermost := rune(0)
		if len(open) > 0 {
			innermost = open[len(open)-1]
		}
		m := s.markAt(at, o.kind(len(o)-1), innermost)
		at.start = m.end
		switch {
		case m.kind == markOpen || m.kind == markLayout && m.r == setsFont:
			open = append(open, m.r)
		case m.kind == markClose && len(open) > 0:
			open = open[:len(open)-1]
			if innermost == setsFont {
				m.kind = markLayout
			}
		}
		if m.kind != markLayout {
			m.listed = m.listed || innermost == '{' || innermost == '['
			o = append(o, m)
		}
	}
	return o
}

// markAt returns the mark at the start of at, given the one before and the bracket around it.
func (s *source) markAt(at span, previous markKind, innermost rune) mark {
	r := s.text[at.start]
	m := func(kind markKind, r rune, length int) mark {
		return mark{kind: kind, span: span{at.start, at.start + length}, r: r}
	}
	if length := s.ellipsisLength(at); length > 0 {
		return m(markEllipsis, r, length)
	}
	if symbols, length := s.quoted(at); len(symbols) == 1 {
		quoted := m(markSymbol, symbols[0], length)
		quoted.listed = true
		return quoted
	}
	sets, length := s.command(at)
	if length == 0 && r == '\\' && at.start+1 < at.end {
		sets, length = s.text[at.start+1], 2
		if s.isAny(span{at.start + 1, at.end}, ",;: !") && !s.has(sets) {
			sets = setsNothing
		} else if s.has(sets) || unicode.IsLetter(sets) {
			return m(markOther, r, length)
		}
	}
	word := s.unionWord(at)
	switch afterOperand := previous == markSymbol || previous == markEllipsis; {
	case sets == setsNothing || sets == setsFont:
		return m(markLayout, sets, length)
	case sets == '|':
		return m(markUnion, sets, length)
	case sets == '{':
		return m(markOpen, sets, length)
	case sets == '}':
		return m(markClose, sets, length)
	case length > 0:
		return m(markOther, r, length)
	case afterOperand && word != "" && (word == "U" || !s.spells(word)):
		return m(markUnion, r, len(word))
	case afterOperand && r == 'U' && !s.has(r), r == '|', r == '∪', r == '+':
		return m(markUnion, r, 1)
	case r == ',' && (innermost == '{' || innermost == '[' || !s.has(r)):
		return m(markUnion, r, 1)
	case isSpace(r):
		return m(markLayout, setsNothing, 1)
	case r == '(':
		return m(markOpen, r, s.openerLength(at))
	case s.hasPrefix(at, "[^"):
		return m(markOpen, r, 2)
	case r == '[' || r == '{':
		return m(markOpen, r, 1)
	case r == ')' || r == ']' || r == '}':
		return m(markClose, r, 1)
	case r == '-':
		return m(markHyphen, r, 1)
	case r == '.':
		return m(markDot, r, 1)
	case unicode.IsLetter(r) || unicode.IsDigit(r):
		return m(markSymbol, r, 1)
	}
	return m(markOther, r, 1)
}

func (o outline) kind(i int) markKind {
	if i < 0 || i >= len(o) {
		return markEdge
	}
	return o[i].kind
}

func (o outline) startsBranch(i int) bool {
	kind := o.kind(i - 1)
	return kind == markEdge || kind == markOpen || kind == markUnion
}

func (o outline) endsBranch(i int) bool {
	kind := o.kind(i + 1)
	return kind == markEdge || kind == markClose || kind == markUnion
}

// rangeAt returns the ranges that start at mark i and fill whole branches, and their last mark.
func (o outline) rangeAt(i int) (ellipsis, int) {
	if o.kind(i) != markSymbol || !o.startsBranch(i) {
		return ellipsis{}, i
	}
	e, last := o.hyphenRanges(i)
	if e.ranges == nil {
		e, last = o.ellipsisRanges(i)
	}
	if e.ranges == nil || !o.endsBranch(last) {
		return ellipsis{}, i
	}
	e.span = span{o[i].start, o[last].end}
	return e, last
}

// hyphenRanges reads a-z, or several such as a-zA-Z.
func (o outline) hyphenRanges(i int) (ellipsis, int) {
	e := ellipsis{hyphen: true}
	for o.kind(i) == markSymbol && o.kind(i+1) == markHyphen && o.kind(i+2) == markSymbol && ascends(o[i].r, o[i+2].r) {
		e.ranges = append(e.ranges, [2]rune{o[i].r, o[i+2].r})
		i += 3
	}
	// With nothing between its ends, a-b is more likely the difference of two languages.
	if len(e.ranges) == 1 && e.ranges[0][1] == e.ranges[0][0]+1 {
		return ellipsis{}, i
	}
	return e, i - 1
}

// ellipsisRanges reads a|…|z, or a chain such as a|…|m|…|z.
func (o outline) ellipsisRanges(low int) (ellipsis, int) {
	var e ellipsis
	for len(e.ranges) < maxSymbols {
		dots := low + 1
		if o.kind(dots) == markUnion {
			dots++
		}
		high := dots + 1
		if o.kind(high) == markUnion {
			high++
		}
		if o.kind(dots) != markEllipsis || o.kind(high) != markSymbol || !o.isRange(low, dots, high) {
			break
		}
		e.ranges = append(e.ranges, [2]rune{o[low].r, o[high].r})
		e.plus = e.plus || o[dots-1].r == '+' || o[dots+1].r == '+'
		e.commas = e.commas || o[dots-1].r == ',' || o[dots+1].r == ','
		e.dots = o[dots].r == '.'
		low = high
	}
	return e, low
}

// isRange reports whether an ellipsis can only mean every symbol between two others.
func (o outline) isRange(low, dots, high int) bool {
	if !ascends(o[low].r, o[high].r) {
		return false
	}
	// The symbol before shows the step, unless it ends a range of its own.
	step, distance := rune(0), o[high].r-o[low].r
	if o.kind(low-1) == markUnion && o.kind(low-2) == markSymbol && o.startsBranch(low-2) &&
		o.kind(low-4) != markEllipsis && ascends(o[low-2].r, o[low].r) {
		step = o[low].r - o[low-2].r
	}
	unions := high - low - 2
	switch {
	case step > 1 && distance > step && distance%step == 0:
		return false // 0|2|…|8
	case o[dots].r != '.' || o[low].listed:
		return unions > 0 || o[low].listed || o.kind(low-1) != markEdge
	}
	return distance > 1 && (unions == 2 || step == 1)
}

// strayAt describes the ellipsis at mark i, which is no range. It reports
// false for dots that look like nothing but any symbols.
func (o outline) strayAt(i int) (ellipsis, bool) {
	e := ellipsis{span: o[i].span, dots: o[i].r == '.'}
	if !e.dots {
		e.refused = true
		return e, true
	}
	between := o.kind(i-1) == markSymbol && o.kind(i+1) == markSymbol
	if between && ascends(o[i-1].r, o[i+1].r) && o[i+1].r-o[i-1].r > 1 && o.startsBranch(i-1) && o.endsBranch(i+1) {
		return e, true // (0..9)
	}
	near := o[max(0, i-dotsContext):min(len(o), i+dotsContext)]
	usesDots := slices.ContainsFunc(near, func(m mark) bool {
		return m.kind == markDot || m.kind == markEllipsis && m.end-m.start != e.end-e.start
	})
	e.middle = o.kind(i-1) == markUnion && o.endsBranch(i) && o.kind(i-2) == markSymbol
	if usesDots || e.end-e.start < len("...") && (!e.middle || o.kind(i+2) != markSymbol) {
		return e, false
	}
	if e.middle {
		branch := i - 2
		for o.kind(branch-1) == markSymbol {
			branch--
		}
		e.refused = o.kind(branch-1) == markUnion || o[i].listed
	}
	return e, e.middle || o.kind(i-1) == markSymbol && (between || o.endsBranch(i) && o.kind(i-2) == markSymbol)
}

// dotsContext is how many marks around an ellipsis are searched for other dots.
const dotsContext = 40
