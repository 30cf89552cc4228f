package diagnose

import (
	"slices"
	"unicode/utf8"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// repairSteps bounds a search to a few milliseconds.
	repairSteps = 600_000
	// editSteps is what listing one edit costs, and characterSteps what
	// verifying a text costs for each of its characters.
	editSteps, characterSteps = 10, 150
	// repairStates bounds the automaton of a candidate.
	repairStates = 3000
	// beam is how many first edits get a second.
	beam = 8
)

// A search looks for a repair. It tries each edit on the words that earlier
// candidates got wrong, and builds automata only for an edit that passes them all.
type search struct {
	Answer
	*Target
	matcher
	tests []check
	wrong []check // the answer's own counterexamples
}

type check struct {
	*subject
	wanted bool
}

// A candidate is the text that an edit gives.
type candidate struct {
	edit
	text  string
	fixed int // counterexamples, less the other checks that it breaks
}

func newSearch(a Answer, t *Target) *search {
	s := &search{Answer: a, Target: t, matcher: matcher{steps: repairSteps}}
	for _, word := range slices.Concat(a.Extra, a.Missed) {
		s.learn(word)
	}
	s.wrong = slices.Clone(s.tests)
	for _, word := range t.checks {
		s.learn(word)
	}
	return s
}

func (s *search) learn(word regex.Word) {
	if len(word) <= maxWord {
		s.tests = append(s.tests, check{newSubject(word, s.Notation.Alphabet), s.language.Accepts(word)})
	}
}

// run returns a repair and the spans that it changes, or "".
func (s *search) run(d *document) (string, []Span) {
	var promising []candidate
	best, ok := s.single(d, func(ed edit) {
		if fixed := s.progress(d.root); fixed > 0 {
			promising = append(promising, candidate{edit: ed, fixed: fixed})
		}
	})
	if ok {
		return best.text, []Span{best.blame}
	}
	slices.SortStableFunc(promising, func(a, b candidate) int { return b.fixed - a.fixed })
	for _, first := range promising[:min(len(promising), beam)] {
		text := d.edited(first.edit)
		s.steps -= characterSteps * len(text)
		tree, err := regex.Parse(text, s.Notation)
		if err != nil || s.steps < 0 {
			continue
		}
		edited := newDocument(text, tree, d.alphabet)
		if edited.root == nil {
			continue
		}
		if second, ok := s.single(edited, nil); ok {
			return second.text, both(first.blame, second.blame, utf8.RuneCountInString(text)-len(d.text))
		}
	}
	return "", nil
}

// both returns the spans of two edits in the first one's text, which it made longer by so much.
func both(first, second Span, longer int) []Span {
	switch {
	case second.End <= first.Start:
		return []Span{second, first}
	case second.Start >= first.End+longer:
		return []Span{first, {second.Start - longer, second.End - longer}}
	}
	return []Span{{min(first.Start, second.Start), max(first.End, second.End-longer)}}
}

func (d *document) edited(ed edit) string {
	return string(d.text[:ed.span.Start]) + ed.text() + string(d.text[ed.span.End:])
}

// single returns the plainest one edit that repairs a document, and of those
// the shortest. It calls failed, if that is not nil, while an edit that does not is in place.
func (s *search) single(d *document, failed func(edit)) (candidate, bool) {
	e := s.newEditor(d)
	for tier := range tiers {
		var passed []candidate
		e.edits(tier, func(ed edit) bool {
			s.steps -= editSteps
			ed.try(func() {
				if s.passes(d.root) {
					passed = append(passed, candidate{edit: ed})
				} else if failed != nil {
					failed(ed)
				}
			})
			return s.steps > verifyReserve
		})
		for i := range passed {
			s.steps -= len(d.text) / 8
			passed[i].text = d.edited(passed[i].edit)
			if s.steps < 0 {
				return candidate{}, false
			}
		}
		slices.SortStableFunc(passed, func(a, b candidate) int { return len(a.text) - len(b.text) })
		for _, c := range passed {
			stillPasses := false
			if c.try(func() { stillPasses = s.passes(d.root) }); stillPasses && s.verify(c.text) {
				return c, true
			}
		}
	}
	return candidate{}, false
}

// verifyReserve is the steps that listing edits leaves for verifying those that passed.
const verifyReserve = repairSteps / 20

// try calls f while the edit is in place.
func (ed edit) try(f func()) {
	saved := *ed.target
	*ed.target = *ed.with
	f()
	*ed.target = saved
}

// passes runs the checks. One that fails moves to the front, as it is likely to fail the next edit too.
func (s *search) passes(root *node) bool {
	for i, c := range s.tests {
		if s.matches(root, c.subject) != c.wanted {
			copy(s.tests[1:], s.tests[:i])
			s.tests[0] = c
			return false
		}
	}
	return s.steps >= 0
}

// progress rates a tree by the counterexamples that it fixes, and then by the checks that it passes.
func (s *search) progress(root *node) (rating int) {
	right := func(c check) bool { return s.matches(root, c.subject) == c.wanted }
	// Only the first of each side is tried at first, which is enough to dismiss most edits.
	if len(s.wrong) == 0 || !right(s.wrong[0]) && (len(s.Extra) == 0 || len(s.Extra) >= len(s.wrong) || !right(s.wrong[len(s.Extra)])) {
		return 0
	}
	const enough = 24
	for _, c := range s.tests[:min(len(s.tests), enough)] {
		if right(c) {
			rating++
		}
	}
	return rating
}

// verify reports whether a text, read afresh, has exactly the language. If not, it learns a word that shows so.
func (s *search) verify(text string) bool {
	if s.steps < 0 {
		return false
	}
	s.steps -= characterSteps * len(text)
	tree, err := regex.Parse(text, s.Notation)
	if err != nil {
		return false
	}
	s.steps -= 10 * tree.Size()
	nfa, err := automaton.NewNFA(tree, s.Notation.Alphabet)
	if err != nil {
		return false
	}
	d, err := nfa.DFA(max(repairStates, 4*s.language.States()))
	if err == nil && s.ignored != nil {
		d, err = automaton.Minus(d, s.ignored)
	}
	var extra, missed *automaton.DFA
	if err == nil {
		extra, missed, err = automaton.Differences(d, s.language)
	}
	if err != nil {
		s.steps -= repairSteps / 2
		return false
	}
	s.steps -= 20 * extra.States()
	words := append(extra.Shortest(1), missed.Shortest(1)...)
	for _, word := range words {
		s.learn(word)
	}
	return len(words) == 0
}
