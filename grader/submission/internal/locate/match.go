package locate

import (
	"cmp"
	"slices"
	"strconv"

	"rexgrade/spec"
)

// A scheme is one way of reading a document's numbers as the assignment's. The
// document may have outer numbers that the ids lack, or lack some that they have.
type scheme struct {
	inDocument, inIDs string
	// byOrder is true if a number stands for a letter, a bullet or a name in its position.
	byOrder bool
}

// weight says how likely a scheme is, for each answer that it finds.
func (s scheme) weight() int {
	const exact, reordered, shifted, renumbered = 8, 5, 4, 2
	weight := shifted
	switch {
	case s.inDocument == "" && s.inIDs == "" && !s.byOrder:
		return exact
	case s.inDocument == "" && s.inIDs == "":
		return reordered
	case s.inDocument != "" && s.inIDs != "":
		weight = renumbered
	}
	if s.byOrder {
		weight--
	}
	return weight
}

// A pairing is what a scheme makes of a document.
type pairing struct {
	scheme
	// nodes are by problem. answered counts the problems that have a regexp under one of theirs.
	nodes    map[int][]*node
	answered int
	// first is the position of its first node, which breaks ties.
	first int
}

// match gives the numbered nodes to the problems. The numbering that fits the
// most answers is believed first, so that a stray "1." does not decide anything.
func (f *file) match() {
	if f.topic.Problem >= 0 {
		f.matchWorded(slices.Repeat([]bool{true}, len(f.problems)))
		return
	}
	done := make([]bool, len(f.problems))
	for _, n := range f.nodes {
		isNamed := n.placed == byName || n.placed == byTitle && n.level > 0 && f.paths[n.problem] == nil
		if isNamed && (n.isEntry() && hasOperator(n.opening.rest()) || f.holdsAnswer(n.problem, n)) {
			done[n.problem] = true
		}
	}
	defer f.matchWorded(slices.Clone(done))
	if !slices.Contains(done, false) {
		return
	}
	placed := 0
	for _, p := range f.pairings(done) {
		if f.isFarFetched(p, placed > 0) {
			continue
		}
		for problem := range f.problems {
			if !done[problem] && f.claim(problem, p) {
				done[problem] = true
				placed += p.answered
			}
		}
	}
	f.matchOnlyParts(done)
	f.matchRestartedList()
	f.matchBareLines()
}

// isFarFetched reports a pairing that assumes too much for the answers that it finds.
func (f *file) isFarFetched(p *pairing, afterAnother bool) bool {
	lone := p.answered < 2 && p.scheme != scheme{}
	switch {
	case p.inIDs == "":
		return lone && afterAnother && p.byOrder && p.inDocument != ""
	case lone && (p.byOrder || afterAnother), f.hasNumber(p.inIDs):
		return true
	}
	return p.inDocument != "" && (afterAnother || lone && p.inIDs != spell(f.topic.steps))
}

// hasNumber reports whether a node has a number, so that the parts of that problem would be under it.
func (f *file) hasNumber(number string) bool {
	return slices.ContainsFunc(f.nodes, func(n *node) bool {
		return n.numbering != unnumbered && (senses[n.word] != senseNone || n.level > 0) && spell(n.paths[0]) == number
	})
}

// matchWorded gives "Problem 2" to that problem, for the problems that need no scheme.
func (f *file) matchWorded(settled []bool) {
	for _, n := range f.nodes {
		for _, path := range n.paths {
			if n.problem >= 0 || n.numbering == unnumbered || senses[path[0].word] != senseProblem {
				continue
			}
			if problem := f.withSteps(path); problem >= 0 && settled[problem] {
				n.problem, n.placed = problem, byNumber
			}
		}
	}
}

// claim gives a problem its nodes under a pairing, and reports whether there were any.
func (f *file) claim(problem int, p *pairing) (claimed bool) {
	exact := p.scheme == scheme{}
	if !exact && !f.mayAnswer(problem) {
		return false
	}
	for _, n := range p.nodes[problem] {
		// The parts of one problem's answer are not the answers to others.
		if owner := n.owner(); owner == n || owner != nil && owner.problem != problem && !exact || !exact && !f.holdsAnswer(problem, n) && p.answered < 2 {
			continue
		}
		if f.isStepOfAnswer(n) {
			continue
		}
		n.problem, n.placed, claimed = problem, byPosition, true
		if !p.byOrder && p.inIDs == "" && !n.isRenumbered {
			n.placed = byNumber
		}
	}
	return claimed
}

// isStepOfAnswer reports an item of a list that starts inside a proof, or another answer that is no regexp.
func (f *file) isStepOfAnswer(n *node) bool {
	owner := n.owner()
	if owner == nil || owner.numbering != unnumbered || f.problems[owner.problem].Kind == spec.KindRegexp || n.word != "" {
		return false
	}
	return n.parent.children[0].value == 1
}

// pairings returns each scheme that finds anything, the likeliest first.
func (f *file) pairings(done []bool) []*pairing {
	byScheme := map[scheme]*pairing{}
	for index, n := range f.nodes {
		if n.numbering == unnumbered || n.problem >= 0 {
			continue
		}
		for problem := range f.problems {
			*f.budget -= 4 * len(n.paths)
			if done[problem] || f.spent() {
				continue
			}
			for _, s := range f.schemes(problem, n) {
				if byScheme[s] == nil {
					byScheme[s] = &pairing{scheme: s, nodes: map[int][]*node{}, first: index}
				}
				byScheme[s].nodes[problem] = append(byScheme[s].nodes[problem], n)
			}
		}
	}
	var pairings []*pairing
	for _, p := range byScheme {
		for problem := range f.problems {
			if slices.ContainsFunc(p.nodes[problem], func(n *node) bool { return f.holdsAnswer(problem, n) }) {
				p.answered++
			}
		}
		if (p.answered > 0 || p.scheme == scheme{}) && f.numberingFits(p) {
			pairings = append(pairings, p)
		}
	}
	score := func(p *pairing) int {
		if p.scheme == (scheme{}) && p.answered == 0 {
			return p.weight() - 1 // a label that is there, though blank, outweighs one guess
		}
		return p.answered * p.weight()
	}
	slices.SortFunc(pairings, func(a, b *pairing) int {
		return cmp.Or(score(b)-score(a), b.weight()-a.weight(), a.first-b.first, cmp.Compare(a.inIDs, b.inIDs), cmp.Compare(a.inDocument, b.inDocument))
	})
	return pairings
}

// schemes returns the schemes under which a node is a problem's.
func (f *file) schemes(problem int, n *node) (schemes []scheme) {
	ids, nameless := f.paths[problem], f.paths[problem] == nil
	if nameless {
		ids = [][]step{{{value: problem + 1, text: strconv.Itoa(problem + 1)}}}
	}
	for _, id := range ids {
		for _, path := range n.paths {
			shared, byOrder := 0, nameless
			for ; shared < min(len(id), len(path)); shared++ {
				a, b := id[len(id)-1-shared], path[len(path)-1-shared]
				if a.text != b.text && (a.value != b.value || a.numbering == b.numbering) {
					break
				}
				byOrder = byOrder || a.text != b.text
			}
			s := scheme{spell(path[:len(path)-shared]), spell(id[:len(id)-shared]), byOrder}
			// Bullets alone are too common to number anything, unless the file is a list with one for each problem.
			isWholeList := len(path) == 1 && len(n.parent.children) == len(f.problems) && len(f.problems) > 1
			isPart := senses[n.word] != senseProblem || !byOrder || s.inIDs == ""
			if shared > 0 && (n.numbering != bullets || shared > 1 || isWholeList) && isPart && !slices.Contains(schemes, s) {
				schemes = append(schemes, s)
			}
		}
	}
	return schemes
}

// numberingFits reports whether a list can stand for problems that have names
// and no numbers: it has no more regexps than there are problems, and no item names another problem.
func (f *file) numberingFits(p *pairing) bool {
	for problem, nodes := range p.nodes {
		if f.paths[problem] != nil {
			continue
		}
		for _, sibling := range nodes[0].parent.children {
			if sibling.numbering != nodes[0].numbering {
				continue
			}
			if sibling.problem >= 0 && sibling.problem != sibling.value-1 || sibling.value > len(f.problems) && f.holdsAnswer(problem, sibling) {
				return false
			}
		}
	}
	return true
}

// matchOnlyParts gives "2" to the problem "2b", if that is the only part of it in the assignment.
func (f *file) matchOnlyParts(done []bool) {
	for _, n := range f.nodes {
		if n.numbering == unnumbered || n.owner() != nil || slices.ContainsFunc(n.children, func(child *node) bool { return child.numbering != bullets }) {
			continue
		}
		var parts []int
		for problem, ids := range f.paths {
			if slices.ContainsFunc(ids, func(id []step) bool { return sameSteps(id[:len(id)-1], n.paths[0]) }) {
				parts = append(parts, problem)
			}
		}
		if len(parts) == 1 && !done[parts[0]] && f.holdsAnswer(parts[0], n) {
			n.problem, n.placed = parts[0], byPosition
		}
	}
}

// matchRestartedList gives the answers that follow a list of questions to those
// questions, where the first of them was taken for a part of the last question.
func (f *file) matchRestartedList() {
	for _, n := range f.nodes {
		last := n.parent
		if n.problem >= 0 || n.numbering == unnumbered || n.numbering != last.numbering || n.marks != last.marks || last.problem < 0 {
			continue
		}
		problem := f.withSteps(append(slices.Clip(last.parent.paths[0]), n.step))
		if problem < 0 || problem == last.problem || !f.holdsAnswer(problem, n) {
			continue
		}
		if !slices.ContainsFunc(last.parent.children, func(own *node) bool { return own.problem == problem && f.holdsAnswer(problem, own) }) &&
			slices.ContainsFunc(last.parent.children, func(again *node) bool { return again.problem == last.problem && again.opening.index > n.opening.index }) {
			n.problem, n.placed = problem, byPosition
		}
	}
}

// matchBareLines gives the problems, in their order, the regexps of a file that has one for each and no label at all.
func (f *file) matchBareLines() {
	if len(f.nodes) > 0 || len(f.problems) < 2 || f.role != ForAnswers || f.Program || f.topic.isNarrow() {
		return
	}
	var nodes []*node
	for _, l := range f.lines {
		problem := min(len(nodes), len(f.problems)-1)
		list := f.phrases(problem, l).list
		if l.isComment || !slices.ContainsFunc(list, func(p phrase) bool { return p.hasOperator }) {
			continue
		}
		if p := list[0]; len(list) > 1 || p.position != alone || p.name != "" || p.foreign > 0 || len(f.statement(problem, p).more) > 0 {
			return
		}
		nodes = append(nodes, &node{parent: f.root, opening: l, lines: []*line{l}, paths: f.root.paths, problem: problem, placed: byPosition})
	}
	if len(nodes) != len(f.problems) {
		return
	}
	for _, n := range nodes {
		n.opening.node = n
	}
	f.nodes, f.root.children = nodes, nodes
	f.root.lines = slices.DeleteFunc(f.root.lines, func(l *line) bool { return l.node != f.root })
}

// holdsRegexp reports whether anything under a node has the form of an answer to a problem.
func (f *file) holdsRegexp(problem int, n *node) (holds bool) {
	n.walk(func(l *line) {
		holds = holds || slices.ContainsFunc(f.phrases(problem, l).list, func(p phrase) bool {
			return p.foreign == 0 && !p.isTrivial() && (p.hasOperator || p.position == alone && !p.isWord && l == n.opening)
		})
	})
	return holds
}
