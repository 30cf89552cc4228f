package diagnose

import "rexgrade/grader/regex"

// A site is a node with its surroundings on one sheet.
type site struct {
	*node
	// self is a copy of the node, which outlasts an edit in place.
	self   node
	parent *site
	below  []*site
	index  int // among the parent's kids
	// The regexp can reach the node at the positions in from, and can finish from those in to.
	from, to positions
	// ends has the positions at which the node can end, and through the words that the regexp matches by way of it.
	ends, through positions
	// isRough is true if those may have too many, as they do inside a counted loop or among named parts.
	isRough bool
	// anchor is the outermost loop around the node, or else the site itself. No edit of the
	// node changes the anchor's surroundings, so trying an edit takes a pass over the anchor alone.
	anchor *site
	// others has the words that the regexp matches without the anchor.
	others positions
}

// A surveyor finds the sites of a document.
type surveyor struct {
	*sheet
	sites []site
	lists []*site
	// shared is nil unless the document has named parts.
	shared map[*node]*site
}

// survey returns the sites, each before its kids'. They are valid until the next call.
func (v *surveyor) survey(d *document, on *sheet) []site {
	if cap(v.sites) < len(d.nodes) {
		v.sites = make([]site, 0, len(d.nodes)*3/2)
	}
	v.sheet, v.sites, v.lists, v.shared = on, v.sites[:0], v.lists[:0], nil
	if d.copies != nil {
		v.shared = map[*node]*site{}
	}
	v.visit(&site{node: d.root, from: on.first, to: on.last, isRough: d.copies != nil})
	return v.sites
}

// visit also returns the positions at which the node can end.
func (v *surveyor) visit(at *site) (s *site, ends positions) {
	s = v.record(at)
	switch {
	case s.op == regex.OpConcat:
		ends = at.from
	case s.op != regex.OpUnion:
		ends = v.ends(s.node, at.from)
	}
	first := len(v.lists)
	for range s.kids {
		v.lists = append(v.lists, nil)
	}
	below := v.lists[first:]
	kid := site{parent: s, from: at.from, to: at.to, others: at.others}
	kid.isRough = s.isRough || s.isLoop() && (s.least > 1 || s.most > 1)
	if s.anchor != s || s.isLoop() {
		kid.anchor = s.anchor
	}
	if s.isLoop() && s.most != 1 {
		turns := node{op: regex.OpStar, kids: s.kids, most: regex.Unbounded}
		kid.from, kid.to = ends, v.starts(&turns, at.to)
		if s.op != regex.OpStar {
			kid.from = v.ends(&turns, at.from)
		}
	}
	var few [16]positions
	after := v.laterKids(at, few[:0])
	for i, n := range s.kids {
		kid.node, kid.index = n, i
		switch s.op {
		case regex.OpConcat:
			kid.to = after[len(s.kids)-1-i]
			below[i], ends = v.visit(&kid)
			kid.from = ends
		case regex.OpUnion:
			before := kid.others
			kid.others = before.or(after[len(s.kids)-1-i])
			var kidEnds positions
			below[i], kidEnds = v.visit(&kid)
			ends, kid.others = ends.or(kidEnds), before.or(v.words(kidEnds.and(at.to)))
		default:
			below[i], _ = v.visit(&kid)
		}
	}
	s.below, s.ends, s.through = below, s.ends.or(ends), s.through.or(v.words(ends.and(at.to)))
	return s, ends
}

// record keeps a site. A part that is used in several places gets one site, with the surroundings of them all.
func (v *surveyor) record(at *site) *site {
	if s := v.shared[at.node]; s != nil {
		s.from, s.to, s.anchor = s.from.or(at.from), s.to.or(at.to), &v.sites[0]
		return s
	}
	v.sites = v.sites[:len(v.sites)+1]
	s := &v.sites[len(v.sites)-1]
	s.node, s.self, s.parent, s.index, s.anchor = at.node, *at.node, at.parent, at.index, at.anchor
	s.from, s.to, s.others, s.isRough = at.from, at.to, at.others, at.isRough
	s.ends, s.through = positions{}, positions{}
	if s.anchor == nil {
		s.anchor = s
	}
	if v.shared != nil {
		v.shared[s.node] = s
	}
	return s
}

// laterKids appends, for each kid from the last to the first, what the kids after it do: where
// they can start if they follow it, or which words they match if they are other branches.
func (v *surveyor) laterKids(at *site, list []positions) []positions {
	var later positions
	if at.op == regex.OpConcat {
		later = at.to
	}
	for i := len(at.kids) - 1; i >= 0 && !at.isLoop(); i-- {
		list = append(list, later)
		if at.op == regex.OpConcat {
			later = v.starts(at.kids[i], later)
		} else {
			later = later.or(v.words(v.ends(at.kids[i], at.from).and(at.to)))
		}
	}
	return list
}
