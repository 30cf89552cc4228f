package regex

// The edges of a group say whether it always stands at the start and at the
// end of the word. An anchor that is sure to hold there adds nothing.
type edges struct{ first, last bool }

// edgesAt returns the edges of the open bracket at a depth. Depth 0 is the whole regexp.
func (l *lexer) edgesAt(depth int) edges {
	if depth == 0 {
		return edges{true, true}
	}
	b := &l.brackets[depth-1]
	if b.edges != nil {
		return *b.edges
	}
	b.edges = &edges{}
	pair, closed := l.survey().pairs[b.start]
	if b.closer != ')' || !closed || pair.end >= l.end {
		return edges{}
	}
	rest := l.skipLayout(pair.end + 1)
	if l.isAny(rest, "?") {
		rest = l.skipLayout(rest.start + 1)
	}
	if l.isAny(rest, repetitionSigns+"{") {
		return edges{}
	}
	if l.isAny(rest, "$") && (l.anchored || !l.has('$')) {
		rest = l.skipLayout(rest.start + 1)
	}
	outer := l.edgesAt(depth - 1)
	*b.edges = edges{outer.first && b.leading, outer.last && (rest.start == rest.end || l.isAny(rest, "|)"))}
	return *b.edges
}

// atWordStart reports whether no symbol of a word can come before the next token.
func (l *lexer) atWordStart() bool { return l.atBranchStart() && l.edgesAt(len(l.brackets)).first }

// atWordEnd reports whether no symbol of a word can come from i on.
func (l *lexer) atWordEnd(i int) bool {
	rest := l.skipLayout(i)
	ends := rest.start == rest.end || l.isAny(rest, "|") || l.isAny(rest, ")") && l.within(')')
	return ends && l.edgesAt(len(l.brackets)).last
}

func (l *lexer) startAnchor(length int) token {
	l.anchored = true
	if len(l.brackets) > 0 {
		l.brackets[len(l.brackets)-1].anchored = true
	}
	return l.token(tokenSkip, length)
}

// endAnchor reads an anchor at the end of a word. With nothing before it, that word is empty.
func (l *lexer) endAnchor(length int) token {
	if l.atBranchStart() && !l.afterPlus() {
		return l.operand(Empty(), length)
	}
	return l.token(tokenSkip, length)
}

// scanDollar reads $, which is a symbol, an anchor or the empty word.
func (l *lexer) scanDollar() (token, *Error) {
	if l.has('$') {
		return l.scanDollarSymbol()
	}
	atEnd, outermost := l.atWordEnd(l.start+1), len(l.brackets) == 0
	openPlus := l.afterPlus() && l.notation.Plus == ""
	switch {
	case atEnd && l.anchored:
		return l.endAnchor(1), nil
	case atEnd && openPlus && outermost:
		l.doubt("the $ at the end was read as an anchor, and the + before it as one or more. If you mean union with the empty word, write |ε")
		return l.endAnchor(1), nil
	case l.isWholeBranch(1), l.isConcatenated():
		return l.operand(Empty(), 1), nil
	case atEnd && !openPlus:
		return l.endAnchor(1), nil
	}
	return l.suggestEmpty(1)
}

// isConcatenated reports whether the sign · stands before or after the next character.
func (l *lexer) isConcatenated() bool {
	return l.previous.kind == tokenConcat && !l.afterUnsettled() || !l.afterOperand() && l.isAny(l.skipLayout(l.start+1), "·")
}

// scanDollarSymbol reads $ where the alphabet has it. It is an anchor only if it answers a ^.
func (l *lexer) scanDollarSymbol() (token, *Error) {
	anchored := l.anchored
	if len(l.brackets) > 0 {
		anchored = l.brackets[len(l.brackets)-1].anchored
	}
	switch {
	case anchored && l.atWordEnd(l.start+1):
		if !l.alphabet.wide && !l.escapes('$') {
			l.doubt("the last $ was read as an anchor, not as the symbol $")
		}
		return l.endAnchor(1), nil
	case l.alphabet.wide && l.afterOperand() && l.atWordEnd(l.start+1):
		l.doubt("the $ at the end was read as the symbol $. If you mean an anchor, leave it out")
	}
	return l.symbol('$', 1)
}

// isAnchored reports whether the characters start and end with an anchor, perhaps inside groups.
func (s *source) isAnchored(at span) bool {
	for s.isAny(at, "(") {
		at.start += s.openerLength(at)
	}
	for at.start < at.end && s.text[at.end-1] == ')' {
		at.end--
	}
	if at.end-at.start < 2 || !s.hasPrefix(at, "^") && !s.hasPrefix(at, `\A`) {
		return false
	}
	last := span{at.end - 1, at.end}
	if s.isEscaped(last.start) {
		return s.isAny(last, "Zz")
	}
	return s.isAny(last, "$")
}
