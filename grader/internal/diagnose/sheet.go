package diagnose

import (
	"math/bits"
	"slices"

	"rexgrade/grader/regex"
)

// maxWord lets the positions in a word be the bits of one number.
const maxWord = 63

// positions has a bit for each place between two symbols of a sheet's words.
type positions struct{ a, b, c, d uint64 }

func (p positions) and(q positions) positions {
	return positions{p.a & q.a, p.b & q.b, p.c & q.c, p.d & q.d}
}

func (p positions) or(q positions) positions {
	return positions{p.a | q.a, p.b | q.b, p.c | q.c, p.d | q.d}
}

func (p positions) xor(q positions) positions {
	return positions{p.a ^ q.a, p.b ^ q.b, p.c ^ q.c, p.d ^ q.d}
}

func (p positions) without(q positions) positions {
	return positions{p.a &^ q.a, p.b &^ q.b, p.c &^ q.c, p.d &^ q.d}
}

func (p positions) plus(q positions) positions {
	return positions{p.a + q.a, p.b + q.b, p.c + q.c, p.d + q.d}
}

func (p positions) next() positions     { return positions{p.a << 1, p.b << 1, p.c << 1, p.d << 1} }
func (p positions) previous() positions { return positions{p.a >> 1, p.b >> 1, p.c >> 1, p.d >> 1} }
func (p positions) any() bool           { return p.a|p.b|p.c|p.d != 0 }

func (p positions) count() int {
	return bits.OnesCount64(p.a) + bits.OnesCount64(p.b) + bits.OnesCount64(p.c) + bits.OnesCount64(p.d)
}

// addedTo returns a hash with the positions mixed in. Empty ones leave a hash of 0 as it is.
func (p positions) addedTo(hash uint64) uint64 {
	for _, row := range [...]uint64{p.a, p.b, p.c, p.d} {
		hash = (hash ^ row ^ hash>>29) * 0x9e3779b97f4a7c15
	}
	return hash
}

// along adds the positions that p's reach by moving on over those of a mask. The carry of an addition does the moving.
func (p positions) along(mask positions) positions { return p.and(mask).plus(mask).xor(mask).or(p) }

const rows = 4

func (p *positions) row(i int) *uint64 {
	switch i {
	case 0:
		return &p.a
	case 1:
		return &p.b
	case 2:
		return &p.c
	}
	return &p.d
}

// A check is a word that a repair must get right.
type check struct {
	word   regex.Word
	wanted bool
}

// A layout is some words side by side, so that one pass of a regexp tries them all.
type layout struct {
	// first and last have the two ends of each word, and inner the position before each symbol.
	first, last, inner positions
	// wanted has the last position of each word of the language.
	wanted   positions
	bySymbol []positions
	used     [rows]int
	entries  []entry
}

// An entry is a check with the row and the bit at which its word starts.
type entry struct {
	check
	row, start int
}

// of returns a word's part of some positions, with its start at bit 0.
func (e *entry) of(p positions) uint64 { return *p.row(e.row) >> e.start & (2<<len(e.word) - 1) }

func newLayout(alphabet *regex.Alphabet) *layout {
	return &layout{bySymbol: make([]positions, alphabet.Len())}
}

func (l *layout) clear() {
	clear(l.bySymbol)
	*l = layout{bySymbol: l.bySymbol, entries: l.entries[:0]}
}

// room returns the length of the longest word that still fits.
func (l *layout) room() int { return maxWord - min(l.used[0], l.used[1], l.used[2], l.used[3]) }

// add reports whether there was room for a word.
func (l *layout) add(c check) bool {
	row := 0
	for row < rows && l.used[row]+len(c.word) > maxWord {
		row++
	}
	if row == rows {
		return false
	}
	start := l.used[row]
	last := uint64(1) << (start + len(c.word))
	*l.first.row(row) |= 1 << start
	*l.last.row(row) |= last
	*l.inner.row(row) |= last - 1<<start
	if c.wanted {
		*l.wanted.row(row) |= last
	}
	for i, symbol := range c.word {
		*l.bySymbol[symbol].row(row) |= 1 << (start + i)
	}
	l.used[row] += len(c.word) + 1
	l.entries = append(l.entries, entry{c, row, start})
	return true
}

// words returns the last position of each word that has any of p's.
func (l *layout) words(p positions) positions { return p.along(l.inner).and(l.last) }

// A sheet runs regexps over a layout's words, on all positions at once.
type sheet struct {
	*layout
	// masks has, for each of a search's sets of symbols, the positions before them.
	masks []positions
	// steps is the budget. Past it the results mean nothing.
	steps *int
}

// cover works out the masks of the sets that are new since the last call.
func (s *sheet) cover(sets *symbolSets) {
	s.masks = slices.Grow(s.masks, cap(sets.all)-len(s.masks))
	for _, set := range sets.all[len(s.masks):] {
		var mask positions
		for i, members := range set {
			for ; members != 0; members &= members - 1 {
				mask = mask.or(s.bySymbol[64*i+bits.TrailingZeros64(members)])
			}
		}
		s.masks = append(s.masks, mask)
	}
}

// matched returns the last position of each word that a regexp has.
func (s *sheet) matched(root *node) positions { return s.ends(root, s.first).and(s.last) }

// ends returns the positions at which a word of n can end, if it starts at one of those in from.
func (s *sheet) ends(n *node, from positions) (to positions) {
	if n.set != 0 {
		return from.and(s.masks[n.set]).next()
	}
	*s.steps -= len(n.kids)
	switch n.op {
	case regex.OpEmpty:
		return from
	case regex.OpUnion:
		for _, kid := range n.kids {
			switch {
			case kid.set != 0:
				to = to.or(from.and(s.masks[kid.set]).next())
			case kid.op == regex.OpConcat && len(kid.kids) == 2 && kid.kids[0].set != 0 && kid.kids[1].set != 0:
				to = to.or(from.and(s.masks[kid.kids[0].set]).next().and(s.masks[kid.kids[1].set]).next())
			default:
				to = to.or(s.ends(kid, from))
			}
		}
		return to
	case regex.OpConcat:
		for _, kid := range n.kids {
			switch {
			case kid.set != 0:
				from = from.and(s.masks[kid.set]).next()
			case !from.any():
				return from
			case kid.isBounded(0, regex.Unbounded) && kid.kids[0].set != 0:
				from = from.along(s.masks[kid.kids[0].set])
			default:
				from = s.ends(kid, from)
			}
		}
		return from
	case regex.OpStar, regex.OpRepeat:
		kid := n.kids[0]
		if kid.set != 0 && n.least == 0 && n.most == regex.Unbounded {
			return from.along(s.masks[kid.set])
		}
		for i := int32(0); i < n.least && from.any() && *s.steps > 0; i++ {
			from = s.ends(kid, from)
		}
		to = from
		for i := n.least; i != n.most && from.any() && *s.steps > 0; i++ {
			from = s.ends(kid, from).without(to)
			to = to.or(from)
		}
		return to
	default:
		return to
	}
}

// turns returns the positions reached so far, and those that any number of n's words lead to from the newest of them.
func (s *sheet) turns(n *node, reached, newest positions) positions {
	if n.set != 0 {
		return reached.along(s.masks[n.set])
	}
	for newest.any() && *s.steps > 0 {
		newest = s.ends(n, newest).without(reached)
		reached = reached.or(newest)
	}
	return reached
}

// starts is ends backwards: the positions at which a word of n can start, if it ends at one of those in to.
func (s *sheet) starts(n *node, to positions) (from positions) {
	if n.set != 0 {
		return to.previous().and(s.masks[n.set])
	}
	*s.steps -= len(n.kids)
	switch n.op {
	case regex.OpEmpty:
		return to
	case regex.OpUnion:
		for _, kid := range n.kids {
			from = from.or(s.starts(kid, to))
		}
		return from
	case regex.OpConcat:
		for i := len(n.kids) - 1; i >= 0 && to.any(); i-- {
			to = s.starts(n.kids[i], to)
		}
		return to
	case regex.OpStar, regex.OpRepeat:
		for i := int32(0); i < n.least && to.any() && *s.steps > 0; i++ {
			to = s.starts(n.kids[0], to)
		}
		from = to
		for i := n.least; i != n.most && to.any() && *s.steps > 0; i++ {
			to = s.starts(n.kids[0], to).without(from)
			from = from.or(to)
		}
		return from
	default:
		return from
	}
}

// sheetOf returns a sheet with one word, which starts at bit 0 of the first row.
func sheetOf(word regex.Word, sets *symbolSets, steps int) *sheet {
	s := &sheet{layout: newLayout(sets.alphabet), steps: &steps}
	s.add(check{word: word})
	s.cover(sets)
	return s
}
