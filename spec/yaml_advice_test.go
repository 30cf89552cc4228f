package spec

import (
	"strings"
	"testing"
)

func TestAYAMLErrorNamesTheCharacterAtFault(t *testing.T) {
	const head = "alphabet: ab\nproblems:\n  - id: p\n    description: |\n      note: *this* is: text\n"
	for line, want := range map[string]string{
		`    solution: [ab]*a`:                     "6:15: this is not valid YAML: [ has a meaning of its own",
		`    solution: *a`:                         "6:15: this is not valid YAML: * has a meaning",
		`    predicate: len(w) > 1 ? true : false`: "6:34: this is not valid YAML: a : before a space",
		`    title: The words are:`:                "6:25: this is not valid YAML: a : before a space",
		`    predicate: "01" in w`:                 `6:16: this is not valid YAML: a value that starts with " ends at the next one`,
		`    predicate: 'w == 'a''`:                "6:22: this is not valid YAML: this ' ends the quoted value",
		`    solution: "a\*"`:                      `6:17: this is not valid YAML: between double quotes, \ starts an escape`,
		`    title: "Words`:                        `6:12: this is not valid YAML: this " is never closed`,
		"\tpoints: 3":                              "6:1: this is not valid YAML: YAML is indented with spaces",
		"   points: 3":                             "here or a little below",
	} {
		_, err := Parse("a.yaml", []byte(head+line+"\n"))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
}
