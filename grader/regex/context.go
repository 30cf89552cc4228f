package regex

// This file answers the lexer's questions about what stands around the next token.

func (l *lexer) afterOperand() bool {
	kind := l.previous.kind
	return kind == tokenOperand || kind == tokenRepeat || kind == tokenClose
}

// afterPlus reports whether the previous token is the operator +.
func (l *lexer) afterPlus() bool {
	return (l.previous.kind == tokenUnion || l.previous.kind == tokenRepeat) && l.text[l.previous.start] == '+'
}

// afterUnsettled reports whether the previous token is a + or . that the notation leaves open.
// Such an operator's lack of an operand is what rules its reading out.
func (l *lexer) afterUnsettled() bool {
	afterDot := l.previous.kind == tokenConcat && l.text[l.previous.start] == '.'
	return l.afterPlus() && l.notation.Plus == "" || afterDot && l.notation.Dot == ""
}

func (l *lexer) atBranchStart() bool { return !l.afterOperand() && l.previous.kind != tokenConcat }

// skipLayout returns what is left from i on, less the spaces and LaTeX's layout at its start.
func (l *lexer) skipLayout(i int) span {
	for i < l.end {
		sets, length := l.command(span{i, l.end})
		switch {
		case isSpace(l.text[i]) || l.endsFont(i):
			i++
		case sets == setsNothing:
			i += length
		default:
			return span{i, l.end}
		}
	}
	return span{l.end, l.end}
}

// endsBranch reports whether a union, a closing bracket or the end comes next from i on.
func (l *lexer) endsBranch(i int) bool {
	rest := l.skipLayout(i)
	sets, _ := l.command(rest)
	switch {
	case rest.start == rest.end, l.isAny(rest, "|∪)"), sets == '|':
		return true
	case l.isAny(rest, "+"):
		return !l.plusRepeats(rest.start)
	case l.isAny(rest, "]"):
		return l.within(']')
	case l.isAny(rest, ",}"), l.hasPrefix(rest, `\}`), sets == '}':
		return l.within('}')
	case l.isAny(rest, "U"):
		return !l.has('U')
	case l.hasPrefix(rest, `\|`):
		return !l.has('|')
	}
	word := l.unionWord(rest)
	return word != "" && !l.spells(word)
}

// isWholeBranch reports whether the next characters are all that their branch has.
func (l *lexer) isWholeBranch(length int) bool {
	return l.atBranchStart() && l.endsBranch(l.start+length)
}
