// Package page shows a result as a whole HTML page.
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
	"rexgrade/grader/report/internal/card"
	"rexgrade/grader/report/internal/prose"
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

// Stylesheet returns the CSS of the pages, and of the cards in them.
func Stylesheet() string { return stylesheet }

var pages = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"number": summary.Number, "outOf": summary.OutOf, "plural": summary.Plural, "shown": text.Printable,
		"problemName": summary.ProblemName, "studentNotes": summary.StudentNotes, "noun": summary.Noun, "question": viewQuestion,
		"description": func(p *spec.Problem) template.HTML { return prose.Of(p).HTML() },
	}).Parse(pagesSource))
})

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
	Answers  []template.HTML
}

// Write shows a result as one page that needs no other file: a student's if it is detailed, and otherwise the class's.
func Write(w io.Writer, r *grader.Result, o summary.Options) error {
	if !o.Detailed || len(r.Students) != 1 {
		return pages().ExecuteTemplate(w, "class", newClassPage(r))
	}
	p := studentPage{page: newPage(r.Assignment), Student: &r.Students[0], Problems: r.Problems}
	for i, problem := range r.Problems {
		p.Answers = append(p.Answers, template.HTML(card.Answer(problem, &p.Student.Answers[i])))
	}
	return pages().ExecuteTemplate(w, "student", p)
}
