package prose

import (
	"fmt"
	"html"
	"html/template"
	"strings"
	"unicode/utf8"
)

// shortFormula is the most characters of a formula or of code that are kept on one line. A phone shows that many.
const shortFormula = 24

// HTML returns a description as one element of the class "description", or nothing if it is empty.
func (d Description) HTML() template.HTML {
	if len(d.blocks) == 0 {
		return ""
	}
	var w htmlWriter
	w.element("div", ` class="description"`, d.blocks)
	return template.HTML(w.String()) // The writer escapes all that comes from the source.
}

type htmlWriter struct {
	strings.Builder
	inHeader bool
}

func (w *htmlWriter) element(name, attributes string, parts []*node) {
	w.WriteString("<" + name + attributes + ">")
	for _, part := range parts {
		w.node(part)
	}
	w.WriteString("</" + name + ">")
}

func (w *htmlWriter) node(n *node) {
	switch n.op {
	case opText:
		w.WriteString(html.EscapeString(n.text))
	case opBreak:
		w.WriteString("<br>\n")
	case opCode:
		w.WriteString("<code>" + html.EscapeString(n.text) + "</code>")
	case opMaths:
		class := "maths"
		if utf8.RuneCountInString(n.formula.Text()) <= shortFormula {
			class = "maths short"
		}
		w.WriteString(`<span class="` + class + `">` + n.formula.HTML() + "</span>")
	case opDisplayedMaths:
		w.WriteString(`<span class="maths displayed">` + n.formula.HTML() + "</span>")
	case opEmphasis:
		w.element("em", "", n.parts)
	case opStrong:
		w.element("strong", "", n.parts)
	case opLink:
		w.element("a", ` href="`+html.EscapeString(n.text)+`" rel="noreferrer"`, n.parts)
	case opParagraph:
		w.element("p", "", n.parts)
	case opHeading:
		w.element(fmt.Sprintf("h%d", headingLevel(n)), "", n.parts)
	case opCodeBlock:
		w.WriteString("<pre><code>" + html.EscapeString(n.text) + "</code></pre>")
	case opQuote:
		w.element("blockquote", "", n.parts)
	case opRule:
		w.WriteString("<hr>")
	case opBullets:
		w.element("ul", "", n.parts)
	case opNumbered:
		w.element("ol", fmt.Sprintf(` start="%d"`, n.number), n.parts)
	case opItem:
		w.element("li", "", n.parts)
	case opTable:
		w.table(n)
	case opRow:
		w.element("tr", "", n.parts)
	case opCell:
		w.cell(n)
	}
}

// headingLevel returns a level below the three that the pages and reports use themselves.
func headingLevel(heading *node) int {
	const taken, lowest = 3, 6
	return min(heading.number+taken, lowest)
}

func (w *htmlWriter) table(n *node) {
	w.WriteString(`<div class="scroll"><table>`)
	w.inHeader = true
	w.element("thead", "", n.parts[:1])
	w.inHeader = false
	w.element("tbody", "", n.parts[1:])
	w.WriteString("</table></div>")
}

func (w *htmlWriter) cell(n *node) {
	name, attributes := "td", ""
	if w.inHeader {
		name, attributes = "th", ` scope="col"`
	}
	if n.text != "" {
		attributes += ` class="` + n.text + `"`
	}
	w.element(name, attributes, n.parts)
}
