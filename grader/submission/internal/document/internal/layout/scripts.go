package layout

import (
	"math"
	"strings"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

const (
	// A gap this wide is a space, and one this wide is several. TeX's thin space is 0.167 and its quad is 1.
	narrowestSpace, narrowestWideSpace = 0.14, 0.95
	// A gap is at most this many spaces, however wide it is.
	maxSpaces = 8
	// TeX has two sizes of script. Deeper ones are read as part of the script that they are in.
	maxScriptDepth = 4
)

// An atom is a glyph on the baseline with its scripts.
type atom struct {
	*glyph
	text   string
	spaces int // before it
	// mathScript is true if a script has a glyph of a maths font.
	mathScript bool
}

type baseline struct{ y, size float64 }

// baselineOf returns the baseline of most of the largest glyphs. Brackets may be of any size, and pictures at any height.
func baselineOf(text []*glyph) baseline {
	counts := func(g *glyph) bool { return !isBracket(g) && g.Text != glyphs.Unknown }
	largest := 0.0
	for _, g := range text {
		if counts(g) {
			largest = max(largest, g.Size)
		}
	}
	// The first glyph is never a script, so what is much smaller than it does not count, unless nothing else does.
	first := text[0]
	best, most := baseline{first.Y, first.Size}, 0
	votes := map[int]int{}
	for _, g := range text {
		isScript := g.Size < scriptSize*first.Size && g.Y > first.Y+first.Size/4 && first.Size < 2*g.Size
		if !counts(g) || g.Size < scriptSize*largest || isScript && isBracket(first) {
			continue
		}
		height := int(math.Round(2 * g.Y))
		votes[height]++
		// Letters that are raised at full size may outnumber those that they follow.
		if most == 0 || votes[height] > most && (g.Y < best.y+best.size/5 || votes[height] > 4*most) {
			best, most = baseline{g.Y, g.Size}, votes[height]
		}
	}
	return best
}

// side returns 1 for a glyph that is raised, -1 for one that is lowered, and otherwise 0.
func (b baseline) side(g *glyph) int {
	const up, down, fullSizeUp, fullSizeDown = 0.14, 0.06, 0.2, 0.2
	rise := (g.Y - b.y) / b.size
	isSmall := g.Size < scriptSize*b.size
	switch {
	case !isSmall && (g.Reach != 0 || isBracket(g) && (isMath(g) || g.Size > b.size*1.05)):
		return 0
	case rise > fullSizeUp || isSmall && rise > up:
		return 1
	case rise < -fullSizeDown || isSmall && rise < -down:
		return -1
	}
	return 0
}

// atomsOf reads glyphs that are in order from the left.
func (r *reader) atomsOf(text []*glyph, base baseline, depth int) []atom {
	atoms := make([]atom, 0, len(text))
	right := text[0].X
	for len(text) > 0 {
		g := text[0]
		a := atom{glyph: g, text: g.Text}
		if len(atoms) > 0 {
			a.spaces = spacesIn(g.X-right, atoms[len(atoms)-1].glyph, g)
		}
		// Text that starts on another baseline after a gap has its own.
		if base.side(g) != 0 && (len(atoms) == 0 || a.spaces > 0) {
			base = baseline{g.Y, g.Size}
		} else if base.side(g) == 0 && g.Size > base.size && !isBracket(g) {
			base.size = g.Size
		}
		right = max(right, g.Right())
		text = text[1:]
		var upper, lower []*glyph
		if depth < maxScriptDepth {
			upper, lower, right = base.scriptsAt(text, right)
		}
		text = text[len(upper)+len(lower):]
		if len(upper)+len(lower) > 0 {
			a.text += r.Lowered(r.spell(lower, &a, depth)) + r.spellRaised(r.spell(upper, &a, depth))
		}
		atoms = append(atoms, a)
	}
	return atoms
}

// scriptsAt returns the scripts at the start of text, which follow something that ends at right, and where they end.
func (b baseline) scriptsAt(text []*glyph, right float64) (upper, lower []*glyph, end float64) {
	const widestGap, widestFullSizeGap = 0.9, 0.2
	var last *glyph
	lastSide := 0
	for _, g := range text {
		side := b.side(g)
		// A script's own script may be back at the baseline.
		if last != nil && g.Size < scriptSize*last.Size && g.X > last.X+last.Width/2 && math.Abs(g.Y-last.Y) < last.Size*0.6 {
			side = lastSide
		} else {
			last, lastSide = g, side
		}
		gap := (g.X - right) / b.size
		if side == 0 || gap > widestGap || gap > widestFullSizeGap && g.Size >= scriptSize*b.size {
			break
		}
		if side > 0 {
			upper = append(upper, g)
		} else {
			lower = append(lower, g)
		}
		right = max(right, g.Right())
	}
	return upper, lower, right
}

// spell returns the text of a script, and passes what is notable about it on to its atom.
func (r *reader) spell(script []*glyph, host *atom, depth int) string {
	if len(script) == 0 || !r.Spend(glyphSteps*len(script)) {
		return ""
	}
	for _, g := range script {
		host.mathScript = host.mathScript || isMath(g)
		host.Struck, host.Hidden, host.Overprinted = host.Struck || g.Struck, host.Hidden || g.Hidden, host.Overprinted || g.Overprinted
	}
	var text strings.Builder
	for _, span := range spansOf(r.atomsOf(script, baseline{script[0].Y, script[0].Size}, depth+1)) {
		text.WriteString(span.Text)
	}
	return text.String()
}

// spellRaised leaves primes as they are: their glyphs are made to be raised.
func (r *reader) spellRaised(text string) string {
	if strings.Trim(text, "′") == "" {
		return text
	}
	return r.Raised(text)
}

// spacesIn returns how many spaces a gap between two glyphs stands for.
func spacesIn(gap float64, before, after *glyph) int {
	em := max(before.Size, after.Size)
	if isBracket(before) || isBracket(after) {
		em = min(before.Size, after.Size)
	}
	switch {
	case before.Face&after.Face&glyphs.Monospace != 0 && after.Width > 0:
		// Code listings spread their letters to fill wider columns.
		return int(min(max(gap/after.Width+0.45, 0), maxSpaces))
	case gap < narrowestSpace*em:
		return 0
	case gap < narrowestWideSpace*em:
		return 1
	}
	return int(min(max(2*gap/em, 2), maxSpaces))
}
