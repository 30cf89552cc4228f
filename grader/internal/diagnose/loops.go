package diagnose

import "rexgrade/grader/regex"

// commonBounds are those of *, + and ?.
var commonBounds = [...][2]int32{{0, regex.Unbounded}, {1, regex.Unbounded}, {0, 1}}

// firstLoop gives a loop to a part that has none.
func (e *editor) firstLoop(s *site) {
	ofStar, ofOption := faultRepetition, faultRepetition
	if s.parent != nil && s.parent.op == regex.OpUnion { // the union lacks ε, which is no fault of this branch
		ofOption = faultCase
		if missed := e.trial.Missed; len(missed) == 1 && len(missed[0]) == 0 {
			ofStar = faultCase
		}
	}
	e.newLoops([]*node{&s.self}, costOfChange, ofStar, ofOption)
}

// newLoops give the parts of the current place a *, a + or a ?. One pass screens all three.
func (e *editor) newLoops(parts []*node, cost int32, ofStar, ofOption fault) {
	t, on := e.trial, &e.trial.sheet
	if cost > t.mostGrowth {
		return
	}
	body := func() *node {
		if len(parts) == 1 {
			return parts[0]
		}
		return e.concat(parts...)
	}
	t.steps -= editSteps
	once := t.at.last().ends
	skipped, repeated := on.words(t.from.and(t.to)), on.words(on.turns(body(), once, once.without(t.from)).and(t.to))
	faults := [...]fault{ofStar, faultRepetition, ofOption}
	for i, added := range [...]positions{skipped.or(repeated), repeated, skipped} {
		if t.screenGrowth(added, cost) {
			e.offerScreened(e.loop(body(), commonBounds[i][0], commonBounds[i][1]), added.or(t.through), cost, faults[i])
		}
	}
	e.forget()
}

// otherBounds drop a loop, or change how often it turns.
func (e *editor) otherBounds(n *node) {
	body, isCounted := n.kids[0], true
	e.offer(e.concat(body), costOfChange, faultRepetition)
	for _, b := range commonBounds {
		if n.isBounded(b[0], b[1]) {
			isCounted = false
		} else {
			e.offer(e.loop(body, b[0], b[1]), costOfChange, faultRepetition)
		}
	}
	if n.least > 1 {
		e.offer(e.star(n), costOfChange, faultRepetition)
		e.offer(e.loop(n, 0, 1), costOfChange, faultRepetition)
	}
	if !isCounted {
		return
	}
	for _, by := range [...]int32{-1, 1} {
		if n.least+by >= 0 && (n.most == regex.Unbounded || n.least+by <= n.most) {
			e.offer(e.loop(body, n.least+by, n.most), costOfChange, faultRepetition)
		}
		if n.most != regex.Unbounded && n.most+by > 0 {
			e.offer(e.loop(body, min(n.least, n.most+by), n.most+by), costOfChange, faultRepetition)
		}
	}
	if n.least == n.most {
		e.offer(e.loop(body, n.least+1, n.most+1), costOfChange, faultRepetition)
	}
	e.offer(e.loop(body, n.least, regex.Unbounded), costOfChange, faultRepetition)
}
