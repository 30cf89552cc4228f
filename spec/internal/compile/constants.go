package compile

import (
	"math"
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	exprcompiler "github.com/expr-lang/expr/compiler"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm"

	"rexgrade/spec/internal/predicate"
)

// exactIntegers is where expr's own arithmetic may start to differ from a real program's, which is exact.
const exactIntegers = 1 << 53

// areSmall reports whether each leaf is an integer that can be shifted, or shifted by, without overflow.
func areSmall(leaves []*node) bool {
	return !slices.ContainsFunc(leaves, func(leaf *node) bool {
		i, ok := leaf.value.(int)
		return !ok || i < 0 || i > 31
	})
}

// values returns the values of leaves, if they are all constants.
func values(leaves []*node) ([]any, bool) {
	all := make([]any, len(leaves))
	for i, leaf := range leaves {
		if leaf.kind != kindConstant {
			return nil, false
		}
		all[i] = leaf.value
	}
	return all, true
}

// run has expr itself evaluate an operation on constants, so that the two
// cannot disagree. The value is unknown if an operand is not a constant, or
// the operation fails.
func (c *compiler) run(leaves []*node, operation func(args []ast.Node) ast.Node) *node {
	operands, ok := values(leaves)
	if !ok {
		return c.unknown(leaves...)
	}
	c.spend(80)
	args := make([]ast.Node, len(operands))
	for i, value := range operands {
		args[i] = &ast.ConstantNode{Value: value}
	}
	program, err := exprcompiler.Compile(&parser.Tree{Node: operation(args)}, nil)
	if err != nil {
		return c.unknown()
	}
	return c.outcome(vm.Run(program, nil))
}

func (c *compiler) outcome(value any, err error) *node {
	if err != nil {
		return c.unknown()
	}
	return c.constant(value)
}

func (c *compiler) runBinary(operator string, leaves []*node) *node {
	x, ok := leaves[0].value.(int)
	y, alsoOK := leaves[1].value.(int)
	size := math.Abs(float64(x)) + math.Abs(float64(y))
	if operator == "*" {
		size = math.Abs(float64(x) * float64(y))
	}
	if ok && alsoOK && size > exactIntegers && mirrored[operator] == "" {
		return c.unknown()
	}
	return c.run(leaves, func(args []ast.Node) ast.Node {
		return &ast.BinaryNode{Operator: operator, Left: args[0], Right: args[1]}
	})
}

func (c *compiler) runCall(name string, leaves []*node) *node {
	if len(leaves) == 0 {
		return c.unknown()
	}
	if f, ok := leaves[0].value.(float64); name == "bitshl" && !areSmall(leaves) || name == "int" && ok && math.Abs(f) > exactIntegers {
		return c.unknown()
	}
	if _, ok := builtin.Index[name]; ok {
		return c.run(leaves, func(args []ast.Node) ast.Node { return &ast.BuiltinNode{Name: name, Arguments: args} })
	}
	args, ok := values(leaves)
	if !ok {
		return c.unknown()
	}
	return c.outcome(predicate.Call(name, args))
}
