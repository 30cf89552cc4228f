package locate

import (
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
)

// A node is a part of a document's outline: the lines from one label to the next of its rank.
type node struct {
	step
	parent   *node
	children []*node
	// opening is the line of its label, and lines are those that belong to no child.
	opening *line
	lines   []*line
	// level is the rank of its heading, or 0 if it has none.
	level int
	// paths are the numbers that the node may go by.
	paths [][]step
	// problem is the one that it answers, or -1.
	problem int
	placed  placement
	// separator is the : or = after a problem's name, or 0.
	separator rune
	// isRenumbered is true if its number is a guess at what its label should have been.
	isRenumbered bool
	// inSolution is true under a line such as "Answers:".
	inSolution bool
}

// A placement is how a node came to be a problem's, from the least sure to the surest.
type placement uint8

const (
	byFile placement = iota
	byPosition
	byTitle
	byNumber
	byName
)

// isEntry reports a node that starts like a line of an answer file, with a name and a : or =.
func (n *node) isEntry() bool { return n.separator != 0 && n.placed == byName }

// isBareTitle reports a node that a title or a question starts in an ordinary line.
func (n *node) isBareTitle() bool {
	return n.placed == byTitle && n.problem >= 0 && n.numbering == unnumbered && n.level == 0
}

// isMajor reports a step such as "Problem 2" or "Answer 2".
func (s step) isMajor() bool {
	sense := senses[s.word]
	return sense == senseProblem || sense == senseAnswer
}

const (
	// maxNodes bounds the work of matching nodes with problems.
	maxNodes = 5000
	// maxOutlineDepth and maxPaths bound the numbers that one node goes by.
	maxOutlineDepth, maxPaths = 12, 6
)

// An outliner puts lines under nodes.
type outliner struct {
	*file
	open  []*node // from the root down
	heads []head
	// weakLabels has each number of a label that counts only beside others like it.
	weakLabels map[weakLabel]bool
	// hasStates is true if a line starts with q0, so that q1 is likely a state too.
	hasStates bool
}

type weakLabel struct {
	word, marks string
	numbering   numbering
	value       int
}

func (s step) weakLabel(offset int) weakLabel {
	return weakLabel{s.word, s.marks, s.numbering, s.value + offset}
}

// outline builds the file's nodes.
func (f *file) outline() {
	f.root = &node{problem: -1, paths: [][]step{nil}}
	if len(f.topic.steps) > 0 {
		f.root.paths = append(f.root.paths, f.topic.steps)
	}
	o := outliner{file: f, open: []*node{f.root}, weakLabels: map[weakLabel]bool{}}
	o.readHeads()
	for i, l := range f.lines {
		l.index = i
		if len(f.nodes) < maxNodes {
			o.enter(l, o.heads[i])
		}
		l.node = o.top()
		l.node.lines = append(l.node.lines, l)
	}
	f.mendNumbers()
}

// readHeads reads the start of each line, and splits a line that holds several labels.
func (o *outliner) readHeads() {
	lines := make([]*line, 0, len(o.lines))
	o.heads = slices.Grow(o.heads, len(o.lines))
	for _, l := range o.lines {
		for l != nil && !o.spent() {
			*o.budget -= lineSteps
			h := o.headOf(l)
			if h.weak || len(h.steps) > 1 {
				o.weakLabels[h.steps[0].weakLabel(0)] = true
			}
			o.hasStates = o.hasStates || len(h.steps) == 1 && h.steps[0].word == "q" && h.steps[0].value == 0
			lines, o.heads = append(lines, l), append(o.heads, h)
			l = o.nextOnLine(l, h)
		}
	}
	o.lines = lines
}

func (o *outliner) top() *node { return o.open[len(o.open)-1] }

// enter opens the nodes that a line starts.
func (o *outliner) enter(l *line, h head) {
	if h.weak && !o.confirms(l, h) || len(h.steps) > 0 && !o.fits(l, h) {
		h.label = label{}
	}
	if h.numeric && !o.isDirect(l, h) {
		h.problem = -1
	}
	isHeading := l.block.Kind == document.Heading
	if above := o.top().opening; above != nil && above.labelAfter > 0 {
		o.open = o.open[:len(o.open)-1] // a name after a regexp is about that line alone
	}
	switch {
	case isHeading && l.block.Level >= document.FunctionLevel && l.rest() == "":
		o.closeHeading(l.block.Level, step{})
	case isHeading && len(h.steps) == 0 && h.problem < 0 && o.continuesHeading(l):
	case h.problem >= 0 && (h.numeric || len(h.steps) == 0):
		o.closeForName(l)
		o.push(l, step{})
	case len(h.steps) > 0:
		o.enterSteps(l, h)
	case isHeading && !isAnswerMark(l.text) && !o.onlyLooksLikeHeading(l):
		o.closeHeading(l.block.Level, step{})
		o.push(l, step{})
	case h.isBullet:
		o.enterBullet(l)
	case l.hasNoLabel || l.isOfAutomaton():
	case o.top().isEntry() && l.depth <= o.top().opening.depth && o.isOtherEntry(l), l.column == 1 && o.top().opening != nil && o.top().opening.column > 0:
		o.open = o.open[:len(o.open)-1]
	}
	if h.problem >= 0 {
		n := o.top()
		n.problem, n.separator, n.placed = h.problem, h.separator, byTitle
		if h.sure && !l.isComment {
			n.placed = byName
		}
		l.body = h.body
	}
}

// continuesHeading reports the later lines of a heading that a page has broken.
func (o *outliner) continuesHeading(l *line) bool {
	if !o.Inferred || l.index == 0 {
		return false
	}
	return o.lines[l.index-1].block.Kind == document.Heading && o.top().numbering != unnumbered
}

// onlyLooksLikeHeading reports an answer that is set in large or bold type.
func (o *outliner) onlyLooksLikeHeading(l *line) bool {
	above := o.top().opening
	return above != nil && (hasOperator(l.text) && strings.Count(l.rest(), " ") < 3 || o.Inferred && o.top().level == 0 && l.depth >= above.depth)
}

// points is what a question is worth, as in "(10 points)".
var points = lazy.Regexp(`^[(\[]\d+(?:[.,]\d+)? ?(?:[pP]\pL*|[mM]arks?|%|分|балл\pL*)\.?[)\]][.:]?`)

// enterSteps opens a node for each step of a label.
func (o *outliner) enterSteps(l *line, h head) {
	steps := slices.Clone(h.steps)
	for i := range steps {
		o.tellRomanFromLetter(&steps[i], l)
	}
	if l.block.Kind == document.Heading {
		o.closeHeading(l.block.Level, steps[0])
	}
	steps = steps[o.closeFor(l, h, steps):]
	for _, s := range steps {
		o.push(l, s)
	}
	if n := o.top(); h.other != nil {
		n.paths = append(n.paths, h.other)
	}
	after := l.skipBlanks(len(l.text) - len(strings.TrimLeft(l.text[h.end():], "]")))
	if strings.HasPrefix(l.text[l.body:], "*") || strings.HasPrefix(l.text[l.body:], "_") {
		after = l.skipBlanks(len(l.text) - len(strings.TrimLeft(l.text[after:], "*_:.")))
	}
	after = l.skipBlanks(after + len(points().FindString(l.text[after:min(len(l.text), after+maxLabel)])))
	for _, mark := range [...]string{":- ", "- "} {
		if strings.HasPrefix(l.text[after:], mark) && strings.Contains(l.text[h.end()-1:after+1], ":") {
			after = l.skipBlanks(after + len(mark))
		}
	}
	// In "R1 = …" the label is also the name of a part.
	if !l.isComment && (!strings.HasPrefix(l.text[after:], "=") || h.steps[0].word == "") {
		l.body = after
	}
}

func (o *outliner) push(l *line, s step) {
	if len(o.open) > maxOutlineDepth {
		o.open = o.open[:maxOutlineDepth]
	}
	parent := o.top()
	n := &node{step: s, parent: parent, opening: l, problem: -1, paths: parent.paths, inSolution: parent.inSolution}
	if l.block.Kind == document.Heading {
		n.level = max(l.block.Level, 1)
	}
	if s.numbering != unnumbered {
		n.paths = nil
		outer := parent.paths[:min(len(parent.paths), maxPaths)]
		if s.isMajor() && outer[0] == nil {
			outer = outer[:1] // "Problem 2" is no part of the number in the file's name
		}
		for _, path := range outer {
			n.paths = append(n.paths, append(slices.Clip(path), s))
		}
		// Bullets below a list that is only typed into a paragraph may be a list of their own.
		if s.numbering == bullets && parent.opening != nil && parent.opening.block.Continues && parent.opening.block.Kind == document.Paragraph {
			n.paths = append(n.paths, append(slices.Clip(parent.parent.paths[0]), s))
		}
		// "Problem 2" is the second problem wherever it stands.
		if senses[s.word] == senseProblem && len(n.paths[0]) > 1 && !strings.HasPrefix(l.text[l.skipBlanks(s.end):], "=") {
			n.paths = append(n.paths, []step{s})
		}
	}
	if s.numbering != unnumbered && len(parent.children) > 0 && s.value > 1 {
		n.inSolution = parent.children[len(parent.children)-1].inSolution
	} else if above := o.lineAbove(l); above != nil && s.value <= 1 && isAnswerMark(above.rest()) {
		n.inSolution = true
	}
	n.inSolution = n.inSolution || senses[s.word] == senseAnswer
	parent.children, o.nodes, o.open = append(parent.children, n), append(o.nodes, n), append(o.open, n)
}

// lineAbove returns the nearest line above that has any text, or nil.
func (f *file) lineAbove(l *line) *line {
	const nearby = 3
	for i := l.index - 1; i >= max(l.index-nearby, 0); i-- {
		if f.lines[i].rest() != "" {
			return f.lines[i]
		}
	}
	return nil
}

// walk calls visit for each line of a node, and of its children that are no problem's themselves, in the file's order.
func (n *node) walk(visit func(*line)) {
	lines := n.lines
	for _, child := range n.children {
		for ; len(lines) > 0 && lines[0].index < child.opening.index; lines = lines[1:] {
			visit(lines[0])
		}
		if child.problem < 0 {
			child.walk(visit)
		}
	}
	for _, l := range lines {
		visit(l)
	}
}

// depth is how far the node's label is indented.
func (n *node) depth() int {
	if n.opening == nil {
		return 0
	}
	return n.opening.depth
}

// owner returns the nearest node from this one up that is a problem's, or nil.
func (n *node) owner() *node {
	for n != nil && n.problem < 0 {
		n = n.parent
	}
	return n
}
