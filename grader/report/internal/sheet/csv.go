package sheet

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
)

// noFormula puts an apostrophe before a text that a spreadsheet would compute.
// That goes for a piece after a semicolon too, where some split the line.
func noFormula(s string) string {
	pieces := strings.Split(s, ";")
	for i, piece := range pieces {
		if strings.IndexAny(strings.TrimLeftFunc(piece, func(r rune) bool { return unicode.IsSpace(r) || r == '"' }), "=+-@＝＋－＠") == 0 {
			pieces[i] = "'" + piece
		}
	}
	return strings.Join(pieces, ";")
}

// WriteCSV writes a row for each student, or for each answer if the result is to be detailed.
func WriteCSV(w io.Writer, r *grader.Result, o summary.Options) error {
	sheet := gradesSheet
	if o.Detailed {
		sheet = answersSheet
	}
	return writeRows(w, sheet(r))
}

// WriteChanges writes changed scores as CSV.
func WriteChanges(w io.Writer, changes []summary.Change) error {
	rows := [][]cell{texts("student", "problem", "was", "now", "why")}
	for _, c := range changes {
		rows = append(rows, texts(c.Cells()...))
	}
	return writeRows(w, rows)
}

func writeRows(w io.Writer, rows [][]cell) error {
	var records [][]string
	for _, row := range rows {
		record := make([]string, len(row))
		for i, c := range row {
			record[i] = noFormula(summary.OneLine(c.kind, summary.Printable(c.text)))
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}
