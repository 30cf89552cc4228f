package submission

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"rexgrade/grader/regex"
)

// A line is a piece of a line of a file, with no white space around it.
type line struct {
	text           string
	number, column int
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }

// from returns the line from a byte on.
func (l line) from(i int) line {
	rest := strings.TrimLeftFunc(l.text[i:], isBlank)
	if l.column > 0 {
		l.column += utf8.RuneCountInString(l.text[:len(l.text)-len(rest)])
	}
	l.text = rest
	return l
}

// upTo returns the line before a byte.
func (l line) upTo(i int) line {
	trimmed := strings.TrimRightFunc(l.text[:i], isBlank)
	if backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`)); backslashes%2 == 1 && strings.HasPrefix(l.text[len(trimmed):i], " ") {
		trimmed += " " // an escaped space is a symbol
	}
	l.text = trimmed
	return l
}

// linesOf returns the lines of a text that are not blank.
func linesOf(text string) []line {
	var lines []line
	for i, typed := range strings.SplitN(text, "\n", 2*maxLines) {
		if l := (line{typed, i + 1, 1}).from(0); l.text != "" {
			lines = append(lines, l.upTo(len(l.text)))
		}
	}
	return lines
}

var (
	bullet = regexp.MustCompile(`^(?:(?:[-*+•>]|\[[ xX]\])[\s\x{a0}]+)+`)
	rule   = regexp.MustCompile("^(?:(?:```|~~~)\\w*|[-=_]{3,}|\\.\\.\\.|\\$\\$)$")
	// spelled are the names in the notation that look like words.
	spelled = []string{"e", "eps", "epsilon", "lambda", "EMP", "U"}
)

func (l line) unbulleted() line {
	if first, _ := utf8.DecodeRuneInString(l.text); !strings.ContainsRune("-*+•>[", first) {
		return l
	}
	return l.from(len(bullet.FindString(l.text)))
}

func (l line) isComment() bool {
	return strings.HasPrefix(l.text, "#") || strings.HasPrefix(l.text, "//") || strings.HasPrefix(l.text, ";") || strings.HasPrefix(l.text, "<!--")
}

// isRule reports a line that only frames other lines.
func (l line) isRule() bool {
	return strings.ContainsRune("`~-=_.$", rune(l.text[0])) && rule.MatchString(l.text)
}

func hasOperator(text string) bool { return strings.ContainsAny(text, "|*∪∗⋆^εΣ∅⁺[{") }

func isNameRune(r rune) bool {
	return r == '_' || r == '-' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

func isName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return text != "" && len(text) <= maxLabel && !unicode.IsDigit(first) && first != '-' &&
		!strings.ContainsFunc(text, func(r rune) bool { return !isNameRune(r) })
}

// A dictionary knows which runs of letters mean something in one problem's answers.
type dictionary struct {
	alphabet *regex.Alphabet
	isPart   func(name string) bool
}

// words counts a text's runs of two or more letters, and those of them that
// can be neither symbols nor names.
func (d dictionary) words(text string) (all, foreign int) {
	const enough = 400
	for word := range strings.FieldsFuncSeq(text[:min(len(text), enough)], func(r rune) bool { return r != '\\' && !isNameRune(r) }) {
		word = strings.TrimFunc(word, func(r rune) bool { return r != '\\' && !unicode.IsLetter(r) })
		if len(word) < 2 || strings.ContainsAny(word, `\ελΣ`) || slices.Contains(spelled, word) || d.isPart(word) {
			continue
		}
		all++
		if _, symbols := d.alphabet.Encode(word); !symbols {
			foreign++
		}
	}
	return all, foreign
}

// isProse reports a text that reads as a remark or a name, not as a regexp.
func (d dictionary) isProse(text string) bool {
	all, foreign := d.words(text)
	if hasOperator(text) {
		return foreign >= 3
	}
	return foreign >= 1 && strings.Contains(text, " ") || foreign >= 2 || all >= 3 && d.alphabet.Has('e') && d.alphabet.Has('t')
}

// isRemark reports whether what follows a regexp in backticks is words or a full stop.
func (d dictionary) isRemark(text string) bool {
	_, foreign := d.words(text)
	return text == "." || foreign > 0 && isBlank(rune(text[0]))
}

// uncommented returns a line without the comment after its regexp. A mark that
// is a symbol of the alphabet starts a comment only before something that is not a regexp.
func (d dictionary) uncommented(l line) line {
	if end := strings.LastIndexByte(l.text, '`'); end > 0 && l.text[0] == '`' && !d.alphabet.Has('`') && d.isRemark(l.text[end+1:]) {
		return l.upTo(end + 1)
	}
	if !strings.ContainsAny(l.text, "#;%/<-") {
		return l
	}
	const mostMarks = 16 // that are looked into, so that a line of them is not slow
	inSet, marks := false, 0
	for i := 0; i < len(l.text) && marks < mostMarks; i++ {
		switch c := l.text[i]; {
		case c == '\\':
			i++
		case c == '[' || c == ']':
			inSet = c == '['
		case inSet:
		case c == '#' || c == ';' || c == '%' || strings.HasPrefix(l.text[i:], "//") || strings.HasPrefix(l.text[i:], "<!--") || strings.HasPrefix(l.text[i:], "-- "):
			spaces := i - len(strings.TrimRightFunc(l.text[:i], isBlank))
			if d.alphabet.Has(rune(c)) && spaces == 0 && i > 0 {
				continue
			}
			if marks++; d.alphabet.Has(rune(c)) {
				all, foreign := d.words(l.text[i+1:])
				if foreign > 0 || all > 0 && (spaces > 1 || all > 1 || strings.HasPrefix(l.text, "# ")) && d.alphabet.Has('e') && !hasOperator(l.text[i:]) {
					return l.upTo(i)
				}
			} else if rest := l.text[i+1:]; spaces > 0 || i == 0 || rest == "" || c == '/' || rest[0] == ' ' || d.isProse(rest) {
				// Right against the regexp, as in a#b, the mark may be a mistaken symbol, and the parser says so.
				return l.upTo(i)
			}
		}
	}
	return l
}

// joined returns pieces as one text, a line each, with their origins.
func joined(pieces []piece) (string, []origin) {
	var text strings.Builder
	origins, length := make([]origin, 0, len(pieces)), 0
	for i, p := range pieces {
		if i > 0 {
			p.prefix = "\n" + p.prefix
		}
		text.WriteString(p.prefix)
		text.WriteString(p.text)
		start := length + utf8.RuneCountInString(p.prefix)
		length = start + utf8.RuneCountInString(p.text)
		origins = append(origins, origin{start: start, end: length, line: p.number, column: p.column})
	}
	return text.String(), origins
}

// A piece is a line of an answer's text, after a prefix that is not from the file.
type piece struct {
	prefix string
	line
}
