package regex

import "strings"

// maxSetText bounds the look ahead that tells a set from a group. It leaves
// room to escape every symbol of the largest alphabet.
const maxSetText = 8 * maxSymbols

const onlyBasic = ", and this problem allows only symbols, ε, ∅, union, concatenation and star"

// where returns the symbols of the alphabet that pass a test.
func (l *lexer) where(test func(rune) bool) []rune {
	var symbols []rune
	for _, r := range l.notation.Alphabet.symbols {
		if test(r) {
			symbols = append(symbols, r)
		}
	}
	return symbols
}

// set returns a token for any one of the symbols.
func (l *lexer) set(symbols []rune, length int) (token, *Error) {
	switch {
	case len(symbols) == 0 && l.text[l.start] == '\\':
		return l.fail(length, "%s has no symbol of the alphabet "+l.notation.Alphabet.String())
	case len(symbols) == 1 && length > 2:
		return l.operand(leaf(OpSingleton, symbols...), length), nil
	case l.notation.Basic:
		return l.fail(length, "%s is a set"+onlyBasic)
	case len(symbols) == 0:
		return l.operand(Null(), length), nil
	}
	return l.operand(leaf(OpSet, symbols...), length), nil
}

// scanBrackets reads a set, or opens a group if the brackets hold anything but plain symbols.
func (l *lexer) scanBrackets() (token, *Error) {
	i, end := l.start+1, min(l.end, l.start+maxSetText)
	negated := i < end && l.text[i] == '^'
	if negated {
		i++
	}
	var member [maxSymbols]bool
	add := func(symbols ...rune) {
		for _, r := range symbols {
			if index, ok := l.notation.Alphabet.Index(r); ok {
				member[index] = true
			}
		}
	}
	for first := i; i < end; {
		if l.text[i] == ']' {
			if i == first {
				return l.fail(i+1-l.start, "%s has nothing in it")
			}
			return l.set(l.where(func(r rune) bool { return member[l.notation.Alphabet.index[r]] != negated }), i+1-l.start)
		}
		if l.text[i] == '\\' && i+1 < end {
			if _, length := l.command(span{i, end}); length > 0 {
				break
			}
			if symbols, ok := l.class(l.text[i+1]); ok {
				add(symbols...)
				i += 2
				continue
			}
		}
		low, next := l.setSymbol(i, end)
		if next+1 < end && l.text[next] == '-' && l.text[next+1] != ']' {
			high, after := l.setSymbol(next+1, end)
			if err := l.checkRange(span{i, after}, low, high, negated); err != nil {
				return token{}, err
			}
			add(l.where(func(r rune) bool { return low <= r && r <= high })...)
			i = after
			continue
		}
		if !l.has(low) && !negated && !isSpace(low) && low != ',' {
			if i == first && next < end && l.text[next] == ']' && strings.ContainsRune(".$"+operators, low) {
				return l.fail(next+1-l.start, "%s holds a symbol that is not in the alphabet "+l.notation.Alphabet.String())
			}
			break
		}
		add(low)
		i = next
	}
	if negated {
		return l.fail(2, "%s is never closed")
	}
	return l.open(']', 1), nil
}

// setSymbol returns the symbol that is written at i in a set, and where the next one is.
func (l *lexer) setSymbol(i, end int) (rune, int) {
	if l.text[i] == '\\' && i+1 < end {
		return unescape(l.text[i+1]), i + 2
	}
	return l.text[i], i + 1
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

// scanBraces reads ∅, a count or a set of symbols, or opens a set of words.
func (l *lexer) scanBraces() (token, *Error) {
	inside, length := l.enclosed(l.start, '}')
	if length > 0 && inside == "" {
		return l.operand(Null(), length), nil
	}
	var symbols []rune
	for item := range strings.SplitSeq(inside, ",") {
		if runes := []rune(item); len(runes) == 1 && l.has(runes[0]) {
			symbols = append(symbols, runes[0])
		} else {
			symbols = nil
			break
		}
	}
	if least, most, ok := parseBounds(inside); ok && l.isCount(inside, len(symbols), length) {
		return l.count(least, most, length)
	}
	l.sawSet = true
	if symbols != nil {
		return l.set(l.where(func(r rune) bool { return strings.ContainsRune(string(symbols), r) }), length)
	}
	if l.notation.Basic && strings.Contains(inside, ",") {
		return l.fail(length, "%s is a set"+onlyBasic)
	}
	return l.open('}', 1), nil
}

// isCount decides what braces around one or two numbers are. They hold that
// many symbols, or 0 if they are not a set of symbols.
func (l *lexer) isCount(inside string, symbols, length int) bool {
	words, padded := true, false
	for item := range strings.SplitSeq(inside, ",") {
		_, ok := l.notation.Alphabet.Encode(item)
		words = words && ok && item != ""
		padded = padded || len(item) > 1 && item[0] == '0'
	}
	least, most, _ := parseBounds(inside)
	at := span{l.start, l.start + length}
	switch {
	case !words:
		return true
	case padded, most != Unbounded && least > most:
		return false
	case !l.afterOperand():
		// Only a set can stand here, so a writer who does this does not count in braces.
		return symbols == 2 && l.notation.Braces == "" && l.choose(choiceBraces, at)
	case symbols == 2:
		return l.choose(choiceBraces, at)
	case l.sawSet:
		return l.choose(choiceLoneBraces, at)
	}
	return true
}

// enclosed returns the text, less white space, between the bracket at i and
// the next closer, and the length with both brackets. That is 0 if there is none.
func (l *lexer) enclosed(i int, closer rune) (string, int) {
	var inside strings.Builder
	for j := i + 1; j < min(l.end, i+maxSetText) && l.text[j] != l.text[i]; j++ {
		if l.text[j] == closer {
			return inside.String(), j + 1 - i
		}
		if !isSpace(l.text[j]) {
			inside.WriteRune(l.text[j])
		}
	}
	return "", 0
}
