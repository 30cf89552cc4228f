package platform

import (
	"html"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
)

// MoodleComment is one student's feedback, as the HTML that Moodle shows.
func MoodleComment(r *grader.Result) string {
	var out strings.Builder
	paragraph := func(line string) {
		out.WriteString("<p>" + html.EscapeString(strings.ReplaceAll(summary.Printable(line), "\n", " ")) + "</p>")
	}
	for i, p := range r.Problems {
		a := &r.Students[0].Answers[i]
		line := p.ID + ": " + summary.Gist(a)
		if !strings.HasSuffix(line, "?") && !strings.HasSuffix(line, "!") {
			line += "."
		}
		for _, property := range a.Properties {
			if property.Hint != "" {
				line += " " + property.Hint
			}
		}
		if a.Credit != nil && a.Credit.Closeness != nil {
			line += " " + a.Credit.Closeness.Reason
		}
		if a.Diagnosis != nil {
			line += " " + a.Diagnosis.Text
		}
		if a.Hint != nil {
			if t := a.Hint.Trace; t != nil {
				line += " " + summary.TraceOutcome(t) + ": " + summary.Trace(t) + "."
			}
			line += " " + a.Hint.Text
			if a.Hint.Repair != "" {
				line += " A repair: " + summary.OneLine(a.Kind, a.Hint.Repair)
			}
		}
		paragraph(line)
	}
	for _, note := range summary.StudentNotes(&r.Students[0]) {
		paragraph(note)
	}
	return out.String()
}
