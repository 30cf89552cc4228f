package terminal

import (
	"fmt"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/spec"
)

func showStudent(d document, r *grader.Result, s *grader.Student) {
	d.heading(1, r.Assignment+" — "+summary.StudentName(s))
	correct := 0
	for i, p := range r.Problems {
		d.heading(2, summary.ProblemName(p))
		showAnswer(d, p, &s.Answers[i])
		if s.Answers[i].Status == grader.Correct {
			correct++
		}
	}
	if len(s.Warnings) > 0 {
		d.heading(2, "Warnings")
		for _, warning := range s.Warnings {
			d.paragraph(warning)
		}
	}
	d.heading(2, fmt.Sprintf("Total %s, with %d of %d correct", summary.OutOf(s.Score, s.MaxScore), correct, len(s.Answers)))
	for _, note := range summary.StudentNotes(s) {
		d.paragraph(note)
	}
}

func showAnswer(d document, p *spec.Problem, a *grader.Answer) {
	d.verdict(a.Status, summary.Verdict(a)+" — "+summary.OutOf(a.Score, a.MaxScore))
	if a.Regexp != "" {
		d.code(a.Regexp, summary.Marked(a))
	}
	say := func(label, text string) {
		if text != "" {
			d.paragraph(label + text)
		}
	}
	say("", a.Message)
	say("", summary.DecisionNote(a))
	say("Read as: ", summary.Reading(p, a))
	for _, r := range a.Review {
		say("Check this: ", summary.ReviewReason(r)+".")
		showExcerpt(d, r.Excerpt)
	}
	if len(a.Properties) == 0 {
		return
	}
	t := table{header: []string{"Property", "Violations", "Shortest", "Hint"}, numeric: []bool{1: true}}
	for _, property := range a.Properties {
		t.rows = append(t.rows, []string{property.Name, summary.Grouped(property.Violations) + " of " + summary.Grouped(a.Generated), summary.Example(property), property.Hint})
	}
	d.table(t.withoutEmptyColumns())
	say("Extra words: ", summary.Words(a.Extra))
	say("Missed words: ", summary.Words(a.Missed))
	if a.Hint != nil {
		say("Hint: ", strings.TrimSpace(a.Hint.Text+" "+summary.WhereToLook(a.Hint)))
		if a.Hint.Repair != "" {
			d.paragraph("A repair:")
			d.code(a.Hint.Repair, nil)
		}
	}
	say("", summary.Evidence(a))
	say("", summary.Arithmetic(a))
}

// showExcerpt shows some of a student's file, if there is any.
func showExcerpt(d document, excerpt string) {
	if excerpt != "" {
		d.code(excerpt, nil)
	}
}

// Details is all that there is to say about an answer, as plain text.
func Details(p *spec.Problem, a *grader.Answer) string {
	t := newTerminal(summary.Options{})
	showAnswer(t, p, a)
	return t.String()
}
