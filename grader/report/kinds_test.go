package report

import (
	"compress/flate"
	"encoding/base64"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

const everyKind = `
alphabet: ab
problems:
  - {id: dfa, answer: dfa, given: "start: g\naccept: h\ng a,b -> g\ng a -> h"}
  - {id: form, answer: dfa, max_states: 2, given: a*}
  - {id: words, answer: words, count: {in: 2, out: 1}, given: a*}
  - {id: essay, answer: manual, points: 6}
`

func studentWith(id string, texts ...string) submission.Submission {
	s := submission.Submission{ID: id}
	for _, text := range texts {
		s.Answers = append(s.Answers, submission.Answer{Text: text, Place: submission.Place{File: id + ".txt", Line: 1}})
	}
	return s
}

func mixedStudent(id string) submission.Submission {
	return studentWith(id, "start: s\naccept: f\ns a -> f\ns b -> s\nf a,b -> f", "start: x\naccept: x y z\nx a -> y\ny a -> z\nz a -> x",
		"in: a, ab\nout: b", "Suppose <it> were.\nThen it is not.")
}

func requireAll(t *testing.T, what, out string, wanted ...string) {
	t.Helper()
	squeezed := strings.Join(strings.Fields(out), " ")
	for _, want := range wanted {
		if !strings.Contains(squeezed, want) {
			t.Errorf("%s lacks %q:\n%s", what, want, out)
		}
	}
}

func TestEveryFormatShowsEveryKind(t *testing.T) {
	r := grade(everyKind, mixedStudent("student-01"))
	for format, wanted := range map[string][]string{
		"table": {"→ g g, h g", "→ s f s *f f f ✗", "s ─a→ f ─b→ f", "may have at most 2", "ab in ✗ is not in the language",
			"○ unscored — ? / 6 │ Suppose <it> were. │ Then it is not.", "0 of 3 correct", "worth 6 points"},
		"markdown":    {`| \*f | f | f ✗ |`, "| ab | in | ✗ is not in the language |", "Suppose <it> were."},
		"html":        {`class="arrow traced"`, `class="arrow fault"`, "Start: g.", "<mark>f a,b -&gt; f</mark></pre></details>", "Suppose &lt;it&gt; were."},
		"csv":         {"max,answer,", "start: s; accept: f;", "ab under in (is not in the language)", "essay,unscored,,6"},
		"junit":       {`failures="3" errors="0" skipped="1"`, `<skipped message="unscored`},
		"github":      {"::notice file=student-01.txt,line=1,title=essay is unscored", "title=dfa is wrong"},
		"gradescope":  {`"max_score": 6, "status": "passed"`, "worth 6 points"},
		"classroom50": {`"essay", "passed": true, "score": 0`},
	} {
		out := written(r, Options{Format: format, Detailed: true})
		requireAll(t, format, out, wanted...)
		if shown := regexp.MustCompile(`(?s)<style>.*</style>|class="[^"]*"`).ReplaceAllString(out, ""); strings.Contains(shown, "regexp") {
			t.Errorf("%s speaks of a regexp:\n%s", format, out)
		}
	}
}

func TestAClassHasMistakesOfEveryKind(t *testing.T) {
	r := grade(everyKind, mixedStudent("student-01"), mixedStudent("student-02"))
	requireAll(t, "the table", written(r, Options{Width: 200}), "with 2 answers still to score", "(has a form that is not allowed) 2",
		"gives 2 words in the language 2 gives 1 word outside the language 0", "0 scored by you, 2 still to score.",
		"2 dfa the DFA of student-01, with 2 states describes the words that contain a; wrongly has ab", "2 form the DFA of student-01, with 3 states the language is right, but",
		"2 words in: ab is not in the language")
	requireAll(t, "the page", written(r, Options{Format: "html"}), "Typical DFA", "Typical word", "○ waits for your score", `"essay: unscored, needs your attention">○<`)
}

func TestAGradebookWaitsForAPersonsScore(t *testing.T) {
	r := grade(everyKind, mixedStudent("s"))
	const export = "Username,HW [Total Pts: 36 Score] |2\ns,\n"
	for _, decision := range []*grader.Decision{nil, {Own: true, Comment: "See me."}, {Own: true, OwnScore: true}} {
		r.Students[0].Answers[3].Decision = decision
		filled, notes, err := FillGradebook([]byte(export), r, "")
		waits := decision == nil || !decision.OwnScore
		if err != nil || (string(filled) == export) != waits || strings.Contains(strings.Join(notes, "\n"), "a score for essay") != waits {
			t.Errorf("with the decision %+v: %q, %q, %v", decision, filled, notes, err)
		}
	}
	requireAll(t, "the table", written(r, Options{Detailed: true}), "scored by the instructor — 0 / 6")
}

func TestAWideAutomatonFitsATerminal(t *testing.T) {
	machine := "start: a_state_with_a_long_name_0\naccept: a_state_with_a_long_name_1\n"
	for i := range 12 {
		for j, symbol := range "abcdefgh" {
			machine += fmt.Sprintf("a_state_with_a_long_name_%d %c -> a_state_with_a_long_name_%d\n", i, symbol, (i*j+j+1)%12)
		}
	}
	out := written(grade(`problems: [{id: p, answer: dfa, alphabet: a-z, solution: a}]`, studentWith("s", machine)), Options{Detailed: true})
	for line := range strings.Lines(out) {
		if runewidth.StringWidth(line) > 80 {
			t.Fatalf("this line is too wide: %s", line)
		}
	}
	requireAll(t, "the table", out, "State a ─", "State h [i-z] ─")
}

func TestDrawingsDoNotMakeAClassPageHuge(t *testing.T) {
	students := make([]submission.Submission, 2000)
	for i := range students {
		students[i] = studentWith(strconv.Itoa(i), fmt.Sprintf("start: s\naccept: f%[1]d\ns a -> f%[1]d\nf%[1]d a,b -> f%[1]d", i))
	}
	students[1999] = studentWith("last", "start: late\naccept: late\nlate a -> late")
	out := written(grade(`problems: [{id: p, answer: dfa, alphabet: ab, solution: a(a|b)*}]`, students...), Options{Format: "html"})
	for _, pack := range regexp.MustCompile(`data-before="\d+">([^<]+)`).FindAllStringSubmatch(out, -1) {
		unpacked, err := io.ReadAll(flate.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(pack[1]))))
		if err != nil {
			t.Fatal(err)
		}
		out += string(unpacked)
	}
	if n := strings.Count(out, `<svg class="automaton`); n < 500 || n > 1900 {
		t.Errorf("there are %d drawings", n)
	}
	if !strings.Contains(out, "Start: late.") || !strings.Contains(out, "s a -&gt; f1998") {
		t.Error("the wrong answer is not drawn, or an undrawn one has lost its text")
	}
}

func TestLintSaysOnlyWhoScoresAManualProblem(t *testing.T) {
	var out strings.Builder
	must(0, WriteLint(&out, "T", grader.Lint(must(spec.Parse("a.yaml", []byte(everyKind)))), Options{}))
	requireAll(t, "lint", out.String(), "essay A person scores this answer. 3 of 3 problems proved, 1 problem scored by a person;")
}
