// Package sheet writes a result as rows of cells, in which no text is ever a formula.
package sheet

import (
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/spec"
)

// A cell is a number or a text.
type cell struct {
	text     string
	value    float64
	isNumber bool
	// kind is that of the answer whose text the cell holds.
	kind spec.Kind
}

func texts(all ...string) []cell {
	cells := make([]cell, len(all))
	for i, s := range all {
		cells[i].text = s
	}
	return cells
}

func numeric(x float64) cell { return cell{text: summary.Number(x), value: x, isNumber: true} }

// score is empty for an answer that a person has still to score, which a 0 would hide.
func score(a *grader.Answer) cell {
	if summary.IsPending(a) {
		return cell{}
	}
	return numeric(a.Score)
}

// message also has the listed words that do not count, as no other column does.
func message(a *grader.Answer) string {
	if faulty := summary.Counterexample(a); a.Kind == spec.KindWords && faulty != "" {
		return strings.TrimPrefix(a.Message+": "+faulty, ": ")
	}
	return a.Message
}

// gradesSheet is a row per student, under a header.
func gradesSheet(r *grader.Result) [][]cell {
	header := texts("student")
	for _, p := range r.Problems {
		header = append(header, cell{text: p.ID})
	}
	rows := [][]cell{append(header, texts("total", "max", "platform_id", "late", "notes")...)}
	for _, s := range r.Students {
		row, notes := texts(s.ID), []string{}
		for _, a := range s.Answers {
			row = append(row, score(&a))
			if a.Decision != nil && !summary.IsPending(&a) {
				notes = append(notes, a.Problem+" is decided")
			} else if summary.Ungraded(&a) || summary.IsPending(&a) {
				notes = append(notes, a.Problem+" is "+string(a.Status))
			}
			if len(a.Review) > 0 && !summary.IsPending(&a) {
				notes = append(notes, a.Problem+" needs review")
			}
		}
		late := ""
		if s.Late {
			late = "late"
		}
		row, notes = append(row, numeric(s.Score), numeric(s.MaxScore)), append(notes, summary.StudentNotes(&s)...)
		rows = append(rows, append(row, texts(s.PlatformID, late, strings.Join(append(notes, s.Warnings...), "; "))...))
	}
	return rows
}

// answersSheet is a row per answer, under a header.
func answersSheet(r *grader.Result) [][]cell {
	rows := [][]cell{texts("student", "problem", "verdict", "score", "max", summary.CommonNoun(r.Problems), "extra", "missed", "message", "review", "decision")}
	for _, s := range r.Students {
		for i := range s.Answers {
			a := &s.Answers[i]
			rows = append(rows, slices.Concat(texts(s.ID, a.Problem, summary.Verdict(a)), []cell{score(a), numeric(a.MaxScore)},
				[]cell{{text: a.Regexp, kind: a.Kind}},
				texts(summary.Words(a.Extra), summary.Words(a.Missed), message(a), summary.ReviewReasons(a), summary.DecisionNote(a))))
		}
	}
	return rows
}
