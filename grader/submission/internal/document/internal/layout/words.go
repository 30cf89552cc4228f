package layout

import (
	"math"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

// A word is glyphs of one size that were painted one after another on a baseline, with no wide gap.
type word struct {
	glyphs               []*glyph
	left, right, y, size float64
	// host is the word that this one is a script of, or nil.
	host *word
	line *pile
}

func (r *reader) wordsOf(text []*glyph) []*word {
	const widestGap = 0.7
	var words []*word
	var w *word
	start := 0
	for i, g := range text {
		follows := w != nil && math.Abs(g.Y-w.y) < w.size/20 && math.Abs(g.Size-w.size) < w.size/20 &&
			g.X >= text[i-1].X && g.X < w.right+widestGap*w.size
		if !follows {
			r.Spend(glyphSteps)
			w, start = &word{left: g.X, right: g.X, y: g.Y, size: g.Size}, i
			words = append(words, w)
		}
		w.glyphs, w.right = text[start:i+1], max(w.right, g.Right())
	}
	return words
}

func isMath(g *glyph) bool { return g.Face&glyphs.Math != 0 }

func isBracket(g *glyph) bool {
	switch g.Text {
	case "(", ")", "[", "]", "{", "}", "|":
		return true
	}
	return false
}
