package regex

import (
	"strings"
	"unicode"
)

// scanCommand reads a LaTeX command.
func (l *lexer) scanCommand(sets rune, length int) (token, *Error) {
	switch sets {
	case '|':
		return l.token(tokenUnion, length), nil
	case '·':
		return l.token(tokenConcat, length), nil
	case '*':
		return l.repetition(0, Unbounded, length), nil
	case 'ε':
		return l.operand(Empty(), length), nil
	case '∅':
		return l.operand(Null(), length), nil
	case 'Σ':
		return l.set(l.alphabet.symbols, length)
	case '␣':
		return l.symbol(' ', length)
	case '{', '}':
		return l.scanEscaped(sets, length)
	case '…':
		return l.refuseEllipsis(span{l.start, l.start + length})
	case '∩':
		return l.refuse(length, "intersection")
	case '¬':
		return l.refuse(length, "complement")
	case setsFont:
		return l.openFont(length)
	}
	return l.token(tokenSkip, length), nil
}

// scanEscape reads what starts with a backslash.
func (l *lexer) scanEscape() (token, *Error) {
	if sets, length := l.command(l.span); length > 0 {
		return l.scanCommand(sets, length)
	}
	if l.start+1 == l.end {
		return l.fail(1, "%s has nothing after it")
	}
	r := l.text[l.start+1]
	if symbols, ok := l.class(r); ok {
		return l.set(symbols, 2)
	}
	switch {
	case '1' <= r && r <= '9', l.hasPrefix(l.span, `\k<`):
		return l.refuse(2, "a back-reference")
	case r == 'b' && (l.atWordStart() || l.atWordEnd(l.start+2)):
		return l.token(tokenSkip, 2), nil // a search finds whole words by it
	case r == 'b' || r == 'B':
		return l.refuse(2, "a word boundary, a kind of look-around")
	case r == 'A' && l.atWordStart():
		return l.startAnchor(2), nil
	case (r == 'Z' || r == 'z') && l.atWordEnd(l.start+2):
		return l.endAnchor(2), nil
	}
	return l.scanEscaped(r, 2)
}

// scanEscaped reads r after a backslash: the symbol, if the alphabet has it.
func (l *lexer) scanEscaped(r rune, length int) (token, *Error) {
	alone := l.start+length == l.end || !unicode.IsLetter(l.text[l.start+length])
	switch {
	case l.has(unescape(r)):
		return l.symbol(unescape(r), length)
	case r == '{':
		return l.scanEscapedBrace(length)
	case r == '}':
		return l.close('}', length)
	case r == '*':
		return l.repetition(0, Unbounded, length), nil
	case r == '|':
		return l.token(tokenUnion, length), nil
	case r == 'e' && alone:
		return l.operand(Empty(), length), nil
	case r == 'O' && alone:
		return l.operand(Null(), length), nil
	case r == '$' && l.isWholeBranch(length):
		return l.operand(Empty(), length), nil
	case strings.ContainsRune(",;: !", r):
		return l.token(tokenSkip, length), nil
	case unicode.IsLetter(r):
		return l.fail(l.nameEnd(l.start+1, l.end)-l.start, "%s is not a known command, nor a symbol of the alphabet")
	}
	return l.symbol(r, length)
}

// unescape returns the symbol that a backslash and r stand for.
func unescape(r rune) rune {
	switch r {
	case 'n':
		return '\n'
	case 't':
		return '\t'
	case 'r':
		return '\r'
	}
	return r
}
