package document

import (
	"strings"
	"unicode"
)

// write adds text to the open block. The place is that of its first character.
func (r *typstReader) write(text string, at Place, c typstContext) {
	for _, char := range text {
		r.spend(1)
		switch {
		case r.err != nil:
			return
		case char == '\n':
			r.atoms.breakLine()
			at = Place{Line: at.Line + 1}
			continue
		case char == '*':
			r.doubtFont()
		case unicode.IsSpace(char) && char != ' ':
			char, at.Column = ' ', 0
		}
		r.atoms.add(Span{Text: string(char), Style: c.style, Boxed: c.boxed, Place: at})
		at.Column += min(at.Column, 1)
	}
}

// A typstMark is a position on the page.
type typstMark struct{ flushes, atoms int }

func (r *typstReader) mark() typstMark { return typstMark{r.flushes, len(r.atoms)} }

// since returns the atoms of the open block from a mark on.
func (r *typstReader) since(start typstMark) texAtoms {
	if start.flushes != r.flushes {
		start.atoms = 0
	}
	atoms := r.atoms[min(start.atoms, len(r.atoms)):]
	r.source.spend(len(atoms))
	return atoms
}

// closeFont ends a string or a font, which is no group to a reader.
func (r *typstReader) closeFont(start typstMark) {
	if count, _ := r.since(start).operands(); count > 1 {
		r.fontEnd = len(r.atoms)
	}
}

// doubtFont is called before a star or a power.
func (r *typstReader) doubtFont() {
	if r.fontEnd == len(r.atoms) {
		r.atoms.doubt(texFontDoubt)
	}
}

// apart sets nodes on one line of their own, and returns that line.
func (r *typstReader) apart(nodes []*typstNode, c typstContext) texAtoms {
	atoms, fontEnd := r.atoms, r.fontEnd
	r.atoms, r.fontEnd, c.oneLine = nil, 0, true
	r.sequence(nodes, c)
	line := r.atoms
	r.atoms, r.fontEnd = atoms, fontEnd
	r.source.spend(len(line))
	return line
}

// show returns the text that a value gives.
func (r *typstReader) show(v typstValue) string {
	var text strings.Builder
	for _, span := range r.apart([]*typstNode{v.node}, typstContext{scope: v.scope}).spans() {
		text.WriteString(span.Text)
	}
	return text.String()
}

// endBlock ends the open block, unless it is an item that still waits for its text.
func (r *typstReader) endBlock(c typstContext) {
	if r.atoms.last().Text != "" {
		r.startBlock(Block{}, c)
	}
}

// startBlock ends the open block and opens another. Inside a formula or a cell it only breaks the line.
func (r *typstReader) startBlock(next Block, c typstContext) {
	if c.oneLine {
		r.atoms.breakLine()
		r.write(next.Label+" ", Place{Line: next.Place.Line}, c)
		return
	}
	for _, b := range r.atoms.blocks(r.block) {
		r.emit(b, c)
	}
	for _, note := range r.notes.rows() {
		r.emit(Block{Spans: note}, c)
	}
	r.block, r.atoms, r.notes, r.fontEnd = next, r.atoms[:0], nil, 0
	r.flushes++
}

// emit adds a finished block.
func (r *typstReader) emit(b Block, c typstContext) {
	b.Solution = c.solution
	if b.Level == 0 {
		b.Level = c.level
	}
	if b.Place.Line == 0 && len(b.Spans) > 0 {
		b.Place = b.Spans[0].Place
	}
	r.blocks = append(r.blocks, b)
	r.spend(1)
}

// listing sets the lines of a raw block.
func (r *typstReader) listing(n *typstNode, c typstContext) {
	r.startBlock(Block{}, c)
	if c.oneLine {
		c.style = Monospace
		r.write(n.text, n.at, c)
		return
	}
	r.spend(strings.Count(n.text, "\n") + len(n.text)/typstSetSteps)
	if r.err != nil {
		return
	}
	for _, b := range texListingLines(n.text, n.at) {
		r.emit(b, c)
	}
}

// heading sets a whole heading.
func (r *typstReader) heading(b Block, title []*typstNode, c typstContext) {
	atoms := r.apart(title, c)
	r.startBlock(b, c)
	r.atoms = append(r.atoms, atoms...)
	r.startBlock(Block{}, c)
}
