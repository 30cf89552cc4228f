package racket

import (
	"slices"
	"strings"
)

// globals holds the names that a program does not define itself.
var globals = map[string]value{
	"empty": (*list)(nil), "null": (*list)(nil), "true": boolean(true), "false": boolean(false), "EMP": emp,
}

// many is the most arguments of a function that takes any number.
const many = -1

// provide defines a builtin under each of the names, which are separated by spaces.
func provide(names string, least, most int, run func(call) value) {
	for name := range strings.FieldsSeq(names) {
		globals[name] = &builtin{name, least, most, run}
	}
}

// A call is a builtin's arguments.
type call struct {
	*Program
	name string
	args []value
}

// argument returns an argument that must be of a type.
func argument[T value](c call, i int, kind string) T {
	v, ok := c.args[i].(T)
	if !ok {
		c.fail("argument %d of %s is %v, which is not %s", i+1, c.name, c.args[i], kind)
	}
	return v
}

func (c call) int(i int) int       { return int(argument[number](c, i, "a whole number")) }
func (c call) list(i int) *list    { return argument[*list](c, i, "a list") }
func (c call) items(i int) []value { return c.itemsOf(c.list(i)) }
func (c call) char(i int) rune     { return rune(argument[char](c, i, "a character")) }

func (c call) string(i int) string {
	s := argument[str](c, i, "a string")
	c.spend(len(s) / 8)
	return string(s)
}

// index returns an argument that must be from 0 to most.
func (c call) index(i, most int) int {
	n := c.int(i)
	if n < 0 || n > most {
		c.fail("argument %d of %s is %d, which is out of range", i+1, c.name, n)
	}
	return n
}

// size returns an argument that says how much to allocate, and pays for that.
func (c call) size(i int) int {
	c.spend(max(c.int(i), 0))
	return c.index(i, maxSteps)
}

// sequence returns what a for form goes through: a list, a string or a range.
func (c call) sequence(i int) []value {
	switch c.args[i].(type) {
	case number:
		return c.steppedRange(0, c.int(i), 1)
	case str:
		return chars(c.string(i))
	}
	return c.items(i)
}

func is[T value](c call) value {
	_, ok := c.args[0].(T)
	return boolean(ok)
}

func init() {
	provide("number? integer?", 1, 1, is[number])
	provide("string?", 1, 1, is[str])
	provide("symbol?", 1, 1, is[symbol])
	provide("char?", 1, 1, is[char])
	provide("boolean?", 1, 1, is[boolean])
	provide("list?", 1, 1, is[*list])
	provide("procedure?", 1, 1, func(c call) value { return boolean(truthy(is[*closure](c)) || truthy(is[*builtin](c))) })
	provide("not false?", 1, 1, func(c call) value { return boolean(!truthy(c.args[0])) })
	provide("equal? symbol=? boolean=?", 2, 2, func(c call) value { return boolean(c.equal(c.args[0], c.args[1])) })
	provide("eq? eqv?", 2, 2, func(c call) value { return boolean(c.args[0] == c.args[1]) })
	provide("identity values", 1, 1, func(c call) value { return c.args[0] })
	provide("void", 0, many, func(call) value { return void })
	provide("error raise", 1, many, func(c call) value {
		c.fail("the program raises an error: %v", c.args[0])
		return void
	})
	provide("apply", 2, many, func(c call) value {
		last := len(c.args) - 1
		return c.apply(c.args[0], slices.Concat(c.args[1:last], c.items(last))...)
	})
	provide("const", 1, 1, func(c call) value { return &builtin{"const", 0, many, func(call) value { return c.args[0] }} })
	provide("compose compose1", 1, many, func(c call) value {
		return &builtin{"compose", 0, many, func(inner call) value {
			args := inner.args
			for _, f := range slices.Backward(c.args) {
				args = []value{c.apply(f, args...)}
			}
			return args[0]
		}}
	})
	provide("curry curryr", 2, many, func(c call) value {
		return &builtin{c.name, 0, many, func(inner call) value {
			c.spend(len(c.args))
			if c.name == "curryr" {
				return c.apply(c.args[0], slices.Concat(inner.args, c.args[1:])...)
			}
			return c.apply(c.args[0], slices.Concat(c.args[1:], inner.args)...)
		}}
	})
}
