package compile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/spec/internal/predicate"
)

// matches returns the formula "a pattern of Go's regexp is found in the view".
// Every test of a view against a constant is written as such a pattern.
func (c *compiler) matches(v view, pattern string) *node {
	key := v.key() + pattern
	formula, ok := c.patterns[key]
	if !ok {
		_, texts := c.spelling(nil)
		if len(v) > 0 && v[len(v)-1].kind == editSpell {
			v, texts = c.spelling(v)
		}
		if d := c.matching(pattern, texts); d != nil {
			formula = c.within(v, d)
		} else {
			formula = c.unknown()
		}
		c.patterns[key] = formula
	}
	return formula
}

func (c *compiler) is(v view, s string) *node { return c.matches(v, "^"+regexp.QuoteMeta(s)+"$") }

// quoted returns the patterns of a string's symbols.
func quoted(s string) []string {
	var symbols []string
	for _, symbol := range s {
		symbols = append(symbols, regexp.QuoteMeta(string(symbol)))
	}
	return symbols
}

// oneOf returns the pattern of any one of the symbols. It matches nothing if there are none.
func oneOf(symbols string) string {
	return "(?:" + strings.Join(append(quoted(symbols), `[^\x00-\x{10FFFF}]`), "|") + ")"
}

// stringTest applies an operator or function to a view and a constant. It returns nil if it cannot.
func (c *compiler) stringTest(name string, v view, s string) *node {
	literal := regexp.QuoteMeta(s)
	switch name {
	case "==":
		return c.is(v, s)
	case "matches":
		return c.matches(v, s)
	case "contains":
		return c.matches(v, literal)
	case "startsWith", "hasPrefix":
		return c.matches(v, "^"+literal)
	case "endsWith", "hasSuffix":
		return c.matches(v, literal+"$")
	case "hasAny":
		return c.matches(v, oneOf(s))
	case "hasOnly":
		return c.matches(v, "^"+oneOf(s)+"*$")
	case "hasSubsequence":
		return c.matches(v, "(?s)"+strings.Join(quoted(s), ".*"))
	case "occurrences":
		return c.occurrences(v, s)
	case "trimPrefix":
		return c.ifElse(c.stringTest("startsWith", v, s), c.view(v.drop(utf8.RuneCountInString(s))), c.view(v))
	case "trimSuffix":
		return c.ifElse(c.stringTest("endsWith", v, s), c.view(v.dropLast(utf8.RuneCountInString(s))), c.view(v))
	case "indexOf":
		if len(v) == 0 && c.bytesAreSymbols() {
			found := c.matches(v, literal)
			return c.ifElse(found, c.binary("-", c.countPrefixes(c.not(found)), c.constant(len(s))), c.constant(-1))
		}
	case "runs":
		return c.runs(v, s)
	case "split":
		if s == "" {
			return c.symbols(v)
		}
	case "+":
		if word, ok := c.alphabet.Encode(s); ok {
			return c.view(v.then(edit{kind: editAppend, word: word}))
		}
	}
	return nil
}

// constantFirst applies an operator to a constant and a view. It returns nil if it cannot.
func (c *compiler) constantFirst(name, s string, v view) *node {
	const longest = 64 // its substrings are quadratically many
	symbols := []rune(s)
	if word, ok := c.alphabet.Encode(s); ok && name == "+" {
		slices.Reverse(word)
		return c.view(v.reversed().then(edit{kind: editAppend, word: word}).reversed())
	}
	fromStart := name == "startsWith" || name == "hasPrefix"
	toEnd := name == "endsWith" || name == "hasSuffix"
	if len(symbols) > longest || !fromStart && !toEnd && name != "contains" {
		return nil
	}
	var pieces []string
	for i := range len(symbols) + 1 {
		for j := i; j <= len(symbols); j++ {
			if (i == 0 || !fromStart) && (j == len(symbols) || !toEnd) {
				pieces = append(pieces, regexp.QuoteMeta(string(symbols[i:j])))
			}
		}
	}
	return c.matches(v, "^(?:"+strings.Join(pieces, "|")+")$")
}

// bytesAreSymbols reports whether expr's slices and indexes, which count bytes, also count symbols.
func (c *compiler) bytesAreSymbols() bool { return slices.Max(c.alphabet.Symbols()) < utf8.RuneSelf }

func (c *compiler) occurrences(v view, s string) *node {
	switch {
	case s == "":
		return c.binary("+", c.length(v), c.constant(1))
	case len(v) > 0 && v[len(v)-1].kind == editReverse:
		symbols := []rune(s)
		slices.Reverse(symbols)
		return c.occurrences(v.reversed(), string(symbols))
	case len(v) > 0 && v[len(v)-1].kind >= editReplace && v[len(v)-1].kind != editWindow && utf8.RuneCountInString(s) == 1 && c.mayGeneralise():
		return c.occurrencesInImages(v, s)
	case slices.ContainsFunc(v, func(e edit) bool { return e.kind != editDrop }):
		return nil
	}
	return c.countPrefixes(c.stringTest("endsWith", v, s))
}

// occurrencesInImages counts one symbol in a view that replaces symbols. It returns nil for any other.
func (c *compiler) occurrencesInImages(v view, symbol string) *node {
	of, texts := c.spelling(v)
	if len(of) == len(v) {
		return nil
	}
	weights := make([]int, len(texts))
	for i, text := range texts {
		weights[i] = strings.Count(text, symbol)
	}
	return c.weigh(of, 0, weights)
}

func (c *compiler) length(v view) *node {
	length := c.countPrefixes(c.matches(nil, "(?s)."))
	for i, e := range v {
		switch e.kind {
		case editDrop:
			length = c.call("max", c.binary("-", length, c.constant(e.n)), c.constant(0))
		case editTake:
			length = c.call("min", length, c.constant(e.n))
		case editWindow:
			length = c.number(e.window.length())
		case editSubstitute:
			fields := c.call("split", c.view(v[:i]), c.constant(c.alphabet.Decode(e.images[0])))
			count := c.binary("-", c.call("len", fields), c.constant(1))
			length = c.binary("+", length, c.binary("*", count, c.constant(len(e.images[1])-len(e.images[0]))))
		case editSpell:
			weights := make([]int, len(e.texts))
			for symbol, text := range e.texts {
				weights[symbol] = utf8.RuneCountInString(text) - 1
			}
			length = c.binary("+", length, c.weigh(v[:i], 0, weights))
		case editAppend:
			length = c.binary("+", length, c.constant(len(e.word)))
		case editReplace:
			for symbol, image := range e.images {
				if len(image) == 1 {
					continue
				}
				count := c.call("occurrences", c.view(v[:i]), c.constant(string(c.alphabet.Symbols()[symbol])))
				length = c.binary("+", length, c.binary("*", count, c.constant(len(image)-1)))
			}
		}
	}
	return length
}

// replacing returns a view with each symbol replaced, or nil if an image is not over the alphabet.
func (c *compiler) replacing(v view, replace func(symbol string) string) *node {
	images := make([]regex.Word, c.alphabet.Len())
	for i, symbol := range c.alphabet.Symbols() {
		var ok bool
		images[i], ok = c.alphabet.Encode(replace(string(symbol)))
		if !ok {
			return nil
		}
	}
	return c.view(v.then(edit{kind: editReplace, images: images}))
}

// atIndex calls f with an index into a view, which is a constant or counts
// back from the view's length. The latter reaches f as a negative index, or as beyond. It returns nil for any other index.
func (c *compiler) atIndex(v view, index *node, f func(i int) *node) *node {
	s, ok := index.asSum()
	if i, isConstant := index.value.(int); isConstant && (ok || i == beyond) {
		return f(i)
	}
	length := c.length(v)
	if !ok || length.kind != kindSum {
		return nil
	}
	back := length.sum.plus(s, -1)
	if len(back.terms) > 0 || back.constant > maxCases {
		return nil
	}
	if back.constant <= 0 {
		return f(beyond)
	}
	// In a word that is too short the index is negative, and wraps around.
	result := f(-back.constant)
	for n := back.constant - 1; n >= 0; n-- {
		result = c.ifElse(c.compare("<=", length, c.constant(n)), f(n-back.constant), result)
	}
	return result
}

func (c *compiler) slice(v view, from, to *node) *node {
	if !c.bytesAreSymbols() || v.isSpelt() {
		return c.unknown()
	}
	isPlain := func(index *node) bool { return c.atIndex(v, index, func(int) *node { return c.yes }) != nil }
	if !isPlain(from) || !isPlain(to) {
		return c.generalSlice(c.view(v), from, to)
	}
	return c.atIndex(v, from, func(i int) *node {
		return c.atIndex(v, to, func(j int) *node {
			if part, ok := v.slice(i, j); ok {
				return c.view(part)
			}
			return c.generalSlice(c.view(v), from, to)
		})
	})
}

func (c *compiler) remainder(v view, base, m int) *node {
	if base < 2 || base > 36 || m < 1 || m > maxModulus || len(v) > 0 && m > maxCases {
		return nil
	}
	n := &numeral{base: base, m: m}
	for _, symbol := range c.alphabet.Symbols() {
		n.digits = append(n.digits, min(predicate.Digit(symbol), base))
	}
	classes := automaton.Group(c.alphabet, func(symbol byte) int { return n.digits[symbol] })
	values := make([]*node, m+1)
	for rest := range values {
		values[rest] = c.constant(rest % m)
	}
	if slices.Contains(n.digits, base) {
		values[m] = c.unknown()
	}
	if len(v) == 0 {
		c.distinguish(classes)
		return c.choose(c.atom(fmt.Sprintf("n%d %d", base, m), m+1, func() machine { return n }), values...)
	}
	result := values[m]
	for rest := range int32(m) {
		d := explore(c, automaton.Machine[int32]{
			Alphabet: c.alphabet, Classes: classes, Step: n.step, Final: func(state int32) bool { return state == rest },
		})
		result = c.ifElse(c.within(v, d), values[rest], result)
	}
	return result
}

// spellable has the operators and functions that apply to a view with symbols outside the alphabet.
var spellable = []string{"==", "matches", "contains", "startsWith", "hasPrefix", "endsWith", "hasSuffix", "hasAny", "hasOnly", "hasSubsequence", "occurrences", "len"}

// viewCall applies an operator or function to leaves, the first of them a view. It returns nil if it cannot.
func (c *compiler) viewCall(name string, args []*node) *node {
	v := args[0].view
	if v.isSpelt() && !slices.Contains(spellable, name) {
		return nil
	}
	if len(args) == 2 {
		if s, ok := args[1].text(); ok {
			return c.stringTest(name, v, s)
		}
	}
	switch name {
	case "len":
		return c.length(v)
	case "string":
		return args[0]
	case "reversed":
		return c.view(v.reversed())
	case "upper":
		return c.replacing(v, strings.ToUpper)
	case "lower":
		return c.replacing(v, strings.ToLower)
	case "at":
		return c.atIndex(v, args[1], func(i int) *node { return c.view(v.symbolAt(i)) })
	case "prefixes":
		return c.prefixes(v)
	case "remainder":
		base, _ := args[1].value.(int)
		m, _ := args[2].value.(int)
		return c.remainder(v, base, m)
	case "replace":
		old, _ := args[1].value.(string)
		if by, ok := args[2].value.(string); ok && len(args) == 3 && utf8.RuneCountInString(old) == 1 && utf8.ValidString(old) {
			return c.replacing(v, strings.NewReplacer(old, by).Replace)
		}
	}
	return nil
}
