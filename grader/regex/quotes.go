package regex

// maxQuoted bounds the look ahead for a closing quote. It is far longer than any keyword.
const maxQuoted = 100

// isQuote reports whether r can quote symbols.
func (s *source) isQuote(r rune) bool { return (r == '"' || r == '\'') && !s.has(r) }

// quoted returns the characters between the quotes at the start of at, and the
// length with both quotes. That is 0 if there are none.
func (s *source) quoted(at span) (symbols []rune, length int) {
	if at.start >= at.end || !s.isQuote(s.text[at.start]) {
		return nil, 0
	}
	quote := s.text[at.start]
	for i, end := at.start+1, min(at.end, at.start+maxQuoted); i < end; i++ {
		switch r := s.text[i]; {
		case r == quote:
			return symbols, i + 1 - at.start
		case r == '\\' && i+1 < end && s.text[i+1] != quote:
			i++
			symbols = append(symbols, unescape(s.text[i]))
		default:
			symbols = append(symbols, r)
		}
	}
	return nil, 0
}

// scanQuoted reads symbols between quotes, such as '+' or "if", as one operand.
func (l *lexer) scanQuoted() (token, *Error) {
	symbols, length := l.quoted(l.span)
	switch {
	case length == 0:
		return l.symbol(l.text[l.start], 1)
	case len(symbols) == 0, string(symbols) == "ε" && !l.has('ε'):
		return l.operand(Empty(), length), nil
	}
	parts := make([]*Regexp, len(symbols))
	for i, r := range symbols {
		if !l.has(r) {
			return l.fail(length, "%s is in quotes, so it is read as symbols, and "+string(r)+" is not in the alphabet "+l.alphabet.String())
		}
		parts[i] = leaf(OpSingleton, r)
		parts[i].setSpan(span{l.start + 1 + i, l.start + 2 + i})
	}
	if len(parts) == 1 {
		return l.operand(parts[0], length), nil
	}
	return l.operand(node(OpConcat, parts...), length), nil
}
