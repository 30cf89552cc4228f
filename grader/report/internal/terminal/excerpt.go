package terminal

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/text"
)

// A strip is one row of a text on a screen, with the carets to go under it.
type strip struct{ text, carets string }

// excerpt breaks an answer into strips of a width. Of a very long one it keeps
// those around the first span.
func excerpt(answer string, spans []grader.Span, width int) []strip {
	const most = 8
	var strips []strip
	var row, carets strings.Builder
	first := -1
	flush := func() {
		strips = append(strips, strip{row.String(), strings.TrimRight(carets.String(), " ")})
		row.Reset()
		carets.Reset()
	}
	for i, r := range []rune(text.Printable(answer)) {
		cells := runewidth.RuneWidth(r)
		if r == '\n' || carets.Len()+cells > width {
			flush()
		}
		if len(strips) > max(first, 0)+most && (first >= 0 || len(spans) == 0) {
			break
		}
		mark := " "
		if summary.Within(spans, i) {
			mark = "^"
			if first < 0 {
				first = len(strips)
			}
		}
		if r != '\n' {
			row.WriteRune(r)
			carets.WriteString(strings.Repeat(mark, cells))
		}
	}
	flush()
	if len(strips) <= most {
		return strips
	}
	from := min(max(first-2, 0), len(strips)-most)
	kept := strips[from : from+most : from+most]
	if from+most < len(strips) {
		kept = append(kept, strip{text: "…"})
	}
	if from > 0 {
		kept = append([]strip{{text: "…"}}, kept...)
	}
	return kept
}

// flowed breaks the long lines of a text between words, and leaves out all but the start of a very long text.
func flowed(s string, width int) (strips []strip) {
	const most = 200
	for line := range strings.SplitSeq(text.Printable(s), "\n") {
		pieces := []string{line}
		if runewidth.StringWidth(line) > width {
			pieces = wrap(line, width)
		}
		for _, piece := range pieces {
			strips = append(strips, strip{text: piece})
		}
		if len(strips) > most {
			return append(strips[:most], strip{text: "…"})
		}
	}
	return strips
}

// wrap breaks a text into lines of a width, between words where it can.
func wrap(s string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text.Printable(s), "\n") {
		line, used := "", 0
		for word := range strings.SplitSeq(paragraph, " ") {
			cells := runewidth.StringWidth(word)
			if used > 0 && used+1+cells > width {
				lines, line, used = append(lines, line), "", 0
			}
			for cells > width {
				head := runewidth.Truncate(word, max(width, 2), "")
				lines, word = append(lines, head), word[len(head):]
				cells = runewidth.StringWidth(word)
			}
			if used > 0 {
				line, used = line+" ", used+1
			}
			line, used = line+word, used+cells
		}
		lines = append(lines, line)
	}
	return lines
}
