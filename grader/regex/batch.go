package regex

import (
	"encoding/binary"
	"slices"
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
}

func (b *batch) generate(g *Generator, n int) []Word {
	budget := min(max(g.Budget, 0), maxBudget)
	b.Generator, b.budget = g, lane(budget)*oneTurn
	// Stars stop at the budget, but what has begun is finished, and a table writes ahead.
	room := budget + g.root.forced + 2*maxPiece
	n = min(n, maxBatch, max(maxBatchBytes/max(room, g.root.cost), 1))
	b.buffer, b.lanes, b.spare = resized(b.buffer, n*room), resized(b.lanes, n), resized(b.spare, n)
	b.words, b.random = resized(b.words, n), resized(b.random, n+1)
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
		b.emit(s.table, lanes)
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
		if s.power != nil {
			b.repeat(s, spare, lanes)
			return
		}
		// To stop with odds of 1 in spare+1, then 1 in spare, and so on, is to pick a count evenly.
		for ; spare > 0 && len(lanes) > 0; spare-- {
			lanes = lanes[:b.part(lanes, spare, spare+1, b.budget, oneTurn)]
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

// part moves some lanes to the front, and returns how many: each that is under
// a budget, with odds of some in all. It charges those lanes a cost.
func (b *batch) part(lanes []lane, some, all int, budget, cost lane) int {
	threshold, front := uint64(some)<<32/uint64(all), 0
	for i, random := range b.draw(len(lanes)) {
		l := lanes[i]
		goes := one(uint64(random) < threshold) & one(l < budget)
		lanes[i] = lanes[front]
		lanes[front] = l + cost&-lane(goes)
		front += goes
	}
	return front
}

// choose sends each lane through one of the parts, by halving them.
func (b *batch) choose(parts []*step, lanes []lane) {
	if len(parts) == 1 || len(lanes) == 0 {
		b.run(parts[0], lanes)
		return
	}
	half := len(parts) / 2
	front := b.part(lanes, half, len(parts), ^lane(0), 0)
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
