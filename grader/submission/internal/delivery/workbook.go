//go:build !wasm

package delivery

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"
)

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
