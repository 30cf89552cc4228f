package racket

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func chars(s string) []value {
	var items []value
	for _, r := range s {
		items = append(items, char(r))
	}
	return items
}

// joined concatenates what get makes of each item, with a separator between.
func (c call) joined(items []value, separator string, get func(call, int) string) value {
	var out strings.Builder
	each := call{c.Program, c.name, items}
	for i := range items {
		if i > 0 {
			out.WriteString(separator)
		}
		piece := get(each, i)
		c.spend((len(piece) + len(separator)) / 8)
		out.WriteString(piece)
	}
	return str(out.String())
}

func (c call) charText(i int) string { return string(c.char(i)) }

// displayed returns an argument as display shows it.
func (c call) displayed(i int) string {
	switch v := c.args[i].(type) {
	case str:
		return string(v)
	case symbol:
		return string(v)
	case char:
		return string(rune(v))
	}
	return argument[number](c, i, "a string, a symbol, a character or a number").String()
}

func format(c call) value {
	var pieces []value
	template, args := c.string(0), c.args[1:]
	for {
		before, after, found := strings.Cut(template, "~")
		pieces = append(pieces, str(before))
		if !found {
			return c.joined(pieces, "", call.displayed)
		}
		if after == "" || len(args) == 0 || !strings.ContainsRune("aAsS", rune(after[0])) ||
			unicode.ToLower(rune(after[0])) == 's' && (truthy(is[str](call{args: args})) || truthy(is[char](call{args: args}))) {
			c.fail("format is supported only with a ~a for each argument")
		}
		pieces, args, template = append(pieces, args[0]), args[1:], after[1:]
	}
}

func (c call) strings(pieces []string) value {
	items := make([]value, len(pieces))
	for i, piece := range pieces {
		items[i] = str(piece)
	}
	return c.listOf(items, nil)
}

func init() {
	provide("string", 0, many, func(c call) value { return c.joined(c.args, "", call.charText) })
	provide("list->string", 1, 1, func(c call) value { return c.joined(c.items(0), "", call.charText) })
	provide("string-append", 0, many, func(c call) value { return c.joined(c.args, "", call.string) })
	provide("implode", 1, 1, func(c call) value { return c.joined(c.items(0), "", call.string) })
	provide("~a", 0, many, func(c call) value { return c.joined(c.args, "", call.displayed) })
	provide("format", 1, many, format)
	provide("string-join", 1, 2, func(c call) value {
		if len(c.args) == 1 {
			return c.joined(c.items(0), " ", call.string)
		}
		return c.joined(c.items(0), c.string(1), call.string)
	})
	provide("string-split", 1, 2, func(c call) value {
		if len(c.args) == 1 {
			return c.strings(strings.Fields(c.string(0)))
		}
		separator := c.string(1)
		trimmed := strings.TrimSuffix(strings.TrimPrefix(c.string(0), separator), separator)
		switch {
		case trimmed == "":
			return (*list)(nil)
		case separator == "":
			return c.strings(slices.Concat([]string{""}, strings.Split(trimmed, ""), []string{""}))
		}
		return c.strings(strings.Split(trimmed, separator))
	})
	provide("explode", 1, 1, func(c call) value { return c.strings(strings.Split(c.string(0), "")) })
	provide("string->list in-string", 1, 1, func(c call) value { return c.listOf(chars(c.string(0)), nil) })
	provide("string-length", 1, 1, func(c call) value { return number(utf8.RuneCountInString(c.string(0))) })
	provide("string-ref", 2, 2, func(c call) value {
		runes := []rune(c.string(0))
		return char(runes[c.index(1, len(runes)-1)])
	})
	provide("substring", 2, 3, func(c call) value {
		runes := []rune(c.string(0))
		if len(c.args) == 3 {
			runes = runes[:c.index(2, len(runes))]
		}
		return str(runes[c.index(1, len(runes)):])
	})
	provide("build-string", 2, 2, func(c call) value { return c.joined(c.built(), "", call.charText) })
	provide("make-string", 2, 2, func(c call) value { return str(strings.Repeat(c.charText(1), c.size(0))) })
	provide("string-upcase", 1, 1, func(c call) value { return str(strings.ToUpper(c.string(0))) })
	provide("string-downcase", 1, 1, func(c call) value { return str(strings.ToLower(c.string(0))) })
	provide("string-trim", 1, 1, func(c call) value { return str(strings.TrimSpace(c.string(0))) })
	provide("string-contains?", 2, 2, func(c call) value { return boolean(strings.Contains(c.string(0), c.string(1))) })
	provide("string-prefix?", 2, 2, func(c call) value { return boolean(strings.HasPrefix(c.string(0), c.string(1))) })
	provide("string-suffix?", 2, 2, func(c call) value { return boolean(strings.HasSuffix(c.string(0), c.string(1))) })
	provide("string->symbol", 1, 1, func(c call) value { return symbol(c.string(0)) })
	provide("symbol->string", 1, 1, func(c call) value { return str(argument[symbol](c, 0, "a symbol")) })
	provide("number->string", 1, 2, func(c call) value {
		base := 10
		if len(c.args) == 2 {
			base = max(c.index(1, 16), 2)
		}
		return str(strconv.FormatInt(int64(c.int(0)), base))
	})
	provide("string->number", 1, 1, func(c call) value {
		if n, err := strconv.Atoi(c.string(0)); err == nil {
			return number(n)
		}
		return boolean(false)
	})
	provide("char->integer", 1, 1, func(c call) value { return number(c.char(0)) })
	provide("integer->char", 1, 1, func(c call) value { return char(c.index(0, unicode.MaxRune)) })
	provide("char-upcase", 1, 1, func(c call) value { return char(unicode.ToUpper(c.char(0))) })
	provide("char-downcase", 1, 1, func(c call) value { return char(unicode.ToLower(c.char(0))) })
	for name, test := range map[string]func(rune) bool{
		"char-alphabetic?": unicode.IsLetter, "char-numeric?": unicode.IsNumber,
		"char-upper-case?": unicode.IsUpper, "char-lower-case?": unicode.IsLower, "char-whitespace?": unicode.IsSpace,
	} {
		provide(name, 1, 1, func(c call) value { return boolean(test(c.char(0))) })
	}
}
