package document

import (
	"fmt"
	"strings"
)

// typstMaxExpansion is how many nodes and characters the variables and functions of a file may give in all.
// A whole homework inside one variable needs some ten thousand.
const typstMaxExpansion = 500_000

// typstSetSteps is the cost of setting one node or character.
const typstSetSteps = 10

var errTypstExpansion = fmt.Errorf("variables and functions expand to more than %d characters", typstMaxExpansion)

// A typstReader runs a Typst file, as far as that decides what its pages say.
type typstReader struct {
	source source
	err    error
	// depth counts the nodes being set, calls those of them that are variables or functions.
	depth, calls, expanded int

	blocks []Block
	block  Block // the open block, whose text is atoms
	atoms  texAtoms
	notes  texAtoms
	// flushes counts the times that atoms were emptied.
	flushes int
	// fontEnd is the number of atoms at the end of the last text or font that looks like a group in the source only.
	fontEnd int

	counters     map[string][]int
	headingLevel int
	latexProblemCounter
}

// A typstContext is what a node inherits from those around and before it.
type typstContext struct {
	texMode
	scope     *typstBinding
	formula   bool
	solution  bool
	statement bool // in a function that sets a problem, whose boxes are not answers
	oneLine   bool // in a cell, a script or a label, which no break ends
	level     int
	numbers   []int // those of the numbered items that it is inside
	// enum and heading are the arguments of the rules that set them, the later ones first.
	enum, heading *typstBinding
}

// readTypst reads a Typst file. It opens no other file.
func readTypst(s source) ([]Block, error) {
	p := typstParser{source: s, rest: strings.ToValidUTF8(s.text(), Unread), at: Place{Line: 1, Column: 1}}
	file := p.markup(p.node(typstContent), typstExtent{})
	r := typstReader{source: s, err: p.err, counters: map[string][]int{}}
	c := r.sequence(file.parts, typstContext{texMode: texMode{text: true}})
	r.startBlock(Block{}, c)
	if len(r.blocks) == 0 {
		// A file of nothing but definitions holds its content for another file to show.
		for _, n := range file.parts {
			if n.op == typstLet && n.parts[0].op == typstContent {
				r.set(n.parts[0], c)
				r.startBlock(Block{}, c)
			}
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	return r.blocks, nil
}

func (r *typstReader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// spend pays for setting so many nodes or characters.
func (r *typstReader) spend(count int) {
	if r.calls > 0 {
		r.expanded += count
	}
	switch {
	case r.expanded > typstMaxExpansion:
		r.fail(errTypstExpansion)
	case !r.source.spend(count * typstSetSteps):
		r.fail(ErrSteps)
	}
}

// sequence sets nodes in order, and returns the context after their definitions and rules.
func (r *typstReader) sequence(nodes []*typstNode, c typstContext) typstContext {
	number := 0 // that of the last item, while its list goes on
	for _, n := range nodes {
		if r.err != nil {
			break
		}
		switch n.op {
		case typstLet, typstSet, typstTemplate:
			c = r.define(n, c)
		case typstItem:
			number = r.item(n, number, c)
		default:
			r.set(n, c)
			if n.op != typstParagraph && n.op != typstLabel && (n.op != typstText || n.text != " ") {
				number = 0
			}
		}
	}
	return c
}

// set adds what a node shows to the page.
func (r *typstReader) set(n *typstNode, c typstContext) {
	r.spend(1)
	r.depth++
	defer func() { r.depth-- }()
	if r.depth > typstMaxNesting {
		r.fail(errTypstNesting)
	}
	if r.err != nil {
		return
	}
	switch n.op {
	case typstText, typstNumber:
		r.write(n.text, n.at, c)
	case typstEscape:
		r.escape(n, c)
	case typstString, typstRaw:
		start := r.mark()
		c.texMode = c.in(texFont{text: true, monospace: n.op == typstRaw})
		r.write(n.text, n.at, c)
		r.closeFont(start)
	case typstRawBlock:
		r.listing(n, c)
	case typstLabel:
		r.label(n, c)
	case typstParagraph:
		r.endBlock(c)
	case typstLineBreak:
		r.atoms.breakLine()
	case typstHeading:
		r.numberedHeading(len(n.text), n.parts, n.at, c)
	case typstContent, typstCode, typstArray:
		r.sequence(n.parts, c)
	case typstEquation, typstDisplay:
		r.equation(n, c)
	case typstScript:
		r.script(n.text, n.parts, n.at, c)
	case typstName, typstMathName, typstField:
		r.name(n, c)
	case typstCall:
		r.call(n, c)
	case typstIf:
		r.choose(n, c)
	case typstBinary:
		r.binary(n, c)
	case typstUnary, typstOpaque:
		r.write(Unread, Place{Line: n.at.Line}, c)
	}
}

// escape sets a character that had a backslash.
func (r *typstReader) escape(n *typstNode, c typstContext) {
	switch {
	case strings.ContainsFunc(n.text, typstIsAlphanumeric): // Only a regexp has a use for \d.
		r.write(`\`, Place{Line: n.at.Line}, c)
	case c.style == Plain:
		c.style = Escaped
	}
	r.write(n.text, n.at, c)
}

// label drops a <label> that ends a heading, or follows a formula or a picture.
// After other text it is kept, as it may name a part of a regexp.
func (r *typstReader) label(n *typstNode, c typstContext) {
	if last := r.atoms.last(); !c.oneLine && last.Text != "" && last.Text != Unread && last.Style != Formula {
		r.write(n.text, n.at, c)
	}
}

func (r *typstReader) equation(n *typstNode, c typstContext) {
	isInner := c.formula
	c.texMode, c.formula = texMode{style: Formula, boxed: c.boxed}, true
	if n.op == typstEquation || isInner {
		r.sequence(n.parts, c)
		return
	}
	r.startBlock(Block{Kind: Math}, c)
	r.sequence(n.parts, c)
	r.startBlock(Block{}, c)
}

// script sets a superscript, if mark is ^, or a subscript.
func (r *typstReader) script(mark string, parts []*typstNode, at Place, c typstContext) {
	spell := lowered
	if mark == "^" {
		spell = raised
		r.doubtFont()
	}
	inside, start := r.apart(parts, c), len(r.atoms)
	r.atoms = append(r.atoms, inside...)
	r.atoms.makeScript(start, spell, Span{Style: c.style, Boxed: c.boxed, Place: at})
}
