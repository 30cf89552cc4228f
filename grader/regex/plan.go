package regex

import "slices"

const (
	// maxPiece is the bytes of a piece: up to seven symbols, and their number.
	maxPiece = 8
	// maxTable keeps a table in the fastest cache, and quick to build.
	maxTable = 256
)

// A piece is a short word packed into a number, first symbol lowest.
type piece uint64

func (p piece) length() int { return int(p >> 56) }

func (p piece) followedBy(q piece) piece {
	const symbols = 1<<56 - 1
	return p&symbols | (q&symbols)<<(8*p.length()) | piece(p.length()+q.length())<<56
}

type stepKind uint8

const (
	stepTable stepKind = iota
	stepSequence
	stepChoice
	stepLoop
)

// A step is a part of a generator's plan. A part of the regexp with a few
// short words becomes a table in which each word has its share of the rows,
// so one pick does the work of many with the same odds.
type step struct {
	kind        stepKind
	table       []piece
	longest     int // of the table's pieces
	parts       []*step
	least, most int
}

var emptyStep = &step{table: []piece{0}}

type planner struct {
	alphabet *Alphabet
	planned  map[*Regexp]*step
	stray    []rune // a symbol that is not in the alphabet
}

// plan returns the steps that generate r's words, or nil if it has none.
func (p *planner) plan(r *Regexp) *step {
	// Named parts can be used a great many times. Small ones are not worth a look-up.
	const small = 32
	if r.size <= small {
		return p.planAnew(r)
	}
	s, ok := p.planned[r]
	if !ok {
		s = p.planAnew(r)
		p.planned[r] = s
	}
	return s
}

func (p *planner) planAnew(r *Regexp) *step {
	switch r.op {
	case OpEmpty:
		return emptyStep
	case OpSingleton, OpSet:
		s := &step{table: make([]piece, len(r.symbols)), longest: 1}
		for i, symbol := range r.symbols {
			index, ok := p.alphabet.Index(symbol)
			if !ok {
				p.stray = []rune{symbol}
			}
			s.table[i] = 1<<56 | piece(index)
		}
		return s
	case OpUnion:
		var parts []*step
		for _, branch := range r.branches(nil) {
			if s := p.plan(branch); s != nil {
				parts = append(parts, s)
			}
		}
		return planChoice(parts)
	case OpConcat:
		parts := make([]*step, len(r.parts))
		for i, part := range r.parts {
			if parts[i] = p.plan(part); parts[i] == nil {
				return nil
			}
		}
		return planSequence(parts)
	case OpStar, OpRepeat:
		part := p.plan(r.parts[0])
		least, most := r.Bounds()
		switch {
		case part == nil && least > 0:
			return nil
		case part == nil || part == emptyStep || most == 0:
			return emptyStep
		}
		return &step{kind: stepLoop, parts: []*step{part}, least: least, most: most}
	default:
		return nil
	}
}

func planChoice(parts []*step) *step {
	switch len(parts) {
	case 0:
		return nil
	case 1:
		return parts[0]
	}
	rows, longest := 1, 0
	for _, part := range parts {
		if part.kind == stepTable {
			rows, longest = lcm(rows, len(part.table)), max(longest, part.longest)
		}
		if part.kind != stepTable || rows*len(parts) > maxTable {
			return &step{kind: stepChoice, parts: parts}
		}
	}
	if longest == 0 {
		return emptyStep
	}
	table := make([]piece, 0, rows*len(parts))
	for _, part := range parts {
		for range rows / len(part.table) {
			table = append(table, part.table...)
		}
	}
	return &step{table: table, longest: longest}
}

func lcm(a, b int) int {
	divisor := a
	for rest := b; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	return a / divisor * b
}

func planSequence(parts []*step) *step {
	var joined []*step
	for _, part := range slices.DeleteFunc(parts, func(s *step) bool { return s == emptyStep }) {
		if len(joined) == 0 || !fitOneTable(joined[len(joined)-1], part) {
			joined = append(joined, part)
			continue
		}
		last := joined[len(joined)-1]
		table := make([]piece, 0, len(last.table)*len(part.table))
		for _, first := range last.table {
			for _, second := range part.table {
				table = append(table, first.followedBy(second))
			}
		}
		joined[len(joined)-1] = &step{table: table, longest: last.longest + part.longest}
	}
	switch len(joined) {
	case 0:
		return emptyStep
	case 1:
		return joined[0]
	}
	return &step{kind: stepSequence, parts: joined}
}

func fitOneTable(a, b *step) bool {
	return a.kind == stepTable && b.kind == stepTable &&
		a.longest+b.longest < maxPiece && len(a.table)*len(b.table) <= maxTable
}
