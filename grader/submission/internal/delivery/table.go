package delivery

import (
	"strings"
	"unicode"
)

// A row is a sheet's cells, with the row's number as a spreadsheet shows it.
type row struct {
	number int
	cells  []string
	fault  string
}

// cell returns a cell without the space around it, or "" if the row has no such column.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return strings.TrimFunc(r.cells[column], isBlank)
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }

// placeholders stand in a cell for a value that is not known.
var placeholders = vocabularyOf(`anonymous, anonyme, anonym, anónimo, anonimo, anoniem, анонимно, 匿名, N/A, none, null, unknown`)

// value is cell, but "" for a placeholder or a dash.
func (r row) value(column int) string {
	cell := r.cell(column)
	if key := keyOf(cell); key == "" || placeholders[key] && !strings.EqualFold(cell, "na") {
		return ""
	}
	return cell
}

// A table is a header and the rows below it.
type table struct {
	header row
	rows   []row
}

func (t table) heading(column int) string { return t.header.cell(column) }

// values returns those that a column has.
func (t table) values(column int) (values []string) {
	for _, r := range t.rows {
		if value := r.value(column); value != "" {
			values = append(values, value)
		}
	}
	return values
}

// sampleSize is enough values to tell what a column holds.
const sampleSize = 50

// most reports whether over half of a column's first values pass a test.
func (t table) most(column int, test func(string) bool) bool {
	seen, passed := 0, 0
	for i := 0; i < len(t.rows) && seen < sampleSize; i++ {
		value := t.rows[i].value(column)
		if value == "" {
			continue
		}
		seen++
		if test(value) {
			passed++
		}
	}
	return 2*passed > seen
}

// distinct counts a column's different values.
func (t table) distinct(column int) int {
	seen := map[string]bool{}
	for _, value := range t.values(column) {
		seen[value] = true
	}
	return len(seen)
}
