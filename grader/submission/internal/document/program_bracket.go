package document

import "strings"

// pairBrackets sets partner and inside. A bracket that is never closed
// encloses nothing, so that one syntax error does not spoil the lines below it.
func (p *program) pairBrackets() {
	const mostUnclosed = 8 // how many open brackets a closing one may look past
	var open []int
	for i, t := range p.tokens {
		if p.mustStartStatement(i) {
			open = open[:0]
		}
		if t.opens() {
			open = append(open, i)
		}
		if !t.closes() {
			continue
		}
		opener := "([{"[strings.Index(")]}", t.text)]
		for n := len(open) - 1; n >= max(0, len(open)-mostUnclosed); n-- {
			if p.tokens[open[n]].text[0] == opener {
				p.tokens[i].partner, p.tokens[open[n]].partner = open[n], i
				open = open[:n]
				break
			}
		}
	}
	inside := -1
	for i := range p.tokens {
		t := &p.tokens[i]
		if t.partner >= 0 && t.partner < i {
			inside = p.tokens[t.partner].inside
		}
		t.inside = inside
		if t.partner > i {
			inside = i
		}
	}
}

// mustStartStatement reports whether a line of Python cannot be inside brackets: a definition, or an assignment after no comma.
func (p *program) mustStartStatement(i int) bool {
	isAssignment := p.text(i+1) == "=" && p.text(i-1) != "," && !p.token(i-1).opens()
	return p.language.indented && p.token(i).startsLine && (isAssignment || p.text(i) == "def")
}

func (t *programToken) opens() bool  { return t.text == "(" || t.text == "[" || t.text == "{" }
func (t *programToken) closes() bool { return t.text == ")" || t.text == "]" || t.text == "}" }

// programNoToken is never written to.
var programNoToken = programToken{partner: -1, inside: -1, startsLine: true}

// token gives the token at an index, which may be outside the program.
func (p *program) token(i int) *programToken {
	if i < 0 || i >= len(p.tokens) {
		return &programNoToken
	}
	return &p.tokens[i]
}

func (p *program) text(i int) string { return p.token(i).text }

// startsStatement reports whether a line end before a token ends a statement.
func (p *program) startsStatement(i int) bool {
	t, previous := p.token(i), p.token(i-1)
	switch {
	case !t.startsLine:
		return false
	case t.kind == programEnd:
		return true
	case p.language.indented:
		return t.inside < 0
	case t.inside >= 0 && p.text(t.inside) != "{":
		return false
	}
	isWaiting := previous.kind == programSign && !previous.closes() && previous.text != ";" && previous.text != "{"
	return !isWaiting && t.kind != programSign
}

// endsExpression reports whether no expression goes on at a token.
func (p *program) endsExpression(i int) bool {
	t := p.token(i)
	return t.text == "," || t.text == ";" || t.closes() || p.startsStatement(i)
}

// arguments gives the first token of each expression in the brackets that open at a token, and the token after them.
func (p *program) arguments(open int) (starts []int, end int) {
	closer := p.token(open).partner
	i := open + 1
	for ; i != closer && i < len(p.tokens) && p.err == nil; i++ {
		p.spend(1)
		if closer < 0 && (p.tokens[i].startsLine && i > open+1 || p.text(i) == ";") {
			return starts, i
		}
		if i == open+1 || p.text(i-1) == "," {
			starts = append(starts, i)
		}
		i = max(i, p.tokens[i].partner)
	}
	return starts, min(i+1, len(p.tokens))
}
