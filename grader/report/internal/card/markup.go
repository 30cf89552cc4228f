package card

import (
	"html"
	"strconv"

	"rexgrade/grader/text"
)

// A literal is markup that stands in the source. No variable of type string converts to one by itself.
type literal string

// A markup builds HTML. Everything in it is a literal, a number or escaped text.
type markup []byte

func (m *markup) tag(l literal) *markup {
	*m = append(*m, l...)
	return m
}

// text adds anyone's text, to an element or to an attribute in quotes.
func (m *markup) text(s string) *markup {
	*m = append(*m, html.EscapeString(text.Printable(s))...)
	return m
}

func (m *markup) number(n int) *markup {
	*m = strconv.AppendInt(*m, int64(n), 10)
	return m
}

// part adds a drawing whose maker has escaped its text.
func (m *markup) part(h string) *markup {
	*m = append(*m, h...)
	return m
}

// between adds a text inside some tags, or nothing if it is empty.
func (m *markup) between(before literal, s string, after literal) {
	if s != "" {
		m.tag(before).text(s).tag(after)
	}
}

// numbered adds a literal with the next number in the place of each #.
func (m *markup) numbered(l literal, numbers ...int) *markup {
	start := 0
	for i := range len(l) {
		if l[i] == '#' {
			m.tag(l[start:i]).number(numbers[0])
			start, numbers = i+1, numbers[1:]
		}
	}
	return m.tag(l[start:])
}

func (m *markup) html() string { return string(*m) }
