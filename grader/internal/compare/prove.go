package compare

import (
	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

// prove compares an answer with all the automata that the problem has. The
// error is that of a product over its limit.
func (l *comparison) prove(j *judge, c *candidate) (err error) {
	p, answer := j.Problem, c.dfa
	if p.ignored != nil {
		answer, err = automaton.Minus(answer, p.ignored)
		if err != nil {
			return err
		}
	}
	var onlyAnswer *automaton.DFA
	if p.reference != nil {
		onlyAnswer, err = l.difference(j, c, answer)
		if err != nil {
			return err
		}
		if l.proved && l.evidence.empty() && c.reach == automaton.Always {
			return nil
		}
	}
	if p.ignoresExactly() {
		l.counts.answer = answer.Counts(min(p.scored, c.reach))
	}
	// An answer with no word outside the predicates' own language breaks none of them.
	isInside := onlyAnswer != nil && p.Language != nil && p.ignoresExactly() && onlyAnswer.Shortest(1) == nil
	for i, breaking := range p.breaking {
		if breaking == nil {
			continue
		}
		both := onlyAnswer
		if !isInside && (len(p.breaking) > 1 || p.reach[i] != automaton.Always || both == nil) {
			both, err = automaton.Intersect(answer, breaking)
			if err != nil {
				return err
			}
		}
		l.counts.breaking[i] = both.Counts(min(p.scored, c.reach, p.reach[i]))
		for _, word := range both.Shortest(1) {
			if len(word) <= p.reach[i] {
				l.evidence.note(word, true, j.confirm(word))
			}
		}
	}
	return nil
}

// difference finds the shortest words that tell an answer from the problem's
// automaton, and has the predicates confirm each. It returns the answer's extra words.
func (l *comparison) difference(j *judge, c *candidate, answer *automaton.DFA) (*automaton.DFA, error) {
	p := j.Problem
	onlyAnswer, onlyLanguage, err := automaton.Differences(answer, p.reference)
	if err != nil {
		return nil, err
	}
	differs := false
	confirm := func(word regex.Word, accepted bool) {
		differs = true
		m := j.confirm(word)
		l.evidence.note(word, accepted, m)
		if m.counts() && (m == 0) == accepted {
			j.Include(AssignmentFaults{Contradiction: p.contradiction(word, !accepted)})
		}
	}
	for _, word := range onlyAnswer.Shortest(shownWords) {
		confirm(word, true)
	}
	for _, word := range onlyLanguage.Shortest(shownWords) {
		if len(word) <= c.reach {
			confirm(word, false)
		}
	}
	l.proved = !differs || p.ignoresExactly() && !l.evidence.empty()
	l.unconfirmed = differs && l.evidence.empty() && j.tooLong
	l.enumerated = p.strings(min(p.MaxLength, c.reach))
	if differs && p.ignoresExactly() {
		// Counting the ways through the product goes over all the short strings at once.
		longest := min(max(p.MaxLength, p.scored), c.reach)
		extra, missed := onlyAnswer.Counts(longest), onlyLanguage.Counts(longest)
		for length := range min(p.MaxLength, c.reach) + 1 {
			l.misjudged += int(extra[length].Float() + missed[length].Float())
		}
		l.counts.extra, l.counts.missed = extra, missed
	} else if p.ignoresExactly() && c.reach != automaton.Always {
		l.counts.missed = make([]automaton.Count, min(p.scored, c.reach)+1)
		l.counts.extra = l.counts.missed
	}
	return onlyAnswer, nil
}
