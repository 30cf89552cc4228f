package locate

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"rexgrade/grader/diagram"
	"rexgrade/grader/submission/internal/document"
)

// A line is the text of a block, or of a table's cell.
type line struct {
	text  string
	spans []span
	block *document.Block
	// index is the line's position in its file, and depth how far it is indented, lists included.
	index, depth int
	// body is where the text starts after its labels, and bareBody where it starts after any bullet.
	body, bareBody int
	// labelAfter is where a problem's name starts that follows its regexp, or 0.
	labelAfter int
	node       *node
	// column is the position of a cell in its row, from 1. It is 0 for any other line.
	column int
	// heading is the text above a cell in its table's header.
	heading string
	// isComment is true if the line starts with a comment's mark, which may yet be a symbol.
	isComment bool
	// announcesInComment is true for a comment such as "// regex: …", which is read as a line of text.
	announcesInComment bool
	// used is true once an answer has taken some of the line.
	used bool

	// says is what the line says about an automaton, from the byte automatonStart on.
	says           diagram.Line
	automatonStart int
	// isWholeAutomaton is true for a Value that holds one.
	isWholeAutomaton bool
	// hasNoLabel is true if whatever looks like a label at its start is a state, or numbers a part of an automaton.
	hasNoLabel bool
}

// A span is a document's span, with its bytes in a line's text.
type span struct {
	start, end int
	*document.Span
}

// levelDepth is the indentation that stands for one level of a list.
const levelDepth = 4

func newLine(block *document.Block, spans []document.Span) *line {
	l := &line{block: block, depth: block.Indent, spans: make([]span, len(spans))}
	if block.Kind != document.Heading {
		l.depth += levelDepth * block.Level
	}
	texts, end := make([]string, 0, 8), 0
	for i := range spans {
		l.spans[i] = span{end, end + len(spans[i].Text), &spans[i]}
		texts, end = append(texts, spans[i].Text), l.spans[i].end
	}
	l.text = strings.Join(texts, "")
	l.body = l.skipBlanks(0)
	return l
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }

// skipBlanks returns the first byte from i on that is not white space.
func (l *line) skipBlanks(i int) int {
	return len(l.text) - len(strings.TrimLeftFunc(l.text[i:], isBlank))
}

// rest is the text after the line's labels.
func (l *line) rest() string { return strings.TrimFunc(l.text[l.body:], isBlank) }

// spanAt returns the span of a byte. Past the end, it is the last.
func (l *line) spanAt(i int) span {
	low, high := 0, len(l.spans)
	for high-low > 1 {
		if middle := (low + high) / 2; l.spans[middle].start <= i {
			low = middle
		} else {
			high = middle
		}
	}
	if low == high {
		return span{Span: &document.Span{Place: l.block.Place}}
	}
	return l.spans[low]
}

// styleAt returns the style of a byte, with an escaped character as plain.
func (l *line) styleAt(i int) document.Style {
	if style := l.spanAt(i).Style; style != document.Escaped {
		return style
	}
	return document.Plain
}

// placeAt returns the place of a byte.
func (l *line) placeAt(i int) document.Place {
	s := l.spanAt(i)
	place := s.Place
	if place == (document.Place{}) {
		return document.Place{Page: l.block.Place.Page, Line: l.block.Place.Line}
	}
	if place.Column > 0 && s.start < i {
		place.Column += utf8.RuneCountInString(l.text[s.start:i])
	}
	return place
}

// A stretch is some bytes of a line.
type stretch struct {
	line       *line
	start, end int
}

// between returns some bytes of a line, without the white space around them.
func (l *line) between(start, end int) stretch {
	return trimmedStretch(l, min(l.skipBlanks(start), end), end)
}

func (s stretch) text() string { return s.line.text[s.start:s.end] }

// excerpt is the line around the stretch, cut to what a report can show.
func (s stretch) excerpt() string {
	const before, most = 60, 200
	start := max(s.start-before, 0)
	for start > 0 && !utf8.RuneStart(s.line.text[start]) {
		start--
	}
	text := strings.TrimFunc(s.line.text[start:], isBlank)
	if start > 0 {
		text = "…" + text
	} else if label := s.line.block.Label; label != "" && s.line.block.Kind == document.Value {
		text = label + " = " + text
	} else if label != "" {
		text = label + " " + text
	}
	return shortened(strings.ReplaceAll(text, document.Unread, "[picture]"), most)
}

// split cuts the line before a byte, and returns the rest as a line of its own.
func (l *line) split(i int) *line {
	block := *l.block
	block.Label, block.Continues, block.Kind = "", false, document.Paragraph
	var after []document.Span
	for _, s := range l.spans {
		if s.end <= i {
			continue
		}
		part := *s.Span
		if s.start < i {
			part.Text, part.Typed, part.Place = l.text[i:s.end], "", l.placeAt(i)
		}
		after = append(after, part)
	}
	for len(l.spans) > 1 && l.spans[len(l.spans)-1].start >= i {
		l.spans = l.spans[:len(l.spans)-1]
	}
	l.text, l.spans[len(l.spans)-1].end = l.text[:i], i
	return newLine(&block, after)
}
