package engine

import (
	"errors"
	"strings"
	"testing"

	"rexgrade/grader"
)

func sample(t *testing.T) *Engine {
	return engineOf(t, `
alphabet: ab
problems:
  - id: two
    ignore: w == "b"
    properties: [{name: long, expr: len(w) > 1}, {name: ends, expr: w endsWith "a"}]
  - {id: machine, answer: dfa, solution: a*}
  - {id: quiet, solution: a*b, feedback: verdict}
`)
}

func TestTryingAWord(t *testing.T) {
	e := sample(t)
	for _, c := range [][4]string{
		{"two", "Σ*a", "ba", "Your regexp matches ba. It is in the language."},
		{"two", "Σ*a", "a", "Your regexp matches a. It is not in the language: it breaks “long”."},
		{"two", "Σ*a", "b", "Your regexp does not match b. It counts neither way."},
		{"two", "(", "aa", "It is in the language."},
		{"two", "a", "ac", "That is not a word over the alphabet {a, b}."},
		{"two", "a", strings.Repeat("a", maxTried+1), "That word is over the limit of 1000 symbols."},
		{"machine", "start: s\naccept: t\ns a -> t", "ε", "Your DFA rejects ε. It is in the language."},
		{"quiet", "b", "ab", "Your regexp does not match ab."},
	} {
		reply, err := e.check(t.Context(), checkRequest{Problem: c[0], Answer: c[1], Word: &c[2]})
		if err != nil || reply.Tried != c[3] {
			t.Errorf("%q on %.20s: %q, %v", c[1], c[2], reply.Tried, err)
		}
	}
}

func TestReadingDroppedFiles(t *testing.T) {
	reply, err := sample(t).read(t.Context(), readRequest{[]droppedFile{
		{"work.md", []byte("# two\n\n`ΣΣ*a`\n\n# quiet\n\n`b`\n")},
		{"../machine.jff", []byte(`<structure><type>fa</type><automaton><state id="0" name="s"><x>70</x><y>90</y><initial/><final/></state>` +
			`<transition><from>0</from><to>0</to><read>a</read></transition></automaton></structure>`)},
	}})
	if err != nil {
		t.Fatal(err)
	}
	two, machine, quiet := reply.Answers[0], reply.Answers[1], reply.Answers[2]
	if two.Status != grader.Correct || !strings.HasPrefix(two.Place, "work.md:3") || two.Text != "ΣΣ*a" {
		t.Errorf("got %+v", two)
	}
	if machine.Status != grader.Correct || !strings.HasPrefix(machine.Place, "machine.jff") || machine.Positions["s"].X != 70 {
		t.Errorf("got %+v", machine)
	}
	if !strings.Contains(quiet.HTML, "wrong") || strings.Contains(quiet.HTML, "Missed") {
		t.Errorf("feedback: verdict shows %s", quiet.HTML)
	}
}

func TestRequestsThatThePageWouldNotMake(t *testing.T) {
	for _, c := range [][2]string{{"check", `{"problem": "none"}`}, {"check", `[`}, {"read", `{}`}, {"read", `{"files": [{"data": "?"}]}`}, {"load", `{}`}} {
		if _, err := sample(t).Ask(t.Context(), c[0], []byte(c[1])); !errors.Is(err, ErrRequest) {
			t.Errorf("%s %s: %v", c[0], c[1], err)
		}
	}
}
