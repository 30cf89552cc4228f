package document

import "slices"

// A latexTable is an open table.
type latexTable struct {
	cells [][]Span // the finished cells of the open row
	rows  int
	group int // how many groups are open at its own level
}

// latexTables are the environments that are tables, with the shape of their arguments.
var latexTables = latexShapes(map[string]string{
	"[{": "tabular longtable supertabular tblr longtblr tabu NiceTabular", "{[{": "tabular* tabularx tabulary xltabular",
})

// openTable makes the open group a table. One inside a cell or a heading stays on that line.
func (r *latexReader) openTable() {
	r.startBlock(Block{})
	g := r.group()
	if g.oneLine {
		g.table = nil
		return
	}
	g.table, g.oneLine = &latexTable{group: len(r.groups)}, true
	g.finish = func(int) { r.endRow() }
}

func (r *latexReader) endCell() {
	table := r.group().table
	table.cells = append(table.cells, r.atoms.spans())
	r.atoms = r.atoms[:0]
	r.flushes++
	if len(r.groups) == table.group { // A change of font ends with its cell.
		r.group().texMode = r.groups[table.group-2].texMode
	}
}

func (r *latexReader) endRow() {
	r.endCell()
	table := r.group().table
	cells := table.cells
	table.cells = nil
	first := slices.IndexFunc(cells, func(cell []Span) bool { return len(cell) > 0 })
	if first < 0 {
		return
	}
	isHeader := table.rows == 0 && r.peek().is(`\midrule`)
	r.emit(Block{Kind: Row, Cells: cells, Header: isHeader, Continues: table.rows > 0, Place: cells[first][0].Place})
	table.rows++
}
