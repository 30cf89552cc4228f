package page

import (
	"html/template"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// An answerView is what the template of one answer needs.
type answerView struct {
	*grader.Answer
	Segments []segment
	Reading  string
	Diagram  template.HTML
	// IsFolded is true if the drawing takes the text's place, and the text is folded away below it.
	IsFolded bool
	// HasPath and HasFault say what the drawing marks.
	HasPath, HasFault bool
}

// A segment is a stretch of a text that is all marked, or not at all.
type segment struct {
	Text   string
	Marked bool
}

// quotations marks what a sentence has in backticks.
func quotations(sentence string) (segments []segment) {
	pieces := strings.Split(text.Printable(sentence), "`")
	if len(pieces)%2 == 0 { // a backtick is one of the symbols
		return []segment{{Text: text.Printable(sentence)}}
	}
	for i, piece := range pieces {
		segments = append(segments, segment{piece, i%2 == 1})
	}
	return segments
}

// viewAnswer returns the view of an answer, with a drawing if it is a regexp or an automaton.
func viewAnswer(p *spec.Problem, a *grader.Answer) answerView {
	v := viewUndrawn(p, a)
	v.drawAutomaton()
	return v
}

// viewUndrawn leaves out the drawing of an automaton, which takes time and room.
func viewUndrawn(p *spec.Problem, a *grader.Answer) answerView {
	spans := summary.Marked(a)
	return answerView{Answer: a, Segments: segmentsOf(a, spans), Reading: summary.Reading(p, a), Diagram: railroad(a.Tree(), spans)}
}

func (v *answerView) drawAutomaton() {
	d, marks := v.Answer.Diagram()
	if d == nil || !d.CanDraw() {
		return
	}
	v.Diagram = template.HTML(d.SVG(marks, false)) // SVG escapes names and labels
	v.IsFolded = true
	v.HasPath, v.HasFault = len(marks.Path) > 0, len(marks.States)+len(marks.Moves) > 0
}

// segmentsOf cuts an answer's text at the edges of some spans. Of a very long text it keeps the part around the first.
func segmentsOf(a *grader.Answer, spans []grader.Span) (segments []segment) {
	const longestCode, longestProse = 4000, 40_000
	longest := longestCode
	if a.Kind == spec.KindManual {
		longest = longestProse
	}
	runes, from := []rune(text.Printable(a.Regexp)), 0
	if len(spans) > 0 && spans[0].Start > longest/2 && len(runes) > longest {
		from, segments = spans[0].Start-longest/2, []segment{{Text: "…"}}
	}
	end := min(len(runes), from+longest)
	for i := from + 1; i <= end; i++ {
		if i == end || summary.Within(spans, i) != summary.Within(spans, from) {
			segments, from = append(segments, segment{string(runes[from:i]), summary.Within(spans, from)}), i
		}
	}
	if end < len(runes) {
		segments = append(segments, segment{Text: "…"})
	}
	return segments
}

// Answer returns all that there is to say about one answer, as part of a page.
func Answer(p *spec.Problem, a *grader.Answer) (template.HTML, error) {
	var out strings.Builder
	err := pages().ExecuteTemplate(&out, "answer", viewAnswer(p, a))
	return template.HTML(out.String()), err
}
