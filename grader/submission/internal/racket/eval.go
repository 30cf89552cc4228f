package racket

import "slices"

const anonymous = "λ"

// eval evaluates an expression. Expressions in tail position go round its loop.
func (p *Program) eval(d *datum, e *env) value {
	defer p.descend()()
	for {
		p.spend(1)
		p.line = d.line
		switch atom := d.atom.(type) {
		case nil:
		case symbol:
			return p.lookUp(string(atom), e)
		case opaque:
			p.fail("%v is not supported", atom)
		default:
			return atom
		}
		if len(d.items) == 0 || d.tail != nil {
			p.fail("these brackets do not hold a call or a form")
		}
		var v value
		d, e, v = p.step(d, e)
		if v != nil {
			return v
		}
	}
}

// step evaluates a list up to its value, or up to an expression in tail position.
func (p *Program) step(d *datum, e *env) (*datum, *env, value) {
	if special, ok := forms[d.head()]; ok {
		if b, _ := p.resolve(d.head(), e); b == nil {
			if len(d.items)-1 < special.least {
				p.fail("%s lacks a part", d.head())
			}
			return special.run(p, d, e)
		}
	}
	f := p.eval(d.items[0], e)
	args := make([]value, 0, len(d.items)-1)
	for rest := d.items[1:]; len(rest) > 0; rest = rest[1:] {
		k, isKeyword := rest[0].atom.(keyword)
		if !isKeyword {
			args = append(args, p.eval(rest[0], e))
			continue
		}
		p.line = rest[0].line
		if !isTestKeyword(f, k) || len(rest) < 2 {
			p.fail("the keyword argument %v of %v is not supported", k, f)
		}
		rest = rest[1:]
	}
	p.line = d.line
	return p.enter(f, args)
}

// isTestKeyword reports whether a keyword gives one of FSM's constructors a test, which does not change what it makes.
func isTestKeyword(f value, k keyword) bool {
	b, ok := f.(*builtin)
	return ok && (slices.Contains(constructors, b.name) && slices.Contains(constructorKeywords, k) ||
		slices.Contains(machineConstructors, b.name) && slices.Contains(machineKeywords, k))
}

// enter calls a function up to its value, or up to an expression in tail position.
func (p *Program) enter(f value, args []value) (*datum, *env, value) {
	p.spend(1)
	switch f := f.(type) {
	case *builtin:
		if len(args) < f.least || f.most >= 0 && len(args) > f.most {
			p.failArity(f, args)
		}
		return nil, nil, f.run(call{p, f.name, args})
	case *closure:
		return p.body(f.body, p.bindArguments(f, args))
	}
	p.fail("%v is called, and is not a function", f)
	return nil, nil, nil
}

func (p *Program) failArity(f value, args []value) {
	p.fail("%v does not take this number of arguments (%d)", f, len(args))
}

func (p *Program) apply(f value, args ...value) value {
	defer p.descend()()
	return p.finish(p.enter(f, args))
}

func (p *Program) finish(d *datum, e *env, v value) value {
	if v != nil {
		return v
	}
	return p.eval(d, e)
}

func (p *Program) bindArguments(f *closure, all []value) *env {
	e, args := &env{form: f.form, outer: f.env}, all
	p.spend(len(f.parameters.items))
	for _, parameter := range f.parameters.items {
		name, optional := parameter.name(), len(parameter.items) == 2
		if optional {
			name = parameter.head()
		}
		switch {
		case name == "":
			p.fail("a parameter of %v is not a plain name, which is not supported", f)
		case len(args) > 0:
			e.bind(name, args[0])
			args = args[1:]
		case optional:
			e.bind(name, p.eval(parameter.items[1], e))
		default:
			p.failArity(f, all)
		}
	}
	switch {
	case f.parameters.atom != nil:
		e.bind(f.parameters.name(), p.listOf(args, nil))
	case f.parameters.tail != nil:
		e.bind(f.parameters.tail.name(), p.listOf(args, nil))
	case len(args) > 0:
		p.failArity(f, all)
	}
	return e
}

// body declares a body's definitions in a fresh scope, and returns its last
// expression. The ones before it could only have effects, and are ignored.
func (p *Program) body(body []*datum, e *env) (*datum, *env, value) {
	var expressions []*datum
	for _, form := range body {
		expressions = p.declare(form, e, expressions)
	}
	if len(expressions) == 0 {
		p.fail("a body has no expression")
	}
	return expressions[len(expressions)-1], e, nil
}

// quote returns a datum as a value. With a scope it is quasiquote.
func (p *Program) quote(d *datum, e *env) value {
	defer p.descend()()
	p.spend(1)
	if d.atom != nil {
		return d.atom
	}
	if e != nil && d.head() == "unquote" && len(d.items) == 2 {
		return p.eval(d.items[1], e)
	}
	var items []value
	for _, item := range d.items {
		if e != nil && item.head() == "unquote-splicing" && len(item.items) == 2 {
			items = append(items, call{p, "unquote-splicing", []value{p.eval(item.items[1], e)}}.items(0)...)
		} else {
			items = append(items, p.quote(item, e))
		}
	}
	if d.tail == nil {
		quoted := p.listOf(items, nil)
		if len(items) == ruleParts {
			p.quotedLines[quoted] = d.line
		}
		return quoted
	}
	v := p.quote(d.tail, e)
	for _, item := range slices.Backward(items) {
		v = p.cons(item, v)
	}
	return v
}
