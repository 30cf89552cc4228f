package spec

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/automaton"
)

// Publish returns the students' copy of the assignment file. It has no
// solutions and no comments, and gives the same verdicts and scores: where
// those rested on a solution, it carries the solution's minimal automaton. The
// warnings are the patterns in it that give an answer away.
func (a *Assignment) Publish() (file []byte, warnings Faults, err error) {
	problems := &yaml.Node{Kind: yaml.SequenceNode}
	for _, p := range a.Problems {
		node := withKey(p.node, "solution", nil)
		predicatesSuffice := p.Language != nil && p.Obstacle == "" && p.Properties[0].program != nil
		if p.Solution != nil && !predicatesSuffice && p.given == nil && !p.hasPlaceholder {
			node = withKey(node, "automaton", tableOf(p.Solution))
		}
		problems.Content, warnings = append(problems.Content, node), append(warnings, p.giveaways()...)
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

// giveaways finds the patterns that say by themselves which words are in the language.
func (p *Problem) giveaways() (warnings Faults) {
	language := cmp.Or(p.Language, p.Solution)
	if language == nil {
		return nil
	}
	for _, property := range p.Properties {
		for _, literal := range property.Literals() {
			if !literal.IsPattern {
				continue
			}
			if d := literal.Automaton(p.Alphabet()); d != nil && p.sameLanguage(d, language) {
				warnings = append(warnings, Fault{property.Place, fmt.Sprintf(
					"the pattern %q describes the whole language of %s, so students can read an answer in their copy", literal.Text, p.ID)})
			}
		}
	}
	return warnings
}

// sameLanguage reports whether two automata differ on ignored words at most.
func (p *Problem) sameLanguage(a, b *automaton.DFA) bool {
	onlyA, onlyB, err := automaton.Differences(a, b)
	for _, only := range []*automaton.DFA{onlyA, onlyB} {
		if err == nil && p.Ignore != nil && p.Ignore.Reach == automaton.Always {
			only, err = automaton.Minus(only, p.Ignore.DFA)
		}
		if err != nil || len(only.Shortest(1)) > 0 {
			return false
		}
	}
	return true
}
