package layout

import (
	"cmp"
	"math"
	"slices"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

// A script is at most this share of the size of what it is attached to.
const scriptSize = 0.92

// A pile is the words of one line, before they are put in order.
type pile struct {
	y, size float64
	glyphs  []*glyph
}

// readLines reads words that are in one column, from the top down.
func (r *reader) readLines(words []*word, c *column) []Line {
	r.findHosts(words)
	piles := r.pilesOf(words)
	var lines []Line
	for _, p := range piles {
		slices.SortStableFunc(p.glyphs, func(a, b *glyph) int { return cmp.Compare(a.X, b.X) })
		lines = append(lines, r.lineOf(withoutEchoes(p.glyphs), c))
	}
	return lines
}

// findHosts attaches each script to the word that it follows. A host starts left of its script, so there are no cycles.
func (r *reader) findHosts(words []*word) {
	const farthest = 2.5 // no script is this many ems of its own from its host's baseline
	// A script that is painted right after a big bracket may be higher than one that is painted later.
	const highestNext, highestLater = 2.5, 1.1
	byHeight := slices.Clone(words)
	slices.SortStableFunc(byHeight, func(a, b *word) int { return cmp.Compare(a.y, b.y) })
	for i, w := range words {
		if i > 0 && words[i-1].canHost(w, highestNext) {
			w.host = words[i-1]
			continue
		}
		near := func(y float64) int {
			at, _ := slices.BinarySearchFunc(byHeight, y, func(w *word, y float64) int { return cmp.Compare(w.y, y) })
			return at
		}
		candidates := byHeight[near(w.y-farthest*w.size):near(w.y+w.size)]
		if !r.compare(2 * len(candidates)) {
			return
		}
		for _, h := range candidates {
			if h.left < w.left && h.size*scriptSize > w.size && !r.compare(len(h.glyphs)) {
				return
			}
			if h.canHost(w, highestLater) && (w.host == nil || math.Abs(h.y-w.y) < math.Abs(w.host.y-w.y)) {
				w.host = h
			}
		}
	}
}

// canHost reports whether w is placed like a script of h, or goes on with h, which is a script itself.
// After a bracket of a maths font a script may be as high as highestAtBracket.
func (h *word) canHost(w *word, highestAtBracket float64) bool {
	const widestGap, highest, lowest = 0.45, 0.7, 0.5
	rise := w.y - h.y
	if w.left <= h.left || w.left > h.right+widestGap*h.size {
		return false
	}
	if w.size > scriptSize*h.size {
		return h.host != nil && math.Abs(rise) < h.size/20 && w.size*scriptSize < h.size
	}
	before := h.glyphs[0]
	for _, g := range h.glyphs {
		if g.X < w.left {
			before = g
		}
	}
	reach := highest*h.size + max(before.Reach, 0)
	// OpenType's big brackets do not say how high they are.
	if isBracket(before) && isMath(before) {
		reach = max(reach, highestAtBracket*h.size)
	}
	return math.Abs(w.left-before.Right()) <= widestGap*h.size && rise <= reach && -rise <= lowest*h.size+max(before.Reach, 0)
}

// pilesOf gathers words into lines, from the top down. Long words fix the baselines, and the others join the nearest.
func (r *reader) pilesOf(words []*word) []*pile {
	const tolerance = 0.55
	byLength := slices.Clone(words)
	slices.SortStableFunc(byLength, func(a, b *word) int {
		return cmp.Compare(b.size*float64(len(b.glyphs)), a.size*float64(len(a.glyphs)))
	})
	var piles []*pile
	for _, w := range byLength {
		if w.host != nil {
			continue
		}
		if !r.compare(2 * len(piles)) {
			return nil
		}
		for _, p := range piles {
			distance, em := math.Abs(p.y-w.y), min(max(p.size, w.size), 1.5*min(p.size, w.size))
			if distance < tolerance*em && (w.line == nil || distance < math.Abs(w.line.y-w.y)) {
				w.line = p
			}
		}
		if w.line == nil {
			w.line = &pile{y: w.y, size: w.size}
			piles = append(piles, w.line)
		}
	}
	byLeft := slices.Clone(words)
	slices.SortStableFunc(byLeft, func(a, b *word) int { return cmp.Compare(a.left, b.left) })
	for _, w := range byLeft {
		if w.host != nil {
			w.line = w.host.line
		}
		w.line.glyphs = append(w.line.glyphs, w.glyphs...)
	}
	slices.SortStableFunc(piles, func(a, b *pile) int { return cmp.Compare(b.y, a.y) })
	return piles
}

// lineOf reads the glyphs of one line, which are in order from the left.
func (r *reader) lineOf(text []*glyph, c *column) Line {
	base := baselineOf(text)
	line := Line{left: text[0].X, right: text[0].X, y: base.y, size: base.size, column: c}
	bold, others := 0, 0
	for _, g := range text {
		if line.firstWord == 0 && g.X-line.right > narrowestSpace*base.size {
			line.firstWord = line.right - line.left
		}
		line.right = max(line.right, g.Right())
		if g.Face&glyphs.Bold != 0 {
			bold++
		} else if !isMath(g) {
			others++
		}
	}
	line.firstWord, line.bold = cmp.Or(line.firstWord, line.right-line.left), bold > 0 && others == 0
	atoms := r.atomsOf(text, base, 0)
	r.markStyles(atoms)
	line.Spans = spansOf(atoms)
	return line
}
