// Package text decodes text files as people save them, and keeps text from
// strangers harmless on its way to a terminal.
package text

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

var lineEnds = []string{"\r\r\n", "\r\n", "\r", "\u0085", "\u2028", "\u2029"}

// Decode reads UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte
// order mark. The result is in normal form C, and its lines end in "\n".
func Decode(data []byte) string {
	if wide := wideEncoding(data); wide != nil {
		data, _ = wide.NewDecoder().Bytes(data) // bad units become U+FFFD, never an error
	} else if !utf8.Valid(data) {
		data = fromWindows1252(data)
	}
	decoded := strings.TrimRight(strings.ReplaceAll(string(data), "\ufeff", ""), "\x00\x1a")
	for _, end := range lineEnds {
		decoded = strings.ReplaceAll(decoded, end, "\n")
	}
	return norm.NFC.String(decoded)
}

// wideEncoding tells UTF-16 and UTF-32 by their marks, or by the zero bytes of their ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(head)/4 && zeros[0] <= zeros[1]/8:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(head)/4 && zeros[1] <= zeros[0]/8:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// fromWindows1252 converts the lines that are not UTF-8, so that a name pasted
// from an old editor does not garble the ε on another line.
func fromWindows1252(data []byte) []byte {
	var out []byte
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte("\ufeff"))) {
		if utf8.Valid(line) {
			out = append(out, line...)
			continue
		}
		for _, b := range line {
			out = utf8.AppendRune(out, charmap.Windows1252.DecodeByte(b))
		}
	}
	return out
}

// Printable returns s with each character that could steer a terminal or
// reorder a line replaced by a visible one. Line feeds stay. The number of
// characters does not change, so positions in s still hold.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || ' ' <= r && r <= '~':
			return r
		case r == '\t':
			return ' '
		case r < ' ':
			return '␀' + r
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return utf8.RuneError
		}
		return r
	}, s)
}

var logCommand = regexp.MustCompile(`(?m)^[\s\pZ]*::|##(?:vso)?\[`)

// Inert returns s with a look-alike in whatever a CI runner would take for a
// command in its log: :: at the start of a line, and ##[ anywhere.
func Inert(s string) string {
	if !strings.Contains(s, "::") && !strings.Contains(s, "##") {
		return s
	}
	return logCommand.ReplaceAllStringFunc(s, strings.NewReplacer("::", "꞉:", "##", "#♯").Replace)
}

// Word shows a word in a sentence: ε if it is empty, in quotes if it holds
// white space or is the symbol ε, and cut short if it is very long.
func Word(word string) string {
	const most = 80
	runes := []rune(word)
	switch {
	case word == "":
		return "ε"
	case len(runes) > most:
		return fmt.Sprintf("%s… (%d symbols)", Word(string(runes[:most-20])), len(runes))
	case word == "ε" || strings.ContainsFunc(word, func(r rune) bool { return r == ',' || r == ' ' || !unicode.IsPrint(r) }):
		return fmt.Sprintf("%q", word)
	}
	return word
}
