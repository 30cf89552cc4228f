package document

import (
	"html"
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// A markdownTagRole is what an HTML element inside a line does to its text.
type markdownTagRole uint8

const (
	markdownNoTag markdownTagRole = iota // as in <digit>, which stays text
	markdownTagKeeps
	markdownTagBoxes
	markdownTagStrikes
	markdownTagRaises
	markdownTagLowers
	markdownTagCode
	markdownTagMath
	markdownTagBreak
	markdownTagImage
)

var markdownTagRoles = map[string]markdownTagRole{
	"a": markdownTagKeeps, "b": markdownTagKeeps, "i": markdownTagKeeps, "u": markdownTagKeeps, "p": markdownTagKeeps,
	"em": markdownTagKeeps, "strong": markdownTagKeeps, "ins": markdownTagKeeps, "var": markdownTagKeeps,
	"span": markdownTagKeeps, "font": markdownTagKeeps, "small": markdownTagKeeps, "big": markdownTagKeeps,
	"div": markdownTagKeeps, "center": markdownTagKeeps, "details": markdownTagKeeps, "summary": markdownTagKeeps,
	"aside": markdownTagKeeps, "mark": markdownTagBoxes, "del": markdownTagStrikes, "s": markdownTagStrikes, "strike": markdownTagStrikes,
	"sup": markdownTagRaises, "sub": markdownTagLowers,
	"code": markdownTagCode, "tt": markdownTagCode, "kbd": markdownTagCode, "samp": markdownTagCode, "pre": markdownTagCode,
	"math": markdownTagMath, "br": markdownTagBreak, "img": markdownTagImage,
}

// A markdownTag is an opening or closing tag, as typed.
type markdownTag struct {
	name, attributes string
	closes           bool
	start, end       int
}

// readTag reads the tag at an offset. Its name is empty if there is none.
func (in *markdownInline) readTag(at int) markdownTag {
	const longestName = len("summary")
	rest, closes := strings.CutPrefix(in.content[at+1:], "/")
	nameEnd := strings.IndexAny(rest[:min(len(rest), longestName+1)], " \n/>")
	if nameEnd < 0 || markdownTagRoles[strings.ToLower(rest[:nameEnd])] == markdownNoTag {
		return markdownTag{}
	}
	end := in.find(at, ">")
	if end < 0 {
		return markdownTag{}
	}
	attributes := strings.Trim(in.content[len(in.content)-len(rest)+nameEnd:end], " /")
	if attributes != "" && !strings.Contains(attributes, "=") {
		return markdownTag{}
	}
	return markdownTag{name: rest[:nameEnd], attributes: attributes, closes: closes, start: at, end: end + 1}
}

// tag reads a comment or an element. A tag without its partner stays text, since <a> and <s> may be parts of a regexp.
func (in *markdownInline) tag(at int) int {
	if strings.HasPrefix(in.content[at:], "<!--") {
		closer := in.find(at, "-->")
		if closer < 0 {
			return at
		}
		return in.hide(at, closer+len("-->"))
	}
	tag := in.readTag(at)
	role := markdownTagRoles[strings.ToLower(tag.name)]
	switch {
	case role == markdownNoTag:
		return at
	case role == markdownTagBreak:
		return in.addToken(markdownBreak, at, tag.end)
	case role == markdownTagImage:
		return in.imageTag(tag)
	case tag.closes && role == markdownTagKeeps && len(tag.name) > 1:
		return in.hide(at, tag.end)
	case tag.closes:
		return at
	}
	closer := in.find(tag.end, "</"+tag.name+">")
	switch {
	case closer >= 0:
		return in.element(tag, role, closer)
	case tag.attributes != "" && role == markdownTagKeeps:
		return in.hide(at, tag.end)
	}
	return at
}

// element reads from an opening tag, whose closing tag starts at closer.
func (in *markdownInline) element(tag markdownTag, role markdownTagRole, closer int) int {
	end := closer + len("</>") + len(tag.name)
	isSetByStyle := strings.Contains(tag.attributes, "vertical-align") || strings.Contains(tag.attributes, "line-through")
	switch {
	case role == markdownTagMath || isSetByStyle:
		for _, b := range in.htmlBlocks(in.content[tag.start:end], in.placeOf(tag.start).Line) {
			for _, span := range b.Spans {
				span.Place.Column = 0
				in.addSpan(tag.start, end, span)
			}
		}
		return end
	case role == markdownTagStrikes:
		return in.hide(tag.start, end)
	case role == markdownTagRaises || role == markdownTagLowers:
		text, doubt := markdownFlatten(in.spans(in.scanInside(tag.end, closer)))
		spell := raised
		if role == markdownTagLowers {
			spell = lowered
		}
		return in.addSpan(tag.start, end, Span{Text: spell(text), Doubt: doubt})
	case role == markdownTagCode:
		return in.codeElement(tag, closer, end)
	case role == markdownTagBoxes:
		in.boxedUntil = closer
	}
	in.hideLater(closer, end)
	return in.hide(tag.start, tag.end)
}

// scanInside gives the tokens between two offsets, and does not add them. It
// cannot nest deeply, since an element ends at the first closing tag of its name.
func (in *markdownInline) scanInside(start, end int) []markdownToken {
	content, tokens, skips := in.content, in.tokens, in.skips
	in.content, in.tokens, in.skips = content[:end], nil, nil
	in.spend((end - start) / markdownScanBytes)
	in.scan(start)
	inside := in.tokens
	in.content, in.tokens, in.skips = content, tokens, skips
	return inside
}

// codeElement reads <code>, inside which escapes, entities and tags still work.
func (in *markdownInline) codeElement(tag markdownTag, closer, end int) int {
	tokens := in.scanInside(tag.end, closer)
	for len(tokens) > 0 {
		length := slices.IndexFunc(tokens, func(t markdownToken) bool { return t.kind == markdownBreak })
		if length < 0 {
			length = len(tokens)
		}
		spans := in.spans(tokens[:length])
		for i := range spans {
			if spans[i].Style == Plain {
				spans[i].Style = Monospace
			}
		}
		for _, span := range markdownMerge(spans) {
			in.addSpan(tokens[0].start, tokens[length-1].end, span)
		}
		if length < len(tokens) {
			in.addToken(markdownBreak, tokens[length].start, tokens[length].end)
			length++
		}
		tokens = tokens[length:]
	}
	return end
}

var markdownImageSource = lazy.Regexp(`(?i)\bsrc\s*=\s*("[^"]*|'[^']*|\S+)`)

func (in *markdownInline) imageTag(tag markdownTag) int {
	address := ""
	if strings.Contains(tag.attributes, "codecogs") || strings.Contains(tag.attributes, "render.") {
		in.spend(len(tag.attributes) * markdownHTMLByteSteps)
		match := markdownImageSource().FindStringSubmatch(tag.attributes)
		if match != nil {
			address = html.UnescapeString(strings.TrimLeft(match[1], `"'`))
		}
	}
	return in.addImage(tag.start, tag.end, address)
}
