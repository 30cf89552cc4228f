package platform

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/report/internal/terminal"
)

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
	Skipped  int    `xml:"skipped,attr,omitempty"`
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
	Skipped *junitSkipped `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitSkipped struct {
	Message string `xml:"message,attr"`
}

type junitFailure struct {
	Message string `xml:"message,attr"`
	Type    string `xml:"type,attr"`
	Details string `xml:",chardata"`
}

// WriteJUnit writes a suite per student and a test case per problem. One that a person is to score is skipped.
func WriteJUnit(w io.Writer, r *grader.Result, _ summary.Options) error {
	all := junitSuites{junitCounts: junitCounts{Name: summary.Printable(r.Assignment)}}
	for _, s := range r.Students {
		suite := junitSuite{junitCounts: junitCounts{Name: summary.Printable(s.ID), Tests: len(s.Answers)}, Warnings: summary.Printable(remarks(&s))}
		for i, p := range r.Problems {
			a := &s.Answers[i]
			c := junitCase{Name: p.ID, Class: suite.Name, File: summary.Printable(a.Place.File)}
			switch {
			case summary.IsPending(a):
				c.Skipped, c.Output = &junitSkipped{summary.Printable(summary.Gist(a))}, terminal.Details(p, a)
				suite.Skipped++
			case summary.IsAccepted(a):
				c.Output = summary.Printable(strings.TrimSpace(summary.Gist(a) + "\n" + summary.ReviewReasons(a)))
			default:
				c.Failure = &junitFailure{summary.Printable(summary.Gist(a)), string(a.Status), terminal.Details(p, a)}
				suite.Failures++
			}
			suite.Cases = append(suite.Cases, c)
		}
		all.Skipped += suite.Skipped
		all.Suites, all.Tests, all.Failures = append(all.Suites, suite), all.Tests+suite.Tests, all.Failures+suite.Failures
	}
	data, err := xml.MarshalIndent(all, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, data)
	}
	return err
}
