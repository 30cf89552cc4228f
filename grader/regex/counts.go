package regex

import (
	"slices"
	"strings"
)

// parseBounds reads "3", "2,5", "2," or ",5". A number stops growing past maxCount.
func parseBounds(text string) (least, most int, ok bool) {
	number := func(digits string, blank int) int {
		if digits == "" {
			return blank
		}
		n := 0
		for _, r := range digits {
			ok = ok && isDigit(r)
			n = min(n*10+int(r-'0'), maxCount+1)
		}
		return n
	}
	ok = text != "" && text != ","
	low, high, pair := strings.Cut(text, ",")
	least = number(low, 0)
	most = least
	if pair {
		most = number(high, Unbounded)
	}
	return least, most, ok
}

func (l *lexer) count(least, most, length int) (token, *Error) {
	t := l.repetition(least, most, length)
	if max(least, most) > maxCount {
		return t, limitError(t.start, t.end, "the count "+l.spelling(t.span), "1,000")
	}
	if most != Unbounded && least > most {
		return l.fail(length, "the count %s runs backwards")
	}
	return t, nil
}

// scanCaret reads an anchor, or a star, plus or count that is raised with ^.
func (l *lexer) scanCaret() (token, *Error) {
	if !l.afterOperand() && len(l.brackets) > 0 && l.has('^') && l.endsBranch(l.start+1) {
		return l.symbol('^', 1)
	}
	if l.atWordStart() {
		l.doubtOperator("an anchor")
		return l.startAnchor(1), nil
	}
	i := l.trim(span{l.start + 1, l.end}).start
	if i == l.end {
		return l.fail(1, "%s has nothing after it")
	}
	raised, length := string(l.text[i]), 1
	switch r := l.text[i]; {
	case r == '{':
		raised, length = l.enclosed(i, '}')
	case r == '(':
		raised, length = l.enclosed(i, ')')
	case l.hasPrefix(span{i, l.end}, `\*`):
		raised, length = "*", 2
	case r == '\\':
		_, length = l.command(span{i, l.end})
		raised = string(l.text[i : i+length])
	case isDigit(r):
		for i+length < l.end && isDigit(l.text[i+length]) {
			length++
		}
		_, symbols := l.notation.Alphabet.Encode(string(l.text[i+1 : i+length]))
		// No count is that large, so the digits after the first are symbols.
		tooLarge := length > 4 || length == 4 && string(l.text[i:i+4]) != "1000"
		if length > 1 && symbols && (tooLarge || l.choose(choicePower, span{l.start, i + length})) {
			length = 1
		}
		raised = string(l.text[i : i+length])
	}
	length += i - l.start
	switch raised {
	case "*", `\ast`, `\star`:
		return l.repetition(0, Unbounded, length), nil
	case "+":
		return l.repetition(1, Unbounded, length), nil
	case "?":
		return l.repetition(0, 1, length), nil
	case "c", "C", `\complement`:
		return l.refuse(length, "complement")
	}
	if least, most, ok := parseBounds(raised); ok {
		return l.count(least, most, length)
	}
	return l.fail(length, "%s raises something that is not *, + or a number")
}

func (l *lexer) scanSuperscript() (token, *Error) {
	digits := []rune(superscripts)
	n, length := 0, 0
	for ; l.start+length < l.end; length++ {
		digit := slices.Index(digits, l.text[l.start+length])
		if digit < 0 {
			break
		}
		n = min(n*10+digit, maxCount+1)
	}
	return l.count(n, n, length)
}
