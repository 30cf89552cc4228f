package terminal

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
	"rexgrade/grader/diagram"
	"rexgrade/grader/report/internal/prose"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

func showStudent(d document, r *grader.Result, s *grader.Student) {
	d.heading(1, r.Assignment+" — "+summary.StudentName(s))
	correct, checked := 0, 0
	for i, p := range r.Problems {
		d.heading(2, summary.ProblemName(p))
		if s.Answers[i].Status != grader.Correct {
			// The student reads the task again only where there is work left.
			d.description(prose.Of(p))
		}
		showQuestion(d, p)
		showAnswer(d, p, &s.Answers[i])
		if s.Answers[i].Status == grader.Correct {
			correct++
		}
		if p.Kind != spec.KindManual {
			checked++
		}
	}
	if len(s.Warnings) > 0 {
		d.heading(2, "Warnings")
		for _, warning := range s.Warnings {
			d.paragraph(warning)
		}
	}
	total := "Total " + summary.OutOf(s.Score, s.MaxScore)
	if checked > 0 {
		total += fmt.Sprintf(", with %d of %d correct", correct, checked)
	}
	d.heading(2, total)
	for _, note := range summary.StudentNotes(s) {
		d.paragraph(note)
	}
}

// say writes a paragraph with a label, unless there is no text.
func say(d document, label, text string) {
	if text != "" {
		d.paragraph(label + text)
	}
}

// showQuestion shows what a problem gives, and the form that it asks for.
func showQuestion(d document, p *spec.Problem) {
	if p.Given != "" {
		d.paragraph("Given:")
		showText(d, strings.TrimSpace(p.Given), nil, summary.GivenDiagram(p), diagram.Marks{})
	}
	say(d, "", summary.Asked(p))
}

// showText shows the table of an automaton, or its text if it is nil or too large.
func showText(d document, text string, spans []grader.Span, automaton *diagram.Diagram, marks diagram.Marks) {
	if automaton != nil && fitsTable(automaton, marks) {
		showAutomaton(d, automaton, marks)
	} else {
		d.code(text, spans)
	}
}

// showWork shows what the student wrote, as suits its kind.
func showWork(d document, a *grader.Answer) {
	switch {
	case a.Regexp == "":
	case a.Kind == spec.KindManual:
		d.prose(a.Regexp)
	case len(a.Words) > 0:
		t := table{header: []string{"Word", "Given as", "Verdict"}}
		for _, w := range a.Words {
			t.rows = append(t.rows, []string{text.Word(w.Word), summary.GivenAs(w), summary.WordVerdict(w)})
		}
		d.table(t)
	default:
		automaton, marks := a.Diagram()
		showText(d, a.Regexp, summary.Marked(a), automaton, marks)
	}
}

func showAnswer(d document, p *spec.Problem, a *grader.Answer) {
	d.verdict(a.Status, summary.Verdict(a)+" — "+summary.Score(a))
	showWork(d, a)
	say(d, "", a.Message)
	say(d, "", summary.DecisionNote(a))
	say(d, "Read as: ", summary.Reading(p, a))
	for _, r := range a.Review {
		say(d, "Check this: ", summary.ReviewReason(r)+".")
		showExcerpt(d, r.Excerpt)
	}
	if len(a.Properties) == 0 {
		showHint(d, a)
		return
	}
	t := table{header: []string{"Property", "Violations", "Shortest", "Hint"}, numeric: []bool{1: true}}
	for _, property := range a.Properties {
		violations := summary.Grouped(property.Violations) + " of " + summary.Grouped(a.Generated)
		t.rows = append(t.rows, []string{property.Name, violations, summary.Example(property), property.Hint})
	}
	d.table(t.withoutEmptyColumns())
	say(d, "Extra words: ", summary.Words(a.Extra))
	say(d, "Missed words: ", summary.Words(a.Missed))
	showHint(d, a)
	say(d, "", summary.Evidence(a))
	say(d, "", summary.Arithmetic(a))
}

func showHint(d document, a *grader.Answer) {
	h := a.Hint
	if h == nil {
		return
	}
	if a.Diagnosis != nil {
		d.paragraph("Diagnosis: " + a.Diagnosis.Text)
	}
	if h.Trace != nil {
		d.paragraph("Trace: " + summary.TraceOutcome(h.Trace) + ": " + summary.Trace(h.Trace))
	}
	say(d, "Hint: ", strings.TrimSpace(h.Text+" "+summary.WhereToLook(h)))
	showPieces(d, h.Pieces)
	if h.Repair == "" {
		return
	}
	d.paragraph("A repair:")
	if a.Kind == spec.KindRegexp {
		d.code(h.Repair, nil)
	} else {
		d.prose(h.Repair)
	}
}

// showPieces draws a word under the parts of the regexp that match it, or beside them if that is too wide.
func showPieces(d document, pieces []grader.Piece) {
	const padding = 3
	across := table{header: []string{"Part"}, rows: [][]string{{"Matches"}}}
	down := table{header: []string{"Part", "Matches"}}
	width := len("Matches") + padding + 1
	for _, p := range pieces {
		word := text.Word(p.Word)
		across.header, across.rows[0] = append(across.header, p.Part), append(across.rows[0], word)
		down.rows = append(down.rows, []string{p.Part, word})
		width += max(runewidth.StringWidth(p.Part), runewidth.StringWidth(word)) + padding
	}
	switch {
	case len(pieces) == 0:
	case width <= d.width():
		d.table(across)
	default:
		d.table(down)
	}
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
	showQuestion(t, p)
	showAnswer(t, p, a)
	return t.String()
}
