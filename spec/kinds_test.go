package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	endsWithA    = `"start: s\naccept: f\ns a,b -> s\ns a -> f"`
	endsWithAJFF = `<structure><type>fa</type><automaton><state id="0" name="s"><initial/></state><state id="1" name="f"><final/></state>
<transition><from>0</from><to>0</to><read>a</read></transition><transition><from>0</from><to>0</to><read>b</read></transition>
<transition><from>0</from><to>1</to><read>a</read></transition></automaton></structure>`
)

func oneProblem(keys string) string { return "problems: [{id: q, alphabet: ab, " + keys + "}]" }

func TestForms(t *testing.T) {
	for keys, want := range map[string]Form{
		"solution: a, max_size: 3":                                      {MaxSize: 3},
		"solution: a, answer: DFA, max_states: minimal, complete: true": {Kind: KindDFA, Minimal: true, Complete: true},
		"solution: a, answer: dfa, max_states: 2":                       {Kind: KindDFA, MaxStates: 2},
		"solution: ∅, answer: dfa, max_states: 1":                       {Kind: KindDFA, MaxStates: 1},
		"solution: abab, answer: nfa, max_states: 2":                    {Kind: KindNFA, MaxStates: 2},
		"given: a*, answer: words":                                      {Kind: KindWords, WordsIn: 2, WordsOut: 2},
		"given: Σ*, answer: words, count: {in: 3}":                      {Kind: KindWords, WordsIn: 3},
		`given: a*, solution: aa*, ignore: w == ""`:                     {},
		`given: a*, solution: aa*, ignore: toBase64(w) == ""`:           {},
		"answer: manual": {Kind: KindManual},
	} {
		a, err := Parse("a.yaml", []byte(oneProblem(keys)))
		if err != nil || a.Problems[0].Form != want {
			t.Errorf("%s: %v, or not %+v", keys, err, want)
		}
	}
}

func TestFaultsOfTheKinds(t *testing.T) {
	for keys, want := range map[string]string{
		"answer: pda, solution: a, complete: true":                      `1:42: answer must be one of regexp, dfa, nfa, words, manual, and is "pda"`,
		"max_states: 3, solution: a":                                    "1:46: max_states goes with answer: dfa or nfa, and problem q has answer: regexp",
		"answer: nfa, solution: a, complete: true":                      "complete goes with answer: dfa",
		"answer: dfa, solution: a, max_size: 1":                         "max_size goes with answer: regexp",
		"answer: manual, count: {in: 1}":                                "count goes with answer: words",
		"answer: nfa, solution: a, max_states: minimal":                 "for an NFA, give the number",
		"answer: dfa, solution: a, max_states: few":                     "must be minimal or a whole number",
		"answer: words, solution: a*, count: 2":                         "count must be a mapping, with keys such as in, out",
		"answer: words, solution: a*, count: {in: 0}":                   "count asks for no words",
		"answer: words, solution: a":                                    "in: 2, and the number of words in the language is 1",
		`answer: words, solution: a|b, ignore: w == "a"`:                "in: 2, and the number of words in the language is 1",
		"answer: words, predicate: len(w) > 0":                          "out: 2, and the number of words outside the language is 1",
		"answer: dfa, max_states: 2, solution: ab":                      "1:59: in q, max_states is 2, and the smallest DFA has 3 states",
		"answer: dfa, max_states: 3, complete: true, given: ab":         "has 4 states, with the dead state",
		"answer: dfa, max_states: minimal, predicate: w == reversed(w)": "minimal needs the language's automaton",
		`answer: dfa, max_states: minimal, given: a, ignore: w == ""`:   "minimal cannot go with ignore",
		"given: " + endsWithA + ", solution: a":                         "given has the word aa, which the solution lacks",
		"given: a, solution: a|b":                                       "1:41: in q, given lacks the word b, which the solution has",
		`given: "start: s\naccept: s\ns c -> s"`:                        "in given, c is not in the alphabet",
		"solution_file: key.jff":                                        "1:49: solution_file key.jff cannot be read: the assignment was not loaded from a folder",
		"given: a, given_file: key.jff":                                 "has both given and given_file",
	} {
		if got := faultsOf(oneProblem(keys)); !strings.Contains(got, want) || strings.Contains(got, "\n") {
			t.Errorf("%s: got %s, want %s", keys, got, want)
		}
	}
}

func TestRegexpsAndAutomataThatLookAlike(t *testing.T) {
	for solution, want := range map[string]string{
		"q0 = p\nF = {q}\nδ(p,b) = q":       "b",
		"start:s":                           "start:s",
		"start = a\nend = b\nstart a end":   "aab",
		"start = a\nfinal = b\nstart final": "ab",
		"start: s\naccept: f\ns a -> f":     "a",
	} {
		p := must(Parse("a.yaml", fmt.Appendf(nil, `problems: [{id: q, alphabet: "!-~δ", solution: %q}]`, solution))).Problems[0]
		if words := p.Solution.Shortest(2); len(words) != 1 || p.Alphabet().Decode(words[0]) != want {
			t.Errorf("the words of %q are %v", solution, words)
		}
	}
}

func TestAManualProblemAgreesWithItsExamples(t *testing.T) {
	a := must(Parse("a.yaml", []byte("answer: manual\nproblems: [{id: q}, {id: r, accept: [01, 0011], reject: [ε, 10]}]")))
	p := a.Problems[1]
	for word, want := range map[string]bool{"01": true, "0011": true, "": false, "10": false} {
		if holds, _, _ := p.Properties[0].Holds(word); holds != want || a.Problems[0].Language == nil {
			t.Errorf("%q gives %v", word, holds)
		}
	}
}

// loadBeside loads an assignment from a folder that has some other files.
func loadBeside(t *testing.T, assignment string, files map[string]string) (*Assignment, error) {
	folder := t.TempDir()
	files["a.yaml"] = assignment
	for name, contents := range files {
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(contents), 0o666))
	}
	return Load(filepath.Join(folder, "a.yaml"))
}

func TestFaultsOfFiles(t *testing.T) {
	files := map[string]string{"empty.txt": "\n", "bad.txt": "start: s\naccept: s\ns c -> s\n", "pda.jff": "<structure><type>pda</type></structure>"}
	for name, want := range map[string]string{
		"none.txt": "none.txt cannot be read", ".": "not a plain file", "empty.txt": "is empty", "pda.jff": "a pushdown automaton",
		"bad.txt": `in bad.txt, at "s c -> s", c is not in the alphabet`,
	} {
		if _, err := loadBeside(t, oneProblem("solution_file: "+name), files); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}

func TestPublishingEveryKind(t *testing.T) {
	original := must(loadBeside(t, `alphabet: ab
answer: dfa
problems:
  - {id: convert, given_file: nfa.jff, solution_file: key.txt, max_states: minimal}
  - {id: secret, solution_file: nfa.jff, complete: true}
  - {id: proved, predicate: 'w matches "a$"', solution_file: re.jff, max_states: 2}
  - {id: same, answer: nfa, given: `+endsWithA+`}
  - {id: shorten, answer: regexp, given: (a*b*)*a, max_size: 6}
  - {id: listed, answer: words, given: (a|b)*a, count: {in: 1, out: 3}, accept: [a]}
  - {id: essay, answer: manual, solution: (a|b)*a}
`, map[string]string{"nfa.jff": endsWithAJFF, "key.txt": "(a|b)*a\n", "re.jff": "<structure><type>re</type><expression>(a+b+!)*a</expression></structure>"}))
	file, warnings, err := original.Publish()
	text := string(file)
	if err != nil || strings.Contains(text, "solution") || strings.Contains(text, "_file") || strings.Count(text, "automaton") != 1 || !strings.Contains(text, "s a -> f") {
		t.Fatalf("%v:\n%s", err, file)
	}
	must(0, validate(file))
	for i, p := range must(Parse("b.yaml", file)).Problems {
		was := original.Problems[i]
		if p.Form != was.Form || p.Given != was.Given || p.Kind != KindManual && p.exactLanguage().Key() != original.Problems[0].Solution.Key() {
			t.Errorf("%s has changed", p.ID)
		}
	}
	want := []string{"minimal DFA of the solution of secret", "given in same is already a right answer", "accept examples of listed"}
	if len(warnings) != len(want) || len(original.Files) != 4 {
		t.Fatalf("the warnings are\n%v\nand the files %v", warnings, original.Files)
	}
	for i, warning := range warnings {
		if !strings.Contains(warning.Message, want[i]) {
			t.Errorf("got %v, want %s", warning, want[i])
		}
	}
}

func TestTheSchemaKnowsTheKinds(t *testing.T) {
	files := []string{"answer: manual\nproblems: [{id: q}]", "answer: manual\nalphabet: a\nproblems: [{id: q, answer: dfa}]", "answer: dfa\nalphabet: a\nproblems: [{id: q}]"}
	for _, keys := range []string{
		"answer: manual", "answer: dfa", "given: a", "given: a, answer: pda", "given: a, answer: dfa, max_states: minimal", "given: a, answer: dfa, max_states: 0",
		"given: a, answer: nfa, complete: true", "given: a, answer: nfa, max_size: 3", "given: a*, answer: words, count: {in: 100}",
		"given: a*, answer: words, count: {in: 101}", "given: a*, answer: words, count: {}", "given: a, given_file: a.txt",
	} {
		files = append(files, oneProblem(keys))
	}
	for _, file := range files {
		if _, err := Parse("a.yaml", []byte(file)); (err == nil) != (validate([]byte(file)) == nil) {
			t.Errorf("%s: the reader says %v, and the schema %v", file, err, validate([]byte(file)))
		}
	}
}
