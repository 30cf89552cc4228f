package locate

import (
	"regexp"
	"strings"

	"rexgrade/grader/submission/internal/document"
)

var grepCommand = regexp.MustCompile(`\b(e?grep(?: +-[a-zA-Z]+| +--color(?:=auto)?)*) +(?:"([^"]+)"|'([^']+)')`)

// grepPattern returns the pattern of a grep command with extended regexps.
func grepPattern(l *line) (phrase, bool) {
	if !strings.Contains(l.text, "grep") {
		return phrase{}, false
	}
	m := grepCommand.FindStringSubmatchIndex(l.text)
	if m == nil || m[0] < l.body || !strings.ContainsAny(strings.Replace(l.text[m[2]:m[3]], "egrep", "E", 1), "EP") {
		return phrase{}, false
	}
	p := phrase{stretch: stretch{l, max(m[4], m[6]), max(m[5], m[7])}, position: alone, leadStart: l.body, hasOperator: true, grepFlags: l.text[m[2]:m[3]]}
	if p.startsLine = m[0] == l.body; len(strings.Fields(l.text[l.body:m[0]])) > 2 {
		p.position = trailing
	}
	return p, true
}

// dialect is the notation that the phrase's setting fixes.
func (p phrase) dialect() document.Dialect {
	if p.grepFlags != "" {
		return document.Pattern
	}
	return p.line.block.Dialect
}

// isLooseGrep reports a pattern that grep would also find inside a line, or whose options change what it finds.
func (p phrase) isLooseGrep() bool {
	isAnchored := strings.Contains(p.grepFlags, "x") || strings.Contains(p.text(), "^") && strings.Contains(p.text(), "$")
	return p.grepFlags != "" && (!isAnchored || strings.ContainsAny(p.grepFlags, "vw"))
}
