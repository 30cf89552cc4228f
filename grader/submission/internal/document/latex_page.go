package document

import "strings"

// A latexPage is what has been set so far.
type latexPage struct {
	blocks []Block
	block  Block    // the open block, whose text is atoms
	atoms  texAtoms // the text of the open block, or of its last cell
	notes  texAtoms // the footnotes of the open block
	// flushes counts the times that atoms were emptied.
	flushes int

	sectionLevel int // the rank of the last section's heading
	latexProblemCounter
}

// A latexSetting is what a group inherits from those around it.
type latexSetting struct {
	texMode
	solution bool
	oneLine  bool // in a cell, a heading or a label, which no break ends
	level    int  // how many lists are open
	list     *latexList
	table    *latexTable
}

// A latexGroup is an open pair of braces, or an open environment.
type latexGroup struct {
	latexSetting
	environment string
	start       int // the index of its first atom
	flushes     int // the page's, when it opened
	// finish is called when the group closes, with the index of its first atom.
	finish func(start int)
	// hidden are the meanings that macros had before the group redefined them.
	hidden map[string]*latexMacro
}

func (r *latexReader) group() *latexGroup { return &r.groups[len(r.groups)-1] }

// open starts a group and returns it.
func (r *latexReader) open(environment string) *latexGroup {
	if len(r.groups) > latexMaxNesting {
		r.fail(errLaTeXNesting)
	}
	r.groups = append(r.groups, latexGroup{latexSetting: r.group().latexSetting, environment: environment, start: len(r.atoms), flushes: r.flushes})
	return r.group()
}

// openArgument starts a group that holds the next argument.
func (r *latexReader) openArgument() *latexGroup {
	r.pushGroup(r.argument())
	r.drop(1)
	return r.open("")
}

// pushGroup puts tokens in front of the input, in braces that never show.
func (r *latexReader) pushGroup(tokens []texToken) {
	r.push(texToken{kind: texCharacter, text: "}"})
	r.push(tokens...)
	r.push(texToken{kind: texCharacter, text: "{", fromMacro: true})
}

// closeGroups closes groups until so many are left.
func (r *latexReader) closeGroups(left int) {
	for len(r.groups) > left {
		g := *r.group()
		if g.flushes != r.flushes {
			g.start = 0
		}
		if g.finish != nil {
			r.steps += len(r.atoms) - min(g.start, len(r.atoms))
			g.finish(min(g.start, len(r.atoms)))
		}
		for name, macro := range g.hidden {
			r.macros[name] = macro
		}
		r.groups = r.groups[:len(r.groups)-1]
	}
}

// write adds text that comes from the token t.
func (r *latexReader) write(text string, t texToken) { r.atoms.add(r.group().span(text, t)) }

// apart sets tokens on one line of their own, and returns that line.
func (r *latexReader) apart(tokens []texToken) texAtoms {
	stack, atoms, groups := r.stack, r.atoms, len(r.groups)
	r.stack, r.atoms = nil, nil
	r.push(tokens...)
	g := r.open(latexApart)
	g.oneLine, g.table = true, nil
	r.run()
	r.closeGroups(groups)
	line := r.atoms
	r.stack, r.atoms = stack, atoms
	return line
}

// latexApart names the group of apart, which nothing inside it can close.
const latexApart = "{apart}"

// show returns the text that tokens give.
func (r *latexReader) show(tokens ...texToken) string {
	var text strings.Builder
	for _, span := range r.apart(tokens).spans() {
		text.WriteString(span.Text)
	}
	return text.String()
}

// endBlock ends the open block, unless it is an item that still waits for its text.
func (r *latexReader) endBlock() {
	switch {
	case r.group().oneLine:
		r.atoms.breakLine()
	case r.atoms.last().Text != "":
		r.startBlock(Block{})
	}
}

// startBlock ends the open block and opens another.
func (r *latexReader) startBlock(next Block) {
	if r.group().oneLine {
		r.endBlock()
		r.write(next.Label, texToken{line: int32(next.Place.Line)})
		r.write(" ", texToken{line: int32(next.Place.Line)})
		return
	}
	for _, b := range r.atoms.blocks(r.block) {
		r.emit(b)
	}
	for _, note := range r.notes.rows() {
		r.blocks = append(r.blocks, Block{Spans: note, Level: r.group().level, Place: note[0].Place})
	}
	r.block, r.atoms, r.notes = next, r.atoms[:0], nil
	r.flushes++
}

// emit adds a finished block.
func (r *latexReader) emit(b Block) {
	b.Solution = r.group().solution
	if b.Level == 0 {
		b.Level = r.group().level
	}
	if b.Place.Line == 0 && len(b.Spans) > 0 {
		b.Place = b.Spans[0].Place
	}
	r.blocks = append(r.blocks, b)
	r.spend(latexSetSteps)
}

// heading sets a whole heading.
func (r *latexReader) heading(level int, label string, title []texToken, t texToken) {
	atoms := r.apart(title)
	r.startBlock(Block{Kind: Heading, Level: level, Label: label, Place: t.place()})
	r.atoms = append(r.atoms, atoms...)
	r.startBlock(Block{})
}

// listing sets the lines of a verbatim environment.
func (r *latexReader) listing(t texToken) {
	r.startBlock(Block{})
	r.spend(latexSetSteps*strings.Count(t.text, "\n") + len(t.text))
	if r.err != nil {
		return
	}
	for _, b := range texListingLines(t.text, t.place()) {
		if r.group().oneLine {
			r.atoms.add(b.Spans[0])
			r.endBlock()
			continue
		}
		r.emit(b)
	}
}
