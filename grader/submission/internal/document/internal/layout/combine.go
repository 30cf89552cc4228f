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

// combine makes one glyph of those that are painted over one another: a letter and its
// accent, a relation and the slash that negates it, or a glyph painted twice to look bold.
func combine(text []*glyph) []*glyph {
	var combined []*glyph
	type spot struct {
		text string
		x, y float64
	}
	painted := make(map[spot]bool, len(text))
	for _, g := range text {
		at := spot{g.Text, math.Round(g.X * 4), math.Round(g.Y * 4)}
		if painted[at] && g.Width > 0 {
			continue
		}
		painted[at] = true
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
	if math.Abs(a.Y-b.Y) > a.Size/2 || b.X > a.Right()+a.Size/3 || b.Right() < a.X || len(a.Text) > mostBytes {
		return nil
	}
	overlaps := min(a.Right(), b.Right())-max(a.X, b.X) > min(a.Width, b.Width)/2
	switch {
	case a.Text == b.Text && a.Width > 0 && math.Abs(a.X-b.X) < a.Width/5 && math.Abs(a.Y-b.Y) < a.Size/10:
		return a
	case a.Text == "\u0338":
		return accented(b, a.Text)
	case isMark(b.Text) && b.Text != "\u0338":
		return accented(a, b.Text)
	case !overlaps:
		return nil
	case accents[a.Text] != "":
		return accented(b, accents[a.Text])
	case accents[b.Text] != "":
		return accented(a, accents[b.Text])
	case a.Text+b.Text == "/∈" || a.Text+b.Text == "∈/":
		b.Text = "∉"
		return b
	case a.Text == "|" && b.Text == "→":
		b.Text = "↦"
		return b
	}
	return nil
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
