package grader

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// assignment returns one problem over ab, from its keys, a line each.
func assignment(keys ...string) *spec.Assignment {
	return must(spec.Parse("a.yaml", []byte("alphabet: ab\nproblems:\n- id: p\n  "+strings.Join(keys, "\n  "))))
}

// opaque hides a predicate from the compiler.
func opaque(source string) string {
	return "let v = fromBase64(toBase64(w)); " + regexp.MustCompile(`\bw\b`).ReplaceAllString(source, "v")
}

func classOf(texts ...string) (class submission.Class) {
	for i, text := range texts {
		class.Students = append(class.Students, submission.Submission{ID: fmt.Sprint("student-", i), Answers: []submission.Answer{{Text: text}}})
	}
	return class
}

func gradeOne(g *Grader, text string) Answer {
	return must(g.Grade(context.Background(), classOf(text), Options{Hints: true})).Students[0].Answers[0]
}

// bruteForceScore is the design's formula, over every string of each scored length.
func bruteForceScore(answer func(string) bool, properties []func(string) bool, weights []float64, strings [][]string) float64 {
	share := func(part, whole func(string) bool) float64 {
		sum, lengths := 0.0, 0.0
		for _, level := range strings {
			parts, wholes := 0.0, 0.0
			for _, s := range level {
				if whole(s) {
					if wholes++; part(s) {
						parts++
					}
				}
			}
			if wholes > 0 {
				sum, lengths = sum+parts/wholes, lengths+1
			}
		}
		return sum / max(lengths, 1)
	}
	inLanguage := func(s string) bool {
		return !slices.ContainsFunc(properties, func(p func(string) bool) bool { return !p(s) })
	}
	violation, total := 0.0, 0.0
	for i, p := range properties {
		breaks := func(s string) bool { return !p(s) }
		violation, total = violation+weights[i]*max(share(breaks, answer), share(answer, breaks)), total+weights[i]
	}
	return 10 * min((1-share(func(s string) bool { return !answer(s) }, inLanguage))*(1-violation/total), 0.9)
}

// scoredBeyondShortest is the manual's number of lengths that count past the shortest word.
const scoredBeyondShortest = 16

func TestScoresAgainstBruteForce(t *testing.T) {
	sources := []string{`not (w contains "bbb")`, `occurrences(w, "a") % 2 == 0`}
	properties := []func(string) bool{func(s string) bool { return !strings.Contains(s, "bbb") }, func(s string) bool { return strings.Count(s, "a")%2 == 0 }}
	keys := func(hide func(string) string) []string {
		return []string{fmt.Sprintf("properties: [{expr: '%s', weight: 3}, {expr: '%s'}]", hide(sources[0]), hide(sources[1])), fmt.Sprintf("ignore: '%s'", hide(`w == "ab"`))}
	}
	exact, tested := must(New(assignment(keys(strings.Clone)...))), must(New(assignment(keys(opaque)...)))
	levels := make([][]string, scoredBeyondShortest+1)
	for _, s := range regextest.Strings("ab", scoredBeyondShortest) {
		if s != "ab" {
			levels[len(s)] = append(levels[len(s)], s)
		}
	}
	for _, text := range []string{"(a|b)*", "b*(ab*ab*)*", "(aa|b)*", "(a|ba|bba)*(|b|bb)", "aa", "(a|b)(a|b)*b", "(|b|bb)(a(|b|bb)a(|b|bb))*a?"} {
		pattern, accepted := regexp.MustCompile("^(?:"+text+")$"), map[string]bool{}
		for _, s := range slices.Concat(levels...) {
			accepted[s] = pattern.MatchString(s)
		}
		want := bruteForceScore(func(s string) bool { return accepted[s] }, properties, []float64{3, 1}, levels)
		if got := gradeOne(exact, text); got.Score != math.Floor(100*want+1e-7)/100 || !got.Proved {
			t.Errorf("%s scores %v, want %v", text, got.Score, want)
		}
		if got := gradeOne(tested, text); math.Abs(got.Score-want) > 0.15 || got.Proved {
			t.Errorf("%s scores %v by testing, want about %v", text, got.Score, want)
		}
	}
}

func TestVerdictsAgainstGo(t *testing.T) {
	short := regextest.Strings("ab", 7)
	regextest.Check(t, func(t *rapid.T) {
		language, answer := regextest.Draw(t, "ab"), regextest.Draw(t, "ab")
		g := must(New(assignment("feedback: repair", fmt.Sprintf("predicate: 'w matches `%s`'", language.Go))))
		if got := gradeOne(g, language.Text); got.Status != Correct || !got.Proved || got.Score != 10 {
			t.Fatalf("%s is %+v against itself", language.Text, got)
		}
		got := gradeOne(g, answer.Text)
		for _, side := range []struct {
			words      []string
			has, lacks *regexp.Regexp
		}{{got.Extra, answer.Go, language.Go}, {got.Missed, language.Go, answer.Go}} {
			only := func(s string) bool { return side.has.MatchString(s) && !side.lacks.MatchString(s) }
			if i := slices.IndexFunc(short, only); i >= 0 && (len(side.words) == 0 || side.words[0] != short[i] || got.Status != Wrong) ||
				slices.ContainsFunc(side.words, func(s string) bool { return !only(s) }) {
				t.Fatalf("%s against %s is %s with %q", answer.Text, language.Text, got.Status, side.words)
			}
		}
		if h := got.Hint; got.Status == Wrong && h.Repair != "" {
			text := []rune(answer.Text)
			if gradeOne(g, h.Repair).Status != Correct || !strings.HasPrefix(h.Repair, string(text[:h.Start])) || !strings.HasSuffix(h.Repair, string(text[h.End:])) {
				t.Fatalf("%s is no repair of %s at %v", h.Repair, answer.Text, h.Span)
			}
		}
	})
}

func TestOpaquePredicatesAreTestedHard(t *testing.T) {
	for keys, answers := range map[string][]string{
		"predicate: " + opaque(`w endsWith "a"`): {"(a|b)*a", "(a|b){0,22}a", "(a|b)*a|abbabaababbbabaabbaababbabaabb"},
		"alphabet: a-z@.\n  predicate: " + opaque(`w matches "^[a-z]+@[a-z]+[.](com|edu|net)$"`): {
			"[a-z]^+@[a-z]^+.(com|edu|net)", "[a-z]^+@[a-z]^+.(com|edu)", "[a-z]^+@[a-y]^+.(com|edu|net)", "∅",
		},
	} {
		g := must(New(assignment(keys)))
		for i, text := range answers {
			if got := gradeOne(g, text); (got.Status == Correct) != (i == 0) || got.Proved || got.Probed == 0 {
				t.Errorf("%s is %+v", text, got)
			}
		}
	}
}

func TestOnlyTheLanguageCounts(t *testing.T) {
	class := classOf("(a|b)*ab|a", "a|(b*a)*b*ab", "(a|b)*", "∅", "(", "", "(a|b)*a")
	for _, predicate := range []string{`w endsWith "a"`, opaque(`w endsWith "a"`)} {
		g := must(New(assignment("predicate: "+predicate, "max_partial: 1")))
		alone, together := must(g.Grade(context.Background(), class, Options{Jobs: 1})), must(g.Grade(context.Background(), class, Options{Jobs: 5, Seed: 0}))
		if string(must(json.Marshal(alone))) != string(must(json.Marshal(together))) {
			t.Error("the number of jobs changed the result")
		}
		reseeded := must(g.Grade(context.Background(), classOf("a|(b*a)*b*ab"), Options{Seed: 7, Words: 10, Hints: true})).Students[0]
		if s := alone.Students; s[0].Score != s[1].Score || s[0].Score != reseeded.Score || s[0].Answers[0].Language != s[1].Answers[0].Language || s[2].Score+s[3].Score != 0 {
			t.Errorf("the scores are %+v", s)
		}
		if got := gradeOne(g, "(a|b)*a|b{30}").Score; got != 9.99 {
			t.Errorf("a wrong answer scores %v where max_partial is 1", got)
		}
	}
}

func TestAnswersWithoutAnAutomaton(t *testing.T) {
	g := must(New(assignment(`predicate: w endsWith "a"`)))
	for text, want := range map[string]Status{"(a|b)*a(a|b){20}a|(a|b)*a": Correct, "(a|b)*a(a|b){40}": Wrong, "(a|b)*a|(a|b)*a(a|b){40}b": Wrong} {
		if got := gradeOne(g, text); got.Status != want || got.Proved || got.Enumerated != 8191 {
			t.Errorf("%s is %+v", text, got)
		}
	}
	if got := gradeOne(g, "(a|b)*a|(a|b)*a(a|b){40}b").Score; got != 9 {
		t.Errorf("a near miss scores %v", got)
	}
}

func TestAnAssignmentThatContradictsItselfIsRefused(t *testing.T) {
	for want, keys := range map[string][]string{
		"a.yaml:5:13: in p, the solution has the word ε, which breaks the predicate":   {`predicate: w endsWith "a"`, "solution: (b*a)*"},
		"the solution lacks the word aaaaaaaaaaaaaaaaaaaaaa, which satisfies every":    {`predicate: w endsWith "a"`, "solution: (a|b){0,20}a"},
		"the solution lacks the word ba, which":                                        {"predicate: " + opaque(`w endsWith "a"`), "solution: aa*"},
		`the accept example b breaks the property "x"`:                                 {`properties: [{expr: true}, {name: x, expr: w != "b"}]`, "accept: [a, b]"},
		"the reject example a is in the language":                                      {"solution: a", "reject: [a]"},
		"the predicate fails on the word ε: invalid operation: int(":                   {`predicate: w != "a" and len(w) == 0 and int(w) > 0`},
		"the predicate fails on the word aaa: runtime error: integer divide by zero":   {`predicate: 6 % (len(w) - 3) == 0`},
		"the predicate fails on the word ε: it is over the limit of steps or memory f": {`predicate: 'let r = 1..999; all(r, all(r, all(r, # > 0)))'`},
		"the predicates are over the limit of steps":                                   {`predicate: 'toJSON(w) != "" and all(1..100, all(1..100, # > 0))'`},
	} {
		var faults spec.Faults
		if _, err := New(assignment(keys...)); !errors.As(err, &faults) || !strings.Contains(faults.Error(), want) {
			t.Errorf("%v: got %v, want %s", keys, err, want)
		}
	}
}

func TestAFailureFoundLateCostsNoStudent(t *testing.T) {
	const word = "abbabaababbbabaabbaababbabaabbab"
	g := must(New(assignment("predicate: |", "  "+opaque(`w endsWith "a" or 1 % (toBase64(w) == "YWJiYWJhYWJhYmJiYWJhYWJiYWFiYWJiYWJhYWJiYWI=" ? 0 : 1) > 0`))))
	result := must(g.Grade(context.Background(), classOf("(a|b)*a|"+word), Options{}))
	if result.Students[0].Score != 10 || len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "fails on the word "+word) {
		t.Errorf("got %+v", result)
	}
}

func TestAPanicIsHeldAgainstOneAnswer(t *testing.T) {
	g := must(New(assignment("solution: a")))
	g.problems[0].spec = &spec.Problem{Settings: g.problems[0].Settings, Properties: make([]*spec.Property, 9)} // only a wrong answer's score reads those
	s := must(g.Grade(context.Background(), classOf("b", "a", "b|b"), Options{})).Students
	if a := s[0].Answers[0]; a.Status != Invalid || !strings.Contains(a.Message, "internal error") || s[1].Score != 10 || !strings.Contains(s[2].Answers[0].Message, "internal error") {
		t.Errorf("got %+v", s)
	}
}

func TestFeedbackLevels(t *testing.T) {
	for level, want := range map[string]string{"verdict": "0 0 false", "words": "1 1 false", "hint": "1 1 true", "repair": "1 1 true a"} {
		result := must(must(New(assignment("solution: a", "feedback: "+level))).Grade(context.Background(), classOf("b", "a"), Options{Hints: true}))
		own := result.ForStudent(result.Students[0])
		a := own.Students[0].Answers[0]
		got := fmt.Sprint(len(a.Extra), len(a.Properties), a.Hint != nil)
		if a.Hint != nil && a.Hint.Repair != "" {
			got += " " + a.Hint.Repair
		}
		if got != want || len(own.Students) != 1 || len(result.Students[0].Answers[0].Extra) != 1 {
			t.Errorf("%s: got %s", level, got)
		}
	}
}

func TestLintWarnings(t *testing.T) {
	for want, keys := range map[string]string{
		"the language is empty":                          `predicate: w contains "a" and hasOnly(w, "b")`,
		"universal: it has every word, as far as":        "predicate: " + opaque("len(w) >= 0"),
		`the property "x" always holds`:                  `properties: [{name: x, expr: 'hasOnly(w, "ab")'}, {expr: w != ""}]`,
		`the literal "c+" has symbols outside the alpha`: `predicate: w == "" or w matches "c+"`,
	} {
		if r := Lint(assignment(keys))[0]; len(r.Faults) > 0 || len(r.Warnings) != 1 || !strings.Contains(r.Warnings.Error(), want) {
			t.Errorf("%s: got %v and %v", keys, r.Faults, r.Warnings)
		}
	}
}
