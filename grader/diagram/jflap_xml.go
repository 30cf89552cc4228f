package diagram

import (
	"fmt"
	"html"
	"iter"
	"strings"
	"sync"
)

// maxElements bounds the memory for a JFLAP file. JFLAP 8 writes eight elements for a move.
const maxElements = 400_000

// An element is an element of XML. A file's elements lie in one slice in the order of
// their start tags, so an element's descendants follow it.
type element struct {
	name string
	// attributes and content are as they stand in the file.
	attributes, content string
	// size counts the element and its descendants.
	size int
	// start and inside are where its start tag starts and ends.
	start, inside int
}

// A tree is an element followed by its descendants. The empty tree stands for an element that is not there.
type tree []element

// spareTrees saves making a tree for each of a class's files, since one is several times the size of its file.
var spareTrees = sync.Pool{New: func() any { return new(tree) }}

// scanXML reads the first element of a text. It knows as much XML as JFLAP and its
// imitators write, and is many times faster than encoding/xml.
func scanXML(text string) (tree, error) { return scanXMLInto(nil, text) }

// scanXMLInto is scanXML with the memory of a spare tree.
func scanXMLInto(spare tree, text string) (tree, error) {
	elements := spare[:0]
	open := make([]int, 0, 16)
	for at := 0; ; {
		skipped := strings.IndexByte(text[at:], '<')
		if skipped < 0 {
			return nil, damaged(text, len(text), "it ends too early")
		}
		start := at + skipped
		at = endOfMarkup(text, start)
		if at < 0 {
			return nil, damaged(text, start, "a tag is not closed")
		}
		tag := text[start+1 : at-1]
		switch {
		case tag == "":
			return nil, damaged(text, start, "a tag has no name")
		case tag[0] == '!' || tag[0] == '?':
			continue
		case tag[0] == '/':
			if len(open) == 0 || elements[open[len(open)-1]].name != strings.TrimSpace(tag[1:]) {
				return nil, damaged(text, start, "an end tag does not match its start tag")
			}
			last := open[len(open)-1]
			open = open[:len(open)-1]
			elements[last].content, elements[last].size = text[elements[last].inside:start], len(elements)-last
		case len(elements) == maxElements:
			return nil, fmt.Errorf("the JFLAP file is over the limit of %d elements", maxElements)
		default:
			if tag[len(tag)-1] != '/' {
				open = append(open, len(elements))
			}
			end := 0
			for end < len(tag) && tag[end] > ' ' && tag[end] != '/' {
				end++
			}
			elements = append(elements, element{name: tag[:end], attributes: tag[end:], size: 1, start: start, inside: at})
		}
		if len(open) == 0 {
			return elements, nil
		}
	}
}

const commentStart, commentEnd, dataStart, dataEnd = "<!--", "-->", "<![CDATA[", "]]>"

// endOfMarkup returns the position after the tag or comment that begins at start, or -1.
func endOfMarkup(text string, start int) int {
	after := func(from int, closing string) int {
		if found := strings.Index(text[from:], closing); found >= 0 {
			return from + found + len(closing)
		}
		return -1
	}
	switch {
	case strings.HasPrefix(text[start:], commentStart):
		return after(start+len(commentStart), commentEnd)
	case strings.HasPrefix(text[start:], dataStart):
		return after(start+len(dataStart), dataEnd)
	}
	for at := start + 1; at > 0 && at < len(text); {
		switch text[at] {
		case '>':
			return at + 1
		case '"', '\'':
			at = after(at+1, text[at:at+1])
		default:
			at++
		}
	}
	return -1
}

func damaged(text string, at int, why string) error {
	return fmt.Errorf("the JFLAP file is damaged at line %d: %s", 1+strings.Count(text[:at], "\n"), why)
}

func (t tree) children() iter.Seq[tree] {
	return func(yield func(tree) bool) {
		for i := 1; i < len(t); i += t[i].size {
			if !yield(t[i : i+t[i].size]) {
				return
			}
		}
	}
}

// child returns the first child of a name.
func (t tree) child(name string) tree {
	for i := 1; i < len(t); i += t[i].size {
		if t[i].name == name {
			return t[i : i+t[i].size]
		}
	}
	return nil
}

// text returns the characters in an element, without markup.
func (t tree) text() string {
	if t == nil {
		return ""
	}
	content := t[0].content
	if !strings.Contains(content, "<") {
		return html.UnescapeString(content)
	}
	var text strings.Builder
	for {
		start := strings.IndexByte(content, '<')
		if start < 0 {
			return text.String() + html.UnescapeString(content)
		}
		text.WriteString(html.UnescapeString(content[:start]))
		end := endOfMarkup(content, start)
		if data, isData := strings.CutPrefix(content[start:end], dataStart); isData {
			text.WriteString(strings.TrimSuffix(data, dataEnd))
		}
		content = content[end:]
	}
}

// field returns the text of a child, without the spaces around it.
func (t tree) field(name string) string { return strings.TrimSpace(t.child(name).text()) }

func (t tree) attribute(name string) string {
	for rest := t[0].attributes; ; {
		key, value, _ := strings.Cut(rest, "=")
		value = strings.TrimSpace(value)
		if value == "" {
			return ""
		}
		value, rest, _ = strings.Cut(value[1:], value[:1])
		if strings.TrimSpace(key) == name {
			return strings.TrimSpace(html.UnescapeString(value))
		}
	}
}
