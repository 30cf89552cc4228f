package layout

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

// listLabel matches a word that may number the line that it starts.
var listLabel = regexp.MustCompile(`^([(\[]?[0-9a-zA-Z.]{1,5}[.):\]]|[•∗∘◦·−–-])$`)

// A term is the atoms between two spaces.
type term []atom

func (t term) String() string {
	var text strings.Builder
	for _, a := range t {
		text.WriteString(a.text)
	}
	return text.String()
}

func (t term) hasMath() bool {
	return slices.ContainsFunc(t, func(a atom) bool { return isMath(a.glyph) || a.mathScript })
}

// isNumeric reports whether a term has none of the letters of prose.
func (t term) isNumeric() bool {
	return !slices.ContainsFunc(t, func(a atom) bool {
		return a.Face&glyphs.Monospace == 0 && strings.ContainsFunc(a.Text, func(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Greek, r) })
	})
}

func isOperator(a atom) bool {
	return a.Text != "" && strings.Contains("+=|∪∩∘·⋅−×", a.Text)
}

// markStyles tells formulas and code from prose. TeX sets a formula's digits, brackets
// and plus signs in the font of the prose, so a formula spreads from the glyphs of maths fonts.
func (r *reader) markStyles(atoms []atom) {
	var terms []term
	start := 0
	for i, a := range atoms {
		if a.Face&glyphs.Monospace != 0 && !r.body.monospace {
			a.Style = Monospace
		}
		if i+1 == len(atoms) || atoms[i+1].spaces > 0 {
			terms, start = append(terms, atoms[start:i+1]), i+1
		}
	}
	if !term(atoms).hasMath() {
		return
	}
	if len(terms) > 1 && !isMath(terms[0][len(terms[0])-1].glyph) && listLabel.MatchString(terms[0].String()) || len(terms[0]) == 1 && atoms[0].text == "•" {
		terms = terms[1:]
	}
	inFormula := make([]bool, len(terms))
	for i, t := range terms {
		inFormula[i] = t.hasMath() || i > 0 && inFormula[i-1] && areJoined(terms[i-1], t, t)
	}
	for i := len(terms) - 2; i >= 0; i-- {
		inFormula[i] = inFormula[i] || inFormula[i+1] && areJoined(terms[i], terms[i+1], terms[i])
	}
	for i, t := range terms {
		for len(t) > 0 && endsClause(t[len(t)-1]) {
			t = t[:len(t)-1]
		}
		for _, a := range t {
			if inFormula[i] {
				a.Style = Formula
			}
		}
	}
}

func endsClause(a atom) bool {
	return !isMath(a.glyph) && len(a.text) == 1 && strings.Contains(".,;:", a.text)
}

// areJoined reports whether the candidate, which is one of two neighbouring terms, is part of the formula that the other is in.
func areJoined(left, right, candidate term) bool {
	last, first := left[len(left)-1], right[0]
	if endsClause(last) || first.spaces > 1 {
		return false
	}
	text := candidate.String()
	isBalanced := strings.Count(text, "(") == strings.Count(text, ")")
	isThin := first.X-last.Right() < 0.2*first.Size
	// A bar at the edge of a longer term is more likely that of |w|.
	isBetween := isOperator(last) && (last.Text != "|" || len(left) == 1) || isOperator(first) && (first.Text != "|" || len(right) == 1)
	return isBetween || candidate.isNumeric() && (isBalanced || isThin)
}

// spansOf joins atoms of one look. A space between two looks has only what they share.
func spansOf(atoms []atom) []Span {
	var spans []Span
	var text strings.Builder
	var look Look
	flush := func() {
		if text.Len() > 0 {
			spans = append(spans, Span{text.String(), look})
		}
		text.Reset()
	}
	write := func(s string, next Look) {
		if s != "" && next != look {
			flush()
			look = next
		}
		text.WriteString(s)
	}
	for i, a := range atoms {
		if i > 0 {
			write(strings.Repeat(" ", a.spaces), shared(atoms[i-1].Look, a))
		}
		if a.overlined && (i == 0 || !atoms[i-1].overlined) {
			write(`\overline{`, a.Look)
		}
		write(a.text, a.Look)
		if a.overlined && (i+1 == len(atoms) || !atoms[i+1].overlined) {
			write("}", a.Look)
		}
	}
	flush()
	return spans
}

func shared(before Look, a atom) Look {
	look := Look{Boxed: before.Boxed && a.Boxed, Struck: before.Struck && a.Struck, Hidden: before.Hidden && a.Hidden}
	if before.Style == a.Style {
		look.Style = a.Style
	}
	return look
}
