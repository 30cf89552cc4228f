package answer

import (
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/internal/compare"
	"rexgrade/grader/internal/diagnose"
	"rexgrade/grader/internal/scan/stride"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// smallSize is the size of a regexp whose automaton needs little memory.
const smallSize = 20_000

func parseRegexp(s Source) (*Answer, *Error) {
	tree, err := regex.Parse(s.Text, s.Notation)
	var refusal *regex.Error
	switch {
	case err != nil && diagram.IsRatherText(s.Text):
		return nil, &Error{Message: "this is an automaton, and the problem asks for a regexp"}
	case errors.As(err, &refusal):
		return nil, &Error{refusal.Message, &diagram.Span{Start: refusal.Start, End: refusal.End}, refusal.Setting}
	case tree.Size() > smallSize:
		s.BeforeLarge()
	}
	nfa, err := automaton.NewNFA(tree, s.Problem.Alphabet())
	if err != nil {
		return nil, &Error{Message: err.Error()}
	}
	return &Answer{
		Language: regexpLanguage{finite{nfa}, tree, s.Problem}, Doubts: tree.Doubts(), Breach: sizeBreach(tree, s),
		Diagnose: func(e diagnose.Evidence) diagnose.Hint {
			return diagnose.Find(diagnose.Answer{Text: s.Text, Tree: tree, Notation: s.Notation, Extra: e.Extra, Missed: e.Missed}, e)
		},
	}, nil
}

// finite is what the languages with an automaton have in common.
type finite struct{ nfa *automaton.NFA }

func (f finite) NFA() *automaton.NFA { return f.nfa }

func (f finite) Accepts(word regex.Word, steps *int) (accepted, decided bool) {
	return f.nfa.Accepts(word, steps)
}

type regexpLanguage struct {
	finite
	tree    *regex.Regexp
	problem *spec.Problem
}

func (r regexpLanguage) NewGenerator(source rand.Source) (compare.Generator, error) {
	g, err := regex.NewGenerator(r.tree, r.problem.Alphabet(), source)
	if err != nil {
		return nil, err
	}
	g.Budget = max(64, 4*r.problem.MaxReps)
	if r.tree.Size() > talliedSize {
		return regexpGenerator{g}, nil
	}
	return regexpTallier{regexpGenerator{g}}, nil
}

func (r regexpLanguage) Shape() (hash uint64, ok bool) {
	if r.tree.Size() > talliedSize {
		return 0, false
	}
	return shape(r.tree), true
}

type regexpGenerator struct{ generator *regex.Generator }

func (g regexpGenerator) Steps() int { return g.generator.Steps() }

func (g regexpGenerator) Batches(n, maxReps int) iter.Seq[[]regex.Word] {
	g.generator.MaxReps = maxReps
	return g.generator.Batches(n)
}

// talliedSize is the largest regexp for which a tally saves more than its plans cost.
const talliedSize = 1000

type regexpTallier struct{ regexpGenerator }

func (g regexpTallier) Tally(rounds []regex.Round, t *stride.Table) iter.Seq[*stride.Counts] {
	return g.generator.Tally(rounds, t)
}

func sizeBreach(tree *regex.Regexp, s Source) *Breach {
	p := s.Problem
	if p.MaxSize == 0 {
		return nil
	}
	size := writtenSize(tree)
	if size <= p.MaxSize {
		return nil
	}
	b := &Breach{Rule: "size", Message: fmt.Sprintf("the regexp has %d symbols and operators, and may have at most %d", size, p.MaxSize)}
	notation := p.Notation
	notation.Basic = false // the rule is for students
	if given, err := regex.Parse(p.Given, notation); p.Given != "" && err == nil {
		b.IsCopy = size >= writtenSize(given)
	}
	return b
}

// writtenSize counts a regexp's symbols and operators, with each named part written out.
func writtenSize(r *regex.Regexp) int {
	size := 0
	for _, part := range r.Parts() {
		size += writtenSize(part)
	}
	switch r.Op() {
	case regex.OpConcat:
		return size
	case regex.OpUnion:
		return size + len(r.Parts()) - 1
	case regex.OpSet: // Σ is one, [ab] two, and [a-z] three
		start, end := r.Span()
		return min(len(r.Symbols()), max(end-start-len("[]"), 1))
	default:
		return size + 1
	}
}
