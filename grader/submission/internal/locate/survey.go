package locate

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"rexgrade/grader/diagram"
	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/spec"
)

// This file marks the lines of automata before the outline is made, so
// that states such as q1 and rows such as "1 | 2 | 1" are not taken for labels.

const (
	// ofAutomaton is what a line says that belongs to an automaton wherever it stands.
	ofAutomaton = diagram.LineStates | diagram.LineStart | diagram.LineAccept | diagram.LineMove | ofTable
	ofTable     = diagram.LineHeader | diagram.LineRow
	// stop stands for a line that ends a table, and says nothing.
	stop = "§ § §?"
	// surveySteps is what a byte costs to survey.
	surveySteps = 10
)

// A survey has a line for each block of a document, with a table's row as one line.
type survey struct {
	*file
	lines []*line
}

// readLines returns the lines of a file, with those of its automata marked.
func (f *file) readLines() []*line {
	if !f.mayHaveAutomata() {
		return linesOf(f.withProblemsInRows(f.Blocks))
	}
	s := survey{file: f}
	for i := range f.Blocks {
		s.lines = append(s.lines, wholeLine(&f.Blocks[i]))
	}
	s.classify()
	if s.skipLabels() {
		s.classify()
	}
	s.settle()
	s.hideNumbersOfParts()
	s.hideLegends()
	var lines []*line
	plain := 0
	for i, l := range s.lines {
		if l.says&^diagram.LineProse != 0 || l.block.Kind != document.Row {
			lines = append(lines, linesOf(f.withProblemsInRows(f.Blocks[plain:i]))...)
			lines, plain = append(lines, l), i+1
		}
	}
	return append(lines, linesOf(f.withProblemsInRows(f.Blocks[plain:]))...)
}

// mayHaveAutomata spares most homework on regexps the survey. There it also leaves out a PDF,
// in which the labels of a drawing look like moves.
func (f *file) mayHaveAutomata() bool {
	hasArrow := func(spans []document.Span) bool {
		return slices.ContainsFunc(spans, func(s document.Span) bool {
			return strings.Contains(s.Text, "->") || strings.Contains(s.Text, "→") || strings.Contains(s.Text, "δ")
		})
	}
	return f.asksForAutomata() || !f.Inferred && slices.ContainsFunc(f.Blocks, func(b document.Block) bool {
		return b.Dialect == document.Automaton || hasArrow(b.Spans) || slices.ContainsFunc(b.Cells, hasArrow)
	})
}

func (f *Finder) asksForAutomata() bool {
	return slices.ContainsFunc(f.problems, func(p *spec.Problem) bool { return p.Kind.IsAutomaton() })
}

// wholeLine returns a block as one line, with bars around a row's cells.
func wholeLine(block *document.Block) *line {
	if block.Kind != document.Row {
		return newLine(block, block.Spans)
	}
	var spans []document.Span
	for _, cell := range block.Cells {
		spans = append(spans, document.Span{Text: " | "})
		for _, span := range cell {
			span.Doubt = "" // it is about which bars part the cells
			spans = append(spans, span)
		}
	}
	if len(block.Cells) == 1 && !strings.Contains(newLine(block, spans[1:]).text, "|") {
		return newLine(block, spans[1:])
	}
	return newLine(block, append(spans, document.Span{Text: " |"}))
}

// classify asks what each line says.
func (s *survey) classify() {
	var texts []string
	positions := make([]int, len(s.lines))
	for i, l := range s.lines {
		if l.block.Kind == document.Row && !l.block.Continues && i > 0 && s.lines[i-1].block.Kind == document.Row && !s.lines[i-1].block.Header {
			texts = append(texts, stop)
		}
		text := strings.ReplaceAll(l.text[l.automatonStart:], "\n", " ")
		*s.budget -= lineSteps + surveySteps*min(len(text), maxSentence)
		if l.block.Kind == document.Value || len(text) > maxSentence || s.spent() {
			text = stop
		}
		positions[i], texts = len(texts), append(texts, text)
	}
	says := diagram.Survey(texts)
	for i, l := range s.lines {
		l.says = says[positions[i]]
		// A problem may be called "final".
		if key, _, found := strings.Cut(l.text[l.automatonStart:], ":"); found && l.says&(diagram.LineMove|ofTable) == 0 && len(key) < maxLabel && s.Exact(key) >= 0 {
			l.says &= diagram.LineProse
		}
	}
}

// leadIn is what may stand before an automaton on its first line.
var leadIn = lazy.Regexp(`^(?i:(?:the |my |final )*(?:answer|solution|result|[dn]fa|automaton)(?: is)?)\s*:\s*`)

// skipLabels moves past the label of each line that says nothing with it. It reports whether there were any.
func (s *survey) skipLabels() (skipped bool) {
	for _, l := range s.lines {
		if l.says&(ofAutomaton|diagram.LineRemark) != 0 || l.block.Kind == document.Row || l.block.Kind == document.Value || s.spent() {
			continue
		}
		start := 0
		if h := s.headOf(newLine(l.block, l.block.Spans)); h.problem >= 0 && h.separator != 0 {
			start = h.body
		} else if len(h.steps) > 0 && !h.weak {
			start = l.skipBlanks(h.end())
		}
		start += len(leadIn().FindString(l.text[start:min(len(l.text), start+maxLabel)]))
		if start > 0 && start < len(l.text) {
			l.automatonStart, skipped = start, true
		}
	}
	return skipped
}

// settle decides which lines are an automaton's, and which of those can have no label.
func (s *survey) settle() {
	var all diagram.Line
	for _, l := range s.lines {
		all |= l.says
	}
	// Where only regexps are asked for, a line such as "start = a" is a named part unless there is a whole automaton.
	isWanted := s.asksForAutomata() || all&diagram.LineMove != 0 && all&(diagram.LineStart|diagram.LineHeader) != 0
	for _, l := range s.lines {
		switch kind := l.block.Kind; {
		case kind == document.Value:
			l.isWholeAutomaton = l.block.Dialect == document.Automaton || l.block.Dialect == document.AnyDialect && strings.Contains(l.text, "\n") && diagram.IsText(l.text)
		case !isWanted, kind == document.Heading && l.says&ofTable == 0, l.says == diagram.LineRemark && (isCommentMark(l.rest()) || kind == document.Row):
			l.says = 0
		case kind == document.Heading:
			block := *l.block // a rule under a table's header made it a heading
			block.Kind, block.Level = document.Paragraph, 0
			l.block = &block
		}
	}
	// A remark or a broken move belongs to an automaton only next to one.
	isNear := make([]bool, len(s.lines))
	for _, order := range []iter.Seq2[int, *line]{slices.All(s.lines), slices.Backward(s.lines)} {
		inRun := false
		for i, l := range order {
			inRun = l.says&ofAutomaton != 0 || inRun && l.says&(diagram.LineRemark|diagram.LineBroken) != 0
			isNear[i] = isNear[i] || inRun
		}
	}
	for i, l := range s.lines {
		switch {
		case isNear[i]:
			l.hasNoLabel = l.automatonStart == 0 && l.block.Label == "" || l.block.Kind == document.Item && !strings.ContainsFunc(l.block.Label, isNameRune)
		case l.says&(diagram.LineBroken|diagram.LineProse) != 0:
			l.says = diagram.LineProse
		default:
			l.says = 0
		}
	}
}

// hideNumbersOfParts hides the numbers of a list such as "1. Q = {p, q}, 2. Σ = {a, b}", whose items make one automaton.
func (s *survey) hideNumbersOfParts() {
	var items []*line
	var last step
	var said diagram.Line
	for i, l := range s.lines {
		if !l.isOfAutomaton() || l.hasNoLabel || l.block.Kind == document.Row || l.block.Kind == document.Value {
			said |= l.says
			continue
		}
		h := s.headOf(newLine(l.block, l.block.Spans))
		if len(h.steps) != 1 || h.steps[0].word != "" {
			items = nil
			continue
		}
		number := h.steps[0]
		followsItem := len(items) > 0 && s.lines[i-1] == items[len(items)-1]
		isNew := l.says&said&ofAutomaton == 0 || followsItem && l.says == diagram.LineMove
		if len(items) <= 1 && !followsItem || !isNew || number.numbering != last.numbering || number.value != last.value+1 {
			items, said = nil, 0
		}
		items, last, said = append(items, l), number, said|l.says
		if len(items) > 1 && number.value == len(items) {
			items[len(items)-2].hasNoLabel, l.hasNoLabel = true, true
		}
	}
}

// legendEntry starts a line such as "q1: an odd number of a's" or "q1 means …".
var legendEntry = lazy.Regexp(`^(?:[-*•] +)?(?:[sS]tate +)?(\pL[\pL\pN_{}]*)( *[:=] *| +[–—-] +| +)(\pL.*)`)

// hideLegends keeps the lines that say what states stand for from being labels, where problems are called q1 and q2 too.
func (s *survey) hideLegends() {
	var run []*line
	isNamed, hasOtherName := map[string]bool{}, false
	isState := wordsOfAutomata(s.lines)
	for _, l := range s.lines {
		m := legendEntry().FindStringSubmatch(l.text[l.body:min(len(l.text), l.body+maxLabel)])
		isEntry := m != nil && !l.isOfAutomaton() && l.block.Kind != document.Heading && l.block.Kind != document.Value && l.block.Kind != document.Row &&
			isState[plainName(m[1])] && !strings.ContainsAny(m[3], "*|∪") && !hasOperator(strings.Fields(m[3])[0]) && !s.isLongerName(m[0], m[1])
		if !isEntry || isNamed[m[1]] {
			run, isNamed, hasOtherName = nil, map[string]bool{}, false
		}
		if !isEntry {
			continue
		}
		run, isNamed[m[1]] = append(run, l), true
		hasOtherName = hasOtherName || s.Exact(plainName(m[1])) < 0
		isSentence := strings.TrimSpace(m[2]) == "" && unicode.IsLower([]rune(m[3])[0])
		l.hasNoLabel = l.hasNoLabel || isSentence
		if hasOtherName {
			for _, entry := range run {
				entry.hasNoLabel = true
			}
			run = nil
		}
	}
}

// isLongerName reports whether a line starts with a problem's name, of which a state's name is only the first word.
func (s *survey) isLongerName(text, state string) bool {
	label, _, _ := strings.Cut(text, ":")
	problem, _ := s.Named(label)
	return problem >= 0 && !strings.HasSuffix(strings.TrimSpace(label), state)
}

var (
	nameLike     = lazy.Regexp(`[\pL\pN](?:_\{\w+\}|[\pL\pN_'])*`)
	withoutLevel = strings.NewReplacer("_", "", "{", "", "}", "", "₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")
)

// plainName spells q_1 as q1.
func plainName(word string) string { return withoutLevel.Replace(word) }

// wordsOfAutomata returns the words in the moves among some lines, which include the names of the states.
func wordsOfAutomata(lines []*line) map[string]bool {
	words := map[string]bool{}
	for _, l := range lines {
		if l.says&(diagram.LineMove|diagram.LineRow) != 0 || l.isWholeAutomaton {
			for _, word := range nameLike().FindAllString(l.text[l.automatonStart:], -1) {
				words[plainName(word)] = true
			}
		}
	}
	return words
}

func (l *line) isOfAutomaton() bool { return l.says&^diagram.LineProse != 0 || l.isWholeAutomaton }
