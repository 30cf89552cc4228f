package diagnose

import (
	"bytes"

	"rexgrade/grader/regex"
)

const (
	// maxNodes is far more than anyone writes by hand.
	maxNodes = 3000
	// maxWord lets the positions in a word be the bits of one number.
	maxWord = 63
)

// A node is a part of a regexp. Unlike a regex.Regexp, it can be edited in place.
type node struct {
	op          regex.Op
	symbols     regex.Word // of a singleton or set
	kids        []*node
	least, most int
	Span
	parent *node
	index  int // among the parent's kids
}

// A document is a regexp's text with its tree.
type document struct {
	text     []rune
	alphabet *regex.Alphabet
	whole    Span
	root     *node   // nil if the regexp is too large
	nodes    []*node // each after its kids; a named part's are there once
}

func newDocument(text string, tree *regex.Regexp, alphabet *regex.Alphabet) *document {
	d := &document{text: []rune(text), alphabet: alphabet}
	d.whole.Start, d.whole.End = tree.Span()
	if root := d.copyOf(tree, map[*regex.Regexp]*node{}); len(d.nodes) <= maxNodes {
		d.root = root
	}
	return d
}

func (d *document) copyOf(r *regex.Regexp, copies map[*regex.Regexp]*node) *node {
	if n, ok := copies[r]; ok {
		return n
	}
	n := &node{op: r.Op()}
	n.Start, n.End = r.Span()
	n.least, n.most = r.Bounds()
	n.symbols, _ = d.alphabet.Encode(string(r.Symbols()))
	for i, part := range r.Parts() {
		if len(d.nodes) > maxNodes {
			return n
		}
		kid := d.copyOf(part, copies)
		kid.parent, kid.index, n.kids = n, i, append(n.kids, kid)
	}
	copies[r], d.nodes = n, append(d.nodes, n)
	return n
}

func (d *document) spelling(s Span) string { return string(d.text[s.Start:s.End]) }

// A subject is a word, as the positions of each symbol in it.
type subject struct {
	word      regex.Word
	positions []uint64 // by symbol
}

func newSubject(word regex.Word, alphabet *regex.Alphabet) *subject {
	s := &subject{word, make([]uint64, alphabet.Len())}
	for i, symbol := range word {
		s.positions[symbol] |= 1 << i
	}
	return s
}

// A matcher runs nodes over a subject, on all positions at once.
type matcher struct {
	*subject
	steps int
	// visit, if not nil, is told of each symbol or set, where it is tried and where it ends.
	visit func(leaf *node, from, to uint64)
}

func (m *matcher) matches(n *node, s *subject) bool {
	m.subject = s
	return m.ends(n, 1)>>len(s.word)&1 != 0
}

// ends returns the positions at which a word of n can end, if it starts at one of those in from.
func (m *matcher) ends(n *node, from uint64) (to uint64) {
	if m.steps--; m.steps < 0 {
		return 0
	}
	switch n.op {
	case regex.OpEmpty:
		return from
	case regex.OpUnion:
		for _, kid := range n.kids {
			to |= m.ends(kid, from)
		}
	case regex.OpConcat:
		to = from
		for i := 0; i < len(n.kids) && to != 0; i++ {
			to = m.ends(n.kids[i], to)
		}
	case regex.OpStar, regex.OpRepeat:
		for i := 0; i < n.least && from != 0; i++ {
			from = m.ends(n.kids[0], from)
		}
		to = from
		for i := n.least; i != n.most && from != 0; i++ {
			from = m.ends(n.kids[0], from) &^ to
			to |= from
		}
	default:
		if len(n.symbols) < len(m.word) || len(n.symbols) < 4 {
			for _, symbol := range n.symbols {
				to |= m.positions[symbol]
			}
		} else {
			for i, symbol := range m.word {
				if bytes.IndexByte(n.symbols, symbol) >= 0 {
					to |= 1 << i
				}
			}
		}
		if to = (to & from) << 1; m.visit != nil {
			m.visit(n, from, to)
		}
	}
	return to
}
