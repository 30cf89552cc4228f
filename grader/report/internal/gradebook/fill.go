package gradebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/internal/records"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/spec"
)

// A filler decides what goes into each row, and collects the edits and the notes.
type filler struct {
	book     *book
	options  Options
	problems []*spec.Problem
	source   source
	edits    []edit
	notes    []string
}

// An edit replaces one cell of the source.
type edit struct {
	old  records.Field
	text string
}

func (f *filler) note(note string) { f.notes = append(f.notes, note) }

// fillRow fills in a row with the score of its student, who is nil if no submission is the row's.
func (f *filler) fillRow(r *row, s *grader.Student) error {
	if s == nil {
		f.note(r.String() + " has no submission, and keeps the cell as it was")
		return nil
	}
	scored := fmt.Sprintf("%s scored %s", r, scoreOf(s))
	if r.closed != "" {
		f.note(scored + ", and keeps the cell as it was: " + r.closed)
		return nil
	}
	if problems := unscoredProblems(s); len(problems) > 0 {
		f.note(fmt.Sprintf("%s keeps the cell as it was, until a decision gives a score for %s", r, strings.Join(problems, ", ")))
		return nil
	}
	grade, ok := scaled(s, r.maximum)
	if !ok || max(f.book.grade, f.book.feedback, f.book.feedbackFormat) >= len(r.cells) {
		return fmt.Errorf("the row of %s lacks cells, or its maximum %q is not a number above 0", r, r.maximum)
	}
	const unread = "some of the work could not be read, and has no decision"
	isSame := sameNumber(r.grade, grade)
	switch {
	case r.grade == "" && isUnread(s):
		f.note(fmt.Sprintf("%s gets %s, but %s", r, grade, unread))
	case r.grade == "":
	case isUnread(s):
		f.note(fmt.Sprintf("%s, and keeps the grade %s: %s", scored, r.grade, unread))
		return nil
	case isSame:
	case f.options.KeepGrades:
		f.note(fmt.Sprintf("%s, and keeps the grade %s, which would have become %s", scored, r.grade, grade))
		return nil
	default:
		f.note(fmt.Sprintf("the grade of %s changes from %s to %s", r, r.grade, grade))
	}
	if !isSame {
		f.put(r.cells[f.book.grade], grade)
	}
	f.fillFeedback(r, s, isSame)
	return nil
}

// unscoredProblems returns the problems whose answers a person has still to score.
func unscoredProblems(s *grader.Student) (problems []string) {
	for i := range s.Answers {
		if summary.IsPending(&s.Answers[i]) {
			problems = append(problems, s.Answers[i].Problem)
		}
	}
	return problems
}

// isUnread reports whether a score may be low only because work could not be
// read, and the instructor has not decided on that work.
func isUnread(s *grader.Student) bool {
	hasAnswerOrDecision := false
	for _, a := range s.Answers {
		unreadable := a.Status == grader.Invalid && a.Regexp == ""
		mayBeElsewhere := a.Status == grader.Missing && len(a.Review) > 0
		if a.Decision == nil && (unreadable || mayBeElsewhere) {
			return true
		}
		if a.Decision != nil || a.Status != grader.Missing {
			hasAnswerOrDecision = true
		}
	}
	return !hasAnswerOrDecision
}

// fillFeedback writes a student's feedback. An instructor's own stays with a grade that stays.
func (f *filler) fillFeedback(r *row, s *grader.Student, gradeStays bool) {
	if f.book.feedback == absent {
		return
	}
	old, feedback := r.cells[f.book.feedback], f.options.Feedback(s)
	if !isGenerated(old.Text, feedback, f.problems) {
		if gradeStays {
			f.note(r.String() + " keeps the same grade, and the feedback that rexgrade did not write")
			return
		}
		f.note(fmt.Sprintf("the feedback of %s is replaced, and rexgrade did not write it: %q", r, r.cells.cell(f.book.feedback)))
	}
	f.edits = append(f.edits, edit{old, quoted(f.source.fitHTML(feedback))})
	if f.book.feedbackFormat != absent {
		f.put(r.cells[f.book.feedbackFormat], "HTML")
	}
}

// put replaces a cell with a number or a word.
func (f *filler) put(old records.Field, text string) {
	if f.book.quotesCells || strings.Contains(text, ",") {
		text = quoted(text)
	}
	f.edits = append(f.edits, edit{old, text})
}

func quoted(cell string) string { return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"` }

func isQuoted(f records.Field) bool { return f.End-f.Start > len(f.Text) }

// edited returns the source's text with the edits made.
func (f *filler) edited() string {
	slices.SortFunc(f.edits, func(a, b edit) int { return cmp.Compare(a.old.Start, b.old.Start) })
	var out strings.Builder
	copied := 0
	for _, e := range f.edits {
		out.WriteString(f.source.text[copied:e.old.Start])
		out.WriteString(e.text)
		copied = e.old.End
	}
	out.WriteString(f.source.text[copied:])
	return out.String()
}
