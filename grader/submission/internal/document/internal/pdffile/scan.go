package pdffile

import (
	"bytes"
	"strings"
)

const (
	// Real files nest arrays and dictionaries a few deep. Each level is a level of recursion.
	maxNesting = 64
	// Numbers are clamped to this. The largest that means something is a set of 32 permissions.
	maxNumber = 1 << 32
	// What a token costs, and what it costs more to keep one in an array or a dictionary.
	tokenSteps, itemSteps, entrySteps = 2, 10, 12
	// Scanning, copying or decrypting this many bytes takes a step.
	bytesPerStep = 4
)

// A Scanner reads values from the syntax that files, content streams and character maps share.
type Scanner struct {
	data  []byte
	at    int
	spend func(steps int) bool
	file  *File    // nil where there are no references
	owner objectID // zero where strings are not encrypted
}

// NewScanner returns a scanner of a content stream or a character map.
func NewScanner(data []byte, spend func(steps int) bool) *Scanner {
	return &Scanner{data: data, spend: spend}
}

// Next returns the next value, or false at the end of the data or of the budget.
func (s *Scanner) Next() (Value, bool) {
	v := s.value(0)
	return v, v.Kind != end
}

func (s *Scanner) value(depth int) Value {
	start := s.at
	v := s.token()
	switch {
	case !s.spend(tokenSteps+(s.at-start)/bytesPerStep) || depth > maxNesting:
		s.at = len(s.data)
		return Value{Kind: end}
	case v.Is("["):
		return Value{Kind: Array, parts: &parts{file: s.file, items: s.itemsUntil("]", depth)}}
	case v.Is("<<"):
		items := s.itemsUntil(">>", depth)
		s.spend(entrySteps * (1 + len(items)/2))
		entries := make(map[string]Value, len(items)/2)
		for i := 0; i+1 < len(items); i += 2 {
			entries[items[i].Text] = items[i+1]
		}
		return Value{Kind: Dict, parts: &parts{file: s.file, entries: entries}}
	case v.Is("null"):
		return Value{}
	case v.Kind == String && s.owner.number != 0:
		v.Text = string(s.file.cipher.decrypt([]byte(v.Text), s.owner))
	}
	return v
}

func (s *Scanner) itemsUntil(closer string, depth int) []Value {
	var items []Value
	for {
		s.spend(itemSteps)
		v, n := s.value(depth+1), len(items)
		switch {
		case v.Kind == end || v.Is(closer) || v.Is("endobj"):
			return items
		case v.Is("R") && n >= 2:
			items = append(items[:n-2], Value{Kind: reference, Number: items[n-2].Number})
		default:
			items = append(items, v)
		}
	}
}

func isSpace(c byte) bool {
	return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f' || c == 0
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func endsWord(c byte) bool {
	switch c {
	case '(', ')', '<', '>', '[', ']', '{', '}', '/', '%':
		return true
	}
	return isSpace(c)
}

func (s *Scanner) skipSpace() {
	inComment := false
	for ; s.at < len(s.data); s.at++ {
		c := s.data[s.at]
		inComment = c == '%' || inComment && c != '\n' && c != '\r'
		if !inComment && !isSpace(c) {
			return
		}
	}
}

func (s *Scanner) token() Value {
	s.skipSpace()
	if s.at >= len(s.data) {
		return Value{Kind: end}
	}
	start, c := s.at, s.data[s.at]
	s.at++
	switch {
	case c == '(':
		return Value{Kind: String, Text: s.literal()}
	case (c == '<' || c == '>') && s.at < len(s.data) && s.data[s.at] == c:
		s.at++
	case c == '<':
		digits, _, _ := bytes.Cut(s.data[s.at:], []byte(">"))
		s.at = min(s.at+len(digits)+1, len(s.data))
		return Value{Kind: String, Text: string(decodeHex(digits))}
	case c == '/' || !endsWord(c):
		for s.at < len(s.data) && !endsWord(s.data[s.at]) {
			s.at++
		}
	}
	word := s.data[start:s.at]
	switch {
	case c == '/':
		return Value{Kind: Name, Text: decodeName(word[1:])}
	case isDigit(c) || c == '-' || c == '+' || c == '.':
		return Value{Kind: Number, Number: decodeNumber(word)}
	}
	return Value{Kind: Keyword, Text: string(word)}
}

// literal reads the rest of a string in brackets.
func (s *Scanner) literal() string {
	var text []byte
	for depth := 1; s.at < len(s.data); {
		c := s.data[s.at]
		s.at++
		switch c {
		case '\\':
			text = s.appendEscape(text)
			continue
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			break
		}
		text = append(text, c)
	}
	return string(text)
}

func (s *Scanner) appendEscape(text []byte) []byte {
	start, code := s.at, byte(0)
	for ; s.at < min(start+3, len(s.data)) && '0' <= s.data[s.at] && s.data[s.at] <= '7'; s.at++ {
		code = code<<3 | (s.data[s.at] - '0')
	}
	if s.at > start || s.at == len(s.data) {
		return append(text, code)
	}
	c := s.data[s.at]
	s.at++
	if bytes.HasPrefix(s.data[start:], []byte("\r\n")) {
		s.at++
	}
	if c == '\r' || c == '\n' {
		return text
	}
	if i := strings.IndexByte("nrtbf", c); i >= 0 {
		c = "\n\r\t\b\f"[i]
	}
	return append(text, c)
}

func decodeName(word []byte) string {
	if bytes.IndexByte(word, '#') < 0 {
		return string(word)
	}
	var name []byte
	for i := 0; i < len(word); i++ {
		if word[i] == '#' && i+2 < len(word) {
			name = append(name, decodeHex(word[i+1:i+3])...)
			i += 2
		} else {
			name = append(name, word[i])
		}
	}
	return string(name)
}

// decodeNumber ignores stray characters, as viewers do.
func decodeNumber(word []byte) float64 {
	n, unit := 0.0, 0.0
	for _, c := range word {
		switch {
		case c == '.':
			unit = 1
		case isDigit(c) && unit == 0:
			n = min(n*10+float64(c-'0'), maxNumber)
		case isDigit(c) && unit > 1e-12:
			unit /= 10
			n += unit * float64(c-'0')
		}
	}
	if word[0] == '-' {
		return -n
	}
	return n
}

// SkipImage moves past the data of an inline image, which follows the operator ID.
// The data ends at an EI that stands alone and has text after it.
func (s *Scanner) SkipImage() {
	const lookAhead = 10
	isBinary := func(r rune) bool { return r > '~' || r < '\t' }
	start := s.at
	for s.at++; s.at < len(s.data); s.at++ {
		if s.data[s.at-1] != 'E' || s.data[s.at] != 'I' {
			continue
		}
		after := s.data[s.at+1 : min(s.at+1+lookAhead, len(s.data))]
		if len(after) == 0 || isSpace(after[0]) && !bytes.ContainsFunc(after, isBinary) {
			break
		}
	}
	s.at = min(s.at+1, len(s.data))
	s.spend((s.at - start) / bytesPerStep)
}
