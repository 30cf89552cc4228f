// Package card writes the HTML of one answer, and of a whole class's answers. It uses no
// templates, which are too slow for a large class and too large for a browser's download.
package card

import (
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// An answerView is an answer with what is drawn of it.
type answerView struct {
	*grader.Answer
	problem *spec.Problem
	// drawing is that of an automaton. It takes the text's place, and the text is folded away below it.
	drawing string
	// hasPath and hasFault say what the drawing marks.
	hasPath, hasFault bool
}

// Answer returns all that there is to say about one answer, as part of a page.
func Answer(p *spec.Problem, a *grader.Answer) string {
	v := answerView{Answer: a, problem: p}
	v.drawAutomaton()
	var m markup
	return m.answer(&v).html()
}

func (v *answerView) drawAutomaton() {
	d, marks := v.Diagram()
	if d == nil || !d.CanDraw() {
		return
	}
	v.drawing = d.SVG(marks, false) // SVG escapes names and labels
	v.hasPath, v.hasFault = len(marks.Path) > 0, len(marks.States)+len(marks.Moves) > 0
}

// mark is the sign of an answer's status. An answer that the instructor has scored waits no more, and has none.
func mark(a *grader.Answer) string {
	if a.Status == grader.Unscored && !summary.IsPending(a) {
		return ""
	}
	return summary.Mark(a.Status)
}

const diagramStart = `<div class="scroll" tabindex="0" role="group" aria-label="Diagram">`

func (m *markup) answer(v *answerView) *markup {
	a := v.Answer
	m.tag(`<p class="verdict `).text(string(a.Status)).tag(`"><span><span aria-hidden="true">`).text(mark(a)).tag(`</span> `)
	m.text(summary.Verdict(a)).tag(`</span> <span>`).text(summary.Score(a)).tag(`</span></p>`)
	m.submitted(v)
	m.between(`<p class="message">`, a.Message, `</p>`)
	m.between(`<p class="decision">`, summary.DecidedScore(a), `</p>`)
	if a.Decision != nil {
		m.between(`<p class="decision"><strong>Comment:</strong> `, a.Decision.Comment, `</p>`)
	}
	tree := a.Tree()
	m.between(`<p class="quiet">Read as <code>`, summary.ReadingOf(v.problem, a.Regexp, tree), `</code></p>`)
	for _, reason := range a.Review {
		m.tag(`<div class="message"><p>Check this: `).text(summary.ReviewReason(reason)).tag(`.</p>`)
		m.between(`<pre class="regexp">`, reason.Excerpt, `</pre>`)
		m.tag(`</div>`)
	}
	if tree != nil && tree.Size() <= maxDiagram {
		m.tag(diagramStart).railroad(tree, summary.Marked(a)).tag(`</div>`)
	}
	if a.Diagnosis != nil {
		m.tag(`<p class="hint diagnosis">`).quoting(a.Diagnosis.Text).tag(`</p>`)
	}
	if a.Hint != nil {
		m.hint(a)
	}
	if len(a.Properties) > 0 {
		m.evidence(a)
	}
	return m
}

// submitted adds the answer itself.
func (m *markup) submitted(v *answerView) {
	switch {
	case v.drawing != "":
		m.tag(diagramStart).part(v.drawing).tag(`</div>`)
		legend := ""
		if v.hasPath {
			legend = "The small numbers count the steps of the trace. "
		}
		if v.hasFault {
			legend += "The dashed line shows where to look."
		}
		m.between(`<p class="quiet">`, legend, `</p>`)
		m.tag(`<details class="text"><summary>As text</summary>`).underlined(v.Answer).tag(`</details>`)
	case len(v.Words) > 0:
		m.listed(v.Words)
	case v.Regexp != "":
		m.underlined(v.Answer)
	}
}

// underlined adds an answer's text with its faults marked. Of a very long text it keeps the part around the first.
func (m *markup) underlined(a *grader.Answer) *markup {
	const longestCode, longestProse = 4000, 40_000
	longest, start := longestCode, literal(`<pre class="regexp">`)
	if a.Kind == spec.KindManual {
		longest, start = longestProse, `<pre class="regexp prose">`
	}
	m.tag(start)
	spans, runes, from := summary.Marked(a), []rune(a.Regexp), 0
	if len(spans) > 0 && spans[0].Start > longest/2 && len(runes) > longest {
		from = spans[0].Start - longest/2
		m.tag("…")
	}
	end := min(len(runes), from+longest)
	for i := from + 1; i <= end; i++ {
		isMarked := summary.Within(spans, from)
		if i < end && summary.Within(spans, i) == isMarked {
			continue
		}
		if isMarked {
			m.between(`<mark>`, string(runes[from:i]), `</mark>`)
		} else {
			m.text(string(runes[from:i]))
		}
		from = i
	}
	if end < len(runes) {
		m.tag("…")
	}
	return m.tag(`</pre>`)
}

func (m *markup) listed(words []grader.ListedWord) {
	m.tag(`<table class="listed"><thead><tr><th scope="col">Word</th><th scope="col">Given as</th><th scope="col">Verdict</th></tr></thead><tbody>`)
	for _, w := range words {
		verdict := literal(`</td><td class="correct">`)
		if w.Fault != "" {
			verdict = `</td><td class="wrong">`
		}
		m.tag(`<tr><td>`).word(text.Word(w.Word)).tag(`</td><td>`).text(summary.GivenAs(w)).tag(verdict).text(summary.WordVerdict(w)).tag(`</td></tr>`)
	}
	m.tag(`</tbody></table>`)
}

func (m *markup) word(shown string) *markup {
	m.between(`<code class="word">`, shown, `</code>`)
	return m
}

// quoting adds a sentence, with what it has in backticks as code.
func (m *markup) quoting(sentence string) *markup {
	pieces := strings.Split(sentence, "`")
	if len(pieces)%2 == 0 { // a backtick is one of the symbols
		return m.text(sentence)
	}
	for i, piece := range pieces {
		if i%2 == 1 {
			m.word(piece)
		} else {
			m.text(piece)
		}
	}
	return m
}

func (m *markup) hint(a *grader.Answer) {
	h := a.Hint
	if h.Trace != nil {
		m.tag(`<p class="trace">Trace: `).text(summary.TraceOutcome(h.Trace)).tag(`: <code>`).text(summary.Trace(h.Trace)).tag(`</code></p>`)
	}
	m.tag(`<p class="hint">`).quoting(h.Text).tag(" ").text(summary.WhereToLook(h)).tag(`</p>`)
	if len(h.Pieces) > 0 {
		m.tag(`<div class="scroll" tabindex="0" role="group" aria-label="How the regexp matches the word"><table class="pieces"><tr><th scope="row">Part</th>`)
		for _, piece := range h.Pieces {
			m.tag(`<td>`).text(piece.Part).tag(`</td>`)
		}
		m.tag(`</tr><tr><th scope="row">Matches</th>`)
		for _, piece := range h.Pieces {
			m.tag(`<td>`).text(text.Word(piece.Word)).tag(`</td>`)
		}
		m.tag(`</tr></table></div>`)
	}
	repair := literal(`<p class="hint">A repair: <code>`)
	if a.Kind != spec.KindRegexp {
		repair = `<p class="hint">A repair: <code class="lines">`
	}
	m.between(repair, h.Repair, `</code></p>`)
}

// evidence adds the properties, the counterexamples and the arithmetic.
func (m *markup) evidence(a *grader.Answer) {
	m.tag(`<table class="properties"><thead><tr><th scope="col">Property</th><th scope="col" class="number">Violations</th><th scope="col">Shortest</th></tr></thead><tbody>`)
	for _, p := range a.Properties {
		sign := literal(`<tr><td><span class="correct">✓</span> `)
		if p.Example != nil {
			sign = `<tr><td><span class="wrong">✗</span> `
		}
		m.tag(sign).text(p.Name).between(`<br><span class="quiet">`, p.Hint, `</span>`)
		m.tag(`</td><td class="number">`).text(summary.Grouped(p.Violations)).tag(" of ").text(summary.Grouped(a.Generated))
		m.tag(`</td><td>`).word(summary.Example(p)).tag(`</td></tr>`)
	}
	m.tag(`</tbody></table>`)
	m.words(`<p>Extra words:`, a.Extra)
	m.words(`<p>Missed words:`, a.Missed)
	m.tag(`<p class="quiet">`).text(summary.Evidence(a)).between(`<br>`, summary.Arithmetic(a), "")
	m.tag(`</p>`)
}

func (m *markup) words(start literal, words []string) {
	if len(words) == 0 {
		return
	}
	m.tag(start)
	for _, word := range words {
		m.tag(" ").word(text.Word(word))
	}
	m.tag(`</p>`)
}
