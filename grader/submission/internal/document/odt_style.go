package document

import (
	"cmp"
	"strconv"
	"strings"
)

// odtStyleSteps is what one style in a chain costs to apply.
const odtStyleSteps = 4

// maxODTValue is longer than any value of the properties that are read.
const maxODTValue = 64

// An odtStyle has the properties of a paragraph or a span that can change what it says. "" is unset.
type odtStyle struct {
	font, position, lineThrough, overline, display, background, border string
	// list is the name of a paragraph's list style, or odtNoList.
	list string
}

// odtNoList stands for the empty name by which a style turns numbering off.
const odtNoList = "(none)"

// with returns the style with another laid over it.
func (s odtStyle) with(over odtStyle) odtStyle {
	return odtStyle{
		font: cmp.Or(over.font, s.font), position: cmp.Or(over.position, s.position),
		lineThrough: cmp.Or(over.lineThrough, s.lineThrough), overline: cmp.Or(over.overline, s.overline),
		display: cmp.Or(over.display, s.display), background: cmp.Or(over.background, s.background),
		border: cmp.Or(over.border, s.border), list: cmp.Or(over.list, s.list),
	}
}

func (s odtStyle) format() flowFormat {
	isOn := func(value string) bool { return value != "" && value != "none" }
	format := flowFormat{
		hidden: isOn(s.lineThrough) || s.display == "none",
		boxed:  isOn(s.border) || flowIsHighlight(s.background),
	}
	if flowIsMonospace(s.font) {
		format.style = Monospace
	}
	if isOn(s.overline) {
		format.scripts = flowOverlined
	}
	return format.inside(s.script())
}

// script returns flowRaised or flowLowered for a position such as "super 58%" or "-33% 58%", or "".
func (s odtStyle) script() string {
	// A smaller shift, in percent of the font's height, only evens out two fonts.
	const leastShift = 12
	position, _, _ := strings.Cut(cmp.Or(s.position, "0"), " ")
	shift, _ := strconv.ParseFloat(strings.TrimSuffix(position, "%"), 64) // 0 if it is no number
	switch {
	case position == "super" || shift >= leastShift:
		return flowRaised
	case position == "sub" || shift <= -leastShift:
		return flowLowered
	}
	return ""
}

type odtStyleName struct{ family, name string }

// odtStyles are the styles of a document, each with what it inherits.
type odtStyles map[odtStyleName]odtStyle

func (styles odtStyles) named(family, name string) odtStyle {
	return styles[odtStyleName{family, name}]
}

func newODTStyles(f *flow, faces *markup, groups ...*markup) odtStyles {
	fonts := map[string]string{}
	for face := range faces.elements() {
		fonts[face.attribute("name")] = face.attribute("font-family")
	}
	own, parents := odtStyles{}, map[odtStyleName]string{}
	for _, group := range groups {
		for _, m := range group.all("style:style") {
			name := odtStyleName{m.attribute("family"), m.attribute("name")}
			own[name], parents[name] = odtOwnStyle(m, fonts), m.attribute("parent-style-name")
		}
	}
	styles := odtStyles{}
	for name, style := range own {
		parent := odtStyleName{name.family, parents[name]}
		for links := 0; parent.name != "" && links < maxOfficeStyleChain; links++ {
			if !f.spend(odtStyleSteps + (len(parent.family)+len(parent.name))/64) {
				return nil
			}
			style, parent.name = own[parent].with(style), parents[parent]
		}
		styles[name] = style
	}
	return styles
}

func odtOwnStyle(m *markup, fonts map[string]string) odtStyle {
	text := m.child("style:text-properties")
	value := func(name string) string {
		value := text.attribute(name)
		return value[:min(len(value), maxODTValue)]
	}
	style := odtStyle{
		font:     flowFontName(cmp.Or(fonts[value("font-name")], value("font-name"), value("font-family"))),
		position: value("text-position"), lineThrough: value("text-line-through-style"),
		overline: value("text-overline-style"), display: value("display"), background: value("background-color"),
		border: cmp.Or(value("border"), m.child("style:paragraph-properties").attribute("border")),
	}
	list, hasList := m.lookUp("list-style-name")
	if hasList && list != "Outline" {
		style.list = cmp.Or(list, odtNoList)
	}
	return style
}
