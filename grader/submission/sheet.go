package submission

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"rexgrade/spec"
)

// headerRows is how far down a sheet its header is looked for.
const headerRows = 20

// A row is a sheet's cells, with the row's number as a spreadsheet shows it.
type row struct {
	number int
	cells  []string
	fault  string
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return strings.TrimFunc(r.cells[column], isBlank)
}

// A sheet is a table of responses, a row per student.
type sheet struct {
	name     string
	header   row
	problems []int // by column; -1 for a column that is not an answer
	rows     []row
}

func isSheet(name string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".tab", ".xlsx"}, strings.ToLower(path.Ext(name)))
}

// markColumn is the heading of the score or the feedback that forms export beside each question.
var markColumn = regexp.MustCompile(`(?i)^(score|points|feedback) - |[(\[](score|points|feedback)[)\]]$`)

// ofColumn returns the problem that a heading names, or that it alone mentions; or -1.
func (n *names) ofColumn(heading string) (problem int, exact bool) {
	heading = strings.TrimRight(strings.TrimSpace(heading), " :?*")
	problem, _ = n.find(heading)
	if _, isName := n.exact[spec.Key(heading)]; isName || heading == "" {
		return problem, true
	}
	words := "-" + spec.Key(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return ' '
	}, heading)) + "-"
	if markColumn.MatchString(heading) {
		return -1, false
	}
	if problem >= 0 {
		return problem, true
	}
	for _, known := range []map[string]int{n.exact, n.titles} {
		for name, i := range known {
			if i >= 0 && len(name) > 1 && strings.Contains(words, "-"+name+"-") {
				if problem >= 0 && problem != i {
					return -1, false
				}
				problem = i
			}
		}
	}
	return problem, false
}

// findHeader returns the sheet that starts at the row that names the most problems, and how well it does.
func (n *names) findHeader(rows []row) (best sheet, score int) {
	for i, r := range rows[:min(len(rows), headerRows)] {
		s := sheet{header: r, rows: rows[i+1:]}
		exact, named := make([]bool, len(r.cells)), map[int]bool{}
		for column := range r.cells {
			problem, isExact := n.ofColumn(r.cell(column))
			if s.problems, exact[column] = append(s.problems, problem), isExact; problem >= 0 {
				named[problem] = named[problem] || isExact
			}
		}
		points := 0
		for _, isExact := range named {
			if points += 2; isExact {
				points++
			}
		}
		for column, problem := range s.problems {
			if named[problem] && !exact[column] {
				s.problems[column] = -1
			}
		}
		if points > score && len(r.cells) > 1 {
			best, score = s, points
		}
	}
	return best, score
}

func (n *names) readSheet(f file) (Class, error) {
	tables, err := readTables(f)
	if err != nil {
		return Class{}, fmt.Errorf("%s: %w", f.path, err)
	}
	var s sheet
	score := 0
	for _, rows := range tables {
		if other, points := n.findHeader(rows); points > score {
			s, score = other, points
		}
	}
	if score == 0 {
		return Class{}, fmt.Errorf("%s: none of the first %d rows has a column named by a problem's id, alias or title, such as %s",
			f.path, headerRows, n.problems[0].ID)
	}
	s.name = f.name
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool {
		all := line{text: strings.TrimFunc(strings.Join(r.cells, ""), isBlank)}
		return all.text == "" || all.isRule() || slices.Equal(r.cells, s.header.cells)
	})
	var class Class
	for i, p := range n.problems {
		if !slices.Contains(s.problems, i) {
			class.Warnings = append(class.Warnings, fmt.Sprintf("%s:%d: no column is named for %s", s.name, s.header.number, p.ID))
		}
	}
	responses, err := s.latestResponses()
	if err != nil {
		return Class{}, fmt.Errorf("%s:%d: %w", f.path, s.header.number, err)
	}
	for _, r := range responses {
		class.Students = append(class.Students, n.readRow(s, r))
	}
	slices.SortFunc(class.Students, func(a, b Submission) int { return cmp.Compare(a.ID, b.ID) })
	return class, nil
}

func (n *names) readRow(s sheet, r response) Submission {
	c := n.collector()
	place := Place{File: s.name, Line: r.number}
	if r.fault == "" && strings.TrimSpace(strings.Join(r.cells[min(len(r.cells), len(s.header.cells)):], "")) != "" {
		r.fault = "the row has more cells than the header, so an answer may be split at a separator"
	}
	if r.fault != "" {
		c.refusal = Answer{Fault: r.fault, Place: place}
	}
	for column, problem := range s.problems {
		if problem < 0 {
			continue
		}
		f := &textFile{collector: c, name: s.name, named: -1}
		f.entries = []*entry{{whole: line{number: -1}, separator: ':', problem: problem, sure: true, body: linesOf(r.cell(column))}}
		if e := f.entries[0]; len(e.body) > 0 {
			// A student may repeat the label in the box.
			if again := n.labelled(e.body[0]); again.problem == problem && again.separator != 0 {
				e.body[0] = again.body[0]
			}
		}
		f.read()
	}
	submission := c.submission(Submission{ID: r.id, Warnings: r.warnings})
	for i := range submission.Answers {
		submission.Answers[i].Place, submission.Answers[i].origins = place, nil
	}
	return submission
}
