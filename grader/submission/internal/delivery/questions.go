package delivery

import (
	"slices"

	"rexgrade/grader/internal/lazy"
)

// A question is a column of answers in a quiz's sheet.
type question struct {
	column int
	// wording is the question's text. If wordingColumn is not -1, each row has its own there, as questions may be drawn at random.
	wording       string
	wordingColumn int
	// number is the one that students see, if the sheet has it.
	number string
}

// markColumn is the heading of the score or the feedback that forms export beside each question.
var markColumn = lazy.Regexp(`(?i)^(score|points|feedback) - |[(\[](score|points|feedback)[)\]]$`)

// The points that a header earns for each problem that it names. The header with the most is the sheet's.
const mentionPoints, namePoints, quizPoints = 2, 3, 4

// findProblems sets the problem of each column, and returns the header's points.
func (s *sheet) findProblems() (points int) {
	if len(s.questions) > 0 {
		var first row
		if len(s.rows) > 0 {
			first = s.rows[0]
		}
		s.problems, s.byPosition = s.quizProblems(first)
		for _, problem := range s.problems {
			if problem >= 0 {
				points += quizPoints
			}
		}
		return points
	}
	s.problems = slices.Repeat([]int{-1}, len(s.header.cells))
	exact := make([]bool, len(s.header.cells))
	named := map[int]int{} // the points of each problem
	for column := range s.header.cells {
		problem, isExact := s.assignment.OfHeading(s.heading(column))
		if problem < 0 || s.isMark(column) {
			continue
		}
		s.problems[column], exact[column] = problem, isExact
		named[problem] = max(named[problem], mentionPoints)
		if isExact {
			named[problem] = namePoints
		}
	}
	for column, problem := range s.problems {
		if named[problem] == namePoints && !exact[column] {
			s.problems[column] = -1
		}
	}
	for _, earned := range named {
		points += earned
	}
	return points
}

func (s sheet) isMark(column int) bool {
	return s.marks[column] || markColumn().MatchString(s.heading(column))
}

// quizProblems returns the problem of each column of a row. A question is told by its wording, then by
// its number, and then by its position, if the quiz has just the assignment's problems and none is out of order.
func (s sheet) quizProblems(r row) (problems []int, byPosition bool) {
	found, exact := make([]int, len(s.questions)), make([]bool, len(s.questions))
	mentions := map[int]int{}
	for i, q := range s.questions {
		found[i], exact[i] = s.assignment.OfHeading(q.wording + r.cell(q.wordingColumn))
		mentions[found[i]]++
	}
	for i, problem := range found {
		if mentions[problem] > 1 && !exact[i] {
			found[i] = -1
		}
	}
	inOrder := len(s.questions) == len(s.assignment.Problems)
	for i, q := range s.questions {
		if found[i] < 0 && q.number != "" {
			numbered, _ := s.assignment.OfHeading("Question " + q.number)
			if !slices.Contains(found, numbered) {
				found[i] = numbered
			}
		}
		inOrder = inOrder && (found[i] < 0 || found[i] == i)
	}
	problems = slices.Repeat([]int{-1}, len(s.header.cells))
	for i, q := range s.questions {
		problems[q.column] = found[i]
		if found[i] < 0 && inOrder {
			problems[q.column], byPosition = i, true
		}
	}
	return problems, byPosition
}

// answers returns the cells of a row that answer a problem.
func (s sheet) answers(r row) (cells []Cell) {
	problems := s.problems
	if slices.ContainsFunc(s.questions, func(q question) bool { return r.cell(q.wordingColumn) != s.rows[0].cell(q.wordingColumn) }) {
		problems, _ = s.quizProblems(r)
	}
	for column, problem := range problems {
		if problem >= 0 {
			cells = append(cells, Cell{Problem: problem, Text: s.typed(r.cell(column)), Row: r.number})
		}
	}
	return cells
}
