package diagnose

import (
	"slices"
	"strings"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/diagnose/misread"
	"rexgrade/grader/regex"
)

// LargestSize keeps a long answer from being near just for its length.
const LargestSize = 12

// A Distance is how far a wrong answer is from a right one. It never depends on the solution, which the students' copy lacks.
type Distance struct {
	// Changes is the cost of the cheapest known repair, or 0 if there is none. To change a star, a move or a state costs 1.
	Changes float64
	// Size counts the answer's parts without its padding, at least up to LargestSize. It is 0 if no repair could be searched for.
	Size int
	// IsBlank is true if the answer shows nothing of the question, as Σ* and ε do.
	IsBlank bool
	// IsBlind is true if it tells no symbol from another, as (ΣΣ)* does.
	IsBlind bool
	Detail  Detail
}

// A Detail is the one thing that is wrong with an answer whose idea is right.
type Detail uint8

// The details.
const (
	NoDetail Detail = iota
	DetailNotation
	DetailExceptions
	DetailMisread
)

// Distance completes a hint's distance with what follows from the answer's language. The findings may be nil.
func (f *Findings) Distance(h Hint) Distance {
	d := h.Distance
	if f == nil {
		return d
	}
	d.IsBlank = d.IsBlank || d.IsBlind && f.language.DFA.States() == 1 && (!f.problem.Kind.IsAutomaton() || d.Size <= 2 || d.Changes != 1)
	// Only a question about length alone can be answered without telling symbols apart.
	d.IsBlind = d.IsBlind && !f.isAboutLength
	if (d.IsBlank || d.IsBlind) && f.Neighbour() != nil && f.Neighbour().Change == misread.Dropped {
		d.IsBlank, d.IsBlind = false, false // Σ+ meets a condition of the question, if one is that words are not empty
	}
	switch {
	case d.IsBlank || d.IsBlind || d.Size == 0 || d.Detail != NoDetail:
	case f.Exceptions() != nil:
		d.Detail = DetailExceptions
	case f.Neighbour() != nil && f.Neighbour().Change == misread.Altered:
		d.Detail = DetailMisread
	}
	return d
}

// isAboutLength reports whether a minimal automaton treats all symbols alike.
func isAboutLength(d *automaton.DFA) bool {
	for state := range d.States() {
		for _, class := range d.Classes().Members() {
			if d.Step(state, class[0]) != d.Step(state, 0) {
				return false
			}
		}
	}
	return true
}

// isBlind reports whether a part tells no symbol from another: each of its symbols or sets is the whole alphabet.
func (d *document) isBlind(n *node, seen map[*node]bool) bool {
	if n.set != 0 {
		symbols := d.sets.alphabet.Len()
		isWord := n.op == regex.OpSet && symbols <= fewSymbols && n.End-n.Start > len("[]")+symbols && !strings.ContainsAny(n.text, `-,{\`) // as in [baa]
		return len(d.sets.members(n.set)) == symbols && !isWord
	}
	if seen[n] {
		return true
	}
	seen[n] = true
	return !slices.ContainsFunc(n.kids, func(kid *node) bool { return !d.isBlind(kid, seen) })
}

// measure gives a hint the distance of the search's regexp, whose cheapest known repair may be nil.
func (s *search) measure(h *Hint, doc *document, repair *draft) {
	const tiny = 2
	if a, isPadded := s.unpadded(doc); isPadded {
		doc = newDocument(a.Text, a.Tree, s.sets)
		s = newSearch(a, s.Target, doc, s.trial)
		repair = s.run(doc, nil)
	}
	h.Size, h.IsBlind = s.usefulParts(doc), doc.isBlind(doc.root, map[*node]bool{})
	h.IsBlank = h.IsBlind && doc.root.size <= tiny
	if repair != nil {
		h.Changes = float64(repair.cost) / costOfChange
	}
	if repair != nil && repair.isReading() {
		h.Detail, h.IsBlind, h.IsBlank = DetailNotation, false, false
	}
}
