package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/xuri/excelize/v2"
)

// protect refuses an output that would replace one of the inputs, or a file
// in an input folder that is not an earlier report. An input may be "".
func protect(out string, inputs ...string) error {
	if input := replacedInput(out, inputs); input != "" {
		return fmt.Errorf("--out %s would overwrite the input %s", out, input)
	}
	return nil
}

// replacedInput returns the input that writing to a path would replace, or "".
func replacedInput(out string, inputs []string) string {
	info, err := os.Stat(out)
	if err != nil || !info.Mode().IsRegular() && !info.IsDir() {
		return ""
	}
	for _, input := range inputs {
		if isSameFile(out, input) {
			return input
		}
		if !info.IsDir() && isInside(out, input) && !isReport(out) {
			return "in " + input
		}
	}
	return ""
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// isInside reports whether a path that exists is somewhere in a folder, through whatever links it is named.
func isInside(path, folder string) bool {
	path, err := filepath.Abs(path)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	for err == nil && path != filepath.Dir(path) {
		path = filepath.Dir(path)
		if isSameFile(path, folder) {
			return true
		}
	}
	return false
}

var (
	// reportStart is how the formats begin that can be told by that.
	reportStart = regexp.MustCompile(`^(?:<!doctype html>\s*<!-- rexgrade report|<\?xml[^>]*>\s*<testsuites|` +
		`\{\s*"(?:version": ?1,\s*"(?:assignment|changes)|schema": ?"classroom50|score": ?[0-9.]+,\s*"output)|` +
		`student,problem,verdict,score|student,.*,total,max,platform_id|(?:.*\n){1,5}[\d,]+ students?.*problems?; the mean is)`)
	// reportTotal is the line that a student's table, Markdown or annotations end with.
	reportTotal = regexp.MustCompile(`(?m)^(?:#* ?Total [\d.]+ / [\d.]+, with \d+ of \d+ correct|Total for .*: [\d.]+ / [\d.]+)$`)
)

// isReport reports whether a file is an output of rexgrade's, which the next run may replace.
func isReport(path string) bool {
	const enough = 4 << 20
	data := startOf(path, enough)
	if bytes.HasPrefix(data, []byte("PK")) {
		return isReportWorkbook(path)
	}
	isTable := bytes.Contains(data, []byte(" — ")) || bytes.Contains(data, []byte("Total for "))
	return len(data) == 0 || reportStart.Match(data) || isTable && reportTotal.Match(data)
}

func isReportWorkbook(path string) bool {
	book, err := excelize.OpenFile(path, excelize.Options{UnzipSizeLimit: 1 << 30})
	if err != nil {
		return false
	}
	defer func() { _ = book.Close() }() // it was only read
	return slices.Equal(book.GetSheetList(), []string{"Grades", "Answers"})
}

// startOf returns up to so many bytes of a file, or a question mark if it cannot be read.
func startOf(path string, most int64) []byte {
	file, err := os.Open(path)
	if err != nil {
		return []byte("?")
	}
	defer func() { _ = file.Close() }() // it was only read
	data, err := io.ReadAll(io.LimitReader(file, most))
	if err != nil {
		return []byte("?")
	}
	return data
}
