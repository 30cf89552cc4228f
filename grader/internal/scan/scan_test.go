package scan

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/regex"
)

func TestScannerAgreesWithGo(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		alphabet, _ := regex.ParseAlphabet(rapid.SampledFrom([]string{"abc", "a-d", "a-o", "a-p"}).Draw(t, "alphabet"))
		dfa := func(text string) *automaton.DFA {
			r, _ := regex.Parse(text, regex.Notation{Alphabet: alphabet})
			d, _ := automaton.Compile(r, alphabet)
			return d
		}
		pairs := []regextest.Pair{regextest.Draw(t, "abc"), regextest.Draw(t, "ab")}
		scanner := New([]*automaton.DFA{dfa(pairs[0].Text), dfa(pairs[1].Text), dfa("(ΣΣΣ)*aΣ*")})
		w := rapid.SliceOfN(rapid.SampledFrom([]byte{0, 0, 1, 2, byte(alphabet.Len() - 1)}), 0, 40).Draw(t, "word")
		var want uint64
		for i, pair := range pairs {
			if pair.Go.MatchString(alphabet.Decode(w)) {
				want |= 1 << i
			}
		}
		for i := 0; i < len(w); i += 3 {
			if w[i] == 0 {
				want |= 4
			}
		}
		// What lies past a word's end must not matter.
		padded := append(slices.Clone(w), slices.Repeat([]byte{0xfd}, 20)...)[:len(w)]
		if got, length := scanner.Tally([]regex.Word{slices.Clip(w), padded}); !slices.Equal(got, []Tally{{Accepted: want, Words: 2}}) || length != len(w) {
			t.Fatalf("got %v for %q, want %b", got, alphabet.Decode(w), want)
		}
	})
}
