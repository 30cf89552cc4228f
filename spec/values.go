package spec

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"rexgrade/internal/levenshtein"
)

// absent reports whether a key is left out, or has nothing after it.
func absent(n *yaml.Node) bool { return n == nil || n.Tag == "!!null" && n.Value == "" }

// mapping returns a mapping's values by key, or nil if the node is no mapping.
func (r *reader) mapping(n *yaml.Node, what string, known []string) map[string]*yaml.Node {
	if n.Kind != yaml.MappingNode {
		r.fault(n, "%s must be a mapping, with keys such as %s", what, strings.Join(known[:min(3, len(known))], ", "))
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
			lines[key.Value] = key.Line
			if !absent(pair[1]) {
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
	return levenshtein.Distance([]byte(typed), []byte(known))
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
