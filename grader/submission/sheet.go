package submission

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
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

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }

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
func (rd *reader) ofColumn(heading string) (problem int, exact bool) {
	heading = strings.TrimRight(strings.TrimSpace(heading), " :?*")
	if problem = rd.Exact(heading); problem >= 0 || heading == "" {
		return problem, true
	}
	if markColumn.MatchString(heading) {
		return -1, false
	}
	if problem, _ = rd.Named(heading); problem >= 0 {
		return problem, true
	}
	if problem = rd.Mentioned(heading); problem >= 0 {
		return problem, false
	}
	return rd.Numbered(heading), false
}

// findHeader returns the sheet that starts at the row that names the most problems, and how well it does.
func (rd *reader) findHeader(rows []row) (best sheet, score int) {
	for i, r := range rows[:min(len(rows), headerRows)] {
		s := sheet{header: r, rows: rows[i+1:]}
		exact, named := make([]bool, len(r.cells)), map[int]bool{}
		for column := range r.cells {
			problem, isExact := rd.ofColumn(r.cell(column))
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

func (rd *reader) readSheet(f file) (Class, error) {
	tables, err := readTables(f)
	if err != nil {
		return Class{}, fmt.Errorf("%s: %w", f.path, err)
	}
	var s sheet
	score := 0
	for _, rows := range tables {
		if other, points := rd.findHeader(rows); points > score {
			s, score = other, points
		}
	}
	if score == 0 {
		return Class{}, fmt.Errorf("%s: none of the first %d rows has a column named by a problem's id, alias or title, such as %s",
			f.path, headerRows, rd.problems[0].ID)
	}
	s.name = f.name
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool {
		return strings.Trim(strings.TrimFunc(strings.Join(r.cells, ""), isBlank), "-=_") == "" || slices.Equal(r.cells, s.header.cells)
	})
	var class Class
	for i, p := range rd.problems {
		if !slices.Contains(s.problems, i) {
			class.Warnings = append(class.Warnings, fmt.Sprintf("%s:%d: no column is named for %s", s.name, s.header.number, p.ID))
		}
	}
	responses, err := s.latestResponses()
	if err != nil {
		return Class{}, fmt.Errorf("%s:%d: %w", f.path, s.header.number, err)
	}
	for _, r := range responses {
		class.Students = append(class.Students, rd.readRow(s, r))
	}
	slices.SortFunc(class.Students, func(a, b Submission) int { return cmp.Compare(a.ID, b.ID) })
	return class, nil
}

// sheetError is what a spreadsheet shows in a cell that it took for a formula and could not compute.
var sheetError = regexp.MustCompile(`^(?:#(?:NAME\?|NOM\?|¿NOMBRE\?|NOME\?|VALUE!|WERT!|REF!|ERROR!|DIV/0!|NUM!|NULL!|N/A)|Err:\d{3})$`)

func (rd *reader) readRow(s sheet, r response) Submission {
	if r.fault == "" && strings.TrimSpace(strings.Join(r.cells[min(len(r.cells), len(s.header.cells)):], "")) != "" {
		r.fault = "the row has more cells than the header, so an answer may be split at a separator"
	}
	place := Place{File: s.name, Line: r.number}
	submission := rd.collect(Submission{ID: r.id, Warnings: r.warnings}, func(c *collector) {
		c.refusal.Fault = r.fault
		for column, problem := range s.problems {
			if problem >= 0 {
				c.readCell(problem, r.cell(column), place)
			}
		}
	})
	for i := range submission.Answers {
		a := &submission.Answers[i]
		a.Place, a.origins = place, nil
		for j := range a.Review {
			a.Review[j].Place = place
		}
	}
	return submission
}

// readCell collects the answer in a cell. It is read as the problem's entry in an answer file would be.
func (c *collector) readCell(problem int, cell string, at Place) {
	if sheetError.MatchString(cell) {
		c.Add(problem, locate.Answer{Place: locate.Place{File: at.File}, Fault: fmt.Sprintf(
			"the cell shows %s, as a spreadsheet took the answer for a formula; the form's own CSV export has what was typed", cell)})
		return
	}
	// A student may repeat the label in the box.
	if i := strings.IndexAny(cell, ":="); i > 0 {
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
	for i := range typed.Blocks {
		for j := range typed.Blocks[i].Spans {
			typed.Blocks[i].Spans[j].Place = document.Place{Line: at.Line}
		}
	}
	c.Read(locate.File{Document: typed, Path: at.File, Topic: locate.Topic{Problem: problem}})
}
