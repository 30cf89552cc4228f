package locate

import (
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/document"
)

// linesOf returns a line for each block, and for each cell of a table.
func linesOf(blocks []document.Block) []*line {
	var lines []*line
	var header []*line
	for i := range blocks {
		block := &blocks[i]
		if block.Kind != document.Row {
			lines, header = append(lines, newLine(block, block.Spans)), nil
			continue
		}
		first := len(lines)
		for column, cell := range block.Cells {
			l := newLine(block, cell)
			l.column = column + 1
			if column < len(header) && !block.Header {
				l.heading = strings.TrimSpace(header[column].text)
			}
			lines = append(lines, l)
		}
		if block.Header || header == nil {
			header = lines[first:]
		}
	}
	return lines
}

// withProblemsInRows turns each table that has a column for each problem on its side.
func (f *Finder) withProblemsInRows(blocks []document.Block) []document.Block {
	const mostRows = 5
	if !slices.ContainsFunc(blocks, func(b document.Block) bool { return b.Kind == document.Row }) {
		return blocks
	}
	var turned []document.Block
	for len(blocks) > 0 {
		rows := 1
		for rows < len(blocks) && blocks[0].Kind == document.Row && blocks[rows].Kind == document.Row && blocks[rows].Continues {
			rows++
		}
		table := blocks[:rows]
		blocks = blocks[rows:]
		if rows == 1 || rows > mostRows || !f.namesProblems(table[0]) {
			turned = append(turned, table...)
			continue
		}
		for column := range table[0].Cells {
			row := document.Block{Kind: document.Row, Continues: column > 0, Place: table[0].Place}
			for _, from := range table {
				if column < len(from.Cells) {
					row.Cells = append(row.Cells, from.Cells[column])
				}
			}
			turned = append(turned, row)
		}
	}
	return turned
}

// namesProblems reports whether a row's cells, but perhaps for the first, are the names of two or more problems.
func (f *Finder) namesProblems(row document.Block) bool {
	named := 0
	for i, cell := range row.Cells[:min(len(row.Cells), len(f.problems)+1)] {
		text := newLine(&row, cell).rest()
		if problem, _ := f.Named(text); problem >= 0 || f.Numbered(text) >= 0 {
			named++
		} else if i > 0 {
			return false
		}
	}
	return named > 1 && len(row.Cells) <= named+1
}
