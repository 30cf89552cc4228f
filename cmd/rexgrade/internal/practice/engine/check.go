package engine

import (
	"context"
	"html"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/grader/text"
)

// A checkRequest is what is in a problem's box.
type checkRequest struct {
	Problem string `json:"problem"`
	Answer  string `json:"answer"`
	// Word, if not nil, is a word to try.
	Word *string `json:"word"`
}

type checkReply struct {
	Status grader.Status `json:"status"`
	Score  float64       `json:"score"`
	HTML   string        `json:"html"`
	Tried  string        `json:"tried"`
}

// grade grades what is in a problem's box, and returns the answer with the remarks on how it was read.
func (e *Engine) grade(ctx context.Context, problem int, typed string) (grader.Answer, []string, error) {
	p := e.assignment.Problems[problem]
	work := submission.Parse(e.assignment, "", []byte(entry(p, typed)))
	read := work.Answers[problem]
	if read.Fault != "" {
		return grader.Answer{Problem: p.ID, Kind: p.Kind, Status: grader.Invalid, MaxScore: p.Points, Message: read.Fault}, nil, nil
	}
	a, err := e.grader.GradeAnswer(ctx, p.ID, read.Text, grader.Options{Hints: true})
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

func (e *Engine) check(ctx context.Context, request checkRequest) (checkReply, error) {
	problem, err := e.problem(request.Problem)
	if err != nil {
		return checkReply{}, err
	}
	p := e.assignment.Problems[problem]
	a, remarks, err := e.grade(ctx, problem, request.Answer)
	if err != nil {
		return checkReply{}, err
	}
	details, err := report.AnswerHTML(p, &a)
	l := languageOf(&a, p)
	reply := checkReply{Status: a.Status, Score: a.Score, HTML: string(details) + l.listHTML()}
	for _, remark := range remarks {
		reply.HTML += `<p class="message">` + html.EscapeString(text.Printable(remark)) + "</p>"
	}
	if request.Word != nil && CanTry(p) {
		reply.Tried = try(l, p, *request.Word)
	}
	return reply, err
}
