package locate

import (
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/spec"
)

const unreadPicture = "there is a picture here, which cannot be read and may hold the answer"

// findOtherKind adds the file's answer to a problem that does not ask for a regexp.
// It returns the choice of a regexp that stands in the place of an automaton, or nil.
func (f *file) findOtherKind(problem int, nodes []*node) *choice {
	lines, kind := f.linesUnder(problem, nodes), f.problems[problem].Kind
	var answer Answer
	switch {
	case kind.IsAutomaton():
		answer = f.automatonIn(problem, lines)
	case kind == spec.KindWords:
		answer = f.wordsIn(problem, lines)
	default:
		answer = f.textIn(lines)
	}
	picture, hasPicture := f.pictureIn(lines)
	if !answer.Blank() {
		if hasPicture {
			picture.EvenIfCorrect = kind == spec.KindManual
			answer.doubt(picture)
		}
		f.add(problem, finding{Answer: answer, standing: f.standingUnder(problem, nodes), from: f, excerpt: Brief(oneLine(answer.Text))})
		return nil
	}
	if hasPicture {
		return nil
	}
	chosen := f.chooseOrTakeAsTyped(problem, nodes)
	if chosen == nil || kind == spec.KindManual || !chosen.best.isEntry && !chosen.best.marked && (chosen.best.position != alone || !chosen.best.hasOperator || chosen.best.foreign > 0) {
		return nil
	}
	return chosen
}

// linesUnder returns the lines under a problem's nodes, or those of a file that is about the problem alone.
func (f *file) linesUnder(problem int, nodes []*node) (lines []*line) {
	if f.topic.Problem == problem || len(f.problems) == 1 && len(nodes) == 0 && f.role != Aside && f.mayAnswer(problem) {
		nodes = append([]*node{f.root}, nodes...)
	}
	for _, n := range nodes {
		n.walk(func(l *line) { lines = append(lines, l) })
	}
	*f.budget -= lineSteps * len(lines)
	slices.SortFunc(lines, func(a, b *line) int { return a.index - b.index })
	return slices.Compact(lines)
}

func (f *file) standingUnder(problem int, nodes []*node) standing {
	switch {
	case f.role == Readme:
		return inReadme
	case f.Inferred:
		return inferred
	case f.topic.Problem == problem && f.topic.isExact, slices.ContainsFunc(nodes, (*node).isEntry):
		return entered
	case f.topic.Problem == problem, slices.ContainsFunc(nodes, func(n *node) bool { return n.placed >= byNumber }):
		return labelled
	}
	return unlabelled
}

func (f *file) pictureIn(lines []*line) (Doubt, bool) {
	for _, l := range lines {
		if at := strings.Index(l.text, document.Unread); at >= 0 {
			return f.doubt(unreadPicture, stretch{l, at, at}), true
		}
	}
	return Doubt{}, false
}

// doubtPosition notes that no label names the problem of an answer that starts at a stretch.
func (f *file) doubtPosition(answer *Answer, at stretch) {
	if owner := at.line.node.owner(); owner != nil && owner.placed == byPosition {
		answer.doubt(f.doubt("this was taken as the answer by its position alone, as no label names the problem", at))
	}
}

// holdsAnswer reports whether anything under a node has the form of an answer to a problem.
func (f *file) holdsAnswer(problem int, n *node) (holds bool) {
	kind := f.problems[problem].Kind
	if kind == spec.KindRegexp {
		return f.holdsRegexp(problem, n)
	}
	n.walk(func(l *line) {
		switch {
		case holds:
		case kind.IsAutomaton():
			holds = l.says&diagram.LineMove != 0 || l.isWholeAutomaton || strings.Contains(l.text, document.Unread)
		case kind == spec.KindWords:
			holds = f.listsIn(problem, l) != nil
		default:
			holds = f.ownText(l).text() != ""
		}
	})
	return holds || kind.IsAutomaton() && f.holdsRegexp(problem, n)
}

// ownText returns a line without the label of its problem. It is empty for a comment, and for the rest of the problem's heading.
func (f *file) ownText(l *line) stretch {
	opens := l.node.opening == l && l.node.problem >= 0
	switch {
	case l.isComment, opens && l.block.Kind == document.Heading:
		return stretch{l, len(l.text), len(l.text)}
	case opens:
		return l.between(l.body, len(l.text))
	}
	return l.between(0, len(l.text))
}

// maxManualText is enough of an answer that a person scores to show what it is. They have the file for the rest.
const maxManualText = 4 << 10

// textIn returns all that some lines say.
func (f *file) textIn(lines []*line) (answer Answer) {
	var text strings.Builder
	var last *line
	end := len(lines) // of the lines that are no comments
	for end > 0 && f.ownText(lines[end-1]).text() == "" {
		end--
	}
	for i, l := range lines {
		own := f.ownText(l)
		// Inside a proof, # may be "the number of".
		if l.isComment && last != nil && (i < end || l.depth > l.node.depth()) {
			own = l.between(0, len(l.text))
		}
		switch {
		case own.start == own.end || text.Len() > maxManualText:
			continue
		case last == nil:
			answer.Place = f.place(own)
			f.doubtPosition(&answer, own)
		case last.block == l.block:
			text.WriteString(" | ")
		default:
			text.WriteString("\n")
		}
		if l.block.Kind == document.Item && l.node.problem < 0 && l.block.Label != "" {
			text.WriteString(l.block.Label + " ")
		}
		text.WriteString(strings.ReplaceAll(own.text(), document.Unread, "[picture]"))
		last = l
	}
	for _, l := range lines {
		l.used = true
	}
	if last != nil && last.index+1 < len(f.lines) {
		next := f.lines[last.index+1]
		isRepeated := func(n *node) bool { return n != next.node && n.problem == next.node.problem }
		if next.block.Continues && next.node.problem >= 0 && (next.depth > 0 && next.depth == last.depth || slices.ContainsFunc(f.nodes, isRepeated)) {
			answer.doubt(f.doubt("this line was read as another problem's, but the answer may go on here", stretch{next, 0, 0}))
		}
	}
	answer.Text = text.String()
	if len(answer.Text) > maxManualText {
		answer.Text = strings.ToValidUTF8(answer.Text[:maxManualText], "") + "…"
	}
	return answer
}

func oneLine(text string) string { return strings.ReplaceAll(text, "\n", "; ") }

// pointAtOtherKind adds to a missing answer that is no regexp whatever in the file could be it.
func (f *file) pointAtOtherKind(problem int, missing *Answer) {
	kind := f.problems[problem].Kind
	hasLabel := slices.ContainsFunc(f.nodes, func(n *node) bool { return n.problem == problem })
	var own, elsewhere, picture []Doubt
	for _, l := range f.lines {
		owner, text := l.node.owner(), f.ownText(l)
		isOwn := owner != nil && owner.problem == problem || owner == nil && f.topic.Problem == problem
		isFree := !hasLabel && owner == nil
		if at := strings.Index(l.text, document.Unread); at >= 0 && (isOwn || isFree) && picture == nil {
			picture = []Doubt{f.doubt(unreadPicture, stretch{l, at, at})}
		}
		if strings.Trim(text.text(), document.Unread+" ") == "" || l.used && !isOwn || f.spent() {
			continue
		}
		couldBe := kind.IsAutomaton() && (l.says&(diagram.LineMove|ofTable) != 0 || l.isWholeAutomaton) ||
			kind == spec.KindWords && f.listsIn(problem, l) != nil ||
			kind == spec.KindManual && isFree && l.block.Kind != document.Heading && len(strings.Fields(text.text())) > minSentence
		switch reason := "%s was not graded, and may be the answer"; {
		case (isOwn || kind.IsAutomaton() && f.hangsFromLabel(problem, l)) && own == nil:
			own = []Doubt{f.doubt(fmt.Sprintf(reason, Brief(oneLine(text.text()))), text)}
		case couldBe && elsewhere == nil:
			elsewhere = []Doubt{f.doubt(fmt.Sprintf(reason, Brief(oneLine(text.text()))), text)}
		}
	}
	for _, d := range slices.Concat(picture, own, elsewhere) {
		missing.doubt(d)
	}
}

// hangsFromLabel reports a line that is indented right below a problem's label, and was taken for a label itself.
// The header of a table of states can be.
func (f *file) hangsFromLabel(problem int, l *line) bool {
	if l.index == 0 {
		return false
	}
	above := f.lines[l.index-1]
	return above.node.problem == problem && above.node.opening == above && l.depth > above.depth
}

// minSentence is the most words of a line that is no student's argument, such as their name.
const minSentence = 5
