package document

import (
	"strconv"
	"strings"
	"unicode"
)

// raised spells a superscript. A ^ that the author typed as well counts once.
func raised(text string) string {
	switch text = strings.Trim(text, " \u00a0^"); {
	case text == "":
		return ""
	case text == "*" || text == "∗":
		return "^*"
	case text == "+" || text[0] == '{':
		return "^" + text
	}
	return "^{" + text + "}"
}

// lowered spells a subscript, so that R with a lowered 1 is the name R_1.
func lowered(text string) string {
	text = strings.TrimSpace(text)
	switch {
	case text == "":
		return ""
	// Before a single sign, as in [a-z_], the _ was meant as a symbol.
	case len(text) > 1 && strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }):
		return "_{" + text + "}"
	}
	return "_" + text
}

// numeral spells a list's number in the style of its first: '1', 'a', 'A', 'i' or 'I'.
func numeral(n int, style byte) string {
	const letters, mostRoman = 26, 399
	switch {
	case (style == 'a' || style == 'A') && n >= 1 && n <= letters:
		return string(rune(style) + rune(n-1))
	case style == 'I':
		return strings.ToUpper(numeral(n, 'i'))
	case style == 'i' && n >= 1 && n <= mostRoman:
		tens := [...]string{"", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"}
		units := [...]string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}
		return strings.Repeat("c", n/100) + tens[n/10%10] + units[n%10]
	}
	return strconv.Itoa(n)
}
