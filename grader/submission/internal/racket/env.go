package racket

import (
	"fmt"
	"slices"
	"strings"
)

// maxAssigners bounds the set! forms that are kept for one name.
const maxAssigners = 100

// A binding is a name with its value, or with the expression that will give it.
type binding struct {
	name       string
	line       int
	value      value
	form       *datum // the whole definition
	expression *datum
	env        *env
	evaluating bool
	broken     *Error
}

// An env is a scope. The top-level one has an index, as it may be large.
type env struct {
	bindings []*binding
	index    map[string]*binding
	form     *datum // the syntax that the scope covers; nil for the top level
	outer    *env
}

func (e *env) find(name string) *binding {
	if e.index != nil {
		return e.index[name]
	}
	for _, b := range slices.Backward(e.bindings) {
		if b.name == name {
			return b
		}
	}
	return nil
}

func (e *env) bind(name string, v value) {
	e.bindings = append(e.bindings, &binding{name: name, value: v})
}

func (p *Program) add(e *env, b *binding) {
	if e != p.top {
		e.bindings = append(e.bindings, b)
		return
	}
	switch first := e.index[b.name]; {
	case first == nil:
		e.index[b.name], p.order = b, append(p.order, b)
	case first.broken == nil && (b.form == nil || !sameSyntax(first.form, b.form)):
		first.broken = &Error{Line: b.line, Message: fmt.Sprintf("%s is defined twice, differently: here and on line %d", clip(b.name), first.line)}
	}
}

func sameSyntax(a, b *datum) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.atom == b.atom && slices.EqualFunc(a.items, b.items, sameSyntax) && sameSyntax(a.tail, b.tail)
}

// declare adds to a scope what a form defines, and appends the form to others if it defines nothing.
func (p *Program) declare(form *datum, e *env, others []*datum) []*datum {
	head := form.head()
	p.spendInside(e, 1)
	switch {
	case head == "begin":
		for _, inner := range form.items[1:] {
			others = p.declare(inner, e, others)
		}
	case head == "module" && e == p.top && len(form.items) > 3 && form.items[1].name() != "test":
		for _, inner := range form.items[3:] {
			p.declare(inner, e, nil)
		}
	case len(form.items) < 2 || !strings.HasPrefix(head, "define") && head != "struct":
		return append(others, form)
	case head == "define" || head == "define/contract":
		p.define(form, e)
	default:
		names := []*datum{form.items[1]}
		if list := names[0].items; head == "define-values" {
			names = list
		} else if len(list) > 0 {
			names = list[:1]
		}
		p.spendInside(e, len(names))
		for _, name := range names {
			p.add(e, &binding{name: name.name(), line: form.line, broken: unsupported(form)})
		}
	}
	return others
}

// spendInside charges for declaring in an inner scope, which a loop may do again and again.
func (p *Program) spendInside(e *env, steps int) {
	if e != p.top {
		p.spend(steps)
	}
}

func unsupported(form *datum) *Error {
	return &Error{Line: form.line, Message: clip(form.head()) + " is not supported"}
}

func (p *Program) define(form *datum, e *env) {
	target, body := form.items[1], form.items[2:]
	if form.head() == "define/contract" && len(body) > 0 {
		body = body[1:]
	}
	// (define ((f a) b) …) is (define f (λ (a) (λ (b) …))).
	for len(target.items) > 0 {
		p.spendInside(e, 4+len(body))
		parameters := &datum{items: target.items[1:], tail: target.tail, line: target.line}
		lambda := &datum{line: form.line, start: form.start, end: form.end}
		lambda.items = append([]*datum{{atom: lambdaMark}, parameters}, body...)
		target, body = target.items[0], []*datum{lambda}
	}
	b := &binding{name: target.name(), line: form.line, form: form, env: e}
	if len(body) == 1 {
		b.expression = body[0]
	} else {
		b.broken = &Error{Line: form.line, Message: fmt.Sprintf("the definition of %s has %d expressions, and takes one", clip(b.name), len(body))}
	}
	p.add(e, b)
}

// lambdaMark is lambda under a name that no program can rebind.
const lambdaMark = symbol("#<lambda>")

// resolve returns a name's binding and its scope, or nil.
func (p *Program) resolve(name string, e *env) (*binding, *env) {
	for ; e != nil; e = e.outer {
		if len(e.bindings) > 8 || e.outer != nil && e.outer.outer != nil {
			p.spend(1 + len(e.bindings)/8)
		}
		if b := e.find(name); b != nil {
			return b, e
		}
	}
	return nil, nil
}

func (p *Program) lookUp(name string, e *env) value {
	b, scope := p.resolve(name, e)
	if b == nil {
		if v, ok := globals[name]; ok {
			return v
		}
		p.fail("%s is not defined in the file, and is not in the supported part of Racket and FSM", clip(name))
	}
	// Nothing is run for its effect, so a name that may be assigned to has no known value.
	for _, set := range p.assigners[name] {
		if scope.form == nil || scope.form.start <= set.start && set.end <= scope.form.end {
			panic(unsupported(set))
		}
	}
	switch {
	case b.broken != nil:
		panic(b.broken)
	case b.value != nil:
		return b.value
	case b.evaluating:
		p.fail("%s is used in its own definition", clip(name))
	}
	outer := p.defining
	defer func() { b.evaluating, p.defining = false, outer }()
	b.evaluating = true
	if scope == p.top {
		p.defining = b
	}
	b.value = p.eval(b.expression, b.env)
	if c, ok := b.value.(*closure); ok && c.name == anonymous {
		c.name = name
	}
	return b.value
}
