package delivery

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"rexgrade/grader/internal/records"
	"rexgrade/grader/text"
)

// maxSheet bounds a sheet of responses, unpacked.
const maxSheet = 256 << 20

// readTables returns the tables that a file may hold: a workbook's sheets, or
// a text split at each usual separator.
func readTables(f File) ([][]row, error) {
	data, whole, err := f.ReadAll(maxSheet)
	switch {
	case err != nil:
		return nil, err
	case !whole:
		return nil, fmt.Errorf("the sheet is over the limit of %d MiB", maxSheet>>20)
	case IsZip(data):
		return readWorkbook(data)
	}
	source := text.Decode(data)
	var tables [][]row
	for _, separator := range []byte(",;\t|") {
		var rows []row
		for i, record := range records.Split(source, separator) {
			r := row{number: i + 1}
			for _, field := range record {
				r.cells = append(r.cells, field.Text)
				if field.Unclosed {
					r.fault = "a quote in the row is never closed"
				}
			}
			rows = append(rows, r)
		}
		tables = append(tables, rows)
	}
	return tables, nil
}

func readWorkbook(data []byte) (tables [][]row, err error) {
	// With both limits equal, excelize unpacks nothing to disk.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		RawCellValue: true, UnzipSizeLimit: maxSheet, UnzipXMLSizeLimit: maxSheet,
	})
	if err != nil {
		return nil, fmt.Errorf("the workbook cannot be read: %w", err)
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	for _, name := range book.GetSheetList() {
		cells, err := book.GetRows(name, excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, fmt.Errorf("the sheet %s cannot be read: %w", name, err)
		}
		rows := make([]row, len(cells))
		for i := range rows {
			for j, cell := range cells[i] {
				cells[i][j] = norm.NFC.String(strings.ReplaceAll(asTyped(book, name, i, j, cell), "\r", ""))
			}
			rows[i] = row{number: i + 1, cells: cells[i]}
		}
		tables = append(tables, rows)
	}
	return tables, nil
}

var cellError = regexp.MustCompile(`^(?:#(?:NAME\?|NOM\?|¿NOMBRE\?|NOME\?|VALUE!|WERT!|REF!|ERROR!|DIV/0!|NUM!|NULL!|N/A)|Err:\d{3})$`)

// IsCellError reports what a spreadsheet shows in a cell that it took for a formula and could not compute.
func IsCellError(cell string) bool { return cellError.MatchString(cell) }

// asTyped undoes what a spreadsheet makes of an answer. A number keeps the leading zeroes
// that its format shows, as in 010, and an error is the text that was taken for a formula, as in -a+b.
func asTyped(book *excelize.File, sheet string, row, column int, raw string) string {
	isError := strings.HasPrefix(raw, "#") && IsCellError(raw)
	if raw == "" || strings.Trim(raw, "0123456789") != "" && !isError {
		return raw
	}
	cell, _ := excelize.CoordinatesToCellName(column+1, row+1) // the cell came from the sheet
	if isError {
		if formula, err := book.GetCellFormula(sheet, cell); err == nil && strings.IndexAny(strings.TrimPrefix(formula, "="), "+-") == 0 {
			return strings.TrimPrefix(formula, "=")
		}
		return raw
	}
	if shown, err := book.GetCellValue(sheet, cell, excelize.Options{}); err == nil && strings.TrimLeft(shown, "0") == raw {
		return shown
	}
	return raw
}
