package maths

import (
	"html"
	"strings"
	"unicode/utf8"
)

// HTML returns a formula as Unicode in inline elements, which the pages' stylesheet lays out.
// Unlike MathML in Chromium, that needs no maths font and breaks into lines on a narrow screen.
func (f Formula) HTML() string {
	var w htmlWriter
	w.node(f.root, false)
	return strings.ReplaceAll(w.String(), "</var><var>", "")
}

type htmlWriter struct{ strings.Builder }

// element writes some parts inside an element. The class may be empty.
func (w *htmlWriter) element(name, class string, hasFont bool, parts ...*node) {
	w.open(name, class)
	for _, part := range parts {
		w.node(part, hasFont)
	}
	w.WriteString("</" + name + ">")
}

func (w *htmlWriter) open(name, class string) {
	w.WriteString("<" + name)
	if class != "" {
		w.WriteString(` class="` + class + `"`)
	}
	w.WriteString(">")
}

// node writes a tree. Its letters are in italics unless it has a font.
func (w *htmlWriter) node(n *node, hasFont bool) {
	switch n.op {
	case opRow:
		for _, part := range n.parts {
			w.node(part, hasFont)
		}
	case opVariable:
		if hasFont {
			w.WriteString(n.text)
		} else {
			w.WriteString("<var>" + n.text + "</var>")
		}
	case opSymbol:
		w.WriteString(strings.ReplaceAll(html.EscapeString(n.text), "  ", "\u2003"))
	case opTyped:
		w.WriteString("<code>" + html.EscapeString(n.text) + "</code>")
	case opFont:
		w.element("span", n.text, !n.isText, n.parts...)
	case opScripts:
		w.scripts(n, hasFont)
	case opFraction:
		// The hidden signs are for a screen reader and for a copy of the text.
		w.WriteString(`<span class="fraction"><span class="unseen">(</span>`)
		w.element("span", "numerator", hasFont, n.parts[0])
		w.WriteString(`<span class="unseen">)/(</span>`)
		w.element("span", "", hasFont, n.parts[1])
		w.WriteString(`<span class="unseen">)</span></span>`)
	case opAccent:
		w.accent(n, hasFont)
	case opTable:
		w.table(n, hasFont)
	}
}

func (w *htmlWriter) scripts(n *node, hasFont bool) {
	sub, sup := n.parts[1], n.parts[2]
	w.node(n.parts[0], hasFont)
	if sub != nil {
		w.element("sub", "", hasFont, sub)
	}
	switch {
	case sup == nil:
	case plain(sup) == "*" || plain(sup) == "′":
		// These are raised already.
		w.node(sup, hasFont)
	default:
		w.element("sup", "", hasFont, sup)
	}
}

func (w *htmlWriter) accent(n *node, hasFont bool) {
	s := plain(n.parts[0])
	switch {
	case n.text == "overline" || n.text == "bar":
		w.element("span", "overline", hasFont, n.parts...)
	case n.text == "underline":
		w.element("span", "underline", hasFont, n.parts...)
	case strings.HasSuffix(n.text, "hat") && isAtom(s):
		// Many fonts put the combining hat inside a tall letter such as δ.
		w.element("span", "hat", hasFont, n.parts...)
	case utf8.RuneCountInString(s) == 1 && isLetter(rune(s[0])):
		w.node(&node{op: opVariable, text: s + accentMark(n.text)}, hasFont)
	default:
		w.WriteString(html.EscapeString(plainAccent(n)))
	}
}

func (w *htmlWriter) table(t *node, hasFont bool) {
	class := "array"
	switch {
	case isCases(t):
		class = "array cases"
	case t.text == "pmatrix" || t.text == "bmatrix":
		class = "array " + t.text
	case strings.HasPrefix(t.text, "align") || t.text == "split":
		class = "array aligned"
	}
	w.open("span", class)
	for _, r := range t.parts {
		w.WriteString("<span>")
		for _, cell := range r.parts {
			w.element("span", "", hasFont, cell, symbol(" ", space))
		}
		w.WriteString("</span>")
	}
	w.WriteString("</span>")
}
