package report

import (
	"crypto/sha256"
	_ "embed" // for the assets
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"rexgrade/grader"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

var (
	//go:embed assets/style.css
	stylesheet string
	//go:embed assets/class.js
	classScript string
	//go:embed assets/pages.html
	pagesSource string
)

// Stylesheet returns the CSS of the pages, and of [AnswerHTML].
func Stylesheet() string { return stylesheet }

var pages = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"number": number, "outOf": outOf, "grouped": grouped, "plural": plural, "word": text.Word, "shown": text.Printable,
		"verdict": verdict, "evidence": evidence, "arithmetic": arithmetic, "counterexample": counterexample,
		"example": example, "whereToLook": whereToLook, "problemName": problemName, "quotations": quotations, "reviewReason": reviewReason,
		"decidedScore": decidedScore, "studentNotes": studentNotes, "lateMark": lateMark,
		"mark": func(s grader.Status) string { return marks[s] },
	}).Parse(pagesSource))
})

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
	v := answerView{Answer: a, Reading: reading(p, a), Diagram: railroad(a.Tree(), marked(a))}
	runes, spans := []rune(text.Printable(a.Regexp)), marked(a)
	from := 0
	if len(spans) > 0 && spans[0].Start > longest/2 && len(runes) > longest {
		from, v.Segments = spans[0].Start-longest/2, []segment{{Text: "…"}}
	}
	end := min(len(runes), from+longest)
	for i := from + 1; i <= end; i++ {
		if i == end || within(spans, i) != within(spans, from) {
			v.Segments, from = append(v.Segments, segment{string(runes[from:i]), within(spans, from)}), i
		}
	}
	if end < len(runes) {
		v.Segments = append(v.Segments, segment{Text: "…"})
	}
	return v
}

// AnswerHTML returns all that there is to say about one answer, as part of a page.
func AnswerHTML(p *spec.Problem, a *grader.Answer) (template.HTML, error) {
	var out strings.Builder
	err := pages().ExecuteTemplate(&out, "answer", viewAnswer(p, a))
	return template.HTML(out.String()), err
}

// A page is what every page's head needs.
type page struct {
	Title  string
	Policy string
	Marker template.HTML
	Style  template.CSS
	Script template.JS
}

func newPage(title string) page {
	hash := func(s string) string {
		sum := sha256.Sum256([]byte(s))
		return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
	}
	return page{
		Title: title, Marker: "<!-- rexgrade report -->", Style: template.CSS(stylesheet), Script: template.JS(classScript),
		Policy: fmt.Sprintf("default-src 'none'; base-uri 'none'; style-src %s; script-src %s", hash(stylesheet), hash(classScript)),
	}
}

type studentPage struct {
	page
	Student  *grader.Student
	Problems []*spec.Problem
	Answers  []answerView
}

func writeHTML(w io.Writer, r *grader.Result, o Options) error {
	if !o.Detailed || len(r.Students) != 1 {
		return pages().ExecuteTemplate(w, "class", newClassPage(r))
	}
	p := studentPage{page: newPage(r.Assignment), Student: &r.Students[0], Problems: r.Problems}
	for i, problem := range r.Problems {
		p.Answers = append(p.Answers, viewAnswer(problem, &p.Student.Answers[i]))
	}
	return pages().ExecuteTemplate(w, "student", p)
}
