package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"rexgrade/grader"
)

// A change is a score that differs between two runs. Without a problem, it is a student's total.
type change struct {
	Student string   `json:"student"`
	Problem string   `json:"problem,omitempty"`
	Was     *float64 `json:"was"`
	Now     *float64 `json:"now"`
	Why     string   `json:"why"`
}

// WriteChanges shows the scores that differ from an earlier result's, and why. The
// earlier one may have been decoded from JSON. The formats are table, markdown, csv and json.
func WriteChanges(w io.Writer, earlier, r *grader.Result, o Options) error {
	changes := changesBetween(earlier, r)
	t := table{header: []string{"Student", "Problem", "Was", "Now", "Why"}, numeric: []bool{2: true, 3: true}}
	students := map[string]bool{}
	for _, c := range changes {
		students[c.Student] = true
		t.rows = append(t.rows, []string{c.Student, cmp.Or(c.Problem, "(total)"), scoreOrNone(c.Was), scoreOrNone(c.Now), c.Why})
	}
	var d document
	switch o.format() {
	case "json":
		return writeIndented(w, struct {
			Version int      `json:"version"`
			Changes []change `json:"changes"`
		}{r.Version, append([]change{}, changes...)})
	case "csv":
		rows := [][]cell{texts("student", "problem", "was", "now", "why")}
		for _, row := range t.rows {
			rows = append(rows, texts(row...))
		}
		return writeRows(w, rows)
	case "table":
		d = newTerminal(o)
	case "markdown":
		d = newMarkdown()
	default:
		return fmt.Errorf("changes are shown as table, markdown, csv or json, and not as %s", o.Format)
	}
	if len(changes) == 0 {
		d.paragraph("No score has changed.")
	} else {
		d.paragraph(fmt.Sprintf("Scores have changed for %s.", plural(len(students), "student")))
		d.table(t)
	}
	_, err := io.WriteString(w, d.String())
	return err
}

func scoreOrNone(score *float64) string {
	if score == nil {
		return "–"
	}
	return number(*score)
}

func changesBetween(earlier, r *grader.Result) (changes []change) {
	before := map[string]*grader.Student{}
	for i := range earlier.Students {
		before[earlier.Students[i].ID] = &earlier.Students[i]
	}
	for i := range r.Students {
		s := &r.Students[i]
		if was := before[s.ID]; was != nil {
			changes = append(changes, changesOf(was, s)...)
		} else {
			changes = append(changes, change{Student: s.ID, Now: &s.Score, Why: "the submission is new"})
		}
		delete(before, s.ID)
	}
	for _, s := range earlier.Students {
		if before[s.ID] != nil {
			changes = append(changes, change{Student: s.ID, Was: &s.Score, Why: "there is no submission any more"})
		}
	}
	return changes
}

func changesOf(was, now *grader.Student) (changes []change) {
	answerTo := func(s *grader.Student, problem string) *grader.Answer {
		if i := slices.IndexFunc(s.Answers, func(a grader.Answer) bool { return a.Problem == problem }); i >= 0 {
			return &s.Answers[i]
		}
		return nil
	}
	for _, a := range now.Answers {
		if old := answerTo(was, a.Problem); old == nil {
			changes = append(changes, change{now.ID, a.Problem, nil, &a.Score, "the problem is new"})
		} else if old.Score != a.Score {
			changes = append(changes, change{now.ID, a.Problem, &old.Score, &a.Score, whyChanged(old, &a)})
		}
	}
	for _, old := range was.Answers {
		if answerTo(now, old.Problem) == nil {
			changes = append(changes, change{now.ID, old.Problem, &old.Score, nil, "the problem is gone"})
		}
	}
	total := change{Student: now.ID, Was: &was.Score, Now: &now.Score}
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
		reasons = append(reasons, "the answer is now "+brief(written(now)))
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
		reasons = append(reasons, "decided: read as "+brief(now.Regexp))
	case d != nil && d.Comment != "":
		reasons = append(reasons, "decided: "+d.Comment)
	case d != nil:
		reasons = append(reasons, "decided")
	}
	return strings.Join(reasons, "; ")
}
