package compile

import (
	"fmt"
	"reflect"
	"slices"

	"rexgrade/grader/automaton"
)

// maxItems bounds a list that is gone through item by item.
const maxItems = 2000

// A list has its items at hand, or else is known in one or more of the other ways.
type list struct {
	items []*node
	// count counts the items that pass a test.
	count     func(test func(item *node) *node) *node
	low, high *node // of a range
	sequence  *sequence
	// bySymbol has the item that each symbol gives, or nil if it gives none.
	bySymbol []*node
	// separator is set if the items are fields, and sorted is what sorted symbols join to.
	separator string
	sorted    *node
	// of is the string that the list is about, if that is not the word itself.
	of view
}

func (c *compiler) list(l *list) *node {
	return c.intern(fmt.Sprintf("l%p", l), node{kind: kindList, list: l})
}

// literal returns a list of items, as a constant if they all are.
func (c *compiler) literal(items []*node) *node {
	if constants, ok := values(items); ok {
		return c.constant(constants)
	}
	return c.list(&list{items: items})
}

// items returns the items of a leaf, if it is a list that has them at hand.
func (c *compiler) items(n *node) ([]*node, bool) {
	var items []*node
	switch value := reflect.ValueOf(n.value); {
	case value.Kind() == reflect.Slice && value.Len() <= maxItems:
		for i := range value.Len() {
			items = append(items, c.constant(value.Index(i).Interface()))
		}
	case n.kind != kindList || n.list.items == nil && n.list.low == nil:
		return nil, false
	case n.list.low == nil:
		return n.list.items, true
	default:
		low, ok := n.list.low.value.(int)
		high, alsoOK := n.list.high.value.(int)
		if !ok || !alsoOK || tooLarge(low) || tooLarge(high) || high-low >= maxItems {
			return nil, false
		}
		for i := low; i <= high; i++ {
			items = append(items, c.constant(i))
		}
	}
	return items, true
}

// A subject is the string that formulas are about. It is the word, except in
// the body of a loop over the word's prefixes, runs or symbols. Values that
// were made for one subject mean nothing for another.
type subject struct {
	depth int
	// prefix is set in a loop over prefixes, and whole on its turn for the last of them.
	prefix, whole bool
}

// about evaluates a formula for a subject below the current one.
func (c *compiler) about(inner subject, formula func() *node) *node {
	outer := c.subject
	defer func() { c.subject = outer }()
	inner.depth = outer.depth + 1
	c.subject = inner
	return c.truth(formula())
}

func (c *compiler) prefixes(v view) *node {
	l := list{of: v, count: func(test func(*node) *node) *node {
		body := func() *node { return test(c.view(nil)) }
		proper, whole := c.about(subject{prefix: len(v) == 0}, body), c.about(subject{prefix: len(v) == 0, whole: true}, body)
		count := c.countPrefixes(proper)
		if proper == whole {
			return count
		}
		return c.binary("+", count, c.binary("-", c.indicator(whole), c.indicator(proper)))
	}}
	return c.sequenceOf(l, func(w window) sequence { return c.piecesOf(w, 0, func(at sum) *node { return c.part(w.from, at) }) })
}

func (c *compiler) symbols(v view) *node {
	l := list{of: v, count: func(test func(*node) *node) *node {
		passes := c.about(subject{}, func() *node { return test(c.view(view{}.symbolAt(-1))) })
		return c.countPrefixes(c.and(c.not(c.is(nil, "")), passes))
	}}
	for i := 0; c.isGeneral && i < c.alphabet.Len(); i++ {
		l.bySymbol = append(l.bySymbol, c.constant(string(c.alphabet.Symbols()[i])))
	}
	return c.sequenceOf(l, func(w window) sequence {
		return c.piecesOf(w, 1, func(at sum) *node { return c.part(at, at.offset(1)) })
	})
}

// runs returns the list of the lengths of a symbol's runs, or nil if it cannot.
func (c *compiler) runs(v view, text string) *node {
	word, ok := c.alphabet.Encode(text)
	if len([]rune(text)) != 1 {
		return nil
	}
	if !ok {
		return c.constant([]int{})
	}
	symbol := word[0]
	l := list{of: v, count: func(test func(*node) *node) *node {
		passes := c.about(subject{}, func() *node { return test(c.length(nil)) })
		if site := passes.obstacle(); site != nil {
			return c.unknownAt(site)
		}
		a := c.atom(fmt.Sprintf("r%d %d", symbol, passes.id), 3, func() machine {
			c.distinguish(automaton.Group(c.alphabet, func(other byte) bool { return other == symbol }))
			w := &runWatcher{symbol: symbol, test: c.product(passes)}
			w.number(runState{})
			return w
		})
		return c.binary("+", c.countPrefixes(c.choose(a, c.no, c.yes, c.no)), c.indicator(c.choose(a, c.no, c.no, c.yes)))
	}}
	return c.sequenceOf(l, func(w window) sequence { return c.runsOf(w, text) })
}

func (c *compiler) indicator(formula *node) *node {
	return c.ifElse(formula, c.constant(1), c.constant(0))
}

// A body is that of a loop.
type body struct {
	// eval evaluates it for an item. The index is nil where it is not known.
	eval      func(item, index *node) *node
	usesIndex bool
}

func onItem(f func(item *node) *node) body {
	return body{eval: func(item, _ *node) *node { return f(item) }}
}

// loop applies all, any, none, one, count, filter, map or one of the finders to a leaf.
func (c *compiler) loop(name string, over *node, b body) *node {
	if items, ok := c.items(over); ok {
		return c.loopItems(name, items, b)
	}
	if over.kind != kindList {
		return c.unknown(over)
	}
	var result *node
	switch _, finds := finders[name]; {
	case over.list.sequence != nil:
		result = c.loopSequence(name, over.list.sequence, b)
	case over.list.count != nil && !finds:
		result = c.loopCounting(name, over.list, b)
	default:
		return c.unknown()
	}
	if result.kind == kindList && (name == "map" || name == "filter") {
		result.list.of, result.list.bySymbol = over.list.of, c.bySymbol(name, over.list.bySymbol, b)
	}
	return result
}

// loopCounting applies a loop to a list that can count its items.
func (c *compiler) loopCounting(name string, over *list, b body) *node {
	count, v := over.count, over.of
	test := func(item *node) *node { return b.eval(item, nil) }
	switch {
	case name == "filter":
		return c.list(&list{of: v, count: func(next func(*node) *node) *node {
			return count(func(item *node) *node { return c.and(test(item), next(item)) })
		}})
	case name == "map":
		return c.list(&list{of: v, count: func(next func(*node) *node) *node {
			return count(func(item *node) *node { return next(test(item)) })
		}})
	case len(v) == 0:
		return c.quantify(name, count, test)
	case name == "count":
		return c.unknown()
	}
	// What holds of a view is found as an automaton about the view itself.
	formula := c.prune(c.quantify(name, count, test), nil, map[string]*node{})
	if site := formula.obstacle(); site != nil {
		return c.unknownAt(site)
	}
	if d, reach := c.product(formula).machine(outputYes).Explore(10 * quickStates); reach == automaton.Always {
		return c.within(v, d.Minimize())
	}
	return c.unknown()
}

// quantify applies all, none, any, one or count to a list that can count.
func (c *compiler) quantify(name string, count func(test func(*node) *node) *node, test func(*node) *node) *node {
	switch name {
	case "all":
		return c.binary("<=", count(func(item *node) *node { return c.not(test(item)) }), c.constant(0))
	case "none":
		return c.binary("<=", count(test), c.constant(0))
	case "any":
		return c.binary(">=", count(test), c.constant(1))
	case "one":
		return c.binary("==", count(test), c.constant(1))
	}
	return count(test)
}

func (c *compiler) loopItems(name string, items []*node, b body) *node {
	values := make([]*node, len(items))
	for i, item := range items {
		values[i] = b.eval(item, c.constant(i))
	}
	fold := func(result *node, with func(value, result *node) *node) *node {
		for _, value := range slices.Backward(values) {
			result = with(value, result)
		}
		return result
	}
	count := func() *node {
		return fold(c.constant(0), func(value, total *node) *node { return c.binary("+", c.indicator(value), total) })
	}
	switch name {
	case "all":
		return fold(c.yes, c.and)
	case "any":
		return fold(c.no, c.or)
	case "none":
		return c.not(fold(c.no, c.or))
	case "one":
		return c.binary("==", count(), c.constant(1))
	case "count":
		return count()
	case "map":
		return c.literal(values)
	}
	if f, finds := finders[name]; finds {
		found := c.nothing()
		for i := range items {
			if f.direction > 0 {
				i = len(items) - 1 - i
			}
			item := items[i]
			if f.givesIndex {
				item = c.constant(i)
			}
			found = c.ifElse(values[i], item, found)
		}
		return found
	}
	return c.eachOf(values, func(tests []*node) *node {
		var kept []*node
		for i, test := range tests {
			if test == c.yes {
				kept = append(kept, items[i])
			} else if test != c.no {
				return c.unknown(test)
			}
		}
		return c.literal(kept)
	})
}

// in is the operator, on two leaves that are not both constants.
func (c *compiler) in(needle, over *node) *node {
	if _, isInteger := needle.asSum(); (isInteger || needle.kind == kindQuantity) && over.kind == kindList && over.list.low != nil {
		return c.and(c.binary(">=", needle, over.list.low), c.binary("<=", needle, over.list.high))
	}
	if over.kind == kindList && over.list.count != nil && over.list.sequence == nil && needle.kind != kindConstant {
		return c.unknown(needle) // the needle is about the word, and the loop is not
	}
	return c.loop("any", over, onItem(func(item *node) *node { return c.binary("==", needle, item) }))
}

// listCall applies a function to a list that is not a constant. It returns nil if it cannot.
func (c *compiler) listCall(name string, over *node) *node {
	if l := over.list; name == "len" && l.separator != "" {
		return c.eachWindow(l.of, func(w window) *node {
			return c.countIn(w, fmt.Sprintf("s%q", l.separator), func(w window) *node { return c.countPositions(c.fields(w, l.separator).list.sequence.has) })
		})
	}
	if name == "len" {
		return c.loop("count", over, onItem(func(*node) *node { return c.yes }))
	}
	items, ok := c.items(over)
	switch {
	case ok && name == "sum":
		total := c.constant(0)
		for _, item := range items {
			total = c.binary("+", total, item)
		}
		return total
	case ok && len(items) > 1 && (name == "min" || name == "max"):
		return c.call(name, items...)
	}
	return nil
}
