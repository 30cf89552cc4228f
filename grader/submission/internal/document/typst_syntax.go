package document

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A typstOp is the kind of a node of Typst's syntax.
type typstOp uint8

const (
	typstContent   typstOp = iota // markup, or a stretch of maths: parts
	typstText                     // text
	typstEscape                   // a character after a backslash: text
	typstParagraph                // a blank line
	typstLineBreak
	typstHeading  // text is its equals signs: parts
	typstItem     // text is its marker: parts
	typstLabel    // text
	typstRaw      // text
	typstRawBlock // text
	typstEquation // parts
	typstDisplay  // an equation on lines of its own: parts
	typstScript   // text is ^ or _: parts
	typstMathName // a name in maths, with its modifiers: text
	typstName     // text
	typstString   // text
	typstNumber   // text, with its unit
	typstArray    // parts
	typstNamed    // text: parts[0]
	typstCall     // parts[0](parts[1:])
	typstField    // parts[0].text
	typstBinary   // parts[0] text parts[1]
	typstUnary    // text parts[0]
	typstClosure  // parts[0] => parts[1]
	typstCode     // { parts }
	typstLet      // let text = parts[0]
	typstSet      // set parts[0]
	typstTemplate // show: parts[0]
	typstIf       // if parts[0] parts[1] else parts[2]
	typstOpaque   // what is not run, and may show something
)

// A typstNode is a node of Typst's syntax.
type typstNode struct {
	op    typstOp
	text  string
	parts []*typstNode
	at    Place
}

// typstMaxNesting is how deep brackets, lists and calls of functions may nest. Templates need about thirty levels.
const typstMaxNesting = 200

// typstNodeSteps is the cost of parsing one node, and typstBytesPerStep that of searching a text.
const (
	typstNodeSteps    = 5
	typstBytesPerStep = 4
)

var errTypstNesting = fmt.Errorf("brackets, lists or calls are nested more than %d levels deep", typstMaxNesting)

// A typstParser parses a Typst file. It skips or keeps as text what it cannot parse, and fails only at a limit.
type typstParser struct {
	source   source
	rest     string
	at       Place
	previous rune
	depth    int
	err      error
}

// fail ends the text, so that every loop stops.
func (p *typstParser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
}

func (p *typstParser) spend(steps int) {
	if !p.source.spend(steps) {
		p.fail(ErrSteps)
	}
}

// enter goes one level deeper, until leave is called.
func (p *typstParser) enter() {
	p.depth++
	if p.depth > typstMaxNesting {
		p.fail(errTypstNesting)
	}
}

func (p *typstParser) leave() { p.depth-- }

func (p *typstParser) node(op typstOp, parts ...*typstNode) *typstNode {
	p.spend(typstNodeSteps)
	return &typstNode{op: op, parts: parts, at: p.at}
}

// leaf makes a node of the next size bytes.
func (p *typstParser) leaf(op typstOp, size int) *typstNode {
	n := p.node(op)
	n.text = p.take(size)
	return n
}

// replaced makes a text that stands for the next size bytes.
func (p *typstParser) replaced(text string, size int) *typstNode {
	n := p.leaf(typstText, size)
	if n.text != text {
		n.text, n.at.Column = text, 0
	}
	return n
}

func (p *typstParser) take(size int) string {
	text := p.rest[:min(size, len(p.rest))]
	p.rest = p.rest[len(text):]
	for _, r := range text {
		p.previous = r
		p.at.Column++
		if r == '\n' {
			p.at = Place{Line: p.at.Line + 1, Column: 1}
		}
	}
	p.spend(len(text) / typstBytesPerStep)
	return text
}

func (p *typstParser) sees(prefix string) bool { return strings.HasPrefix(p.rest, prefix) }

// skip takes the prefix if it comes next.
func (p *typstParser) skip(prefix string) {
	if p.sees(prefix) {
		p.take(len(prefix))
	}
}

// after returns the character that follows size bytes, or a line end at the end of the text.
func (p *typstParser) after(size int) rune {
	if size >= len(p.rest) {
		return '\n'
	}
	r, _ := utf8.DecodeRuneInString(p.rest[size:])
	return r
}

// width is the size of the next character.
func (p *typstParser) width() int {
	_, size := utf8.DecodeRuneInString(p.rest)
	return size
}

// run is the size of the next characters that pass the test.
func (p *typstParser) run(test func(rune) bool) int {
	size := len(p.rest) - len(strings.TrimLeftFunc(p.rest, test))
	left := len(p.rest)
	p.spend(size / typstBytesPerStep)
	if len(p.rest) < left {
		return 0
	}
	return size
}

// before returns the text up to the next mark, or all of it.
func (p *typstParser) before(mark string) string {
	text, _, _ := strings.Cut(p.rest, mark)
	p.spend(len(text) / typstBytesPerStep)
	return text
}

func (p *typstParser) seesComment() bool { return p.sees("//") || p.sees("/*") }

func (p *typstParser) skipComment() {
	if p.sees("//") {
		p.take(len(p.before("\n")))
		return
	}
	p.take(len("/*"))
	for depth := 1; depth > 0 && p.rest != ""; p.spend(1) {
		switch {
		case p.sees("/*"):
			depth++
			p.take(len("/*"))
		case p.sees("*/"):
			depth--
			p.take(len("*/"))
		default:
			p.take(p.width())
		}
	}
}

// escape parses what starts with a backslash, in markup or maths.
func (p *typstParser) escape() *typstNode {
	if unicode.IsSpace(p.after(1)) {
		return p.leaf(typstLineBreak, 1)
	}
	if p.sees(`\u{`) {
		return p.codePoint()
	}
	p.take(1)
	return p.leaf(typstEscape, p.width())
}

// codePoint parses \u{2205}.
func (p *typstParser) codePoint() *typstNode {
	n := p.replaced(Unread, len(`\u{`))
	code, err := strconv.ParseInt(p.take(p.run(typstIsAlphanumeric)), 16, 32)
	p.skip("}")
	if err == nil {
		n.text = string(rune(code))
	}
	return n
}

// quoted parses a string. An escape that Typst does not know keeps its backslash.
func (p *typstParser) quoted() *typstNode {
	n := p.leaf(typstString, 1)
	n.at.Column = 0
	var text strings.Builder
	for p.rest != "" && !p.sees(`"`) {
		p.spend(1)
		switch {
		case p.sees(`\u{`):
			text.WriteString(p.codePoint().text)
		case p.sees(`\\`), p.sees(`\"`):
			p.take(1)
			text.WriteString(p.take(1))
		case p.sees(`\n`):
			p.take(len(`\n`))
			text.WriteString("\n")
		default:
			text.WriteString(p.take(p.width()))
		}
	}
	p.skip(`"`)
	n.text = text.String()
	return n
}

func typstIsAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func typstIsInName(r rune) bool { return typstIsAlphanumeric(r) || r == '_' || r == '-' }

func typstIsBlank(r rune) bool { return r != '\n' && unicode.IsSpace(r) }
