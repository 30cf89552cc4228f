package document

// An htmlTable is a table whose rows are being read.
type htmlTable struct {
	isLayout bool
	rows     int
	// coveredUntil has, for each column, the first row that no cell above reaches down into.
	coveredUntil map[int]int
}

func (r *htmlReader) table(m *markup, c htmlContext) {
	table := htmlTable{isLayout: m.attribute("role") == "presentation", coveredUntil: map[int]int{}}
	r.tableRows(&table, m, c)
}

// tableRows reads the rows of a table, or of its head, body or foot.
func (r *htmlReader) tableRows(table *htmlTable, group *markup, outer htmlContext) {
	for _, m := range group.children {
		if !r.visit(m) {
			return
		}
		style := r.style(m)
		switch {
		case htmlIsHidden(m, &style):
		case m.name == "thead" || m.name == "tbody" || m.name == "tfoot":
			r.tableRows(table, m, outer.within(m, &style))
		case m.name == "tr":
			r.tableRow(table, m, group.name == "thead", outer.within(m, &style))
		default:
			r.children(&markup{children: []*markup{m}}, outer)
			r.endBlock(outer.block)
		}
	}
}

func (r *htmlReader) tableRow(table *htmlTable, tr *markup, inHead bool, c htmlContext) {
	row := r.startRow()
	for _, m := range tr.children {
		isCell := m.name == "td" || m.name == "th"
		for isCell && table.coveredUntil[len(row.ends)] > table.rows {
			r.endCell(&row, 1)
		}
		before, column := len(r.blocks), len(row.ends)
		r.children(&markup{children: []*markup{m}}, c)
		r.endBlock(c.block)
		if r.err != nil {
			return
		}
		if isCell || len(r.blocks) > before {
			r.endCell(&row, m.number("colspan", 1))
		}
		for height := m.number("rowspan", 1); height > 1 && column < len(row.ends); column++ {
			r.spend(flowElementSteps)
			table.coveredUntil[column] = table.rows + height
		}
	}
	if !table.isLayout {
		r.endRow(row, Block{Level: c.block.Level, Header: inHead || tr.child("td") == nil, Continues: table.rows > 0})
	}
	table.rows++
}
