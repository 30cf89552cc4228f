package prose

import (
	"strings"

	"rexgrade/grader/internal/lazy"
)

// A link is the place of [label](address "title") in the source.
type link struct {
	labelEnd, end int
}

var (
	linkStart = lazy.Regexp(`^(!?\[)([^\[\]\n]{0,300})\]\(((?:[^\s()]|\([^\s()]*\)){1,1000})(?: +"[^"\n]*")?\)`)
	bracketed = lazy.Regexp(`^<([^\s<>]+)>`)
	absolute  = lazy.Regexp(`(?i)^(?:https?://[^/\\]|mailto:.)`)
	// relative is narrow, since [a-z](0|1) and [ab](ab) are regexps: it has a fragment, a folder or an extension.
	relative = lazy.Regexp(`^(?:#[\w-]{2,}|(?:\.{0,2}/[\w.][\w./%~-]*|\w[\w./%~-]*(?:\.[A-Za-z]\w{1,4}|/)|\w[\w-]+/\w[\w./%~-]+)(?:[?#][\w=&%.-]+)?)$`)
)

// openLink reads the start of a link or an image. One with any other sort of address stays as it was typed.
func (s *shielder) openLink() {
	match := linkStart().FindStringSubmatch(s.rest())
	if match == nil || s.link.end > 0 || !absolute().MatchString(match[3]) && !relative().MatchString(match[3]) {
		s.keep(1)
		return
	}
	if match[2] == "" {
		s.keep(len(match[0]))
		return
	}
	s.link = link{labelEnd: s.at + len(match[1]) + len(match[2]), end: s.at + len(match[0])}
	s.pass(len(match[1]))
}

// closeLink reads from the end of a label to the end of its link. The address goes to goldmark as a token.
func (s *shielder) closeLink() {
	l := s.link
	s.link = link{}
	s.pass(len("]("))
	size := l.end - len(")") - s.at
	s.keep(size)
	s.pass(len(")"))
}

// autolink reads an address in angle brackets. Any other angle bracket is text.
func (s *shielder) autolink() {
	match := bracketed().FindStringSubmatch(s.rest())
	if match == nil || s.link.end > 0 || !absolute().MatchString(match[1]) {
		s.keep(1)
		return
	}
	s.replace(len(match[0]), &node{op: opLink, text: match[1], parts: []*node{{op: opText, text: match[1]}}})
}

// addressOf returns the address in what stands between a link's parentheses, and whether it may be followed.
func addressOf(destination string) (string, bool) {
	address, _, _ := strings.Cut(destination, " ")
	return address, absolute().MatchString(address) || relative().MatchString(address)
}
