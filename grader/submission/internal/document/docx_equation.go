package document

import "strings"

// equation writes an element of one of Word's equations.
func (r *docxReader) equation(m *markup, c docxContext) {
	if strings.HasSuffix(m.name, "Pr") || !r.visit(m) {
		return
	}
	c.flowFormat.style = Formula
	properties := m.child(m.name + "Pr")
	// A structure's own signs, such as its brackets, are formatted and deleted through this.
	control := properties.child("m:ctrlPr")
	if control.child("w:del") != nil || control.child("w:ins").child("w:del") != nil {
		r.inlineElements(m, c)
		return
	}
	signs, _ := r.runFormat(control.child("w:rPr"), c)
	signs.scripts = c.scripts

	switch m.name {
	case "m:oMathPara":
		c.displayed = true
		r.displayedEquations(m, c)
	case "m:d":
		r.delimited(m, signs, c)
	case "m:sSup", "m:sSub", "m:sSubSup":
		r.inlineElements(m.child("m:e"), c)
		r.scripts(m, c)
	case "m:sPre":
		r.write(`\prescript`, signs)
		r.scripts(m, c)
		r.inlineElements(m.child("m:e"), c)
	case "m:nary":
		r.write(docxSign(properties, "m:chr", "∫"), signs)
		r.scripts(m, c)
		r.inlineElements(m.child("m:e"), c)
	case "m:func":
		r.inlineElements(m.child("m:fName"), c)
		r.writeCollapsed(" ", signs)
		r.inlineElements(m.child("m:e"), c)
	case "m:eqArr":
		c.isAligned = true
		r.separated(m.all("m:e"), c, func() { r.breakFormula(signs) })
	case "m:m":
		r.separated(m.all("m:mr"), c, func() { r.breakFormula(signs) })
	case "m:mr":
		r.separated(m.all("m:e"), c, func() { r.writeCollapsed(" ", signs) })
	case "m:bar", "m:acc", "m:groupChr", "m:borderBox", "m:phant":
		r.decorated(m, signs, c)
	case "m:f":
		r.command("frac", signs, c, m.child("m:num"), m.child("m:den"))
	case "m:rad":
		r.command("sqrt", signs, c, m)
	case "m:limLow":
		r.command("underset", signs, c, m.child("m:lim"), m.child("m:e"))
	case "m:limUpp":
		r.command("overset", signs, c, m.child("m:lim"), m.child("m:e"))
	case "m:oMath", "m:box", "m:e", "m:sub", "m:sup", "m:deg", "m:num", "m:den", "m:lim", "m:fName":
		r.inlineElements(m, c)
	default:
		r.command(strings.TrimPrefix(m.name, "m:"), signs, c, m)
		r.write(m.ownText(), signs)
	}
}

// docxSign returns a character that a property gives. A property without a value means none.
func docxSign(properties *markup, name, fallback string) string {
	if properties.child(name) == nil {
		return fallback
	}
	return docxValue(properties, name)
}

// displayedEquations writes each equation on a line of its own.
func (r *docxReader) displayedEquations(m *markup, c docxContext) {
	endLine := func() {
		if len(r.runs) > 0 && r.runs[len(r.runs)-1].text != "\n" {
			r.breakLine(c.flowFormat)
		}
	}
	endLine()
	for _, part := range r.unwrapped(m) {
		r.inlineElements(&markup{children: []*markup{part}}, c)
		if part.name == "m:oMath" {
			endLine()
		}
	}
}

func (r *docxReader) delimited(m *markup, signs flowFormat, c docxContext) {
	properties := m.child("m:dPr")
	separator := docxSign(properties, "m:sepChr", "|")
	r.write(docxSign(properties, "m:begChr", "("), signs)
	r.separated(m.all("m:e"), c, func() { r.write(separator, signs) })
	r.write(docxSign(properties, "m:endChr", ")"), signs)
}

// separated writes the parts of a structure, and calls separate between each two.
func (r *docxReader) separated(parts []*markup, c docxContext, separate func()) {
	for i, part := range parts {
		if i > 0 {
			separate()
		}
		r.equation(part, c)
	}
}

func (r *docxReader) scripts(m *markup, c docxContext) {
	lower, upper := c, c
	lower.flowFormat, upper.flowFormat = c.inside(flowLowered), c.inside(flowRaised)
	r.inlineElements(m.child("m:sub"), lower)
	r.inlineElements(m.child("m:sup"), upper)
	r.endScript(c.flowFormat)
}

// decorated writes a structure that draws something over, under or around its one part.
func (r *docxReader) decorated(m *markup, signs flowFormat, c docxContext) {
	properties, part := m.child(m.name+"Pr"), m.child("m:e")
	isOn := func(name string) bool { return docxIsOn(properties.child(name)) }
	switch m.name {
	case "m:bar":
		if docxValue(properties, "m:pos") == "top" {
			r.command("overline", signs, c, part)
			return
		}
	case "m:acc":
		accent := docxSign(properties, "m:chr", "\u0302")
		if mathMLBars[accent] {
			r.command("overline", signs, c, part)
		} else {
			r.command("overset{"+accent+"}", signs, c, part)
		}
		return
	case "m:groupChr":
		r.command("underbrace", signs, c, part)
		return
	case "m:phant":
		c.hidden = c.hidden || properties.child("m:show") != nil && !isOn("m:show")
	case "m:borderBox":
		if !isOn("m:hideTop") && isOn("m:hideBot") && isOn("m:hideLeft") && isOn("m:hideRight") {
			r.command("overline", signs, c, part)
			return
		}
		c.boxed = true
		c.hidden = c.hidden || isOn("m:strikeH") || isOn("m:strikeBLTR") || isOn("m:strikeTLBR")
	}
	r.inlineElements(part, c)
}

// command writes what has no place in a regexp as a command of TeX, so that it stays in sight.
func (r *docxReader) command(name string, signs flowFormat, c docxContext, arguments ...*markup) {
	r.write(`\`+name, signs)
	for _, argument := range arguments {
		r.write("{", signs)
		r.inlineElements(argument, c)
		r.write("}", signs)
	}
}
