package spec

import (
	"fmt"
	"strings"
	"testing"
)

func TestTrapsAreNamedOnlyWhereTheyChangeTheLanguage(t *testing.T) {
	for body, want := range map[string]string{
		`predicate: w[len(w)-3] == "b"`:                                          "the word ab rests on a rule of expr: an index below 0",
		`predicate: all(0..len(w)-1, w[#] != "b" or w[#-1] == "a")`:              "the word ba rests",
		`predicate: (count(w, "a") - count(w, "b")) % 2 == 1 and len(w) < 9`:     "the word b rests on a rule of expr: the remainder",
		`predicate: w[0] in "ab"`:                                                "the word ε rests on a rule of expr: a symbol past",
		`alphabet: αβ, predicate: 'w[:1] == "α"'`:                                "counts bytes",
		`predicate: len(w) > 2 and w[len(w)-3] == "b"`:                           "",
		`predicate: (count(w, "a") - count(w, "b")) % 2 == 0 and w[-1] == "a"`:   "",
		`properties: [{name: x, expr: 'w[0] in "a"'}, {name: y, expr: w != ""}]`: "",
	} {
		source := "alphabet: ab\nproblems:\n- id: p\n  " + strings.Replace(body, "αβ, ", "αβ\n  ", 1)
		a, err := Parse("a.yaml", []byte(source))
		if err != nil {
			t.Fatal(err)
		}
		if doubts := a.Problems[0].Doubts; len(doubts) != min(len(want), 1) || !strings.Contains(fmt.Sprint(doubts), want) {
			t.Errorf("%s: %v", body, doubts)
		}
	}
}
