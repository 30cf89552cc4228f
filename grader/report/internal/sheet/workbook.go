package sheet

import (
	"errors"
	"io"
	"strconv"

	"github.com/mattn/go-runewidth"
	"github.com/xuri/excelize/v2"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/text"
)

// WriteWorkbook writes an Excel workbook, with a sheet of grades and a sheet of answers.
func WriteWorkbook(w io.Writer, r *grader.Result, _ summary.Options) (err error) {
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
