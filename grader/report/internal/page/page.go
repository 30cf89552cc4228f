// Package page shows a result, or one answer, as HTML.
package page

import (
	"crypto/sha256"
	_ "embed" // for the assets
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"sync"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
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

// Stylesheet returns the CSS of the pages, and of [Answer].
func Stylesheet() string { return stylesheet }

var pages = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"number": summary.Number, "outOf": summary.OutOf, "grouped": summary.Grouped, "plural": summary.Plural, "word": text.Word, "shown": text.Printable,
		"verdict": summary.Verdict, "evidence": summary.Evidence, "arithmetic": summary.Arithmetic,
		"example": summary.Example, "whereToLook": summary.WhereToLook, "problemName": summary.ProblemName, "quotations": quotations, "reviewReason": summary.ReviewReason,
		"decidedScore": summary.DecidedScore, "studentNotes": summary.StudentNotes, "lateMark": summary.LateMark,
		"mark": mark, "score": summary.Score, "isPending": summary.IsPending, "noun": summary.Noun,
		"givenAs": summary.GivenAs, "wordVerdict": summary.WordVerdict, "trace": summary.Trace, "traceOutcome": summary.TraceOutcome, "question": viewQuestion,
	}).Parse(pagesSource))
})

// mark is the sign of an answer's status. An answer that the instructor has scored waits no more, and has none.
func mark(a *grader.Answer) string {
	if a.Status == grader.Unscored && !summary.IsPending(a) {
		return ""
	}
	return summary.Mark(a.Status)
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

// Write shows a result as one page that needs no other file: a student's if it is detailed, and otherwise the class's.
func Write(w io.Writer, r *grader.Result, o summary.Options) error {
	if !o.Detailed || len(r.Students) != 1 {
		return pages().ExecuteTemplate(w, "class", newClassPage(r))
	}
	p := studentPage{page: newPage(r.Assignment), Student: &r.Students[0], Problems: r.Problems}
	for i, problem := range r.Problems {
		p.Answers = append(p.Answers, viewAnswer(problem, &p.Student.Answers[i]))
	}
	return pages().ExecuteTemplate(w, "student", p)
}
