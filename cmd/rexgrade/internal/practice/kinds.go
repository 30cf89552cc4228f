package practice

import (
	"slices"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// A box is how the page asks for one kind of answer.
type box struct {
	Label, Placeholder string
	// Help is shown under the box.
	Help string
	Rows int
	Keys []key
	// IsProse is true if the answer is sentences, which the browser may correct.
	IsProse bool
}

// A key is a button that inserts a text.
type key struct {
	Text, Meaning string
	// StartsLine is true if the text belongs at the start of a line.
	StartsLine bool
}

var (
	emptyWordKey = key{Text: "ε", Meaning: "the empty word"}
	unionKey     = key{Text: "∪", Meaning: "union"}
	machineKeys  = []key{
		{Text: "start: ", Meaning: "the start state", StartsLine: true},
		{Text: "accept: ", Meaning: "the accepting states", StartsLine: true},
		{Text: " -> ", Meaning: "the arrow of a move"},
	}
	emptyLanguageKey = key{Text: "∅", Meaning: "the empty language"}
	anySymbolKey     = key{Text: "Σ", Meaning: "any symbol"}
)

const machineHelp = "Write one move on each line: a state, what it reads, -> and the next state. You can also type a transition table."

func boxOf(p *spec.Problem) box {
	switch p.Kind {
	case spec.KindDFA:
		return box{Label: "Your DFA", Placeholder: sampleMachine(p), Help: machineHelp, Rows: 5, Keys: machineKeys}
	case spec.KindNFA:
		return box{Label: "Your NFA", Placeholder: sampleMachine(p), Help: machineHelp, Rows: 5, Keys: append(slices.Clip(machineKeys), emptyWordKey)}
	case spec.KindWords:
		return wordsBox(p.Form)
	case spec.KindManual:
		return box{Label: "Your answer", Placeholder: "Write your answer here.", Rows: 5, IsProse: true, Keys: []key{emptyWordKey, unionKey, {Text: "Σ", Meaning: "the alphabet"}, emptyLanguageKey}}
	}
	return box{Label: "Your regexp", Rows: 1, Keys: []key{emptyWordKey, unionKey, anySymbolKey, emptyLanguageKey}}
}

// sampleMachine shows how an automaton is written. It depends on the alphabet alone, so it gives nothing away.
func sampleMachine(p *spec.Problem) string {
	last := byte(p.Alphabet().Len() - 1)
	sample := diagram.Diagram{
		Alphabet: p.Alphabet(),
		States:   []diagram.State{{Name: "q0", Starts: true}, {Name: "q1", Accepts: true}},
		Moves:    []diagram.Move{{From: 0, To: 1, Reads: regex.Word{0}}, {From: 1, To: 0, Reads: regex.Word{last}}},
	}
	return sample.String()
}

func wordsBox(f spec.Form) box {
	b := box{Label: "Your words", Help: "Put commas between the words. Write ε for the empty word.", Rows: 2}
	var lines []string
	if f.WordsIn > 0 {
		lines = append(lines, "in: words in the language")
		b.Keys = append(b.Keys, key{Text: "in: ", Meaning: "words in the language", StartsLine: true})
	}
	if f.WordsOut > 0 {
		lines = append(lines, "out: words outside it")
		b.Keys = append(b.Keys, key{Text: "out: ", Meaning: "words outside the language", StartsLine: true})
	}
	b.Placeholder, b.Keys = strings.Join(lines, "\n"), append(b.Keys, emptyWordKey)
	return b
}
