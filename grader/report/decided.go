package report

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
)

// The sentences about the instructor's decisions.

// decidedScore says how a decision has changed an answer's score, or nothing.
func decidedScore(a *grader.Answer) string {
	d := a.Decision
	if d == nil {
		return ""
	}
	var sentences []string
	switch {
	case d.Written != nil && *d.Written != "":
		sentences = append(sentences, fmt.Sprintf("The instructor read %s as this regexp.", brief(*d.Written)))
	case d.Written != nil:
		sentences = append(sentences, "The instructor read this regexp from the student's file.")
	}
	switch {
	case d.Deducted > 0:
		sentences = append(sentences, fmt.Sprintf("The instructor deducted %s.", points(d.Deducted)))
	case d.Automatic != a.Score && (d.Written == nil || a.Credit == nil && a.Status != grader.Correct):
		sentences = append(sentences, fmt.Sprintf("The instructor set the score, which was %s.", number(d.Automatic)))
	}
	return strings.Join(sentences, " ")
}

// decisionNote is all that there is to say about the decision on an answer, in one line.
func decisionNote(a *grader.Answer) string {
	if a.Decision == nil || a.Decision.Comment == "" {
		return decidedScore(a)
	}
	return strings.TrimSpace(decidedScore(a) + " Comment: " + a.Decision.Comment)
}

func brief(regexp string) string {
	const longest = 200
	return runewidth.Truncate(strings.ReplaceAll(regexp, "\n", " "), longest, "…")
}

func points(x float64) string {
	if x == 1 {
		return "1 point"
	}
	return number(x) + " points"
}

// lateNote says what late work has cost, or nothing.
func lateNote(s *grader.Student) string {
	l := s.Lateness
	if l == nil {
		return ""
	}
	late := "Late"
	if l.Days > 0 {
		late = plural(l.Days, "day") + " late"
	}
	if l.Excused {
		return late + ", and excused."
	}
	return fmt.Sprintf("%s: %s deducted.", late, points(l.Deducted))
}

// studentNotes are the sentences about the decisions on a student's work as a whole.
func studentNotes(s *grader.Student) (notes []string) {
	if s.Lateness != nil {
		notes = append(notes, lateNote(s))
	}
	if s.Comment != "" {
		notes = append(notes, "Comment: "+s.Comment)
	}
	return notes
}

// isAccepted reports whether an answer counts as passed: it has full marks, or is correct and was not marked down to nothing.
func isAccepted(a *grader.Answer) bool {
	if a.Decision == nil {
		return a.Status == grader.Correct
	}
	return a.Score == a.MaxScore || a.Status == grader.Correct && a.Score > 0
}
