package prose

import (
	"strings"
	"unicode"

	"rexgrade/grader/internal/lazy"
)

var (
	fenceLine    = lazy.Regexp("^ *(```+|~~~+)[ \\w+-]*\n")
	blockMarker  = lazy.Regexp(`^ *(?:([-+*]|\d{1,3}[.)]|#{1,6}|>) +[^ \n]|(>) *\n)`)
	bareMarker   = lazy.Regexp(`^ *(?:[-+]|\d+[.)])(?: |\n|$)`)
	bulletedLine = lazy.Regexp(`(?m)^[ >]*[-+*] +\S`)
)

// lineStart reads a fenced block of code, or the markers of the blocks that a line starts.
func (s *shielder) lineStart() {
	line, _, _ := strings.Cut(s.rest(), "\n")
	if strings.Trim(line, " >") == "" {
		s.openers = nil
	}
	if fence := fenceLine().FindStringSubmatch(s.rest()); fence != nil {
		s.fencedBlock(fence[1], len(fence[0]))
		return
	}
	for {
		match := blockMarker().FindStringSubmatchIndex(s.rest())
		if match == nil {
			break
		}
		start, end := max(match[2], match[4]), max(match[3], match[5])
		marker := s.rest()[start:end]
		if !s.isMarker(marker, strings.TrimLeft(s.rest()[end:], " ")) {
			break
		}
		s.openers = nil
		s.pass(end)
		if marker[0] == '#' {
			return
		}
	}
	if bareMarker().MatchString(s.rest()) {
		s.pass(len(s.rest()) - len(strings.TrimLeft(s.rest(), " ")))
		s.keep(1)
	}
}

// isMarker tells the marker of a block from the start of lines such as "# of a's", "> 3" and "+ is a symbol".
func (s *shielder) isMarker(marker, following string) bool {
	switch marker {
	case "#":
		return !strings.HasPrefix(following, "of ") && !s.isSymbol('#')
	case ">":
		return !unicode.IsDigit(rune(following[0])) && !s.isSymbol('>')
	case "-", "+", "*":
		return marker == "-" && !s.isSymbol('-') || s.hasSeveralBullets
	}
	return true
}

// fencedBlock shields each line of code as a whole, and passes the fences.
func (s *shielder) fencedBlock(fence string, firstLine int) {
	s.openers = nil
	s.pass(firstLine)
	for line := range strings.Lines(s.rest()) {
		code := strings.TrimSpace(line)
		indent := strings.Index(line, code)
		if strings.HasPrefix(code, fence) && strings.Trim(code, fence[:1]) == "" {
			s.pass(indent + len(code))
			return
		}
		s.pass(indent)
		if code != "" {
			s.keep(len(code))
		}
		s.pass(len(line) - indent - len(code))
	}
}
