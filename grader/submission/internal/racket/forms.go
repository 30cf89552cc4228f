package racket

import "slices"

// A form is syntax. Like [Program.step], it runs up to a value or a tail expression.
type form struct {
	least int // parts after its name
	run   func(p *Program, d *datum, e *env) (*datum, *env, value)
}

var forms map[string]form

func init() {
	lambda := form{2, func(_ *Program, d *datum, e *env) (*datum, *env, value) {
		return nil, nil, &closure{name: anonymous, parameters: d.items[1], body: d.items[2:], form: d, env: e}
	}}
	forms = map[string]form{
		"lambda": lambda, "λ": lambda, string(lambdaMark): lambda,
		"quote":      {1, func(p *Program, d *datum, _ *env) (*datum, *env, value) { return nil, nil, p.quote(d.items[1], nil) }},
		"quasiquote": {1, func(p *Program, d *datum, e *env) (*datum, *env, value) { return nil, nil, p.quote(d.items[1], e) }},
		"begin":      {1, func(p *Program, d *datum, e *env) (*datum, *env, value) { return p.body(d.items[1:], scope(d, e)) }},
		"if":         {3, (*Program).ifForm},
		"when":       {2, (*Program).whenForm},
		"unless":     {2, (*Program).whenForm},
		"cond":       {0, (*Program).condForm},
		"case":       {1, (*Program).caseForm},
		"and":        {0, (*Program).logicForm},
		"or":         {0, (*Program).logicForm},
		"let":        {2, (*Program).letForm},
		"let*":       {2, (*Program).letForm},
		"letrec":     {2, (*Program).letForm},
		"local":      {2, (*Program).localForm},
		"for/list":   {2, (*Program).forListForm},
		"for*/list":  {2, (*Program).forListForm},
		"for/fold":   {3, (*Program).forFoldForm},
	}
	for _, name := range []string{"set!", "match", "let-values", "for", "do", "define", "parameterize", "with-handlers", "case-lambda"} {
		forms[name] = form{0, func(_ *Program, d *datum, _ *env) (*datum, *env, value) { panic(unsupported(d)) }}
	}
}

func scope(d *datum, outer *env) *env { return &env{form: d, outer: outer} }

func (p *Program) ifForm(d *datum, e *env) (*datum, *env, value) {
	if len(d.items) > 4 {
		p.fail("if has more than a test and two arms")
	}
	if truthy(p.eval(d.items[1], e)) {
		return d.items[2], e, nil
	}
	return d.items[3], e, nil
}

func (p *Program) whenForm(d *datum, e *env) (*datum, *env, value) {
	if truthy(p.eval(d.items[1], e)) != (d.head() == "when") {
		return nil, nil, void
	}
	return p.body(d.items[2:], scope(d, e))
}

func (p *Program) clause(d *datum) *datum {
	p.spend(1)
	if len(d.items) == 0 {
		p.line = d.line
		p.fail("a clause is not a test and a result in brackets")
	}
	return d
}

func (p *Program) condForm(d *datum, e *env) (*datum, *env, value) {
	for _, clause := range d.items[1:] {
		var test value = boolean(true)
		if p.clause(clause).head() != "else" {
			test = p.eval(clause.items[0], e)
		}
		switch {
		case !truthy(test):
		case len(clause.items) == 1:
			return nil, nil, test
		case len(clause.items) == 3 && clause.items[1].name() == "=>":
			return p.enter(p.eval(clause.items[2], e), []value{test})
		default:
			return p.body(clause.items[1:], scope(clause, e))
		}
	}
	return nil, nil, void
}

func (p *Program) caseForm(d *datum, e *env) (*datum, *env, value) {
	key := p.eval(d.items[1], e)
	for _, clause := range d.items[2:] {
		if p.clause(clause).head() == "else" ||
			slices.ContainsFunc(clause.items[0].items, func(option *datum) bool { return p.equal(key, p.quote(option, nil)) }) {
			return p.body(clause.items[1:], scope(clause, e))
		}
	}
	return nil, nil, void
}

func (p *Program) logicForm(d *datum, e *env) (*datum, *env, value) {
	all, last := d.head() == "and", len(d.items)-1
	if last == 0 {
		return nil, nil, boolean(all)
	}
	for _, operand := range d.items[1:last] {
		if v := p.eval(operand, e); truthy(v) != all {
			return nil, nil, v
		}
	}
	return d.items[last], e, nil
}

// binder takes [name expression] apart.
func (p *Program) binder(d *datum) (string, *datum) {
	p.spend(1)
	if len(d.items) != 2 || d.head() == "" {
		p.line = d.line
		p.fail("a binding is not a name and an expression in brackets")
	}
	return d.head(), d.items[1]
}

func (p *Program) letForm(d *datum, e *env) (*datum, *env, value) {
	if name := d.items[1].name(); name != "" && d.head() == "let" {
		loop := &closure{name: name, parameters: &datum{}, body: d.items[3:], form: d, env: scope(d, e)}
		loop.env.bind(name, loop)
		var args []value
		for _, item := range d.items[2].items {
			_, expression := p.binder(item)
			loop.parameters.items, args = append(loop.parameters.items, item.items[0]), append(args, p.eval(expression, e))
		}
		return p.enter(loop, args)
	}
	inner := scope(d, e)
	for _, item := range d.items[1].items {
		switch name, expression := p.binder(item); d.head() {
		case "let":
			inner.bind(name, p.eval(expression, e))
		case "let*":
			v := p.eval(expression, inner)
			inner = scope(d, inner)
			inner.bind(name, v)
		default:
			p.add(inner, &binding{name: name, line: item.line, expression: expression, env: inner})
		}
	}
	return p.body(d.items[2:], scope(d, inner))
}

func (p *Program) localForm(d *datum, e *env) (*datum, *env, value) {
	return p.body(slices.Concat(d.items[1].items, d.items[2:]), scope(d, e))
}

// iterate calls turn with a scope for each turn of a for form's clauses. They
// advance together, up to a #:when or, if nested is set, one by one.
func (p *Program) iterate(d *datum, clauses []*datum, nested bool, e *env, turn func(*env)) {
	defer p.descend()()
	if len(clauses) == 0 {
		turn(e)
		return
	}
	if k := clauses[0].atom; len(clauses) > 1 && (k == keyword("when") || k == keyword("unless")) {
		if truthy(p.eval(clauses[1], e)) == (k == keyword("when")) {
			p.iterate(d, clauses[2:], nested, e, turn)
		}
		return
	}
	var names []string
	var sequences [][]value
	for len(names) == 0 || !nested && len(clauses) > 0 && clauses[0].atom == nil {
		name, expression := p.binder(clauses[0])
		names, clauses = append(names, name), clauses[1:]
		sequences = append(sequences, call{p, d.head(), []value{p.eval(expression, e)}}.sequence(0))
	}
	for i := range len(slices.MinFunc(sequences, func(a, b []value) int { return len(a) - len(b) })) {
		inner := scope(d, e)
		p.spend(len(names))
		for j, name := range names {
			inner.bind(name, sequences[j][i])
		}
		p.iterate(d, clauses, nested, inner, turn)
	}
}

func (p *Program) forListForm(d *datum, e *env) (*datum, *env, value) {
	var items []value
	p.iterate(d, d.items[1].items, d.head() == "for*/list", e, func(inner *env) {
		items = append(items, p.finish(p.body(d.items[2:], scope(d, inner))))
	})
	return nil, nil, p.listOf(items, nil)
}

func (p *Program) forFoldForm(d *datum, e *env) (*datum, *env, value) {
	if len(d.items[1].items) != 1 {
		p.fail("for/fold with other than one accumulator is not supported")
	}
	name, expression := p.binder(d.items[1].items[0])
	result := p.eval(expression, e)
	p.iterate(d, d.items[2].items, false, e, func(inner *env) {
		inner = scope(d, inner)
		inner.bind(name, result)
		result = p.finish(p.body(d.items[3:], inner))
	})
	return nil, nil, result
}
