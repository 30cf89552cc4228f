package diagnose

import (
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/regex"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var overAB = regex.Notation{Alphabet: must(regex.ParseAlphabet("ab")), Plus: regex.PlusRepeat}

func languageOf(text string) *automaton.DFA {
	return must(automaton.Compile(must(regex.Parse(text, overAB)), overAB.Alphabet))
}

// hintFor reports false if the answer is right.
func hintFor(text, solution string) (Hint, bool) {
	extra, missed, _ := automaton.Differences(languageOf(text), languageOf(solution))
	a := Answer{Text: text, Tree: must(regex.Parse(text, overAB)), Notation: overAB, Extra: extra.Shortest(5), Missed: missed.Shortest(5)}
	if len(a.Extra)+len(a.Missed) == 0 {
		return Hint{}, false
	}
	return Find(a, Evidence{Target: NewTarget(languageOf(solution), nil), NeedsHint: true, NeedsDistance: true}), true
}

func TestTheCheapestRepairIsFound(t *testing.T) {
	for _, c := range []struct {
		text, solution, repair string
		changes                float64
	}{
		{"(a|b)+a", "(a|b)*a", "(a|b)*a", 1},
		{"a*ba*b", "a*ba*ba*", "a*ba*ba*", 1.5},
		{"b*(ab*a)*", "b*(ab*ab*)*", "(b*(ab*a)*)*", 1},
		{"a(ab|bb)*a", "a(ab|ba)*b", "a(ab|ba)*b", 2.2},
		{"(ab){3}", "(ab*){3}", "(ab*){3}", 1},
		{"b(ab){2}a", "b((a|bb)b){2}a", "b((a|bb)b){2}a", 2.1},
		// Edits that only change the long word pass every sampled word, and must not crowd out the repair.
		{"(a|bb)*|abaaabababbbabababb", "(a|bb)*", "", 3.3},
		{"a*ba*ba*ba*|abbbbabbaabaaaaabb", "a*ba*ba*ba*", "", 3.3},
	} {
		if h, _ := hintFor(c.text, c.solution); h.Repair != c.repair || h.Changes != c.changes {
			t.Errorf("%s: got %q at %v, want %q at %v", c.text, h.Repair, h.Changes, c.repair, c.changes)
		}
	}
}

func TestRepairsAgreeWithGo(t *testing.T) {
	repaired := 0
	regextest.Check(t, func(t *rapid.T) {
		solution, other := regextest.Draw(t, "ab"), regextest.Draw(t, "ab")
		form := rapid.SampledFrom([][2]string{{"(", ")*"}, {"(", ")b"}, {"a(", ")"}, {"", "|" + other.Text}}).Draw(t, "slip")
		h, isWrong := hintFor(form[0]+solution.Text+form[1], solution.Text)
		if !isWrong || h.Repair == "" {
			return
		}
		repaired++
		repair := languageOf(h.Repair)
		for word := range overAB.Alphabet.Words() {
			if len(word) > 7 {
				break
			}
			if text := overAB.Alphabet.Decode(word); repair.Accepts(word) != solution.Go.MatchString(text) {
				t.Fatalf("the repair %s is wrong about %q", h.Repair, text)
			}
		}
	})
	if repaired == 0 || repaired < 20 && !testing.Short() {
		t.Errorf("only %d answers were repaired", repaired)
	}
}
