package diagram

import (
	"cmp"
	"fmt"
	"strings"
)

// An Arrow is the moves from one state to another, as they are drawn and written.
type Arrow struct {
	From, To int
	Moves    []int
}

// Arrows returns the diagram's arrows, in the order of their first moves.
func (d *Diagram) Arrows() (arrows []Arrow) {
	positions := map[[2]int]int{}
	for i, m := range d.Moves {
		pair := [2]int{m.From, m.To}
		if _, known := positions[pair]; !known {
			positions[pair], arrows = len(arrows), append(arrows, Arrow{From: m.From, To: m.To})
		}
		arrows[positions[pair]].Moves = append(arrows[positions[pair]].Moves, i)
	}
	return arrows
}

// Label returns what an arrow reads, such as a,b.
func (d *Diagram) Label(a Arrow) string {
	choices := make([]string, len(a.Moves))
	for i, move := range a.Moves {
		choices[i] = cmp.Or(d.Alphabet.Decode(d.Moves[move].Reads), "ε")
	}
	return strings.Join(choices, ",")
}

// String returns the diagram as the text that [Parse] reads.
func (d *Diagram) String() string {
	var starts, accepts, moves strings.Builder
	for _, s := range d.States {
		if s.Starts {
			starts.WriteString(" " + s.Name)
		}
		if s.Accepts {
			accepts.WriteString(" " + s.Name)
		}
	}
	for _, a := range d.Arrows() {
		fmt.Fprintf(&moves, "\n%s %s -> %s", d.States[a.From].Name, d.Label(a), d.States[a.To].Name)
	}
	return "start:" + starts.String() + "\naccept:" + accepts.String() + moves.String()
}
