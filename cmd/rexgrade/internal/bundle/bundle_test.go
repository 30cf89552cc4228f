package bundle

import (
	"strings"
	"testing"

	"rexgrade/spec"
)

func TestSolutionsAreFoundByLanguageAndAlphabet(t *testing.T) {
	tests := []struct {
		id, keys string
		solved   bool
	}{
		{"renamed", `alphabet: ab, predicate: w endsWith "a"`, true},
		{"reordered", `alphabet: ba, solution: "(b*a)(b*a)*"`, true},
		{"ignoring", `alphabet: ab, predicate: 'w == "" or w endsWith "a"', ignore: w == ""`, true},
		{"no-automaton", `alphabet: ab, predicate: 'w endsWith "a" and (w == join(reverse(split(w, ""))) or len(w) > 0)'`, true},
		{"ends-with-a", `alphabet: ab, predicate: w endsWith "abbabaab"`, false},
		{"other-alphabet", `alphabet: axy, predicate: w endsWith "a"`, false},
		{"palindromes", `alphabet: ab, predicate: 'w == join(reverse(split(w, "")))'`, false},
	}
	file := "problems:\n"
	for _, test := range tests {
		file += "  - {id: " + test.id + ", " + test.keys + "}\n"
	}
	a, err := spec.Parse("hw.yaml", []byte(file))
	if err != nil {
		t.Fatal(err)
	}
	warnings, err := solutionWarnings(a)
	if err != nil || len(warnings) != 1 {
		t.Fatal(warnings, err)
	}
	for _, test := range tests {
		if strings.Contains(warnings[0], " "+test.id+" (rexgrade init") != test.solved {
			t.Errorf("%s: solved should be %v in %q", test.id, test.solved, warnings[0])
		}
	}
}

func TestSizeWarnings(t *testing.T) {
	for _, test := range []struct {
		platform string
		size     int
		want     string
	}{
		{"github", templateLimit, ""},
		{"github", templateLimit + 1, "over 10 MB"},
		{"classroom50", classroomLimit, ""},
		{"classroom50", classroomLimit + 1, "over the 10 MiB"},
		{"gitlab", 2 * templateLimit, ""},
	} {
		got := strings.Join(sizeWarnings(test.size, test.platform), "")
		if !strings.Contains(got, test.want) || (got == "") != (test.want == "") {
			t.Errorf("%s, %d bytes: got %q", test.platform, test.size, got)
		}
	}
}
