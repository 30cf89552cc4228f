package locate

import (
	"slices"
	"strings"
	"unicode"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/spec"
)

// This file decides whether what looks like a label is one.

// confirms reports whether a weak label is borne out by where it stands.
func (o *outliner) confirms(l *line, h head) bool {
	first, rest := h.steps[0], strings.TrimSpace(l.text[h.end():])
	hasNeighbour := o.weakLabels[first.weakLabel(-1)] || o.weakLabels[first.weakLabel(1)]
	isHeading := l.block.Kind == document.Heading
	switch {
	case senses[first.word] == senseProblem:
		return hasNeighbour || isHeading || rest == "" || unicode.IsUpper(rune(l.text[first.start])) || o.withSteps(h.steps) >= 0
	case first.word != "":
		// A title such as "Hausaufgabe 3" has no neighbour, and heads the whole document. "S1 -> S2" is a move.
		return hasNeighbour && !strings.HasPrefix(rest, "->") && !strings.HasPrefix(rest, "→") || isHeading && len(h.steps) > 1
	case first.numbering != digits:
		return rest == "" && (isHeading || hasNeighbour && (l.column == 1 || l.isComment || l.column == 0 && !o.isSymbols(l.rest())))
	case isHeading, l.column == 1 && rest == "":
		return true
	case l.column > 0 || first.value == 0 || h.isBullet && first.marks == "" && len(h.steps) == 1 && rest != "" && !hasOperator(strings.Fields(rest)[0]):
		return false
	case len(h.steps) > 1:
		return o.withSteps(h.steps) >= 0 && (rest != "" || !o.isSymbols(l.text[first.start:h.end()]) || hasNeighbour)
	case first.marks != "":
		return hasNeighbour || !o.isSymbols(first.text)
	case rest == "":
		// A number alone on its line could be the answer to the label above.
		below := o.heads[min(l.index+1, len(o.heads)-1)]
		aboveLetter := len(below.steps) > 0 && below.steps[0].numbering != digits && below.steps[0].value == 1 &&
			l.depth <= o.lines[min(l.index+1, len(o.lines)-1)].depth+levelDepth
		return aboveLetter && (o.top().opening == nil || len(o.top().lines) > 1 || o.top().opening.rest() != "") ||
			hasNeighbour && (!o.isSymbols(first.text) || o.top() == o.root)
	}
	word, _, _ := strings.Cut(rest, " ")
	startsSentence := unicode.IsUpper([]rune(word)[0]) && !hasOperator(word) && !o.isSymbols(word)
	return hasNeighbour && (startsSentence || hasOperator(rest) && (!o.isSymbols(first.text) || o.top().numbering == unnumbered && o.top().problem < 0 && !o.isSymbols("2")))
}

// isSymbols reports whether a text is a word over some problem's alphabet.
func (f *Finder) isSymbols(text string) bool {
	for _, p := range f.problems {
		if _, ok := p.Alphabet().Encode(text); ok && p.Kind != spec.KindManual {
			return true
		}
	}
	return false
}

// fits reports whether a label can be one where it stands: it is not a state
// in a table, nor a number that happens to start a line of a paragraph.
func (o *outliner) fits(l *line, h head) bool {
	first := h.steps[0]
	mayBeState := first.word == "q" && l.text[first.start] == 'q' && l.block.Kind != document.Heading && o.isInNumberedNode()
	if mayBeState && (o.hasStates || l.styleAt(first.start) == document.Formula) || first.word != "" && l.block.Kind == document.Math && first.marks == "" {
		return false
	}
	if l.column > 0 {
		return o.labelsRow(l)
	}
	if l.isComment {
		return first.word != "" && (!strings.ContainsAny(first.marks, ":") || !hasOperator(l.text[h.end():])) || h.end() == len(l.text) || strings.HasPrefix(l.text, "##")
	}
	if l.index == 0 || !o.lines[l.index-1].block.Wrapped || !l.block.Continues || first.word != "" && first.marks != "" {
		return true
	}
	return first.value == 1 && first.marks != "." || slices.ContainsFunc(o.open, func(n *node) bool { return follows(first, n) })
}

// labelsRow reports whether a cell can label the cells after it.
func (o *outliner) labelsRow(l *line) bool {
	const labelColumns = 2
	cells := l.block.Cells
	if l.column > labelColumns || l.column == len(cells) && l.column > 1 {
		return hasOperator(l.rest())
	}
	if len(cells) <= 2 || senseOf(l.heading) == senseProblem || l.heading == "#" {
		return true
	}
	row := o.lines[l.index:min(len(o.lines), l.index+len(cells)-l.column+1)]
	return slices.ContainsFunc(row, func(cell *line) bool { return strings.ContainsAny(cell.text, "|*∪+") })
}

// isDirect reports whether a name that is a number means that problem, whatever the outline says.
func (o *outliner) isDirect(l *line, h head) bool {
	if h.separator == 0 || l.column > 0 || l.isComment {
		return false
	}
	return !o.isInNumberedNode() || h.separator != '=' && len(h.steps) > 0 && senses[h.steps[0].word] == senseProblem && o.fits(l, h) && o.Typed
}

// isInNumberedNode reports whether a number is open that is not a problem's own name.
func (o *outliner) isInNumberedNode() bool {
	return slices.ContainsFunc(o.open, func(n *node) bool { return n.numbering != unnumbered && n.numbering != bullets && n.placed != byName })
}

// otherEntry is the start of a line such as "Name: …" or "q7 = …".
var otherEntry = lazy.Regexp(`^\**([\pL\pN_ -]+?)\**\s*[:=]`)

// isOtherEntry reports a line of an answer file that belongs to no answer above it.
func (o *outliner) isOtherEntry(l *line) bool {
	if o.problems[o.top().problem].Kind != spec.KindRegexp {
		return false // "in: a" and "Proof: …" are the answer itself
	}
	m := otherEntry().FindStringSubmatch(l.text[l.body:min(len(l.text), l.body+maxLabel)])
	if m == nil || o.top().opening.rest() == "" && strings.HasSuffix(m[0], "=") {
		return false
	}
	words := wordsOf(m[1])
	answered := hasOperator(o.top().opening.rest())
	return (len(words) == 1 || len(words) == 2 && answered) && !mentions(words, senseAnswer) && !mentions(words, senseRegexp)
}

// enterBullet numbers the bullets of a list, as their order may be all that tells its parts apart.
func (o *outliner) enterBullet(l *line) {
	s := step{numbering: bullets, value: 1, text: "•"}
	if n := o.top(); n.numbering == bullets {
		if l.depth > n.opening.depth {
			return
		}
		s.value, o.open = n.value+1, o.open[:len(o.open)-1]
	}
	o.push(l, s)
}

// tellRomanFromLetter decides whether i, v or x is a letter, by the labels around it.
func (o *outliner) tellRomanFromLetter(s *step, l *line) {
	if s.numbering == digits || s.numbering == romans || !strings.Contains("ivx", s.text) {
		return
	}
	roman := step{numbering: romans, value: romanValue(s.text)}
	isRoman := slices.ContainsFunc(o.open, func(n *node) bool { return follows(roman, n) })
	if s.text == "i" {
		const nearLetter = 4 // from d on, a list may well skip to i
		isRoman = !slices.ContainsFunc(o.open, func(n *node) bool { return n.numbering == s.numbering && n.value >= nearLetter && n.value < s.value })
		const lookAhead = 50
		for _, h := range o.heads[l.index+1 : min(len(o.heads), l.index+lookAhead)] {
			if len(h.steps) > 0 && !h.weak {
				isRoman = isRoman || h.steps[0].text == "ii"
				break
			}
		}
	}
	if isRoman {
		s.numbering, s.value = romans, roman.value
	}
}

// laterLabel is a label in the middle of a line.
var laterLabel = lazy.Regexp(`[\s\x{a0}](?:\(?[a-z]\)|\(?\d{1,2}\)|[\pL\pN_-]+:|(?:\d{1,2}|[a-z])\.)[\s\x{a0}]`)

// nextOnLine splits off the rest of a line from where it has the next label, as in "a) 0*  b) 1*". It returns nil if there is none.
func (o *outliner) nextOnLine(l *line, h head) *line {
	const mostTried = 20
	if len(h.steps) == 0 && h.problem < 0 || l.column > 0 || l.isComment || l.block.Kind == document.Value || l.isOfAutomaton() {
		return nil
	}
	start := h.body
	if len(h.steps) > 0 {
		start = max(start, h.end())
	}
	if !strings.ContainsFunc(l.text[start:], unicode.IsSpace) {
		return nil
	}
	for _, at := range laterLabel().FindAllStringIndex(l.text[start:min(len(l.text), start+10*maxLabel)], mostTried) {
		i := l.skipBlanks(start + at[0])
		text := strings.TrimFunc(l.text[i:start+at[1]], isBlank)
		isFirstPart := len(h.steps) > 0 && !h.weak && h.steps[len(h.steps)-1].numbering == digits && (text == "a)" || text == "(a)")
		if isFirstPart && strings.Contains(l.text[i:], " "+strings.Replace(text, "a", "b", 1)+" ") && !hasOperator(l.text[start:i]) && i > l.skipBlanks(start) {
			return l.split(i)
		}
		if !hasOperator(l.text[start:i]) || !hasOperator(l.text[start+at[1]:]) || strings.Count(l.text[start:i], "(") != strings.Count(l.text[start:i], ")") {
			continue
		}
		name, isName := strings.CutSuffix(text, ":")
		if isName && h.problem >= 0 && o.Exact(name) >= 0 {
			return l.split(i)
		}
		if s, ok := scanStep(text, 0); ok && len(h.steps) > 0 && !h.weak {
			last := h.steps[len(h.steps)-1]
			if s.numbering == last.numbering && s.value == last.value+1 && s.marks == last.marks && (!o.isSymbols(s.text) || s.marks == ")") {
				return l.split(i)
			}
		}
	}
	return nil
}
