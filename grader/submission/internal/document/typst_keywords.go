package document

// word parses what starts with the name n, which may be a keyword.
func (p *typstParser) word(n *typstNode) *typstNode {
	switch n.text {
	case "let":
		return p.binding()
	case "set":
		n.op, n.parts = typstSet, []*typstNode{p.expression(false)}
		if p.seesWord("if", false) {
			p.skipWord("if")
			p.expression(false)
		}
	case "show":
		forAll := p.seesWord(":", false)
		p.expression(false)
		p.skipWord(":")
		n.op, n.parts = typstTemplate, []*typstNode{p.expression(false)}
		if !forAll {
			return p.node(typstContent)
		}
	case "import":
		p.take(len(p.before("\n")))
		if p.previous == '(' {
			p.take(len(p.before(")")) + 1)
		}
		return p.node(typstContent)
	case "include":
		n.op, n.parts = typstOpaque, []*typstNode{p.expression(false)}
	case "for", "while":
		n.op, n.parts = typstOpaque, []*typstNode{p.expression(false), p.body()}
	case "if":
		n.op, n.parts = typstIf, []*typstNode{p.expression(false), p.body()}
		if p.seesWord("else", true) {
			p.skipWord("else")
			n.parts = append(n.parts, p.body())
		}
	case "context", "return":
		return p.body()
	case "not":
		n.op, n.parts = typstUnary, []*typstNode{p.binary(1, false)}
	default:
		return p.suffixes(n)
	}
	return n
}

func (p *typstParser) body() *typstNode {
	p.skipSpace(false)
	return p.operand()
}

// binding parses what follows let.
func (p *typstParser) binding() *typstNode {
	p.skipSpace(false)
	n := p.leaf(typstLet, p.run(typstIsInName))
	value, parameters := p.node(typstContent), p.node(typstArray)
	isFunction := p.sees("(")
	if isFunction {
		p.arguments(parameters)
	}
	if p.seesWord("=", false) {
		p.skipWord("=")
		p.skipSpace(true)
		value = p.expression(false)
	}
	if isFunction {
		value = p.node(typstClosure, parameters, value)
	}
	n.parts = []*typstNode{value}
	return n
}
