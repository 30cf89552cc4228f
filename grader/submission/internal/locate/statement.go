package locate

import (
	"strings"
	"unicode/utf8"

	"rexgrade/grader/regex"
	"rexgrade/grader/submission/internal/document"
)

// A statement is a phrase with the lines that continue it.
type statement struct {
	phrase
	more []continuation
	// remarks are the lines of prose that were skipped between them.
	remarks []*line
}

// A continuation is a later line of a regexp.
type continuation struct {
	stretch
	// prefix is an operator that the format took for a bullet.
	prefix string
	// guessed is true if no operator or bracket says that the lines belong together.
	guessed bool
}

// plainText is the statement on one line, as the document shows it.
func (s statement) plainText() string {
	if len(s.more) == 0 {
		return s.text()
	}
	texts := []string{s.text()}
	for _, c := range s.more {
		texts = append(texts, c.prefix+c.text())
	}
	return strings.Join(texts, " ")
}

func (s statement) lastLine() *line {
	if len(s.more) == 0 {
		return s.line
	}
	return s.more[len(s.more)-1].line
}

func openBrackets(text string) int {
	return strings.Count(text, "(") - strings.Count(text, `\(`) - strings.Count(text, ")") + strings.Count(text, `\)`)
}

// statement gathers the lines that continue a phrase.
func (f *file) statement(problem int, p phrase) statement {
	s := statement{phrase: p}
	if !p.endsLine || p.line.column > 0 || p.line.block.Kind == document.Value {
		return s
	}
	notation := f.problems[problem].Notation
	last, open := p.stretch, openBrackets(p.text())
	var remarks []*line
	for _, l := range f.lines[p.line.index+1:] {
		*f.budget -= lineSteps
		if f.spent() || l.column > 0 || l.block.Kind == document.Heading || l.block.Kind == document.Value {
			break
		}
		hasPlusBullet := (l.block.Label == "+" || strings.HasPrefix(l.text[l.bareBody:], "+") && l.body > l.bareBody) && p.line.node.numbering != bullets
		if l.node.opening == l && (l.node.numbering != bullets || !hasPlusBullet || notation.Plus == regex.PlusRepeat && !f.isIndented(l, p)) {
			break
		}
		r := f.phrases(problem, l)
		if l.announcesInComment || strings.TrimFunc(l.text[l.body:r.end], isBlank) == "" {
			continue
		}
		indented := f.isIndented(l, p)
		if len(r.list) == 0 || !r.list[0].startsLine || r.list[0].isWord && r.hasProse {
			if !indented || !r.hasProse {
				break
			}
			remarks = append(remarks, l)
			continue
		}
		next := r.list[0]
		c := continuation{stretch: next.stretch}
		if hasPlusBullet {
			c.prefix = "+ "
		}
		tied := open > 0 || hasPlusBullet || endsInOperator(last.text(), notation) || startsWithOperator(next.text(), notation)
		whole := !r.hasProse && len(r.list) == 1
		wrapped := last.line.block.Wrapped && l.block.Continues && next.foreign == 0 && (whole || next.hasOperator)
		nextRow := l.block.Kind == document.Math && l.block.Continues && whole && next.foreign == 0 && p.name != ""
		c.guessed = !tied
		if !tied && len(p.name) > 1 && usesName(next.text(), p.name) {
			break // it is built on the part above
		}
		if !tied && (!indented || !whole) && !wrapped && !nextRow {
			if !indented || !r.hasProse {
				break
			}
			remarks = append(remarks, l)
			continue
		}
		s.more, last, open = append(s.more, c), next.stretch, open+openBrackets(next.text())
		if !next.endsLine {
			break
		}
	}
	s.remarks = remarks
	return s
}

// isIndented reports whether a line is indented so that it continues a phrase, as in an answer file.
func (f *file) isIndented(l *line, p phrase) bool {
	if !f.Typed && !f.Markup && l.block.Kind != document.Code {
		return p.line.node.isEntry() && l.node == p.line.node && l.depth > p.line.depth && !f.Inferred
	}
	if (l.block.Kind == document.Code) != (p.line.block.Kind == document.Code) && !p.line.node.isEntry() {
		return false
	}
	// Below a problem's name, all that is indented is one regexp, but for its named parts.
	if n := p.line.node; n.isEntry() && l.node == n && p.name == "" && (p.line == n.opening || p.line.depth > n.opening.depth) {
		return l.depth > n.opening.depth
	}
	if n := p.line.node; n.isEntry() && p.line == n.opening && p.name != "" {
		return l.depth > f.lines[p.line.index+1].depth
	}
	return l.depth > p.line.depth && (p.name != "" || p.line.body == p.line.bareBody && p.startsLine)
}

func endsInOperator(text string, n regex.Notation) bool {
	word := text[strings.LastIndexByte(text, ' ')+1:]
	return word != text && word == "U" && !n.Alphabet.Has('U') || word != "U" && joinsRight(word) && (word != "+" || n.Plus != regex.PlusRepeat) ||
		n.Plus == regex.PlusUnion && strings.HasSuffix(text, "+") && !strings.HasSuffix(text, "^+")
}

func startsWithOperator(text string, n regex.Notation) bool {
	word, _, _ := strings.Cut(text, " ")
	first, _ := utf8.DecodeRuneInString(text)
	return word != text && word == "U" && !n.Alphabet.Has('U') || word != "U" && first != '^' && word != "*" && joinsLeft(word)
}
