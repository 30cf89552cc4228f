//go:build !wasm

package report

import (
	"html/template"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/card"
	"rexgrade/grader/report/internal/page"
	"rexgrade/grader/report/internal/prose"
	"rexgrade/spec"
)

// Stylesheet returns the CSS of the pages, and of [AnswerHTML].
func Stylesheet() string { return page.Stylesheet() }

// AnswerHTML returns all that there is to say about one answer, as part of a page.
func AnswerHTML(p *spec.Problem, a *grader.Answer) (template.HTML, error) {
	return template.HTML(card.Answer(p, a)), nil
}

// QuestionHTML returns what a problem gives its students and the form of answer
// that it asks for, as part of a page. It is empty if there is nothing to say.
func QuestionHTML(p *spec.Problem) template.HTML { return page.Question(p) }

// DescriptionHTML returns a problem's description, with its Markdown and maths rendered, as one
// block of a page that has [Stylesheet]. It is empty if the problem has no description.
func DescriptionHTML(p *spec.Problem) template.HTML { return prose.Of(p).HTML() }

// descriptionWidth leaves room in 80 columns for an indent or the sign of a comment.
const descriptionWidth = 78

// DescriptionText returns a problem's description as plain Unicode, in lines that still fit
// 80 columns after a prefix such as "# ". The last line has no line feed.
func DescriptionText(p *spec.Problem) string {
	return strings.Join(prose.Of(p).Lines(descriptionWidth), "\n")
}
