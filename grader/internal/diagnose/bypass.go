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
	t.floor = max(t.floor, t.leastMisjudged(b.matched, s.words(b.first).and(s.words(b.last))))
	t.setCeilings()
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
	case parent.self.isLoop() && parent.self.most != 1:
		turns := node{op: regex.OpStar, kids: kids, most: regex.Unbounded}
		if parent == t.anchor && parent.self.op == regex.OpStar {
			return anchorEnds, s.starts(&turns, to)
		}
		return s.ends(&turns, from), s.starts(&turns, to)
	}
	return from, to
}

// leastMisjudged returns the least that an edit leaves misjudged, given the words that are sure to match, and those that may pass through it.
func (t *trial) leastMisjudged(sure, possible positions) int {
	wanted := t.sheet.wanted
	return t.missedWeight*wanted.without(sure.or(possible)).count() + t.extraWeight*sure.without(wanted).count()
}

// mayBeKept reports whether an edit inside a loop could be kept, going by the words that can enter it and leave it.
func (t *trial) mayBeKept(with *node, cost int32) bool {
	s, b := &t.sheet, &t.bypass
	if !b.isKnown {
		t.findBypass()
	}
	entered, sure := s.ends(with, b.first), b.matched
	if !t.at.first().isRough {
		sure = sure.or(s.words(entered.and(b.last)))
	}
	possible := s.words(entered)
	if cost > t.affordable(t.leastMisjudged(sure, possible)) {
		return false
	}
	left := s.ends(with, b.first.along(s.inner)).and(b.last)
	return cost <= t.affordable(t.leastMisjudged(sure, possible.and(s.words(left))))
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
