package review

import (
	"cmp"
	"context"
	"html/template"
	"net/http"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/decisions"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// An answerView is one student's answer, with the reasons to look at it.
type answerView struct {
	Student   *grader.Student
	Problem   *spec.Problem
	Automatic *grader.Answer
	Late      string
	// Number is the problem's, by which a student may have labelled the answer.
	Number int
	// Entry is the answer's own, or nil. Applies is false if the work has changed since it was written.
	Entry   *decisions.Entry
	Applies bool
	Verdict template.HTML
}

// ownEntry returns the entry on an answer, whether or not it still applies, or nil.
func (now snapshot) ownEntry(at position) *decisions.Entry {
	answer := at.in(now.result)
	if !hasOwnEntry(answer) && len(answer.Review) == 0 { // an entry that does not apply leaves a reason to review
		return nil
	}
	return ifFound(now.file.Own(now.result, now.result.Students[at.student].ID, answer.Problem))
}

func (s *site) openAnswer(ctx context.Context, now snapshot, at position) (item, error) {
	view := answerView{
		Student: &now.result.Students[at.student], Problem: s.Assignment.Problems[at.problem], Automatic: at.in(s.Automatic),
		Number: at.problem + 1, Entry: now.ownEntry(at), Applies: hasOwnEntry(at.in(now.result)),
	}
	view.Late = lateNote(view.Student)
	f := form{Key: answerKey(now.result, at), Stamp: stampOf(view.Entry), Meant: view.Automatic.Regexp}
	if view.Applies {
		f.show(view.Entry)
	}
	var err error
	view.Verdict, err = s.verdict(ctx, now, at, f)
	if err != nil {
		return item{}, err
	}
	html, err := render("answer", view)
	return item{Kind: "answer", HTML: html, Form: f}, err
}

// bareEntry returns the entry that accepts an answer as it stands.
func (s *site) bareEntry(at position) decisions.Entry {
	student, automatic := &s.Automatic.Students[at.student], at.in(s.Automatic)
	e := decisions.Entry{Student: student.ID, Problem: automatic.Problem, Was: new(strings.TrimSpace(automatic.Regexp))}
	if *e.Was == "" || automatic.Kind == spec.KindManual { // a proof's pictures are not in its text
		e.Files = student.Digest
	}
	return e
}

// entryOf returns the entry that a form asks for.
func (s *site) entryOf(at position, f form) (decisions.Entry, error) {
	e := s.bareEntry(at)
	if f.Meant != *e.Was && at.in(s.Automatic).Kind != spec.KindManual {
		e.ReadAs = f.Meant
	}
	score, err := f.score(at.in(s.Automatic).MaxScore)
	e.Score, e.Deduct, e.Comment = score, f.Deduct, f.Comment
	return e, err
}

func (s *site) decideAnswer(now snapshot, at position, f form) (edit, error) {
	before := now.ownEntry(at)
	if f.Stamp != stampOf(before) {
		return edit{}, errChanged
	}
	after, err := s.entryOf(at, f)
	if err != nil {
		return edit{}, err
	}
	title := text.Printable(after.Student) + ", " + after.Problem
	if before != nil {
		after.Student = before.Student // the file may call the student by a login
	}
	taken := step{Key: f.Key, Title: title, Changes: []change{{before, &after}}}
	return editOf(now, taken, func(next snapshot) bool { return hasOwnEntry(at.in(next.result)) }), nil
}

// gradeOne grades one answer to a problem, as the only work of a class.
func (s *site) gradeOne(ctx context.Context, problem int, given submission.Answer, options grader.Options) (*grader.Answer, error) {
	answers := make([]submission.Answer, problem+1)
	answers[problem] = given
	result, err := s.Grader.Grade(ctx, submission.Class{Students: []submission.Submission{{Answers: answers}}}, options)
	if err != nil {
		return nil, err
	}
	return position{0, problem}.in(result), nil
}

// gradeWithHint grades an answer as the student gave it, or as the instructor reads it if that is not "".
func (s *site) gradeWithHint(ctx context.Context, at position, readAs string) (*grader.Answer, error) {
	given := s.Class.Students[at.student].Answers[at.problem]
	if readAs != "" {
		given = submission.Answer{Text: readAs}
	}
	answer, err := s.gradeOne(ctx, at.problem, given, grader.Options{Hints: true})
	if err == nil {
		answer.Review = nil // the page shows the reasons apart
	}
	return answer, err
}

// verdict shows what an answer would come to if a form were saved.
func (s *site) verdict(ctx context.Context, now snapshot, at position, f form) (template.HTML, error) {
	e, err := s.entryOf(at, f)
	if err != nil {
		return "", err
	}
	answer, err := s.gradeWithHint(ctx, at, e.ReadAs)
	if err != nil {
		return "", err
	}
	// The answer is graded already, so a file of its two entries alone gives its score.
	entries := []*decisions.Entry{{Student: e.Student, Problem: e.Problem, Score: e.Score, Deduct: e.Deduct, Comment: e.Comment}}
	if answer.Kind == spec.KindManual && e.Score == nil {
		entries = nil // it has no entry until it has a score
	}
	if m := now.queue.byKey[mistakeKey(answer)]; m != nil && now.mistakeEntry(m) != nil {
		entries = append(entries, now.mistakeEntry(m))
	}
	decided, err := s.applyAlone(ctx, at, answer, entries)
	if err != nil {
		return "", withoutPlaces(err)
	}
	return report.AnswerHTML(s.Assignment.Problems[at.problem], decided)
}

// applyAlone applies some entries to one answer, and to nothing else.
func (s *site) applyAlone(ctx context.Context, at position, answer *grader.Answer, entries []*decisions.Entry) (*grader.Answer, error) {
	file, err := decisions.Parse(s.Assignment, s.Decisions, nil)
	for _, e := range entries {
		if err == nil {
			file, err = file.Put(*e)
		}
	}
	if err != nil {
		return nil, err
	}
	student := grader.Student{ID: s.Automatic.Students[at.student].ID, Answers: make([]grader.Answer, at.problem+1)}
	student.Answers[at.problem] = *answer
	result, err := file.Apply(ctx, s.Grader, &grader.Result{Students: []grader.Student{student}}, grader.Options{})
	if err != nil {
		return nil, err
	}
	return position{0, at.problem}.in(result), nil
}

// serveTry grades a form as it is typed. It saves nothing.
func (s *site) serveTry(w http.ResponseWriter, r *http.Request) error {
	f, formErr := readForm(w, r)
	now, err := s.store.read(r.Context())
	if formErr != nil || err != nil {
		return cmp.Or(formErr, err)
	}
	at, found := s.answers[f.Key]
	if !found {
		return errGone
	}
	html, err := s.verdict(r.Context(), now, at, f)
	if err != nil {
		return err
	}
	return jsonReply(w).Encode(fragment{string(html)})
}
