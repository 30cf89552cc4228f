package spec

import (
	"errors"
	"fmt"

	"rexgrade/grader/automaton"
	"rexgrade/grader/text"
	"rexgrade/spec/internal/predicate"
)

// A Predicate is a boolean expression over the word w.
type Predicate struct {
	// Source is empty for the predicate that stands for a solution.
	Source string
	Place  Place
	// DFA, if not nil, agrees with the predicate on the words up to the length
	// Reach, the ignored ones aside. Reach is often [automaton.Always].
	DFA   *automaton.DFA
	Reach int

	program *predicate.Program
}

// ParsePredicate compiles a predicate that is not part of an assignment.
func ParsePredicate(source string) (*Predicate, error) {
	program, err := predicate.Compile(source)
	if err != nil {
		return nil, fmt.Errorf("character %d: %w", err.Offset+1, err)
	}
	return &Predicate{Source: source, program: program}, nil
}

// Holds runs the predicate itself on a word, and returns the steps that took.
func (p *Predicate) Holds(word string) (holds bool, steps int, failure *Failure) {
	if p.program == nil {
		symbols, ok := p.DFA.Alphabet().Encode(word)
		return ok && p.DFA.Accepts(symbols), 1 + len(word)/8, nil
	}
	holds, steps, err := p.program.Holds(word)
	if err != nil {
		return false, steps, &Failure{p, word, err}
	}
	return holds, steps, nil
}

// A Failure is a predicate that gave no answer for a word.
type Failure struct {
	Predicate *Predicate
	Word      string
	Cause     error
}

func (f *Failure) Error() string {
	return fmt.Sprintf("the predicate fails on the word %s: %v", text.Word(f.Word), f.Cause)
}

// TooLong reports whether the word's length is to blame, and not the predicate.
func (f *Failure) TooLong() bool {
	const ordinary = 24
	return errors.Is(f.Cause, predicate.ErrOverflow) || errors.Is(f.Cause, predicate.ErrTooCostly) && len([]rune(f.Word)) > ordinary
}
