package spec

import (
	"regexp/syntax"
	"slices"

	"github.com/expr-lang/expr/ast"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/spec/internal/compile"
)

// A Literal is a string that is written in a predicate.
type Literal struct {
	Text string
	// IsPattern is true if the string is the right side of matches.
	IsPattern bool
	// IsSet is true if it is a list of symbols, as hasOnly takes.
	IsSet bool
	// IsMade is true if the predicate makes the string itself, as the name of a state, say.
	IsMade bool
}

// Literals returns the strings that are written in the predicate.
func (p *Predicate) Literals() []Literal {
	if p.program == nil {
		return nil
	}
	var finder literalFinder
	finder.names = map[string]*ast.StringNode{}
	tree := p.program.Tree
	ast.Find(tree, finder.declare)
	ast.Find(tree, finder.note)
	literals := make([]Literal, len(finder.strings))
	for i, s := range finder.strings {
		literals[i] = Literal{s.Value, slices.Contains(finder.patterns, s), slices.Contains(finder.sets, s), slices.Contains(finder.made, s.Value)}
	}
	return literals
}

type literalFinder struct {
	strings, patterns, sets []*ast.StringNode
	made                    []string
	names                   map[string]*ast.StringNode
}

func (f *literalFinder) declare(node ast.Node) bool {
	if let, ok := node.(*ast.VariableDeclaratorNode); ok {
		f.names[let.Name], _ = let.Value.(*ast.StringNode)
	}
	return false
}

func (f *literalFinder) note(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.StringNode:
		f.strings = append(f.strings, n)
	case *ast.BinaryNode:
		if n.Operator == "matches" {
			f.patterns = append(f.patterns, f.literal(n.Right))
		}
		if n.Operator == "contains" {
			f.sets = append(f.sets, f.literal(n.Left))
		}
	case *ast.CallNode:
		if name := n.Callee.String(); name == "hasOnly" || name == "hasAny" {
			f.sets = append(f.sets, f.literal(n.Arguments[1]))
		}
	case *ast.PairNode:
		f.noteMade(n.Key, n.Value)
	case *ast.ConditionalNode:
		f.noteMade(n.Exp1, n.Exp2)
	case *ast.BuiltinNode:
		if (n.Name == "reduce" || n.Name == "replace") && len(n.Arguments) > 2 {
			f.noteMade(n.Arguments[2])
		}
		if n.Name == "trim" && len(n.Arguments) == 2 {
			f.sets = append(f.sets, f.literal(n.Arguments[1]))
		}
	}
	return false
}

func (f *literalFinder) noteMade(operands ...ast.Node) {
	for _, operand := range operands {
		if s := f.literal(operand); s != nil {
			f.made = append(f.made, s.Value)
		}
	}
}

// literal returns the string that an operand is or names, or nil.
func (f *literalFinder) literal(operand ast.Node) *ast.StringNode {
	if name, ok := operand.(*ast.IdentifierNode); ok {
		return f.names[name.Value]
	}
	s, _ := operand.(*ast.StringNode)
	return s
}

// Automaton returns the automaton of the words in which a pattern finds a
// match, or nil if it is too large.
func (l Literal) Automaton(alphabet *regex.Alphabet) *automaton.DFA {
	tree := &ast.BinaryNode{Operator: "matches", Left: &ast.IdentifierNode{Value: "w"}, Right: &ast.StringNode{Value: l.Text}}
	outcome := compile.Goal{Alphabet: alphabet, Trees: []ast.Node{tree}, Limit: automaton.MaxStates}.Compile()
	if outcome.Reach != automaton.Always {
		return nil
	}
	return outcome.DFA
}

// Pieces returns the text of a plain literal, or the runs of plain symbols in a pattern.
func (l Literal) Pieces() []string {
	if !l.IsPattern {
		return []string{l.Text}
	}
	pattern, err := syntax.Parse(l.Text, syntax.Perl)
	if err != nil {
		return nil
	}
	var pieces []string
	for todo := []*syntax.Regexp{pattern}; len(todo) > 0; todo = append(todo[1:], todo[0].Sub...) {
		if todo[0].Op == syntax.OpLiteral && todo[0].Flags&syntax.FoldCase == 0 {
			pieces = append(pieces, string(todo[0].Rune))
		}
	}
	return pieces
}
