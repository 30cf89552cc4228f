package diagnose

import "rexgrade/grader/regex"

// A bypass is what a draft does without a place that is inside a loop. It is the same for all the edits there.
type bypass struct {
	isKnown bool
	// ends has the positions at which the anchor can end, and matched the words of the whole.
	ends, matched positions
	// A word's first turn through the place starts in first, and its last turn ends in last.
	first, last positions
}

func (t *trial) findBypass() {
	s, without := &t.sheet, edit{place: t.at, with: noWord}
	t.apply(without)
	defer t.undo(without)
	b := bypass{isKnown: true, ends: s.ends(t.anchor.node, t.anchor.from), first: s.first.along(s.inner)}
	b.matched, b.last = s.words(b.ends.and(t.anchor.to)).or(t.anchor.others), b.first
	if t.surveyor.shared == nil { // a named part has no surroundings of its own
		b.first, b.last = t.around(t.at.first(), t.at.last(), b.ends)
	}
	t.bypass = b
}

// around returns at least the positions before and after some neighbours inside the anchor, which can end in anchorEnds.
func (t *trial) around(first, last *site, anchorEnds positions) (from, to positions) {
	s, parent := &t.sheet, first.parent
	from, to = parent.from, parent.to
	if parent != t.anchor {
		from, to = t.around(parent, parent, anchorEnds)
	}
	switch kids := parent.self.kids; {
	case parent.self.op == regex.OpConcat:
		return s.ends(&node{op: regex.OpConcat, kids: kids[:first.index]}, from), s.starts(&node{op: regex.OpConcat, kids: kids[last.index+1:]}, to)
	case parent.self.isLoop():
		turns := node{op: regex.OpStar, kids: kids, most: regex.Unbounded}
		if parent == t.anchor && parent.self.op == regex.OpStar {
			return anchorEnds, s.starts(&turns, to)
		}
		return s.ends(&turns, from), s.starts(&turns, to)
	}
	return from, to
}

// mayBeKept reports whether an edit inside a loop could be kept, going by the words that can enter it and leave it.
func (t *trial) mayBeKept(e edit) bool {
	s, b := &t.sheet, &t.bypass
	if !b.isKnown {
		t.findBypass()
	}
	entered := s.ends(e.with, b.first)
	left := s.ends(e.with, b.first.along(s.inner)).and(b.last)
	missed := s.wanted.without(b.matched.or(s.words(entered).and(s.words(left))))
	return e.cost <= t.affordable(t.missedWeight*missed.count()+t.extraWeight*b.matched.without(s.wanted).count())
}

// anchorEnds returns the positions at which the anchor can end after an edit. It needs the bypass.
func (t *trial) anchorEnds(e edit) positions {
	t.apply(e)
	defer t.undo(e)
	if t.anchor.op == regex.OpStar {
		return t.sheet.turns(t.anchor.kids[0], t.bypass.ends, t.bypass.ends)
	}
	return t.sheet.ends(t.anchor.node, t.anchor.from)
}
