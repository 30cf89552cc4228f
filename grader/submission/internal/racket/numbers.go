package racket

import "cmp"

// maxNumber keeps a product of two numbers from overflowing.
const maxNumber = 1 << 31

func (c call) small(n int) int {
	if n >= maxNumber || n <= -maxNumber {
		c.fail("numbers as large as this one in %s are not supported", c.name)
	}
	return n
}

// arithmetic provides an operator that folds its arguments from the left.
func arithmetic(name string, least, unit int, f func(c call, a, b int) int) {
	provide(name, least, many, func(c call) value {
		result, first := unit, 0
		if len(c.args) > 1 || name == "min" || name == "max" {
			result, first = c.small(c.int(0)), 1
		}
		for i := first; i < len(c.args); i++ {
			result = c.small(f(c, result, c.small(c.int(i))))
		}
		return number(result)
	})
}

func (c call) divisor(n int) int {
	if n == 0 {
		c.fail("%s divides by zero", c.name)
	}
	return n
}

// comparisons provides the five comparisons of a type, such as string<?.
func comparisons[T cmp.Ordered](prefix, suffix string, get func(call, int) T) {
	for name, allowed := range map[string][3]bool{
		"<": {true}, "<=": {true, true}, "=": {false, true}, ">=": {false, true, true}, ">": {false, false, true},
	} {
		provide(prefix+name+suffix, 1, many, func(c call) value {
			holds := true
			for i := 1; i < len(c.args); i++ {
				holds = allowed[1+cmp.Compare(get(c, i-1), get(c, i))] && holds
			}
			return boolean(holds)
		})
	}
}

func (c call) steppedRange(from, to, step int) []value {
	var items []value
	for n := c.small(from); n < to && step > 0 || n > to && step < 0; n += c.small(step) {
		c.spend(1)
		items = append(items, number(n))
	}
	return items
}

func init() {
	arithmetic("+", 0, 0, func(_ call, a, b int) int { return a + b })
	arithmetic("-", 1, 0, func(_ call, a, b int) int { return a - b })
	arithmetic("*", 0, 1, func(_ call, a, b int) int { return a * b })
	arithmetic("min", 1, 0, func(_ call, a, b int) int { return min(a, b) })
	arithmetic("max", 1, 0, func(_ call, a, b int) int { return max(a, b) })
	arithmetic("/", 1, 1, func(c call, a, b int) int {
		if a%c.divisor(b) != 0 {
			c.fail("%d/%d is a fraction, and only whole numbers are supported", a, b)
		}
		return a / b
	})
	provide("quotient", 2, 2, func(c call) value { return number(c.int(0) / c.divisor(c.int(1))) })
	provide("remainder", 2, 2, func(c call) value { return number(c.int(0) % c.divisor(c.int(1))) })
	provide("modulo", 2, 2, func(c call) value {
		m := c.divisor(c.small(c.int(1)))
		return number((c.int(0)%m + m) % m)
	})
	provide("expt", 2, 2, func(c call) value {
		result := 1
		for range c.size(1) {
			result = c.small(result * c.small(c.int(0)))
		}
		return number(result)
	})
	for name, f := range map[string]func(int) value{
		"add1": func(n int) value { return number(n + 1) }, "sub1": func(n int) value { return number(n - 1) },
		"sqr": func(n int) value { return number(n * n) },
		"abs": func(n int) value { return number(max(n, -n)) }, "zero?": func(n int) value { return boolean(n == 0) },
		"positive?": func(n int) value { return boolean(n > 0) }, "negative?": func(n int) value { return boolean(n < 0) },
		"even?": func(n int) value { return boolean(n%2 == 0) }, "odd?": func(n int) value { return boolean(n%2 != 0) },
	} {
		provide(name, 1, 1, func(c call) value { return f(c.small(c.int(0))) })
	}
	comparisons("", "", call.int)
	comparisons("string", "?", call.string)
	comparisons("symbol", "?", call.displayed)
	comparisons("char", "?", call.char)
	provide("range in-range inclusive-range", 1, 3, func(c call) value {
		from, to, step := 0, c.small(c.int(0)), 1
		if len(c.args) > 1 {
			from, to = to, c.small(c.int(1))
		}
		if len(c.args) > 2 {
			step = c.divisor(c.int(2))
		}
		if c.name == "inclusive-range" {
			to += cmp.Compare(step, 0)
		}
		return c.listOf(c.steppedRange(from, to, step), nil)
	})
}
