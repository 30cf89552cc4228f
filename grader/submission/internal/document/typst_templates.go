package document

import (
	"strings"
)

var typstJoinWords = strings.NewReplacer("-", "", "_", "")

// template sets a call of a function from a file that we do not have, by what its name says.
func (r *typstReader) template(path string, call typstArguments, c typstContext) {
	r.source.spend(latexNameSteps)
	name := typstJoinWords.Replace(path[:min(len(path), latexMaxName)])
	switch {
	case c.formula && (latexIsSolution(name) || name == "boxed"):
		r.font(texFont{boxed: true}, name, call, c)
	case c.formula:
		r.unknown(`\`+path, path, call.at, c)
		r.bracketed(call, c)
	case latexIsSolution(name) && len(call.positional) == 0:
		r.endBlock(c)
		r.write("Solution: ", call.at, c)
	case latexIsSolution(name):
		r.solution(c, func(inner typstContext) { r.paragraphs(call.positional, inner) })
	case latexIsProblem(name) || latexPartName().MatchString(name):
		r.problem(latexIsProblem(name), call, c)
	case r.atoms.last().Text == "" && len(call.positional) > 0:
		// At the start of a paragraph, the function most likely only frames its content.
		start := r.mark()
		r.sequence(call.positional[:1], c)
		r.since(start).doubt(typstUnknownDoubt(path))
		r.paragraphs(call.positional[1:], c)
	default:
		r.unknown("#"+path, path, call.at, c)
		r.bracketed(call, c)
	}
}

func (r *typstReader) paragraphs(nodes []*typstNode, c typstContext) {
	for _, n := range nodes {
		r.endBlock(c)
		r.set(n, c)
		r.endBlock(c)
	}
}

// problem sets the heading of a problem or of a part, and its content. An argument before the last may be its number.
func (r *typstReader) problem(isWhole bool, call typstArguments, c typstContext) {
	body, number := call.positional, ""
	given := r.lookUp(call.named, "number")
	if len(body) > 1 || len(body) == 1 && body[0].op != typstContent {
		if first := (typstValue{body[0], c.scope}); len(body[0].parts) < latexMaxName && latexProblemNumber().MatchString(r.show(first)) {
			given, body = first, body[1:]
		}
	}
	if given.node != nil {
		number = strings.TrimRight(r.show(given), ".:")
	}
	b := Block{Kind: Heading, Level: r.headingLevel + 1, Place: call.at}
	if isWhole {
		b.Label = r.problemLabel(number)
	} else {
		b.Level, b.Label = b.Level+1, r.partLabel(number)
	}
	var title []*typstNode
	if named := r.lookUp(call.named, "title"); named.node != nil {
		title = append(title, named.node)
	}
	r.heading(b, title, c)
	level := r.headingLevel
	r.paragraphs(body, c)
	r.headingLevel = level
}
