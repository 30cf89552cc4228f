package diagnose

import (
	"rexgrade/grader/regex"
)

// A fault is what an edit mends.
type fault uint8

const (
	faultRepetition fault = iota // how often a part may come
	faultSymbol
	faultSurplus // a part that should not be there
	faultGap     // a part that is missing beside another
	faultCase    // a missing branch
	faultGrouping
	faultOrder
	faultPart // another part is needed in this one's place
	faultNotation
)

// The costs of edits. Those that real students often need are the cheapest, so that the cheapest repair is the most natural.
const (
	costOfReading = 8
	// costOfChange is the unit: that of adding, dropping or changing a *, + or ?.
	costOfChange                                          = 10
	costOfDrop, costOfSymbol, costOfBrackets, costOfOrder = 9, 11, 12, 14
	// costOfRebuilding is that of an edit that changes what the parts are.
	costOfRebuilding = 19
	// Each symbol or operator past the first adds to an edit's cost. To strike it out is less than to write it.
	costPerDropped, costPerWritten = 3, 7
	// costOfStar is what it adds to star a new part.
	costOfStar = 4
)

// longestRun is the most neighbours that one edit takes together.
const longestRun = 5

// The nodes that stand in for a part that is dropped from a concatenation, and from a union.
var emptyWord, noWord = &node{op: regex.OpEmpty, size: 1}, &node{op: regex.OpNull, size: 1}

// A place is one site, or several neighbours under one parent.
type place []*site

func (p place) first() *site { return p[0] }
func (p place) last() *site  { return p[len(p)-1] }

func (p place) size() (size int32) {
	for _, s := range p {
		size += s.self.size
	}
	return size
}

// An editor lists the edits of a document.
type editor struct {
	*stock
	scratch
	// trial is told of each place, and then of each edit there.
	trial *trial
	// focus is the part of the place that the edit is about, if that is not all of it.
	focus Span
}

// offer tries an edit of the current place.
func (e *editor) offer(with *node, cost int32, f fault) {
	if t := e.trial; cost <= t.mostCost {
		if through := t.passingThrough(with); t.screen(through, cost) {
			t.try(with, through, cost, f)
		}
	}
	e.forget()
}

// offerGrowth is offer for an edit that keeps all the words of the place, which is quicker to rule out.
func (e *editor) offerGrowth(with *node, cost int32, f fault) {
	if t := e.trial; cost <= t.mostGrowth {
		if through := t.passingThrough(with); t.screenGrowth(through, cost) {
			t.try(with, through, cost, f)
		}
	}
	e.forget()
}

// offerScreened is offer for an edit that has passed its screen with some words.
func (e *editor) offerScreened(with *node, through positions, cost int32, f fault) {
	e.trial.try(with, through, cost, f)
	e.forget()
}

// forget ends an edit.
func (e *editor) forget() {
	e.reset()
	e.focus = Span{}
}

// editsAt lists the edits of a site, and of runs of its kids.
func (e *editor) editsAt(at place) {
	s := at.first()
	if !e.trial.enter(at) {
		return
	}
	e.drop(at)
	if s.isLoop() {
		e.otherBounds(&s.self)
	} else {
		e.firstLoop(s)
	}
	e.replacements(&s.self)
	e.insertions(s)
	switch {
	case s.isLoop():
		e.narrowScope(&s.self)
		e.blocks(&s.self)
	case s.op == regex.OpUnion:
		e.flatten(s)
		e.shareEnds(&s.self)
	case s.op == regex.OpConcat:
		e.split(&s.self)
	}
	for from := 0; !s.isLoop() && from < len(s.below); from++ {
		for to := from + 2; to <= min(len(s.below), from+longestRun); to++ {
			run := place(s.below[from:to])
			if s.op == regex.OpUnion && len(run) > 2 || !e.trial.enter(run) {
				continue
			}
			if s.op == regex.OpUnion {
				e.branchEdits(&run[0].self, &run[1].self)
			} else {
				e.runEdits(run)
			}
		}
	}
}

func dropping(size int32) int32 { return costPerDropped * min(size-1, 8) }
func writing(n *node) int32     { return costOfSymbol + costPerWritten*(n.size-1) }

func (e *editor) drop(at place) {
	switch parent := at.first().parent; {
	case parent == nil || len(at) == len(parent.kids):
	case parent.op == regex.OpConcat:
		e.offer(emptyWord, costOfDrop+dropping(at.size()), faultSurplus)
	case parent.op == regex.OpUnion:
		e.offer(noWord, costOfDrop+dropping(at.size()), faultSurplus)
	}
}

// replacements put something from the stock in the place of a small part.
func (e *editor) replacements(n *node) {
	const small = 5
	if n.size > small {
		return
	}
	f := faultPart
	if n.size == 1 {
		f = faultSymbol
	}
	if costOfSymbol+dropping(n.size) > e.trial.mostCost {
		return
	}
	for _, symbol := range e.symbols {
		if symbol.set != n.set {
			e.offer(symbol, costOfSymbol+dropping(n.size), f)
		}
		if n.size > 1 {
			e.offer(e.star(symbol), costOfSymbol+costOfStar+dropping(n.size), faultPart)
		}
	}
	if n.size == 1 && n.op != regex.OpEmpty {
		e.offer(e.concat(emptyWord), costOfOrder, faultSymbol)
	}
	for _, part := range e.parts {
		if cost := writing(part) + dropping(n.size); cost <= e.trial.mostCost {
			e.offer(part, cost, faultPart)
		}
	}
}

// narrowScope makes a loop over a group a loop over its first or last part, or over each branch.
func (e *editor) narrowScope(n *node) {
	body := n.kids[0]
	if body.op != regex.OpConcat && body.op != regex.OpUnion {
		return
	}
	last := len(body.kids) - 1
	e.offer(e.join(body.op, e.join(body.op, body.kids[:last]...), e.loop(body.kids[last], n.least, n.most)), costOfBrackets, faultGrouping)
	e.offer(e.join(body.op, e.loop(body.kids[0], n.least, n.most), e.join(body.op, body.kids[1:]...)), costOfBrackets, faultGrouping)
}

// blocks make a loop over single symbols take them two, three or four at a time.
func (e *editor) blocks(n *node) {
	symbol := n.kids[0]
	block := [...]*node{symbol, symbol, symbol, symbol}
	for length := 2; symbol.set != 0 && length <= len(block); length++ {
		e.offer(e.loop(e.concat(block[:length]...), n.least, n.most), costOfSymbol+costPerDropped*int32(length-2), faultPart)
	}
}

// split cuts a concatenation into two branches.
func (e *editor) split(n *node) {
	for i := 1; i < len(n.kids); i++ {
		e.focus = Span{n.kids[i-1].Start, n.kids[i].End}
		e.offer(e.union(e.concat(n.kids[:i]...), e.concat(n.kids[i:]...)), costOfRebuilding, faultGrouping)
		if sign := n.kids[i-1]; sign.isBounded(1, regex.Unbounded) { // + may have been meant as union
			left := e.concat(e.concat(n.kids[:i-1]...), sign.kids[0])
			if i == 1 {
				left = sign.kids[0]
			}
			e.focus = Span{sign.Start, n.kids[i].End}
			e.offer(e.union(left, e.concat(n.kids[i:]...)), costOfChange, faultGrouping)
		}
	}
}

// flatten writes the branches of a union one after another, or repeats them together where each repeats alone.
func (e *editor) flatten(s *site) {
	var few [8]*node
	bodies, loops := few[:0], 0
	for _, kid := range s.kids {
		if kid.isLoop() {
			kid, loops = kid.kids[0], loops+1
		}
		bodies = append(bodies, kid)
	}
	if loops > 0 {
		e.offerGrowth(e.star(e.union(bodies...)), costOfBrackets, faultGrouping)
		e.offer(e.loop(e.union(bodies...), 1, regex.Unbounded), costOfRebuilding, faultGrouping)
	}
	if len(s.kids) > 2 {
		e.offer(e.concat(s.kids...), costOfBrackets*int32(len(s.kids)-1), faultGrouping)
	}
}

// shareEnds gives all of several branches the start of the first one, or the end of the last, as if their brackets were forgotten.
func (e *editor) shareEnds(n *node) {
	last := len(n.kids) - 1
	if first := n.kids[0]; last > 1 && first.op == regex.OpConcat {
		for i := max(len(first.kids)-longestRun, 1); i < len(first.kids); i++ {
			e.focus = Span{first.kids[i].Start, n.kids[last].End}
			e.offer(e.concat(e.concat(first.kids[:i]...), e.union(e.concat(first.kids[i:]...), e.union(n.kids[1:]...))), costOfBrackets, faultGrouping)
		}
	}
	if end := n.kids[last]; last > 1 && end.op == regex.OpConcat {
		for i := 1; i < min(len(end.kids), longestRun+1); i++ {
			e.focus = Span{n.kids[0].Start, end.kids[i-1].End}
			e.offer(e.concat(e.union(e.union(n.kids[:last]...), e.concat(end.kids[:i]...)), e.concat(end.kids[i:]...)), costOfBrackets, faultGrouping)
		}
	}
}

// factors returns the parts of a concatenation, or else the node alone.
func factors(n *node, room *[1]*node) []*node {
	if n.op == regex.OpConcat {
		return n.kids
	}
	room[0] = n
	return room[:]
}

// branchEdits join two neighbouring branches, or bracket the sign between them with less of each.
func (e *editor) branchEdits(a, b *node) {
	e.offer(e.concat(a, b), costOfBrackets, faultGrouping)
	var roomA, roomB [1]*node
	left, right := factors(a, &roomA), factors(b, &roomB)
	for i := max(len(left)-longestRun, 0); i < len(left); i++ {
		for j := 1; j <= min(len(right), longestRun); j++ {
			if i == 0 && j == len(right) {
				continue
			}
			var few [16]*node
			choice := e.union(e.concat(left[i:]...), e.concat(right[:j]...))
			cost := int32(costOfRebuilding)
			if len(left)-i == j {
				cost = costOfBrackets
			}
			e.focus = Span{left[i].Start, right[j-1].End}
			e.offer(e.concat(append(append(append(few[:0], left[:i]...), choice), right[j:]...)...), cost, faultGrouping)
		}
	}
}

// runEdits drop, repeat, swap or unite some neighbours in a concatenation.
func (e *editor) runEdits(run place) {
	var room, bodyRoom [longestRun]*node
	parts, bodies := room[:0], bodyRoom[:0]
	loops := 0
	for _, s := range run {
		body := &s.self
		if body.isLoop() {
			body, loops = body.kids[0], loops+1
		}
		parts, bodies = append(parts, &s.self), append(bodies, body)
	}
	e.drop(run)
	if e.trial.mostCost < costOfBrackets {
		return
	}
	last := len(parts) - 1
	if len(run) < len(run[0].parent.kids) {
		e.newLoops(parts, costOfChange+costOfStar, faultRepetition, faultRepetition)
		e.offer(e.union(parts...), costOfRebuilding*int32(last), faultGrouping)
	}
	if end := parts[last]; end.isLoop() {
		e.offer(e.loop(e.concat(e.concat(parts[:last]...), end.kids[0]), end.least, end.most), costOfBrackets, faultGrouping)
	}
	if loops > 0 {
		e.offerGrowth(e.star(e.union(bodies...)), costOfBrackets*int32(last), faultGrouping)
	}
	e.offer(e.concat(parts[last], e.concat(parts[:last]...)), costOfOrder, faultOrder)
	if last > 1 {
		e.offer(e.concat(e.concat(parts[1:]...), parts[0]), costOfOrder, faultOrder)
	}
}
