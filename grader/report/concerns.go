package report

import (
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader"
)

// A concern is something about one student that needs the instructor's eye.
type concern struct {
	student  string
	problems []string
	message  string
	answer   *grader.Answer // whose regexp shows the fault, or nil
	excerpt  string         // of the student's file
}

// concerns lists the invalid answers, the reasons for review and the warnings. Where
// advice names a setting, the answers that it would settle are counted there and not listed.
func concerns(r *grader.Result) (all []concern) {
	ambiguous := map[string]int{}
	for _, s := range r.Students {
		for i := range s.Answers {
			if s.Answers[i].Decision == nil {
				ambiguous[s.Answers[i].Setting]++
			}
		}
	}
	for _, s := range r.Students {
		var own []concern
		for i := range s.Answers {
			a := &s.Answers[i]
			for _, c := range concernsOf(a, a.Setting != "" && ambiguous[a.Setting] > 1) {
				same := slices.IndexFunc(own, func(other concern) bool { return other.message == c.message && other.excerpt == c.excerpt })
				if same < 0 {
					c.student = s.ID
					same, own = len(own), append(own, c)
				}
				own[same].problems = append(own[same].problems, a.Problem)
			}
		}
		for _, warning := range s.Warnings {
			isSettled := slices.ContainsFunc(s.Answers, func(a grader.Answer) bool { return a.Decision != nil && a.Message == warning })
			if !isSettled && !slices.ContainsFunc(own, func(c concern) bool { return c.message == warning }) {
				own = append(own, concern{student: s.ID, message: warning})
			}
		}
		all = append(all, own...)
	}
	return all
}

// concernsOf returns what there is to look at in one answer.
func concernsOf(a *grader.Answer, advised bool) (all []concern) {
	switch {
	case a.Decision != nil:
	case advised:
		all = append(all, concern{message: "ambiguous, as above"})
	case a.Fault != nil:
		all = append(all, concern{message: a.Message, answer: a})
	case a.Message != "":
		all = append(all, concern{message: a.Message})
	}
	for _, r := range a.Review {
		c := concern{message: fmt.Sprintf("%s; see %s", a.Status, reviewReason(r)), excerpt: r.Excerpt}
		if c.excerpt == "" && r.Place == a.Place {
			c.excerpt = a.Regexp
		}
		all = append(all, c)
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
