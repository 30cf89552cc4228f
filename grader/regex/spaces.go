package regex

import "strings"

// spacing is what a lexer knows of spaces, where the alphabet has the space.
type spacing struct {
	literal   bool // the text is a programmer's, in which every space is a symbol
	skipped   bool // a space that could be the symbol stands before the next token
	symbolRun int  // the end of a run of spaces that are all symbols
}

const (
	skippedSpaceDoubt = "a space was ignored, although the alphabet has it. If you mean the symbol, write [ ]"
	symbolSpaceDoubt  = "a space was read as a symbol, because the alphabet has it. If you do not mean the symbol, leave the space out"
)

// scanSpace reads white space, which only separates unless it must be the symbol.
func (l *lexer) scanSpace(r rune) (token, *Error) {
	if !l.has(' ') || r != ' ' && r != '\n' && r != '\r' {
		return l.token(tokenSkip, 1), nil
	}
	if l.start < l.spacing.symbolRun {
		return l.symbol(' ', 1)
	}
	run, breaksLine := l.spaceRun()
	length := run.end - run.start
	switch {
	case breaksLine, l.endsCommand():
		return l.token(tokenSkip, length), nil // it indents a line, or ends a command
	case l.spacing.literal, l.fillsBranch(run):
		if l.looksLikePadding(run) {
			l.doubt(symbolSpaceDoubt)
		}
		l.spacing.symbolRun = run.end
		return l.symbol(' ', 1)
	case !l.isRepeated(span{run.end, l.end}):
		l.spacing.skipped = true
		return l.token(tokenSkip, length), nil
	case length > 1:
		l.spacing.skipped = true
		return l.token(tokenSkip, length-1), nil
	}
	if l.afterOperand() && l.isAny(span{run.end + 1, l.end}, " ") {
		l.doubt(symbolSpaceDoubt)
	}
	return l.symbol(' ', 1)
}

// spaceRun returns the spaces that come next, with any line break and its indentation.
func (l *lexer) spaceRun() (run span, breaksLine bool) {
	run = span{l.start, l.start}
	for ; run.end < l.end; run.end++ {
		r := l.text[run.end]
		breaksLine = breaksLine || r == '\n' || r == '\r'
		if r != ' ' && (!breaksLine || !isSpace(r)) {
			break
		}
	}
	return run, breaksLine
}

// endsCommand reports whether a command such as \Sigma stands directly before the next character.
func (l *lexer) endsCommand() bool {
	i := l.start - 1
	for i > 0 && l.start-i < maxCommand && isASCIILetter(l.text[i]) {
		i--
	}
	if i < 0 {
		return false
	}
	sets, length := l.command(span{i, l.end})
	return length > 0 && i+length == l.start && sets != setsFont
}

// fillsBranch reports whether a run of spaces is all that a group or a branch has.
func (l *lexer) fillsBranch(run span) bool {
	rest := span{run.end, l.end}
	if !l.atBranchStart() || l.afterUnsettled() || l.previous.kind != tokenEnd && l.previous.end != run.start {
		return false
	}
	return rest.start == rest.end || l.isAny(rest, "|∪)") || l.within('}') && l.isAny(rest, ",}") ||
		l.notation.Plus == PlusUnion && !l.has('+') && l.isAny(rest, "+")
}

// looksLikePadding reports whether a run of spaces may only set off a union, an anchor or a name.
func (l *lexer) looksLikePadding(run span) bool {
	rest := span{run.end, l.end}
	padded := func(i int) bool { return i >= 0 && i < len(l.text) && l.text[i] == ' ' }
	switch {
	case l.previous.kind == tokenUnion && padded(l.previous.start-1), l.isAny(rest, "|∪") && padded(run.end+1):
		return true
	case !l.spacing.literal:
		return false
	}
	return l.previous.named || l.anchored && l.previous.kind == tokenEnd && l.isAny(span{l.end - 2, l.end}, " ")
}

// isRepeated reports whether a repetition starts at, which then applies to the space before it.
func (l *lexer) isRepeated(at span) bool {
	switch {
	case l.isAny(at, "{"):
		inside, _ := l.enclosed(at.start, '}')
		_, _, bounds := parseBounds(inside)
		set := l.spells(strings.ReplaceAll(inside, ",", "")) && (strings.Contains(inside, ",") || l.sawSet || !l.afterOperand())
		return bounds && (!set || l.notation.Braces == BracesCount)
	case l.hasPrefix(at, `\*`):
		return !l.has('*')
	case !l.isAny(at, repetitionSigns):
		return false
	case l.isAny(at, "^"):
		return l.afterOperand() || l.isAny(span{at.start + 1, at.end}, "*+{")
	case l.has(l.text[at.start]) && !l.afterOperand() && l.isAny(span{at.start + 1, at.end}, " "):
		return false // the sign is a symbol, with padding
	}
	return !l.isAny(at, "+") || l.plusRepeats(at.start)
}

// doubtSkippedSpace judges the space between the previous token and t.
func (l *lexer) doubtSkippedSpace(t token) {
	l.spacing.skipped = false
	separated := func(t token) bool { return t.kind == tokenUnion || t.kind == tokenConcat || t.named }
	if !separated(l.previous) && !separated(t) && !l.escapes(' ') {
		l.doubt(skippedSpaceDoubt)
	}
}
