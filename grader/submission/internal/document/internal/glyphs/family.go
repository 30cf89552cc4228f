package glyphs

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
)

// A family is a set of fonts with one built-in encoding.
type family uint8

const (
	otherFamily family = iota
	texText
	texTypewriter
	texItalic
	texSymbols
	texExtension
	amsA
	amsB
	symbol
	wingdings
	cambriaMath
)

func (f family) isTeXMath() bool { return texItalic <= f && f <= amsB }

// families tells fonts by their simple names. The first match counts.
var families = []struct {
	pattern string
	family  family
	face    Face
}{
	{`^(cmmib?\d|lmmathitalic)`, texItalic, Math},
	{`^(cmb?sy\d|lmmathsymbols)`, texSymbols, Math},
	{`^(cmex\d|lmmathextension|[tp]xexs?$|ntxexx?$)`, texExtension, Math},
	{`^msam\d`, amsA, Math},
	{`^msbm\d`, amsB, Math},
	{`^cm(tt|sltt|itt|tcsc)\d`, texTypewriter, Monospace},
	{`^cm(bx|b\d|ssbx|ssdc)`, texText, Bold},
	{`^cm(r|sl|ti|ss|ssi|csc)\d`, texText, 0},
	{`^(symbol(mt|regular)?$|standardsym)`, symbol, Math},
	{`^wingdings(regular)?$`, wingdings, 0},
	{`^cambriamath`, cambriaMath, Math},
	{`math|^(eu[rsfe][mbx]\d|r?[tp]xb?(mi|sy)|ntxb?(mi|sy)|mt2?(mi|sy|ex)|rsfs|stmary|wasy|bbm|bbold|dsrom|mnsymbol|opensymbol|katex(main|size|ams))`, otherFamily, Math},
	{`mono(?:$|[^t])|courier|consol|menlo|monaco|typewriter|code|^(sf|ec)(tt|st|it|tc)\d|^(t1x|tx)tt|nimbusmon|cursor`, otherFamily, Monospace},
}

var familyPatterns = func() (patterns []*regexp.Regexp) {
	for _, f := range families {
		patterns = append(patterns, regexp.MustCompile(f.pattern))
	}
	return patterns
}()

var boldPattern = regexp.MustCompile(`bold|black|heavy|demi|medi(ital)?$|^(sf|ec)(bx|bi|sx|rb)\d|^lin(libertine|biolinum)[to]b`)

func classify(name string) (family, Face) {
	var weight Face
	if boldPattern.MatchString(name) {
		weight = Bold
	}
	// "Unicode" is in the names of fonts that have nothing to do with code.
	name = strings.ReplaceAll(name, "unicode", "")
	for i, pattern := range familyPatterns {
		if pattern.MatchString(name) {
			return families[i].family, families[i].face | weight
		}
	}
	return otherFamily, weight
}

// simpleName turns ABCDEF+Cambria-Math into cambriamath. The descriptor's name stands in for a missing one.
func simpleName(base, described string) string {
	const longest = 64
	name := cmp.Or(base, described)
	name = name[:min(len(name), longest)]
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name[strings.LastIndexByte(name, '+')+1:])
}
