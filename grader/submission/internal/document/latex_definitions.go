package document

import (
	"slices"
	"strconv"
	"strings"
)

// latexMaxParameters is TeX's own limit.
const latexMaxParameters = 9

// program obeys a command that defines, counts or chooses, and reports whether t is one.
func (r *latexReader) program(t texToken) bool {
	switch t.text {
	case `\newcommand`, `\renewcommand`, `\providecommand`, `\DeclareRobustCommand`, `\DeclareMathOperator`:
		r.skip("*")
		r.newCommand(t, r.word(), r.parameters())
	case `\NewDocumentCommand`, `\RenewDocumentCommand`, `\DeclareDocumentCommand`:
		r.newCommand(t, r.word(), r.documentParameters())
	case `\def`, `\gdef`, `\edef`, `\xdef`:
		r.newCommand(t, r.word(), r.parameterText())
	case `\let`:
		r.let()
	case `\newenvironment`, `\renewenvironment`:
		r.skip("*")
		r.newEnvironment(r.word(), r.parameters())
	case `\NewDocumentEnvironment`, `\RenewDocumentEnvironment`:
		r.newEnvironment(r.word(), r.documentParameters())
	case `\newtcolorbox`, `\renewtcolorbox`:
		r.newBox()
	case `\newmdenv`:
		r.option()
		r.environments[r.word()] = latexWrapper("mdframed", nil, nil)
	case `\newtheorem`, `\newmdtheoremenv`:
		r.newTheorem()
	case `\newlist`:
		name, kind := r.word(), r.word()
		r.listKinds[name] = kind
		r.argument()
	case `\setlist`:
		r.setList()
	case `\titleformat`:
		r.titleFormat()
	case `\tikzset`:
		r.setStyles(r.argument())
	case `\tikzstyle`:
		r.oldStyle()
	default:
		return r.counterCommand(t)
	}
	return true
}

// parameters takes the [2][default] of a definition.
func (r *latexReader) parameters() []latexParameter {
	option, _ := r.option()
	count, _ := strconv.Atoi(texSource(option))
	parameters := make([]latexParameter, min(max(count, 0), latexMaxParameters))
	fallback, found := r.option()
	if found && len(parameters) > 0 {
		parameters[0] = latexParameter{optional: true, fallback: fallback}
	}
	return parameters
}

// documentParameters takes the {m O{default}} of a definition.
func (r *latexReader) documentParameters() []latexParameter {
	var letters texInput
	var parameters []latexParameter
	letters.push(r.argument()...)
	for len(letters.stack) > 0 && len(parameters) < latexMaxParameters {
		switch letters.next().text {
		case "m":
			parameters = append(parameters, latexParameter{})
		case "o", "s":
			parameters = append(parameters, latexParameter{optional: true})
		case "O":
			parameters = append(parameters, latexParameter{optional: true, fallback: letters.argument()})
		}
	}
	return parameters
}

// parameterText takes the #1#2 of \def.
func (r *latexReader) parameterText() []latexParameter {
	var parameters []latexParameter
	for _, t := range r.take(max(r.find("{", texMaxOptionTokens), 0)) {
		switch {
		case t.is("#") && len(parameters) < latexMaxParameters:
			parameters = append(parameters, latexParameter{})
		case len(parameters) > 0 && !t.isSpace() && !t.is(strconv.Itoa(len(parameters))):
			parameters[len(parameters)-1].until = t.text
		}
	}
	return parameters
}

func (r *latexReader) newCommand(t texToken, name string, parameters []latexParameter) {
	body := r.argument()
	isKnown := r.macros[name] != nil || texSigns[name] != ""
	if latexUsesInternals(body) || t.is(`\providecommand`) && isKnown {
		return
	}
	for i := range body {
		// A definition in terms of itself, such as \star as ^\star, means the built-in command.
		body[i].builtIn = body[i].builtIn || body[i].is(name)
	}
	macro := &latexMacro{parameters: parameters, body: body}
	if t.is(`\gdef`) || t.is(`\xdef`) {
		r.macros[name] = macro
		return
	}
	r.define(name, macro)
}

func (r *latexReader) let() {
	name := r.word()
	r.skip("=")
	r.drop(r.spaces())
	meaning := r.next()
	macro := r.macro(meaning)
	switch {
	case meaning.is(`\relax`) || meaning.is(`\undefined`):
		macro = nil
	case macro == nil:
		meaning.builtIn = true
		macro = &latexMacro{body: []texToken{meaning}}
	}
	r.define(name, macro)
}

func (r *latexReader) newEnvironment(name string, parameters []latexParameter) {
	begin, end := r.argument(), r.argument()
	if !latexUsesInternals(begin) {
		r.environments[name] = &latexEnvironment{latexMacro{parameters, begin}, latexMacro{body: end}}
	}
}

// newBox defines an environment as a tcolorbox with options.
func (r *latexReader) newBox() {
	r.option()
	name, parameters := r.word(), r.parameters()
	r.environments[name] = latexWrapper("tcolorbox", parameters, r.argument())
	r.macros[`\thetcbcounter`] = &latexMacro{body: latexTokens(`\arabic{tcbcounter}`)}
}

// latexWrapper makes an environment that stands for another with these options.
func latexWrapper(name string, parameters []latexParameter, options []texToken) *latexEnvironment {
	begin := slices.Concat(latexTokens(`\begin{`+name+`}[`), options, latexTokens("]"))
	return &latexEnvironment{latexMacro{parameters, begin}, latexMacro{body: latexTokens(`\end{` + name + `}`)}}
}

// titleFormat keeps the label that the titlesec package is to give a kind of section.
func (r *latexReader) titleFormat() {
	if r.peek().is("*") {
		r.skipArguments("*{{")
		return
	}
	name := strings.TrimPrefix(r.word(), `\`)
	r.skipArguments("[{")
	r.sectionForms[name] = r.argument()
	r.skipArguments("{{[")
}
