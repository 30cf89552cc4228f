package regex

import (
	"slices"
	"strings"
)

// maxWrappers bounds the pairs that are dropped, as each costs a pass over the text.
const maxWrappers = 16

// wrappers are the pairs that are dropped from around a whole regexp, unless they are symbols.
var wrappers = [...][2]string{{`"`, `"`}, {`'`, `'`}, {"`", "`"}, {"$", "$"}, {`\(`, `\)`}, {`\[`, `\]`}}

// An unwrapped regexp is what stands inside the quotes and the like around it.
type unwrapped struct {
	span
	slashed     bool // it stood in /…/
	ignoresCase bool // it had the flag i
	doubts      []string
}

// unwrap drops the quotes and the like around a whole regexp.
func (s *source) unwrap(at span) unwrapped {
	u := unwrapped{span: s.trim(at)}
	for range maxWrappers {
		if !s.dropPair(&u) && !s.dropSlashes(&u) && !s.dropCaseFlag(&u) {
			break
		}
	}
	return u
}

// dropPair drops one of the wrappers, and reports whether there was one.
func (s *source) dropPair(u *unwrapped) bool {
	at := s.trim(u.span)
	for _, w := range wrappers {
		n := len(w[0])
		if at.end-at.start < 2*n || !s.hasPrefix(at, w[0]) || !s.hasPrefix(span{at.end - n, at.end}, w[1]) || s.has(s.typed[at.start+n-1]) {
			continue
		}
		inside := span{at.start + n, at.end - n}
		if s.quotesParts(at) || w[0] == "$" && s.startsWithUnion(inside) {
			return false
		}
		u.span = inside
		// Spaces in a string may be symbols, and those in mathematics are not.
		if !s.has(' ') || !s.isAny(at, "\"'`") {
			u.span = s.trim(inside)
		}
		return true
	}
	return false
}

// quotesParts reports whether the quotes at the ends belong to two quotations, as in 'a'|'b'.
func (s *source) quotesParts(at span) bool {
	quote := s.text[at.start]
	if !s.isQuote(quote) {
		return false
	}
	inside := string(s.text[at.start:at.end])
	bare := strings.Trim(inside, string(quote))
	doubled := strings.HasPrefix(inside, strings.Repeat(string(quote), 2)) && s.isAny(s.trim(span{at.start + 2, at.end}), "|∪+")
	return strings.Count(inside, string(quote))%2 == 0 && (strings.ContainsRune(bare, quote) || doubled)
}

// startsWithUnion reports whether at starts with a union that needs an operand before it.
func (s *source) startsWithUnion(at span) bool {
	at = s.trim(at)
	sets, _ := s.command(at)
	return s.isAny(at, "+∪U") && !s.has(s.text[at.start]) && s.alphabet.Len() > 0 || sets == '|'
}

// dropSlashes drops /…/ and its flags, and reports whether they were there.
func (s *source) dropSlashes(u *unwrapped) bool {
	at := s.trim(u.span)
	if !s.isAny(at, "/") {
		return false
	}
	var flags []rune
	last := at.end - 1
	for ; strings.ContainsRune("gimsu", s.text[last]) && !slices.Contains(flags, s.text[last]); last-- {
		flags = append(flags, s.text[last])
	}
	if last == at.start || s.text[last] != '/' {
		return false
	}
	inside := span{at.start + 1, last}
	if s.has('/') && !s.isAnchored(inside) {
		if !s.isSlashLiteral(inside) {
			return false
		}
		u.doubts = append(u.doubts, `the / at each end was read as a mark around the regexp. If you mean the symbol, write \/`)
	}
	u.span, u.slashed = inside, true
	u.ignoresCase = u.ignoresCase || slices.Contains(flags, 'i')
	return true
}

// dropCaseFlag drops (?i) from the start, and reports whether it was there.
func (s *source) dropCaseFlag(u *unwrapped) bool {
	const flag = "(?i)"
	if !s.hasPrefix(u.span, flag) || s.spells(flag) && !s.alphabet.wide {
		return false
	}
	u.start, u.ignoresCase = u.start+len(flag), true
	return true
}

// isSlashLiteral reports whether slashes that could be symbols more likely
// enclose a programmer's regexp, in which every other slash is escaped or in a set.
func (s *source) isSlashLiteral(inside span) bool {
	comment := s.hasPrefix(inside, `\*`) || s.hasPrefix(inside, "[*]") || s.hasPrefix(inside, "*")
	if comment || inside.start == inside.end || s.isAny(inside, repetitionSigns+"|") && !s.isAny(inside, "^") || s.isEscaped(inside.end) {
		return false
	}
	escapesSlash := false
	for at := inside; at.start < at.end; at.start++ {
		switch s.text[at.start] {
		case '/':
			return false
		case '\\':
			at.start++
			escapesSlash = escapesSlash || s.isAny(at, "/")
		case '[':
			at.start = max(at.start, s.setEnd(at))
		}
	}
	return s.alphabet.wide || escapesSlash
}
