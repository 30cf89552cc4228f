package platform

import (
	"cmp"
	"io"
	"math"
	"strings"
	"time"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/safejson"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/report/internal/terminal"
)

type classroomResult struct {
	Schema         string          `json:"schema"`
	Classroom      string          `json:"classroom"`
	Assignment     string          `json:"assignment"`
	AssignmentType string          `json:"assignment_type"`
	Owner          string          `json:"owner"`
	Submission     string          `json:"submission"`
	Commit         string          `json:"commit"`
	Release        string          `json:"release"`
	Review         string          `json:"review"`
	Datetime       string          `json:"datetime"`
	Score          int             `json:"score"`
	MaxScore       int             `json:"max-score"`
	Tests          []classroomTest `json:"tests"`
}

type classroomTest struct {
	Name     string `json:"test-name"`
	Passed   bool   `json:"passed"`
	Score    int    `json:"score"`
	MaxScore int    `json:"max-score"`
	Output   string `json:"output"`
}

// WriteClassroom50 writes a result.json. Its scores are whole numbers: a wrong
// answer's is rounded down and the maximum up, so only a correct answer has full marks.
func WriteClassroom50(w io.Writer, r *grader.Result, o summary.Options) error {
	env := o.Getenv
	if env == nil {
		env = func(string) string { return "" }
	}
	const outside = "local" // stands for what only the runner knows
	s, commit := &r.Students[0], cmp.Or(env("COMMIT_URL"), outside)
	result := classroomResult{
		Schema: "classroom50/result/v1", Classroom: cmp.Or(env("CLASSROOM"), outside), Assignment: cmp.Or(env("ASSIGNMENT"), r.Assignment),
		AssignmentType: cmp.Or(env("ASSIGNMENT_TYPE"), env("MODE"), "individual"), Owner: cmp.Or(env("OWNER"), env("USERNAME"), s.ID),
		Submission: cmp.Or(env("SUBMISSION_TAG"), "submit/"+outside), Commit: commit,
		Release: cmp.Or(env("RELEASE_URL"), outside), Review: cmp.Or(env("REVIEW_URL"), commit),
		// The runner replaces this with the time of the commit.
		Datetime: time.Now().UTC().Format("2006-01-02T15:04:05Z"),
	}
	for i, p := range r.Problems {
		a := &s.Answers[i]
		test := classroomTest{p.ID, !summary.HasFailed(a), int(a.Score), int(math.Ceil(a.MaxScore)), terminal.Details(p, a)}
		if test.Passed && a.Score == a.MaxScore {
			test.Score = test.MaxScore
		}
		result.Tests, result.Score, result.MaxScore = append(result.Tests, test), result.Score+test.Score, result.MaxScore+test.MaxScore
	}
	if s.Lateness != nil {
		deductFromTests(&result, int(s.Lateness.Deducted))
	}
	if notes := summary.StudentNotes(s); len(notes) > 0 {
		result.Tests[0].Output = summary.Printable(strings.Join(notes, "\n")) + "\n\n" + result.Tests[0].Output
	}
	return safejson.WriteIndented(w, result)
}

// deductFromTests takes points from the first tests that have any, so that the score stays their sum.
func deductFromTests(result *classroomResult, points int) {
	for i := range result.Tests {
		taken := min(points, result.Tests[i].Score)
		result.Tests[i].Score, result.Score, points = result.Tests[i].Score-taken, result.Score-taken, points-taken
	}
}
