package document

import (
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// code adds a block for each line of code that is not blank.
func (r *markdownReader) code(lines []markdownLine, level int) {
	lines = slices.DeleteFunc(lines, func(line markdownLine) bool { return line.text == "" })
	margin := markdownMargin(lines)
	for i, line := range lines {
		spans := []Span{{Text: line.text, Style: Monospace, Place: line.place}}
		r.add(Block{Kind: Code, Level: level, Spans: spans, Indent: line.indent - margin, Continues: i > 0, Place: line.place})
	}
}

// markdownMargin is the least indentation of the lines that are not blank.
func markdownMargin(lines []markdownLine) int {
	margin := -1
	for _, line := range lines {
		if line.text != "" && (margin < 0 || line.indent < margin) {
			margin = line.indent
		}
	}
	return margin
}

// markdownEndsFence reports whether the closing backticks of a fence were typed
// at the end of a line of its code. Otherwise the rest of the file would be code.
func markdownEndsFence(fence, line string) bool {
	line = strings.TrimSpace(line)
	return markdownRunLength(fence, 0) == len("```") && fence[0] == '`' && strings.HasSuffix(line, "```") && strings.Count(line, "```") == 1
}

func (r *markdownReader) fence(node *ast.FencedCodeBlock, level int) {
	lines := r.lines(node.Lines())
	if last := len(lines) - 1; last >= 0 && markdownEndsFence(r.text[r.starts[node]:], lines[last].text) {
		lines[last].text = strings.TrimRight(strings.TrimSuffix(lines[last].text, "```"), " \t")
	}
	language := ""
	if node.Info != nil {
		info := r.line(node.Info.Segment.Start, node.Info.Segment.Stop)
		language, _, _ = strings.Cut(strings.ToLower(info.text), " ")
		language = strings.Trim(language, "{.}")
		// A regexp that was typed on the line of the fence is no language's name.
		if language != "c++" && strings.ContainsAny(language, markdownOperators+"([") {
			lines, language = slices.Insert(lines, 0, info), ""
		}
	}
	switch {
	case len(lines) == 0:
	case language == "math":
		r.mathFence(lines, level)
	case programLanguageNamed(language) != nil:
		r.programFence(lines, programLanguageNamed(language), level)
	default:
		r.code(lines, level)
	}
}

// programFence adds the strings and comments of a program. If it has no strings, it adds its lines.
func (r *markdownReader) programFence(lines []markdownLine, language *programLanguage, level int) {
	margin := markdownMargin(lines)
	var code strings.Builder
	for _, line := range lines {
		code.WriteString(strings.Repeat(" ", max(0, line.indent-margin)) + line.text + "\n")
	}
	blocks, err := programBlocks(r.source, code.String(), language)
	r.fail(err)
	if !slices.ContainsFunc(blocks, func(b Block) bool { return b.Kind == Value }) {
		r.code(lines, level)
		return
	}
	movePlaces(blocks, func(at Place) Place {
		line := lines[min(at.Line, len(lines))-1]
		if at.Column > 0 {
			at.Column += line.place.Column - 1 - max(0, line.indent-margin)
		}
		return Place{Line: line.place.Line, Column: at.Column}
	})
	for _, b := range blocks {
		if b.Kind != Heading {
			b.Level = level
		}
		r.add(b)
	}
}

func (r *markdownReader) mathFence(lines []markdownLine, level int) {
	tex := markdownJoin(lines)
	for i, row := range r.formulaRows(tex, lines[0].place) {
		r.add(Block{Kind: Math, Level: level, Spans: row, Continues: i > 0, Place: row[0].Place})
	}
}

func markdownJoin(lines []markdownLine) string {
	if len(lines) == 1 {
		return lines[0].text
	}
	var joined strings.Builder
	for i, line := range lines {
		if i > 0 {
			joined.WriteByte('\n')
		}
		joined.WriteString(line.text)
	}
	return joined.String()
}

func (r *markdownReader) html(node *ast.HTMLBlock, level int) {
	segments := slices.Clone(node.Lines().Sliced(0, node.Lines().Len()))
	if node.HasClosure() {
		segments = append(segments, node.ClosureLine)
	}
	var html strings.Builder
	for _, segment := range segments {
		html.WriteString(r.text[segment.Start:segment.Stop])
	}
	for _, b := range r.htmlBlocks(html.String(), r.line(r.starts[node], r.starts[node]).place.Line) {
		if b.Kind != Heading {
			b.Level += level
		}
		r.add(b)
	}
}

// markdownHTMLSteps is the cost of starting the HTML parser.
const markdownHTMLSteps = 400

func (r *markdownReader) htmlBlocks(html string, firstLine int) []Block {
	r.spend(markdownHTMLSteps)
	blocks, err := htmlBlocks(r.source, html, firstLine)
	r.fail(err)
	return blocks
}
