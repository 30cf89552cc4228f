package spec

import (
	"fmt"

	"rexgrade/grader/automaton"
	"rexgrade/grader/text"
)

// comparedWords is how many words that tell given from the solution are tried, if ignore has no automaton.
const comparedWords = 1000

// laterFaults returns the faults that show only once the problem's automata are compiled.
func (p *Problem) laterFaults() (faults Faults) {
	fault := func(key, message string) {
		if message != "" {
			faults = append(faults, Fault{p.places[key], "in " + p.ID + ", " + message})
		}
	}
	fault("given", p.givenFault())
	fault("max_states", p.statesFault())
	fault("count", p.countFault())
	return faults
}

// exactLanguage returns the minimal automaton of the language, or nil. It may say anything about an ignored word.
func (p *Problem) exactLanguage() *automaton.DFA {
	if p.Language != nil {
		return p.Language.Minimize()
	}
	return p.Solution
}

// counted returns an automaton without the words that are known to be ignored.
func (p *Problem) counted(d *automaton.DFA) *automaton.DFA {
	if p.Ignore == nil || p.Ignore.Reach != automaton.Always {
		return d
	}
	rest, err := automaton.Minus(d, p.Ignore.DFA)
	if err != nil {
		return d
	}
	return rest
}

// givenFault describes a word on which given and the solution disagree.
func (p *Problem) givenFault() string {
	if p.given == nil || p.given.dfa == p.Solution || p.given.dfa.Key() == p.Solution.Key() {
		return ""
	}
	extra, lacked, err := automaton.Differences(p.given.dfa, p.Solution)
	if err != nil {
		return "given and the solution have different languages"
	}
	for i, only := range []*automaton.DFA{extra, lacked} {
		for _, encoded := range p.counted(only).Shortest(comparedWords) {
			if word := p.Alphabet().Decode(encoded); !p.ignores(word) {
				verbs := []string{"has", "lacks"}
				return fmt.Sprintf("given %s the word %s, which the solution %s", verbs[i], text.Word(word), verbs[1-i])
			}
		}
	}
	return ""
}

func (p *Problem) ignores(word string) bool {
	if p.Ignore == nil {
		return false
	}
	holds, _, _ := p.Ignore.Holds(word) // a word on which it fails is not ignored
	return holds
}

// statesFault says why no DFA can be held to max_states. An NFA's fewest states are not known.
func (p *Problem) statesFault() string {
	if p.Kind != KindDFA || !p.Minimal && p.MaxStates == 0 {
		return ""
	}
	language := p.exactLanguage()
	switch {
	case p.Minimal && p.Ignore != nil:
		return "max_states: minimal cannot go with ignore, which leaves the smallest DFA open; give the number of states"
	case p.Minimal && language == nil:
		return "max_states: minimal needs the language's automaton, which a solution gives; the predicates do not, because " + p.Obstacle
	case p.Minimal || p.Ignore != nil || language == nil:
		return ""
	}
	needed, note := language.States(), ""
	for state := 1; state < language.States(); state++ {
		switch {
		case !language.Settled(state) || language.Final(state):
		case p.Complete:
			note = ", with the dead state that complete asks for"
		default:
			needed--
		}
	}
	if p.MaxStates >= needed {
		return ""
	}
	return fmt.Sprintf("max_states is %d, and the smallest DFA has %d states%s", p.MaxStates, needed, note)
}

// countFault says that the language, or its complement, has fewer words than are asked for.
func (p *Problem) countFault() string {
	if p.Kind != KindWords {
		return ""
	}
	language := p.exactLanguage()
	if language == nil {
		return ""
	}
	if in := len(p.counted(language).Shortest(p.WordsIn)); in < p.WordsIn {
		return fmt.Sprintf("count asks for in: %d, and the number of words in the language is %d", p.WordsIn, in)
	}
	if out := len(p.counted(language.Complement()).Shortest(p.WordsOut)); out < p.WordsOut {
		return fmt.Sprintf("count asks for out: %d, and the number of words outside the language is %d", p.WordsOut, out)
	}
	return ""
}
