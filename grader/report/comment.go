package report

import (
	"html"
	"strings"

	"rexgrade/grader"
)

// comment is one student's feedback, as the HTML that Moodle shows.
func comment(r *grader.Result) string {
	var out strings.Builder
	paragraph := func(line string) {
		out.WriteString("<p>" + html.EscapeString(strings.ReplaceAll(printable(line), "\n", " ")) + "</p>")
	}
	for i, p := range r.Problems {
		a := &r.Students[0].Answers[i]
		line := p.ID + ": " + gist(a)
		if !strings.HasSuffix(line, "?") && !strings.HasSuffix(line, "!") {
			line += "."
		}
		for _, property := range a.Properties {
			if property.Hint != "" {
				line += " " + property.Hint
			}
		}
		if a.Hint != nil {
			if line += " " + a.Hint.Text; a.Hint.Repair != "" {
				line += " A repair: " + a.Hint.Repair
			}
		}
		paragraph(line)
	}
	for _, note := range studentNotes(&r.Students[0]) {
		paragraph(note)
	}
	return out.String()
}
