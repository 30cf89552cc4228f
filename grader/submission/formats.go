package submission

import (
	"encoding/json"
	"regexp"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// Flat YAML and JSON are read as labelled lines, not as documents, because a
// regexp such as [ab]*a or 010 must stay as it was typed. Only quoting is undone.

var (
	blockIndicator = regexp.MustCompile(`^[|>][-+0-9]{0,2}(?:\s+#.*)?$`)
	quotedScalar   = regexp.MustCompile(`(?s)^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')`)
	// latexEscape is a command of LaTeX that a string's own escapes would garble.
	latexEscape = regexp.MustCompile(`(?:^|[^\\])\\(?:eps|empty|ast|var|lambda|Lambda|text|right|big|bullet)`)
)

// decodeYAML undoes the quotes around a value, and drops the mark of a block.
func decodeYAML(body []line) []line {
	first := body[0]
	if len(body) > 1 && blockIndicator.MatchString(first.text) {
		return body[1:]
	}
	if first.text == "null" || first.text == "~" {
		return nil
	}
	var typed []string
	for _, l := range body {
		typed = append(typed, l.text)
	}
	whole := strings.Join(typed, "\n ")
	var value string
	if quoted := quotedScalar.FindString(whole); quoted == "" || quoted[0] == '"' && latexEscape.MatchString(quoted) ||
		yaml.Unmarshal([]byte(whole), &value) != nil {
		return body
	}
	return valueLines(value, first.number, first.column+1)
}

// valueLines returns the lines of a string that stands at one place of a file.
func valueLines(value string, number, column int) []line {
	lines := linesOf(value)
	for i := range lines {
		lines[i].number, lines[i].column = number, lines[i].column+column-1
	}
	return lines
}

var (
	jsonStart = regexp.MustCompile(`^\s*\{\s*"[^"\n]*"\s*:`)
	jsonLine  = regexp.MustCompile(`(?m)` + jsonStart.String())
	jsonKey   = regexp.MustCompile(`^[\s{,]*(?:"((?:[^"\\\n]|\\.)*)"|'([^'\n]*)'|([\pL\pN_ -]+))\s*:[ \t]*\n?\s*`)
	// jsonBare is a value without quotes: up to the next key or the end of the line.
	jsonBare = regexp.MustCompile(`^(.*?)(?:,\s*["']?[\pL\pN_ -]+["']?\s*:|,?[ \t]*\n|$)`)
)

// readJSON collects the answers in an object of strings.
func (c *collector) readJSON(name, source string, named int) {
	f := &textFile{collector: c, name: name, named: named}
	at := line{number: 1, column: 1}
	advance := func(bytes int) {
		passed := source[:bytes]
		if i := strings.LastIndexByte(passed, '\n'); i >= 0 {
			at.number, at.column, passed = at.number+strings.Count(passed, "\n"), 1, passed[i+1:]
		}
		at.column, source = at.column+utf8.RuneCountInString(passed), source[bytes:]
	}
	for source != "" && !c.spent() {
		c.budget -= maxLabel
		key := jsonKey.FindStringSubmatch(source[:min(len(source), 2*maxLabel)])
		if key == nil {
			skipped := strings.IndexAny(source[1:], ",{\n")
			if skipped < 0 {
				break
			}
			advance(1 + skipped)
			continue
		}
		advance(len(key[0]))
		if jsonStart.MatchString(source[:min(len(source), 2*maxLabel)]) {
			continue // an object around the answers
		}
		e := &entry{whole: at, label: unquoteJSON(key[1] + key[2] + key[3]), separator: ':'}
		e.problem, e.sure = c.find(e.label)
		typed := quotedScalar.FindString(source)
		switch {
		case typed == "":
			typed = strings.TrimSpace(jsonBare.FindStringSubmatch(source)[1])
			for unopened := strings.Count(typed, "}") - strings.Count(typed, "{"); unopened > 0; unopened-- {
				typed = strings.TrimSpace(strings.TrimSuffix(typed, "}"))
			}
			if typed != "null" {
				e.body = valueLines(typed, at.number, at.column)
			}
		case typed[0] == '"':
			e.body = valueLines(unquoteJSON(typed[1:len(typed)-1]), at.number, at.column+1)
		default:
			e.body = valueLines(typed[1:len(typed)-1], at.number, at.column+1)
		}
		c.budget -= len(typed)
		advance(len(typed))
		f.entries = append(f.entries, e)
	}
	f.read()
}

// unquoteJSON undoes a string's escapes. A string with one that JSON lacks, such as \*, was meant as typed.
func unquoteJSON(typed string) string {
	var value string
	if latexEscape.MatchString(typed) || json.Unmarshal([]byte(`"`+typed+`"`), &value) != nil {
		return typed
	}
	return value
}
