package document

import "strings"

// label names a regexp that is not itself assigned: by what its statement assigns to, or else by its function.
func (p *program) label() string {
	if p.target.name != "" {
		return p.target.name
	}
	return p.scope().name
}

// looseLiteral deals with a literal that nothing has taken: a docstring, a /…/, or an element or argument shaped like a regexp.
func (p *program) looseLiteral(i int) {
	t := p.token(i)
	if p.language.indented && p.startsStatement(i) && p.startsStatement(i+1) {
		p.addComment(programComment{text: t.literal.typed, place: t.literal.place})
		return
	}
	isElement := p.token(i-1).opens() || p.text(i-1) == "," || p.text(i-1) == "="
	mayBeRegexp := isElement && !programPrints(p.text(t.inside-1)) && programLooksLikeRegexp(t.literal)
	if !t.literal.isRegexp && !mayBeRegexp {
		return
	}
	value, end := p.expression(i)
	if t.literal.isRegexp {
		value, end = p.literalValue(t.literal), i+1
		if p.text(i+1) == "." && p.text(i+2) == "test" {
			value.reach = programAnywhere
		}
	}
	if value != nil {
		p.addValue(p.label(), i, value)
		p.claim(i, end)
	}
}

func programLooksLikeRegexp(literal *programLiteral) bool {
	if literal.isRaw && strings.ContainsAny(literal.typed, "|*+") {
		return true
	}
	for _, sign := range []string{")*", "]*", "]+", "]{", `\d`, `\w`} {
		if strings.Contains(literal.typed, sign) {
			return true
		}
	}
	return strings.HasPrefix(literal.typed, "^") && strings.HasSuffix(literal.typed, "$")
}

func programPrints(function string) bool {
	return strings.HasPrefix(function, "print") || function == "log" || function == "write" || function == "input"
}
