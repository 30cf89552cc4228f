package locate

import (
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
)

// A candidate is a statement under a problem, ranked by its form and place alone.
type candidate struct {
	statement
	rank int
	// marked is true if a box or a word such as "Answer" points at it.
	marked bool
	// isEntry is true if it follows the problem's name directly, as in an answer file.
	isEntry bool
	// placed is how its node came to be the problem's.
	placed placement
	// superseded is true if an = leads from it to a later form.
	superseded bool
}

// What a candidate's rank is made of. Only their order and rough sizes matter.
const (
	rankBoxed      = 50
	rankAnswerWord = 30
	rankAfterLabel = 20
	rankInSolution = 15
	rankRegexpWord = 12
	rankAfterTitle = 1
	rankInTable    = -15
	rankExample    = -20
	rankMalformed  = -25
	rankOneWord    = -25
	rankNoOperator = -35
	rankIllFormed  = -3
	rankInComment  = -60
	rankOfQuestion = -30
)

var positionRanks = [...]int{inside: 15, trailing: 22, leading: 30, announced: 35, alone: 40}

// listOfWords is the start of a language, such as {a, aa, aaa, ...}.
var listOfWords = lazy.Regexp(`^\\?\{[^{}]*,[^{}]*(?:\.\.\.|…) *\\?\}$`)

// maxCandidates bounds the work of comparing the candidates under one problem.
const maxCandidates = 200

// candidates returns what could be the answer under some nodes, in the file's order.
func (f *file) candidates(problem int, nodes []*node) (all []*candidate) {
	for _, n := range nodes {
		inSolution, taken := false, -1
		n.walk(func(l *line) {
			if l.index <= taken || len(all) >= maxCandidates {
				return
			}
			r := f.phrases(problem, l)
			for _, p := range r.list[:min(len(r.list), maxCandidates)] {
				c := &candidate{statement: f.statement(problem, p), placed: n.placed}
				taken = c.lastLine().index
				if f.rank(problem, c, n, inSolution || l.block.Solution || l.node.inSolution) {
					all = chain(all, c)
				}
			}
			label, _, _ := strings.Cut(l.rest(), ":")
			inSolution = inSolution || isAnswerMark(label)
		})
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return a.line.index - b.line.index })
	return all
}

// chain appends a candidate. After an =, it takes the place of the one before.
func chain(all []*candidate, c *candidate) []*candidate {
	if len(all) > 0 && c.chained && c.foreign == 0 && (c.hasOperator || c.position == alone) {
		if before := all[len(all)-1]; c.line.index-before.lastLine().index <= 1 && strings.Trim(c.lead(), " \t=≡:>") == "" && (c.hasOperator || before.hasOperator) {
			before.superseded = true
			c.rank, c.marked, c.isEntry = max(c.rank, before.rank), c.marked || before.marked, before.isEntry
		}
	}
	return append(all, c)
}

// rank ranks a candidate under its problem's node, and reports whether it is one at all.
func (f *file) rank(problem int, c *candidate, n *node, inSolution bool) bool {
	l := c.line
	c.hasOperator = c.hasOperator || len(c.more) > 0
	afterLabel := c.position >= leading && f.followsLabel(c, n)
	c.isEntry = afterLabel && n.isEntry() && l.block.Kind != document.Value && (c.position == alone || c.startsLine && c.hasOperator)
	c.rank = positionRanks[c.position] + f.rankOfLead(c)
	boxed := l.spanAt(c.start).Boxed || l.spanAt(c.end-1).Boxed
	c.marked = c.marked || boxed
	for _, bonus := range [...]struct {
		applies bool
		rank    int
	}{
		{boxed, rankBoxed},
		{afterLabel && (c.position == alone || c.isEntry), rankAfterLabel},
		{inSolution, rankInSolution},
		{l.announcesInComment, rankInComment},
		{l.column > 0 && !afterLabel && !c.marked || strings.HasPrefix(c.text(), "| ") && !c.isEntry, rankInTable},
		{c.foreign > 0 && !c.isEntry, rankMalformed},
		{!c.hasOperator && !c.isEntry, rankNoOperator},
		{c.hasOperator && !c.isEntry && !afterLabel && !strings.ContainsAny(c.plainText(), choiceSigns), rankOneWord},
		{c.dialect() != document.AnyDialect, rankRegexpWord},
		{!c.isEntry && c.position != alone && f.isInQuestion(problem, c), rankOfQuestion},
	} {
		if bonus.applies {
			c.rank += bonus.rank
		}
	}
	switch {
	case l.announcesInComment && n.isEntry():
		return false // an answer file's comments are earlier tries
	case c.isEntry:
		return true
	case l.isComment && !f.problems[problem].Alphabet().Has(rune(l.text[l.bareBody])), c.name == "Σ" || c.name == "∑":
		return false
	case listOfWords().MatchString(c.text()):
		return false
	case c.isTrivial():
		return c.marked && c.position >= trailing && !strings.HasSuffix(c.text(), "}")
	case !c.hasOperator:
		return f.mayBeOneWordAnswer(c, n, afterLabel)
	case c.position < leading && !c.marked:
		return c.foreign == 0 && !f.isInQuestion(problem, c)
	}
	_, known := f.dictionary(problem).foreign(c.plainText())
	return c.foreign <= known || afterLabel && c.position == alone || c.marked
}

// mayBeOneWordAnswer reports whether a candidate without operators stands where only an answer would.
func (f *file) mayBeOneWordAnswer(c *candidate, n *node, afterLabel bool) bool {
	l := c.line
	if c.marked && c.position >= trailing && c.foreign == 0 && !c.isWord {
		return true
	}
	isTitle := l.block.Kind == document.Heading && l.node.opening == l
	isMessage := c.isWord && l.block.Kind == document.Value && !afterLabel
	isMisspelt := c.foreign > 0 && !afterLabel && n != f.root
	isCode := l.styleAt(c.start) == document.Monospace && l.block.Kind != document.Code
	isSetApart := c.startsLine || c.marked || isCode || c.rank > positionRanks[alone]+rankNoOperator
	return c.position == alone && isSetApart && !isTitle && !isMessage && !isMisspelt
}

// followsLabel reports whether nothing but its problem's label comes before a candidate.
func (f *file) followsLabel(c *candidate, n *node) bool {
	l := c.line
	if n.opening == nil || !c.startsLine && (c.position != alone || c.name == "" && !c.chained && !isAnswerMark(c.lead())) && l.block.Kind != document.Value {
		return false
	}
	if l == n.opening || l.block == n.opening.block && l.column == n.opening.column+1 && n.opening.rest() == "" {
		return true
	}
	if !n.isEntry() || l.node != n || l.depth <= n.opening.depth && n.opening.rest() != "" || c.name != "" {
		return false
	}
	// Below a name and its colon, only named parts and comments may come first.
	return !slices.ContainsFunc(f.lines[n.opening.index:l.index], func(above *line) bool {
		return slices.ContainsFunc(f.phrases(n.problem, above).list, func(p phrase) bool {
			return p.name == "" && p.position == alone && !startsWithOperator(p.text(), f.problems[n.problem].Notation)
		}) ||
			f.phrases(n.problem, above).hasProse
	})
}

// rankOfLead ranks a candidate by the words that lead up to it, and marks it if they call it the answer.
func (f *file) rankOfLead(c *candidate) int {
	const near, far, enough = 4, 12, 200
	lead := c.lead()
	switch l := c.line; {
	case l.block.Kind == document.Value:
		lead = splitCamelCase(l.block.Label)
	case c.isPattern && strings.Contains(lead, "re."):
		lead = "" // a variable such as "result" holds the match, and not the pattern
	case l.column > 1 && strings.TrimSpace(lead) == "":
		lead = l.heading
		if left := f.lines[l.index-1].rest(); isAnswerMark(left) {
			lead = left
		}
	case c.position >= leading && (c.startsLine || c.name != "" && c.position == alone):
		if above := f.lineAbove(l); above != nil && (above.node == l.node || above.node == l.node.parent) && announces(above.rest()) {
			lead = above.rest() + " " + lead
		}
	}
	words := wordsOf(lead[max(len(lead)-enough, 0):])
	nearWords, farWords := words[max(len(words)-near, 0):], words[max(len(words)-far, 0):]
	if c.position < leading {
		farWords = words[max(len(words)-near-2, 0):]
	}
	rank := 0
	if mentions(farWords, senseRegexp) {
		rank += rankRegexpWord
	}
	switch {
	case mentions(nearWords, senseAnswer), mentions(farWords, senseAnswer) && rank > 0:
		c.marked = true
		rank += rankAnswerWord
	case mentions(farWords, senseExample) && !mentions(nearWords, senseRegexp):
		rank = rankExample
	}
	return rank
}

// announces reports whether a line leads up to the next: it is short, or its sentence is not over.
func announces(text string) bool {
	const short = 30
	return !hasOperator(strings.Trim(text[max(len(text)-short/3, 0):], "* :")) && (len(text) < short || !strings.HasSuffix(text, ".") && !strings.HasSuffix(text, "?")) ||
		strings.HasSuffix(text, ":")
}

// isInQuestion reports whether the instructor's own description of the problem holds a candidate.
func (f *file) isInQuestion(problem int, c *candidate) bool {
	const shortest = 3
	p := f.problems[problem]
	if p.Description == "" && p.Title == "" {
		return false
	}
	text := outlineOf(c.plainText())
	return len(text) >= shortest && strings.Contains(outlineOf(p.Title+" "+p.Description), text)
}

var spellings = strings.NewReplacer("^*", "*", "^{*}", "*", "∗", "*", "∪", "|", "+", "|", `\cup`, "|", "ϵ", "ε", "·", "")

// outlineOf returns a regexp in one spelling, so that a quotation of it can be recognised.
func outlineOf(text string) string { return spellings.Replace(squeezed(text)) }
