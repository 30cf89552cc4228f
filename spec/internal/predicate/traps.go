package predicate

import (
	"fmt"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"
)

// A Trap is a rule of expr that surprises people. It matters only if the predicate would have another language without it.
type Trap struct {
	// Without is the predicate as it would be without the rule.
	Without *Program
	// Advice states the rule, and how to avoid it.
	Advice string
}

// traps has, for each rule, a function that returns the source of a node without the rule, or "" if that does not apply to it.
var traps = [...]struct {
	advice  string
	rewrite func(ast.Node) string
}{
	{"an index below 0 counts from the end of the word; if that is not meant, test the length or the position first", withoutWrapping},
	{"the remainder of a negative number is negative; if that is not meant, write (x % m + m) % m", withoutNegativeRemainder},
	{`a symbol past the end of the word is "", which every string contains; if that is not meant, test the length first`, withoutEmptySymbol},
}

func isSymbolAt(n ast.Node) (*ast.CallNode, bool) {
	call, ok := n.(*ast.CallNode)
	return call, ok && call.Callee.String() == "at" && len(call.Arguments) == 2
}

func isDifference(n ast.Node) bool {
	binary, ok := n.(*ast.BinaryNode)
	return ok && binary.Operator == "-"
}

func withoutWrapping(n ast.Node) string {
	call, ok := isSymbolAt(n)
	if !ok || !isDifference(call.Arguments[1]) {
		return ""
	}
	return fmt.Sprintf(`(%v) < 0 ? "" : %v`, call.Arguments[1], n)
}

func withoutNegativeRemainder(n ast.Node) string {
	binary, ok := n.(*ast.BinaryNode)
	if !ok || binary.Operator != "%" || !isDifference(binary.Left) {
		return ""
	}
	return fmt.Sprintf("((%v) + (%[2]v)) %% (%[2]v)", n, binary.Right)
}

func withoutEmptySymbol(n ast.Node) string {
	binary, ok := n.(*ast.BinaryNode)
	if !ok || binary.Operator != "contains" {
		return ""
	}
	if _, isSymbol := isSymbolAt(binary.Right); !isSymbol {
		return ""
	}
	return fmt.Sprintf(`%v != "" and (%v)`, binary.Right, n)
}

// A rewriter puts a source in the place of each node for which a function gives one.
type rewriter struct {
	rewrite    func(ast.Node) string
	hasChanged bool
}

func (r *rewriter) Visit(node *ast.Node) {
	source := r.rewrite(*node)
	if source == "" {
		return
	}
	// A loop's # is only known inside a loop.
	tree, err := parser.Parse("all([], " + source + ")")
	if err != nil {
		return
	}
	ast.Find(tree.Node, func(n ast.Node) bool {
		body, isBody := n.(*ast.PredicateNode)
		if isBody {
			*node, r.hasChanged = body.Node, true // the outermost comes last
		}
		return false
	})
}

// Traps returns the rules that the predicate may have run into.
func (p *Program) Traps() (found []Trap) {
	for _, trap := range traps {
		if ast.Find(p.Tree, func(n ast.Node) bool { return trap.rewrite(n) != "" }) == nil {
			continue
		}
		tree, err := parser.Parse(p.source)
		if err != nil {
			continue
		}
		r := &rewriter{rewrite: trap.rewrite}
		ast.Walk(&tree.Node, r)
		if without, failure := Compile(tree.Node.String()); r.hasChanged && failure == nil {
			found = append(found, Trap{without, trap.advice})
		}
	}
	return found
}

// SlicesWord reports whether the predicate takes a slice of w, which counts bytes.
func (p *Program) SlicesWord() bool {
	return ast.Find(p.Tree, func(n ast.Node) bool {
		slice, ok := n.(*ast.SliceNode)
		return ok && slice.Node.String() == "w"
	}) != nil
}
