package report

import (
	"rexgrade/grader"
	"rexgrade/grader/report/internal/card"
	"rexgrade/spec"
)

// AnswerHTML returns a plain string here, which keeps the template packages out of a browser's download.
func AnswerHTML(p *spec.Problem, a *grader.Answer) (string, error) { return card.Answer(p, a), nil }
