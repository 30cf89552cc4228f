package document

import (
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/diagram"
)

// A tikzPicture is what a picture draws.
type tikzPicture struct {
	texInput
	reader *latexReader
	// scopes has the options of the picture and of each open scope, with those around them.
	scopes []tikzOptions

	nodes   []*tikzNode // but for the labels of lines
	named   map[string]*tikzNode
	lines   []*tikzLine
	circles []tikzCircle
	doubts  []string
}

// A tikzNode is a node or a named coordinate.
type tikzNode struct {
	name    string
	text    []texToken
	options tikzOptions
	// at is in centimetres with y growing upwards, or nil if it is not understood.
	at   *diagram.Point
	line int32
	// after is the line that was drawn last before it, or nil.
	after *tikzLine
}

// A tikzPlace is a point of a path. It has a node if it names one.
type tikzPlace struct {
	node *tikzNode
	at   *diagram.Point
	// unknown is the name in it, if no node has that name.
	unknown string
}

// A tikzLine is an edge, or a stretch of a path from one node or end to the next.
type tikzLine struct {
	from, to tikzPlace
	options  tikzOptions
	labels   [][]texToken
	// tip is the first corner of a triangle that was filled after it, as an arrowhead, or nil.
	tip  *diagram.Point
	line int32
}

type tikzCircle struct {
	centre diagram.Point
	radius float64
}

func readTikZ(r *latexReader, tokens []texToken) *tikzPicture {
	p := &tikzPicture{reader: r, named: map[string]*tikzNode{}}
	for i := range tokens {
		if tokens[i].kind == texBlankLine {
			tokens[i].kind = texSpace
		}
	}
	p.push(tokens...)
	p.scopes = []tikzOptions{slices.Concat(r.style(tikzGlobalStyle), r.style("every picture"), p.options())}
	for p.more() {
		p.statement(p.word())
	}
	return p
}

// more pays for the work so far, and reports whether there is input left to read.
func (p *tikzPicture) more() bool {
	p.drop(p.spaces())
	p.reader.spend(latexSetSteps + p.steps/latexLooksPerStep)
	p.steps = 0
	return len(p.stack) > 0 && p.reader.err == nil
}

// word takes one token, or a run of letters as one.
func (p *tikzPicture) word() texToken {
	t := p.next()
	isLetter := func(t texToken) bool { return t.kind == texCharacter && texIsLetter(rune(t.text[0])) }
	for n := 0; isLetter(t) && isLetter(p.at(0)) && !tikzOperations[t.text] && n < latexMaxName; n++ {
		t.text += p.next().text
	}
	return t
}

var tikzOperations = texSet("node edge to coordinate circle arc at")

func (p *tikzPicture) doubt(line int32, format string, args ...any) {
	const most = 3
	doubt := fmt.Sprintf("on line %d, ", line) + fmt.Sprintf(format, args...)
	switch {
	case slices.Contains(p.doubts, doubt):
	case len(p.doubts) < most:
		p.doubts = append(p.doubts, doubt)
	case len(p.doubts) == most:
		p.doubts = append(p.doubts, "there is more in the picture that is not understood")
	}
}

func (p *tikzPicture) notUnderstood(t texToken) {
	p.doubt(t.line, "%.30s is not understood, and is ignored", t.text)
}

// options takes every list of options that comes next.
func (p *tikzPicture) options() (options tikzOptions) {
	for {
		tokens, found := p.option()
		if !found {
			return options
		}
		options = append(options, p.reader.resolve(tokens)...)
	}
}

// joined returns lists of options as one, and pays for that.
func (p *tikzPicture) joined(lists ...tikzOptions) tikzOptions {
	all := slices.Concat(lists...)
	p.reader.spend(len(all))
	return all
}

func (p *tikzPicture) scope() tikzOptions { return p.scopes[len(p.scopes)-1] }

func (p *tikzPicture) statement(t texToken) {
	shape, isSilent := texSilent[t.text]
	if !isSilent {
		shape, isSilent = latexSilent[t.text]
	}
	_, isDeclaration := texDeclarations[t.text]
	switch {
	case t.is(`\node`), t.is(`\coordinate`):
		p.push(texToken{kind: texCharacter, text: t.text[1:], line: t.line})
		p.path(t)
	case t.is(`\path`), t.is(`\draw`), t.is(`\fill`), t.is(`\filldraw`):
		p.path(t)
	case t.is(`\clip`), t.is(`\useasboundingbox`):
		p.drop(p.find(";", len(p.stack)) + 1)
	case t.is(`\matrix`):
		if p.options().has("matrix of nodes", "matrix of math nodes") {
			p.notUnderstood(t)
		}
		p.parenthesised()
	case t.is(`\begin`), t.is("{"):
		if t.is(`\begin`) && p.texInput.word() == "pgfonlayer" {
			p.argument()
		}
		p.scopes = append(p.scopes, p.joined(p.scope(), p.options()))
	case t.is(`\end`), t.is("}"):
		if t.is(`\end`) {
			p.argument()
		}
		p.scopes = p.scopes[:max(len(p.scopes)-1, 1)]
	case isSilent:
		p.skipArguments(shape)
	case t.is(";"), t.is("&"), t.is(`\&`), t.is(`\\`), t.is(`\par`), isDeclaration:
	default:
		p.notUnderstood(t)
		p.skipUnknown()
	}
}

// skipUnknown drops what follows an unknown command, up to the next command. Braces with paths in them are still read.
func (p *tikzPicture) skipUnknown() {
	for p.more() && p.at(0).kind != texCommand && !p.at(0).is("}") {
		tokens := p.argument()
		if slices.ContainsFunc(tokens, func(t texToken) bool { return tikzStatements[t.text] }) {
			p.push(tokens...)
			return
		}
	}
}

// parenthesised takes the text in round brackets, if they come next.
func (p *tikzPicture) parenthesised() (text string, found bool) {
	if !p.peek().is("(") {
		return "", false
	}
	p.drop(p.spaces())
	for n, depth := 0, 0; n < min(len(p.stack), texMaxOptionTokens) && !p.at(n).is(";"); n++ {
		switch t := p.at(n); {
		case t.is("("):
			depth++
		case t.is(")") && depth == 1:
			return texSource(p.take(n + 1)[1:n]), true
		case t.is(")"):
			depth--
		}
	}
	return "", false
}

// A tikzPath is a path that is being read.
type tikzPath struct {
	*tikzPicture
	command texToken
	own     tikzOptions
	current tikzPlace
	// open is the line that waits for its end, and last is the one that ended last.
	open, last *tikzLine
	isEdge     bool // of the open line, or else of the last one
	isControl  bool // between the dots of .. controls (a) ..
	drawn      []*tikzLine
}

// path reads a path up to its semicolon.
func (p *tikzPicture) path(command texToken) {
	path := tikzPath{tikzPicture: p, command: command, current: tikzPlace{at: &diagram.Point{}}}
	for p.more() && !p.at(0).is(";") {
		if t := p.at(0); t.kind == texCommand && tikzStatements[t.text] {
			p.doubt(command.line, "a path does not end with a semicolon")
			break
		}
		path.step()
	}
	if path.open != nil {
		p.doubt(path.open.line, "an arrow has no end, and is ignored")
	}
	path.finish()
}

var tikzStatements = texSet(`\node \path \draw \fill \filldraw \coordinate \end`)

func (path *tikzPath) step() {
	size := len(path.stack)
	path.own = append(path.own, path.options()...)
	relative := 0
	for path.peek().is("+") {
		path.skip("+")
		relative++
	}
	if text, found := path.parenthesised(); found {
		path.arrive(text, relative > 0)
	}
	if len(path.stack) < size {
		return
	}
	switch t := path.word(); t.text {
	case "node", "coordinate":
		path.node(t)
	case "edge", "to":
		path.begin(t, t.text == "edge")
		path.open.options = path.options()
	case "-", "|", ".":
		path.drop(min(1, strings.Count("-|.", path.at(0).text)))
		path.isControl = false
		if path.open == nil {
			path.begin(t, false)
		}
	case "controls", "and":
		path.isControl = true
	case "circle":
		path.circle(t)
	case "arc":
		path.arc(t)
	case "{", "}", "cycle":
		path.open = nil
	default:
		path.notUnderstood(t)
	}
}

// begin opens a line. A line that has reached no node yet goes on instead.
func (path *tikzPath) begin(t texToken, isEdge bool) {
	if path.open != nil {
		path.doubt(path.open.line, "an arrow has no end, and is ignored")
	}
	if !isEdge && !path.isEdge && path.last != nil && !path.last.to.node.isShape() {
		path.open, path.drawn = path.last, path.drawn[:len(path.drawn)-1]
	} else {
		path.open = &tikzLine{from: path.current, line: t.line}
	}
	path.last, path.isEdge = nil, isEdge
}

func (path *tikzPath) arrive(text string, isRelative bool) {
	if path.isControl {
		return
	}
	place := path.place(text)
	switch {
	case isRelative:
		place = tikzPlace{at: tikzSum(path.current.at, place.at)}
	case text == "":
		place = path.current
	}
	if path.open == nil {
		path.current, path.last = place, nil
		return
	}
	path.end(place)
}

// end ends the open line. An edge leaves the path where it was.
func (path *tikzPath) end(place tikzPlace) {
	path.open.to = place
	if path.isEdge {
		path.open.options = path.joined(tikzOptions{{key: "draw"}}, path.reader.style("every edge"), path.open.options)
	} else {
		path.current = place
	}
	path.drawn, path.last, path.open = append(path.drawn, path.open), path.open, nil
}

// node reads a node. On a line, or just after one, it is that line's label.
func (path *tikzPath) node(t texToken) {
	n, at := &tikzNode{line: t.line}, path.current.at
	for size := -1; size != len(path.stack) && path.more(); {
		size = len(path.stack)
		n.options = append(n.options, path.options()...)
		if name, found := path.parenthesised(); found && n.name == "" {
			n.name = name
		} else if found { // After a coordinate, this is the path's next point.
			path.push(latexTokens("(" + name + ")")...)
			break
		}
		if start := path.spaces(); path.at(start).is("a") && path.at(start+1).is("t") {
			path.drop(start + len("at"))
			text, _ := path.parenthesised()
			at = path.place(text).at
		}
	}
	if t.text == "node" && path.peek().is("{") {
		n.text = path.argument()
	} else if t.text == "node" {
		path.doubt(t.line, "a node has no text in braces")
	}
	line := path.open
	if line == nil {
		line = path.last
	}
	if line != nil && !n.options.has(tikzStateKeys...) {
		line.labels = append(line.labels, n.text)
		return
	}
	if t.text == "node" {
		n.options = path.joined(path.reader.style("every node"), path.own, n.options)
	}
	if n.options.has(tikzStateKeys...) {
		n.options = path.joined(path.reader.style("every state"), n.options)
	}
	path.add(n, at)
	if path.command.is(`\node`) || path.peek().is("e") && n.isShape() {
		path.current, path.last = tikzPlace{node: n, at: n.at}, nil
	}
}

func (p *tikzPicture) add(n *tikzNode, at *diagram.Point) {
	if name := n.options.value("name"); name != "" {
		n.name = name
	}
	n.at = p.position(n.options, at)
	if len(p.lines) > 0 {
		n.after = p.lines[len(p.lines)-1]
	}
	p.nodes, p.named[n.name] = append(p.nodes, n), n
	if alias := n.options.value("alias"); alias != "" {
		p.named[alias] = n
	}
}

// finish gives the path's lines their options and the labels among those, and adds them to the picture.
func (path *tikzPath) finish() {
	if path.command.is(`\fill`) && len(path.drawn) == 1 && len(path.lines) > 0 {
		if last := path.lines[len(path.lines)-1]; last.tip == nil && path.drawn[0].from.node == nil {
			last.tip = path.drawn[0].from.at
			return
		}
	}
	for _, line := range path.drawn {
		for _, o := range line.options {
			switch o.key {
			case tikzQuoted, "edge label", "edge label'":
				line.labels = append(line.labels, o.value)
			case "edge node":
				start := slices.IndexFunc(o.value, func(t texToken) bool { return t.is("{") })
				line.labels = append(line.labels, tikzUnbraced(o.value[max(start, 0):]))
			}
		}
		inherited := path.joined(path.scope(), path.reader.style("every path"))
		if !path.command.is(`\path`) && !path.command.is(`\node`) {
			inherited = append(inherited, tikzOption{key: "draw"})
		}
		line.options = path.joined(inherited, path.own, line.options)
		path.lines = append(path.lines, line)
	}
}
