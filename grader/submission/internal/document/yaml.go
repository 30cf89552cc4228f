package document

import (
	"strings"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/internal/lazy"
)

var (
	yamlKey        = lazy.Regexp(`^(?:- +)?(?:"[^"]*"|'[^']*'|[^\s"'#][^:]*?) *:(?: +|$)`)
	blockIndicator = lazy.Regexp(`^[|>][-+0-9]{0,2}(?:\s+#.*)?$`)
	quotedScalar   = lazy.Regexp(`(?s)^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')`)
	// latexEscape is a command of LaTeX that a string's own escapes would garble.
	latexEscape = lazy.Regexp(`(?:^|[^\\])\\(?:eps|empty|ast|var|lambda|Lambda|text|right|big|bullet)`)
)

// readYAML reads YAML as labelled lines, not as a document, because a regexp
// such as [ab]*a or 010 must stay as it was typed. Only quoting is undone.
func readYAML(s source) ([]Block, error) {
	lines, err := s.lines()
	var blocks []Block
	for len(lines) > 0 {
		l, below := lines[0], lines[1:]
		lines = below
		key := yamlKey().FindString(l.text[:min(len(l.text), headSize)])
		value := l.from(len(key))
		deeper := 0
		for key != "" && value.text != "" && deeper < len(below) && below[deeper].place.Column > l.place.Column {
			deeper++
		}
		if !s.spend(deeper) {
			return nil, ErrSteps
		}
		label := textLine{key, l.place}
		if textRule().MatchString(l.text) {
			continue
		}
		if key != "" && (value.text == "null" || value.text == "~" || deeper > 0 && blockIndicator().MatchString(value.text)) {
			blocks = append(blocks, textBlock(label))
		} else if unquoted, ok := unquoteYAML(value, below[:deeper]); ok && key != "" {
			value.place.Column++
			blocks, lines = append(blocks, entryBlocks(label, unquoted, value.place)...), below[deeper:]
		} else {
			blocks = append(blocks, textBlock(l))
		}
	}
	return blocks, err
}

// unquoteYAML returns the value of a scalar in quotes, which may go on in the lines below.
func unquoteYAML(first textLine, below []textLine) (value string, ok bool) {
	if !strings.HasPrefix(first.text, `"`) && !strings.HasPrefix(first.text, "'") {
		return "", false
	}
	typed := []string{first.text}
	for _, l := range below {
		typed = append(typed, l.text)
	}
	whole := strings.Join(typed, "\n ")
	quoted := quotedScalar().FindString(whole)
	if quoted == "" || quoted[0] == '"' && latexEscape().MatchString(quoted) || yaml.Unmarshal([]byte(whole), &value) != nil {
		return "", false
	}
	return strings.ToValidUTF8(value, Unread), true
}

// entryBlocks lays a key and its string out as an answer file would have them.
func entryBlocks(label textLine, value string, at Place) []Block {
	blocks := []Block{{Spans: []Span{{Text: label.text, Place: label.place}}, Indent: label.place.Column - 1, Place: label.place}}
	lines := textLines(value)
	for _, l := range lines {
		indent := l.place.Column
		l.place = Place{Line: at.Line, Column: at.Column + indent - 1}
		if len(lines) == 1 {
			blocks[0].Spans = append(blocks[0].Spans, textSpans(l)...)
		} else {
			blocks = append(blocks, Block{Spans: textSpans(l), Indent: blocks[0].Indent + indent, Continues: true, Place: l.place})
		}
	}
	return blocks
}
