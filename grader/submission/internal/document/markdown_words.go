package document

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/yuin/goldmark/util"
)

// These functions say what a stretch of text looks like: a label, prose, a regexp or TeX.

// markdownOperators are signs that prose seldom has, and a regexp nearly always.
const markdownOperators = "|*+^∪∗\\"

// markdownWordBytes is how far back the start of a word is looked for.
const markdownWordBytes = 200

// markdownIsLabel reports whether text is shaped like "Answer", "q1:", "2." or "(a)".
func markdownIsLabel(text string) bool {
	text = strings.TrimSpace(text)
	if text == "" || strings.ContainsAny(text, markdownOperators) {
		return false
	}
	first, _ := utf8.DecodeRuneInString(text)
	isNumber := len(text) <= len("(a)") && strings.HasSuffix(text, ")")
	isWord := len(text) > 2 && unicode.IsUpper(first) && text != strings.ToUpper(text) && !strings.ContainsAny(text, "([")
	return isNumber || isWord || strings.HasSuffix(text, ":") || strings.HasSuffix(text, "：") || strings.HasSuffix(text, ".")
}

// markdownIsProse reports whether text has several words and no operator.
func markdownIsProse(text string) bool {
	if strings.ContainsAny(text, markdownOperators) {
		return false
	}
	words := 0
	for word := range strings.FieldsSeq(text) {
		if len(word) > 1 && !strings.ContainsFunc(strings.TrimRight(word, ".,"), func(c rune) bool { return !unicode.IsLetter(c) }) {
			words++
		}
	}
	return words > 1 || strings.ContainsFunc(text, markdownIsIdeographic)
}

// markdownIsIdeographic reports whether a character belongs to a script that puts no spaces between words.
func markdownIsIdeographic(c rune) bool {
	return unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai) || strings.ContainsRune("：，。、；（）", c)
}

func markdownStartsWord(before string) bool {
	return before == "" || strings.IndexByte(" \t\n:=*_>", before[len(before)-1]) >= 0 || before[len(before)-1] >= utf8.RuneSelf
}

// markdownLastWord gives what follows the last white space.
func markdownLastWord(text string) string {
	text = text[max(0, len(text)-markdownWordBytes):]
	return text[strings.LastIndexAny(text, " \t\n")+1:]
}

// markdownIsAnchored reports whether the last word of a text starts with a programmer's ^.
func markdownIsAnchored(before string) bool {
	return strings.HasPrefix(strings.TrimLeft(markdownLastWord(before), `(/"'*`), "^")
}

// markdownHasCommand reports whether text has a TeX command. One letter, as in \d, does not count.
func markdownHasCommand(text string) bool {
	isLetter := func(c byte) bool { return util.IsAlphaNumeric(c) && !util.IsNumeric(c) }
	for i := 0; i+2 < len(text); i++ {
		if text[i] == '\\' && isLetter(text[i+1]) && isLetter(text[i+2]) {
			return true
		}
	}
	return false
}

// markdownHasTeX reports whether text has a command or a superscript.
func markdownHasTeX(text string) bool {
	return markdownHasCommand(text) || strings.Contains(text, "^*") || strings.Contains(text, "^+") || strings.Contains(text, "^{")
}
