package document

import (
	"slices"
	"strings"
)

// latexPrelude defines what LaTeX and the exam class define, where a file may use or change it.
const latexPrelude = `
\def\theenumi{\arabic{enumi}} \def\labelenumi{\theenumi.}
\def\theenumii{\alph{enumii}} \def\labelenumii{(\theenumii)}
\def\theenumiii{\roman{enumiii}} \def\labelenumiii{\theenumiii.}
\def\theenumiv{\Alph{enumiv}} \def\labelenumiv{\theenumiv.}
\def\thequestion{\arabic{question}} \def\questionlabel{\thequestion.}
\def\thepartno{\alph{partno}} \def\partlabel{(\thepartno)}
\def\thesubpart{\roman{subpart}} \def\subpartlabel{\thesubpart.}
\def\subsubpartlabel{\Alph{subsubpart})} \def\choicelabel{\Alph{choice}.}
\newcounter{chapter} \newcounter{section}[chapter] \newcounter{subsection}[section]
\newcounter{subsubsection}[subsection] \newcounter{paragraph}[subsubsection] \newcounter{subparagraph}[paragraph]
\def\thesubsection{\thesection.\arabic{subsection}}
\def\thesubsubsection{\thesubsection.\arabic{subsubsection}}
\def\theparagraph{\thesubsubsection.\arabic{paragraph}}
\def\thesubparagraph{\theparagraph.\arabic{subparagraph}}
\setcounter{secnumdepth}{3}
\def\texorpdfstring#1#2{#1} \def\enquote#1{“#1”} \def\today{}`

// A latexMacro is a command that the file defines.
type latexMacro struct {
	parameters []latexParameter
	body       []texToken
}

// A latexParameter says how a macro takes one argument.
type latexParameter struct {
	optional bool
	fallback []texToken
	until    string // the token that ends the argument, if braces do not
}

// A latexEnvironment is an environment that the file defines.
type latexEnvironment struct{ begin, end latexMacro }

// latexDefinitions are what a file has defined so far.
type latexDefinitions struct {
	macros       map[string]*latexMacro
	environments map[string]*latexEnvironment
	theorems     map[string]latexTheorem
	counters     map[string]int
	within       map[string][]string   // the counters that each counter resets
	switches     map[string]bool       // those of \newif, without the \if
	listOptions  map[string][]texToken // by a list's name, or its name and depth: "enumerate,2"
	listKinds    map[string]string     // the lists of \newlist
	sectionForms map[string][]texToken // the labels of \titleformat
	styles       map[string][]texToken // TikZ's, by name
}

func newLaTeXDefinitions() latexDefinitions {
	return latexDefinitions{
		macros: map[string]*latexMacro{}, environments: map[string]*latexEnvironment{}, theorems: map[string]latexTheorem{},
		counters: map[string]int{}, within: map[string][]string{}, switches: map[string]bool{"true": true, "false": false},
		listOptions: map[string][]texToken{}, listKinds: map[string]string{}, sectionForms: map[string][]texToken{},
		styles: map[string][]texToken{},
	}
}

// latexTokens cuts a text of this package's own into tokens.
func latexTokens(text string) []texToken {
	var tokens []texToken
	lexer := texLexer{rest: text, embedded: true}
	for t := lexer.next(); t.kind != texEnd; t = lexer.next() {
		t.fromMacro = true
		tokens = append(tokens, t)
	}
	return tokens
}

// macro returns the file's definition of t, or nil.
func (r *latexReader) macro(t texToken) *latexMacro {
	if t.kind != texCommand || t.builtIn {
		return nil
	}
	return r.macros[t.text]
}

// expansion takes the arguments of a macro that t calls, and returns its body with them.
func (r *latexReader) expansion(t texToken, macro *latexMacro) []texToken {
	arguments := make([][]texToken, len(macro.parameters))
	for i, p := range macro.parameters {
		arguments[i] = r.macroArgument(p)
	}
	var tokens []texToken
	for i := 0; i < len(macro.body) && r.expanded+len(tokens) <= latexMaxExpansion; i++ {
		b := macro.body[i]
		if b.is("#") && i+1 < len(macro.body) && macro.body[i+1].kind == texCharacter {
			n := int(macro.body[i+1].text[0]) - '1'
			if n >= 0 && n < len(arguments) {
				tokens = append(tokens, arguments[n]...)
				i++
				continue
			}
			if macro.body[i+1].is("#") {
				i++
			}
		}
		b.line, b.column, b.fromMacro = t.line, 0, true
		tokens = append(tokens, b)
	}
	r.steps += len(macro.body) + len(arguments)
	r.countExpansion(tokens)
	return tokens
}

// countExpansion counts tokens that the file's text does not hold at this place. A long one counts as several.
func (r *latexReader) countExpansion(tokens []texToken) {
	for _, t := range tokens {
		r.expanded += 1 + len(t.text)/latexMaxName
	}
	if r.expanded > latexMaxExpansion {
		r.fail(errLaTeXExpansion)
	}
}

func (r *latexReader) macroArgument(p latexParameter) []texToken {
	if p.optional {
		option, found := r.option()
		if !found {
			return p.fallback
		}
		return option
	}
	if p.until == "" {
		return r.argument()
	}
	size := r.find(p.until, texMaxOptionTokens)
	if size < 0 {
		return nil
	}
	return r.take(size + 1)[:size]
}

func (r *latexReader) expand(t texToken, macro *latexMacro) { r.push(r.expansion(t, macro)...) }

// textMacro expands a macro outside formulas.
func (r *latexReader) textMacro(t texToken, macro *latexMacro) {
	keepsSpace := len(macro.body) > 0 && macro.body[len(macro.body)-1].is(`\xspace`)
	if !keepsSpace {
		r.skipSpaces(t)
	}
	tokens := r.expansion(t, macro)
	switch {
	case keepsSpace:
		r.push(tokens[:max(len(tokens)-1, 0)]...)
	case latexIsSolution(t.text) && len(macro.parameters) > 0 && latexIsBalanced(tokens):
		r.pushGroup(tokens)
		r.solutionArgument()
	default:
		r.push(tokens...)
	}
}

// latexIsBalanced reports whether tokens end as many environments as they begin.
func latexIsBalanced(tokens []texToken) bool {
	open := 0
	for _, t := range tokens {
		switch {
		case t.is(`\begin`):
			open++
		case t.is(`\end`):
			open--
		}
	}
	return open == 0
}

// latexUsesInternals reports whether tokens call LaTeX's own commands, which have an @ in their names.
// Such a definition is ignored, and what it defines is read as if a class had defined it.
func latexUsesInternals(tokens []texToken) bool {
	for i := 1; i < len(tokens); i++ {
		before, t := tokens[i-1], tokens[i]
		if before.is(`\@`) && strings.ContainsFunc(t.text, texIsLetter) && t.kind == texCharacter {
			return true
		}
	}
	return slices.ContainsFunc(tokens, func(t texToken) bool { return t.is(`\csname`) })
}

// define gives a command a meaning until the end of the group.
func (r *latexReader) define(name string, macro *latexMacro) {
	g := r.group()
	if _, isHidden := g.hidden[name]; !isHidden && len(r.groups) > 1 {
		if g.hidden == nil {
			g.hidden = map[string]*latexMacro{}
		}
		g.hidden[name] = r.macros[name]
	}
	r.macros[name] = macro
}
