package grader_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// A mixedHomework is a student's files with several kinds of answer. See testdata/kinds.yaml.
type mixedHomework struct {
	Name, Kinds, Text, Want string
	Files                   map[string]string
}

func assignmentOfKinds(t *testing.T, kinds string) *spec.Assignment {
	source := []byte("problems:\n")
	for problem := range strings.FieldsSeq(kinds) {
		id, kind, _ := strings.Cut(problem, "=")
		language := ", alphabet: ab, solution: (a|b)*a"
		switch kind {
		case "manual":
			language = ""
		case "words":
			language += ", count: {in: 2, out: 2}"
		}
		source = fmt.Appendf(source, "- {id: %q, answer: %s%s}\n", id, kind, language)
	}
	a, err := spec.Parse("a.yaml", source)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// verdictsOf spells each verdict, with ? if there is a doubt about how the answer was read.
func verdictsOf(t *testing.T, a *spec.Assignment, work submission.Submission) (verdicts, details string) {
	g, err := grader.New(a)
	if err != nil {
		t.Fatal(err)
	}
	result, err := g.Grade(context.Background(), submission.Class{Students: []submission.Submission{work}}, grader.Options{Words: 10})
	if err != nil {
		t.Fatal(err)
	}
	for i, answer := range result.Students[0].Answers {
		verdict, doubts := string(answer.Status), len(answer.Review)
		if read := work.Answers[i]; a.Problems[i].Kind == spec.KindManual && read.Text != "" {
			verdict, doubts = "manual", len(read.Review)
		}
		verdicts += " " + verdict + strings.Repeat("?", min(doubts, 1))
		details += fmt.Sprintf("\n%s: %q %s %v", answer.Problem, answer.Regexp, answer.Message, answer.Review)
	}
	return verdicts[1:], details
}

func TestOtherKindsAsStudentsWriteThem(t *testing.T) {
	var all []mixedHomework
	source, err := os.ReadFile("testdata/kinds.yaml")
	if err == nil {
		err = yaml.Unmarshal(source, &all)
	}
	if err != nil || len(all) == 0 {
		t.Fatal(err)
	}
	for _, h := range all {
		t.Run(h.Name, func(t *testing.T) {
			a, folder := assignmentOfKinds(t, h.Kinds), t.TempDir()
			for name, data := range h.Files {
				if err := os.WriteFile(filepath.Join(folder, name), []byte(data), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			work, err := submission.Read(a, folder)
			if err != nil {
				t.Fatal(err)
			}
			if got, details := verdictsOf(t, a, work); got != h.Want {
				t.Errorf("got %s, want %s%s", got, h.Want, strings.ReplaceAll(details, folder, ""))
			}
			if got := work.Answers[0].Text; h.Text != "" && got != h.Text {
				t.Errorf("the first answer is %q", got)
			}
		})
	}
}

func TestAutomataKnowTheirPlaces(t *testing.T) {
	file := filepath.Join(t.TempDir(), "answers.txt")
	text := "q1: start: s\n    accept: s\n    s → s : a\nq2:\n      a b\n   >p q p\n   *q q p\n"
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	work, err := submission.Read(assignmentOfKinds(t, "q1=dfa q2=dfa"), file)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []submission.Place{{Line: 3, Column: 13}, {Line: 7}} {
		last := len([]rune(work.Answers[i].Text)) - 1
		if got := work.Answers[i].Locate(last, last+1); got.Line != want.Line || got.Column != want.Column {
			t.Errorf("the end of %q is at %v", work.Answers[i].Text, got)
		}
	}
}

func TestKindsInASheet(t *testing.T) {
	file := filepath.Join(t.TempDir(), "answers.csv")
	sheet := "student,q1,q2,q3\nstudent-01,\"q1: a -> q2, b -> q1\nq2: a -> q2, b -> q1\nstart: q1\naccept: q2\",\"| | a | b |\n| >p | q | p |\n| *q | q | p |\",\"in: a, aa\nout: b, bb\"\n"
	if err := os.WriteFile(file, []byte(sheet), 0o666); err != nil {
		t.Fatal(err)
	}
	a := assignmentOfKinds(t, "q1=dfa q2=dfa q3=words")
	class, err := submission.ReadClass(a, file)
	if err != nil {
		t.Fatal(err)
	}
	if got, details := verdictsOf(t, a, class.Students[0]); got != "correct correct correct" {
		t.Errorf("got %s%s", got, details)
	}
}
