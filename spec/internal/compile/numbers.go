package compile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

const (
	// maxFactor keeps sums far from overflow, here and in the real program.
	maxFactor = 1 << 30
	// maxModulus bounds the branches of one test.
	maxModulus = 10_000
)

// A sum is a constant plus multiples of counters, in the counters' order.
type sum struct {
	constant int
	terms    []term
}

type term struct {
	*counter
	times int
}

func (s sum) key() string {
	key := strconv.Itoa(s.constant)
	for _, t := range s.terms {
		key += "+" + strconv.Itoa(t.times) + "*" + strconv.Itoa(t.order)
	}
	return key
}

// plus returns s + times × other.
func (s sum) plus(other sum, times int) sum {
	terms := slices.Clone(s.terms)
	for _, t := range other.terms {
		i, found := slices.BinarySearchFunc(terms, t, func(a, b term) int { return a.order - b.order })
		if !found {
			terms = slices.Insert(terms, i, term{counter: t.counter})
		}
		terms[i].times += times * t.times
	}
	return sum{s.constant + times*other.constant, slices.DeleteFunc(terms, func(t term) bool { return t.times == 0 })}
}

func (s sum) offset(by int) sum   { return sum{s.constant + by, s.terms} }
func (s sum) minus(other sum) sum { return s.plus(other, -1) }
func (s sum) equals(other sum) bool {
	return s.constant == other.constant && slices.Equal(s.terms, other.terms)
}
func (s sum) negated() sum { return sum{}.plus(s, -1) }

// side returns the terms whose multiples have a sign, made positive.
func (s sum) side(sign int) sum {
	var side sum
	for _, t := range s.terms {
		if t.times*sign > 0 {
			side.terms = append(side.terms, term{t.counter, t.times * sign})
		}
	}
	return side
}

func (s sum) mixed() bool { return len(s.side(1).terms) > 0 && len(s.side(-1).terms) > 0 }

// primitive returns terms and a factor whose product is s's terms. The terms
// have no common divisor and the first is positive, so that all multiples of
// one sum share their atoms.
func (s sum) primitive() (terms []term, factor int) {
	for _, t := range s.terms {
		for rest := max(t.times, -t.times); rest != 0; {
			factor, rest = rest, factor%rest
		}
	}
	if s.terms[0].times < 0 {
		factor = -factor
	}
	for _, t := range s.terms {
		terms = append(terms, term{t.counter, t.times / factor})
	}
	return terms, factor
}

func tooLarge(n int) bool { return n > maxFactor || n < -maxFactor }

func (c *compiler) number(s sum) *node {
	switch {
	case len(s.terms) == 0:
		return c.constant(s.constant)
	case tooLarge(s.constant) || slices.ContainsFunc(s.terms, func(t term) bool { return tooLarge(t.times) }):
		return c.unknown()
	}
	return c.intern("s"+s.key(), node{kind: kindSum, sum: s})
}

// asSum returns a leaf as a sum, if it is an integer of a safe size.
func (n *node) asSum() (sum, bool) {
	if i, ok := n.value.(int); ok {
		return sum{constant: i}, !tooLarge(i)
	}
	return n.sum, n.kind == kindSum
}

// eachSum calls f with each integer that a value may be. Any other leaf is unknown.
func (c *compiler) eachSum(n *node, f func(sum) *node) *node {
	return c.each(n, func(leaf *node) *node {
		if s, ok := leaf.asSum(); ok {
			return f(s)
		}
		return c.unknown(leaf)
	})
}

func (c *compiler) equal(a, b sum) *node { return c.binary("==", c.number(a.minus(b)), c.constant(0)) }

// countPrefixes returns the number of prefixes at which a formula holds.
func (c *compiler) countPrefixes(formula *node) *node {
	formula = c.prune(c.truth(formula), nil, map[string]*node{})
	if site := formula.obstacle(); site != nil {
		return c.unknownAt(site)
	}
	if formula == c.no {
		return c.constant(0)
	}
	if c.marksOf(formula) != 0 {
		return c.unknown()
	}
	return c.number(c.counter(strconv.Itoa(formula.id), func() *counter { return &counter{counting: c.product(formula)} }).once())
}

// nonNegative returns the formula s >= 0.
func (c *compiler) nonNegative(s sum) *node {
	if len(s.terms) == 0 {
		return c.boolean(s.constant >= 0)
	}
	if s.terms[0].times < 0 {
		return c.not(c.nonNegative(s.negated().offset(-1)))
	}
	mixed := s.mixed()
	if !mixed && s.constant >= 0 {
		return c.yes
	}
	if s.hasPlace() {
		return c.placing(s, c.nonNegative)
	}
	terms, factor := s.primitive()
	threshold := -(s.constant - floorMod(s.constant, factor)) / factor
	a := c.atom("g"+sum{threshold, terms}.key(), 2, func() machine { return &gauge{tally: c.tally(terms), threshold: threshold} })
	a.marks = c.tally(terms).marks
	exact, isRace := c.choose(a, c.no, c.yes), mixed && a.marks == 0
	c.compared, c.raced = c.compared || mixed, c.raced || isRace
	if !isRace || c.bound == 0 {
		return exact
	}
	// Once one side is past the bound and the other is not, the race is decided.
	ahead := c.nonNegative(s.side(1).offset(-c.bound))
	behind := c.nonNegative(s.side(-1).offset(-c.bound - s.constant))
	open := c.choose(c.atom("o"+s.key(), 2, func() machine { return undetermined{} }), c.no, c.yes)
	return c.ifElse(ahead, c.ifElse(behind, open, c.yes), c.ifElse(behind, c.no, exact))
}

// compare applies a comparison to two leaves, one of them a sum.
func (c *compiler) compare(operator string, a, b *node) *node {
	if a.kind != kindSum {
		return c.compare(mirrored[operator], b, a)
	}
	floor, ok := b.asSum()
	ceiling := floor
	if f, isFloat := b.value.(float64); isFloat && math.Abs(f) <= maxFactor {
		floor, ceiling, ok = sum{constant: int(math.Floor(f))}, sum{constant: int(math.Ceil(f))}, true
	}
	if !ok {
		return c.unknown(b)
	}
	atLeast := func() *node { return c.nonNegative(a.sum.plus(ceiling, -1)) }
	atMost := func() *node { return c.nonNegative(floor.plus(a.sum, -1)) }
	if difference := a.sum.minus(floor); operator == "==" && difference.hasPlace() && floor.equals(ceiling) {
		return c.placing(difference, func(s sum) *node { return c.equal(s, sum{}) })
	}
	switch operator {
	case ">=":
		return atLeast()
	case "<=":
		return atMost()
	case "<":
		return c.not(atLeast())
	case ">":
		return c.not(atMost())
	}
	return c.and(atLeast(), atMost())
}

// arithmetic applies an operator to two leaves, one of them a sum.
func (c *compiler) arithmetic(operator string, a, b *node) *node {
	x, ok := a.asSum()
	y, alsoOK := b.asSum()
	switch {
	case !ok || !alsoOK:
	case operator == "+":
		return c.number(x.plus(y, 1))
	case operator == "-":
		return c.number(x.plus(y, -1))
	case operator == "*" && len(x.terms) == 0:
		return c.number(sum{}.plus(y, x.constant))
	case operator == "*" && len(y.terms) == 0:
		return c.number(sum{}.plus(x, y.constant))
	case operator == "%" && len(y.terms) == 0 && y.constant != 0 && max(y.constant, -y.constant) <= maxModulus:
		return c.modulo(x, max(y.constant, -y.constant))
	}
	return c.unknown(a, b)
}

// modulo returns s % m, which as in Go has the sign of s. Where a predicate
// does not depend on that sign, the diagram drops its test.
func (c *compiler) modulo(s sum, m int) *node {
	if len(s.terms) == 0 || m == 1 {
		return c.constant(s.constant % m)
	}
	if s.hasPlace() {
		return c.moduloOfPlace(s, m)
	}
	terms, factor := s.primitive()
	a := c.atom(fmt.Sprintf("m%d %s", m, sum{terms: terms}.key()), m, func() machine {
		return &gauge{tally: c.tally(terms), modulus: m}
	})
	a.marks = c.tally(terms).marks
	positive, negative := make([]*node, m), make([]*node, m)
	for rest := range m {
		r := floorMod(factor*rest+s.constant, m)
		positive[rest], negative[rest] = c.constant(r), c.constant((r-m)%m)
	}
	return c.ifElse(c.nonNegative(s), c.choose(a, positive...), c.choose(a, negative...))
}

// moduloOfPlace asks for each remainder in turn, as only a formula can be about a place.
func (c *compiler) moduloOfPlace(s sum, m int) *node {
	if m > maxCases {
		return c.unknown()
	}
	result := c.constant(0)
	for rest := 1; rest < m; rest++ {
		isRest := c.placing(s, func(s sum) *node {
			return c.binary("==", c.binary("%", c.number(s.offset(-rest)), c.constant(m)), c.constant(0))
		})
		result = c.ifElse(isRest, c.ifElse(c.nonNegative(s), c.constant(rest), c.constant(rest-m)), result)
	}
	return result
}

// numberCall applies a built-in function to leaves, one of them a sum. It returns nil if it cannot.
func (c *compiler) numberCall(name string, args []*node) *node {
	switch name {
	case "abs":
		return c.ifElse(c.nonNegative(args[0].sum), args[0], c.number(args[0].sum.negated()))
	case "int":
		return args[0]
	case "min", "max":
		best := args[0]
		for _, arg := range args {
			if _, ok := arg.asSum(); !ok {
				return nil
			}
			best = c.ifElse(c.binary(map[string]string{"min": "<=", "max": ">="}[name], best, arg), best, arg)
		}
		return best
	}
	return nil
}
