package diagram

import (
	"strings"
	"testing"

	"rexgrade/grader/regex"
)

var symbolsOfMoves = map[string]string{
	"s b,a -> f":                "ab",
	"s ε -> f\nf eps,λ -> s":    "",
	"s e -> f\nf 0|1 -> f":      "01e",
	"s [a-c],7-9 -> f":          "789abc",
	"s [!-#] -> f\nf αβ -> f":   `!"#αβ`,
	"s \\, -> f\nf ␣,- -> f":    " ,-",
	"s Σ -> f\nf x -> f":        "x",
	"s [^x] -> f\nf x,y,* -> f": "*xy",
}

func TestSymbols(t *testing.T) {
	for moves, want := range symbolsOfMoves {
		if got, err := Symbols("start: s\naccept: f\n" + moves); string(got) != want || err != nil {
			t.Errorf("%q gives %q, %v; want %q", moves, string(got), err, want)
		}
	}
}

func TestADrawingIsNoSource(t *testing.T) {
	for name, file := range map[string]string{"key.tex": `\begin{tikzpicture}\end{tikzpicture}`, "key.svg": "<svg></svg>"} {
		if _, err := ReadSource(name, strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), "is a drawing") {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

// FuzzSource holds that whatever file is read as an automaton can be converted, or is refused.
func FuzzSource(f *testing.F) {
	for moves := range symbolsOfMoves {
		f.Add("start: s\naccept: f\n" + moves)
	}
	f.Add("<structure><type>re</type><expression>(a+!)*b</expression></structure>")
	f.Fuzz(func(t *testing.T, file string) {
		source, err := ReadSource("key", strings.NewReader(file))
		if err != nil {
			return
		}
		symbols, err := Symbols(source.Text)
		if err != nil {
			return
		}
		alphabet, err := regex.NewAlphabet(symbols)
		if err != nil {
			return
		}
		d, err := Parse(source.Text, alphabet)
		if err != nil {
			return
		}
		if e, err := d.Expression(); err == nil {
			if _, err := regex.Parse(e.String(), regex.Notation{Alphabet: alphabet}); err != nil {
				t.Errorf("%s: %v", e, err)
			}
		}
	})
}
