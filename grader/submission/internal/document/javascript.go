package document

import (
	"slices"
	"strings"
	"unicode/utf8"
)

var javaScriptLanguage = &programLanguage{
	lineComment:  "//",
	literal:      javaScriptLiteral,
	regexpCall:   javaScriptRegexpCall,
	namesLibrary: javaScriptNamesLibrary,
}

// readJavaScript reads TypeScript too.
func readJavaScript(s source) ([]Block, error) { return programBlocks(s, s.text(), javaScriptLanguage) }

func javaScriptLiteral(l *programLexer) *programLiteral {
	const rawTemplate = "String.raw`"
	rest := l.rest()
	switch {
	case strings.HasPrefix(rest, rawTemplate):
		return l.quoted(len(rawTemplate), programQuoting{quote: "`", multiline: true, raw: true, hole: "${"})
	case rest[0] == '`':
		return l.quoted(1, programQuoting{quote: "`", multiline: true, hole: "${", escape: javaScriptEscape})
	case rest[0] == '"' || rest[0] == '\'':
		return l.quoted(1, programQuoting{quote: rest[:1], escape: javaScriptEscape})
	case rest[0] == '/' && javaScriptExpectsValue(l):
		return javaScriptRegexp(l)
	}
	return nil
}

// javaScriptExpectsValue reports whether a slash starts a regexp, and is no division.
func javaScriptExpectsValue(l *programLexer) bool {
	previous := l.token(len(l.tokens) - 1)
	switch {
	case l.startsLine && !strings.HasPrefix(l.rest(), "/ "):
		return true
	case previous.kind == programName:
		return slices.Contains([]string{"return", "case", "default", "yield", "await", "else", "of", "in"}, previous.text)
	}
	return previous.kind == programSign && !previous.closes() && !slices.Contains([]string{"++", "--", "<"}, previous.text)
}

// javaScriptRegexp reads /…/ and its flags. It returns nil if the line ends first.
func javaScriptRegexp(l *programLexer) *programLiteral {
	rest := l.rest()[1:]
	var pattern strings.Builder
	end, inSet := 0, false
	for ; end < len(rest) && rest[end] != '\n' && (inSet || rest[end] != '/'); end++ {
		switch {
		case strings.HasPrefix(rest[end:], `\/`):
			end++
		case rest[end] == '\\' && end+1 < len(rest) && rest[end+1] != '\n':
			pattern.WriteByte('\\')
			end++
		case rest[end] == '[' || rest[end] == ']':
			inSet = rest[end] == '['
		}
		pattern.WriteByte(rest[end])
	}
	l.spend(programTokenSteps + end)
	if !strings.HasPrefix(rest[end:], "/") {
		return nil
	}
	l.advance(1)
	literal := &programLiteral{typed: rest[:end], place: l.place, parts: []string{pattern.String()}, isRegexp: true}
	after := rest[end+1:]
	literal.flags = after[:len(after)-len(strings.TrimLeft(after, "dgimsuvy"))]
	l.advance(end + 1 + len(literal.flags))
	return literal
}

// javaScriptEscape drops the backslash of an escape that JavaScript does not know, as JavaScript does.
func javaScriptEscape(text string) (value string, length int, doubt string) {
	const longest = len(`\u{10FFFF}`)
	switch {
	case text[1] == 'v':
		return "\v", 2, programBackslashDoubt
	case text[1] == '`' || text[1] == '/' || strings.HasPrefix(text, `\${`):
		return text[1:2], 2, ""
	case text[1] == 'x':
		code, found := programHex(text[2:], 2)
		if found {
			return string(code), len(`\x00`), ""
		}
	case strings.HasPrefix(text, `\u{`):
		digits, _, closed := strings.Cut(text[len(`\u{`):min(len(text), longest)], "}")
		code, found := programHex(digits, len(digits))
		if closed && found {
			return string(code), len(`\u{}`) + len(digits), ""
		}
	}
	value, length, doubt = programEscape(text)
	if length == 0 {
		_, size := utf8.DecodeRuneInString(text[1:])
		return text[1 : 1+size], 1 + size, programBackslashDoubt
	}
	return value, length, doubt
}

func javaScriptNamesLibrary(p *program, at int) bool {
	t := p.token(at)
	return t.text == "RegExp" || t.literal != nil && t.literal.isRegexp
}

func javaScriptRegexpCall(p *program, name int) programCall {
	isMethod := p.text(name-1) == "."
	switch method := p.text(name); {
	case method == "RegExp":
		return programCall{pattern: 1, compiles: true}
	case isMethod && method == "test":
		return programCall{pattern: programReceiver, subject: 1, reach: programAnywhere}
	case isMethod && method == "exec":
		return programCall{pattern: programReceiver, subject: 1}
	case isMethod && (method == "match" || method == "matchAll"):
		return programCall{pattern: 1, subject: programReceiver}
	}
	return programCall{}
}
