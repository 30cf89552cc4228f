package misread

import (
	"fmt"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"

	"rexgrade/grader/text"
	"rexgrade/spec"
)

const (
	// maxNeighbours is more than a textbook's exercise has, and maxSource is longer than its predicates.
	maxNeighbours, maxSource = 200, 2000
	// fewSymbols is the size of alphabet up to which any symbol may be taken for any other.
	fewSymbols = 4
)

// A condition is a property, or one side of an "and" at its top. So it does not matter how the language is split into properties.
type condition struct {
	tree ast.Node
	// name is that of the property, if the condition is the whole of one of several.
	name string
}

// A neighbour is a predicate that differs a little from the instructor's.
type neighbour struct {
	source string
	*predicate
	change Change
	// detail says what is different, for a predicate that cannot be put into words.
	detail string
	// isPlain is true if the detail makes sense to someone who has not seen the predicate.
	isPlain bool
	// isOfSeveral is true if the question has conditions besides those in instead.
	isOfSeveral bool
	// instead are the conditions that are dropped or changed.
	instead []condition
}

func (n neighbour) misreading() *Misreading {
	m := &Misreading{Predicate: n.source, Change: n.change, Does: describeSource(n.source)}
	var asked []string
	for _, c := range n.instead {
		asked = append(asked, describe(c.tree, true))
	}
	isDescribed := len(asked) > 0 && !slices.Contains(asked, "")
	switch {
	case n.change == Opposite:
		m.Contrast = "The question asks for exactly the other words."
	case isDescribed && n.change == Dropped:
		m.Contrast = "The question also asks that they " + strings.Join(asked, " and ") + "."
	case isDescribed && m.Does != "" && n.isOfSeveral:
		m.Contrast = "One condition of the question is that words " + strings.Join(asked, " and ") + "."
	case isDescribed && m.Does != "":
		m.Contrast = "The question asks for words that " + strings.Join(asked, " and ") + "."
	case m.Does != "" && n.change == Dropped && len(n.instead) == 1 && n.instead[0].name != "":
		m.Contrast = fmt.Sprintf("The question also asks for %q.", n.instead[0].name)
	case m.Does != "" && n.change == Dropped && len(n.instead) > 0:
		m.Contrast = "The question asks for more than that."
	case m.Does != "" && n.isPlain:
		m.Contrast = "That is a different question, " + n.detail + "."
	}
	if m.Does == "" {
		m.Does, m.IsVague = "answers a different question, "+n.detail, n.change == Altered && !n.isPlain
		if n.change == Dropped && isDescribed {
			m.Contrast = "The question also asks that the words " + strings.Join(asked, " and ") + "."
		}
	}
	return m
}

// conditionsOf returns fresh trees, which may be changed. It returns nil if the problem has no predicates, or very long ones.
func conditionsOf(p *spec.Problem) (all []condition) {
	length := 0
	for _, property := range p.Properties {
		length += len(property.Source)
		tree, err := parser.Parse(property.Source)
		if err != nil || length > maxSource {
			return nil
		}
		sides := conjuncts(tree.Node)
		for _, side := range sides {
			all = append(all, condition{tree: side})
		}
		if len(sides) == 1 && len(p.Properties) > 1 {
			all[len(all)-1].name = property.Name
		}
	}
	return all
}

func conjuncts(tree ast.Node) []ast.Node {
	if n, ok := tree.(*ast.BinaryNode); ok && (n.Operator == "and" || n.Operator == "&&") {
		return append(conjuncts(n.Left), conjuncts(n.Right)...)
	}
	return []ast.Node{tree}
}

// joined prints conditions with an operator between them.
func joined(conditions []condition, operator string) string {
	sources := make([]string, len(conditions))
	for i, c := range conditions {
		sources[i] = c.tree.String()
		if len(conditions) > 1 && bindsLoosely(c.tree) {
			sources[i] = "(" + sources[i] + ")"
		}
	}
	return strings.Join(sources, " "+operator+" ")
}

func bindsLoosely(tree ast.Node) bool {
	switch n := tree.(type) {
	case *ast.BinaryNode:
		return slices.Contains([]string{"or", "||", "??"}, n.Operator)
	case *ast.VariableDeclaratorNode, *ast.ConditionalNode, *ast.SequenceNode:
		return true
	}
	return false
}

// A lister lists the neighbours of some conditions, which it changes and changes back.
type lister struct {
	conditions []condition
	symbols    []rune
	found      []neighbour
	seen       map[string]bool
}

// neighboursOf returns the neighbours of a problem's predicates, the likeliest misreadings first.
func neighboursOf(p *spec.Problem) []neighbour {
	l := &lister{conditions: conditionsOf(p), symbols: p.Alphabet().Symbols()}
	if l.conditions == nil {
		return nil
	}
	whole := joined(l.conditions, "and")
	l.seen = map[string]bool{whole: true}
	l.dropConditions()
	l.swapSymbols()
	for i := range l.conditions {
		ast.Walk(&l.conditions[i].tree, caseDropper{alterer{lister: l, index: i, isPlain: true}})
	}
	for i := range l.conditions {
		ast.Walk(&l.conditions[i].tree, alterer{lister: l, index: i})
	}
	if len(l.conditions) > 1 {
		l.add(neighbour{source: joined(l.conditions, "or"), change: Dropped, detail: `with "or" in place of "and"`, isPlain: true})
	}
	l.add(neighbour{source: "not (" + whole + ")", change: Opposite, detail: "the opposite one", isPlain: true})
	return l.found
}

func (l *lister) add(n neighbour) {
	if !l.seen[n.source] && len(l.found) < maxNeighbours {
		l.seen[n.source], l.found = true, append(l.found, n)
	}
}

// dropConditions leaves out each condition, and then all but each.
func (l *lister) dropConditions() {
	others := func(i int) []condition { return slices.Delete(slices.Clone(l.conditions), i, i+1) }
	for i := 0; i < len(l.conditions) && len(l.conditions) > 1; i++ {
		detail := "without one of the conditions"
		if name := l.conditions[i].name; name != "" {
			detail = fmt.Sprintf("which leaves out the condition %q", name)
		}
		l.add(neighbour{source: joined(others(i), "and"), change: Dropped, detail: detail, instead: l.conditions[i : i+1]})
	}
	for i := 0; i < len(l.conditions) && len(l.conditions) > 2; i++ {
		l.add(neighbour{source: l.conditions[i].tree.String(), change: Dropped, detail: "with only one of the conditions", instead: others(i)})
	}
}

// swapSymbols exchanges two symbols throughout.
func (l *lister) swapSymbols() {
	var literals []*ast.StringNode
	for _, c := range l.conditions {
		ast.Find(c.tree, func(n ast.Node) bool {
			if literal, ok := n.(*ast.StringNode); ok {
				literals = append(literals, literal)
			}
			return false
		})
	}
	for i := 0; i < len(l.symbols) && len(l.symbols) <= fewSymbols; i++ {
		for _, other := range l.symbols[i+1:] {
			a, b := string(l.symbols[i]), string(other)
			swap := func() {
				for _, literal := range literals {
					literal.Value = strings.NewReplacer(a, b, b, a).Replace(literal.Value)
				}
			}
			swap()
			source := joined(l.conditions, "and")
			swap()
			l.add(neighbour{source: source, change: Altered, detail: fmt.Sprintf("with %s and %s swapped", text.Word(a), text.Word(b)), isPlain: true, instead: l.conditions})
		}
	}
}
