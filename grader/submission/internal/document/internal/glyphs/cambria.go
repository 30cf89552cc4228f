package glyphs

// cambriaGlyphs has stretches of Cambria Math's characters, each keyed by its first glyph's number.
var cambriaGlyphs = map[int]string{
	1827: capitals + smalls,           // italic
	2009: "αβγδεζηθικλμνξοπρςστυφχψω", // italic
	2157: capitals + smalls,           // bold italic
	2868: "0123456789+",               // for scripts
	3028: smalls,                      // italic, for scripts
	4666: "()",
}

// repairCambriaMath mends the Unicode maps that Word writes for equations. They may give a
// letter twice, give a letter's code the text of its neighbour in the equation, or lack it.
// Word keeps the font's own numbers for the glyphs, and those tell the letters.
func (f *font) repairCambriaMath() {
	doubled := map[string][]int{}
	for code, text := range f.toUnicode {
		if runes := []rune(text); len(runes) == 2 && runes[0] == runes[1] {
			f.toUnicode[code] = string(runes[0])
			doubled[text] = append(doubled[text], code)
		}
	}
	// If several glyphs claim one letter, the map does not say which of them is right.
	for _, codes := range doubled {
		for _, code := range codes {
			if len(codes) > 1 {
				f.toUnicode[code] = Unknown
			}
		}
	}
	if !f.isComposite {
		return
	}
	for first, characters := range cambriaGlyphs {
		for i, r := range []rune(characters) {
			mapped := []rune(plain(f.toUnicode[first+i]))
			// A plain map to another character shows that the glyphs were numbered afresh.
			if len(mapped) != 1 || string(mapped) == Unknown || mapped[0] == rune(first+i) {
				f.toUnicode[first+i] = string(r)
			}
		}
	}
}
