package answer

import (
	"testing"

	"rexgrade/grader/regex"
)

func TestRegexpsShareAShapeOnlyIfTheirWordsHaveTheSameOdds(t *testing.T) {
	alphabet, err := regex.ParseAlphabet("abc")
	if err != nil {
		t.Fatal(err)
	}
	groups := map[uint64]int{}
	for group, texts := range [][]string{
		{"(a|b|c)*ab", "(c ∪ (b ∪ a))* (a)εb", "((b|c|a)*a)b"},
		{"(a|b|c)*ba"}, {"(a|a|b|c)*ab"}, {"[abc]*ab", "Σ*ab"}, {"((a|b|c)*)*ab"},
		{"ab|c", "c|ab"}, {"a|bc"}, {"ac|b"}, {"ab|c|ε"}, {"ab|c|∅"},
		{"a{1,2}"}, {"a{2}"}, {"a{2,}"}, {"a?"}, {"a*"},
	} {
		for i, text := range texts {
			r, err := regex.Parse(text, regex.Notation{Alphabet: alphabet})
			if err != nil {
				t.Fatal(err)
			}
			if first, isKnown := groups[shape(r)]; isKnown != (i > 0) || isKnown && first != group {
				t.Errorf("%s does not have the shape of %s alone", text, texts[0])
			}
			groups[shape(r)] = group
		}
	}
}
