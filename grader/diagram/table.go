package diagram

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// maxLead is how many columns may come before the first symbol's: marks, a name, and what the name stands for.
	maxLead = 3
	// maxSideways is the most symbols in a table that has a row for each.
	maxSideways = 16
)

// A table is a transition table that is being read.
type table struct {
	header []field
	// labels has the label of each column, which is empty if the column is not a symbol's.
	labels []field
	// lead is the number of columns before the first symbol's.
	lead    int
	hasTabs bool
	rows    [][]field
	// hasRow and isTarget have the folded names in the rows so far.
	hasRow, isTarget map[string]bool
	// faults are the rows that do not fit the header.
	faults []statement
}

// readTable reads the table whose header is on a line, and returns how many lines it has.
// If that is no transition table, it returns no statements, and how many lines it tried.
func readTable(lines []field, at int) (found []statement, tried int) {
	header, rows := lines[at], lines[at+1:]
	for i, split := range []splitter{splitAtBars, splitAtTabs, splitAtSpaces, splitAtCommas} {
		cells, hasBorders := split(header), i < 2
		if len(cells) == 0 || len(cells) > maxColumns {
			continue
		}
		var n int
		found, n = readListOfMoves(cells, rows, split)
		if found == nil {
			found, n = readRows(cells, rows, split, hasBorders, strings.Contains(header.text, "\t"))
			tried = max(tried, n)
		}
		if found == nil && hasBorders && utf8.RuneCountInString(cells[0].text) == 1 {
			// The letter in the corner is no symbol.
			found, n = readRows(append([]field{{}}, cells[1:]...), rows, split, true, false)
			tried = max(tried, n)
		}
		if found == nil && hasBorders && (at == 0 || split(lines[at-1]) == nil) {
			found, n = readSideways(cells, rows, split)
		}
		if found != nil {
			for i := range found {
				found[i].isCell = true
			}
			return append([]statement{{role: roleRemark, at: header.from(0), isHeader: true}}, found...), 1 + n
		}
	}
	return nil, tried
}

// maxColumns leaves room for a column for each symbol of the largest alphabet.
const maxColumns = 300

// eachRow calls visit for the lines that are neither blank nor rules, until it returns false.
// It returns the number of lines up to the last row.
func eachRow(lines []field, visit func(line field) bool) (n int) {
	for i, line := range lines {
		if len(line.text) > maxLine {
			break
		}
		if tablePatterns().rule.MatchString(line.text) {
			continue
		}
		if !visit(line) {
			break
		}
		n = i + 1
	}
	return n
}

// newTable reads a header. Without borders, only a word such as "state" may stand before the symbols.
func newTable(header []field, hasBorders bool) *table {
	t := &table{header: header, lead: -1, hasRow: map[string]bool{}, isTarget: map[string]bool{}}
	isTaken := map[string]bool{}
	for i, cell := range header {
		label, isLabel := columnLabel(cell)
		isCorner := i == 0 && len(header) > 1 && tablePatterns().corner.MatchString(cell.text) || i == 1 && header[0].text == "" && cell.text == "Q"
		switch {
		case isLabel && !isCorner && isTaken[label.text]:
			return nil
		case isLabel && !isCorner:
			isTaken[label.text] = true
			if t.lead < 0 {
				t.lead = i
			}
		case t.lead < 0 && i >= maxLead, !hasBorders && !tablePatterns().corner.MatchString(cell.text) && !isFlagColumn(cell):
			return nil
		default:
			label = field{}
		}
		t.labels = append(t.labels, label)
	}
	if t.lead < 0 {
		return nil
	}
	// Where spaces part the cells, "current state" is one column. A header may also leave out the states' column.
	if t.lead == 0 || !hasBorders {
		t.header, t.labels, t.lead = append([]field{{}}, t.header[t.lead:]...), append([]field{{}}, t.labels[t.lead:]...), 1
	}
	return t
}

func isFlagColumn(cell field) bool {
	return tablePatterns().start.MatchString(cell.text) || tablePatterns().accept.MatchString(cell.text)
}

func readRows(header, lines []field, split splitter, hasBorders, hasTabs bool) ([]statement, int) {
	t := newTable(header, hasBorders)
	if t == nil {
		return nil, 0
	}
	t.hasTabs = hasTabs && hasBorders
	n := eachRow(lines, func(line field) bool { return len(t.rows)+len(t.faults) <= maxStates && t.readRow(line, split) })
	if len(t.rows) == 0 || !hasBorders && t.couldBeMoves(header) {
		return nil, n
	}
	return t.statements(), n
}

// readRow adds a line to the table as a row or a fault, and reports whether it is either.
func (t *table) readRow(line field, split splitter) bool {
	cells, text := split(line), line.from(0)
	if _, isPrinted := readPrinted(text); isPrinted || t.isHeader(cells) {
		return false
	}
	row, hasBars := t.fit(cells), strings.ContainsAny(line.text, bars)
	if row == nil {
		row = t.fit(splitAtSpaces(line))
	}
	// Editors drop the tabs at the end of a line, and with them the empty cells.
	if short := append(cells, text)[:max(len(cells), 1)]; row == nil && t.hasTabs && len(short) < len(t.header) && t.awaits(short[0]) {
		row = t.fit(append(short, make([]field, len(t.header)-len(short))...))
	}
	switch {
	case row != nil && hasBars:
	case len(t.rows) == 0 && row == nil, isPlainStatement(text):
		return false
	case row != nil && !t.isProse(row):
	case len(cells) > 0 && len(cells) <= len(t.header)+1 && t.awaits(cells[0]), len(cells) > 1 && hasBars && text.isWrappedIn("||"):
		t.faults = append(t.faults, statement{at: text, fault: fmt.Sprintf(
			"this row does not fit the table. It needs a state, and then a cell for each of the %d columns, with states in it, or - for no move", len(t.header)-t.lead)})
		return true
	default:
		return false
	}
	t.add(row)
	return true
}

// isPlainStatement reports whether a line is a move with an arrow, or names the start or accepting states in words.
func isPlainStatement(line field) bool {
	first, _ := utf8.DecodeRuneInString(line.text)
	isMarked := strings.ContainsRune("*→-=>", first)
	return !isMarked && slices.ContainsFunc(readTyped(line), func(s statement) bool { return s.role != roleNone && !s.isWeak })
}

func (t *table) add(row []field) {
	t.rows = append(t.rows, row)
	for i, cell := range row[:len(t.header)] {
		for _, name := range namesIn(readMarks(cell).name) {
			t.hasRow[name] = t.hasRow[name] || i < t.lead
			t.isTarget[name] = t.isTarget[name] || t.labels[i].text != "" && name != ""
		}
	}
}

func foldedName(cell field) string { return fold(nameOf(readMarks(cell).name)) }

// awaits reports whether a cell names a state that the table leads to, and has no row for yet.
func (t *table) awaits(cell field) bool {
	name := foldedName(cell)
	return t.isTarget[name] && !t.hasRow[name] && strings.TrimRight(cell.text, ":.") == cell.text
}

// isHeader reports whether some cells start another table with the same symbols.
func (t *table) isHeader(cells []field) bool {
	n := len(t.header) - t.lead
	if len(cells) < n || len(cells) > n && !tablePatterns().corner.MatchString(cells[0].text) {
		return false
	}
	return slices.EqualFunc(cells[len(cells)-n:], t.header[t.lead:], func(a, b field) bool { return a.text == b.text })
}

// fit returns a row's cells under the header's, and then any marks that have cells of their own. It returns nil for what is no row.
func (t *table) fit(cells []field) []field {
	var extra []field
	for len(cells) > len(t.header) {
		if last := cells[len(cells)-1]; cells[0].text == "" || isMarks(cells[0]) {
			extra, cells = append(extra, cells[0]), cells[1:]
		} else if last.text == "" || isMarks(last) {
			extra, cells = append(extra, last), cells[:len(cells)-1]
		} else {
			return nil
		}
	}
	if len(cells) < len(t.header) || !slices.ContainsFunc(cells[:t.lead], func(cell field) bool { return isNameList(readMarks(cell).name) }) {
		return nil
	}
	for i, cell := range cells {
		if targets := readMarks(cell).name; t.labels[i].text != "" && targets.text != "" && !isNone(targets.text) && !isSpacedList(targets) {
			return nil
		}
	}
	return slices.Concat(cells, extra)
}

func isSpacedList(list field) bool {
	return !slices.ContainsFunc(list.items(), func(item field) bool { return !isNameList(item) })
}

// isProse reports whether a line that has as many words as the table has columns is something else, such as the next answer.
func (t *table) isProse(row []field) bool {
	if len(t.rows) == 0 || t.awaits(row[t.lead-1]) {
		return false
	}
	name, first := foldedName(row[t.lead-1]), foldedName(t.rows[0][t.lead-1])
	for i, cell := range row[:len(t.header)] {
		isOther := func(target string) bool {
			return target != "" && target != name && !t.isTarget[target] && !t.hasRow[target] && (!sameShape(target, first) || !sameShape(name, first))
		}
		if t.labels[i].text != "" && !isNone(cell.text) && slices.ContainsFunc(namesIn(cell), isOther) && !cell.isWrappedIn("{}") {
			return true
		}
	}
	return false
}

// sameShape reports whether two names are alike, as q0 and q7 or A and D are.
func sameShape(a, b string) bool {
	const digits = "0123456789"
	a, b = strings.TrimRight(a, digits), strings.TrimRight(b, digits)
	return a == b || len(a) == 1 && len(b) == 1
}

// couldBeMoves reports whether the header is the first of some moves such as "q a p".
func (t *table) couldBeMoves(header []field) bool {
	const parts = 3
	return len(header) == parts && len(header[0].text) == 1 && slices.ContainsFunc(t.rows, func(row []field) bool {
		return row[0].text == header[0].text || row[0].text == header[2].text || row[len(row)-1].text == header[0].text
	})
}

// nameColumn returns the column whose names the cells use, or -1 if the cells lead to no row and no row is marked.
func (t *table) nameColumn() int {
	best, most := -1, 0
	for column := range t.lead {
		count := 0
		for _, row := range t.rows {
			if m := readMarks(row[column]); m.name.text != "" && !isFlagColumn(t.header[column]) && (m.starts || t.isTarget[fold(nameOf(m.name))]) {
				count++
			}
		}
		if count > most {
			best, most = column, count
		}
	}
	return best
}

func (t *table) statements() (found []statement) {
	column := t.nameColumn()
	if column < 0 {
		return nil
	}
	// An arrow on every row only parts the state from its moves.
	marksStart := len(t.rows) == 1 || slices.ContainsFunc(t.rows, func(row []field) bool { return !t.stateOf(row, column).starts })
	for _, row := range t.rows {
		state, at := t.stateOf(row, column), row[column]
		if state.name.text == "" {
			found = append(found, statement{at: row[t.lead], fault: "this row of the table has no state in its first column"})
			continue
		}
		found = append(found, statement{role: roleRow, at: at, from: state.name})
		if state.starts && marksStart {
			found = append(found, statement{role: roleStart, at: at, list: state.name})
		}
		if state.accepts {
			found = append(found, statement{role: roleAccept, at: at, list: state.name})
		}
		for i, label := range t.labels {
			if targets := readMarks(row[i]).name; label.text != "" && targets.text != "" {
				found = append(found, statement{role: roleMove, at: row[i], from: state.name, label: label, list: targets})
			}
		}
	}
	for i, heading := range t.header[t.lead:] {
		if t.labels[t.lead+i].text == "" && t.holdsStates(t.lead+i, column) {
			found = append(found, statement{role: roleRemark, at: heading, doubt: fmt.Sprintf("The table's column %q is not headed by a symbol, and was ignored.", heading.text)})
		}
	}
	return append(found, t.faults...)
}

// holdsStates reports whether a column has the name of a row.
func (t *table) holdsStates(column, nameColumn int) bool {
	isName := map[string]bool{}
	for _, row := range t.rows {
		isName[nameOf(readMarks(row[nameColumn]).name)] = true
	}
	return !isFlagColumn(t.header[column]) && slices.ContainsFunc(t.rows, func(row []field) bool { return isName[nameOf(row[column])] })
}

// stateOf returns a row's state, with the marks from all its cells that are not moves.
func (t *table) stateOf(row []field, column int) marked {
	p, state := tablePatterns(), readMarks(row[column])
	for i, cell := range row {
		switch isHeaded := i < len(t.header); {
		case i == column || isHeaded && t.labels[i].text != "":
		case isHeaded && p.start.MatchString(t.header[i].text):
			state.starts = state.starts || p.yes.MatchString(cell.text)
		case isHeaded && p.accept.MatchString(t.header[i].text):
			state.accepts = state.accepts || p.yes.MatchString(cell.text)
		case i < t.lead || isMarks(cell) || isFlagColumn(cell):
			m := readMarks(cell)
			state.starts = state.starts || m.starts || p.start.MatchString(m.name.text)
			state.accepts = state.accepts || m.accepts || p.accept.MatchString(m.name.text)
		}
	}
	return state
}

// readSideways reads a table that has a column for each state, and a row for each symbol.
func readSideways(header, lines []field, split splitter) ([]statement, int) {
	columns := make([][]field, len(header))
	add := func(cells []field) {
		for i, cell := range cells {
			columns[i] = append(columns[i], cell)
		}
	}
	add(header)
	n := eachRow(lines[:min(len(lines), maxSideways+1)], func(line field) bool {
		cells := split(line)
		if len(cells) == len(header) {
			add(cells)
		}
		return len(cells) == len(header)
	})
	t := newTable(columns[0], true)
	if n == 0 || t == nil || !tablePatterns().corner.MatchString(header[0].text) {
		return nil, 0
	}
	for _, column := range columns[1:] {
		row := t.fit(column)
		if row == nil {
			return nil, 0
		}
		t.add(row)
	}
	return t.statements(), n
}

// readListOfMoves reads a table with the columns "state", "input" and "next state", whose rows are moves.
func readListOfMoves(header, lines []field, split splitter) (found []statement, n int) {
	const columns = 3
	p, label, to := tablePatterns(), 1, 2
	if len(header) != columns {
		return nil, 0
	}
	if p.input.MatchString(header[to].text) {
		label, to = to, label
	}
	if !p.input.MatchString(header[label].text) || !p.target.MatchString(header[to].text) {
		return nil, 0
	}
	var from marked
	n = eachRow(lines, func(line field) bool {
		cells, at := split(line), line.from(0)
		if len(cells) != columns || !shortLabelPattern().MatchString(cells[label].text) || cells[0].text == "" && from.name.text == "" {
			return false
		}
		if cells[0].text != "" {
			from = readMarks(cells[0])
		}
		target := readMarks(cells[to])
		found = append(found, statement{role: roleRow, at: at, from: from.name}, statement{role: roleMove, at: at, from: from.name, label: cells[label], list: target.name})
		if from.starts {
			found = append(found, statement{role: roleStart, at: at, list: from.name})
		}
		for _, state := range []marked{from, target} {
			if state.accepts {
				found = append(found, statement{role: roleAccept, at: at, list: state.name})
			}
		}
		return true
	})
	return found, n
}
