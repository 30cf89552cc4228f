// Package layout reads the glyphs of a PDF as a person would: it finds columns,
// tables and lines, what is raised or lowered, and what is boxed or struck out.
//
// Distances that depend on the size of the type are in ems.
package layout

import (
	"cmp"
	"maps"
	"slices"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

// What it costs to lay out a glyph, and how many comparisons of two positions take a step.
const glyphSteps, comparisonsPerStep = 20, 8

// A Style is how a span is set.
type Style uint8

// The styles.
const (
	Plain Style = iota
	Monospace
	Formula
)

// A Look is all that is known of a span besides its text.
type Look struct {
	Style         Style
	Boxed, Struck bool
	// Hidden is true for text that is in the file but cannot be seen on the page.
	Hidden bool
	// Overprinted is true where different glyphs lie on top of one another.
	Overprinted bool
}

// A Span is a stretch of a line with one look.
type Span struct {
	Text string
	Look
}

// A Line is a line of text, a row of a ruled table, or a picture.
type Line struct {
	Spans []Span
	Cells [][]Span
	// Page counts from 1, and so does Number, on each page.
	Page, Number int
	// Heading is the rank of a heading, from 1, or else 0.
	Heading int
	// Indent is about how many characters the line starts to the right of the margin.
	Indent int
	// Continues is true for a later line of a paragraph or a table, and Wrapped for a line that is full.
	Continues, Wrapped bool
	Picture            bool

	left, right, y, size float64
	firstWord            float64 // its width
	bold                 bool
	column               *column
}

// Options are what the caller supplies.
type Options struct {
	// Raised and Lowered spell a superscript and a subscript.
	Raised, Lowered func(string) string
	// Spend takes steps from the budget and reports whether there were enough.
	// Once there are not, the result is incomplete.
	Spend func(steps int) bool
}

// A reader holds what the pages of one document share.
type reader struct {
	Options
	body body
}

// A glyph is a mark of a font with what the page has drawn on and around it.
type glyph struct {
	glyphs.Glyph
	Look
	overlined bool
}

// compare charges for comparing positions, and reports whether the budget allows it.
func (r *reader) compare(count int) bool { return r.Spend(1 + count/comparisonsPerStep) }

// Lines returns the lines of a document in reading order, without running heads and page numbers.
func Lines(pages []glyphs.Page, options Options) []Line {
	r := &reader{Options: options, body: bodyOf(pages)}
	byPage := make([][]Line, len(pages))
	for i, page := range pages {
		if !r.Spend(glyphSteps * len(page.Glyphs)) {
			return nil
		}
		byPage[i] = r.readPage(page)
	}
	var lines []Line
	for i, page := range withoutRunningLines(byPage) {
		for n, line := range page {
			line.Page, line.Number = i+1, n+1
			lines = append(lines, line)
		}
	}
	r.markHeadings(lines)
	r.markParagraphs(lines)
	unboxListings(lines)
	return lines
}

// readPage reads the page turned so that most of its text is upright, and then any text at other angles.
func (r *reader) readPage(page glyphs.Page) []Line {
	byAngle := map[int16][]*glyph{}
	all := make([]glyph, len(page.Glyphs))
	for i, g := range page.Glyphs {
		all[i].Glyph = g
		byAngle[g.Angle] = append(byAngle[g.Angle], &all[i])
	}
	if len(all) == 0 {
		byAngle[0] = nil
	}
	angles := slices.SortedFunc(maps.Keys(byAngle), func(a, b int16) int {
		return cmp.Or(len(byAngle[b])-len(byAngle[a]), cmp.Compare(a, b))
	})
	page = upright(page, angles[0])
	text := combine(byAngle[angles[0]])
	grid := r.gridOf(page.Rules)
	text, pictures := r.placePictures(page, text)
	text = r.decorate(page, grid, text)
	text, rows := r.takeRows(grid, text)
	lines := r.insertByHeight(r.readColumns(r.wordsOf(text), &column{page: page.Bounds}), append(rows, pictures...))
	for _, angle := range angles[1:] {
		turned := combine(byAngle[angle])
		for _, g := range turned {
			g.Hidden = g.Invisible
		}
		lines = append(lines, r.readLines(r.wordsOf(turned), &column{page: page.Bounds.Upright(angle), turned: true})...)
	}
	return lines
}

func upright(page glyphs.Page, angle int16) glyphs.Page {
	page.Bounds = page.Bounds.Upright(angle)
	for _, boxes := range []*[]glyphs.Box{&page.Rules, &page.Highlights, &page.Shades, &page.Images} {
		turned := make([]glyphs.Box, len(*boxes))
		for i, b := range *boxes {
			turned[i] = b.Upright(angle)
		}
		*boxes = turned
	}
	page.Drawings = slices.Clone(page.Drawings)
	for i, d := range page.Drawings {
		page.Drawings[i].Box = d.Upright(angle)
	}
	return page
}

// An inset is a table's row or a picture: lines that stay together at one place of the page.
type inset struct {
	glyphs.Box
	lines []Line
}

// insertByHeight puts each inset before the first line that is below its top and not in a column to its left.
func (r *reader) insertByHeight(lines []Line, insets []inset) []Line {
	slices.SortStableFunc(insets, func(a, b inset) int { return cmp.Compare(b.Top, a.Top) })
	var merged []Line
	for _, line := range lines {
		if !r.Spend(len(insets)) {
			return nil
		}
		var later []inset
		for i, in := range insets {
			// A label stands beside the top of its picture.
			if line.y+2*line.size >= in.Top && line.right <= in.Left || line.y >= in.Top {
				later = append(later, insets[i:]...)
				break
			}
			if line.column.isLeftOf(in.Box) {
				later = append(later, in)
			} else {
				merged = append(merged, in.lines...)
			}
		}
		merged, insets = append(merged, line), later
	}
	for _, in := range insets {
		merged = append(merged, in.lines...)
	}
	return merged
}
