package regex

import (
	"slices"
	"unicode"
)

// An ellipsis is a range such as 0|…|9 or (0-9), or dots that may be meant as one.
type ellipsis struct {
	span
	ranges  [][2]rune // the first and last symbol of each; nil if it is no range
	hyphen  bool      // it is written with -
	plus    bool      // its union is +
	commas  bool      // its union is a comma, which is then no symbol of its set
	dots    bool      // it is full stops, which can also be any symbols
	middle  bool      // it is no range, and it is a whole branch after another
	refused bool      // it is no range, and cannot be any symbols either
}

const (
	ellipsisAdvice = "Write a range of symbols as [0-9], write out every choice, or use * to repeat"
	dotsDoubt      = "the dots were not read as \"and so on\". " + ellipsisAdvice
)

// ellipsisLength returns the length of the ellipsis at the start of at, or 0.
func (s *source) ellipsisLength(at span) int {
	if at.start >= at.end {
		return 0
	}
	switch r := s.text[at.start]; {
	case r == '…' || r == '⋯':
		if !s.has(r) {
			return 1
		}
	case r == '·' && s.hasPrefix(at, "···"):
		return 3
	case r == '.' && s.hasPrefix(at, ". . ."):
		return 5
	case r == '.' && s.hasPrefix(at, ".."):
		length := 2
		for s.isAny(span{at.start + length, at.end}, ".") {
			length++
		}
		return length
	case r == '\\':
		if sets, length := s.command(at); sets == '…' {
			return length
		}
	}
	return 0
}

// ascends reports whether two symbols are digits, small letters or capitals, in order.
func ascends(low, high rune) bool {
	both := func(test func(rune) bool) bool { return test(low) && test(high) }
	return low < high && high-low < maxSymbols && (both(unicode.IsDigit) || both(unicode.IsLower) || both(unicode.IsUpper))
}

// mayHaveEllipses is the quick test that spares most texts an outline.
func (s *source) mayHaveEllipses(at span) bool {
	inSet := false
	for ; at.start < at.end; at.start++ {
		switch r := s.text[at.start]; r {
		case '[', ']':
			inSet = r == '['
		case '-':
			if !inSet {
				return true
			}
		case '.', '·', '…', '⋯', '\\':
			if s.ellipsisLength(at) > 0 {
				return true
			}
		}
	}
	return false
}

// findEllipses returns the ellipses of a regexp by where each starts, or nil.
func (s *source) findEllipses(at span) map[int]ellipsis {
	if !s.mayHaveEllipses(at) {
		return nil
	}
	found := map[int]ellipsis{}
	o := s.outline(at)
	for i := 0; i < len(o); i++ {
		if e, last := o.rangeAt(i); e.ranges != nil {
			// Bare numbers such as 1-3 are more often prose than a regexp.
			if !e.hyphen || e.span != s.trim(s.body) {
				found[e.start] = e
			}
			i = last
		} else if o[i].kind == markEllipsis {
			if e, suspect := o.strayAt(i); suspect {
				found[e.start] = e
			}
		}
	}
	if len(found) == 0 {
		return nil
	}
	return found
}

// scanEllipsis reads the range that comes next, if any does, and judges dots that are none.
func (l *lexer) scanEllipsis() (token, bool, *Error) {
	e, ok := l.ellipses[l.start]
	switch {
	case !ok:
		return token{}, false, nil
	case e.ranges == nil:
		return token{}, false, l.judgeStray(e)
	case e.hyphen && l.has('-'):
		if l.previous.kind == tokenOpen || l.previous.kind == tokenUnion {
			l.doubt("- is in the alphabet, so " + l.spelling(e.span) + " was read as symbols. If you mean a range, put it in [ ]")
		}
		return token{}, false, nil
	case e.plus && l.plusRepeats(l.start):
		if e.dots && l.notation.Plus != "" {
			l.doubt(dotsDoubt)
			return token{}, false, nil
		}
		_, err := l.fail(e.end-e.start, "%s is no range, because + means one or more here. "+ellipsisAdvice)
		return token{}, false, err
	}
	symbols, err := l.symbolsIn(e)
	if err != nil {
		return token{}, false, err
	}
	t, err := l.set(symbols, e.end-e.start)
	return t, true, err
}

// judgeStray refuses or doubts an ellipsis that is no range.
func (l *lexer) judgeStray(e ellipsis) *Error {
	switch {
	case !e.dots, e.refused && !l.has('.') && l.notation.Dot != DotAny && l.previous.kind == tokenUnion:
		_, err := l.refuseEllipsis(e.span)
		return err
	case e.middle, l.notation.Dot != DotAny && !l.has('.'):
		l.doubt(dotsDoubt)
	}
	return nil
}

func (l *lexer) refuseEllipsis(at span) (token, *Error) {
	return token{}, syntaxError(at.start, at.end, "it is not clear what %s stands for. %s", l.spelling(at), ellipsisAdvice)
}

// symbolsIn returns the symbols of the alphabet in the ranges of e.
func (l *lexer) symbolsIn(e ellipsis) ([]rune, *Error) {
	for _, ends := range e.ranges {
		if err := l.checkRange(e.span, ends[0], ends[1], false); err != nil {
			return nil, err
		}
	}
	return l.where(func(r rune) bool {
		return slices.ContainsFunc(e.ranges, func(ends [2]rune) bool { return ends[0] <= r && r <= ends[1] })
	}), nil
}
