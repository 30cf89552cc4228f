package glyphs

import (
	"math"
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/document/internal/pdffile"
)

// What it costs to load a font besides its streams, to work out one of its
// characters, and to keep one entry of its widths or its map.
const fontSteps, characterSteps, entrySteps = 2000, 60, 4

// A character is what one code of a font paints. Lengths are in ems.
type character struct {
	text  string
	width float64
	// hang is how far a glyph of TeX's extension font hangs below its origin, and piece is true if it is part of a bracket.
	hang  float64
	piece bool
}

type font struct {
	name   string // in lower case, with letters and digits only
	family family
	face   Face
	// scale is the size of the letters when the font is set at size 1. Only a Type 3 font has another than 1.
	scale        float64
	widths       map[int]float64
	defaultWidth float64
	toUnicode    map[int]string

	// A simple font has one byte for each code.
	names    map[int]string // the glyphs that differ from the encoding
	encoding []rune
	isType3  bool

	// A composite font's codes select glyphs by number.
	isComposite bool
	codes       cmap
	codesAreUTF bool

	spend      func(steps int) bool
	characters map[int]character
}

func (r *reader) loadFont(dictionary pdffile.Value) *font {
	if f, ok := r.fonts[dictionary]; ok {
		return f
	}
	f := &font{scale: 1, widths: map[int]float64{}, characters: map[int]character{}, spend: r.spend}
	r.fonts[dictionary] = f
	r.spend(fontSteps)
	base := dictionary
	if dictionary.Key("Subtype").Text == "Type0" {
		base = dictionary.Key("DescendantFonts").Index(0)
		f.isComposite = true
	}
	descriptor := base.Key("FontDescriptor")
	f.name = simpleName(base.Key("BaseFont").Text, descriptor.Key("FontName").Text)
	f.family, f.face = classify(f.name)
	f.toUnicode = readCMap(dictionary.Key("ToUnicode"), r.spend).texts
	if f.isComposite {
		f.loadComposite(dictionary.Key("Encoding"), base)
	} else {
		f.loadWidths(dictionary)
		f.loadEncoding(dictionary)
	}
	if f.family == cambriaMath {
		f.repairCambriaMath()
	}
	const boldWeight = 600
	if descriptor.Key("FontWeight").Number >= boldWeight {
		f.face |= Bold
	}
	if f.face&Math == 0 && f.hasOneWidth() {
		f.face |= Monospace
	}
	return f
}

func (f *font) loadWidths(dictionary pdffile.Value) {
	unit := 0.001
	f.isType3 = dictionary.Key("Subtype").Text == "Type3"
	if f.isType3 {
		unit = math.Abs(dictionary.Key("FontMatrix").Index(0).Number)
	}
	f.defaultWidth = dictionary.Key("FontDescriptor").Key("MissingWidth").Number * unit
	widths, first := dictionary.Key("Widths"), dictionary.Key("FirstChar").Int()
	var used []float64
	for i := range min(widths.Len(), len(winAnsi)) {
		width := widths.Index(i).Number * unit
		f.widths[first+i] = width
		if width > 0 {
			used = append(used, width)
		}
	}
	if widths.Len() == 0 {
		f.useStandardWidths()
	}
	// A Type 3 font may be drawn at any scale. A usual letter is half an em wide.
	const narrowest, widest = 0.15, 1.5
	slices.Sort(used)
	if f.isType3 && len(used) > 0 && (used[len(used)/2] < narrowest || used[len(used)/2] > widest) {
		f.scale = 2 * used[len(used)/2]
	}
}

func (f *font) useStandardWidths() {
	f.defaultWidth = 0.6
	standard := "helvetica"
	switch {
	case f.face&Monospace != 0:
		return
	case f.family == symbol:
		standard = "symbol"
	case strings.Contains(f.name, "times"):
		standard = "times"
	}
	if f.face&Bold != 0 {
		standard += "bold"
	} else if standard == "times" && strings.Contains(f.name, "italic") {
		standard += "italic"
	}
	for i, width := range standardWidths[standard] {
		f.widths[' '+i] = float64(width) / 1000
	}
}

func (f *font) loadComposite(encoding, base pdffile.Value) {
	f.codes = readCMap(encoding, f.spend)
	f.codesAreUTF = strings.Contains(encoding.Text, "UCS2") || strings.Contains(encoding.Text, "UTF16")
	f.defaultWidth = 1
	if width := base.Key("DW"); width.Kind == pdffile.Number {
		f.defaultWidth = width.Number / 1000
	}
	// The array has a first glyph and a list of widths, or a first and a last glyph and their one width.
	for items := base.Key("W").Items(); len(items) >= 2; {
		first, list := items[0].Int(), items[1]
		last, width, length := first+list.Len()-1, list.Index, 2
		if list.Kind != pdffile.Array && len(items) >= 3 {
			shared := items[2]
			last, width, length = list.Int(), func(int) pdffile.Value { return shared }, 3
		}
		count := min(max(last-first+1, 0), maxCodes)
		if !f.spend(entrySteps * count) {
			return
		}
		for i := range count {
			f.widths[first+i] = width(i).Number / 1000
		}
		items = items[length:]
	}
}

// hasOneWidth reports whether a font whose name says nothing is a typewriter's:
// its Latin characters are equally wide, and they are not only digits.
func (f *font) hasOneWidth() bool {
	const fewestOthers, widest = 4, 0.75
	common, others := 0.0, 0
	for code, width := range f.widths {
		if width == 0 {
			continue
		}
		if common != 0 && width != common {
			return false
		}
		common = width
		if text := f.toUnicode[code]; (code < '0' || code > '9') && (text < "0" || text > "9") {
			others++
		}
	}
	return others >= fewestOthers && common < widest*f.scale
}

// nextCode returns the first code of a string that is not empty, and its length.
func (f *font) nextCode(text string) (code, length int) {
	length = 1
	if f.isComposite {
		length = min(f.codes.codeLength(text[0]), len(text))
	}
	return codeOf(text[:length]), length
}

func (f *font) character(code int) character {
	if c, ok := f.characters[code]; ok {
		return c
	}
	f.spend(characterSteps)
	number, renumbered := f.codes.numbers[code]
	if !renumbered {
		number = code
	}
	width, listed := f.widths[number]
	if !listed {
		width = f.defaultWidth
	}
	c := character{text: f.text(code), width: width}
	if f.family == texExtension && !f.isComposite {
		c.hang, c.piece = hangOf(f.glyphName(code))
	}
	f.characters[code] = c
	return c
}

// text returns the characters that a code stands for, from the best evidence there is.
func (f *font) text(code int) string {
	mapped := Unknown
	if text := f.toUnicode[code]; text != "" {
		mapped = plain(f.fromPrivateUse(text))
	} else if f.codesAreUTF {
		mapped = plain(string(rune(code)))
	}
	if f.isComposite {
		return mapped
	}
	// The maps of TeX's maths fonts are made from the glyphs' names, by tables that lack or mistake some.
	encoded := f.encodedText(code)
	if mapped == Unknown || f.family.isTeXMath() && encoded != Unknown {
		return encoded
	}
	return mapped
}
