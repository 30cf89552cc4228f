package diagnose

import (
	"math/bits"

	"rexgrade/grader/regex"
)

// blameSteps bounds the search for the part at fault.
const blameSteps = 300_000

// A blamer finds the part at fault in a regexp that has no small repair. A part is at fault if
// something else in its place, however long, would give the language, and the same is true of no part beside it.
type blamer struct {
	*follower
	steps int
}

// A suspect is a part of a regexp with what the rest leaves for it to do.
type suspect struct {
	// sites are the part's, on each sheet.
	sites []*site
	// Whatever is in the part's place must lead from each of the states in before to one of those in safe.
	before, safe stateSet
}

// blame returns the smallest part at fault, or nil if that is the whole or is not known.
func (s *search) blame(d *document) *node {
	b := &blamer{steps: blameSteps}
	b.follower = s.newFollower(&b.steps)
	if b.follower == nil {
		return nil
	}
	s.steps = blameSteps
	at := suspect{before: only(0), safe: b.final}
	for len(s.trial.surveyors) < len(s.sheets) {
		s.trial.surveyors = append(s.trial.surveyors, surveyor{})
	}
	for i, on := range s.sheets {
		on.cover(s.sets)
		at.sites = append(at.sites, &s.trial.surveyors[i].survey(d, on)[0])
	}
	var found *node
	for {
		var guilty []suspect
		for _, kid := range b.kidsOf(at) {
			if b.canBeMended(kid, s.sheets) {
				guilty = append(guilty, kid)
			}
		}
		if b.steps <= 0 || s.steps <= 0 {
			return nil
		}
		if len(guilty) != 1 {
			return found
		}
		at, found = guilty[0], guilty[0].sites[0].node
	}
}

// kidsOf returns those of a part's kids that the others do not force to have an extra word.
func (b *blamer) kidsOf(at suspect) (kids []suspect) {
	n := at.sites[0]
	if n.isLoop() || n.set != 0 {
		return nil
	}
	for i := range n.kids {
		kid := suspect{before: at.before, safe: at.safe}
		if n.op == regex.OpConcat {
			kid.before, kid.safe = b.after(&node{op: n.op, kids: n.kids[:i]}, at.before), 0
			for state := range b.allowed.States() {
				if b.after(&node{op: n.op, kids: n.kids[i+1:]}, only(state))&^at.safe == 0 {
					kid.safe |= only(state)
				}
			}
		} else if (b.after(&node{op: n.op, kids: n.kids[:i]}, at.before)|b.after(&node{op: n.op, kids: n.kids[i+1:]}, at.before))&^at.safe != 0 {
			continue
		}
		for _, s := range at.sites {
			kid.sites = append(kid.sites, s.below[i])
		}
		if kid.sites[0].anchor == kid.sites[0] { // a part that is used in several places has no surroundings of its own
			kids = append(kids, kid)
		}
	}
	return kids
}

func (b *blamer) step(from stateSet, symbol byte) (to stateSet) {
	for state := range from.all() {
		b.steps--
		to |= only(b.allowed.Step(state, symbol))
	}
	return to
}

// canBeMended reports whether each known word of the language has a safe piece for the part to match, unless the rest has the word.
func (b *blamer) canBeMended(at suspect, sheets []*sheet) bool {
	for i, s := range sheets {
		for _, e := range s.entries {
			if e.wanted && e.of(at.sites[i].others) == 0 && !b.hasSafePiece(at, e.word, e.of(at.sites[i].from), e.of(at.sites[i].to)) {
				return false
			}
		}
	}
	return true
}

func (b *blamer) hasSafePiece(at suspect, word regex.Word, starts, ends uint64) bool {
	for ; starts != 0; starts &= starts - 1 {
		states := at.before
		for end := bits.TrailingZeros64(starts); ends>>end != 0; end++ {
			if ends>>end&1 != 0 && states&^at.safe == 0 {
				return true
			}
			if end < len(word) {
				states = b.step(states, word[end])
			}
		}
	}
	return false
}
