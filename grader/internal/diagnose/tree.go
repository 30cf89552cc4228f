package diagnose

import (
	"slices"

	"rexgrade/grader/regex"
)

// maxNodes is far more than anyone writes by hand. It counts a named part at each use.
const maxNodes = 3000

// How tightly a text holds together, or how tightly its place needs it to.
const (
	bindsUnion = iota
	bindsConcat
	bindsPostfix
	bindsAtom
)

// A node is a part of a regexp. Unlike a regex.Regexp, it can be edited in place.
type node struct {
	op regex.Op
	// isWritten is true if text spells the node. A node that an edit makes is printed from its kids.
	isWritten bool
	binds     uint8
	// set is not 0 if the node matches exactly one symbol, as a, [ab] and (a|b) do. It is an index of symbolSets.
	set         int32
	least, most int32
	// size counts symbols and operators. A choice of one symbol counts as one.
	size int32
	kids []*node
	text string
	Span
}

func (n *node) isLoop() bool { return n.op == regex.OpStar || n.op == regex.OpRepeat }

// isBounded reports whether n is a loop with these bounds.
func (n *node) isBounded(least, most int32) bool {
	return n.isLoop() && n.least == least && n.most == most
}

// A symbolSet has a bit for each symbol of an alphabet.
type symbolSet [4]uint64

func setOf(symbols ...byte) (s symbolSet) {
	for _, symbol := range symbols {
		s[symbol>>6] |= 1 << (symbol & 63)
	}
	return s
}

func (s symbolSet) has(symbol byte) bool { return s[symbol>>6]>>(symbol&63)&1 != 0 }

func (s symbolSet) or(t symbolSet) symbolSet {
	return symbolSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

// symbolSets numbers the sets of symbols that the parts of some regexps match. Set 0 is not used.
type symbolSets struct {
	alphabet *regex.Alphabet
	all      []symbolSet
}

func newSymbolSets(alphabet *regex.Alphabet) *symbolSets {
	return &symbolSets{alphabet, make([]symbolSet, 1, 8)}
}

func (s *symbolSets) number(set symbolSet) int32 {
	for i := 1; i < len(s.all); i++ {
		if s.all[i] == set {
			return int32(i)
		}
	}
	s.all = append(s.all, set)
	return int32(len(s.all) - 1)
}

func (s *symbolSets) members(set int32) (symbols regex.Word) {
	for symbol := range s.alphabet.Len() {
		if s.all[set].has(byte(symbol)) {
			symbols = append(symbols, byte(symbol))
		}
	}
	return symbols
}

// A document is a regexp's text with its tree.
type document struct {
	text    string
	offsets []int // in bytes, of each character and of the end
	sets    *symbolSets
	root    *node   // nil if the regexp is too large
	nodes   []*node // each after its kids; a named part's are there once
	// copies is nil unless the regexp has named parts, which share their nodes.
	copies map[*regex.Regexp]*node
	// Nodes and their lists of kids are cut from these.
	room  []node
	lists []*node
}

func newDocument(text string, tree *regex.Regexp, sets *symbolSets) *document {
	d := new(document)
	d.read(text, tree, sets)
	return d
}

// read makes d the document of another regexp, in the same memory.
func (d *document) read(text string, tree *regex.Regexp, sets *symbolSets) {
	d.text, d.sets, d.root, d.copies, d.nodes = text, sets, nil, nil, d.nodes[:0]
	d.offsets = slices.Grow(d.offsets[:0], len(text)+1)
	for offset := range text {
		d.offsets = append(d.offsets, offset)
	}
	d.offsets = append(d.offsets, len(text))
	count, named := survey(tree, maxNodes)
	if count > maxNodes {
		return
	}
	if named {
		d.copies = map[*regex.Regexp]*node{}
	}
	d.room, d.lists, d.nodes = slices.Grow(d.room[:0], count), slices.Grow(d.lists[:0], count), slices.Grow(d.nodes, count)
	d.root = d.copyOf(tree)
}

// survey counts a tree's nodes until they are over a limit, and reports whether a part is written outside its parent.
func survey(r *regex.Regexp, limit int) (count int, named bool) {
	start, _ := r.Span()
	count = 1
	for _, part := range r.Parts() {
		if count > limit {
			break
		}
		below, namedBelow := survey(part, limit-count)
		partStart, _ := part.Span()
		count, named = count+below, named || namedBelow || partStart < start
	}
	return count, named
}

func (d *document) copyOf(r *regex.Regexp) *node {
	if n, ok := d.copies[r]; ok {
		return n
	}
	d.room, d.lists = d.room[:len(d.room)+1], d.lists[:len(d.lists)+len(r.Parts())]
	n := &d.room[len(d.room)-1]
	least, most := r.Bounds()
	n.op, n.least, n.most, n.kids = r.Op(), int32(least), int32(most), slices.Clip(d.lists[len(d.lists)-len(r.Parts()):])
	n.Start, n.End = r.Span()
	for i, part := range r.Parts() {
		n.kids[i] = d.copyOf(part)
	}
	n.set = d.setOf(n, r.Symbols())
	n.size, n.text, n.isWritten = sizeOf(n), d.spelling(n.Span), n.Start < n.End
	n.binds = bindsOf(n.op)
	if len(n.kids) == 0 || n.kids[0].Start != n.Start { // in brackets, or a name
		n.binds = bindsAtom
	}
	if d.copies != nil {
		d.copies[r] = n
	}
	d.nodes = append(d.nodes, n)
	return n
}

// setOf returns the set of a node that matches exactly one symbol, or 0.
func (d *document) setOf(n *node, symbols []rune) int32 {
	var set symbolSet
	switch {
	case n.op == regex.OpSingleton || n.op == regex.OpSet:
		for _, symbol := range symbols {
			index, _ := d.sets.alphabet.Index(symbol)
			set[index>>6] |= 1 << (index & 63)
		}
	case n.op == regex.OpUnion && d.copies == nil:
		for _, kid := range n.kids {
			if kid.set == 0 {
				return 0
			}
			set = set.or(d.sets.all[kid.set])
		}
	default:
		return 0
	}
	return d.sets.number(set)
}

func sizeOf(n *node) int32 {
	if n.set != 0 || len(n.kids) == 0 {
		return 1
	}
	var size int32
	for _, kid := range n.kids {
		size += kid.size
	}
	switch n.op {
	case regex.OpConcat:
		return size
	case regex.OpUnion:
		return size + int32(len(n.kids)) - 1
	default:
		return size + 1
	}
}

func bindsOf(op regex.Op) uint8 {
	switch op {
	case regex.OpUnion:
		return bindsUnion
	case regex.OpConcat:
		return bindsConcat
	case regex.OpStar, regex.OpRepeat:
		return bindsPostfix
	default:
		return bindsAtom
	}
}

func (d *document) length() int { return len(d.offsets) - 1 }

// spelling returns the text of a span, or "" if it runs backwards, as it may between named parts.
func (d *document) spelling(s Span) string {
	if s.Start > s.End {
		return ""
	}
	return d.text[d.offsets[s.Start]:d.offsets[s.End]]
}

// between returns what is written between two nodes.
func (d *document) between(a, b *node) string { return d.spelling(Span{a.End, b.Start}) }
