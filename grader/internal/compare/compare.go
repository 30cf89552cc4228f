// Package compare holds an answer's language against a problem's.
//
// [Prepare] works out the problem's automata and tables once (problem.go). A [Run]
// then takes each answer through the same stages: it becomes an automaton
// (candidate.go); the short strings are enumerated (enumerate.go); the verdict is
// proved (prove.go) or tested further (probe.go); words are generated from it
// (generate.go); and the shares of a wrong one are taken (shares.go).
// Answers with one language are compared once (comparison.go). Where the predicates do
// not compile, automata that were learnt from them stand in, as far as they hold (guess.go).
package compare

import (
	"errors"
	"iter"
	"math/rand/v2"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/scan/stride"
	"rexgrade/grader/regex"
)

// An Answer is a language as a student gives it. It is used by one goroutine.
type Answer interface {
	// Accepts reports whether the language has a word. It takes its steps from a
	// budget, and reports decided = false if that runs out first.
	Accepts(word regex.Word, steps *int) (accepted, decided bool)
	// NewGenerator returns [regex.ErrNoWords] if the language is empty.
	NewGenerator(source rand.Source) (Generator, error)
	// NFA returns the language's automaton, or nil if it has none. It can then only be tested.
	NFA() *automaton.NFA
}

// A Machine is an answer whose words come from walking its minimal DFA, where
// that is within the limits. They are then made once for each language.
type Machine interface {
	Answer
	NewWalker(minimal *automaton.DFA, source rand.Source) (Generator, error)
}

// A shaped answer has a hash that is the same for answers whose words come with the same odds.
type shaped interface {
	Shape() (hash uint64, ok bool)
}

// A Generator makes random words of an answer, as that is written.
type Generator interface {
	// Batches yields n words, in which each loop turns up to about maxReps times. A batch is valid until the next.
	Batches(n, maxReps int) iter.Seq[[]regex.Word]
	// Steps returns the work that has been done.
	Steps() int
}

// A tallier is a Generator that can also run its words through a table as it makes them, which is faster, and keeps no word.
type tallier interface {
	Tally(rounds []regex.Round, t *stride.Table) iter.Seq[*stride.Counts]
}

// Options say which words to generate. They never change a score.
type Options struct {
	Seed uint64
	// Words, if above 0, replaces the problem's number.
	Words int
}

// An Outcome is what a comparison has found. It may share its slices with others.
type Outcome struct {
	// Proved is true if the answer was compared with the language on all words.
	Proved bool
	// TooLarge is true if the answer has no automaton within the limits.
	TooLarge bool
	// Extra and Missed are the shortest words that the answer wrongly has, and lacks. A right answer has neither.
	Extra, Missed []regex.Word
	// Violations has, by property, how many generated words break it, and Examples the shortest known word that does, or nil.
	Violations []int
	Examples   []regex.Word

	Generated, Enumerated, Misjudged, Probed int
	// Shares is nil for a right answer.
	Shares *Shares
	// Language is the same for answers with one language. It is empty if that is not known.
	Language string
	// DFA is the answer's minimal automaton, or nil if it is too large.
	DFA *automaton.DFA
	AssignmentFaults
}

// A Run compares the answers to one problem. It is safe for concurrent use.
type Run struct {
	problem *Problem
	options Options
	cache   languageCache
	// guessed is the run on the problem's guess, or nil.
	guessed *Run
}

// NewRun starts on some answers. It holds the comparison of each language until it is dropped.
func (p *Problem) NewRun(options Options) *Run {
	r := &Run{problem: p, options: options, cache: languageCache{entries: map[languageID]func() *comparison{}}}
	if p.guess != nil {
		r.guessed = p.guess.NewRun(options)
	}
	return r
}

var errUnconfirmed = errors.New("the answer differs from the language only on words that are over the predicate's limit of steps")

// Compare holds an answer against the language. It calls beforeLarge before it builds an
// automaton that may need much memory. The error says why the answer has no verdict.
func (r *Run) Compare(answer Answer, beforeLarge func()) (Outcome, error) {
	if r.guessed != nil {
		o, holds := r.compareWithGuess(answer, beforeLarge)
		if holds {
			return o, nil
		}
	}
	p := r.problem
	c, l := r.candidate(answer, beforeLarge)
	generated, err := r.generation(answer, c, l)
	if err != nil {
		return Outcome{}, err
	}
	found := l.evidence.with(generated.evidence)
	o := Outcome{
		Proved: l.proved, TooLarge: c.reach != automaton.Always, Language: l.name,
		Extra: found.extra, Missed: found.missed, Examples: found.examples, Violations: generated.violations,
		Generated: generated.count, Enumerated: l.enumerated, Misjudged: l.misjudged, Probed: l.probed,
	}
	if !o.TooLarge {
		o.DFA = c.dfa
	}
	o.Include(l.AssignmentFaults)
	o.Include(generated.AssignmentFaults)
	if l.proved && l.evidence.empty() && !found.empty() {
		o.Include(AssignmentFaults{Contradiction: p.contradiction(found.extra[0], true)})
	}
	if found.empty() && l.unconfirmed {
		return o, errUnconfirmed
	}
	if !found.empty() {
		o.Shares = l.shares(p, c)
		o.Include(o.Shares.faults)
	}
	return o, nil
}
