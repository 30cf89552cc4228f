// Package grader grades submissions against an assignment.
//
// Each answer goes through one pipeline (answer.go): it is parsed and made an
// automaton; words are generated from it (generate.go); the short strings are
// enumerated, and the verdict is proved (prove.go) or tested further
// (testing.go); a wrong answer is scored (score.go) and may get a hint.
// Equal texts are graded once, and equal languages compared once.
package grader

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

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
	// Hints asks for a hint on each wrong answer. It never changes a score.
	Hints bool
	// Progress, if not nil, is told how much of the work is done. It is never called concurrently.
	Progress func(done, total int)
}

// A Grader grades against one assignment. It is safe for concurrent use.
type Grader struct {
	assignment *spec.Assignment
	problems   []*problem
}

// New prepares to grade. If the assignment contradicts itself, or a predicate
// fails on some word, the error is [spec.Faults].
func New(a *spec.Assignment) (*Grader, error) {
	g := &Grader{a, study(a)}
	var faults spec.Faults
	for _, p := range g.problems {
		faults = append(faults, p.faults...)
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
	work, tasks := g.plan(class)
	var mutex sync.Mutex
	done := 0
	inParallel(len(tasks), options.Jobs, func(i int) {
		if ctx.Err() != nil {
			return
		}
		if tasks[i].run(options); options.Progress != nil {
			mutex.Lock()
			defer mutex.Unlock()
			done++
			options.Progress(done, len(tasks))
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(tasks, func(t *task) bool { return t.contradiction != nil }); i >= 0 {
		return nil, spec.Faults{*tasks[i].contradiction}
	}
	return g.assemble(class, work, tasks), nil
}

// plan returns the task of each student's answer to each problem, or nil where
// there is no text to grade; and the distinct tasks.
func (g *Grader) plan(class submission.Class) (work [][]*task, tasks []*task) {
	work = make([][]*task, len(class.Students))
	for i := range work {
		work[i] = make([]*task, len(g.problems))
	}
	for j, p := range g.problems {
		seen, languages := map[taskKey]*task{}, &languageCache{entries: map[languageID]func() *language{}}
		for i, s := range class.Students {
			if j >= len(s.Answers) || s.Answers[j].Text == "" || s.Answers[j].Fault != "" {
				continue
			}
			notation := s.Answers[j].Notation(p.Notation)
			key := taskKey{s.Answers[j].Text, notation.Plus, notation.Dot, notation.Braces, notation.Basic}
			if seen[key] == nil {
				seen[key] = &task{problem: p, text: key.text, notation: notation, languages: languages}
				tasks = append(tasks, seen[key])
			}
			work[i][j] = seen[key]
		}
	}
	return work, tasks
}

// inParallel calls do for each number below n, on so many goroutines, or on one per core.
func inParallel(n, jobs int, do func(i int)) {
	if jobs <= 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	var next atomic.Int64
	var workers errgroup.Group
	for range min(jobs, n) {
		workers.Go(func() error {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				do(i)
			}
			return nil
		})
	}
	_ = workers.Wait() // no worker returns an error
}
