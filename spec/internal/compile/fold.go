package compile

import (
	"fmt"
	"slices"

	"rexgrade/grader/automaton"
)

// maxRunning bounds the values that a running value may take, and maxMarkedRunning those
// where the body looks around a position, as each then needs a machine.
const maxRunning, maxMarkedRunning = 1000, 32

// A reducer evaluates the body of reduce. The index is nil where it is not known.
type reducer struct {
	eval      func(running, item, index *node) *node
	usesIndex bool
}

// reduce applies it to a leaf. The start is nil if the first item is to be taken for it.
func (c *compiler) reduce(over, start *node, r reducer) *node {
	items, atHand := c.items(over)
	if atHand && (start != nil || len(items) > 0) {
		for i, item := range items {
			if start == nil {
				start = item
			} else {
				start = r.eval(start, item, c.constant(i))
			}
		}
		return start
	}
	if over.kind != kindList {
		return c.unknown(over)
	}
	if start == nil {
		// No value of expr is this constant, and an empty list leaves it, which is a failure.
		none := c.intern("none", node{kind: kindConstant, value: struct{}{}})
		result := c.reduce(over, none, reducer{usesIndex: r.usesIndex, eval: func(running, item, index *node) *node {
			if running == none {
				return item
			}
			return r.eval(running, item, index)
		}})
		return c.each(result, func(leaf *node) *node {
			if leaf == none {
				return c.unknown()
			}
			return leaf
		})
	}
	return c.each(start, func(start *node) *node {
		var result *node
		if start.kind == kindConstant && over.list.bySymbol != nil && !r.usesIndex {
			result = c.reduceSymbols(over.list.of, over.list.bySymbol, start, r)
		}
		if start.kind == kindConstant && over.list.sequence != nil && result == nil {
			result = c.reduceSequence(over.list.sequence, start, r)
		}
		if result == nil {
			return c.unknown(start)
		}
		return result
	})
}

// A table is a DFA whose states have values. Each row is by symbol.
type table struct {
	next   [][]int32
	values []*node
}

func (t *table) step(state int32, symbol byte) int32 { return t.next[state][symbol] }
func (t *table) size() int                           { return len(t.next) }

func (t *table) output(state int32) (int, bool) {
	return int(state), !slices.ContainsFunc(t.next[state], func(target int32) bool { return target != state })
}

// follow returns the value of the state that a view leads to.
func (c *compiler) follow(v view, t *table) *node {
	classes := automaton.Group(c.alphabet, func(symbol byte) string {
		column := make([]int32, len(t.next))
		for state := range column {
			column[state] = t.next[state][symbol]
		}
		return vectorKey(0, column)
	})
	if len(v) == 0 {
		c.distinguish(classes)
		return c.choose(c.atom(fmt.Sprint("t", t.next), len(t.next), func() machine { return t }), t.values...)
	}
	result := t.values[0]
	for i, value := range t.values {
		if slices.Index(t.values, value) < i || i == 0 {
			continue
		}
		d := explore(c, automaton.Machine[int32]{
			Alphabet: c.alphabet, Classes: classes, Step: t.step, Final: func(state int32) bool { return t.values[state] == value },
		})
		result = c.ifElse(c.within(v, d), value, result)
	}
	return result
}

// reduceSymbols folds items that depend on one symbol each. It returns nil if it cannot.
func (c *compiler) reduceSymbols(v view, items []*node, start *node, r reducer) *node {
	if linear := c.reduceLinear(v, items, start, r); linear != nil {
		return linear
	}
	var values numbering[*node]
	values.number(start)
	t, unknown := &table{}, c.unknown
	for len(t.next) < values.size() {
		running, row := values.states[len(t.next)], make([]int32, len(items))
		for symbol, item := range items {
			next := running
			if item != nil && running.kind == kindConstant {
				next = r.eval(running, item, nil)
			}
			if next.kind != kindConstant && next.kind != kindUnknown {
				return nil
			}
			if _, isKnown := values.numbers[next]; !isKnown && values.size() >= maxRunning || isLarge(next) {
				next = unknown()
			}
			row[symbol] = values.number(next)
		}
		t.next = append(t.next, row)
	}
	t.values = values.states
	return c.follow(v, t)
}

// isLarge reports whether a running value is an integer that may be about to overflow.
func isLarge(n *node) bool {
	i, ok := n.value.(int)
	return ok && tooLarge(i)
}

// An affine is a running value that each symbol multiplies, and then adds to.
type affine struct {
	start       int
	times, adds []int
}

// reduceLinear is for a body that is linear in the running value, as a sum or a numeral is. It returns nil for any other.
func (c *compiler) reduceLinear(v view, items []*node, start *node, r reducer) *node {
	first, ok := start.value.(int)
	if !ok || tooLarge(first) {
		return nil
	}
	// The running value is a counter that may be negative, less another. No test of it can then be settled in advance.
	var running sum
	for i, sign := range [...]int{1, -1} {
		running = running.plus(c.counter(fmt.Sprint("r", i, " ", c.nextName()), func() *counter { return &counter{} }).once(), sign)
	}
	a, valid := affine{start: first}, ""
	for symbol, item := range items {
		next := c.number(running)
		if item != nil {
			next = r.eval(next, item, nil)
		}
		s, ok := next.asSum()
		times := 0
		if len(s.terms) > 0 {
			times = s.terms[0].times
		}
		if next.kind != kindUnknown && (!ok || !s.equals(sum{constant: s.constant}.plus(running, times))) {
			return nil
		}
		if next.kind == kindUnknown && item.kind != kindUnknown && r.eval(start, item, nil).kind != kindUnknown {
			return nil
		}
		if next.kind == kindUnknown {
			times = 1
		} else {
			valid += string(c.alphabet.Symbols()[symbol])
		}
		a.times, a.adds = append(a.times, times), append(a.adds, s.constant)
	}
	value := c.valueOfAffine(v, a)
	if value == nil {
		return nil
	}
	return c.ifElse(c.stringTest("hasOnly", v, valid), value, c.unknown())
}

// valueOfAffine returns nil if the value can both grow without bound and fall, other than as a sum does.
func (c *compiler) valueOfAffine(v view, a affine) *node {
	if slices.Min(a.times) == 1 && slices.Max(a.times) == 1 {
		return c.weigh(v, a.start, a.adds)
	}
	if a.start < 0 || slices.Min(a.times) < 0 || slices.Min(a.adds) < 0 {
		return nil
	}
	follow := func(states int, reduce func(int) int, value func(int) *node) *node {
		if states > maxModulus {
			return c.unknown()
		}
		var numbers numbering[int]
		numbers.number(reduce(a.start))
		t := &table{}
		for len(t.next) < numbers.size() {
			c.spend(len(a.times))
			running, row := numbers.states[len(t.next)], make([]int32, len(a.times))
			for symbol := range row {
				row[symbol] = numbers.number(reduce(running*a.times[symbol] + a.adds[symbol]))
			}
			t.next, t.values = append(t.next, row), append(t.values, value(running))
		}
		return c.follow(v, t)
	}
	return c.quantity(quantity{
		// A value that has reached k stays there, unless a symbol forgets it.
		atLeast: func(k int) *node {
			return follow(k, func(n int) int { return min(n, max(k, 0)) }, func(n int) *node { return c.boolean(n >= k) })
		},
		modulo: func(m int) *node {
			return follow(m, func(n int) int { return n % m }, func(n int) *node { return c.constant(n) })
		},
	})
}

// weigh adds the weights of a view's symbols to a number.
func (c *compiler) weigh(v view, start int, weights []int) *node {
	total := c.constant(start)
	for symbol, weight := range weights {
		if weight != 0 {
			count := c.call("occurrences", c.view(v), c.constant(string(c.alphabet.Symbols()[symbol])))
			total = c.binary("+", total, c.binary("*", count, c.constant(weight)))
		}
	}
	return total
}

// integerOf is int, of a string of digits.
func (c *compiler) integerOf(v view) *node {
	const base = 10
	var a affine
	for _, symbol := range c.alphabet.Symbols() {
		a.times, a.adds = append(a.times, base), append(a.adds, min(max(int(symbol-'0'), 0), base-1))
	}
	value := c.valueOfAffine(v, a)
	value.quantity.digits = func() *node {
		return c.eachWindow(v, func(w window) *node {
			return c.ifElse(c.matches(v, "[1-9]"), c.part(c.firstPlace(1, c.occursAt(w, "[1-9]", 1)), w.to), c.constant("0"))
		})
	}
	// A sign has counted as a leading zero.
	negated := c.quantity(quantity{
		atLeast:    func(k int) *node { return c.not(value.quantity.atLeast(1 - k)) },
		modulo:     func(m int) *node { return c.binary("-", c.constant(0), value.quantity.modulo(m)) },
		isNegative: true,
	})
	return c.ifElse(c.matches(v, `^\+?[0-9]+$`), value, c.ifElse(c.matches(v, "^-[0-9]+$"), negated, c.unknown()))
}

// reduceSequence folds items that belong to positions. It returns nil if it cannot.
func (c *compiler) reduceSequence(s *sequence, start *node, r reducer) *node {
	return c.withMark(func(m mark) *node {
		at, f, marks, key := c.position(m), &folder{}, markSet(0), fmt.Sprint("f", m)
		f.values.number(start)
		for len(f.bodies) < f.values.size() {
			running := f.values.states[len(f.bodies)]
			next := running
			if running.kind == kindConstant {
				b := body{usesIndex: r.usesIndex, eval: func(item, index *node) *node { return r.eval(running, item, index) }}
				next = c.ifElse(s.has(at), c.valueAt(s, b, at), running)
			}
			next = c.each(next, func(leaf *node) *node {
				if _, isKnown := f.values.numbers[leaf]; !isKnown && (leaf.kind != kindConstant || isLarge(leaf) || f.values.size() >= maxMarkedRunning) {
					leaf = c.unknown()
				}
				f.values.number(leaf)
				return leaf
			})
			if slices.ContainsFunc(c.support(next), (*atom).isUndetermined) {
				return c.unknown()
			}
			f.bodies, marks, key = append(f.bodies, c.threads(m, next)), marks|c.marksOf(next), fmt.Sprint(key, " ", running.id, " ", next.id)
		}
		a := c.atom(key, f.values.size(), func() machine { return f })
		a.marks = marks &^ m.set()
		return c.choose(a, f.values.states...)
	})
}

// A folder runs the body of reduce at each position, for each running value that may arrive there. A state has
// the bodies' bases, and then their threads for the positions that are still open. Its note is the running value before those.
type folder struct {
	crowds
	values numbering[*node]
	bodies []threads // by running value
}

func (f *folder) at(state int32) crowd {
	if len(f.all) == 0 {
		f.enter(f.spawn(crowd{threads: make([]int32, len(f.bodies))}))
	}
	return f.all[state]
}

func (f *folder) spawn(s crowd) crowd {
	for i, b := range f.bodies {
		s.threads = append(s.threads, b.step(s.threads[i], b.mark))
	}
	return s
}

// apply returns the running value after a position, given its threads.
func (f *folder) apply(running int, threads []int32) (next int, settled bool) {
	leaf, settled := f.bodies[running].leaf(threads[running])
	return int(f.values.numbers[leaf]), settled
}

func (f *folder) enter(s crowd) int32 {
	n := len(f.bodies)
	for len(s.threads) > n {
		next, settled := f.apply(s.note, s.threads[n:])
		if !settled {
			break
		}
		s.note, s.threads = next, slices.Delete(s.threads, n, 2*n)
	}
	return f.number(s)
}

func (f *folder) step(state int32, symbol byte) int32 {
	from, c := f.at(state), f.bodies[0].c
	return f.memo.step(c, state, symbol, func() int32 {
		c.spend(len(from.threads))
		to := crowd{note: from.note, threads: make([]int32, len(from.threads))}
		for i, thread := range from.threads {
			to.threads[i] = f.bodies[i%len(f.bodies)].step(thread, symbol)
		}
		if c.markOf(symbol) == noMark {
			to = f.spawn(to)
		}
		return f.enter(to)
	})
}

func (f *folder) output(state int32) (int, bool) {
	s := f.at(state)
	running := s.note
	for i := len(f.bodies); i < len(s.threads); i += len(f.bodies) {
		running, _ = f.apply(running, s.threads[i:])
	}
	return running, false
}
