package spec

import (
	"bytes"
	"errors"
	"slices"

	"gopkg.in/yaml.v3"
)

// Publish returns the students' copy of the assignment file. It has no
// solutions and no comments, and gives the same verdicts and scores: where
// those rested on a solution, it carries the solution's minimal automaton. It
// needs no other file. The warnings are the places in it that give an answer away.
func (a *Assignment) Publish() (file []byte, warnings Faults, err error) {
	problems := &yaml.Node{Kind: yaml.SequenceNode}
	for _, p := range a.Problems {
		problems.Content, warnings = append(problems.Content, p.published()), append(warnings, p.giveaways()...)
	}
	// A title that came from the file's name must outlive the name.
	title := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: a.Title}
	document := withKey(withKey(withKey(a.document, "problems", nil), "title", title), "problems", problems)
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	err = errors.Join(encoder.Encode(uncommented(document)), encoder.Close())
	return out.Bytes(), warnings, err
}

func (p *Problem) published() *yaml.Node {
	node := p.node
	for _, key := range []string{"solution", "solution_file", "given_file"} {
		node = withKey(node, key, nil)
	}
	if p.given != nil {
		given := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: p.Given}
		node = withKey(node, "given", given)
	}
	if p.needsTable() {
		node = withKey(node, "automaton", tableOf(p.Solution))
	}
	return node
}

// needsTable reports whether verdicts rest on the solution, so that the students' copy needs its automaton.
func (p *Problem) needsTable() bool {
	predicatesSuffice := p.Language != nil && p.Obstacle == "" && p.Properties[0].program != nil
	return p.Solution != nil && !predicatesSuffice && p.given == nil && p.Kind != KindManual
}

// withKey returns a mapping with a key set, or without it if the value is nil.
func withKey(n *yaml.Node, key string, value *yaml.Node) *yaml.Node {
	out := &yaml.Node{Kind: yaml.MappingNode}
	for pair := range slices.Chunk(n.Content, 2) {
		if pair[0].Value != key {
			out.Content = append(out.Content, pair...)
		} else if value != nil {
			out.Content, value = append(out.Content, pair[0], value), nil
		}
	}
	if value != nil {
		out.Content = append(out.Content, scalar(key), value)
	}
	return out
}

func uncommented(n *yaml.Node) *yaml.Node {
	out := &yaml.Node{Kind: n.Kind, Style: n.Style &^ yaml.FoldedStyle, Tag: n.Tag, Value: n.Value}
	if n.Kind == yaml.ScalarNode && n.Value == "" && n.Style == 0 {
		out.Tag = "!!null"
	}
	for _, child := range n.Content {
		out.Content = append(out.Content, uncommented(child))
	}
	return out
}
