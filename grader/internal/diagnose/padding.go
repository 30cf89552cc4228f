package diagnose

import (
	"slices"

	"rexgrade/grader/regex"
)

// signature is a hash of the pieces of the known words that a part matches from their starts. It is 0 if there are none.
func (s *search) signature(n *node) (hash uint64) {
	for _, on := range s.sheets {
		on.cover(s.sets)
		hash = on.ends(n, on.first).addedTo(hash)
	}
	return hash
}

// usefulParts counts the different parts of a regexp that help to match a known word which the
// other branches lack. So it adds nothing to write a part twice, or to add a branch that does nothing.
func (s *search) usefulParts(d *document) int {
	const most = 200 // parts that are looked at
	s.steps = repairSteps
	isCounted := make([]bool, min(len(d.nodes), most))
	var signatures []uint64
	for _, on := range s.sheets {
		if !slices.Contains(isCounted, false) {
			break
		}
		on.cover(s.sets)
		sites := s.trial.surveyor.survey(d, on)
		for i := range sites[:min(len(sites), most)] {
			if isCounted[i] || i > 0 && !sites[i].through.without(sites[i].anchor.others).any() {
				continue
			}
			isCounted[i], signatures = true, s.appendSignatures(signatures, sites[i].node)
			slices.Sort(signatures)
			signatures = slices.Compact(signatures)
			if len(signatures) >= LargestSize {
				return LargestSize
			}
		}
	}
	return len(signatures)
}

// appendSignatures counts a set as a union of two symbols, so that [ab] is as large as (a|b).
func (s *search) appendSignatures(signatures []uint64, n *node) []uint64 {
	if n.set == 0 {
		return append(signatures, s.signature(n))
	}
	members := s.sets.members(n.set)
	if len(members) > 1 {
		signatures = append(signatures, s.signature(n), uint64(members[len(members)-1])+1)
	}
	return append(signatures, uint64(members[0])+1)
}

// withoutPadding returns a part without the branches that repeat an earlier one or match nothing, and the
// factors that match just ε. Each would be a cheap start on a repair. It returns the part itself if it has none.
func (s *search) withoutPadding(n *node) *node {
	var kids []*node
	var earlier []uint64
	for _, kid := range n.kids {
		if n.op == regex.OpUnion && kid.size > 1 {
			signature := s.signature(kid)
			if matchesNothing(kid) || signature != 0 && slices.Contains(earlier, signature) {
				continue
			}
			earlier = append(earlier, signature)
		}
		if n.op != regex.OpConcat || !matchesOnlyEmpty(kid) {
			kids = append(kids, s.withoutPadding(kid))
		}
	}
	if len(kids) == 0 || slices.Equal(kids, n.kids) {
		return n
	}
	return &node{op: n.op, kids: kids, least: n.least, most: n.most}
}

func matchesNothing(n *node) bool {
	return n.op == regex.OpNull || n.op == regex.OpConcat && slices.ContainsFunc(n.kids, matchesNothing)
}

func matchesOnlyEmpty(n *node) bool {
	return n.op == regex.OpEmpty || len(n.kids) > 0 && !slices.ContainsFunc(n.kids, func(kid *node) bool { return !matchesOnlyEmpty(kid) })
}

// unpadded returns the answer without its padding, and reports whether it has any.
func (s *search) unpadded(d *document) (a Answer, isPadded bool) {
	if d.copies != nil { // a named part is written once, however often it is used
		return s.Answer, false
	}
	s.steps = repairSteps
	root := s.withoutPadding(d.root)
	if root == d.root || s.steps <= 0 {
		return s.Answer, false
	}
	a = s.Answer
	a.Text = s.style.print(root, bindsUnion)
	a.Tree, _ = regex.Parse(a.Text, a.Notation) // if that fails, the answer is measured as it is
	return a, a.Tree != nil
}
