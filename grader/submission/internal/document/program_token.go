package document

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type programTokenKind uint8

const (
	programEnd programTokenKind = iota // before the first token and after the last
	programName
	programNumber
	programSign
	programString // a string or a /…/
)

type programToken struct {
	kind programTokenKind
	// startsLine is true for the first token of a line, unless a backslash joins it to the line above.
	startsLine bool
	// claimed is true if the token is part of a value that has been dealt with.
	claimed bool
	// text is empty for a string, so that none is taken for a name or a sign.
	text    string
	literal *programLiteral
	place   Place
	// indent is that of the token's line.
	indent int
	// partner is the index of a bracket's other half, and inside that of the
	// nearest bracket around the token. Each is -1 if there is none.
	partner, inside int
}

// A programComment is a comment or a docstring, without its marks.
type programComment struct {
	text  string
	place Place
	// before is the index of the token that follows it.
	before, indent int
	isStarred      bool // its lines may start with a * that is only a margin
}

type programLexer struct {
	*program
	code string
	// at is the offset that has been read up to, and place is its place.
	at         int
	place      Place
	indent     int
	startsLine bool
}

// programLongSigns are the signs of several characters that must not be read as = or + or :.
var programLongSigns = []string{"===", "!==", "==", "!=", "<=", ">=", "=>", "->", "+=", "-=", "*=", "/=", "|=", "&=", "%=", ":=", "::", "++", "--", "**"}

func (p *program) lex(code string) {
	l := &programLexer{program: p, code: code, place: Place{Line: 1, Column: 1}, indent: markdownIndent(code), startsLine: true}
	for l.at < len(code) && p.err == nil {
		rest := l.rest()
		first, size := utf8.DecodeRuneInString(rest)
		switch {
		case first == '\n':
			l.advance(1)
			l.startsLine, l.indent = true, markdownIndent(l.rest())
		case unicode.IsSpace(first):
			l.advance(size)
		case strings.HasPrefix(rest, "\\\n"):
			l.advance(2)
		case l.at == 0 && strings.HasPrefix(rest, "#!"):
			line, _, _ := strings.Cut(rest, "\n")
			l.advance(len(line))
		case strings.HasPrefix(rest, p.language.lineComment):
			l.comment(markdownRunLength(rest, 0), "\n")
		case !p.language.indented && strings.HasPrefix(rest, "/*"):
			l.comment(len("/*"), "*/")
		default:
			l.readToken()
		}
	}
	p.pairBrackets()
}

func (l *programLexer) rest() string { return l.code[l.at:] }

func (l *programLexer) advance(bytes int) {
	for _, c := range l.code[l.at : l.at+bytes] {
		l.place.Column++
		if c == '\n' {
			l.place = Place{Line: l.place.Line + 1, Column: 1}
		}
	}
	l.at += bytes
}

func (l *programLexer) comment(openerLength int, closer string) {
	l.spend(programTokenSteps)
	l.advance(openerLength)
	text, _, closed := strings.Cut(l.rest(), closer)
	comment := programComment{text: text, place: l.place, before: len(l.tokens), indent: l.indent, isStarred: closer == "*/"}
	l.comments = append(l.comments, comment)
	l.advance(len(text))
	if closed && comment.isStarred {
		l.advance(len(closer))
	}
}

func (l *programLexer) readToken() {
	l.spend(programTokenSteps)
	t := programToken{kind: programString, startsLine: l.startsLine, place: l.place, indent: l.indent, partner: -1, inside: -1}
	t.literal = l.language.literal(l)
	if t.literal == nil {
		t.kind, t.text = programWord(l.rest())
		l.advance(len(t.text))
	}
	l.tokens = append(l.tokens, t)
	l.startsLine = false
}

// programWord gives the name, number or sign that text starts with.
func programWord(text string) (programTokenKind, string) {
	length := strings.IndexFunc(text, func(c rune) bool { return c != '_' && c != '$' && !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	if length < 0 {
		length = len(text)
	}
	switch {
	case length > 0 && '0' <= text[0] && text[0] <= '9':
		return programNumber, text[:length]
	case length > 0:
		return programName, text[:length]
	}
	for _, sign := range programLongSigns {
		if sign[0] == text[0] && strings.HasPrefix(text, sign) {
			return programSign, sign
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return programSign, text[:size]
}
