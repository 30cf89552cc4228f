package delivery

import (
	"fmt"

	"rexgrade/grader/internal/lazy"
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

var cellError = lazy.Regexp(`^(?:#(?:NAME\?|NOM\?|¿NOMBRE\?|NOME\?|VALUE!|WERT!|REF!|ERROR!|DIV/0!|NUM!|NULL!|N/A)|Err:\d{3})$`)

// IsCellError reports what a spreadsheet shows in a cell that it took for a formula and could not compute.
func IsCellError(cell string) bool { return cellError().MatchString(cell) }
