package layout

import (
	"math"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

// A column is the part of a page that some lines are set in.
type column struct {
	page glyphs.Box
	// left and right are the edges of its text. Each is known only where a gutter is beside the column.
	left, right       float64
	hasLeft, hasRight bool
	// turned is true for text at another angle than most of its page.
	turned bool
}

func (c *column) isLeftOf(b glyphs.Box) bool { return c.hasRight && c.right < b.Left }

// readColumns reads words that may be set in columns.
//
// An empty strip does not prove columns: a list of questions with the answers beside them has one too.
// The proof is in the order of painting, which goes down one column and then back up to the next.
func (r *reader) readColumns(words []*word, c *column) []Line {
	for i := 1; i < len(words); i++ {
		gutter, found := r.gutterBefore(words, i)
		if !found {
			continue
		}
		var above, left, right, below []*word
		for _, w := range words {
			switch {
			case w.y > gutter.Top:
				above = append(above, w)
			case w.y < gutter.Bottom:
				below = append(below, w)
			case w.right <= gutter.Left:
				left = append(left, w)
			default:
				right = append(right, w)
			}
		}
		leftColumn, rightColumn := *c, *c
		leftColumn.right, leftColumn.hasRight = gutter.Left, true
		rightColumn.left, rightColumn.hasLeft = gutter.Right, true
		lines := append(r.readColumns(above, c), r.readColumns(left, &leftColumn)...)
		lines = append(lines, r.readColumns(right, &rightColumn)...)
		return append(lines, r.readColumns(below, c)...)
	}
	return r.readLines(words, c)
}

// gutterBefore returns the empty strip between two columns, if the word at i starts the second.
func (r *reader) gutterBefore(words []*word, i int) (glyphs.Box, bool) {
	const narrowestGutter, narrowestColumn, leastRise = 0.8, 3, 0.6
	last, first := words[i-1], words[i]
	em := max(last.size, first.size, r.body.size)
	if first.y < last.y+leastRise*em || first.left < last.right+narrowestGutter*em || !r.Spend(len(words)) {
		return glyphs.Box{}, false
	}
	gutter := glyphs.Box{Left: last.right, Right: first.left, Bottom: last.y, Top: first.y}
	// The second column is what is painted next, for as long as it stays to the right and does not rise.
	for _, w := range words[i:] {
		if w.left < gutter.Left+narrowestGutter*em || w.y > first.y+em {
			break
		}
		isFoot := w.left < gutter.Right-3*em && w.y < gutter.Bottom-2*em
		if isFoot {
			break
		}
		gutter.Right, gutter.Bottom = min(gutter.Right, w.left), min(gutter.Bottom, w.y)
	}
	start, top := last.left, last.y
	for j := i - 1; j >= 0 && words[j].right < gutter.Right-narrowestGutter*em && words[j].y < first.y+em; j-- {
		gutter.Left, start, top = max(gutter.Left, words[j].right), min(start, words[j].left), max(top, words[j].y)
	}
	// Columns start level with one another. Otherwise this is something painted late, such as a formula.
	if top < first.y-3*em || top < last.y+leastRise*em || gutter.Left-start < narrowestColumn*em {
		return gutter, false
	}
	gutter.Top, gutter.Bottom = max(top, first.y)+0.7*em, gutter.Bottom-em/2
	middle := (gutter.Left + gutter.Right) / 2
	for j, w := range words {
		if w.y > gutter.Top || w.y < gutter.Bottom {
			continue
		}
		crosses := math.Abs(middle-(w.left+w.right)/2) < (w.right-w.left+gutter.Width())/2-em/100
		paintedEarly := j < i && w.left > middle
		if crosses || paintedEarly {
			return gutter, false
		}
	}
	return gutter, !isPaintedLate(words[i:], gutter)
}

// isPaintedLate reports whether the second column is only formulas, which
// LibreOffice paints after the text of the lines that they belong to.
func isPaintedLate(words []*word, gutter glyphs.Box) bool {
	const longestName = 3
	for _, w := range words {
		if w.y <= gutter.Top && w.y >= gutter.Bottom && len(w.glyphs) > longestName {
			return false
		}
	}
	return true
}
