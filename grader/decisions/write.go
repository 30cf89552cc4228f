package decisions

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"
)

// Put returns the file with an entry in place of any on the same answer or mistake.
func (f *File) Put(e Entry) (*File, error) {
	return f.edit(e, func(list *yaml.Node, i int) {
		if i < 0 {
			i, list.Content = len(list.Content), append(list.Content, &yaml.Node{Kind: yaml.MappingNode})
		}
		was, _ := f.entry(e.hasSubjectOf)
		keys, old, values := answerKeys, was.values(), e.values()
		if e.Like != "" {
			keys = mistakeKeys
		}
		for _, key := range keys {
			if !isSameValue(old[key], values[key]) {
				set(list.Content[i], key, values[key])
			}
		}
	})
}

// Remove returns the file without any entry on the same answer or mistake as this one.
func (f *File) Remove(e Entry) (*File, error) {
	return f.edit(e, func(list *yaml.Node, i int) {
		if i >= 0 {
			list.Content = slices.Delete(list.Content, i, i+1)
		}
	})
}

// The YAML library drops blank lines, so while it works they are comments.
const blankLine = "#\U000F000A"

var (
	blankBeforeSection = regexp.MustCompile(`\n\n+([a-z#])`)
	blankLines         = regexp.MustCompile(`(?m)\n*^ *` + blankLine + `\n+`)
)

// edit has a function change the list that holds an entry. It is told the entry's position there, or -1.
func (f *File) edit(e Entry, change func(list *yaml.Node, i int)) (*File, error) {
	source := decode(f.source)
	document, err := parseYAML(blankBeforeSection.ReplaceAllString(source, "\n"+blankLine+"\n$1"))
	comments := commentsOf(document)
	if err == nil && document == nil {
		document, err = parseYAML(fmt.Sprintf("%s\nversion: %d\n", strings.TrimSpace(source), version))
	}
	if err != nil {
		return nil, err
	}
	key := "answers"
	if e.Like != "" {
		key = "mistakes"
	}
	root := document.Content[0]
	list := get(root, key)
	if isAbsent(list) || len(list.Content) == 0 {
		list = &yaml.Node{Kind: yaml.SequenceNode}
		set(root, key, list)
	}
	inList := slices.DeleteFunc(slices.Clone(f.entries), func(other Entry) bool { return (other.Like == "") != (e.Like == "") })
	change(list, slices.IndexFunc(inList, e.hasSubjectOf))
	edited, err := formatYAML(document)
	if err != nil {
		return nil, err
	}
	// A comment outlives the entry or the value that it stood beside.
	for _, comment := range comments {
		if !strings.Contains(edited, comment) {
			edited += comment + "\n"
		}
	}
	return Parse(f.assignment, f.name, []byte(blankLines.ReplaceAllString(edited, "\n\n")))
}

// commentsOf returns each line of a document's comments. The document may be nil.
func commentsOf(document *yaml.Node) (comments []string) {
	if document == nil {
		return nil
	}
	walk(document, func(n *yaml.Node) {
		for line := range strings.Lines(n.HeadComment + "\n" + n.LineComment + "\n" + n.FootComment) {
			if comment := strings.TrimSpace(line); comment != "" && comment != blankLine {
				comments = append(comments, comment)
			}
		}
	})
	return comments
}

func keyIndex(mapping *yaml.Node, key string) int {
	for i := 0; i < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == key {
			return i
		}
	}
	return -1
}

func get(mapping *yaml.Node, key string) *yaml.Node {
	if i := keyIndex(mapping, key); i >= 0 {
		return mapping.Content[i+1]
	}
	return nil
}

// set gives a key a value, or removes the key if that is nil.
func set(mapping *yaml.Node, key string, value *yaml.Node) {
	switch i := keyIndex(mapping, key); {
	case i >= 0 && value == nil:
		mapping.Content = slices.Delete(mapping.Content, i, i+2)
	case i >= 0:
		if value.Kind == yaml.ScalarNode {
			value.LineComment = mapping.Content[i+1].LineComment
		}
		mapping.Content[i+1] = value
	case value != nil:
		mapping.Content = append(mapping.Content, textNode(key), value)
	}
}

func isSameValue(a, b *yaml.Node) bool { return a == b || a != nil && b != nil && a.Value == b.Value }

// textNode is a text. One with line breaks is quoted, as a block would not keep its indentation.
func textNode(text string) *yaml.Node {
	n := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: text}
	if strings.ContainsAny(text, "\n\u00a0") {
		n.Style = yaml.DoubleQuotedStyle
	}
	return n
}

// values returns the entry's values as they are written.
func (e Entry) values() fields {
	values := fields{}
	for key, text := range map[string]string{
		"student": e.Student, "problem": e.Problem, "like": e.Like, "files": e.Files, "read_as": e.ReadAs, "comment": e.Comment,
	} {
		if text != "" {
			values[key] = textNode(text)
		}
	}
	if e.Was != nil {
		values["was"] = textNode(*e.Was)
	}
	if e.Score != nil {
		values["score"] = &yaml.Node{Kind: yaml.ScalarNode, Value: strconv.FormatFloat(*e.Score, 'f', -1, 64)}
	}
	if e.Deduct != "" {
		values["deduct"] = &yaml.Node{Kind: yaml.ScalarNode, Value: e.Deduct}
	}
	return values
}
