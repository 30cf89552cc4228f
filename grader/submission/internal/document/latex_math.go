package document

import "strings"

// latexFormulaEnds are the commands that show that a formula before them was left open.
var latexFormulaEnds = texSet(`\item \question \part \subpart \section \subsection \subsubsection \par`)

// formulaTokens takes the tokens up to closing, with their macros expanded, and reports whether closing
// came. It is $, $$, \), \] or the name of an environment.
func (r *latexReader) formulaTokens(closing string) (tokens []texToken, closed bool) {
	r.inFormula = true
	defer func() { r.inFormula = false }()
	braces, environments := 0, 0
	for len(r.stack) > 0 && r.err == nil {
		r.spend(latexSetSteps)
		t := r.next()
		macro := r.macro(t)
		switch {
		case macro != nil:
			r.expand(t, macro)
			continue
		case t.is(closing) && (braces <= 0 || closing != "$") && len(closing) <= len(`\]`):
			return tokens, true
		case t.is("$") && closing == "$$" && braces <= 0 && r.at(0).is("$"):
			r.drop(1)
			return tokens, true
		case t.is(`\end`) && r.nameAt(0) == closing && environments == 0:
			r.argument()
			return tokens, true
		case t.is(`\end`) && environments == 0 && r.environments[r.nameAt(0)] != nil:
			r.end(t)
			continue
		case t.is(`\end`) && environments == 0, t.is(latexClose), t.kind == texCommand && latexFormulaEnds[t.text],
			t.kind == texBlankLine && !r.closesLater(closing), t.is("}") && braces == 0 && !r.closesLater(closing):
			r.push(t)
			return tokens, false
		case t.kind == texBlankLine:
			t.kind = texSpace
		case t.is("{"):
			braces++
		case t.is("}"):
			braces--
		case t.is(`\begin`):
			environments++
		case t.is(`\end`):
			environments--
		case t.kind == texCommand && latexIsSolution(t.text) && r.at(0).is("{"):
			t.text, t.column = `\boxed`, 0
		case t.kind == texCommand:
			obeyed := r.program(t)
			if obeyed {
				continue
			}
		}
		tokens = append(tokens, t)
	}
	return tokens, false
}

// closesLater reports whether a formula goes on after a token that TeX would refuse in it.
func (r *latexReader) closesLater(closing string) bool {
	switch closing {
	case "$":
		return false
	case "$$":
		return r.find("$", texMaxOptionTokens) >= 0
	case `\)`, `\]`:
		return r.find(closing, texMaxOptionTokens) >= 0
	}
	return true
}

// setFormula adds the atoms of a formula to the open block.
func (r *latexReader) setFormula(tokens []texToken) {
	var m texMath
	m.read(tokens, texMode{style: Formula, boxed: r.group().boxed})
	r.steps += m.steps
	r.atoms = append(r.atoms, m.atoms...)
}

// inlineFormula sets a formula in a line. If it has no end, its opening is taken for text.
func (r *latexReader) inlineFormula(opening texToken, closing string) {
	tokens, closed := r.formulaTokens(closing)
	if !closed {
		r.write(opening.text, opening)
		r.push(tokens...)
		return
	}
	r.setFormula(tokens)
}

func (r *latexReader) ensureMath(t texToken) {
	start, argument := len(r.atoms), r.argument()
	r.push(texToken{kind: texCommand, text: `\)`, builtIn: true})
	r.push(argument...)
	r.inlineFormula(t, `\)`)
	r.closeFont(start)
}

// display sets a formula on lines of its own.
func (r *latexReader) display(closing string) {
	r.skipArguments(texLayouts[strings.TrimSuffix(closing, "*")])
	tokens, _ := r.formulaTokens(closing)
	var ahead texInput
	ahead.push(tokens...)
	if start := ahead.spaces(); ahead.at(start).is(`\begin`) && ahead.nameAt(start+1) == "tikzpicture" {
		r.push(tokens...) // The formula only centres the picture.
		return
	}
	r.startBlock(Block{Kind: Math})
	r.setFormula(latexWithoutDollars(tokens))
	r.startBlock(Block{})
}

// latexWithoutDollars drops the dollars around the whole of a displayed formula, which TeX never shows.
func latexWithoutDollars(tokens []texToken) []texToken {
	start, end, before, after := 0, len(tokens), 0, 0
	for ; start < end && (tokens[start].isSpace() || tokens[start].is("$")); start++ {
		before += strings.Count(tokens[start].text, "$")
	}
	for ; start < end && (tokens[end-1].isSpace() || tokens[end-1].is("$")); end-- {
		after += strings.Count(tokens[end-1].text, "$")
	}
	if before != after {
		return tokens
	}
	return tokens[start:end]
}
