//go:build !wasm

package report

import (
	"rexgrade/grader"
	"rexgrade/grader/report/internal/gradebook"
	"rexgrade/grader/report/internal/platform"
)

// GradebookOptions says how to fill in a gradebook.
type GradebookOptions struct {
	// Column names the assignment, in an export that can hold several. The
	// default is the result's assignment, or the export's only one.
	Column string
	// KeepGrades leaves every grade that is already there.
	KeepGrades bool
}

// Fill returns an export of Canvas, Moodle, Blackboard or Brightspace with a
// result's scores filled in, scaled to its maximum, and every other cell as it
// was. The notes list students without a submission, submissions without a row,
// uncertain matches, and the grades that were changed or had to stay. A row
// stays as it was while any of the student's answers waits for a person's score.
func (o GradebookOptions) Fill(export []byte, r *grader.Result) (filled []byte, notes []string, err error) {
	return gradebook.Fill(export, r, gradebook.Options{
		Column:     o.Column,
		KeepGrades: o.KeepGrades,
		Feedback:   func(s *grader.Student) string { return platform.MoodleComment(r.ForStudent(*s)) },
	})
}

// FillGradebook is [GradebookOptions.Fill] with only a column given.
func FillGradebook(export []byte, r *grader.Result, column string) (filled []byte, notes []string, err error) {
	return GradebookOptions{Column: column}.Fill(export, r)
}
