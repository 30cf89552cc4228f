// Package learn guesses the automaton of a language from questions about single words.
//
// It is the algorithm of Kearns and Vazirani, with the counterexample analysis of Rivest and
// Schapire. Each state is a prefix. A tree of suffixes tells the states apart, and a word belongs
// to the state at whose leaf it arrives. A word that the guess gets wrong yields one more suffix.
package learn

import (
	"errors"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

// ErrGaveUp is the error of a language that needs too many states, or of a question without an answer.
var ErrGaveUp = errors.New("no automaton could be learnt")

// A Teacher says whether the language has a word, or that it cannot tell.
type Teacher func(word regex.Word) (has, ok bool)

// A Learner holds a guess. After an error it is of no more use.
type Learner struct {
	alphabet  *regex.Alphabet
	teacher   Teacher
	maxStates int
	err       error

	root   *node
	states []state
	word   regex.Word // is reused for each question
}

type state struct {
	prefix  regex.Word
	accepts bool
	next    []*node // leaves, by symbol
}

// A node is the leaf of a state, or else asks about a word followed by its suffix.
type node struct {
	state   int
	suffix  regex.Word
	no, yes *node
}

// New returns a learner whose first guess has one state.
func New(alphabet *regex.Alphabet, teacher Teacher, maxStates int) *Learner {
	l := &Learner{alphabet: alphabet, teacher: teacher, maxStates: maxStates, root: &node{}}
	l.addState(nil)
	return l
}

func (l *Learner) ask(parts ...regex.Word) bool {
	l.word = l.word[:0]
	for _, part := range parts {
		l.word = append(l.word, part...)
	}
	has, ok := l.teacher(l.word)
	if !ok {
		l.err = ErrGaveUp
	}
	return has
}

// sift returns the leaf below a node at which a prefix and one more symbol arrive.
func (l *Learner) sift(n *node, prefix regex.Word, symbol int) *node {
	for n.yes != nil {
		if l.ask(prefix, regex.Word{byte(symbol)}, n.suffix) {
			n = n.yes
		} else {
			n = n.no
		}
	}
	return n
}

func (l *Learner) addState(prefix regex.Word) {
	s := state{prefix: prefix, accepts: l.ask(prefix), next: make([]*node, l.alphabet.Len())}
	for symbol := range s.next {
		s.next[symbol] = l.sift(l.root, prefix, symbol)
	}
	l.states = append(l.states, s)
}

func (l *Learner) run(word regex.Word) (state int) {
	for _, symbol := range word {
		state = l.states[state].next[symbol].state
	}
	return state
}

// Tell makes the guess right about a word, and reports whether that changed it.
func (l *Learner) Tell(word regex.Word, has bool) (changed bool, err error) {
	for l.err == nil && l.states[l.run(word)].accepts != has {
		l.split(word, has)
		changed = true
	}
	return changed, l.err
}

// split adds a state. Put a state's own prefix in the place of more and more of the word, and at
// some symbol the teacher's answer changes. The move on that symbol leads to the wrong state.
func (l *Learner) split(word regex.Word, has bool) {
	same, changed := 0, len(word)
	for changed-same > 1 {
		middle := (same + changed) / 2
		if l.ask(l.states[l.run(word[:middle])].prefix, word[middle:]) == has {
			same = middle
		} else {
			changed = middle
		}
	}
	if len(l.states) == l.maxStates || len(word) == 0 {
		l.err = ErrGaveUp
		return
	}
	from := l.states[l.run(word[:same])]
	leaf := from.next[word[same]]
	old, added := &node{state: leaf.state}, &node{state: len(l.states)}
	*leaf = node{suffix: slices.Clone(word[changed:]), no: added, yes: old}
	if has {
		leaf.no, leaf.yes = old, added
	}
	for _, s := range l.states {
		for symbol, target := range s.next {
			s.next[symbol] = l.sift(target, s.prefix, symbol)
		}
	}
	l.addState(append(slices.Clone(from.prefix), word[same]))
}

// DFA returns the guess as a minimal automaton.
func (l *Learner) DFA() (*automaton.DFA, error) {
	if l.err != nil {
		return nil, l.err
	}
	next, final := make([][]int, len(l.states)), make([]bool, len(l.states))
	for i, s := range l.states {
		final[i] = s.accepts
		for _, target := range s.next {
			next[i] = append(next[i], target.state)
		}
	}
	d, err := automaton.New(l.alphabet, next, final)
	if err != nil {
		return nil, err
	}
	return d.Minimize(), nil
}
