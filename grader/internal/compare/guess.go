package compare

import (
	"iter"
	"math/rand/v2"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/learn"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

const (
	// guessStates is more than a language has that students can write a regexp for.
	guessStates = 400
	// guessRounds is how often a guess is probed, and mended, before it is given up.
	guessRounds = 12
	// guessProbes is how many words try a guess at the whole language, besides those that try any answer.
	guessProbes = 6000
	// propertySteps bounds the questions about one property of several.
	propertySteps = 1_000_000
)

// A guess is a problem whose opaque predicates have automata that were learnt from them. It agrees
// with the predicates on every word tested. It comes from the problem alone, so that no score depends on the class.
type guess struct {
	*Problem
	// tested counts the words past the enumerated ones on which the language's automaton has been tested.
	tested int
}

// judged yields the words that have been judged, with their masks.
func (p *Problem) judged() iter.Seq2[regex.Word, mask] {
	return func(yield func(regex.Word, mask) bool) {
		i := 0
		for word := range p.Alphabet().Words() {
			if i == len(p.table) {
				break
			}
			if !yield(word, p.table[i]) {
				return
			}
			i++
		}
		for _, s := range p.corpus() {
			if !yield(s.word, s.mask) {
				return
			}
		}
	}
}

// A target is a language that follows from the masks: that of the words whose masks have none of some bits.
type target struct {
	without mask
	// dfa is nil if none could be learnt. learner is nil then, and for a predicate that is compiled.
	dfa     *automaton.DFA
	learner *learn.Learner
}

// A course learns the targets of one problem side by side, so that each word is judged once.
type course struct {
	*judge
	targets []*target
	probed  []sample
	seen    map[string]bool
}

func (c *course) add(without mask, compiled *automaton.DFA, steps int) *target {
	t := &target{without: without, dfa: compiled}
	if compiled == nil {
		// A property that is not regular on its own must not use up the others' steps.
		j := c.Problem.judge(steps)
		t.learner = learn.New(c.Alphabet(), func(word regex.Word) (bool, bool) {
			m := j.decideSome(word, true, without)
			return m&without == 0, m&undecided == 0
		}, guessStates)
	}
	c.targets = append(c.targets, t)
	return t
}

// revise mends a target's guess until it is right about every word so far, and reports whether it has changed.
func (c *course) revise(t *target) bool {
	changed, again := false, true
	var err error
	tell := func(word regex.Word, m mask) bool {
		if m&undecided == 0 {
			var wasWrong bool
			wasWrong, err = t.learner.Tell(word, m&t.without == 0)
			again, changed = again || wasWrong, changed || wasWrong
		}
		return err == nil
	}
	for again && err == nil {
		again = false
		c.judged()(tell)
		for i := 0; i < len(c.probed) && err == nil; i++ {
			tell(c.probed[i].word, c.probed[i].mask)
		}
	}
	if !changed && t.dfa != nil {
		return false
	}
	t.dfa, err = t.learner.DFA()
	if err != nil {
		t.learner = nil
	}
	return err == nil
}

// probe judges words that try an automaton's transitions.
func (c *course) probe(d *automaton.DFA, probes int, stream uint64) {
	for word := range d.Probes(probes, rand.New(rand.NewPCG(c.seed, stream))) {
		if !c.seen[string(word)] && len(word) > c.MaxLength && c.steps > 0 {
			c.seen[string(word)], c.probed = true, append(c.probed, sample{slices.Clone(word), c.quick(word)})
		}
	}
}

// study revises and probes the guesses until none changes, and reports whether that came about.
func (c *course) study(whole *target) bool {
	const fewProbes = 500
	for round := range uint64(guessRounds) {
		isSettled := true
		for _, t := range c.targets {
			if t.learner == nil || !c.revise(t) {
				continue
			}
			isSettled = false
			switch {
			case t != whole && round >= guessRounds/2:
				t.dfa, t.learner = nil, nil // it keeps growing, so it is probably not regular on its own
			case t == whole:
				c.probe(t.dfa, probesFor(t.dfa), 1) // as an answer with this language would be
				c.probe(t.dfa, guessProbes, 4+round)
			default:
				c.probe(t.dfa, fewProbes, 4+round)
			}
		}
		if isSettled || whole.dfa == nil {
			return whole.dfa != nil
		}
	}
	return false
}

// learnGuess returns nil if the language is compiled, or no automaton of it could be learnt.
func (p *Problem) learnGuess() *guess {
	if p.Language != nil && p.Exact() || p.failing || len(p.faults) > 0 || len(p.Properties) == 0 {
		return nil
	}
	c := &course{judge: p.judge(preparationSteps), seen: map[string]bool{}}
	whole := c.add(^mask(0), nil, preparationSteps)
	counted := c.add(ignored, nil, preparationSteps)
	var properties []*target
	for i, property := range p.Properties {
		switch {
		case len(p.Properties) == 1:
			properties = append(properties, whole)
		case property.Reach == automaton.Always:
			properties = append(properties, c.add(0, property.DFA, 0))
		default:
			properties = append(properties, c.add(1<<i, nil, propertySteps))
		}
	}
	if !c.study(whole) || counted.dfa == nil || c.Failure != nil || p.reference != nil && p.reference.Key() != whole.dfa.Key() {
		return nil
	}
	guessed := *p.Problem
	guessed.Language, guessed.Solution, guessed.Accept, guessed.Reject, guessed.Properties = whole.dfa, nil, nil, nil, nil
	if p.Ignore != nil {
		guessed.Ignore = withAutomaton(p.Ignore, counted.dfa.Complement())
	}
	for i, property := range p.Properties {
		own := *property
		own.Predicate = withAutomaton(property.Predicate, properties[i].dfa)
		guessed.Properties = append(guessed.Properties, &own)
	}
	return &guess{Prepare(&guessed, p.problems), len(p.corpus()) + len(c.probed)}
}

// withAutomaton returns a predicate with an automaton for words of any length, unless that is nil.
func withAutomaton(p *spec.Predicate, d *automaton.DFA) *spec.Predicate {
	if d == nil {
		return p
	}
	own := *p
	own.DFA, own.Reach = d, automaton.Always
	return &own
}

// compareWithGuess reports false if the answer leads to a word on which the guess is wrong, or is too large for it.
func (r *Run) compareWithGuess(answer Answer, beforeLarge func()) (Outcome, bool) {
	o, err := r.guessed.Compare(answer, beforeLarge)
	if err != nil || o.Contradiction != nil || !o.Proved && !o.TooLarge || o.TooLarge && o.Shares == nil {
		return o, false
	}
	if !r.problem.Exact() {
		o.Proved, o.Probed = false, r.problem.guess.tested
	}
	return o, true
}
