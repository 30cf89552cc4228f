package submission

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/submission/internal/delivery"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
	"rexgrade/spec"
)

// ofHeading returns the problem that a column's heading names, or that it alone mentions; or -1.
func (rd *reader) ofHeading(heading string) (problem int, exact bool) {
	heading = strings.TrimRight(strings.TrimSpace(heading), " :?*")
	if heading == "" {
		return -1, false
	}
	problem, _ = rd.Named(heading)
	if problem >= 0 {
		return problem, true
	}
	for _, find := range []func(string) int{rd.described, rd.Mentioned, rd.Numbered} {
		problem = find(heading)
		if problem >= 0 {
			break
		}
	}
	return problem, false
}

// described returns the only problem whose description a heading is, or -1.
func (rd *reader) described(heading string) int {
	key := func(text string) string { return spec.Key(strings.TrimRight(text, " \n.:?*")) }
	found, wanted := -1, key(heading)
	for i, p := range rd.problems {
		if p.Description == "" || key(p.Description) != wanted {
			continue
		}
		if found >= 0 {
			return -1
		}
		found = i
	}
	return found
}

// readRow gives a submission the answers in a sheet's row.
func (rd *reader) readRow(s Submission, r delivery.Response) Submission {
	place := Place{File: r.File, Line: r.Row}
	s = rd.collect(s, func(c *collector) {
		c.refusal.Fault = r.Fault
		for _, cell := range r.Cells {
			hash := sha256.Sum256(fmt.Appendf(nil, "%s\n%s", rd.problems[cell.Problem].ID, cell.Text))
			c.digest += binary.BigEndian.Uint64(hash[:])
			c.readCell(cell.Problem, cell.Text, place)
		}
	})
	for i := range s.Answers {
		a := &s.Answers[i]
		a.Place, a.origins = place, nil
		for j := range a.Review {
			a.Review[j].Place = place
		}
	}
	for _, cell := range r.Ignored {
		a := &s.Answers[cell.Problem]
		if cell.Text != "" && isMissing(*a) && len(a.Review) == 0 {
			a.Review = []Review{{
				Reason: "another of the student's rows has an answer, which was not graded",
				Place:  Place{File: r.File, Line: cell.Row}, Excerpt: locate.Brief(cell.Text),
			}}
		}
	}
	return s
}

// readCell collects the answer in a cell. It is read as the problem's entry in an answer file would be.
func (c *collector) readCell(problem int, cell string, at Place) {
	if delivery.IsCellError(cell) {
		c.Add(problem, locate.Answer{Place: locate.Place{File: at.File}, Fault: fmt.Sprintf(
			"the cell shows %s, as a spreadsheet took the answer for a formula; the form's own CSV export has what was typed", cell)})
		return
	}
	// A student may repeat the label in the box. In "q1: a -> q2" it is a state.
	first, _, _ := strings.Cut(cell, "\n")
	isMove := c.problems[problem].Kind.IsAutomaton() && diagram.Survey([]string{first})[0]&diagram.LineMove != 0
	if i := strings.IndexAny(cell, ":="); i > 0 && !isMove {
		if again, _ := c.Named(strings.TrimSpace(cell[:i])); again == problem {
			cell = cell[i+1:]
		}
	}
	separator := ": "
	if strings.Contains(cell, "\n") {
		separator = ":\n    "
	}
	typed, err := document.ReadText([]byte(c.problems[problem].ID+separator+strings.ReplaceAll(cell, "\n", "\n    ")), &c.budget)
	if err != nil {
		c.Add(problem, locate.Answer{Place: locate.Place{File: at.File}, Fault: err.Error()})
		return
	}
	for _, block := range typed.Blocks {
		for _, spans := range append([][]document.Span{block.Spans}, block.Cells...) {
			for i := range spans {
				spans[i].Place = document.Place{Line: at.Line}
			}
		}
	}
	c.Read(locate.File{Document: typed, Path: at.File, Topic: locate.Topic{Problem: problem}})
}
