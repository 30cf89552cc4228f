package card

import (
	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
)

// firstRows is how many rows a browser lays out at once. The others follow as they are scrolled to.
const firstRows = 100

// Gradebook returns a table's row for each student, and the details that its cells open.
func Gradebook(r *grader.Result) (string, *Details) {
	all := &Details{positions: map[detailKey]int{}, byLayout: len(r.Students) <= maxStudentsByLayout}
	// The answers to one problem come together, as that is what makes them compress well.
	positions := make([][]int, len(r.Problems))
	for j, problem := range r.Problems {
		for i := range r.Students {
			positions[j] = append(positions[j], all.add(problem, &r.Students[i].Answers[j]))
		}
	}
	var rows markup
	for i := range r.Students {
		student := &r.Students[i]
		rows.startRow(i, student)
		for j := range r.Problems {
			rows.cell(&student.Answers[j], positions[j][i])
		}
		rows.tag("</tr>")
	}
	return rows.html(), all
}

// startRow adds a student's row up to the first answer.
func (m *markup) startRow(position int, s *grader.Student) {
	start := literal("\n<tr>")
	if position >= firstRows {
		start = "\n<tr class=\"later\">"
	}
	m.tag(start).tag(`<th scope="row">`).text(s.ID).between(` <span class="tag">`, summary.LateMark(s), `</span>`)
	total := summary.Number(s.Score)
	m.tag(`</th><td data-score="`).text(total).tag(`"><strong>`).text(total).tag(`</strong></td>`)
}

// cell adds an answer's score, as a button that opens its detail.
func (m *markup) cell(a *grader.Answer, detail int) {
	score, isScored := summary.Number(a.Score), !summary.IsPending(a)
	m.tag(`<td data-score="`).text(score).tag(`"><button class="`).text(string(a.Status))
	m.numbered(`" data-detail="#" aria-label="`, detail).text(a.Problem).tag(": ").text(string(a.Status))
	if isScored {
		m.tag(", ").text(score)
	}
	if len(a.Review) > 0 {
		m.tag(", needs your attention")
	}
	if a.Decision != nil {
		m.tag(`, decided"><span class="tag">=</span> `)
	} else {
		m.tag(`">`)
	}
	if isScored && len(a.Review) > 0 {
		m.tag(`<span class="tag">?</span> `)
	}
	if isScored {
		m.text(score).tag(" ")
	}
	m.text(mark(a)).tag(`</button></td>`)
}
