package diagnose

import (
	"cmp"
	"slices"

	"rexgrade/grader/regex"
)

const (
	// shortlist is how many of a draft's edits are tried on all the known words, of those that are wrong on the trial's sheet.
	shortlist = 10
	// maxPassing is how many of a draft's edits that pass the trial's sheet are tried further.
	maxPassing = 12
	// wrongRoom is how many of the sheet's positions are for the words that a draft misjudges.
	wrongRoom = 110
)

// An edit puts a tree in the place of some nodes.
type edit struct {
	place
	with  *node
	cost  int32
	fault fault
	focus Span
	// rating is lower for an edit that is cheaper, or leaves fewer words misjudged.
	rating int
	// hasExtra is true if the edit passes the sheet, and is known to leave an extra word.
	hasExtra bool
}

// A trial tries all the edits of one draft on one sheet, which has words that the draft misjudges and words that it gets right.
type trial struct {
	*search
	editor   editor
	document document
	surveyor surveyor
	// surveyors has one for each of the search's sheets, for when all are surveyed at once.
	surveyors []surveyor
	sheet     sheet
	follower  *follower // may be nil
	// missed and extra are the sheet's words that the draft misjudges.
	missed, extra positions
	// The weights are the thousandths that each missed word, and each extra one, counts for.
	missedWeight, extraWeight int

	draft *draft
	// isLast is true if the edit must be a repair, as no other will follow.
	isLast bool
	root   *node
	// own is what the draft itself misjudges on the sheet.
	own int
	// ceiling is the most that a repairing edit may cost, and further the most for one that another must follow.
	ceiling, further int32
	// hopes is how many more edits may be tried on all the known words, to lower those.
	hopes int
	screening

	passing, promising []edit
	// keep has the nodes of those edits.
	keep scratch
}

func (t *trial) prepare(s *search, parts *stock) {
	if t.search == nil || t.sets.alphabet != s.sets.alphabet {
		t.sheet.layout = newLayout(s.sets.alphabet)
	}
	t.search, t.sheet.steps = s, &s.steps
	t.follower = s.newFollower(&s.steps)
	t.editor.stock, t.editor.trial, t.editor.focus = parts, t, Span{}
	t.editor.reset()
}

// expand returns the best drafts that one more edit makes. It gives a repair to the search.
func (t *trial) expand(d *draft, isLast bool) []*draft {
	tree := t.parse(d)
	if tree == nil {
		return nil
	}
	doc := &t.document
	doc.read(d.text, tree, t.sets)
	if doc.root == nil {
		return nil
	}
	isWrong := t.chooseWords(doc)
	if !isWrong { // it is wrong only on words that are still to be learnt
		t.verify(d)
		isWrong = t.chooseWords(doc)
	}
	if !isWrong {
		return nil
	}
	t.draft, t.root, t.isLast = d, doc.root, isLast
	t.own = t.misjudged(t.sheet.wanted.without(t.missed).or(t.extra))
	sites := t.surveyor.survey(doc, &t.sheet)
	drafts := t.tryAll(doc, sites, maxPassing)
	if t.ceiling < t.costLimit()-d.cost { // the edit that ruled out the others is no repair after all
		drafts = t.tryAll(doc, sites, 0)
	}
	return drafts
}

func (t *trial) tryAll(doc *document, sites []site, hopes int) []*draft {
	t.passing, t.promising, t.hopes = t.passing[:0], t.promising[:0], hopes
	t.keep.reset()
	t.ceiling = t.costLimit() - t.draft.cost
	t.further = t.ceiling - costOfDrop
	places := make(place, len(sites))
	for i := 0; i < len(sites) && t.steps > 0; i++ {
		places[i] = &sites[i]
		t.editor.editsAt(places[i : i+1])
	}
	t.steps += verifyReserve
	defer func() { t.steps -= verifyReserve }()
	return t.rate(doc)
}

// verifyReserve lets the edits that have passed be verified although listing them took the last step.
const verifyReserve = 50_000

// chooseWords fills the sheet for a draft. It reports false if the draft misjudges no known word.
func (t *trial) chooseWords(doc *document) bool {
	t.sheet.clear()
	var few [8]positions
	wrong := few[:0]
	for _, s := range t.sheets {
		s.cover(t.sets)
		wrong = append(wrong, s.matched(doc.root).xor(s.wanted))
	}
	// Each side has its own room, so that the many words of one do not hide the other's.
	for _, isWrong := range [...]bool{true, false} {
		roomIn, roomOut := wrongRoom/2, wrongRoom/2
		for i, s := range t.sheets {
			for j := 0; j < len(s.entries) && (!isWrong || wrong[i].any()) && t.sheet.room() >= 0; j++ {
				e, room := &s.entries[j], &roomOut
				if e.wanted {
					room = &roomIn
				}
				if len(e.word) > t.sheet.room() || isWrong && *room <= 0 || (e.of(wrong[i]) != 0) != isWrong {
					continue
				}
				if t.sheet.add(e.check) {
					*room -= len(e.word) + 1
				}
			}
		}
	}
	t.sheet.masks = t.sheet.masks[:0]
	t.sheet.cover(t.sets)
	matched, wanted := t.sheet.matched(doc.root), t.sheet.wanted
	t.missed, t.extra = wanted.without(matched), matched.without(wanted)
	t.missedWeight, t.extraWeight = 1000/max(wanted.count(), 1), 1000/max(t.sheet.last.without(wanted).count(), 1)
	return t.missed.any() || t.extra.any()
}

// ranked adds an edit to a list of the best.
func (t *trial) ranked(list []edit, e edit, most int) []edit {
	i := len(list)
	for i > 0 && list[i-1].rating > e.rating {
		i--
	}
	if i == most {
		return list
	}
	e.with = t.keep.copy(e.with)
	list = append(list[:min(len(list), most-1)], e)
	copy(list[i+1:], list[i:])
	list[i] = e
	return list
}

// apply makes an edit in place.
func (t *trial) apply(e edit) {
	first := e.first()
	*first.node = *e.with
	for _, s := range e.place[1:] {
		s.op, s.set, s.kids = regex.OpEmpty, 0, nil
		if first.parent.op == regex.OpUnion {
			s.op = regex.OpNull
		}
	}
	for above := first.parent; above != nil && above.self.set != 0; above = above.parent {
		above.set = 0 // the union is no longer just a choice of one symbol
	}
}

func (t *trial) undo(e edit) {
	for _, s := range e.place {
		*s.node = s.self
	}
	for above := e.first().parent; above != nil && above.self.set != 0; above = above.parent {
		above.set = above.self.set
	}
}

// rate tries the edits that were kept on all the known words, and verifies those that pass.
func (t *trial) rate(doc *document) (drafts []*draft) {
	t.passing = slices.DeleteFunc(t.passing, func(e edit) bool { return e.cost > t.ceiling })
	t.promising = slices.DeleteFunc(t.promising, func(e edit) bool {
		return e.cost > t.further || t.isDetour(e.rating-costWeight*int(e.cost))
	})
	edits := slices.Concat(t.passing, t.promising)
	drafts = make([]*draft, 0, len(edits))
	for _, e := range edits {
		drafts = append(drafts, t.draft.edited(doc, e.cost, e.fault, t.changeOf(e)))
	}
	order := make([]int, len(edits))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order[:len(t.passing)], func(i, j int) int {
		return cmp.Or(cmp.Compare(edits[i].cost, edits[j].cost), cmp.Compare(drafts[i].growth(), drafts[j].growth()))
	})
	for _, i := range order {
		d := drafts[i]
		if d.cost > t.costLimit() || i >= len(t.passing) && d.cost+costOfDrop > t.costLimit() {
			continue
		}
		t.judge(edits[i], d)
		if d.misjudged == 0 && t.verify(d) {
			t.best = d
		} else if d.misjudged == 0 {
			t.judge(edits[i], d) // with the words that were just learnt
		}
	}
	return slices.DeleteFunc(drafts, func(d *draft) bool { return d.misjudged == 0 })
}

// judge gives a draft the thousandths of the known words that it misjudges, of each side.
func (t *trial) judge(e edit, d *draft) {
	t.apply(e)
	defer t.undo(e)
	var missed, extra, in, out int
	d.signature = 0
	for _, s := range t.sheets {
		matched := s.matched(t.root)
		missed, extra = missed+s.wanted.without(matched).count(), extra+matched.without(s.wanted).count()
		in, out = in+s.wanted.count(), out+s.last.without(s.wanted).count()
		d.signature = matched.addedTo(d.signature)
	}
	if e.hasExtra {
		extra = max(extra, 1)
	}
	d.misjudged = (1000*missed+max(in, 1)-1)/max(in, 1) + (1000*extra+max(out, 1)-1)/max(out, 1)
}

// changeOf returns what an edit does to the text.
func (t *trial) changeOf(e edit) change {
	first, last, parent := e.first(), e.last(), e.first().parent
	span := Span{first.Start, last.End}
	c := change{Span: span, blame: span}
	if span.Start <= e.focus.Start && e.focus.Start < e.focus.End && e.focus.End <= span.End {
		c.blame = e.focus
	}
	if e.fault == faultCase && first.size == 1 && parent != nil && parent.op == regex.OpConcat && parent.parent != nil && parent.parent.op == regex.OpUnion {
		c.blame = parent.parent.Span // the list of words lacks one, which only happens to resemble this one
	}
	needs := uint8(bindsUnion)
	switch {
	case e.with == emptyWord || e.with == noWord:
		// The sign beside a part goes with it.
		if first.index > 0 {
			c.Start = min(parent.kids[first.index-1].End, c.Start)
		} else {
			c.End = max(parent.kids[len(e.place)].Start, c.End)
		}
		return c
	case parent == nil:
	case parent.isLoop():
		needs = bindsAtom
	case parent.op == regex.OpConcat && (len(e.place) < len(parent.kids) || parent.binds != bindsAtom):
		needs = bindsConcat
	case e.fault == faultCase && parent.op == regex.OpUnion && parent.Start <= span.Start && span.End <= parent.End:
		c.blame = parent.Span // a new branch is not the fault of the branch before it
	}
	c.text = t.style.print(e.with, needs)
	return c
}
