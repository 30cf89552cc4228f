package locate

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"rexgrade/grader/submission/internal/document"
)

// mendNumbers gives other numbers to the nodes whose labels alone would mislead.
func (f *file) mendNumbers() {
	for _, n := range append([]*node{f.root}, f.nodes...) {
		if f.Markup {
			mendBrokenList(n.children)
		}
		mendRepeatedLabel(n.children)
		f.liftParts(n)
	}
	f.joinLists()
}

// joinLists gives a list that counts on below a subheading the numbers of the list that it continues.
func (f *file) joinLists() {
	var last *node // of the latest list
	for _, n := range f.nodes {
		if n.numbering == unnumbered || n.numbering == bullets || n.level > 0 {
			continue
		}
		startsHigh := n.parent.children[0].value > 1
		if last != nil && startsHigh && n.parent.level > 0 && follows(n.step, last) && n.marks == last.marks && n.word == last.word {
			before := last.paths[len(last.paths)-1]
			n.paths = append(n.paths, append(slices.Clone(before[:len(before)-1]), n.step))
		}
		last = n
	}
}

// mendRepeatedLabel takes the middle one of a, a, c or of a, c, c for b.
func mendRepeatedLabel(siblings []*node) {
	for i := 1; i+1 < len(siblings); i++ {
		before, n, after := siblings[i-1], siblings[i], siblings[i+1]
		isList := n.numbering != unnumbered && n.numbering != romans && n.numbering == before.numbering && n.numbering == after.numbering
		if !isList || after.value != before.value+2 || n.value != before.value && n.value != after.value || len(n.children) > 0 {
			continue
		}
		n.numberAfter(before)
	}
}

// mendBrokenList counts on through a list of Markdown in which each item is "1.", and which the code between them has cut up.
func mendBrokenList(siblings []*node) {
	isFirstItem := func(n *node) bool {
		return n.numbering == digits && n.value == 1 && n.opening.block.Kind == document.Item && len(n.children) == 0
	}
	if slices.ContainsFunc(siblings, func(n *node) bool { return !isFirstItem(n) }) {
		return
	}
	for i := 1; i < len(siblings); i++ {
		siblings[i].numberAfter(siblings[i-1])
	}
}

// numberAfter gives a node without children the number that follows another's.
func (n *node) numberAfter(before *node) {
	n.value, n.text, n.isRenumbered = before.value+1, strconv.Itoa(before.value+1), true
	if first, _ := utf8.DecodeRuneInString(before.text); n.numbering != digits {
		n.text = string(first + 1)
	}
	for i, path := range n.paths {
		n.paths[i] = append(slices.Clone(path[:len(path)-1]), n.step)
	}
}

// liftParts gives a problem the lettered parts that follow a numbered list inside it, where the ids show that they are its own.
func (f *file) liftParts(n *node) {
	isLettered := func(n *node) bool { return n.numbering == lowerLetters || n.numbering == upperLetters }
	hasLetters := func(n *node) bool { return slices.ContainsFunc(n.children, isLettered) }
	if n.numbering != digits || hasLetters(n) {
		return
	}
	i := slices.IndexFunc(n.children, hasLetters)
	if i < 0 || i != len(n.children)-1 || n.children[i].numbering != digits || n.children[i].isMajor() {
		return
	}
	for _, part := range n.children[i].children {
		if isLettered(part) && f.withSteps(part.paths[0]) < 0 && f.withSteps([]step{n.children[i].step, part.step}) < 0 {
			part.paths = append(part.paths, append(slices.Clip(n.paths[0]), part.step))
		}
	}
}
