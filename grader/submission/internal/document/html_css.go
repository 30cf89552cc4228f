package document

import (
	"strconv"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// maxHTMLValue is longer than any value of the properties that are read. The
// rest of a value is ignored, since each element that a rule matches looks at it.
const maxHTMLValue = 200

// The properties of CSS that can change what a text says.
const (
	cssDisplay = iota
	cssVisibility
	cssDecoration
	cssVerticalAlign
	cssPosition
	cssTop
	cssBottom
	cssFont
	cssFontSize
	cssBackground
	cssWhiteSpace
	cssListStyle
	cssPadding
	cssMargin
	cssTextIndent
	cssContent
	cssProperties
)

var cssPropertyNames = map[string]int{
	"display": cssDisplay, "visibility": cssVisibility, "text-decoration": cssDecoration, "text-decoration-line": cssDecoration,
	"vertical-align": cssVerticalAlign, "position": cssPosition, "top": cssTop, "bottom": cssBottom,
	"font-family": cssFont, "font-size": cssFontSize, "background": cssBackground, "background-color": cssBackground,
	"white-space": cssWhiteSpace, "list-style": cssListStyle, "list-style-type": cssListStyle,
	"padding-left": cssPadding, "margin-left": cssMargin, "text-indent": cssTextIndent, "content": cssContent,
}

// A cssStyle has the value of each property, or "".
type cssStyle [cssProperties]string

// A cssSheet has the rules of a page by their selectors, which are written without spaces around a >.
type cssSheet map[string]*cssRule

// A cssRule is all that a page declares for one selector.
type cssRule struct {
	style cssStyle
	order [cssProperties]int // of two declarations, the later one wins
}

// The steps that a selector costs to store and to look up.
const cssStoreSteps, cssLookUpSteps = 30, 3

// htmlSheet collects the rules of the style elements. It ignores those under @media and the like.
func htmlSheet(f *flow, root *markup) cssSheet {
	sheet, order := cssSheet{}, 0
	for _, element := range root.descendants("style") {
		text := cssWithoutComments(element.ownText())
		for text != "" && f.spend(cssLookUpSteps) {
			var selectors, body string
			selectors, body, text = cssNextRule(text)
			style := cssDeclarations(body)
			if strings.HasPrefix(selectors, "@") || style == (cssStyle{}) {
				continue
			}
			order++
			for selector := range strings.SplitSeq(selectors, ",") {
				if f.spend(cssStoreSteps) {
					sheet.add(selector, style, order)
				}
			}
		}
	}
	return sheet
}

var cssSelectorSpelling = strings.NewReplacer(" > ", ">", "::", ":")

func (sheet cssSheet) add(selector string, style cssStyle, order int) {
	selector = cssSelectorSpelling.Replace(markupCollapse(strings.TrimSpace(selector)))
	if sheet[selector] == nil {
		sheet[selector] = &cssRule{}
	}
	for property, value := range style {
		if value != "" {
			sheet[selector].style[property], sheet[selector].order[property] = value, order
		}
	}
}

func cssWithoutComments(text string) string {
	var kept strings.Builder
	for text != "" {
		before, after, _ := strings.Cut(text, "/*")
		kept.WriteString(before)
		_, text, _ = strings.Cut(after, "*/")
	}
	return strings.ReplaceAll(kept.String(), "<!--", "")
}

// cssNextRule splits off the first rule of a sheet.
func cssNextRule(text string) (selectors, body, rest string) {
	selectors, rest, _ = strings.Cut(text, "{")
	selectors = strings.TrimSpace(selectors[strings.LastIndexByte(selectors, ';')+1:])
	depth := 1
	for i := range len(rest) {
		switch rest[i] {
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth == 0 {
			return selectors, rest[:i], rest[i+1:]
		}
	}
	return selectors, rest, ""
}

func cssDeclarations(text string) cssStyle {
	var style cssStyle
	for declaration := range strings.SplitSeq(text, ";") {
		name, value, _ := strings.Cut(declaration, ":")
		property, ok := cssPropertyNames[strings.ToLower(strings.TrimSpace(name))]
		if !ok {
			continue
		}
		value, _, _ = strings.Cut(value[:min(len(value), maxHTMLValue)], "!")
		if property != cssContent {
			value = strings.ToLower(value)
		}
		style[property] = strings.TrimSpace(value)
	}
	return style
}

// style returns what the sheet and its own attribute declare for an element.
// The selectors that count are tag, .class, tag.class and #id.
func (sheet cssSheet) style(f *flow, m *markup) cssStyle {
	var style cssStyle
	var ranks [cssProperties][2]int
	apply := func(selector string, specificity int) {
		f.spend(cssLookUpSteps + len(selector)/16)
		rule := sheet[selector]
		if rule == nil {
			return
		}
		for property, value := range &rule.style {
			rank := &ranks[property]
			if value != "" && (specificity > rank[0] || specificity == rank[0] && rule.order[property] > rank[1]) {
				style[property], *rank = value, [2]int{specificity, rule.order[property]}
			}
		}
	}
	if len(sheet) > 0 {
		apply(m.name, 1)
		for class := range strings.FieldsSeq(m.attribute("class")) {
			if f.err != nil {
				break
			}
			apply("."+class, 2)
			apply(m.name+"."+class, 3)
		}
		apply("#"+m.attribute("id"), 4)
	}
	for property, value := range cssDeclarations(m.attribute("style")) {
		if value != "" {
			style[property] = value
		}
	}
	return style
}

var (
	cssLength = lazy.Regexp(`^([-+]?[0-9.]+)([a-z%]+)$`)
	// cssUnits are in pixels, with text of 16.
	cssUnits = map[string]float64{"px": 1, "pt": 1.33, "em": 16, "rem": 16, "ex": 8, "ch": 8, "%": 0.16, "in": 96, "cm": 37.8, "mm": 3.78}
)

// cssPixels returns a length in pixels, or 0 for any other value.
func cssPixels(value string) float64 {
	if value == "" {
		return 0
	}
	match := cssLength().FindStringSubmatch(value)
	if match == nil {
		return 0
	}
	number, _ := strconv.ParseFloat(match[1], 64) // 0 if it is no number
	return number * cssUnits[match[2]]
}

// script returns flowRaised or flowLowered if the style moves text off the line, or "".
func (style *cssStyle) script() string {
	// A smaller shift only evens out two fonts.
	const leastShift, textSize = 2, 16
	align := style[cssVerticalAlign]
	shift := cssPixels(align)
	if style[cssPosition] == "relative" {
		shift += cssPixels(style[cssBottom]) - cssPixels(style[cssTop])
	}
	size := style[cssFontSize]
	isRelative := strings.HasSuffix(size, "%") || strings.HasSuffix(size, "em")
	isSmall := strings.Contains(size, "small") || isRelative && cssPixels(size) < textSize
	switch {
	case align == "super" || shift >= leastShift || isSmall && (align == "top" || align == "text-top"):
		return flowRaised
	case align == "sub" || isSmall && shift <= -leastShift:
		return flowLowered
	}
	return ""
}

// indent returns how many columns the style moves a block to the right.
func (style *cssStyle) indent() int {
	const columnPixels, mostColumns = 8, 100
	pixels := cssPixels(style[cssPadding]) + cssPixels(style[cssMargin]) + cssPixels(style[cssTextIndent])
	return int(min(max(pixels/columnPixels, 0), mostColumns))
}
