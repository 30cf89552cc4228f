package locate

import (
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/spec"
)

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
		isExample := !other.hasOperator && !adjacent && best.hasOperator && (other.rank < positionRanks[trailing] || other.isWord)
		isProse := other.foreign > 0 && other.position != alone && !sameLine
		if !isSecondEntry && (piece || isExample || isProse) {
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
	f.pointAtOr(c)
	f.pointAtDescribedNames(c)
	if best.line.node.opening == best.line && best.startsLine && !best.isEntry && bareNumber().MatchString(best.text()) {
		c.answer.doubt(f.doubt("the number in brackets was read as part of the regexp, but it may be the problem's points", best.stretch))
	}
	if best.position < leading && !best.marked || best.rank < positionRanks[inside] && !best.isEntry && best.hasOperator {
		d := f.doubt("nothing marks this regexp as the answer, so it may be part of the question or of an explanation", best.stretch)
		d.EvenIfCorrect = mentions(wordsOf(best.lead()), senseTask) || best.rank < positionRanks[trailing]+rankRegexpWord && len(c.others) > 0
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

var bareNumber = lazy.Regexp(`^[(\[][1-9]\d?[)\]] `)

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
	mayContinue := beside && other.position >= leading || other.line == best.line && other.start > best.start
	standsAlone := other.position == alone && other.foreign == 0 && (other.line.node == best.line.node || other.rank > best.rank-rankAfterLabel)
	d.EvenIfCorrect = !isWork && (mayContinue || standsAlone || other.rank >= best.rank)
	c.answer.doubt(d)
}

// pointBeside points at what stands on the answer's own line and is too little to be an explanation.
func (f *file) pointBeside(c *choice) {
	const explanation = 3 // words
	l := c.best.lastLine()
	if l.block.Kind == document.Value || c.best.isPattern {
		return
	}
	end := c.best.end
	if l != c.best.line {
		end = c.best.more[len(c.best.more)-1].end
	}
	rest := strings.Trim(l.text[end:max(f.phrases(c.problem, l).end, end)], " \t\u00a0.,;:。，\"'*)\\}")
	words := strings.Fields(rest)
	isAside := strings.IndexAny(rest, "([-–—（") == 0 || strings.ContainsFunc(rest, isUnspaced) || len(words) > 0 && senseOf(words[0]) != senseNone
	isPicture := strings.Contains(rest, document.Unread) && len(words) == 1
	isScrap := len(words) > 0 && len(words) < explanation && !isAside && c.best.position >= leading && !f.isQuoted(c.best)
	if isPicture || isScrap {
		d := f.doubt(fmt.Sprintf("%s stands beside the regexp, and was left out", Brief(strings.ReplaceAll(rest, document.Unread, "a picture"))), stretch{l, end, len(l.text)})
		d.EvenIfCorrect = true
		if !slices.ContainsFunc(c.answer.Doubts, func(known Doubt) bool { return known.EvenIfCorrect && known.Place.Line == d.Place.Line }) {
			c.answer.doubt(d)
		}
	}
}

// describedName is a sentence such as "d is a digit".
var describedName = lazy.Regexp(`(?:^|[Ll]et |[Ww]here |, )([\pL_]{1,12}) (?:is|be|denotes?|represents?|means|stands? for) (?:an?|any|all|one) `)

// pointAtDescribedNames points at a name in the regexp that only words define, as it was read as symbols.
func (f *file) pointAtDescribedNames(c *choice) {
	n := c.best.line.node.owner()
	if n == nil || len(n.lines) == 1 && c.best.startsLine && c.best.endsLine {
		return
	}
	n.walk(func(l *line) {
		text := l.text[l.body:min(len(l.text), l.body+maxLabel)]
		if m := describedName().FindStringSubmatch(text); m != nil && strings.Contains(c.best.plainText(), m[1]) {
			c.answer.doubt(f.doubt(fmt.Sprintf("%s is defined only in words, so it was read as symbols", m[1]), stretch{l, l.body, l.body}))
		}
	})
}

// pointAtOr points at an "or" outside all brackets, which may stand between two answers.
func (f *file) pointAtOr(c *choice) {
	text := c.best.plainText()
	before, _, found := strings.Cut(strings.ReplaceAll(text, " OR ", " or "), " or ")
	if !found || openBrackets(before) > 0 || !hasOperator(before) || f.dictionary(c.problem).spellsWords() {
		return
	}
	c.answer.doubt(f.doubt(`"or" was read as union, but it may stand between two answers`, c.best.stretch))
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
		if a.Dialect == document.Automaton || s.problems[problem].Kind != spec.KindRegexp {
			return Brief(oneLine(a.Text))
		}
		return Brief(a.Text)
	}
	return Answer{Place: second.Place, Fault: fmt.Sprintf("there are two different answers to %s: %s here, and %s at %s",
		s.problems[problem].ID, text(second), text(first), first.Place)}
}
