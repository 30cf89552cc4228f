package diagnose

import (
	"fmt"
	"math/bits"
	"slices"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

// maxMachineEdits is as many edits as still point at the student's own mistake.
const maxMachineEdits = 4

// The things besides a state's moves on a class that an edit can change.
const editsAccepts, editsStarts, editsAllSymbols = -1, -2, -3

// A machineEdit flips some states in a set: the accepting ones, the start ones, or those that a state's moves on a class lead to.
type machineEdit struct {
	state, class int
	flips        stateSet
	// copies is not 0 if the edit also adds a state, as a copy of this one, for the move to lead to.
	copies stateSet
}

// flip makes an edit, or undoes it.
func (m *machine) flip(e machineEdit) {
	if e.copies != 0 {
		m.flipCopy(e)
		return
	}
	switch e.class {
	case editsAccepts:
		m.accepts ^= e.flips
	case editsStarts:
		m.starts ^= e.flips
	case editsAllSymbols:
		for class := range m.classes {
			m.next[e.state][class] ^= e.flips
		}
	default:
		m.next[e.state][e.class] ^= e.flips
	}
}

// flipCopy makes or undoes an edit that adds a state, which is the last of those that it flips.
func (m *machine) flipCopy(e machineEdit) {
	added := bits.Len64(uint64(e.flips)) - 1
	if added < len(m.next) {
		m.next[e.state][e.class] ^= e.flips
		m.next, m.accepts = m.next[:added], m.accepts&^only(added)
		return
	}
	m.next = append(m.next, slices.Clone(m.next[bits.TrailingZeros64(uint64(e.copies))]))
	if m.accepts&e.copies != 0 {
		m.accepts |= only(added)
	}
	m.next[e.state][e.class] ^= e.flips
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
		edits = append(edits, machineEdit{state: state, class: editsAccepts, flips: only(state)})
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
	var visited stateSet
	for _, set := range sets {
		addMoves(set, m.emptyClass())
		visited |= set
	}
	for state := range visited.all() {
		edits = m.appendLoopEdit(edits, state, !isAccepted)
	}
	for state := range m.next {
		if m.starts != only(state) {
			edits = append(edits, machineEdit{state: state, class: editsStarts, flips: m.starts ^ only(state)})
		}
	}
	return edits
}

// appendLoopEdit appends the edit that adds a state's loop on every symbol, or drops it. That is one arrow, however many symbols there are.
func (m *machine) appendLoopEdit(edits []machineEdit, state int, adds bool) []machineEdit {
	for _, targets := range m.next[state][:len(m.classes)] {
		if (targets&only(state) == 0) != adds || adds && m.deterministic && targets != 0 {
			return edits
		}
	}
	return append(edits, machineEdit{state: state, class: editsAllSymbols, flips: only(state)})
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
			edits = append(edits, machineEdit{state: state, class: class, flips: only(target) | only(other)})
		}
		if mayAdd {
			edits = append(edits, machineEdit{state: state, class: class, flips: only(other)})
		}
	}
	for target := range targets.all() {
		edits = append(edits, machineEdit{state: state, class: class, flips: only(target)})
	}
	if len(m.next) == maxMachineStates || class == m.emptyClass() {
		return edits
	}
	// A new state starts as a copy of the move's target, or of the state itself if it has no such move.
	added := only(len(m.next))
	for target := range targets.all() {
		edits = append(edits, machineEdit{state, class, only(target) | added, only(target)})
	}
	if mayAdd && targets == 0 {
		edits = append(edits, machineEdit{state, class, added, only(state)})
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

// pointAt marks what some edits change, and returns a diagnosis that names it without telling the fix.
func (m *machine) pointAt(edits []machineEdit, h *Hint) *Diagnosis {
	d := m.diagram
	var places, names []string
	for _, e := range edits {
		if e.state >= len(d.States) {
			continue // the student has not drawn this state
		}
		names = appendNew(names, e.name())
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
		case e.class == editsAllSymbols:
			places = append(places, "what can happen in "+name)
		case e.class == m.emptyClass():
			places = append(places, "where "+name+" goes on ε")
		default:
			places = append(places, fmt.Sprintf("where %s goes on %s", name, shown(d, m.classes[e.class][:1])))
		}
	}
	advice := []string{"Look at " + listOf(slices.Compact(places), "and") + "."}
	if slices.ContainsFunc(edits, func(e machineEdit) bool { return e.copies != 0 }) {
		advice = append(advice, "Think whether you need another state.")
	}
	return slipOf("automaton", len(edits), names, advice)
}

func (e machineEdit) name() string {
	switch {
	case e.copies != 0:
		return "a missing state"
	case e.class == editsAccepts:
		return "which states accept"
	case e.class == editsStarts:
		return "the start state"
	}
	return "a move"
}

// repaired returns the diagram with some edits made.
func (m *machine) repaired(edits []machineEdit) *diagram.Diagram {
	for _, e := range edits {
		m.flip(e)
		defer m.flip(e)
	}
	d := &diagram.Diagram{Alphabet: m.diagram.Alphabet}
	states := slices.Clone(m.diagram.States)
	for number := 1; len(states) < len(m.next); number++ {
		name := fmt.Sprint("new", number)
		if !slices.ContainsFunc(states, func(s diagram.State) bool { return s.Name == name }) {
			states = append(states, diagram.State{Name: name})
		}
	}
	for i, s := range states {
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
