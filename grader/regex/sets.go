package regex

import "strings"

// maxSetText bounds the look ahead that tells a set from a group. It leaves
// room to escape every symbol of the largest alphabet.
const maxSetText = 8 * maxSymbols

const onlyBasic = ", and this problem allows only symbols, ε, ∅, union, concatenation and star"

// where returns the symbols of the alphabet that pass a test.
func (l *lexer) where(test func(rune) bool) []rune {
	symbols := make([]rune, 0, maxSymbols)
	for _, r := range l.notation.Alphabet.symbols {
		if test(r) {
			symbols = append(symbols, r)
		}
	}
	return append([]rune(nil), symbols...)
}

// set returns a token for any one of the symbols.
func (l *lexer) set(symbols []rune, length int) (token, *Error) {
	switch {
	case len(symbols) == 0 && l.text[l.start] == '\\':
		return l.fail(length, "%s has no symbol of the alphabet "+l.notation.Alphabet.String())
	case len(symbols) == 1 && length > 2:
		return l.operand(l.leaf(OpSingleton, symbols), length), nil
	case l.notation.Basic:
		return l.fail(length, "%s is a set"+onlyBasic)
	case len(symbols) == 0:
		return l.operand(Null(), length), nil
	}
	return l.operand(l.leaf(OpSet, symbols), length), nil
}

// scanBrackets reads a set or the symbol [, or opens a group if the brackets hold anything but plain symbols.
func (l *lexer) scanBrackets() (token, *Error) {
	if member, length := l.posixClass(l.span); length > 0 {
		return l.set(l.where(member), length)
	}
	if l.has('[') && l.squareBracketIsSymbol() {
		return l.symbol('[', 1)
	}
	i, end := l.start+1, min(l.end, l.start+maxSetText)
	negated := i < end && l.text[i] == '^'
	if negated {
		i++
	}
	var member membership
	commas := false
	for first := i; i < end; {
		if l.text[i] == ']' {
			if i == first {
				return l.fail(i+1-l.start, "%s has nothing in it"+l.escapeAdvice('['))
			}
			if l.has('[') && l.spells(string(l.text[l.start+1:i])) {
				l.doubtOperator("the start of a set")
			}
			if comma, ok := l.alphabet.Index(','); ok && commas {
				member[comma] = false
			}
			return l.set(l.members(&member, negated), i+1-l.start)
		}
		commas = commas || l.ellipses[i].commas
		next, err := l.setItem(span{i, end}, negated, &member)
		if err != nil {
			return token{}, err
		}
		if next == i {
			low, after := l.setSymbol(i, end)
			if i == first && l.isAny(span{after, end}, "]") && strings.ContainsRune(".$"+operators, low) {
				return l.fail(after+1-l.start, "%s holds a symbol that is not in the alphabet "+l.alphabet.String())
			}
			break
		}
		i = next
	}
	if negated {
		return l.fail(2, "%s is never closed")
	}
	l.doubtOperator("the start of a group")
	return l.open(']', 1), nil
}

// A membership says, by their indices, which symbols of the alphabet a set lists.
type membership [maxSymbols]bool

// members returns the symbols that a set lists, or all the others.
func (l *lexer) members(member *membership, negated bool) []rune {
	for i := 0; l.ignoresCase && i < l.alphabet.Len(); i++ {
		if member[i] {
			l.include(member, l.eitherCase(l.alphabet.symbols[i]))
		}
	}
	var symbols [maxSymbols]rune
	count := 0
	for i, r := range l.alphabet.symbols {
		symbols[uint8(count)] = r
		count += one(member[i] != negated)
	}
	return append([]rune(nil), symbols[:count]...)
}

func (l *lexer) include(member *membership, symbols []rune) {
	for _, r := range symbols {
		index, _ := l.alphabet.Index(r)
		member[index] = true
	}
}

// setItem includes the symbols of the class, range or symbol at the start of at,
// and returns where the next item is. That is at.start if no set can hold this one.
func (l *lexer) setItem(at span, negated bool, member *membership) (int, *Error) {
	i, end := at.start, at.end
	if isInClass, length := l.posixClass(at); length > 0 {
		l.include(member, l.where(isInClass))
		return i + length, nil
	}
	if e := l.ellipses[i]; e.ranges != nil && !e.hyphen && e.end <= end {
		symbols, err := l.symbolsIn(e)
		l.include(member, symbols)
		return e.end, err
	}
	if e := l.ellipses[i]; e.refused {
		_, err := l.refuseEllipsis(e.span)
		return i, err
	}
	if l.text[i] == '\\' && i+1 < end {
		if _, length := l.command(at); length > 0 {
			return i, nil
		}
		if symbols, ok := l.class(l.text[i+1]); ok {
			l.include(member, symbols)
			return i + 2, nil
		}
	}
	low, next := l.setSymbol(i, end)
	if high, after := l.rangeEnd(low, span{next, end}); after > next {
		for index, r := range l.alphabet.symbols {
			if low <= r && r <= high {
				member[index] = true
			}
		}
		return l.skipSeparators(span{after, end}), l.checkRange(span{i, after}, low, high, negated)
	}
	if index, ok := l.alphabet.Index(low); ok {
		member[index] = true
		return l.skipSeparators(span{next, end}), nil
	}
	if negated || isSpace(low) || low == ',' {
		return next, nil
	}
	return i, nil
}

// rangeEnd reads the -z or ..z that makes a range of the symbol before it, and
// returns its symbol and its end. That is at.start if there is no range.
func (s *source) rangeEnd(low rune, at span) (rune, int) {
	if at.start+1 < at.end && s.text[at.start] == '-' && s.text[at.start+1] != ']' {
		return s.setSymbol(at.start+1, at.end)
	}
	if i := at.start + s.ellipsisLength(at); i > at.start && i < at.end {
		if high, after := s.setSymbol(i, at.end); ascends(low, high) {
			return high, after
		}
	}
	return 0, at.start
}

// skipSeparators returns the start of at, less any commas and spaces after a quoted symbol.
func (s *source) skipSeparators(at span) int {
	if s.isQuote(s.text[at.start-1]) {
		for s.isAny(at, ", ") {
			at.start++
		}
	}
	return at.start
}

// setSymbol returns the symbol that is written at i in a set, and where the next one is.
func (s *source) setSymbol(i, end int) (rune, int) {
	if s.text[i] == '\\' && i+1 < end {
		return unescape(s.text[i+1]), i + 2
	}
	if symbols, length := s.quoted(span{i, end}); len(symbols) == 1 {
		return symbols[0], i + length
	}
	return s.text[i], i + 1
}

func (l *lexer) checkRange(at span, low, high rune, negated bool) *Error {
	if low > high {
		return syntaxError(at.start, at.end, "the range %s runs backwards", l.spelling(at))
	}
	for _, r := range [...]rune{low, high} {
		if !negated && !l.has(r) {
			return syntaxError(at.start, at.end, "%c, in the range %s, is not in the alphabet %v", r, l.spelling(at), l.notation.Alphabet)
		}
	}
	return nil
}
