package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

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

// A concern is something about one student that needs the instructor's eye.
type concern struct {
	student  string
	problems []string
	message  string
	answer   *grader.Answer // whose regexp shows the fault, or nil
}

// concerns lists the invalid answers and the warnings. Where advice names a
// setting, the answers that it would settle are counted there and not listed.
func concerns(r *grader.Result) (all []concern) {
	ambiguous := map[string]int{}
	for _, s := range r.Students {
		for i := range s.Answers {
			ambiguous[s.Answers[i].Setting]++
		}
	}
	for _, s := range r.Students {
		first := len(all)
		for i := range s.Answers {
			a := &s.Answers[i]
			c := concern{student: s.ID, problems: []string{a.Problem}, message: a.Message}
			if a.Setting != "" && ambiguous[a.Setting] > 1 {
				c.message = "ambiguous, as above"
			} else if a.Fault != nil {
				c.answer = a
			}
			if same := slices.IndexFunc(all[first:], func(other concern) bool { return other.message == c.message }); same >= 0 {
				all[first+same].problems = append(all[first+same].problems, a.Problem)
			} else if c.message != "" {
				all = append(all, c)
			}
		}
		for _, warning := range s.Warnings {
			if !slices.ContainsFunc(all[first:], func(c concern) bool { return c.message == warning }) {
				all = append(all, concern{student: s.ID, message: warning})
			}
		}
	}
	return all
}

// about names whom and what the concern is about.
func (c concern) about(problems int) string {
	switch len(c.problems) {
	case 0:
		return c.student
	case 1, 2, 3:
		return c.student + ", " + strings.Join(c.problems, ", ")
	case problems:
		return c.student + ", every problem"
	}
	return c.student + ", " + plural(len(c.problems), "problem")
}
