package grader

import (
	"rexgrade/grader/automaton"
	"rexgrade/spec"
)

// A Review is what [Lint] finds about one problem.
type Review struct {
	Problem *spec.Problem
	// Proved is true if verdicts will be proved, and false if they will be tested.
	Proved bool
	// BySolution is true if they will be proved against a solution that was only tested against the predicates.
	BySolution bool
	// Language is the minimal automaton of the language without the ignored words, or nil if there is none.
	// Where verdicts are tested, it is a guess.
	Language *automaton.DFA
	// In and Out are the shortest words known in the language and outside it.
	In, Out []string
	// Faults keep the assignment from being graded. Warnings do not.
	Faults, Warnings spec.Faults
}

// Lint reviews each problem of an assignment.
func Lint(a *spec.Assignment) []Review {
	var reviews []Review
	for _, p := range prepare(a) {
		review := Review{Problem: p.spec, Proved: p.Exact(), BySolution: p.TrustsSolution(), Faults: p.Faults()}
		review.Language, _ = p.Automata()
		if p.Kind != spec.KindManual {
			in, out, warnings := p.Lint()
			review.In, review.Out, review.Warnings = p.Decode(in), p.Decode(out), warnings
		}
		reviews = append(reviews, review)
	}
	return reviews
}
