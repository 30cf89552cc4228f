package document

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// The doubts about a text whose source and whose page may say different things.
const (
	texFontDoubt   = "The star or power after several symbols applies only to the last one; put ( ) around them if you mean all"
	texBracesDoubt = "LaTeX does not show { }; write ( ) for a group, or \\{ \\} for a set"
	texJoinDoubt   = "Several lines of a table's cell or of a heading are read as one"
	texCountDoubt  = "LaTeX does not show the { } around this number, so it is read as symbols; write ^{ } for a count"
)

// A texAtom is one sign of a line, or a whole superscript or subscript.
type texAtom struct {
	Span
	script bool
	endRow bool
}

func (a texAtom) isSpace() bool { return a.Text == " " }

func (a texAtom) isUnion() bool {
	return !a.script && (a.Text == "|" || a.Text == "∪" || a.Text == "+")
}

// nesting is 1 for an opening bracket, -1 for a closing one, and otherwise 0.
func (a texAtom) nesting() int {
	switch a.Text {
	case "(", "[", "{", `\{`:
		return 1
	case ")", "]", "}", `\}`:
		return -1
	}
	return 0
}

// texAtoms are the signs of a line, or of the rows of a formula.
type texAtoms []texAtom

// last returns the last atom that is not a space.
func (atoms texAtoms) last() texAtom {
	for _, a := range slices.Backward(atoms) {
		if !a.isSpace() {
			return a
		}
	}
	return texAtom{}
}

// add appends a sign. Spaces do not repeat.
func (atoms *texAtoms) add(s Span) {
	if n := len(*atoms); s.Text == "" || s.Text == " " && n > 0 && (*atoms)[n-1].isSpace() {
		return
	}
	*atoms = append(*atoms, texAtom{Span: s})
}

// breakLine ends a row. Rows are never empty. Where they have to be one line, the break is a space with a doubt.
func (atoms *texAtoms) breakLine() {
	if n := len(*atoms); n > 0 && !(*atoms)[n-1].endRow {
		*atoms = append(*atoms, texAtom{Span: Span{Text: " ", Doubt: texJoinDoubt}, endRow: true})
	}
}

// makeScript replaces the atoms from start by one script, in the style and at the place of like.
func (atoms *texAtoms) makeScript(start int, spell func(string) string, like Span) {
	var text strings.Builder
	for _, a := range (*atoms)[start:] {
		text.WriteString(a.Text)
		if a.Doubt != "" {
			like.Doubt = a.Doubt
		}
	}
	*atoms = (*atoms)[:start]
	like.Text, like.Place.Column = spell(text.String()), 0
	if like.Text == "^{∧}" { // A raised wedge is a way to draw a caret.
		like.Text = "^"
	}
	if like.Text != "" {
		*atoms = append(*atoms, texAtom{Span: like, script: true})
	}
}

// doubt puts a doubt on the last atom that is not a space.
func (atoms texAtoms) doubt(why string) {
	for i, a := range slices.Backward(atoms) {
		if !a.isSpace() {
			atoms[i].Doubt = why
			return
		}
	}
}

// operands counts the signs and bracketed groups outside brackets, and
// reports whether a comma or a union stands between two of them.
func (atoms texAtoms) operands() (count int, separated bool) {
	depth, afterSeparator := 0, false
	for _, a := range atoms {
		if depth <= 0 && !a.isSpace() && !a.script && a.Text != "*" {
			separated = separated || afterSeparator
			afterSeparator = count > 0 && (a.isUnion() || a.Text == ",")
			count++
		}
		depth += a.nesting()
	}
	return count, separated
}

// closeFont ends the argument of a font command that began at start, which is no group to a reader.
func (atoms texAtoms) closeFont(start int, next texToken) {
	if count, _ := atoms[start:].operands(); count > 1 && texRepeats(next) {
		atoms.doubt(texFontDoubt)
	}
}

// closeBraces ends bare braces that began at start. TeX hides them, but they
// are kept where their author must have meant them to show.
func (atoms *texAtoms) closeBraces(start int, brace Span, next texToken) {
	inside := (*atoms)[start:]
	count, separated := inside.operands()
	var before texAtom
	if start > 0 {
		before = (*atoms)[:start].last()
	}
	switch {
	case separated:
	case count > 1 && texRepeats(next):
		brace.Doubt = texBracesDoubt
	case len(inside) == 0 && (before.isUnion() || before.Text == "(" || before.Text == "=") &&
		(next.kind == texEnd || next.is(")") || next.is("|") || next.is("+") && before.Text != "=" || next.is(`\cup`)):
		brace.Doubt = texBracesDoubt
	default:
		isNumber := count > 0 && !slices.ContainsFunc(inside, func(a texAtom) bool { return a.Text < "0" || a.Text >= ":" })
		if isNumber && before.Text != "" && before.nesting() <= 0 && !before.isUnion() && before.Text != "=" {
			inside.doubt(texCountDoubt)
		}
		return
	}
	brace.Text, brace.Place.Column = "{", 0
	*atoms = slices.Insert(*atoms, start, texAtom{Span: brace})
	brace.Text = "}"
	atoms.add(brace)
}

// texRepeats reports whether the token starts a star or a power.
func texRepeats(t texToken) bool {
	return t.is("^") || t.is("*") || t.is(`\textsuperscript`) || t.kind == texCommand && texSigns[t.text] == "*"
}

// rows joins the atoms of each row that has any.
func (atoms texAtoms) rows() [][]Span {
	var rows [][]Span
	for len(atoms) > 0 {
		end := slices.IndexFunc(atoms, func(a texAtom) bool { return a.endRow })
		if end < 0 {
			end = len(atoms)
		}
		if spans := atoms[:end].spans(); len(spans) > 0 {
			rows = append(rows, spans)
		}
		atoms = atoms[min(end+1, len(atoms)):]
	}
	return rows
}

// spans joins the atoms of one style, without the spaces at both ends. Plain
// text is cut at a doubt, which says nothing of a regexp elsewhere in the paragraph.
func (atoms texAtoms) spans() []Span {
	for len(atoms) > 0 && atoms[0].isSpace() {
		atoms = atoms[1:]
	}
	for len(atoms) > 0 && atoms[len(atoms)-1].isSpace() {
		atoms = atoms[:len(atoms)-1]
	}
	var spans []Span
	for len(atoms) > 0 {
		span := atoms[0].Span
		next := span.Place
		var text strings.Builder
		for len(atoms) > 0 && atoms[0].Style == span.Style && atoms[0].Boxed == span.Boxed {
			a := atoms[0]
			if span.Style == Plain && text.Len() > 0 && a.Doubt != span.Doubt {
				break
			}
			if a.Place != next {
				span.Place.Column = 0
			}
			if span.Doubt == "" {
				span.Doubt = a.Doubt
			}
			next.Column += utf8.RuneCountInString(a.Text)
			text.WriteString(a.Text)
			atoms = atoms[1:]
		}
		span.Text = strings.ReplaceAll(text.String(), "\n", " ")
		spans = append(spans, span)
	}
	return spans
}
