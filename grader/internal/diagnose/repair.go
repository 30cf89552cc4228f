package diagnose

import (
	"cmp"
	"slices"
	"sync"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// repairSteps bounds a search to a few milliseconds.
	repairSteps = 1_500_000
	// maxEdits and maxCost bound a repair: its edits, and the symbols and operators that they change.
	maxEdits, maxCost = 4, 70
	// beam is how many drafts of each depth get a further edit.
	beam = 12
	// alike is how many of those may misjudge the very same words.
	alike = 2
	// costWeight is how many thousandths of misjudged words one unit of cost is worth, when drafts are ranked.
	costWeight = 6
	// editSteps is what trying one edit costs, screenSteps what screening some insertions costs,
	// and characterSteps what parsing a text costs for each of its characters.
	editSteps, screenSteps, characterSteps = 8, 8, 100
	// repairStates bounds the automaton of a draft.
	repairStates = 3000
)

// A search looks for the cheapest repair of a regexp. It keeps the few drafts that misjudge
// the fewest words, and edits those further. Only a draft that passes every word gets an
// automaton, and if that shows it wrong, the search learns the word.
type search struct {
	Answer
	*Target
	style style
	sets  *symbolSets
	steps int
	// sheets have all the words that are known. The last takes those that are learnt.
	sheets []*sheet
	trial  *trial
	seen   map[string]bool
	best   *draft
}

// trials keeps the memory of a trial from one search to the next.
var trials = sync.Pool{New: func() any { return new(trial) }}

// newSearch takes over the memory of a trial that is done with.
func newSearch(a Answer, t *Target, original *document, reused *trial) *search {
	s := &search{trial: reused, Answer: a, Target: t, sets: original.sets, style: styleOf(original, a.Notation), steps: repairSteps, seen: map[string]bool{a.Text: true}}
	for _, l := range append(slices.Clip(t.layouts), newLayout(s.sets.alphabet)) {
		s.sheets = append(s.sheets, &sheet{layout: l, steps: &s.steps})
	}
	for i := range max(len(a.Extra), len(a.Missed)) {
		for _, words := range [][]regex.Word{a.Extra, a.Missed} {
			if i < len(words) {
				s.learn(words[i])
			}
		}
	}
	return s
}

func (s *search) learn(word regex.Word) {
	if len(word) > maxWord {
		return
	}
	c, last := check{word, s.language.Accepts(word)}, s.sheets[len(s.sheets)-1]
	if !last.add(c) {
		last = &sheet{layout: newLayout(s.sets.alphabet), steps: &s.steps}
		last.add(c)
		s.sheets = append(s.sheets, last)
	}
	last.masks = last.masks[:0]
	last.cover(s.sets)
}

// run returns the cheapest repair that it finds, or nil. Edits may copy parts of the regexp, and of a guide that is not nil.
func (s *search) run(doc *document, guide *regex.Regexp) *draft {
	original := &draft{text: s.Text, tree: s.Tree}
	readings := s.readings(original, doc)
	for _, d := range readings {
		if s.mendsFirstWords(d) && s.verify(d) {
			return d
		}
	}
	s.trial.prepare(s, s.newStock(doc, guide))
	drafts := []*draft{original}
	for depth := 1; depth <= maxEdits && len(drafts) > 0; depth++ {
		var next []*draft
		for _, d := range drafts {
			if d.cost+costOfDrop <= s.costLimit() && s.steps > 0 {
				next = append(next, s.trial.expand(d, depth == maxEdits)...)
			}
		}
		drafts = append(readings, s.promising(next)...)
		readings = nil
	}
	return s.best
}

// costLimit is the most that a repair may cost to be of use.
func (s *search) costLimit() int32 {
	if s.best != nil {
		return s.best.cost - 1
	}
	return maxCost
}

// promising returns the best drafts, with few that misjudge the very same words.
func (s *search) promising(drafts []*draft) (best []*draft) {
	slices.SortStableFunc(drafts, func(a, b *draft) int {
		return cmp.Compare(a.misjudged+costWeight*int(a.cost), b.misjudged+costWeight*int(b.cost))
	})
	counts := map[uint64]int{}
	for _, d := range drafts {
		if len(best) < beam && counts[d.signature] < alike && !s.seen[d.text] && d.cost+costOfDrop <= s.costLimit() {
			counts[d.signature]++
			s.seen[d.text] = true
			best = append(best, d)
		}
	}
	return best
}

// parse reads a draft's text afresh, as a student's would be read. It returns nil if that fails.
func (s *search) parse(d *draft) *regex.Regexp {
	if d.tree == nil && s.steps > 0 {
		s.steps -= characterSteps * len(d.text)
		d.tree, _ = regex.Parse(d.text, s.Notation) // a draft that does not parse is dropped
	}
	return d.tree
}

// mendsFirstWords reports whether a draft is right about the shortest words that the regexp gets wrong.
func (s *search) mendsFirstWords(d *draft) bool {
	tree := s.parse(d)
	if tree == nil {
		return false
	}
	nfa, err := automaton.NewNFA(tree, s.Notation.Alphabet)
	isWrongOn := func(words []regex.Word, wanted bool) bool {
		return slices.ContainsFunc(words, func(word regex.Word) bool {
			accepted, decided := nfa.Accepts(word, &s.steps)
			return decided && accepted != wanted
		})
	}
	return err == nil && !isWrongOn(s.Extra, false) && !isWrongOn(s.Missed, true)
}

// verify reports whether a draft has exactly the language. If not, it learns words that show so.
func (s *search) verify(d *draft) bool {
	tree := s.parse(d)
	if tree == nil {
		return false
	}
	s.steps -= 100 * tree.Size()
	nfa, err := automaton.NewNFA(tree, s.Notation.Alphabet)
	if err != nil {
		return false
	}
	dfa, err := nfa.DFA(max(repairStates, 4*s.language.States()))
	var extra, missed *automaton.DFA
	if err == nil {
		extra, missed, err = s.differences(dfa)
	}
	if err != nil {
		s.steps -= repairSteps / 2
		return false
	}
	s.steps -= 100 * extra.States()
	words := append(extra.Shortest(2), missed.Shortest(2)...)
	for _, word := range words {
		s.learn(word)
	}
	return len(words) == 0
}
