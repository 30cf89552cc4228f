package layout

import (
	"slices"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

const (
	// A picture that is at most this many ems high, with text beside it, is part of that line.
	tallestInline = 2.5
	// A drawing with fewer curves is a frame, an arrow or a tick, unless it stands in a line of text.
	fewestCurves = 24
	// A picture that is this many ems wide or high could hold an answer.
	smallestPicture = 2
)

// placePictures adds an unknown glyph to the text for each picture inside a line, and returns the other pictures.
func (r *reader) placePictures(page glyphs.Page, text []*glyph) ([]*glyph, []inset) {
	pictures := slices.Clone(page.Drawings)
	for _, b := range page.Images {
		pictures = append(pictures, glyphs.Drawing{Box: b, Curves: fewestCurves})
	}
	var insets []inset
	var inline []*glyph
	em := r.body.size
	for _, p := range pictures {
		if !r.compare(glyphSteps*comparisonsPerStep + 2*len(text)) {
			break
		}
		covered, before, after := surroundings(p.Box, text)
		switch {
		case covered > 0 && (2*covered > len(text) || p.Height() < tallestInline*em):
			// It is a background.
		case p.Height() < tallestInline*em && (before != nil || after != nil):
			inline = append(inline, inlineGlyph(p.Box, before, after))
		case p.Curves >= fewestCurves && max(p.Width(), p.Height()) > smallestPicture*em:
			line := Line{Spans: []Span{{Text: glyphs.Unknown}}, Picture: true, left: p.Left, right: p.Right, y: p.Bottom, size: em, column: &column{page: page.Bounds}}
			insets = append(insets, inset{p.Box, []Line{line}})
		}
	}
	return append(text, inline...), insets
}

// surroundings returns how many glyphs are on a picture, and a glyph just before it and just after it on its line.
func surroundings(b glyphs.Box, text []*glyph) (covered int, before, after *glyph) {
	const farthest = 2
	for _, g := range text {
		level := g.Y+g.Size/2 > b.Bottom && g.Y+g.Size/4 < b.Top
		switch {
		case b.Holds(&g.Glyph):
			covered++
		case level && g.X < b.Left && b.Left-g.Right() < farthest*g.Size && (before == nil || g.Size >= before.Size):
			before = g
		case level && g.X > b.Left && g.X-b.Right < farthest*g.Size && (after == nil || g.Size > after.Size):
			after = g
		}
	}
	return covered, before, after
}

// inlineGlyph stands for a picture in a line. A dot that starts a line is the bullet that a browser draws.
func inlineGlyph(b glyphs.Box, before, after *glyph) *glyph {
	text, beside := glyphs.Unknown, before
	if before == nil {
		beside = after
		if max(b.Width(), b.Height()) < after.Size/2 && after.X-b.Right > after.Size/4 {
			text = "•"
		}
	}
	return &glyph{Glyph: glyphs.Glyph{Text: text, X: b.Left, Y: beside.Y, Width: b.Width(), Size: beside.Size}}
}
