package document

import (
	"strconv"
	"strings"
)

// A typstValue is an expression with the names that it sees. It is run anew at each use.
type typstValue struct {
	node  *typstNode // nil for no value
	scope *typstBinding
}

// A typstBinding gives a name a value, in front of earlier bindings.
type typstBinding struct {
	name  string
	value typstValue
	outer *typstBinding
}

// lookUp returns the value of a name.
func (r *typstReader) lookUp(b *typstBinding, name string) typstValue {
	steps := 0
	for ; b != nil && b.name != name; b = b.outer {
		steps++
	}
	r.source.spend(steps / typstBytesPerStep)
	if b == nil {
		return typstValue{}
	}
	return b.value
}

// resolve follows names and round brackets to the expression that they stand for.
func (r *typstReader) resolve(v typstValue) typstValue {
	for v.node != nil && r.err == nil {
		r.spend(1)
		switch n := v.node; {
		case n.op == typstArray && len(n.parts) == 1 && n.text == "":
			v.node = n.parts[0]
		case n.op == typstName || n.op == typstMathName:
			bound := r.lookUp(v.scope, n.text)
			if bound.node == nil {
				return v
			}
			v = bound
		default:
			return v
		}
	}
	return v
}

func (r *typstReader) number(v typstValue) int {
	if v.node == nil {
		return 0
	}
	n, _ := strconv.Atoi(r.show(v))
	return n
}

// isNone reports whether a value is missing or none.
func (r *typstReader) isNone(v typstValue) bool {
	v = r.resolve(v)
	return v.node == nil || v.node.op == typstName && v.node.text == "none"
}

// typstArguments are the arguments of a call.
type typstArguments struct {
	positional []*typstNode
	named      *typstBinding
	at         Place
}

func (r *typstReader) arguments(call *typstNode, c typstContext) typstArguments {
	arguments := typstArguments{at: Place{Line: call.at.Line}}
	r.spend(len(call.parts))
	for _, n := range call.parts[1:] {
		if n.op == typstNamed {
			arguments.named = &typstBinding{n.text, typstValue{n.parts[0], c.scope}, arguments.named}
		} else {
			arguments.positional = append(arguments.positional, n)
		}
	}
	return arguments
}

// last returns the last positional argument, which is a function's body, if there is one.
func (a typstArguments) last() []*typstNode { return a.positional[max(len(a.positional)-1, 0):] }

// define returns the context after a definition or a rule.
func (r *typstReader) define(n *typstNode, c typstContext) typstContext {
	r.spend(1)
	target := n.parts[0]
	switch {
	case n.op == typstLet:
		c.scope = &typstBinding{n.text, typstValue{target, c.scope}, c.scope}
	case n.op == typstTemplate:
		return r.templateRules(target, c)
	case target.op == typstCall:
		for b := r.arguments(target, c).named; b != nil; b = b.outer {
			switch target.parts[0].text {
			case "enum":
				c.enum = &typstBinding{b.name, b.value, c.enum}
			case "heading":
				c.heading = &typstBinding{b.name, b.value, c.heading}
			}
		}
	}
	return c
}

// templateRules returns the context with the rules of a template for the whole document, if the file defines it.
func (r *typstReader) templateRules(template *typstNode, c typstContext) typstContext {
	for template.op == typstCall || template.op == typstField {
		template = template.parts[0]
	}
	function := r.resolve(typstValue{template, c.scope}).node
	if function.op != typstClosure {
		return c
	}
	r.spend(len(function.parts[1].parts))
	for _, n := range function.parts[1].parts {
		if n.op == typstSet {
			c = r.define(n, c)
		}
	}
	return c
}

// apply sets what a function of the file returns for these arguments.
func (r *typstReader) apply(function typstValue, call typstArguments, c typstContext) {
	parameters, scope := function.node.parts[:1], function.scope
	if parameters[0].op == typstArray {
		parameters = parameters[0].parts
	}
	left := call.positional
	r.spend(len(parameters))
	for _, p := range parameters {
		switch {
		case p.op == typstNamed:
			value := r.lookUp(call.named, p.text)
			if value.node == nil {
				value = typstValue{p.parts[0], function.scope}
			}
			scope = &typstBinding{p.text, value, scope}
		case p.op == typstName && len(left) > 0:
			scope, left = &typstBinding{p.text, typstValue{left[0], c.scope}, scope}, left[1:]
		}
	}
	r.expand(typstValue{function.node.parts[1], scope}, c)
	r.sequence(left, c) // Arguments that a sink took would otherwise be lost.
}

// expand sets the value of a variable or the body of a function.
func (r *typstReader) expand(v typstValue, c typstContext) {
	start := r.mark()
	c.scope = v.scope
	r.calls++
	r.set(v.node, c)
	r.calls--
	r.closeFont(start)
}

// choose sets the branch of an if that holds, or both where that is not known.
func (r *typstReader) choose(n *typstNode, c typstContext) {
	holds, known := r.test(typstValue{n.parts[0], c.scope})
	if holds || !known {
		r.set(n.parts[1], c)
	}
	if otherwise := n.parts[2:]; !holds {
		r.sequence(otherwise, c)
	}
}

func (r *typstReader) test(v typstValue) (holds, known bool) {
	v = r.resolve(v)
	switch n := v.node; {
	case n.op == typstName:
		return n.text == "true", n.text == "true" || n.text == "false"
	case n.op == typstBinary && (n.text == "==" || n.text == "!="):
		left, right := typstValue{n.parts[0], v.scope}, typstValue{n.parts[1], v.scope}
		if r.isNone(left) || r.isNone(right) {
			return (r.isNone(left) == r.isNone(right)) == (n.text == "=="), true
		}
		return (r.show(left) == r.show(right)) == (n.text == "=="), true
	}
	return false, false
}

// binary sets a sum of numbers, or joined content. Other arithmetic is not read.
func (r *typstReader) binary(n *typstNode, c typstContext) {
	left, right := r.resolve(typstValue{n.parts[0], c.scope}), r.resolve(typstValue{n.parts[1], c.scope})
	switch at := (Place{Line: n.at.Line}); {
	case n.text == "+" && (left.node.op == typstNumber || right.node.op == typstNumber):
		r.write(strconv.Itoa(r.number(left)+r.number(right)), at, c)
	case n.text == "+":
		r.sequence(n.parts, c)
	case !strings.HasSuffix(n.text, "="):
		r.write(Unread, at, c)
	}
}
