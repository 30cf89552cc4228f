package diagnose

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

const (
	// maxMachineStates lets a set of states be one machine word. Nobody draws more.
	maxMachineStates = 64
	// machineSteps bounds each search on one automaton, to some milliseconds.
	machineSteps = 400_000
)

// A stateSet has a bit for each state.
type stateSet uint64

func only(state int) stateSet { return 1 << state }

func (s stateSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(bits.TrailingZeros64(uint64(rest))); {
			rest &= rest - 1
		}
	}
}

// A machine is a diagram in a form that is quick to edit and to hold against the target.
type machine struct {
	diagram       *diagram.Diagram
	target        *Target
	deterministic bool
	// classes are the symbols that the diagram and the target both treat alike. One more class than those stands for ε.
	classes [][]byte

	starts, accepts stateSet
	next            [][]stateSet // by state and class
	steps           int
}

// newMachine returns nil if there is no target, or the diagram is large or has a move that reads several symbols.
func newMachine(d *diagram.Diagram, deterministic bool, target *Target) *machine {
	if target == nil || len(d.States) > maxMachineStates || slices.ContainsFunc(d.Moves, func(m diagram.Move) bool { return len(m.Reads) > 1 }) {
		return nil
	}
	bySymbol := make([][maxMachineStates]stateSet, d.Alphabet.Len()+1)
	for _, move := range d.Moves {
		column := d.Alphabet.Len()
		if len(move.Reads) == 1 {
			column = int(move.Reads[0])
		}
		bySymbol[column][move.From] |= only(move.To)
	}
	classes := automaton.Group(d.Alphabet, func(symbol byte) [maxMachineStates]stateSet { return bySymbol[symbol] }).Refine(d.Alphabet, target.language.Classes())
	if target.ignored != nil {
		classes = classes.Refine(d.Alphabet, target.ignored.Classes())
	}
	m := &machine{diagram: d, target: target, deterministic: deterministic, classes: classes.Members(), next: make([][]stateSet, len(d.States))}
	for i, s := range d.States {
		if s.Starts {
			m.starts |= only(i)
		}
		if s.Accepts {
			m.accepts |= only(i)
		}
		for _, class := range m.classes {
			m.next[i] = append(m.next[i], bySymbol[class[0]][i])
		}
		m.next[i] = append(m.next[i], bySymbol[d.Alphabet.Len()][i])
	}
	return m
}

func (m *machine) emptyClass() int { return len(m.classes) }

// closed adds to a set the states that its ε moves lead to.
func (m *machine) closed(set stateSet) stateSet {
	for todo := set; todo != 0; {
		more := m.next[bits.TrailingZeros64(uint64(todo))][m.emptyClass()] &^ set
		set, todo = set|more, todo&(todo-1)|more
	}
	return set
}

func (m *machine) step(set stateSet, class int) stateSet {
	m.steps--
	var after stateSet
	for ; set != 0; set &= set - 1 {
		after |= m.next[bits.TrailingZeros64(uint64(set))][class]
	}
	return m.closed(after)
}

// A position is where a word leads in the machine, in the target's language, and in its ignored words.
type position struct {
	states            stateSet
	language, ignored int
}

func (m *machine) after(p position, class int) position {
	symbol := m.classes[class][0]
	p.states, p.language = m.step(p.states, class), m.target.language.Step(p.language, symbol)
	if m.target.ignored != nil {
		p.ignored = m.target.ignored.Step(p.ignored, symbol)
	}
	return p
}

func (m *machine) counts(p position) bool {
	return m.target.ignored == nil || !m.target.ignored.Final(p.ignored)
}

func (m *machine) isWrongAt(p position) bool {
	return m.counts(p) && (p.states&m.accepts != 0) != m.target.language.Final(p.language)
}

// shortestWord returns the classes of the shortest word that leads from a start to a place that passes a test.
// It reports found = false if there is none, or if the machine runs out of steps.
func shortestWord[Place comparable](m *machine, start Place, after func(Place, int) Place, test func(Place) bool) (word []int, found bool) {
	type visit struct {
		place         Place
		parent, class int
	}
	visits, seen := []visit{{place: start}}, map[Place]bool{start: true}
	for i := 0; i < len(visits) && m.steps > 0; i++ {
		if test(visits[i].place) {
			for ; i > 0; i = visits[i].parent {
				word = append(word, visits[i].class)
			}
			slices.Reverse(word)
			return word, true
		}
		for class := range m.classes {
			const mapSteps = 4
			m.steps -= mapSteps
			if next := after(visits[i].place, class); !seen[next] {
				seen[next], visits = true, append(visits, visit{next, i, class})
			}
		}
	}
	return nil, false
}

func (m *machine) start() position { return position{states: m.closed(m.starts)} }

func (m *machine) positionOf(word []int) position {
	p := m.start()
	for _, class := range word {
		p = m.after(p, class)
	}
	return p
}

func (m *machine) spell(classes []int) regex.Word {
	word := make(regex.Word, len(classes))
	for i, class := range classes {
		word[i] = m.classes[class][0]
	}
	return word
}

// A confusion is two words that lead to the same states, although an ending puts only the first in the language.
type confusion struct {
	in, out, ending regex.Word
	states          []int
}

// confusion returns the one with the shortest words, or nil.
func (m *machine) confusion() (found *confusion) {
	m.steps = machineSteps
	first := map[stateSet]position{}
	var ending []int
	var twin position
	later, ok := shortestWord(m, m.start(), m.after, func(p position) bool {
		earlier, seen := first[p.states]
		if !seen || p.states == 0 {
			first[p.states] = p
			return false
		}
		var differ bool
		ending, differ = m.ending(earlier, p)
		twin = earlier
		return differ
	})
	if !ok {
		return nil
	}
	m.steps = machineSteps
	earlier, _ := shortestWord(m, m.start(), m.after, func(p position) bool { return p == twin })
	c := &confusion{in: m.spell(earlier), out: m.spell(later), ending: m.spell(ending), states: slices.Collect(twin.states.all())}
	if !m.target.language.Accepts(slices.Concat(c.in, c.ending)) {
		c.in, c.out = c.out, c.in
	}
	return c
}

// ending returns the shortest word that leads into the language from just one of two positions.
func (m *machine) ending(a, b position) ([]int, bool) {
	a.states, b.states = 0, 0
	return shortestWord(m, [2]position{a, b},
		func(pair [2]position, class int) [2]position {
			return [2]position{m.after(pair[0], class), m.after(pair[1], class)}
		},
		func(pair [2]position) bool {
			return m.counts(pair[0]) && m.counts(pair[1]) && m.target.language.Final(pair[0].language) != m.target.language.Final(pair[1].language)
		})
}

func (c *confusion) describe(d *diagram.Diagram) string {
	both := fmt.Sprintf("%s and %s both lead to %s", shown(d, c.in), shown(d, c.out), listOf(names(d, c.states), "and"))
	if len(c.ending) == 0 {
		return fmt.Sprintf("The words %s, but only the first is in the language.", both)
	}
	return fmt.Sprintf("The words %s, so your automaton cannot tell them apart. But it must: with %s after them, %s is in the language and %s is not.",
		both, shown(d, c.ending), shown(d, slices.Concat(c.in, c.ending)), shown(d, slices.Concat(c.out, c.ending)))
}
