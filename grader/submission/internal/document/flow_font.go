package document

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// maxFlowFontName is longer than any font's name. It keeps the look at each run's font short.
const maxFlowFontName = 64

var flowMonospaceNames = []string{"mono", "courier", "consolas", "menlo", "monaco", "console", "typewriter", " code", "inconsolata"}

// flowFontName returns the first of a list of fonts, in lower case.
func flowFontName(fonts string) string {
	first, _, _ := strings.Cut(fonts[:min(len(fonts), maxFlowFontName)], ",")
	return strings.ToLower(strings.Trim(first, ` "'`))
}

// flowIsMonospace reports whether a name from flowFontName is that of a typewriter font.
func flowIsMonospace(font string) bool {
	isPart := func(part string) bool { return strings.Contains(font, part) }
	return font != "" && !strings.HasPrefix(font, "monotype") && slices.ContainsFunc(flowMonospaceNames, isPart)
}

// flowSymbolLow and flowSymbolHigh are the characters of the Symbol font from the codes 0x20 and 0xA0.
var (
	flowSymbolLow = []rune(" !∀#∃%&∋()*+,−./0123456789:;<=>?" +
		"≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_" +
		"‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼")
	flowSymbolHigh = []rune("\u00a0ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵" +
		"ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓" +
		"◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\ufffc⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭")
)

// flowPrivateCodes is where word processors put the codes of a font of symbols.
const flowPrivateCodes = 0xf000

// flowGlyphs returns the characters that text shows in a font. A glyph of any
// font of symbols other than Symbol is Unread.
func flowGlyphs(text, font string) string {
	const unread = '\ufffc'
	isSymbol := font == "symbol" || font == "symbolmt" || font == "symbol mt"
	isPictures := strings.HasPrefix(font, "wingdings") || font == "webdings" || font == "mt extra"
	return strings.Map(func(r rune) rune {
		code := int(r)
		switch {
		case code&^0xff == flowPrivateCodes && (isSymbol || font == ""):
			code -= flowPrivateCodes
		case unicode.IsSpace(r):
			return r
		case r > 0xff && unicode.Is(unicode.Co, r), r <= 0xff && isPictures:
			return unread
		case r > 0xff || !isSymbol:
			return r
		}
		switch {
		case code >= 0x20 && code-0x20 < len(flowSymbolLow):
			return flowSymbolLow[code-0x20]
		case code >= 0xa0 && code-0xa0 < len(flowSymbolHigh):
			return flowSymbolHigh[code-0xa0]
		}
		return unread
	}, text)
}

// flowIsHighlight reports whether a background such as #ffff00 has a colour.
// Text pasted from the web often brings a white or grey one.
func flowIsHighlight(colour string) bool {
	const leastSaturation = 0x30
	if len(colour) < len("rrggbb") || len(colour) > len("#rrggbb") {
		return false
	}
	rgb, err := strconv.ParseUint(strings.TrimPrefix(colour, "#"), 16, 24)
	if err != nil {
		return colour == "yellow"
	}
	red, green, blue := rgb>>16, rgb>>8&0xff, rgb&0xff
	return max(red, green, blue)-min(red, green, blue) >= leastSaturation
}
