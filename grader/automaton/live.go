package automaton

// fewStates is what most products of an answer and a language are within. Work on so few needs no allocation.
const fewStates = 256

// A fewSet has some of the states of an automaton that has few.
type fewSet [fewStates]bool

// markLive marks the states from which a word is accepted. Most of the states of a difference are not.
func (d *DFA) markLive(live *fewSet) {
	copy(live[:], d.final)
	for grew := true; grew; {
		grew = false
		for state := len(d.final) - 1; state >= 0; state-- {
			if live[state] {
				continue
			}
			for _, target := range d.row(int32(state)) {
				if live[target] {
					live[state], grew = true, true
				}
			}
		}
	}
}
