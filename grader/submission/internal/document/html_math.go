package document

import (
	"cmp"
	"slices"
	"strings"
)

// htmlTeXSteps is what a formula of TeX costs for each of its bytes, and htmlFormulaSteps what it costs beside them.
const htmlTeXSteps, htmlFormulaSteps = 8, 40

// htmlNearby is how many siblings apart the copies of one formula may stand.
const htmlNearby = 4

// MathType keeps MathML in an attribute, with these characters for those of XML.
var htmlMathTypeXML = strings.NewReplacer("«", "<", "»", ">", "¨", `"`, "§", "&", "`", "'")

func htmlHasClass(m *markup, names ...string) bool {
	for class := range strings.FieldsSeq(m.attribute("class")) {
		if slices.Contains(names, class) {
			return true
		}
	}
	return false
}

// htmlIsDrawnFormula reports whether an element holds the glyphs that KaTeX or MathJax laid out.
func htmlIsDrawnFormula(m *markup) bool {
	return m.name == "mjx-container" || htmlHasClass(m, "katex", "katex-display", "MathJax", "MathJax_Display",
		"MathJax_CHTML", "MJXc-display", "MathJax_SVG", "MathJax_SVG_Display", "MathJax_MathML")
}

func htmlIsFormulaScript(m *markup) bool {
	return m.name == "script" && strings.HasPrefix(m.attribute("type"), "math/")
}

// htmlIsCopyOfFormula reports whether one of the siblings repeats a formula that is read from another.
func htmlIsCopyOfFormula(siblings []*markup, index int) bool {
	m := siblings[index]
	isPreview := htmlHasClass(m, "MathJax_Preview")
	if isPreview || htmlIsDrawnFormula(m) {
		// MathJax 2 sets a preview, then the glyphs, then the source.
		next := htmlNeighbour(siblings, index, 1)
		return next != nil && (htmlIsFormulaScript(next) || isPreview && htmlIsDrawnFormula(next))
	}
	// Canvas follows an equation's picture with MathML for screen readers.
	return htmlHasClass(m, "hidden-readable") && htmlNeighbour(siblings, index, -1).attribute("data-equation-content") != ""
}

// htmlNeighbour returns the element after (1) or before (-1) a sibling, if only white space is between them.
func htmlNeighbour(siblings []*markup, index, direction int) *markup {
	for distance := 1; distance <= htmlNearby; distance++ {
		i := index + direction*distance
		switch {
		case i < 0 || i >= len(siblings):
			return nil
		case siblings[i].name != "":
			return siblings[i]
		case strings.TrimSpace(siblings[i].text) != "":
			return nil
		}
	}
	return nil
}

// formula writes an element if it is a formula, and reports whether it is.
func (r *htmlReader) formula(m *markup, c htmlContext) bool {
	tex, isDisplayed := htmlTeX(m)
	switch {
	case tex != "":
		r.setFormula(isDisplayed, c, func(format flowFormat) { r.writeTeX(tex, "", format) })
	case m.name == "math" || strings.HasSuffix(m.name, ":math"):
		r.writeMathML(m, c)
	case htmlIsFormulaScript(m) && strings.HasPrefix(m.attribute("type"), "math/mml"):
		r.writeMathML(r.parseMathML(m.ownText()), c)
	case htmlIsFormulaScript(m):
		r.write(m.ownText(), c.flowFormat)
	case m.attribute("data-mathml") != "" && m.name == "img":
		r.writeMathML(r.parseMathML(htmlMathTypeXML.Replace(m.attribute("data-mathml"))), c)
	case m.attribute("data-mathml") != "":
		r.writeMathML(r.parseMathML(m.attribute("data-mathml")), c)
	case htmlIsDrawnFormula(m):
		r.writeMathML(cmp.Or(m.descendants("math")...), c)
	default:
		return false
	}
	return true
}

// htmlTeX returns the TeX that an element stands for, or "".
func htmlTeX(m *markup) (tex string, isDisplayed bool) {
	switch {
	case m.name == "script" && strings.HasPrefix(m.attribute("type"), "math/tex"):
		return m.ownText(), strings.Contains(m.attribute("type"), "display")
	case m.name == "img" && m.attribute("data-equation-content") != "":
		return m.attribute("data-equation-content"), false
	case m.name == "img" && htmlHasClass(m, "equation_image", "texrender", "latex", "math", "mwe-math-fallback-image-inline"):
		return strings.TrimPrefix(cmp.Or(m.attribute("alt"), m.attribute("title")), "LaTeX:"), false
	case m.name == "span" && len(m.children) == 1 && htmlHasClass(m, "math"):
		// Pandoc leaves TeX here for KaTeX, with no delimiters.
		tex = m.ownText()
		isDelimited := strings.HasPrefix(tex, `\(`) || strings.HasPrefix(tex, `\[`) || strings.HasPrefix(tex, "$")
		if strings.ContainsAny(tex, `\^`) && !isDelimited {
			return tex, htmlHasClass(m, "display")
		}
	}
	return "", false
}

func (r *htmlReader) parseMathML(text string) *markup {
	root, err := parseHTML(r.source, text, r.place.Line)
	if err != nil {
		r.fail(err)
	}
	return root.child("math")
}

// writeMathML writes a math element, or Unread for want of one.
func (r *htmlReader) writeMathML(math *markup, c htmlContext) {
	if math == nil {
		r.write(Unread, c.flowFormat)
		return
	}
	r.setFormula(math.attribute("display") == "block", c, func(format flowFormat) { r.mathMLFormula(math, format) })
}

// setFormula has a formula written in the line, or as a paragraph of its own if it is displayed.
func (r *htmlReader) setFormula(isDisplayed bool, c htmlContext, write func(flowFormat)) {
	c.displayed, c.emphasized = isDisplayed, false
	if isDisplayed {
		r.endBlock(c.block)
	}
	write(c.flowFormat)
	if isDisplayed {
		r.endBlock(c.block)
	}
}

// writeTeX writes the inside of a formula. Typed is the formula with its delimiters, if the author typed them.
func (r *htmlReader) writeTeX(tex, typed string, outer flowFormat) {
	if !r.spend(htmlFormulaSteps + htmlTeXSteps*len(tex)) {
		return
	}
	rows := texFormula(tex, r.place)
	start := len(r.runs)
	for i, row := range rows {
		if i > 0 {
			r.breakFormula(outer)
		}
		for _, span := range row {
			format := outer
			format.style, format.boxed, format.doubt = span.Style, outer.boxed || span.Boxed, span.Doubt
			r.write(span.Text, format)
		}
	}
	switch len(r.runs) - start {
	case 0:
		r.write(typed, outer)
	case 1:
		r.runs[start].typed = flowCharacters(typed, Plain)
	}
}
