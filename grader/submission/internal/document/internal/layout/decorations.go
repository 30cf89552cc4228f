package layout

import (
	"cmp"
	"slices"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

// A frame or a highlight that is taller than this many ems is around more than an answer.
const tallestBox = 4

// decorate marks the glyphs that are boxed, hidden, struck through or overlined.
// It returns them with the underscores that TeX draws as rules.
func (r *reader) decorate(page glyphs.Page, g grid, text []*glyph) []*glyph {
	byHeight := slices.Clone(text)
	slices.SortStableFunc(byHeight, func(a, b *glyph) int { return cmp.Compare(a.Y, b.Y) })
	between := func(bottom, top float64) []*glyph {
		search := func(g *glyph, y float64) int { return cmp.Compare(g.Y, y) }
		from, _ := slices.BinarySearchFunc(byHeight, bottom, search)
		to, _ := slices.BinarySearchFunc(byHeight, top, search)
		if to < from || !r.compare(glyphSteps+2*(to-from)) {
			return nil
		}
		return byHeight[from:to]
	}
	em := r.body.size
	for _, g := range text {
		g.Hidden = g.Invisible || g.White
	}
	for _, b := range slices.Concat(page.Shades, page.Images) {
		for _, g := range between(b.Bottom-em, b.Top) {
			g.Hidden = g.Invisible || g.Hidden && !b.Holds(&g.Glyph)
		}
	}
	boxes := slices.Clone(page.Highlights)
	for _, b := range g.bands {
		if len(b.edges) == 2 {
			boxes = append(boxes, b.Box)
		}
	}
	for _, b := range boxes {
		for _, g := range between(b.Bottom-em, b.Top) {
			g.Boxed = g.Boxed || b.Height() < tallestBox*em && b.Holds(&g.Glyph)
		}
	}
	for _, rule := range g.rules {
		if rule.frames {
			continue
		}
		if underscore := applyRule(rule, between(rule.at-2*em, rule.at+em)); underscore != nil {
			text = append(text, underscore)
		}
	}
	return text
}

// A stretch is the glyphs that a rule is in one position to.
type stretch []*glyph

// fits reports whether the rule starts and ends where the glyphs do, to within some ems.
func (s stretch) fits(r rule, slack float64) bool {
	starts := slices.ContainsFunc(s, func(g *glyph) bool { return g.X < r.from+slack*g.Size })
	ends := slices.ContainsFunc(s, func(g *glyph) bool { return g.Right() > r.to-slack*g.Size })
	return starts && ends
}

// applyRule marks the glyphs that a horizontal rule strikes or overlines. If it is an underscore, it returns that.
func applyRule(r rule, near []*glyph) *glyph {
	// The heights of rules above the baseline, in ems.
	const lowestUnderline, lowestStrike, lowestOverline, highestOverline = -0.4, 0.13, 0.48, 1.2
	var under, through, over stretch
	var beside *glyph
	largest := 0.0
	for _, g := range near {
		middle, height := g.X+g.Width/2, (r.at-g.Y)/g.Size
		switch {
		case middle < r.from || middle > r.to:
			if height > -0.1 && height < 0.1 && g.Right() > r.from-g.Size/4 && g.X < r.to+g.Size/4 {
				beside = g
			}
		case height < lowestUnderline || height > highestOverline:
		case height < lowestStrike:
			under = append(under, g)
		case height < lowestOverline:
			through = append(through, g)
		default:
			over, largest = append(over, g), max(largest, g.Size)
		}
	}
	// An overline passes through the superscripts of what it is over.
	isOfLine := func(g *glyph) bool { return g.Size > scriptSize*largest }
	switch {
	case slices.ContainsFunc(through, isOfLine) && through.fits(r, 1.5):
		for _, g := range through {
			g.Struck = true
		}
	case slices.ContainsFunc(under, isOfLine) && under.fits(r, 1.5):
	case slices.Concat(over, through).fits(r, 0.3):
		for _, g := range over {
			g.overlined = g.overlined || isOfLine(g)
		}
	case beside != nil && len(under) == 0 && r.to-r.from < 0.6*beside.Size:
		underscore := *beside
		underscore.Text, underscore.X, underscore.Width = "_", r.from, r.to-r.from
		return &underscore
	}
	return nil
}

// unboxListings takes back the boxes of many lines in a row, which are the background of a listing, painted a line at a time.
func unboxListings(lines []Line) {
	isOutside := func(s Span) bool { return !s.Boxed || s.Style != Monospace }
	for len(lines) > 0 {
		count := 0
		for count < len(lines) && lines[count].Cells == nil && !slices.ContainsFunc(lines[count].Spans, isOutside) {
			count++
		}
		for _, line := range lines[:count] {
			for i := range line.Spans {
				line.Spans[i].Boxed = count < tallestBox
			}
		}
		lines = lines[max(count, 1):]
	}
}
