package diagnose

import "rexgrade/grader/regex"

// A scratch makes the nodes of one edit after another, in the same memory.
type scratch struct {
	nodes []node
	kids  []*node
}

// scratchNodes is more than most edits make.
const scratchNodes = 16

func (s *scratch) reset() { s.nodes, s.kids = s.nodes[:0], s.kids[:0] }

func (s *scratch) join(op regex.Op, kids ...*node) *node {
	first := len(s.kids)
	for _, kid := range kids { //nolint:staticcheck // for so few, this is faster than one copy
		s.kids = append(s.kids, kid)
	}
	if len(s.nodes) == cap(s.nodes) {
		s.nodes = make([]node, 0, 2*len(s.nodes)+scratchNodes) // the old ones stay where they are
	}
	s.nodes = s.nodes[:len(s.nodes)+1]
	n := &s.nodes[len(s.nodes)-1]
	// A scratch's nodes never get their other fields.
	n.op, n.kids, n.least, n.most = op, s.kids[first:], 0, 0
	return n
}

func (s *scratch) concat(kids ...*node) *node { return s.join(regex.OpConcat, kids...) }
func (s *scratch) union(kids ...*node) *node  { return s.join(regex.OpUnion, kids...) }

func (s *scratch) loop(kid *node, least, most int32) *node {
	n := s.join(regex.OpRepeat, kid)
	n.least, n.most = least, most
	return n
}

func (s *scratch) star(kid *node) *node { return s.loop(kid, 0, regex.Unbounded) }

// copy returns a copy of the nodes that an edit has made in another scratch.
func (s *scratch) copy(n *node) *node {
	if n.isWritten || len(n.kids) == 0 {
		return n
	}
	kids := make([]*node, 0, scratchNodes)
	for _, kid := range n.kids {
		kids = append(kids, s.copy(kid))
	}
	c := s.join(n.op, kids...)
	c.least, c.most = n.least, n.most
	return c
}
