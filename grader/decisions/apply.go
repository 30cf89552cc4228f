package decisions

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// An application is the work of applying one file to one result.
type application struct {
	*File
	result *grader.Result
	roll   roll
	// typed has the verdict on each entry's Like or ReadAs, by the entry's position.
	typed  map[int]grader.Answer
	faults spec.Faults
}

// Apply returns a copy of a result with the decisions applied. The grader grades
// the answers in the file. If an entry names no student of the result, or has an
// answer that cannot be read, the error is [spec.Faults].
func (f *File) Apply(ctx context.Context, g *grader.Grader, automatic *grader.Result, options grader.Options) (*grader.Result, error) {
	result := *automatic
	result.Students, result.Warnings = slices.Clone(result.Students), slices.Clone(result.Warnings)
	for i := range result.Students {
		s := &result.Students[i]
		s.Answers, s.Warnings = slices.Clone(s.Answers), slices.Clip(s.Warnings)
	}
	a := &application{File: f, result: &result, roll: rollOf(result.Students)}
	if err := a.gradeTyped(ctx, g, options); err != nil {
		return nil, err
	}
	own, mistakes, students := a.ownEntries(), a.mistakeEntries(), a.studentEntries()
	if len(a.faults) > 0 {
		return nil, a.faults
	}
	f.late.checkTimes(a)
	for i := range result.Students {
		s := &result.Students[i]
		s.Score = 0
		for j := range s.Answers {
			answer := &s.Answers[j]
			position, hasOwn := own[answerID{i, j}]
			if !hasOwn {
				position = noEntry
			} else if change := a.changeSince(f.entries[position], s, answer); change != "" {
				a.flag(answer, f.entries[position], change)
				position = noEntry
			}
			a.decide(answer, position, mistakes)
			s.Score += answer.Score
		}
		s.Score, s.Comment = rounded(s.Score), students[i].comment
		f.late.apply(s, students[i], a)
	}
	if !slices.ContainsFunc(result.Students, hasOpenAmbiguity) {
		result.Advice = nil
	}
	if len(a.faults) > 0 {
		return nil, a.faults
	}
	return &result, nil
}

func hasOpenAmbiguity(s grader.Student) bool {
	return slices.ContainsFunc(s.Answers, func(a grader.Answer) bool { return a.Setting != "" && a.Decision == nil })
}

func (a *application) fault(place spec.Place, format string, args ...any) {
	fault := spec.Fault{Place: place, Message: fmt.Sprintf(format, args...)}
	if !slices.Contains(a.faults, fault) {
		a.faults = append(a.faults, fault)
	}
}

func (a *application) warn(place spec.Place, format string, args ...any) {
	a.result.Warnings = append(a.result.Warnings, spec.Fault{Place: place, Message: fmt.Sprintf(format, args...)}.Error())
}

func (f *File) problemOf(e Entry) int {
	return slices.IndexFunc(f.assignment.Problems, func(p *spec.Problem) bool { return p.ID == e.Problem })
}

// gradeTyped grades the answers that the instructor has typed, as if each were a student's.
func (a *application) gradeTyped(ctx context.Context, g *grader.Grader, options grader.Options) error {
	var class submission.Class
	var positions []int
	for i, e := range a.entries {
		if text := cmp.Or(e.Like, e.ReadAs); text != "" {
			answers := make([]submission.Answer, a.problemOf(e)+1)
			answers[a.problemOf(e)].Text = text
			class.Students, positions = append(class.Students, submission.Submission{Answers: answers}), append(positions, i)
		}
	}
	options.Progress = nil
	graded, err := g.Grade(ctx, class, options)
	if err != nil {
		return err
	}
	a.typed = map[int]grader.Answer{}
	for n, i := range positions {
		e := a.entries[i]
		a.typed[i] = graded.Students[n].Answers[a.problemOf(e)]
		if a.typed[i].Status == grader.Invalid {
			a.fault(e.place, "%s cannot be read: %s", cmp.Or(e.Like, e.ReadAs), a.typed[i].Message)
		}
	}
	return nil
}

// noEntry stands for the position of an entry where there is none.
const noEntry = -1

// An answerID is the positions of a student and of a problem.
type answerID struct{ student, problem int }

// ownEntries returns the position of each answer's own entry.
func (a *application) ownEntries() map[answerID]int {
	own := map[answerID]int{}
	for i, e := range a.entries {
		if e.Like != "" {
			continue
		}
		id := answerID{a.roll.find(e.Student), a.problemOf(e)}
		if id.student < 0 {
			a.fault(e.place, "%s", a.roll.whyNot(e.Student))
		} else if earlier, taken := own[id]; taken {
			a.fault(e.place, "the entry on line %d decides on this answer already", a.entries[earlier].place.Line)
		}
		own[id] = i
	}
	return own
}

// A mistakeID is the same for the wrong answers that have one language. An
// answer whose automaton is too large to tell is a mistake of its own text.
type mistakeID struct{ problem, language, text string }

func mistakeOf(answer *grader.Answer) mistakeID {
	if answer.Language == "" {
		return mistakeID{problem: answer.Problem, text: answer.Regexp}
	}
	return mistakeID{problem: answer.Problem, language: answer.Language}
}

func (a *application) mistakeEntries() map[mistakeID]Entry {
	mistakes := map[mistakeID]Entry{}
	for i, e := range a.entries {
		like := a.typed[i]
		earlier, taken := mistakes[mistakeOf(&like)]
		switch {
		case e.Like == "" || like.Status == grader.Invalid:
		case like.Status == grader.Correct:
			a.warn(e.place, "%s is a correct answer to %s, so this entry was not applied", e.Like, e.Problem)
		case taken:
			a.fault(e.place, "%s has the same language as %s on line %d, so the two entries decide on one mistake", e.Like, earlier.Like, earlier.place.Line)
		default:
			mistakes[mistakeOf(&like)] = e
		}
	}
	return mistakes
}

// changeSince says how an answer is no longer the one that an entry decided on, or returns "".
func (a *application) changeSince(e Entry, s *grader.Student, answer *grader.Answer) string {
	switch {
	case e.Was != nil && !isSameText(*e.Was, answer.Regexp, a.assignment.Problems[a.problemOf(e)]):
		return "the answer has changed"
	case e.Files != "" && e.Files != s.Digest:
		return "the student's files have changed"
	}
	return ""
}

// flag asks for another look at an answer whose entry no longer applies.
func (a *application) flag(answer *grader.Answer, e Entry, change string) {
	reason := submission.Review{
		Reason: change + " since the instructor decided on it, so that decision was not applied",
		Place:  submission.Place{File: a.name, Line: e.place.Line},
	}
	if e.Was != nil {
		reason.Excerpt = *e.Was
	}
	answer.Review = append(slices.Clip(answer.Review), reason)
}

// isSameText reports whether two answers differ at most in their layout.
func isSameText(a, b string, p *spec.Problem) bool {
	between := ""
	if p.Alphabet().Has(' ') {
		between = " "
	}
	return strings.Join(strings.Fields(a), between) == strings.Join(strings.Fields(b), between)
}

// decide applies to an answer the entry at a position, unless that is noEntry, and the entry on its
// mistake. Where both give a score or a comment, the answer's own counts.
func (a *application) decide(answer *grader.Answer, position int, mistakes map[mistakeID]Entry) {
	decision := grader.Decision{Automatic: answer.Score, Own: position != noEntry}
	var own, mistake Entry
	if decision.Own {
		own = a.entries[position]
		decision.OwnScore = own.Score != nil
		if own.ReadAs != "" {
			place := answer.Place
			decision.Written = new(answer.Regexp)
			*answer = a.typed[position]
			answer.Place = place
		}
		// Only an entry of its own shows that someone has looked at how this answer was read.
		answer.Review = nil
	}
	if answer.Status == grader.Wrong {
		mistake = mistakes[mistakeOf(answer)]
	}
	if !decision.Own && mistake.Like == "" {
		return
	}
	if score := cmp.Or(own.Score, mistake.Score); score != nil {
		answer.Score, answer.Credit = *score, nil
	}
	if own.Deduct != "" {
		taken, _ := parseAmount(own.Deduct) // it has been read before
		decision.Deducted = deduction(taken.of(answer.Score), answer.Score)
		answer.Score, answer.Credit = rounded(answer.Score-decision.Deducted), nil
	}
	decision.Comment, decision.Like = cmp.Or(own.Comment, mistake.Comment), mistake.Like
	answer.Decision = &decision
}
