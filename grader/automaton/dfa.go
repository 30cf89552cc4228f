// Package automaton holds the finite automata behind exact verdicts: regexp
// to NFA to DFA, minimisation, products, shortest words, counting and
// uniform sampling.
//
// Symbols that an automaton treats alike share one column of its table, so a
// large alphabet costs little more than a small one. Every construction that
// can grow takes a limit in states, never in time.
package automaton

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"rexgrade/grader/regex"
)

// MaxStates is the usual limit on the states of an automaton.
const MaxStates = 100_000

// ErrTooLarge is the error of a construction that passed its limit.
var ErrTooLarge = errors.New("the automaton is over the limit of states")

// A DFA is a complete deterministic automaton whose start state is 0. It
// never changes once it is built.
type DFA struct {
	alphabet *regex.Alphabet
	classes  *Classes
	next     []int32 // a row per state, a column per class
	final    []bool
}

// New returns the DFA in which state s goes to next[s][i] on the alphabet's
// symbol i, and is final if final[s] is.
func New(alphabet *regex.Alphabet, next [][]int, final []bool) (*DFA, error) {
	if len(next) == 0 || len(next) != len(final) {
		return nil, fmt.Errorf("an automaton needs a row for each of its %d states, and at least one", len(final))
	}
	d := &DFA{alphabet: alphabet, classes: Group(alphabet, func(symbol byte) byte { return symbol }), final: slices.Clone(final)}
	for state, row := range next {
		if len(row) != alphabet.Len() {
			return nil, fmt.Errorf("state %d has %d transitions for %d symbols", state, len(row), alphabet.Len())
		}
		for _, target := range row {
			if target < 0 || target >= len(next) {
				return nil, fmt.Errorf("state %d goes to %d, which is not a state", state, target)
			}
			d.next = append(d.next, int32(target))
		}
	}
	return d, nil
}

// Alphabet returns the alphabet of d's words.
func (d *DFA) Alphabet() *regex.Alphabet { return d.alphabet }

// Classes returns the groups of symbols that d treats alike.
func (d *DFA) Classes() *Classes { return d.classes }

// States returns the number of states.
func (d *DFA) States() int { return len(d.final) }

// Final reports whether a state accepts.
func (d *DFA) Final(state int) bool { return d.final[state] }

// Step returns the state that follows a state on a symbol.
func (d *DFA) Step(state int, symbol byte) int {
	return int(d.next[state*len(d.classes.members)+int(d.classes.of[symbol])])
}

func (d *DFA) row(state int32) []int32 {
	width := len(d.classes.members)
	return d.next[int(state)*width:][:width]
}

// Settled reports whether no symbol leads out of a state. In a minimal DFA
// these are the states where the rest of the word does not matter.
func (d *DFA) Settled(state int) bool {
	for _, target := range d.row(int32(state)) {
		if int(target) != state {
			return false
		}
	}
	return true
}

// Accepts reports whether the word is in d's language.
func (d *DFA) Accepts(word regex.Word) bool {
	next, of, width := d.next, &d.classes.of, len(d.classes.members)
	state := 0
	for _, symbol := range word {
		state = int(next[state*width+int(of[symbol])])
	}
	return d.final[state]
}

// Complement returns the DFA of the words that d rejects.
func (d *DFA) Complement() *DFA {
	opposite := *d
	opposite.final = make([]bool, len(d.final))
	for state, final := range d.final {
		opposite.final[state] = !final
	}
	return &opposite
}

// Key returns d's table as text. Two results of [DFA.Minimize] over one
// alphabet have the same key exactly when they have the same language.
func (d *DFA) Key() string {
	key := append(make([]byte, 0, d.alphabet.Len()+len(d.next)+len(d.final)), d.classes.of[:d.alphabet.Len()]...)
	for state, final := range d.final {
		key = append(key, 0)
		if final {
			key[len(key)-1] = 1
		}
		for _, target := range d.row(int32(state)) {
			key = binary.AppendUvarint(key, uint64(target))
		}
	}
	return string(key)
}

// predecessors lists the transitions into each state. Those into state s are
// edges[start[s]:start[s+1]], each an index of d.next.
func (d *DFA) predecessors(s *scratch) (start, edges []int32) {
	start = s.zeros(len(d.final) + 2)
	for _, target := range d.next {
		start[target+2]++
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	edges = s.zeros(len(d.next))
	for edge, target := range d.next {
		edges[start[target+1]] = int32(edge)
		start[target+1]++
	}
	return start, edges
}

// distances returns how many symbols each state is from accepting, or -1 if it never does.
func (d *DFA) distances() []int32 {
	distance := make([]int32, len(d.final))
	queue := make([]int32, 0, len(d.final))
	for state, final := range d.final {
		distance[state] = -1
		if final {
			distance[state], queue = 0, append(queue, int32(state))
		}
	}
	if len(queue) == 0 {
		return distance
	}
	s := newScratch()
	defer s.release()
	start, edges := d.predecessors(s)
	width := int32(len(d.classes.members))
	for i := 0; i < len(queue); i++ {
		state := queue[i]
		for _, edge := range edges[start[state]:start[state+1]] {
			if from := edge / width; distance[from] < 0 {
				distance[from], queue = distance[state]+1, append(queue, from)
			}
		}
	}
	return distance
}
