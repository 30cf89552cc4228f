package assignments_test

import (
	"io/fs"
	"testing"

	"rexgrade/assignments"
	"rexgrade/grader"
	"rexgrade/spec"
)

func TestEveryExerciseLintsCleanAndIsProved(t *testing.T) {
	names, _ := fs.Glob(assignments.Files, "*.yaml")
	ids := map[string]bool{}
	for _, name := range names {
		a, err := spec.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range grader.Lint(a) {
			p := r.Problem
			if len(r.Faults)+len(r.Warnings) > 0 || p.Language == nil {
				t.Errorf("%s: %v %v %s", p.ID, r.Faults, r.Warnings, p.Obstacle)
			}
			if ids[p.ID] || p.Title == "" || p.Description == "" || p.Solution == nil || len(p.Accept) == 0 || len(p.Reject) == 0 {
				t.Errorf("%s is there twice, or lacks a title, a description, a solution or examples", p.ID)
			}
			for _, property := range p.Properties {
				if property.Hint == "" {
					t.Errorf("%s: %q has no hint", p.ID, property.Name)
				}
			}
			ids[p.ID] = true
		}
	}
	if len(ids) < 50 {
		t.Errorf("the bank has only %d exercises", len(ids))
	}
}
