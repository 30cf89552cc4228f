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
}

// A segment is a stretch of a regexp that is all marked, or not at all.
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

func viewAnswer(p *spec.Problem, a *grader.Answer) answerView {
	const longest = 4000
	v := answerView{Answer: a, Reading: summary.Reading(p, a), Diagram: railroad(a.Tree(), summary.Marked(a))}
	runes, spans := []rune(text.Printable(a.Regexp)), summary.Marked(a)
	from := 0
	if len(spans) > 0 && spans[0].Start > longest/2 && len(runes) > longest {
		from, v.Segments = spans[0].Start-longest/2, []segment{{Text: "…"}}
	}
	end := min(len(runes), from+longest)
	for i := from + 1; i <= end; i++ {
		if i == end || summary.Within(spans, i) != summary.Within(spans, from) {
			v.Segments, from = append(v.Segments, segment{string(runes[from:i]), summary.Within(spans, from)}), i
		}
	}
	if end < len(runes) {
		v.Segments = append(v.Segments, segment{Text: "…"})
	}
	return v
}

// Answer returns all that there is to say about one answer, as part of a page.
func Answer(p *spec.Problem, a *grader.Answer) (template.HTML, error) {
	var out strings.Builder
	err := pages().ExecuteTemplate(&out, "answer", viewAnswer(p, a))
	return template.HTML(out.String()), err
}
