package summary

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
	"rexgrade/spec"
)

// A Concern is something about one student that needs the instructor's eye.
type Concern struct {
	student  string
	problems []string
	Message  string
	Answer   *grader.Answer // whose text shows the fault, or nil
	Excerpt  string         // of the student's file
	// IsProse is true if the excerpt is the start of an answer that a person scores.
	IsProse bool
}

// Concerns lists the invalid answers, the reasons for review and the warnings. Where
// advice names a setting, the answers that it would settle are counted there and not listed.
func Concerns(r *grader.Result) (all []Concern) {
	ambiguous := map[string]int{}
	for _, s := range r.Students {
		for i := range s.Answers {
			if s.Answers[i].Decision == nil {
				ambiguous[s.Answers[i].Setting]++
			}
		}
	}
	for _, s := range r.Students {
		var own []Concern
		for i := range s.Answers {
			a := &s.Answers[i]
			for _, c := range concernsOf(a, a.Setting != "" && ambiguous[a.Setting] > 1) {
				same := slices.IndexFunc(own, func(other Concern) bool { return other.Message == c.Message && other.Excerpt == c.Excerpt })
				if same < 0 {
					c.student = s.ID
					same, own = len(own), append(own, c)
				}
				own[same].problems = append(own[same].problems, a.Problem)
			}
		}
		for _, warning := range s.Warnings {
			isSettled := slices.ContainsFunc(s.Answers, func(a grader.Answer) bool { return a.Decision != nil && a.Message == warning })
			if !isSettled && !slices.ContainsFunc(own, func(c Concern) bool { return c.Message == warning }) {
				own = append(own, Concern{student: s.ID, Message: warning})
			}
		}
		all = append(all, own...)
	}
	return all
}

// concernsOf returns what there is to look at in one answer.
func concernsOf(a *grader.Answer, advised bool) (all []Concern) {
	switch {
	case IsPending(a) && len(a.Review) == 0:
		all = append(all, Concern{Message: "waits for your score", Excerpt: a.Regexp})
	case a.Decision != nil || a.Status == grader.Wrong: // a forbidden form is the student's to mend
	case advised:
		all = append(all, Concern{Message: "ambiguous, as above"})
	case a.Fault != nil:
		all = append(all, Concern{Message: a.Message, Answer: a})
	case a.Message != "":
		all = append(all, Concern{Message: a.Message})
	}
	for _, r := range a.Review {
		c := Concern{Message: fmt.Sprintf("%s; see %s", a.Status, ReviewReason(r)), Excerpt: r.Excerpt}
		if c.Excerpt == "" && r.Place == a.Place {
			c.Excerpt = a.Regexp
		}
		all = append(all, c)
	}
	const longestProse = 400
	for i, c := range all {
		if a.Kind == spec.KindManual && c.Excerpt == a.Regexp {
			all[i].Excerpt, all[i].IsProse = runewidth.Truncate(c.Excerpt, longestProse, "…"), c.Excerpt != ""
		}
	}
	return all
}

// About names whom and what the concern is about.
func (c Concern) About(problems int) string {
	switch len(c.problems) {
	case 0:
		return c.student
	case 1, 2, 3:
		return c.student + ", " + strings.Join(c.problems, ", ")
	case problems:
		return c.student + ", every problem"
	}
	return c.student + ", " + Plural(len(c.problems), "problem")
}
