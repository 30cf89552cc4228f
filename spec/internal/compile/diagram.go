package compile

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/expr-lang/expr/ast"
)

type kind uint8

const (
	kindTest     kind = iota // not a leaf
	kindConstant             // a value of expr
	kindSum                  // an integer that depends on the word
	kindView                 // a string that depends on the word
	kindList                 // a list
	kindQuantity             // an integer that can only be compared with a constant
	kindQuotient             // a sum divided by a constant
	kindBuilt                // a string of repetitions
	kindWhole                // the word, seen from one of its proper prefixes
	kindUnknown              // a value that is not understood, or a failure
)

// A node is a reduced, ordered decision diagram. Equal diagrams are one node.
type node struct {
	id   int
	kind kind

	atom *atom   // of a test
	kids []*node // by the atom's output

	value    any // of a constant: expr's values are untyped
	sum      sum
	view     view
	list     *list
	quantity *quantity
	divisor  int
	built    []repetition
	site     ast.Node // where an unknown arose

	support []*atom // the atoms under a test, once asked for
}

func (c *compiler) intern(key string, fresh node) *node {
	n, ok := c.nodes[key]
	if !ok {
		c.spend(20)
		n = new(node)
		*n, n.id = fresh, len(c.nodes)
		c.nodes[key] = n
	}
	return n
}

func (c *compiler) constant(value any) *node {
	key := fmt.Sprintf("c%T %#v", value, value)
	c.spend(10 + len(key))
	return c.intern(key, node{kind: kindConstant, value: value})
}

// nothing is the nil of a search that finds nothing. Where expr expects another type, it may fail on that.
func (c *compiler) nothing() *node {
	c.guarded = true
	return c.constant(nil)
}

func (c *compiler) boolean(b bool) *node {
	if b {
		return c.yes
	}
	return c.no
}

// unknown returns the first unknown among the operands, or a new one at the current site.
func (c *compiler) unknown(operands ...*node) *node {
	for _, operand := range operands {
		if operand.kind == kindUnknown {
			return operand
		}
	}
	return c.unknownAt(c.site)
}

func (c *compiler) unknownAt(site ast.Node) *node {
	c.guarded = true
	return c.intern(fmt.Sprintf("u%p", site), node{kind: kindUnknown, site: site})
}

func testKey(a *atom, kids []*node) string {
	key := binary.AppendUvarint([]byte{'t'}, uint64(a.order))
	for _, kid := range kids {
		key = binary.AppendUvarint(key, uint64(kid.id))
	}
	return string(key)
}

// test returns the diagram that asks a, given kids that ask only later atoms.
func (c *compiler) test(a *atom, kids []*node) *node {
	if !slices.ContainsFunc(kids, func(kid *node) bool { return kid != kids[0] }) {
		return kids[0]
	}
	return c.intern(testKey(a, kids), node{atom: a, kids: kids})
}

// given returns what n is when its first atom, if that is a, has an output.
func (n *node) given(a *atom, output int) *node {
	if n.atom == a {
		return n.kids[output]
	}
	return n
}

// choose returns the diagram that is kids[i] when a's output is i, whatever atoms the kids ask.
func (c *compiler) choose(a *atom, kids ...*node) *node {
	c.spend(4 * len(kids))
	key := testKey(a, kids)
	if n, ok := c.chosen[key]; ok {
		return n
	}
	first := a
	for _, kid := range kids {
		if kid.atom != nil && kid.atom.order < first.order {
			first = kid.atom
		}
	}
	below := make([]*node, first.outputs)
	for output := range below {
		if first == a {
			below[output] = kids[output].given(a, output)
			continue
		}
		narrowed := make([]*node, len(kids))
		for i, kid := range kids {
			narrowed[i] = kid.given(first, output)
		}
		below[output] = c.choose(a, narrowed...)
	}
	n := c.test(first, below)
	c.chosen[key] = n
	return n
}

// each replaces every leaf of n by the diagram that f gives for it.
func (c *compiler) each(n *node, f func(leaf *node) *node) *node {
	if n.kind != kindTest {
		return f(n)
	}
	done := map[*node]*node{}
	var walk func(*node) *node
	walk = func(n *node) *node {
		result, ok := done[n]
		switch {
		case ok:
		case n.kind != kindTest:
			result = f(n)
		default:
			kids := make([]*node, len(n.kids))
			for i, kid := range n.kids {
				kids[i] = walk(kid)
			}
			result = c.choose(n.atom, kids...)
		}
		done[n] = result
		return result
	}
	return walk(n)
}

// eachOf is each for every combination of the operands' leaves.
func (c *compiler) eachOf(operands []*node, f func(leaves []*node) *node) *node {
	c.spend(len(operands))
	i := slices.IndexFunc(operands, func(n *node) bool { return n.kind == kindTest })
	if i < 0 {
		return f(operands)
	}
	return c.each(operands[i], func(leaf *node) *node { return c.eachOf(replaced(operands, i, leaf), f) })
}

func replaced(nodes []*node, i int, n *node) []*node {
	nodes = slices.Clone(nodes)
	nodes[i] = n
	return nodes
}

// ifElse is the conditional. Where the condition is unknown, the value is
// still known if both arms agree.
func (c *compiler) ifElse(condition, then, otherwise *node) *node {
	return c.each(condition, func(leaf *node) *node {
		switch leaf {
		case c.yes:
			return then
		case c.no:
			return otherwise
		}
		return c.eachOf([]*node{then, otherwise}, func(arms []*node) *node {
			if arms[0] == arms[1] {
				return arms[0]
			}
			return c.unknown(leaf)
		})
	})
}

// when is ifElse for arms that are costly to evaluate.
func (c *compiler) when(condition *node, then, otherwise func() *node) *node {
	switch condition {
	case c.yes:
		return then()
	case c.no:
		return otherwise()
	}
	return c.ifElse(condition, then(), otherwise())
}

func (c *compiler) not(a *node) *node    { return c.ifElse(a, c.no, c.yes) }
func (c *compiler) and(a, b *node) *node { return c.ifElse(a, c.truth(b), c.no) }
func (c *compiler) or(a, b *node) *node  { return c.ifElse(a, c.yes, c.truth(b)) }

// truth makes unknown every leaf that is not a boolean.
func (c *compiler) truth(a *node) *node { return c.ifElse(a, c.yes, c.no) }

// visit calls f once for each node of a diagram.
func (n *node) visit(seen map[*node]bool, f func(*node)) {
	if !seen[n] {
		seen[n] = true
		f(n)
		for _, kid := range n.kids {
			kid.visit(seen, f)
		}
	}
}

// obstacle returns a subexpression that can leave the diagram's value unknown, or nil.
func (n *node) obstacle() (site ast.Node) {
	n.visit(map[*node]bool{}, func(m *node) {
		if site == nil && m.kind == kindUnknown {
			site = m.site
		} else if site == nil && m.atom != nil && m.atom.isUndetermined() {
			site = m.atom.site
		}
	})
	return site
}

// support returns the atoms that the diagram asks, in order.
func (c *compiler) support(n *node) []*atom {
	if n.support == nil && n.kind == kindTest {
		n.visit(map[*node]bool{}, func(m *node) {
			c.spend(2)
			if m.atom != nil {
				n.support = append(n.support, m.atom)
			}
		})
		slices.SortFunc(n.support, func(a, b *atom) int { return a.order - b.order })
		n.support = slices.Compact(n.support)
	}
	return n.support
}

// restrict returns the diagram with the outputs of some atoms fixed.
func (c *compiler) restrict(n *node, outputs map[*atom]int, done map[*node]*node) *node {
	if n.kind != kindTest {
		return n
	}
	result, ok := done[n]
	if ok {
		return result
	}
	c.spend(4)
	if output, fixed := outputs[n.atom]; fixed {
		result = c.restrict(n.kids[output], outputs, done)
	} else {
		kids := make([]*node, len(n.kids))
		for i, kid := range n.kids {
			kids[i] = c.restrict(kid, outputs, done)
		}
		result = c.test(n.atom, kids)
	}
	done[n] = result
	return result
}
