package document

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
)

// htmlElementSteps is what the style of an element costs to work out, and
// htmlValueSteps what each property adds that has a value.
const htmlElementSteps, htmlValueSteps = 12, 10

// htmlCharsetBytes is how far into a page its charset is looked for. Word puts it after a long preamble.
const htmlCharsetBytes = 4096

var (
	htmlCharset       = lazy.Regexp(`(?i)<(?:meta[^>]*charset|\?xml[^>]*encoding)\s*=\s*["']?([\w:.-]+)`)
	htmlUnseenTags    = markupNames("style title template noscript noembed noframes annotation datalist rp rt xml")
	htmlPictureTags   = markupNames("svg canvas object embed iframe video audio")
	htmlMonospaceTags = markupNames("pre xmp code tt kbd samp")
)

const htmlTagDoubt = "A browser takes this for a tag and does not show it"

// readHTML reads a page, or the part of one that a text box hands in.
func readHTML(s source) ([]Block, error) {
	declared := htmlCharset().FindSubmatch(s.data[:min(len(s.data), htmlCharsetBytes)])
	if declared != nil && !utf8.Valid(s.data) {
		var err error
		s.data, err = fromCharset(s.data, string(declared[1]))
		if err != nil {
			return nil, err
		}
	}
	return htmlBlocks(s, s.text(), 1)
}

// htmlBlocks reads HTML that starts on a given line of its file.
func htmlBlocks(s source, html string, firstLine int) ([]Block, error) {
	root, err := parseHTML(s, html, firstLine)
	if err != nil {
		return nil, err
	}
	r := htmlReader{flow: flow{source: s}, counters: map[string]int{}}
	r.sheet = htmlSheet(&r.flow, root)
	r.children(root, htmlContext{})
	r.endBlock(Block{})
	return r.result()
}

type htmlReader struct {
	flow
	sheet cssSheet
	// counters are the numbers last shown by the counters of CSS.
	counters map[string]int
}

// An htmlContext is what an element inherits from those around it.
type htmlContext struct {
	flowFormat
	block        Block // the model of its lines
	font         string
	preformatted bool
	list         *htmlList
}

// endBlock ends the paragraph that has been written.
func (r *htmlReader) endBlock(model Block) {
	if len(r.runs) == 0 {
		return
	}
	htmlDoubtEmphasis(r.runs)
	r.readTypedTeX()
	r.endParagraph(model)
}

func (r *htmlReader) children(parent *markup, c htmlContext) {
	for i, m := range parent.children {
		if !r.visit(m) {
			return
		}
		r.place = Place{Line: m.line}
		switch {
		case m.name == "":
			r.text(m, c)
		case !htmlUnseenTags[m.name] && !htmlIsCopyOfFormula(parent.children, i):
			r.element(m, c)
		}
	}
}

func (r *htmlReader) text(m *markup, c htmlContext) {
	text := flowGlyphs(m.text, c.font)
	if !c.preformatted {
		margin := len(text) - len(strings.TrimLeft(text, markupSpace))
		r.place.Line += strings.Count(text[:margin], "\n")
		r.writeCollapsed(text, c.flowFormat)
		return
	}
	for line := range strings.Lines(text) {
		r.write(strings.TrimSuffix(line, "\n"), c.flowFormat)
		if strings.HasSuffix(line, "\n") {
			r.breakLine(c.flowFormat)
			r.place.Line++
		}
	}
}

func (r *htmlReader) element(m *markup, outer htmlContext) {
	style := r.style(m)
	if htmlIsHidden(m, &style) {
		return
	}
	c := outer.within(m, &style)
	isFormula := r.formula(m, c)
	switch {
	case isFormula || m.name == "script":
	case m.name == "br":
		r.breakLine(flowFormat{})
	case m.name == "img" || htmlPictureTags[m.name]:
		r.write(Unread, c.flowFormat)
	case m.name == "input" && m.attribute("pattern") != "":
		r.endBlock(outer.block)
		r.fieldPattern(m)
	case m.name == "input":
		if cmp.Or(m.attribute("type"), "text") == "text" {
			r.write(m.attribute("value"), c.flowFormat)
		}
	case htmlIsBlock(m, &style):
		r.endBlock(outer.block)
		r.blockElement(m, &style, c)
	default:
		if m.text != "" {
			tag := c.flowFormat
			tag.doubt = htmlTagDoubt
			r.write(m.text, tag)
		}
		r.children(m, c)
	}
}

// fieldPattern reads the regexp that checks a field of a form, as a value with the field's name.
func (r *htmlReader) fieldPattern(field *markup) {
	pattern := Span{Text: markupCollapse(field.attribute("pattern")), Style: Monospace, Place: r.place}
	name := cmp.Or(field.attribute("name"), field.attribute("id"))
	if r.spend(len(pattern.Text)) {
		r.add(Block{Kind: Value, Label: name, Spans: []Span{pattern}, Dialect: Pattern, Place: r.place})
	}
}

func (r *htmlReader) style(m *markup) cssStyle {
	style := r.sheet.style(&r.flow, m)
	steps := htmlElementSteps
	for _, value := range &style {
		if value != "" {
			steps += htmlValueSteps + len(value)
		}
	}
	r.spend(steps)
	return style
}

func (r *htmlReader) blockElement(m *markup, style *cssStyle, c htmlContext) {
	switch m.name {
	case "ol", "ul", "menu":
		r.list(m, style, c)
	case "li":
		r.item(m, style, c)
	case "table":
		r.table(m, c)
	default:
		r.children(m, c)
		r.endBlock(c.block)
	}
}

func htmlIsHidden(m *markup, style *cssStyle) bool {
	_, hidden := m.lookUp("hidden")
	return hidden || style[cssDisplay] == "none"
}

func htmlIsBlock(m *markup, style *cssStyle) bool {
	return htmlBlockTags[m.name] || m.name == "textarea" || style[cssDisplay] == "block"
}

// within returns the context inside an element.
func (c htmlContext) within(m *markup, style *cssStyle) htmlContext {
	if htmlStruckTags[m.name] || strings.Contains(style[cssDecoration], "line-through") || style[cssVisibility] == "hidden" {
		c.hidden = true
	}
	font := flowFontName(cmp.Or(style[cssFont], m.attribute("face")))
	c.font = cmp.Or(font, c.font)
	if htmlMonospaceTags[m.name] || flowIsMonospace(font) && m.name != "body" {
		c.style = Monospace
	}
	switch m.name {
	case "pre", "xmp":
		c.block.Kind, c.preformatted = Code, true
	case "textarea":
		c.preformatted = true
	case "h1", "h2", "h3", "h4", "h5", "h6":
		c.block.Kind, c.block.Level = Heading, int(m.name[1]-'0')
	case "p", "div":
		c.block.Indent += style.indent()
	case "em":
		c.emphasized = true
	case "mark":
		c.boxed = true
	}
	if style[cssWhiteSpace] != "" {
		c.preformatted = strings.HasPrefix(style[cssWhiteSpace], "pre") || style[cssWhiteSpace] == "break-spaces"
	}
	if htmlIsBlock(m, style) || m.name == "img" {
		return c
	}
	c.boxed = c.boxed || flowIsHighlight(style[cssBackground])
	if strings.Contains(style[cssDecoration], "overline") {
		c.scripts += flowOverlined
	}
	switch m.name {
	case "sup":
		c.scripts += flowRaised
	case "sub":
		c.scripts += flowLowered
	default:
		// An editor may repeat a superscript's style on the span inside it.
		if !strings.HasSuffix(c.scripts, style.script()) {
			c.scripts += style.script()
		}
	}
	return c
}
