package document

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/yuin/goldmark/util"
)

// What texFormula costs, in steps.
const (
	markdownFormulaSteps     = 60
	markdownFormulaByteSteps = 10
)

// codeSpan reads text between backticks. One that covers several lines gives a span on each.
func (in *markdownInline) codeSpan(at int) int {
	length := markdownRunLength(in.content, at)
	inside := at + length
	closer := markdownFindRun(in.content, inside, '`', length)
	if closer < 0 {
		in.spend((len(in.content) - at) / markdownScanBytes)
		return in.addText(at, inside)
	}
	code, end := in.content[inside:closer], closer+length
	in.spend(len(code) / markdownScanBytes)
	if !strings.Contains(code, "\n") {
		if len(code) > 2 && code[0] == ' ' && code[len(code)-1] == ' ' && strings.Trim(code, " ") != "" {
			code, inside = code[1:len(code)-1], inside+1
		}
		return in.addSpan(at, end, in.monospace(code, inside, in.content[at:end]))
	}
	// A stray backtick must not pair with the first of a later line's code span.
	if strings.Count(in.content[end:in.lineEnd(end)], in.content[at:inside])%2 == 1 {
		return in.addText(at, inside)
	}
	for line := range strings.SplitSeq(code, "\n") {
		if line != "" {
			in.addSpan(inside, inside+len(line), in.monospace(line, inside, ""))
		}
		inside += len(line) + 1
		if inside <= closer {
			in.addToken(markdownBreak, inside-1, inside)
		}
	}
	return end
}

func (in *markdownInline) monospace(code string, start int, typed string) Span {
	span := Span{Text: in.unescapeBars(code), Style: Monospace, Typed: in.unescapeBars(typed), Place: in.placeOf(start)}
	if span.Text != code {
		span.Place.Column = 0
	}
	return span
}

// unescapeBars undoes the one escape that a table's cell needs even inside code and formulas.
func (in *markdownInline) unescapeBars(typed string) string {
	if !in.inCell {
		return typed
	}
	return strings.ReplaceAll(typed, `\|`, "|")
}

// dollars reads $…$, $$…$$ and $`…`$.
func (in *markdownInline) dollars(at int) int {
	inside := at + markdownRunLength(in.content, at)
	if inside-at == 2 {
		closer := in.find(inside, "$$")
		if closer < 0 || closer > in.lineEnd(at) && strings.Count(in.content[closer:in.lineEnd(closer)], "$$")%2 == 0 {
			return in.addText(at, inside)
		}
		return in.addFormula(at, closer+2, 2, true)
	}
	closer := markdownFindDollar(in.content, inside)
	if inside-at > 2 || closer < 0 {
		return in.addText(at, inside)
	}
	tex := in.content[inside:closer]
	in.spend(markdownTokenSteps + len(tex))
	if len(tex) > 2 && tex[0] == '`' && tex[len(tex)-1] == '`' && strings.Count(tex, "`") == 2 {
		return in.addFormula(at, closer+1, 2, false)
	}
	if strings.Contains(tex, "\n") {
		isOnlyDollar := !strings.Contains(in.content[closer+1:in.lineEnd(closer)], "$")
		if !isOnlyDollar || !markdownStartsWord(in.content[:at]) || !markdownHasTeX(tex) {
			return at
		}
	}
	if !markdownIsFormula(in.content[:at], tex, in.content[closer+1:]) {
		return at
	}
	return in.addFormula(at, closer+1, 1, false)
}

// markdownFindDollar gives the offset of the next dollar that has no backslash, or -1.
func markdownFindDollar(text string, from int) int {
	for at := from; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case '$':
			return at
		}
	}
	return -1
}

// markdownIsFormula reports whether two dollars enclose a formula. They may
// instead be anchors, prices, symbols of the alphabet, or the empty word.
func markdownIsFormula(before, tex, after string) bool {
	content := strings.TrimSpace(tex)
	startsWord := markdownStartsWord(before)
	switch {
	case content == "" || strings.Contains(tex, "`"):
		return false
	case markdownHasCommand(tex):
		return true
	case markdownIsAnchored(before):
		return false
	case utf8.RuneCountInString(content) == 1:
		return startsWord || content != ")" && content != "]"
	case content[0] == '|':
		return startsWord && strings.Count(content, "|") > 1
	case strings.IndexByte(")]+*?", content[0]) >= 0:
		return false
	case tex[0] != ' ' && tex[len(tex)-1] == ' ' && after != "" && util.IsNumeric(after[0]):
		return false
	}
	return startsWord || tex[0] != ' ' && strings.Count(tex, "(") == strings.Count(tex, ")")
}

// bracketedFormula reads \(…\) and \[…\]. Without a sign of TeX, these are a regexp's escaped brackets.
func (in *markdownInline) bracketedFormula(at int) int {
	opener, closing := in.content[at:at+2], `\)`
	if opener == `\[` {
		closing = `\]`
	}
	closer := in.find(at+2, closing)
	if closer < 0 {
		return at
	}
	tex := in.content[at+2 : closer]
	in.spend(len(tex))
	if strings.TrimSpace(tex) == "" || strings.Contains(tex, opener) || strings.HasSuffix(tex, `\`) {
		return at
	}
	isPadded := util.IsSpace(tex[0]) && util.IsSpace(tex[len(tex)-1])
	isAlone := markdownStartsWord(in.content[:at]) && closer+2 == in.lineEnd(closer)
	if !markdownHasTeX(tex) && (!isPadded || !isAlone) {
		return at
	}
	return in.addFormula(at, closer+2, 2, opener == `\[`)
}

// addFormula adds the formula between two offsets, whose delimiters are each so many bytes wide.
func (in *markdownInline) addFormula(start, end, width int, displayed bool) int {
	rows := in.formulaRows(in.unescapeBars(in.content[start+width:end-width]), in.placeOf(start+width))
	if len(rows) == 0 {
		return in.addText(start, start+width)
	}
	if len(rows) == 1 {
		rows[0][0].Typed = strings.ReplaceAll(in.unescapeBars(in.content[start:end]), "\n", " ")
	}
	for i, row := range rows {
		if i > 0 {
			in.addToken(markdownBreak, start, start)
		}
		if displayed || i > 0 {
			in.addToken(markdownDisplay, start, start)
			in.tokens[len(in.tokens)-1].used = i
		}
		for _, span := range row {
			in.addSpan(start, end, span)
		}
	}
	return end
}

// formulaRows gives the rows of a formula that are not empty, each in as few spans as its styles allow.
func (r *markdownReader) formulaRows(tex string, at Place) [][]Span {
	r.spend(markdownFormulaSteps + len(tex)*markdownFormulaByteSteps)
	if r.err != nil {
		return nil
	}
	rows := slices.DeleteFunc(texFormula(tex, at), func(row []Span) bool { return len(row) == 0 })
	for i, row := range rows {
		rows[i] = markdownMerge(row)
	}
	return rows
}

// markdownMerge joins the neighbouring spans that are set alike.
func markdownMerge(row []Span) []Span {
	var merged []Span
	for len(row) > 0 {
		span, count := row[0], 1
		for span.Style != Escaped && count < len(row) && row[count].Style == span.Style && row[count].Boxed == span.Boxed {
			count++
		}
		if count > 1 {
			span.Text, span.Doubt = markdownFlatten(row[:count])
			span.Place.Column = 0
		}
		merged, row = append(merged, span), row[count:]
	}
	return merged
}

// markdownFlatten gives the text of spans, and the first of their doubts.
func markdownFlatten(spans []Span) (text, doubt string) {
	var joined strings.Builder
	for _, span := range spans {
		joined.WriteString(span.Text)
		if doubt == "" {
			doubt = span.Doubt
		}
	}
	return joined.String(), doubt
}
