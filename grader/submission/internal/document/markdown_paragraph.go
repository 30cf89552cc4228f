package document

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// paragraph adds the lines of a paragraph, among which may be tables and link definitions.
func (r *markdownReader) paragraph(lines []markdownLine, level int) {
	lines = slices.DeleteFunc(lines, func(line markdownLine) bool {
		name, _ := markdownDefinition(line.text)
		return name != ""
	})
	textStart := 0
	for i := 0; i < len(lines) && r.err == nil; {
		rows := markdownTableLength(lines, i)
		if rows == 0 {
			i++
			continue
		}
		r.textLines(lines[textStart:i], level)
		r.table(lines[i:i+rows], level)
		i += rows
		textStart = i
	}
	r.textLines(lines[textStart:], level)
}

func (r *markdownReader) textLines(lines []markdownLine, level int) {
	for _, b := range r.inline(lines, false) {
		b.Level = level
		r.add(b)
	}
}

// markdownTableLength counts the lines of the table that starts at lines[first]. It is 0 if none does.
func markdownTableLength(lines []markdownLine, first int) int {
	end := first
	if markdownStartsTable(lines[first:]) {
		end += 2
		for end < len(lines) && strings.Contains(lines[end].text, "|") {
			end++
		}
		return end - first
	}
	continuesRegexp := first > 0 && lines[first].indent > lines[first-1].indent && !strings.HasSuffix(lines[first-1].text, ":")
	if continuesRegexp {
		return 0
	}
	for end < len(lines) && markdownIsBarred(lines[end].text) && !markdownStartsTable(lines[end:]) {
		end++
	}
	return end - first
}

// markdownStartsTable reports whether lines start with a header and its rule.
func markdownStartsTable(lines []markdownLine) bool {
	return len(lines) > 1 && strings.Contains(lines[0].text, "|") && markdownIsRule(lines[1].text)
}

func markdownIsRule(line string) bool {
	return strings.Trim(line, "|-:+ \t") == "" && strings.Contains(line, "|") && strings.Contains(line, "-") &&
		(strings.Contains(line, "--") || !strings.Contains(line, "+"))
}

// markdownIsBarred reports whether a line has a bar at each end and one between.
func markdownIsBarred(line string) bool {
	return len(line) > 2 && line[0] == '|' && line[len(line)-1] == '|' && strings.Contains(line[1:len(line)-1], "|")
}

func (r *markdownReader) table(lines []markdownLine, level int) {
	columns := 0
	hasHeader := markdownStartsTable(lines)
	if hasHeader {
		columns = len(strings.FieldsFunc(lines[1].text, func(c rune) bool { return c == '|' || c == '+' }))
	}
	for i, line := range lines {
		r.spend(len(line.text) * rowByteSteps)
		if r.err != nil {
			return
		}
		if markdownIsRule(line.text) && (hasHeader && i == 1 || strings.Contains(line.text, "---")) {
			continue
		}
		row := Block{Kind: Row, Level: level, Header: hasHeader && i == 0, Continues: i > 0, Indent: line.indent, Place: line.place}
		rest, done := line, 0
		for _, cell := range splitRow(line.text, columns) {
			rest, done = rest.slice(cell.start-done, len(rest.text)), cell.start
			row.Cells = append(row.Cells, r.cell(rest.slice(0, cell.end-cell.start), cell.doubt))
		}
		r.add(row)
	}
}

func (r *markdownReader) cell(content markdownLine, doubt string) []Span {
	var spans []Span
	for i, b := range r.inline([]markdownLine{content}, true) {
		if i > 0 {
			spans = append(spans, Span{Text: " ", Doubt: "the cell has several lines, which were read as one", Place: Place{Line: b.Place.Line}})
		}
		spans = append(spans, b.Spans...)
	}
	for i := range spans {
		if spans[i].Doubt == "" {
			spans[i].Doubt = doubt
		}
	}
	return spans
}

func (r *markdownReader) heading(node *ast.Heading, level int) {
	start := r.starts[node]
	if r.text[start] != '#' {
		r.underlined(node, level)
		return
	}
	// Closing marks are dropped only if they mirror the opening ones, since # may be a symbol.
	marks := strings.Repeat("#", node.Level)
	typed := strings.TrimRight(r.restOfLine(start), " \t")
	end := start + max(len(marks), len(strings.TrimSuffix(typed, " "+marks)))
	r.addHeading(r.line(start+len(marks), end), node.Level, r.line(start, start).place)
}

// underlined adds the lines above a line of --- or ===. The last is a heading,
// unless it looks like an answer with a dividing line under it.
func (r *markdownReader) underlined(node *ast.Heading, level int) {
	lines := r.lines(node.Lines())
	last := lines[len(lines)-1]
	follows := len(lines) > 1 || len(r.blocks) > 0 && r.blocks[len(r.blocks)-1].Kind == Heading
	isWord := !strings.ContainsAny(last.text, " ")
	bare := last.text
	if strings.HasPrefix(bare, "**") {
		bare = strings.Trim(bare, "*")
	}
	if strings.ContainsAny(bare, markdownOperators+"`$") || node.Level > 1 && follows && (isWord || len(lines) > 1) {
		r.paragraph(lines, level)
		return
	}
	r.paragraph(lines[:len(lines)-1], level)
	r.addHeading(last, node.Level, last.place)
}

func (r *markdownReader) addHeading(line markdownLine, rank int, at Place) {
	blocks := r.inline([]markdownLine{line}, false)
	heading := Block{Kind: Heading, Level: rank, Place: at}
	if len(blocks) > 0 {
		heading.Spans, blocks = blocks[0].Spans, blocks[1:]
	}
	r.add(heading)
	for _, b := range blocks {
		r.add(b)
	}
}
