package document

import "slices"

// table sets the cells of a table or a grid as rows.
func (r *typstReader) table(call typstArguments, c typstContext) {
	columns := r.columns(r.lookUp(call.named, "columns"))
	r.startBlock(Block{}, c)
	row := Block{Kind: Row}
	finish := func() {
		first := slices.IndexFunc(row.Cells, func(cell []Span) bool { return len(cell) > 0 })
		if first >= 0 {
			row.Place = row.Cells[first][0].Place
			r.emit(row, c)
		}
		row = Block{Kind: Row, Continues: row.Continues || first >= 0}
	}
	for _, n := range call.positional {
		cells, part := []*typstNode{n}, ""
		if n.op == typstCall && n.parts[0].op == typstField {
			part = n.parts[0].text
		}
		switch part {
		case "hline", "vline":
			cells = nil
		case "header", "footer":
			cells = r.arguments(n, c).positional
		}
		for _, cell := range cells {
			if c.oneLine {
				r.set(cell, c)
				r.atoms.breakLine()
				continue
			}
			row.Cells, row.Header = append(row.Cells, r.apart([]*typstNode{cell}, c).spans()), part == "header"
			if len(row.Cells)+r.extraColumns(cell, c) >= columns {
				finish()
			} else {
				row.Cells = append(row.Cells, make([][]Span, r.extraColumns(cell, c))...)
			}
		}
	}
	finish()
}

// typstMaxColumns is more columns than fit on a page.
const typstMaxColumns = 100

// extraColumns counts the columns that a cell covers beside its own.
func (r *typstReader) extraColumns(cell *typstNode, c typstContext) int {
	if cell.op != typstCall {
		return 0
	}
	extra := min(max(r.number(r.lookUp(r.arguments(cell, c).named, "colspan"))-1, 0), typstMaxColumns)
	r.spend(extra)
	return extra
}

// columns counts the columns that a table is given: 3, (auto, 1fr) or (1fr,) * 3.
func (r *typstReader) columns(v typstValue) int {
	switch v = r.resolve(v); {
	case v.node == nil:
		return 1
	case v.node.op == typstArray:
		return len(v.node.parts)
	case v.node.op == typstBinary && v.node.text == "*":
		left, right := v.node.parts[0], v.node.parts[1]
		if right.op == typstArray {
			left, right = right, left
		}
		return len(left.parts) * r.number(typstValue{right, v.scope})
	}
	return r.number(v)
}
