// Package diagram holds finite automata as people draw them: with named states,
// moves that may read a word or nothing, and moves that are missing. It reads and
// writes them, and turns them into the automata that are computed with. It touches no files.
//
// Every form of an automaton is read into this text, and can be shown as it:
//
//	start: s
//	accept: f g
//	s a,b -> s
//	s a -> f
//	f ε -> g
package diagram

import (
	"fmt"
	"slices"
	"strconv"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// maxStates and maxMoves are far above what anyone draws, and leave room for a program's output.
	maxStates, maxMoves = 2000, 100_000
	// maxText bounds the work of parsing.
	maxText = 256 << 10
)

// A Diagram is a finite automaton as someone wrote it.
type Diagram struct {
	Alphabet *regex.Alphabet
	States   []State
	// Moves has each choice of a label by itself: a,b is two moves.
	Moves []Move
	// Doubts describe the places where the text may not have been read as it was meant.
	Doubts []string
}

// A State is a state of a diagram.
type State struct {
	Name            string
	Starts, Accepts bool
	// At is where its author drew it, or nil.
	At *Point
	// Span is where the text first names it.
	Span Span
}

// A Point is a position in a drawing, with y growing downwards.
type Point struct{ X, Y float64 }

// A Move leads from one state to another, and reads a word on the way, which may be empty.
type Move struct {
	From, To int
	Reads    regex.Word
	// Span is its line in the text.
	Span Span
}

// A Span is the characters of a text from Start up to End.
type Span struct{ Start, End int }

// Marks are what a drawing points out, by positions among a diagram's states and moves.
type Marks struct {
	// Path is the moves that a word takes from the start, in order.
	Path []int
	// States and Moves are at fault.
	States, Moves []int
}

// An Error describes a place in a text that is not an automaton.
type Error struct {
	Message string
	Span
}

func (e *Error) Error() string { return e.Message }

func errorAt(at Span, format string, args ...any) *Error {
	return &Error{fmt.Sprintf(format, args...), at}
}

// Starts returns the start states. A diagram that was parsed has at least one.
func (d *Diagram) Starts() (starts []int) {
	for i, s := range d.States {
		if s.Starts {
			starts = append(starts, i)
		}
	}
	return starts
}

// NFA returns the automaton to compute with. A missing move rejects.
func (d *Diagram) NFA() *automaton.NFA {
	final, edges := make([]bool, len(d.States)), make([]automaton.Edge, len(d.Moves))
	for i, s := range d.States {
		final[i] = s.Accepts
	}
	for i, m := range d.Moves {
		edges[i] = automaton.Edge{From: m.From, To: m.To, Reads: m.Reads}
	}
	return automaton.NFAOf(d.Alphabet, d.Starts(), final, edges)
}

// OfDFA returns the diagram of a DFA, with the states q0, q1 and so on. Unless it is
// to be complete, it leaves out a state that rejects and that no symbol leads out of.
func OfDFA(dfa *automaton.DFA, complete bool) *Diagram {
	d := &Diagram{Alphabet: dfa.Alphabet()}
	isLeftOut := func(state int) bool { return !complete && dfa.Settled(state) && !dfa.Final(state) }
	positions := slices.Repeat([]int{-1}, dfa.States())
	for state := range dfa.States() {
		if state == 0 || !isLeftOut(state) {
			positions[state] = len(d.States)
			d.States = append(d.States, State{Name: "q" + strconv.Itoa(len(d.States)), Starts: state == 0, Accepts: dfa.Final(state)})
		}
	}
	for state, from := range positions {
		for symbol := range d.Alphabet.Len() {
			if to := dfa.Step(state, byte(symbol)); from >= 0 && !isLeftOut(to) {
				d.Moves = append(d.Moves, Move{From: from, To: positions[to], Reads: regex.Word{byte(symbol)}})
			}
		}
	}
	return d
}

// IsDeterministic reports whether there is one start, and each move reads one symbol that no other move of its state reads.
func (d *Diagram) IsDeterministic() bool {
	isTaken := map[[2]int]bool{}
	for _, m := range d.Moves {
		if len(m.Reads) != 1 || isTaken[[2]int{m.From, int(m.Reads[0])}] {
			return false
		}
		isTaken[[2]int{m.From, int(m.Reads[0])}] = true
	}
	return len(d.Starts()) == 1
}
