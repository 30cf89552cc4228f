package decisions

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"sort"
	"strings"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/text"
	"rexgrade/spec"
)

// maxFile is far above the size of an entry for each answer of a large class.
const maxFile = 8 << 20

// Inside { }, the YAML library ends a text at any question mark, although YAML
// allows one. While the library reads, a private character stands in for it.
const questionMark = "\U000F003F"

var (
	innerQuestionMark = regexp.MustCompile(`[^\s{\[,]\?+|\pL \?`)
	yamlError         = regexp.MustCompile(`^yaml: (?:line \d+: )?`)
)

// parseYAML returns the document in a text, or nil if it has only comments.
func parseYAML(source string) (*yaml.Node, error) {
	source = innerQuestionMark.ReplaceAllStringFunc(source, func(s string) string { return strings.ReplaceAll(s, "?", questionMark) })
	decoder := yaml.NewDecoder(strings.NewReader(source))
	var document *yaml.Node
	for {
		next := &yaml.Node{}
		err := decoder.Decode(next)
		switch {
		case errors.Is(err, io.EOF):
			return document, nil
		case err != nil:
			return nil, err
		case isAbsent(next.Content[0]):
		case document != nil:
			return nil, errors.New("a second document starts here")
		default:
			document = next
			walk(document, restoreQuestionMarks)
		}
	}
}

func restoreQuestionMarks(n *yaml.Node) {
	for _, field := range []*string{&n.Value, &n.HeadComment, &n.LineComment, &n.FootComment} {
		*field = strings.ReplaceAll(*field, questionMark, "?")
	}
}

func walk(n *yaml.Node, visit func(*yaml.Node)) {
	visit(n)
	for _, child := range n.Content {
		walk(child, visit)
	}
}

func formatYAML(document *yaml.Node) (string, error) {
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	err := errors.Join(encoder.Encode(document), encoder.Close())
	return out.String(), err
}

// isAbsent reports whether a key is left out, or has nothing after it.
func isAbsent(n *yaml.Node) bool { return n == nil || n.Tag == "!!null" && n.Value == "" }

// A reader takes values from YAML nodes as they were typed, and collects every fault.
type reader struct {
	file   string
	faults spec.Faults
}

func (r *reader) place(n *yaml.Node) spec.Place {
	return spec.Place{File: r.file, Line: n.Line, Column: n.Column}
}

func (r *reader) fault(n *yaml.Node, format string, args ...any) {
	r.faults = append(r.faults, spec.Fault{Place: r.place(n), Message: fmt.Sprintf(format, args...)})
}

// root returns the outermost node of a file, or nil if there is none or it has a fault.
func (r *reader) root(data []byte) *yaml.Node {
	start := &yaml.Node{Line: 1, Column: 1}
	if len(data) > maxFile {
		r.fault(start, "the file is over the limit of %d MiB", maxFile>>20)
		return nil
	}
	document, err := parseYAML(decode(data))
	if err != nil {
		start.Line = lineOf(err, decode(data))
		r.fault(start, "this is not valid YAML: %s. A regexp or a comment is safest in 'single quotes'", yamlError.ReplaceAllString(err.Error(), ""))
	}
	if document == nil {
		return nil
	}
	return document.Content[0]
}

// lineOf returns the line of a YAML error: the first up to which the text has
// that error. The library's own number is often that of the entry's start.
func lineOf(fault error, source string) int {
	lines := strings.SplitAfter(source, "\n")
	return 1 + sort.Search(len(lines)-1, func(last int) bool {
		_, err := parseYAML(strings.Join(lines[:last+1], ""))
		return err != nil && err.Error() == fault.Error()
	})
}

// decode returns a file's text, with plain spaces for those that pasting from a web page leaves.
func decode(data []byte) string { return strings.ReplaceAll(text.Decode(data), "\u00a0", " ") }

func resolved(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

// fields are a mapping's values, by key.
type fields map[string]*yaml.Node

func (r *reader) fields(n *yaml.Node, what string, known ...string) fields {
	values, lines := fields{}, map[string]int{}
	if n.Kind != yaml.MappingNode {
		r.fault(n, "%s must be a mapping, with the keys %s", what, strings.Join(known, ", "))
		return nil
	}
	for pair := range slices.Chunk(n.Content, 2) {
		key, value := pair[0], resolved(pair[1])
		isKnown := slices.Contains(known, key.Value)
		switch {
		case !isKnown && n.Style == yaml.FlowStyle && isAbsent(value):
			r.fault(key, "%q is cut off from the value before it; inside { }, a value with a comma needs quotes", key.Value)
		case !isKnown:
			r.fault(key, "unknown key %q in %s; the keys are %s", key.Value, what, strings.Join(known, ", "))
		case lines[key.Value] != 0:
			r.fault(key, "duplicate key %q: it is already on line %d", key.Value, lines[key.Value])
		case !isAbsent(value):
			values[key.Value] = value
		}
		lines[key.Value] = key.Line
	}
	return values
}

func (r *reader) list(values fields, key string) []*yaml.Node {
	n := values[key]
	if n == nil {
		return nil
	}
	if n.Kind != yaml.SequenceNode {
		r.fault(n, "%s must be a list, with a - before each entry", key)
		return nil
	}
	return n.Content
}

// text returns a key's value as it was typed, or "" if there is none.
func (r *reader) text(values fields, key string) string {
	n := values[key]
	if n == nil {
		return ""
	}
	if n.Kind != yaml.ScalarNode || !strings.HasPrefix(n.Tag, "!!") {
		r.fault(n, "%s must be text, and YAML reads this as something else; quotes around it make it text", key)
	}
	if n.Style == 0 && len(n.LineComment) > 1 && n.LineComment[1] != ' ' && slices.Contains([]string{"comment", "like", "read_as", "was"}, key) {
		r.fault(n, "YAML cuts %s short at %s; quotes around the value keep the #", key, strings.Fields(n.LineComment)[0])
	}
	return strings.TrimSpace(n.Value)
}

// parsed returns what a function makes of a key's text, or the zero value if there is none.
func parsed[T any](r *reader, values fields, key string, parse func(string) (T, error)) (value T) {
	if values[key] == nil {
		return value
	}
	value, err := parse(r.text(values, key))
	if err != nil {
		r.fault(values[key], "%s %v", key, err)
	}
	return value
}
