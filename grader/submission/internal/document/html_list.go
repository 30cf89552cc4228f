package document

import (
	"cmp"
	"strconv"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// An htmlList is a list whose items are being read.
type htmlList struct {
	next, step int
	// style is a value of list-style-type, or of the attribute type.
	style string
	// marker is the content that a rule of CSS sets before each item, if any.
	marker string
}

var (
	htmlNumberStyles = map[string]byte{
		"1": '1', "decimal": '1', "decimal-leading-zero": '1', "lower-greek": '1',
		"a": 'a', "lower-alpha": 'a', "lower-latin": 'a', "A": 'A', "upper-alpha": 'A', "upper-latin": 'A',
		"i": 'i', "lower-roman": 'i', "I": 'I', "upper-roman": 'I',
	}
	htmlBulletStyles = markupNames("disc circle square")
	// Google Docs does not nest its lists, but ends the name of their class with the depth.
	htmlGoogleList = lazy.Regexp(`\blst-kix_\w+-(\d)\b`)
	htmlMarkerPart = lazy.Regexp(`"([^"]*)"|'([^']*)'|counter\(\s*([^,)\s]+)\s*,?\s*([\w-]*)\s*\)`)
)

// htmlListStyle returns the kind of label that an element asks for, or "".
func htmlListStyle(m *markup, style *cssStyle) string {
	for _, word := range append(strings.Fields(style[cssListStyle]), m.attribute("type")) {
		if htmlNumberStyles[word] != 0 || htmlBulletStyles[word] || word == "none" {
			return word
		}
	}
	return ""
}

func (r *htmlReader) list(m *markup, style *cssStyle, c htmlContext) {
	list := htmlList{next: m.number("start", 1), step: 1, style: cmp.Or(htmlListStyle(m, style), "disc")}
	if m.name == "ol" {
		list.style = cmp.Or(htmlListStyle(m, style), "decimal")
	}
	_, reversed := m.lookUp("reversed")
	if reversed {
		list.next, list.step = m.number("start", len(m.all("li"))), -1
	}
	for class := range strings.FieldsSeq(m.attribute("class")) {
		rule := cmp.Or(r.sheet["."+class+">li:before"], r.sheet[m.name+"."+class+">li:before"])
		if rule != nil {
			list.marker = rule.style[cssContent]
		}
	}
	c.list, c.block = &list, Block{Level: c.block.Level + 1}
	r.spend(len(m.attribute("class")))
	depth := htmlGoogleList().FindStringSubmatch(m.attribute("class"))
	if depth != nil {
		c.block.Level = int(depth[1][0]-'0') + 1
	}
	r.children(m, c)
	r.endBlock(c.block)
}

func (r *htmlReader) item(m *markup, style *cssStyle, c htmlContext) {
	list := cmp.Or(c.list, &htmlList{style: "disc"})
	number := m.number("value", list.next)
	list.next = number + list.step
	label := ""
	switch kind := cmp.Or(htmlListStyle(m, style), list.style); {
	case htmlNumberStyles[kind] != 0:
		label = numeral(number, htmlNumberStyles[kind]) + "."
	case htmlBulletStyles[kind]:
		label = flowBullet
	case list.marker != "":
		label = r.markerLabel(list.marker, number)
	}
	if label != "" {
		r.place = Place{Line: m.line}
		r.startItem(label, max(c.block.Level, 1))
	}
	r.children(m, c)
	r.endBlock(c.block)
	r.endItem()
}

// markerLabel spells content such as "(" counter(part, lower-latin) ")". Its last counter is the item's number.
func (r *htmlReader) markerLabel(content string, number int) string {
	const stepsPerByte = 4
	r.spend(stepsPerByte * len(content))
	parts := htmlMarkerPart().FindAllStringSubmatch(content, -1)
	own := ""
	for _, part := range parts {
		own = cmp.Or(part[3], own)
	}
	if own == "" {
		return flowBullet
	}
	r.counters[own] = number
	label := ""
	for _, part := range parts {
		label += part[1] + part[2]
		if part[3] != "" {
			label += numeral(r.counters[part[3]], htmlNumberStyles[part[4]])
		}
	}
	return cmp.Or(strings.TrimSpace(label), strconv.Itoa(number))
}
