package prose

import (
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

const columnGap = "  "

// textTable lays a table out in columns, and wraps the widest until it fits.
func textTable(table *node, width int) (lines []string) {
	widths := columnWidths(table, width)
	for r, row := range table.parts {
		cells, height := make([][]string, len(widths)), 1
		for i, cell := range row.parts {
			cells[i] = wrap(textInlines(cell.parts), widths[i])
			height = max(height, len(cells[i]))
		}
		for y := range height {
			lines = append(lines, cut(tableLine(row, cells, widths, y), width)...)
		}
		if r == 0 {
			lines = append(lines, strings.Repeat("─", min(tableWidth(widths), width)))
		}
	}
	return lines
}

func columnWidths(table *node, room int) []int {
	const narrowestColumn = 4
	widths := make([]int, len(table.parts[0].parts))
	for _, row := range table.parts {
		for i, cell := range row.parts {
			widths[i] = max(widths[i], min(runewidth.StringWidth(unglued(textInlines(cell.parts))), room))
		}
	}
	for tableWidth(widths) > room && slices.Max(widths) > narrowestColumn {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	return widths
}

func tableWidth(widths []int) int {
	total := len(columnGap) * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	return total
}

// tableLine returns one line of a row whose cells have been wrapped.
func tableLine(row *node, cells [][]string, widths []int, y int) string {
	parts := make([]string, len(cells))
	for i, cell := range cells {
		if y < len(cell) {
			parts[i] = cell[y]
		}
		if row.parts[i].text == "right" {
			parts[i] = runewidth.FillLeft(parts[i], widths[i])
		} else {
			parts[i] = runewidth.FillRight(parts[i], widths[i])
		}
	}
	return strings.TrimRight(strings.Join(parts, columnGap), " ")
}
