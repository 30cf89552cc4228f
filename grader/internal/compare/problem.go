package compare

import (
	"cmp"
	"hash/fnv"
	"slices"
	"sync"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/scan"
	"rexgrade/spec"
)

// preparationSteps bounds the predicates' work in each stage of preparing a problem.
const preparationSteps = 8_000_000

// A Problem is a [spec.Problem] with the facts that all its answers are held against. It is safe for concurrent use.
type Problem struct {
	*spec.Problem
	// problems is how many the assignment has.
	problems int
	seed     uint64
	faults   spec.Faults
	runaway  bool // the predicates take too many steps on the short strings
	failing  bool // the predicates run away or fail on a word, so the other fields say little

	// The automata are nil where there is none. The ignored words are left out of the others.
	ignored   *automaton.DFA
	reference *automaton.DFA   // the language, by the properties or else the solution
	breaking  []*automaton.DFA // by property
	reach     []int            // by property, the length up to which breaking is right

	// scanner runs all of breaking at once, on words up to scannerReach. Where it is nil, words are judged one by one.
	scanner      *scan.Scanner
	scannerReach int

	scored         int // the greatest length that counts in the score
	languageCounts []automaton.Count
	outsideCounts  []automaton.Count
	breakingCounts [][]automaton.Count
	// late has the words that the scored lengths do not show.
	late func() late

	// table has the masks of the strings up to max_length, in order, where
	// automata do not give them. totals tallies them by length.
	table  []mask
	totals []tally

	corpus func() []sample
	pools  []func() []sample // by length

	confirmations confirmations

	// guess is nil unless automata have been learnt for predicates that do not compile.
	guess *guess
}

// usualProblems is how many answers at their full limits are settled in a few seconds.
const usualProblems = 20

// share returns an answer's part of a limit. In a long assignment it is less than all, so
// that a whole submission takes no longer, and yet no answer's verdict depends on the others.
func (p *Problem) share(limit int) int { return limit * usualProblems / max(p.problems, usualProblems) }

// MaxAnswerStates bounds an answer's automaton. It leaves room for a right answer wherever the full limit does.
func (p *Problem) MaxAnswerStates() int {
	const room = 4
	states := max(p.share(automaton.MaxStates), smallStates)
	if p.reference != nil {
		states = max(states, room*p.reference.States())
	}
	return min(states, automaton.MaxStates)
}

// ignoresExactly reports whether the automata leave out exactly the ignored words.
func (p *Problem) ignoresExactly() bool { return p.Ignore == nil || p.ignored != nil }

// Exact reports whether verdicts are proved.
func (p *Problem) Exact() bool { return p.reference != nil && p.ignoresExactly() }

// TrustsSolution reports whether verdicts are exact only if the solution is right, which testing alone has shown.
func (p *Problem) TrustsSolution() bool { return p.Exact() && p.Language == nil }

// Automata returns the automaton of the language, without the ignored words, and that
// of those words, or nil if there are none. Where verdicts are tested, they are a guess, or nil.
func (p *Problem) Automata() (language, ignored *automaton.DFA) {
	if !p.Exact() && p.guess != nil {
		return p.guess.Automata()
	}
	if !p.Exact() {
		return nil, nil
	}
	return p.reference, p.ignored
}

// Faults returns the ways in which the problem fails or contradicts itself.
func (p *Problem) Faults() spec.Faults { return p.faults }

// Prepare works out what can be known of a problem before any answer. The assignment has so many problems.
func Prepare(from *spec.Problem, problems int) *Problem {
	hash := fnv.New64a()
	hash.Write([]byte(from.ID))
	p := &Problem{Problem: from, problems: problems, seed: hash.Sum64(), breaking: make([]*automaton.DFA, len(from.Properties))}
	p.confirmations.byWord = map[string]confirmation{}
	p.leaveOutIgnored()
	j := p.judge(preparationSteps)
	j.strict, j.Failure = true, p.Failure
	shortest := 0
	if p.Exact() {
		for _, word := range p.reference.Shortest(1) {
			shortest = len(word)
		}
	}
	opaque := slices.ContainsFunc(p.Predicates(), func(q *spec.Predicate) bool {
		return q.DFA == nil || q.Reach < max(p.MaxLength, shortest+scoredBeyondShortest)
	})
	if opaque || !p.Exact() {
		p.tabulate(j)
	}
	if p.Language == nil || !p.Exact() {
		corpus := p.explore(j)
		p.corpus = func() []sample { return corpus }
	} else {
		p.corpus = sync.OnceValue(func() []sample { return p.probeReference(p.judge(preparationSteps)) })
	}
	if !p.Exact() {
		shortest = p.shortestKnown()
	}
	p.scored = shortest + scoredBeyondShortest
	p.count()
	p.faults = p.findFaults(j)
	p.failing = j.Failure != nil || p.runaway
	p.guess = p.learnGuess()
	return p
}

// leaveOutIgnored takes the ignored words out of the problem's automata.
func (p *Problem) leaveOutIgnored() {
	if p.Ignore != nil && p.Ignore.Reach == automaton.Always {
		p.ignored = p.Ignore.DFA
	}
	counted := func(d *automaton.DFA) *automaton.DFA {
		if d == nil || p.ignored == nil {
			return d
		}
		d, err := automaton.Minus(d, p.ignored)
		if err != nil {
			return nil
		}
		return d.Minimize()
	}
	p.reference, p.scannerReach = counted(cmp.Or(p.Language, p.Solution)), automaton.Always
	for i, property := range p.Properties {
		holds, reach := property.DFA, property.Reach
		if len(p.Properties) == 1 && p.reference != nil {
			holds, reach = p.reference, automaton.Always // the only property is the language
		}
		p.reach = append(p.reach, reach)
		if holds != nil && p.ignoresExactly() {
			p.breaking[i] = counted(holds.Complement())
		}
		p.scannerReach = min(p.scannerReach, property.Reach)
	}
	if !slices.Contains(p.breaking, nil) && p.scannerReach > 0 {
		p.scanner = scan.New(p.breaking)
	}
}

// outside returns the automaton of the words that are neither in the language nor ignored.
func (p *Problem) outside() *automaton.DFA {
	outside := p.reference.Complement()
	if p.ignored == nil {
		return outside
	}
	counted, err := automaton.Minus(outside, p.ignored)
	if err != nil {
		return outside
	}
	return counted
}

func (p *Problem) count() {
	if p.reference != nil {
		p.languageCounts, p.outsideCounts = p.reference.Counts(p.scored), p.outside().Counts(p.scored)
	}
	p.late = sync.OnceValue(p.findLate)
	p.breakingCounts = make([][]automaton.Count, len(p.breaking))
	for i, breaking := range p.breaking {
		if breaking != nil {
			p.breakingCounts[i] = breaking.Counts(p.scored)
		}
	}
	for length := range p.scored + 1 {
		p.pools = append(p.pools, sync.OnceValue(func() []sample { return p.drawPool(length) }))
	}
}

// strings returns how many strings there are up to a length that is at most max_length.
func (p *Problem) strings(longest int) int {
	total := 1
	for range longest {
		total = total*p.Alphabet().Len() + 1
	}
	return total
}

// tabulate judges every string up to max_length.
func (p *Problem) tabulate(j *judge) {
	table := make([]mask, 0, p.strings(p.MaxLength))
	// Predicates that need more steps than this on short strings are runaways, and soon show it.
	const first, perWord, perSymbol = 500_000, 2000, 64
	j.steps = first
	for word := range p.Alphabet().Words() {
		if len(word) > p.MaxLength {
			break
		}
		p.runaway = p.runaway || j.steps <= 0
		if !p.runaway {
			j.steps += perWord + perSymbol*len(word)
		}
		if len(word) == len(p.totals) {
			p.totals = append(p.totals, *p.noTally())
		}
		m := j.quick(word)
		table = append(table, m)
		if m.counts() {
			p.totals[len(word)].add(m != 0, m)
		}
	}
	p.table = table
	if !p.runaway {
		j.steps = preparationSteps
	}
}

// shortestKnown returns the length of the shortest word of the language that testing has found, or 0.
func (p *Problem) shortestKnown() int {
	if length := slices.IndexFunc(p.totals, func(t tally) bool { return t.missed > 0 }); length >= 0 {
		return length
	}
	for _, s := range p.corpus() {
		if s.mask == 0 {
			return len(s.word)
		}
	}
	return 0
}
