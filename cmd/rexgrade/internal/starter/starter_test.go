package starter

import (
	"regexp"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

func TestNoExerciseAsAnAutomatonSpeaksOfARegexp(t *testing.T) {
	all, err := bank()
	if err != nil {
		t.Fatal(err)
	}
	var ids []string
	for _, e := range all {
		ids = append(ids, e.ID)
	}
	sentences := func(kind spec.Kind) string {
		files, err := Files(ids, kind)
		if err != nil {
			t.Fatal(err)
		}
		a, err := spec.Parse(Assignment, files[0].Data)
		if err != nil || len(a.Problems) != len(all) {
			t.Fatal(err)
		}
		var lines []string
		for _, p := range a.Problems {
			if p.Kind != kind {
				t.Errorf("%s asks for %q", p.ID, p.Kind)
			}
			lines = append(lines, p.Title, p.Description)
			for _, property := range p.Properties {
				lines = append(lines, property.Name, property.Hint)
			}
		}
		return strings.Join(lines, "\n")
	}
	ofRegexps := regexp.MustCompile(`(?i).*(regex|\b(a|your|the|no) star\b[^:]|\bunions?\b|\bbranch|inside a set|Σ|(to|can) make\b).*`)
	if found := ofRegexps.FindAllString(sentences(spec.KindDFA), -1); found != nil {
		t.Errorf("automata.yaml needs other words for\n%s", strings.Join(found, "\n"))
	}
	var wording map[string]string
	if err := yaml.Unmarshal(automatonWording, &wording); err != nil {
		t.Fatal(err)
	}
	original := sentences(spec.KindRegexp)
	for sentence := range wording {
		if !strings.Contains(original, sentence) {
			t.Errorf("the bank does not say %q", sentence)
		}
	}
}

func TestTheExampleStudentIsRightInEveryKind(t *testing.T) {
	for _, kind := range []spec.Kind{spec.KindRegexp, spec.KindDFA, spec.KindNFA} {
		// An exercise that is named twice, once by its topic, is taken once.
		files, err := Files([]string{"Paired Bs", "runs.yaml", "gene"}, kind)
		if err != nil {
			t.Fatal(err)
		}
		a, err := spec.Parse(Assignment, files[0].Data)
		if err != nil || len(a.Problems) != 8 || a.Problems[0].ID != "paired-bs" {
			t.Fatalf("%q: %v", kind, err)
		}
		g, err := grader.New(a)
		if err != nil {
			t.Fatal(err)
		}
		class := submission.Class{Students: []submission.Submission{submission.Parse(a, files[1].Name, files[1].Data)}}
		result, err := g.Grade(t.Context(), class, grader.Options{})
		if err != nil || result.Students[0].Score != 80 {
			t.Errorf("%q: %+v, %v", kind, result.Students[0], err)
		}
	}
}

func TestTheListNamesWhatCanBePicked(t *testing.T) {
	var list strings.Builder
	if err := List(&list); err != nil || !strings.Contains(list.String(), "runs\n  paired-bs ") {
		t.Fatal(list.String(), err)
	}
	if _, err := Files([]string{"paired-cs"}, spec.KindRegexp); err == nil || !strings.Contains(err.Error(), "init --list") {
		t.Error(err)
	}
}
