// Package grader grades submissions against an assignment.
//
// Equal texts are graded once (grader.go). Each goes through one pipeline
// (task.go): its kind parses it (internal/answer); its language is held against
// the problem's (internal/compare); a wrong answer (wrong.go) may be diagnosed
// (internal/diagnose), and is scored (internal/score). Each student then gets the outcomes, placed
// in their own files (assemble.go).
package grader

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"rexgrade/grader/internal/compare"
	"rexgrade/grader/internal/diagnose"
	"rexgrade/grader/internal/parallel"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// Options adjust one run of grading. The zero value is the default.
type Options struct {
	// Jobs is how many answers are graded at once; 0 means one per core. It never changes a result.
	Jobs int
	// Seed picks the generated words.
	Seed uint64
	// Words, if above 0, replaces the assignment's number of words to generate.
	Words int
	// Hints asks for a hint and a diagnosis of each wrong answer. It never changes a score.
	Hints bool
	// Progress, if not nil, is told how much of the work is done. It is never called concurrently.
	Progress func(done, total int)
}

// A Grader grades against one assignment. It is safe for concurrent use.
type Grader struct {
	assignment *spec.Assignment
	problems   []*problem
}

// A problem is ready to have answers held against it.
type problem struct {
	*compare.Problem
	spec      *spec.Problem
	diagnoser *diagnose.Diagnoser
}

func prepare(a *spec.Assignment) []*problem {
	problems := make([]*problem, len(a.Problems))
	parallel.Each(len(problems), 0, func(i int) {
		p := compare.Prepare(a.Problems[i], len(problems))
		language, ignored := p.Automata()
		problems[i] = &problem{p, a.Problems[i], diagnose.NewDiagnoser(a.Problems[i], language, ignored)}
	})
	return problems
}

// New prepares to grade. If the assignment contradicts itself, or a predicate
// fails on some word, the error is [spec.Faults].
func New(a *spec.Assignment) (*Grader, error) {
	g := &Grader{a, prepare(a)}
	var faults spec.Faults
	for _, p := range g.problems {
		faults = append(faults, p.Faults()...)
	}
	if len(faults) > 0 {
		return nil, faults
	}
	return g, nil
}

// Grade grades a class that was read for the grader's assignment. Nothing that
// a student hands in is an error, unless it brings out a word on which the
// assignment contradicts itself: then the error is [spec.Faults].
func (g *Grader) Grade(ctx context.Context, class submission.Class, options Options) (*Result, error) {
	work, tasks := g.plan(class, options)
	var mutex sync.Mutex
	done := 0
	parallel.Each(len(tasks), options.Jobs, func(i int) {
		if ctx.Err() != nil {
			return
		}
		tasks[i].grade(options)
		if options.Progress != nil {
			mutex.Lock()
			defer mutex.Unlock()
			done++
			options.Progress(done, len(tasks))
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(tasks, func(t *task) bool { return t.faults.Contradiction != nil }); i >= 0 {
		return nil, spec.Faults{*tasks[i].faults.Contradiction}
	}
	return g.assemble(class, work, tasks, options.Jobs), nil
}

// GradeAnswer grades one text as the answer to the problem with an id. A blank
// text is missing. The errors are those of [Grader.Grade], and an unknown id.
func (g *Grader) GradeAnswer(ctx context.Context, problemID, text string, options Options) (Answer, error) {
	i := slices.IndexFunc(g.problems, func(p *problem) bool { return p.ID == problemID })
	switch {
	case i < 0:
		return Answer{}, fmt.Errorf("the assignment has no problem %q", problemID)
	case ctx.Err() != nil:
		return Answer{}, ctx.Err()
	case strings.TrimSpace(text) == "":
		return unanswered(g.problems[i], Missing, ""), nil
	}
	p := g.problems[i]
	t := &task{problem: p, text: text, notation: p.Notation, run: p.newRun(options)}
	t.grade(options)
	if t.faults.Contradiction != nil {
		return Answer{}, spec.Faults{*t.faults.Contradiction}
	}
	return placed(p, submission.Answer{Text: text}, t), nil
}

// A taskKey is what makes two answers to one problem the same task.
type taskKey struct {
	text              string
	plus, dot, braces regex.Reading
	basic             bool
}

// plan returns the task of each student's answer to each problem, or nil where
// there is no text to grade; and the distinct tasks.
func (g *Grader) plan(class submission.Class, options Options) (work [][]*task, tasks []*task) {
	work = make([][]*task, len(class.Students))
	for i := range work {
		work[i] = make([]*task, len(g.problems))
	}
	byProblem := make([][]*task, len(g.problems))
	parallel.Each(len(g.problems), options.Jobs, func(j int) {
		p := g.problems[j]
		seen, run := make(map[taskKey]*task, len(class.Students)/2), p.newRun(options)
		for i, s := range class.Students {
			if j >= len(s.Answers) || s.Answers[j].Text == "" || s.Answers[j].Fault != "" {
				continue
			}
			notation := s.Answers[j].Notation(p.Notation)
			key := taskKey{s.Answers[j].Text, notation.Plus, notation.Dot, notation.Braces, notation.Basic}
			t := seen[key]
			if t == nil {
				t = &task{problem: p, text: key.text, notation: notation, run: run}
				seen[key], byProblem[j] = t, append(byProblem[j], t)
			}
			work[i][j] = t
		}
	})
	return work, slices.Concat(byProblem...)
}
