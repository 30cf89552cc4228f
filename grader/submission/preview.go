package submission

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/wxme"
	"rexgrade/grader/text"
)

// A Line is a line of a file as a person reads it. Its Page and Number are those that a [Place] in it has.
type Line struct {
	Page, Number int
	Text         string
}

// webExtensions are those of the one text format that students do not type themselves.
var webExtensions = []string{".html", ".htm", ".xhtml"}

// Preview returns a student's file as plain text: the lines of a file that was typed, and the
// text of a document, a web page or a notebook. The error says why the file has no text to show.
func Preview(name string, data []byte) (lines []Line, err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			lines, err = nil, fmt.Errorf("internal error in rexgrade while reading: %v", cause)
		}
	}()
	if len(data) > document.Limit(name) {
		return nil, fmt.Errorf("the file is over the limit of %d MiB", document.Limit(name)>>20)
	}
	extension := strings.ToLower(path.Ext(name))
	isDocument := document.IsBinary(name, data) && extension != ".svg"
	if isDocument || slices.Contains(webExtensions, extension) {
		return extractedLines(name, data)
	}
	if wxme.Is(data) { // DrRacket saves a program with a picture or a comment box in a format of its own
		data, err = wxme.Text(data)
	}
	if err != nil {
		return nil, err
	}
	return typedLines(data)
}

func typedLines(data []byte) ([]Line, error) {
	typed := text.Decode(data)
	if strings.ContainsRune(typed, 0) {
		return nil, errors.New("the file is not text")
	}
	var lines []Line
	for line := range strings.Lines(typed) {
		lines = append(lines, Line{Number: len(lines) + 1, Text: strings.TrimSuffix(line, "\n")})
	}
	return lines, nil
}

func extractedLines(name string, data []byte) ([]Line, error) {
	budget := maxWork
	read, err := document.Read(name, data, &budget)
	if err != nil {
		return nil, err
	}
	var lines []Line
	for _, block := range read.Blocks {
		lines = append(lines, Line{Page: block.Place.Page, Number: block.Place.Line, Text: blockText(block)})
	}
	return lines, nil
}

// blockText returns a block's label and text, with a rule between the cells of a row.
func blockText(block document.Block) string {
	cells := block.Cells
	if len(cells) == 0 {
		cells = [][]document.Span{block.Spans}
	}
	var out strings.Builder
	if block.Label != "" {
		out.WriteString(block.Label + " ")
	}
	for i, cell := range cells {
		if i > 0 {
			out.WriteString("  ┆  ")
		}
		for _, span := range cell {
			out.WriteString(span.Text)
		}
	}
	return out.String()
}
