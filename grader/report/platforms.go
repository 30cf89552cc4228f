package report

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// details is all that there is to say about an answer, as plain text.
func details(p *spec.Problem, a *grader.Answer) string {
	t := newTerminal(Options{})
	showAnswer(t, p, a)
	return t.String()
}

// remarks is all that there is to say about a student's work as a whole, as plain text.
func remarks(s *grader.Student) string {
	return strings.Join(append(studentNotes(s), s.Warnings...), "\n")
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitCounts struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
}

type junitSuite struct {
	junitCounts
	Cases    []junitCase `xml:"testcase"`
	Warnings string      `xml:"system-err,omitempty"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr,omitempty"`
	Failure *junitFailure `xml:"failure"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitFailure struct {
	Message string `xml:"message,attr"`
	Type    string `xml:"type,attr"`
	Details string `xml:",chardata"`
}

// writeJUnit writes a suite per student and a test case per problem.
func writeJUnit(w io.Writer, r *grader.Result, _ Options) error {
	all := junitSuites{junitCounts: junitCounts{Name: printable(r.Assignment)}}
	for _, s := range r.Students {
		suite := junitSuite{junitCounts: junitCounts{Name: printable(s.ID), Tests: len(s.Answers)}, Warnings: printable(remarks(&s))}
		for i, p := range r.Problems {
			a := &s.Answers[i]
			c := junitCase{Name: p.ID, Class: suite.Name, File: printable(a.Place.File)}
			if isAccepted(a) {
				c.Output = printable(strings.TrimSpace(gist(a) + "\n" + reviewReasons(a)))
			} else {
				c.Failure = &junitFailure{printable(gist(a)), string(a.Status), details(p, a)}
				suite.Failures++
			}
			suite.Cases = append(suite.Cases, c)
		}
		all.Suites, all.Tests, all.Failures = append(all.Suites, suite), all.Tests+suite.Tests, all.Failures+suite.Failures
	}
	data, err := xml.MarshalIndent(all, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, data)
	}
	return err
}

var (
	commandData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	commandProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// writeGitHub writes a workflow command for each answer that is not correct, which annotates its line.
func writeGitHub(w io.Writer, r *grader.Result, _ Options) error {
	var out strings.Builder
	for _, s := range r.Students {
		for i, p := range r.Problems {
			a := &s.Answers[i]
			if isAccepted(a) {
				fmt.Fprintf(&out, "%s %s is %s\n", marks[a.Status], printable(p.ID), gist(a))
				for _, r := range a.Review {
					fmt.Fprintf(&out, "::warning %stitle=%s::%s\n", annotated(r.Place), commandProperty.Replace(printable("Check "+p.ID)), commandData.Replace(printable(r.Reason)))
				}
				continue
			}
			place := a.Place
			if a.Hint != nil {
				place = a.Hint.Place
			}
			fmt.Fprintf(&out, "::error %stitle=%s::%s\n", annotated(place), commandProperty.Replace(printable(p.ID+" is "+string(a.Status))),
				commandData.Replace(strings.TrimSpace(details(p, a))))
		}
		for _, warning := range s.Warnings {
			fmt.Fprintf(&out, "::warning::%s\n", commandData.Replace(printable(warning)))
		}
		for _, note := range studentNotes(&s) {
			fmt.Fprintf(&out, "::notice::%s\n", commandData.Replace(printable(note)))
		}
		fmt.Fprintf(&out, "Total for %s: %s\n", printable(strings.ReplaceAll(s.ID, "\n", " ")), outOf(s.Score, s.MaxScore))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// annotated returns the properties of a workflow command that name a place.
func annotated(place submission.Place) string {
	if place.File == "" {
		return ""
	}
	if place.Page > 0 {
		place.Line, place.Column = 1, 0 // those count from the page, not from the file's start
	}
	properties := fmt.Sprintf("file=%s,line=%d,", commandProperty.Replace(printable(place.File)), max(place.Line, 1))
	if place.Column > 0 {
		properties += fmt.Sprintf("col=%d,", place.Column)
	}
	return properties
}

var visibilities = []string{"visible", "after_due_date", "after_published", "hidden"}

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

func writeGradescope(w io.Writer, r *grader.Result, o Options) error {
	s, visibility := &r.Students[0], cmp.Or(o.Visibility, visibilities[0])
	results := gradescopeResults{Score: s.Score, Output: printable(remarks(s)), OutputFormat: "text", Visibility: visibility}
	for i, p := range r.Problems {
		a := &s.Answers[i]
		results.Tests = append(results.Tests, gradescopeTest{
			Name: problemName(p), Number: strconv.Itoa(i + 1), Score: a.Score, MaxScore: a.MaxScore,
			Status: map[bool]string{true: "passed", false: "failed"}[isAccepted(a)],
			Output: details(p, a), OutputFormat: "text", Visibility: visibility,
		})
	}
	return writeIndented(w, results)
}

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

// writeClassroom50 writes a result.json. Its scores are whole numbers: a wrong
// answer's is rounded down and the maximum up, so only a correct answer has full marks.
func writeClassroom50(w io.Writer, r *grader.Result, o Options) error {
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
		test := classroomTest{p.ID, isAccepted(a), int(a.Score), int(math.Ceil(a.MaxScore)), details(p, a)}
		if test.Passed && a.Score == a.MaxScore {
			test.Score = test.MaxScore
		}
		result.Tests, result.Score, result.MaxScore = append(result.Tests, test), result.Score+test.Score, result.MaxScore+test.MaxScore
	}
	if s.Lateness != nil {
		deductFromTests(&result, int(s.Lateness.Deducted))
	}
	if notes := studentNotes(s); len(notes) > 0 {
		result.Tests[0].Output = printable(strings.Join(notes, "\n")) + "\n\n" + result.Tests[0].Output
	}
	return writeIndented(w, result)
}

// deductFromTests takes points from the first tests that have any, so that the score stays their sum.
func deductFromTests(result *classroomResult, points int) {
	for i := range result.Tests {
		taken := min(points, result.Tests[i].Score)
		result.Tests[i].Score, result.Score, points = result.Tests[i].Score-taken, result.Score-taken, points-taken
	}
}
