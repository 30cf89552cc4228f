package racket

import (
	"slices"
	"strings"
)

// path follows a path of a (car) and d (cdr) from the first argument, last letter first.
func (c call) path(letters string) value {
	v := c.args[0]
	for _, letter := range slices.Backward([]byte(letters)) {
		var halves pair
		if l, ok := v.(*list); ok && l != nil {
			halves = pair{l.first, l.rest}
		} else if p, ok := v.(*pair); ok {
			halves = *p
		} else {
			c.fail("%s reaches %v, which has no items", c.name, v)
		}
		v = halves.cdr
		if letter == 'a' {
			v = halves.car
		}
	}
	return v
}

func (c call) flatten(v value, items []value) []value {
	defer c.descend()()
	c.spend(1)
	switch v := v.(type) {
	case *list:
		for ; v != nil; v = v.rest {
			items = c.flatten(v.first, items)
		}
		return items
	case *pair:
		return c.flatten(v.cdr, c.flatten(v.car, items))
	}
	return append(items, v)
}

func (c call) position(items []value, v value) int {
	return slices.IndexFunc(items, func(item value) bool { return c.equal(item, v) })
}

func appendLists(c call) value {
	if len(c.args) == 0 {
		return (*list)(nil)
	}
	var items []value
	last := len(c.args) - 1
	for i := range last {
		items = append(items, c.items(i)...)
	}
	return c.listOf(items, c.list(last))
}

// reshape provides a function from the items of a list, which is argument i, to a list.
func reshape(names string, arguments, i int, f func(c call, items []value) []value) {
	provide(names, arguments, arguments, func(c call) value { return c.listOf(f(c, c.items(i)), nil) })
}

func init() {
	provide("list", 0, many, func(c call) value { return c.listOf(c.args, nil) })
	provide("in-list", 1, 1, func(c call) value { return c.list(0) })
	provide("cons", 2, 2, func(c call) value { return c.cons(c.args[0], c.args[1]) })
	provide("list*", 1, many, func(c call) value { return c.listOf(c.args[:len(c.args)-1], c.list(len(c.args)-1)) })
	provide("empty? null?", 1, 1, func(c call) value { return boolean(c.args[0] == (*list)(nil)) })
	provide("pair? cons?", 1, 1, func(c call) value {
		return boolean(truthy(is[*pair](c)) || truthy(is[*list](c)) && c.args[0] != (*list)(nil))
	})
	for letters := range strings.FieldsSeq("a d aa ad da dd add ddd ada addd") {
		provide("c"+letters+"r", 1, 1, func(c call) value { return c.path(letters) })
	}
	for i, name := range strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth") {
		provide(name, 1, 1, func(c call) value { return c.path("a" + strings.Repeat("d", i)) })
	}
	provide("rest", 1, 1, func(c call) value { return c.path("d") })
	provide("last", 1, 1, func(c call) value {
		c.path("a")
		items := c.items(0)
		return items[len(items)-1]
	})
	provide("length", 1, 1, func(c call) value { return number(len(c.items(0))) })
	provide("list-ref", 2, 2, func(c call) value {
		items := c.items(0)
		return items[c.index(1, len(items)-1)]
	})
	provide("append", 0, many, appendLists)
	provide("append*", 1, 1, func(c call) value { return appendLists(call{c.Program, c.name, c.items(0)}) })
	provide("flatten", 1, 1, func(c call) value { return c.listOf(c.flatten(c.args[0], nil), nil) })
	provide("make-list", 2, 2, func(c call) value { return c.listOf(slices.Repeat(c.args[1:], c.size(0)), nil) })
	reshape("reverse", 1, 0, func(_ call, items []value) []value {
		slices.Reverse(items)
		return items
	})
	reshape("take", 2, 0, func(c call, items []value) []value { return items[:c.index(1, len(items))] })
	reshape("drop list-tail", 2, 0, func(c call, items []value) []value { return items[c.index(1, len(items)):] })
	reshape("take-right", 2, 0, func(c call, items []value) []value { return items[len(items)-c.index(1, len(items)):] })
	reshape("drop-right", 2, 0, func(c call, items []value) []value { return items[:len(items)-c.index(1, len(items))] })
	reshape("remove remq remv", 2, 1, func(c call, items []value) []value {
		if i := c.position(items, c.args[0]); i >= 0 {
			return slices.Delete(items, i, i+1)
		}
		return items
	})
	reshape("remove*", 2, 1, func(c call, items []value) []value {
		unwanted := c.items(0)
		return slices.DeleteFunc(items, func(v value) bool { return c.position(unwanted, v) >= 0 })
	})
	reshape("remove-duplicates", 1, 0, func(c call, items []value) []value { return c.distinct(items) })
	reshape("add-between", 2, 0, func(c call, items []value) (spaced []value) {
		for _, item := range items {
			spaced = append(spaced, c.args[1], item)
		}
		return spaced[min(1, len(spaced)):]
	})
	reshape("permutations", 1, 0, func(c call, items []value) []value { return c.permutations(items, nil, nil) })
	provide("cartesian-product", 0, many, func(c call) value {
		tuples := []value{(*list)(nil)}
		for i := len(c.args) - 1; i >= 0; i-- {
			var longer []value
			for _, item := range c.items(i) {
				c.spend(len(tuples))
				for _, tuple := range tuples {
					longer = append(longer, c.cons(item, tuple))
				}
			}
			tuples = longer
		}
		return c.listOf(tuples, nil)
	})
	provide("member memq memv", 2, 2, func(c call) value {
		for l := c.list(1); l != nil; l = l.rest {
			if c.equal(l.first, c.args[0]) {
				return l
			}
		}
		return boolean(false)
	})
	provide("member?", 2, 2, func(c call) value { return boolean(c.position(c.items(1), c.args[0]) >= 0) })
	provide("index-of", 2, 2, func(c call) value {
		if i := c.position(c.items(0), c.args[1]); i >= 0 {
			return number(i)
		}
		return boolean(false)
	})
	provide("assoc assq assv", 2, 2, func(c call) value {
		for _, entry := range c.items(1) {
			if c.equal(call{c.Program, c.name, []value{entry}}.path("a"), c.args[0]) {
				return entry
			}
		}
		return boolean(false)
	})
}

func (c call) distinct(items []value) []value {
	var kept []value
	for _, item := range items {
		if c.position(kept, item) < 0 {
			kept = append(kept, item)
		}
	}
	return kept
}

// permutations appends to all each ordering of the items before a tail, in Racket's order.
func (c call) permutations(items []value, tail *list, all []value) []value {
	defer c.descend()()
	c.spend(1 + len(items))
	if len(items) == 0 {
		return append(all, tail)
	}
	for i, item := range slices.Backward(items) {
		all = c.permutations(slices.Delete(slices.Clone(items), i, i+1), &list{item, tail}, all)
	}
	return all
}
