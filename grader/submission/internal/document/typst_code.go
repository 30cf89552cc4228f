package document

import (
	"strings"
	"unicode"
)

func (p *typstParser) seesEmbedded() bool {
	return p.sees("#") && (unicode.IsLetter(p.after(1)) || unicode.IsDigit(p.after(1)) || strings.ContainsRune("([{\"`", p.after(1)))
}

// embedded parses the code after a # in markup or maths.
func (p *typstParser) embedded() *typstNode {
	p.take(1)
	n := p.operand()
	p.skip(";")
	return n
}

// skipSpace skips white space and comments, and line ends too if lines is true.
func (p *typstParser) skipSpace(lines bool) {
	for p.rest != "" {
		switch {
		case p.seesComment():
			p.skipComment()
		case typstIsBlank(p.after(0)) || lines && p.sees("\n"):
			p.take(p.width())
		default:
			return
		}
		p.spend(1)
	}
}

// seesWord reports whether the word comes next, after white space.
func (p *typstParser) seesWord(word string, lines bool) bool {
	test := typstIsBlank
	if lines {
		test = unicode.IsSpace
	}
	size := p.run(test)
	return strings.HasPrefix(p.rest[size:], word) && (!typstIsInName(rune(word[0])) || !typstIsInName(p.after(size+len(word))))
}

// skipWord takes the word that seesWord saw.
func (p *typstParser) skipWord(word string) {
	p.skipSpace(true)
	p.skip(word)
}

// typstOperators are the binary operators, from those that bind least.
var typstOperators = [...][]string{{"+=", "-=", "or", "and"}, {"==", "!=", "<=", ">=", "<", ">", "not in", "in", "="}, {"+", "-"}, {"*", "/"}}

// expression parses code, over line ends if lines is true.
func (p *typstParser) expression(lines bool) *typstNode {
	n := p.binary(0, lines)
	if !p.seesWord("=>", false) {
		return n
	}
	p.enter()
	defer p.leave()
	p.skipWord("=>")
	return p.node(typstClosure, n, p.expression(lines))
}

func (p *typstParser) binary(rank int, lines bool) *typstNode {
	if rank == len(typstOperators) {
		p.skipSpace(lines)
		n := p.operand()
		for p.seesChain() {
			p.skipSpace(true)
			n = p.suffixes(n)
		}
		return n
	}
	n := p.binary(rank+1, lines)
	for operator := p.operator(rank, lines); operator != ""; operator = p.operator(rank, lines) {
		p.skipWord(operator)
		n = p.node(typstBinary, n, p.binary(rank+1, true))
		n.text = operator
	}
	return n
}

// seesChain reports whether a call of a method follows, after white space.
func (p *typstParser) seesChain() bool {
	size := p.run(unicode.IsSpace)
	return p.after(size) == '.' && unicode.IsLetter(p.after(size+1))
}

// operator returns the operator of this rank that comes next, if one does.
func (p *typstParser) operator(rank int, lines bool) string {
	p.spend(1)
	for _, operator := range typstOperators[rank] {
		if p.seesWord(operator, lines) && !p.seesWord("=>", lines) && !p.seesWord("//", lines) && !p.seesWord("/*", lines) {
			return operator
		}
	}
	return ""
}

// operand parses one value with its fields and arguments. It takes nothing if none comes next.
func (p *typstParser) operand() *typstNode {
	p.enter()
	defer p.leave()
	switch r := p.after(0); {
	case r == '[':
		return p.suffixes(p.content())
	case r == '{':
		return p.codeBlock()
	case r == '(':
		return p.suffixes(p.arguments(p.node(typstArray)))
	case r == '"':
		return p.suffixes(p.quoted())
	case r == '`':
		return p.raw()
	case r == '$':
		return p.equation()
	case r == '<':
		return p.leaf(typstString, p.labelSize())
	case r == '-', p.sees(".."):
		n := p.leaf(typstUnary, p.run(func(next rune) bool { return next == r }))
		n.parts = []*typstNode{p.operand()}
		return n
	case unicode.IsDigit(r), r == '.' && unicode.IsDigit(p.after(1)):
		return p.leaf(typstNumber, p.run(func(r rune) bool { return typstIsAlphanumeric(r) || r == '.' || r == '%' }))
	case unicode.IsLetter(r), r == '_':
		return p.word(p.leaf(typstName, p.run(typstIsInName)))
	}
	return p.node(typstContent)
}

func (p *typstParser) suffixes(n *typstNode) *typstNode {
	for {
		switch {
		case p.sees("(") || p.sees("["):
			n = &typstNode{op: typstCall, parts: []*typstNode{n}, at: n.at}
			if p.sees("(") {
				p.arguments(n)
			}
			for p.sees("[") {
				n.parts = append(n.parts, p.content())
			}
		case p.sees(".") && unicode.IsLetter(p.after(1)):
			p.take(1)
			field := p.leaf(typstField, p.run(typstIsInName))
			field.parts, field.at = []*typstNode{n}, n.at
			n = field
		default:
			return n
		}
	}
}

func (p *typstParser) content() *typstNode {
	p.take(1)
	n := p.markup(p.node(typstContent), typstExtent{bracketed: true})
	p.skip("]")
	return n
}

// arguments parses a list in round brackets into the parts of n. The text of n is a comma if the list has one.
func (p *typstParser) arguments(n *typstNode) *typstNode {
	p.take(1)
	for p.skipSpace(true); p.rest != "" && !p.sees(")") && !p.sees("]"); p.skipSpace(true) {
		left := len(p.rest)
		part := p.expression(true)
		if p.seesWord(":", false) {
			p.skipWord(":")
			part = &typstNode{op: typstNamed, text: part.text, parts: []*typstNode{p.expression(true)}}
		}
		if len(p.rest) < left {
			n.parts = append(n.parts, part)
			continue
		}
		n.text = p.take(p.width())
	}
	p.skip(")")
	return n
}

func (p *typstParser) codeBlock() *typstNode {
	n := p.leaf(typstCode, 1)
	for p.skipSpace(true); p.rest != "" && !p.sees("}"); p.skipSpace(true) {
		left := len(p.rest)
		n.parts = append(n.parts, p.expression(false))
		if len(p.rest) == left {
			p.take(p.width())
		}
	}
	p.skip("}")
	return n
}
