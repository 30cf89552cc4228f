package diagnose

import "rexgrade/grader/regex"

// A gap is a side of a part at which something may be put in, or a branch beside it.
type gap struct {
	// What is put in starts at the positions in from, and must end at those in to.
	from, to positions
	// join returns the part with something put in.
	join func(e *editor, part, added *node) *node
	// isBranch is true if the part stays as a choice beside what is put in.
	isBranch bool
}

func joinBranch(e *editor, part, added *node) *node { return e.union(part, added) }
func joinAfter(e *editor, part, added *node) *node  { return e.concat(part, added) }
func joinBefore(e *editor, part, added *node) *node { return e.concat(added, part) }

// gapsAt appends the gaps of a site. Each gap of a regexp, and each union, is reached from one site.
func (e *editor) gapsAt(s *site, gaps []gap) []gap {
	t, n := e.trial, &s.self
	inside := func(op regex.Op) bool { return s.parent != nil && s.parent.op == op }
	if n.op != regex.OpUnion && (!inside(regex.OpUnion) || s.index == len(s.parent.kids)-1) {
		gaps = append(gaps, gap{t.from, t.to, joinBranch, true})
	}
	if n.op == regex.OpConcat && (n.binds != bindsAtom || !inside(regex.OpConcat)) {
		return gaps
	}
	gaps = append(gaps, gap{s.ends, t.to, joinAfter, false})
	if !inside(regex.OpConcat) || s.index == 0 {
		gaps = append(gaps, gap{t.from, t.sheet.starts(n, t.to), joinBefore, false})
	}
	return gaps
}

// insertions put something from the stock beside a part, starred, optional or plain, or in a branch of its own.
// They are most of all edits, so each is screened on the gap alone before its tree is made.
func (e *editor) insertions(s *site) {
	var few [3]gap
	gaps := e.gapsAt(s, few[:0])
	for _, list := range [...][]*node{e.symbols, e.parts} {
		for _, p := range list {
			for i := 0; i < len(gaps) && writing(p) <= e.trial.mostCost; i++ {
				e.insert(s, p, &gaps[i])
			}
		}
	}
}

func (e *editor) insert(s *site, p *node, g *gap) {
	t, on, cost, f := e.trial, &e.trial.sheet, writing(p), faultGap
	if g.isBranch {
		cost, f = cost+costPerDropped, faultCase
	}
	mayGrow := cost <= t.mostGrowth
	if g.isBranch && !mayGrow {
		return
	}
	t.steps -= screenSteps
	once := on.ends(p, g.from)
	through := on.words(once.and(g.to))
	switch {
	case g.isBranch && t.screenGrowth(through, cost):
		e.offerScreened(g.join(e, &s.self, p), through.or(t.through), cost, f)
	case !g.isBranch && t.screen(through, cost):
		e.offerScreened(g.join(e, &s.self, p), through, cost, f)
	}
	cost += costOfStar
	if cost > t.mostGrowth || g.isBranch && p.set == 0 {
		return
	}
	if !g.isBranch && s.anchor == s && p.set != 0 && t.screenGrowth(through, cost) {
		e.offerScreened(g.join(e, &s.self, e.loop(p, 0, 1)), through.or(t.through), cost, f)
	}
	if p.isLoop() || !g.isBranch && !once.without(g.from).any() {
		return
	}
	through = on.words(on.turns(p, g.from.or(once), once.without(g.from)).and(g.to))
	if t.screenGrowth(through, cost) {
		e.offerScreened(g.join(e, &s.self, e.star(p)), through.or(t.through), cost, f)
	}
}
