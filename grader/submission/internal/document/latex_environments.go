package document

import (
	"cmp"
	"slices"
	"strings"
)

// latexClose is a command that no file can spell. It closes the environment whose name follows it.
const latexClose = `\close environment`

// latexDrawings are the environments that draw a picture.
var latexDrawings = texSet("picture pspicture tikzcd forest circuitikz dot2tex asy automaton xy")

// latexBoxes are the environments that draw a box around their text.
var latexBoxes = texSet("tcolorbox mdframed framed shaded snugshade oframed boxedminipage leftbar")

// latexContainers are the environments that only place their text, with the shape of their arguments.
var latexContainers = latexShapes(map[string]string{
	"[":    "figure table algorithm algorithmic",
	"[[[{": "minipage subfigure subtable varwidth boxedminipage",
	"{":    "multicols spacing otherlanguage adjustbox thebibliography solutionbox",
	"{{":   "adjustwidth CJK",
	"[{[{": "wrapfigure wraptable",
	"[{":   "addmargin",
})

// structure obeys a command that shapes the outline, and reports whether t is one.
func (r *latexReader) structure(t texToken) bool {
	switch {
	case t.is(`\begin`):
		r.begin(t)
	case t.is(`\end`):
		r.end(t)
	case t.is(latexClose):
		r.closeEnvironment(r.next().text)
	case slices.Contains(latexSections, t.text[1:]):
		r.section(t.text[1:], t)
	default:
		return r.item(t)
	}
	return true
}

func (r *latexReader) begin(t texToken) {
	name := r.word()
	stem := strings.TrimSuffix(name, "*")
	_, isFormula := texLayouts[stem]
	tableShape, isTable := latexTables[name]
	theorem, isTheorem := r.theorems[name]
	listKind := cmp.Or(latexLists[stem], latexLists[strings.TrimSuffix(r.listKinds[name], "*")])
	switch defined := r.environments[name]; {
	case defined != nil:
		r.openEnvironment(name)
		r.expand(t, &defined.begin)
	case name == "math":
		tokens, _ := r.formulaTokens(name)
		r.setFormula(tokens)
	case isFormula:
		r.display(name)
	case name == "tikzpicture":
		r.picture(t)
	case latexDrawings[stem]:
		r.takeDrawing(name)
		r.write(Unread, t)
	case listKind != "":
		r.startBlock(Block{})
		r.open(name)
		r.openList(stem, listKind)
	case isTable:
		r.skipArguments(tableShape)
		r.open(name)
		r.openTable()
	case isTheorem:
		r.openEnvironment(name)
		r.theorem(name, theorem, t)
	case latexBoxes[stem]:
		r.box(name, t)
	default:
		r.openEnvironment(name)
		r.skipArguments(latexContainers[stem])
		r.templateEnvironment(stem, t)
	}
}

// openEnvironment starts an environment whose text is apart from the text around it.
func (r *latexReader) openEnvironment(name string) {
	r.endBlock()
	g := r.open(cmp.Or(name, " "))
	g.solution = g.solution || latexIsSolution(name)
	g.finish = func(int) { r.endBlock() }
	if name == "ttfamily" || name == "tt" || name == "texttt" {
		g.style = Monospace
	}
}

func (r *latexReader) end(t texToken) {
	name := r.word()
	defined := r.environments[name]
	switch {
	case name == "document":
		r.stack = nil
	case defined != nil:
		r.push(texToken{kind: texCommand, text: latexClose}, texToken{kind: texVerb, text: name})
		r.expand(t, &defined.end)
	default:
		r.closeEnvironment(name)
	}
}

// closeEnvironment closes the last environment of this name, and all that was left open in it.
func (r *latexReader) closeEnvironment(name string) {
	for i := len(r.groups) - 1; i > 0 && r.groups[i].environment != latexApart; i-- {
		r.steps++
		if r.groups[i].environment == name {
			r.closeGroups(i)
			return
		}
	}
}

// takeDrawing takes the rest of an environment, or of the paragraph if the environment has no end.
// A drawing that one of the file's own environments began ends with that environment.
func (r *latexReader) takeDrawing(name string) (tokens []texToken, closed bool) {
	depth, paragraph, own := 0, len(r.stack), r.group().environment
	for n := range len(r.stack) {
		switch t := r.at(n); {
		case t.kind == texBlankLine:
			paragraph = min(paragraph, n)
		case t.is(`\begin`) && r.nameAt(n+1) == name:
			depth++
		case t.is(`\end`) && r.nameAt(n+1) == name:
			if depth == 0 {
				tokens = r.take(n + 1)[:n]
				r.argument()
				return tokens, true
			}
			depth--
		case t.is(`\end`) && r.environments[own] != nil && r.nameAt(n+1) == own:
			return r.take(n), true
		}
	}
	return r.take(paragraph), false
}

// box opens a box, and sets its title. It holds an answer, unless it is how the file draws a problem's statement.
func (r *latexReader) box(name string, t texToken) {
	isStatement := t.fromMacro && latexIsProblem(r.group().environment)
	if t.fromMacro && r.environments[r.group().environment] != nil {
		r.step("box " + r.group().environment)
		r.counters["tcbcounter"] = r.counters["box "+r.group().environment]
	}
	options, _ := r.option()
	r.skipArguments(latexContainers[name])
	keys, values := latexOptions(options)
	for i, key := range keys {
		if word := texSource(key); word == "title" || word == "frametitle" {
			title := r.apart(values[i])
			r.endBlock()
			r.atoms = append(r.atoms, title...)
		}
	}
	r.openEnvironment(name)
	r.group().solution = r.group().solution || !isStatement
}
