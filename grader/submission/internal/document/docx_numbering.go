package document

import (
	"cmp"
	"strconv"
	"strings"
)

// maxDocxLabel is longer than the pattern of any label. The rest of a pattern is ignored.
const maxDocxLabel = 255

// Any other format of numbers is shown in digits.
var docxNumberStyles = map[string]byte{"lowerLetter": 'a', "upperLetter": 'A', "lowerRoman": 'i', "upperRoman": 'I'}

// docxNumbering has the lists of a document by their ids.
type docxNumbering map[string]*docxList

// A docxList is a use of a definition of levels. All uses of one definition count on from one another.
type docxList struct {
	levels   [maxOfficeLevels]*docxLevel
	counters *officeCounters
	// restarts has the number of a level's first item in this list, where it does not count on.
	restarts map[int]int
}

type docxLevel struct {
	start int
	// pattern is the label, with %1 for the number of the first level and so on.
	pattern, format, paragraphStyle string
	// restartsAfter is how many of the outermost levels start this one again.
	restartsAfter int
	inDigits      bool // whether the outer levels show in digits, whatever their formats
}

func newDocxNumbering(part *markup, styles docxStyles) docxNumbering {
	definitions, links := map[string]*docxList{}, map[string]string{}
	for _, m := range part.all("w:abstractNum") {
		definition := &docxList{counters: &officeCounters{}}
		for _, level := range m.all("w:lvl") {
			definition.define(level.number("ilvl", 0), level)
		}
		definitions[m.attribute("abstractNumId")] = definition
		links[m.attribute("abstractNumId")] = docxShortID(m.child("w:numStyleLink").attribute("val"))
	}
	uses := map[string]string{}
	for _, m := range part.all("w:num") {
		uses[m.attribute("numId")] = docxValue(m, "w:abstractNumId")
	}
	numbering := docxNumbering{}
	for _, m := range part.all("w:num") {
		id := docxValue(m, "w:abstractNumId")
		if links[id] != "" {
			// The definition only names a list style, whose own list has the levels.
			id = cmp.Or(uses[styles[links[id]].list], id)
		}
		definition := definitions[id]
		if definition != nil {
			numbering[m.attribute("numId")] = definition.overridden(m.all("w:lvlOverride"))
		}
	}
	return numbering
}

func (list *docxList) define(index int, m *markup) {
	if m == nil || index < 0 || index >= maxOfficeLevels {
		return
	}
	pattern := m.child("w:lvlText").attribute("val")
	list.levels[index] = &docxLevel{
		start:          m.child("w:start").number("val", 0),
		pattern:        pattern[:min(len(pattern), maxDocxLabel)],
		format:         docxValue(m, "w:numFmt"),
		paragraphStyle: m.child("w:pStyle").attribute("val"),
		restartsAfter:  m.child("w:lvlRestart").number("val", index),
		inDigits:       docxIsOn(m.child("w:isLgl")),
	}
}

// overridden returns a use of a definition, with its changes.
func (list docxList) overridden(overrides []*markup) *docxList {
	list.restarts = map[int]int{}
	for _, override := range overrides {
		index := override.number("ilvl", 0)
		list.define(index, override.child("w:lvl"))
		start := override.child("w:startOverride")
		if start == nil || index < 0 || index >= maxOfficeLevels || list.levels[index] == nil {
			continue
		}
		level := *list.levels[index]
		level.start = start.number("val", 0)
		list.levels[index], list.restarts[index] = &level, level.start
	}
	return &list
}

// next counts a paragraph, and returns its label and its level from 1. Outside a list they are "" and 0.
func (numbering docxNumbering) next(style docxStyle) (label string, level int) {
	list := numbering[style.list]
	if list == nil || style.list == "0" {
		return "", 0
	}
	index := list.levelOf(style)
	if index < 0 || index >= maxOfficeLevels || list.levels[index] == nil {
		return "", 0
	}
	list.count(index)
	return list.label(index), index + 1
}

// levelOf returns the level that a paragraph gives, or else the one that names its style.
func (list *docxList) levelOf(style docxStyle) int {
	index, err := strconv.Atoi(style.listLevel)
	if err == nil {
		return index
	}
	for index, level := range list.levels {
		if level != nil && style.id != "" && level.paragraphStyle == style.id {
			return index
		}
	}
	return 0
}

func (list *docxList) count(index int) {
	for i, level := range list.levels {
		_, restarts := list.restarts[i]
		switch {
		case level == nil:
		case i == index && restarts, i < index && !list.counters[i].started:
			list.counters.set(i, level.start)
			delete(list.restarts, i)
		case i == index:
			list.counters.advance(i, level.start)
		case i > index && index < level.restartsAfter:
			list.counters[i].started = false
		}
	}
}

func (list *docxList) label(index int) string {
	own := list.levels[index]
	label := strings.TrimSpace(own.pattern)
	if own.format == "bullet" && label != "" {
		return flowBullet
	}
	for i, level := range list.levels {
		number := ""
		if level != nil && i <= index && level.format != "none" {
			number = level.spell(list.counters[i].number, own.inDigits)
		}
		label = strings.ReplaceAll(label, "%"+strconv.Itoa(i+1), number)
	}
	return label
}

func (level *docxLevel) spell(number int, inDigits bool) string {
	switch {
	case level.format == "decimalZero" && number >= 0 && number < 10:
		return "0" + strconv.Itoa(number)
	case inDigits:
		return strconv.Itoa(number)
	}
	return numeral(number, docxNumberStyles[level.format])
}
