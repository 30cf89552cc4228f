package review

import (
	"net/http"
	"path/filepath"

	"rexgrade/grader"
)

// A finishView is the last step: what is still open, late work, and the exports.
type finishView struct {
	*Config
	OpenAnswers, OpenMistakes int
	// Changed counts the answers whose scores the decisions have changed.
	Changed       int
	HasFile       bool
	GradebookName string
	Late          []lateView
	Notices       []string
}

type lateView struct {
	Student *grader.Student
	Note    string
}

// lateNote says what the decisions make of a student's lateness, or nothing if the work was on time.
func lateNote(s *grader.Student) string {
	if s.Lateness == nil && s.Late {
		return "late; the decisions deduct nothing"
	}
	if s.Lateness == nil {
		return ""
	}
	late := "late"
	if s.Lateness.Days > 0 {
		late = plural(s.Lateness.Days, "day") + " late"
	}
	if s.Lateness.Excused {
		return late + ", and excused"
	}
	return late + "; " + number(s.Lateness.Deducted) + " deducted from the total"
}

func countOpen(rows []row) (open int) {
	for _, r := range rows {
		if !r.Done {
			open++
		}
	}
	return open
}

func (s *site) serveFinish(w http.ResponseWriter, r *http.Request) error {
	now, err := s.store.read(r.Context())
	if err != nil {
		return err
	}
	listed := now.listing()
	view := finishView{Config: s.Config, OpenAnswers: countOpen(listed.Answers), OpenMistakes: countOpen(listed.Mistakes), HasFile: now.source != nil}
	if s.Gradebook != "" {
		view.GradebookName = filepath.Base(s.Gradebook)
	}
	view.Notices = append(view.Notices, now.result.Advice...)
	view.Notices = append(view.Notices, now.result.Warnings...)
	for i := range now.result.Students {
		student := &now.result.Students[i]
		if lateNote(student) != "" {
			view.Late = append(view.Late, lateView{student, lateNote(student)})
		}
		for _, warning := range student.Warnings {
			view.Notices = append(view.Notices, student.ID+": "+warning)
		}
		for _, answer := range student.Answers {
			if answer.Decision != nil && answer.Decision.Automatic != answer.Score {
				view.Changed++
			}
		}
	}
	return replyFragment(w, "finish", view)
}
