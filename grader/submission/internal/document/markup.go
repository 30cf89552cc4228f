package document

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
)

// maxMarkupDepth bounds the recursion over HTML and XML. A formula in a text
// box in a table nests about 40 deep.
const maxMarkupDepth = 256

var errMarkupDepth = fmt.Errorf("the document is over the limit of %d elements inside one another", maxMarkupDepth)

// A markup is an element of HTML or XML or, if it has no name, the text between elements.
// Its look-ups accept nil, so a path through optional elements needs no checks.
type markup struct {
	name       string
	attributes []markupAttribute
	children   []*markup
	// text is the characters of a text. For an element it is empty, except
	// that a tag which HTML does not know, and which is never closed, keeps its spelling here.
	text string
	line int
}

type markupAttribute struct{ name, value string }

// lookUp returns the value of an attribute, and whether the element has it.
func (m *markup) lookUp(name string) (string, bool) {
	if m == nil {
		return "", false
	}
	for _, a := range m.attributes {
		if a.name == name {
			return a.value, true
		}
	}
	return "", false
}

// attribute returns the value of an attribute, or "".
func (m *markup) attribute(name string) string {
	value, _ := m.lookUp(name)
	return value
}

// number returns the value of an attribute that is a whole number, or else the fallback.
func (m *markup) number(name string, fallback int) int {
	n, err := strconv.ParseInt(strings.TrimSpace(m.attribute(name)), 10, 32)
	if err != nil {
		return fallback
	}
	return int(n)
}

// elements yields the children that are not text.
func (m *markup) elements() iter.Seq[*markup] {
	return func(yield func(*markup) bool) {
		if m == nil {
			return
		}
		for _, child := range m.children {
			if child.name != "" && !yield(child) {
				return
			}
		}
	}
}

// all returns the children with a name.
func (m *markup) all(name string) []*markup {
	var found []*markup
	for child := range m.elements() {
		if child.name == name {
			found = append(found, child)
		}
	}
	return found
}

// child returns the first child with a name, or nil.
func (m *markup) child(name string) *markup {
	for child := range m.elements() {
		if child.name == name {
			return child
		}
	}
	return nil
}

// descendants returns the outermost elements with a name, at any depth.
func (m *markup) descendants(name string) []*markup {
	var found []*markup
	var search func(*markup)
	search = func(parent *markup) {
		for child := range parent.elements() {
			if child.name == name {
				found = append(found, child)
			} else {
				search(child)
			}
		}
	}
	search(m)
	return found
}

// ownText returns the text directly inside an element.
func (m *markup) ownText() string {
	if m == nil {
		return ""
	}
	var text strings.Builder
	for _, child := range m.children {
		if child.name == "" {
			text.WriteString(child.text)
		}
	}
	return text.String()
}

// size returns about how many bytes an element takes in its file.
func (m *markup) size() int {
	size := len(m.name) + len(m.text)
	for _, a := range m.attributes {
		size += len(a.name) + len(a.value)
	}
	for _, child := range m.children {
		size += child.size()
	}
	return size
}

// markupNames makes a set of the names in a list.
func markupNames(list string) map[string]bool {
	set := map[string]bool{}
	for name := range strings.FieldsSeq(list) {
		set[name] = true
	}
	return set
}

// markupSpace is the white space that HTML and XML collapse.
const markupSpace = " \t\n\r\f"

// markupCollapse replaces each stretch of white space by one space.
func markupCollapse(text string) string {
	collapsed := make([]byte, 0, len(text))
	for i := range len(text) {
		switch {
		case text[i] > ' ' || strings.IndexByte(markupSpace, text[i]) < 0:
			collapsed = append(collapsed, text[i])
		case len(collapsed) == 0 || collapsed[len(collapsed)-1] != ' ':
			collapsed = append(collapsed, ' ')
		}
	}
	return string(collapsed)
}
