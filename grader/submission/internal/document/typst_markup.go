package document

import (
	"strings"
	"unicode"
)

// A typstExtent says where some markup ends.
type typstExtent struct {
	bracketed bool // at a ] that it did not open
	oneLine   bool // at the end of its line
	column    int  // at a line that starts in this column or before
}

// markup parses markup into the parts of n.
func (p *typstParser) markup(n *typstNode, extent typstExtent) *typstNode {
	p.enter()
	defer p.leave()
	lineStart, brackets := !extent.oneLine, 0
	emphasis := map[rune]bool{}
	for p.rest != "" && (!p.sees("]") || brackets != 0 || !extent.bracketed) {
		var part *typstNode
		switch r := p.after(0); {
		case p.seesComment():
			p.skipComment()
			continue
		case unicode.IsSpace(r):
			space := p.rest[:p.run(unicode.IsSpace)]
			lineEnds := strings.Count(space, "\n")
			column := len(space) - strings.LastIndexByte(space, '\n')
			if lineEnds > 0 && (extent.oneLine || column <= extent.column && !strings.HasPrefix(p.rest[len(space):], "//")) {
				return n
			}
			part = p.replaced(" ", len(space))
			if lineEnds > 1 {
				part.op = typstParagraph
				clear(emphasis)
			}
			n.parts, lineStart = append(n.parts, part), lineStart || lineEnds > 0
			continue
		case lineStart && p.markerSize() > 0:
			part = p.marked(extent)
		case (r == '*' || r == '_') && p.isEmphasis(r, emphasis[r]):
			emphasis[r] = !emphasis[r]
			part = p.replaced("", 1)
		case r == '[':
			brackets++
			part = p.leaf(typstText, 1)
		case r == ']':
			brackets = max(brackets-1, 0)
			part = p.leaf(typstText, 1)
		default:
			part = p.inline()
		}
		n.parts, lineStart = append(n.parts, part), false
	}
	return n
}

// markerSize is the size of the mark of a heading or of an item, if one comes next.
func (p *typstParser) markerSize() int {
	size := p.run(unicode.IsDigit)
	switch {
	case size > 0 && p.after(size) == '.':
		size++
	case p.sees("+"), p.sees("-"), p.sees("/"):
		size = 1
	default:
		size = p.run(func(r rune) bool { return r == '=' })
	}
	if !unicode.IsSpace(p.after(size)) {
		return 0
	}
	return size
}

// marked parses a heading or an item.
func (p *typstParser) marked(outer typstExtent) *typstNode {
	if p.sees("=") {
		return p.markup(p.leaf(typstHeading, p.markerSize()), typstExtent{bracketed: outer.bracketed, oneLine: true})
	}
	item := p.leaf(typstItem, p.markerSize())
	return p.markup(item, typstExtent{bracketed: outer.bracketed, column: item.at.Column})
}

// isEmphasis reports whether the next mark opens or closes emphasis. A star
// that stands where a regexp would have one stays a star, even if Typst hides it.
func (p *typstParser) isEmphasis(mark rune, isOpen bool) bool {
	next, previous := p.after(1), p.previous
	if typstIsAlphanumeric(previous) && typstIsAlphanumeric(next) && previous < unicode.MaxLatin1 {
		return false
	}
	if isOpen {
		goesOn := typstIsAlphanumeric(next) || strings.ContainsRune("()|+", next)
		return !goesOn || strings.Count(p.before("\n"), string(mark)) == 1
	}
	opens := previous == 0 || unicode.IsSpace(previous) || strings.ContainsRune(`[(*_":`, previous)
	return opens && !unicode.IsSpace(next) && next != mark && strings.Count(p.before("\n\n"), string(mark)) > 1
}

// inline parses one thing in a line of markup.
func (p *typstParser) inline() *typstNode {
	switch {
	case p.sees(`\`):
		return p.escape()
	case p.sees("`"):
		return p.raw()
	case p.sees("$"):
		return p.equation()
	case p.seesEmbedded():
		return p.embedded()
	case p.sees("~"):
		return p.replaced(" ", 1)
	case p.sees("http://"), p.sees("https://"):
		return p.leaf(typstText, p.run(func(r rune) bool { return !unicode.IsSpace(r) && r != ']' }))
	case p.sees("<") && (unicode.IsSpace(p.previous) || strings.ContainsRune("$])", p.previous)) && p.labelSize() > 0:
		return p.label()
	}
	return p.leaf(typstText, max(p.run(typstIsAlphanumeric), p.width()))
}

// labelSize is the size of the <label> that comes next, if one does.
func (p *typstParser) labelSize() int {
	inside := strings.TrimPrefix(p.rest, "<")
	after := strings.TrimLeftFunc(inside, func(r rune) bool { return typstIsInName(r) || r == ':' || r == '.' })
	if len(after) == len(inside) || !strings.HasPrefix(after, ">") {
		return 0
	}
	return len(p.rest) - len(after) + len(">")
}

// label parses a <label>, which Typst hides. It is dropped only at the end of a line, since <digit> may be a regexp's name for a part.
func (p *typstParser) label() *typstNode {
	n := p.leaf(typstText, p.labelSize())
	if p.after(p.run(typstIsBlank)) == '\n' {
		n.op = typstLabel
	}
	return n
}

// raw parses text in backticks.
func (p *typstParser) raw() *typstNode {
	fence := p.rest[:p.run(func(r rune) bool { return r == '`' })]
	if len(fence) <= len("``") && fence != "`" {
		return p.replaced("", len(fence))
	}
	opening := p.leaf(typstText, len(fence))
	if len(p.before(fence)) == len(p.rest) {
		return opening
	}
	// A word directly after the fence names a language, unless a regexp goes on after it.
	if size := p.run(typstIsInName); len(fence) > 1 && unicode.IsSpace(p.after(size)) && unicode.IsLetter(p.after(0)) {
		p.take(size)
	}
	n := p.leaf(typstRaw, len(p.before(fence)))
	p.take(len(fence))
	if len(fence) > 1 && strings.Contains(n.text, "\n") {
		n.op = typstRawBlock
	} else if len(fence) > 1 {
		n.text, n.at.Column = strings.TrimSpace(n.text), 0
	}
	return n
}
