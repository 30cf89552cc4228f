package compile

import (
	"fmt"
	"math"
	"slices"
)

// A quantity is an integer that is no sum of counters, but can be compared with a
// constant: a product of counts, the value of a numeral, the longest of some runs.
type quantity struct {
	atLeast func(k int) *node
	// modulo is nil unless the quantity has remainders. It is then never negative, or with isNegative never positive.
	modulo     func(m int) *node
	isNegative bool
	// digits is nil unless the quantity was read from a string.
	digits func() *node
}

func (c *compiler) quantity(q quantity) *node {
	return c.intern(fmt.Sprintf("q%p", &q), node{kind: kindQuantity, quantity: &q})
}

// mirrored has each comparison with its sides exchanged.
var mirrored = map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "=="}

// onQuantity applies an operator to two leaves, one of them a quantity.
func (c *compiler) onQuantity(operator string, a, b *node) *node {
	if a.kind != kindQuantity && mirrored[operator] != "" {
		return c.onQuantity(mirrored[operator], b, a)
	}
	if a.kind != kindQuantity && (operator == "+" || operator == "*") {
		return c.onQuantity(operator, b, a)
	}
	k, ok := b.value.(int)
	if a.kind != kindQuantity || !ok || tooLarge(k) {
		return c.unknown()
	}
	q := a.quantity
	switch operator {
	case ">=":
		return q.atLeast(k)
	case ">":
		return q.atLeast(k + 1)
	case "<":
		return c.not(q.atLeast(k))
	case "<=":
		return c.not(q.atLeast(k + 1))
	case "==":
		return c.and(q.atLeast(k), c.not(q.atLeast(k+1)))
	case "-":
		return c.onQuantity("+", a, c.constant(-k))
	case "+":
		shifted := quantity{atLeast: func(least int) *node { return q.atLeast(least - k) }}
		if q.modulo != nil && !q.isNegative && k >= 0 {
			shifted.modulo = func(m int) *node { return c.binary("%", c.binary("+", q.modulo(m), b), c.constant(m)) }
		}
		return c.quantity(shifted)
	case "%":
		if q.modulo != nil && k > 0 && k <= maxCases {
			return q.modulo(k)
		}
	}
	return c.unknown()
}

// productOf returns a × b, for two sums.
func (c *compiler) productOf(a, b *node) *node {
	product := c.quantity(quantity{
		atLeast: func(k int) *node {
			if k > maxCases {
				return c.unknown()
			}
			// Of two factors, one is at most the square root.
			reaches := c.boolean(k <= 0)
			for i := 1; (i-1)*(i-1) < k; i++ {
				small, large := c.constant(i), c.constant((k+i-1)/i)
				reaches = c.or(reaches, c.and(c.binary(">=", a, small), c.binary(">=", b, large)))
				reaches = c.or(reaches, c.and(c.binary(">=", b, small), c.binary(">=", a, large)))
			}
			return reaches
		},
		modulo: func(m int) *node {
			rest := func(n *node) *node { return c.binary("%", n, c.constant(m)) }
			return rest(c.binary("*", rest(a), rest(b)))
		},
	})
	return c.ifElse(c.and(c.nonNegative(a.sum), c.nonNegative(b.sum)), product, c.unknown())
}

// extremeOf is max or min, of a list of integers. That of an empty list is nil.
func (c *compiler) extremeOf(name string, over *node) *node {
	quantifier := map[string]string{"max": "any", "min": "all"}[name]
	extreme := c.quantity(quantity{atLeast: func(k int) *node {
		return c.loop(quantifier, over, onItem(func(item *node) *node {
			return c.eachSum(item, func(s sum) *node { return c.nonNegative(s.offset(-k)) })
		}))
	}})
	return c.ifElse(c.loop("any", over, onItem(func(*node) *node { return c.yes })), extreme, c.nothing())
}

// quotient returns s / divisor, which in expr is a float.
func (c *compiler) quotient(s sum, divisor int) *node {
	if divisor < 0 {
		s, divisor = s.negated(), -divisor
	}
	if divisor == 0 || divisor > maxModulus || c.number(s).kind == kindUnknown {
		return c.unknown()
	}
	return c.intern(fmt.Sprint("/", divisor, " ", s.key()), node{kind: kindQuotient, sum: s, divisor: divisor})
}

// onQuotient applies an operator to two leaves, one of them a quotient. It keeps to
// the operations whose rounding cannot change a comparison with an integer.
func (c *compiler) onQuotient(operator string, a, b *node) *node {
	if a.kind == kindQuotient && b.kind == kindQuotient && a.divisor == 1 {
		a = c.number(a.sum)
	} else if a.kind == kindQuotient && b.kind == kindQuotient && b.divisor == 1 {
		b = c.number(b.sum)
	}
	if a.kind != kindQuotient && mirrored[operator] != "" {
		return c.onQuotient(mirrored[operator], b, a)
	}
	if a.kind != kindQuotient && operator == "+" {
		return c.onQuotient(operator, b, a)
	}
	if f, isFloat := b.value.(float64); isFloat && a.kind == kindQuotient && f == math.Floor(f) && math.Abs(f) <= maxFactor {
		b = c.constant(int(f))
	}
	other, ok := b.asSum()
	switch {
	case a.kind != kindQuotient || !ok:
	case mirrored[operator] != "":
		return c.binary(operator, c.number(a.sum.plus(other, -a.divisor)), c.constant(0))
	case operator == "+":
		return c.quotient(a.sum.plus(other, a.divisor), a.divisor)
	case operator == "-":
		return c.quotient(a.sum.plus(other, -a.divisor), a.divisor)
	}
	return c.unknown()
}

// rounded is int, floor or ceil, of a quotient. It returns nil for any other function.
func (c *compiler) rounded(name string, q *node) *node {
	down := func() *node { return c.floorOf(q.sum, q.divisor) }
	up := func() *node { return c.floorOf(q.sum.offset(q.divisor-1), q.divisor) }
	asFloat := func(s sum) *node { return c.quotient(s, 1) }
	switch name {
	case "int":
		return c.when(c.nonNegative(q.sum), down, up)
	case "floor":
		return c.eachSum(down(), asFloat)
	case "ceil":
		return c.eachSum(up(), asFloat)
	}
	return nil
}

// floorOf returns s / divisor, rounded down.
func (c *compiler) floorOf(s sum, divisor int) *node {
	rest := floorMod(s.constant, divisor)
	whole := (s.constant - rest) / divisor
	switch {
	case divisor == 1:
		return c.number(s)
	case len(s.terms) == 0:
		return c.constant(whole)
	case s.hasPlace() || slices.ContainsFunc(s.terms, func(t term) bool { return t.times < 0 }):
		return c.unknown()
	}
	return c.number(c.counter(fmt.Sprint("/", divisor, " ", sum{rest, s.terms}.key()), func() *counter {
		t := c.tally(s.terms)
		return &counter{counting: &divider{tally: t, divisor: divisor, start: rest}, marks: t.marks}
	}).once().offset(whole))
}

// A divider counts each time that a rising tally passes a multiple.
type divider struct {
	numbering[division]
	tally          *tally
	divisor, start int
}

type division struct {
	state      int32
	rest, gain int
}

func (d *divider) at(state int32) division {
	if len(d.states) == 0 {
		d.enter(0, d.start+d.tally.first())
	}
	return d.states[state]
}

func (d *divider) enter(state int32, total int) int32 {
	return d.number(division{state, total % d.divisor, total / d.divisor})
}

func (d *divider) step(state int32, symbol byte) int32 {
	from := d.at(state)
	to := d.tally.step(from.state, symbol)
	return d.enter(to, from.rest+d.tally.states[to].gain)
}

func (d *divider) count(state int32) count {
	s := d.at(state)
	t := d.tally.states[s.state]
	return count{gain: s.gain, pending: (s.rest + t.pending) / d.divisor, isDone: t.most == 0}
}
