package engine

import (
	"strings"
	"testing"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

func engineOf(t *testing.T, source string) *Engine {
	a, err := spec.Parse("a.yaml", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	g, err := grader.New(a)
	if err != nil {
		t.Fatal(err)
	}
	return New(a, g)
}

func TestTheDownloadIsGradedAsThePageIs(t *testing.T) {
	s := engineOf(t, `
alphabet: ab
problems:
  - {id: q1, answer: manual}
  - {id: q2, solution: a*b}
  - {id: q3, answer: dfa, given: a*b}
  - {id: q4, answer: words, count: {in: 1, out: 1}, given: a*b}
`)
	a, g := s.assignment, s.grader
	want := []grader.Status{grader.Unscored, grader.Correct, grader.Correct, grader.Correct}
	for _, boxes := range [][]string{
		{"It is not regular.", "a*b", "start: s\naccept: f\ns a -> s\ns b -> f", "in: b\nout: ε"},
		{"1. Take a^n.\n\n2. Pump it.\nq2: b", "# any a's\nx = a*\nx b # then b", "state a b\n->s s f\n*f - -", "in: ab out: a"},
		{"x = b\nstart: p\nin: a", "b |\n  aa*b", "# mine\nstart: q1\naccept: q2\n\nq1 a -> q1\nq1 b -> q2", "out: \"ba\"\nin: aab"},
	} {
		var file strings.Builder
		for i, typed := range boxes {
			file.WriteString(entry(a.Problems[i], typed))
		}
		work := submission.Parse(a, "answers.txt", []byte(file.String()))
		result, err := g.Grade(t.Context(), submission.Class{Students: []submission.Submission{work}}, grader.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for i, graded := range result.Students[0].Answers {
			shown, _, err := s.grade(t.Context(), i, boxes[i])
			if err != nil || shown.Status != want[i] || graded.Status != want[i] || shown.Regexp != graded.Regexp {
				t.Errorf("%q is %s as %q on the page (%v), and %s as %q in the download", boxes[i], shown.Status, shown.Regexp, err, graded.Status, graded.Regexp)
			}
		}
	}
}
