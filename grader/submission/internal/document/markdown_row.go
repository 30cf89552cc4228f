package document

import (
	"slices"
	"strings"
)

// rowByteSteps is what splitRow costs for each byte of its line, in steps.
const rowByteSteps = 2

// A cellRange is the bytes of a line that one cell holds, without the spaces around them.
type cellRange struct {
	start, end int
	// doubt is not empty if it is a guess where the cell ends. It is worded for [Span.Doubt].
	doubt string
}

const rowDoubt = "a | in this row may be a union or the edge of a cell; write a union in a table as \\|"

// splitRow finds the cells of a line of a table that is drawn with bars. The
// table has so many columns, or 0 if that is not known. A bar after a backslash
// or inside code, a formula or brackets divides nothing. No text is left out:
// if there are too many bars, some are taken for unions. It takes linear time.
func splitRow(line string, columns int) []cellRange {
	whole := rowTrim(line, 0, len(line))
	bars := rowBars(line)
	padded := false
	for _, bar := range bars {
		padded = padded || !rowIsTight(line, bar)
	}
	if len(bars) > 0 && bars[0] == whole.start {
		whole.start, bars = whole.start+1, bars[1:]
	}
	if len(bars) > 0 && bars[len(bars)-1] == whole.end-1 {
		whole.end, bars = whole.end-1, bars[:len(bars)-1]
	}
	// An empty cell past the last column is likelier a slip than a union with the empty word.
	last := len(bars) - 1
	hasEmptyExcess := columns > 0 && last >= columns-1 && !rowIsTight(line, bars[last]) && strings.TrimSpace(line[bars[last]+1:whole.end]) == ""
	if hasEmptyExcess {
		whole.end, bars = bars[last], bars[:last]
	}
	bars, guessed := rowEdges(line, bars, columns, padded)
	guessed = guessed || hasEmptyExcess
	var cells []cellRange
	start := whole.start
	for _, end := range append(bars, whole.end) {
		cells = append(cells, rowTrim(line, start, end))
		start = end + 1
	}
	// The first cell holds the label, which the guess seldom touches.
	for i := min(1, len(cells)-1); guessed && i < len(cells); i++ {
		cells[i].doubt = rowDoubt
	}
	return cells
}

// rowEdges chooses the inner bars that divide cells. In a padded row, which has
// a space beside some bar, the bars without one are the likeliest unions.
func rowEdges(line string, bars []int, columns int, padded bool) (edges []int, guessed bool) {
	spaced := slices.DeleteFunc(slices.Clone(bars), func(bar int) bool { return rowIsTight(line, bar) })
	wanted := columns - 1
	switch {
	case columns == 0 && len(spaced) > 0:
		return spaced, false
	case columns == 0:
		return bars, len(bars) > 1
	case len(bars) <= wanted:
		return bars, len(spaced) > 0 && len(spaced) < len(bars)
	case len(spaced) == wanted && padded:
		return spaced, false
	case len(spaced) >= wanted:
		return spaced[:wanted], true
	}
	tightWanted := wanted - len(spaced)
	for _, bar := range bars {
		if !rowIsTight(line, bar) {
			edges = append(edges, bar)
		} else if tightWanted > 0 {
			edges = append(edges, bar)
			tightWanted--
		}
	}
	return edges, true
}

// rowIsTight reports whether a bar has no space on either side.
func rowIsTight(line string, bar int) bool {
	return !strings.ContainsAny(line[max(bar-1, 0):min(bar+2, len(line))], " \t")
}

func rowTrim(line string, start, end int) cellRange {
	content := strings.TrimLeft(line[start:end], " \t")
	start = end - len(content)
	return cellRange{start: start, end: start + len(strings.TrimRight(content, " \t"))}
}

// rowBars gives the offsets of the bars that are not escaped, and not inside code, a formula or a pair of brackets.
func rowBars(line string) []int {
	type bracket struct {
		closer     byte
		barsBefore int
	}
	var bars []int
	var open []bracket
	unclosed := map[int]bool{} // the lengths of the runs of backticks that have no partner
	for i := 0; i < len(line); i++ {
		switch c := line[i]; c {
		case '\\':
			i++
		case '|':
			bars = append(bars, i)
		case '`':
			i = rowCodeEnd(line, i, unclosed) - 1
		case '$':
			i = rowFormulaEnd(line, i) - 1
		case '(', '[', '{':
			open = append(open, bracket{closer: ")]}"[strings.IndexByte("([{", c)], barsBefore: len(bars)})
		case ')', ']', '}':
			if last := len(open) - 1; last >= 0 && open[last].closer == c {
				bars, open = bars[:open[last].barsBefore], open[:last]
			}
		}
	}
	return bars
}

// rowCodeEnd gives the end of the code span that starts at an offset, or else of its backticks.
func rowCodeEnd(line string, start int, unclosed map[int]bool) int {
	const mostBackticks = 3 // each length without a partner costs a pass over the line
	length := markdownRunLength(line, start)
	if length > mostBackticks || unclosed[length] {
		return start + length
	}
	closer := markdownFindRun(line, start+length, '`', length)
	if closer < 0 {
		unclosed[length] = true
		return start + length
	}
	return closer + length
}

// rowFormulaEnd gives the end of the formula that starts at an offset, or else of its dollars.
func rowFormulaEnd(line string, start int) int {
	length := markdownRunLength(line, start)
	inside := start + length
	closer := markdownFindDollar(line, inside)
	if closer < 0 || !markdownIsFormula(line[:start], line[inside:closer], line[closer+1:]) {
		return inside
	}
	tex := strings.TrimSpace(line[inside:closer])
	loneDollars := strings.HasPrefix(line[inside:], " ") && (strings.HasPrefix(tex, "|") || strings.HasSuffix(tex, "|"))
	if loneDollars {
		return inside
	}
	return closer + markdownRunLength(line, closer)
}
