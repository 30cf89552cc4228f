package document

import (
	"slices"
	"strings"
)

var pythonLanguage = &programLanguage{
	lineComment:  "#",
	replacesAll:  true,
	indented:     true,
	literal:      pythonLiteral,
	regexpCall:   pythonRegexpCall,
	namesLibrary: pythonNamesLibrary,
}

func readPython(s source) ([]Block, error) { return programBlocks(s, s.text(), pythonLanguage) }

var pythonPrefixes = []string{"", "r", "u", "b", "f", "rb", "br", "rf", "fr", "ur"}

func pythonLiteral(l *programLexer) *programLiteral {
	rest := l.rest()
	start := strings.IndexAny(rest[:min(len(rest), len(`rf"`))], `"'`)
	if start < 0 {
		return nil
	}
	prefix := strings.ToLower(rest[:start])
	if !slices.Contains(pythonPrefixes, prefix) {
		return nil
	}
	q := programQuoting{quote: rest[start : start+1], raw: strings.Contains(prefix, "r"), escape: pythonEscape}
	if triple := strings.Repeat(q.quote, 3); strings.HasPrefix(rest[start:], triple) {
		q.quote, q.multiline = triple, true
	}
	if strings.Contains(prefix, "f") {
		q.hole = "{"
	}
	return l.quoted(start+len(q.quote), q)
}

// pythonEscape keeps the backslash of an escape that Python does not know.
func pythonEscape(text string) (value string, length int, doubt string) {
	switch text[1] {
	case 'a':
		return "\a", 2, programBackslashDoubt
	case 'v':
		return "\v", 2, programBackslashDoubt
	case 'x', 'U':
		digits := 2
		if text[1] == 'U' {
			digits = 8
		}
		code, found := programHex(text[2:], digits)
		if found {
			return string(code), 2 + digits, ""
		}
	}
	value, length, doubt = programEscape(text)
	if length == 0 {
		return `\`, 1, ""
	}
	return value, length, doubt
}

// pythonNamesLibrary finds the imports of re and regex, and notes the names that they bring in.
func pythonNamesLibrary(p *program, at int) bool {
	name := p.text(at)
	if name != "re" && name != "regex" {
		return false
	}
	if p.text(at-1) == "from" {
		p.libraryNames["*"] = true
		return true
	}
	const mostImports = 40 // tokens in one import statement
	start := at
	for start > at-mostImports && p.text(start) != "import" && !p.token(start).startsLine {
		start--
	}
	isImported := p.text(start) == "import"
	if isImported && p.text(at+1) == "as" {
		p.libraryNames[p.text(at+2)] = true
	}
	return isImported
}

func pythonRegexpCall(p *program, name int) programCall {
	var call programCall
	switch p.text(name) {
	case "compile":
		call = programCall{compiles: true}
	case "fullmatch", "findall", "finditer", "split":
		call = programCall{subject: 2}
	case "match":
		call = programCall{subject: 2, reach: programAtStart}
	case "search":
		call = programCall{subject: 2, reach: programAnywhere}
	case "sub", "subn":
		call = programCall{subject: 3}
	default:
		return programCall{}
	}
	isMethod, owner := p.text(name-1) == ".", p.text(name-2)
	switch {
	case isMethod && (owner == "re" || owner == "regex" && p.lookUp(owner) == nil || p.libraryNames[owner]):
		call.pattern = 1
	case !isMethod && p.libraryNames["*"] && p.text(name-1) != "def":
		call.pattern = 1
	case isMethod && !call.compiles && p.text(name) != "split":
		call.pattern, call.subject = programReceiver, call.subject-1
	default:
		return programCall{}
	}
	return call
}
