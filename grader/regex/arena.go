package regex

// An arena has the memory for the nodes of one regexp. Its zero value allocates each node by itself.
type arena struct {
	nodes []Regexp
	lists []*Regexp
	// block is how many nodes, or parts of nodes, are allocated at a time.
	block int
}

func (a *arena) leaf(op Op, symbols []rune) *Regexp {
	if len(a.nodes) == 0 {
		a.nodes = make([]Regexp, max(a.block, 1))
	}
	r := &a.nodes[0]
	a.nodes = a.nodes[1:]
	r.op, r.isEndless, r.symbols, r.size, r.height = op, op == OpStar, symbols, 1, 1
	return r
}

func (a *arena) node(op Op, parts ...*Regexp) *Regexp {
	if len(a.lists) < len(parts) {
		a.lists = make([]*Regexp, max(2*a.block, len(parts)))
	}
	r := a.leaf(op, nil)
	r.parts, a.lists = a.lists[:len(parts):len(parts)], a.lists[len(parts):]
	for i, part := range parts {
		r.parts[i], r.isEndless = part, r.isEndless || part.isEndless
		r.size = min(r.size+part.size, maxSize+1)
		r.height = max(r.height, part.height+1)
	}
	return r
}

// repeat takes bounds up to maxCount.
func (a *arena) repeat(part *Regexp, least, most int) *Regexp {
	r := a.node(OpRepeat, part)
	r.least, r.most, r.isEndless = int16(least), int16(most), r.isEndless || most == Unbounded
	r.size = int32(min(1+part.Size()*max(least, most, 1), maxSize+1))
	return r
}

func node(op Op, parts ...*Regexp) *Regexp { return new(arena).node(op, parts...) }

func leaf(op Op, symbols ...rune) *Regexp { return new(arena).leaf(op, symbols) }
