package diagram

import (
	"fmt"
	"math/bits"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

// dfaTrial is how many states of a DFA are worth building, for each state of an automaton that it might replace.
const dfaTrial = 16

var errTooLarge = fmt.Errorf("the automaton is over the limit of %d states or %d moves", maxStates, maxMoves)

// OfRegexp returns a small NFA of a regexp's language, with one start state and
// with one symbol on each move. It is the position automaton with its equal
// states merged, or the minimal DFA if that has fewer states.
func OfRegexp(r *regex.Regexp, alphabet *regex.Alphabet) (*Diagram, error) {
	g, err := positionAutomaton(r, alphabet)
	if err != nil {
		return nil, err
	}
	g = g.trimmed().merged()
	if g.moves() > maxMoves {
		return nil, errTooLarge
	}
	d := g.diagram(alphabet)
	if dfa, err := d.NFA().DFA(dfaTrial * len(d.States)); err == nil {
		if minimal := OfDFA(dfa, false); len(minimal.States) < len(d.States) && len(minimal.Moves) <= maxMoves {
			return minimal, nil
		}
	}
	return d, nil
}

// Minimal returns the diagram of the minimal DFA of an NFA's language, as [OfDFA] does.
// It refuses one that is too large for [Parse] to read back.
func Minimal(nfa *automaton.NFA, complete bool) (*Diagram, error) {
	dfa, err := nfa.DFA(automaton.MaxStates)
	if err != nil || dfa.States() > maxStates+1 {
		return nil, errTooLarge
	}
	d := OfDFA(dfa, complete)
	if len(d.States) > maxStates || len(d.Moves) > maxMoves {
		return nil, errTooLarge
	}
	return d, nil
}

// reversed returns the diagram of d's words written backwards.
func (d *Diagram) reversed() *Diagram {
	back := &Diagram{Alphabet: d.Alphabet}
	for _, s := range d.States {
		back.States = append(back.States, State{Name: s.Name, Starts: s.Accepts, Accepts: s.Starts})
	}
	for _, m := range d.Moves {
		reads := slices.Clone(m.Reads)
		slices.Reverse(reads)
		back.Moves = append(back.Moves, Move{From: m.To, To: m.From, Reads: reads})
	}
	return back
}

// A symbolSet has a bit for each symbol of an alphabet.
type symbolSet [4]uint64

func setOf(symbols ...byte) (s symbolSet) {
	for _, symbol := range symbols {
		s[symbol/64] |= 1 << (symbol % 64)
	}
	return s
}

func (s symbolSet) with(other symbolSet) symbolSet {
	for i := range s {
		s[i] |= other[i]
	}
	return s
}

func (s symbolSet) members() (symbols []byte) {
	for i, rest := range s {
		for ; rest != 0; rest &= rest - 1 {
			symbols = append(symbols, byte(64*i+bits.TrailingZeros64(rest)))
		}
	}
	return symbols
}
