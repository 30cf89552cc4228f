package diagnose

import (
	"slices"
	"strings"

	"rexgrade/grader/regex"
)

// A reading is a notation that a student may have had in mind, other than the assignment's.
type reading struct {
	// name is for the instructor. meant completes "It would be right if", and means says what holds instead.
	name, meant, means string
	// rewrite returns the changes that say in the assignment's notation what the student meant.
	rewrite func(d *document, s *style) []change
}

const plusIsNoChoice = `Here + means "one or more", and a choice is written with |.`

var readings = []reading{
	{"+ used for union", "+ meant a choice", plusIsNoChoice, plusAsUnion(false)},
	{"+ used for union", "+ between two symbols meant a choice", plusIsNoChoice, plusAsUnion(true)},
	{"+ used to join parts", "+ joined two parts", `Here + means "one or more". To join parts, write them side by side.`, plusAsConcat},
	{`+ used for "one or more"`, `+ meant "one or more"`, "Here + means a choice between its two sides.", plusAsRepeat},
	{"[ ] used as a group", "[ ] made a group", "Here [ ] matches just one of the symbols inside. A group is written with ( ).", setAsGroup},
	{"a star meant for a whole word", "a star repeated the whole word before it", "A star repeats only the last symbol, unless the word is in brackets.", loopOfWord},
	{"a choice without its brackets", "each choice were only between the two symbols next to its sign", "A choice takes everything on each side, unless it is in brackets.", unionOfSymbols},
}

// readings returns the drafts that the other notations make of the student's regexp.
func (s *search) readings(original *draft, doc *document) (drafts []*draft) {
	for i := range readings {
		changes := readings[i].rewrite(doc, &s.style)
		slices.SortFunc(changes, func(a, b change) int { return a.Start - b.Start })
		changes = slices.Compact(changes)
		if len(changes) == 0 {
			continue
		}
		d := original.edited(doc, costOfReading, faultNotation, changes...)
		if !s.seen[d.text] {
			d.reading, s.seen[d.text] = &readings[i], true
			drafts = append(drafts, d)
		}
	}
	return drafts
}

func replacing(s Span, text string) change { return change{Span: s, text: text, blame: s} }

// infixPluses calls f with each + that stands between two parts, and with those parts.
func infixPluses(d *document, f func(sign Span, left, right *node)) {
	for _, n := range d.nodes {
		for i := 0; n.op == regex.OpConcat && i+1 < len(n.kids); i++ {
			kid := n.kids[i]
			if kid.isBounded(1, regex.Unbounded) && kid.binds != bindsAtom && strings.TrimSpace(d.spelling(Span{kid.kids[0].End, kid.End})) == "+" {
				f(Span{kid.End - 1, kid.End}, kid.kids[0], n.kids[i+1])
			}
		}
	}
}

func plusAsUnion(onlyBetweenSymbols bool) func(*document, *style) []change {
	return func(d *document, _ *style) (changes []change) {
		infixPluses(d, func(sign Span, left, right *node) {
			if !onlyBetweenSymbols || left.op == regex.OpSingleton && right.op == regex.OpSingleton {
				changes = append(changes, replacing(sign, "|"))
			}
		})
		return changes
	}
}

func plusAsConcat(d *document, _ *style) (changes []change) {
	infixPluses(d, func(sign Span, _, _ *node) { changes = append(changes, replacing(sign, "")) })
	if len(changes) < 2 {
		return nil // one + too many is a slip, and no notation
	}
	return changes
}

func plusAsRepeat(d *document, _ *style) (changes []change) {
	for _, n := range d.nodes {
		for i := 0; n.op == regex.OpUnion && i+1 < len(n.kids); i++ {
			if kid := n.kids[i]; kid.isWritten && d.between(kid, n.kids[i+1]) == "+" {
				changes = append(changes, replacing(Span{kid.End, kid.End + 1}, "^+"))
			}
		}
	}
	return changes
}

func setAsGroup(d *document, _ *style) (changes []change) {
	for _, n := range d.nodes {
		inside, isSet := strings.CutPrefix(n.text, "[")
		inside, isClosed := strings.CutSuffix(inside, "]")
		if len(n.kids) == 0 && isSet && isClosed && n.End-n.Start > len("[a]") && !strings.ContainsAny(inside, "^-") {
			changes = append(changes, replacing(n.Span, "("+inside+")"))
		}
	}
	return changes
}

func loopOfWord(d *document, _ *style) (changes []change) {
	isBare := func(n *node) bool { return n.op == regex.OpSingleton && n.End-n.Start == 1 }
	for _, n := range d.nodes {
		first := 0
		for i := 0; n.op == regex.OpConcat && i < len(n.kids); i++ {
			kid := n.kids[i]
			if isBare(kid) {
				continue
			}
			if first < i && kid.isBounded(0, regex.Unbounded) && kid.binds != bindsAtom && isBare(kid.kids[0]) {
				word := Span{n.kids[first].Start, kid.kids[0].End}
				changes = append(changes, change{Span: word, text: "(" + d.spelling(word) + ")", blame: Span{word.Start, kid.End}})
			}
			first = i + 1
		}
	}
	return changes
}

func unionOfSymbols(d *document, _ *style) (changes []change) {
	var chains []Span
	for _, n := range d.nodes {
		for i := 0; n.op == regex.OpUnion && n.set == 0 && i+1 < len(n.kids); i++ {
			left, right := edge(n.kids[i], true), edge(n.kids[i+1], false)
			if left != nil && right != nil && left.End < right.Start && left.set != right.set {
				chains = append(chains, Span{left.Start, right.End})
			}
		}
	}
	slices.SortFunc(chains, func(a, b Span) int { return a.Start - b.Start })
	for i := 0; i < len(chains); i++ {
		chain := chains[i]
		for ; i+1 < len(chains) && chains[i+1].Start < chain.End; i++ {
			chain.End = chains[i+1].End
		}
		changes = append(changes, replacing(chain, "("+d.spelling(chain)+")"))
	}
	return changes
}

// edge returns the symbol with which a branch's text ends, or starts, or nil.
func edge(n *node, isEnd bool) *node {
	switch {
	case n.op == regex.OpSingleton:
		return n
	case n.binds == bindsAtom || n.isLoop() && isEnd:
		return nil
	case isEnd:
		return edge(n.kids[len(n.kids)-1], isEnd)
	}
	return edge(n.kids[0], isEnd)
}
