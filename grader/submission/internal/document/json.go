package document

import (
	"bytes"
	"encoding/json"
	"path"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
)

// maxJSONKey is the longest key that is looked for, with the white space around it.
const maxJSONKey = 600

var (
	jsonStart = lazy.Regexp(`^\s*\{\s*"[^"\n]*"\s*:`)
	jsonLine  = lazy.Regexp(`(?m)` + jsonStart().String())
	jsonKey   = lazy.Regexp(`^[\s{,]*(?:"((?:[^"\\\n]|\\.)*)"|'([^'\n]*)'|([\pL\pN_ -]+))\s*:[ \t]*\n?\s*`)
	// jsonBare is a value without quotes: up to the next key or the end of the line.
	jsonBare = lazy.Regexp(`^(.*?)(?:,\s*["']?[\pL\pN_ -]+["']?\s*:|,?[ \t]*\n|$)`)
)

// isJSON recognises an object, also where it is pasted into a file of text.
func isJSON(s source) bool {
	if bytes.IndexByte(s.data[:min(len(s.data), headSize)], '{') < 0 {
		return false
	}
	switch head := s.head(); s.extension() {
	case ".json", ".yaml", ".yml":
		return strings.HasPrefix(strings.TrimSpace(head), "{") || jsonLine().MatchString(head)
	default:
		return !strings.HasPrefix(strings.ToLower(path.Base(s.name)), "readme") && !hasOwnReader(s) && jsonLine().MatchString(head)
	}
}

// hasOwnReader reports a file whose format holds objects that are not answers.
func hasOwnReader(s source) bool {
	return strings.Contains(" .ipynb .py .java .js .mjs .cjs .ts .typ .tex .html .htm ", " "+s.extension()+" ")
}

// readJSON reads the strings of an object as labelled lines. It is lenient,
// because a regexp such as [01]* or 010 must stay as it was typed.
func readJSON(s source) ([]Block, error) {
	rest, at := s.text(), Place{Line: 1, Column: 1}
	advance := func(bytes int) {
		passed := rest[:bytes]
		if i := strings.LastIndexByte(passed, '\n'); i >= 0 {
			at.Line, at.Column, passed = at.Line+strings.Count(passed, "\n"), 1, passed[i+1:]
		}
		at.Column, rest = at.Column+utf8.RuneCountInString(passed), rest[bytes:]
	}
	var blocks []Block
	for rest != "" {
		if !s.spend(maxJSONKey / 2) {
			return nil, ErrSteps
		}
		key := jsonKey().FindStringSubmatch(rest[:min(len(rest), maxJSONKey)])
		if key == nil {
			skipped := strings.IndexAny(rest[1:], ",{\n")
			if skipped < 0 {
				break
			}
			advance(1 + skipped)
			continue
		}
		advance(len(key[0]))
		if jsonStart().MatchString(rest[:min(len(rest), maxJSONKey)]) {
			continue // an object around the answers
		}
		typed, value := jsonValue(rest)
		name := strings.Join(strings.Fields(unquoteJSON(key[1]+key[2]+key[3])), " ")
		start := at
		if typed != value {
			start.Column++
		}
		blocks = append(blocks, entryBlocks(textLine{strings.ToValidUTF8(name, Unread) + ": ", Place{Line: at.Line, Column: 1}}, value, start)...)
		if !s.spend(len(typed)) {
			return nil, ErrSteps
		}
		advance(len(typed))
	}
	return blocks, nil
}

// jsonValue returns the value at the start of a text, as it is typed and as it is meant.
func jsonValue(text string) (typed, value string) {
	switch typed = quotedScalar().FindString(text); {
	case typed == "":
		typed = strings.TrimSpace(jsonBare().FindStringSubmatch(text)[1])
		for unopened := strings.Count(typed, "}") - strings.Count(typed, "{"); unopened > 0; unopened-- {
			typed = strings.TrimSpace(strings.TrimSuffix(typed, "}"))
		}
		if typed == "null" {
			return typed, ""
		}
		return typed, typed
	case typed[0] == '"':
		return typed, unquoteJSON(typed[1 : len(typed)-1])
	}
	return typed, typed[1 : len(typed)-1]
}

// unquoteJSON undoes a string's escapes. A string with one that JSON lacks, such as \*, was meant as typed.
func unquoteJSON(typed string) string {
	var value string
	if latexEscape().MatchString(typed) || json.Unmarshal([]byte(`"`+typed+`"`), &value) != nil {
		return typed
	}
	return value
}
