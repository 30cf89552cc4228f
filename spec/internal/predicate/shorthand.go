package predicate

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"
)

// shorthandPasses is how deeply shorthands may nest: each pass gives the next its types.
const shorthandPasses = 4

// shorthands writes out the forms that other languages have for strings, and that expr refuses.
type shorthands struct{}

func isString(n ast.Node) bool { return n.Type() != nil && n.Type().Kind() == reflect.String }

func call(helper string, args ...ast.Node) ast.Node {
	return &ast.CallNode{Callee: &ast.IdentifierNode{Value: helper}, Arguments: args}
}

func (shorthands) Visit(node *ast.Node) {
	switch n := (*node).(type) {
	case *ast.MemberNode:
		if _, isField := n.Property.(*ast.StringNode); isString(n.Node) && !isField {
			ast.Patch(node, call("at", n.Node, n.Property))
		}
	case *ast.BinaryNode:
		if n.Operator == "in" && isString(n.Right) {
			ast.Patch(node, &ast.BinaryNode{Operator: "contains", Left: n.Right, Right: n.Left})
		}
	case *ast.BuiltinNode:
		piece := countedPiece(n)
		switch {
		case len(n.Arguments) == 0 || !isString(n.Arguments[0]):
		case piece != nil && !canOverlap(piece):
			ast.Patch(node, call("occurrences", n.Arguments[0], piece))
		case piece != nil:
		case n.Name == "reverse":
			ast.Patch(node, call("reversed", n.Arguments[0]))
		case slices.ContainsFunc(n.Arguments, isLoopBody) || n.Name == "uniq" || n.Name == "sort":
			n.Arguments[0] = &ast.BuiltinNode{Name: "split", Arguments: []ast.Node{n.Arguments[0], &ast.StringNode{}}}
		}
	}
}

func isLoopBody(n ast.Node) bool {
	_, ok := n.(*ast.PredicateNode)
	return ok
}

// countedPiece returns the s of count(w, s), or nil.
func countedPiece(n *ast.BuiltinNode) ast.Node {
	if n.Name != "count" || len(n.Arguments) != 2 {
		return nil
	}
	body, ok := n.Arguments[1].(*ast.PredicateNode)
	if !ok {
		return nil
	}
	switch body.Node.(type) {
	case *ast.StringNode, *ast.IdentifierNode, *ast.PointerNode:
		return body.Node
	}
	return nil
}

// canOverlap reports whether a piece is a literal that can overlap itself, so that there are two ways to count it.
func canOverlap(piece ast.Node) bool {
	s, ok := piece.(*ast.StringNode)
	for i := 1; ok && i < len(s.Value); i++ {
		if strings.HasPrefix(s.Value, s.Value[i:]) {
			return true
		}
	}
	return false
}

// remedy returns a sentence with the working form of a first try that does not compile, or "".
func remedy(source string) (sentence string) {
	tree, err := parser.Parse(source)
	if err != nil {
		return remedyOfSyntax(source)
	}
	ast.Find(tree.Node, func(node ast.Node) bool {
		if sentence == "" {
			sentence = remedyAt(node)
		}
		return false
	})
	return sentence
}

func remedyOfSyntax(source string) string {
	for _, c := range [...][2]string{
		{" for ", `a loop is written all(split(w, ""), # == "a"), with # for the item`},
		{" = ", "a comparison is written =="},
		{" mod ", "a remainder is written %"},
		{"[::-1]", "write reversed(w)"},
		{`, {"`, "a map at the start of a loop's body needs ( ) around it"},
	} {
		if strings.Contains(source, c[0]) && !strings.Contains(source, "let ") {
			return c[1]
		}
	}
	return ""
}

// remedies are by a part of expr's message, and a part of the source.
var remedies = [...]struct{ message, source, sentence string }{
	{"not boolean", "//", "// starts a comment; the whole part of a quotient is int(a / b)"},
	{`Operator("contains")`, "contains(", `write w contains "ab"`},
	{`Operator("startsWith")`, "startsWith(", `write w startsWith "ab"`},
	{`Operator("endsWith")`, "endsWith(", `write w endsWith "ab"`},
	{`Operator("matches")`, "matches(", `write w matches "^a*$"`},
	{"mismatched types string and int", "", `a symbol is a string, so write "1" for the symbol, or int(…) for its value`},
	{"mismatched types int and string", "", `a symbol is a string, so write "1" for the symbol, or int(…) for its value`},
	{"cannot use string as type int", "", `a symbol is a string, so write "1" for the symbol`},
	{"mismatched types string and string", "..", `a range is of numbers; for symbols, write x matches "[a-c]"`},
	{"mismatched types float64 and int", "%", "/ and ** give floats, so put int(…) around them; the value of a numeral modulo 3, say, is remainder(w, 2, 3)"},
	{"sum takes only array", "", "the sum of the digits is sum(w, int(#))"},
	{"value out of range", "", `a larger number is written int("100000000000000000000")`},
	{"invalid char escape", "", "in a string, a backslash is written twice, or else the string stands between `backticks`"},
	{"U+201", "", `write straight quotes, as in "ab"`},
	{"invalid operation: int(", "", `test the digits first, as in w matches "^[0-9]+$" and int(w) < 256`},
	{"<nil>", "", "find, findIndex, max and min give nil where there is nothing to find, so test for that first"},
}

func remedyOfMessage(message, source string) string {
	for _, r := range remedies {
		if strings.Contains(message, r.message) && strings.Contains(source, r.source) {
			return r.sentence
		}
	}
	return ""
}

// methods has the working forms of what other languages call on a string.
var methods = map[string]string{
	"count": "occurrences(%s, %s)", "startswith": "%s startsWith %s", "endswith": "%s endsWith %s", "contains": "%s contains %s",
	"includes": "%s contains %s", "matches": "%s matches %s", "match": "%s matches %s", "find": "indexOf(%s, %s)",
	"index": "indexOf(%s, %s)", "indexof": "indexOf(%s, %s)", "split": "split(%s, %s)", "charat": "at(%s, %s)",
}

func remedyAt(node ast.Node) string {
	switch n := node.(type) {
	case *ast.BinaryNode:
		if n.Operator == ".." && strings.Contains(n.Right.String(), " / ") && !strings.Contains(n.Right.String(), "int(") {
			return fmt.Sprintf("/ gives a fraction, so write %v..int(%v)", n.Left, n.Right)
		}
		not, ok := n.Left.(*ast.UnaryNode)
		if !ok || not.Operator != "not" && not.Operator != "!" {
			return ""
		}
		if slices.Contains([]string{"contains", "startsWith", "endsWith", "matches", "in"}, n.Operator) {
			return fmt.Sprintf("%s applies to %v alone, so write %[2]v not %s %v", not.Operator, not.Node, n.Operator, n.Right)
		}
	case *ast.BuiltinNode:
		if n.Name == "int" && len(n.Arguments) == 2 {
			return fmt.Sprintf("int takes no base; the value modulo 3, say, is remainder(%v, %v, 3)", n.Arguments[0], n.Arguments[1])
		}
		if piece := countedPiece(n); piece != nil && canOverlap(piece) {
			return fmt.Sprintf("%v can overlap itself, so write occurrences(%v, %[1]v) to count overlaps, or len(split(%[2]v, %[1]v)) - 1 not to", piece, n.Arguments[0])
		}
	case *ast.CallNode:
		if method, ok := n.Callee.(*ast.MemberNode); ok && len(n.Arguments) == 1 {
			if name, ok := method.Property.(*ast.StringNode); ok && methods[strings.ToLower(name.Value)] != "" {
				return "write " + fmt.Sprintf(methods[strings.ToLower(name.Value)], method.Node, n.Arguments[0])
			}
		}
	case *ast.MemberNode:
		if name, ok := n.Property.(*ast.StringNode); ok && name.Value == "length" {
			return fmt.Sprintf("write len(%v)", n.Node)
		}
	}
	return ""
}
