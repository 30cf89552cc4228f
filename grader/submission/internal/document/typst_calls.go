package document

import (
	"strings"
)

// typstPath spells a name with its fields, without the modules of signs and maths.
func typstPath(n *typstNode) string {
	path := ""
	for ; n.op == typstField && len(path) < latexMaxName; n = n.parts[0] {
		path = "." + n.text + path
	}
	if n.op != typstName && n.op != typstMathName {
		return path
	}
	return strings.TrimPrefix(strings.TrimPrefix(n.text+path, "sym."), "math.")
}

// name sets a variable or a sign. One that is not known stays in the text.
func (r *typstReader) name(n *typstNode, c typstContext) {
	path, at := typstPath(n), Place{Line: n.at.Line}
	var bound typstValue
	if n.op != typstField {
		bound = r.lookUp(c.scope, n.text)
	}
	switch {
	case bound.node != nil:
		r.expand(bound, c)
	case n.op == typstField && n.text == "text" && r.resolve(typstValue{n.parts[0], c.scope}).node.op == typstRaw:
		r.set(n.parts[0], c)
	case typstSigns[path] != "":
		r.write(typstSigns[path], at, c)
	case typstSpaces[path]:
		r.write(" ", at, c)
	case typstSilent[path]:
	case n.op != typstMathName && latexIsSolution(path):
		r.endBlock(c)
		r.write("Solution: ", at, c)
	case n.op == typstMathName:
		r.unknown(path, path, at, c)
	default:
		r.unknown("#"+path, path, at, c)
	}
}

func typstUnknownDoubt(name string) string { return "The name " + name + " is not known" }

func (r *typstReader) unknown(text, name string, at Place, c typstContext) {
	r.write(text, at, c)
	r.atoms.doubt(typstUnknownDoubt(name))
}

// call sets what a call of a function shows.
func (r *typstReader) call(n *typstNode, c typstContext) {
	callee, call := n.parts[0], r.arguments(n, c)
	function := r.resolve(typstValue{callee, c.scope})
	path := typstPath(callee)
	if callee.op == typstField {
		counter, isCounter := r.counterName(typstValue{callee.parts[0], c.scope})
		if isCounter {
			r.counterMethod(counter, callee.text, call, c)
			return
		}
	}
	switch target := function.node; {
	case target.op == typstClosure && latexIsSolution(path) && !c.formula:
		r.solution(c, func(inner typstContext) { r.apply(function, call, inner) })
	case target.op == typstClosure:
		c.statement = c.statement || latexIsProblem(path)
		r.apply(function, call, c)
	case target.op == typstField && (target.text == "first" || target.text == "last") && target.parts[0].op == typstCall:
		r.expand(typstValue{target.parts[0], function.scope}, c)
	case target.op == typstCall && target.parts[0].op == typstField && target.parts[0].text == "with" && !latexIsSolution(path):
		r.builtIn(typstPath(target.parts[0].parts[0]), call, c)
	case callee.op == typstMathName && target != callee && target.op != typstName && target.op != typstField && target.op != typstCall:
		r.set(callee, c) // The brackets after a variable are the regexp's own.
		r.bracketed(call, c)
	case target.op == typstName || target.op == typstField:
		r.builtIn(typstPath(target), call, c)
	default:
		r.builtIn(path, call, c)
	}
}

// bracketed sets arguments as they were typed.
func (r *typstReader) bracketed(call typstArguments, c typstContext) {
	r.write("(", call.at, c)
	for i, n := range call.positional {
		if i > 0 {
			r.write(", ", call.at, c)
		}
		r.set(n, c)
	}
	r.write(")", call.at, c)
}

// solution calls set for what is set apart as an answer.
func (r *typstReader) solution(c typstContext, set func(inner typstContext)) {
	r.endBlock(c)
	c.solution = true
	set(c)
	r.endBlock(c)
}

// builtIn sets a call of a function that the file does not define.
func (r *typstReader) builtIn(path string, call typstArguments, c typstContext) {
	name := path[strings.LastIndexByte(path, '.')+1:]
	isDrawn := !r.isNone(r.lookUp(call.named, "stroke")) || !r.isNone(r.lookUp(call.named, "fill"))
	switch {
	case typstSigns[path] != "":
		r.write(typstSigns[path], call.at, c)
		r.bracketed(call, c)
	case typstSilent[path], name == "update":
	case typstSpaces[path]:
		r.write(" ", call.at, c)
	case typstBreaks[path]:
		r.endBlock(c)
	case typstPictures[name]:
		r.write(Unread, call.at, c)
	case typstFonts[name], name == "box", name == "rect", name == "highlight", name == "raw", name == "mono":
		boxed := name == "rect" || name == "highlight" || name == "box" && isDrawn
		r.font(texFont{boxed: boxed && !c.statement, monospace: name == "raw" || name == "mono"}, name, call, c)
	case typstContainers[name] && !c.formula:
		r.container(name, isDrawn, call, c)
	default:
		r.construct(path, call, c)
	}
}

func (r *typstReader) font(font texFont, name string, call typstArguments, c typstContext) {
	start := r.mark()
	c.texMode = c.in(font)
	body := call.last()
	if name == "lr" {
		body = call.positional
	}
	for i, n := range body {
		if i > 0 {
			r.write(", ", call.at, c)
		}
		r.set(n, c)
	}
	r.closeFont(start)
}

func (r *typstReader) container(name string, isDrawn bool, call typstArguments, c typstContext) {
	body := call.last()
	if name == "stack" || name == "showybox" {
		body = call.positional
	}
	r.endBlock(c)
	c.solution = c.solution || (isDrawn || name == "showybox") && !c.statement
	for _, n := range body {
		r.set(n, c)
		r.endBlock(c)
	}
	if caption := r.lookUp(call.named, "caption"); caption.node != nil {
		r.expand(caption, c)
		r.endBlock(c)
	}
}

// construct sets a call of a function that has a rule of its own.
func (r *typstReader) construct(path string, call typstArguments, c typstContext) {
	first := call.positional[:min(len(call.positional), 1)]
	switch path {
	case "linebreak":
		r.atoms.breakLine()
	case "super":
		r.script("^", first, call.at, c)
	case "sub":
		r.script("_", first, call.at, c)
	case "underbrace", "overbrace", "underbracket", "overbracket":
		call.positional = first
		r.font(texFont{}, path, call, c)
	case "cases":
		for _, n := range call.positional {
			r.set(n, c)
			r.atoms.breakLine()
		}
	case "footnote":
		note := r.apart(first, c)
		r.notes = append(append(r.notes, note...), texAtom{endRow: true})
	case "table", "grid", "tablex":
		r.table(call, c)
	case "enum":
		r.list("+", call, c)
	case "list":
		r.list("-", call, c)
	case "heading":
		if numbering := r.lookUp(call.named, "numbering"); numbering.node != nil {
			c.heading = &typstBinding{"numbering", numbering, c.heading}
		}
		level := max(r.number(r.lookUp(call.named, "level")), r.number(r.lookUp(call.named, "depth")))
		r.numberedHeading(level, call.last(), call.at, c)
	case "numbering":
		var numbers []int
		for _, n := range call.positional[len(first):] {
			numbers = append(numbers, r.number(typstValue{n, c.scope}))
		}
		if len(first) > 0 {
			r.write(r.spell(typstValue{first[0], c.scope}, numbers, false), call.at, c)
		}
	default:
		r.template(path, call, c)
	}
}
