package glyphs

import (
	"fmt"

	"rexgrade/grader/submission/internal/document/internal/pdffile"
)

const (
	// A page inside a page inside a figure is three forms deep. A form that paints itself is stopped here.
	maxFormDepth = 16
	// No operator has this many operands.
	maxOperands = 40
	// Copying this many bytes takes a step.
	bytesPerStep = 16
	// What it costs to keep a glyph, a shape or a saved state, and to start a form.
	glyphSteps, shapeSteps, stateSteps, formSteps = 14, 6, 20, 40
)

var errFormDepth = fmt.Errorf("the PDF is over the limit of %d drawings inside one another", maxFormDepth)

// A state is the part of PDF's graphics state that matters to reading.
type state struct {
	transform    matrix
	clip         Box
	fill, stroke colour
	textState
}

// A painter runs content streams, and adds what they paint to a page.
type painter struct {
	*reader
	page *Page
	state
	saved                  []state
	textMatrix, lineMatrix matrix
	path                   path
	marks                  []mark
	formDepth              int
}

// A mark is an open stretch of marked content.
type mark struct {
	firstGlyph int
	actualText string
}

func (r *reader) newPainter(page *Page) *painter {
	r.spend(formSteps)
	start := state{transform: identity, clip: page.Bounds, textState: textState{stretch: 1}}
	return &painter{reader: r, page: page, state: start, textMatrix: identity, lineMatrix: identity}
}

// operands are the values before an operator. One that is missing is null.
type operands []pdffile.Value

func (o operands) at(i int) pdffile.Value {
	if i < len(o) {
		return o[i]
	}
	return pdffile.Value{}
}

func (o operands) number(i int) float64 { return o.at(i).Number }

func (p *painter) run(content []byte, resources pdffile.Value) {
	scanner := pdffile.NewScanner(content, p.spend)
	var args operands
	for v, ok := scanner.Next(); ok && p.err == nil; v, ok = scanner.Next() {
		switch {
		case v.Is("ID"):
			scanner.SkipImage()
			p.paintImage()
			args = args[:0]
		case v.Kind == pdffile.Keyword:
			p.operate(v.Text, args, resources)
			args = args[:0]
		case len(args) < maxOperands:
			args = append(args, v)
		}
	}
}

func (p *painter) operate(operator string, args operands, resources pdffile.Value) {
	switch operator {
	case "q":
		if len(p.saved) == cap(p.saved) {
			p.spend(stateSteps * len(p.saved))
		}
		p.saved = append(p.saved, p.state)
	case "Q":
		if last := len(p.saved) - 1; last >= 0 {
			p.state, p.saved = p.saved[last], p.saved[:last]
		}
	case "cm":
		p.transform = matrixOf(args).then(p.transform)
	case "g", "rg", "k", "sc", "scn":
		p.fill = colourOf(args, operator == "g")
	case "G", "RG", "K", "SC", "SCN":
		p.stroke = colourOf(args, operator == "G")
	case "gs":
		if font := resources.Key("ExtGState").Key(args.at(0).Text).Key("Font"); font.Len() == 2 {
			p.font, p.size = p.loadFont(font.Index(0)), font.Index(1).Number
		}
	case "Tf":
		p.font, p.size = p.loadFont(resources.Key("Font").Key(args.at(0).Text)), args.number(1)
	case "Do":
		p.paintObject(resources.Key("XObject").Key(args.at(0).Text), resources)
	case "BMC", "BDC":
		properties := args.at(1)
		if properties.Kind == pdffile.Name {
			properties = resources.Key("Properties").Key(properties.Text)
		}
		actual := properties.Key("ActualText")
		p.spend(shapeSteps + len(actual.Text))
		p.marks = append(p.marks, mark{len(p.page.Glyphs), actual.Unicode()})
	case "EMC":
		p.endMark()
	case "BT", "Tm", "Td", "TD", "T*", "Tc", "Tw", "Tz", "TL", "Ts", "Tr", "Tj", "TJ", "'", `"`:
		p.operateOnText(operator, args)
	default:
		p.operateOnPath(operator, args)
	}
}

func (p *painter) paintObject(object, resources pdffile.Value) {
	switch object.Key("Subtype").Text {
	case "Form":
		p.paintForm(object, resources)
	case "Image":
		p.paintImage()
	default:
		// What is lost may have been text.
		p.err = pdffile.ErrDamaged
	}
}

func (p *painter) paintForm(form, resources pdffile.Value) {
	if p.formDepth == maxFormDepth {
		p.err = errFormDepth
		return
	}
	content, decoded := p.forms[form]
	if !decoded {
		content = p.data(form)
		p.forms[form] = content
	}
	if own := form.Key("Resources"); own.Kind == pdffile.Dict {
		resources = own
	}
	inner := p.newPainter(p.page)
	inner.state, inner.formDepth = p.state, p.formDepth+1
	inner.transform = matrixOf(form.Key("Matrix").Items()).then(p.transform)
	if bounds := form.Key("BBox"); bounds.Len() == 4 {
		inner.clip = p.clip.intersection(inner.transform.applyBox(boxOf(bounds)))
	}
	inner.run(content, resources)
}

// endMark gives the glyphs of a stretch of marked content the text that it says they stand for.
// That text is taken for one glyph, or where a glyph is unknown. Elsewhere the
// glyphs are better, because their positions show what is raised.
func (p *painter) endMark() {
	if len(p.marks) == 0 {
		return
	}
	m := p.marks[len(p.marks)-1]
	p.marks = p.marks[:len(p.marks)-1]
	if m.actualText == "" || m.firstGlyph >= len(p.page.Glyphs) {
		return
	}
	marked := p.page.Glyphs[m.firstGlyph:]
	p.spend(len(marked))
	useful := len(marked) == 1
	for _, g := range marked {
		useful = useful || g.Text == Unknown
	}
	text := plain(m.actualText)
	if !useful || text == Unknown {
		return
	}
	marked[0].Text, marked[0].Width = text, max(marked[0].Width, marked[len(marked)-1].Right()-marked[0].X)
	p.page.Glyphs = p.page.Glyphs[:m.firstGlyph+1]
	if isBlank(text) {
		p.page.Glyphs = p.page.Glyphs[:m.firstGlyph]
	}
}
