package regex

import "strings"

// scanBraces reads ∅, a count, a set of symbols or the symbol {, or opens a set of words.
func (l *lexer) scanBraces() (token, *Error) {
	if l.has('{') && l.braceIsSymbol() {
		return l.symbol('{', 1)
	}
	inside, length := l.enclosed(l.start, '}')
	if length > 0 && inside == "" {
		return l.operand(Null(), length), nil
	}
	var symbols []rune
	for item := range strings.SplitSeq(inside, ",") {
		if runes := []rune(item); len(runes) == 1 && l.has(runes[0]) {
			symbols = append(symbols, runes[0])
		} else {
			symbols = nil
			break
		}
	}
	if least, most, ok := parseBounds(inside); ok && l.isCount(inside, len(symbols), length) {
		return l.count(least, most, length)
	}
	l.sawSet = true
	if symbols != nil {
		return l.set(l.where(func(r rune) bool { return strings.ContainsRune(string(symbols), r) }), length)
	}
	if l.notation.Basic && strings.Contains(inside, ",") {
		return l.fail(length, "%s is a set"+onlyBasic)
	}
	return l.open('}', 1), nil
}

// isCount decides what braces around one or two numbers are. They hold that
// many symbols, or 0 if they are not a set of symbols.
func (l *lexer) isCount(inside string, symbols, length int) bool {
	words, padded := true, false
	for item := range strings.SplitSeq(inside, ",") {
		_, ok := l.notation.Alphabet.Encode(item)
		words = words && ok && item != ""
		padded = padded || len(item) > 1 && item[0] == '0'
	}
	least, most, _ := parseBounds(inside)
	at := span{l.start, l.start + length}
	switch {
	case !words:
		return true
	case padded, most != Unbounded && least > most:
		return false
	case !l.afterOperand():
		// Only a set can stand here, so a writer who does this does not count in braces.
		return symbols == 2 && l.notation.Braces == "" && l.choose(choiceBraces, at)
	case symbols == 2:
		return l.choose(choiceBraces, at)
	case l.sawSet:
		return l.choose(choiceLoneBraces, at)
	}
	return true
}

// enclosed returns the text, less white space, between the bracket at i and
// the next closer, and the length with both brackets. That is 0 if there is none.
func (l *lexer) enclosed(i int, closer rune) (string, int) {
	var inside strings.Builder
	for j := i + 1; j < min(l.end, i+maxSetText) && l.text[j] != l.text[i]; j++ {
		if l.text[j] == closer {
			return inside.String(), j + 1 - i
		}
		if !isSpace(l.text[j]) {
			inside.WriteRune(l.text[j])
		}
	}
	return "", 0
}

// braceIsSymbol decides what a { is where the alphabet has it. It is the
// symbol unless it clearly starts a count, a set or a group.
func (l *lexer) braceIsSymbol() bool {
	pair, closed := l.survey().pairs[l.start]
	if !closed || pair.end >= l.end {
		return true
	}
	if !l.has('}') || l.within('}') {
		return false
	}
	inside := span{l.start + 1, pair.end}
	escapes := l.escapes('{')
	doubt := func(plausible bool, meaning string) {
		if plausible {
			l.doubt(l.spelling(span{l.start, pair.end + 1}) + " was read as " + meaning + `. If you mean the symbols { and }, write \{ and \}`)
		}
	}
	content := ""
	if !pair.nested {
		content, _ = l.enclosed(l.start, '}')
	}
	_, _, bounds := parseBounds(content)
	switch {
	case inside.start == inside.end:
		null := escapes || l.has('∅')
		doubt(null, "the empty language")
		return !null
	case bounds && l.afterOperand():
		doubt(!escapes && !l.alphabet.wide && l.spells(content), "a count or a set")
	case escapes, l.isName(inside):
	case pair.commas && (!l.has(',') || !pair.nested && !strings.ContainsAny(content, operators)):
		doubt(l.has(','), "a set")
	case l.sawSet && !pair.nested && l.spells(content) && !strings.ContainsAny(content, operators):
		doubt(true, "a set")
	case l.isGroup(inside, pair):
		doubt(true, "a group")
	default:
		return true
	}
	return false
}

// isGroup reports whether braces hold a union or are repeated. As symbols,
// they would then not come in pairs.
func (l *lexer) isGroup(inside span, pair pair) bool {
	if pair.nested || pair.crossed || l.isAny(inside, "|∪*+?^") || l.isAny(span{inside.end - 1, inside.end}, "|∪") {
		return false
	}
	return pair.bars || l.isAny(span{pair.end + 1, l.end}, repetitionSigns)
}

// scanEscapedBrace reads \{ or \lbrace where { is not a symbol.
func (l *lexer) scanEscapedBrace(length int) (token, *Error) {
	end := l.start + length
	for end < l.end && (isDigit(l.text[end]) || l.text[end] == ',' || l.text[end] == ' ') {
		end++
	}
	for _, closer := range [...]string{`\}`, `\rbrace`} {
		if !l.hasPrefix(span{end, l.end}, closer) {
			continue
		}
		inside := strings.ReplaceAll(string(l.text[l.start+length:end]), " ", "")
		whole := end + len(closer) - l.start
		if inside == "" && (end == l.start+length || !l.has(' ')) {
			return l.operand(Null(), whole), nil
		}
		set := l.spells(strings.ReplaceAll(inside, ",", "")) && !strings.HasPrefix(inside, ",") && !strings.HasSuffix(inside, ",")
		if least, most, ok := parseBounds(inside); ok && !set && l.afterOperand() {
			return l.count(least, most, whole)
		}
	}
	if l.notation.Basic {
		return l.fail(length, "%s starts a set"+onlyBasic)
	}
	return l.open('}', length), nil
}
