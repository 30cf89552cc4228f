package misread

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/expr-lang/expr/ast"

	"rexgrade/grader/text"
)

// confusable has the operators and functions that students take for one another, with their words.
var confusable = [][]struct{ name, words string }{
	{{"==", "exactly"}, {">=", "at least"}, {"<=", "at most"}, {">", "more than"}, {"<", "less than"}, {"!=", "not"}},
	{{"contains", "contains"}, {"endsWith", "ends with"}, {"startsWith", "starts with"}, {"==", "is"}},
	{{"all", "every"}, {"any", "some"}, {"one", "exactly one"}, {"none", "no"}},
	{{"and", "and"}, {"or", "or"}},
	{{"&&", "and"}, {"||", "or"}},
}

// An alterer lists the neighbours in which one detail of a condition is different.
type alterer struct {
	*lister
	index   int
	isPlain bool
}

// A caseDropper lists the neighbours that lack a case. They come first, as to alter a case may have the same effect.
type caseDropper struct{ alterer }

// Visit leaves out a side of an "or", or items of a list.
func (a caseDropper) Visit(node *ast.Node) {
	const detail, longestList = "without one of its cases", 8
	switch n := (*node).(type) {
	case *ast.BinaryNode:
		if n.Operator == "or" || n.Operator == "||" {
			a.try(node, n.Left, detail)
			a.try(node, n.Right, detail)
		}
	case *ast.ArrayNode:
		for i := 0; i < len(n.Nodes) && 1 < len(n.Nodes) && len(n.Nodes) <= longestList; i++ {
			a.try(node, &ast.ArrayNode{Nodes: slices.Delete(slices.Clone(n.Nodes), i, i+1)}, detail)
			a.try(node, &ast.ArrayNode{Nodes: n.Nodes[i : i+1]}, "with only one of its cases")
		}
	}
}

// Visit tries the other things that could stand in a node's place.
func (a alterer) Visit(node *ast.Node) {
	switch n := (*node).(type) {
	case *ast.BinaryNode:
		if left, ok := n.Left.(*ast.BinaryNode); ok && left.Operator == "%" {
			return // nobody reads "even" as a remainder that is less than 0
		}
		a.confuse(n.Operator, node, func(name string) ast.Node { return &ast.BinaryNode{Operator: name, Left: n.Left, Right: n.Right} })
		if n.Operator == "contains" {
			a.try(node, &ast.CallNode{Callee: &ast.IdentifierNode{Value: "hasSubsequence"}, Arguments: []ast.Node{n.Left, n.Right}}, "in which the symbols need not be next to each other")
		}
	case *ast.BuiltinNode:
		a.isPlain = true
		a.confuse(n.Name, node, func(name string) ast.Node { return &ast.BuiltinNode{Name: name, Arguments: n.Arguments} })
	case *ast.CallNode:
		a.alterCall(node, n)
	case *ast.IntegerNode:
		for _, value := range []int{n.Value - 1, n.Value + 1} {
			if value >= 0 {
				a.try(node, &ast.IntegerNode{Value: value}, "with a number that is off by one")
			}
		}
	case *ast.StringNode:
		for _, value := range a.miscopied(n.Value) {
			a.try(node, &ast.StringNode{Value: value}, inPlace(text.Word(value), text.Word(n.Value)))
		}
	}
}

func inPlace(now, before string) string { return fmt.Sprintf("with %s in place of %s", now, before) }

func (a alterer) confuse(name string, node *ast.Node, with func(name string) ast.Node) {
	for _, group := range confusable {
		i := slices.IndexFunc(group, func(e struct{ name, words string }) bool { return e.name == name })
		if i < 0 {
			continue
		}
		for _, other := range group {
			a.try(node, with(other.name), inPlace(strconv.Quote(other.words), strconv.Quote(group[i].words)))
		}
		return
	}
}

func (a alterer) alterCall(node *ast.Node, n *ast.CallNode) {
	if len(n.Arguments) != 2 {
		return
	}
	switch n.Callee.String() {
	case "hasSubsequence":
		a.try(node, &ast.BinaryNode{Operator: "contains", Left: n.Arguments[0], Right: n.Arguments[1]}, "in which the symbols must be next to each other")
	case "at":
		if index, ok := integer(n.Arguments[1]); ok {
			a.try(&n.Arguments[1], &ast.IntegerNode{Value: -index - 1}, "which counts from the other end")
		}
	}
}

// miscopied returns the words that a short word may be taken for.
func (a alterer) miscopied(word string) (others []string) {
	const longest = 5
	symbols := []rune(word)
	if len(symbols) > longest || slices.ContainsFunc(symbols, func(r rune) bool { return !slices.Contains(a.symbols, r) }) {
		return nil
	}
	if len(symbols) > 1 {
		backwards := slices.Clone(symbols)
		slices.Reverse(backwards)
		others = append(others, string(backwards), string(symbols[1:]), string(symbols[:len(symbols)-1]))
	}
	for i := 0; i < len(symbols) && len(a.symbols) <= fewSymbols; i++ {
		for _, symbol := range a.symbols {
			others = append(others, string(symbols[:i])+string(symbol)+string(symbols[i+1:]))
		}
	}
	return others
}

// try adds the neighbour that has another tree in a node's place.
func (a alterer) try(node *ast.Node, with ast.Node, detail string) {
	if len(a.found) >= maxNeighbours {
		return
	}
	original := *node
	*node = with
	source := joined(a.conditions, "and")
	*node = original
	a.add(neighbour{source: source, change: Altered, detail: detail, isPlain: a.isPlain, isOfSeveral: len(a.conditions) > 1, instead: a.conditions[a.index : a.index+1]})
}
