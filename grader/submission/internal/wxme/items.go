package wxme

import (
	"bytes"
	"strconv"
)

// A stream is the items of a file: numbers and byte strings, written as Racket data.
type stream struct {
	data   []byte
	shared map[int][]byte // long strings, which a later item may name by number
	broken bool
}

// An item is a byte string, or else a number. No fraction matters to the text, so those are 0.
type item struct {
	isBytes bool
	bytes   []byte
	number  int
}

func (s *stream) fail() item {
	s.broken, s.data = true, nil
	return item{}
}

func (s *stream) skipSpace() {
	for {
		s.data = bytes.TrimLeft(s.data, " \t\r\n")
		switch {
		case bytes.HasPrefix(s.data, []byte("#|")):
			_, s.data, _ = bytes.Cut(s.data, []byte("|#"))
		case bytes.HasPrefix(s.data, []byte(";")):
			_, s.data, _ = bytes.Cut(s.data, []byte("\n"))
		default:
			return
		}
	}
}

func (s *stream) next() item {
	s.skipSpace()
	switch {
	case s.take(`#"`):
		return item{isBytes: true, bytes: s.quoted(nil)}
	case s.take("("):
		return s.long()
	}
	return item{number: s.numeral()}
}

func (s *stream) take(prefix string) bool {
	rest, ok := bytes.CutPrefix(s.data, []byte(prefix))
	s.data = rest
	return ok
}

func (s *stream) numeral() int {
	end := bytes.IndexAny(s.data, " \t\r\n()")
	if end < 0 {
		end = len(s.data)
	}
	token := string(s.data[:end])
	s.data = s.data[end:]
	if n, err := strconv.Atoi(token); err == nil {
		return n
	}
	if token == "" || !bytes.ContainsRune([]byte("0123456789+-."), rune(token[0])) {
		s.fail()
	}
	return 0
}

// long reads a string in brackets: in pieces, perhaps after its number, or
// from version 10 on as its number, its length, and a line of raw bytes.
func (s *stream) long() item {
	out := item{isBytes: true}
	id := -1
	s.skipSpace()
	if !bytes.HasPrefix(s.data, []byte("#")) {
		id = s.numeral()
		s.skipSpace()
	}
	if id >= 0 && !bytes.HasPrefix(s.data, []byte("#")) {
		length := s.numeral()
		s.take("\r")
		if !s.take("\n") || length < 0 || length > len(s.data) {
			return s.fail()
		}
		out.bytes, s.data = s.data[:length:length], s.data[length:]
	}
	for s.skipSpace(); s.take(`#"`); s.skipSpace() {
		out.bytes = s.quoted(out.bytes)
	}
	if !s.take(")") {
		return s.fail()
	}
	s.shared[id] = out.bytes
	return out
}

// quoted appends the rest of a byte string literal to dst.
func (s *stream) quoted(dst []byte) []byte {
	const letters, controls = "abtnvfre", "\a\b\t\n\v\f\r\x1b"
	for len(s.data) > 0 {
		b := s.data[0]
		s.data = s.data[1:]
		switch {
		case b == '"':
			return dst
		case b != '\\' || len(s.data) == 0:
		case '0' <= s.data[0] && s.data[0] <= '7':
			b = 0
			for n := 0; n < 3 && len(s.data) > 0 && '0' <= s.data[0] && s.data[0] <= '7'; n++ {
				b, s.data = b<<3|(s.data[0]-'0'), s.data[1:]
			}
		default:
			b, s.data = s.data[0], s.data[1:]
			if i := bytes.IndexByte([]byte(letters), b); i >= 0 {
				b = controls[i]
			}
		}
		dst = append(dst, b)
	}
	s.fail()
	return nil
}

func (s *stream) number() int {
	it := s.next()
	if it.isBytes {
		s.fail()
	}
	return it.number
}

// text reads a length and the string that follows it.
func (s *stream) text() []byte {
	length, it := s.number(), s.next()
	if !it.isBytes {
		it.bytes = s.shared[it.number]
	}
	if len(it.bytes) != length {
		s.fail()
	}
	return it.bytes
}

func (s *stream) skip(items int) {
	for ; items > 0 && !s.broken; items-- {
		s.next()
	}
}

// times calls f as often as the next number says.
func (s *stream) times(f func()) {
	for n := s.number(); n > 0 && !s.broken; n-- {
		f()
	}
}
