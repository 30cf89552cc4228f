package locate

import (
	"strings"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
)

// This file finds the patterns of programs and commands that stand in a document.

// rawString is Python's r"…", or a string that a call or a name shows to be a regexp.
// A word processor curls the quotes.
var rawString = lazy.Regexp(`(?:(?:^|[\s(=,:])r|\bre\.[a-z]+\( ?|(?i:pattern|regex)\w* ?= ?)(?:["“”]([^"“”]+)["“”]|['‘’]([^'‘’ =][^'‘’]*)['‘’])(?:$|[\s,.;)])`)

// curlyQuoted is a line that is one quotation.
var curlyQuoted = lazy.Regexp(`^[“”]([^“”]+)[“”]$`)

// patternsIn returns a line's patterns. Where the assignment is in a programmer's notation, a quotation is one too.
func patternsIn(l *line, isProgrammers bool) (patterns []phrase) {
	const most = 10
	if p, ok := grepPattern(l); ok {
		return []phrase{p}
	}
	text := l.rest()
	if !strings.ContainsAny(text, `"'“”‘’`) {
		return nil
	}
	found := rawString().FindAllStringSubmatchIndex(text, most)
	if found == nil && isProgrammers {
		found = curlyQuoted().FindAllStringSubmatchIndex(text, 1)
	}
	offset := l.skipBlanks(l.body)
	for _, m := range found {
		at := stretch{l, offset + max(m[2], m[len(m)-2]), offset + max(m[3], m[len(m)-1])}
		p := phrase{stretch: at, position: alone, leadStart: l.body, hasOperator: true, isPattern: true, startsLine: m[0] == 0}
		if len(strings.Fields(text[:m[0]])) > 3 {
			p.position = trailing
		}
		patterns = append(patterns, p)
	}
	return patterns
}

var grepCommand = lazy.Regexp(`\b(e?grep(?: +-[a-zA-Z]+| +--color(?:=auto)?)*) +(?:"([^"]+)"|'([^']+)')`)

// grepPattern returns the pattern of a grep command with extended regexps.
func grepPattern(l *line) (phrase, bool) {
	if !strings.Contains(l.text, "grep") {
		return phrase{}, false
	}
	m := grepCommand().FindStringSubmatchIndex(l.text)
	if m == nil || m[0] < l.body || !strings.ContainsAny(strings.Replace(l.text[m[2]:m[3]], "egrep", "E", 1), "EP") {
		return phrase{}, false
	}
	p := phrase{stretch: stretch{l, max(m[4], m[6]), max(m[5], m[7])}, position: alone, leadStart: l.body, hasOperator: true, isPattern: true, grepFlags: l.text[m[2]:m[3]]}
	p.startsLine = m[0] == l.body
	if len(strings.Fields(l.text[l.body:m[0]])) > 2 {
		p.position = trailing
	}
	return p, true
}

// dialect is the notation that the phrase's setting fixes.
func (p phrase) dialect() document.Dialect {
	if p.isPattern {
		return document.Pattern
	}
	return p.line.block.Dialect
}

// isLooseGrep reports a pattern that grep would also find inside a line, or whose options change what it finds.
func (p phrase) isLooseGrep() bool {
	isAnchored := strings.Contains(p.grepFlags, "x") || strings.Contains(p.text(), "^") && strings.Contains(p.text(), "$")
	return p.grepFlags != "" && (!isAnchored || strings.ContainsAny(p.grepFlags, "vw"))
}
