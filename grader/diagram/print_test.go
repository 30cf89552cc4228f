package diagram

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/regex"
)

// facts lists a diagram's states in order, and then its different moves, sorted.
func facts(d *Diagram) []string {
	var states, moves []string
	for _, s := range d.States {
		states = append(states, fmt.Sprintf("%q %v %v", s.Name, s.Starts, s.Accepts))
	}
	for _, m := range d.Moves {
		moves = append(moves, fmt.Sprintf("%d %q %d", m.From, d.Alphabet.Decode(m.Reads), m.To))
	}
	slices.Sort(moves)
	return append(states, slices.Compact(moves)...)
}

func drawAwkwardDiagram(t *rapid.T) *Diagram {
	symbols := rapid.SliceOfN(rapid.SampledFrom([]rune("abe01,\\[]-^>|/+ \t\n\r\u00a0\"'`“”εΣλ␣␊#:;{}()$*.→∅")), 1, 12).Draw(t, "symbols")
	if rapid.Bool().Draw(t, "has a run") {
		first := rapid.SampledFrom([]rune("\x05 (Ya")).Draw(t, "first")
		symbols = append([]rune{first, first + 1, first + 2, first + 3, first + 4, first + 5}, symbols...)
	}
	alphabet, _ := regex.NewAlphabet(symbols)
	d := &Diagram{Alphabet: alphabet}
	name := rapid.OneOf(rapid.StringOfN(rapid.SampledFrom([]rune("qQ0_₀ ,:\"->{}()[]#*'\\\n∅|")), 0, 4, -1),
		rapid.SampledFrom([]string{"start", "accept", "states", "and", "none", "δ", "F", "digraph", "graph", "q0", "Q0", "{q0}", "state", "a", "b"}))
	for i, name := range rapid.SliceOfNDistinct(name, 1, 5, rapid.ID).Draw(t, "names") {
		d.States = append(d.States, State{Name: name, Starts: rapid.Bool().Draw(t, "starts"), Accepts: rapid.Bool().Draw(t, fmt.Sprint("accepts", i))})
	}
	state := rapid.IntRange(0, len(d.States)-1)
	d.States[state.Draw(t, "start")].Starts = true
	for range rapid.IntRange(0, 6).Draw(t, "arrows") {
		from, to := state.Draw(t, "from"), state.Draw(t, "to")
		d.Moves = append(d.Moves, Move{From: from, To: to, Reads: rapid.SliceOfN(rapid.ByteMax(byte(alphabet.Len()-1)), 0, 3).Draw(t, "word")})
		for symbol := range rapid.IntRange(0, alphabet.Len()).Draw(t, "run") {
			d.Moves = append(d.Moves, Move{From: from, To: to, Reads: regex.Word{byte(symbol)}})
		}
	}
	return d
}

func TestParseUndoesString(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		d := drawAwkwardDiagram(t)
		read, err := Parse(d.String(), d.Alphabet)
		if err != nil {
			t.Fatalf("%v in\n%s", err, d)
		}
		if !slices.Equal(facts(read), facts(d)) || read.Doubts != nil || !IsText(d.String()) {
			t.Fatalf("%s\nwas read, with the doubts %q, as\n%s", d, read.Doubts, read)
		}
	})
}
