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
	mayBeRegexp := isElement && !programPrints(p.text(t.inside-1)) && (programLooksLikeRegexp(t.literal) || p.isListedRegexp(t))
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
	if value == nil {
		return
	}
	label := p.label()
	followsName := i == t.inside+3 && p.text(t.inside) == "(" && p.token(i-2).kind == programString && !p.token(i-2).claimed
	if followsName && p.key(i-2) != "" {
		label = p.key(i - 2) // as in check("q1", r"a*")
	}
	p.addValue(label, i, value)
	p.claim(i, end)
}

// isListedRegexp reports whether a string with an operator is an element of a list that is assigned to a name.
func (p *program) isListedRegexp(t *programToken) bool {
	p.spend(len(p.target.name) / programScanBytes)
	isListed := p.text(t.inside) != "(" && p.text(t.inside-1) == "=" && !programNamesTest(p.target.name)
	return isListed && strings.ContainsAny(t.literal.typed, "|*")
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
