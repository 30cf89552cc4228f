package layout

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	// Word processors put running lines within this many points of the edge, outside the usual margin.
	outerMargin = 66
	// LaTeX puts them within this share of the page's height.
	innerMargin = 0.2
)

// pageNumber matches "3", "- 3 -", "3/7" and "Page 3 of 7".
var pageNumber = regexp.MustCompile(`(?i)^[-–— ]*(?:(?:page|p\.|p[aá]gina|seite|strona|стр\.?) *)?(\d{1,3})(?: *(?:/|of|de|von|sur|di|z|из) *\d{1,3})?[-–— ]*$`)

// A runningKey is what is the same about a running line on every page.
type runningKey struct {
	text   string
	height int
}

// withoutRunningLines removes heads, feet and page numbers. A line is one only if it stands apart
// near the top or bottom edge, and is its page's number or is repeated on other pages.
func withoutRunningLines(pages [][]Line) [][]Line {
	keys := make([]map[int]runningKey, len(pages))
	counts := map[runningKey]int{}
	for p, lines := range pages {
		keys[p] = map[int]runningKey{}
		for _, i := range outerLines(lines) {
			keys[p][i] = runningKey{withoutPageNumber(lines[i].text(), p+1), int(math.Round(lines[i].y / 2))}
			counts[keys[p][i]]++
		}
	}
	kept := make([][]Line, len(pages))
	for p, lines := range pages {
		for i, line := range lines {
			key, isOuter := keys[p][i]
			fewest := max(3, len(pages)-1)
			if line.edgeDistance() < outerMargin {
				fewest = 2
			}
			// A number at the left margin is more likely a label or an answer.
			isNumber := key.text == "#0" && (line.left > line.column.page.Left+line.column.page.Width()/3 || line.edgeDistance() < outerMargin)
			if !isOuter || !isNumber && counts[key] < fewest {
				kept[p] = append(kept[p], line)
			}
		}
	}
	return kept
}

// withoutPageNumber replaces a page number, alone or set apart in a line, by how far it is from the page's place in the file.
func withoutPageNumber(text string, page int) string {
	var parts []string
	for part := range strings.SplitSeq(text, "  ") {
		part = strings.TrimSpace(part)
		if match := pageNumber.FindStringSubmatch(part); match != nil {
			number, _ := strconv.Atoi(match[1]) // It is at most three digits.
			part = "#" + strconv.Itoa(number-page)
		}
		if part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, " ")
}

// outerLines returns the indexes of the lines at the top and the bottom of a page that a gap parts from the rest.
func outerLines(lines []Line) []int {
	const mostLines, narrowestGap = 3, 1.7
	var order, outer []int
	for i, line := range lines {
		if !line.column.turned {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(lines[a].y, lines[b].y) })
	for range 2 {
		apart := 0
		for n, i := range order[:min(mostLines, len(order))] {
			line := lines[i]
			if line.Picture || line.Cells != nil || line.edgeDistance() > innerMargin*line.column.page.Height() {
				break
			}
			if n+1 == len(order) || math.Abs(lines[order[n+1]].y-line.y) > narrowestGap*line.size {
				apart = n + 1
			}
			// Only the outermost group can be running, unless more of them are outside the margin.
			if apart > 0 && n+1 < len(order) && lines[order[n+1]].edgeDistance() > outerMargin {
				break
			}
		}
		outer = append(outer, order[:apart]...)
		order = order[apart:]
		slices.Reverse(order)
	}
	return outer
}

func (l Line) edgeDistance() float64 {
	return math.Abs(min(l.y-l.column.page.Bottom, l.column.page.Top-l.y))
}

func (l Line) text() string {
	var text strings.Builder
	for _, s := range l.Spans {
		text.WriteString(s.Text)
	}
	return text.String()
}
