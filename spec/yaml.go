package spec

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

// maxNodes bounds a document with its aliases expanded.
const maxNodes = 1_000_000

// A reader takes typed values from YAML nodes, and collects every fault.
// Scalars are read as they were typed, whatever YAML would make of them.
type reader struct {
	file   string
	lines  []string
	faults Faults
	nodes  int
	// folder is where the files that the assignment names are, or "". files has those that were read.
	folder string
	files  []string
}

func (r *reader) place(n *yaml.Node) Place { return Place{r.file, n.Line, n.Column} }

func (r *reader) fault(n *yaml.Node, format string, args ...any) {
	r.faults = append(r.faults, Fault{r.place(n), fmt.Sprintf(format, args...)})
}

// placeIn returns the place of a character of a scalar's value, by matching
// the value's visible characters with those of the file.
func (r *reader) placeIn(n *yaml.Node, offset int) Place {
	value := []rune(n.Value)
	wanted := []rune(strings.Join(strings.Fields(string(value[:min(offset+1, len(value))])), ""))
	line, column := n.Line, n.Column
	if n.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 {
		line, column = line+1, 1
	} else if n.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0 {
		column++
	}
	for ; line <= len(r.lines) && len(wanted) > 0; line, column = line+1, 1 {
		for typed := []rune(r.lines[line-1]); column <= len(typed); column++ {
			if typed[column-1] == wanted[0] {
				wanted = wanted[1:]
				if len(wanted) == 0 {
					return Place{r.file, line, column}
				}
			}
		}
	}
	return r.place(n)
}

// document parses the file, and returns its root with aliases expanded and without comments.
func (r *reader) document(source string) *yaml.Node {
	decoder := yaml.NewDecoder(strings.NewReader(plainIndents(source)))
	var root *yaml.Node
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		switch {
		case errors.Is(err, io.EOF) && root == nil:
			r.faults = append(r.faults, Fault{Place{r.file, 1, 1}, "the file is empty"})
			return nil
		case errors.Is(err, io.EOF):
			return r.expand(root, map[*yaml.Node]bool{})
		case err != nil:
			r.notYAML(err)
			return nil
		case absent(document.Content[0]):
		case root != nil:
			r.fault(document.Content[0], "a second YAML document starts here, and a file holds one assignment")
			return nil
		default:
			root = document.Content[0]
		}
	}
}

var (
	pastedIndent = regexp.MustCompile(`(?m)^[ \x{a0}]*\x{a0}(?:- )?|:\x{a0}|^[ \x{a0}]*-\x{a0}`)
	blankLine    = regexp.MustCompile(`(?m)^[ \t]+$`)
)

// plainIndents undoes what pasting from a web page does to YAML's white space.
func plainIndents(source string) string {
	if strings.Contains(source, "\t") {
		source = blankLine.ReplaceAllString(source, "")
	}
	if !strings.Contains(source, "\u00a0") {
		return source
	}
	return pastedIndent.ReplaceAllStringFunc(source, func(s string) string { return strings.ReplaceAll(s, "\u00a0", " ") })
}

// expand copies a node with its aliases and merge keys resolved. It returns nil at the limit.
func (r *reader) expand(n *yaml.Node, open map[*yaml.Node]bool) *yaml.Node {
	r.nodes += 1 + len(n.Value)/64
	if r.nodes > maxNodes || open[n] {
		r.fault(n, "with its aliases expanded, the file is over the limit of 1,000,000 nodes")
		return nil
	}
	if n.Kind == yaml.AliasNode {
		return r.expand(n.Alias, open)
	}
	open[n] = true
	defer delete(open, n)
	out := &yaml.Node{Kind: n.Kind, Style: n.Style, Tag: n.Tag, Value: n.Value, Line: n.Line, Column: n.Column}
	if n.Kind == yaml.ScalarNode && (r.swallowed(n) || r.isCutShort(n)) {
		out.LineComment = n.LineComment
	}
	for _, child := range n.Content {
		child = r.expand(child, open)
		if child == nil {
			return nil
		}
		out.Content = append(out.Content, child)
	}
	if out.Kind == yaml.MappingNode {
		merge(out)
	}
	return out
}

// swallowed reports whether YAML took the # of an unquoted predicate for a comment.
func (r *reader) swallowed(n *yaml.Node) bool {
	return n.Style == 0 && n.LineComment != "" && strings.Count(n.Value, "(") > strings.Count(n.Value, ")")
}

// merge replaces each << key of a mapping by the keys that it brings.
func merge(n *yaml.Node) {
	for i := 0; i < len(n.Content); i += 2 {
		if n.Content[i].Tag != "!!merge" {
			continue
		}
		sources := []*yaml.Node{n.Content[i+1]}
		if sources[0].Kind == yaml.SequenceNode {
			sources = sources[0].Content
		}
		if slices.ContainsFunc(sources, func(source *yaml.Node) bool { return source.Kind != yaml.MappingNode }) {
			continue
		}
		n.Content, i = slices.Delete(n.Content, i, i+2), i-2
		taken := map[string]bool{}
		for j := 0; j < len(n.Content); j += 2 {
			taken[n.Content[j].Value] = true
		}
		for _, source := range sources {
			for pair := range slices.Chunk(source.Content, 2) {
				if !taken[pair[0].Value] {
					taken[pair[0].Value], n.Content = true, append(n.Content, pair...)
				}
			}
		}
	}
}
