package summary

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/spec"
)

// A Problem is how a class did on one problem.
type Problem struct {
	*spec.Problem
	Statuses  map[grader.Status]int
	tested    int // correct answers without a proof
	Scores    []float64
	Violators []int // by property
	Missers   int
	Mistakes  []Mistake // the most common first
}

// A Mistake is the wrong answers that have one language.
type Mistake struct {
	Problem *spec.Problem
	Count   int
	Typical *grader.Answer // the most common text, and of those the shortest
}

// ByProblem returns how the class did on each problem.
func ByProblem(r *grader.Result) []Problem {
	summaries := make([]Problem, len(r.Problems))
	for i, p := range r.Problems {
		s := Problem{Problem: p, Statuses: map[grader.Status]int{}, Violators: make([]int, len(p.Properties))}
		byLanguage, texts := map[string]int{}, map[string]int{}
		for _, student := range r.Students {
			a := &student.Answers[i]
			s.add(a)
			if a.Language == "" {
				continue
			}
			if _, ok := byLanguage[a.Language]; !ok {
				byLanguage[a.Language], s.Mistakes = len(s.Mistakes), append(s.Mistakes, Mistake{Problem: p, Typical: a})
			}
			m := &s.Mistakes[byLanguage[a.Language]]
			m.Count++
			texts[a.Regexp]++
			if cmp.Or(texts[a.Regexp]-texts[m.Typical.Regexp], len(m.Typical.Regexp)-len(a.Regexp)) > 0 {
				m.Typical = a
			}
		}
		SortMistakes(s.Mistakes)
		summaries[i] = s
	}
	return summaries
}

func (s *Problem) add(a *grader.Answer) {
	s.Statuses[a.Status]++
	s.Scores = append(s.Scores, a.Score)
	if a.Status == grader.Correct && !a.Proved {
		s.tested++
	}
	if len(a.Missed) > 0 {
		s.Missers++
	}
	for j, property := range a.Properties {
		if property.Example != nil {
			s.Violators[j]++
		}
	}
}

// SortMistakes puts the most common mistakes first.
func SortMistakes(mistakes []Mistake) {
	slices.SortStableFunc(mistakes, func(a, b Mistake) int { return b.Count - a.Count })
}

func average(scores []float64) float64 {
	sum := 0.0
	for _, score := range scores {
		sum += score
	}
	return math.Round(100*sum/float64(max(len(scores), 1))) / 100
}

// Totals returns each student's score, and the most that one can be.
func Totals(r *grader.Result) (scores []float64, most float64) {
	for _, s := range r.Students {
		scores, most = append(scores, s.Score), s.MaxScore
	}
	return scores, most
}

// Headline describes a class in one sentence.
func Headline(r *grader.Result) string {
	scores, most := Totals(r)
	students := Plural(len(r.Students), "student")
	if r.Platform != "" {
		students += " from " + r.Platform
	}
	return fmt.Sprintf("%s, %s; the mean is %s.", students, Plural(len(r.Problems), "problem"), OutOf(average(scores), most))
}

// Headline counts the verdicts, and gives the mean.
func (s Problem) Headline() string {
	var counts []string
	for _, status := range []grader.Status{grader.Correct, grader.Wrong, grader.Invalid, grader.Missing} {
		if n := s.Statuses[status]; n > 0 || status == grader.Correct {
			counts = append(counts, Grouped(n)+" "+string(status))
		}
	}
	if s.tested > 0 {
		counts[0] += fmt.Sprintf(" (%s tested, not proved)", Grouped(s.tested))
	} else if s.Statuses[grader.Correct] > 0 {
		counts[0] += " (proved)"
	}
	return fmt.Sprintf("%s; the mean is %s.", strings.Join(counts, ", "), OutOf(average(s.Scores), s.Points))
}
