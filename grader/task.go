package grader

import (
	"fmt"

	"rexgrade/grader/internal/answer"
	"rexgrade/grader/internal/compare"
	"rexgrade/grader/internal/numeral"
	"rexgrade/grader/internal/score"
	"rexgrade/grader/regex"
)

// A task is the grading of one text, for everyone who gave it.
type task struct {
	problem  *problem
	text     string
	notation regex.Notation
	run      *run
	// hasLargeSlot is true while the task holds one of largeSlots.
	hasLargeSlot bool

	answer   Answer
	warnings []string
	// doubts are the parser's guesses, which may be why the answer is wrong.
	doubts []string
	faults compare.AssignmentFaults
}

// largeSlots bounds the memory of grading, however many jobs there are: only
// so many answers that may need a few hundred megabytes are graded at once.
var largeSlots = make(chan struct{}, 4)

// acquireLargeSlot waits for a slot, unless the task has one.
func (t *task) acquireLargeSlot() {
	if !t.hasLargeSlot {
		largeSlots <- struct{}{}
		t.hasLargeSlot = true
	}
}

// grade gives the task its answer. A panic is held against this answer alone.
func (t *task) grade(options Options) {
	defer func() {
		if cause := recover(); cause != nil {
			t.refuse(fmt.Sprintf("internal error in rexgrade, which is not the student's fault: %v", cause))
		}
		t.run = nil // the problem's comparisons are freed with its last task
		if t.hasLargeSlot {
			<-largeSlots
		}
	}()
	parsed, refusal := answer.Parse(answer.Source{Text: t.text, Problem: t.problem.spec, Notation: t.notation, BeforeLarge: t.acquireLargeSlot})
	switch {
	case refusal != nil:
		t.refuse(refusal.Message)
		t.answer.Fault, t.answer.Setting = (*Span)(refusal.At), refusal.Setting
	case parsed.Language != nil:
		t.gradeLanguage(parsed, options)
	case parsed.Examples != nil:
		t.gradeExamples(parsed.Examples)
	default:
		t.start(Unscored)
		t.doubts = []string{"a person scores this answer, and until then it counts as 0"}
	}
}

// start gives the task an answer with a status, and with no score or evidence yet.
func (t *task) start(status Status) {
	t.answer = unanswered(t.problem, status, "")
	t.answer.Regexp = t.text
}

func (t *task) refuse(message string) {
	t.start(Invalid)
	t.answer.Message = message
}

func (t *task) gradeLanguage(parsed *answer.Answer, options Options) {
	outcome, err := t.run.Compare(parsed.Language, t.acquireLargeSlot)
	t.faults = outcome.AssignmentFaults
	if err != nil {
		t.refuse(err.Error())
		return
	}
	t.record(outcome)
	if outcome.Shares != nil {
		t.gradeWrong(parsed, outcome, options.Hints)
	} else if outcome.TooLarge {
		t.warnings = []string{fmt.Sprintf("the answer's automaton is over the limit of %s states or of steps, so the answer was tested and not proved", numeral.Grouped(t.problem.MaxAnswerStates()))}
	}
	if parsed.Breach != nil {
		t.scoreBreach(parsed.Breach, outcome)
	}
	if t.answer.Status != Correct {
		t.doubts = parsed.Doubts
	}
}

// record gives the answer a comparison's evidence, and full marks.
func (t *task) record(o compare.Outcome) {
	p := t.problem
	t.answer = Answer{
		Problem: p.ID, Kind: p.Kind, Status: Correct, Proved: o.Proved, Score: p.Points, MaxScore: p.Points, Regexp: t.text,
		Generated: o.Generated, Enumerated: o.Enumerated, Misjudged: o.Misjudged, Probed: o.Probed,
		Extra: p.Decode(o.Extra), Missed: p.Decode(o.Missed), Properties: make([]Property, len(p.Properties)),
		BySolution: o.Proved && p.TrustsSolution(), notation: &t.notation,
	}
	for i, property := range p.Properties {
		t.answer.Properties[i] = Property{Name: property.Name, Violations: o.Violations[i]}
		if word := o.Examples[i]; word != nil {
			t.answer.Properties[i].Example, t.answer.Properties[i].Hint = new(p.Alphabet().Decode(word)), property.Hint
		}
	}
}

// scoreBreach marks down an answer whose form the problem forbids, whatever its language.
func (t *task) scoreBreach(b *answer.Breach, o compare.Outcome) {
	a := &t.answer
	a.Status, a.Credit, a.Language, a.breach = Wrong, nil, "", b.Marks
	a.Score, a.Message = score.InForbiddenForm(t.problem.spec, a.Score), b.Message
	rule := b.Rule
	switch {
	case b.IsCopy:
		a.Score, a.Message, rule = 0, b.Message+". That is no nearer than what the problem gives", "copy"
	case o.Shares == nil:
		a.Message = "the language is right, but " + b.Message
	}
	if o.Language != "" {
		a.Language = o.Language + "-" + rule
	}
	if b.End > b.Start {
		a.Fault = new(Span(b.Span))
	}
}
