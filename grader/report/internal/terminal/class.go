package terminal

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
)

func showClass(d document, r *grader.Result) {
	d.heading(1, r.Assignment)
	d.paragraph(summary.Headline(r))
	showGradebook(d, r)
	summaries := summary.ByProblem(r)
	var mistakes []summary.Mistake
	for i, s := range summaries {
		d.heading(2, fmt.Sprintf("%d. %s", i+1, summary.ProblemName(s.Problem)))
		d.paragraph(s.Headline())
		t := table{header: []string{"Property", "Students violating"}, numeric: []bool{1: true}}
		for _, share := range s.Shares {
			t.rows = append(t.rows, []string{share.Name, summary.Grouped(share.Count)})
		}
		if len(t.rows) > 0 {
			d.table(t)
		}
		mistakes = append(mistakes, s.Mistakes...)
	}
	showMistakes(d, mistakes, summary.CommonNoun(r.Problems))
	showConcerns(d, r)
}

func scoreCell(a *grader.Answer) string {
	cell := summary.Number(a.Score)
	if a.Decision != nil && !summary.IsPending(a) {
		cell = "=" + cell
	} else if summary.Ungraded(a) || summary.IsPending(a) {
		cell = summary.Mark(a.Status)
	}
	if needsReview(a) {
		cell = "?" + cell
	}
	return cell
}

// showGradebook shows students by problems. Where the problems' ids do not fit
// they are numbered, and where those do not fit they go into several tables.
func showGradebook(d document, r *grader.Result) {
	const gap, longestName, rowsPerHeader = 2, 28, 50
	nameWidth, totalWidth, idsWidth := len("Student"), len("Total"), 0
	widths := make([]int, len(r.Problems))
	for i := range r.Students {
		s := &r.Students[i]
		nameWidth, totalWidth = max(nameWidth, min(runewidth.StringWidth(summary.StudentName(s)), longestName)), max(totalWidth, len(summary.Number(s.Score)))
		for j := range s.Answers {
			widths[j] = max(widths[j], len(strconv.Itoa(j+1)), runewidth.StringWidth(scoreCell(&s.Answers[j])))
		}
	}
	for j, p := range r.Problems {
		idsWidth += gap + max(widths[j], runewidth.StringWidth(p.ID))
	}
	room, note := d.width()-nameWidth-gap-totalWidth, "! is invalid and – is missing; both score 0."
	if summary.Pending(r) > 0 {
		note += " " + summary.Mark(grader.Unscored) + " waits for your score."
	}
	if slices.ContainsFunc(r.Students, hasReview) {
		note += " ? needs your attention."
	}
	if slices.ContainsFunc(r.Students, hasDecision) {
		note += " = is your decision."
	}
	if slices.ContainsFunc(r.Students, func(s grader.Student) bool { return s.Lateness != nil && s.Lateness.Deducted > 0 }) {
		note += " Totals are after the deductions for late work."
	}
	numbered := idsWidth > room
	if numbered {
		note += " The problems are numbered as below."
	}
	for first := 0; first < len(r.Problems) && len(r.Students) > 0; {
		t, end := table{header: []string{"Student"}}, first
		for used := 0; end < len(r.Problems) && (end == first || used+gap+widths[end] <= room); end++ {
			label := r.Problems[end].ID
			if numbered {
				label = strconv.Itoa(end + 1)
			}
			t.header, used = append(t.header, label), used+gap+widths[end]
		}
		t.header = append(t.header, "Total")
		t.numeric = append([]bool{false}, slices.Repeat([]bool{true}, end-first+1)...)
		for students := range slices.Chunk(r.Students, rowsPerHeader) {
			t.rows = nil
			for i := range students {
				row := []string{summary.StudentName(&students[i])}
				for j := first; j < end; j++ {
					row = append(row, scoreCell(&students[i].Answers[j]))
				}
				t.rows = append(t.rows, append(row, summary.Number(students[i].Score)))
			}
			d.table(t)
		}
		first = end
	}
	d.paragraph(note)
}

// needsReview reports whether an answer is to be looked at although its status's own mark does not say so.
func needsReview(a *grader.Answer) bool {
	return len(a.Review) > 0 && a.Status != grader.Invalid && a.Status != grader.Unscored
}

func hasReview(s grader.Student) bool {
	return slices.ContainsFunc(s.Answers, func(a grader.Answer) bool { return needsReview(&a) })
}

func hasDecision(s grader.Student) bool {
	return slices.ContainsFunc(s.Answers, func(a grader.Answer) bool { return a.Decision != nil })
}

func showMistakes(d document, mistakes []summary.Mistake, noun string) {
	const top, longest = 10, 90
	summary.SortMistakes(mistakes)
	t := table{header: []string{"Students", "Problem", "Typical " + noun, "Which"}, numeric: []bool{true}}
	for _, m := range mistakes[:min(len(mistakes), top)] {
		if m.Count > 1 {
			t.rows = append(t.rows, []string{summary.Grouped(m.Count), m.Problem.ID, runewidth.Truncate(m.Sample(), longest, "…"), m.Fault()})
		}
	}
	if len(t.rows) > 0 {
		d.heading(2, "Common mistakes")
		d.table(t)
	}
}

func showConcerns(d document, r *grader.Result) {
	all := summary.Concerns(r)
	if len(all) == 0 {
		return
	}
	d.heading(2, "Needs your attention")
	for _, advice := range r.Advice {
		d.paragraph(advice + ".")
	}
	for _, c := range all {
		d.paragraph(c.About(len(r.Problems)) + ": " + c.Message)
		if c.Answer != nil {
			d.code(c.Answer.Regexp, summary.Marked(c.Answer))
		}
		if c.IsProse {
			d.prose(c.Excerpt)
		} else {
			showExcerpt(d, c.Excerpt)
		}
	}
}
