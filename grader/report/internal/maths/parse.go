package maths

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A parser never fails: what it cannot read becomes a node with the source as it was typed.
type parser struct {
	rest      string
	depth     int
	isTooDeep bool
}

// take moves past a prefix, and reports whether it was there.
func (p *parser) take(prefix string) bool {
	rest, found := strings.CutPrefix(p.rest, prefix)
	p.rest = rest
	return found
}

func (p *parser) character() rune {
	c, size := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[size:]
	return c
}

func (p *parser) skipSpace() { p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace) }

// descend counts a level of nesting, which ascend ends. Over the limit, it gives up the rest of the source.
func (p *parser) descend() {
	p.depth++
	if p.depth > maxDepth {
		p.rest, p.isTooDeep = "", true
	}
}

func (p *parser) ascend() { p.depth-- }

// table reads rows of cells up to the end of an environment, or of the source if the name is empty.
func (p *parser) table(environment string) *node {
	end := `\end{` + environment + `}`
	ends := []string{`\\`, end}
	if environment != "" {
		ends = append(ends, "&")
	}
	t, cells := &node{op: opTable, text: strings.TrimSuffix(environment, "*")}, row()
	for {
		cell := p.row(ends...)
		cells.parts = append(cells.parts, cell)
		if strings.HasPrefix(p.rest, "&") {
			p.take("&")
			continue
		}
		if len(cells.parts) > 1 || len(cell.parts) > 0 {
			t.parts = append(t.parts, cells)
		}
		if !strings.HasPrefix(p.rest, `\\`) {
			p.take(end)
			return t
		}
		p.take(`\\`)
		p.skipRowGap()
		cells = row()
	}
}

// skipRowGap moves past a length such as the [2pt] of \\[2pt].
func (p *parser) skipRowGap() {
	inside, isOpen := strings.CutPrefix(p.rest, "[")
	unit := strings.TrimLeft(inside, "-.0123456789")
	for _, name := range []string{"pt]", "em]", "ex]", "mm]", "cm]"} {
		if isOpen && unit != inside && strings.HasPrefix(unit, name) {
			p.rest = unit[len(name):]
		}
	}
}

func (p *parser) isAtEnd(ends []string) bool {
	for _, end := range ends {
		if strings.HasPrefix(p.rest, end) {
			return true
		}
	}
	return p.rest == ""
}

// row reads up to one of some ends, and leaves that unread.
func (p *parser) row(ends ...string) *node {
	r := row()
	for {
		before := p.rest
		p.skipSpace()
		isSpaced := len(before) > len(p.rest)
		switch {
		case p.isAtEnd(ends):
			return r
		case p.rest[0] == '^' || p.rest[0] == '_':
			p.script(r)
		case isSpaced && strings.HasPrefix(p.rest, "| "):
			// A bar between spaces means "such that" or "or", and is not one side of a length.
			p.take("|")
			r.parts = append(r.parts, symbol("|", relation))
		case p.rest[0] == '\\' && switchedFont(commandName(p.rest)) != "":
			font := switchedFont(p.commandName())
			p.descend()
			r.parts = append(r.parts, &node{op: opFont, text: font, parts: []*node{p.row(ends...)}})
			p.ascend()
		default:
			if isSpaced && partsWords(r, p.rest) {
				r.parts = append(r.parts, symbol(" ", space))
			}
			next := p.item()
			if next != nil {
				r.parts = append(r.parts, next)
			}
		}
	}
}

// partsWords reports whether the space after a row stands next to a word, as in "n mod 3". TeX would drop it.
func partsWords(r *node, rest string) bool {
	const shortestWord = 2
	before := 0
	for before < min(len(r.parts), shortestWord) && r.parts[len(r.parts)-1-before].op == opVariable {
		before++
	}
	after := len(rest) - len(strings.TrimLeftFunc(rest, isLetter))
	followsOperand := len(r.parts) > 0 && (r.parts[len(r.parts)-1].role == ordinary || r.parts[len(r.parts)-1].role == closing)
	return after >= shortestWord && followsOperand || before == shortestWord && (after > 0 || unicode.IsDigit(rune(rest[0])))
}

// script reads a subscript or a superscript, and puts it on the last part of a row.
func (p *parser) script(r *node) {
	sign, slot := p.character(), 1
	if sign == '^' {
		slot = 2
	}
	argument := p.argument()
	if argument == nil {
		r.parts = append(r.parts, typed(string(sign)))
		return
	}
	last := len(r.parts) - 1
	switch {
	case last < 0 || r.parts[last].op == opScripts && r.parts[last].parts[slot] != nil:
		r.parts = append(r.parts, &node{op: opScripts, parts: []*node{row(), nil, nil}})
	case r.parts[last].op != opScripts:
		r.parts[last] = &node{op: opScripts, role: r.parts[last].role, parts: []*node{r.parts[last], nil, nil}}
	}
	r.parts[len(r.parts)-1].parts[slot] = argument
}

// argument reads a group or one item. It returns nil if there is neither.
func (p *parser) argument() *node {
	p.skipSpace()
	if p.isAtEnd([]string{"}", "&", "^", "_", `\\`, `\end{`}) {
		return nil
	}
	return p.item()
}

// item reads a character, a group, or a command with its arguments. It returns nil for what shows nothing.
func (p *parser) item() *node {
	p.descend()
	defer p.ascend()
	if p.rest == "" {
		return nil
	}
	if p.rest[0] == '\\' {
		return p.command()
	}
	for _, sign := range []string{"::=", ":=", "<=", ">=", "!=", "==", "->", "=>"} {
		if strings.HasPrefix(p.rest, sign) {
			p.take(sign)
			return symbol(sign, relation)
		}
	}
	c := p.character()
	if c != '{' {
		return characterNode(c)
	}
	group := p.row("}")
	isClosed := p.take("}")
	if !isClosed {
		return row(typed("{"), group)
	}
	return group
}

func characterNode(c rune) *node {
	switch {
	case c == '-':
		return symbol("−", binary)
	case c == '\'':
		return symbol("′", ordinary)
	case c == '~':
		return symbol(" ", space)
	case c == '}':
		return typed("}")
	case strings.ContainsRune("+∪∩∘·×∧∨∖", c):
		return symbol(string(c), binary)
	case strings.ContainsRune("=<>:∈∉≤≥≠≡⊆⊂→⇒⇔∣", c):
		return symbol(string(c), relation)
	case c == '(' || c == '[':
		return symbol(string(c), opening)
	case c == ')' || c == ']':
		return symbol(string(c), closing)
	case c == ',' || c == ';':
		return symbol(string(c), punctuation)
	case isLetter(c):
		return &node{op: opVariable, text: string(c)}
	}
	return symbol(string(c), ordinary)
}

func isLetter(c rune) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// text reads the argument of a command such as \text, in which spaces count and dollars hold maths.
func (p *parser) text() *node {
	p.skipSpace()
	isGroup := p.take("{")
	if !isGroup {
		return p.argument()
	}
	return p.textGroup()
}

func (p *parser) textGroup() *node {
	p.descend()
	defer p.ascend()
	r := row()
	for !p.isAtEnd([]string{"}"}) {
		r.parts = append(r.parts, p.textItem())
	}
	p.take("}")
	return r
}

// textItem reads one piece of text. Only a space has a role in it.
func (p *parser) textItem() *node {
	for _, pair := range [][2]string{{"$", "$"}, {`\(`, `\)`}} {
		inside, isOpen := strings.CutPrefix(p.rest, pair[0])
		if isOpen && strings.Contains(inside, pair[1]) {
			p.rest = inside
			formula := p.row(pair[1], "}")
			isClosed := p.take(pair[1])
			if !isClosed {
				return row(typed(pair[0]), formula)
			}
			return formula
		}
	}
	for _, pair := range [][2]string{{"``", "“"}, {"''", "”"}} {
		if strings.HasPrefix(p.rest, pair[0]) {
			p.take(pair[0])
			return symbol(pair[1], ordinary)
		}
	}
	if p.rest[0] == '\\' {
		command := p.item()
		if command == nil {
			return row()
		}
		return row(command)
	}
	c := p.character()
	switch {
	case c == '{':
		return p.textGroup()
	case c == '~' || unicode.IsSpace(c):
		p.skipSpace()
		return symbol(" ", space)
	}
	return symbol(string(c), ordinary)
}
