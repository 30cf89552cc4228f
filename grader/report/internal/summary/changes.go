package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader"
)

// A Change is a score that differs between two runs. Without a problem, it is a student's total.
type Change struct {
	Student string   `json:"student"`
	Problem string   `json:"problem,omitempty"`
	Was     *float64 `json:"was"`
	Now     *float64 `json:"now"`
	Why     string   `json:"why"`
}

func scoreOrNone(score *float64) string {
	if score == nil {
		return "–"
	}
	return Number(*score)
}

// Changes returns the scores that differ from an earlier result's.
func Changes(earlier, r *grader.Result) (changes []Change) {
	// A student's id gains their number once a namesake hands in, so the number is what stays.
	keyOf := func(s *grader.Student) string {
		if s.PlatformID == "" {
			return s.ID
		}
		return strings.TrimSuffix(s.ID, "_"+s.PlatformID) + "_" + s.PlatformID
	}
	before := map[string]*grader.Student{}
	for i := range earlier.Students {
		before[keyOf(&earlier.Students[i])] = &earlier.Students[i]
	}
	for i := range r.Students {
		s := &r.Students[i]
		if was := before[keyOf(s)]; was != nil {
			changes = append(changes, changesOf(was, s)...)
		} else {
			changes = append(changes, Change{Student: s.ID, Now: &s.Score, Why: "the submission is new"})
		}
		delete(before, keyOf(s))
	}
	for _, s := range earlier.Students {
		if before[keyOf(&s)] != nil {
			changes = append(changes, Change{Student: s.ID, Was: &s.Score, Why: "there is no submission any more"})
		}
	}
	return changes
}

func changesOf(was, now *grader.Student) (changes []Change) {
	answerTo := func(s *grader.Student, problem string) *grader.Answer {
		if i := slices.IndexFunc(s.Answers, func(a grader.Answer) bool { return a.Problem == problem }); i >= 0 {
			return &s.Answers[i]
		}
		return nil
	}
	for _, a := range now.Answers {
		if old := answerTo(was, a.Problem); old == nil {
			changes = append(changes, Change{now.ID, a.Problem, nil, &a.Score, "the problem is new"})
		} else if old.Score != a.Score {
			changes = append(changes, Change{now.ID, a.Problem, &old.Score, &a.Score, whyChanged(old, &a)})
		}
	}
	for _, old := range was.Answers {
		if answerTo(now, old.Problem) == nil {
			changes = append(changes, Change{now.ID, old.Problem, &old.Score, nil, "the problem is gone"})
		}
	}
	total := Change{Student: now.ID, Was: &was.Score, Now: &now.Score}
	if lateNote(was) != lateNote(now) {
		total.Why = strings.ToLower(strings.TrimSuffix(cmp.Or(lateNote(now), "nothing is deducted for lateness any more"), "."))
	}
	if was.Score != now.Score {
		changes = append(changes, total)
	}
	return changes
}

func whyChanged(was, now *grader.Answer) string {
	written := func(a *grader.Answer) string {
		if a.Decision != nil && a.Decision.Written != nil {
			return *a.Decision.Written
		}
		return a.Regexp
	}
	var reasons []string
	switch {
	case written(was) != written(now) && written(now) == "":
		reasons = append(reasons, "no answer is read any more")
	case written(was) != written(now):
		reasons = append(reasons, "the answer is now "+brief(now.Kind, written(now)))
	case was.MaxScore != now.MaxScore:
		reasons = append(reasons, "the problem is now worth "+points(now.MaxScore))
	case was.Decision == nil && now.Decision == nil && was.Status != now.Status:
		reasons = append(reasons, fmt.Sprintf("the same answer was %s, and is now %s", was.Status, now.Status))
	case was.Decision == nil && now.Decision == nil:
		reasons = append(reasons, "the same answer is scored differently, as the assignment or rexgrade has changed")
	}
	switch d := now.Decision; {
	case d == nil && was.Decision != nil:
		reasons = append(reasons, "a decision no longer applies")
	case d != nil && d.Written != nil:
		reasons = append(reasons, "decided: read as "+brief(now.Kind, now.Regexp))
	case d != nil && d.Comment != "":
		reasons = append(reasons, "decided: "+d.Comment)
	case d != nil:
		reasons = append(reasons, "decided")
	}
	return strings.Join(reasons, "; ")
}

// Cells returns the student, the problem, the two scores and the reason, as a table shows them.
func (c Change) Cells() []string {
	return []string{c.Student, cmp.Or(c.Problem, "(total)"), scoreOrNone(c.Was), scoreOrNone(c.Now), c.Why}
}
