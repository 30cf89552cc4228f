package prose

import (
	"strings"

	"rexgrade/grader/internal/lazy"
)

// Markdown returns a description as Markdown that other viewers read as it is read here, given
// a function that escapes plain text. Formulas become Unicode, since viewers differ about LaTeX.
func (d Description) Markdown(escape func(string) string) string {
	return strings.Join(markdownWriter{escape}.blocks(d.blocks), "\n")
}

type markdownWriter struct{ escape func(string) string }

func (w markdownWriter) blocks(blocks []*node) (lines []string) {
	for i, block := range blocks {
		if i > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, w.block(block)...)
	}
	return lines
}

// leadingMarker matches the start of a paragraph that would be read as a list or a rule.
var leadingMarker = lazy.Regexp(`^(\d*)([-+=.)])`)

func (w markdownWriter) block(n *node) (lines []string) {
	switch n.op {
	case opHeading:
		return []string{strings.Repeat("#", headingLevel(n)) + " " + w.inlines(n.parts)}
	case opCodeBlock:
		fence := fenceFor(n.text, "```")
		return strings.Split(fence+"text\n"+n.text+"\n"+fence, "\n")
	case opQuote:
		return indented(w.blocks(n.parts), "> ", "> ")
	case opRule:
		return []string{"***"}
	case opBullets, opNumbered:
		for i, item := range n.parts {
			marker := listMarker(n, i)
			lines = append(lines, indented(w.blocks(item.parts), marker, strings.Repeat(" ", len(marker)))...)
		}
		return lines
	case opTable:
		return w.table(n)
	}
	paragraph := strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(w.inlines(n.parts)), "<br>"), "<br>")
	return []string{leadingMarker().ReplaceAllString(paragraph, `$1\$2`)}
}

func (w markdownWriter) table(n *node) (lines []string) {
	delimiters := map[string]string{"": "|---", "center": "|:-:", "right": "|--:"}
	for r, row := range n.parts {
		var line, under strings.Builder
		for _, cell := range row.parts {
			// A bar ends a cell even inside code, unless it is escaped.
			content := strings.NewReplacer(`\|`, `\|`, "|", `\|`).Replace(w.inlines(cell.parts))
			line.WriteString("| " + content + " ")
			under.WriteString(delimiters[cell.text])
		}
		lines = append(lines, line.String()+"|")
		if r == 0 {
			lines = append(lines, under.String()+"|")
		}
	}
	return lines
}

func (w markdownWriter) inlines(parts []*node) string {
	var out, words strings.Builder
	for _, n := range parts {
		switch n.op {
		case opText:
			words.WriteString(n.text)
		case opMaths:
			words.WriteString(n.formula.Text())
		default:
			out.WriteString(w.words(words.String()) + w.markup(n))
			words.Reset()
		}
	}
	return out.String() + w.words(words.String())
}

// words escapes plain text. An exclamation mark at its end would make an image of a link that follows.
func (w markdownWriter) words(s string) string {
	head, endsInMark := strings.CutSuffix(s, "!")
	if endsInMark {
		return w.escape(head) + `\!`
	}
	return w.escape(s)
}

func (w markdownWriter) markup(n *node) string {
	switch n.op {
	case opCode:
		fence := fenceFor(n.text, "`")
		if len(fence) > 1 {
			return fence + " " + n.text + " " + fence
		}
		return fence + n.text + fence
	case opDisplayedMaths:
		return "<br>" + w.escape(n.formula.Text()) + "<br>"
	case opEmphasis:
		return "*" + w.inlines(n.parts) + "*"
	case opStrong:
		return "**" + w.inlines(n.parts) + "**"
	case opLink:
		address := strings.NewReplacer("<", "%3C", ">", "%3E", `\`, "%5C", "(", "%28", ")", "%29", "`", "%60").Replace(n.text)
		return "[" + w.inlines(n.parts) + "](" + address + ")"
	}
	return "<br>"
}

// fenceFor returns a run of backticks that is not in some code.
func fenceFor(code, shortest string) string {
	longest, run := 0, 0
	for _, c := range code {
		run++
		if c != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	return strings.Repeat("`", max(longest+1, len(shortest)))
}
