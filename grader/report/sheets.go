package report

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
	"github.com/xuri/excelize/v2"

	"rexgrade/grader"
	"rexgrade/grader/text"
)

// A cell is a number or a text.
type cell struct {
	text     string
	value    float64
	isNumber bool
}

func texts(all ...string) []cell {
	cells := make([]cell, len(all))
	for i, s := range all {
		cells[i].text = s
	}
	return cells
}

func numeric(x float64) cell { return cell{number(x), x, true} }

// gradesSheet is a row per student, under a header.
func gradesSheet(r *grader.Result) [][]cell {
	header := texts("student")
	for _, p := range r.Problems {
		header = append(header, cell{text: p.ID})
	}
	rows := [][]cell{append(header, texts("total", "max", "platform_id", "late", "notes")...)}
	for _, s := range r.Students {
		row, notes := texts(s.ID), []string{}
		for _, a := range s.Answers {
			row = append(row, numeric(a.Score))
			if a.Decision != nil {
				notes = append(notes, a.Problem+" is decided")
			} else if ungraded(&a) {
				notes = append(notes, a.Problem+" is "+string(a.Status))
			}
			if len(a.Review) > 0 {
				notes = append(notes, a.Problem+" needs review")
			}
		}
		late := map[bool]string{true: "late"}[s.Late]
		row, notes = append(row, numeric(s.Score), numeric(s.MaxScore)), append(notes, studentNotes(&s)...)
		rows = append(rows, append(row, texts(s.PlatformID, late, strings.Join(append(notes, s.Warnings...), "; "))...))
	}
	return rows
}

// answersSheet is a row per answer, under a header.
func answersSheet(r *grader.Result) [][]cell {
	rows := [][]cell{texts("student", "problem", "verdict", "score", "max", "regexp", "extra", "missed", "message", "review", "decision")}
	for _, s := range r.Students {
		for i := range s.Answers {
			a := &s.Answers[i]
			rows = append(rows, slices.Concat(texts(s.ID, a.Problem, verdict(a)), []cell{numeric(a.Score), numeric(a.MaxScore)},
				texts(a.Regexp, words(a.Extra), words(a.Missed), a.Message, reviewReasons(a), decisionNote(a))))
		}
	}
	return rows
}

// noFormula puts an apostrophe before a text that a spreadsheet would compute.
// That goes for a piece after a semicolon too, where some split the line.
func noFormula(s string) string {
	pieces := strings.Split(strings.ReplaceAll(printable(s), "\n", " "), ";")
	for i, piece := range pieces {
		if strings.IndexAny(strings.TrimLeftFunc(piece, func(r rune) bool { return unicode.IsSpace(r) || r == '"' }), "=+-@＝＋－＠") == 0 {
			pieces[i] = "'" + piece
		}
	}
	return strings.Join(pieces, ";")
}

func writeCSV(w io.Writer, r *grader.Result, o Options) error {
	sheet := gradesSheet
	if o.Detailed {
		sheet = answersSheet
	}
	return writeRows(w, sheet(r))
}

func writeRows(w io.Writer, rows [][]cell) error {
	var records [][]string
	for _, row := range rows {
		record := make([]string, len(row))
		for i, c := range row {
			record[i] = noFormula(c.text)
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}

func writeWorkbook(w io.Writer, r *grader.Result, _ Options) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.SetSheetName(book.GetSheetName(0), "Grades"); err != nil {
		return err
	}
	if _, err := book.NewSheet("Answers"); err != nil {
		return err
	}
	if err := errors.Join(fillSheet(book, "Grades", gradesSheet(r)), fillSheet(book, "Answers", answersSheet(r))); err != nil {
		return err
	}
	return book.Write(w)
}

// fillSheet writes texts as cells of the type text, which are never computed.
func fillSheet(book *excelize.File, name string, rows [][]cell) error {
	const widest, longest = 50, 30_000 // a cell holds 32,767 characters
	heading, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	const textFormat = 49 // keeps a cell a text even after someone edits it
	plain, err := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	for column := range rows[0] {
		width := 0
		for _, row := range rows {
			width = max(width, min(len(row[column].text), widest))
		}
		err = errors.Join(err, sheet.SetColWidth(column+1, column+1, float64(width+2)))
	}
	err = errors.Join(err, sheet.SetPanes(&excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}))
	for i := 0; i < len(rows) && err == nil; i++ {
		cells := make([]any, len(rows[i]))
		for j, c := range rows[i] {
			switch {
			case c.isNumber:
				cells[j] = c.value
			case i == 0:
				cells[j] = excelize.Cell{StyleID: heading, Value: c.text}
			default:
				cells[j] = excelize.Cell{StyleID: plain, Value: runewidth.Truncate(text.Printable(c.text), longest, "…")}
			}
		}
		err = sheet.SetRow("A"+strconv.Itoa(i+1), cells)
	}
	return errors.Join(err, sheet.Flush())
}
