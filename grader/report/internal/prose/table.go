package prose

import (
	"bytes"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"rexgrade/grader/internal/lazy"
)

// maxColumns bounds a table, whose short rows are filled up. A wider one stays a paragraph.
const maxColumns = 40

// delimiterRow matches the line under a table's header. Goldmark's own tables
// are not used, since their package compiles patterns when the program starts.
var delimiterRow = lazy.Regexp(`^\|? *:?-+:? *(?:\| *:?-+:? *)*\|?$`)

// splitTable returns the lines of a paragraph that stand before a table, and the table's
// rows and alignments. It returns no rows if the paragraph has no table.
func splitTable(paragraph ast.Node, source []byte) (before []byte, rows [][]string, alignments []string) {
	var lines []string
	for _, segment := range paragraph.Lines().Sliced(0, paragraph.Lines().Len()) {
		lines = append(lines, lineOf(segment, source))
	}
	for i := 1; i < len(lines); i++ {
		if !strings.Contains(lines[i], "|") || !delimiterRow().MatchString(lines[i]) {
			continue
		}
		for _, cell := range cellsOf(lines[i]) {
			alignments = append(alignments, alignmentOf(cell))
		}
		rows = [][]string{cellsOf(lines[i-1])}
		if len(rows[0]) != len(alignments) || len(alignments) > maxColumns {
			break
		}
		for _, line := range lines[i+1:] {
			rows = append(rows, fitted(cellsOf(line), len(alignments)))
		}
		return []byte(strings.Join(lines[:i-1], "\n")), rows, alignments
	}
	return nil, nil, nil
}

func lineOf(segment text.Segment, source []byte) string {
	return string(bytes.TrimSpace(segment.Value(source)))
}

func cellsOf(line string) []string {
	return strings.Split(strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|"), "|")
}

// fitted returns a row with so many cells. The last one takes those that are too many, so that the bar of a|b is not lost.
func fitted(cells []string, columns int) []string {
	if len(cells) > columns {
		return append(cells[:columns-1], strings.Join(cells[columns-1:], "|"))
	}
	return append(cells, make([]string, columns-len(cells))...)
}

func alignmentOf(delimiter string) string {
	delimiter = strings.TrimSpace(delimiter)
	switch {
	case !strings.HasSuffix(delimiter, ":"):
		return ""
	case strings.HasPrefix(delimiter, ":"):
		return "center"
	}
	return "right"
}
