package page

import (
	"html/template"
	"slices"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/card"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/spec"
)

type classPage struct {
	page
	Headline string
	Totals   histogram
	Rows     template.HTML
	Problems []problemView
	Concerns []concernView
	Notices  []string
	// HasPending is true if a person has still to score some answer.
	HasPending bool
	// Packs have each distinct answer once, however many students gave it.
	Packs []template.HTML
}

type mistakeView struct {
	summary.Mistake
	Detail int
}

type problemView struct {
	*spec.Problem
	Headline string
	Scores   histogram
	Shares   []shareView
	Mistakes []mistakeView
}

type shareView struct {
	Name, Percent string
	Count, Of     int
}

type concernView struct{ About, Message, Excerpt string }

func newClassPage(r *grader.Result) classPage {
	scores, most := summary.Totals(r)
	p := classPage{
		page: newPage(r.Assignment), Headline: summary.Headline(r), Totals: newHistogram(scores, most),
		Notices: slices.Concat(r.Advice, r.Warnings), HasPending: summary.Pending(r) > 0,
	}
	rows, all := card.Gradebook(r)
	p.Rows = template.HTML(rows)
	for _, s := range summary.ByProblem(r) {
		p.Problems = append(p.Problems, viewProblem(s, max(len(r.Students), 1), all))
	}
	for _, c := range summary.Concerns(r) {
		p.Concerns = append(p.Concerns, concernView{c.About(len(r.Problems)), c.Message, c.Excerpt})
	}
	for _, pack := range all.Packs() {
		p.Packs = append(p.Packs, template.HTML(pack))
	}
	return p
}

func viewProblem(s summary.Problem, students int, all *card.Details) problemView {
	const topMistakes = 5
	v := problemView{Problem: s.Problem, Headline: s.Headline(), Scores: newHistogram(s.Scores, s.Points)}
	for _, share := range s.Shares {
		v.Shares = append(v.Shares, shareView{share.Name, summary.Percent(float64(share.Count) / float64(students)), share.Count, students})
	}
	for _, m := range s.Mistakes[:min(len(s.Mistakes), topMistakes)] {
		v.Mistakes = append(v.Mistakes, mistakeView{m, all.AddTypical(s.Problem, m.Typical)})
	}
	return v
}
