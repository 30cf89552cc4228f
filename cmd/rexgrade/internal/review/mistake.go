package review

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/decisions"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// maxLikeTries is how many of a mistake's spellings are tried as its example.
const maxLikeTries = 5

// A mistakeView is a mistake with its evidence, and everyone who has made it.
type mistakeView struct {
	Problem *spec.Problem
	Size    int
	Name    string
	// Suggested is the automatic score. Under closeness the spellings may have different ones, and then IsMixed is true.
	Suggested float64
	IsMixed   bool
	Entry     *decisions.Entry
	Verdict   template.HTML
	Spellings []spellingView
}

type spellingView struct {
	Text      string
	Suggested float64
	Students  []memberView
}

type memberView struct {
	Key, ID string
	// Note says how the answer's score differs from the mistake's, or may yet.
	Note string
}

// mistakeEntry returns the entry that decides on a mistake, or nil.
func (now snapshot) mistakeEntry(m *mistake) *decisions.Entry {
	first := m.members[0].in(now.result)
	if first.Decision == nil || first.Decision.Like == "" {
		return nil
	}
	return ifFound(now.file.Mistake(first.Problem, first.Decision.Like))
}

// spellings returns a mistake's answers by their text, the most common first.
func (m *mistake) spellings(r *grader.Result) [][]position {
	var spellings [][]position
	known := map[string]int{}
	for _, at := range m.members {
		spelling := at.in(r).Regexp
		i, found := known[spelling]
		if !found {
			i, known[spelling] = len(spellings), len(spellings)
			spellings = append(spellings, nil)
		}
		spellings[i] = append(spellings[i], at)
	}
	slices.SortStableFunc(spellings, func(a, b []position) int {
		return cmp.Or(cmp.Compare(len(b), len(a)), cmp.Compare(len(a[0].in(r).Regexp), len(b[0].in(r).Regexp)))
	})
	return spellings
}

// automatic returns the score that an answer earns, as it is read, before any score or deduction of the instructor's.
func automatic(a *grader.Answer) float64 {
	switch d := a.Decision; {
	case d == nil:
		return a.Score
	case d.Written != nil:
		return rounded(a.Score + d.Deducted)
	default:
		return d.Automatic
	}
}

// isMixed reports whether a mistake's answers earn different scores, as they may under closeness.
func (m *mistake) isMixed(r *grader.Result) bool {
	first := m.members[0].in(r)
	return r.Problems[m.problem].Scoring == spec.ScoringCloseness &&
		slices.ContainsFunc(m.members, func(at position) bool { return automatic(at.in(r)) != automatic(first) })
}

// typical returns the most common answer of a mistake, with a hint and its automatic score.
func (s *site) typical(ctx context.Context, now snapshot, m *mistake) (*grader.Answer, error) {
	at := m.spellings(now.result)[0][0]
	answer, readAs := at.in(now.result), ""
	if answer.Decision != nil && answer.Decision.Written != nil {
		readAs = answer.Regexp
	}
	return s.gradeWithHint(ctx, at, readAs)
}

func (s *site) openMistake(ctx context.Context, now snapshot, m *mistake) (item, error) {
	typical, err := s.typical(ctx, now, m)
	if err != nil {
		return item{}, err
	}
	view := mistakeView{Problem: s.Assignment.Problems[m.problem], Size: len(m.members), Name: nameOf(typical), Suggested: typical.Score, IsMixed: m.isMixed(now.result), Entry: now.mistakeEntry(m)}
	view.Verdict, err = report.AnswerHTML(view.Problem, typical)
	if err != nil {
		return item{}, err
	}
	for _, same := range m.spellings(now.result) {
		spelling := spellingView{Text: same[0].in(now.result).Regexp, Suggested: automatic(same[0].in(now.result))}
		for _, at := range same {
			member := memberView{Key: answerKey(now.result, at), ID: now.result.Students[at.student].ID, Note: now.memberNote(at)}
			spelling.Students = append(spelling.Students, member)
		}
		view.Spellings = append(view.Spellings, spelling)
	}
	f := form{Key: m.key, Stamp: stampOf(view.Entry), Score: number(typical.Score)}
	if view.Entry != nil {
		f.show(view.Entry)
	}
	if view.IsMixed && (view.Entry == nil || view.Entry.Score == nil) {
		f.Score = "" // each spelling keeps its own
	}
	html, err := render("mistake", view)
	return item{Kind: "mistake", HTML: html, Form: f}, err
}

func (now snapshot) memberNote(at position) string {
	own := now.ownEntry(at)
	switch {
	case needsReading(at.in(now.result)):
		return "flagged"
	case own != nil && own.Score != nil:
		return "own score " + number(*own.Score)
	case own != nil && own.Deduct != "":
		return "less " + own.Deduct
	}
	return ""
}

func (s *site) decideMistake(ctx context.Context, now snapshot, m *mistake, f form) (edit, error) {
	before := now.mistakeEntry(m)
	if f.Stamp != stampOf(before) {
		return edit{}, errChanged
	}
	problem := s.Assignment.Problems[m.problem]
	score, err := f.score(problem.Points)
	if err != nil {
		return edit{}, err
	}
	typical, err := s.typical(ctx, now, m)
	if err != nil {
		return edit{}, err
	}
	after := decisions.Entry{Problem: problem.ID, Score: score, Comment: f.Comment}
	hadScore := before != nil && before.Score != nil
	if score != nil && *score == typical.Score && !hadScore && !m.isMixed(now.result) {
		after.Score = nil // the students' pages then still explain the score
	}
	if before != nil {
		after.Like = before.Like
	} else {
		after.Like, err = s.exampleOf(ctx, now, m)
	}
	if err != nil {
		return edit{}, err
	}
	taken := step{Key: m.key, Title: problem.ID + ", a mistake of " + plural(len(m.members), "student"), Changes: []change{{before, &after}}}
	if after.Like == "" {
		taken.Changes, err = s.changesForEach(now, m, score, f.Comment)
	}
	return editOf(now, taken, func(next snapshot) bool { return m.isDecided(next.result) }), err
}

// exampleOf returns a regexp that has a mistake's language when the instructor writes it, or "".
// A student's own text may not, if its file has another notation.
func (s *site) exampleOf(ctx context.Context, now snapshot, m *mistake) (string, error) {
	spellings := m.spellings(now.result)
	var candidates []string
	for _, same := range spellings[:min(len(spellings), maxLikeTries)] {
		candidates = append(candidates, same[0].in(now.result).Regexp)
	}
	tree := spellings[0][0].in(now.result).Tree()
	if tree != nil {
		candidates = append(candidates, tree.Format(s.Assignment.Problems[m.problem].Alphabet()))
	}
	for _, candidate := range candidates {
		like := strings.TrimSpace(candidate)
		graded, err := s.gradeOne(ctx, m.problem, submission.Answer{Text: like}, grader.Options{})
		if err != nil {
			return "", err
		}
		if graded.Status == grader.Wrong && mistakeKey(graded) == m.key {
			return like, nil
		}
	}
	return "", nil
}

// changesForEach gives a score to each answer of a mistake that has no example, or if that is nil, its automatic one.
// An answer's own score and comment stay.
func (s *site) changesForEach(now snapshot, m *mistake, score *float64, comment string) ([]change, error) {
	var changes []change
	for _, at := range m.members {
		before, after := now.ownEntry(at), s.bareEntry(at)
		answer := at.in(now.result)
		if needsReading(answer) { // an entry of its own would hide the flag
			return nil, fmt.Errorf("decide on the flagged answer of %s first", text.Printable(after.Student))
		}
		left := automatic(answer)
		if score != nil {
			left = *score
		}
		if before != nil {
			after, left = *before, rounded(max(0, left-answer.Decision.Deducted))
		}
		if after.Score == nil {
			after.Score, after.Deduct, after.Comment = &left, "", cmp.Or(after.Comment, comment)
			changes = append(changes, change{before, &after})
		}
	}
	if len(changes) == 0 {
		return nil, errors.New("each of these answers has a score of its own; open a student's answer to change it")
	}
	return changes, nil
}
