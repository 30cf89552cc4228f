package prose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

// glue stands for a space at which no line is broken. No description has it, since it is not printable.
const glue = "\x00"

// narrowest is the least width of a text in a deep list.
const narrowest = 12

// Lines returns a description as plain text, in lines of at most so many columns.
func (d Description) Lines(width int) []string {
	lines := textBlocks(d.blocks, width, true)
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return lines
}

// textBlocks returns the lines of some blocks. If they are spaced, blank lines part them, but not a list from its lead-in.
func textBlocks(blocks []*node, width int, isSpaced bool) (lines []string) {
	for i, block := range blocks {
		isList := block.op == opBullets || block.op == opNumbered
		if isSpaced && i > 0 && blocks[i-1].op != opHeading && (!isList || blocks[i-1].op != opParagraph) {
			lines = append(lines, "")
		}
		lines = append(lines, textBlock(block, max(width, narrowest))...)
	}
	return lines
}

func textBlock(n *node, width int) (lines []string) {
	switch n.op {
	case opCodeBlock:
		for line := range strings.SplitSeq(n.text, "\n") {
			lines = append(lines, indented(cut(line, width-4), "    ", "    ")...)
		}
	case opQuote:
		return indented(textBlocks(n.parts, width-2, true), "> ", "> ")
	case opRule:
		return []string{strings.Repeat("─", narrowest)}
	case opBullets, opNumbered:
		for i, item := range n.parts {
			marker := listMarker(n, i)
			lines = append(lines, indented(textBlocks(item.parts, width-len(marker), false), marker, strings.Repeat(" ", len(marker)))...)
		}
	case opTable:
		return textTable(n, width)
	default:
		return textParagraph(n.parts, width)
	}
	return lines
}

func listMarker(list *node, index int) string {
	if list.op == opNumbered {
		return fmt.Sprintf("%d. ", list.number+index)
	}
	return "- "
}

// indented returns some lines with one prefix on the first, and another on the rest.
func indented(lines []string, first, later string) []string {
	if len(lines) == 0 {
		return []string{first}
	}
	for i, line := range lines {
		lines[i], first = first+line, later
	}
	return lines
}

// textParagraph wraps the words, and gives each displayed formula lines of its own.
func textParagraph(parts []*node, width int) (lines []string) {
	const indent = "    "
	for len(parts) > 0 {
		end := slices.IndexFunc(parts, func(n *node) bool { return n.op == opDisplayedMaths })
		if end < 0 {
			end = len(parts)
		}
		if words := strings.TrimSpace(textInlines(parts[:end])); words != "" {
			lines = append(lines, wrap(words, width)...)
		}
		if end == len(parts) {
			break
		}
		for _, line := range parts[end].formula.Lines() {
			lines = append(lines, indented(wrap(line, width-len(indent)-2), indent, indent+"  ")...)
		}
		parts = parts[end+1:]
	}
	return lines
}

func textInlines(parts []*node) string {
	var out strings.Builder
	for _, n := range parts {
		switch n.op {
		case opText:
			out.WriteString(n.text)
		case opBreak:
			out.WriteString("\n")
		case opCode:
			out.WriteString(glued("`" + n.text + "`"))
		case opMaths, opDisplayedMaths:
			out.WriteString(glued(n.formula.Text()))
		case opLink:
			label := textInlines(n.parts)
			out.WriteString(label)
			if label != n.text {
				out.WriteString(" (" + n.text + ")")
			}
		default:
			out.WriteString(textInlines(n.parts))
		}
	}
	return out.String()
}

func glued(s string) string {
	if runewidth.StringWidth(s) > shortFormula {
		return s
	}
	return strings.ReplaceAll(s, " ", glue)
}

func unglued(s string) string { return strings.ReplaceAll(s, glue, " ") }

// wrap breaks a text at its line feeds, at spaces where it is too wide, and inside a word that is too wide by itself.
func wrap(s string, width int) (lines []string) {
	for source := range strings.SplitSeq(s, "\n") {
		line, used := "", -1
		for word := range strings.SplitSeq(source, " ") {
			word = unglued(word)
			cells := runewidth.StringWidth(word)
			if used >= 0 && used+1+cells <= width {
				line, used = line+" "+word, used+1+cells
				continue
			}
			if used > 0 && word == "" {
				continue
			}
			if used > 0 {
				lines = append(lines, line)
			}
			pieces := cut(word, width)
			lines, line = append(lines, pieces[:len(pieces)-1]...), pieces[len(pieces)-1]
			used = runewidth.StringWidth(line)
		}
		lines = append(lines, line)
	}
	return lines
}

// cut breaks a text into pieces of at most so many columns. There is at least one piece.
func cut(s string, width int) (pieces []string) {
	start, used := 0, 0
	for i, c := range s {
		cells := runewidth.RuneWidth(c)
		if used > 0 && used+cells > width {
			pieces, start, used = append(pieces, s[start:i]), i, 0
		}
		used += cells
	}
	return append(pieces, s[start:])
}
