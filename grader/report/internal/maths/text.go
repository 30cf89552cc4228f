package maths

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// Text returns a formula as one line of plain Unicode.
func (f Formula) Text() string {
	return strings.TrimSpace(strings.ReplaceAll(plain(f.root), "\n", " "))
}

// Lines returns a displayed formula as plain Unicode, with a line for each row of its first table.
func (f Formula) Lines() []string {
	parts := []*node{f.root}
	if f.root.op == opRow {
		parts = f.root.parts
	}
	for i, part := range parts {
		if part.op != opTable || len(part.parts) < 2 || isMatrix(part) {
			continue
		}
		lines, head := alignedRows(part), plain(row(parts[:i]...))
		for j, line := range lines {
			lines[j] = head + brace(part, j) + line
			head = strings.Repeat(" ", runewidth.StringWidth(head))
		}
		lines[len(lines)-1] += plain(row(parts[i+1:]...))
		return lines
	}
	return []string{f.Text()}
}

func isMatrix(t *node) bool { return strings.HasSuffix(t.text, "matrix") }
func isCases(t *node) bool  { return strings.HasSuffix(t.text, "cases") }

// brace returns the piece of a tall brace that stands before a row, if the table has one.
func brace(t *node, index int) string {
	switch {
	case !isCases(t):
		return ""
	case index == 0:
		return "⎧ "
	case index == len(t.parts)-1:
		return "⎩ "
	case index == len(t.parts)/2:
		return "⎨ "
	}
	return "⎪ "
}

func cellsOf(r *node) (cells []string) {
	for _, cell := range r.parts {
		cells = append(cells, Formula{cell}.Text())
	}
	return cells
}

// alignedRows returns the rows of a table, with the cells of a column under one another.
func alignedRows(t *node) (lines []string) {
	gap := " "
	if isCases(t) || t.text == "array" {
		gap = "  "
	}
	widths := map[int]int{}
	for _, r := range t.parts {
		for i, cell := range cellsOf(r) {
			widths[i] = max(widths[i], runewidth.StringWidth(cell))
		}
	}
	for _, r := range t.parts {
		cells := cellsOf(r)
		for i, cell := range cells[:len(cells)-1] {
			cells[i] = runewidth.FillRight(cell, widths[i])
		}
		lines = append(lines, strings.Join(cells, gap))
	}
	return lines
}

// plain returns a tree on one line.
func plain(n *node) string {
	switch n.op {
	case opRow:
		return plainRow(n.parts)
	case opFont:
		return plain(n.parts[0])
	case opScripts:
		return plainBase(n.parts[0]) + plainScript(n.parts[1], "_", subscripts) + plainScript(n.parts[2], "^", superscripts)
	case opFraction:
		return operand(plain(n.parts[0])) + "/" + operand(plain(n.parts[1]))
	case opAccent:
		return plainAccent(n)
	case opTable:
		return plainTable(n)
	}
	return n.text
}

// plainRow keeps apart the neighbours that would read as one on a line: ½n is not 1/2n, and w_b x is not w_bx.
func plainRow(parts []*node) string {
	var out strings.Builder
	isFactor := func(i int, edge role) bool {
		return i >= 0 && i < len(parts) && (parts[i].role == ordinary || parts[i].role == edge)
	}
	endsInScript := false
	for i, part := range parts {
		s := plain(part)
		if part.op == opFraction && (isFactor(i-1, closing) || isFactor(i+1, opening)) {
			s = "(" + s + ")"
		}
		first, _ := utf8.DecodeRuneInString(s)
		if endsInScript && (unicode.IsLetter(first) || unicode.IsDigit(first)) {
			out.WriteByte(' ')
		}
		out.WriteString(s)
		endsInScript = part.op == opScripts && strings.ContainsAny(s, "^_") && !strings.HasSuffix(s, ")")
	}
	return out.String()
}

func plainBase(n *node) string {
	if n.op == opFraction {
		return "(" + plain(n) + ")"
	}
	return plain(n)
}

// plainScript returns a script in raised or lowered characters if Unicode has them all, and otherwise after its sign.
func plainScript(n *node, sign string, characters translation) string {
	if n == nil {
		return ""
	}
	s := plain(n)
	small, exist := characters.apply(s)
	switch {
	case exist:
		return small
	case isAtom(s):
		return sign + s
	}
	return sign + "(" + s + ")"
}

// operand returns one side of a fraction, in parentheses unless it is plainly one thing.
func operand(s string) string {
	isLength := len(s) == len("|w|") && s[0] == '|' && s[2] == '|'
	if isAtom(s) || isLength {
		return s
	}
	return "(" + s + ")"
}

// plainAccent puts a combining mark on one letter, which may have a subscript. Anything longer gets the accent's name.
func plainAccent(n *node) string {
	s := plain(n.parts[0])
	_, size := utf8.DecodeRuneInString(s)
	if s != "" && strings.Trim(s[size:], subscripts.to) == "" {
		return s[:size] + accentMark(n.text) + s[size:]
	}
	return strings.TrimPrefix(n.text, "wide") + "(" + s + ")"
}

func plainTable(t *node) string {
	var rows []string
	for _, r := range t.parts {
		rows = append(rows, strings.TrimSpace(strings.Join(cellsOf(r), " ")))
	}
	s := strings.Join(rows, "; ")
	switch {
	case isCases(t):
		return "{ " + s + " }"
	case t.text == "pmatrix":
		return "(" + s + ")"
	case t.text == "bmatrix":
		return "[" + s + "]"
	}
	return s
}
