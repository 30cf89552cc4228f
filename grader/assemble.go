package grader

import (
	"fmt"
	"math"

	"rexgrade/grader/internal/parallel"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// resultVersion is the version of the JSON format.
const resultVersion = 1

// assemble gives each student the outcomes of their tasks, placed in their own files.
func (g *Grader) assemble(class submission.Class, work [][]*task, tasks []*task, jobs int) *Result {
	result := &Result{
		Version: resultVersion, Assignment: g.assignment.Title, Platform: class.Platform, Problems: g.assignment.Problems,
		Students: make([]Student, len(class.Students)), Warnings: append([]string{}, class.Warnings...),
	}
	parallel.Each(len(class.Students), jobs, func(i int) { result.Students[i] = g.student(&class.Students[i], work[i]) })
	warned := map[*spec.Predicate]bool{}
	for _, t := range tasks {
		if failure := t.faults.Failure; failure != nil && !warned[failure.Predicate] {
			warned[failure.Predicate] = true
			result.Warnings = append(result.Warnings, t.problem.FaultOf(failure).Error()+". Such words counted against nobody")
		}
	}
	result.Advice = advice(result.Students)
	return result
}

// student puts one student's result together, from the task of each answer or nil.
func (g *Grader) student(s *submission.Submission, tasks []*task) Student {
	student := Student{ID: s.ID, PlatformID: s.PlatformID, Late: s.Late, Receipt: s.Receipt, Digest: s.Digest, Warnings: append([]string{}, s.Warnings...)}
	student.Answers = make([]Answer, len(g.problems))
	for i, p := range g.problems {
		var given submission.Answer
		if i < len(s.Answers) {
			given = s.Answers[i]
		}
		answer := placed(p, given, tasks[i])
		if t := tasks[i]; t != nil {
			for _, warning := range t.warnings {
				student.Warnings = append(student.Warnings, fmt.Sprintf("%v: in %s, %s", given.Place, p.ID, warning))
			}
		}
		student.Answers[i] = answer
		student.Score, student.MaxScore = student.Score+answer.Score, student.MaxScore+answer.MaxScore
	}
	student.Score, student.MaxScore = math.Round(100*student.Score)/100, math.Round(100*student.MaxScore)/100
	return student
}

func unanswered(p *problem, status Status, message string) Answer {
	return Answer{
		Problem: p.ID, Kind: p.Kind, Status: status, MaxScore: p.Points, Message: message,
		Properties: []Property{}, Extra: []string{}, Missed: []string{},
	}
}

func placed(p *problem, given submission.Answer, t *task) Answer {
	var answer Answer
	switch {
	case t != nil:
		answer = t.answer
	case given.Fault != "":
		answer = unanswered(p, Invalid, given.Fault)
	default:
		answer = unanswered(p, Missing, given.Note)
	}
	answer.Place, answer.positions = given.Place, given.Positions
	if answer.Fault != nil {
		answer.Place = given.Locate(answer.Fault.Start, answer.Fault.End)
	}
	if answer.Message != "" && answer.Place.File != "" {
		answer.Message = fmt.Sprintf("%v: %s", answer.Place, answer.Message)
	}
	if answer.Hint != nil {
		hint := *answer.Hint
		hint.Place = given.Place
		if len(hint.Spans) > 0 {
			hint.Place = given.Locate(hint.Spans[0].Start, hint.Spans[0].End)
		}
		answer.Hint = &hint
	}
	answer.Review = review(answer.Status, given, t)
	return answer
}

// review returns the reasons for a person to look at an answer with this verdict.
func review(status Status, given submission.Answer, t *task) (reasons []submission.Review) {
	for _, reason := range given.Review {
		if status != Correct || reason.EvenIfCorrect {
			reasons = append(reasons, reason)
		}
	}
	// The text of a program's answer was printed, so the parser has not had to guess.
	if t != nil && status != Correct && (given.Place.Definition == "" || status == Unscored) {
		for _, doubt := range t.doubts {
			reasons = append(reasons, submission.Review{Reason: doubt, Place: given.Place})
		}
	}
	return reasons
}

// advice names each setting that would settle several answers.
func advice(students []Student) (advice []string) {
	counts := map[string]int{}
	for _, student := range students {
		for i := range student.Answers {
			if key := student.Answers[i].Setting; key != "" {
				counts[key]++
			}
		}
	}
	type setting struct{ key, spelling, values string }
	for _, s := range []setting{
		{"plus", "+", "{plus: union} or {plus: repeat}"},
		{"dot", ".", "{dot: any} or {dot: concat}"},
		{"braces", "{0,1}", "{braces: set} or {braces: count}"},
	} {
		if count := counts[s.key]; count > 1 {
			advice = append(advice, fmt.Sprintf("%d answers are invalid because %s has two readings. Set notation: %s in the assignment, and grade again",
				count, s.spelling, s.values))
		}
	}
	return advice
}
