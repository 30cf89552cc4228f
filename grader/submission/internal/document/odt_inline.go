package document

import (
	"slices"
	"strings"
)

// odtSpanSteps is what the format of a piece of a paragraph costs to work out.
const odtSpanSteps = 8

const odtFormulaDoubt = "The formula editor could not read all of this formula, and may have left a sign out"

func (r *odtReader) inlineElements(parent *markup, style odtStyle) {
	for _, m := range parent.children {
		if !r.visit(m) || !r.spend(odtSpanSteps) {
			return
		}
		format := style.format()
		format.hidden = format.hidden || r.inDeletion != ""
		switch m.name {
		case "":
			r.text(flowGlyphs(m.text, style.font), format)
		case "text:s":
			r.writeSign(strings.Repeat(" ", r.repeats(m, "c")), format)
		case "text:tab":
			r.writeSign("\t", format)
		case "text:line-break":
			r.breakLine(format)
		case "text:change-start", "text:change-end":
			r.markChange(m)
		case "office:annotation", "text:note", "text:number", "text:ruby-text", "text:script", "text:hidden-text", "text:placeholder":
		case "draw:a":
			r.inlineElements(m, style)
		default:
			if strings.HasPrefix(m.name, "draw:") {
				r.drawing(m, format)
			} else {
				r.inlineElements(m, style.with(r.styles.named("text", m.attribute("style-name"))))
			}
		}
	}
}

// text writes the characters between elements, where a stretch of white space is one space.
func (r *odtReader) text(text string, format flowFormat) {
	text = markupCollapse(text)
	if r.afterSpace {
		text = strings.TrimPrefix(text, " ")
	}
	if text != "" {
		r.write(text, format)
		r.afterSpace = strings.HasSuffix(text, " ")
	}
}

// writeSign writes what an element stands for. White space after it counts.
func (r *odtReader) writeSign(text string, format flowFormat) {
	r.write(text, format)
	r.afterSpace = false
}

// markChange notes where text starts and ends that is deleted, but was left in its place.
func (r *odtReader) markChange(m *markup) {
	id := m.attribute("change-id")
	switch {
	case m.name == "text:change-start" && r.deletions[id]:
		r.inDeletion = id
	case id == r.inDeletion:
		r.inDeletion = ""
	}
}

// drawing writes a frame or a shape that is set in the line, and keeps any other for the paragraph's end.
func (r *odtReader) drawing(m *markup, format flowFormat) {
	inLine := m.attribute("anchor-type") == "as-char"
	switch {
	case format.hidden:
	case !inLine || odtTextOf(m) != nil && len(r.runs) == 0:
		r.floating = append(r.floating, m)
	case odtTextOf(m) != nil:
		r.floating = append(r.floating, m)
		r.writeSign(Unread, format)
	default:
		// The formula is placed by its frame, whatever the position of the text around it.
		r.object(m, flowFormat{boxed: format.boxed})
	}
}

// odtTextOf returns the element with the paragraphs or shapes of a drawing, or nil if it has none.
func odtTextOf(m *markup) *markup {
	if m.name == "draw:g" || m.name == "draw:a" || slices.ContainsFunc(m.all("text:p"), func(p *markup) bool { return len(p.children) > 0 }) {
		return m
	}
	return m.child("draw:text-box")
}

func (r *odtReader) readFloating() {
	floating := r.floating
	r.floating = nil
	for _, m := range floating {
		text := odtTextOf(m)
		if text != nil {
			r.blockElements(text, 0)
			continue
		}
		r.object(m, flowFormat{displayed: m.child("draw:object") != nil})
		r.endParagraph(Block{})
	}
}

// object writes the formula in a frame, or Unread if it holds anything else.
func (r *odtReader) object(frame *markup, format flowFormat) {
	object := frame.child("draw:object")
	math := object.child("math")
	if math == nil && object.attribute("href") != "" {
		math = r.archive.part(object.attribute("href") + "/content.xml")
	}
	if math == nil || math.name != "math" {
		format.displayed = false
		r.writeSign(Unread, format)
		return
	}
	start := len(r.runs)
	r.mathMLFormula(math, format)
	r.afterSpace = false
	if odtLostSigns(math, flowText(r.runs[start:])) {
		for i := range r.runs[start:] {
			r.runs[start+i].doubt = odtFormulaDoubt
		}
	}
}

// odtLostSigns reports whether a formula shows fewer operators than were typed.
// LibreOffice takes a^* for a product without factors, and saves MathML without the star.
func odtLostSigns(math *markup, shown string) bool {
	annotation := math.child("semantics").child("annotation")
	if !strings.HasPrefix(annotation.attribute("encoding"), "StarMath") {
		return false
	}
	count := func(text, signs string) int {
		n := 0
		for _, sign := range signs {
			n += strings.Count(text, string(sign))
		}
		return n
	}
	for _, signs := range []string{"*∗", "+", "|∣∨"} {
		if count(shown, signs) < count(annotation.ownText(), signs) {
			return true
		}
	}
	// A script may also come out empty, or as a + that took what follows for its right side.
	return slices.ContainsFunc(math.descendants("msup"), func(m *markup) bool {
		parts := slices.Collect(m.elements())
		return len(parts) == 2 && parts[1].name == "mrow" && len(parts[1].children) == 0
	}) || strings.Contains(shown, "^{+")
}
