package learn

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/regex"
)

var ab, _ = regex.ParseAlphabet("ab")

// teach tells a learner about all short strings until it has them right.
func teach(has func(string) bool, maxStates int) (*Learner, error) {
	l := New(ab, func(word regex.Word) (bool, bool) { return has(ab.Decode(word)), true }, maxStates)
	for again := true; again; {
		again = false
		for _, s := range regextest.Strings("ab", 8) {
			word, _ := ab.Encode(s)
			changed, err := l.Tell(word, has(s))
			if err != nil {
				return nil, err
			}
			again = again || changed
		}
	}
	return l, nil
}

func TestTheGuessAgreesWithGosRegexps(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		language := regextest.Draw(t, "ab").Go
		l, err := teach(language.MatchString, 1000)
		if err != nil {
			t.Fatal(err)
		}
		d, err := l.DFA()
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range regextest.Strings("ab", 8) {
			if word, _ := ab.Encode(s); d.Accepts(word) != language.MatchString(s) {
				t.Fatalf("the guess is wrong about %q", s)
			}
		}
	})
}

func TestShortWordsTeachASmallLanguageWhole(t *testing.T) {
	l, _ := teach(func(s string) bool { return len(s) >= 3 && s[len(s)-3] == 'a' }, 1000)
	d, _ := l.DFA()
	if long := append(slices.Repeat(regex.Word{1}, 40), 0, 1, 1); d.States() != 8 || !d.Accepts(long) {
		t.Errorf("the guess has %d states", d.States())
	}
}

func TestALearnerGivesUp(t *testing.T) {
	_, err := teach(func(s string) bool { return s[:len(s)/2] == s[len(s)/2:] }, 20)
	_, silent := New(ab, func(regex.Word) (bool, bool) { return false, false }, 20).DFA()
	if !errors.Is(err, ErrGaveUp) || !errors.Is(silent, ErrGaveUp) {
		t.Errorf("got %v and %v", err, silent)
	}
}
