package regex

import (
	"strings"
	"unicode"
)

// operators are the characters that can be operators when the alphabet has them.
const operators = `|∪*+?()[{^\·⁺` + superscripts

// repetitionSigns are the characters that start a repetition, other than a brace.
const repetitionSigns = `*+?^⁺` + superscripts

type tokenKind uint8

const (
	tokenEnd     tokenKind = iota
	tokenOperand           // a symbol, a set, a name, ε or ∅
	tokenUnion
	tokenConcat
	tokenRepeat
	tokenOpen
	tokenClose
	tokenSkip // white space, LaTeX's layout and fonts, and anchors
)

type token struct {
	kind  tokenKind
	named bool // the operand is a named part
	span
	operand     *Regexp
	least, most int
}

// A lexer turns the characters of one regexp or named part into tokens.
type lexer struct {
	*parser
	span         // what is left to read
	visible  int // how many of the definitions stand above
	previous token
	brackets []bracket        // those that are open
	fonts    []font           // those that are open
	ellipses map[int]ellipsis // by where each starts

	ignoresCase bool // a letter stands for its capital and its small form
	anchored    bool // a branch began with ^
	sawSet      bool // braces have stood where only a set can
	nameRun     int  // the end of a run of letters that is all names
	closedFont  font // the one that closed since the previous token
	spacing     spacing
	bare        bareBrackets
}

// newLexer returns a lexer for the regexp or a named part, less what is wrapped around it.
func (p *parser) newLexer(at span, visible int) lexer {
	inside := p.unwrap(at)
	for _, doubt := range inside.doubts {
		p.doubt(doubt)
	}
	l := lexer{parser: p, span: inside.span, visible: visible, ignoresCase: inside.ignoresCase}
	l.spacing.literal = p.has(' ') && (inside.slashed || p.isAnchored(inside.span))
	l.ellipses = p.findEllipses(inside.span)
	l.bare = p.findLastClosers(inside.span)
	return l
}

// next returns the next token that means something.
func (l *lexer) next() (token, *Error) {
	for l.start < l.end {
		t, err := l.scan()
		if err != nil {
			return t, err
		}
		l.start = t.end
		if t.kind == tokenSkip {
			continue
		}
		if l.spacing.skipped {
			l.doubtSkippedSpace(t)
		}
		if l.fonts != nil {
			l.trackFonts(t)
		}
		l.previous = t
		return t, nil
	}
	end := token{span: span{l.end, l.end}}
	if l.spacing.skipped {
		l.doubtSkippedSpace(end)
	}
	return end, nil
}

func (l *lexer) token(kind tokenKind, length int) token {
	return token{kind: kind, span: span{l.start, l.start + length}}
}

func (l *lexer) operand(r *Regexp, length int) token {
	t := l.token(tokenOperand, length)
	t.operand = r
	r.setSpan(t.span)
	return t
}

func (l *lexer) repetition(least, most, length int) token {
	t := l.token(tokenRepeat, length)
	t.least, t.most = least, most
	return t
}

// fail returns an error about the next characters, which take the place of %s.
func (l *lexer) fail(length int, message string) (token, *Error) {
	at := span{l.start, min(l.start+length, l.end)}
	return token{}, syntaxError(at.start, at.end, "%s", strings.Replace(message, "%s", l.spelling(at), 1))
}

func (l *lexer) refuse(length int, what string) (token, *Error) {
	return l.fail(length, "%s is "+what+", which is not part of a regular expression here")
}

func (l *lexer) scan() (token, *Error) {
	r := l.text[l.start]
	if isSpace(r) {
		return l.scanSpace(r)
	}
	if l.ellipses != nil {
		if t, ok, err := l.scanEllipsis(); ok || err != nil {
			return t, err
		}
	}
	if t, ok, err := l.scanName(); ok || err != nil {
		return t, err
	}
	switch r {
	case '|', '∪':
		l.doubtOperator("union")
		return l.token(tokenUnion, 1), nil
	case '·':
		return l.token(tokenConcat, 1), nil
	case '*', '+', '?':
		return l.scanSign(r)
	case '⁺':
		return l.repetition(1, Unbounded, 1), nil
	case '(':
		return l.scanGroup()
	case ')':
		if l.has(r) && l.closerIsSymbol() {
			return l.symbol(r, 1)
		}
		return l.close(r, 1)
	case '[':
		return l.scanBrackets()
	case '{':
		return l.scanBraces()
	case ']', '}':
		if l.endsFont(l.start) {
			return l.closeFont(), nil
		}
		if l.within(r) || !l.has(r) {
			return l.close(r, 1)
		}
	case ',':
		if l.within('}') {
			return l.token(tokenUnion, 1), nil
		}
	case '^':
		return l.scanCaret()
	case '\\':
		return l.scanEscape()
	case '$':
		return l.scanDollar()
	}
	if r > unicode.MaxASCII && strings.ContainsRune(superscripts, r) {
		return l.scanSuperscript()
	}
	return l.scanSymbol(r)
}

// scanSign reads *, + or ?.
func (l *lexer) scanSign(r rune) (token, *Error) {
	if l.has(r) && l.signIsSymbol(r) {
		return l.symbol(r, 1)
	}
	l.doubtOperator("an operator")
	switch before := l.previous; {
	case r == '*':
		return l.repetition(0, Unbounded, 1), nil
	case r == '+' && l.plusRepeats(l.start):
		return l.repetition(1, Unbounded, 1), nil
	case r == '+':
		return l.token(tokenUnion, 1), nil
	case before.kind == tokenRepeat && before.least > 0 && before.end == l.start && l.choose(choiceLazy, span{before.start, l.start + 1}):
		return l.token(tokenSkip, 1), nil
	}
	return l.repetition(0, 1, 1), nil
}

// plusRepeats reports whether the + at i means one or more in this reading.
func (l *lexer) plusRepeats(i int) bool { return l.choose(choicePlus, span{i, i + 1}) }
