package glyphs

import "maps"

// cambriaGlyphs has the commonest characters of Cambria Math's equations, by their glyphs' numbers.
var cambriaGlyphs = numbered(map[int]string{
	1827: capitals + smalls,           // italic
	2009: "αβγδεζηθικλμνξοπρςστυφχψω", // italic
	2157: capitals + smalls,           // bold italic
	2868: "0123456789+",               // for scripts
	3028: smalls,                      // italic, for scripts
	4666: "()",
})

// numbered splits stretches of characters, each keyed by the number of its first.
func numbered(stretches map[int]string) map[int]string {
	characters := map[int]string{}
	for first, stretch := range stretches {
		for i, r := range []rune(stretch) {
			characters[first+i] = string(r)
		}
	}
	return characters
}

// repairCambriaMath mends the Unicode maps that Word writes for equations. They may give a
// letter twice, give a letter's code the text of its neighbour in the equation, or lack it.
// Word keeps the font's own numbers for the glyphs, and those tell the letters.
func (f *font) repairCambriaMath() {
	claims := map[string][]int{}
	for code, text := range f.toUnicode {
		if runes := []rune(text); len(runes) == 2 && runes[0] == runes[1] {
			f.toUnicode[code] = string(runes[0])
			claims[text] = append(claims[text], code)
		}
	}
	trusted := f.isComposite && f.keepsCambriaNumbers()
	// If several glyphs claim one letter, the map does not say which of them is right.
	for _, codes := range claims {
		for _, code := range codes {
			if len(codes) > 1 {
				f.toUnicode[code] = Unknown
			}
		}
	}
	if trusted {
		maps.Copy(f.toUnicode, cambriaGlyphs)
	}
}

// keepsCambriaNumbers reports whether the font's map bears out the usual numbers of the glyphs, or says nothing of them.
func (f *font) keepsCambriaNumbers() bool {
	contradicted := false
	for number, text := range cambriaGlyphs {
		switch mapped := plain(f.toUnicode[number]); mapped {
		case text:
			return true
		case "", Unknown, string(rune(number)):
		default:
			contradicted = true
		}
	}
	return !contradicted
}
