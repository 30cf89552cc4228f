package prose

import (
	"strings"
	"unicode"
)

// An opener is a run of stars or underscores, and its index in the shielder's output.
type opener struct {
	run   string
	index int
}

// emphasis reads a run of stars or underscores. The run is markup only if it is one of a pair around
// whole words, which the stars of a*b* and (a|b)* are not, and only if its character is not a symbol.
func (s *shielder) emphasis() {
	const longest = len("***")
	size := s.run()
	run, before, after := s.rest()[:size], s.before(), s.after(size)
	s.keep(size)
	if size > longest || s.isSymbol(rune(run[0])) {
		return
	}
	canClose := !unicode.IsSpace(before) && (unicode.IsSpace(after) || strings.ContainsRune(`.,;:!?)]"'”’—–-*_|`, after))
	if canClose {
		isClosed := s.closeEmphasis(run)
		if isClosed {
			return
		}
	}
	startsWord := isAlphanumeric(after) || strings.ContainsRune("$`\\", after)
	if unicode.IsSpace(before) && (startsWord || strings.ContainsRune(`(["'“‘*_`, after)) || startsWord && s.mayPrecedeEmphasis(before) {
		s.openers = append(s.openers, opener{run, len(s.out) - 1})
	}
}

// mayPrecedeEmphasis reports whether a character is an opening bracket or quote, a dash, or itself an opener.
func (s *shielder) mayPrecedeEmphasis(c rune) bool {
	followsOpener := len(s.openers) > 0 && s.openers[len(s.openers)-1].index == len(s.out)-2
	return followsOpener || strings.ContainsRune(`(["“‘—–`, c)
}

// closeEmphasis hands a run that was just read to goldmark, with the openers that it closes, if there are any.
func (s *shielder) closeEmphasis(run string) bool {
	opened := ""
	for i := len(s.openers) - 1; i >= 0 && len(opened) < len(run); i-- {
		opened += s.openers[i].run
		if opened != run {
			continue
		}
		for _, o := range s.openers[i:] {
			s.out[o.index] = o.run
		}
		s.out[len(s.out)-1], s.openers = run, s.openers[:i]
		return true
	}
	return false
}
