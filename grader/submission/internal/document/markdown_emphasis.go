package document

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Emphasis rests on one fact: no regexp starts with a star. So a run of stars
// opens emphasis only where a regexp's star cannot stand, and the run that closes
// it gives up only as many stars as were opened. All other stars stay.

const (
	markdownStarDoubt       = "Markdown may take a * here for emphasis; put the regexp between backticks"
	markdownUnderscoreDoubt = "the _ around this was taken for Markdown's emphasis; put the regexp between backticks"
)

// markdownMostMarks is the longest run that opens emphasis. Some editors write bold twice.
const markdownMostMarks = 4

// resolveEmphasis finds the marks that are emphasis. It works from the right, so that inner pairs come first.
func (in *markdownInline) resolveEmphasis() {
	for i := len(in.tokens) - 1; i >= 0 && in.err == nil; i-- {
		t := in.tokens[i]
		if t.kind != markdownMarks || !in.canOpen(i) {
			continue
		}
		for count := t.end - t.start; count > 0; {
			paired := in.pair(i, count)
			if paired {
				count = t.end - t.start - in.tokens[i].used
			} else if t.end-t.start == len("***") {
				count-- // bold and italics may end at different places
			} else {
				break
			}
		}
	}
	in.doubtInnerBold()
}

// before gives the character before a run, looking through other marks and hidden markup. A line starts with a space.
func (in *markdownInline) before(i int) rune {
	for n := i - 1; n >= max(0, i-markdownMostMarks); n-- {
		switch t := in.tokens[n]; t.kind {
		case markdownBreak:
			return ' '
		case markdownText, markdownSpan:
			c, _ := utf8.DecodeLastRuneInString(in.shown(t))
			return c
		}
	}
	return ' '
}

// after is like before, for the character after a run.
func (in *markdownInline) after(i int) rune {
	for n := i + 1; n < min(len(in.tokens), i+1+markdownMostMarks); n++ {
		switch t := in.tokens[n]; t.kind {
		case markdownBreak:
			return ' '
		case markdownText, markdownSpan:
			c, _ := utf8.DecodeRuneInString(in.shown(t))
			return c
		}
	}
	return ' '
}

// shown gives a token's text. Code and formulas count as one letter, since no mark inside them is in question.
func (in *markdownInline) shown(t markdownToken) string {
	switch {
	case t.kind == markdownText || t.kind == markdownMarks:
		return in.content[t.start : t.end-t.used]
	case t.kind == markdownBreak:
		return " "
	case t.kind != markdownSpan:
		return ""
	case t.span.Style == Monospace || t.span.Style == Formula:
		return "x"
	}
	return t.span.Text
}

func (in *markdownInline) canOpen(i int) bool {
	t := in.tokens[i]
	before, length := in.before(i), t.end-t.start
	switch {
	case length > markdownMostMarks || t.used > 0 || unicode.IsSpace(in.after(i)):
		return false
	case length > 1 && in.followsOpener(i):
		return false
	case unicode.IsSpace(before) || strings.ContainsRune(`(|["“‘`, before) || markdownIsIdeographic(before):
		return true
	}
	return length > 1 && strings.ContainsRune(":.=", before)
}

// followsOpener reports whether the last run like this one on its line starts a word, and so waits for this one.
func (in *markdownInline) followsOpener(i int) bool {
	marks := in.shown(in.tokens[i])
	for n := i - 1; n >= 0 && in.tokens[n].kind != markdownBreak; n-- {
		in.spend(1)
		if in.tokens[n].kind == markdownMarks && strings.HasPrefix(in.shown(in.tokens[n]), marks) {
			return unicode.IsSpace(in.before(n)) && !unicode.IsSpace(in.after(n))
		}
	}
	return false
}

// closers lists the runs that could close count marks: those on the first line that has any.
func (in *markdownInline) closers(opener, count int) []int {
	mark := in.content[in.tokens[opener].start]
	var found []int
	for i := opener + 2; i < len(in.tokens) && in.err == nil; i++ {
		in.spend(1)
		t := &in.tokens[i]
		if t.kind == markdownBreak && len(found) > 0 {
			break
		}
		if t.kind != markdownMarks || in.content[t.start] != mark || t.end-t.start-t.used < count {
			continue
		}
		isSpaced := unicode.IsSpace(in.before(i))
		if mark == '*' && (count > 1 || !isSpaced) || mark == '_' && !isSpaced && in.endsWord(i) {
			found = append(found, i)
		}
	}
	return found
}

// endsWord reports whether nothing that could go on with a regexp follows a run.
func (in *markdownInline) endsWord(i int) bool {
	after := in.after(i)
	return unicode.IsSpace(after) || strings.ContainsRune(`.,:;!"”’`, after) || markdownIsIdeographic(after)
}

// pair looks for the end of the emphasis that count marks open, and reports whether it removed both.
func (in *markdownInline) pair(opener, count int) bool {
	closers := in.closers(opener, count)
	if len(closers) == 0 {
		return false
	}
	closer := in.chooseCloser(opener, closers)
	inside := in.between(opener, closer)
	isEmphasis, doubt := in.judge(opener, closer, count, inside)
	isLabel := markdownIsLabel(inside) && (!strings.HasSuffix(inside, ")") || in.after(closer) == ' ')
	isSettled := isLabel || markdownIsProse(inside) || strings.ContainsRune(".:", in.after(closer))
	if isEmphasis && doubt == "" && len(closers) > 1 && (!isSettled || closer != closers[0]) {
		doubt = markdownStarDoubt
	}
	for i := opener; i <= closer && doubt != ""; i++ {
		in.tokens[i].span.Doubt = doubt
	}
	if isEmphasis {
		in.tokens[opener].used += count
		in.tokens[closer].used += count
	}
	return isEmphasis
}

// chooseCloser takes the first run if it ends a label, or else the first that ends a word.
func (in *markdownInline) chooseCloser(opener int, closers []int) int {
	if markdownIsLabel(in.between(opener, closers[0])) || in.isInsideGroup(opener) {
		return closers[0]
	}
	for _, closer := range closers {
		if in.endsWord(closer) {
			return closer
		}
	}
	return closers[0]
}

func (in *markdownInline) isInsideGroup(opener int) bool {
	return strings.ContainsRune("(|[", in.before(opener))
}

// between gives the text between two tokens.
func (in *markdownInline) between(opener, closer int) string {
	var text strings.Builder
	for _, t := range in.tokens[opener+1 : closer] {
		text.WriteString(in.shown(t))
	}
	in.spend(markdownTokenSteps + closer - opener + text.Len())
	return text.String()
}

// judge says whether a pair of runs is emphasis, and gives a doubt if the other reading is plausible too.
func (in *markdownInline) judge(opener, closer, count int, inside string) (isEmphasis bool, doubt string) {
	first := in.tokens[opener]
	isPlain := !strings.ContainsAny(inside, markdownOperators+"()[]_")
	isWords := markdownIsLabel(inside) || markdownIsProse(inside)
	isSeveralLines := strings.Contains(in.content[first.start:in.tokens[closer].start], "\n")
	switch {
	case strings.TrimSpace(inside) == "":
		return false, ""
	case count == 1 && (strings.IndexByte("|)]", inside[0]) >= 0 || strings.Count(inside, `"`)%2 == 1):
		return false, "" // the first mark is a symbol, as in (*|a)* and "*" a*
	case in.isInsideGroup(opener) && count == 1:
		return isPlain && !isSeveralLines, ""
	case isSeveralLines && !isWords && count == 1:
		return false, ""
	case in.content[first.start] == '_':
		if isWords || isPlain && in.startsPhrase(opener) || strings.Contains(inside, ": ") {
			return true, ""
		}
		return true, markdownUnderscoreDoubt
	case isSeveralLines && !isWords:
		return true, markdownStarDoubt
	case count > 1:
		return true, ""
	}
	// One star after a space may still repeat what stands before the space.
	previous := markdownLastWord(strings.TrimRight(in.content[:first.start], " "))
	switch {
	case in.startsPhrase(opener) && (isPlain || isWords):
		return true, ""
	case in.startsPhrase(opener):
		return true, markdownStarDoubt
	case strings.ContainsAny(previous, markdownOperators+")]") && !markdownIsProse(inside):
		return false, markdownStarDoubt
	case isWords && utf8.RuneCountInString(previous) > 1 || markdownIsProse(inside):
		return true, ""
	}
	return true, markdownStarDoubt
}

// startsPhrase reports whether a run comes first on its line, or right after a label.
func (in *markdownInline) startsPhrase(opener int) bool {
	before := strings.TrimRight(in.content[:in.tokens[opener].start], " ")
	word := markdownLastWord(before)
	bare := strings.Trim(word, "*_")
	isFirstWord := len(word) == len(before) || before[len(before)-len(word)-1] == '\n'
	isItemLabel := isFirstWord && len(bare) <= len("(iii)") && markdownIsLabel(bare)
	return bare == "" || isItemLabel || strings.ContainsAny(bare[len(bare)-1:], ":=.")
}

// doubtInnerBold marks stars such as those of a**b**c, which stay although a renderer shows a bold b.
func (in *markdownInline) doubtInnerBold() {
	opener := -1
	for i, t := range in.tokens {
		switch {
		case t.kind == markdownBreak:
			opener = -1
		case t.kind != markdownMarks || !strings.HasPrefix(in.shown(t), "**"):
		case opener >= 0:
			in.tokens[opener].span.Doubt = markdownStarDoubt
			opener = -1
		case !in.endsWord(i):
			opener = i
		}
	}
}
