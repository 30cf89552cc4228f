package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// The names that homework templates give to a problem, to a part of one, and to an answer.
var (
	latexProblemName = lazy.Regexp(`(?i)^\\?(homework|hw|my|new|next|num|numed|numbered)?` +
		`(problem[ae]?|prob|exercise|exercice|exercicio|ejercicio|esercizio|exer|exo|question|questao|ques|task|aufgabe|zadanie|opgave)\*?$`)
	latexPartName     = lazy.Regexp(`(?i)^\\?(sub(problem|prob|question|exercise|task|part)|(problem|prob|question|homework|hw|p|q)?part|(problem|prob|question|exercise)item|homeworksection)\*?$`)
	latexSolutionName = lazy.Regexp(`(?i)^\\?(my|hw|homework|problem|student|your|final)?` +
		`(solution(s|box|or[a-z]+)?|soln?|answer(s|box)?|ans|proof|response|solucion|solucao|soluzione|resposta|respuesta|reponse|loesung)\*?$`)
	latexRemarkName = lazy.Regexp(`(?i)^(theorem|thm|lemma|lem|claim|def|cor|prop|remark|rem|note|example|fact|obs|case|hint)`)
)

// The arguments that number a problem, that name it in full, and that give its points or its space.
var (
	latexProblemNumber = lazy.Regexp(`^(\d[\w.-]*( ?\(\w{1,4}\))*|\(?([a-zA-Z]|[ivx]{2,4})\)?)[.:]?$`)
	latexProblemTitle  = lazy.Regexp(`(?i)^((problem|exercise|question|task|q|p) ?#?\d|\d+[.:)] )`)
	latexMeasure       = lazy.Regexp(`(?i)^\(?[\d.]+ ?(points?|marks?|pts?|in|cm|mm|em|ex)\.?\)?$|^\\(fill|stretch)`)
)

func latexIsProblem(name string) bool {
	return len(name) <= latexMaxName && latexProblemName().MatchString(name)
}

func latexIsSolution(name string) bool {
	return len(name) <= latexMaxName && latexSolutionName().MatchString(name)
}

// A latexTheorem is an environment of \newtheorem.
type latexTheorem struct {
	title   []texToken
	counter string // empty if it is not numbered
}

func (r *latexReader) newTheorem() {
	starred := r.peek().is("*")
	r.skipArguments("*[")
	name := r.word()
	shared, isShared := r.option()
	theorem := latexTheorem{title: r.argument(), counter: name}
	parent, _ := r.option()
	switch {
	case starred:
		theorem.counter = ""
	case isShared:
		theorem.counter = texSource(shared)
	default:
		r.numberWithin(name, texSource(parent))
	}
	r.theorems[name] = theorem
	delete(r.environments, name)
}

// theorem sets the head of a theorem-like environment. Only that of a problem is a heading.
func (r *latexReader) theorem(name string, theorem latexTheorem, t texToken) {
	r.countExpansion(theorem.title)
	title := r.show(theorem.title...)
	label := title
	if theorem.counter != "" {
		r.step(theorem.counter)
		label += " " + strconv.Itoa(r.counters[theorem.counter])
		if r.macros[`\the`+theorem.counter] != nil {
			label = strings.TrimSpace(title + " " + r.showCommand(`\the`+theorem.counter))
		}
	}
	note, _ := r.option()
	isSolution := latexIsSolution(name) || latexIsSolution(title)
	r.group().solution = r.group().solution || isSolution
	switch {
	case isSolution && (r.problems > 0 || theorem.counter == ""):
		r.ownParagraph(note)
	case latexRemarkName().MatchString(cmp.Or(title, name)):
		r.write(label+". ", t)
		r.ownParagraph(note)
	default:
		if !isSolution {
			r.problems++
		}
		r.heading(r.sectionLevel+1, label, note, t)
	}
}

// ownParagraph puts tokens in front of the input as a paragraph, if there are any.
func (r *latexReader) ownParagraph(tokens []texToken) {
	if len(tokens) > 0 {
		r.push(texToken{kind: texBlankLine})
		r.push(tokens...)
	}
}

// templateEnvironment begins an environment that the file does not define, by what its name says.
func (r *latexReader) templateEnvironment(name string, t texToken) {
	switch {
	case latexIsProblem(name) || latexPartName().MatchString(name):
		r.problem(name, t)
	case latexIsSolution(name):
		note, _ := r.option()
		if r.at(0).is("{") && latexProblemNumber().MatchString(r.nameAt(0)) {
			note = append(latexTokens("Solution "), r.argument()...)
		}
		if !latexMeasure().MatchString(texSource(note)) {
			r.ownParagraph(note)
		}
	case r.at(0).is("[") && r.find("=", r.find("]", texMaxOptionTokens)) >= 0:
		r.option()
	}
}

// templateCommand obeys a command that the file does not define, and reports whether its name says what it does.
func (r *latexReader) templateCommand(t texToken) bool {
	r.spend(latexNameSteps)
	switch {
	case len(t.text) > latexMaxName:
		return false
	case latexIsProblem(t.text) || latexPartName().MatchString(t.text):
		r.skip("*")
		r.problem(t.text, t)
	case latexIsSolution(t.text) && r.peek().is("{") && !r.at(r.spaces()+1).is("}"):
		r.solutionArgument()
	case latexIsSolution(t.text):
		r.endBlock()
		r.write("Solution:", t)
		r.write(" ", t)
		r.skip(":")
	default:
		return false
	}
	return true
}

// latexNameSteps is the cost of matching a name with those of templates.
const latexNameSteps = 30

// solutionArgument sets the next argument apart as an answer.
func (r *latexReader) solutionArgument() {
	r.endBlock()
	g := r.openArgument()
	g.solution, g.finish = true, func(int) { r.endBlock() }
}

// problem sets the heading of a problem or of a part, whose definition is in a file that we do not have.
// Its first argument may be its number. Any other is its title or its statement.
func (r *latexReader) problem(name string, t texToken) {
	var title []texToken
	number := ""
	for len(title) == 0 && (r.at(0).is("[") || r.at(0).is("{")) {
		argument, isOption := r.option()
		if !isOption && r.at(0).is("[") {
			break
		}
		if !isOption {
			argument = r.argument()
		}
		switch text := texSource(argument); {
		case latexMeasure().MatchString(text):
		case number == "" && latexProblemNumber().MatchString(text):
			number = strings.TrimRight(text, ".:")
		default:
			title = argument
		}
		r.spend(latexNameSteps + len(argument))
	}
	level, label := r.sectionLevel+1, ""
	switch {
	case name == `\part` && r.problems == 0 && len(title) > 0: // This is LaTeX's own \part.
		level = 1
	case !latexIsProblem(name):
		level, label = level+1, r.partLabel(number)
	case number != "" || !latexProblemTitle().MatchString(texSource(title)):
		label = r.problemLabel(number)
	}
	if slices.ContainsFunc(title, latexBreaksLine) {
		r.pushGroup(title)
		title = nil
	}
	r.heading(level, label, title, t)
}

func latexBreaksLine(t texToken) bool {
	return t.kind == texBlankLine || t.kind == texListing || t.is(`\\`) || t.is(`\begin`) || t.is(`\[`) || t.is(`\par`)
}

// A latexProblemCounter has the numbers of the last problem and part of a template that we do not have.
type latexProblemCounter struct{ problems, parts int }

func (c *latexProblemCounter) problemLabel(number string) string {
	c.problems, c.parts = c.problems+1, 0
	if n, err := strconv.Atoi(number); err == nil {
		c.problems = n
	}
	return "Problem " + cmp.Or(number, strconv.Itoa(c.problems))
}

// partLabel letters a part. A number that is not the next one is taken for the part's points.
func (c *latexProblemCounter) partLabel(number string) string {
	c.parts++
	if n, err := strconv.Atoi(number); number == "" || err == nil && n != c.parts {
		number = numeral(c.parts, 'a')
	}
	return "(" + strings.Trim(number, "()") + ")"
}
