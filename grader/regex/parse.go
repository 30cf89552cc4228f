package regex

import "slices"

// A parser reads a source under one reading of each choice.
type parser struct {
	*source
	notation Notation
	second   choice          // the choices that take their second reading
	met      choice          // the choices that came up
	places   map[choice]span // where each first came up

	byInitial map[rune][]int
	parts     map[int]part
	nesting   int
	doubts    []string
	result    *Regexp
	arena
}

// choose reports whether the spelling at a place takes its second reading.
func (p *parser) choose(c choice, at span) bool {
	if p.met&c == 0 {
		p.met |= c
		if p.places == nil {
			p.places = map[choice]span{}
		}
		p.places[c] = at
	}
	return p.second&c != 0
}

func (p *parser) doubt(text string) {
	const most = 3
	if len(p.doubts) < most && !slices.Contains(p.doubts, text) {
		p.doubts = append(p.doubts, text)
	}
}

func (p *parser) parse() *Error {
	const mostInBlock = 16
	p.block = min(len(p.text)+1, mostInBlock)
	if err := p.indexNames(); err != nil {
		return err
	}
	r, err := p.parseSpan(p.body, len(p.definitions))
	if err != nil {
		return err
	}
	p.result, r.doubts = r, nil
	if p.doubts != nil {
		r.doubts = new(p.doubts)
	}
	return nil
}

// parseSpan parses the regexp or a named part, which may use the first visible definitions.
func (p *parser) parseSpan(at span, visible int) (*Regexp, *Error) {
	e := expression{lexer: p.newLexer(at, visible)}
	if err := e.advance(); err != nil {
		return nil, err
	}
	if e.ahead.kind == tokenEnd {
		return nil, syntaxError(at.start, at.end, "there is no regexp here")
	}
	return e.union()
}

// An expression is a recursive descent over one lexer's tokens.
type expression struct {
	lexer
	ahead token
}

func (e *expression) advance() (err *Error) {
	e.ahead, err = e.next()
	return err
}

// placed gives r its span and holds it to the limits.
func placed(r *Regexp, start, end int) (*Regexp, *Error) {
	r.setSpan(span{start, end})
	if r.size > maxSize {
		return nil, limitError(start, end, "the size of the regexp, with names and counts expanded,", "1,000,000 nodes")
	}
	if r.height > maxHeight {
		return nil, nestingError(span{start, end})
	}
	return r, nil
}

func nestingError(at span) *Error {
	return limitError(at.start, at.end, "the nesting of the regexp", "1,000 levels")
}

// fewParts is what most unions and concatenations are within, which are then gathered without allocation.
const fewParts = 8

func (p *parser) join(op Op, parts []*Regexp) (*Regexp, *Error) {
	if len(parts) == 1 {
		return parts[0], nil
	}
	return placed(p.node(op, parts...), parts[0].span().start, parts[len(parts)-1].span().end)
}

// missing describes an operator that lacks its operand on one side.
func (e *expression) missing(operator token, side string) *Error {
	err := syntaxError(operator.start, operator.end, "%s has nothing %s it", e.spelling(operator.span), side)
	switch symbol := e.text[operator.start]; {
	case e.has(symbol):
		err.Message += e.escapeAdvice(symbol)
	case symbol == '+' && e.notation.Plus == PlusUnion:
		err.Message += ", and it means union here"
	}
	return err
}

func (e *expression) union() (*Regexp, *Error) {
	branches := make([]*Regexp, 0, fewParts)
	var before token
	for {
		branch, err := e.concat()
		if err != nil {
			return nil, err
		}
		after := e.ahead
		if branch == nil {
			// Only the programmer's | may have an empty side.
			if before.kind == tokenUnion && e.text[before.start] != '|' {
				return nil, e.missing(before, "after")
			}
			if after.kind == tokenUnion && e.text[after.start] != '|' {
				return nil, e.missing(after, "before")
			}
			branch = Empty()
			branch.setSpan(span{after.start, after.start})
		}
		branches = append(branches, branch)
		if after.kind != tokenUnion {
			return e.join(OpUnion, branches)
		}
		before = after
		if err := e.advance(); err != nil {
			return nil, err
		}
	}
}

// concat returns nil if no operand comes next.
func (e *expression) concat() (*Regexp, *Error) {
	factors := make([]*Regexp, 0, fewParts)
	for {
		if operator := e.ahead; operator.kind == tokenConcat || operator.kind == tokenRepeat {
			if len(factors) == 0 {
				return nil, e.missing(operator, "before")
			}
			if err := e.advance(); err != nil {
				return nil, err
			}
			if e.ahead.kind != tokenOperand && e.ahead.kind != tokenOpen {
				return nil, e.missing(operator, "after")
			}
		}
		if e.ahead.kind != tokenOperand && e.ahead.kind != tokenOpen {
			break
		}
		factor, err := e.factor()
		if err != nil {
			return nil, err
		}
		factors = append(factors, factor)
	}
	if len(factors) == 0 {
		return nil, nil
	}
	return e.join(OpConcat, factors)
}

func (e *expression) factor() (*Regexp, *Error) {
	r, err := e.atom()
	for stacked := 1; err == nil; stacked++ {
		err = e.advance()
		if err != nil || e.ahead.kind != tokenRepeat {
			break
		}
		switch t := e.ahead; {
		case stacked > maxNesting:
			err = nestingError(t.span)
		case t.least == 0 && t.most == Unbounded:
			r, err = placed(e.node(OpStar, r), r.span().start, t.end)
		case e.notation.Basic:
			err = syntaxError(t.start, t.end, "%s is an abbreviation%s", e.spelling(t.span), onlyBasic)
		default:
			r, err = placed(e.repeat(r, t.least, t.most), r.span().start, t.end)
		}
	}
	return r, err
}

// atom reads an operand or a group, and leaves its last token ahead.
func (e *expression) atom() (*Regexp, *Error) {
	opener := e.ahead
	if opener.kind == tokenOperand {
		return opener.operand, nil
	}
	e.nesting++
	defer func() { e.nesting-- }()
	if e.nesting > maxNesting {
		return nil, nestingError(opener.span)
	}
	if err := e.advance(); err != nil {
		return nil, err
	}
	r, err := e.union()
	if err != nil {
		return nil, err
	}
	if e.ahead.kind != tokenClose {
		unclosed := syntaxError(opener.start, opener.end, "%s is never closed", e.spelling(opener.span))
		unclosed.Message += e.escapeAdvice(e.text[opener.start])
		unclosed.reached = e.end
		return nil, unclosed
	}
	return placed(r, opener.start, e.ahead.end)
}
