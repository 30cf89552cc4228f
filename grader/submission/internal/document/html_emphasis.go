package document

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const htmlEmphasisDoubt = "Part of this is in italics, so an editor may have taken two stars for emphasis and removed them"

// htmlDoubtEmphasis marks the emphasis that starts or ends where a regexp could
// have had a star. A Markdown editor makes (a|b)<em>a(a|b)</em> of (a|b)*a(a|b)*.
func htmlDoubtEmphasis(runs []flowRun) {
	for start := 0; start < len(runs); start++ {
		if !runs[start].emphasized {
			continue
		}
		end := start + 1
		for end < len(runs) && runs[end].emphasized {
			end++
		}
		before, after := "", ""
		if start > 0 {
			before = runs[start-1].text
		}
		if end < len(runs) && runs[end].scripts == "" {
			after = runs[end].text
		}
		if htmlMayBeStars(before, flowText(runs[start:end]), after) {
			for i := start; i < end; i++ {
				runs[i].doubt = htmlEmphasisDoubt
			}
		}
		start = end
	}
}

// htmlMayBeStars reports whether emphasized text may have been typed between two stars of a regexp.
func htmlMayBeStars(before, text, after string) bool {
	before = before[strings.LastIndexAny(before, " \t\u00a0:=")+1:]
	space := strings.IndexFunc(after, unicode.IsSpace)
	if space >= 0 {
		after = after[:space]
	}
	// Letters are set in italics in mathematics, but then all of them are.
	isLatin := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
	isLetters := !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	if isLetters && !strings.ContainsFunc(before+after, isLatin) {
		return false
	}
	next, _ := utf8.DecodeRuneInString(after)
	goesOn := unicode.IsLetter(next) || unicode.IsDigit(next) || strings.ContainsRune(`([|+∪\`, next)
	return htmlMayPrecedeStar(before) || htmlMayPrecedeStar(text) && goesOn
}

func htmlMayPrecedeStar(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return unicode.IsLetter(last) || unicode.IsDigit(last) || strings.ContainsRune(")]{}.^∅", last)
}
