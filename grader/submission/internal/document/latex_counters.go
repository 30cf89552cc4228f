package document

import (
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// latexNumerals are the commands that spell a counter, with the first numeral of each.
var latexNumerals = map[string]byte{`\arabic`: '1', `\value`: '1', `\alph`: 'a', `\Alph`: 'A', `\roman`: 'i', `\Roman`: 'I'}

// counterCommand obeys a command that sets or shows a counter, or else a conditional, and reports whether t is one.
func (r *latexReader) counterCommand(t texToken) bool {
	switch t.text {
	case `\newcounter`:
		name := r.word()
		parent, _ := r.option()
		r.newCounter(name, texSource(parent))
	case `\numberwithin`, `\counterwithin`:
		r.skip("*")
		r.numberWithin(r.word(), r.word())
	case `\setcounter`:
		name, value := r.word(), r.number(r.argument())
		r.counters[name] = value
	case `\addtocounter`:
		name, value := r.word(), r.number(r.argument())
		r.counters[name] += value
	case `\stepcounter`, `\refstepcounter`:
		r.step(r.word())
	case `\usecounter`:
		r.useCounter(r.word())
	case `\arabic`, `\value`, `\alph`, `\Alph`, `\roman`, `\Roman`:
		name := r.word()
		if list := r.group().list; name == "*" && list != nil {
			name = list.counter
		}
		r.expand(t, &latexMacro{body: latexTokens(numeral(r.counters[name], latexNumerals[t.text]))})
	case `\the`, `\number`:
		return r.peek().is(`\value`)
	default:
		return r.conditional(t)
	}
	return true
}

func (r *latexReader) newCounter(name, parent string) {
	r.counters[name] = 0
	r.macros[`\the`+name] = &latexMacro{body: latexTokens(`\arabic{` + name + `}`)}
	if parent != "" {
		r.within[parent] = append(r.within[parent], name)
	}
}

// numberWithin makes a counter start again with each step of its parent, and show after it.
func (r *latexReader) numberWithin(name, parent string) {
	r.newCounter(name, parent)
	if parent != name && r.macros[`\the`+parent] != nil {
		r.macros[`\the`+name].body = latexTokens(`\the` + parent + `.\arabic{` + name + `}`)
	}
}

// step adds one to a counter, and resets those within it.
func (r *latexReader) step(name string) {
	value := r.counters[name] + 1
	seen := map[string]bool{name: true}
	for left := []string{name}; len(left) > 0; left = left[1:] {
		for _, inner := range r.within[left[0]] {
			r.spend(latexLexSteps)
			if !seen[inner] {
				seen[inner], r.counters[inner] = true, 0
				left = append(left, inner)
			}
		}
	}
	r.counters[name] = value
}

// showCommand returns the text that a command without arguments gives.
func (r *latexReader) showCommand(name string) string {
	return r.show(texToken{kind: texCommand, text: name})
}

var latexTerm = lazy.Regexp(`[-+]?\d{1,9}`)

// number returns the value of a number, or of a sum.
func (r *latexReader) number(tokens []texToken) int {
	sum := 0
	for _, term := range latexTerm().FindAllString(strings.ReplaceAll(r.show(tokens...), " ", ""), latexMaxParameters) {
		n, _ := strconv.Atoi(term)
		sum += n
	}
	return sum
}

// latexSections are the kinds of section. A kind's index is its depth for secnumdepth.
var latexSections = []string{"chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph"}

// section sets a heading of this kind.
func (r *latexReader) section(kind string, t texToken) {
	depth, starred := slices.Index(latexSections, kind), r.peek().is("*")
	r.skipArguments("*[")
	title, label := r.argument(), ""
	if kind == "chapter" && !starred && r.counters[kind] == 0 {
		r.numberWithin("section", kind)
	}
	if !starred && depth <= r.counters["secnumdepth"] {
		r.step(kind)
		label = r.showCommand(`\the` + kind)
		if form, isSet := r.sectionForms[kind]; isSet {
			r.countExpansion(form)
			label = r.show(form...)
		}
	}
	level := max(depth+min(r.counters["chapter"], 1), 1)
	if len(r.groups) <= 1 || r.group().environment == "document" {
		r.sectionLevel = level
	}
	r.heading(level, label, title, t)
}
