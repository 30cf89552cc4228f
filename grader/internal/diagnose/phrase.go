package diagnose

import (
	"rexgrade/grader/regex"
)

// How tightly a text holds together, or how tightly its place needs it to.
const (
	bindsUnion = iota
	bindsConcat
	bindsPostfix
	bindsAtom
)

// A phrase is a tree with its text. Most are never shown, so the text is made on demand.
type phrase struct {
	*node
	text  func() string
	binds int
}

func (p phrase) at(binds int) string {
	if p.binds < binds {
		return "(" + p.text() + ")"
	}
	return p.text()
}

// own returns a node as it is written. The copy survives an edit of the node in place.
func (d *document) own(n *node) phrase {
	span := n.Span
	p := phrase{new(*n), func() string { return d.spelling(span) }, bindsAtom}
	switch {
	case span.Start == span.End:
		p.text = func() string { return regex.Empty().Format(d.alphabet) }
	case len(n.kids) == 0 || n.kids[0].Start != n.Start: // in brackets, or a name
	case n.op == regex.OpUnion:
		p.binds = bindsUnion
	case n.op == regex.OpConcat:
		p.binds = bindsConcat
	default:
		p.binds = bindsPostfix
	}
	return p
}

// detached returns a copy of a whole tree, which can go inside the tree itself without making a loop.
func detached(n *node, copies map[*node]*node) *node {
	if copies[n] == nil {
		c := new(*n)
		c.kids = nil
		for _, kid := range n.kids {
			c.kids = append(c.kids, detached(kid, copies))
		}
		copies[n] = c
	}
	return copies[n]
}

func star(p phrase) phrase {
	return phrase{&node{op: regex.OpStar, kids: []*node{p.node}, most: regex.Unbounded}, func() string { return p.at(bindsAtom) + "*" }, bindsPostfix}
}

func concat(a, b phrase) phrase {
	return phrase{&node{op: regex.OpConcat, kids: []*node{a.node, b.node}}, func() string {
		left, right := a.at(bindsConcat), b.at(bindsConcat)
		if a.named() || b.named() {
			return left + " " + right
		}
		return left + right
	}, bindsConcat}
}

// named reports whether the phrase is the name of a part, whose kids are written above it.
func (p phrase) named() bool { return len(p.kids) > 0 && p.kids[0].Start < p.Start }

func (e *editor) or(a, b phrase) phrase {
	return phrase{&node{op: regex.OpUnion, kids: []*node{a.node, b.node}}, func() string { return a.text() + e.union + b.text() }, bindsUnion}
}

func (d *document) symbol(symbol byte) phrase {
	return phrase{&node{op: regex.OpSingleton, symbols: regex.Word{symbol}}, func() string { return regex.Quote(d.alphabet.Symbols()[symbol]) }, bindsAtom}
}
