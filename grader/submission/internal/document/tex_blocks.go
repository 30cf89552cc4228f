package document

import (
	"slices"
	"strings"
)

// blocks makes a block of each row. The first is like the one given, which stands even without text if it has a label.
func (atoms texAtoms) blocks(first Block) []Block {
	rows := atoms.rows()
	if len(rows) == 0 && (first.Kind == Item || first.Label != "") {
		return []Block{first}
	}
	later := Block{Continues: true}
	if first.Kind == Math {
		later.Kind = Math
	}
	blocks := make([]Block, len(rows))
	for i, row := range rows {
		blocks[i] = later
		if i == 0 {
			blocks[i] = first
		}
		blocks[i].Spans = row
	}
	return blocks
}

// texListingLines makes a block of each line of code that has text. The place is that of the first character.
func texListingLines(code string, at Place) []Block {
	var lines []Block
	continues := false
	for line := range strings.Lines(code) {
		text := strings.TrimSpace(line)
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		span := Span{Text: text, Style: Monospace, Place: Place{Line: at.Line}}
		if at.Column > 0 && strings.HasPrefix(line[indent:], text) {
			span.Place.Column = at.Column + indent
		}
		if text != "" {
			lines = append(lines, Block{Kind: Code, Spans: []Span{span}, Indent: indent, Continues: continues})
		}
		at, continues = Place{Line: at.Line + 1, Column: min(at.Column, 1)}, text != ""
	}
	if len(lines) > 0 {
		least := slices.MinFunc(lines, func(a, b Block) int { return a.Indent - b.Indent }).Indent
		for i := range lines {
			lines[i].Indent -= least
		}
	}
	return lines
}
