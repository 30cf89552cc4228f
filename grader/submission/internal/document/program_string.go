package document

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A programLiteral is a string or a regexp as it is written in a program.
type programLiteral struct {
	// typed is what stands between the quotes, and place is where that starts.
	typed string
	place Place
	// parts has the text with its escapes undone, and between each two an expression to fill in.
	parts []string
	doubt string
	isRaw bool
	// isRegexp is true for /…/, which may have flags.
	isRegexp bool
	flags    string
}

// A programQuoting is one way of writing a string.
type programQuoting struct {
	quote     string
	multiline bool
	raw       bool
	// hole starts an expression that ends with }. It is "{", "${" or empty.
	hole string
	// escape undoes the escape that text starts with, and gives its length.
	escape func(text string) (value string, length int, doubt string)
}

const (
	programUnclosedDoubt  = "this string has no closing quote"
	programBackslashDoubt = "the programming language takes a backslash in this string for itself; double it, or use a raw string"
)

// quoted reads a string whose text starts after so many bytes of prefix and quote.
func (l *programLexer) quoted(opening int, q programQuoting) *programLiteral {
	l.advance(opening)
	rest := l.rest()
	end := 0
	for end < len(rest) && !strings.HasPrefix(rest[end:], q.quote) && (q.multiline || rest[end] != '\n') {
		if rest[end] == '\\' && end+1 < len(rest) {
			end++
		}
		end++
	}
	l.spend(programTokenSteps + end)
	literal := &programLiteral{typed: rest[:end], place: l.place, isRaw: q.raw}
	if l.err == nil {
		literal.parts, literal.doubt = q.decode(literal.typed)
	}
	l.spend(len(literal.parts) * programValueSteps)
	l.advance(end)
	if strings.HasPrefix(l.rest(), q.quote) {
		l.advance(len(q.quote))
	} else {
		literal.doubt = programUnclosedDoubt
	}
	return literal
}

// decode undoes the escapes of a string, and splits it at its holes.
func (q programQuoting) decode(typed string) (parts []string, doubt string) {
	var text strings.Builder
	for typed != "" {
		length := 1
		switch {
		case strings.HasPrefix(typed, `\\`) && q.raw:
			text.WriteString(`\\`)
			length = 2
		case typed[0] == '\\' && len(typed) > 1 && !q.raw:
			var value, escapeDoubt string
			value, length, escapeDoubt = q.escape(typed)
			text.WriteString(value)
			if escapeDoubt != "" {
				doubt = escapeDoubt
			}
		case q.hole == "{" && (strings.HasPrefix(typed, "{{") || strings.HasPrefix(typed, "}}")):
			text.WriteByte(typed[0])
			length = 2
		case q.hole != "" && strings.HasPrefix(typed, q.hole):
			expression, after, _ := strings.Cut(typed[len(q.hole):], "}")
			parts = append(parts, text.String(), expression)
			text.Reset()
			length = len(typed) - len(after)
		case strings.HasPrefix(typed, `\$`) && q.hole == "${":
			text.WriteString(`\$`)
			length = 2
		default:
			text.WriteByte(typed[0])
		}
		typed = typed[length:]
	}
	return append(parts, text.String()), doubt
}

// programEscape undoes an escape that all the languages share. The length is 0 for any other.
func programEscape(text string) (value string, length int, doubt string) {
	switch c := text[1]; c {
	case '\n':
		return "", 2, ""
	case '\\', '\'', '"':
		return string(c), 2, ""
	case 'n', 'r', 't', 'f':
		return string("\n\r\t\f"[strings.IndexByte("nrtf", c)]), 2, ""
	case 'b':
		return "\b", 2, programBackslashDoubt
	case 'u':
		value, length = programUnicodeEscape(text)
		return value, length, ""
	}
	const mostOctalDigits = 3
	digits := text[1:min(len(text), 1+mostOctalDigits)]
	digits = digits[:len(digits)-len(strings.TrimLeft(digits, "01234567"))]
	code, err := strconv.ParseUint(digits, 8, 16)
	if err != nil {
		return "", 0, ""
	}
	return string(rune(code)), 1 + len(digits), programBackslashDoubt
}

// programUnicodeEscape undoes \u and four digits, or a surrogate pair of those.
func programUnicodeEscape(text string) (value string, length int) {
	const digits, width = 4, len(`\u0000`)
	first, found := programHex(text[2:], digits)
	if !found {
		return "", 0
	}
	if utf16.IsSurrogate(first) && strings.HasPrefix(text[width:], `\u`) {
		second, found := programHex(text[width+2:], digits)
		if found {
			return string(utf16.DecodeRune(first, second)), 2 * width
		}
	}
	return string(first), width
}

// programHex reads a character's code from the first digits of text.
func programHex(text string, digits int) (code rune, found bool) {
	if len(text) < digits {
		return 0, false
	}
	number, err := strconv.ParseUint(text[:digits], 16, 32)
	return rune(number), err == nil && number <= utf8.MaxRune
}
