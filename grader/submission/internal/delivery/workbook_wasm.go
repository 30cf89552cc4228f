package delivery

import "errors"

// readWorkbook refuses in a browser, where the workbook library would be most of the download.
func readWorkbook([]byte) ([][]row, error) {
	return nil, errors.New("a workbook cannot be read in a browser; save it as CSV")
}
