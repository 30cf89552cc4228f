package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/spec"
)

// A document lays a report out, for a terminal or as Markdown. Every string
// that it is given is plain text.
type document interface {
	heading(level int, text string)
	paragraph(text string)
	// verdict is a paragraph that starts with a status's mark.
	verdict(status grader.Status, text string)
	// code shows a regexp with some spans underlined.
	code(text string, spans []grader.Span)
	table(t table)
	// width is how wide a table may be.
	width() int
	String() string
}

// A table has a header, and columns of numbers on the right or of text on the left.
type table struct {
	header  []string
	numeric []bool
	rows    [][]string
}

func writeDocument(w io.Writer, d document, r *grader.Result, o Options) error {
	if o.Detailed {
		for i := range r.Students {
			showStudent(d, r, &r.Students[i])
		}
	} else {
		showClass(d, r)
	}
	_, err := io.WriteString(w, d.String())
	return err
}

func showStudent(d document, r *grader.Result, s *grader.Student) {
	d.heading(1, r.Assignment+" — "+studentName(s))
	correct := 0
	for i, p := range r.Problems {
		d.heading(2, problemName(p))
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
	d.heading(2, fmt.Sprintf("Total %s, with %d of %d correct", outOf(s.Score, s.MaxScore), correct, len(s.Answers)))
	for _, note := range studentNotes(s) {
		d.paragraph(note)
	}
}

func showAnswer(d document, p *spec.Problem, a *grader.Answer) {
	d.verdict(a.Status, verdict(a)+" — "+outOf(a.Score, a.MaxScore))
	if a.Regexp != "" {
		d.code(a.Regexp, marked(a))
	}
	say := func(label, text string) {
		if text != "" {
			d.paragraph(label + text)
		}
	}
	say("", a.Message)
	say("", decisionNote(a))
	say("Read as: ", reading(p, a))
	for _, r := range a.Review {
		say("Check this: ", reviewReason(r)+".")
		showExcerpt(d, r.Excerpt)
	}
	if len(a.Properties) == 0 {
		return
	}
	t := table{header: []string{"Property", "Violations", "Shortest", "Hint"}, numeric: []bool{1: true}}
	for _, property := range a.Properties {
		t.rows = append(t.rows, []string{property.Name, grouped(property.Violations) + " of " + grouped(a.Generated), example(property), property.Hint})
	}
	d.table(t.withoutEmptyColumns())
	say("Extra words: ", words(a.Extra))
	say("Missed words: ", words(a.Missed))
	if a.Hint != nil {
		say("Hint: ", strings.TrimSpace(a.Hint.Text+" "+whereToLook(a.Hint)))
		if a.Hint.Repair != "" {
			d.paragraph("A repair:")
			d.code(a.Hint.Repair, nil)
		}
	}
	say("", evidence(a))
	say("", arithmetic(a))
}

// showExcerpt shows some of a student's file, if there is any.
func showExcerpt(d document, excerpt string) {
	if excerpt != "" {
		d.code(excerpt, nil)
	}
}

func (t table) withoutEmptyColumns() table {
	for column := len(t.header) - 1; column >= len(t.numeric); column-- {
		if !slices.ContainsFunc(t.rows, func(row []string) bool { return row[column] != "" }) {
			t.header = slices.Delete(t.header, column, column+1)
			for i, row := range t.rows {
				t.rows[i] = slices.Delete(row, column, column+1)
			}
		}
	}
	return t
}
