package compile

import (
	"fmt"
	"math"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

// A view is a string made from the word by a series of edits. The words
// whose view is in a regular language are a regular language too.
type view []edit

type editKind uint8

const (
	editReverse    editKind = iota
	editDrop                // the first n symbols
	editTake                // the first n symbols
	editReplace             // each symbol by its image
	editAppend              // a word
	editSubstitute          // the first of two images by the second
	editWindow              // is the first edit, if it is one
	editSpell               // each symbol by a text that is not over the alphabet; nothing can follow it
)

type edit struct {
	kind   editKind
	n      int
	images []regex.Word
	word   regex.Word
	window window
	texts  []string
}

const (
	// beyond is an index past the end of every word.
	beyond = math.MaxInt32
	// maxCases bounds the values of a short view that are taken one by one.
	maxCases = 300
)

func (c *compiler) view(v view) *node {
	return c.intern(v.key(), node{kind: kindView, view: v})
}

func (v view) key() string {
	key := "v"
	for _, e := range v {
		key += fmt.Sprintf("%d %d %v %v %s %s %q;", e.kind, e.n, e.images, e.word, e.window.from.key(), e.window.to.key(), e.texts)
	}
	return key
}

// isSpelt reports whether a view may have symbols that are not in the alphabet.
func (v view) isSpelt() bool {
	return slices.ContainsFunc(v, func(e edit) bool { return e.kind == editSpell })
}

func (v view) then(e edit) view { return append(slices.Clip(v), e) }

func (v view) reversed() view {
	if len(v) > 0 && v[len(v)-1].kind == editReverse {
		return v[:len(v)-1]
	}
	return v.then(edit{kind: editReverse})
}

func (v view) drop(n int) view {
	switch {
	case n == 0:
		return v
	case n >= beyond:
		return v.take(0)
	}
	return v.then(edit{kind: editDrop, n: n})
}

func (v view) take(n int) view {
	if n >= beyond {
		return v
	}
	return v.then(edit{kind: editTake, n: n})
}

func (v view) dropLast(n int) view { return v.reversed().drop(n).reversed() }

// symbolAt is the helper at.
func (v view) symbolAt(i int) view {
	if i < 0 {
		return v.reversed().drop(-i - 1).take(1)
	}
	return v.drop(i).take(1)
}

// slice is v[from:to], where a negative index counts from the end.
func (v view) slice(from, to int) (view, bool) {
	switch {
	case from >= 0 && to >= 0:
		return v.take(to).drop(from), true
	case from >= 0:
		return v.dropLast(-to).drop(from), true
	case to < 0 || to >= beyond:
		return v.reversed().take(-from).drop(max(-to, 0)).reversed(), true
	}
	return nil, false
}

// longest returns a bound on the view's length, or beyond.
func (v view) longest() int {
	longest := beyond
	for _, e := range v {
		switch {
		case e.kind == editTake:
			longest = min(longest, e.n)
		case e.kind == editWindow && len(e.window.length().terms) == 0:
			longest = max(e.window.length().constant, 0)
		case e.kind == editSpell || e.kind == editSubstitute:
			longest = beyond
		case e.kind == editDrop && longest < beyond:
			longest = max(longest-e.n, 0)
		case e.kind == editAppend && longest < beyond:
			longest += len(e.word)
		case e.kind == editReplace && longest < beyond:
			longest = min(longest*len(slices.MaxFunc(e.images, func(a, b regex.Word) int { return len(a) - len(b) })), beyond)
		}
	}
	return longest
}

// within returns the formula "the view is in d's language".
func (c *compiler) within(v view, d *automaton.DFA) *node {
	for _, e := range slices.Backward(v) {
		if e.kind == editWindow {
			return c.inWindow(e.window, d)
		}
		d = c.undo(e, d)
		if d == nil {
			return c.unknown()
		}
	}
	return c.member(d)
}

// undo returns the DFA of the strings that an edit turns into words of d, or nil if it is too large.
func (c *compiler) undo(e edit, d *automaton.DFA) *automaton.DFA {
	switch e.kind {
	case editSpell:
		return nil
	case editSubstitute:
		return c.undoSubstitute(e.images[0], e.images[1], d)
	case editReverse:
		reversed, err := d.Reverse(automaton.MaxStates)
		if err != nil {
			c.spend(maxSteps / 2)
			return nil
		}
		c.spend(reversed.States() * len(reversed.Classes().Members()))
		return reversed
	}
	type state struct{ read, inner int }
	m := automaton.Machine[state]{Alphabet: c.alphabet, Classes: d.Classes()}
	m.Final = func(s state) bool { return d.Final(runOn(d, s.inner, e.word)) }
	m.Step = func(s state, symbol byte) state {
		switch {
		case e.kind == editReplace:
			return state{inner: runOn(d, s.inner, e.images[symbol])}
		case (e.kind == editTake) == (s.read < e.n): // once its n symbols are read, any other edit passes symbols on
			s.inner = d.Step(s.inner, symbol)
		}
		return state{min(s.read+1, e.n), s.inner}
	}
	if e.kind == editReplace {
		m.Classes = automaton.Group(c.alphabet, func(symbol byte) string { return string(e.images[symbol]) })
	}
	return explore(c, m)
}

func runOn(d *automaton.DFA, state int, word regex.Word) int {
	for _, symbol := range word {
		state = d.Step(state, symbol)
	}
	return state
}

// explore returns the minimal DFA of a machine, or nil if it is too large.
func explore[State comparable](c *compiler, m automaton.Machine[State]) *automaton.DFA {
	step := m.Step
	m.Step = func(s State, symbol byte) State {
		c.spend(4)
		return step(s, symbol)
	}
	d, reach := m.Explore(automaton.MaxStates)
	if reach != automaton.Always {
		return nil
	}
	return d.Minimize()
}

// cases returns a short view as a diagram of constants, or nil if it has too many values.
func (c *compiler) cases(v view) *node {
	if v.isSpelt() {
		return nil
	}
	values, longest := []string{""}, v.longest()
	for i := 0; i < len(values) && len([]rune(values[i])) < longest; i++ {
		for _, symbol := range c.alphabet.Symbols() {
			values = append(values, values[i]+string(symbol))
		}
		if len(values) > maxCases {
			return nil
		}
	}
	tests := make([]*node, len(values))
	for i, value := range values {
		tests[i] = c.is(v, value)
	}
	result := c.constant(values[len(values)-1])
	for i := len(values) - 2; i >= 0; i-- {
		result = c.ifElse(tests[i], c.constant(values[i]), result)
	}
	return result
}
