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

// A homework is a student's files, and what a careful reader would make of them. See testdata/documents.yaml.
type homework struct {
	Name, IDs, Want string
	Problems        []yaml.Node
	Files           map[string]string
}

func (h homework) assignment(t *testing.T) *spec.Assignment {
	source, err := yaml.Marshal(map[string][]yaml.Node{"problems": h.Problems})
	if h.Problems == nil {
		source = []byte("alphabet: xy\nproblems:\n")
		for i, id := range strings.Fields(h.IDs) {
			source = fmt.Appendf(source, "- {id: %q, solution: %s}\n", id, []string{"Σ*y", "(ΣΣ)*", "xΣ*", "x*"}[i])
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	a, err := spec.Parse("a.yaml", source)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestHomeworkAsStudentsWriteIt(t *testing.T) {
	var all []homework
	source, err := os.ReadFile("testdata/documents.yaml")
	if err == nil {
		err = yaml.Unmarshal(source, &all)
	}
	if err != nil || len(all) == 0 {
		t.Fatal(err)
	}
	for _, h := range all {
		t.Run(h.Name, func(t *testing.T) {
			a, folder := h.assignment(t), t.TempDir()
			for name, data := range h.Files {
				path := filepath.Join(folder, name)
				if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, []byte(data), 0o666) != nil {
					t.Fatal("cannot write", path)
				}
			}
			work, err := submission.Read(a, folder)
			if err != nil {
				t.Fatal(err)
			}
			g, err := grader.New(a)
			if err != nil {
				t.Fatal(err)
			}
			result, err := g.Grade(context.Background(), submission.Class{Students: []submission.Submission{work}}, grader.Options{Words: 10})
			if err != nil {
				t.Fatal(err)
			}
			var got, details []string
			for _, answer := range result.Students[0].Answers {
				got = append(got, string(answer.Status)+strings.Repeat("?", min(len(answer.Review), 1)))
				details = append(details, fmt.Sprintf("%s: %q %s %v", answer.Problem, answer.Regexp, answer.Message, answer.Review))
			}
			if strings.Join(got, " ") != h.Want {
				t.Errorf("got %v, want %s\n%s", got, h.Want, strings.ReplaceAll(strings.Join(details, "\n"), folder, ""))
			}
		})
	}
}
