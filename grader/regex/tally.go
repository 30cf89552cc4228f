package regex

import (
	"iter"
	"math/rand/v2"
	"sync"

	"rexgrade/grader/internal/scan/stride"
)

// maxTallyTable lets a star over two symbols be one table up to four turns.
const maxTallyTable = 96

// A Round is a number of words, with the bound on the repetitions of each of their stars.
type Round struct{ Words, MaxReps int }

// Tally makes words with the odds of [Generator.Batches], and runs each piece through the grader's table as it
// is picked, so that no word is written down. The table's code 0 must be padding. It yields the counts of some words at a time.
func (g *Generator) Tally(rounds []Round, t *stride.Table) iter.Seq[*stride.Counts] {
	return func(yield func(*stride.Counts) bool) {
		b, _ := batches.Get().(*batch)
		defer batches.Put(b)
		p := &b.planner
		p.alphabet, p.bits, p.mostRows, p.codes = g.alphabet, t.Bits, maxTallyTable, &t.Codes
		plan := p.replanner(g.regexp)
		for _, round := range rounds {
			g.MaxReps = round.MaxReps
			root := plan(max(round.MaxReps, 0))
			g.steps += g.regexp.Size()
			for left := round.Words; left > 0; {
				left -= b.tally(g, root, left, t)
				if !yield(&b.counts) {
					return
				}
			}
		}
	}
}

// tally is generate with a table's state in the low half of each lane. It returns how many words it has made.
func (b *batch) tally(g *Generator, root *step, n int, t *stride.Table) int {
	n, _ = b.start(g, root, n)
	b.table, b.deck = t, deck()
	clear(b.lanes)
	b.run(root, b.lanes)
	b.counts = stride.Counts{}
	g.steps += countOutcomes(b.lanes, t.Outcome, &b.counts)
	b.table, b.deck = nil, nil
	return n
}

// countOutcomes returns the budget that the lanes have used.
func countOutcomes(lanes []lane, outcome []uint8, counts *stride.Counts) (used int) {
	// The first few outcomes, which are usually all, are counted side by side in one number.
	const few, bits = 6, 10
	var packed uint64
	var last lane
	for _, l := range lanes {
		if o := outcome[uint32(l)>>8]; o < few {
			packed += 1 << (bits * o & 63)
		} else {
			counts.Ended[o]++
		}
		used, last = used+int(l/oneTurn), max(last, l)
	}
	counts.Longest = int(last / oneTurn)
	for o := range few {
		counts.Ended[o] = int32(packed >> (bits * o) & (1<<bits - 1))
	}
	return used
}

// deckBits keeps the deck in the processor's caches, and any odds within 1 in 16,384 of the exact ones.
const deckBits = 14

// deck has numbers whose high bits are evenly spread, in a random order, and then its start again.
// A step cuts it at a random place and deals a number to each lane, so it needs just one random number.
var deck = sync.OnceValue(func() []uint32 {
	random := rand.New(Seed(1))
	numbers := make([]uint32, 1<<deckBits, 1<<deckBits+maxBatch)
	for i, high := range random.Perm(len(numbers)) {
		numbers[i] = uint32(high)<<(32-deckBits) | random.Uint32()>>deckBits
	}
	return append(numbers, numbers[:maxBatch]...)
})

// A reach has a byte for each look-up that reading a piece takes. Each size gets its own loops, with no test of it left in them.
type reach interface {
	[1]byte | [2]byte | [4]byte | [8]byte
}

// follow moves a lane over a piece's codes, and charges it a cost.
func follow[R reach](next []uint32, l lane, codes uint64, cost lane) lane {
	var r R
	state := next[uint32(l)|uint32(byte(codes))]
	if len(r) > 1 {
		state = next[state|uint32(byte(codes>>8))]
	}
	for i := 2; i < len(r); i += 2 {
		codes >>= 16
		state = next[next[state|uint32(byte(codes))]|uint32(byte(codes>>8))]
	}
	return (l+cost)&^(oneTurn-1) | lane(state)
}

// A reader has the loops for pieces of one size.
type reader struct {
	piece   func(next []uint32, lanes []lane, p piece)
	picks   func(next []uint32, lanes []lane, random []uint32, table []piece)
	repeats func(next []uint32, lanes []lane, random []uint32, table, cuts []piece, budget lane)
	turn    func(next []uint32, lanes, takes []lane, random []uint32, table, cuts []piece)
}

func readerOf[R reach]() *reader {
	return &reader{readPiece[R], readPicks[R], readRepeats[R], readTurn[R]}
}

// readers are by the bytes of a piece, less one.
var readers = func() [maxPiece]*reader {
	four, eight := readerOf[[4]byte](), readerOf[[8]byte]()
	return [...]*reader{readerOf[[1]byte](), readerOf[[2]byte](), four, four, eight, eight, eight, eight}
}()

func (b *batch) reader(symbols int) *reader { return readers[max(symbols*b.table.Bits-1, 0)/8] }

// read is emit for a tally.
func (b *batch) read(s *step, lanes []lane) {
	if len(s.table) > 1 {
		b.reader(s.longest).picks(b.table.Next, lanes, b.draw(len(lanes)), s.table)
	} else if s.longest > 0 {
		b.steps += len(lanes)
		b.reader(s.longest).piece(b.table.Next, lanes, s.table[0])
	}
}

func readPiece[R reach](next []uint32, lanes []lane, p piece) {
	for i, l := range lanes {
		lanes[i] = follow[R](next, l, p.symbols, p.advance)
	}
}

func readPicks[R reach](next []uint32, lanes []lane, random []uint32, table []piece) {
	random = random[:len(lanes)]
	for i, l := range lanes {
		p := &table[below(random[i], len(table))]
		lanes[i] = follow[R](next, l, p.symbols, p.advance)
	}
}

// readLoop is repeat for a tally. Each lane reads a piece of several turns, cut to the turns that it takes.
func (b *batch) readLoop(s *step, spare int, lanes []lane) {
	length, each := s.parts[0].longest, s.power.longest
	b.cuts = b.cuts[:0]
	for symbols := 0; symbols <= min(each, spare*length); symbols += length {
		b.cuts = append(b.cuts, piece{1<<(symbols*b.table.Bits) - 1, lane(symbols) * oneSymbol})
	}
	if spare*length <= each {
		b.reader(spare*length).repeats(b.table.Next, lanes, b.draw(len(lanes)), s.power.table, b.cuts, b.budget)
		return
	}
	if passes := spare * length / each; passes >= sortedPasses && passes < maxPasses {
		b.readLongLoop(s, spare, lanes)
		return
	}
	takes := b.spare[:len(lanes)]
	for i, random := range b.draw(len(lanes)) {
		takes[i] = lane(below(random, spare+1) * one(lanes[i] < b.budget))
	}
	for left := spare * length; left > 0; left -= each {
		b.reader(min(left, each)).turn(b.table.Next, lanes, takes, b.draw(len(lanes)), s.power.table, b.cuts)
	}
}

// From sortedPasses whole pieces on, it pays to sort the lanes by how many they read. Their number is kept in a byte.
const sortedPasses, maxPasses = 4, 256

// readLongLoop is readLoop with the lanes sorted by their numbers of whole pieces, so that a pass leaves out those that are done.
func (b *batch) readLongLoop(s *step, spare int, lanes []lane) {
	turnsInPiece := uint32(s.power.longest / s.parts[0].longest)
	var pieces [maxBatch]uint8
	var starts [maxPasses]uint16
	rests := b.spare[:len(lanes)]
	for i, random := range b.draw(len(lanes)) {
		turns := uint32(below(random, spare+1) * one(lanes[i] < b.budget))
		pieces[i], rests[i] = uint8(turns/turnsInPiece), lane(turns%turnsInPiece)
		starts[pieces[i]]++
	}
	reader := b.reader(s.power.longest)
	if turnsInPiece > 1 {
		reader.turn(b.table.Next, lanes, rests, b.draw(len(lanes)), s.power.table, b.cuts)
	}
	most, before := spare/int(turnsInPiece), uint16(0)
	for n := most; n >= 0; n-- {
		starts[n], before = before, before+starts[n]
	}
	unsorted := append(b.spare[:0], lanes...)
	for i, l := range unsorted {
		lanes[starts[pieces[i]]] = l
		starts[pieces[i]]++
	}
	for _, end := range starts[1 : most+1] { // each has moved on to where the lanes with fewer pieces start
		reader.picks(b.table.Next, lanes[:end], b.draw(int(end)), s.power.table)
	}
}

// readRepeats picks the turns by the high half of a random number, and the symbols by the low half.
func readRepeats[R reach](next []uint32, lanes []lane, random []uint32, table, cuts []piece, budget lane) {
	random = random[:len(lanes)]
	for i, l := range lanes {
		if l < budget {
			c := &cuts[below(random[i], len(cuts))]
			lanes[i] = follow[R](next, l, table[below(random[i]<<16, len(table))].symbols&c.symbols, c.advance)
		}
	}
}

func readTurn[R reach](next []uint32, lanes, takes []lane, random []uint32, table, cuts []piece) {
	random, takes = random[:len(lanes)], takes[:len(lanes)]
	for i, l := range lanes {
		rest := int(takes[i]) - (len(cuts) - 1)
		rest &^= rest >> 63 // a branch here could not be foreseen
		c := &cuts[int(takes[i])-rest]
		takes[i] = lane(rest)
		lanes[i] = follow[R](next, l, table[below(random[i], len(table))].symbols&c.symbols, c.advance)
	}
}
