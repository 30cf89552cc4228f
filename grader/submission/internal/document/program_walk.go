package document

import "slices"

// A programTarget is a name that is assigned to.
type programTarget struct {
	name string
	// key is what the value is looked up by. A member or a key of a table is known in the whole file.
	key      string
	isShared bool
	// token is the index of the name, and inside that of the bracket around the assignment.
	token, inside int
	isReturn      bool
}

// walk goes through the tokens and the comments in their order, and makes the entries.
func (p *program) walk() {
	for i := 0; i <= len(p.tokens) && p.err == nil; i++ {
		t := p.token(i)
		startsStatement := p.startsStatement(i)
		for len(p.comments) > 0 && p.comments[0].before == i {
			if startsStatement && p.comments[0].place.Line > p.token(i-1).place.Line {
				p.closeIndented(max(t.indent, p.comments[0].indent))
			}
			p.addComment(p.comments[0])
			p.comments = p.comments[1:]
		}
		if startsStatement {
			p.closeIndented(t.indent)
		}
		if len(p.scopes) > 1 && p.scope().closer == i {
			p.closeScope()
		}
		endsTarget := t.inside < p.target.inside || t.inside == p.target.inside && (startsStatement || t.text == ";" || t.text == ",")
		if endsTarget {
			p.target = programTarget{}
		}
		if p.language.namesLibrary(p, i) {
			p.usesLibrary = true
		}
		p.visit(i)
	}
	for len(p.scopes) > 1 {
		p.closeScope()
	}
}

func (p *program) visit(i int) {
	switch t := p.token(i); {
	case t.kind == programString && !t.claimed:
		p.looseLiteral(i)
	case t.text == "=" || t.text == ":=" || t.text == "+=":
		p.assignment(i)
	case t.text == ":" && p.keyBefore(i) != "":
		key := p.keyBefore(i)
		p.assign(programTarget{name: key, key: "[" + key, isShared: true, token: i - 1, inside: t.inside}, i+1, nil)
	case t.text == "return" && !p.startsStatement(i+1):
		name := p.scope().name
		p.assign(programTarget{name: name, key: name + "(", isShared: true, token: i, inside: t.inside, isReturn: true}, i+1, nil)
	case t.text == "=>" && p.target.name != "" && p.target.inside == t.inside:
		target := p.target
		target.key, target.isReturn = target.name+"(", true
		p.assign(target, i+1, nil)
	case t.text == "def" && p.language.indented && p.token(i+1).kind == programName:
		p.openScope(p.text(i+1), p.token(i+1), i+2, -1)
	case t.text == "{":
		p.brace(i)
	case t.kind == programName && p.text(i+1) == "(" && !t.claimed:
		p.call(i)
	}
}

// key gives the text of a token that can be a table's key, or "".
func (p *program) key(i int) string {
	t := p.token(i)
	if t.literal != nil && len(t.literal.parts) == 1 && !t.literal.isRegexp {
		return t.literal.parts[0]
	}
	if t.kind == programNumber || t.kind == programName {
		return t.text
	}
	return ""
}

// keyBefore gives the key that a colon follows in a dict or an object, or "".
func (p *program) keyBefore(colon int) string {
	inBraces := p.text(p.token(colon).inside) == "{"
	if p.text(colon) != ":" || !inBraces || p.text(colon-2) != "{" && p.text(colon-2) != "," {
		return ""
	}
	return p.key(colon - 1)
}

var programDeclarationWords = []string{"const", "let", "var", "readonly", "static", "public", "private", "protected", ".", ",", ";", "{"}

// targetBefore reads what stands to the left of an equals sign. Its name is empty if that is not understood.
func (p *program) targetBefore(sign int) programTarget {
	name := sign - 1
	for i := sign - 2; i >= sign-programHeaderTokens && !p.token(i+1).startsLine && p.text(i+1) != ";" && p.text(i+1) != "="; i-- {
		isDeclared := p.token(i-1).startsLine || slices.Contains(programDeclarationWords, p.text(i-2))
		if p.text(i) == ":" && isDeclared && !slices.Contains([]string{"else", "try", "except", "default"}, p.text(i-1)) {
			name = i - 1 // the rest is a type
		}
	}
	target := programTarget{token: name, inside: p.token(sign).inside}
	switch {
	case p.token(name).kind == programName:
		target.name, target.key, target.isShared = p.text(name), p.text(name), p.text(name-1) == "."
	case p.text(name) == "]" && p.token(name).partner == name-2:
		target.name, target.key, target.isShared = p.key(name-1), "["+p.key(name-1), true
		target.token = max(0, name-3)
	}
	return target
}

func (p *program) assignment(sign int) {
	target := p.targetBefore(sign)
	inside := p.token(sign).inside
	isKeywordArgument := p.language.indented && p.text(sign) == "=" && inside >= 0
	switch {
	case target.name == "":
	case isKeywordArgument && p.text(inside-1) != "dict":
	case p.text(sign) == "+=":
		p.assign(target, sign+1, p.valueOrUnknown(p.lookUp(target.key)))
	case p.language.indented && inside < 0 && p.text(target.token-1) == ",":
		p.assignSeveral(sign)
	default:
		p.assign(target, sign+1, nil)
	}
}

// assignSeveral reads Python's a, b = "x", "y".
func (p *program) assignSeveral(sign int) {
	name := sign - 1
	for p.text(name-1) == "," && p.token(name-2).kind == programName {
		p.spend(1)
		name -= 2
	}
	for next := sign; name < sign; name += 2 {
		if next > sign && p.text(next) != "," {
			p.scope().variables[p.text(name)] = nil
			continue
		}
		next = p.assign(programTarget{name: p.text(name), key: p.text(name), token: name, inside: -1}, next+1, nil)
	}
}

// assign gives a target the expression at a token, after the value that it adds to, if any. It returns the expression's end.
func (p *program) assign(target programTarget, start int, addedTo *programValue) int {
	old := p.lookUp(target.key)
	value, end := p.wholeExpression(start)
	if addedTo != nil {
		value = p.join(addedTo, value)
	}
	if addedTo != nil && (old == nil || old.isNumber) {
		value = nil
	}
	if value != nil && !value.isNumber {
		entry := p.addValue(target.name, target.token, value)
		if old != nil && old.entry != nil && old != value && (addedTo != nil || p.mentions(start, end, target.key)) {
			value.buildOn(old.entry, entry)
		}
		value.entry = entry
		p.claim(start, end)
	}
	scope := p.scope()
	if target.isShared {
		scope = &p.scopes[0]
	}
	scope.variables[target.key] = value
	p.target = target
	return end
}

func (p *program) mentions(start, end int, name string) bool {
	return slices.ContainsFunc(p.tokens[start:end], func(t programToken) bool { return t.text == name })
}

func (p *program) addValue(label string, at int, value *programValue) *programEntry {
	t := p.token(at)
	entry := &programEntry{block: Block{Kind: Value, Label: label, Place: t.place}, value: value, indent: t.indent}
	p.add(entry)
	return entry
}

// claim keeps the walk from reading again the strings of an expression, and the call that compiles them.
func (p *program) claim(start, end int) {
	p.spend(end - start)
	for i := start; i < min(end, len(p.tokens)); i++ {
		t := &p.tokens[i]
		t.claimed = t.kind == programString || t.kind == programName && p.language.regexpCall(p, i).compiles
	}
}
