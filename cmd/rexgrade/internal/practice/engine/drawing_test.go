package engine

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/diagram"
)

// awkwardSymbols all mean something else in the text of an automaton.
const awkwardSymbols = `abcdef ,#ε>\[":-`

func drawingEngine(t *testing.T) *Engine {
	t.Helper()
	return engineOf(t, `
alphabet: ab
problems:
  - {id: plain, answer: dfa, predicate: "len(w) == 1"}
  - {id: awkward, answer: nfa, alphabet: `+strconv.Quote(awkwardSymbols)+`, solution: a}
  - {id: regexp, solution: a*b}
`)
}

// askDrawing runs an operation through JSON, as the page does.
func askDrawing[Reply any](t rapid.TB, e *Engine, name string, request any) (reply Reply) {
	t.Helper()
	body, err := json.Marshal(request)
	if err != nil {
		t.Fatal(err)
	}
	body, err = e.Ask(context.Background(), name, body)
	if err != nil {
		t.Fatalf("%s of %+v: %v", name, request, err)
	}
	err = json.Unmarshal(body, &reply)
	if err != nil {
		t.Fatal(err)
	}
	return reply
}

// machineFacts lists a machine's states in order, and then its moves, sorted.
func machineFacts(m machine) []string {
	var states, moves []string
	names := map[int]string{}
	for _, s := range m.States {
		names[s.ID] = s.Name
		states = append(states, fmt.Sprintf("%q %v %v", s.Name, s.Starts, s.Accepts))
	}
	for _, a := range m.Arrows {
		for _, word := range a.Reads {
			moves = append(moves, fmt.Sprintf("%q %q %q", names[a.From], word, names[a.To]))
		}
	}
	slices.Sort(moves)
	return append(states, slices.Compact(moves)...)
}

func awkwardMachine(t *rapid.T) (m machine) {
	name := rapid.OneOf(rapid.StringOfN(rapid.SampledFrom([]rune(`qQ0_₀ ,:"->{}#*'\ε∅<`)), 1, 4, -1),
		rapid.SampledFrom([]string{"start", "accept", "states", "none", "and", "q0", "Q0", "{q0,q1}", "a", "1", "plain"}))
	for i, name := range rapid.SliceOfNDistinct(name, 1, 5, rapid.ID).Draw(t, "names") {
		m.States = append(m.States, machineState{ID: 100 - i, Name: name, Starts: rapid.Bool().Draw(t, "starts"), Accepts: rapid.Bool().Draw(t, "accepts")})
	}
	m.States[rapid.IntRange(0, len(m.States)-1).Draw(t, "start")].Starts = true
	id, word := rapid.IntRange(101-len(m.States), 100), rapid.StringOfN(rapid.SampledFrom([]rune(awkwardSymbols)), 0, 2, -1)
	for range rapid.IntRange(0, 6).Draw(t, "arrows") {
		m.Arrows = append(m.Arrows, machineArrow{id.Draw(t, "from"), id.Draw(t, "to"), rapid.SliceOfN(word, 1, 7).Draw(t, "reads")})
	}
	return m
}

// seedDrawings makes rapid try the same drawings in each run, unless a seed was asked for.
func seedDrawings(t *testing.T) {
	seed := flag.Lookup("rapid.seed").Value
	if seed.String() == "0" {
		_ = seed.Set("1") // any number is a seed
		t.Cleanup(func() { _ = seed.Set("0") })
	}
}

func TestADrawingIsReadAndGradedAsItWasDrawn(t *testing.T) {
	e, ctx := drawingEngine(t), t.Context()
	seedDrawings(t)
	rapid.Check(t, func(t *rapid.T) {
		drawn := awkwardMachine(t)
		written := askDrawing[textReply](t, e, "write-drawing", machineRequest{"awkward", drawn}).Text
		read := askDrawing[drawingReply](t, e, "read-drawing", textRequest{"awkward", written})
		if !slices.Equal(machineFacts(read.Machine), machineFacts(drawn)) {
			t.Fatalf("%s\nis read as %q (%s)", written, machineFacts(read.Machine), read.Fault)
		}
		answer, _, err := e.grade(ctx, 1, written)
		graded, _ := answer.Diagram()
		if err != nil || graded == nil {
			t.Fatalf("%s\nis not graded: %s %v", written, answer.Message, err)
		}
		graded.Arrange()
		if !slices.Equal(machineFacts(machineOf(graded)), machineFacts(drawn)) {
			t.Fatalf("%s\nis graded as\n%s", written, graded)
		}
	})
}

func TestALabelOfSpelledSymbolsIsReadBack(t *testing.T) {
	e := drawingEngine(t)
	rules := askDrawing[drawingReply](t, e, "read-drawing", textRequest{"awkward", ""}).Rules
	seedDrawings(t)
	rapid.Check(t, func(t *rapid.T) {
		var symbols, spellings []string
		for _, i := range rapid.SliceOfNDistinct(rapid.IntRange(0, len(rules.Symbols)-1), 1, 5, rapid.ID).Draw(t, "symbols") {
			symbols, spellings = append(symbols, rules.Symbols[i]), append(spellings, rules.Spellings[i])
		}
		read := askDrawing[labelReply](t, e, "read-label", textRequest{"awkward", strings.Join(spellings, ",")})
		if !slices.Equal(read.Reads, symbols) {
			t.Fatalf("%q is read as %+v", spellings, read)
		}
	})
}

func TestTypedLabels(t *testing.T) {
	e := drawingEngine(t)
	for label, want := range map[string]string{
		"a, b": `["a" "b"]`, " b ": `["b"]`, "a-b": `["a" "b"]`, "Σ": `["a" "b"]`, "eps": `[""]`, "ab": `["ab"]`, "": `[]`,
		"c": "c is not in the alphabet", "a,": "a symbol is missing", "a -> x\nx b": "cannot be read",
	} {
		read := askDrawing[labelReply](t, e, "read-label", textRequest{"plain", label})
		if got := fmt.Sprintf("%q %s", read.Reads, read.Fault); !strings.Contains(got, want) {
			t.Errorf("%q is read as %s, and not as %s", label, got, want)
		}
	}
}

func TestATextThatCannotBeDrawnSaysWhy(t *testing.T) {
	e, large := drawingEngine(t), "start:"
	for i := range diagram.MaxDrawnStates + 1 {
		large += fmt.Sprintf(" q%d", i)
	}
	for typed, want := range map[string]string{
		"start: ééééé\naccept: s\ns c -> s": "Line 3: c is not in the alphabet", "s a -> t\nt b -> s": "no start state", large: "at most 48 states",
	} {
		read := askDrawing[drawingReply](t, e, "read-drawing", textRequest{"plain", typed})
		if !strings.Contains(read.Fault, want) || len(read.Rules.Symbols) != 2 {
			t.Errorf("%q is read as %+v", typed, read)
		}
	}
}

func TestJFLAPKeepsPositionsAndArrangingDoesNot(t *testing.T) {
	e := drawingEngine(t)
	request := machineRequest{"plain", machine{
		States: []machineState{{ID: 7, Name: "<s>", Starts: true, X: 300, Y: 50}, {ID: 3, Name: "f", Accepts: true, X: 60, Y: 210}},
		Arrows: []machineArrow{{7, 3, []string{"a", "b"}}},
	}}
	file := askDrawing[textReply](t, e, "write-jflap", request).Text
	loaded := askDrawing[jflapReply](t, e, "read-jflap", jflapRequest{[]byte(file)})
	read := askDrawing[drawingReply](t, e, "read-drawing", textRequest{"plain", loaded.Text})
	if !slices.Equal(machineFacts(read.Machine), machineFacts(request.Machine)) || loaded.Positions["<s>"] != (diagram.Point{X: 300, Y: 50}) {
		t.Errorf("%s\nis loaded as %+v", file, loaded)
	}
	points := askDrawing[[]diagram.Point](t, e, "arrange-drawing", request)
	if len(points) != 2 || points[0].X >= points[1].X {
		t.Errorf("the start is not on the left in %v", points)
	}
	loaded = askDrawing[jflapReply](t, e, "read-jflap", jflapRequest{[]byte("hello")})
	if !strings.Contains(loaded.Fault, "not saved by JFLAP") {
		t.Errorf("another file is loaded as %+v", loaded)
	}
}

func TestAMachineThatTheEditorCannotMakeIsRefused(t *testing.T) {
	e, one := drawingEngine(t), []machineState{{Name: "s", Starts: true}}
	for name, request := range map[string]machineRequest{
		"another kind of problem": {"regexp", machine{States: one}},
		"no start":                {"plain", machine{States: []machineState{{Name: "s"}}}},
		"one id twice":            {"plain", machine{States: slices.Repeat(one, 2)}},
		"an unknown state":        {"plain", machine{one, []machineArrow{{0, 1, []string{"a"}}}}},
		"an unknown symbol":       {"plain", machine{one, []machineArrow{{0, 0, []string{"c"}}}}},
		"too many arrows":         {"plain", machine{one, make([]machineArrow, diagram.MaxDrawnArrows+1)}},
		"too many moves":          {"plain", machine{one, []machineArrow{{0, 0, make([]string, maxDrawnMoves+1)}}}},
	} {
		_, err := e.writeDrawing(t.Context(), request)
		if !errors.Is(err, ErrRequest) {
			t.Errorf("a machine with %s gives the error %v", name, err)
		}
	}
}
