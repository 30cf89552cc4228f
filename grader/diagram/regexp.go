package diagram

import (
	"fmt"
	"maps"
	"slices"
)

const (
	// maxRegexpLength is far more than anyone reads, and less than regex.Parse does.
	maxRegexpLength = 50_000
	// maxRegexpDepth keeps the brackets within what regex.Parse reads.
	maxRegexpDepth = 900
	// maxEliminationSteps bounds the work on each of the automata that are tried.
	maxEliminationSteps = 3_000_000
	// lookAheadStates is the most states among which each is tried as the next to go.
	lookAheadStates = 14
)

var errRegexpTooLarge = fmt.Errorf("the automaton's regexp is over the limit of %d characters, %d levels of brackets or %d steps",
	maxRegexpLength, maxRegexpDepth, maxEliminationSteps)

// Expression returns a short regexp of the diagram's language. It eliminates the states
// of the diagram and of some automata with the same language, and keeps the shortest result.
func (d *Diagram) Expression() (*Expression, error) {
	var best *Expression
	for _, candidate := range d.equivalents() {
		root, ok := newElimination(candidate).run()
		if ok && (best == nil || root.length < best.root.length) {
			best = &Expression{root, d.Alphabet}
		}
	}
	if best == nil {
		return nil, errRegexpTooLarge
	}
	return best, nil
}

// equivalents returns d and other automata of its language, such as the minimal DFA in each direction, unless they are far larger.
func (d *Diagram) equivalents() []*Diagram {
	all, limit := []*Diagram{d}, min(dfaTrial*(len(d.States)+len(d.Moves)), 2*maxStates)
	if forward, err := d.NFA().DFA(limit); err == nil {
		all = append(all, OfDFA(forward, false), aroundCore(forward, limit))
	}
	if backward, err := d.reversed().NFA().DFA(limit); err == nil {
		all = append(all, OfDFA(backward, false).reversed())
	}
	return slices.DeleteFunc(all, func(d *Diagram) bool { return d == nil })
}

// An elimination is an automaton whose arrows have regexps, and which loses its states one by one.
// It has two states of its own, the only start and the only end, which stay.
type elimination struct {
	*algebra
	// in and out have the arrows at each state, by the state at their other end. A loop is in both.
	in, out    []map[int]*term
	start, end int
	left       []int // the states that are still to go
}

func newElimination(d *Diagram) *elimination {
	e := &elimination{algebra: newAlgebra(), start: len(d.States), end: len(d.States) + 1}
	for range e.end + 1 {
		e.in, e.out = append(e.in, map[int]*term{}), append(e.out, map[int]*term{})
	}
	forward, backward := d.Reachable(), d.reversed().Reachable()
	isUseful := func(state int) bool { return forward[state] && backward[state] }
	for state, s := range d.States {
		if !isUseful(state) {
			continue
		}
		e.left = append(e.left, state)
		if s.Starts {
			e.add(e.start, state, e.empty)
		}
		if s.Accepts {
			e.add(state, e.end, e.empty)
		}
	}
	for _, m := range d.Moves {
		if isUseful(m.From) && isUseful(m.To) && !e.isExhausted() {
			e.add(m.From, m.To, e.word(m.Reads))
		}
	}
	return e
}

func (e *elimination) add(from, to int, t *term) {
	if earlier := e.out[from][to]; earlier != nil {
		t = e.union(earlier, t)
	}
	e.out[from][to], e.in[to][from] = t, t
}

// run returns the regexp, or false if it is over a limit. With few states, it
// also tries each as the next to go, and keeps the one that ends best.
func (e *elimination) run() (*term, bool) {
	best, ok := e.clone().finish()
	for ok && len(e.left) > 1 && len(e.left) <= lookAheadStates && !e.isExhausted() {
		next, shortest := e.left[0], maxRegexpLength
		for _, state := range e.left {
			trial := e.clone()
			trial.remove(state)
			result, finished := trial.finish()
			if finished && result.length < shortest {
				next, shortest = state, result.length
			}
			if finished && result.length < best.length {
				best = result
			}
		}
		e.remove(next)
	}
	return best, ok
}

func (e *elimination) clone() *elimination {
	c := &elimination{algebra: e.algebra, start: e.start, end: e.end, left: slices.Clone(e.left)}
	for state := range e.in {
		c.in, c.out = append(c.in, maps.Clone(e.in[state])), append(c.out, maps.Clone(e.out[state]))
	}
	return c
}

// finish removes the states that are left, always the one that adds least.
func (e *elimination) finish() (*term, bool) {
	weights := make([]int, len(e.in))
	for _, state := range e.left {
		weights[state] = e.weight(state)
	}
	for len(e.left) > 0 && !e.isExhausted() {
		state := slices.MinFunc(e.left, func(a, b int) int { return weights[a] - weights[b] })
		neighbours := slices.AppendSeq(slices.Collect(maps.Keys(e.in[state])), maps.Keys(e.out[state]))
		e.remove(state)
		for _, neighbour := range neighbours {
			weights[neighbour] = e.weight(neighbour)
		}
	}
	result := e.out[e.start][e.end]
	if result == nil {
		result = e.null
	}
	return result, !e.isExhausted() && result.length <= maxRegexpLength && result.depth <= maxRegexpDepth
}

// weight is how much longer all the arrows become if a state is removed, as Delgado and Morais estimate it.
func (e *elimination) weight(state int) int {
	ins, outs, loop := len(e.in[state]), len(e.out[state]), 0
	if t := e.out[state][state]; t != nil {
		ins, outs, loop = ins-1, outs-1, t.length
	}
	e.steps += ins + outs
	return (totalLength(e.in[state])-loop)*(outs-1) + (totalLength(e.out[state])-loop)*(ins-1) + loop*(ins*outs-1)
}

func totalLength(arrows map[int]*term) (total int) {
	for _, t := range arrows {
		total += t.length
	}
	return total
}

// remove replaces each way through a state by an arrow.
func (e *elimination) remove(state int) {
	in, out, loops := e.in[state], e.out[state], e.empty
	if loop := out[state]; loop != nil {
		loops = e.star(loop)
	}
	delete(in, state)
	delete(out, state)
	targets := slices.Sorted(maps.Keys(out))
	for _, from := range slices.Sorted(maps.Keys(in)) {
		delete(e.out[from], state)
		for _, to := range targets {
			if !e.isExhausted() {
				e.add(from, to, e.concat(in[from], loops, out[to]))
			}
		}
	}
	for _, to := range targets {
		delete(e.in[to], state)
	}
	e.in[state], e.out[state] = nil, nil
	e.left = slices.DeleteFunc(e.left, func(s int) bool { return s == state })
}
