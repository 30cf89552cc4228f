package regex

// A bracket is a group or a set of words that is open.
type bracket struct {
	closer   rune
	start    int
	leading  bool // it starts its branch
	anchored bool // one of its own branches began with ^
	edges    *edges
}

func (l *lexer) open(closer rune, length int) token {
	l.brackets = append(l.brackets, bracket{closer: closer, start: l.start, leading: l.atBranchStart()})
	l.bare.grouped = l.bare.grouped || closer == ')'
	return l.token(tokenOpen, length)
}

func (l *lexer) within(closer rune) bool {
	return len(l.brackets) > 0 && l.brackets[len(l.brackets)-1].closer == closer
}

func (l *lexer) close(closer rune, length int) (token, *Error) {
	if !l.within(closer) {
		return l.fail(length, "%s closes no bracket of its kind"+l.escapeAdvice(closer))
	}
	l.brackets = l.brackets[:len(l.brackets)-1]
	return l.token(tokenClose, length), nil
}

// scanGroup reads what starts with a round bracket.
func (l *lexer) scanGroup() (token, *Error) {
	length := l.openerLength(l.span)
	if length > 1 {
		return l.open(')', length), nil
	}
	if l.has('(') && l.openerIsSymbol() {
		return l.symbol('(', 1)
	}
	if !l.hasPrefix(l.span, "(?") || l.has('?') && l.endsBranch(l.start+2) {
		l.doubtOperator("the start of a group")
		return l.open(')', 1), nil
	}
	for _, prefix := range [...]string{"(?=", "(?!", "(?<=", "(?<!"} {
		if l.hasPrefix(l.span, prefix) {
			return l.refuse(len(prefix), "look-around")
		}
	}
	if l.hasPrefix(l.span, "(?P=") {
		return l.refuse(4, "a back-reference")
	}
	return l.fail(2, "%s starts a kind of group that is not part of a regular expression here")
}

// openerLength returns the length of the (, (?:, (?<name> or (?P<name> at the start of at.
func (s *source) openerLength(at span) int {
	if !s.hasPrefix(at, "(?") {
		return 1
	}
	if s.hasPrefix(at, "(?:") {
		return len("(?:")
	}
	for _, prefix := range [...]string{"(?<", "(?P<"} {
		if !s.hasPrefix(at, prefix) {
			continue
		}
		name := at.start + len(prefix)
		if end := s.nameEnd(name, at.end); end > name && s.isAny(span{end, at.end}, ">") {
			return end + 1 - at.start
		}
	}
	return 1
}
