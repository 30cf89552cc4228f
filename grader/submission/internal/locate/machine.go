package locate

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/diagram"
	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
)

// This file spells an automaton's lines as an answer's text.

// automaton returns the part of a line that belongs to an automaton.
func (l *line) automaton() stretch {
	at := l.between(l.automatonStart, len(l.text))
	if strings.HasSuffix(at.text(), `\`) && strings.HasPrefix(l.text[at.end:], " ") {
		at.end++ // an escaped space is a symbol
	}
	return at
}

// writeAsTyped writes a stretch that is no regexp.
func (s *speller) writeAsTyped(at stretch) {
	for _, span := range at.line.spans {
		start, end := max(span.start, at.start), min(span.end, at.end)
		if span.Doubt != "" && (start < end || span.start == span.end) {
			d := s.file.doubt(span.Doubt, stretch{at.line, span.start, span.end})
			if at.line.isWholeAutomaton {
				d.Excerpt, d.EvenIfCorrect = Brief(oneLine(strings.TrimSpace(span.Text))), true
			}
			s.answer.doubt(d)
		}
		if start >= end {
			continue
		}
		origin := Origin{Start: s.length, Place: Place{File: s.file.path, Place: at.line.placeAt(start)}}
		if strings.Contains(strings.TrimRight(span.Text, "\n"), "\n") {
			origin.Place.Column = 0
		}
		s.write(at.line.text[start:end])
		origin.End = s.length
		s.answer.Origins = append(s.answer.Origins, origin)
	}
}

// writeLine starts a line of the answer with a prefix, and writes a stretch on it.
func (s *speller) writeLine(prefix string, at stretch) {
	if s.length > 0 {
		s.write("\n")
	}
	s.write(prefix)
	s.writeAsTyped(at)
}

// spellMachine gives an automaton its answer. Only a table, or one that has rivals, is parsed here.
func (f *file) spellMachine(problem int, m *machine, hasRivals bool) {
	first := m.lines[0]
	m.answer = Answer{Place: f.place(first.automaton()), Dialect: document.Automaton, Positions: first.block.Positions}
	out := speller{file: f, alphabet: f.problems[problem].Alphabet(), answer: &m.answer}
	for _, l := range m.lines {
		out.writeLine("", l.automaton())
		l.used = true
		if l.says&diagram.LineBroken != 0 {
			m.answer.doubt(f.doubt("this line was read as a move, but it may be a remark", l.automaton()))
		}
	}
	if !m.hasMoves() && len(m.tail) > 0 {
		m.answer.doubt(f.doubt("no moves were found, but they may be here", stretch{m.tail[0], 0, 0}))
	}
	if m.joint != nil {
		m.answer.doubt(f.doubt("this was read as more of the automaton above it", m.joint.automaton()))
	}
	if !m.isWhole() {
		f.readProse(m, &out)
	}
	m.answer.Text = out.text.String()
	if m.marks == 0 && !hasRivals {
		return
	}
	m.parsed = f.parseDiagram(problem, m.answer)
	if m.marks != 0 && m.parsed != nil {
		f.respell(m)
	}
}

func (s *Search) parseDiagram(problem int, a Answer) *diagram.Diagram {
	*s.budget -= lineSteps + surveySteps*len(a.Text)
	if s.spent() {
		return nil
	}
	parsed, _ := diagram.Parse(a.Text, s.problems[problem].Alphabet()) // grading says what is wrong with it
	return parsed
}

// respell turns a table into arrow text, in which each move has the place of its row.
func (f *file) respell(m *machine) {
	typed := m.answer.Origins
	m.answer.Text, m.answer.Origins = m.parsed.String(), nil
	for _, sentence := range m.parsed.Doubts {
		first, size := utf8.DecodeRuneInString(sentence)
		d := f.doubt(strings.TrimSuffix(sentence, "."), m.lines[0].automaton())
		if strings.HasPrefix(sentence, "The ") || strings.HasPrefix(sentence, "No ") || strings.HasPrefix(sentence, "A comma") {
			d.Reason = strings.ToLower(string(first)) + d.Reason[size:]
		}
		d.EvenIfCorrect = true
		m.answer.doubt(d)
	}
	printed, err := diagram.Parse(m.answer.Text, m.parsed.Alphabet)
	if err != nil {
		return
	}
	typedAt := map[[2]int]int{}
	for _, move := range slices.Backward(m.parsed.Moves) {
		typedAt[[2]int{move.From, move.To}] = move.Span.Start
	}
	for _, arrow := range printed.Arrows() {
		i, _ := slices.BinarySearchFunc(typed, typedAt[[2]int{arrow.From, arrow.To}], func(o Origin, at int) int { return o.End - 1 - at })
		at, place := printed.Moves[arrow.Moves[0]].Span, typed[min(i, len(typed)-1)].Place
		place.Column = 0
		m.answer.Origins = append(m.answer.Origins, Origin{Start: at.Start, End: at.End, Place: place})
	}
}

// A sentence names start or accepting states before or after a word for them.
const (
	someNames = `(\\?\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}|` + oneName + `(?:(?:,? and|,? or|,| &) ?` + oneName + `)*)`
	oneName   = `[\pL\pN](?:_\{\w+\}|[\pL\pN_'])*`
)

// statesPattern finds the states that some words name, or that follow some other parts of a 5-tuple.
func statesPattern(words, inTuple string) *regexp.Regexp {
	return regexp.MustCompile(someNames + `,? (?:which )?(?:is|are|as|being|will be) (?:(?:the|an?|our|its|only|also|both|start(?:ing)?|initial|state|and) )*(?:` + words + `)|` +
		`(?i:` + inTuple + `|(non-?|not )?\b(?:` + words + `)(?: states?| node)?(?: is| are| will be| being| in| at|:| =)* )` + someNames)
}

var proseKeys = []struct {
	says    diagram.Line
	key     string
	pattern *regexp.Regexp
}{
	{diagram.LineStart, "start: ", statesPattern(`start(?:ing|s)?|initial`, `, ?δ'?, ?`)},
	{diagram.LineAccept, "accept: ", statesPattern(`accept(?:ing|s)?|final|F`, `, ?δ'?, ?[^,]+, ?`)},
}

// describesMoves has the words of a sentence that may add to an automaton.
var describesMoves = lazy.Regexp(`(?i)\b(?:go(?:es)?|stays?|loops?|moves?|transitions?|final|accepting|otherwise)\b|->|→|δ`)

// readProse adds the start and accepting states that only a sentence beside an automaton names, and points at a sentence that may say more.
func (f *file) readProse(m *machine, out *speller) {
	const nearby = 6 // lines
	prose := slices.Concat(m.tail[:min(len(m.tail), nearby)], m.lead[max(len(m.lead)-nearby, 0):])
	isState := wordsOfAutomata(m.lines)
	isRead := map[*line]bool{}
	for _, k := range proseKeys {
		for _, l := range prose {
			if (m.says|m.marks)&k.says != 0 {
				break
			}
			for _, names := range statesNamedIn(l, k.pattern, isState) {
				out.writeLine(k.key, names)
				m.says, isRead[l] = m.says|k.says, true
				m.answer.doubt(f.doubt("the start or accepting states were read from this sentence", stretch{l, 0, 0}))
			}
		}
	}
	i := slices.IndexFunc(prose, func(l *line) bool {
		return l.says == diagram.LineProse && !isRead[l] && l.rest() != "" && (describesMoves().MatchString(l.text) || len(strings.Fields(l.text)) < minSentence && !l.hasNoLabel)
	})
	if i >= 0 {
		d := f.doubt("this line names a state, but was not read as part of the automaton", stretch{prose[i], 0, 0})
		d.EvenIfCorrect = len(strings.Fields(prose[i].text)) <= minSentence && strings.ContainsAny(prose[i].text, ">→δ")
		m.answer.doubt(d)
	}
}

// statesNamedIn returns the lists of states that a pattern finds in a line, without the words around them that are no states.
func statesNamedIn(l *line, pattern *regexp.Regexp, isState map[string]bool) (lists []stretch) {
	const mostTried = 8
	text := l.text[:min(len(l.text), maxSentence)]
	for from, tried := 0, 0; tried < mostTried; tried++ {
		m := pattern.FindStringSubmatchIndex(text[from:])
		if m == nil {
			break
		}
		isBefore, isNegated := m[2] >= 0, m[4] >= 0
		list := stretch{l, from + max(m[2], m[6]), from + max(m[3], m[7])}
		from = list.start + 1
		if isBefore {
			from = list.end
		}
		for from < len(text) && !utf8.RuneStart(text[from]) {
			from++
		}
		if list, ok := onlyStates(list, isState, isBefore); ok && !isNegated {
			lists = append(lists, list)
		}
	}
	return lists
}

// onlyStates returns the first names of a list that are states, or the last ones.
func onlyStates(list stretch, isState map[string]bool, fromEnd bool) (stretch, bool) {
	words := nameLike().FindAllStringIndex(list.text(), -1)
	if fromEnd {
		slices.Reverse(words)
	}
	kept := stretch{list.line, list.end, list.start}
	for _, at := range words {
		start, end := list.start+at[0], list.start+at[1]
		word, after := list.line.text[start:end], list.line.text[end:]
		if word == "and" || word == "or" {
			continue
		}
		// In "the start is p and q is accepting", q belongs to the next clause.
		if !isState[plainName(word)] || !fromEnd && (strings.HasPrefix(after, " is ") || strings.HasPrefix(after, " are ")) && kept.start < kept.end {
			break
		}
		kept.start, kept.end = min(kept.start, start), max(kept.end, end)
	}
	if strings.HasSuffix(list.text(), "}") && strings.IndexByte(list.text(), '{') <= len(`\`) {
		return list, kept.start < kept.end
	}
	return kept, kept.start < kept.end
}
