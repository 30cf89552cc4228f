package document

import (
	"cmp"
	"strings"
)

// odtItemSteps is what the label of an item costs to work out.
const odtItemSteps = 20

// An odtLevel says how one level of a list is labelled.
type odtLevel struct {
	bullet                 string
	prefix, format, suffix string
	start                  int
	// shown is how many levels the label has numbers of: 2 for "1.a".
	shown int
}

// An odtListStyle has the levels of a list, outermost first.
type odtListStyle [maxOfficeLevels]odtLevel

func newODTListStyle(m *markup) *odtListStyle {
	style := &odtListStyle{}
	for definition := range m.elements() {
		index := definition.number("level", 1) - 1
		if index < 0 || index >= maxOfficeLevels {
			continue
		}
		value := func(name string) string {
			value := definition.attribute(name)
			return value[:min(len(value), maxODTValue)]
		}
		style[index] = odtLevel{
			prefix: value("num-prefix"), format: value("num-format"), suffix: value("num-suffix"),
			start: definition.number("start-value", 1), shown: definition.number("display-levels", 1),
		}
		if strings.TrimSpace(value("bullet-char")) != "" || definition.name == "text:list-level-style-image" {
			style[index].bullet = flowBullet
		}
	}
	return style
}

// An odtList is a list whose items are being counted.
type odtList struct {
	style    *odtListStyle
	counters *officeCounters
}

// count gives an item at a level the next number, or the one that the item asks for.
func (list odtList) count(item *markup, index int) {
	for i, level := range list.style {
		switch {
		case i == index, i < index && !list.counters[i].started:
			list.counters.advance(i, level.start)
		case i > index:
			list.counters[i].started = false
		}
	}
	list.counters.set(index, item.number("start-value", list.counters[index].number))
}

func (list odtList) label(index int) string {
	own := list.style[index]
	if own.bullet != "" {
		return own.bullet
	}
	var numbers []string
	for i := max(index+1-max(own.shown, 1), 0); i <= index; i++ {
		format := list.style[i].format
		if format != "" {
			numbers = append(numbers, numeral(list.counters[i].number, format[0]))
		}
	}
	if len(numbers) == 0 {
		return ""
	}
	return strings.TrimSpace(own.prefix + strings.Join(numbers, ".") + own.suffix)
}

// odtLists has the styles of a document's lists, and the lists that a later one may continue.
type odtLists struct {
	styles map[string]*odtListStyle
	// byID and byStyle have the counters of the last list with an id, and with a style.
	byID, byStyle map[string]*officeCounters
	headings      odtList
}

func newODTLists(named, automatic *markup) odtLists {
	lists := odtLists{
		styles: map[string]*odtListStyle{}, byID: map[string]*officeCounters{}, byStyle: map[string]*officeCounters{},
		headings: odtList{newODTListStyle(named.child("text:outline-style")), &officeCounters{}},
	}
	lists.styles["Outline"] = lists.headings.style
	for _, m := range append(named.all("text:list-style"), automatic.all("text:list-style")...) {
		lists.styles[m.attribute("name")] = newODTListStyle(m)
	}
	return lists
}

// odtUnstyledList shows a bullet, as a word processor does for a list that has no style.
var odtUnstyledList = func() *odtListStyle {
	style := &odtListStyle{}
	for i := range style {
		style[i].bullet = flowBullet
	}
	return style
}()

// start returns the list that an outermost text:list begins or continues.
func (lists odtLists) start(m *markup) odtList {
	name := m.attribute("style-name")
	counters := lists.byID[m.attribute("continue-list")]
	if counters == nil && m.attribute("continue-numbering") == "true" {
		counters = lists.byStyle[name]
	}
	counters = cmp.Or(counters, &officeCounters{})
	lists.byStyle[name] = counters
	if m.attribute("id") != "" {
		lists.byID[m.attribute("id")] = counters
	}
	return odtList{cmp.Or(lists.styles[name], odtUnstyledList), counters}
}

// headingLabel counts a heading in the numbering of the outline, and returns its label.
func (lists odtLists) headingLabel(heading *markup, index int) string {
	lists.headings.count(heading, index)
	return lists.headings.label(index)
}

// list reads the items of a list at a level, counted from 0.
func (r *odtReader) list(m *markup, list odtList, index int) {
	index = min(index, maxOfficeLevels-1)
	list.style = cmp.Or(r.lists.styles[m.attribute("style-name")], list.style)
	for item := range m.elements() {
		if !r.visit(item) || !r.spend(odtItemSteps) {
			return
		}
		// An item that starts with a list only leads to a deeper level, and shows no label.
		isLabelled := item.name == "text:list-item"
		for child := range item.elements() {
			switch child.name {
			case "text:list":
				isLabelled = false
				r.endItem()
				r.list(child, list, index+1)
				continue
			case "text:p", "text:h":
				if isLabelled {
					list.count(item, index)
					own := odtList{cmp.Or(r.lists.styles[item.attribute("style-override")], list.style), list.counters}
					r.startItem(own.label(index), index+1)
				}
				isLabelled = false
			}
			r.blockElement(child, index+1)
		}
		r.endItem()
	}
}

// numberedParagraph reads an item that stands outside any list, and names the list that it counts in.
func (r *odtReader) numberedParagraph(m *markup) {
	id := cmp.Or(m.attribute("list-id"), odtNoList)
	r.lists.byID[id] = cmp.Or(r.lists.byID[id], &officeCounters{})
	list := odtList{cmp.Or(r.lists.styles[m.attribute("style-name")], odtUnstyledList), r.lists.byID[id]}
	index := min(max(m.number("level", 1), 1), maxOfficeLevels) - 1
	list.count(m, index)
	r.startItem(cmp.Or(strings.TrimSpace(m.child("text:number").ownText()), list.label(index)), index+1)
	r.blockElements(m, index+1)
	r.endItem()
}
