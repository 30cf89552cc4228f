package compare

import (
	"sync"

	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// A mask is what the predicates say of a word: a bit for each property that
// it breaks, or that it counts neither way. A word of the language has none.
type mask uint64

const (
	ignored   mask = 1 << 63
	undecided mask = 1 << 62 // a predicate failed, or steps ran out
)

func (m mask) counts() bool { return m&(ignored|undecided) == 0 }

// answerSteps bounds the predicates' work in each stage of grading one answer.
const answerSteps = 5_000_000

// A judge applies a problem's predicates to words, within a budget of steps.
type judge struct {
	*Problem
	steps   int
	tooLong bool // a word was too long to decide
	strict  bool // the first failure ends the work
	AssignmentFaults
}

func (p *Problem) judge(steps int) *judge { return &judge{Problem: p, steps: steps} }

// quick judges a word by table or automaton where it can.
func (j *judge) quick(word regex.Word) mask {
	if j.table != nil && len(word) <= j.MaxLength {
		index := 0
		for _, symbol := range word {
			index = index*j.Alphabet().Len() + int(symbol) + 1
		}
		return j.table[index]
	}
	if j.scanner == nil && j.Language != nil && j.Exact() && j.reference.Accepts(word) {
		return 0
	}
	return j.decide(word, true)
}

// A confirmation is what the predicates have said of a word, and the steps that took.
type confirmation struct {
	mask  mask
	steps int
}

// confirmations keeps those of short words, as many answers have the same counterexamples.
type confirmations struct {
	mutex  sync.Mutex
	byWord map[string]confirmation
}

// confirm judges a word by the predicates themselves. It takes the same steps whether or not they have seen the word before.
func (j *judge) confirm(word regex.Word) mask {
	const longest, most = 32, 10_000
	known := &j.confirmations
	known.mutex.Lock()
	c, isKnown := known.byWord[string(word)]
	known.mutex.Unlock()
	if isKnown && j.steps > c.steps && j.Failure == nil {
		j.steps -= c.steps
		return c.mask
	}
	before := j.steps
	m := j.decide(word, false)
	known.mutex.Lock()
	defer known.mutex.Unlock()
	if m&undecided == 0 && len(word) <= longest && len(known.byWord) < most {
		known.byWord[string(word)] = confirmation{m, before - j.steps}
	}
	return m
}

func (j *judge) decide(word regex.Word, byAutomata bool) mask {
	return j.decideSome(word, byAutomata, ^mask(0))
}

// decideSome leaves out the properties whose bits are not wanted.
func (j *judge) decideSome(word regex.Word, byAutomata bool, wanted mask) (m mask) {
	text := ""
	holds := func(p *spec.Predicate) bool {
		if byAutomata && p.DFA != nil && len(word) <= p.Reach {
			return p.DFA.Accepts(word)
		}
		if text == "" {
			text = j.Alphabet().Decode(word)
		}
		holds, ok := j.run(p, text)
		if !ok {
			m |= undecided
		}
		return holds
	}
	if j.Ignore != nil && (holds(j.Ignore) || m != 0) {
		return m | ignored
	}
	for i, property := range j.Properties {
		if wanted&(1<<i) != 0 && !holds(property.Predicate) {
			m |= 1 << i
		}
	}
	return m
}

func (j *judge) run(p *spec.Predicate, word string) (holds, ok bool) {
	if j.steps <= 0 || j.strict && j.Failure != nil {
		j.tooLong = true
		return false, false
	}
	holds, steps, failure := p.Holds(word)
	j.steps -= steps
	switch {
	case failure == nil:
	case failure.TooLong():
		j.tooLong = true
	case j.Failure == nil || len(word) < len(j.Failure.Word):
		j.Failure = failure
	}
	return holds, failure == nil
}

// A Membership is what the predicates say of one word.
type Membership struct {
	// Counts is false for a word that is ignored, or that the predicates cannot decide.
	Counts, In bool
	// Why completes a sentence about the word, such as: breaks the property "not empty".
	Why string
}

// Membership applies the predicates themselves to a word.
func (p *Problem) Membership(word regex.Word) (Membership, AssignmentFaults) {
	j := p.judge(answerSteps)
	m := j.confirm(word)
	return Membership{Counts: m.counts(), In: m == 0, Why: p.broken(m)}, j.AssignmentFaults
}
