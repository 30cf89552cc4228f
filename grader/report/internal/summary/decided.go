package summary

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
	"rexgrade/spec"
)

// DecidedScore says how a decision has changed an answer's score, or nothing.
func DecidedScore(a *grader.Answer) string {
	d := a.Decision
	if d == nil {
		return ""
	}
	var sentences []string
	switch {
	case d.Written != nil && *d.Written != "":
		sentences = append(sentences, fmt.Sprintf("The instructor read %s as this %s.", brief(a.Kind, *d.Written), Noun(a.Kind)))
	case d.Written != nil:
		sentences = append(sentences, fmt.Sprintf("The instructor read this %s from the student's file.", Noun(a.Kind)))
	}
	switch {
	case d.Deducted > 0:
		sentences = append(sentences, fmt.Sprintf("The instructor deducted %s.", points(d.Deducted)))
	case a.Status == grader.Unscored: // it had no score before
	case d.Automatic != a.Score && !isScoredAsRead(a):
		sentences = append(sentences, fmt.Sprintf("The instructor set the score, which was %s.", Number(d.Automatic)))
	}
	return strings.Join(sentences, " ")
}

// isScoredAsRead reports whether a decided answer has the score that the instructor's reading of it earns.
func isScoredAsRead(a *grader.Answer) bool {
	switch {
	case a.Decision.Written == nil:
		return false
	case a.Kind == spec.KindWords || hasForbiddenForm(a): // these never have a Credit
		return !a.Decision.OwnScore
	}
	return a.Credit != nil || a.Status == grader.Correct
}

// DecisionNote is all that there is to say about the decision on an answer, in one line.
func DecisionNote(a *grader.Answer) string {
	if a.Decision == nil || a.Decision.Comment == "" {
		return DecidedScore(a)
	}
	return strings.TrimSpace(DecidedScore(a) + " Comment: " + a.Decision.Comment)
}

func brief(k spec.Kind, answer string) string {
	const longest = 200
	return runewidth.Truncate(OneLine(k, answer), longest, "…")
}

func points(x float64) string {
	if x == 1 {
		return "1 point"
	}
	return Number(x) + " points"
}

// lateNote says what late work has cost, or nothing.
func lateNote(s *grader.Student) string {
	l := s.Lateness
	if l == nil {
		return ""
	}
	late := "Late"
	if l.Days > 0 {
		late = Plural(l.Days, "day") + " late"
	}
	if l.Excused {
		return late + ", and excused."
	}
	return fmt.Sprintf("%s: %s deducted.", late, points(l.Deducted))
}

// StudentNotes are the sentences about a student's work as a whole: the decisions on it, and those still to come.
func StudentNotes(s *grader.Student) (notes []string) {
	if s.Lateness != nil {
		notes = append(notes, lateNote(s))
	}
	if note := pendingNote(s); note != "" {
		notes = append(notes, note)
	}
	if s.Comment != "" {
		notes = append(notes, "Comment: "+s.Comment)
	}
	return notes
}

// IsAccepted reports whether an answer counts as passed: it has full marks, or is correct and was not marked down to nothing.
func IsAccepted(a *grader.Answer) bool {
	if a.Decision == nil {
		return a.Status == grader.Correct
	}
	return a.Score == a.MaxScore || a.Status == grader.Correct && a.Score > 0
}

// HasFailed reports whether an answer has been scored, and does not count as passed.
func HasFailed(a *grader.Answer) bool { return !IsPending(a) && !IsAccepted(a) }
