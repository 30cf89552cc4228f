package grader

import (
	"fmt"
	"sync"

	"rexgrade/grader/internal/answer"
	"rexgrade/grader/internal/compare"
	"rexgrade/grader/internal/diagnose"
	"rexgrade/grader/internal/score"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// A run holds what the answers to one problem share if they have one language.
type run struct {
	*compare.Run
	diagnoser *diagnose.Diagnoser
	mutex     sync.Mutex
	findings  map[string]*diagnose.Findings
}

func (p *problem) newRun(options Options) *run {
	return &run{
		Run:       p.NewRun(compare.Options{Seed: options.Seed, Words: options.Words}),
		diagnoser: p.diagnoser, findings: map[string]*diagnose.Findings{},
	}
}

// findingsOf returns nil for an answer that is too large to have an automaton.
func (r *run) findingsOf(o compare.Outcome) *diagnose.Findings {
	if o.DFA == nil {
		return nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.findings[o.Language] == nil {
		r.findings[o.Language] = r.diagnoser.Findings(o.DFA, o.Extra, o.Missed)
	}
	return r.findings[o.Language]
}

// gradeWrong scores an answer with the wrong language, and explains it if hints are wanted.
func (t *task) gradeWrong(parsed *answer.Answer, o compare.Outcome, hints bool) {
	a, p := &t.answer, t.problem.spec
	points, credit := score.OfShares(p, o.Shares.Missed, o.Shares.Violations)
	a.Status, a.Score, a.Language = Wrong, points, o.Language
	a.Credit = &Credit{Missed: credit.Missed, Violation: credit.Violation, Cap: p.MaxPartial}
	for i, share := range credit.Violations {
		a.Properties[i].Share = share
	}
	var distance diagnose.Distance
	if hints || p.Scoring == spec.ScoringCloseness {
		distance = t.diagnose(parsed, o, hints)
	}
	if !hints {
		a.undiagnosed = &undiagnosed{problem: t.problem, text: t.text, notation: t.notation}
	}
	if p.Scoring == spec.ScoringCloseness {
		var c score.Closeness
		a.Score, c = score.OfCloseness(p, o.Shares, distance)
		a.Credit.Closeness = new(Closeness(c))
	}
}

// diagnose returns how far a wrong answer is from a right one, and gives it a hint and a diagnosis if asked to.
// A panic here costs those, and under closeness it asks for a review of the score.
func (t *task) diagnose(parsed *answer.Answer, o compare.Outcome, hints bool) (distance diagnose.Distance) {
	p := t.problem.spec
	defer func() {
		cause := recover()
		if cause != nil {
			t.warnings = append(t.warnings, fmt.Sprintf("an internal error in rexgrade left the answer without a hint: %v", cause))
		}
		if cause != nil && p.Scoring == spec.ScoringCloseness {
			parsed.Doubts = append(parsed.Doubts, "an internal error in rexgrade may have left the score too low")
		}
	}()
	h := parsed.Diagnose(diagnose.Evidence{
		Extra: o.Extra, Missed: o.Missed, Target: t.problem.diagnoser.Target(), Solution: p.SolutionTree,
		NeedsHint: hints, NeedsDistance: p.Scoring == spec.ScoringCloseness,
	})
	findings := t.run.findingsOf(o)
	if p.Scoring == spec.ScoringCloseness {
		distance = findings.Distance(h)
	}
	if hints {
		t.answer.Hint, t.answer.Diagnosis = hintOf(h, p.Feedback), diagnosisOf(findings.Diagnosis(h.Slip))
	}
	return distance
}

func diagnosisOf(d *diagnose.Diagnosis) *Diagnosis {
	if d == nil {
		return nil
	}
	return &Diagnosis{Kind: d.Kind, Name: d.Name, Text: d.Text, Words: d.Words, Predicate: d.Predicate}
}

func hintOf(h diagnose.Hint, feedback spec.Feedback) *Hint {
	hint := &Hint{Span: Span(h.Whole), Spans: []Span{}, Text: h.Text, Trace: (*Trace)(h.Trace), marks: h.Marks}
	for _, span := range h.Spans {
		hint.Spans = append(hint.Spans, Span(span))
	}
	for _, piece := range h.Pieces {
		hint.Pieces = append(hint.Pieces, Piece(piece))
	}
	if feedback >= spec.FeedbackRepair {
		hint.Repair = h.Repair
	}
	return hint
}

// An undiagnosed answer can be graded again for its diagnosis.
type undiagnosed struct {
	problem   *problem
	text      string
	notation  regex.Notation
	once      sync.Once
	diagnosis *Diagnosis
}

// Diagnose returns the answer's diagnosis, or nil if it has none. If the answer was graded
// without hints, the diagnosis is found now, which takes a few milliseconds.
func (a *Answer) Diagnose() *Diagnosis {
	u := a.undiagnosed
	if u == nil {
		return a.Diagnosis
	}
	u.once.Do(func() {
		options := Options{Hints: true}
		t := &task{problem: u.problem, text: u.text, notation: u.notation, run: u.problem.newRun(options)}
		t.grade(options)
		u.diagnosis = t.answer.Diagnosis
	})
	return u.diagnosis
}
