package diagnose

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

// A Trace is the way of a word through an automaton.
type Trace struct {
	Word string
	// States has the names of the states before the word, and after each of its symbols.
	States   [][]string
	Accepted bool
}

// FindInAutomaton returns the hint for a wrong automaton. A repair of one that is to be deterministic is so too.
func FindInAutomaton(d *diagram.Diagram, deterministic bool, e Evidence) (h Hint) {
	m := newMachine(d, deterministic, e.Target)
	var edits []machineEdit
	if m != nil {
		edits = m.fewestEdits()
	}
	h.Changes = float64(len(edits))
	if e.Target != nil {
		h.IsBlind = isBlind(d)
		// More states than the language needs are padding.
		needed := e.Target.language
		h.Size = min(len(d.States), needed.States()) * max(len(needed.Classes().Members()), 2)
	}
	if !e.NeedsHint {
		return h
	}
	words := slices.Concat(e.Extra[:min(len(e.Extra), 1)], e.Missed[:min(len(e.Missed), 1)])
	r := runOf(d, slices.MinFunc(words, func(a, b regex.Word) int { return len(a) - len(b) }))
	h.Text, h.Trace, h.Marks.Path = r.describe(), r.trace(), r.path()
	if edits != nil {
		h.Slip, h.Repair = m.pointAt(edits, &h), m.repaired(edits).String()
	}
	// Where one edit is enough, it says all there is to say.
	if m != nil && len(edits) != 1 {
		h.addConfusion(d, m.confusion())
	}
	h.Spans = slices.DeleteFunc(h.Spans, func(s Span) bool { return s.Start == s.End })
	slices.SortFunc(h.Spans, func(a, b Span) int { return a.Start - b.Start })
	h.Spans = slices.Compact(h.Spans)
	if len(h.Spans) > 0 {
		h.Whole = Span{h.Spans[0].Start, h.Spans[len(h.Spans)-1].End}
	}
	return h
}

// isBlind reports whether each arrow of an automaton is for ε or for every symbol.
func isBlind(d *diagram.Diagram) bool {
	type arrow struct{ from, to int }
	symbols := map[arrow]map[string]bool{}
	for _, m := range d.Moves {
		a := arrow{m.From, m.To}
		if symbols[a] == nil {
			symbols[a] = map[string]bool{}
		}
		if len(m.Reads) > 0 {
			symbols[a][string(m.Reads)] = true
		}
	}
	for _, read := range symbols {
		if len(read) != 0 && len(read) != d.Alphabet.Len() {
			return false
		}
	}
	return true
}

// addConfusion tells of two words that the automaton cannot tell apart, unless there are none.
func (h *Hint) addConfusion(d *diagram.Diagram, c *confusion) {
	if c == nil {
		return
	}
	h.Text += " " + c.describe(d)
	if h.Repair == "" && len(c.states) == 1 && d.IsDeterministic() {
		h.Marks.States, h.Spans = c.states, []Span{Span(d.States[c.states[0]].Span)}
	}
}

// A run is all the ways of a word through a diagram.
type run struct {
	*diagram.Diagram
	word regex.Word
	// reached has, for each length of prefix, the states that it leads to, with the move that first got there.
	reached []map[int]int
}

// noMove stands for the move into a start state.
const noMove = -1

func runOf(d *diagram.Diagram, word regex.Word) run {
	r, from := run{d, word, make([]map[int]int, len(word)+1)}, d.MovesFrom()
	for i := range r.reached {
		r.reached[i] = map[int]int{}
	}
	for _, start := range d.Starts() {
		r.reached[0][start] = noMove
	}
	for at := range r.reached {
		for todo := r.states(at); len(todo) > 0; todo = todo[1:] {
			for _, i := range from[todo[0]] {
				m := d.Moves[i]
				end := at + len(m.Reads)
				if end > len(word) || !slices.Equal(m.Reads, word[at:end]) {
					continue
				}
				if _, known := r.reached[end][m.To]; known {
					continue
				}
				r.reached[end][m.To] = i
				if end == at {
					todo = append(todo, m.To)
				}
			}
		}
	}
	return r
}

// states returns the states after a prefix of some length, in order.
func (r run) states(length int) []int { return slices.Sorted(maps.Keys(r.reached[length])) }

// furthest returns the length of the longest prefix that leads to any state.
func (r run) furthest() int {
	length := len(r.word)
	for len(r.reached[length]) == 0 {
		length--
	}
	return length
}

// accepting returns an accepting state that the word leads to, or -1.
func (r run) accepting() int {
	for _, state := range r.states(len(r.word)) {
		if r.States[state].Accepts {
			return state
		}
	}
	return -1
}

// path returns the moves to an accepting state, or else those that read the most of the word.
func (r run) path() (moves []int) {
	at, state := r.furthest(), r.accepting()
	if state < 0 {
		state = r.states(at)[0]
	}
	for r.reached[at][state] != noMove {
		m := r.reached[at][state]
		moves, at, state = append(moves, m), at-len(r.Moves[m].Reads), r.Moves[m].From
	}
	slices.Reverse(moves)
	return moves
}

func names(d *diagram.Diagram, states []int) []string {
	all := make([]string, len(states))
	for i, state := range states {
		all[i] = d.States[state].Name
	}
	return all
}

func (r run) trace() *Trace {
	t := &Trace{Word: r.Alphabet.Decode(r.word), Accepted: r.accepting() >= 0}
	for length := range r.reached {
		t.States = append(t.States, names(r.Diagram, r.states(length)))
	}
	return t
}

func shown(d *diagram.Diagram, word regex.Word) string { return quoted(d.Alphabet.Decode(word)) }

// listOf joins a few names as a sentence does.
func listOf(all []string, conjunction string) string {
	const most = 5
	if len(all) > most {
		return fmt.Sprintf("%s %s %d others", strings.Join(all[:most-1], ", "), conjunction, len(all)-most+1)
	}
	if len(all) == 1 {
		return all[0]
	}
	return strings.Join(all[:len(all)-1], ", ") + " " + conjunction + " " + all[len(all)-1]
}

// describe says what the automaton does with the word, which it gets wrong.
func (r run) describe() string {
	word, at := shown(r.Diagram, r.word), r.furthest()
	if state := r.accepting(); state >= 0 {
		return fmt.Sprintf("Your automaton accepts %s, in %s, but that word is not in the language.", word, r.States[state].Name)
	}
	there := names(r.Diagram, r.states(at))
	rejects := fmt.Sprintf("Your automaton rejects %s, which is in the language.", word)
	switch {
	case at == len(r.word) && len(there) == 1:
		return fmt.Sprintf("%s The word ends in %s, which does not accept.", rejects, there[0])
	case at == len(r.word):
		return fmt.Sprintf("%s The word can end in %s, and none of those accepts.", rejects, listOf(there, "or"))
	}
	when := "At the start"
	if at > 0 {
		when = "After " + shown(r.Diagram, r.word[:at])
	}
	return fmt.Sprintf("%s %s it is in %s, and has no move for the %s that comes next.", rejects, when, listOf(there, "or"), shown(r.Diagram, r.word[at:at+1]))
}
