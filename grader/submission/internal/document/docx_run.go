package document

import (
	"slices"
	"strconv"
	"strings"
)

// docxRunSteps is what the style of a run costs to work out.
const docxRunSteps = 10

// A docxContext is what a run inherits from its paragraph and its equation.
type docxContext struct {
	flowFormat
	style docxStyle
	// isAligned is true in an array of equations, where & marks the place to align rows at.
	isAligned bool
}

func (r *docxReader) inlineElements(parent *markup, c docxContext) {
	for _, m := range r.unwrapped(parent) {
		switch {
		case m.name == "w:r" || m.name == "m:r":
			r.run(m, c)
		case m.name == "w:contentPart":
			r.write(Unread, c.flowFormat)
		case m.name == "w:br":
			r.breakLine(c.flowFormat)
		case strings.HasPrefix(m.name, "m:"):
			r.equation(m, c)
		}
	}
}

// runFormat returns how a run with these properties is set, and its font.
func (r *docxReader) runFormat(properties *markup, c docxContext) (flowFormat, string) {
	r.spend(docxRunSteps)
	style := c.style
	if properties != nil {
		style = style.with(r.styles.named(properties.child("w:rStyle").attribute("val"))).with(docxRunStyle(properties))
	}
	format := c.inside(style.script())
	format.hidden = format.hidden || style.struck == docxOn || style.doubleStruck == docxOn || style.hidden == docxOn
	format.boxed = format.boxed || style.highlight == docxOn || style.shading == docxOn || style.border == docxOn
	if format.style == Plain && flowIsMonospace(style.font) {
		format.style = Monospace
	}
	return format, style.font
}

func (r *docxReader) run(run *markup, c docxContext) {
	content := &markup{children: r.unwrapped(run)}
	format, font := r.runFormat(content.child("w:rPr"), c)
	hasAlignmentMarks := c.isAligned && !docxIsOn(content.child("m:rPr").child("m:lit"))
	for _, m := range content.children {
		switch {
		case m.name == "w:fldChar":
			r.markField(m.attribute("fldCharType"))
		case m.name == "w:instrText":
			r.instruction(m.ownText(), format)
		case r.inInstruction() || format.hidden:
		case m.name == "m:t" && hasAlignmentMarks:
			r.write(flowGlyphs(strings.ReplaceAll(m.ownText(), "&", ""), font), format)
		case m.name == "w:t" || m.name == "m:t":
			r.write(flowGlyphs(m.ownText(), font), format)
		case m.name == "w:ruby":
			r.inlineElements(m.child("w:rubyBase"), c)
		default:
			r.special(m, format)
		}
	}
}

// special writes what a run holds other than text.
func (r *docxReader) special(m *markup, format flowFormat) {
	switch m.name {
	case "w:tab", "w:ptab":
		r.write("\t", format)
	case "w:br", "w:cr":
		r.breakLine(format)
	case "w:noBreakHyphen":
		r.write("-", format)
	case "w:sym", "symEx":
		code, err := strconv.ParseUint(m.attribute("char"), 16, 21)
		if err != nil {
			r.write(Unread, format)
			return
		}
		r.write(flowGlyphs(string(rune(code)), flowFontName(m.attribute("font"))), format)
	case "w:drawing", "w:pict":
		r.drawing(m, format)
	case "w:object", "w:contentPart":
		r.write(Unread, format)
	}
}

// drawing writes a picture, or keeps it for the paragraph's end if it floats or has text.
func (r *docxReader) drawing(m *markup, format flowFormat) {
	if m.child("rect").attribute("hr") != "" {
		return // It is a rule across the page.
	}
	boxes := m.descendants("w:txbxContent")
	floats := m.child("anchor") != nil || slices.ContainsFunc(m.children, func(shape *markup) bool {
		return strings.Contains(shape.attribute("style"), "position:absolute")
	})
	switch {
	case floats && len(boxes) == 0:
		r.floating = append(r.floating, m)
	case !floats && (len(boxes) == 0 || len(r.runs) > 0):
		r.write(Unread, format)
	}
	r.floating = append(r.floating, boxes...)
}

// markField notes where a field begins, where its instruction gives way to its result, and where it ends.
func (r *docxReader) markField(kind string) {
	last := len(r.fields) - 1
	switch {
	case kind == "begin" && last >= maxMarkupDepth:
		r.fail(errMarkupDepth)
	case kind == "begin":
		r.fields = append(r.fields, true)
	case kind == "separate" && last >= 0:
		r.fields[last] = false
	case kind == "end" && last >= 0:
		r.fields = r.fields[:last]
	}
}

func (r *docxReader) inInstruction() bool { return slices.Contains(r.fields, true) }

// instruction writes Unread for the fields that Word draws anew each time, and saves no result of.
func (r *docxReader) instruction(text string, format flowFormat) {
	name, _, _ := strings.Cut(strings.ToUpper(strings.TrimSpace(text)), " ")
	if name == "EQ" || name == "SYMBOL" {
		r.write(Unread, format)
	}
}
