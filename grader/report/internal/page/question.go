package page

import (
	"html/template"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/spec"
)

// A questionView is what a problem gives its students, and the form that it asks of them.
type questionView struct {
	Asked, Given string
	// Drawing is that of a given automaton, unless it is too large.
	Drawing template.HTML
}

func viewQuestion(p *spec.Problem) questionView {
	v := questionView{Asked: summary.Asked(p), Given: strings.TrimSpace(p.Given)}
	if d := summary.GivenDiagram(p); d != nil {
		v.Drawing = template.HTML(d.SVG(diagram.Marks{}, false)) // SVG escapes names and labels
	}
	return v
}

// Question returns what a problem gives and asks for besides its description, as part of a page. It may be empty.
func Question(p *spec.Problem) template.HTML {
	var out strings.Builder
	_ = pages().ExecuteTemplate(&out, "question", viewQuestion(p)) // it only copies strings into a strings.Builder
	return template.HTML(out.String())
}
