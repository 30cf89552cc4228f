package glyphs

import (
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/document/internal/pdffile"
)

// annotate adds what was typed, drawn or marked on a page after it was made.
func (p *painter) annotate(annotation pdffile.Value) {
	const hiddenFlag, noViewFlag = 2, 32
	area := boxOf(annotation.Key("Rect"))
	if annotation.Key("F").Int()&(hiddenFlag|noViewFlag) != 0 || !isSane(area.Left, area.Bottom, area.Right, area.Top) {
		return
	}
	switch annotation.Key("Subtype").Text {
	case "FreeText":
		p.paintTyped(annotation, area, annotation.Key("Contents"))
	case "Text":
		p.typeset(annotation.Key("Contents"), area)
	case "Widget":
		if kind := annotation.Inherited("FT").Text; kind == "Tx" || kind == "Ch" {
			p.paintTyped(annotation, area, annotation.Inherited("V"))
		}
	case "Stamp", "Square", "Line":
		p.paintAppearance(annotation, area)
	case "Ink":
		p.page.Images = append(p.page.Images, area)
	case "Highlight":
		for _, b := range quadrilaterals(annotation.Key("QuadPoints").Items()) {
			p.fillBox(b, bright)
		}
	case "StrikeOut":
		for _, b := range quadrilaterals(annotation.Key("QuadPoints").Items()) {
			middle := (b.Bottom + b.Top) / 2
			p.fillBox(Box{b.Left, middle, b.Right, middle}, grey)
		}
	}
}

// paintTyped adds typed text as it appears, or else as it is stored.
func (p *painter) paintTyped(annotation pdffile.Value, area Box, stored pdffile.Value) {
	before := len(p.page.Glyphs)
	p.paintAppearance(annotation, area)
	shown := p.page.Glyphs[before:]
	hasUnknown := slices.ContainsFunc(shown, func(g Glyph) bool { return g.Text == Unknown })
	if stored.Kind == pdffile.String && (len(shown) == 0 || hasUnknown) {
		p.page.Glyphs = p.page.Glyphs[:before]
		p.typeset(stored, area)
	}
}

// paintAppearance paints an annotation's form, fitted to its area.
func (p *painter) paintAppearance(annotation pdffile.Value, area Box) {
	form := annotation.Key("AP").Key("N")
	bounds := matrixOf(form.Key("Matrix").Items()).applyBox(boxOf(form.Key("BBox")))
	if !form.IsStream() || bounds.Width() == 0 || bounds.Height() == 0 {
		return
	}
	scale := matrix{area.Width() / bounds.Width(), 0, 0, area.Height() / bounds.Height(), area.Left, area.Bottom}
	p.transform = translation(-bounds.Left, -bounds.Bottom).then(scale)
	p.paintForm(form, pdffile.Value{})
}

// typeset lays stored text out from the top of an area, a line for each of its lines.
func (p *painter) typeset(stored pdffile.Value, area Box) {
	const size, width, leading = 10, 5, 12
	if !p.spend(glyphSteps * len(stored.Text)) {
		return
	}
	y := area.Top - size
	for line := range strings.FieldsFuncSeq(stored.Unicode(), func(r rune) bool { return r == '\r' || r == '\n' }) {
		x := area.Left
		for _, r := range line {
			if text := plain(string(r)); !isBlank(text) {
				p.page.Glyphs = append(p.page.Glyphs, Glyph{Text: text, X: x, Y: y, Width: width, Size: size})
			}
			x += width
		}
		y -= leading
	}
}
