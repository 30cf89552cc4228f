package diagram

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxEnclosed bounds the search for a closing bracket in a label, in bytes.
const maxEnclosed = 1 << 10

// A field is a piece of the text that knows the byte at which it starts.
type field struct {
	text  string
	start int
}

func (f field) end() int { return f.start + len(f.text) }

// slice returns the bytes from i up to j, without the white space around them.
// White space after a backslash stays, since it is a symbol.
func (f field) slice(i, j int) field {
	rest := strings.TrimLeftFunc(f.text[i:j], unicode.IsSpace)
	text := strings.TrimRightFunc(rest, unicode.IsSpace)
	if backslashes := len(text) - len(strings.TrimRight(text, `\`)); backslashes%2 == 1 {
		_, size := utf8.DecodeRuneInString(rest[len(text):])
		text = rest[:len(text)+size]
	}
	return field{text, f.start + j - len(rest)}
}

func (f field) from(i int) field { return f.slice(i, len(f.text)) }

func (f field) isWrappedIn(pair string) bool {
	return len(f.text) >= 2 && f.text[0] == pair[0] && f.text[len(f.text)-1] == pair[1]
}

// inside returns a field without its brackets.
func (f field) inside() field { return f.slice(1, len(f.text)-1) }

// match returns what a pattern and each of its groups match, or nil.
func (f field) match(pattern *regexp.Regexp) []field {
	bounds := pattern.FindStringSubmatchIndex(f.text)
	if bounds == nil {
		return nil
	}
	groups := make([]field, len(bounds)/2)
	for i := range groups {
		groups[i] = f.slice(max(bounds[2*i], 0), max(bounds[2*i+1], 0))
	}
	return groups
}

// outside calls visit with the position of each character that is outside brackets and
// quotes, and not after a backslash.
func (f field) outside(visit func(i int, r rune)) {
	depth, isQuoted, isEscaped := 0, false, false
	for i, r := range f.text {
		switch {
		case isEscaped:
			isEscaped = false
		case r == '\\':
			isEscaped = true
		case r == '"':
			isQuoted = !isQuoted
		case isQuoted:
		case r == '{' || r == '(' || r == '[':
			depth++
		case depth > 0 && (r == '}' || r == ')' || r == ']'):
			depth--
		case depth == 0:
			visit(i, r)
		}
	}
}

// split parts a field at the separators that are outside brackets and quotes, and drops empty parts.
func (f field) split(isSeparator func(rune) bool) (parts []field) {
	start := 0
	cut := func(end int) {
		if part := f.slice(start, end); part.text != "" {
			parts = append(parts, part)
		}
	}
	f.outside(func(i int, r rune) {
		if isSeparator(r) {
			cut(i)
			start = i + utf8.RuneLen(r)
		}
	})
	cut(len(f.text))
	return parts
}

func isComma(r rune) bool { return r == ',' }

// items returns the members of a list, which commas or spaces part.
func (f field) items() []field {
	return f.split(func(r rune) bool { return r == ',' || r == ';' || r == '|' || unicode.IsSpace(r) })
}

// splitLines returns the lines of a text, with the white space around them.
func splitLines(text string) (lines []field) {
	start := 0
	for line := range strings.Lines(text) {
		lines = append(lines, field{strings.TrimRight(line, "\r\n"), start})
		start += len(line)
	}
	return lines
}
