package document

import (
	"slices"
	"strconv"
	"strings"
)

// typstCountingSymbols are the characters of a pattern that stand for a number.
const typstCountingSymbols = "1aAiI"

// typstNumbering spells numbers by a pattern such as "1.a)". If lastOnly is true,
// only the last number shows, between the pattern's first prefix and its suffix.
func typstNumbering(pattern string, numbers []int, lastOnly bool) string {
	var pieces []string // each is a prefix and a counting symbol
	suffix := pattern
	for i := strings.IndexAny(suffix, typstCountingSymbols); i >= 0; i = strings.IndexAny(suffix, typstCountingSymbols) {
		pieces, suffix = append(pieces, suffix[:i+1]), suffix[i+1:]
	}
	if len(pieces) == 0 {
		return pattern
	}
	var out strings.Builder
	for i, n := range numbers {
		piece := pieces[min(i, len(pieces)-1)]
		prefix, symbol := piece[:len(piece)-1], piece[len(piece)-1]
		switch {
		case lastOnly:
			out.Reset()
			prefix = pieces[0][:len(pieces[0])-1]
		case i >= len(pieces) && prefix == "":
			prefix = suffix
		}
		out.WriteString(prefix + numeral(n, symbol))
	}
	return out.String() + suffix
}

// spell spells numbers by a pattern or a function. A function that is not understood gives them as 1.2.
func (r *typstReader) spell(numbering typstValue, numbers []int, lastOnly bool) string {
	numbering = r.resolve(numbering)
	r.spend(len(numbers) * (1 + len(numbering.node.text)))
	switch {
	case r.err != nil:
		return ""
	case numbering.node.op == typstString:
		return typstNumbering(r.show(numbering), numbers, lastOnly)
	case numbering.node.op == typstClosure:
		call := &typstNode{op: typstCall, parts: []*typstNode{numbering.node}}
		for i, n := range numbers {
			if !lastOnly || i == len(numbers)-1 {
				call.parts = append(call.parts, &typstNode{op: typstNumber, text: strconv.Itoa(n)})
			}
		}
		hasSink := slices.ContainsFunc(numbering.node.parts[0].parts, func(n *typstNode) bool { return n.op == typstUnary })
		if label := r.show(typstValue{call, numbering.scope}); !hasSink && !strings.ContainsAny(label, "#"+Unread) {
			return label
		}
	}
	return typstNumbering("1.1", numbers, lastOnly)
}

// item sets an item of a list, after the one with this number, and returns its own number.
func (r *typstReader) item(n *typstNode, number int, c typstContext) int {
	inner, label := c, "-"
	inner.level++
	typed, err := strconv.Atoi(strings.TrimSuffix(n.text, "."))
	switch start := r.lookUp(c.enum, "start"); {
	case n.text == "-" || n.text == "/":
		number = 0
	case err == nil:
		number = typed
	case number == 0 && start.node != nil:
		number = r.number(start)
	default:
		number++
	}
	if n.text != "-" && n.text != "/" {
		inner.numbers = append(slices.Clone(c.numbers), number)
		label = strconv.Itoa(number) + "."
		if numbering := r.lookUp(c.enum, "numbering"); !r.isNone(numbering) {
			full := r.lookUp(c.enum, "full").node
			label = r.spell(numbering, inner.numbers, full == nil || full.text != "true")
		}
	}
	r.startBlock(Block{Kind: Item, Level: inner.level, Label: label, Place: n.at}, c)
	r.set(&typstNode{op: typstContent, parts: n.parts}, inner)
	r.startBlock(Block{}, inner)
	return number
}

// list sets a call of enum or list.
func (r *typstReader) list(marker string, call typstArguments, c typstContext) {
	for b := call.named; b != nil && marker == "+"; b = b.outer {
		c.enum = &typstBinding{b.name, b.value, c.enum}
	}
	number := 0
	for _, n := range call.positional {
		item := &typstNode{op: typstItem, text: marker, parts: []*typstNode{n}, at: Place{Line: n.at.Line}}
		if n.op == typstCall && n.parts[0].text == "item" && len(n.parts) > 2 {
			item.text, item.parts = n.parts[1].text, n.parts[2:]
		}
		number = r.item(item, number, c)
	}
}

// typstMaxLevel is the deepest level of a counter or a heading that is told apart.
const typstMaxLevel = 9

// step adds one to a counter at a level from 1, and drops its deeper levels.
func (r *typstReader) step(counter string, level int) {
	numbers := make([]int, min(max(level, 1), typstMaxLevel))
	copy(numbers, r.counters[counter])
	numbers[len(numbers)-1]++
	r.counters[counter] = numbers
}

// numberedHeading sets a heading, with its number if a rule gives it one.
func (r *typstReader) numberedHeading(level int, title []*typstNode, at Place, c typstContext) {
	b := Block{Kind: Heading, Level: min(max(level, 1), typstMaxLevel), Place: at}
	if numbering := r.lookUp(c.heading, "numbering"); !r.isNone(numbering) {
		r.step("heading", level)
		b.Label = r.spell(numbering, r.counters["heading"], false)
	}
	r.headingLevel = b.Level
	r.heading(b, title, c)
}

// counterName returns the name of the counter that a value is, and whether it is one.
func (r *typstReader) counterName(v typstValue) (string, bool) {
	n := r.resolve(v).node
	if n.op != typstCall || n.parts[0].text != "counter" || len(n.parts) < 2 {
		return "", false
	}
	return n.parts[1].text, true
}

// counterMethod obeys a method of a counter.
func (r *typstReader) counterMethod(counter, method string, call typstArguments, c typstContext) {
	var first typstValue
	if len(call.positional) > 0 {
		first = typstValue{call.positional[0], c.scope}
	}
	numbers := r.counters[counter]
	if numbers == nil {
		numbers = []int{0}
	}
	switch {
	case method == "step" || method == "update" && first.node != nil && first.node.op == typstClosure:
		r.step(counter, r.number(r.lookUp(call.named, "level")))
	case method == "update":
		r.counters[counter] = []int{r.number(first)}
	case method == "display" && first.node != nil:
		r.write(r.spell(first, numbers, false), call.at, c)
	default:
		r.write(typstNumbering("1.1", numbers, false), call.at, c)
	}
}
