package diagnose

import (
	"fmt"
	"math/bits"
	"slices"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

// maxMachineEdits is as many edits as still point at the student's own mistake.
const maxMachineEdits = 3

// The things besides a state's moves on a class that an edit can change.
const editsAccepts, editsStarts = -1, -2

// A machineEdit flips some states in a set: the accepting ones, the start ones, or those that a state's moves on a class lead to.
type machineEdit struct {
	state, class int
	flips        stateSet
}

// flip makes an edit, or undoes it.
func (m *machine) flip(e machineEdit) {
	switch e.class {
	case editsAccepts:
		m.accepts ^= e.flips
	case editsStarts:
		m.starts ^= e.flips
	default:
		m.next[e.state][e.class] ^= e.flips
	}
}

// fewestEdits returns a shortest list of edits that gives the target's language, or nil if it finds none.
// Some edit must change what happens to any one counterexample, so only those are tried.
func (m *machine) fewestEdits() []machineEdit {
	m.steps = machineSteps
	s := &editSearch{machine: m}
	for left := 1; left <= maxMachineEdits && m.steps > 0; left++ {
		if s.search(left) {
			return s.edits
		}
	}
	return nil
}

type editSearch struct {
	*machine
	edits []machineEdit
	// known are the counterexamples so far. They refute most edits before any search is needed.
	known [][]int
}

// search reports whether the edits so far, and at most so many more, are a repair. It leaves the machine as it was.
func (s *editSearch) search(left int) bool {
	i := slices.IndexFunc(s.known, func(word []int) bool { return s.isWrongAt(s.positionOf(word)) })
	if i < 0 {
		word, found := shortestWord(s.machine, s.start(), s.after, s.isWrongAt)
		if !found {
			return s.steps > 0
		}
		i, s.known = len(s.known), append(s.known, word)
	}
	if left == 0 {
		return false
	}
	for _, e := range s.editsAlong(s.known[i]) {
		s.steps--
		if s.steps <= 0 {
			break
		}
		s.flip(e)
		s.edits = append(s.edits, e)
		repairs := s.search(left - 1)
		s.flip(e)
		if repairs {
			return true
		}
		s.edits = s.edits[:len(s.edits)-1]
	}
	return false
}

// editsAlong returns the edits that could change whether a word is accepted, the likeliest slips first.
func (m *machine) editsAlong(word []int) (edits []machineEdit) {
	sets := []stateSet{m.closed(m.starts)}
	for i, class := range word {
		sets = append(sets, m.step(sets[i], class))
	}
	last := sets[len(word)]
	isAccepted := last&m.accepts != 0
	if isAccepted {
		last &= m.accepts
	}
	for state := range last.all() {
		edits = append(edits, machineEdit{state, editsAccepts, only(state)})
	}
	done := make([]stateSet, len(m.classes)+1)
	addMoves := func(from stateSet, class int) {
		for state := range (from &^ done[class]).all() {
			edits = m.appendMoveEdits(edits, state, class, !isAccepted)
		}
		done[class] |= from
	}
	for i, class := range slices.Backward(word) {
		addMoves(sets[i], class)
	}
	for _, set := range sets {
		addMoves(set, m.emptyClass())
	}
	for state := range m.next {
		if m.starts != only(state) {
			edits = append(edits, machineEdit{state, editsStarts, m.starts ^ only(state)})
		}
	}
	return edits
}

// appendMoveEdits appends the ways to send elsewhere, drop or add one of a state's moves on a class.
func (m *machine) appendMoveEdits(edits []machineEdit, state, class int, mayAdd bool) []machineEdit {
	targets := m.next[state][class]
	mayAdd = mayAdd && (!m.deterministic || targets == 0 && class != m.emptyClass())
	for other := range m.next {
		if targets&only(other) != 0 {
			continue
		}
		for target := range targets.all() {
			edits = append(edits, machineEdit{state, class, only(target) | only(other)})
		}
		if mayAdd {
			edits = append(edits, machineEdit{state, class, only(other)})
		}
	}
	for target := range targets.all() {
		edits = append(edits, machineEdit{state, class, only(target)})
	}
	return edits
}

// classOf returns the class of what a move reads.
func (m *machine) classOf(move diagram.Move) int {
	if len(move.Reads) == 0 {
		return m.emptyClass()
	}
	return slices.IndexFunc(m.classes, func(class []byte) bool { return slices.Contains(class, move.Reads[0]) })
}

// pointAt marks what some edits change, and returns a sentence that names it without telling the fix.
func (m *machine) pointAt(edits []machineEdit, h *Hint) string {
	d := m.diagram
	var places []string
	for _, e := range edits {
		name, before := d.States[e.state].Name, len(h.Marks.Moves)
		if e.class == editsStarts {
			e.state = bits.TrailingZeros64(uint64(m.starts))
		}
		for i, move := range d.Moves {
			if e.class >= 0 && move.From == e.state && m.classOf(move) == e.class && e.flips&only(move.To) != 0 {
				h.Marks.Moves, h.Spans = append(h.Marks.Moves, i), append(h.Spans, Span(move.Span))
			}
		}
		if len(h.Marks.Moves) == before {
			h.Marks.States, h.Spans = append(h.Marks.States, e.state), append(h.Spans, Span(d.States[e.state].Span))
		}
		switch {
		case e.class == editsAccepts:
			places = append(places, "the state "+name)
		case e.class == editsStarts:
			places = append(places, "the start state")
		case e.class == m.emptyClass():
			places = append(places, "where "+name+" goes on ε")
		default:
			places = append(places, fmt.Sprintf("where %s goes on %s", name, shown(d, m.classes[e.class][:1])))
		}
	}
	return "Look at " + listOf(slices.Compact(places), "and") + "."
}

// repaired returns the diagram with some edits made.
func (m *machine) repaired(edits []machineEdit) *diagram.Diagram {
	for _, e := range edits {
		m.flip(e)
		defer m.flip(e)
	}
	d := &diagram.Diagram{Alphabet: m.diagram.Alphabet}
	for i, s := range m.diagram.States {
		d.States = append(d.States, diagram.State{Name: s.Name, Starts: m.starts&only(i) != 0, Accepts: m.accepts&only(i) != 0})
		for class, symbols := range m.classes {
			for to := range m.next[i][class].all() {
				for _, symbol := range symbols {
					d.Moves = append(d.Moves, diagram.Move{From: i, To: to, Reads: regex.Word{symbol}})
				}
			}
		}
		for to := range m.next[i][m.emptyClass()].all() {
			d.Moves = append(d.Moves, diagram.Move{From: i, To: to})
		}
	}
	return d
}
