// Package platform writes a result as course platforms and CI services read it, with a file for each.
package platform

import (
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
)

// remarks is all that there is to say about a student's work as a whole, as plain text.
func remarks(s *grader.Student) string {
	return strings.Join(append(summary.StudentNotes(s), s.Warnings...), "\n")
}
