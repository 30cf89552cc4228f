package spec

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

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
				if wanted = wanted[1:]; len(wanted) == 0 {
					return Place{r.file, line, column}
				}
			}
		}
	}
	return r.place(n)
}

var yamlError = regexp.MustCompile(`^yaml: (?:line (\d+): )?(.*)`)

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

func (r *reader) notYAML(err error) {
	place, message := Place{r.file, 1, 1}, err.Error()
	cause := `a value that holds ": " or " #", or starts with one of [ { * ! & | " needs quotes around it`
	if m := yamlError.FindStringSubmatch(message); m != nil {
		message = m[2]
		if line, err := strconv.Atoi(m[1]); err == nil && line <= len(r.lines) {
			typed := r.lines[line-1]
			place.Line, place.Column = line, 1+len(typed)-len(strings.TrimLeft(typed, " "))
			if strings.HasPrefix(strings.TrimLeft(typed, " "), "\t") {
				cause = "YAML is indented with spaces, and this line has a tab"
			}
		}
	}
	r.faults = append(r.faults, Fault{place, "this is not valid YAML, here or a little below: " + message + " (" + cause + ")"})
}

// expand copies a node with its aliases and merge keys resolved. It returns nil at the limit.
func (r *reader) expand(n *yaml.Node, open map[*yaml.Node]bool) *yaml.Node {
	if r.nodes += 1 + len(n.Value)/64; r.nodes > maxNodes || open[n] {
		r.fault(n, "with its aliases expanded, the file is over the limit of 1,000,000 nodes")
		return nil
	}
	if n.Kind == yaml.AliasNode {
		return r.expand(n.Alias, open)
	}
	open[n] = true
	defer delete(open, n)
	out := &yaml.Node{Kind: n.Kind, Style: n.Style, Tag: n.Tag, Value: n.Value, Line: n.Line, Column: n.Column}
	if n.Kind == yaml.ScalarNode && r.swallowed(n) {
		out.LineComment = n.LineComment
	}
	for _, child := range n.Content {
		if child = r.expand(child, open); child == nil {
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

// absent reports whether a key is left out, or has nothing after it.
func absent(n *yaml.Node) bool { return n == nil || n.Tag == "!!null" && n.Value == "" }

// mapping returns a mapping's values by key, or nil if the node is no mapping.
func (r *reader) mapping(n *yaml.Node, what string, known []string) map[string]*yaml.Node {
	if n.Kind != yaml.MappingNode {
		r.fault(n, "%s must be a mapping, with keys such as %s", what, strings.Join(known[:3], ", "))
		return nil
	}
	values, lines := map[string]*yaml.Node{}, map[string]int{}
	for pair := range slices.Chunk(n.Content, 2) {
		switch key := pair[0]; {
		case !slices.Contains(known, key.Value):
			r.fault(key, "unknown key %q in %s%s", key.Value, what, suggest(key.Value, known))
		case lines[key.Value] != 0:
			r.fault(key, "duplicate key %q: it is already on line %d", key.Value, lines[key.Value])
		default:
			if lines[key.Value] = key.Line; !absent(pair[1]) {
				values[key.Value] = pair[1]
			}
		}
	}
	return values
}

// suggest names the known key that is nearest to a misspelt one, or all of them.
func suggest(key string, known []string) string {
	const near = 2
	best := slices.MinFunc(known, func(a, b string) int { return distance(key, a) - distance(key, b) })
	if distance(key, best) <= near {
		return fmt.Sprintf("; the nearest key is %q", best)
	}
	return "; the keys are " + strings.Join(known, ", ")
}

// distance is the edit distance, for keys of a sane length.
func distance(typed, known string) int {
	typed = strings.ToLower(typed[:min(len(typed), 64)])
	row := make([]int, len(known)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(typed) {
		diagonal := row[0]
		row[0]++
		for j := range len(known) {
			if typed[i] != known[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(known)]
}

func (r *reader) sequence(n *yaml.Node, key string) []*yaml.Node {
	if n == nil {
		return nil
	}
	if n.Kind != yaml.SequenceNode {
		r.fault(n, "%s must be a list", key)
		return nil
	}
	return n.Content
}

// scalars returns the items of a list of texts, or one text as a list.
func (r *reader) scalars(n *yaml.Node, key string) []*yaml.Node {
	if n != nil && n.Kind == yaml.ScalarNode {
		return []*yaml.Node{n}
	}
	return slices.DeleteFunc(slices.Clone(r.sequence(n, key)), func(item *yaml.Node) bool { return !r.isText(item, "an item of "+key) })
}

func (r *reader) isText(n *yaml.Node, key string) bool {
	switch {
	case n.Kind != yaml.ScalarNode:
		r.fault(n, "%s must be text, and YAML reads this as a list or a mapping; quotes around it make it text", key)
	case n.Tag != "" && !strings.HasPrefix(n.Tag, "!!"), n.Style == 0 && r.startsWithMark(n):
		r.fault(n, "YAML reads a leading ! as a tag and drops it from %s; quotes around the value keep it", key)
	default:
		return true
	}
	return false
}

// startsWithMark reports whether a scalar was typed with a "! " that YAML drops without a trace.
func (r *reader) startsWithMark(n *yaml.Node) bool {
	if n.Line < 1 || n.Line > len(r.lines) {
		return false
	}
	typed := r.lines[n.Line-1]
	for range n.Column - 1 {
		_, size := utf8.DecodeRuneInString(typed)
		typed = typed[size:]
	}
	return strings.HasPrefix(typed, "! ")
}

func (r *reader) text(n *yaml.Node, key string) string {
	if n == nil || !r.isText(n, key) {
		return ""
	}
	return strings.TrimSpace(n.Value)
}

func (r *reader) integer(n *yaml.Node, key string, least, most int) int {
	value, err := strconv.Atoi(strings.ReplaceAll(n.Value, "_", ""))
	if err != nil || value < least || value > most {
		r.fault(n, "%s must be a whole number from %d to %d, and is %q", key, least, most, n.Value)
		return least
	}
	return value
}

func (r *reader) number(n *yaml.Node, key string, most float64) float64 {
	value, err := strconv.ParseFloat(n.Value, 64)
	if err != nil || math.IsNaN(value) || value < 0 || value > most {
		r.fault(n, "%s must be a number from 0 to %.0f, and is %q", key, most, n.Value)
		return 0
	}
	return value
}

// choice returns the position of a value among those allowed.
func (r *reader) choice(n *yaml.Node, key string, allowed ...string) int {
	i := slices.Index(allowed, strings.ToLower(n.Value))
	if i < 0 {
		r.fault(n, "%s must be one of %s, and is %q", key, strings.Join(allowed, ", "), n.Value)
	}
	return max(i, 0)
}
