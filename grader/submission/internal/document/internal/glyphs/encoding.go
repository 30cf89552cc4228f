package glyphs

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"rexgrade/grader/submission/internal/document/internal/pdffile"
)

const (
	ascii    = ` !"#$%&'()*+,-./0123456789:;<=>?@` + capitals + "[\\]^_`" + smalls + "{|}~"
	capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	smalls   = "abcdefghijklmnopqrstuvwxyz"
	texGreek = "ΓΔΘΛΞΠΣΥΦΨΩ"
)

// An encoding has a character for each byte. Where it has none, or U+FFFD, the glyph is unknown.
var (
	winAnsi  = encodingOf(charmap.Windows1252)
	macRoman = encodingOf(charmap.Macintosh)
	standard = table(map[int]string{
		0x20: strings.NewReplacer("'", "’", "`", "‘").Replace(ascii),
		0xa1: "¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ�–†‡·�¶•‚„”»…‰�¿�`´ˆ˜¯˘˙¨�˚¸�˝˛ˇ—",
		0xe1: "Æ�ª����ŁØŒº�����æ���ı��łøœß",
	})
	// cork is the half of LaTeX's T1 encoding that its encodings for other alphabets share.
	cork = table(map[int]string{0: "`´ˆ˜¨˝˚ˇ˘¯˙¸˛‚‹›“”„«»–—\u200b�ıȷﬀﬁﬂﬃﬄ␣" + ascii[1:] + "-"})

	builtIn = map[family][]rune{
		texText: table(map[int]string{0: texGreek + "ﬀﬁﬂﬃﬄıȷ`´ˇ˘¯˚¸ßæœøÆŒØ�!”#$%&’()*+,-./0123456789:;¡=¿?@" +
			capitals + "[“]ˆ˙‘" + smalls + "–—˝˜¨"}),
		texTypewriter: table(map[int]string{0: texGreek + "↑↓'¡¿ıȷ`´ˇ˘¯˚¸ßæœøÆŒØ␣" + ascii[1:] + "¨"}),
		texItalic: table(map[int]string{0: texGreek + "αβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ↼↽⇀⇁��▹◃0123456789.,</>⋆∂" +
			capitals + "♭♮♯⌣⌢ℓ" + smalls + "ıȷ℘\u20d7⁀"}),
		texSymbols: table(map[int]string{0: "−·×∗÷⋄±∓⊕⊖⊗⊘⊙◯∘•≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻←→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽\u0338∣∀∃¬∅ℜℑ⊤⊥ℵ" +
			capitals + `∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩|‖↕⇕\≀√⨿∇∫⊔⊓⊑⊒§†‡¶♣♢♡♠`}),
		amsA: table(map[int]string{0: "⊡⊞⊠□■▪◊⧫", 0x20: "⇝", 0x29: "∴∵", 0x2c: "≜", 0x36: "⩽", 0x3e: "⩾", 0x42: "⊳⊲", 0x46: "★", 0x49: "▶◀", 0x58: "✓", 0x7b: "∁"}),
		amsB: table(map[int]string{0x28: "⊊⊋⊈⊉∦∤", 0x3f: "∅∄" + "𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ", 0x72: "∖∼≈"}),
		symbol: table(map[int]string{
			0x20: " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
			0xa0: "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…��↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑",
			0xf1: "⟩∫",
		}),
		wingdings: table(map[int]string{0x20: " ", 0x6c: "●❍■□", 0x71: "❑", 0x75: "◆❖", 0x9f: "•", 0xa7: "▪◻", 0xd8: "➢", 0xdf: "←→", 0xe7: "←→", 0xf0: "⇨", 0xfb: "✗✓"}),
	}
)

func encodingOf(m *charmap.Charmap) []rune {
	encoding := make([]rune, 256)
	for code := ' '; int(code) < len(encoding); code++ {
		encoding[code] = m.DecodeByte(byte(code))
	}
	return encoding
}

// table makes an encoding of stretches of characters, each keyed by its first code.
func table(stretches map[int]string) []rune {
	encoding := make([]rune, 256)
	for first, characters := range stretches {
		copy(encoding[first:], []rune(characters))
	}
	return encoding
}

func lookUp(encoding []rune, code int) string {
	if code < 0 || code >= len(encoding) {
		return Unknown
	}
	return plain(string(encoding[code]))
}

// loadEncoding finds the encoding of a simple font, and the names of the glyphs that differ from it.
func (f *font) loadEncoding(dictionary pdffile.Value) {
	const symbolicFlag = 4
	encoding, descriptor := dictionary.Key("Encoding"), dictionary.Key("FontDescriptor")
	base := encoding.Text + encoding.Key("BaseEncoding").Text
	f.names = map[int]string{}
	isTrueType := dictionary.Key("Subtype").Text == "TrueType"
	switch {
	case f.family == symbol && (base != "" || !isTrueType) || f.family == wingdings && base != "":
		f.encoding = builtIn[f.family]
	case base == "WinAnsiEncoding":
		f.encoding = winAnsi
	case base == "MacRomanEncoding":
		f.encoding = macRoman
	case base == "StandardEncoding":
		f.encoding = standard
	case descriptor.Key("FontFile").IsStream():
		f.loadProgramEncoding(descriptor.Key("FontFile"))
	case f.family != otherFamily && !isTrueType:
		f.encoding = builtIn[f.family]
	case dictionary.Kind == pdffile.Dict && !f.isType3 && descriptor.Key("Flags").Int()&symbolicFlag == 0:
		f.encoding = standard
	}
	code := 0
	for _, item := range encoding.Key("Differences").Items() {
		if item.Kind == pdffile.Number {
			code = item.Int()
			continue
		}
		f.spend(entrySteps)
		f.names[code] = item.Text
		code++
	}
}

// loadProgramEncoding reads the entries "dup 65 /A put" in the clear text at the start of a Type 1 program.
func (f *font) loadProgramEncoding(program pdffile.Value) {
	data, _ := program.Data() // Without its encoding a font's glyphs are unknown, which shows.
	f.spend(len(data) / bytesPerStep)
	data, _, _ = bytes.Cut(data, []byte("eexec"))
	_, data, _ = bytes.Cut(data, []byte("/Encoding"))
	scanner := pdffile.NewScanner(data, f.spend)
	var code, name pdffile.Value
	for v, ok := scanner.Next(); ok && !v.Is("def"); v, ok = scanner.Next() {
		if v.Is("StandardEncoding") {
			f.encoding = standard
		}
		if v.Is("put") && code.Kind == pdffile.Number && name.Kind == pdffile.Name {
			f.names[code.Int()] = name.Text
		}
		code, name = name, v
	}
}

func (f *font) glyphName(code int) string {
	name, named := f.names[code]
	if !named && f.family == texExtension && code < len(extensionNames) {
		return extensionNames[code]
	}
	return name
}

// encodedText returns the characters of a simple font's code, without help from its Unicode map.
func (f *font) encodedText(code int) string {
	name := f.glyphName(code)
	switch {
	case name == "":
		return lookUp(f.encoding, code)
	case f.isType3 && name == "a"+strconv.Itoa(code):
		return f.bitmapText(code)
	case f.family == amsB && len(name) == 1:
		return lookUp(builtIn[amsB], int(name[0]))
	case f.family == texExtension:
		return extensionText(name)
	}
	text := textOfName(name)
	// These fonts have many rare names, and their own programs keep their codes.
	if text == Unknown && (f.family == amsA || f.family == amsB) {
		return lookUp(builtIn[f.family], code)
	}
	if f.face&Monospace != 0 && name == "quoteright" {
		return "'"
	}
	return text
}

// bitmapText reads a font that pdfTeX had only as bitmaps, whose glyphs are named for their codes.
// Those are LaTeX's T1 text fonts, and their companions with the bullet, the star and the dollar.
// A font with no small letter or digit may be neither, so only its punctuation is known.
func (f *font) bitmapText(code int) string {
	const bullet = 136
	has := func(c rune) bool { return f.names[int(c)] != "" }
	isText := slices.ContainsFunc([]rune(smalls+"0123456789"), has)
	switch {
	case isText && code >= 0xc0 && strings.ContainsFunc("aeiou", has) && !strings.ContainsRune("×÷ßÿ", rune(code)):
		return string(rune(code))
	case isText || strings.ContainsRune("$'()*+,.:|", rune(code)):
		return lookUp(cork, code)
	case code == bullet:
		return "•"
	}
	return Unknown
}

// fromPrivateUse reads the code points from U+F020 to U+F0FF, where Word puts the codes of Symbol and Wingdings.
func (f *font) fromPrivateUse(text string) string {
	const first, bullet = 0xf000, 0xf0b7
	return strings.Map(func(r rune) rune {
		switch {
		case r >= first && r <= first+0xff && (f.family == symbol || f.family == wingdings):
			return builtIn[f.family][r-first]
		case r == bullet:
			return '•'
		}
		return r
	}, text)
}
