package starter

import (
	"regexp"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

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
