package platform

import (
	"fmt"
	"io"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/report/internal/terminal"
	"rexgrade/grader/submission"
)

var (
	commandData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	commandProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// WriteGitHub writes a workflow command for each answer that is not correct, which annotates its line.
func WriteGitHub(w io.Writer, r *grader.Result, _ summary.Options) error {
	var out strings.Builder
	for _, s := range r.Students {
		for i, p := range r.Problems {
			a := &s.Answers[i]
			if summary.IsPending(a) {
				annotate(&out, "notice", a.Place, p.ID+" is "+string(a.Status), strings.TrimSpace(terminal.Details(p, a)))
				continue
			}
			if summary.IsAccepted(a) {
				fmt.Fprintf(&out, "%s %s is %s\n", summary.Mark(a.Status), summary.Printable(p.ID), summary.Gist(a))
				for _, r := range a.Review {
					annotate(&out, "warning", r.Place, "Check "+p.ID, summary.Printable(r.Reason))
				}
				continue
			}
			place := a.Place
			if a.Hint != nil && a.Hint.Place.File != "" {
				place = a.Hint.Place
			}
			annotate(&out, "error", place, p.ID+" is "+string(a.Status), strings.TrimSpace(terminal.Details(p, a)))
		}
		for _, warning := range s.Warnings {
			fmt.Fprintf(&out, "::warning::%s\n", commandData.Replace(summary.Printable(warning)))
		}
		for _, note := range summary.StudentNotes(&s) {
			fmt.Fprintf(&out, "::notice::%s\n", commandData.Replace(summary.Printable(note)))
		}
		fmt.Fprintf(&out, "Total for %s: %s\n", summary.Printable(strings.ReplaceAll(s.ID, "\n", " ")), summary.OutOf(s.Score, s.MaxScore))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// annotate writes the workflow command that puts a printable message at a place.
func annotate(out *strings.Builder, level string, place submission.Place, title, message string) {
	fmt.Fprintf(out, "::%s %stitle=%s::%s\n", level, annotated(place), commandProperty.Replace(summary.Printable(title)), commandData.Replace(message))
}

// annotated returns the properties of a workflow command that name a place.
func annotated(place submission.Place) string {
	if place.File == "" {
		return ""
	}
	if place.Page > 0 {
		place.Line, place.Column = 1, 0 // those count from the page, not from the file's start
	}
	properties := fmt.Sprintf("file=%s,line=%d,", commandProperty.Replace(summary.Printable(place.File)), max(place.Line, 1))
	if place.Column > 0 {
		properties += fmt.Sprintf("col=%d,", place.Column)
	}
	return properties
}
