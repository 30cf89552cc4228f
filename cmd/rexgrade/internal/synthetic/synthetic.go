// Package synthetic makes answers for benchmarks, by rewriting and breaking a solution.
package synthetic

import (
	"math/rand/v2"
	"slices"
	"strings"

	"rexgrade/grader/regex"
)

// A tree is a regexp that can be edited in place. It has symbols or parts.
type tree struct {
	op      regex.Op
	symbols []rune
	parts   []*tree
}

func treeOf(r *regex.Regexp) *tree {
	t := &tree{op: r.Op(), symbols: r.Symbols()}
	for _, part := range r.Parts() {
		t.parts = append(t.parts, treeOf(part))
	}
	return t
}

func (t *tree) clone() *tree {
	c := &tree{op: t.op, symbols: t.symbols}
	for _, part := range t.parts {
		c.parts = append(c.parts, part.clone())
	}
	return c
}

func (t *tree) nodes() []*tree {
	all := []*tree{t}
	for _, part := range t.parts {
		all = append(all, part.nodes()...)
	}
	return all
}

func of(op regex.Op, parts ...*tree) *tree { return &tree{op: op, parts: parts} }
func optional(t *tree) *tree               { return of(regex.OpUnion, of(regex.OpEmpty), t) }

// text writes a tree with | * ( ) and sets alone, which other tools read too.
func (t *tree) text(inside regex.Op) string {
	var parts []string
	for _, part := range t.parts {
		parts = append(parts, part.text(t.op))
	}
	text := strings.Join(parts, "")
	switch t.op {
	case regex.OpEmpty:
		return "()"
	case regex.OpSingleton, regex.OpSet:
		return regex.Quote(t.symbols...)
	case regex.OpUnion:
		text = strings.Join(parts, "|")
	case regex.OpStar:
		text += "*"
	default:
	}
	if inside == regex.OpStar || inside == regex.OpConcat && t.op == regex.OpUnion {
		return "(" + text + ")"
	}
	return text
}

type student struct {
	*rand.Rand
	alphabet []rune
}

func (s student) symbol() *tree {
	return &tree{op: regex.OpSingleton, symbols: []rune{s.alphabet[s.IntN(len(s.alphabet))]}}
}

// somewhere replaces a random node by one of the trees that edit offers for it.
func (s student) somewhere(root *tree, edit func(*tree) []*tree) {
	nodes := root.nodes()
	target := nodes[s.IntN(len(nodes))]
	if choices := edit(target.clone()); len(choices) > 0 {
		*target = *choices[s.IntN(len(choices))]
	}
}

// rewrites keep the language.
func (s student) rewrites(t *tree) []*tree {
	switch last := len(t.parts) - 1; {
	case t.op == regex.OpStar:
		return []*tree{optional(of(regex.OpConcat, t.parts[0].clone(), t)), of(regex.OpConcat, t, t.clone()), of(regex.OpStar, optional(t.parts[0]))}
	case t.op == regex.OpUnion:
		s.Shuffle(len(t.parts), func(i, j int) { t.parts[i], t.parts[j] = t.parts[j], t.parts[i] })
		return []*tree{t}
	case t.op == regex.OpConcat && t.parts[last].op == regex.OpUnion:
		spread := of(regex.OpUnion)
		for _, branch := range t.parts[last].parts {
			spread.parts = append(spread.parts, of(regex.OpConcat, append(t.clone().parts[:last], branch)...))
		}
		return []*tree{spread}
	}
	return nil
}

// slips nearly always change the language.
func (s student) slips(t *tree) []*tree {
	if t.op == regex.OpStar {
		inner := t.parts[0]
		return []*tree{inner, optional(inner), of(regex.OpConcat, inner.clone(), t), of(regex.OpStar, of(regex.OpUnion, inner, s.symbol()))}
	}
	other := s.symbol()
	if len(t.parts) > 1 {
		i := s.IntN(len(t.parts))
		other = of(t.op, slices.Delete(slices.Clone(t.parts), i, i+1)...)
	}
	return []*tree{of(regex.OpStar, t), optional(t), of(regex.OpConcat, t, s.symbol()), other, other}
}

// deepSlip makes a mistake that only long words show: a star unrolled, or one stray word.
func (s student) deepSlip(root *tree) *tree {
	stars := slices.DeleteFunc(root.nodes(), func(t *tree) bool { return t.op != regex.OpStar || len(t.nodes()) > 5 })
	if len(stars) > 0 && s.IntN(2) == 0 {
		star, unrolled := stars[s.IntN(len(stars))], of(regex.OpEmpty)
		for range 13 + s.IntN(12) {
			unrolled = optional(of(regex.OpConcat, star.parts[0], unrolled))
		}
		*star = *unrolled
		return root
	}
	stray := of(regex.OpConcat)
	for range 15 + s.IntN(16) {
		stray.parts = append(stray.parts, s.symbol())
	}
	return of(regex.OpUnion, root, stray)
}

// Text returns a regexp without counts as [Answer] would write it.
func Text(r *regex.Regexp) string { return treeOf(r).text(regex.OpUnion) }

// Answer returns an answer made from a solution without counts. Of 100, 45 are
// the solution rewritten, 35 have one slip, 15 have three, and 5 have a deep one.
func Answer(solution *regex.Regexp, alphabet *regex.Alphabet, random *rand.Rand) string {
	s, root, slips := student{random, alphabet.Symbols()}, treeOf(solution), 0
	switch kind := s.IntN(100); {
	case kind >= 95:
		return s.deepSlip(root).text(regex.OpUnion)
	case kind >= 80:
		slips = 3
	case kind >= 45:
		slips = 1
	}
	for range s.IntN(5) {
		s.somewhere(root, s.rewrites)
	}
	for range slips {
		s.somewhere(root, s.slips)
	}
	return root.text(regex.OpUnion)
}
