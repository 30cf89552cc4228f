package regex

import "strings"

// A font is the argument of a command such as \texttt. It does not group, as
// the reader of the page sees no brackets. The lexer follows what it holds, to
// tell where grouping would give another regexp.
type font struct {
	depth    int  // the brackets that are open around it
	leading  bool // it starts its branch
	operands int
	union    bool
}

const fontDoubt = `a font command such as \texttt{…} does not group what it holds. If you mean a group, put ( ) around it`

// openFont reads a font command with its brace.
func (l *lexer) openFont(length int) (token, *Error) {
	if r, whole := l.typewriterSymbol(l.span); whole > 0 {
		if l.alphabet.wide && r != ' ' {
			l.doubt(l.spelling(span{l.start, l.start + whole}) + " was read as the symbol " + string(r) + ", not as an operator")
		}
		return l.symbol(r, whole)
	}
	pair, closed := l.survey().pairs[l.start+length-1]
	if !closed || pair.end >= l.end {
		return l.fail(length, "%s is never closed")
	}
	if pair.end == l.start+length {
		return l.operand(Empty(), length+1), nil
	}
	l.fonts = append(l.fonts, font{depth: len(l.brackets), leading: l.atBranchStart()})
	return l.token(tokenSkip, length), nil
}

// typewriterSymbol reads an operator or a space that is alone in the typewriter
// font, which is how textbooks mark it as a symbol. The length is 0 if there is none.
func (s *source) typewriterSymbol(at span) (symbol rune, length int) {
	i := at.start + len(`\texttt{`)
	if !s.hasPrefix(at, `\texttt{`) && !s.hasPrefix(at, `\mathtt{`) || !s.isAny(span{i + 1, at.end}, "}") {
		return 0, 0
	}
	if r := s.text[i]; s.has(r) && strings.ContainsRune("|*+?()[]. ", r) {
		return r, i + 2 - at.start
	}
	return 0, 0
}

// endsFont reports whether the character at i is the brace that ends a font.
func (l *lexer) endsFont(i int) bool {
	return l.text[i] == '}' && l.surveyed != nil && l.surveyed.fontEnds[i]
}

func (l *lexer) closeFont() token {
	if len(l.fonts) == 0 {
		return l.token(tokenSkip, 1) // it opened inside a range
	}
	f := l.fonts[len(l.fonts)-1]
	l.fonts = l.fonts[:len(l.fonts)-1]
	f.union = f.union && f.operands > 0
	if f.union && !f.leading {
		l.doubt(fontDoubt)
	}
	if last := len(l.fonts) - 1; last >= 0 && l.fonts[last].depth == f.depth {
		l.fonts[last].operands += f.operands
		l.fonts[last].union = l.fonts[last].union || f.union
	}
	if f.depth == len(l.brackets) {
		l.closedFont = f
	}
	return l.token(tokenSkip, 1)
}

// trackFonts takes note of a token that stands in or after a font.
func (l *lexer) trackFonts(t token) {
	closed := l.closedFont
	l.closedFont = font{}
	if closed.operands > 1 && t.kind == tokenRepeat || closed.union && t.kind != tokenUnion && t.kind != tokenClose {
		l.doubt(fontDoubt)
	}
	if len(l.fonts) == 0 {
		return
	}
	switch f := &l.fonts[len(l.fonts)-1]; {
	case f.depth != len(l.brackets):
	case t.kind == tokenOperand || t.kind == tokenClose:
		f.operands++
	case t.kind == tokenUnion:
		f.union = true
	}
}
