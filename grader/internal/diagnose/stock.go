package diagnose

import (
	"slices"

	"rexgrade/grader/regex"
)

const (
	// Up to fewSymbols, each symbol of an alphabet is tried. Past that, one of each class, and those of the counterexamples.
	fewSymbols = 6
	// mostParts and largestPart bound what an edit may bring in besides a symbol.
	mostParts, largestPart = 40, 9
	// largestGuide is the size of a solution that is still gone through for parts.
	largestGuide = 300
)

// A stock is what edits may bring into a regexp.
type stock struct {
	// symbols match one symbol each, and parts anything else.
	symbols, parts []*node
	sets           *symbolSets
	style          *style
	seen           map[string]bool
	// single has the node of each symbol that has been asked for.
	single map[byte]*node
}

// newStock takes its parts from the counterexamples, from a document that nothing edits, and from a guide that is not nil.
func (s *search) newStock(own *document, guide *regex.Regexp) *stock {
	st := &stock{sets: s.sets, style: &s.style, seen: map[string]bool{}, single: map[byte]*node{}}
	nodes := slices.Clip(own.nodes)
	if guide != nil && guide.Size() <= largestGuide {
		var parts []*node
		st.adopt(guide, &parts)
		nodes = append(parts, nodes...)
	}
	for _, n := range own.nodes {
		if n.set != 0 && n.op != regex.OpSingleton {
			st.addSymbols(n)
		}
	}
	st.addClasses(s.Target, slices.Concat(slices.Concat(s.Missed...), slices.Concat(s.Extra...)))
	st.addPieces(s.Missed[:min(len(s.Missed), 2)])
	for _, n := range nodes {
		isStarredSymbol := n.isBounded(0, regex.Unbounded) && n.kids[0].set != 0 // edits star each symbol anyway
		switch {
		case n.set != 0:
			st.addSymbols(n)
		case len(n.kids) > 0 && !isStarredSymbol:
			st.addPart(n)
		}
	}
	return st
}

// adopt returns someone else's regexp as the student would write it, and appends each of its parts to a list.
func (s *stock) adopt(r *regex.Regexp, parts *[]*node) *node {
	least, most := r.Bounds()
	n := &node{op: r.Op(), least: int32(least), most: int32(most)}
	symbols, _ := s.sets.alphabet.Encode(string(r.Symbols()))
	isChoice := n.op == regex.OpUnion
	for _, part := range r.Parts() {
		kid := s.adopt(part, parts)
		n.kids, isChoice = append(n.kids, kid), isChoice && kid.set != 0
	}
	for i := 0; isChoice && i < len(n.kids); i++ {
		symbols = append(symbols, s.sets.members(n.kids[i].set)...)
	}
	if len(symbols) > 0 {
		n = s.oneOf(symbols...)
	} else {
		n.text, n.binds = s.style.spell(n)
		n.size, n.isWritten = sizeOf(n), true
	}
	*parts = append(*parts, n)
	return n
}

// addClasses adds single symbols, the classes that the language treats alike, and the whole alphabet.
func (s *stock) addClasses(t *Target, wanted regex.Word) {
	var all regex.Word
	for _, members := range t.language.Classes().Members() {
		for i, symbol := range members {
			if i == 0 || s.sets.alphabet.Len() <= fewSymbols || slices.Contains(wanted, symbol) && len(s.symbols) < mostParts/2 {
				s.addSymbols(s.oneOf(symbol))
			}
		}
		s.addSymbols(s.oneOf(members...))
		all = append(all, members...)
	}
	slices.Sort(all)
	s.addSymbols(s.oneOf(all...))
}

// addPieces adds each word that the answer lacks, and the short pieces of the first.
func (s *stock) addPieces(words []regex.Word) {
	const longestPiece, lastStart = 3, 10
	for i, word := range words {
		for from := 0; i == 0 && from < min(len(word), lastStart); from++ {
			for to := from + 2; to <= min(len(word), from+longestPiece); to++ {
				s.addPart(s.word(word[from:to]))
			}
		}
		if len(word) > 1 {
			s.addPart(s.word(word))
		}
	}
}

func (s *stock) addSymbols(n *node) {
	if len(s.symbols) < mostParts && !slices.ContainsFunc(s.symbols, func(other *node) bool { return other.set == n.set }) {
		s.symbols = append(s.symbols, n)
	}
}

func (s *stock) addPart(n *node) {
	if n.size > largestPart || len(s.parts) >= mostParts {
		return
	}
	bare := n.text
	if n.binds == bindsAtom && len(bare) > 2 && bare[0] == '(' {
		bare = bare[1 : len(bare)-1]
	}
	if !s.seen[bare] {
		s.seen[bare], s.parts = true, append(s.parts, n)
	}
}

// oneOf returns the node of any one of some symbols.
func (s *stock) oneOf(symbols ...byte) *node {
	const fewBranches = 4
	if len(symbols) == 1 && s.single[symbols[0]] != nil {
		return s.single[symbols[0]]
	}
	n := &node{op: regex.OpSet, set: s.sets.number(setOf(symbols...)), size: 1, isWritten: true, binds: bindsAtom}
	if len(symbols) == 1 {
		s.single[symbols[0]] = n
	}
	runes := []rune(s.sets.alphabet.Decode(symbols))
	if len(runes) == 1 || len(runes) > fewBranches || s.style.usesSets {
		n.text = regex.Quote(runes...)
		return n
	}
	n.text, n.binds = regex.Quote(runes[0]), bindsUnion
	for _, symbol := range runes[1:] {
		n.text += s.style.union + regex.Quote(symbol)
	}
	return n
}

func (s *stock) word(word regex.Word) *node {
	n := &node{op: regex.OpConcat, size: int32(len(word)), isWritten: true, binds: bindsConcat, kids: make([]*node, 0, len(word))}
	for _, symbol := range word {
		kid := s.oneOf(symbol)
		n.kids, n.text = append(n.kids, kid), n.text+kid.text
	}
	return n
}
