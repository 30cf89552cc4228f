package document

import (
	"html"
	"strings"

	"github.com/yuin/goldmark/util"
)

// A markdownTokenKind is what a stretch of a paragraph is.
type markdownTokenKind uint8

const (
	markdownText    markdownTokenKind = iota // characters that stand for themselves
	markdownMarks                            // a run of * or of _, which may be emphasis
	markdownSpan                             // a finished span
	markdownBreak                            // the end of a line
	markdownDisplay                          // the start of a row of a displayed formula
	markdownHidden                           // markup that shows nothing
)

type markdownToken struct {
	kind       markdownTokenKind
	start, end int
	// used is how many of a run's marks are emphasis, or how many rows of a displayed formula came before.
	used int
	// span has only Boxed and Doubt, unless the kind is markdownSpan.
	span Span
}

// A markdownInline reads the markup inside the lines of one paragraph, heading or cell.
type markdownInline struct {
	*markdownReader
	markdownPlaces
	// content is the lines, joined by line ends. Every offset is into it.
	content string
	inCell  bool
	tokens  []markdownToken
	// skips leads from the start to the end of closing markup that lies ahead, such as a link's address.
	skips      map[int]int
	boxedUntil int
}

// inline gives a Paragraph or Math block for each line that shows something.
func (r *markdownReader) inline(lines []markdownLine, inCell bool) []Block {
	r.spend(markdownTokenSteps)
	if len(lines) == 0 || r.err != nil {
		return nil
	}
	in := &markdownInline{markdownReader: r, markdownPlaces: markdownPlaces{sourceLines: lines}, content: markdownJoin(lines), inCell: inCell}
	in.scan(0)
	in.resolveEmphasis()
	return in.layOut()
}

// scan makes tokens of the content from an offset on.
func (in *markdownInline) scan(from int) {
	textStart := from
	for at := from; at < len(in.content) && in.err == nil; {
		if strings.IndexByte("\n\\`$&<![]*_~=", in.content[at]) < 0 {
			at++
			continue
		}
		in.addText(textStart, at)
		in.spend(markdownCallSteps)
		end := in.markup(at)
		textStart = end
		if end == at {
			end++
		}
		at = end
	}
	in.addText(textStart, len(in.content))
}

// markup adds the tokens of the markup at an offset, and returns its end. If
// there is none, it returns the offset, as do the functions that it calls.
func (in *markdownInline) markup(at int) int {
	if end, found := in.skips[at]; found {
		return in.hide(at, end)
	}
	switch in.content[at] {
	case '\n':
		return in.addToken(markdownBreak, at, at+1)
	case '*', '_':
		return in.addToken(markdownMarks, at, at+markdownRunLength(in.content, at))
	case '\\':
		return in.backslash(at)
	case '`':
		return in.codeSpan(at)
	case '$':
		return in.dollars(at)
	case '&':
		return in.entity(at)
	case '<':
		return in.tag(at)
	case '!':
		return in.image(at)
	case '[':
		return in.link(at)
	case '~', '=':
		return in.struckOrHighlighted(at)
	}
	return at
}

// addToken adds a token, and returns its end.
func (in *markdownInline) addToken(kind markdownTokenKind, start, end int) int {
	in.spend(markdownTokenSteps)
	in.tokens = append(in.tokens, markdownToken{kind: kind, start: start, end: end, span: Span{Boxed: start < in.boxedUntil}})
	return end
}

func (in *markdownInline) addText(start, end int) int {
	last := len(in.tokens) - 1
	switch {
	case start >= end:
	case last >= 0 && in.tokens[last].kind == markdownText && in.tokens[last].end == start:
		in.tokens[last].end = end
	default:
		in.addToken(markdownText, start, end)
	}
	return end
}

// addSpan adds the span that the content between two offsets stands for.
func (in *markdownInline) addSpan(start, end int, span Span) int {
	in.addToken(markdownSpan, start, end)
	span.Boxed = span.Boxed || start < in.boxedUntil
	if span.Place.Line == 0 {
		span.Place = Place{Line: in.placeOf(start).Line}
	}
	in.tokens[len(in.tokens)-1].span = span
	return end
}

func (in *markdownInline) hide(start, end int) int { return in.addToken(markdownHidden, start, end) }

// hideLater hides closing markup when the scan comes to it.
func (in *markdownInline) hideLater(start, end int) {
	if in.skips == nil {
		in.skips = map[int]int{}
	}
	in.skips[start] = end
}

// find gives the offset of the next occurrence of a string, or -1.
func (in *markdownInline) find(from int, wanted string) int {
	before, _, found := strings.Cut(in.content[from:], wanted)
	in.spend(len(before) / markdownScanBytes)
	if !found {
		return -1
	}
	return from + len(before)
}

func (in *markdownInline) lineEnd(from int) int {
	end := in.find(from, "\n")
	if end < 0 {
		return len(in.content)
	}
	return end
}

func (in *markdownInline) backslash(at int) int {
	if at+1 == len(in.content) {
		return at
	}
	next := in.content[at+1]
	if next == '(' || next == '[' {
		end := in.bracketedFormula(at)
		if end > at {
			return end
		}
	}
	switch {
	case next == '\n':
		return in.hide(at, at+1)
	case next == '|' && in.inCell:
		return in.addSpan(at, at+2, Span{Text: "|", Place: in.placeOf(at + 1)})
	case util.IsPunct(next):
		return in.addSpan(at, at+2, Span{Text: string(next), Style: Escaped, Place: in.placeOf(at + 1)})
	}
	return at
}

// entity decodes a character reference. Unlike in HTML, it needs its semicolon.
func (in *markdownInline) entity(at int) int {
	const longest = len("&CounterClockwiseContourIntegral;")
	name, _, found := strings.Cut(in.content[at+1:min(at+longest, len(in.content))], ";")
	if !found || strings.ContainsAny(name, "& ") {
		return at
	}
	typed := in.content[at : at+len(name)+2]
	decoded := html.UnescapeString(typed)
	if decoded != ";" && strings.HasSuffix(decoded, ";") {
		return at
	}
	return in.addSpan(at, at+len(typed), Span{Text: markdownSpaces.Replace(decoded)})
}

var markdownSpaces = strings.NewReplacer("\n", " ", "\r", " ", "\u00a0", " ", "\u2002", " ", "\u2003", " ", "\u2009", " ")

// struckOrHighlighted reads ~~text~~, which is left out, and ==text==.
func (in *markdownInline) struckOrHighlighted(at int) int {
	inside := at + markdownRunLength(in.content, at)
	marks := in.content[at:inside]
	if len(marks) != 2 || inside == len(in.content) || util.IsSpace(in.content[inside]) {
		return in.addText(at, inside)
	}
	closer := in.find(inside, marks)
	switch {
	case closer < 0 || util.IsSpace(in.content[closer-1]):
		return in.addText(at, inside)
	case marks == "~~":
		return in.hide(at, closer+len(marks))
	case at > 0 && !strings.Contains(" \n*:", in.content[at-1:at]) || closer > in.lineEnd(at) || in.content[inside] == '|':
		return in.addText(at, inside)
	}
	in.boxedUntil = closer
	in.hideLater(closer, closer+len(marks))
	return in.hide(at, inside)
}

// markdownRunLength counts how often the byte at an offset is repeated from there on.
func markdownRunLength(text string, start int) int {
	end := start
	for end < len(text) && text[end] == text[start] {
		end++
	}
	return end - start
}

// markdownFindRun gives the offset of the next run of exactly so many marks, or -1.
func markdownFindRun(text string, from int, mark byte, length int) int {
	for at := from; at < len(text); at++ {
		if text[at] != mark {
			continue
		}
		run := markdownRunLength(text, at)
		if run == length {
			return at
		}
		at += run - 1
	}
	return -1
}
