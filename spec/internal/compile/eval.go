package compile

import (
	"slices"

	"github.com/expr-lang/expr/ast"
)

// A scope is a chain of names with their values.
type scope struct {
	name  string
	value *node
	depth int // of the subject that the value is about
	outer *scope
}

func (c *compiler) bind(outer *scope, name string, value *node) *scope {
	return &scope{name, value, c.subject.depth, outer}
}

func (c *compiler) lookUp(s *scope, name string) *node {
	for s != nil && s.name != name {
		s = s.outer
	}
	switch {
	case s == nil || s.value == nil:
	case s.depth == c.subject.depth || s.value.fixed():
		return s.value
	case c.subject.prefix && s.depth == c.subject.depth-1 && s.value == c.view(nil):
		if c.subject.whole {
			return s.value
		}
		return c.intern("w", node{kind: kindWhole})
	}
	return c.unknown()
}

// fixed reports whether a value is the same for every word.
func (n *node) fixed() bool {
	return n.kind == kindConstant || n.kind == kindList && n.list.low != nil && n.list.low.fixed() && n.list.high.fixed()
}

// eval returns the diagram of a subexpression.
func (c *compiler) eval(tree ast.Node, s *scope) *node {
	defer func(outer ast.Node) { c.site = outer }(c.site)
	c.site = tree
	c.spend(25)
	switch n := tree.(type) {
	case *ast.NilNode:
		return c.constant(nil)
	case *ast.BoolNode:
		return c.boolean(n.Value)
	case *ast.IntegerNode:
		c.largest = max(c.largest, min(n.Value, maxFactor))
		return c.constant(n.Value)
	case *ast.FloatNode:
		return c.constant(n.Value)
	case *ast.StringNode:
		return c.constant(n.Value)
	case *ast.IdentifierNode:
		return c.lookUp(s, n.Value)
	case *ast.PointerNode:
		return c.lookUp(s, "#"+n.Name)
	case *ast.VariableDeclaratorNode:
		return c.eval(n.Expr, c.bind(s, n.Name, c.eval(n.Value, s)))
	case *ast.ConditionalNode:
		return c.ifElse(c.eval(n.Cond, s), c.eval(n.Exp1, s), c.eval(n.Exp2, s))
	case *ast.ArrayNode:
		return c.literal(c.evalAll(n.Nodes, s))
	case *ast.MapNode:
		return c.evalMap(n, s)
	case *ast.UnaryNode:
		return c.unary(n.Operator, c.eval(n.Node, s))
	case *ast.BinaryNode:
		return c.binary(n.Operator, c.eval(n.Left, s), c.eval(n.Right, s))
	case *ast.SliceNode:
		return c.evalSlice(n, s)
	case *ast.MemberNode:
		if !n.Optional && !n.Method {
			return c.eachOf(c.evalAll([]ast.Node{n.Node, n.Property}, s), func(leaves []*node) *node {
				if item := c.item(leaves[0], leaves[1]); item != nil {
					return item
				}
				return c.run(leaves, func(args []ast.Node) ast.Node { return &ast.MemberNode{Node: args[0], Property: args[1]} })
			})
		}
	case *ast.BuiltinNode:
		return c.evalBuiltin(n, s)
	case *ast.CallNode:
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok {
			return c.call(callee.Value, c.evalAll(n.Arguments, s)...)
		}
	}
	return c.unknown()
}

func (c *compiler) evalAll(trees []ast.Node, s *scope) []*node {
	values := make([]*node, len(trees))
	for i, tree := range trees {
		values[i] = c.eval(tree, s)
	}
	return values
}

// evalMap returns a map of constants, such as a table of moves. Any other is unknown.
func (c *compiler) evalMap(n *ast.MapNode, s *scope) *node {
	var entries []*node
	for _, entry := range n.Pairs {
		pair, ok := entry.(*ast.PairNode)
		if !ok {
			return c.unknown()
		}
		entries = append(entries, c.eval(pair.Key, s), c.eval(pair.Value, s))
	}
	return c.run(entries, func(args []ast.Node) ast.Node {
		m := &ast.MapNode{}
		for pair := range slices.Chunk(args, 2) {
			m.Pairs = append(m.Pairs, &ast.PairNode{Key: pair[0], Value: pair[1]})
		}
		return m
	})
}

func (c *compiler) evalSlice(n *ast.SliceNode, s *scope) *node {
	operands := []*node{c.eval(n.Node, s), c.constant(0), c.constant(beyond)}
	for i, index := range []ast.Node{n.From, n.To} {
		if index != nil {
			operands[i+1] = c.eval(index, s)
		}
	}
	return c.eachOf(operands, func(leaves []*node) *node {
		if leaves[0].kind == kindView {
			return c.slice(leaves[0].view, leaves[1], leaves[2])
		}
		if leaves[0].kind == kindList {
			return c.generalSlice(leaves[0], leaves[1], leaves[2])
		}
		return c.run(leaves, func(args []ast.Node) ast.Node { return &ast.SliceNode{Node: args[0], From: args[1], To: args[2]} })
	})
}

func (c *compiler) evalBuiltin(n *ast.BuiltinNode, s *scope) *node {
	var loop *ast.PredicateNode
	if len(n.Arguments) > 1 {
		loop, _ = n.Arguments[1].(*ast.PredicateNode)
	}
	name, b := n.Name, onItem(func(item *node) *node { return item })
	if loop == nil && name != "count" {
		return c.call(name, c.evalAll(n.Arguments, s)...)
	}
	r := reducer{eval: func(running, item, index *node) *node {
		return c.eval(loop.Node, c.bind(c.bind(c.bind(s, "#", item), "#index", index), "#acc", running))
	}}
	if loop != nil {
		r.usesIndex = usesIndex(loop)
		b = body{usesIndex: r.usesIndex, eval: func(item, index *node) *node { return r.eval(nil, item, index) }}
	}
	onEach := func(f func(over *node) *node) *node { return c.eachList(c.eval(n.Arguments[0], s), loop, f) }
	switch _, finds := finders[name]; {
	case name == "sum":
		return c.call(name, onEach(func(over *node) *node { return c.loop("map", over, b) }))
	case name == "reduce" && c.mayGeneralise():
		var start *node
		if len(n.Arguments) > 2 {
			start = c.eval(n.Arguments[2], s)
		}
		return onEach(func(over *node) *node { return c.reduce(over, start, r) })
	case finds || slices.Contains([]string{"all", "any", "none", "one", "count", "filter", "map"}, name):
		return onEach(func(over *node) *node { return c.loop(name, over, b) })
	}
	return c.unknown()
}

func (c *compiler) unary(operator string, a *node) *node {
	if operator == "not" || operator == "!" {
		return c.not(a)
	}
	return c.each(a, func(leaf *node) *node {
		switch {
		case leaf.kind != kindSum:
			return c.run([]*node{leaf}, func(args []ast.Node) ast.Node { return &ast.UnaryNode{Operator: operator, Node: args[0]} })
		case operator == "-":
			return c.number(leaf.sum.negated())
		}
		return leaf
	})
}

func (c *compiler) binary(operator string, a, b *node) *node {
	switch operator {
	case "and", "&&":
		return c.and(a, b)
	case "or", "||":
		return c.or(a, b)
	case "!=":
		return c.not(c.binary("==", a, b))
	case "??":
		return c.each(a, func(leaf *node) *node {
			if leaf == c.constant(nil) {
				return b
			}
			return leaf
		})
	}
	return c.eachOf([]*node{a, b}, func(leaves []*node) *node {
		x, y := leaves[0], leaves[1]
		switch {
		case x.kind == kindUnknown || y.kind == kindUnknown:
			return c.unknown(x, y)
		case operator == "..":
			return c.span(x, y)
		case operator == "in" && (x.kind != kindConstant || y.kind != kindConstant):
			return c.in(x, y)
		}
		if result := c.generalBinary(operator, x, y); result != nil {
			return result
		}
		switch {
		case x.kind == kindSum || y.kind == kindSum:
			if slices.Contains([]string{"==", "<", "<=", ">", ">="}, operator) {
				return c.compare(operator, x, y)
			}
			return c.arithmetic(operator, x, y)
		case operator == "==" && x.kind == kindView && y.kind == kindWhole && len(x.view) == 0:
			return c.no
		case operator == "==" && x.kind != kindView && y.kind == kindView:
			return c.binary(operator, y, x)
		case operator == "==" && x.kind == kindView && x == y:
			return c.yes
		}
		if result := c.onViews(operator, leaves, func(args []*node) *node { return c.binary(operator, args[0], args[1]) }); result != nil {
			return result
		}
		return c.runBinary(operator, leaves)
	})
}

// span is the operator "..".
func (c *compiler) span(low, high *node) *node {
	_, ok := low.asSum()
	if _, alsoOK := high.asSum(); !ok || !alsoOK {
		return c.unknown()
	}
	return c.list(&list{low: low, high: high})
}

// call applies a built-in function or a helper.
func (c *compiler) call(name string, args ...*node) *node {
	return c.eachOf(args, func(leaves []*node) *node {
		var result *node
		switch has := func(k kind) bool { return slices.ContainsFunc(leaves, func(n *node) bool { return n.kind == k }) }; {
		case has(kindUnknown):
			return c.unknown(leaves...)
		case has(kindView):
			result = c.onViews(name, leaves, func(args []*node) *node { return c.call(name, args...) })
		case has(kindSum):
			result = c.numberCall(name, leaves)
		case has(kindList) && len(leaves) == 1:
			result = c.listCall(name, leaves[0])
		}
		if _, areConstants := values(leaves); result == nil && !areConstants {
			result = c.generalCall(name, leaves)
		}
		if result != nil {
			return result
		}
		return c.runCall(name, leaves)
	})
}

// onViews applies an operator or function to leaves among which are views. If
// there is no rule for it, it tries again with each value of a short view. It
// returns nil if it cannot.
func (c *compiler) onViews(name string, leaves []*node, again func([]*node) *node) *node {
	var result *node
	if leaves[0].kind == kindView {
		result = c.viewCall(name, leaves)
	} else if s, ok := leaves[0].text(); ok && len(leaves) == 2 && leaves[1].kind == kindView && !leaves[1].view.isSpelt() {
		result = c.constantFirst(name, s, leaves[1].view)
	}
	if result == nil && c.isGeneral && leaves[0].kind == kindView && (name == "at" || name == "split") {
		result = c.generalCall(name, leaves)
	}
	for i, leaf := range leaves {
		if result == nil && leaf.kind == kindView {
			if cases := c.cases(leaf.view); cases != nil {
				result = again(replaced(leaves, i, cases))
			}
		}
	}
	return result
}
