// Package maths reads the LaTeX formulas of homework, and writes them as HTML
// and as plain Unicode. What it does not know stays visible as it was typed.
package maths

// MaxBytes bounds one formula. A definition by ten cases has a quarter of it.
const MaxBytes = 4 << 10

// maxDepth bounds the groups and arguments inside one another. Homework has four or five.
const maxDepth = 32

// A Formula is a parsed piece of LaTeX.
type Formula struct{ root *node }

// Parse reads a formula that has no delimiters. One that is over a limit is kept as it was typed.
func Parse(source string) Formula {
	if len(source) > MaxBytes {
		return Formula{typed(source)}
	}
	p := parser{rest: source}
	root := p.table("")
	if p.isTooDeep {
		return Formula{typed(source)}
	}
	if len(root.parts) == 1 && len(root.parts[0].parts) == 1 {
		root = root.parts[0].parts[0]
	}
	addSpaces(root, false)
	return Formula{root}
}

// An op says what a node is.
type op uint8

const (
	opRow      op = iota // the parts, side by side
	opVariable           // a letter, which is in italics unless a font says otherwise
	opSymbol             // upright text
	opTyped              // source that was not understood
	opScripts            // a base, a subscript and a superscript, of which the last two may be nil
	opFraction           // a numerator and a denominator
	opFont               // one part in the font that text names
	opAccent             // one part under the accent that text names
	opTable              // rows of cells, in the environment that text names
)

// A role decides the space around a node, as in TeX.
type role uint8

const (
	ordinary role = iota
	binary
	relation
	opening
	closing
	punctuation
	function
	space
)

type node struct {
	op    op
	role  role
	text  string
	parts []*node
	// isText is true of a font that holds text, whose own formulas have letters in italics again.
	isText bool
}

func symbol(text string, r role) *node { return &node{op: opSymbol, role: r, text: text} }
func row(parts ...*node) *node         { return &node{op: opRow, parts: parts} }
func typed(source string) *node        { return &node{op: opTyped, text: source} }
