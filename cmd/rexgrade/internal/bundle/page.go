package bundle

import (
	"fmt"
	"slices"

	"rexgrade/spec"
)

// A page is what the templates are filled from.
type page struct {
	*spec.Assignment
	Options
}

// AsksFor reports whether some problem asks for one of the kinds of answer.
func (p page) AsksFor(kinds ...spec.Kind) bool {
	return slices.ContainsFunc(p.Problems, func(problem *spec.Problem) bool { return slices.Contains(kinds, problem.Kind) })
}

// AsksOnlyFor reports whether every problem asks for the kind of answer.
func (p page) AsksOnlyFor(kind spec.Kind) bool {
	return !slices.ContainsFunc(p.Problems, func(problem *spec.Problem) bool { return problem.Kind != kind })
}

// task says what a student is to hand in for a problem.
func task(p *spec.Problem) string {
	what := "A regexp"
	switch {
	case p.Kind == spec.KindManual:
		return "An answer in your own words, which a person scores"
	case p.Kind == spec.KindWords && p.WordsOut == 0:
		return counted(p.WordsIn, "word") + " in the language"
	case p.Kind == spec.KindWords && p.WordsIn == 0:
		return counted(p.WordsOut, "word") + " outside the language"
	case p.Kind == spec.KindWords:
		return fmt.Sprintf("%s in the language and %d outside it", counted(p.WordsIn, "word"), p.WordsOut)
	case p.Kind == spec.KindNFA:
		what = "An NFA"
	case p.Complete:
		what = "A complete DFA"
	case p.Kind == spec.KindDFA:
		what = "A DFA"
	}
	switch {
	case p.Minimal:
		what += " with as few states as possible"
	case p.MaxStates > 0:
		what += " with at most " + counted(p.MaxStates, "state")
	case p.MaxSize > 0:
		what += fmt.Sprintf(" whose symbols and operators number at most %d", p.MaxSize)
	}
	return what
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
