package grader

import (
	"cmp"
	"errors"
	"fmt"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/diagnose"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// A taskKey is what makes two answers to one problem the same task.
type taskKey struct {
	text              string
	plus, dot, braces regex.Reading
	basic             bool
}

// A task is the grading of one text, for everyone who gave it.
type task struct {
	problem   *problem
	text      string
	notation  regex.Notation
	languages *languageCache
	large     bool // it holds one of largeTasks

	answer   Answer
	warnings []string
	// doubts are the parser's guesses, which may be why the answer is wrong.
	doubts []string
	trouble
}

// trouble is what an answer has brought to light about the assignment.
type trouble struct {
	failure       *spec.Failure
	contradiction *spec.Fault
}

func (t *trouble) include(other trouble) {
	t.failure, t.contradiction = cmp.Or(t.failure, other.failure), cmp.Or(t.contradiction, other.contradiction)
}

// run grades the text. A panic is held against this answer alone.
func (t *task) run(options Options) {
	defer func() {
		if cause := recover(); cause != nil {
			t.refuse(fmt.Sprintf("internal error in rexgrade, which is not the student's fault: %v", cause))
		}
		if t.languages = nil; t.large {
			<-largeTasks
		}
	}()
	t.mayBeLarge(len(t.text) > smallText)
	tree, err := regex.Parse(t.text, t.notation)
	var refusal *regex.Error
	if errors.As(err, &refusal) {
		t.refuse(refusal.Message)
		t.answer.Fault, t.answer.Setting = &Span{refusal.Start, refusal.End}, refusal.Setting
		return
	}
	if err := t.grade(tree, options); err != nil {
		t.refuse(err.Error())
	}
}

// Most answers are within these bounds, and need little memory.
const smallText, smallSize, smallStates = 8 << 10, 20_000, 2000

// largeTasks bounds the memory of grading, however many jobs there are: only
// so many answers that may need a few hundred megabytes are graded at once.
var largeTasks = make(chan struct{}, 4)

func (t *task) mayBeLarge(large bool) {
	if large && !t.large {
		largeTasks <- struct{}{}
		t.large = true
	}
}

func (t *task) refuse(message string) {
	t.answer = unanswered(t.problem, Invalid, message)
	t.answer.Regexp = t.text
}

// A candidate is an answer's automata.
type candidate struct {
	// dfa is right about words up to the length reach, and accepts no word that the answer lacks.
	dfa   *automaton.DFA
	reach int
	// nfa decides longer words, while there are steps left.
	nfa   *automaton.NFA
	steps int
}

const (
	// nfaSteps bounds the testing of an answer that has no DFA.
	nfaSteps = 10_000_000
	// partialStates bounds the automaton of such an answer's short words.
	partialStates = automaton.MaxStates / 4
)

func (c *candidate) accepts(word regex.Word) (accepted, ok bool) {
	if len(word) <= c.reach {
		return c.dfa.Accepts(word), true
	}
	if c.steps <= 0 {
		return false, false
	}
	return c.nfa.Accepts(word, &c.steps)
}

// compare builds the answer's automaton and compares it with the language.
func (t *task) compare(tree *regex.Regexp) (*candidate, *language, error) {
	p := t.problem
	t.mayBeLarge(tree.Size() > smallSize)
	nfa, err := automaton.NewNFA(tree, p.Alphabet())
	if err != nil {
		return nil, nil, err
	}
	dfa, err := nfa.DFA(smallStates)
	if t.mayBeLarge(err != nil); err != nil {
		dfa, err = nfa.DFA(automaton.MaxStates)
	}
	if err == nil {
		c := &candidate{dfa: dfa, reach: automaton.Always}
		if l := t.languages.get(p, c); !l.tooLarge {
			return c, l, nil
		}
	}
	c := &candidate{nfa: nfa, steps: nfaSteps}
	for states := partialStates; ; states /= 10 {
		c.dfa, c.reach = nfa.UpTo(max(p.MaxLength, p.scored), states)
		if l := p.compare(c); !l.tooLarge || states == 0 {
			return c, l, nil
		}
	}
}

var errUnconfirmed = errors.New("the answer differs from the language only on words that are over the predicate's limit of steps")

func (t *task) grade(tree *regex.Regexp, options Options) error {
	p := t.problem
	c, l, err := t.compare(tree)
	if err != nil {
		return err
	}
	// A proof that an answer is wrong has the shortest words already.
	generated, err := p.generate(tree, options, !l.proved || l.evidence.empty())
	if err != nil {
		return err
	}
	found := l.evidence.with(generated.evidence)
	t.include(l.trouble)
	t.include(generated.trouble)
	if l.proved && l.evidence.empty() && !found.empty() {
		t.include(trouble{contradiction: p.contradiction(found.extra[0], true)})
	}
	if found.empty() && l.unconfirmed {
		return errUnconfirmed
	}
	t.answer = Answer{
		Problem: p.ID, Status: Correct, Proved: l.proved, Score: p.Points, MaxScore: p.Points, Regexp: t.text,
		Generated: generated.count, Enumerated: l.enumerated, Misjudged: l.misjudged, Probed: l.probed,
		Extra: p.decode(found.extra), Missed: p.decode(found.missed), Properties: make([]Property, len(p.Properties)),
		notation: &t.notation,
	}
	for i, property := range p.Properties {
		t.answer.Properties[i] = Property{Name: property.Name, Violations: generated.violations[i]}
		if word := found.examples[i]; word != nil {
			example := p.Alphabet().Decode(word)
			t.answer.Properties[i].Example, t.answer.Properties[i].Hint = &example, property.Hint
		}
	}
	if found.empty() {
		if c.reach != automaton.Always {
			t.warnings = []string{"the answer's automaton is over the limit of 100,000 states or of steps, so the answer was tested and not proved"}
		}
		return nil
	}
	s := l.shares(p, c)
	t.include(s.trouble)
	t.answer.Status, t.answer.Credit, t.answer.Score, t.answer.Language = Wrong, &s.credit, s.score, l.name
	for i, share := range s.violations {
		t.answer.Properties[i].Share = share
	}
	t.doubts = tree.Doubts()
	if options.Hints {
		t.answer.Hint = t.hint(tree, found)
	}
	return nil
}

// hint finds a hint. A panic there costs the hint, never the score.
func (t *task) hint(tree *regex.Regexp, found evidence) *Hint {
	defer func() {
		if cause := recover(); cause != nil {
			t.warnings = append(t.warnings, fmt.Sprintf("an internal error in rexgrade left the answer without a hint: %v", cause))
		}
	}()
	p := t.problem
	h := diagnose.Find(diagnose.Answer{Text: t.text, Tree: tree, Notation: t.notation, Extra: found.extra, Missed: found.missed}, p.target())
	out := &Hint{Span: Span{h.Spans[0].Start, h.Spans[len(h.Spans)-1].End}, Text: h.Text}
	for _, span := range h.Spans {
		out.Spans = append(out.Spans, Span(span))
	}
	if p.Feedback >= spec.FeedbackRepair {
		out.Repair = h.Repair
	}
	return out
}
