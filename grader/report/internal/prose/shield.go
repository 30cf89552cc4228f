package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// firstToken starts a plane for private use, which has more characters than a description has bytes.
const firstToken = 0xF0000

// A shielded text has a token, which goldmark takes for a letter, in the place of each piece that it must not read.
type shielded struct {
	text   string
	pieces []piece
}

// A piece is some source, and what it means outside a block of code.
type piece struct {
	source  string
	meaning *node
}

// restored returns some of the text with its source in the place of each token.
func (s shielded) restored(part string) string {
	var out strings.Builder
	for _, c := range part {
		if c >= firstToken {
			out.WriteString(s.pieces[c-firstToken].source)
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}

// A shielder goes once through a source.
type shielder struct {
	source   string
	at       int
	isSymbol func(rune) bool
	// hasSeveralBullets is true if more than one line starts like an item of a list.
	hasSeveralBullets bool
	// out has the shielded text so far, in parts that can be changed when an emphasis turns out to be closed.
	out    []string
	pieces []piece
	// openers are the runs of stars and underscores that wait for their closers.
	openers []opener
	// link is the one whose label is being read, if its end is not zero.
	link link
}

func shield(source string, isSymbol func(rune) bool) shielded {
	s := shielder{source: source, isSymbol: isSymbol, hasSeveralBullets: len(bulletedLine().FindAllString(source, 2)) > 1}
	for s.at < len(source) {
		if s.at == 0 || source[s.at-1] == '\n' {
			s.lineStart()
		}
		if s.at < len(source) {
			s.inline()
		}
	}
	return shielded{strings.Join(s.out, ""), s.pieces}
}

func (s *shielder) rest() string { return s.source[s.at:] }

// before returns the character before the place that is being read, or a space at the start.
func (s *shielder) before() rune {
	if s.at == 0 {
		return ' '
	}
	c, _ := utf8.DecodeLastRuneInString(s.source[:s.at])
	return c
}

// after returns the character that is some bytes ahead, or a space at the end.
func (s *shielder) after(size int) rune {
	if s.at+size >= len(s.source) {
		return ' '
	}
	c, _ := utf8.DecodeRuneInString(s.source[s.at+size:])
	return c
}

// paragraph returns the source from here up to the next blank line or fence, or to the end of a link's label.
func (s *shielder) paragraph() string {
	if s.link.end > 0 {
		return s.source[s.at:s.link.labelEnd]
	}
	size := 0
	for line := range strings.Lines(s.rest()) {
		bare := strings.TrimSpace(line)
		if size > 0 && (bare == "" || strings.HasPrefix(bare, "```")) {
			break
		}
		size += len(line)
	}
	return s.rest()[:size]
}

// pass leaves some bytes for goldmark to read.
func (s *shielder) pass(size int) {
	s.out = append(s.out, s.rest()[:size])
	s.at += size
}

// replace puts a token with a meaning in the place of some bytes.
func (s *shielder) replace(size int, meaning *node) {
	s.out = append(s.out, string(rune(firstToken+len(s.pieces))))
	s.pieces = append(s.pieces, piece{s.rest()[:size], meaning})
	s.at += size
}

// keep makes some bytes plain text.
func (s *shielder) keep(size int) { s.replace(size, &node{op: opText, text: s.rest()[:size]}) }

// run returns how often the character that is being read is repeated.
func (s *shielder) run() int {
	return len(s.rest()) - len(strings.TrimLeft(s.rest(), s.rest()[:1]))
}

func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// inline reads one character, or a piece that starts with it.
func (s *shielder) inline() {
	c, size := utf8.DecodeRuneInString(s.rest())
	switch {
	case s.link.end > 0 && s.at >= s.link.labelEnd:
		s.closeLink()
	case c == '`':
		s.codeSpan()
	case c == '$' || c == '\\':
		s.formula()
	case c == '*' || c == '_':
		s.emphasis()
	case c == '[' || c == '!':
		s.openLink()
	case c == '<':
		s.autolink()
	case c == ']' || c == '#' || c == '>' || c == '~' || c >= firstToken:
		s.keep(size)
	default:
		s.pass(size)
	}
}

// codeSpan reads from a run of backticks to the next run that is as long.
func (s *shielder) codeSpan() {
	size, paragraph := s.run(), s.paragraph()
	for at := size; at < len(paragraph); at++ {
		length := len(paragraph[at:]) - len(strings.TrimLeft(paragraph[at:], "`"))
		if length != size {
			at += length
			continue
		}
		code := strings.ReplaceAll(paragraph[size:at], "\n", " ")
		if strings.HasSuffix(code, " ") && strings.Contains(code, "'") && code[0] != ' ' {
			break // These are the quotes of `a' and `b'.
		}
		if code[0] == ' ' && code[len(code)-1] == ' ' && strings.TrimSpace(code) != "" {
			code = code[1 : len(code)-1]
		}
		s.replace(at+size, &node{op: opCode, text: code})
		return
	}
	s.keep(size)
}
