package compile

import (
	"encoding/binary"

	"github.com/expr-lang/expr/ast"

	"rexgrade/grader/automaton"
)

// A machine reads a word symbol by symbol, from state 0.
type machine interface {
	step(state int32, symbol byte) int32
	// output is the machine's value for the word so far. It is settled if no
	// further symbols can change it.
	output(state int32) (value int, settled bool)
	// size is the number of states made so far.
	size() int
}

// An atom is a machine that diagrams ask, with outputs from 0 to outputs-1.
type atom struct {
	machine
	order, outputs int
	site           ast.Node
	// marks are those that the machine reads.
	marks markSet
}

func (a *atom) isUndetermined() bool { return a.machine == (undetermined{}) }

func (c *compiler) atom(key string, outputs int, build func() machine) *atom {
	a, ok := c.atoms[key]
	if !ok {
		a = &atom{machine: build(), outputs: outputs, site: c.site}
		a.order, c.atoms[key] = len(c.atoms), a
	}
	return a
}

// distinguish tells the compiler about symbols that a machine treats differently.
func (c *compiler) distinguish(classes *automaton.Classes) {
	c.classes = c.classes.Refine(c.alphabet, classes)
	for class, members := range c.classes.Members() {
		for _, symbol := range members {
			c.classOf[symbol] = class
		}
	}
}

// A numbering gives states numbers as they turn up.
type numbering[State comparable] struct {
	states  []State
	numbers map[State]int32
}

func (n *numbering[State]) number(state State) int32 {
	number, ok := n.numbers[state]
	if !ok {
		if n.numbers == nil {
			n.numbers = map[State]int32{}
		}
		number = int32(len(n.states))
		n.numbers[state], n.states = number, append(n.states, state)
	}
	return number
}

func (n *numbering[State]) size() int { return len(n.states) }

// A memo keeps the transitions that a machine has worked out, each plus one,
// for as long as the classes of symbols stay the same.
type memo struct {
	width int
	next  []int32
}

func (m *memo) step(c *compiler, state int32, symbol byte, compute func() int32) int32 {
	width, column := len(c.classes.Members()), c.classOf[symbol]
	if m := c.markOf(symbol); m != noMark {
		column = width + int(m)
	}
	if c.isGeneral {
		width += maxMarks
	}
	if m.width != width {
		*m = memo{width: width}
	}
	i := int(state)*width + column
	if i >= len(m.next) {
		m.next = append(m.next, make([]int32, (int(state)+1)*width-len(m.next))...)
	}
	if m.next[i] == 0 {
		target := compute()
		m.next[i] = target + 1
	}
	return m.next[i] - 1
}

func vectorKey(head int, states []int32) string {
	key := binary.AppendUvarint(make([]byte, 0, 32), uint64(head))
	for _, state := range states {
		key = binary.AppendUvarint(key, uint64(state))
	}
	return string(key)
}

// A regular machine is a minimal DFA.
type regular struct {
	*automaton.DFA
	settled []bool
}

// member returns the formula "the word is in d's language", for a minimal d.
func (c *compiler) member(d *automaton.DFA) *node {
	if d.States() == 1 {
		return c.boolean(d.Final(0))
	}
	return c.choose(c.atom("d"+d.Key(), 2, func() machine { return c.regular(d) }), c.no, c.yes)
}

func (c *compiler) regular(d *automaton.DFA) *regular {
	c.distinguish(d.Classes())
	m := &regular{d, make([]bool, d.States())}
	for state := range m.settled {
		m.settled[state] = d.Settled(state)
	}
	return m
}

func (m *regular) step(state int32, symbol byte) int32 { return int32(m.Step(int(state), symbol)) }
func (m *regular) size() int                           { return m.States() }

func (m *regular) output(state int32) (int, bool) {
	return bit(m.Final(int(state))), m.settled[state]
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// An undetermined machine stands for a condition that is not followed. A
// formula still has a value where it is the same either way.
type undetermined struct{}

func (undetermined) step(int32, byte) int32   { return 0 }
func (undetermined) output(int32) (int, bool) { return 0, false }
func (undetermined) size() int                { return 1 }

// A numeral keeps the word's value modulo m. State m is a word that is no numeral.
type numeral struct {
	base, m int
	digits  []int // by symbol
}

func (n *numeral) step(state int32, symbol byte) int32 {
	if int(state) == n.m || n.digits[symbol] >= n.base {
		return int32(n.m)
	}
	return int32((int(state)*n.base + n.digits[symbol]) % n.m)
}

func (n *numeral) output(state int32) (int, bool) { return int(state), int(state) == n.m }
func (n *numeral) size() int                      { return n.m }

// The outputs of a runWatcher, besides 0.
const (
	runEnded   = 1 + iota // the symbol before the last one ended a run that passes
	runPending            // the word ends in a run that passes so far
)

// A runWatcher tests the length of each run of a symbol, with a formula about
// the length of a word.
type runWatcher struct {
	numbering[runState]
	symbol byte
	test   *product
}

type runState struct {
	inRun, passed bool
	test          int32
}

func (w *runWatcher) step(state int32, symbol byte) int32 {
	if symbol == w.symbol {
		return w.number(runState{inRun: true, test: w.test.step(w.states[state].test, symbol)})
	}
	value, _ := w.output(state)
	return w.number(runState{passed: value == runPending})
}

func (w *runWatcher) output(state int32) (int, bool) {
	s := w.states[state]
	if s.inRun {
		value, _ := w.test.output(s.test)
		return value * runPending, false
	}
	return bit(s.passed) * runEnded, false
}
