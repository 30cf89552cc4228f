package layout

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// accents has the combining form of each accent that TeX paints as a glyph of its own.
var accents = map[string]string{
	"`": "\u0300", "´": "\u0301", "ˆ": "\u0302", "˜": "\u0303", "¯": "\u0304", "ˉ": "\u0304", "‾": "\u0304", "˘": "\u0306", "˙": "\u0307",
	"¨": "\u0308", "˚": "\u030a", "˝": "\u030b", "ˇ": "\u030c", "¸": "\u0327", "˛": "\u0328",
}

// overprints has the signs that TeX makes of two glyphs in one place.
var overprints = map[string]string{"/∈": "∉", "∈/": "∉", "/0": "∅", "0/": "∅", "/=": "≠", "=/": "≠", "|→": "↦"}

// brackets has the bracket that each of Unicode's pieces is part of.
var brackets = map[string]string{
	"⎛": "(", "⎜": "(", "⎝": "(", "⎞": ")", "⎟": ")", "⎠": ")", "⎡": "[", "⎢": "[", "⎣": "[", "⎤": "]", "⎥": "]", "⎦": "]",
	"⎧": "{", "⎨": "{", "⎩": "{", "⎫": "}", "⎬": "}", "⎭": "}", "⎪": "⎪",
}

// combine makes one glyph of those that are painted over one another: a letter and its
// accent, or a relation and the slash that negates it.
func combine(text []*glyph) []*glyph {
	text = joinPieces(text)
	var combined []*glyph
	for _, g := range text {
		if last := len(combined) - 1; last >= 0 {
			if one := overlay(combined[last], g); one != nil {
				combined[last] = one
				continue
			}
		}
		combined = append(combined, g)
	}
	for _, g := range combined {
		// An accent over nothing is how TeX prints \^{} and \~{}.
		switch g.Text {
		case "ˆ":
			g.Text = "^"
		case "˜":
			g.Text = "~"
		}
	}
	return combined
}

// overlay returns the one glyph that two make, or nil if they are two.
func overlay(a, b *glyph) *glyph {
	const mostBytes = 32
	if math.Abs(a.Y-b.Y) > a.Size/2 || b.X > a.Right()+a.Size/3 || b.Right() < a.X-a.Size/2 || len(a.Text) > mostBytes {
		return nil
	}
	overlaps := min(a.Right(), b.Right())-max(a.X, b.X) > min(a.Width, b.Width)/2
	switch {
	case a.Text == "\u0338" || isMark(a.Text) && b.X < a.X:
		return accented(b, a.Text)
	case isMark(b.Text) && b.Text != "\u0338":
		return accented(a, b.Text)
	case !overlaps:
		return nil
	case accents[a.Text] != "":
		return accented(b, accents[a.Text])
	case accents[b.Text] != "":
		return accented(a, accents[b.Text])
	case overprints[a.Text+b.Text] != "":
		b.Text = overprints[a.Text+b.Text]
		return b
	}
	return nil
}

// joinPieces makes one glyph of the pieces that a tall bracket is stacked from, on about the baseline of its formula.
func joinPieces(text []*glyph) []*glyph {
	const longestPiece, originToBaseline = 2, 0.4
	bracketOf := func(g *glyph) string {
		if g.Text == "|" && isMath(g) && g.Reach == 0 {
			return g.Text
		}
		return brackets[g.Text]
	}
	var joined []*glyph
	for len(text) > 0 {
		g, count := text[0], 1
		low, high := g.Y, g.Y
		for ; bracketOf(g) != "" && count < len(text); count++ {
			next := text[count]
			if bracketOf(next) == "" || math.Abs(next.X-g.X) > g.Size/20 || math.Abs(next.Y-text[count-1].Y) > longestPiece*g.Size {
				break
			}
			low, high = min(low, next.Y), max(high, next.Y)
		}
		if high > low {
			g.Text, g.Y, g.Reach = bracketOf(g), (low+high)/2+originToBaseline*g.Size, (high-low+g.Size)/2
		}
		joined, text = append(joined, g), text[count:]
	}
	return joined
}

func isMark(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return r >= 0x300 && unicode.Is(unicode.Mn, r)
}

func accented(g *glyph, mark string) *glyph {
	if mark == "\u0305" || mark == "\u0304" && (isMath(g) || !strings.ContainsAny(g.Text, "aeiouıAEIOU")) {
		g.overlined = true
		return g
	}
	g.Text = norm.NFC.String(strings.ReplaceAll(g.Text, "ı", "i") + mark)
	return g
}

// withoutEchoes takes the glyphs of a line, in order from the left, and drops those that are painted
// again to look bold. It marks different glyphs that lie on one another, whose order means nothing.
func withoutEchoes(text []*glyph) []*glyph {
	kept := text[:1]
	for _, g := range text[1:] {
		last := kept[len(kept)-1]
		isLevel := math.Abs(g.Y-last.Y) < min(g.Size, last.Size)/5
		narrower := min(g.Width, last.Width)
		overlap := min(g.Right(), last.Right()) - g.X
		if isLevel && narrower > 0 && overlap > 0.7*narrower {
			if g.Text == last.Text && g.X-last.X < g.Size/15 {
				continue
			}
			g.Overprinted, last.Overprinted = true, true
		}
		kept = append(kept, g)
	}
	return kept
}
