package regex

import "slices"

const (
	// pieceBits is the room of a piece, whose symbols are written as one number.
	pieceBits = 64
	// maxPiece is the symbols of a piece where each is a byte.
	maxPiece = pieceBits / 8
	// maxTable keeps a table in the fastest cache, and quick to build.
	maxTable = 64
	// smallRegexp is the size of one that is quick to go over, with each named part at each use.
	smallRegexp = 1000
)

// A piece is a short word.
type piece struct {
	symbols uint64 // the first is in the lowest bits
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

var emptyStep = &step{table: []piece{{}}, cost: 1}

// A planner turns a regexp into steps.
type planner struct {
	alphabet *Alphabet
	// bits is the size of a symbol in a piece, and mostRows that of a table.
	bits, mostRows int
	// codes is nil if pieces have the symbols themselves. Otherwise they have these codes, and maxReps is known.
	codes   *[256]uint8
	maxReps int

	planned map[*Regexp]*step
	stray   []rune // a symbol that is not in the alphabet
	// fixed has the steps of the parts that maxReps does not affect, in the order in which a plan meets them. rest has those still to come.
	fixed, rest []*step
	// The steps, their parts and their tables are cut from these.
	steps  []step
	lists  []*step
	pieces []piece
}

// cut returns n new elements from the end of an arena. A full arena is replaced, and not copied.
func cut[T step | *step | piece](arena *[]T, n int) []T {
	const least, most = 16, 1 << 12
	if cap(*arena)-len(*arena) < n {
		*arena = make([]T, 0, max(min(2*cap(*arena), most), n, least))
	}
	start := len(*arena)
	*arena = (*arena)[:start+n]
	return (*arena)[start : start+n : start+n]
}

func (p *planner) newStep(s step) *step {
	room := &cut(&p.steps, 1)[0]
	*room = s
	return room
}

func (p *planner) tableStep(table []piece, longest int) *step {
	return p.newStep(step{table: table, longest: longest, forced: longest, cost: 1})
}

func (p *planner) compound(kind stepKind, parts []*step) *step {
	s := p.newStep(step{kind: kind, parts: parts})
	for _, part := range parts {
		if kind == stepChoice {
			s.forced, s.cost = max(s.forced, part.forced), max(s.cost, part.cost+1)
		} else {
			s.forced, s.cost = s.forced+part.forced, s.cost+part.cost
		}
	}
	return s
}

// plan returns the steps that generate r's words, or nil if it has none.
func (p *planner) plan(r *Regexp) *step {
	// Named parts can be used a great many times. Small ones are not worth a look-up, and nor are those of a small regexp.
	const small = 32
	if len(p.rest) > 0 && !r.isEndless {
		s := p.rest[0]
		p.rest = p.rest[1:]
		return s
	}
	if r.size <= small || p.planned == nil {
		return p.planAnew(r)
	}
	s, ok := p.planned[r]
	if !ok {
		s = p.planAnew(r)
		p.planned[r] = s
	}
	return s
}

// planWhole starts a plan, in the memory of the last one.
func (p *planner) planWhole(r *Regexp) *step {
	p.steps, p.lists, p.pieces, p.planned, p.rest = p.steps[:0], p.lists[:0], p.pieces[:0], nil, nil
	if r.size > smallRegexp {
		p.planned = map[*Regexp]*step{}
	}
	return p.plan(r)
}

// planFixed plans the largest parts of a small regexp that have no star.
func (p *planner) planFixed(r *Regexp) {
	if !r.isEndless {
		p.fixed = append(p.fixed, p.planAnew(r))
		return
	}
	parts := r.parts
	if r.op == OpUnion {
		var scratch [8]*Regexp
		parts = r.branches(scratch[:0])
	}
	for _, part := range parts {
		p.planFixed(part)
	}
}

// replanner returns a function that plans a regexp for one maxReps after another. Each plan is valid until the next.
func (p *planner) replanner(r *Regexp) func(maxReps int) *step {
	if r.size > smallRegexp {
		return func(maxReps int) *step {
			p.maxReps = maxReps
			return p.planWhole(r)
		}
	}
	p.steps, p.lists, p.pieces, p.planned, p.fixed, p.rest = p.steps[:0], p.lists[:0], p.pieces[:0], nil, p.fixed[:0], nil
	p.planFixed(r)
	steps, lists, pieces := len(p.steps), len(p.lists), len(p.pieces)
	return func(maxReps int) *step {
		p.steps, p.lists, p.pieces = p.steps[:min(steps, len(p.steps))], p.lists[:min(lists, len(p.lists))], p.pieces[:min(pieces, len(p.pieces))]
		p.maxReps, p.rest = maxReps, p.fixed
		return p.plan(r)
	}
}

func (p *planner) planAnew(r *Regexp) *step {
	switch r.op {
	case OpEmpty:
		return emptyStep
	case OpSingleton, OpSet:
		return p.planSymbols(r.symbols)
	case OpUnion:
		var scratch [8]*Regexp
		branches := r.branches(scratch[:0])
		parts := cut(&p.lists, len(branches))[:0]
		for _, branch := range branches {
			if s := p.plan(branch); s != nil {
				parts = append(parts, s)
			}
		}
		return p.planChoice(parts)
	case OpConcat:
		parts := cut(&p.lists, len(r.parts))
		for i, part := range r.parts {
			parts[i] = p.plan(part)
		}
		if slices.Contains(parts, nil) {
			return nil
		}
		return p.planSequence(parts)
	case OpStar, OpRepeat:
		part := p.plan(r.parts[0])
		least, most := r.Bounds()
		switch {
		case part == nil && least > 0:
			return nil
		case part == nil || part == emptyStep || most == 0:
			return emptyStep
		}
		return p.planLoop(part, least, most)
	default:
		return nil
	}
}

func (p *planner) planSymbols(symbols []rune) *step {
	if p.codes != nil && len(symbols) > 1 {
		return p.planCodes(symbols)
	}
	table := cut(&p.pieces, len(symbols))
	for i, symbol := range symbols {
		index, ok := p.alphabet.Index(symbol)
		if !ok {
			p.stray = []rune{symbol}
		}
		if p.codes != nil {
			index = p.codes[index]
		}
		table[i] = piece{uint64(index), oneSymbol}
	}
	return p.tableStep(table, 1)
}

// planCodes returns the smallest table in which each code has the odds of its symbols.
func (p *planner) planCodes(symbols []rune) *step {
	var counts [maxSymbols]uint16
	last, divisor := 0, len(symbols)
	for _, symbol := range symbols {
		index, _ := p.alphabet.Index(symbol)
		counts[p.codes[index]]++
		last = max(last, int(p.codes[index]))
	}
	for _, count := range counts[:last+1] {
		divisor = gcd(divisor, int(count))
	}
	table := cut(&p.pieces, len(symbols)/divisor)[:0]
	for code, count := range counts[:last+1] {
		for range int(count) / divisor {
			table = append(table, piece{uint64(code), oneSymbol})
		}
	}
	return p.tableStep(table, 1)
}

func (p *planner) planChoice(parts []*step) *step {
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
		if part.kind != stepTable || rows*len(parts) > p.mostRows {
			return p.compound(stepChoice, parts)
		}
	}
	if longest == 0 {
		return emptyStep
	}
	table := cut(&p.pieces, rows*len(parts))[:0]
	for _, part := range parts {
		for range rows / len(part.table) {
			table = append(table, part.table...)
		}
	}
	return p.tableStep(table, longest)
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func lcm(a, b int) int { return a / gcd(a, b) * b }

func (p *planner) planSequence(parts []*step) *step {
	joined := parts[:0]
	for _, part := range slices.DeleteFunc(parts, func(s *step) bool { return s == emptyStep }) {
		if len(joined) == 0 || !p.fitOneTable(joined[len(joined)-1], part) {
			joined = append(joined, part)
			continue
		}
		joined[len(joined)-1] = p.oneTable(joined[len(joined)-1], part)
	}
	switch len(joined) {
	case 0:
		return emptyStep
	case 1:
		return joined[0]
	}
	return p.compound(stepSequence, joined)
}

func (p *planner) fitOneTable(a, b *step) bool {
	return a.kind == stepTable && b.kind == stepTable &&
		(a.longest+b.longest)*p.bits <= pieceBits && len(a.table)*len(b.table) <= p.mostRows
}

// oneTable returns the table of each piece of a followed by each piece of b.
func (p *planner) oneTable(a, b *step) *step {
	table := cut(&p.pieces, len(a.table)*len(b.table))
	for i, first := range a.table {
		row, shift := table[i*len(b.table):][:len(b.table)], p.bits*first.length()%pieceBits
		for j, second := range b.table {
			row[j] = piece{first.symbols | second.symbols<<shift, first.advance + second.advance}
		}
	}
	return p.tableStep(table, a.longest+b.longest)
}

func (p *planner) planLoop(part *step, least, most int) *step {
	turns := most
	if most == Unbounded && p.codes != nil {
		turns = least + p.maxReps
	}
	if p.codes != nil && p.fitsUnrolled(part, least, turns) {
		return p.unrolled(part, least, turns)
	}
	s := p.newStep(step{kind: stepLoop, parts: cut(&p.lists, 1), least: least, most: most})
	s.parts[0], s.forced, s.cost = part, max(least, 1)*part.forced, 1+max(least, 1)*part.cost
	if part.kind == stepTable && !slices.ContainsFunc(part.table, func(p piece) bool { return p.length() != part.longest }) {
		for s.power = part; p.fitOneTable(s.power, part) && (p.codes == nil || s.power.longest < turns*part.longest); {
			s.power = p.oneTable(s.power, part)
		}
	}
	return s
}

// fitsUnrolled reports whether all the words of a loop fit one table.
func (p *planner) fitsUnrolled(part *step, least, most int) bool {
	if part.kind != stepTable || most*part.longest*p.bits > pieceBits {
		return false
	}
	rows := most - least + 1
	for i := 0; i < most && rows <= p.mostRows; i++ {
		rows *= len(part.table)
	}
	return rows <= p.mostRows
}

// unrolled returns a loop as a choice of its numbers of turns.
func (p *planner) unrolled(part *step, least, most int) *step {
	parts, power := cut(&p.lists, most-least+1), emptyStep
	for turns := 0; ; turns++ {
		if turns >= least {
			parts[turns-least] = power
		}
		if turns == most {
			return p.planChoice(parts)
		}
		power = p.oneTable(power, part)
	}
}
