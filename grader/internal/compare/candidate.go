package compare

import (
	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// smallStates is what most answers' automata are within, and needs little memory.
	smallStates = 2000
	// acceptSteps bounds the testing of an answer that has no DFA.
	acceptSteps = 10_000_000
	// The automaton of such an answer's short words has one in partialShare of the states.
	partialShare = 4
)

// A candidate is an answer with as much of a DFA as it has.
type candidate struct {
	// dfa is right about words up to the length reach, and accepts no word that the answer lacks.
	dfa   *automaton.DFA
	reach int
	// answer decides longer words, while there are steps left.
	answer Answer
	steps  int
}

func (c *candidate) accepts(word regex.Word) (accepted, ok bool) {
	if len(word) <= c.reach {
		return c.dfa.Accepts(word), true
	}
	if c.steps <= 0 {
		return false, false
	}
	return c.answer.Accepts(word, &c.steps)
}

// candidate builds an answer's automaton, and compares it with the language.
func (r *Run) candidate(answer Answer, beforeLarge func()) (*candidate, *comparison) {
	p, nfa := r.problem, answer.NFA()
	if dfa := wholeDFA(nfa, p.MaxAnswerStates(), beforeLarge); dfa != nil {
		c := &candidate{dfa: dfa, reach: automaton.Always}
		if l := r.cache.get(p, c); !l.tooLarge {
			return c, l
		}
	}
	c := &candidate{answer: answer, steps: p.share(acceptSteps)}
	for states := p.MaxAnswerStates() / partialShare; ; states /= 10 {
		if nfa != nil {
			c.dfa, c.reach = nfa.UpTo(max(p.MaxLength, p.scored), states)
		} else {
			c.dfa, c.reach = p.treeOfShortWords(answer, states)
		}
		if l := p.compare(c); !l.tooLarge || states == 0 {
			return c, l
		}
	}
}

// wholeDFA returns the minimal DFA of an NFA, or nil if that is nil or the DFA is over the limit.
func wholeDFA(nfa *automaton.NFA, limit int, beforeLarge func()) *automaton.DFA {
	if nfa == nil {
		return nil
	}
	dfa, err := nfa.DFA(smallStates)
	if err != nil {
		beforeLarge()
		dfa, err = nfa.DFA(limit)
	}
	if err != nil {
		return nil
	}
	return dfa
}

// treeOfShortWords returns a DFA with a state for each short string, and the length up to which it is right.
func (p *Problem) treeOfShortWords(answer Answer, states int) (*automaton.DFA, int) {
	steps, decidedUpTo := acceptSteps, automaton.Always
	dfa, reach := automaton.Machine[string]{
		Alphabet: p.Alphabet(), Classes: automaton.Group(p.Alphabet(), func(symbol byte) byte { return symbol }),
		Step: func(prefix string, symbol byte) string { return prefix + string([]byte{symbol}) },
		Final: func(word string) bool {
			accepted, decided := answer.Accepts(regex.Word(word), &steps)
			if !decided {
				decidedUpTo = min(decidedUpTo, len(word)-1)
			}
			return accepted && decided
		},
	}.Explore(max(states, 1))
	return dfa, min(reach, decidedUpTo)
}
