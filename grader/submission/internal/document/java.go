package document

import "strings"

var javaLanguage = &programLanguage{
	lineComment:  "//",
	replacesAll:  true,
	literal:      javaLiteral,
	regexpCall:   javaRegexpCall,
	namesLibrary: javaNamesLibrary,
}

func readJava(s source) ([]Block, error) { return programBlocks(s, s.text(), javaLanguage) }

func javaLiteral(l *programLexer) *programLiteral {
	rest := l.rest()
	switch {
	case strings.HasPrefix(rest, `"""`):
		q := programQuoting{quote: `"""`, multiline: true, escape: javaEscape}
		literal := l.quoted(len(q.quote), q)
		if l.err == nil {
			literal.parts, _ = q.decode(javaTextBlock(literal.typed))
		}
		return literal
	case rest[0] == '"' || rest[0] == '\'':
		return l.quoted(1, programQuoting{quote: rest[:1], escape: javaEscape})
	}
	return nil
}

// javaTextBlock removes the first line end of a text block, its margin, and the spaces that end its lines.
func javaTextBlock(typed string) string {
	first, rest, found := strings.Cut(typed, "\n")
	if !found || strings.TrimSpace(first) != "" {
		return typed
	}
	lastLine := rest[strings.LastIndexByte(rest, '\n')+1:]
	margin := len(lastLine) - len(strings.TrimLeft(lastLine, " \t"))
	for line := range strings.Lines(rest) {
		if strings.TrimSpace(line) != "" {
			margin = min(margin, len(line)-len(strings.TrimLeft(line, " \t")))
		}
	}
	var text strings.Builder
	for line := range strings.Lines(rest) {
		text.WriteString(strings.TrimRight(line[min(margin, len(line)):], " \t\n"))
		if strings.HasSuffix(line, "\n") {
			text.WriteByte('\n')
		}
	}
	return text.String()
}

// javaEscape keeps the backslash of an escape that would not compile, such as \d, since its meaning is clear.
func javaEscape(text string) (value string, length int, doubt string) {
	if text[1] == 's' {
		return " ", 2, programBackslashDoubt
	}
	value, length, doubt = programEscape(text)
	if length == 0 {
		return `\`, 1, ""
	}
	return value, length, doubt
}

func javaNamesLibrary(p *program, at int) bool {
	return p.text(at) == "Pattern" || p.text(at) == "regex" && p.text(at-2) == "util"
}

func javaRegexpCall(p *program, name int) programCall {
	if p.text(name-1) != "." {
		return programCall{}
	}
	isStatic := p.text(name-2) == "Pattern"
	switch method := p.text(name); {
	case method == "compile" && isStatic:
		return programCall{pattern: 1, compiles: true}
	case method == "matches" && isStatic:
		return programCall{pattern: 1, subject: 2}
	case method == "matches":
		return programCall{pattern: 1, subject: programReceiver}
	case method == "matcher":
		return programCall{pattern: programReceiver, subject: 1}
	}
	return programCall{}
}
