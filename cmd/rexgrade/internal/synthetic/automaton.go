package synthetic

import (
	"math/rand/v2"
	"strconv"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
)

// Automaton returns a DFA made from a language's minimal one. It has up to two states more than it needs,
// and its own names, positions and order of moves. Of 100, 45 have no slip, 35 have one, and 20 have three.
func Automaton(minimal *automaton.DFA, random *rand.Rand) *diagram.Diagram {
	d := diagram.OfDFA(minimal, random.IntN(2) == 0)
	for range random.IntN(3) {
		splitState(d, random.IntN(len(d.Moves)))
	}
	slips := 0
	switch kind := random.IntN(100); {
	case kind >= 80:
		slips = 3
	case kind >= 45:
		slips = 1
	}
	for range slips {
		state := random.IntN(len(d.States))
		if random.IntN(3) == 0 {
			d.States[state].Accepts = !d.States[state].Accepts
		} else {
			d.Moves[random.IntN(len(d.Moves))].To = state
		}
	}
	random.Shuffle(len(d.Moves), func(i, j int) { d.Moves[i], d.Moves[j] = d.Moves[j], d.Moves[i] })
	for i, number := range random.Perm(len(d.States)) {
		d.States[i].Name = "q" + strconv.Itoa(number)
		d.States[i].At = &diagram.Point{X: float64(60 + 130*(i%4) + random.IntN(40)), Y: float64(60 + 130*(i/4) + random.IntN(40))}
	}
	return d
}

// splitState leads a move to a copy of the state that it led to, which keeps the language.
func splitState(d *diagram.Diagram, move int) {
	original, added := d.Moves[move].To, len(d.States)
	d.States = append(d.States, diagram.State{Accepts: d.States[original].Accepts})
	for _, m := range d.Moves {
		if m.From == original {
			d.Moves = append(d.Moves, diagram.Move{From: added, To: m.To, Reads: m.Reads})
		}
	}
	d.Moves[move].To = added
}
