package document

import (
	"strings"
	"unicode"
)

// equation parses maths in dollars. A dollar with no partner is text.
func (p *typstParser) equation() *typstNode {
	n := p.leaf(typstEquation, 1)
	if len(p.before("$")) == len(p.rest) {
		n.op = typstText
		return n
	}
	spaceBefore := unicode.IsSpace(p.after(0))
	n.parts = p.maths("").parts
	if spaceBefore && unicode.IsSpace(p.previous) {
		n.op = typstDisplay
	}
	p.skip("$")
	return n
}

// maths parses maths up to a dollar, or up to one of the stops outside brackets.
func (p *typstParser) maths(stops string) *typstNode {
	n, depth := p.node(typstContent), 0
	for p.rest != "" && !p.sees("$") && (depth != 0 || !strings.ContainsRune(stops, p.after(0))) {
		switch r := p.after(0); {
		case p.seesComment():
			p.skipComment()
			continue
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth = max(depth-1, 0)
		}
		n.parts = append(n.parts, p.mathPart())
	}
	return n
}

// typstShorthands are the signs that maths spells with several characters, longer ones first.
var typstShorthands = [...][2]string{
	{"<==>", "⇔"}, {"<=>", "⇔"}, {"==>", "⇒"}, {"-->", "→"}, {"...", "…"}, {"=>", "⇒"}, {"->", "→"}, {"<=", "≤"}, {">=", "≥"}, {"!=", "≠"},
}

func (p *typstParser) mathPart() *typstNode {
	p.enter()
	defer p.leave()
	switch r := p.after(0); {
	case unicode.IsSpace(r):
		return p.replaced(" ", p.run(unicode.IsSpace))
	case r == '&':
		return p.replaced(" ", 1)
	case r == '\\':
		return p.escape()
	case r == '"' && strings.Contains(p.rest[1:], `"`):
		return p.quoted()
	case p.seesEmbedded():
		return p.embedded()
	case r == '^' && p.previous != '[', r == '_':
		return p.script()
	case unicode.IsDigit(r):
		return p.leaf(typstText, p.run(unicode.IsDigit))
	case unicode.IsLetter(r) && typstIsAlphanumeric(p.after(p.width())):
		return p.mathName()
	}
	for _, pair := range typstShorthands {
		if p.sees(pair[0]) {
			return p.replaced(pair[1], len(pair[0]))
		}
	}
	return p.leaf(typstText, p.width())
}

// script parses a superscript or subscript. Round brackets around it do not show.
func (p *typstParser) script() *typstNode {
	n := p.leaf(typstScript, 1)
	p.take(p.run(unicode.IsSpace))
	switch {
	case p.rest == "" || p.sees("$") || p.sees(")") || p.sees("^"):
		n.op = typstText
	case p.sees("("), p.sees("{"):
		closing := map[string]string{"(": ")", "{": "}"}[p.take(1)]
		n.parts = p.maths(closing).parts
		p.skip(closing)
	default:
		n.parts = append(n.parts, p.mathPart())
	}
	return n
}

// mathName parses a name of several letters, and the arguments after it unless it is a sign.
func (p *typstParser) mathName() *typstNode {
	name := p.leaf(typstMathName, p.run(typstIsAlphanumeric))
	for p.sees(".") && unicode.IsLetter(p.after(1)) && len(name.text) < latexMaxName {
		p.take(1)
		name.text += "." + p.take(p.run(unicode.IsLetter))
	}
	if !p.sees("(") || typstSigns[name.text] != "" {
		return name
	}
	call := p.node(typstCall, name)
	for p.sees("(") && len(call.parts) == 1 || p.sees(",") || p.sees(";") {
		p.take(1)
		p.take(p.run(unicode.IsSpace))
		if size := p.run(typstIsInName); size > 1 && p.after(size) == ':' {
			named := p.leaf(typstNamed, size)
			p.take(1)
			named.parts = []*typstNode{p.maths(",;)")}
			call.parts = append(call.parts, named)
			continue
		}
		call.parts = append(call.parts, p.maths(",;)"))
	}
	p.skip(")")
	return call
}
