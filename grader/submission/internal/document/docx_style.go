package document

import (
	"cmp"
	"strconv"
	"strings"
)

// A docxSwitch is a property that is on, off, or left to the style below.
type docxSwitch uint8

const (
	docxUnset docxSwitch = iota
	docxOff
	docxOn
)

func docxSwitchOf(property *markup, isOn bool) docxSwitch {
	switch {
	case property == nil:
		return docxUnset
	case isOn:
		return docxOn
	}
	return docxOff
}

// docxIsOn reports whether a property is there, and has none of the values that turn it off.
func docxIsOn(property *markup) bool {
	switch property.attribute("val") {
	case "0", "false", "off", "none", "nil", "white":
		return false
	}
	return property != nil
}

// A docxStyle has the properties of a paragraph or a run that can change what it says. Zero is unset.
type docxStyle struct {
	// id is that of the named style that gives the list.
	id, list, listLevel, outlineLevel string
	isContents                        bool // a line of a table of contents, which repeats a heading
	frame                             docxSwitch

	font, alignment, position                                string
	struck, doubleStruck, hidden, highlight, shading, border docxSwitch
}

// with returns the style with another laid over it.
func (s docxStyle) with(over docxStyle) docxStyle {
	return docxStyle{
		id: cmp.Or(over.id, s.id), list: cmp.Or(over.list, s.list), listLevel: cmp.Or(over.listLevel, s.listLevel),
		outlineLevel: cmp.Or(over.outlineLevel, s.outlineLevel), isContents: over.isContents || s.isContents,
		frame: cmp.Or(over.frame, s.frame), font: cmp.Or(over.font, s.font),
		alignment: cmp.Or(over.alignment, s.alignment), position: cmp.Or(over.position, s.position),
		struck: cmp.Or(over.struck, s.struck), doubleStruck: cmp.Or(over.doubleStruck, s.doubleStruck),
		hidden: cmp.Or(over.hidden, s.hidden), highlight: cmp.Or(over.highlight, s.highlight),
		shading: cmp.Or(over.shading, s.shading), border: cmp.Or(over.border, s.border),
	}
}

// docxValue returns the value of a property. Those that are read are short numbers or words.
func docxValue(properties *markup, name string) string {
	const longest = 32
	value := properties.child(name).attribute("val")
	return value[:min(len(value), longest)]
}

func docxParagraphStyle(properties *markup) docxStyle {
	numbering, borders := properties.child("w:numPr"), properties.child("w:pBdr")
	return docxStyle{
		list: docxValue(numbering, "w:numId"), listLevel: docxValue(numbering, "w:ilvl"),
		outlineLevel: docxValue(properties, "w:outlineLvl"),
		frame:        docxSwitchOf(borders, docxIsOn(borders.child("w:left")) && docxIsOn(borders.child("w:right"))),
	}
}

func docxRunStyle(properties *markup) docxStyle {
	toggle := func(name string) docxSwitch {
		property := properties.child(name)
		return docxSwitchOf(property, docxIsOn(property))
	}
	fonts, shading := properties.child("w:rFonts"), properties.child("w:shd")
	return docxStyle{
		font:      flowFontName(cmp.Or(fonts.attribute("asciiTheme"), fonts.attribute("ascii"), fonts.attribute("hAnsi"))),
		alignment: docxValue(properties, "w:vertAlign"), position: docxValue(properties, "w:position"),
		struck: toggle("w:strike"), doubleStruck: toggle("w:dstrike"), hidden: toggle("w:vanish"),
		highlight: toggle("w:highlight"), border: toggle("w:bdr"),
		shading: docxSwitchOf(shading, flowIsHighlight(shading.attribute("fill"))),
	}
}

// rank returns that of a heading, or 0 for body text.
func (s docxStyle) rank() int {
	const bodyText = 9
	level, err := strconv.Atoi(s.outlineLevel)
	if err != nil || level < 0 || level >= bodyText {
		return 0
	}
	return level + 1
}

// script returns flowRaised or flowLowered for text that is off the line, or "".
func (s docxStyle) script() string {
	// A smaller shift, in points, only evens out two fonts.
	const leastShift = 1.5
	number, inPoints := strings.CutSuffix(cmp.Or(s.position, "0"), "pt")
	shift, _ := strconv.ParseFloat(number, 64) // 0 if it is no number
	if !inPoints {
		shift /= 2
	}
	switch {
	case s.alignment == "superscript" || shift >= leastShift:
		return flowRaised
	case s.alignment == "subscript" || shift <= -leastShift:
		return flowLowered
	}
	return ""
}

// docxStyles are the named styles by their ids, each with what it inherits.
type docxStyles map[string]docxStyle

func newDocxStyles(part *markup) docxStyles {
	own, bases := docxStyles{}, map[string]string{}
	for _, m := range part.all("w:style") {
		id := m.attribute("styleId")
		style := docxStyleByName(m.child("w:name").attribute("val"))
		style = style.with(docxParagraphStyle(m.child("w:pPr"))).with(docxRunStyle(m.child("w:rPr")))
		if style.list != "" {
			style.id = docxShortID(id)
		}
		own[docxShortID(id)], bases[docxShortID(id)] = style, docxShortID(m.child("w:basedOn").attribute("val"))
	}
	styles := docxStyles{}
	for id, style := range own {
		base := bases[id]
		for links := 0; base != "" && links < maxOfficeStyleChain; links++ {
			style, base = own[base].with(style), bases[base]
		}
		styles[id] = style
	}
	return styles
}

// docxShortID cuts a style's id at the length that Word allows, since each use of the style looks it up.
func docxShortID(id string) string {
	const longest = 253
	return id[:min(len(id), longest)]
}

// named returns the style with an id. Word knows its headings even if the document does not define them.
func (styles docxStyles) named(id string) docxStyle {
	style, ok := styles[docxShortID(id)]
	if !ok {
		return docxStyleByName(id)
	}
	return style
}

// docxStyleByName returns what one of Word's own names implies. They are saved in English in any language.
func docxStyleByName(name string) docxStyle {
	name = strings.ToLower(strings.ReplaceAll(name, " ", ""))
	kind := strings.TrimRight(name, "123456789")
	switch {
	case len(name) != len(kind)+1:
	case kind == "heading":
		return docxStyle{outlineLevel: strconv.Itoa(int(name[len(kind)] - '1'))}
	case kind == "toc":
		return docxStyle{isContents: true}
	}
	return docxStyle{}
}
