package spec

import (
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/expr-lang/expr/ast"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
	"rexgrade/spec/internal/compile"
)

const (
	// propertyStates is how far one property is explored when the problem has
	// several. One that is not regular alone still reaches far past the lengths that are scored.
	propertyStates = 500
	// checkedWords is how many short words, and how many probes, check an automaton.
	checkedWords = 256
	// maxLoadSteps bounds the work of the real programs while one problem loads.
	maxLoadSteps = 10_000_000
)

var errLoadSteps = errors.New("the predicates are over the limit of steps")

// A prover compiles the predicates of one problem.
type prover struct {
	*Problem
	steps int
}

func (p *Problem) compileAutomata() {
	pr := &prover{Problem: p}
	if p.Ignore != nil {
		outcome := pr.compile([]*Predicate{p.Ignore}, nil, automaton.MaxStates)
		p.Ignore.DFA, p.Ignore.Reach = outcome.DFA, outcome.Reach
		if outcome.Reach != automaton.Always {
			p.Obstacle = "in ignore, " + outcome.Obstacle
		}
	}
	if p.Properties[0].program == nil {
		p.Language = p.Solution
		return
	}
	var all []*Predicate
	for _, property := range p.Properties {
		all = append(all, property.Predicate)
	}
	p.noteTraps()
	whole := pr.compile(all, p.Ignore, automaton.MaxStates)
	limit := 20 * propertyStates
	if whole.Reach == automaton.Always {
		p.Language, limit = whole.DFA, max(propertyStates, 4*whole.DFA.States())
	} else {
		p.Obstacle = whole.Obstacle
	}
	for _, predicate := range all {
		own := whole
		if len(all) > 1 {
			own = pr.compile([]*Predicate{predicate}, p.Ignore, limit)
		}
		predicate.DFA, predicate.Reach = own.DFA, own.Reach
	}
}

// compile compiles the words for which all the predicates hold and ignore does
// not, and checks the automaton against the real programs.
func (pr *prover) compile(all []*Predicate, ignore *Predicate, limit int) compile.Outcome {
	goal := compile.Goal{Alphabet: pr.Alphabet(), Limit: limit, Trees: make([]ast.Node, len(all))}
	for i, predicate := range all {
		goal.Trees[i] = predicate.program.Tree
	}
	if ignore != nil && ignore.Reach == automaton.Always {
		goal.Except = ignore.program.Tree
	}
	goal.Decide = func(word regex.Word) (bool, error) {
		holds, _, err := pr.decide(all, ignore, word)
		return holds, err
	}
	outcome := attempt(goal)
	if outcome.DFA == nil {
		return outcome
	}
	short := checkedWords
	if outcome.Guarded {
		short = defaultEnumerated
	}
	for word := range checks(outcome.DFA, short) {
		if len(word) > outcome.Reach {
			continue
		}
		holds, ignored, err := pr.decide(all, ignore, word)
		var failure *Failure
		switch {
		case errors.As(err, &failure) && failure.TooLong():
		case err != nil:
			return compile.Outcome{Obstacle: err.Error()}
		case !ignored && holds != outcome.DFA.Accepts(word):
			return compile.Outcome{Obstacle: "the compiled automaton and the predicate disagree on " + text.Word(pr.Alphabet().Decode(word))}
		}
	}
	return outcome
}

// Automaton returns the minimal automaton of another predicate over the problem's alphabet, or nil
// unless it has a small one. Like Language, it may say anything about an ignored word.
func (p *Problem) Automaton(predicate *Predicate) *automaton.DFA {
	const small = 2000
	own := *p // the prover notes its failures here
	outcome := (&prover{Problem: &own}).compile([]*Predicate{predicate}, p.Ignore, small)
	if outcome.Reach != automaton.Always {
		return nil
	}
	return outcome.DFA
}

// attempt compiles a goal. A panic in the compiler costs the proof, never the assignment.
func attempt(goal compile.Goal) (outcome compile.Outcome) {
	defer func() {
		if cause := recover(); cause != nil {
			outcome = compile.Outcome{Obstacle: fmt.Sprint("internal error in rexgrade: ", cause)}
		}
	}()
	return goal.Compile()
}

func (pr *prover) decide(all []*Predicate, ignore *Predicate, word regex.Word) (holds, ignored bool, err error) {
	decoded := pr.Alphabet().Decode(word)
	run := func(predicate *Predicate) bool {
		holds, steps, failure := predicate.Holds(decoded)
		pr.steps += steps
		if pr.steps > maxLoadSteps {
			err = errLoadSteps
		}
		if failure != nil {
			err = failure
			if pr.Failure == nil && !failure.TooLong() {
				pr.Failure = failure
			}
		}
		return holds
	}
	if ignore != nil && (run(ignore) || err != nil) {
		return false, true, err
	}
	holds = true
	for _, predicate := range all {
		holds = run(predicate) && holds
		if err != nil {
			break
		}
	}
	return holds, false, err
}

// checks yields the first words in order, and then probes of the automaton.
func checks(d *automaton.DFA, short int) iter.Seq[regex.Word] {
	return func(yield func(regex.Word) bool) {
		for word := range d.Alphabet().Words() {
			short--
			if short < 0 || len(word) > maxEnumeratedLength {
				break
			}
			if !yield(word) {
				return
			}
		}
		probes := checkedWords + min(4*d.States()*len(d.Classes().Members()), 20*checkedWords)
		d.Probes(probes, rand.New(rand.NewPCG(1, 1)))(yield)
	}
}

// Predicates returns the problem's properties and then its ignore, if it has one.
func (p *Problem) Predicates() []*Predicate {
	all := make([]*Predicate, 0, len(p.Properties)+1)
	for _, property := range p.Properties {
		all = append(all, property.Predicate)
	}
	return slices.DeleteFunc(append(all, p.Ignore), func(predicate *Predicate) bool { return predicate == nil })
}
