package racket

import (
	"strings"
	"unicode/utf8"

	"rexgrade/grader/regex"
)

// A regexp is a value of FSM's regexp type, with where it was built.
type regexp struct {
	op         regex.Op
	symbol     rune
	r1, r2     *regexp
	line       int
	definition *binding
}

func (r *regexp) String() string { return "a regexp" }

var (
	constructors = []string{"empty-regexp", "null-regexp", "singleton-regexp", "union-regexp", "concat-regexp", "kleenestar-regexp"}
	// constructorKeywords are FSM's own tests of a regexp, which do not change it.
	constructorKeywords = []keyword{"sigma", "pred", "gen-cases", "in-lang", "not-in-lang"}
)

func (c call) regexp(i int) *regexp { return argument[*regexp](c, i, "a regexp") }

func (c call) build(op regex.Op, r1, r2 *regexp) *regexp {
	c.spend(1)
	return &regexp{op: op, r1: r1, r2: r2, line: c.line, definition: c.defining}
}

// ofKind returns the first argument, which must be of a form.
func (c call) ofKind(op regex.Op) *regexp {
	r := c.regexp(0)
	if r.op != op {
		c.fail("the argument of %s is %v, not %v", c.name, r.op, op)
	}
	return r
}

// chain appends the parts of a chain of unions or of concatenations to dst.
func (p *Program) chain(dst []*regexp, r *regexp, op regex.Op) []*regexp {
	for todo := []*regexp{r}; len(todo) > 0; {
		p.spend(1)
		r, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if r.op == op {
			todo = append(todo, r.r2, r.r1)
		} else {
			dst = append(dst, r)
		}
	}
	return dst
}

// extract lists the parts of a chain of unions or of concatenations. As in
// FSM, it follows only the second part, so a chain in a first part stays whole.
func (c call) extract(op regex.Op) value {
	var parts []value
	r := c.ofKind(op)
	for ; r.op == op; r = r.r2 {
		parts = append(parts, r.r1)
	}
	return c.listOf(append(parts, r), nil)
}

// wordSymbol returns a character as it is in a word, where a digit is a number.
func wordSymbol(r rune) value {
	if '0' <= r && r <= '9' {
		return number(r - '0')
	}
	return symbol(r)
}

// convertSingleton returns the word of a singleton.
func convertSingleton(c call) value {
	return &list{first: wordSymbol(c.ofKind(regex.OpSingleton).symbol)}
}

// printable returns FSM's own printable form, which escapes nothing.
func (c call) printable(r *regexp) string {
	defer c.descend()()
	var text string
	switch r.op {
	case regex.OpNull:
		text = "()"
	case regex.OpEmpty:
		text = "ε"
	case regex.OpSingleton:
		text = string(r.symbol)
	case regex.OpConcat:
		text = c.printable(r.r1) + c.printable(r.r2)
	case regex.OpUnion:
		text = "(" + c.printable(r.r1) + " U " + c.printable(r.r2) + ")"
	default:
		text = c.printable(r.r1)
		bracketed := strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")")
		if !bracketed && utf8.RuneCountInString(text) > 1 {
			text = "(" + text + ")"
		}
		text += "*"
	}
	c.spend(1 + len(text)/8)
	return text
}

// simplify drops what adds nothing to a regexp. It always keeps the language.
func (c call) simplify(r *regexp) *regexp {
	defer c.descend()()
	switch r.op {
	case regex.OpStar:
		switch inner := c.simplify(r.r1); inner.op {
		case regex.OpEmpty, regex.OpNull:
			return c.build(regex.OpEmpty, nil, nil)
		case regex.OpStar:
			return inner
		default:
			return c.build(regex.OpStar, inner, nil)
		}
	case regex.OpConcat:
		r1, r2 := c.simplify(r.r1), c.simplify(r.r2)
		switch {
		case r1.op == regex.OpNull || r2.op == regex.OpEmpty:
			return r1
		case r2.op == regex.OpNull || r1.op == regex.OpEmpty:
			return r2
		}
		return c.build(regex.OpConcat, r1, r2)
	case regex.OpUnion:
		var branches []value
		for _, branch := range c.chain(nil, r, regex.OpUnion) {
			for _, simple := range c.chain(nil, c.simplify(branch), regex.OpUnion) {
				if simple.op != regex.OpNull {
					branches = append(branches, simple)
				}
			}
		}
		each := call{c.Program, c.name, c.distinct(branches)}
		if len(branches) == 0 {
			return c.build(regex.OpNull, nil, nil)
		}
		union := each.regexp(len(each.args) - 1)
		for i := len(each.args) - 2; i >= 0; i-- {
			union = c.build(regex.OpUnion, each.regexp(i), union)
		}
		return union
	default:
		c.spend(1)
		return r
	}
}

func singleton(c call) value {
	text := c.string(0)
	if n := utf8.RuneCountInString(text); n != 1 {
		c.fail("a singleton holds one symbol, and %v has %d", str(text), n)
	}
	r := c.build(regex.OpSingleton, nil, nil)
	r.symbol, _ = utf8.DecodeRuneInString(text)
	return r
}

func init() {
	for i, op := range []regex.Op{regex.OpEmpty, regex.OpNull, regex.OpSingleton, regex.OpUnion, regex.OpConcat, regex.OpStar} {
		name := constructors[i]
		provide(name+"?", 1, 1, func(c call) value {
			r, ok := c.args[0].(*regexp)
			return boolean(ok && r.op == op)
		})
		switch op {
		case regex.OpSingleton:
			provide(name, 1, 1, singleton)
			provide(name+"-a", 1, 1, func(c call) value { return str(c.ofKind(op).symbol) })
		case regex.OpStar:
			provide(name, 1, 1, func(c call) value { return c.build(op, c.regexp(0), nil) })
			provide(name+"-r1", 1, 1, func(c call) value { return c.ofKind(op).r1 })
		case regex.OpUnion, regex.OpConcat:
			provide(name, 2, 2, func(c call) value { return c.build(op, c.regexp(0), c.regexp(1)) })
			provide(name+"-r1", 1, 1, func(c call) value { return c.ofKind(op).r1 })
			provide(name+"-r2", 1, 1, func(c call) value { return c.ofKind(op).r2 })
			provide("extract-"+name+"s", 1, 1, func(c call) value { return c.extract(op) })
		default:
			provide(name, 0, 0, func(c call) value { return c.build(op, nil, nil) })
		}
	}
	provide("regexp?", 1, 1, is[*regexp])
	provide("convert-singleton", 1, 1, convertSingleton)
	provide("printable-regexp", 1, 1, func(c call) value { return str(c.printable(c.regexp(0))) })
	provide("simplify-regexp", 1, 1, func(c call) value { return c.simplify(c.regexp(0)) })
}
