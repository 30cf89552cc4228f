package page

import (
	"fmt"
	"slices"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/spec"
)

type classPage struct {
	page
	Headline string
	Totals   histogram
	Students []studentRow
	Problems []problemView
	Concerns []concernView
	Notices  []string
	// Details has each distinct answer once, however many students gave it.
	Details []answerView
}

type studentRow struct {
	*grader.Student
	Cells []answerCell
}

type answerCell struct {
	*grader.Answer
	Detail int
	Count  int // of the students who made a mistake
}

type problemView struct {
	*spec.Problem
	Headline string
	Scores   histogram
	Shares   []shareView
	Mistakes []answerCell
}

type shareView struct {
	Name, Percent string
	Count, Of     int
}

type concernView struct{ About, Message, Excerpt string }

// A histogram has a bar for each tenth of the points, and one for full marks.
type histogram struct {
	Bars []bar
}

type bar struct {
	X, Y, Height, Count int
	Range               string
}

func newHistogram(scores []float64, most float64) histogram {
	const tenths, pitch, tallest, top = 10, 30, 70, 16
	counts := make([]int, tenths+1)
	for _, score := range scores {
		if score >= most {
			counts[tenths]++
		} else {
			counts[min(int(tenths*score/most), tenths-1)]++
		}
	}
	var h histogram
	for i, count := range counts {
		height := (count*tallest + slices.Max(counts) - 1) / max(slices.Max(counts), 1)
		b := bar{i*pitch + 2, top + tallest - height, height, count, fmt.Sprintf("%d%% to under %d%%", 10*i, 10*i+10)}
		if i == tenths {
			b.Range = "full marks"
		}
		h.Bars = append(h.Bars, b)
	}
	return h
}

func newClassPage(r *grader.Result) classPage {
	const topMistakes = 5
	scores, most := summary.Totals(r)
	p := classPage{page: newPage(r.Assignment), Headline: summary.Headline(r), Totals: newHistogram(scores, most), Notices: slices.Concat(r.Advice, r.Warnings)}
	type detailKey struct{ problem, regexp, message, place, review, decision string }
	details := map[detailKey]int{}
	cell := func(problem *spec.Problem, a *grader.Answer) answerCell {
		key := detailKey{problem: a.Problem, regexp: a.Regexp, message: a.Message, review: summary.ReviewReasons(a), decision: summary.Number(a.Score) + summary.DecisionNote(a)}
		if a.Hint != nil {
			key.place = summary.WhereToLook(a.Hint)
		}
		if _, ok := details[key]; !ok {
			details[key], p.Details = len(p.Details), append(p.Details, viewAnswer(problem, a))
		}
		return answerCell{Answer: a, Detail: details[key]}
	}
	for i := range r.Students {
		row := studentRow{Student: &r.Students[i]}
		for j, problem := range r.Problems {
			row.Cells = append(row.Cells, cell(problem, &row.Answers[j]))
		}
		p.Students = append(p.Students, row)
	}
	share := func(name string, count int) shareView {
		return shareView{name, summary.Percent(float64(count) / float64(max(len(r.Students), 1))), count, max(len(r.Students), 1)}
	}
	for _, s := range summary.ByProblem(r) {
		v := problemView{Problem: s.Problem, Headline: s.Headline(), Scores: newHistogram(s.Scores, s.Points)}
		for j, property := range s.Properties {
			v.Shares = append(v.Shares, share(property.Name, s.Violators[j]))
		}
		v.Shares = append(v.Shares, share("(misses words of the language)", s.Missers))
		for _, m := range s.Mistakes[:min(len(s.Mistakes), topMistakes)] {
			c := cell(s.Problem, m.Typical)
			c.Count = m.Count
			v.Mistakes = append(v.Mistakes, c)
		}
		p.Problems = append(p.Problems, v)
	}
	for _, c := range summary.Concerns(r) {
		p.Concerns = append(p.Concerns, concernView{c.About(len(r.Problems)), c.Message, c.Excerpt})
	}
	return p
}
