package report

import (
	"cmp"
	"math"
	"slices"

	"rexgrade/grader"
	"rexgrade/spec"
)

// A summary is how a class did on one problem.
type summary struct {
	*spec.Problem
	statuses  map[grader.Status]int
	tested    int // correct answers without a proof
	scores    []float64
	violators []int // by property
	missers   int
	mistakes  []mistake // the most common first
}

// A mistake is the wrong answers that have one language.
type mistake struct {
	problem *spec.Problem
	count   int
	typical *grader.Answer // the most common text, and of those the shortest
}

func summarize(r *grader.Result) []summary {
	summaries := make([]summary, len(r.Problems))
	for i, p := range r.Problems {
		s := summary{Problem: p, statuses: map[grader.Status]int{}, violators: make([]int, len(p.Properties))}
		byLanguage, texts := map[string]int{}, map[string]int{}
		for _, student := range r.Students {
			a := &student.Answers[i]
			s.add(a)
			if a.Language == "" {
				continue
			}
			if _, ok := byLanguage[a.Language]; !ok {
				byLanguage[a.Language], s.mistakes = len(s.mistakes), append(s.mistakes, mistake{problem: p, typical: a})
			}
			m := &s.mistakes[byLanguage[a.Language]]
			m.count++
			texts[a.Regexp]++
			if cmp.Or(texts[a.Regexp]-texts[m.typical.Regexp], len(m.typical.Regexp)-len(a.Regexp)) > 0 {
				m.typical = a
			}
		}
		sortMistakes(s.mistakes)
		summaries[i] = s
	}
	return summaries
}

func (s *summary) add(a *grader.Answer) {
	s.statuses[a.Status]++
	s.scores = append(s.scores, a.Score)
	if a.Status == grader.Correct && !a.Proved {
		s.tested++
	}
	if len(a.Missed) > 0 {
		s.missers++
	}
	for j, property := range a.Properties {
		if property.Example != nil {
			s.violators[j]++
		}
	}
}

func sortMistakes(mistakes []mistake) {
	slices.SortStableFunc(mistakes, func(a, b mistake) int { return b.count - a.count })
}

func average(scores []float64) float64 {
	sum := 0.0
	for _, score := range scores {
		sum += score
	}
	return math.Round(100*sum/float64(max(len(scores), 1))) / 100
}

func totals(r *grader.Result) (scores []float64, most float64) {
	for _, s := range r.Students {
		scores, most = append(scores, s.Score), s.MaxScore
	}
	return scores, most
}
