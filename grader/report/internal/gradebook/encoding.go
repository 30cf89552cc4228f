package gradebook

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"rexgrade/grader/text"
)

const byteOrderMark = "\ufeff"

// A source is an export's text, with all that it takes to get the same bytes back.
type source struct {
	// text is UTF-8, or the file's own bytes if they are in a code page.
	text string
	// mark is the byte-order mark before the text, if there is one.
	mark string
	// wide is the file's encoding if that is UTF-16 or UTF-32, and otherwise nil.
	wide       encoding.Encoding
	isCodePage bool
}

func decode(export []byte) source {
	s := source{wide: wideEncoding(export)}
	if s.wide != nil {
		export, _ = s.wide.NewDecoder().Bytes(export) // bad units become U+FFFD, never an error
	}
	s.text = strings.TrimPrefix(string(export), byteOrderMark)
	if len(s.text) < len(export) {
		s.mark = byteOrderMark
	}
	s.isCodePage = !utf8.ValidString(s.text)
	return s
}

// wideEncoding tells UTF-16 and UTF-32 by their marks, or by the zero byte of an ASCII start.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
		return nil
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), data[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// encode returns an edited text in the source's encoding, or else in UTF-8.
func (s source) encode(edited string, needsUTF8 bool) ([]byte, error) {
	switch {
	case needsUTF8 && (s.wide != nil || s.isCodePage):
		return []byte(byteOrderMark + text.Decode([]byte(edited))), nil
	case s.wide != nil:
		return s.wide.NewEncoder().Bytes([]byte(s.mark + edited))
	}
	return []byte(s.mark + edited), nil
}

// fitHTML returns HTML that the source's encoding can hold. Which code page a
// file is in cannot be known, so only ASCII is written into one.
func (s source) fitHTML(html string) string {
	if !s.isCodePage {
		return html
	}
	var out strings.Builder
	for _, r := range html {
		if r < utf8.RuneSelf {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "&#%d;", r)
		}
	}
	return out.String()
}
