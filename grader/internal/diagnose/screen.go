package diagnose

import (
	"slices"

	"rexgrade/grader/regex"
)

// A screening is what is known of the edits at a trial's current place, before any is tried.
type screening struct {
	at     place
	anchor *site
	// from and to are the surroundings of the place. An edit there may gain the words in gain, and lose those in loss.
	from, to, gain, loss positions
	// through has the words that pass through the place as it is.
	through positions
	// Outside a loop, the draft's words are just those and the others, which do not. Inside one, that takes a bypass.
	isInLoop bool
	others   positions
	bypass   bypass
	// floor is the least that any edit there leaves misjudged, and growthFloor the least for one that only adds words.
	floor, growthFloor int
	// mostCost and mostGrowth are the most that such edits may cost, and still be kept.
	mostCost, mostGrowth int32
	// isProbed is true once isAllHere is known: whether all the draft's extra words pass through the place.
	isProbed, isAllHere bool
}

// enter makes a place the current one, and reports whether an edit there could be worth keeping.
func (t *trial) enter(at place) bool {
	s, first := &t.sheet, at.first()
	t.at, t.from, t.to, t.anchor = at, first.from, at.last().to, first.anchor
	t.isInLoop = t.anchor != first || len(at) > 1 && first.isRough
	if len(at) > 1 && t.anchor == first {
		t.anchor = first.parent
	}
	var through positions
	for _, part := range at {
		through = through.or(part.through)
	}
	t.through, t.bypass.isKnown, t.isProbed = through, false, false
	t.loss = through.and(t.extra).without(t.anchor.others)
	t.gain = s.words(t.from.along(s.inner).and(t.to)).and(t.missed)
	if !t.gain.any() && !t.loss.any() {
		return false
	}
	t.others = t.anchor.others
	if len(at) > 1 && !t.isInLoop && t.anchor.op == regex.OpUnion {
		for i, branch := range t.anchor.below {
			if i < first.index || i > at.last().index {
				t.others = t.others.or(branch.through)
			}
		}
	}
	stillMissed := t.missedWeight * t.missed.without(t.gain).count()
	if t.anchor != first && t.anchor != first.parent || t.anchor.isLoop() && t.anchor != first {
		stillMissed = 0 // inside a loop, an edit may gain a word by several turns
	}
	t.floor = stillMissed + t.extraWeight*t.extra.without(t.loss).count()
	t.growthFloor = stillMissed + t.extraWeight*t.extra.count()
	t.setCeilings()
	return t.mostCost >= costOfDrop
}

// setCeilings works out what edits may cost, given those that have been kept.
func (t *trial) setCeilings() {
	t.mostCost, t.mostGrowth = t.affordable(t.floor), 0
	if t.gain.any() {
		t.mostGrowth = t.affordable(t.growthFloor)
	}
}

// affordable returns the most that an edit may cost and be kept, if it leaves so much misjudged.
func (t *trial) affordable(misjudged int) int32 {
	switch {
	case misjudged == 0 && len(t.passing) == maxPassing:
		return max(min(t.ceiling, t.passing[maxPassing-1].cost-1), t.affordable(1))
	case misjudged == 0:
		return t.ceiling
	case t.isLast || t.isDetour(misjudged):
		return 0
	case len(t.promising) < shortlist:
		return t.further
	}
	return min(t.further, int32((t.promising[shortlist-1].rating-misjudged-1)/costWeight))
}

// isDetour reports whether an edit leads no nearer to a repair, although one is in sight. A cheaper one is not sought that way.
func (t *trial) isDetour(misjudged int) bool {
	return misjudged >= t.own && (t.best != nil || t.ceiling < t.costLimit()-t.draft.cost)
}

// misjudged returns the thousandths that a draft gets wrong, if it matches these of the sheet's words.
func (t *trial) misjudged(matched positions) int {
	return t.missedWeight*t.sheet.wanted.without(matched).count() + t.extraWeight*matched.without(t.sheet.wanted).count()
}

// passingThrough returns the words that would pass through a tree at the current place, in one turn.
func (t *trial) passingThrough(with *node) positions {
	t.steps -= editSteps
	return t.sheet.words(t.sheet.ends(with, t.from).and(t.to))
}

// screen reports whether an edit could be kept, given the words that pass through it in one turn.
func (t *trial) screen(through positions, cost int32) bool {
	if cost > t.mostCost || !through.and(t.gain).any() && !t.loss.without(through).any() {
		return false
	}
	return t.isInLoop || cost <= t.affordable(t.misjudged(through.or(t.others)))
}

// screenGrowth is screen for an edit that keeps all the draft's words, and adds some.
func (t *trial) screenGrowth(added positions, cost int32) bool {
	switch {
	case cost > t.mostGrowth || !added.and(t.gain).any():
		return false
	case !t.isInLoop:
		return cost <= t.affordable(t.misjudged(added.or(t.through).or(t.others)))
	case t.at.first().isRough:
		return true
	}
	return cost <= t.affordable(t.growthFloor+t.extraWeight*added.without(t.sheet.wanted).without(t.extra).count())
}

// try rates an edit that has passed its screen with some words, and keeps it if it is among the best.
func (t *trial) try(with *node, through positions, cost int32, f fault) {
	if t.isInLoop && !t.mayBeKept(with, cost) {
		return
	}
	e := edit{place: t.at, with: with, cost: cost, fault: f, focus: t.editor.focus}
	if t.isInLoop {
		through = t.sheet.words(t.anchorEnds(e).and(t.anchor.to))
	}
	misjudged := t.misjudged(through.or(t.others))
	if cost > t.affordable(misjudged) {
		return
	}
	if misjudged == 0 && t.hasExtra(e) {
		// An edit that only trades one extra word for another is no step towards a repair.
		if !t.missed.any() && t.hasAllExtraHere() || cost > t.affordable(t.extraWeight) {
			return
		}
		misjudged, e.hasExtra = t.extraWeight, true
	}
	e.rating = misjudged + costWeight*int(cost)
	if misjudged > 0 {
		t.promising = t.ranked(t.promising, e, shortlist)
	} else {
		t.passing = t.ranked(t.passing, e, maxPassing)
		t.lowerCeiling(e)
	}
	t.setCeilings()
}

// hasExtra reports whether the draft is known to have an extra word after an edit, although the sheet may not show one.
func (t *trial) hasExtra(e edit) bool {
	if t.follower == nil {
		return false
	}
	t.apply(e)
	defer t.undo(e)
	return t.follower.hasExtra(t.root)
}

func (t *trial) hasAllExtraHere() bool {
	if !t.isProbed {
		t.isProbed, t.isAllHere = true, !t.hasExtra(edit{place: t.at, with: noWord})
	}
	return t.isAllHere
}

// lowerCeiling rules out the edits that cost more than one that passes all the known words, as that is nearly always a repair.
func (t *trial) lowerCeiling(e edit) {
	if e.cost >= t.ceiling || t.hopes == 0 {
		return
	}
	t.hopes--
	t.apply(e)
	defer t.undo(e)
	if !slices.ContainsFunc(t.sheets, func(s *sheet) bool { return s.matched(t.root) != s.wanted }) {
		t.ceiling, t.further = e.cost, e.cost-1-costOfDrop
	}
}
