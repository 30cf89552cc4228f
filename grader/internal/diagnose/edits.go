package diagnose

import (
	"slices"
	"strings"

	"rexgrade/grader/regex"
)

// An edit puts a tree in the place of a node, and a text in the place of a span.
type edit struct {
	target, with *node
	span         Span
	text         func() string
	blame        Span // what the hint underlines; it covers span
}

// An editor lists the edits of a document.
type editor struct {
	*document
	union string
	empty phrase
	// What an edit may bring in: single symbols; and copies of parts, classes of symbols and short words.
	symbols, parts []phrase
}

func (s *search) newEditor(d *document) *editor {
	e := &editor{document: d, union: "|", empty: d.own(&node{op: regex.OpEmpty})}
	usesSets := false
	for _, n := range d.nodes {
		usesSets = usesSets || n.op == regex.OpSet
		if n.op == regex.OpUnion && n.kids[0].End <= n.kids[1].Start {
			if between := d.spelling(Span{n.kids[0].End, n.kids[1].Start}); strings.Trim(between, " |∪U+") == "" {
				e.union = between
			}
		}
	}
	const fewSymbols, fewMembers, mostParts, longestPart = 8, 4, 40, 40
	wanted := slices.Concat(slices.Concat(s.Missed...), slices.Concat(s.Extra...))
	seen := map[string]bool{}
	offer := func(list *[]phrase, p phrase) {
		if text := p.text(); !seen[text] && len(text) <= longestPart && len(*list) < mostParts {
			seen[text], *list = true, append(*list, p)
		}
	}
	for _, members := range s.language.Classes().Members() {
		class := d.symbol(members[0])
		for i, symbol := range members {
			if i == 0 || d.alphabet.Len() <= fewSymbols || slices.Contains(wanted, symbol) {
				offer(&e.symbols, d.symbol(symbol))
			}
			if i > 0 && i < fewMembers {
				class = e.or(class, d.symbol(symbol))
			}
		}
		if usesSets && len(members) > 1 {
			text := regex.Quote([]rune(d.alphabet.Decode(members))...)
			offer(&e.parts, phrase{&node{op: regex.OpSet, symbols: members}, func() string { return text }, bindsAtom})
		} else if len(members) <= fewMembers {
			offer(&e.parts, class)
		}
	}
	for _, n := range d.nodes {
		if (n.op == regex.OpSet || len(n.kids) > 0) && n.End-n.Start <= longestPart {
			p := d.own(n)
			p.node = detached(n, map[*node]*node{})
			offer(&e.parts, p)
		}
	}
	if d.alphabet.Len() <= fewMembers {
		anySymbol := d.symbol(0)
		for symbol := 1; symbol < d.alphabet.Len(); symbol++ {
			anySymbol = e.or(anySymbol, d.symbol(byte(symbol)))
		}
		offer(&e.parts, anySymbol)
	}
	for _, word := range s.Missed[:min(len(s.Missed), 1)] {
		for from := range min(len(word), fewSymbols*2) {
			p := d.symbol(word[from])
			for _, symbol := range word[from+1 : min(len(word), from+fewMembers)] {
				p = concat(p, d.symbol(symbol))
				offer(&e.parts, p)
			}
		}
	}
	return e
}

// replace returns the edit that puts a phrase in the place of a node.
func replace(n *node, with phrase) edit {
	needs, blame := bindsAtom, n.Span
	switch {
	case n.parent == nil:
		needs = bindsUnion
	case n.parent.op == regex.OpConcat:
		needs = bindsConcat
	case n.parent.op == regex.OpUnion:
		// A new branch is not the fault of the branch before it.
		if needs = bindsUnion; with.op == regex.OpUnion && n.parent.Start <= n.Start && n.End <= n.parent.End {
			blame = n.parent.Span
		}
	}
	return edit{n, with.node, n.Span, func() string { return with.at(needs) }, blame}
}

func nothing() string { return "" }

// tiers is the number of kinds of edit, from the plainest on.
const tiers = 3

// edits calls try with each edit of a tier, until it returns false.
func (e *editor) edits(tier int, try func(edit) bool) {
	more := true
	offer := func(ed edit) { more = more && try(ed) }
	for i := 0; i < len(e.nodes) && more; i++ {
		switch n := e.nodes[i]; tier {
		case 0:
			e.plainEdits(n, offer)
		case 1:
			e.insertions(n, e.symbols, offer)
			e.runEdits(n, offer)
		default:
			e.insertions(n, e.parts, offer)
		}
	}
}

// plainEdits drop a part or a star, add a star, make a part optional or change a symbol.
func (e *editor) plainEdits(n *node, offer func(edit)) {
	self := e.own(n)
	if p := n.parent; p != nil && p.op == regex.OpConcat {
		offer(edit{n, e.empty.node, n.Span, nothing, n.Span})
	} else if p != nil && p.op == regex.OpUnion {
		span := n.Span
		if n.index > 0 {
			span.Start = p.kids[n.index-1].End
		} else {
			span.End = p.kids[1].Start
		}
		offer(edit{n, &node{op: regex.OpNull}, span, nothing, span})
	}
	if n.op == regex.OpStar || n.op == regex.OpRepeat {
		inner := e.own(n.kids[0])
		offer(replace(n, inner))
		offer(replace(n, star(inner)))
		offer(replace(n, concat(inner, star(inner))))
		offer(replace(n, e.or(inner, e.empty)))
	} else {
		offer(replace(n, star(self)))
	}
	if endsUnion(n) {
		offer(replace(n, e.or(self, e.empty)))
	}
	if len(n.kids) == 0 {
		offer(replace(n, e.empty))
		for _, symbol := range e.symbols {
			offer(replace(n, symbol))
		}
	}
}

// endsUnion reports whether n is the one place at which to add a branch to the union that it is in, or would make.
func endsUnion(n *node) bool {
	return n.op != regex.OpUnion && (n.parent == nil || n.parent.op != regex.OpUnion || n.index == len(n.parent.kids)-1)
}

// insertions put each phrase beside a node, starred or not, or in a branch of its own, or in a leaf's place.
func (e *editor) insertions(n *node, phrases []phrase, offer func(edit)) {
	self := e.own(n)
	first := n.parent == nil || n.parent.op != regex.OpConcat || n.index == 0
	for _, p := range phrases {
		if endsUnion(n) {
			offer(replace(n, e.or(self, p)))
		}
		if len(n.kids) == 0 && p.op != regex.OpSingleton {
			offer(replace(n, p))
		}
		if n.op == regex.OpConcat && self.binds != bindsAtom {
			continue // its first and last kids stand for it
		}
		for _, inserted := range []phrase{p, star(p)} {
			if offer(replace(n, concat(self, inserted))); first {
				offer(replace(n, concat(inserted, self)))
			}
		}
	}
}

// runEdits star, make optional or drop several neighbours in a concatenation.
func (e *editor) runEdits(n *node, offer func(edit)) {
	const longest = 5
	for from := 0; n.op == regex.OpConcat && from < len(n.kids); from++ {
		for to := from + 2; to <= min(len(n.kids), from+longest) && to-from < len(n.kids); to++ {
			span := Span{n.kids[from].Start, n.kids[to-1].End}
			run := phrase{&node{op: regex.OpConcat, kids: n.kids[from:to]}, func() string { return e.spelling(span) }, bindsConcat}
			for _, with := range []phrase{{e.empty.node, nothing, bindsAtom}, star(run), e.or(run, e.empty)} {
				kids := slices.Concat(n.kids[:from], []*node{with.node}, n.kids[to:])
				offer(edit{n, &node{op: regex.OpConcat, kids: kids}, span, func() string { return with.at(bindsConcat) }, span})
			}
		}
	}
}
