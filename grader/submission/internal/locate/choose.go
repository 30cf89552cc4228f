package locate

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission/internal/document"
)

// A choice is the candidate that counts as a problem's answer in one file.
type choice struct {
	problem int
	best    *candidate
	others  []*candidate
	answer  Answer
}

// choose returns the likeliest candidate under some nodes, or nil. Of two that
// are as likely the later wins, as people work towards their answer.
func (f *file) choose(problem int, nodes []*node) *choice {
	all := f.withoutParts(problem, f.candidates(problem, nodes))
	for _, c := range all {
		if len(all) > 1 && !c.isEntry && c.foreign == 0 && c.position == alone && !f.spellable(problem, f.answer(problem, c.statement, false)) {
			c.rank += rankIllFormed
		}
	}
	var best *candidate
	for _, c := range all {
		if !c.superseded && (best == nil || c.rank > best.rank || c.rank == best.rank && !isPieceOf(c, best)) {
			best = c
		}
	}
	if best == nil {
		return nil
	}
	f.restoreLabel(problem, best)
	chosen := &choice{problem: problem, best: best, others: slices.DeleteFunc(all, func(c *candidate) bool { return c == best })}
	chosen.answer = f.answer(problem, best.statement, true)
	return chosen
}

// withoutParts leaves out the definitions that another candidate uses.
func (f *file) withoutParts(problem int, all []*candidate) []*candidate {
	if len(all) < 2 || !slices.ContainsFunc(all, func(c *candidate) bool { return c.name != "" }) {
		return all
	}
	used := map[stretch]*candidate{}
	for _, c := range all {
		if c.foreign > 0 && c.position != alone || c.position < leading || !c.hasOperator && !c.isEntry && !c.marked && c.position != alone {
			continue
		}
		for _, p := range f.neededParts(problem, c.statement) {
			if p.stretch != c.stretch {
				used[p.stretch] = c
			}
		}
	}
	for _, c := range all {
		// The regexp that is built from the parts is as sure as the surest of them.
		if user := used[c.stretch]; user != nil && used[user.stretch] == nil {
			user.rank = max(user.rank, c.rank)
		}
	}
	kept := slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return used[c.stretch] != nil })
	if len(kept) == 0 {
		return all
	}
	return kept
}

var withoutBrackets = strings.NewReplacer("(", "", ")", "")

// isPieceOf reports whether a candidate only quotes some of another, as an explanation does.
func isPieceOf(piece, whole *candidate) bool {
	a, b := outlineOf(piece.plainText()), outlineOf(whole.plainText())
	return len(a) < len(b) && strings.Contains(withoutBrackets.Replace(b), withoutBrackets.Replace(a))
}

// restoreLabel gives a regexp such as "(a) b*" its start back, where that was the only label of its kind.
func (f *file) restoreLabel(problem int, c *candidate) {
	n := c.line.node
	if n.opening != c.line || n.problem >= 0 || n.numbering == unnumbered || n.numbering == bullets || len(n.parent.children) > 1 ||
		n.word != "" || n.start == n.end || !c.startsLine || c.line.styleAt(n.start) != c.line.styleAt(c.start) {
		return
	}
	if _, isSymbols := f.problems[problem].Alphabet().Encode(n.text); isSymbols && (n.marks == "()" || n.marks == "" || n.marks == "." && n.numbering != digits) {
		c.start, c.unsureEdge = n.start, true
	}
}

// answer spells a statement with the named parts that it uses. If it is the chosen one, its lines count as used.
func (f *file) answer(problem int, s statement, chosen bool) Answer {
	answer := Answer{Place: f.place(s.stretch), Dialect: s.dialect()}
	out := speller{file: f, alphabet: f.problems[problem].Alphabet(), dotIsAny: f.problems[problem].Notation.Dot == regex.DotAny, answer: &answer}
	write := func(prefix string, s statement) {
		out.writeStatement(prefix, s)
		s.line.used = s.line.used || chosen
		for _, c := range s.more {
			c.line.used = c.line.used || chosen
		}
	}
	if s.line.block.Kind != document.Value && s.grepFlags == "" {
		for _, p := range f.neededParts(problem, s) {
			write(p.part.name+" = ", p.statement)
		}
	}
	write("", s)
	out.finish()
	*f.budget -= len(answer.Text) / 4
	return answer
}

// account points at whatever under the problem could have been its answer and was not used.
// It runs once all of the file's answers are chosen, as one's neighbour may be another's part.
func (f *file) account(c *choice) {
	best := c.best
	for _, other := range c.others {
		if other.line.used && other.line != best.line && other.line != best.lastLine() || f.spent() {
			continue
		}
		sameLine := other.line == best.line || other.line == best.lastLine()
		adjacent := !sameLine && other.position == alone && other.startsLine && f.adjoin(best, other)
		piece := isPieceOf(other, best) && !adjacent && (other.position != alone || other.rank < best.rank)
		isSecondEntry := other.isEntry && best.isEntry && !other.superseded && other.line.node != best.line.node && !other.isWord
		if !isSecondEntry && (piece || !other.hasOperator && !adjacent && best.hasOperator && (other.rank < positionRanks[trailing] || other.isWord) || other.foreign > 0 && other.position != alone && !sameLine) {
			other.line.used = other.line.used || piece
			continue
		}
		rival := f.answer(c.problem, other.statement, false)
		if f.same(c.problem, rival, c.answer) {
			other.line.used = true
			continue
		}
		if isSecondEntry {
			if other.line.index > best.line.index {
				rival, c.answer = c.answer, rival
			}
			c.answer = f.conflict(c.problem, rival, c.answer)
			other.line.used = true
			return
		}
		f.pointAtRival(c, other, sameLine || adjacent)
	}
	f.pointBeside(c)
	if best.position < leading && !best.marked || best.rank < positionRanks[inside] && !best.isEntry && best.hasOperator {
		d := f.doubt("nothing marks this regexp as the answer, so it may be part of the question or of an explanation", best.stretch)
		d.EvenIfCorrect = best.rank < positionRanks[trailing]+rankRegexpWord
		c.answer.doubt(d)
	} else if !best.isEntry && (best.isWord || !best.hasOperator && best.rank < positionRanks[alone] && len(c.others) > 0) {
		c.answer.doubt(f.doubt("this was read as the answer, but it may be a remark or an example", best.stretch))
	}
	if best.placed == byPosition {
		c.answer.doubt(f.doubt("this was taken as the answer by its position alone, as no label names the problem", best.stretch))
	}
	if best.isEntry {
		for _, l := range best.remarks {
			f.warn("%s: ignored as a remark: %s", f.place(stretch{l, l.body, l.body}), Brief(l.rest()))
		}
	}
}

// adjoin reports whether two candidates are on consecutive lines of one paragraph or block of code.
func (f *file) adjoin(a, b *candidate) bool {
	if a.line.index > b.line.index {
		a, b = b, a
	}
	return b.line.index == a.lastLine().index+1 && b.line.block.Continues && b.line.node == a.line.node && b.line.column == 0 && b.foreign == 0 && !b.isWord && !a.isWord
}

func (f *file) pointAtRival(c *choice, other *candidate, beside bool) {
	best := c.best
	isWork := other.line.index < best.line.index && best.marked && !other.marked || other.superseded
	if other.rank < positionRanks[inside] && !beside || other.name != "" && best.isEntry && !other.marked && other.rank < positionRanks[alone]+rankRegexpWord {
		return // an example, or a part that nothing uses
	}
	if isWork && other.position < leading {
		return // the question
	}
	d := f.doubt(fmt.Sprintf("%s could also be the answer, or part of it, and was not graded", Brief(other.plainText())), other.stretch)
	d.EvenIfCorrect = !isWork && (beside && other.position >= leading || other.position == alone && other.foreign == 0 && (other.line.node == best.line.node || other.rank > best.rank-rankAfterLabel) || other.rank >= best.rank ||
		other.line == best.line && other.start > best.start)
	c.answer.doubt(d)
}

// pointBeside points at what stands on the answer's own line and is too little to be an explanation.
func (f *file) pointBeside(c *choice) {
	const explanation = 3 // words
	l := c.best.lastLine()
	if l.block.Kind == document.Value || c.best.grepFlags != "" {
		return
	}
	end := c.best.end
	if l != c.best.line {
		end = c.best.more[len(c.best.more)-1].end
	}
	rest := strings.Trim(l.text[end:max(f.phrases(c.problem, l).end, end)], " \t\u00a0.,;:。，\"'*)")
	words := strings.Fields(rest)
	isAside := strings.IndexAny(rest, "([-–—（") == 0 || strings.ContainsFunc(rest, isUnspaced) || len(words) > 0 && senseOf(words[0]) != senseNone
	if strings.Contains(rest, document.Unread) && len(words) == 1 || len(words) > 0 && len(words) < explanation && !isAside && c.best.position >= leading && !f.isQuoted(c.best) {
		d := f.doubt(fmt.Sprintf("%s stands beside the regexp, and was left out", Brief(strings.ReplaceAll(rest, document.Unread, "a picture"))), stretch{l, end, len(l.text)})
		d.EvenIfCorrect = true
		if !slices.ContainsFunc(c.answer.Doubts, func(known Doubt) bool { return known.EvenIfCorrect && known.Place.Line == d.Place.Line }) {
			c.answer.doubt(d)
		}
	}
}

// isQuoted reports a candidate that quotes set apart from its line.
func (f *file) isQuoted(c *candidate) bool {
	return c.start > 0 && strings.ContainsRune(`"'`, rune(c.line.text[c.start-1]))
}

// conflict returns the fault of two different answers to one problem.
func (s *Search) conflict(problem int, first, second Answer) Answer {
	text := func(a Answer) string {
		if a.Text == "" {
			return "one that cannot be read"
		}
		return Brief(a.Text)
	}
	return Answer{Place: second.Place, Fault: fmt.Sprintf("there are two different answers to %s: %s here, and %s at %s",
		s.problems[problem].ID, text(second), text(first), first.Place)}
}

// same reports whether two answers are one: the same text, or two forms of one language.
func (s *Search) same(problem int, a, b Answer) bool {
	// Larger regexps are not compared, as their automata can be costly.
	const largest = 300
	if a.Fault != "" || b.Fault != "" || squeezed(a.Text) == squeezed(b.Text) {
		return a.Fault == b.Fault && squeezed(a.Text) == squeezed(b.Text)
	}
	n := s.problems[problem].Notation
	first, second := s.parse(problem, a), s.parse(problem, b)
	if first == nil || second == nil || max(first.Size(), second.Size()) > largest || s.comparisons == maxComparisons {
		return false
	}
	s.comparisons++
	return sameLanguage(first, second, n.Alphabet)
}

// sameLanguage reports whether two regexps are known to have one language. It gives up on large automata.
func sameLanguage(a, b *regex.Regexp, alphabet *regex.Alphabet) bool {
	const mostStates = 300
	var both [2]*automaton.DFA
	for i, r := range [...]*regex.Regexp{a, b} {
		nfa, err := automaton.NewNFA(r, alphabet)
		if err == nil {
			both[i], err = nfa.DFA(mostStates)
		}
		if err != nil {
			return false
		}
	}
	return both[0].Minimize().Key() == both[1].Minimize().Key()
}

// parse returns an answer's regexp, or nil if it has none or several.
func (s *Search) parse(problem int, a Answer) *regex.Regexp {
	tree, _ := s.tryParse(problem, a)
	return tree
}

// spellable reports whether an answer is a regexp over a problem's alphabet, if perhaps an ambiguous or a huge one.
func (s *Search) spellable(problem int, a Answer) bool {
	tree, err := s.tryParse(problem, a)
	var refusal *regex.Error
	return tree != nil || errors.As(err, &refusal) && refusal.Code != regex.ErrSyntax
}

func (s *Search) tryParse(problem int, a Answer) (*regex.Regexp, error) {
	n := Notation(s.problems[problem].Notation, a.Dialect)
	n.Basic, n.Equal = false, nil
	*s.budget -= 20 + 8*len(a.Text)
	if s.spent() {
		return nil, document.ErrSteps
	}
	return regex.Parse(a.Text, n)
}

// Notation returns a problem's notation as a dialect changes it.
func Notation(n regex.Notation, dialect document.Dialect) regex.Notation {
	switch dialect {
	case document.JFLAP:
		n.Plus = regex.PlusUnion
	case document.Pattern:
		n.Plus, n.Dot, n.Braces = regex.PlusRepeat, regex.DotAny, regex.BracesCount
	case document.AnyDialect:
	}
	return n
}
