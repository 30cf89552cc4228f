package glyphs

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// namedCharacters has the glyph names of text, Greek and TeX's maths, each before its character.
var namedCharacters = pairs(`
	exclam ! quotedbl " numbersign # dollar $ percent % ampersand & quotesingle ' parenleft ( parenright ) asterisk *
	plus + comma , hyphen - period . slash / zero 0 one 1 two 2 three 3 four 4 five 5 six 6 seven 7 eight 8 nine 9
	colon : semicolon ; less < equal = greater > question ? at @ bracketleft [ backslash \ bracketright ]
	asciicircum ^ underscore _ braceleft { bar | braceright } asciitilde ~ hyphenchar - sfthyphen -
	quoteleft ‘ quoteright ’ quotedblleft “ quotedblright ” quotesinglbase ‚ quotedblbase „ guillemotleft « guillemotright »
	guilsinglleft ‹ guilsinglright › endash – emdash — ellipsis … bullet • openbullet ∘ periodcentered · exclamdown ¡
	questiondown ¿ section § paragraph ¶ dagger † daggerdbl ‡ copyright © registered ® trademark ™ degree ° cent ¢
	sterling £ yen ¥ Euro € currency ¤ brokenbar ¦ ordfeminine ª ordmasculine º onesuperior ¹ twosuperior ² threesuperior ³
	onehalf ½ onequarter ¼ threequarters ¾ fraction ⁄ florin ƒ perthousand ‰ visiblespace ␣ visualspace ␣
	ff ff fi fi fl fl ffi ffi ffl ffl germandbls ß ae æ AE Æ oe œ OE Œ oslash ø Oslash Ø lslash ł Lslash Ł
	eth ð Eth Ð thorn þ Thorn Þ dcroat đ Dcroat Đ dotlessi ı dotlessj ȷ
	acute ´ circumflex ˆ tilde ˜ macron ¯ breve ˘ dotaccent ˙ dieresis ¨ ring ˚ cedilla ¸ hungarumlaut ˝ ogonek ˛ caron ˇ
	Alpha Α Beta Β Gamma Γ Delta Δ Epsilon Ε Zeta Ζ Eta Η Theta Θ Iota Ι Kappa Κ Lambda Λ Mu Μ Nu Ν Xi Ξ Omicron Ο Pi Π
	Rho Ρ Sigma Σ Tau Τ Upsilon Υ Phi Φ Chi Χ Psi Ψ Omega Ω alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η
	theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ omicron ο pi π rho ρ sigma σ tau τ upsilon υ phi ϕ chi χ psi ψ omega ω
	epsilon1 ϵ theta1 ϑ pi1 ϖ rho1 ϱ sigma1 ς phi1 φ varepsilon ε varphi φ
	minus − multiply × divide ÷ plusminus ± minusplus ∓ asteriskmath ∗ asteriskcentered ∗ star ⋆ dotmath ⋅ diamondmath ⋄
	union ∪ intersection ∩ unionmulti ⊎ unionsq ⊔ intersectionsq ⊓ logicaland ∧ logicalor ∨ logicalnot ¬ emptyset ∅
	element ∈ notelement ∉ owner ∋ suchthat ∋ propersubset ⊂ propersuperset ⊃ reflexsubset ⊆ reflexsuperset ⊇
	subsetsqequal ⊑ supersetsqequal ⊒ lessequal ≤ greaterequal ≥ notequal ≠ equivalence ≡ approxequal ≈ similar ∼
	similarequal ≃ congruent ≅ equivasymptotic ≍ lessmuch ≪ greatermuch ≫ precedes ≺ follows ≻ precedesequal ⪯ followsequal ⪰
	circleplus ⊕ circleminus ⊖ circlemultiply ⊗ circledivide ⊘ circledot ⊙ circlecopyrt ◯ universal ∀ existential ∃
	arrowleft ← arrowright → arrowup ↑ arrowdown ↓ arrowboth ↔ arrowbothv ↕ arrownortheast ↗ arrowsoutheast ↘
	arrownorthwest ↖ arrowsouthwest ↙ arrowdblleft ⇐ arrowdblright ⇒ arrowdblup ⇑ arrowdbldown ⇓ arrowdblboth ⇔ mapsto ∣
	proportional ∝ prime ′ minute ′ second ″ infinity ∞ turnstileleft ⊢ turnstileright ⊣ latticetop ⊤ perpendicular ⊥
	floorleft ⌊ floorright ⌋ ceilingleft ⌈ ceilingright ⌉ angbracketleft ⟨ angbracketright ⟩ angleleft ⟨ angleright ⟩
	bardbl ‖ vextendsingle | vextenddouble ‖ radical √ nabla ∇ gradient ∇ partialdiff ∂ integral ∫ summation ∑ product ∏
	coproduct ∐ aleph ℵ Rfractur ℜ Ifractur ℑ weierstrass ℘ lscript ℓ triangle △ triangleinv ▽ triangleright ▹ triangleleft ◃
	club ♣ diamond ♢ heart ♡ spade ♠ flat ♭ natural ♮ sharp ♯ therefore ∴ because ∵ square □ squaresolid ■ check ✓ lozenge ◊
	hatwide ˆ hatwider ˆ hatwidest ˆ tildewide ˜ tildewider ˜ tildewidest ˜` +
	" grave ` negationslash \u0338 vector \u20d7 cwm \u200b compwordmark \u200b")

// accentMarks has the endings of names such as eacute, each before its combining mark.
var accentMarks = pairs("grave \u0300 acute \u0301 circumflex \u0302 tilde \u0303 macron \u0304 breve \u0306 dotaccent \u0307 " +
	"dieresis \u0308 ring \u030a hungarumlaut \u030b caron \u030c commaaccent \u0326 cedilla \u0327 ogonek \u0328")

func pairs(list string) map[string]string {
	m := map[string]string{}
	for words := strings.Fields(list); len(words) >= 2; words = words[2:] {
		m[words[0]] = words[1]
	}
	return m
}

// textOfName returns the characters of a glyph name such as a, eacute, f_i, one.sups or uni03B5.
func textOfName(name string) string {
	const longest = 64
	if len(name) > longest {
		return Unknown
	}
	name, _, _ = strings.Cut(name, ".")
	var text strings.Builder
	for part := range strings.SplitSeq(name, "_") {
		text.WriteString(textOfNamePart(strings.TrimSuffix(part, "oldstyle")))
	}
	return plain(text.String())
}

func textOfNamePart(name string) string {
	if text, ok := namedCharacters[name]; ok {
		return text
	}
	switch {
	case name == "space" || name == "nbspace":
		return " "
	case name == "" || !strings.Contains(capitals+smalls, name[:1]):
		return Unknown
	case len(name) == 1:
		return name
	case accentMarks[name[1:]] != "":
		return norm.NFC.String(name[:1] + accentMarks[name[1:]])
	}
	digits := strings.TrimPrefix(strings.TrimPrefix(name, "uni"), "u")
	code, err := strconv.ParseUint(digits, 16, 21)
	if err != nil || digits == name || len(digits) < 4 {
		return Unknown
	}
	return string(rune(code))
}

// plain spells ligatures and the letters of the mathematical alphabets as ordinary letters.
// It returns Unknown if any character is a control, is private or stands for a lost one.
func plain(text string) string {
	var out strings.Builder
	for _, r := range text {
		isDoubleStruck := 0x1d538 <= r && r <= 0x1d56b
		switch {
		case unicode.IsSpace(r):
			out.WriteByte(' ')
		case r == '\u00ad':
			out.WriteByte('-')
		case r == '∣':
			out.WriteByte('|')
		case unicode.Is(unicode.Cf, r) || unicode.Is(unicode.Variation_Selector, r):
		case r == unicode.ReplacementChar || string(r) == Unknown || unicode.IsControl(r) || unicode.Is(unicode.Co, r) || r&0xfffe == 0xfffe:
			return Unknown
		case 0x1d400 <= r && r <= 0x1d7ff && !isDoubleStruck || 'ﬀ' <= r && r <= 'ﬆ' || r == 'ℎ':
			out.WriteString(norm.NFKC.String(string(r)))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func isBlank(text string) bool { return strings.Trim(text, " ") == "" }
