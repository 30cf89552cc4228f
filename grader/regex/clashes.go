package regex

import "strings"

// This file decides about operators and brackets that are also symbols of the
// alphabet. One is the symbol where it cannot be the operator. Elsewhere it is
// the operator, with a doubt unless the writer knows to escape the symbol.

// bareBrackets is what a lexer knows of the brackets that cannot form a group.
type bareBrackets struct {
	lastRound, lastSquare int  // the last ) and ], if the alphabet has ( and [
	grouped               bool // a ( has opened a group
	repeated              bool // a ( was a symbol because it was repeated
}

func (s *source) findLastClosers(at span) bareBrackets {
	var bare bareBrackets
	if !s.has('(') && !s.has('[') {
		return bare
	}
	for i := at.start; i < at.end; i++ {
		switch s.text[i] {
		case '\\':
			i++
		case ')':
			bare.lastRound = i
		case ']':
			bare.lastSquare = i
		}
	}
	return bare
}

// doubtOperator records that the next character is read with a meaning, if it may be meant as the symbol.
func (l *lexer) doubtOperator(meaning string) {
	r := l.typed[l.start]
	if l.has(r) && !l.alphabet.wide && !l.notation.inferred && !l.escapes(r) {
		l.doubt(string(r) + " is in the alphabet, but it was read as " + meaning + ". If you mean the symbol, write " + Quote(r))
	}
}

// doubtSymbol records that the next character is read as the symbol because of what it lacks.
func (l *lexer) doubtSymbol(lack string) {
	r := l.text[l.start]
	l.doubt("a " + string(r) + " has " + lack + ", so it was read as the symbol " + string(r))
}

// escapeAdvice returns a sentence to end an error about an operator that is also a symbol, or "".
func (s *source) escapeAdvice(r rune) string {
	if !s.has(r) || !strings.ContainsRune(operators+"]}", r) {
		return ""
	}
	return ". Here it is an operator: the symbol is " + Quote(r)
}

// signIsSymbol reports whether the next *, + or ? lacks an operand that the operator needs.
func (l *lexer) signIsSymbol(r rune) bool {
	lacksBefore := !l.afterOperand() && !l.afterUnsettled()
	lacksAfter := false
	if r == '+' && l.notation.Plus == PlusUnion {
		rest := l.skipLayout(l.start + 1)
		lacksAfter = rest.start == rest.end || l.isAny(rest, "|∪)")
	}
	if !lacksBefore && !lacksAfter {
		return false
	}
	if (l.alphabet.wide || l.escapes(r)) && !l.isWholeBranch(1) {
		l.doubtSymbol("nothing to work on")
	}
	return true
}

// openerIsSymbol reports whether the next ( cannot open a group. Over a wide
// alphabet that is more likely a slip.
func (l *lexer) openerIsSymbol() bool {
	after := span{l.start + 1, l.end}
	switch {
	case l.alphabet.wide:
		return false
	case l.isRepetition(after):
		l.bare.repeated = true
		return true
	case l.bare.lastRound <= l.start:
		l.doubtSymbol("no ) after it")
		return true
	}
	return false
}

// isRepetition reports whether at starts with a repetition that can be nothing else after a (.
func (l *lexer) isRepetition(at span) bool {
	next := span{at.start + 1, at.end}
	switch {
	case l.isAny(at, "^"):
		return !l.has('^') && l.isAny(next, "*+{")
	case l.isAny(at, "?") && l.isAny(next, "=!<P"):
		return false
	}
	return l.isAny(at, repetitionSigns) && !l.has(l.text[at.start])
}

// closerIsSymbol reports whether the next ) has no group that it could close.
func (l *lexer) closerIsSymbol() bool {
	if l.alphabet.wide || l.bare.grouped {
		return false
	}
	if !l.bare.repeated {
		l.doubtSymbol("no ( before it")
	}
	return true
}

// squareBracketIsSymbol reports whether the next [ is never closed, or belongs
// to a writer who has shown with [] that square brackets are symbols.
func (l *lexer) squareBracketIsSymbol() bool {
	switch {
	case l.alphabet.wide:
		return false
	case l.bare.lastSquare <= l.start:
		l.doubtSymbol("no ] after it")
		return true
	case !l.has(']') || !l.survey().hasEmptySet || l.escapes('['):
		return false
	}
	end := l.setEnd(l.span)
	if end == 0 {
		return true
	}
	inside := string(l.text[l.start+1 : end])
	if !l.spells(inside) {
		return false // it has a range, a class or a ^
	}
	if inside != "" && !strings.Contains(inside, "[") {
		l.doubt(l.spelling(span{l.start, end + 1}) + " was read with [ and ] as symbols. If you mean a choice, write it with |")
	}
	return true
}
