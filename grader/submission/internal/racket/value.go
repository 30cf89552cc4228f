package racket

import (
	"strconv"
	"strings"
)

// A value is a Racket value. Its String is for messages.
type value interface{ String() string }

type (
	boolean bool
	number  int
	str     string
	symbol  string
	keyword string
	char    rune
	// opaque is a datum that is read but cannot be computed with, such as a vector or a fraction.
	opaque string
	// A list is a proper list. The nil list is the empty one.
	list struct {
		first value
		rest  *list
	}
	// A pair is a cons whose rest is not a list.
	pair struct{ car, cdr value }
)

const void = opaque("#<void>")

func (b boolean) String() string { return map[boolean]string{true: "#t", false: "#f"}[b] }
func (n number) String() string  { return strconv.Itoa(int(n)) }
func (s str) String() string     { return strconv.Quote(clip(string(s))) }
func (s symbol) String() string  { return "'" + clip(string(s)) }
func (k keyword) String() string { return "#:" + clip(string(k)) }
func (c char) String() string    { return `#\` + string(rune(c)) }
func (o opaque) String() string  { return clip(string(o)) }
func (*pair) String() string     { return "a pair" }

func (l *list) String() string {
	if l == nil {
		return "the empty list"
	}
	return "a list"
}

func clip(text string) string {
	const most = 60
	if len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "…"
	}
	return text
}

func truthy(v value) bool { return v != boolean(false) }

// A closure is a function of the student's.
type closure struct {
	name       string
	parameters *datum
	body       []*datum
	form       *datum
	env        *env
}

func (c *closure) String() string { return "the function " + clip(c.name) }

// A builtin is a function of Racket or FSM.
type builtin struct {
	name        string
	least, most int // arguments; most is negative if there is no bound
	run         func(c call) value
}

func (b *builtin) String() string { return "the function " + b.name }

func (p *Program) equal(a, b value) bool {
	p.spend(1)
	defer p.descend()()
	switch x := a.(type) {
	case *list:
		y, ok := b.(*list)
		for ; ok && x != nil && y != nil; x, y = x.rest, y.rest {
			ok = p.equal(x.first, y.first)
		}
		return ok && x == y
	case *pair:
		y, ok := b.(*pair)
		return ok && p.equal(x.car, y.car) && p.equal(x.cdr, y.cdr)
	case *regexp:
		y, ok := b.(*regexp)
		return ok && (x == y || x != nil && y != nil && x.op == y.op && x.symbol == y.symbol && p.equal(x.r1, y.r1) && p.equal(x.r2, y.r2))
	case str:
		p.spend(len(x) / 64)
	case symbol:
		p.spend(len(x) / 64)
	}
	return a == b
}

// listOf returns the items followed by a list.
func (p *Program) listOf(items []value, rest *list) *list {
	p.spend(len(items))
	for i := len(items) - 1; i >= 0; i-- {
		rest = &list{items[i], rest}
	}
	return rest
}

func (p *Program) itemsOf(l *list) []value {
	var items []value
	for ; l != nil; l = l.rest {
		items = append(items, l.first)
	}
	p.spend(len(items))
	return items
}

func (p *Program) cons(car, cdr value) value {
	if rest, ok := cdr.(*list); ok {
		return &list{car, rest}
	}
	return &pair{car, cdr}
}
