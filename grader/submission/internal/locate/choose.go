package locate

import (
	"slices"
	"strings"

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
	// A restated question has no end, so what stands further down may answer another.
	if i := slices.IndexFunc(all, func(c *candidate) bool { return c.hasOperator }); i >= 0 && all[i].line.node.isBareTitle() {
		all[i].rank += rankAfterTitle
	}
	var best *candidate
	for _, c := range all {
		if !c.superseded && (best == nil || c.rank > best.rank || c.rank == best.rank && !isPieceOf(c, best) && !isInLaterList(c, best)) {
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
		if c.foreign > 0 && c.position != alone || c.position < trailing || !c.hasOperator && !c.isEntry && !c.marked && c.position != alone {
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

// isInLaterList reports a candidate whose label repeats an earlier one's after other labels, as in a second part of the homework.
func isInLaterList(c, earlier *candidate) bool {
	n, first := c.line.node.owner(), earlier.line.node.owner()
	if n == nil || first == nil || n == first || n.isEntry() || first.numbering == unnumbered {
		return false
	}
	siblings := n.parent.children
	i := slices.Index(siblings, n)
	return c.position == alone && earlier.position == alone && (i == 0 || siblings[i-1] != first)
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
	if s.line.block.Kind != document.Value && !s.isPattern {
		for _, p := range f.neededParts(problem, s) {
			write(p.name+" = ", p.statement)
			out.names = append(out.names, p.name)
		}
	}
	write("", s)
	out.finish()
	*f.budget -= len(answer.Text) / 4
	return answer
}
