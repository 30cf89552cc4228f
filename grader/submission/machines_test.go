package submission

import (
	"strings"
	"testing"

	"rexgrade/spec"
)

var machineHomework = must(spec.Parse("machines.yaml", []byte(`
alphabet: ab
problems:
  - {id: q1, answer: dfa, given: a*}
  - {id: q2, answer: dfa, complete: true, solution: a*}
  - {id: q3, solution: a*}
  - {id: q4, answer: manual}
`)))

func TestMachinesInFiles(t *testing.T) {
	const (
		loop    = `<structure><type>fa</type><state id="0"><initial/></state><transition><from>0</from><to>0</to><read>a,b</read></transition></structure>`
		machine = `(make-dfa '(S) '(a b) 'S '(S) '((S a S)))`
		text    = "start: S / accept: S / S a -> S"
	)
	for _, c := range []struct {
		name, data string
		problem    int
		want       string
	}{
		{"q1.jff", loop, 0, `start: q0 / accept: / q0 a,b -> q0 ⁇q1.jff: the label "a,b" is read as a or b…`},
		{"q3.jff", loop, 2, "start: q0 / accept: / q0 a,b -> q0…"},
		{"mine.jff", loop, 0, "!mine.jff: the JFLAP file is not named after a problem…"},
		{"a.rkt", "(define Q1 " + machine + ")", 0, text},
		{"a.rkt", "(define Q2 " + machine + ")", 1, text + " / S b -> ds / ds a -> ds / ds b -> ds"},
		{"a.rkt", "(define Q3 " + machine + ")", 2, text},
		{"a.rkt", "(define q3 " + machine + ") (define Q3 (empty-regexp))", 2, "ε"},
		{"a.rkt", "(define q1 " + machine + ") (define Q1 (empty-regexp))", 0, text},
		{"a.rkt", "(define Q1 (empty-regexp))", 0, "ε"},
		{"a.rkt", "(define Q1 3)", 0, "!a.rkt:1: Q1 is 3, which is not a dfa or an ndfa"},
		{"a.rkt", "(define M " + machine + ")", 0, "no definition is named Q1; the machines that the file defines are M"},
		{"a.rkt", "(define Q1 (ndfa->dfa " + machine + "))", 0, text + " ⁇a.rkt:1: the problem asks for a conversion, and the program lets ndfa->dfa do one"},
		{"a.rkt", "(define Q1 (make-dfa '(S) '(a) 'S '(S)\n'((S a T))))", 0, "start: S / accept: S / S a -> T ⁇a.rkt:2: FSM itself would stop here: 'T is not in the list of states"},
		{"a.rkt", `(define Q4 "Suppose not.")`, 3, `(define Q4 "Suppose not.")`},
	} {
		s := Parse(machineHomework, c.name, []byte(c.data))
		if got := summary(Submission{Answers: s.Answers[c.problem : c.problem+1]}); !matches(got, c.want) {
			t.Errorf("%s %s\n got %s\nwant %s", c.name, c.data, got, c.want)
		}
	}
}

func TestAMoveHasTheLineOfItsRule(t *testing.T) {
	a := Parse(machineHomework, "a.rkt", []byte("(define Q1\n(make-dfa '(S) '(a b) 'S '(S)\n'((S a S)\n(S b S))))")).Answers[0]
	if at := strings.Index(a.Text, "S b"); a.Locate(at, len(a.Text)).Line != 4 {
		t.Errorf("the last move of %q is at %v", a.Text, a.Locate(at, len(a.Text)))
	}
}
