package grader

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/internal/regextest"
)

func byCloseness(keys ...string) *Grader {
	return must(New(assignment(append(keys, "scoring: closeness")...)))
}

func TestCloseness(t *testing.T) {
	const aEnds = `predicate: len(w) >= 2 and w startsWith "a" and w endsWith "a"`
	for _, c := range [][3]string{
		{aEnds, "a(a|b)*b", "4.6 Your regexp is very close to a right one, and it misreads just one detail of the question."},
		{aEnds, "a[ab]*b", "4.6 "},
		{aEnds, "a(a|b)*a|a", "7.8 Your regexp is very close to a right one, and it is wrong on just a few words."},
		{aEnds, "Σ*", "0 Your regexp could be written without reading the question."},
		{aEnds, "(a|b)*(a|b)*", "0 "},
		{aEnds, "ε", "0 "},
		{aEnds, "∅", "0 "},
		{aEnds, "Σ", "0 "},
		{`predicate: w contains "ab"`, "ΣΣ*", "1.3 Your regexp treats all symbols alike"},
		{`predicate: len(w) % 2 == 0`, "ΣΣ*", "4.1 Your regexp is very close"},
		{`predicate: 'all(runs(w, "b"), # % 2 == 0)'`, "a*", "2.5 Your regexp is fairly close to a right one, but it gets many words wrong."},
		{"answer: nfa\n  predicate: w contains \"abab\"", "start: p; accept: t; p a,b -> p; p a -> q; q b -> r; r a -> s; s b -> t", "7.7 Your automaton is very close"},
		{aEnds + "\n  max_partial: 0.5", "a(a|b)*a|a", "5 "},
		{"solution: aab|baba|bba", "aab|babab|bba", "6.7 "},
		{"notation: {plus: repeat}\n  solution: Σ*ab", "(a+b)*ab", "7 Your regexp has the right idea, but not the right notation."},
		{"answer: dfa\n  solution: (aab)*", "start: s; accept: s; s a -> t; t a -> u; u b -> t", "5.2 Your automaton is very close"},
		{"answer: dfa\n  solution: (aab)*", "start: s; accept: s; s a,b -> s", "0 Your automaton could be written"},
	} {
		a := answerTo(byCloseness(c[0]), c[1])
		if got := fmt.Sprint(a.Score, " ", a.Credit.Closeness.Reason); !strings.HasPrefix(got, c[2]) {
			t.Errorf("%s\n%s\n got %s\nwant %s", c[0], c[1], got, c[2])
		}
	}
}

func TestClosenessFollowsItsFormula(t *testing.T) {
	g := byCloseness(`predicate: w contains "bab"`)
	regextest.Check(t, func(t *rapid.T) {
		a := gradeOne(g, regextest.Draw(t, "ab").Text)
		if a.Status != Wrong || a.Credit.Closeness.Near == 0 {
			return
		}
		c := a.Credit.Closeness
		want := 8*float64(c.Size)/(float64(c.Size)+7*c.Changes) + 2.5*(1-(a.Credit.Missed+a.Credit.Violation)/2) + 10*c.Detail
		if math.Abs(a.Score-min(want, 9)) > 0.101 {
			t.Fatalf("the score is %v, and the formula gives %v from %+v", a.Score, want, c)
		}
	})
}

func TestClosenessDependsOnNothingElse(t *testing.T) {
	whole := byCloseness(`predicate: w contains "baa" and w endsWith "b"`)
	split := byCloseness(`properties: [{expr: w contains "baa", weight: 3}, {expr: w endsWith "b"}]`, "solution: Σ*baaΣ*b")
	regextest.Check(t, func(t *rapid.T) {
		text := regextest.Draw(t, "ab").Text
		want := gradeOne(whole, text).Score
		got := must(split.Grade(context.Background(), classOf("a*", text), Options{Seed: 9, Jobs: 1})).Students[1].Score
		if got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestPaddingEarnsNothing(t *testing.T) {
	g := byCloseness(`predicate: occurrences(w, "b") % 2 == 1`, "notation: {plus: repeat}")
	for _, text := range []string{"a*ba*", "(a*ba*)+(a*ba*ba*)*", "b(bb)*", "a*b(a*ba*b)*", "ab"} {
		plain := gradeOne(g, text).Score
		for _, padding := range []string{"(X)|(X)|(X)", "X|∅(ab|b*a)*", "ε(X)ε*"} {
			padded := strings.ReplaceAll(padding, "X", text)
			if got := gradeOne(g, padded).Score; got != plain || got == 0 {
				t.Errorf("%s earns %v, and %s earns %v", text, plain, padded, got)
			}
		}
	}
}

func TestClosenessWithoutAnAutomatonGoesByTheWords(t *testing.T) {
	g := byCloseness(`predicate: w == join(reverse(split(w, "")), "") or ` + "(" + opaque(`occurrences(w, "a") > occurrences(w, "b")`) + ")")
	some, all := gradeOne(g, "aΣ*a"), gradeOne(g, "Σ*")
	if c := some.Credit.Closeness; c.Near != 0 || c.Words == 0 || some.Score != math.Round(100*c.Words)/10 || all.Score != 0 {
		t.Errorf("got %v from %+v, and %v for every word", some.Score, c, all.Score)
	}
}

func TestGiveawaysEarnLittleWhereOnlyLongWordsShowThem(t *testing.T) {
	for _, c := range [][2]string{{"len(w) <= 20", "Σ*"}, {"len(w) % 20 == 0", "ε"}, {opaque("len(w) <= 20"), "Σ*"}} {
		if a := gradeOne(must(New(assignment("predicate: "+c[0]))), c[1]); a.Status != Wrong || a.Score > 1.5 {
			t.Errorf("%s: %s is %s, and earns %v", c[0], c[1], a.Status, a.Score)
		}
	}
	if a := gradeOne(must(New(assignment("predicate: len(w) <= 20", "notation: {braces: count}"))), "Σ{0,21}"); a.Score < 8 {
		t.Errorf("a near miss earns %v", a.Score)
	}
}
