package delivery

import (
	"fmt"
	"path"
	"slices"
	"strings"
)

// headerRows is how far down a sheet its header is looked for.
const headerRows = 20

// A layout is what a platform knows of its sheets' columns. A column that it does not know is -1.
type layout struct {
	// questions are a quiz's. If there are none, any column may be named after a problem.
	questions []question
	// marks are the columns that hold neither an answer nor an id, whatever their headings.
	marks                     map[int]bool
	time, attempt, platformID int
	// identities tell the students apart. If it is nil, they are found from the headings and the values.
	identities *identities
	// name is where the student's name is if no heading says so.
	name         source
	isUnfinished func(row) bool
	// typed returns what the student typed, given the cell.
	typed func(cell string) string
}

// newLayout returns the layout of a plain sheet.
func newLayout() layout {
	return layout{
		marks: map[int]bool{}, time: -1, attempt: -1, platformID: -1,
		isUnfinished: func(row) bool { return false },
		typed:        func(cell string) string { return cell },
	}
}

// A sheet is a table of responses, with a row for each.
type sheet struct {
	table
	layout
	file, platform string
	assignment     Assignment
	// problems has the problem of each column, or -1. In a quiz they are the first row's.
	problems []int
	// byPosition is true if only a question's position says which problem it is.
	byPosition bool
}

func isSheet(name string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".tab", ".xlsx"}, strings.ToLower(path.Ext(name)))
}

func readSheet(f File, a Assignment, o Options) (Delivery, error) {
	tables, err := readTables(f)
	if err != nil {
		return Delivery{}, fmt.Errorf("%s: %w", f.Path, err)
	}
	s, err := findSheet(tables, a, o.Platform)
	if err != nil {
		return Delivery{}, fmt.Errorf("%s: %w", f.Path, err)
	}
	s.file = f.Name
	who, err := s.identify(o.IDColumn)
	if err != nil {
		return Delivery{}, fmt.Errorf("%s:%d: %w", f.Path, s.header.number, err)
	}
	d := Delivery{Platform: s.platform, Students: s.students(who)}
	for i, id := range a.Problems {
		if !slices.Contains(s.problems, i) {
			d.Warnings = append(d.Warnings, fmt.Sprintf("%s: no column is named for %s", s.place(s.header), id))
		}
	}
	if s.byPosition {
		d.Warnings = append(d.Warnings, s.place(s.header)+": some questions name no problem, so they were taken in the assignment's order")
	}
	return d, nil
}

func (s sheet) place(r row) string { return fmt.Sprintf("%s:%d", s.file, r.number) }

// findSheet returns the sheet that starts at the row that names the most problems.
func findSheet(tables [][]row, a Assignment, asked string) (sheet, error) {
	var best sheet
	most, fits := 0, asked == "" || asked == plain
	for _, rows := range tables {
		for i, header := range rows[:min(len(rows), headerRows)] {
			if len(header.cells) < 2 {
				continue
			}
			below := slices.DeleteFunc(slices.Clone(rows[i+1:]), func(r row) bool { return r.isEmpty() || slices.Equal(r.cells, header.cells) })
			s, ok := sheetOf(table{header, below}, a, asked)
			if !ok {
				continue
			}
			fits = true
			points := s.findProblems()
			if points > most {
				best, most = s, points
			}
		}
	}
	switch {
	case !fits:
		return sheet{}, misfit(asked, true)
	case most == 0:
		return sheet{}, fmt.Errorf("none of the first %d rows has a column named by a problem's id, alias or title, such as %s", headerRows, a.Problems[0])
	}
	return best, nil
}

// isEmpty reports a row that has nothing, or only a rule.
func (r row) isEmpty() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Trim(strings.TrimFunc(cell, isBlank), "-=_") != "" })
}

// sheetOf recognises a table's platform. It reports false if the table is not from the one that was asked for.
func sheetOf(t table, a Assignment, asked string) (sheet, bool) {
	for _, p := range platforms() {
		if p.layout == nil || asked != "" && asked != p.name {
			continue
		}
		if l, ok := p.layout(t); ok {
			return sheet{table: t, layout: l, platform: p.name, assignment: a}, true
		}
	}
	return sheet{table: t, layout: newLayout(), assignment: a}, asked == "" || asked == plain
}
