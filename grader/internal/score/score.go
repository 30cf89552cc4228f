// Package score turns what is known of an answer that is not correct into points.
package score

import (
	"math"

	"rexgrade/spec"
)

// formCredit is the share of its points that an answer keeps in a form that the problem forbids.
const formCredit = 0.5

// Credit is the parts of a wrong answer's credit, rounded for showing.
type Credit struct {
	Missed, Violation float64
	// Violations are by property. Violation is their weighted mean.
	Violations []float64
}

// OfShares returns the score of an answer that lacks a share of the language, and violates each property by a share.
func OfShares(p *spec.Problem, missed float64, violations []float64) (float64, Credit) {
	credit := Credit{Missed: rounded(missed)}
	violation, weights := 0.0, 0.0
	for i, property := range p.Properties {
		credit.Violations = append(credit.Violations, rounded(violations[i]))
		// Each conversion forbids a fused multiply-add, which only some machines have.
		violation, weights = violation+float64(property.Weight*violations[i]), weights+property.Weight
	}
	violation /= weights
	credit.Violation = rounded(violation)
	return points(p, (1-missed)*(1-violation)), credit
}

// InForbiddenForm returns what is left of a score for an answer that is too large, or not of the form asked for.
func InForbiddenForm(p *spec.Problem, score float64) float64 {
	if p.Points == 0 {
		return 0
	}
	return points(p, formCredit*score/p.Points)
}

// OfWords returns the score of a list of examples in which some are right, of those that were asked for or given.
func OfWords(p *spec.Problem, right, of int) float64 { return points(p, float64(right)/float64(of)) }

// points returns the score of a wrong answer with some credit.
func points(p *spec.Problem, credit float64) float64 {
	const slack = 1e-7 // keeps 2.5 from becoming 2.49 by an error of rounding
	hundredths := math.Floor(float64(100*p.Points*min(credit, p.MaxPartial)) + slack)
	// Even where max_partial is 1, full marks mean a correct answer.
	return max(min(hundredths, math.Round(100*p.Points)-1), 0) / 100
}

func rounded(share float64) float64 { return math.Round(share*1e6) / 1e6 }
