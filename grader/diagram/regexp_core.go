package diagram

import (
	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

// aroundCore returns a diagram of the form Σ*CΣ*, Σ*C or CΣ* for a language that has one, with as
// few words in C as can be, or nil. A DFA for "contains TATA" hides that form among its ways back.
func aroundCore(language *automaton.DFA, limit int) *Diagram {
	core, isOpen := language, [2]bool{}
	for side, atStart := range []bool{true, false} {
		longer, err := OfDFA(language, false).padded(atStart, false).NFA().DFA(limit)
		if err != nil {
			continue
		}
		outside, err := automaton.Minus(longer, language)
		if err != nil || len(outside.Shortest(1)) > 0 {
			continue
		}
		if rest, err := automaton.Minus(core, longer); err == nil {
			core, isOpen[side] = rest.Minimize(), true
		}
	}
	if core == language || core.States() > limit {
		return nil
	}
	d := OfDFA(core, false)
	for side, atStart := range []bool{true, false} {
		if isOpen[side] {
			d = d.padded(atStart, true)
		}
	}
	return d
}

// padded returns the diagram of d's words with one more symbol at their start or their end, or with any number of them.
func (d *Diagram) padded(atStart, anyNumber bool) *Diagram {
	if !atStart {
		return d.reversed().padded(true, anyNumber).reversed()
	}
	out := &Diagram{Alphabet: d.Alphabet, Moves: append([]Move(nil), d.Moves...)}
	start, joint := len(d.States), len(d.States)+1
	for i, s := range d.States {
		out.States = append(out.States, State{Accepts: s.Accepts})
		if s.Starts {
			out.Moves = append(out.Moves, Move{From: joint, To: i})
		}
	}
	out.States = append(out.States, State{Starts: true}, State{})
	afterSymbol := joint
	if anyNumber {
		afterSymbol, out.Moves = start, append(out.Moves, Move{From: start, To: joint})
	}
	for symbol := range d.Alphabet.Len() {
		out.Moves = append(out.Moves, Move{From: start, To: afterSymbol, Reads: regex.Word{byte(symbol)}})
	}
	return out
}
