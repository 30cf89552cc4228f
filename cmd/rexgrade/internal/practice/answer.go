package practice

import (
	"context"
	"html/template"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// entry returns an answer as the page's download has it. Reading it from
// there is what makes the page and grade agree.
func entry(p *spec.Problem, answer string) string {
	answer = strings.TrimSpace(text.Decode([]byte(answer)))
	if !strings.Contains(answer, "\n") {
		return p.ID + ": " + answer + "\n"
	}
	margin := "\n" + marginOf(p)
	return p.ID + ":" + margin + strings.ReplaceAll(answer, "\n", margin) + "\n"
}

// marginOf returns what goes before each line of a longer entry. A bar keeps a
// line of prose, such as "2. Pump it", from being read as another problem's answer.
func marginOf(p *spec.Problem) string {
	if p.Kind == spec.KindManual {
		return "    | "
	}
	return "    "
}

// grade grades what is in a problem's box, and returns the answer with the remarks on how it was read.
func (s *site) grade(ctx context.Context, problem int, typed string) (grader.Answer, []string, error) {
	p := s.assignment.Problems[problem]
	work := submission.Parse(s.assignment, "", []byte(entry(p, typed)))
	read := work.Answers[problem]
	if read.Fault != "" {
		return grader.Answer{Problem: p.ID, Kind: p.Kind, Status: grader.Invalid, MaxScore: p.Points, Message: read.Fault}, nil, nil
	}
	a, err := s.grader.GradeAnswer(ctx, p.ID, read.Text, grader.Options{Hints: true})
	if a.Status == grader.Missing {
		a.Message = read.Note
	}
	var reasons []submission.Review
	for _, reason := range read.Review {
		if a.Status != grader.Correct || reason.EvenIfCorrect {
			reasons = append(reasons, reason)
		}
	}
	a.Review = append(reasons, a.Review...)
	var remarks []string
	for _, warning := range work.Warnings {
		if _, remark, placed := strings.Cut(warning, ": "); placed {
			remarks = append(remarks, remark)
		}
	}
	return a.WithFeedback(p.Feedback), remarks, err
}

// A resultView is what the page shows under a box.
type resultView struct {
	Details template.HTML
	// Words are some that the answer has, and Verb is how it has them.
	Verb            string
	Words, Warnings []string
}

func (s *site) answer(ctx context.Context, problem int, asked request) (response, error) {
	p := s.assignment.Problems[problem]
	a, remarks, err := s.grade(ctx, problem, asked.Answer)
	if err != nil {
		return response{}, err
	}
	details, err := report.AnswerHTML(p, &a)
	if err != nil {
		return response{}, err
	}
	l := languageOf(&a, p)
	var out strings.Builder
	err = s.templates.ExecuteTemplate(&out, "result", resultView{Details: details, Verb: l.listVerb, Words: l.words, Warnings: remarks})
	answered := response{Status: a.Status, Score: a.Score, HTML: out.String()}
	if asked.Word != nil && canTry(p) {
		answered.Tried = try(l, p, *asked.Word)
	}
	return answered, err
}
