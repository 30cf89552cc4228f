package compile

import (
	"cmp"
	"slices"

	"github.com/expr-lang/expr/ast"
)

// mayGeneralise reports whether the general rules are on. If not, it notes that another attempt may get further with them.
func (c *compiler) mayGeneralise() bool {
	c.wantsGeneral = true
	return c.isGeneral
}

// generalBinary applies an operator to two leaves by the general rules. It returns nil if there is none for them.
func (c *compiler) generalBinary(operator string, x, y *node) *node {
	has := func(k kind) bool { return x.kind == k || y.kind == k }
	divisor, isInteger := y.value.(int)
	switch {
	case has(kindQuantity):
		return c.onQuantity(operator, x, y)
	case has(kindQuotient):
		return c.onQuotient(operator, x, y)
	case has(kindBuilt):
		return c.onBuilt(operator, x, y)
	case operator == "/" && x.kind == kindSum && isInteger && c.mayGeneralise():
		return c.quotient(x.sum, divisor)
	case operator == "*" && x.kind == kindSum && y.kind == kindSum && c.mayGeneralise():
		return c.productOf(x, y)
	case operator == "==" && x.kind == kindList && y.kind == kindList && c.isOfSymbols(x.list) && c.isOfSymbols(y.list):
		return c.binary(operator, c.joined(x.list, ""), c.joined(y.list, ""))
	case operator == "==" && (x == c.constant(nil) || y == c.constant(nil)) && (has(kindSum) || has(kindView)):
		return c.no
	case mirrored[operator] != "" && x.kind == kindView && y.kind == kindView && c.mayGeneralise():
		compared := c.compareSpellings(operator, x.view, y.view)
		if compared == nil && operator == "==" {
			return c.areSameWindow(x.view, y.view)
		}
		return compared
	}
	return nil
}

// generalFunctions have a general rule for some arguments.
var generalFunctions = []string{
	"at", "ceil", "first", "floor", "indexOf", "int", "join", "last", "lastIndexOf", "len", "max", "min",
	"occurrences", "repeat", "replace", "reverse", "sort", "split", "string", "sum", "trim", "uniq",
}

// generalCall applies a function to leaves that are not all constants. It returns nil if it cannot.
func (c *compiler) generalCall(name string, leaves []*node) *node {
	if !slices.Contains(generalFunctions, name) || !c.mayGeneralise() {
		return nil
	}
	first, args := leaves[0], leaves[1:]
	text, isText := first.text()
	switch {
	case name == "repeat" && isText && args[0].kind == kindSum:
		return c.ifElse(c.nonNegative(args[0].sum), c.built([]repetition{{text, args[0].sum}}), c.unknown())
	case first.kind == kindList:
		return c.generalListCall(name, first, args)
	case first.kind == kindQuotient:
		return c.rounded(name, first)
	case first.kind == kindQuantity && name == "int":
		return first
	case first.kind == kindQuantity && name == "string" && first.quantity.digits != nil:
		return first.quantity.digits()
	case first.kind != kindView:
		return nil
	case name == "int":
		return c.integerOf(first.view)
	case name == "replace" && len(args) == 2:
		old, ok := args[0].text()
		if by, alsoOK := args[1].text(); ok && alsoOK {
			return c.substituted(first.view, old, by)
		}
	}
	return c.windowCall(name, first.view, args)
}

// item is over[index], for a list that depends on the word. It returns nil if it cannot.
func (c *compiler) item(over, index *node) *node {
	i, ok := index.asSum()
	if over.kind != kindList || !ok || !c.mayGeneralise() {
		return nil
	}
	if over.list.sequence != nil {
		return c.itemOf(over.list.sequence, i, c.unknown())
	}
	if items, atHand := c.items(over); atHand && len(i.terms) == 0 && -len(items) <= i.constant && i.constant < len(items) {
		return items[floorMod(i.constant, len(items))]
	}
	return nil
}

// generalSlice is over[from:to], for a view or a list.
func (c *compiler) generalSlice(over, from, to *node) *node {
	var part *node
	switch {
	case !c.mayGeneralise():
	case over.kind == kindView:
		part = c.eachWindow(over.view, func(w window) *node { return c.sliceWindow(w, from, to) })
	case over.list.sequence != nil:
		part = c.sliceOf(over.list.sequence, from, to)
	}
	if part == nil {
		return c.unknown(from, to)
	}
	return part
}

// eachList calls f with each list that a value may be, and with a sequence in place of a range that depends on the word.
func (c *compiler) eachList(over *node, loop *ast.PredicateNode, f func(over *node) *node) *node {
	return c.each(over, func(leaf *node) *node {
		if leaf.kind == kindList && leaf.list.low != nil && !leaf.fixed() && c.mayGeneralise() {
			return c.each(c.numbers(leaf.list.low, leaf.list.high, scaleOf(loop)), f)
		}
		return f(leaf)
	})
}

// scaleOf returns the constant by which a loop's body multiplies in its indexes, as in w[2*#], or 1.
func scaleOf(loop *ast.PredicateNode) int {
	const largest = 16
	scale := 0
	note := func(tree ast.Node) bool {
		if n, ok := tree.(*ast.BinaryNode); ok && n.Operator == "*" {
			for _, side := range []ast.Node{n.Left, n.Right} {
				if i, ok := side.(*ast.IntegerNode); ok && i.Value > 0 && i.Value <= largest {
					scale = cmp.Or(scale, i.Value)
				}
			}
		}
		return false
	}
	if loop != nil {
		ast.Find(loop, func(tree ast.Node) bool {
			if n, ok := tree.(*ast.SliceNode); ok {
				ast.Find(&ast.ArrayNode{Nodes: []ast.Node{cmp.Or(n.From, n.Node), cmp.Or(n.To, n.Node)}}, note)
			}
			if n, ok := tree.(*ast.CallNode); ok && n.Callee.String() == "at" {
				ast.Find(n.Arguments[1], note)
			}
			return false
		})
	}
	return max(scale, 1)
}

func usesIndex(loop *ast.PredicateNode) bool {
	return ast.Find(loop, func(tree ast.Node) bool {
		pointer, ok := tree.(*ast.PointerNode)
		return ok && pointer.Name == "index"
	}) != nil
}
