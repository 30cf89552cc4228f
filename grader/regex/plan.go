package regex

import "slices"

const (
	// maxPiece is the symbols of a piece, which are written as one number.
	maxPiece = 8
	// maxTable keeps a table in the fastest cache, and quick to build.
	maxTable = 64
)

// A piece is a short word.
type piece struct {
	symbols uint64 // the first is the lowest byte
	advance lane   // oneSymbol for each
}

func (p piece) length() int { return int(uint32(p.advance)) }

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
	// power is several turns of a loop as one table, if the loop is over pieces of one length.
	power *step
	// forced bounds the symbols that the step adds to a word that is out of
	// budget, or runs out on the way, and cost the steps that this takes.
	forced, cost int
}

func tableStep(table []piece, longest int) *step {
	return &step{table: table, longest: longest, forced: longest, cost: 1}
}

func compound(kind stepKind, parts []*step) *step {
	s := &step{kind: kind, parts: parts}
	for _, part := range parts {
		if kind == stepChoice {
			s.forced, s.cost = max(s.forced, part.forced), max(s.cost, part.cost+1)
		} else {
			s.forced, s.cost = s.forced+part.forced, s.cost+part.cost
		}
	}
	return s
}

var emptyStep = tableStep([]piece{{}}, 0)

var singletonSteps = func() (steps [maxSymbols]*step) {
	for i := range steps {
		steps[i] = tableStep([]piece{{uint64(i), oneSymbol}}, 1)
	}
	return steps
}()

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
		if s = p.planAnew(r); p.planned == nil {
			p.planned = map[*Regexp]*step{}
		}
		p.planned[r] = s
	}
	return s
}

func (p *planner) planAnew(r *Regexp) *step {
	switch r.op {
	case OpEmpty:
		return emptyStep
	case OpSingleton, OpSet:
		if index, ok := p.alphabet.Index(r.symbols[0]); ok && r.op == OpSingleton {
			return singletonSteps[index]
		}
		s := tableStep(make([]piece, len(r.symbols)), 1)
		for i, symbol := range r.symbols {
			index, ok := p.alphabet.Index(symbol)
			if !ok {
				p.stray = []rune{symbol}
			}
			s.table[i] = piece{uint64(index), oneSymbol}
		}
		return s
	case OpUnion:
		var scratch [8]*Regexp
		branches := r.branches(scratch[:0])
		parts := make([]*step, 0, len(branches))
		for _, branch := range branches {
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
		return planLoop(part, least, most)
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
			return compound(stepChoice, parts)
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
	return tableStep(table, longest)
}

func lcm(a, b int) int {
	divisor := a
	for rest := b; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	return a / divisor * b
}

func planSequence(parts []*step) *step {
	joined := parts[:0]
	for _, part := range slices.DeleteFunc(parts, func(s *step) bool { return s == emptyStep }) {
		if len(joined) == 0 || !fitOneTable(joined[len(joined)-1], part) {
			joined = append(joined, part)
			continue
		}
		joined[len(joined)-1] = oneTable(joined[len(joined)-1], part)
	}
	switch len(joined) {
	case 0:
		return emptyStep
	case 1:
		return joined[0]
	}
	return compound(stepSequence, joined)
}

func fitOneTable(a, b *step) bool {
	return a.kind == stepTable && b.kind == stepTable &&
		a.longest+b.longest <= maxPiece && len(a.table)*len(b.table) <= maxTable
}

// oneTable returns the table of each piece of a followed by each piece of b.
func oneTable(a, b *step) *step {
	table := make([]piece, 0, len(a.table)*len(b.table))
	for _, first := range a.table {
		for _, second := range b.table {
			table = append(table, piece{first.symbols | second.symbols<<(8*first.length()), first.advance + second.advance})
		}
	}
	return tableStep(table, a.longest+b.longest)
}

func planLoop(part *step, least, most int) *step {
	s := &step{kind: stepLoop, parts: []*step{part}, least: least, most: most}
	s.forced, s.cost = max(least, 1)*part.forced, 1+max(least, 1)*part.cost
	if part.kind == stepTable && !slices.ContainsFunc(part.table, func(p piece) bool { return p.length() != part.longest }) {
		for s.power = part; fitOneTable(s.power, part); {
			s.power = oneTable(s.power, part)
		}
	}
	return s
}
