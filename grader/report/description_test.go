package report

import (
	"strings"
	"testing"

	"rexgrade/grader/report/internal/summary"
	"rexgrade/spec"
)

func TestDescription(t *testing.T) {
	p := &spec.Problem{Description: "*All* of $\\Sigma^*$" + strings.Repeat(" word", 15) + "\n"}
	if got, want := DescriptionText(p), "All of Σ*"+strings.Repeat(" word", 13)+"\nword word"; got != want {
		t.Errorf("the text is %q, and should be %q", got, want)
	}
	requireAll(t, "the HTML", string(DescriptionHTML(p)), `<div class="description"><p><em>All</em> of <span class="maths short">Σ*</span> word`)
	if none := (&spec.Problem{}); DescriptionText(none) != "" || DescriptionHTML(none) != "" {
		t.Error("a problem without a description shows one")
	}
}

func TestGivenDrawingKeepsItsPositions(t *testing.T) {
	a, err := spec.Load("../../assignments/mixed/assignment.yaml")
	if err != nil {
		t.Fatal(err)
	}
	placed := 0
	for _, p := range a.Problems {
		if p.GivenPositions == nil {
			continue
		}
		for _, s := range summary.GivenDiagram(p).States {
			if s.At == nil || *s.At != p.GivenPositions[s.Name] {
				t.Errorf("%s is at %v, and was drawn at %v", s.Name, s.At, p.GivenPositions[s.Name])
			}
			placed++
		}
	}
	if placed == 0 {
		t.Error("no given state has a position")
	}
}
