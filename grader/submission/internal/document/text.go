package document

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
)

const (
	// maxTextLines bounds the work of reading one file of plain text.
	maxTextLines = 50_000
	// textLineSteps is what one line costs.
	textLineSteps = 20
)

var errTextLines = fmt.Errorf("the file is over the limit of %d,000 lines", maxTextLines/1000)

var (
	textFence = lazy.Regexp("^(?:```|~~~)\\w*$")
	// textRule is a line that only frames other lines.
	textRule = lazy.Regexp(`^(?:[-=_*~#]{3,}|[(/]\*+|\*+[)/]|\.\.\.|\$\$|[|+][-=:|+ ]*[-=][-=:|+ ]*[|+])$`)
	// textBanner is a short title between two ornaments.
	textBanner    = lazy.Regexp(`^(?:[-=*~_]{3,}|==|/\*+|\(\*+) *([\pL\pN][\pL\pN #.:()]{0,60}?) *(?:[-=*~_]{3,}|==|\*+[/)])$`)
	textUnderline = lazy.Regexp(`^(?:={3,}|-{3,})$`)
	// textQuotation is code in backticks, or a formula in dollars that stands apart from the text around it.
	textQuotation = lazy.Regexp("(`+)[^`]+(`+)|(?:^|[\\s:=(])(\\$\\$?)[^$]+(\\$\\$?)(?:$|[\\s.,;:)])")
)

// A textLine is a line of a file that is not blank, without the white space around it.
type textLine struct {
	text  string
	place Place
}

func isTextBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }

// from returns the line from a byte on.
func (l textLine) from(i int) textLine {
	rest := strings.TrimLeftFunc(l.text[i:], isTextBlank)
	l.place.Column += utf8.RuneCountInString(l.text[:len(l.text)-len(rest)])
	l.text = rest
	return l
}

func textLines(text string) []textLine {
	count := min(strings.Count(text, "\n")+1, 2*maxTextLines)
	lines := make([]textLine, 0, count)
	for i, typed := range strings.SplitN(text, "\n", count) {
		trimmed := strings.TrimRightFunc(typed, isTextBlank)
		if backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`)); backslashes%2 == 1 && strings.HasPrefix(typed[len(trimmed):], " ") {
			trimmed += " " // an escaped space is a symbol
		}
		if l := (textLine{trimmed, Place{Line: i + 1, Column: 1}}).from(0); l.text != "" {
			lines = append(lines, l)
		}
	}
	return lines
}

// lines returns the lines of a text format that are not blank.
func (s source) lines() ([]textLine, error) {
	text := s.text()
	if strings.Count(strings.TrimSpace(text), "\n") > maxTextLines {
		return nil, errTextLines
	}
	lines := textLines(text)
	if !s.spend(len(text)/4 + textLineSteps*len(lines)) {
		return nil, ErrSteps
	}
	return lines, nil
}

// readText reads plain text. It knows the little markup that people type in it:
// underlined headings, fences, tables of bars, backticks and dollars.
func readText(s source) ([]Block, error) {
	lines, err := s.lines()
	blocks := make([]Block, 0, len(lines))
	inFence, columns := false, 0
	for i, l := range lines {
		adjoins := i > 0 && lines[i-1].place.Line == l.place.Line-1 && len(blocks) > 0 && blocks[len(blocks)-1].Place.Line == l.place.Line-1
		isRule := strings.ContainsRune("-=_*~#.$|+(/", rune(l.text[0])) && textRule().MatchString(l.text)
		switch last := len(blocks) - 1; {
		case strings.ContainsRune("`~", rune(l.text[0])) && textFence().MatchString(l.text):
			inFence = !inFence
		case isRule && adjoins && blocks[last].Kind == Row && !blocks[last].Continues:
			columns = len(strings.FieldsFunc(l.text, func(r rune) bool { return r == '|' || r == '+' }))
			blocks[last] = textRow(lines[i-1], columns)
			blocks[last].Header = true
		case isRule && adjoins && textUnderline().MatchString(l.text) && !blocks[last].Continues && !strings.ContainsAny(lines[i-1].text, ":=|*+"):
			blocks[last].Kind, blocks[last].Level = Heading, 1+strings.Count(l.text[:1], "-")
		case isRule && len(lines) > 1:
		case strings.ContainsRune("-=*~_/(", rune(l.text[0])) && isTextBanner(l.text):
			at := textBanner().FindStringSubmatchIndex(l.text)
			l.text = l.text[:at[3]]
			blocks = append(blocks, Block{Kind: Heading, Level: 1, Spans: textSpans(l.from(at[2])), Place: l.place})
		case isTextRow(l, blocks):
			row := textRow(l, columns)
			row.Continues = last >= 0 && blocks[last].Kind == Row
			blocks = append(blocks, row)
		default:
			block := textBlock(l)
			block.Continues, columns = adjoins, 0
			if inFence {
				block.Kind = Code
			}
			blocks = append(blocks, block)
		}
	}
	return blocks, err
}

// isTextBanner reports a title that has a number. Without spaces inside its ornaments, it could be a regexp.
func isTextBanner(line string) bool {
	return strings.ContainsAny(line, "123456789") && strings.Contains(line, " ") && textBanner().MatchString(line)
}

func textBlock(l textLine) Block {
	return Block{Spans: textSpans(l), Indent: l.place.Column - 1, Place: l.place}
}

// isTextRow reports a row of a table. An indented line that starts with a bar continues a regexp instead.
func isTextRow(l textLine, above []Block) bool {
	const fewestBars = 3
	return l.text[0] == '|' && strings.HasSuffix(l.text, "|") && strings.Count(l.text, "|") >= fewestBars &&
		(len(above) == 0 || above[len(above)-1].Indent >= l.place.Column-1 || strings.Trim(l.text, "|") != strings.TrimSpace(strings.Trim(l.text, "|")) && !strings.ContainsAny(above[len(above)-1].text(), ":="))
}

func (b Block) text() string {
	var text strings.Builder
	for _, span := range b.Spans {
		text.WriteString(span.Text)
	}
	return text.String()
}

func textRow(l textLine, columns int) Block {
	row := Block{Kind: Row, Indent: l.place.Column - 1, Place: l.place}
	columns = max(columns, 2) // without a header, a row is a label and its answer
	at, offset := l, 0
	for _, cell := range splitRow(l.text, columns) {
		at.place.Column += utf8.RuneCountInString(l.text[offset:cell.start])
		at.text, offset = strings.ReplaceAll(l.text[cell.start:cell.end], `\|`, "|"), cell.start
		spans := textSpans(at)
		if len(spans) > 0 {
			spans[0].Doubt = cell.doubt
		}
		row.Cells = append(row.Cells, spans)
	}
	return row
}

// textSpans splits a line at its backticks and dollars. A formula stays as typed, as the notation knows TeX's signs.
func textSpans(l textLine) []Span {
	const mostQuotations = 100
	var spans []Span
	offset, place := 0, l.place
	add := func(start, end int, style Style, typed string) {
		place.Column += utf8.RuneCountInString(l.text[offset:start])
		offset = start
		if start < end {
			spans = append(spans, Span{Text: l.text[start:end], Style: style, Typed: typed, Place: place})
		}
	}
	plain := 0
	if strings.Contains(l.text, "`") || dollarOpens(l.text) {
		for _, m := range textQuotation().FindAllStringSubmatchIndex(l.text[:min(len(l.text), headSize)], mostQuotations) {
			marks, style := m[2:6], Monospace
			if marks[0] < 0 {
				marks, style = m[6:10], Formula
			}
			add(plain, marks[0], Plain, "")
			add(marks[1], marks[2], style, l.text[marks[0]:marks[3]])
			plain = marks[3]
		}
	}
	add(plain, len(l.text), Plain, "")
	return spans
}

// dollarOpens reports whether a line has a dollar where one can open a formula.
func dollarOpens(line string) bool {
	for i := strings.IndexByte(line, '$'); i >= 0 && i < len(line); i++ {
		if line[i] == '$' && (i == 0 || strings.IndexByte(" \t\n\f\r:=(", line[i-1]) >= 0) {
			return true
		}
	}
	return false
}
