package gradebook

import (
	"slices"
	"strings"

	"rexgrade/grader/internal/records"
	"rexgrade/grader/text"
)

// absent stands for a column that an export does not have.
const absent = -1

// A record is the cells of a line.
type record []records.Field

// cell returns a column's text as UTF-8 with single spaces, or "" if there is no such column.
func (r record) cell(column int) string {
	if column < 0 || column >= len(r) {
		return ""
	}
	return singleSpaced(strings.Trim(text.Decode([]byte(r[column].Text)), `"`))
}

func (r record) cells(columns ...int) []string {
	var texts []string
	for _, column := range columns {
		texts = append(texts, r.cell(column))
	}
	return texts
}

// fullName returns the name in two columns, with the family name first.
func (r record) fullName(family, given int) string {
	return strings.Trim(r.cell(family)+", "+r.cell(given), ", ")
}

func singleSpaced(s string) string { return strings.Join(strings.Fields(s), " ") }

// A table is a header and the records below it that are not blank.
type table struct {
	header   record
	headings []string
	records  []record
}

func newTable(header record, below [][]records.Field) table {
	t := table{header: header}
	for i := range header {
		t.headings = append(t.headings, header.cell(i))
	}
	hasText := func(f records.Field) bool { return strings.TrimSpace(f.Text) != "" }
	for _, r := range below {
		if len(r) > 1 && slices.ContainsFunc(r, hasText) {
			t.records = append(t.records, r)
		}
	}
	return t
}

// column returns the column of the first of the headings that the table has, or absent.
func (t table) column(headings ...string) int {
	return t.columnIn(0, len(t.headings), headings...)
}

// columnIn is column, among the columns from start up to end.
func (t table) columnIn(start, end int, headings ...string) int {
	for _, heading := range headings {
		for i := start; i < end; i++ {
			if strings.EqualFold(t.headings[i], heading) {
				return i
			}
		}
	}
	return absent
}

func (t table) has(headings ...string) bool { return t.column(headings...) != absent }

// all reports whether every cell of a column passes a test.
func (t table) all(column int, test func(cell string) bool) bool {
	return !slices.ContainsFunc(t.records, func(r record) bool { return !test(r.cell(column)) })
}

// isOneOf reports whether a list has a text, in any letter case.
func isOneOf(s string, list ...string) bool {
	return slices.ContainsFunc(list, func(item string) bool { return strings.EqualFold(s, item) })
}
