package document

import (
	"cmp"
	"slices"
	"strings"
)

// mathMLBars are the characters that draw a line over or under their base.
var mathMLBars = markupNames("¯ ‾ _ ― ─ − - \u0304 \u0305 \u0332")

// mathMLFormula writes a math element.
func (f *flow) mathMLFormula(math *markup, format flowFormat) {
	format.style = Formula
	f.mathML(math, format)
}

func (f *flow) mathML(m *markup, format flowFormat) {
	if !f.visit(m) {
		return
	}
	parts := slices.Collect(m.elements())
	name := m.name[strings.IndexByte(m.name, ':')+1:]
	switch name {
	case "":
		f.mathMLText(strings.Trim(m.text, markupSpace), format)
	case "mtext":
		f.mathMLText(m.ownText(), format)
		f.mathMLAll(parts, format)
	case "ms":
		f.write(`"`+m.ownText()+`"`, format)
	case "mi", "mn", "mo", "math", "mrow", "mstyle", "mpadded", "mtd":
		f.mathMLAll(m.children, format)
	case "semantics", "maction":
		f.mathMLAll(parts[:min(len(parts), 1)], format)
	case "annotation", "annotation-xml", "mphantom", "none", "maligngroup", "malignmark":
	case "mspace":
		f.mathMLSpace(m, format)
	case "mglyph":
		f.write(Unread, format)
	case "msup", "mover":
		f.mathMLScripts(name, parts, format, flowRaised)
	case "msub", "munder":
		f.mathMLScripts(name, parts, format, flowLowered)
	case "msubsup", "munderover":
		f.mathMLScripts(name, parts, format, flowLowered, flowRaised)
	case "mfenced":
		f.mathMLFenced(m, parts, format)
	case "menclose":
		f.mathMLEnclosed(m, format)
	case "mtable":
		for i, row := range parts {
			if i > 0 {
				f.breakFormula(format)
			}
			f.mathML(row, format)
		}
	case "mtr", "mlabeledtr":
		for i, cell := range parts {
			if i > 0 {
				f.writeCollapsed(" ", format)
			}
			f.mathML(cell, format)
		}
	case "msqrt":
		f.mathMLCommand("sqrt", format, &markup{name: "mrow", children: m.children})
	case "mfrac":
		f.mathMLCommand("frac", format, parts...)
	default:
		f.mathMLCommand(name, format, &markup{name: "mrow", children: m.children})
	}
}

func (f *flow) mathMLAll(parts []*markup, format flowFormat) {
	for _, part := range parts {
		f.mathML(part, format)
	}
}

func (f *flow) mathMLText(text string, format flowFormat) {
	if text != "" {
		f.write(flowGlyphs(markupCollapse(text), "math"), format)
	}
}

func (f *flow) mathMLSpace(m *markup, format flowFormat) {
	width := m.attribute("width")
	switch {
	case m.attribute("linebreak") == "newline":
		f.breakFormula(format)
	case !strings.HasPrefix(width, "-") && !strings.HasPrefix(width, "negative"):
		f.writeCollapsed(" ", format)
	}
}

// mathMLCommand writes what has no place in a regexp as a command of TeX, so that it stays in sight.
func (f *flow) mathMLCommand(name string, format flowFormat, arguments ...*markup) {
	f.write(`\`+name, format)
	for _, argument := range arguments {
		f.write("{", format)
		f.mathML(argument, format)
		f.write("}", format)
	}
}

// mathMLScripts writes a base, which is the first of the parts, and its scripts.
func (f *flow) mathMLScripts(name string, parts []*markup, format flowFormat, scripts ...string) {
	switch {
	case len(parts) != 1+len(scripts):
		f.mathMLCommand(name, format, parts...)
	case name == "mover" && mathMLIsBar(parts[1]):
		f.mathMLCommand("overline", format, parts[0])
	case name == "munder" && mathMLIsBar(parts[1]):
		f.mathML(parts[0], format)
	case name == "mover":
		f.mathMLCommand("overset", format, parts[1], parts[0])
	case name == "munder":
		f.mathMLCommand("underset", format, parts[1], parts[0])
	default:
		f.mathML(parts[0], format)
		for i, script := range scripts {
			f.mathML(parts[1+i], format.inside(script))
		}
		f.endScript(format)
	}
}

func mathMLIsBar(m *markup) bool { return mathMLBars[strings.TrimSpace(m.ownText())] }

func (f *flow) mathMLFenced(m *markup, parts []*markup, format flowFormat) {
	attribute := func(name, fallback string) string {
		value, ok := m.lookUp(name)
		if !ok {
			return fallback
		}
		return strings.Join(strings.Fields(value), "")
	}
	separators := []rune(attribute("separators", ","))
	f.write(attribute("open", "("), format)
	for i, part := range parts {
		if i > 0 && len(separators) > 0 {
			f.write(string(separators[min(i, len(separators))-1]), format)
		}
		f.mathML(part, format)
	}
	f.write(attribute("close", ")"), format)
}

func (f *flow) mathMLEnclosed(m *markup, format flowFormat) {
	notation := cmp.Or(m.attribute("notation"), "longdiv")
	content := &markup{name: "mrow", children: m.children}
	switch {
	case strings.Contains(notation, "strike"):
	case strings.Contains(notation, "box") || notation == "circle":
		format.boxed = true
		f.mathML(content, format)
	case notation == "bottom":
		f.mathML(content, format)
	case notation == "top":
		f.mathMLCommand("overline", format, content)
	default:
		f.mathMLCommand("enclose", format, content)
	}
}

// endScript keeps a formula's script apart from one that follows it: (a²)³ without its brackets is not a²³.
func (f *flow) endScript(format flowFormat) { f.write("", format) }

// breakFormula starts another row of a formula. A script has no rows, so there the break stays in sight.
func (f *flow) breakFormula(format flowFormat) {
	if format.scripts != "" {
		f.write(`\\`, format)
		return
	}
	f.breakLine(format)
}
