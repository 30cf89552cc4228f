package document

import (
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// A latexList is an open list.
type latexList struct {
	kind    string
	counter string // empty if its items are not numbered
	label   []texToken
	outer   *latexList
	item    string // the command that starts an item, beside \item
}

// latexLists are the environments that are lists, each with its kind.
var latexLists = latexShapes(map[string]string{
	"enumerate":   "enumerate compactenum inparaenum asparaenum tasks",
	"itemize":     "itemize compactitem inparaitem",
	"description": "description compactdesc trivlist",
	"list":        "list",
	"questions":   "questions", "parts": "parts", "subparts": "subparts", "subsubparts": "subsubparts",
	"choices": "choices oneparchoices checkboxes",
})

// latexExamLists are the lists of the exam class: the command of an item, the counter, and the label.
var latexExamLists = map[string][3]string{
	"questions":   {`\question`, "question", `\questionlabel`},
	"parts":       {`\part`, "partno", `\partlabel`},
	"subparts":    {`\subpart`, "subpart", `\subpartlabel`},
	"subsubparts": {`\subsubpart`, "subsubpart", `\subsubpartlabel`},
	"choices":     {`\choice`, "choice", `\choicelabel`},
}

// latexEnumerateDepths is how many enumerate lists LaTeX nests.
const latexEnumerateDepths = 4

// openList makes the open group a list of this kind.
func (r *latexReader) openList(name, kind string) {
	g := r.group()
	list := &latexList{kind: kind, outer: g.list, item: `\task`}
	depth := 0
	for l := list; l != nil; l = l.outer {
		if l.kind == kind {
			depth++
		}
	}
	g.list, g.level = list, g.level+1
	g.finish = func(int) { r.startBlock(Block{}) }
	switch exam, isExam := latexExamLists[kind]; {
	case isExam:
		list.item, list.counter, list.label = exam[0], exam[1], latexTokens(exam[2])
	case name == "tasks":
		list.counter, list.label = "task", latexTokens(`\alph*)`)
	case kind == "enumerate":
		list.counter = "enum" + numeral(min(depth, latexEnumerateDepths), 'i')
		list.label = latexTokens(`\label` + list.counter)
	case kind == "itemize":
		list.label = latexTokens("-")
	case kind == "list":
		list.label = r.argument()
		r.apart(r.argument())
		return
	}
	last := r.counters[list.counter]
	r.counters[list.counter] = 0
	given, _ := r.option()
	for _, options := range [...][]texToken{r.listOptions[name], r.listOptions[name+","+strconv.Itoa(depth)], given} {
		r.countExpansion(options)
		r.applyListOptions(list, options, last)
	}
	if name == "tasks" && r.at(0).is("(") {
		r.drop(r.find(")", texMaxNumberTokens) + 1)
	}
}

// latexOptions cuts "key=value, key" into its parts. A value loses its braces.
func latexOptions(tokens []texToken) (keys, values [][]texToken) {
	var in texInput
	in.push(tokens...)
	for len(in.stack) > 0 {
		size := in.find(",", len(in.stack))
		if size < 0 {
			size = len(in.stack)
		}
		var part texInput
		part.push(in.take(size)...)
		in.drop(1)
		size = part.find("=", size)
		if size < 0 {
			size = len(part.stack)
		}
		keys = append(keys, part.take(size))
		part.drop(1)
		var value []texToken
		if part.peek().is("{") {
			value = part.argument()
		}
		values = append(values, append(value, part.take(len(part.stack))...))
	}
	return keys, values
}

var latexListFlags = texSet("nosep noitemsep nolistsep wide")

// applyListOptions obeys the options of the enumitem and enumerate packages. The list before ended at last.
func (r *latexReader) applyListOptions(list *latexList, options []texToken, last int) {
	keys, values := latexOptions(options)
	for i, value := range values {
		switch key := texSource(keys[i]); {
		case key == "label":
			list.label = value
		case key == "label*" && list.outer != nil:
			outer := r.group().list
			r.group().list = list.outer
			prefix := r.show(list.outer.label...)
			r.group().list = outer
			list.label = append(latexTokens(prefix), value...)
		case key == "start":
			start := r.number(value)
			r.counters[list.counter] = start - 1
		case key == "resume" || key == "resume*":
			r.counters[list.counter] = last
			if before := r.listOptions["last "+list.counter]; key == "resume*" && before != nil {
				list.label = before
			}
		case i == 0 && len(value) == 0 && !latexListFlags[key] && list.counter != "":
			list.label = latexShortLabel(keys[i])
		}
	}
	if len(keys) > 0 {
		r.listOptions["last "+list.counter] = list.label
	}
}

var latexShortNumerals = map[string]string{"1": `\arabic*`, "a": `\alph*`, "A": `\Alph*`, "i": `\roman*`, "I": `\Roman*`}

// latexShortLabel turns a sample of a label, such as (a), into a label that counts.
func latexShortLabel(sample []texToken) []texToken {
	isLetter := func(i int) bool {
		return i >= 0 && i < len(sample) && sample[i].kind == texCharacter && texIsLetter(rune(sample[i].text[0]))
	}
	depth, found, foundDepth := 0, -1, 0
	for i, t := range sample {
		switch {
		case t.is("{"):
			depth++
		case t.is("}"):
			depth--
		case latexShortNumerals[t.text] == "" || t.text != "1" && (isLetter(i-1) || isLetter(i+1)):
		case found < 0 || depth <= foundDepth:
			found, foundDepth = i, depth
		}
	}
	if found < 0 {
		return sample
	}
	return slices.Concat(sample[:found], latexTokens(latexShortNumerals[sample[found].text]), sample[found+1:])
}

// setList keeps the options that all lists of some names, or depths, are to have.
func (r *latexReader) setList() {
	r.skip("*")
	which, _ := r.option()
	options := r.argument()
	name, depth, hasDepth := strings.Cut(strings.ReplaceAll(texSource(which), " ", ""), ",")
	if _, err := strconv.Atoi(name); err == nil {
		name, depth, hasDepth = "enumerate", name, true
	}
	if hasDepth {
		name += "," + depth
	}
	r.listOptions[name] = options
}

func (r *latexReader) useCounter(name string) {
	r.counters[name] = 0
	if list := r.group().list; list != nil {
		list.counter = name
	}
}

// item starts an item of the open list, and reports whether t is a command that does.
func (r *latexReader) item(t texToken) bool {
	list, name := r.group().list, strings.ToLower(t.text)
	for _, variant := range [...]string{"bonus", "titled", "correct"} {
		name = strings.Replace(name, variant, "", 1)
	}
	if !t.is(`\item`) && (list == nil || list.item != name) {
		return false
	}
	var title []texToken
	if strings.Contains(t.text, "titled") {
		title = append(r.argument(), texToken{kind: texBlankLine})
	}
	label, isGiven := r.option()
	var set []texToken
	if isGiven && latexIsSet(texSource(label), r.at(0)) {
		set, label, isGiven = label, nil, false
	}
	if isPoints := !t.is(`\item`) && !t.is(`\task`); list != nil && (!isGiven || isPoints) {
		r.step(list.counter)
		label = list.label
		r.countExpansion(label)
	}
	text := r.show(label...)
	if text == "·" || text == "•" {
		text = "-"
	}
	r.startBlock(Block{Kind: Item, Level: r.group().level, Label: text, Place: t.place()})
	r.push(title...)
	if set != nil {
		r.write("["+texSource(set)+"]", t)
		r.atoms.doubt(latexSetDoubt)
	}
	return true
}

const latexSetDoubt = "LaTeX takes [ ] after \\item for the item's label, but it is read as a part of the regexp"

var (
	latexRanges  = lazy.Regexp(`^\^?(\w*(0-9|1-9|a-z|A-Z|a-f|A-F))+\w*$`)
	latexSymbols = lazy.Regexp(`^\^?[\w-]+$`)
)

// latexIsSet reports whether the [label] of an item, before the token next, is rather a regexp's set of symbols.
func latexIsSet(label string, next texToken) bool {
	goesOn := next.kind == texCharacter && strings.Contains("*+?^|[", next.text)
	isWord := next.kind == texCharacter && (next.is("(") || typstIsAlphanumeric(rune(next.text[0])))
	return latexRanges().MatchString(label) || latexSymbols().MatchString(label) && (goesOn || isWord && len(label) > 1)
}
