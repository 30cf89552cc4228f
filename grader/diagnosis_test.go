package grader

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/internal/regextest"
	"rexgrade/spec"
)

// underlined returns an answer's text with its hint's spans in «».
func underlined(a Answer) string {
	runes := []rune(a.Regexp)
	for _, span := range slices.Backward(a.Hint.Spans) {
		runes = slices.Insert(slices.Insert(runes, span.End, '»'), span.Start, '«')
	}
	return string(runes)
}

func TestDiagnoses(t *testing.T) {
	const fiveAAA = `predicate: len(w) >= 5 and w endsWith "aaa"`
	for _, c := range [][3]string{
		{`predicate: occurrences(w, "b") == 2`, "Σ*bΣ*bΣ*", "misreading: Your regexp describes the words that have at least two b's. The question asks for words that have exactly two b's."},
		{fiveAAA, "Σ*aaa", "misreading: Your regexp describes the words that end with aaa. The question also asks that they have at least five symbols."},
		{fiveAAA, "ΣΣ*aaa", "misreading: Your regexp describes the words that have at least four symbols and end with aaa."},
		{fiveAAA, "ΣΣΣ*bbb", "misreading: Your regexp describes the words that have at least five symbols and end with bbb."},
		{`predicate: w endsWith "ab"`, "Σ*abΣ*", "misreading: Your regexp describes the words that contain ab. The question asks for words that end with ab."},
		{`predicate: 'all(runs(w, "b"), # >= 2)'`, "Σ*bbΣ*", `misreading: Your regexp answers a different question, with "some" in place of "every".`},
		{`predicate: occurrences(w, "a") % 2 == 0 or occurrences(w, "b") == 2`, "b*(ab*ab*)*", "misreading: Your regexp describes the words that have an even number of a's. The"},
		{`predicate: len(w) > 2 and w endsWith "a"`, "Σ*ΣΣb", "misreading: Your regexp describes the words that have more than two symbols and end with b."},
		{`predicate: w startsWith "a" and w endsWith "a"`, "aΣ*b", "misreading: Your regexp describes the words that start with a and end with b. One condition of the question is that words end with a."},
		{`predicate: w startsWith "a" and w endsWith "a"`, "a", "misreading: Your regexp describes only the word a."},
		{`predicate: not (w contains "aba")`, "Σ*abaΣ*", "misreading: Your regexp describes the words that contain aba. The question asks for exactly the other words."},
		{"alphabet: '0.'\n  solution: 0+[.]0*|[.]0+", "0*[.]0*", "exceptions: Your regexp is right on every word except `.`."},
		{`predicate: at(w, -3) == "a"`, "Σ*aΣ", "misreading: Your regexp describes the words that have a as their second"},
		{`predicate: hasSubsequence(w, "aba")`, "Σ*abaΣ*", "misreading: Your regexp describes the words that contain aba."},
		{`solution: ε|a|b|aΣ*a|bΣ*b`, "a|b|aΣ*a|bΣ*b", "exceptions: Your regexp is right on every word except ε. Look for a case that it does not cover."},
		{`solution: (ab)*`, "Σ*", "misreading: Your regexp describes every word."},
		{`solution: (ab)*`, "bΣ*", "misreading: Your regexp describes the words that start with b."},
		{`solution: a*b`, "aa*b", "exceptions: Your regexp is right on every word except b."},
		{`solution: (ab)*`, "ab(ab)*|b", "exceptions: Your regexp is right on every word except b and ε."},
		{"notation: {plus: repeat}\n  solution: Σ*ab", "(a+b)*ab", "notation: Your regexp would be right if + meant a choice."},
		{`solution: (ab|ba)*`, "([ab]|[ba])*", "notation: Your regexp would be right if [ ] made a group."},
		{`solution: (ab)*`, "ab*", "notation: Your regexp would be right if a star repeated the whole word before it."},
		{`solution: a(aa|bb)*b`, "a(aa|bab)*b", "slip: One change would make your regexp right. Look closely at `a`."},
		{`solution: ab(ΣΣΣ)*bb`, "abΣ*bb", "slip: One change would make your regexp right. Check what `Σ*` should match."},
		{`solution: ab*(aa|bab|aba)`, "ab*aa|bab|aba", "slip: One change would make your regexp right. Check what belongs together in `aa|bab|aba`."},
		{"answer: dfa\n  predicate: w endsWith \"a\"", "start: s; accept: f; s a -> f; s b -> s; f a,b -> f",
			"misreading: Your automaton describes the words that contain a. The question asks for words that end with a. Look at where f goes on b."},
		{"answer: dfa\n  solution: (aab)*", "start: s; accept: s; s a -> t; t a -> u; u b -> t", "misreading: Your automaton describes only the word ε."},
		{"answer: dfa\n  solution: (aab)*aa", "start: s; accept: u; s a -> t; t a -> u; u b -> t", "slip: One change would make your automaton right. Look at where u goes on b."},
	} {
		d := answerTo(must(New(assignment(c[0]))), c[1]).Diagnosis
		if d == nil || !strings.HasPrefix(d.Kind+": "+d.Text, c[2]) || d.Name == "" {
			t.Errorf("%s\n%s\n got %+v\nwant %s", c[0], c[1], d, c[2])
		}
	}
}

func TestRepairsAreSmallAndUnderlined(t *testing.T) {
	g := must(New(assignment("feedback: repair", `predicate: w matches "^a(a|b)*bb$"`)))
	for text, want := range map[string]string{
		"a(a|b)bb":           "a«(a|b)»bb → a(a|b)*bb",
		"a(a ∪ b)*ba":        "a(a ∪ b)*b«a» → a(a ∪ b)*bb",
		"ab*bb":              "a«b»*bb → a(a|b)*bb",
		"x = (a|a)*\na x bb": "x = («a»|a)*\na x bb → x = (b|a)*\na x bb",
		"b":                  "b → ",
	} {
		a := gradeOne(g, text)
		if got := underlined(a) + " → " + a.Hint.Repair; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWithoutARepairOnlyThePartAtFaultIsUnderlined(t *testing.T) {
	comments := `predicate: 'w matches "^/#([ab/]|#+[ab])*#+/$"'`
	g := must(New(assignment("alphabet: 'ab/#'", comments)))
	if got := underlined(gradeOne(g, "/#Σ*#/")); got != "/#«Σ*»#/" {
		t.Errorf("got %s", got)
	}
}

func TestAHintTakesTheWordApart(t *testing.T) {
	h := gradeOne(must(New(assignment("solution: aΣ*bb"))), "a(a|b)*ba").Hint
	want := "The word abb is in the language, but your regexp does not match it. After abb the word ends, but your regexp needs more. " +
		"Your regexp matches aba, but that word is not in the language."
	if h.Text != want || fmt.Sprint(h.Pieces) != "[{a a} {(a|b)* } {ba ba}]" {
		t.Errorf("got %s %v", h.Text, h.Pieces)
	}
}

func TestADiagnosisCanBeHadLater(t *testing.T) {
	g := must(New(assignment("solution: a*b", "feedback: words")))
	result := must(g.Grade(context.Background(), classOf("aa*b"), Options{}))
	a := result.Students[0].Answers[0]
	if a.Diagnosis != nil || a.Diagnose().Name != "right except on b" {
		t.Errorf("got %+v, and then %+v", a.Diagnosis, a.Diagnose())
	}
	if d := result.ForStudent(result.Students[0]).Students[0].Answers[0].Diagnose(); d != nil {
		t.Errorf("feedback: words shows %+v", d)
	}
}

// Each claim is held against Go's regexps and the predicates' interpreter, on all short strings.
func TestEveryDiagnosisIsTrue(t *testing.T) {
	words, kinds := regextest.Strings("ab", 8), map[string]int{}
	predicates := []string{
		`w endsWith "ab"`, `occurrences(w, "b") % 2 == 1`, `len(w) >= 2 and w startsWith "a"`, `not (w contains "ab")`, `w matches "^(ab|b)*$"`, `len(w) <= 2`,
	}
	var graders []*Grader
	for _, source := range predicates {
		graders = append(graders, must(New(assignment("feedback: repair", "predicate: '"+source+"'"))))
	}
	holds := func(source string) func(string) bool {
		p := must(spec.ParsePredicate(source))
		return func(w string) bool {
			value, _, _ := p.Holds(w)
			return value
		}
	}
	regextest.Check(t, func(t *rapid.T) {
		answer := regextest.Draw(t, "ab")
		for i, g := range graders {
			a, wanted := gradeOne(g, answer.Text), holds(predicates[i])
			if a.Diagnosis == nil {
				continue
			}
			kinds[a.Diagnosis.Kind]++
			claimed := func(w string) bool { return wanted(w) != slices.Contains(a.Diagnosis.Words, w) }
			switch a.Diagnosis.Kind {
			case "misreading":
				claimed = holds(a.Diagnosis.Predicate)
			case "slip", "notation":
				if repaired := gradeOne(g, a.Hint.Repair); repaired.Status != Correct {
					t.Fatalf("%s: the repair %s is %s", predicates[i], a.Hint.Repair, repaired.Status)
				}
				continue
			}
			if at := slices.IndexFunc(words, func(w string) bool { return claimed(w) != answer.Go.MatchString(w) }); at >= 0 {
				t.Fatalf("%s: %+v is false on %q", predicates[i], a.Diagnosis, words[at])
			}
		}
	})
	if (kinds["misreading"] == 0 || kinds["exceptions"] == 0 || kinds["slip"] == 0) && !testing.Short() { // -short draws too few for every kind
		t.Errorf("only these were tried: %v", kinds)
	}
}
