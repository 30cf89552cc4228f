package racket

import "slices"

// rows returns, for each position in the lists that start at argument first, their items there.
func (c call) rows(first int) [][]value {
	rows := make([][]value, len(c.items(first)))
	for i := first; i < len(c.args); i++ {
		items := c.items(i)
		if len(items) != len(rows) {
			c.fail("the lists given to %s differ in length", c.name)
		}
		for j, item := range items {
			rows[j] = append(rows[j], item)
		}
	}
	return rows
}

func (c call) mapped() []value {
	var items []value
	for _, row := range c.rows(1) {
		items = append(items, c.apply(c.args[0], row...))
	}
	return items
}

func (c call) built() []value {
	items := make([]value, c.size(0))
	for i := range items {
		items[i] = c.apply(c.args[1], number(i))
	}
	return items
}

func (c call) passing(wanted bool) []value {
	return slices.DeleteFunc(c.items(1), func(v value) bool { return truthy(c.apply(c.args[0], v)) != wanted })
}

func init() {
	provide("map", 2, many, func(c call) value { return c.listOf(c.mapped(), nil) })
	provide("append-map", 2, many, func(c call) value { return appendLists(call{c.Program, c.name, c.mapped()}) })
	provide("filter-map", 2, many, func(c call) value {
		return c.listOf(slices.DeleteFunc(c.mapped(), func(v value) bool { return !truthy(v) }), nil)
	})
	provide("filter filter-not", 2, 2, func(c call) value { return c.listOf(c.passing(c.name == "filter"), nil) })
	provide("count", 2, 2, func(c call) value { return number(len(c.passing(true))) })
	provide("findf", 2, 2, func(c call) value {
		for _, item := range c.items(1) {
			if truthy(c.apply(c.args[0], item)) {
				return item
			}
		}
		return boolean(false)
	})
	provide("foldl foldr", 3, many, func(c call) value {
		result, rows := c.args[1], c.rows(2)
		if c.name == "foldr" {
			slices.Reverse(rows)
		}
		for _, row := range rows {
			result = c.apply(c.args[0], append(row, result)...)
		}
		return result
	})
	provide("andmap ormap", 2, many, func(c call) value {
		all := c.name == "andmap"
		var result value = boolean(all)
		for _, row := range c.rows(1) {
			result = c.apply(c.args[0], row...)
			if truthy(result) != all {
				break
			}
		}
		return result
	})
	provide("build-list", 2, 2, func(c call) value { return c.listOf(c.built(), nil) })
	reshape("sort", 2, 0, func(c call, items []value) []value {
		// A stable sort asks only whether the result is negative.
		slices.SortStableFunc(items, func(a, b value) int {
			if truthy(c.apply(c.args[1], a, b)) {
				return -1
			}
			return 0
		})
		return items
	})
}
