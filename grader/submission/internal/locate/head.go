package locate

import (
	"strings"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/spec"
)

// A head is what a line says about where it belongs.
type head struct {
	label
	// other is a second number that the line gives, as in "Problem 2 (Sipser 1.18)".
	other []step
	// problem is the one that the line names, or -1. A title is not sure.
	problem int
	sure    bool
	// numeric is true if the name is a number, which means something else deep in an outline.
	numeric bool
	// separator is the : or = after the name, or 0.
	separator rune
	// body is where the text starts after the name.
	body     int
	isBullet bool
}

var (
	bullet = lazy.Regexp(`^(?:(?:[-*+•◦▪●○·–>]|\[[ xX]\])[\s\x{a0}]+)+`)
	// answerTo starts a line such as "Solution to Problem 2".
	answerTo = lazy.Regexp(`^(\pL+)[\s:.]+(?:(?:to|for|of|zu|zur|à|de|del|al|da|do)\s+)?`)
	// textbookNumber is the number of an exercise in a book.
	textbookNumber = lazy.Regexp(`\b\d+(?:\.\d+)+`)
)

func isCommentMark(text string) bool {
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//") || strings.HasPrefix(text, ";") || strings.HasPrefix(text, "<!--")
}

// headOf reads the start of a line, and moves its body past any bullet or comment's mark.
func (f *file) headOf(l *line) head {
	h := head{problem: -1}
	kind := l.block.Kind
	if kind == document.Value {
		return f.headOfValue(l)
	}
	if l.hasNoLabel {
		l.bareBody = l.body
		return h
	}
	start := l.body
	if marks := bullet().FindString(l.text[start:]); marks != "" && l.column == 0 && kind != document.Math {
		h.isBullet, start = !strings.HasPrefix(marks, ">"), start+len(marks)
	}
	if (f.Typed || kind == document.Code) && isCommentMark(l.text[start:]) && !isNumberSign(l.text[start:]) {
		l.isComment = true
		start = l.skipBlanks(len(l.text) - len(strings.TrimLeft(l.text[start:], "#/;")))
	}
	if l.isComment && isAnnouncement(l.text[start:]) {
		l.isComment, l.announcesInComment = false, true
	}
	l.bareBody = l.body
	if !l.isComment {
		l.body = start
	}
	f.readName(l, start, &h)
	if h.problem >= 0 && h.separator != 0 && !h.numeric && l.block.Label == "" && !startsWithDigit(l.text[start:]) {
		return h
	}
	f.readLabel(l, start, &h)
	if h.problem < 0 && len(h.steps) > 0 {
		f.readName(l, l.skipBlanks(h.end()), &h)
		if h.numeric {
			h.problem, h.separator, h.numeric = -1, 0, false
		}
	}
	if h.problem < 0 && kind == document.Heading {
		h.problem = f.mentionedByName(l.text)
		if h.problem >= 0 {
			h.body = len(l.text)
		}
	}
	if h.problem < 0 && len(h.steps) == 0 {
		f.readOtherNames(l, start, &h)
	}
	return h
}

// nameAfter is a name in brackets or in a comment, at the end of a line.
var nameAfter = lazy.Regexp(`\s+(?:\(([^()]+)\)|(?:#|//|<-+|←)\s*([^#/]+))$`)

// readOtherNames looks for a problem's question, or for its name after a regexp.
func (f *file) readOtherNames(l *line, start int, h *head) {
	text := strings.TrimRightFunc(l.text[start:], isBlank)
	h.problem = f.restated(text)
	if h.problem >= 0 {
		h.body = len(l.text)
		return
	}
	if len(text) > 4*maxLabel || l.isComment || !strings.ContainsAny(text, ")#/<←") {
		return
	}
	m := nameAfter().FindStringSubmatchIndex(text)
	if m == nil || !strings.ContainsAny(text[:m[0]], operatorSigns+`+?\`) {
		return
	}
	name := text[max(m[2], m[4]):max(m[3], m[5])]
	problem := f.Exact(name)
	// A short name in brackets may be a group of the regexp, and a number its points.
	if problem >= 0 && len(name) > 1 && (m[2] < 0 || len(name) > 3) && !f.plainDictionary(problem).isProse(text[:m[0]]) {
		h.problem, h.sure, h.body, l.labelAfter = problem, true, start, start+m[0]
	}
}

// isAnnouncement reports a text that starts like "Regex:" or "Answer:".
func isAnnouncement(text string) bool {
	word, rest, _ := strings.Cut(text[:min(len(text), maxLabel)], ":")
	sense := senseOf(word)
	return len(word) > 2 && (sense == senseRegexp || sense == senseAnswer) && hasOperator(rest)
}

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

// isNumberSign reports a text that starts like "#2".
func isNumberSign(text string) bool { return text[0] == '#' && startsWithDigit(text[1:]) }

// headOfValue reads the name of a program's variable.
func (f *file) headOfValue(l *line) head {
	problem, _ := f.ofName(splitCamelCase(l.block.Label))
	if exact := f.Exact(l.block.Label); exact >= 0 {
		problem = exact
	}
	return head{problem: problem, sure: true, separator: '=', body: l.body}
}

var camelCase = lazy.Regexp(`(\p{Ll})(\p{Lu})`)

func splitCamelCase(name string) string { return camelCase().ReplaceAllString(name, "$1 $2") }

// readName looks for a problem's name before a : or =, or alone on the line.
func (f *file) readName(l *line, start int, h *head) {
	const mostSeparators = 3 // a title may hold one or two
	text := l.text[start:min(len(l.text), start+maxLabel)]
	accept := func(label string, separator rune, body int) bool {
		problem, sure, name := f.named(label)
		if problem < 0 {
			return false
		}
		h.numeric = f.isNumber[spec.Key(name)] && !subscripted().MatchString(name)
		h.problem, h.sure, h.separator, h.body, h.numeric = problem, sure, separator, l.skipBlanks(body), h.numeric && sure
		return true
	}
	for at, tried := 0, 0; tried < mostSeparators; tried++ {
		i := strings.IndexAny(text[at:], ":=：")
		if i < 0 {
			break
		}
		separator, size := utf8.DecodeRuneInString(text[at+i:])
		label := strings.TrimSpace(text[:at+i])
		at += i + size
		body := at
		if strings.HasPrefix(label, "**") && !strings.HasSuffix(label, "**") && strings.HasPrefix(text[at:], "**") {
			body += len("**")
		} else if separator == ':' && strings.HasPrefix(text[at:], "= ") {
			separator, body = '=', at+1
		}
		if accept(label, separator, start+body) {
			return
		}
	}
	hasRegexp := strings.ContainsAny(strings.Trim(text, "* "), "|∪*+^") || strings.HasSuffix(text, ")*")
	if start+len(text) == len(l.text) && (!hasRegexp || f.isTitle(text)) && accept(strings.TrimSpace(text), 0, len(l.text)) {
		return
	}
	// A name may also stand before its regexp with only a space or a dash between.
	if name, rest, ok := strings.Cut(strings.ReplaceAll(text, "\t", " "), " "); ok && len(name) > 2 && hasOperator(rest) && f.Exact(strings.TrimRight(name, ".)")) >= 0 {
		if _, isNumber := numberOf(name); !isNumber {
			accept(name, 0, start+len(text)-len(strings.TrimPrefix(strings.TrimPrefix(rest, "- "), "– ")))
		}
	}
}

// readLabel looks for the numbers that the format or the student has put before a line.
func (f *file) readLabel(l *line, start int, h *head) {
	isHeading := l.block.Kind == document.Heading
	h.label = f.typedLabel(l, start)
	automatic := scanLabel(strings.TrimSpace(l.block.Label), 0, func(int) bool { return false }).steps
	for i := range automatic {
		automatic[i].start, automatic[i].end = start, start
	}
	switch {
	case len(automatic) == 0 || senses[automatic[0].word] == senseOther:
		h.isBullet = h.isBullet || l.block.Kind == document.Item
	case len(h.steps) == 0 || h.weak && (!isHeading || h.steps[0].numbering != digits):
		h.label = label{steps: automatic}
	case isHeading && (h.steps[0].word != "" || len(h.steps) > 1):
		h.other = automatic
	case h.steps[0].word != "" || len(h.steps) > 1 && h.steps[1].numbering == digits:
		h.other, h.label = h.steps, label{steps: automatic}
	default:
		h.label = label{steps: append(automatic, h.steps...)}
	}
	if len(h.steps) > 0 && h.other == nil && (isHeading || h.steps[0].word != "") {
		const nearby = 40
		title := l.text[h.end():min(len(l.text), h.end()+nearby)]
		h.other, _ = stepsOfName(textbookNumber().FindString(title))
	}
}

// typedLabel returns the label in a line's own text.
func (f *file) typedLabel(l *line, start int) label {
	breaksAt := func(i int) bool { return i < len(l.text) && l.styleAt(i-1) != l.styleAt(i) }
	at := len(l.text) - len(strings.TrimLeft(l.text[start:], "*_"))
	if strings.HasPrefix(l.text[at:], "[") && labelWord().MatchString(l.text[at+1:]) && strings.Contains(l.text[at:min(len(l.text), at+20)], " ") {
		if inside := scanLabel(l.text, at+1, breaksAt); len(inside.steps) > 0 && inside.steps[0].word != "" {
			return inside // as in [Part (i)]
		}
	}
	if m := answerTo().FindStringSubmatch(l.text[at:min(len(l.text), at+maxLabel)]); m != nil && senseOf(m[1]) == senseAnswer {
		after := scanLabel(l.text, at+len(m[0]), breaksAt)
		if len(after.steps) > 0 && (senses[after.steps[0].word] == senseProblem || !after.weak && strings.Contains(m[0], ":")) {
			after.weak = false
			return after
		}
	}
	found := scanLabel(l.text, at, breaksAt)
	if len(found.steps) > 0 && senses[found.steps[0].word] != senseOther && senses[found.steps[0].word] != senseExample {
		return found
	}
	if l.block.Kind != document.Heading {
		return label{}
	}
	// A heading may have other words before its problem's number.
	for i, r := range l.text[:min(len(l.text), maxLabel)] {
		if r != ' ' && r != '(' && r != '_' {
			continue
		}
		later := scanLabel(l.text, i+1, breaksAt)
		if len(later.steps) > 0 && (senses[later.steps[0].word] == senseProblem && later.steps[0].numbering == digits) {
			return label{steps: later.steps}
		}
	}
	return label{}
}
