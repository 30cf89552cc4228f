package platform

import (
	"cmp"
	"io"
	"strconv"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/safejson"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/report/internal/terminal"
)

// Visibilities are Gradescope's settings for a test. The first is the default.
var Visibilities = []string{"visible", "after_due_date", "after_published", "hidden"}

type gradescopeResults struct {
	Score        float64          `json:"score"`
	Output       string           `json:"output"`
	OutputFormat string           `json:"output_format"`
	Visibility   string           `json:"visibility"`
	Tests        []gradescopeTest `json:"tests"`
}

type gradescopeTest struct {
	Name         string  `json:"name"`
	Number       string  `json:"number"`
	Score        float64 `json:"score"`
	MaxScore     float64 `json:"max_score"`
	Status       string  `json:"status"`
	Output       string  `json:"output"`
	OutputFormat string  `json:"output_format"`
	Visibility   string  `json:"visibility"`
}

// WriteGradescope writes one student's results.json.
func WriteGradescope(w io.Writer, r *grader.Result, o summary.Options) error {
	s, visibility := &r.Students[0], cmp.Or(o.Visibility, Visibilities[0])
	results := gradescopeResults{Score: s.Score, Output: summary.Printable(remarks(s)), OutputFormat: "text", Visibility: visibility}
	for i, p := range r.Problems {
		a := &s.Answers[i]
		status := "failed"
		// Gradescope has only these two, and without either it fails a test that lacks full marks.
		if !summary.HasFailed(a) {
			status = "passed"
		}
		results.Tests = append(results.Tests, gradescopeTest{
			Name: summary.ProblemName(p), Number: strconv.Itoa(i + 1), Score: a.Score, MaxScore: a.MaxScore,
			Status: status,
			Output: terminal.Details(p, a), OutputFormat: "text", Visibility: visibility,
		})
	}
	return safejson.WriteIndented(w, results)
}
