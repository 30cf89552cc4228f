package spec

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"rexgrade/assignments"
	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

const everyKey = `# a remark
version: 1
title: Every key
alphabet: [a, b-d]
notation: {plus: union, operators: basic}
words: 50
max_partial: 0.5
problems:
  - &first
    id: 010
    title: First
    description: Shown.
    aliases: [no, 1e3]
    alphabet: 01
    points: 2.5
    notation: {dot: any, braces: set}
    max_length: 4
    max_reps: 3
    feedback: repair
    properties:
      - {name: short, expr: len(w) < 4, weight: 2, hint: Count.}
      - expr: fromBase64(toBase64(w)) != "1"   # secret remark
    ignore: w == "0"
    solution: ε + 0 + .. + ...
    accept: [010, "", ε]
    reject: [0101]
  - id: second
    predicate: w matches "^(a|bb)*$"
    solution: (a+bb)*
  - id: third
    solution: |
      x = c+d
      x x*
  - <<: *first
    id: fourth
    aliases: []
    properties: [{expr: len(toBase64(w)) >= 0}]
    solution: .*
`

func TestEveryKey(t *testing.T) {
	a := must(Parse("a.yaml", []byte(everyKey)))
	p, second := a.Problems[0], a.Problems[1]
	got := fmt.Sprintln(p.ID, p.Aliases, p.Alphabet(), p.Points, p.Notation.Plus, p.Notation.Dot, p.Notation.Basic, p.Words, p.MaxLength, p.MaxReps,
		p.MaxPartial, p.Feedback == FeedbackRepair, p.Properties[0].Weight, p.Properties[1].Name, p.Accept[0].Word, len(p.Accept[2].Word), a.Problems[3].Points)
	if want := "010 [no 1e3] {0, 1} 2.5 union any true 50 4 3 0.5 true 2 property 2 010 0 2.5\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
	got = fmt.Sprintln(second.Alphabet(), second.Points, second.MaxLength, second.MaxReps, second.Feedback == FeedbackHint, second.Notation.Dot == regex.Reading(""))
	if want := "{a, b, c, d} 10 6 20 true true\n"; got != want {
		t.Errorf("the defaults are %swant %s", got, want)
	}
}

func faultsOf(source string) string {
	_, err := Parse("a.yaml", []byte(source))
	var faults Faults
	if !errors.As(err, &faults) {
		return fmt.Sprint("no faults: ", err)
	}
	return faults.Error()
}

func TestAllFaultsAtOnce(t *testing.T) {
	got := strings.Split(faultsOf(`alphabet: ab
problems:
  - id: one
    predikate: w == ""
  - id: ONE
    predicate: len(w)
    points: -1
  - id: three
    properties:
      - expr: 'len(w) > 1 and occurrences(v, "a") > 1'
      - expr: >
          len(w) > 1 and
            now() > now()
      - expr: all(runs(w, "a"), # > 1)
      - expr: ! (w == "a")
    solution: (a|c)*
  - {id: four, alphabet: z-a, solution: [ab]}
`), "\n")
	want := []string{
		`a.yaml:4:5: unknown key "predikate" in a problem; the nearest key is "predicate"`,
		`a.yaml:5:9: duplicate id "ONE": it already names the problem on line 3`,
		`a.yaml:6:16: the predicate is not boolean: its value is of type int`,
		`a.yaml:7:13: points must be a number from 0`,
		`a.yaml:10:43: the predicate does not compile: unknown name v`,
		`a.yaml:13:13: the predicate does not compile: unknown name now (a predicate may not read the clock)`,
		`a.yaml:14:31: the predicate does not compile: unexpected token EOF (YAML takes what follows # as a comment`,
		`a.yaml:15:15: YAML reads a leading ! as a tag`,
		`a.yaml:16:18: in the solution, c is not in the alphabet {a, b}`,
		`a.yaml:17:26: the range z-a runs backwards`,
	}
	if !slices.EqualFunc(got, want, strings.HasPrefix) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestFilesThatAreRefused(t *testing.T) {
	laughs := "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		laughs += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 10))
	}
	for source, want := range map[string]string{
		"":                                  "a.yaml:1:1: the file is empty",
		"title: x\n":                        "has no problems",
		"version: 2\nnew_key: 1":            "a.yaml:1:10: the file has version 2",
		"title: a\ntitle: b":                `a.yaml:2:1: duplicate key "title"`,
		"title: a\n---\ntitle: b":           "a.yaml:3:1: a second YAML document",
		"problems:\n  - solution: [ab]*a\n": "not valid YAML",
		"problems: [{id: a, solution: a}]":  "has no alphabet",
		"alphabet: {a, b}":                  "a.yaml:1:11: alphabet must be text",
		"alphabet: \u0100-\u0200":           "over the limit of 256 symbols",
		"problems: &p [*p]":                 "over the limit of 1,000,000 nodes",
		laughs:                              "over the limit of 1,000,000 nodes",
		"problems: [{id: a, alphabet: ab, max_length: 40, solution: a}]":                           "5,000,000 strings",
		"problems: [{id: a, alphabet: ab, automaton: {columns: [a, b], final: [0], next: [0 1]}}]": "a state must be a whole number from 0 to 0",
		"problems: [{id: a, alphabet: ab, predicate: 'remainder(reversed(), 2, 2) == 0'}]":         "not enough arguments",
	} {
		if got := faultsOf(source); !strings.Contains(got, want) {
			t.Errorf("%.50q: got %s, want %s", source, got, want)
		}
	}
}

func TestHelpers(t *testing.T) {
	for _, source := range []string{
		`occurrences(w, "αα") == 2 and occurrences(w, "") == 6 and occurrences(w, "b") == 1`,
		`hasAny(w, "xb") and not hasAny(w, "") and hasOnly(w, "αb") and not hasOnly(w, "α") and hasOnly("", "")`,
		`hasSubsequence(w, "αbα") and not hasSubsequence(w, "bαα")`,
		`[at(w, 0), at(w, -2), at(w, 5), at(w, -6)] == ["α", "b", "", ""]`,
		`runs(w, "α") == [3, 1] and len(runs(w, "x")) == 0`,
		`prefixes("αb") == ["", "α", "αb"] and reversed(w) == "αbααα"`,
		`remainder("", 2, 3) == 0 and remainder("fF", 16, 100) == 55 and remainder(repeat("9", 40), 10, 7) == 3`,
	} {
		if holds, _, failure := must(ParsePredicate(source)).Holds("αααbα"); !holds {
			t.Errorf("%s does not hold: %v", source, failure)
		}
	}
}

func TestRunawayPredicatesStop(t *testing.T) {
	for _, source := range []string{
		`let r = 1..1000; all(r, all(r, all(r, # > 0)))`,
		`len(reduce(1..60, #acc + #acc, "x")) > 0`,
		`let big = repeat("a", 500000); all(1..1000, hasOnly(big, "a"))`,
	} {
		if _, _, failure := must(ParsePredicate(source)).Holds("a"); failure == nil || !strings.Contains(failure.Error(), "over the limit") || failure.TooLong() {
			t.Errorf("%s: %v", source, failure)
		}
	}
}

func TestPublish(t *testing.T) {
	original := must(Parse("a.yaml", []byte(everyKey)))
	file, warnings, err := original.Publish()
	if err != nil || strings.Contains(string(file), "solution") || strings.Contains(string(file), "remark") || strings.Count(string(file), "automaton") != 2 {
		t.Fatalf("%v:\n%s", err, file)
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0].Message, `"^(a|bb)*$" describes the whole language of second`) {
		t.Errorf("the warnings are %v", warnings)
	}
	language := func(p *Problem) *automaton.DFA {
		if p.Language == nil {
			return p.Solution
		}
		return p.Language
	}
	for i, p := range must(Parse("b.yaml", file)).Problems {
		if was := original.Problems[i]; p.ID != was.ID || p.Points != was.Points || language(p).Key() != language(was).Key() {
			t.Errorf("%s has changed", was.ID)
		}
	}
	must(0, validate(file))
}

// validate holds a YAML file against the schema.
func validate(file []byte) error {
	compiler := jsonschema.NewCompiler()
	must(0, compiler.AddResource("schema.json", must(jsonschema.UnmarshalJSON(strings.NewReader(Schema())))))
	var document any
	must(0, yaml.Unmarshal(file, &document))
	return must(compiler.Compile("schema.json")).Validate(document)
}

func TestTheSchemaIsTrue(t *testing.T) {
	type object struct {
		Properties  map[string]object
		Definitions map[string]object
	}
	var root object
	must(0, json.Unmarshal([]byte(Schema()), &root))
	for _, c := range []struct {
		object
		keys []string
	}{
		{root, assignmentKeys}, {root.Definitions["problem"], problemKeys}, {root.Definitions["property"], propertyKeys},
		{root.Definitions["notation"], notationKeys}, {root.Definitions["problem"].Properties["automaton"], automatonKeys},
	} {
		if got, want := slices.Sorted(maps.Keys(c.Properties)), slices.Sorted(slices.Values(c.keys)); !slices.Equal(got, want) {
			t.Errorf("the schema has the keys %v, and the reader %v", got, want)
		}
	}
	for _, name := range must(fs.Glob(assignments.Files, "*.yaml")) {
		if err := validate(must(assignments.Files.ReadFile(name))); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for _, setting := range []string{
		"feedback: words", "feedback: all", "words: 1000000", "words: 1000001", "max_reps: 1000", "max_reps: 1001", "max_partial: 1", "max_partial: 1.1",
		"points: 0", "points: -1", "notation: {plus: repeat, dot: concat, braces: count, operators: all}", "notation: {plus: or}", "pionts: 1",
		"properties: [{name: x}]", "predicate: true, properties: [{expr: true}]",
	} {
		file := []byte("problems: [{id: a, alphabet: ab, solution: a, " + setting + "}]")
		if _, err := Parse("a.yaml", file); (err == nil) != (validate(file) == nil) {
			t.Errorf("%s: the reader says %v, and the schema %v", setting, err, validate(file))
		}
	}
}
