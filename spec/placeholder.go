package spec

import (
	"slices"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

// placeholderAlphabet returns an alphabet for a problem that a person scores: a, and the symbols of its examples.
func (r *reader) placeholderAlphabet(keys map[string]*yaml.Node, p *Problem) *regex.Alphabet {
	symbols := []rune{'a'}
	for _, example := range slices.Concat(r.scalars(keys["accept"], "accept"), r.scalars(keys["reject"], "reject")) {
		if example.Value != "ε" {
			symbols = append(symbols, []rune(example.Value)...)
		}
	}
	alphabet, err := regex.NewAlphabet(symbols)
	if err != nil {
		r.fault(p.node, "%v", err)
	}
	return alphabet
}

// placeholderLanguage gives a problem that a person scores a language that agrees with its
// examples: the accepted ones, and the empty word unless that is rejected.
func (r *reader) placeholderLanguage(p *Problem) {
	var edges []automaton.Edge
	if !slices.ContainsFunc(p.Reject, func(e Example) bool { return e.Word == "" }) {
		edges = append(edges, automaton.Edge{To: 1})
	}
	for _, example := range p.Accept {
		if word, ok := p.Alphabet().Encode(example.Word); ok {
			edges = append(edges, automaton.Edge{To: 1, Reads: word})
		}
	}
	language, err := automaton.NFAOf(p.Alphabet(), []int{0}, []bool{false, true}, edges).DFA(automaton.MaxStates)
	if err != nil {
		r.fault(p.node, "the examples of problem %s are too long: %v", p.ID, err)
	}
	p.Solution, p.SolutionPlace = language, p.Place
}
