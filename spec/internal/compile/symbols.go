package compile

import (
	"cmp"
	"slices"
)

// fewItems is how many different items uniq can have for all its values to be listed.
const fewItems = 4

// bySymbol applies map or filter to a list's items by symbol. It returns nil if they then depend on more than the symbol.
func (c *compiler) bySymbol(name string, items []*node, b body) []*node {
	if items == nil || b.usesIndex {
		return nil
	}
	results := make([]*node, len(items))
	for symbol, item := range items {
		if item == nil {
			continue
		}
		value := b.eval(item, nil)
		switch {
		case value.kind != kindConstant && value.kind != kindUnknown:
			return nil
		case name == "map":
			results[symbol] = value
		case value == c.yes:
			results[symbol] = item
		case value != c.no:
			return nil
		}
	}
	return results
}

// texts returns a list's items by symbol as strings, with "" for none, or nil.
func (l *list) texts() (texts []string) {
	for _, item := range l.bySymbol {
		text, ok := "", true
		if item != nil {
			text, ok = item.text()
		}
		if !ok {
			return nil
		}
		texts = append(texts, text)
	}
	return texts
}

// joined is join. It returns nil if it cannot.
func (c *compiler) joined(l *list, separator string) *node {
	switch texts := l.texts(); {
	case l.separator != "":
		return c.call("replace", c.view(l.of), c.constant(l.separator), c.constant(separator))
	case separator != "":
	case l.sorted != nil:
		return l.sorted
	case texts != nil:
		return c.spelt(l.of, texts)
	}
	return nil
}

// sorted is sort, of single symbols. It returns nil for other items.
func (c *compiler) sorted(l *list, order string) *node {
	if !c.isOfSymbols(l) || l.sorted != nil || order != "asc" && order != "desc" {
		return nil
	}
	texts := l.texts()
	inOrder := slices.Compact(slices.Sorted(slices.Values(texts)))
	if order == "desc" {
		slices.Reverse(inOrder)
	}
	joined := c.built(nil)
	for _, text := range inOrder {
		weights := make([]int, len(texts))
		for symbol := range texts {
			weights[symbol] = bit(text != "" && texts[symbol] == text)
		}
		joined = c.binary("+", joined, c.call("repeat", c.constant(text), c.weigh(l.of, 0, weights)))
	}
	return c.list(&list{sorted: joined})
}

// isOfSymbols reports whether a list is known by what it joins to, as each item is one symbol.
func (c *compiler) isOfSymbols(l *list) bool {
	return l.sorted != nil || l.bySymbol != nil && !slices.ContainsFunc(l.bySymbol, func(item *node) bool {
		if item == nil {
			return false
		}
		text, ok := item.text()
		return !ok || len([]rune(text)) != 1
	})
}

// distinct is uniq, of items by symbol. It returns nil if they are not all known strings.
func (c *compiler) distinct(l *list) *node {
	if l.texts() == nil {
		return nil
	}
	var items []*node
	symbols := map[*node]string{}
	for symbol, item := range l.bySymbol {
		if item != nil && symbols[item] == "" {
			items = append(items, item)
		}
		symbols[item] += string(c.alphabet.Symbols()[symbol])
	}
	if len(items) <= fewItems {
		return c.reduceSymbols(l.of, l.bySymbol, c.literal(nil), reducer{eval: func(running, item, _ *node) *node {
			return c.call("uniq", c.call("concat", running, c.literal([]*node{item})))
		}})
	}
	return c.list(&list{count: func(test func(*node) *node) *node {
		total := c.constant(0)
		for _, item := range items {
			total = c.binary("+", total, c.indicator(c.and(c.stringTest("hasAny", l.of, symbols[item]), test(item))))
		}
		return total
	}})
}

// generalListCall applies a function to a list that depends on the word, and to further arguments. It returns nil if it cannot.
func (c *compiler) generalListCall(name string, over *node, args []*node) *node {
	l, option, hasOption := over.list, "", false
	if len(args) == 1 {
		option, hasOption = args[0].text()
	}
	switch {
	case len(args) > 0 && !hasOption:
	case name == "join":
		return c.joined(l, option)
	case name == "sort" && (option != "" || !hasOption):
		return c.sorted(l, cmp.Or(option, "asc"))
	case hasOption:
	case name == "uniq":
		return c.distinct(l)
	case name == "reverse" && l.bySymbol != nil:
		return c.list(&list{of: l.of.reversed(), bySymbol: l.bySymbol})
	case name == "sum" && l.bySymbol != nil:
		return c.reduceSymbols(l.of, l.bySymbol, c.constant(0), reducer{eval: func(total, item, _ *node) *node { return c.binary("+", total, item) }})
	case l.sequence == nil:
	case name == "sum":
		return c.sumOf(l.sequence)
	case name == "max" || name == "min":
		return c.extremeOf(name, over)
	case name == "first":
		return c.itemOf(l.sequence, sum{}, c.nothing())
	case name == "last":
		return c.itemOf(l.sequence, sum{constant: -1}, c.nothing())
	}
	return nil
}
