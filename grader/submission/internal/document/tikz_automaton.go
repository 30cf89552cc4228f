package document

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/internal/sketch"
)

// The keys of TikZ's automata library. A file may give them other looks, but they keep their meaning.
var (
	tikzInitialKeys   = []string{"initial", "initial by arrow", "initial by diamond", "initial above", "initial below", "initial left", "initial right"}
	tikzAcceptingKeys = []string{"accepting", "accepting by arrow", "accepting by double", "accepting above", "accepting below", "accepting left", "accepting right"}
	tikzStateKeys     = slices.Concat([]string{"state", "state with output", "state without output"}, tikzInitialKeys, tikzAcceptingKeys)
)

func (options tikzOptions) isDrawn() bool {
	return options.has("draw") && options.value("draw") != "none"
}

// isShape reports whether a node looks like a state.
func (n *tikzNode) isShape() bool {
	if n == nil || n.options.value("draw") == "none" && !n.options.has("fill") {
		return false
	}
	return n.options.has(tikzStateKeys...) || n.options.isDrawn() && (n.options.has("circle", "ellipse") || n.options.value("shape") == "circle")
}

// A tikzAutomaton is the automaton that a picture shows.
type tikzAutomaton struct {
	*tikzPicture
	sketch.Sketch
	states    []*tikzNode
	positions map[*tikzNode]int
}

// automaton returns the block of the picture, if it shows an automaton. It does if it uses the
// automata library's states, or if it has circles with labelled arrows, and a start arrow or a double circle.
func (p *tikzPicture) automaton(place Place) (block Block, ok bool) {
	usesLibrary := slices.ContainsFunc(p.nodes, func(n *tikzNode) bool { return n.options.has("state", "state with output", "state without output") })
	scale := 1.0
	switch {
	case usesLibrary && len(p.circles) > 0:
		p.doubt(int32(place.Line), "the picture has a circle that is not a node, which is ignored")
	case len(p.circles) > 0 && len(p.circles) <= tikzMaxCircles:
		p.joinByCoordinates()
		if given := tikzLength(p.scopes[0].value("scale")); !math.IsNaN(given) {
			scale = given
		}
	}
	a := tikzAutomaton{tikzPicture: p, positions: map[*tikzNode]int{}}
	for _, n := range p.nodes {
		if n.isShape() {
			a.state(n)
		}
	}
	if len(a.states) == 0 {
		return Block{}, false
	}
	for _, line := range p.lines {
		a.addLine(line)
	}
	if !usesLibrary && (len(a.Arrows) == 0 || !slices.ContainsFunc(a.States, func(s sketch.State) bool { return s.Starts || s.Accepts })) {
		return Block{}, false
	}
	for _, n := range p.nodes {
		if _, isState := a.positions[n]; isState {
			continue
		}
		if text := a.show(n.text); !tikzIsStartText(text) {
			a.doubt(n.line, "the text %.30q is not a state or a label, and is ignored", text)
		}
	}
	return automatonBlock(a.String(), tikzPositions(a.Names(), a.states, scale), a.doubts, place), true
}

func tikzIsStartText(text string) bool {
	return slices.Contains([]string{"", "start", "initial", "init", "begin"}, strings.ToLower(text))
}

// show returns the lines of a node's text.
func (p *tikzPicture) show(tokens []texToken) string {
	if len(tokens) == 0 || p.reader.err != nil {
		return ""
	}
	var text strings.Builder
	for _, a := range p.reader.apart(tikzWithoutLayout(tokens)) {
		switch {
		case a.endRow:
			text.WriteByte('\n')
		case a.Text == `\{` || a.Text == `\}`:
			text.WriteString(a.Text[1:])
		default:
			text.WriteString(a.Text)
		}
	}
	return strings.TrimSpace(text.String())
}

// tikzWithoutLayout drops the tables and commands that only stack the lines of a node's text.
func tikzWithoutLayout(tokens []texToken) (kept []texToken) {
	var in texInput
	in.push(tokens...)
	for len(in.stack) > 0 {
		switch t := in.next(); {
		case t.is(`\begin`) && in.nameAt(0) == "tabular":
			in.skipArguments("{[{")
		case t.is(`\end`) && in.nameAt(0) == "tabular":
			in.argument()
		case t.is(`\substack`):
			in.push(in.argument()...)
		default:
			kept = append(kept, t)
		}
	}
	return kept
}

// state returns a node's position among the states. A state is named as it is shown, or else as the file names it.
func (a *tikzAutomaton) state(n *tikzNode) int {
	const longestName = 60
	if position, known := a.positions[n]; known {
		return position
	}
	name := strings.Join(strings.Fields(a.show(n.text)), " ")
	if name == "" || len(name) > longestName || strings.ContainsAny(name, `\`+Unread) {
		name = n.name
	}
	for _, o := range n.options {
		_, isStyle := a.reader.styles[o.key]
		isUnknown := func(word string) bool { return !tikzLooks[word] && !strings.ContainsAny(word, "!-") }
		if !o.hasValue && !isStyle && slices.ContainsFunc(strings.Fields(o.key), isUnknown) {
			a.doubt(n.line, "the style %.30q is not defined in this file, and is ignored", o.key)
		}
	}
	a.positions[n], a.states = len(a.states), append(a.states, n)
	a.States = append(a.States, sketch.State{
		Name: name, Starts: n.options.has(tikzInitialKeys...), Accepts: n.options.has(tikzAcceptingKeys...) || n.options.has("double", "double distance"),
	})
	return a.positions[n]
}

// tikzOddLabel matches what a move of a pushdown automaton or a Turing machine has, and symbols with only a space between them.
var tikzOddLabel = lazy.Regexp(`.[→↦⟶/;:].|[\pL\pN] +[\pL\pN]`)

func (a *tikzAutomaton) addLine(line *tikzLine) {
	var labels []string
	for _, tokens := range line.labels {
		if text := a.show(tokens); text != "" {
			labels = append(labels, text)
		}
	}
	label, from, to := strings.Join(labels, "\n"), line.from.node, line.to.node
	unknown := cmp.Or(line.from.unknown, line.to.unknown)
	if line.options.has("loop", "loop above", "loop below", "loop left", "loop right") { // TikZ ignores where a loop is said to end.
		if to != nil && to != from {
			a.doubt(line.line, "an arrow to another state has the option loop, so it is drawn and read as a loop")
		}
		to, unknown = from, line.from.unknown
	}
	atStart, atEnd := line.options.heads()
	if atStart && !atEnd {
		from, to = to, from
	}
	isState := func(n *tikzNode) bool { return n.isShape() || n != nil && !tikzIsStartText(a.show(n.text)) }
	switch {
	case !line.options.isDrawn():
		if label != "" {
			a.doubt(line.line, "the text %.30q is on a line that is not drawn, and is ignored", label)
		}
	case unknown != "":
		a.doubt(line.line, "no node is named %.30q, so the arrow is ignored", unknown)
	case to.isShape() && !isState(from) && tikzIsStartText(label):
		a.States[a.state(to)].Starts = true
	case !isState(from) || !isState(to):
		a.doubt(line.line, "a line does not join two states, and is ignored")
	case label == "":
		a.doubt(line.line, "an arrow has no label, and is ignored")
	default:
		a.addMove(line, from, to, label)
		if atStart && atEnd && from != to {
			a.addMove(line, to, from, label)
		}
	}
}

func (a *tikzAutomaton) addMove(line *tikzLine, from, to *tikzNode, label string) {
	const longestLabel = 1000
	if len(label) > longestLabel {
		a.doubt(line.line, "a label is over the limit of %d bytes, and its arrow is ignored", longestLabel)
		return
	}
	for _, n := range []*tikzNode{from, to} {
		if !n.isShape() {
			a.doubt(n.line, "the node %.30q is not drawn as a state, but is read as one", n.name)
		}
	}
	read := sketch.Label(label)
	if tikzOddLabel().MatchString(strings.ReplaceAll(label, " or ", ",")) {
		a.doubt(line.line, "the label %.30q is not a plain list of symbols, and is read as %.40s", label, read)
	}
	a.Arrows = append(a.Arrows, sketch.Arrow{From: a.state(from), To: a.state(to), Label: read})
}
