// Package compile turns predicates into automata.
//
// It evaluates a predicate once, for all words at a time. The value of each
// subexpression is a decision diagram (diagram.go). Its tests are atoms: small
// machines that read the word symbol by symbol and say when their output is
// settled (machine.go, tally.go). Its leaves are constants, sums of counters
// (numbers.go), views of the word (views.go), lists (lists.go), or unknown.
//
// If that leaves something unknown, a second attempt adds the general rules
// (general.go). They put marks at positions of the word (marks.go, threads.go),
// which gives slices between any two (windows.go) and loops over positions and
// fields (sequences.go). They also follow running values (fold.go), products and
// quotients (quantities.go), and strings that are built (spelling.go, symbols.go).
//
// The automaton is the lazy product of the atoms that the diagram still
// depends on. An atom that settles drops out, and takes with it the atoms that
// no longer matter, which is how a whole can be regular when its parts are
// not. If the outcome is unknown for only finitely many words, the real
// program decides those.
package compile

import (
	"errors"
	"fmt"

	"github.com/expr-lang/expr/ast"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// quickStates is enough for nearly every exercise, and costs a millisecond or two.
	quickStates = 2000
	// maxSteps bounds the building and exploring of one goal to about a second.
	maxSteps = 12_000_000
	// generalSteps is less, as the general rules are also tried on every language that is not regular.
	generalSteps = 5_000_000
	// maxDecided bounds the words that the real program decides: those of
	// three symbols over letters and digits fit.
	maxDecided = 300_000
)

// A Goal is a language to compile: the words for which all of Trees hold,
// and Except, if it is not nil, does not.
type Goal struct {
	Alphabet *regex.Alphabet
	Trees    []ast.Node
	Except   ast.Node
	// Decide, if not nil, runs the real programs on a word.
	Decide func(regex.Word) (bool, error)
	// Limit bounds the states to explore.
	Limit int
}

// An Outcome is as much of a goal as could be compiled.
type Outcome struct {
	// DFA is right about the words up to the length Reach, which is
	// automaton.Always for a full success. It may be nil.
	DFA   *automaton.DFA
	Reach int
	// Obstacle says what stands in the way of a full success.
	Obstacle string
	// Guarded is true if the automaton does without a subexpression that was
	// not understood, and so might fail on some word.
	Guarded bool
}

// Compile compiles a goal.
func (g Goal) Compile() Outcome {
	plain, c := g.compile(false)
	if plain.Reach == automaton.Always || !c.wantsGeneral || !c.guarded {
		return plain
	}
	general, _ := g.compile(true)
	if general.Reach == automaton.Always || plain.DFA == nil && general.Obstacle != overLimit {
		return general
	}
	return plain
}

// compile returns the best outcome of one set of rules, and its first attempt.
func (g Goal) compile(isGeneral bool) (Outcome, *compiler) {
	first, c := g.attempt(min(g.Limit, quickStates), 0, isGeneral)
	if first.Reach == automaton.Always || !c.overflowed || g.Limit <= quickStates {
		return first, c
	}
	if c.raced {
		// Two counts that race each other may each be bounded by something else.
		if bounded, _ := g.attempt(g.Limit, min(max(2*c.largest, 16), 100), isGeneral); bounded.Reach == automaton.Always {
			return bounded, c
		}
	}
	if full, _ := g.attempt(g.Limit, 0, isGeneral); full.Reach == automaton.Always {
		return full, c
	}
	return first, c
}

// A compiler holds one attempt at a goal.
type compiler struct {
	alphabet *regex.Alphabet
	classes  *automaton.Classes // the symbols that every atom treats alike
	classOf  [256]int
	bound    int // if not 0, counts are compared with each other only up to here

	isGeneral    bool // the general rules are on
	wantsGeneral bool // one of them would have applied
	marksInUse   int
	names        int

	nodes    map[string]*node
	chosen   map[string]*node
	atoms    map[string]*atom
	counters map[string]*counter
	tallies  map[string]*tally
	products map[*node]*product
	patterns map[string]*node

	yes, no *node
	site    ast.Node // the subexpression being evaluated
	subject subject
	steps   int // that are left

	largest    int  // integer in the predicates
	compared   bool // a count is compared with another
	raced      bool // and neither is a position
	guarded    bool // an unknown leaf was made
	overflowed bool // exploring stopped at the limit of states
}

// errSpent unwinds an attempt that has used up its steps.
var errSpent = errors.New("out of steps")

func (c *compiler) spend(steps int) {
	c.steps -= steps
	if c.steps < 0 {
		panic(errSpent)
	}
}

const overLimit = "the predicate is over the limit of work for one automaton"

// nextName returns a number that it has not returned before.
func (c *compiler) nextName() int {
	c.names++
	return c.names
}

func (g Goal) attempt(limit, bound int, isGeneral bool) (outcome Outcome, c *compiler) {
	c = &compiler{
		alphabet: g.Alphabet, bound: bound, isGeneral: isGeneral, steps: maxSteps,
		classes: automaton.Group(g.Alphabet, func(byte) int { return 0 }),
		nodes:   map[string]*node{}, chosen: map[string]*node{}, atoms: map[string]*atom{}, counters: map[string]*counter{},
		tallies: map[string]*tally{}, products: map[*node]*product{}, patterns: map[string]*node{},
	}
	if isGeneral {
		c.steps = generalSteps
	}
	defer func() {
		if cause := recover(); cause != nil {
			if err, ok := cause.(error); !ok || !errors.Is(err, errSpent) {
				panic(cause)
			}
			outcome = Outcome{Obstacle: overLimit}
		}
	}()
	c.yes, c.no = c.constant(true), c.constant(false)
	word := &scope{name: "w", value: c.view(nil)}
	formula := c.yes
	if g.Except != nil {
		formula = c.not(c.eval(g.Except, word))
	}
	for _, tree := range g.Trees {
		formula = c.and(formula, c.eval(tree, word))
	}
	outcome = c.finish(g, c.prune(formula, nil, map[string]*node{}), limit)
	outcome.Guarded = c.guarded
	return outcome, c
}

// finish explores a formula, and has the real programs decide what it leaves unknown.
func (c *compiler) finish(g Goal, formula *node, limit int) Outcome {
	p := c.product(formula)
	holds, reach := p.machine(outputYes).Explore(limit)
	outcome := Outcome{DFA: holds.Minimize(), Reach: reach}
	c.overflowed = reach != automaton.Always
	if c.overflowed {
		outcome.Obstacle = fmt.Sprintf("%s needs more states than the limit, or has no finite automaton", quote(c.largestAtom().site))
	}
	site := formula.obstacle()
	if site == nil {
		return outcome
	}
	opaque := Outcome{Obstacle: quote(site) + " cannot be compiled to an automaton"}
	open, _ := p.machine(outputUnknown).Explore(limit)
	if c.overflowed || g.Decide == nil {
		return opaque
	}
	failed := false
	decided, err := open.Minimize().Filter(func(word regex.Word) bool {
		if failed {
			return false
		}
		holds, err := g.Decide(word)
		failed = err != nil
		return holds
	}, maxDecided)
	if err != nil || failed {
		return opaque
	}
	whole, err := automaton.Union(outcome.DFA, decided)
	if err != nil {
		return opaque
	}
	return Outcome{DFA: whole.Minimize(), Reach: automaton.Always}
}

// largestAtom returns the atom that has made the most states, the first of equals.
func (c *compiler) largestAtom() *atom {
	var largest *atom
	for _, a := range c.atoms {
		if largest == nil || a.size() > largest.size() || a.size() == largest.size() && a.order < largest.order {
			largest = a
		}
	}
	return largest
}

func quote(site ast.Node) string { return "`" + site.String() + "`" }
