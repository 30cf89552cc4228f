package regex

import (
	"strings"
	"unicode"
)

// commands maps LaTeX's commands to the characters that they set, longest
// first where one starts another. A space stands for a command that sets nothing.
var commands = [...]struct {
	name string
	sets rune
}{
	{`\cup`, '|'}, {`\bigcup`, '|'}, {`\mid`, '|'}, {`\vert`, '|'}, {`\lor`, '|'},
	{`\cdot`, '·'}, {`\circ`, '·'}, {`\bullet`, '·'},
	{`\ast`, '*'}, {`\star`, '*'},
	{`\epsilon`, 'ε'}, {`\varepsilon`, 'ε'}, {`\lambda`, 'ε'}, {`\Lambda`, 'ε'},
	{`\emptyset`, '∅'}, {`\varnothing`, '∅'}, {`\Sigma`, 'Σ'},
	{`\left`, ' '}, {`\right`, ' '}, {`\bigl`, ' '}, {`\bigr`, ' '}, {`\big`, ' '}, {`\quad`, ' '},
	{`\texttt{`, '{'}, {`\mathtt{`, '{'}, {`\mathrm{`, '{'}, {`\mathbf{`, '{'}, {`\text{`, '{'},
	{`\cap`, '∩'}, {`\setminus`, '∩'}, {`\overline`, '¬'}, {`\bar`, '¬'}, {`\neg`, '¬'}, {`\complement`, '¬'},
}

// command returns what the LaTeX command at the start of at sets, and its length.
func (s *source) command(at span) (sets rune, length int) {
	for _, c := range commands {
		if s.hasPrefix(at, c.name) {
			return c.sets, len(c.name)
		}
	}
	return 0, 0
}

// scanEscape reads what starts with a backslash.
func (l *lexer) scanEscape() (token, *Error) {
	switch sets, length := l.command(l.span); sets {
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
		return l.set(l.notation.Alphabet.symbols, length)
	case ' ':
		return l.token(tokenSkip, length), nil
	case '{':
		return l.open('}', length), nil
	case '∩':
		return l.refuse(length, "intersection")
	case '¬':
		return l.refuse(length, "complement")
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
	case r == 'b' || r == 'B':
		return l.refuse(2, "a word boundary, a kind of look-around")
	case l.has(unescape(r)):
		return l.symbol(unescape(r), 2)
	case r == '{' && l.hasPrefix(l.span, `\{\}`):
		return l.operand(Null(), 4), nil
	case r == '{' && l.notation.Basic:
		return l.fail(2, "%s starts a set"+onlyBasic)
	case r == '{':
		return l.open('}', 2), nil
	case r == '}':
		return l.close('}', 2)
	case strings.ContainsRune(",;: !", r):
		return l.token(tokenSkip, 2), nil
	case unicode.IsLetter(r):
		return l.fail(l.nameEnd(l.start+1, l.end)-l.start, "%s is not a known command, nor a symbol of the alphabet")
	}
	return l.symbol(r, 2)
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

// class returns the alphabet's symbols in \d, \w, \s or their opposites.
func (l *lexer) class(letter rune) ([]rune, bool) {
	var member func(rune) bool
	switch letter {
	case 'd', 'D':
		member = isDigit
	case 'w', 'W':
		member = isNameRune
	case 's', 'S':
		member = unicode.IsSpace
	default:
		return nil, false
	}
	return l.where(func(r rune) bool { return member(r) == unicode.IsLower(letter) }), true
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
