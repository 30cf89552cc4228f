package locate

import (
	"errors"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/spec"
)

// same reports whether two answers are one: the same text, or two forms of one language.
func (s *Search) same(problem int, a, b Answer) bool {
	// Larger regexps are not compared, as their automata can be costly.
	const largest = 300
	if a.Fault != "" || b.Fault != "" || squeezed(a.Text) == squeezed(b.Text) {
		return a.Fault == b.Fault && squeezed(a.Text) == squeezed(b.Text)
	}
	if kind := s.problems[problem].Kind; kind != spec.KindRegexp || a.Dialect == document.Automaton || b.Dialect == document.Automaton {
		return kind != spec.KindWords && kind != spec.KindManual && s.sameAutomaton(problem, a, b)
	}
	n := s.problems[problem].Notation
	first, second := s.parse(problem, a), s.parse(problem, b)
	if first == nil || second == nil || max(first.Size(), second.Size()) > largest || s.comparisons == maxComparisons {
		return false
	}
	s.comparisons++
	return sameLanguage(first, second, n.Alphabet)
}

func (s *Search) sameAutomaton(problem int, a, b Answer) bool {
	if s.comparisons == maxComparisons {
		return false
	}
	s.comparisons++
	first, second := s.parseDiagram(problem, a), s.parseDiagram(problem, b)
	return first != nil && second != nil && isSameDiagram(first, second)
}

// isSameDiagram reports whether two automata would be graded alike: they have one size, form and language.
func isSameDiagram(a, b *diagram.Diagram) bool {
	if len(a.States) != len(b.States) || len(a.Moves) != len(b.Moves) || a.IsDeterministic() != b.IsDeterministic() || len(a.States) > mostStates {
		return false
	}
	first, err := a.NFA().DFA(mostStates)
	if err != nil {
		return false
	}
	second, err := b.NFA().DFA(mostStates)
	return err == nil && first.Minimize().Key() == second.Minimize().Key()
}

// mostStates bounds the automata that are built to compare two answers.
const mostStates = 300

// sameLanguage reports whether two regexps are known to have one language. It gives up on large automata.
func sameLanguage(a, b *regex.Regexp, alphabet *regex.Alphabet) bool {
	var both [2]*automaton.DFA
	for i, r := range [...]*regex.Regexp{a, b} {
		nfa, err := automaton.NewNFA(r, alphabet)
		if err == nil {
			both[i], err = nfa.DFA(mostStates)
		}
		if err != nil {
			return false
		}
	}
	return both[0].Minimize().Key() == both[1].Minimize().Key()
}

// parse returns an answer's regexp, or nil if it has none or several.
func (s *Search) parse(problem int, a Answer) *regex.Regexp {
	tree, _ := s.tryParse(problem, a)
	return tree
}

// spellable reports whether an answer is a regexp over a problem's alphabet, if perhaps an ambiguous or a huge one.
func (s *Search) spellable(problem int, a Answer) bool {
	tree, err := s.tryParse(problem, a)
	var refusal *regex.Error
	return tree != nil || errors.As(err, &refusal) && refusal.Code != regex.ErrSyntax
}

func (s *Search) tryParse(problem int, a Answer) (*regex.Regexp, error) {
	n := Notation(s.problems[problem].Notation, a.Dialect)
	n.Basic, n.Equal = false, nil
	*s.budget -= 20 + 8*len(a.Text)
	if s.spent() {
		return nil, document.ErrSteps
	}
	return regex.Parse(a.Text, n)
}

// Notation returns a problem's notation as a dialect changes it.
func Notation(n regex.Notation, dialect document.Dialect) regex.Notation {
	switch dialect {
	case document.JFLAP:
		n.Plus = regex.PlusUnion
	case document.Pattern:
		n.Plus, n.Dot, n.Braces = regex.PlusRepeat, regex.DotAny, regex.BracesCount
	case document.AnyDialect, document.Automaton:
	}
	return n
}
