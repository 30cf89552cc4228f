package document

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A texTokenKind is the class of a token of TeX.
type texTokenKind uint8

const (
	texEnd       texTokenKind = iota // there are no more tokens
	texCharacter                     // one character
	texCommand                       // a backslash and a name, or a backslash and one character
	texSpace                         // white space with at most one line end
	texBlankLine                     // white space that ends a paragraph
	texVerb                          // the inside of \verb and its kin
	texListing                       // the inside of a verbatim environment
)

// A texToken is a token of TeX. Its column is 0 where it is not known, as in a macro's body.
type texToken struct {
	text         string
	line, column int32
	kind         texTokenKind
	fromMacro    bool
	// builtIn is true for a command that keeps its own meaning, even if the file redefines it.
	builtIn bool
}

// is reports whether the token is this character or command.
func (t texToken) is(text string) bool {
	return t.text == text && (t.kind == texCharacter || t.kind == texCommand)
}

func (t texToken) isSpace() bool { return t.kind == texSpace || t.kind == texBlankLine }

func (t texToken) place() Place { return Place{Line: int(t.line), Column: int(t.column)} }

// texSource spells tokens as they were typed.
func texSource(tokens []texToken) string {
	var out strings.Builder
	for _, t := range tokens {
		out.WriteString(t.text)
	}
	return strings.TrimSpace(out.String())
}

// texSet makes a set of the words of a text.
func texSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// texMaxLookAhead is how many bytes the lexer searches for the end of a name, of options or of
// \verb. These fit on a line, and the bound keeps a file of unclosed ones from taking quadratic time.
const texMaxLookAhead = 1000

// A texLexer cuts a text into tokens, and drops its comments.
type texLexer struct {
	rest         string
	line, column int32
	// embedded is true for a formula in another format, whose author may not know that % starts a comment.
	embedded bool
	// listings are the environments whose inside is not TeX.
	listings   map[string]bool
	afterSpace bool
	// searched counts the bytes that were looked through for a closing bracket.
	searched int
}

// take removes the next size bytes and makes a token of them.
func (l *texLexer) take(kind texTokenKind, size int) texToken {
	t := texToken{kind: kind, text: l.rest[:size], line: l.line, column: l.column}
	l.rest = l.rest[size:]
	for _, r := range t.text {
		switch {
		case r == '\n' && l.embedded:
			l.line, l.column = l.line+min(l.line, 1), 0
		case r == '\n':
			l.line, l.column = l.line+1, 1
		case l.column > 0:
			l.column++
		}
	}
	return t
}

func (l *texLexer) ahead() string { return l.rest[:min(len(l.rest), texMaxLookAhead)] }

func (l *texLexer) next() texToken {
	for strings.HasPrefix(l.rest, "%") && (!l.embedded || l.afterSpace) {
		l.skipComment()
	}
	r, size := utf8.DecodeRuneInString(l.rest)
	l.afterSpace = unicode.IsSpace(r)
	switch {
	case size == 0:
		return texToken{}
	case l.afterSpace:
		t := l.take(texSpace, len(l.rest)-len(strings.TrimLeftFunc(l.rest, unicode.IsSpace)))
		lineEnds := strings.Count(t.text, "\n")
		if !l.embedded && (lineEnds > 1 || lineEnds == 1 && t.column == 1) {
			t.kind = texBlankLine
		}
		if t.text != " " {
			t.text, t.column = " ", 0
		}
		return t
	case r == '\\' && len(l.rest) > 1:
		return l.command()
	}
	return l.take(texCharacter, size)
}

// skipComment drops a comment, its line end, and the next line's indentation if that line has text.
func (l *texLexer) skipComment() {
	_, after, _ := strings.Cut(l.rest, "\n")
	if text := strings.TrimLeft(after, " \t"); !strings.HasPrefix(text, "\n") {
		after = text
	}
	l.take(texSpace, len(l.rest)-len(after))
}

func (l *texLexer) command() texToken {
	size := len(l.rest) - len(strings.TrimLeftFunc(l.rest[1:], texIsLetter))
	if size == 1 {
		r, width := utf8.DecodeRuneInString(l.rest[1:])
		if unicode.IsSpace(r) {
			t := l.take(texCommand, 1)
			t.text = `\ `
			return t
		}
		size += width
	}
	t := l.take(texCommand, size)
	switch t.text {
	case `\verb`, `\Verb`, `\lstinline`, `\mintinline`, `\url`, `\path`:
		return l.verb(t)
	case `\begin`:
		return l.listing(t)
	case `\lstnewenvironment`, `\DefineVerbatimEnvironment`, `\newtcblisting`, `\excludecomment`:
		if name := l.bracketed('{', '}'); name != "" && l.listings != nil {
			l.listings[strings.Trim(name, "{}")] = t.text != `\excludecomment`
		}
	}
	return t
}

func texIsLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// bracketed returns the next text if it is in these brackets, with them.
func (l *texLexer) bracketed(opening, closing byte) string {
	ahead := l.ahead()
	if ahead == "" || ahead[0] != opening {
		return ""
	}
	depth := 0
	for i := range len(ahead) {
		l.searched++
		switch ahead[i] {
		case opening:
			depth++
		case closing:
			depth--
		}
		if depth == 0 {
			return ahead[:i+1]
		}
	}
	return ""
}

// verb reads the text of \verb and its kin. It returns the command itself if the text has no end.
func (l *texLexer) verb(command texToken) texToken {
	start := *l
	if command.text == `\verb` && strings.HasPrefix(l.rest, "*") {
		l.take(texSpace, 1)
	}
	if command.text != `\verb` {
		l.take(texSpace, len(l.bracketed('[', ']')))
	}
	if command.text == `\mintinline` {
		l.take(texSpace, len(l.bracketed('{', '}')))
	}
	line, _, _ := strings.Cut(l.ahead(), "\n")
	mark, width := utf8.DecodeRuneInString(line)
	size := strings.IndexRune(line[width:], mark)
	if mark == '{' && (command.text != `\verb` || size < 0) {
		size = len(l.bracketed('{', '}')) - len("{}")
	}
	if size < 0 || size+2*width > len(line) || mark == utf8.RuneError || command.text == `\path` && mark != '{' {
		*l = start
		return command
	}
	l.take(texSpace, width)
	t := l.take(texVerb, size)
	l.take(texSpace, width)
	return t
}

// listing reads a verbatim environment. It returns \begin itself if another environment begins.
func (l *texLexer) listing(begin texToken) texToken {
	name := l.bracketed('{', '}')
	shown, isListing := l.listings[strings.Trim(name, "{}")]
	if !isListing {
		return begin
	}
	l.take(texSpace, len(name))
	if !strings.HasPrefix(name, "{verbatim") {
		l.take(texSpace, len(l.bracketed('[', ']')))
	}
	if name == "{minted}" {
		l.take(texSpace, len(l.bracketed('{', '}')))
	}
	inside, _, _ := strings.Cut(l.rest, `\end`+name)
	t := l.take(texListing, len(inside))
	l.take(texSpace, min(len(l.rest), len(`\end`+name)))
	if !shown {
		t.kind, t.text = texSpace, " "
	}
	return t
}
