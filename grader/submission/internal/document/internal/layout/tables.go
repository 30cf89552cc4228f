package layout

import (
	"slices"
)

// takeRows takes the glyphs of ruled tables out of a page's text, and returns the rest and the rows.
func (r *reader) takeRows(g grid, text []*glyph) ([]*glyph, []inset) {
	var rows []inset
	for _, b := range g.bands {
		if len(b.edges) <= 2 || !r.compare(2*len(text)) {
			continue
		}
		cells := make([][]*glyph, len(b.edges)-1)
		var rest []*glyph
		for _, g := range text {
			if !b.Holds(&g.Glyph) {
				rest = append(rest, g)
				continue
			}
			edge, _ := slices.BinarySearch(b.edges[1:len(cells)], g.X+g.Width/2)
			cells[edge] = append(cells[edge], g)
		}
		if len(rest) == len(text) {
			continue
		}
		text = rest
		row := inset{b.Box, r.readRow(b, cells)}
		row.lines[0].Continues = len(rows) > 0 && row.lines[0].Cells != nil && rows[len(rows)-1].Near(b.Box, 2*ruleSlack)
		rows = append(rows, row)
	}
	return text, rows
}

// readRow returns one line of cells. If the author broke lines inside a cell,
// joining them could change a regexp, so it returns each cell's lines in turn.
func (r *reader) readRow(b band, cells [][]*glyph) []Line {
	row := Line{left: b.Left, right: b.Right, y: b.Bottom, size: r.body.size, column: &column{}}
	var all []Line
	broken := false
	for i, cell := range cells {
		r.Spend(glyphSteps)
		c := &column{left: b.edges[i], right: b.edges[i+1], hasLeft: true, hasRight: true}
		lines := r.readLines(r.wordsOf(cell), c)
		var spans []Span
		for n, line := range lines {
			if n > 0 {
				padding := min(lines[n-1].left-c.left, line.size)
				broken = broken || lines[n-1].right+line.size/2+line.firstWord < c.right-padding
				spans = append(spans, Span{Text: " "})
			}
			spans = append(spans, line.Spans...)
		}
		row.Cells, all = append(row.Cells, spans), append(all, lines...)
	}
	if broken {
		return all
	}
	return []Line{row}
}
