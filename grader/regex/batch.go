package regex

import (
	"encoding/binary"
	"slices"

	"rexgrade/grader/internal/scan/stride"
)

// A lane is a word in the making: the budget that it has used, in the high
// half, and where its next symbol goes in the batch's buffer.
type lane uint64

const (
	oneTurn   lane = 1 << 32
	oneSymbol      = oneTurn + 1
)

// A batch generates many words side by side. Each step of the plan runs once,
// on all the lanes that have come to it. A random pick then only decides where
// a lane is moved or how far it advances, so no branch depends on one.
type batch struct {
	*Generator
	budget lane
	buffer []byte
	lanes  []lane
	spare  []lane
	random []uint32
	words  []Word

	// A tally has a table in place of the buffer and the words, plans for that table, and draws from the deck.
	table   *stride.Table
	planner planner
	deck    []uint32
	cuts    []piece
	counts  stride.Counts
}

// start returns how many of n words the batch makes, and how long each may be.
func (b *batch) start(g *Generator, root *step, n int) (words, room int) {
	budget := min(max(g.Budget, 0), maxBudget)
	b.Generator, b.budget = g, lane(budget)*oneTurn
	// Stars stop at the budget, but what has begun is finished, and a table writes ahead.
	room = budget + root.forced + 2*maxPiece
	n = min(n, maxBatch, max(maxBatchBytes/max(room, root.cost), 1))
	b.lanes, b.spare = resized(b.lanes, n), resized(b.spare, n)
	return n, room
}

func (b *batch) generate(g *Generator, n int) []Word {
	n, room := b.start(g, g.root, n)
	b.buffer, b.words, b.random = resized(b.buffer, n*room), resized(b.words, n), resized(b.random, n+1)
	for i := range b.lanes {
		b.lanes[i] = lane(i * room)
	}
	b.run(g.root, b.lanes)
	for _, l := range b.lanes {
		end := int(uint32(l))
		i := int(uint32(l) / uint32(room))
		b.words[i] = b.buffer[i*room : end : (i+1)*room]
		g.steps += end - i*room
	}
	return b.words
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// draw returns n random numbers, which are valid until the next call.
func (b *batch) draw(n int) []uint32 {
	const overhead = 4 // of a step, however few its lanes
	b.steps += n + overhead
	if b.deck != nil {
		return b.deck[b.source.Uint64()>>(64-deckBits):][:n]
	}
	random := b.random[:n+1]
	if s, ok := b.source.(*seeded); ok {
		counter := uint64(*s)
		for i := 1; i < len(random); i += 2 {
			counter += seededStep
			x := scramble(counter)
			random[i-1], random[i] = uint32(x), uint32(x>>32)
		}
		*s = seeded(counter)
		return random[:n]
	}
	for i := 1; i < len(random); i += 2 {
		x := b.source.Uint64()
		random[i-1], random[i] = uint32(x), uint32(x>>32)
	}
	return random[:n]
}

// below turns a random number into one below n, with a bias under n/2^32.
func below(random uint32, n int) int { return int(uint64(random) * uint64(n) >> 32) }

func one(b bool) int {
	if b {
		return 1
	}
	return 0
}

// run takes lanes through a step. It may change their order.
func (b *batch) run(s *step, lanes []lane) {
	if len(lanes) == 0 {
		return
	}
	switch s.kind {
	case stepTable:
		if b.table != nil {
			b.read(s, lanes)
		} else {
			b.emit(s.table, lanes)
		}
	case stepSequence:
		for _, part := range s.parts {
			b.run(part, lanes)
		}
	case stepChoice:
		b.choose(s.parts, lanes)
	case stepLoop:
		part, spare := s.parts[0], s.most-s.least
		if s.most == Unbounded {
			spare = max(b.MaxReps, 0)
		}
		for range s.least {
			b.run(part, lanes)
		}
		if s.power != nil && b.table != nil {
			b.readLoop(s, spare, lanes)
			return
		}
		if s.power != nil {
			b.repeat(s, spare, lanes)
			return
		}
		// To stop with odds of 1 in spare+1, then 1 in spare, and so on, is to pick a count evenly.
		for ; spare > 0 && len(lanes) > 0; spare-- {
			lanes = lanes[:goOn(lanes, b.spare, b.draw(len(lanes)), odds(spare, spare+1), b.budget)]
			b.run(part, lanes)
		}
	}
}

// emit appends a pick from a table to each lane. It writes all eight bytes of
// a piece, and keeps only the piece's own.
func (b *batch) emit(table []piece, lanes []lane) {
	buffer := b.buffer
	if len(table) == 1 {
		b.steps += len(lanes)
		p := table[0]
		for i, l := range lanes {
			binary.LittleEndian.PutUint64(buffer[uint32(l):], p.symbols)
			lanes[i] = l + p.advance
		}
		return
	}
	for i, random := range b.draw(len(lanes)) {
		p, l := &table[below(random, len(table))], lanes[i]
		binary.LittleEndian.PutUint64(buffer[uint32(l):], p.symbols)
		lanes[i] = l + p.advance
	}
}

// odds returns the number that a random one is below in some of all cases.
func odds(some, all int) uint64 { return uint64(some) << 32 / uint64(all) }

// divide moves each lane to the front with some odds, and returns how many it has moved.
// It writes each lane to both sides, so that it neither branches nor reads what it has just written.
func divide(lanes, spare []lane, random []uint32, odds uint64) (front int) {
	random = random[:len(lanes)]
	for i, l := range lanes {
		lanes[front], spare[i-front] = l, l
		front += int((uint64(random[i]) - odds) >> 63)
	}
	copy(lanes[front:], spare)
	return front
}

// goOn is divide for the lanes that are under a budget. It charges those that go on a turn.
func goOn(lanes, spare []lane, random []uint32, odds uint64, budget lane) (front int) {
	random = random[:len(lanes)]
	for i, l := range lanes {
		goes := (lane(random[i]) - lane(odds)) & (l - budget) >> 63
		lanes[front], spare[i-front] = l+oneTurn, l
		front += int(goes)
	}
	copy(lanes[front:], spare)
	return front
}

// choose sends each lane through one of the parts, by halving them.
func (b *batch) choose(parts []*step, lanes []lane) {
	if len(parts) == 1 || len(lanes) == 0 {
		b.run(parts[0], lanes)
		return
	}
	half := len(parts) / 2
	front := divide(lanes, b.spare, b.draw(len(lanes)), odds(half, len(parts)))
	b.choose(parts[:half], lanes[:front])
	b.choose(parts[half:], lanes[front:])
}

// repeat is a loop over pieces of one length. It writes as many as any lane
// can take, several at a time, and then advances each lane over its own number.
func (b *batch) repeat(s *step, spare int, lanes []lane) {
	length, budget := s.parts[0].longest, int(b.budget/oneTurn)
	ends, longest := b.spare[:len(lanes)], 0
	for i, random := range b.draw(len(lanes)) {
		symbols := below(random, spare+1) * length
		if left := budget - int(lanes[i]/oneTurn); symbols > left {
			symbols = (max(left, 0) + length - 1) / length * length
		}
		ends[i], longest = lanes[i]+lane(symbols)*oneSymbol, max(longest, symbols)
	}
	buffer, table := b.buffer, s.power.table
	for ahead := 0; ahead < longest; ahead += s.power.longest {
		for i, random := range b.draw(len(lanes)) {
			// A lane that has all it takes writes past its end, but never far.
			at := min(uint32(lanes[i])+uint32(ahead), uint32(ends[i]))
			binary.LittleEndian.PutUint64(buffer[at:], table[below(random, len(table))].symbols)
		}
	}
	copy(lanes, ends)
}
