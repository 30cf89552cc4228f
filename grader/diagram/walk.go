package diagram

import (
	"iter"
	"math/rand/v2"
	"slices"

	"rexgrade/grader/regex"
)

// MovesFrom returns, by state, the moves that leave it.
func (d *Diagram) MovesFrom() [][]int {
	from := make([][]int, len(d.States))
	for i, m := range d.Moves {
		from[m.From] = append(from[m.From], i)
	}
	return from
}

// Reachable reports, by state, whether any word leads to it.
func (d *Diagram) Reachable() []bool {
	reached, from := make([]bool, len(d.States)), d.MovesFrom()
	for todo := d.Starts(); len(todo) > 0; todo = todo[1:] {
		if reached[todo[0]] {
			continue
		}
		reached[todo[0]] = true
		for _, move := range from[todo[0]] {
			todo = append(todo, d.Moves[move].To)
		}
	}
	return reached
}

// distances returns how many moves each state is from accepting, or -1.
func (d *Diagram) distances() []int {
	into := make([][]int, len(d.States))
	for _, m := range d.Moves {
		into[m.To] = append(into[m.To], m.From)
	}
	distance := slices.Repeat([]int{-1}, len(d.States))
	var todo []int
	for i, s := range d.States {
		if s.Accepts {
			distance[i], todo = 0, append(todo, i)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		for _, from := range into[todo[0]] {
			if distance[from] < 0 {
				distance[from], todo = distance[todo[0]]+1, append(todo, from)
			}
		}
	}
	return distance
}

// A Walker makes random words of a diagram's language. It takes some moves at
// random, among those that can still lead to acceptance, and then a shortest way
// there. It must not be used by two goroutines at once.
type Walker struct {
	// ways has the moves of each state side by side. Each holds the choices after it, so a step is one look-up.
	ways   []way
	starts []choices
	states int
	source rand.Source
	steps  int
	// batch and symbols are kept from one batch to the next.
	batch   []regex.Word
	symbols regex.Word
}

// A way is a move that reads at most one symbol.
type way struct {
	then   choices
	symbol byte
	length uint8
}

// choices are the ways from a state: those that can still lead to acceptance, and first among them those on a shortest way.
type choices struct{ first, onward, nearer uint32 }

// NewWalker returns a walker of a diagram, or [regex.ErrNoWords] if that accepts nothing.
func NewWalker(d *Diagram, source rand.Source) (*Walker, error) {
	distance, from := d.distances(), d.MovesFrom()
	w := &Walker{source: source, states: len(d.States), ways: make([]way, 0, len(d.Moves))}
	byState := make([]choices, len(d.States))
	var moves []int
	for state := range d.States {
		first := len(moves)
		for _, isNearer := range [...]bool{true, false} {
			byState[state].nearer = uint32(len(moves) - first)
			for _, i := range from[state] {
				if to := distance[d.Moves[i].To]; to >= 0 && isNearer == (to < distance[state]) {
					moves = append(moves, i)
				}
			}
		}
		byState[state].first, byState[state].onward = uint32(first), uint32(len(moves)-first)
	}
	w.ways = w.ways[:len(moves)]
	for position, i := range moves {
		first := w.wayThrough(d.Moves[i].Reads, byState[d.Moves[i].To]) // this may move the slice
		w.ways[position] = first
	}
	for _, start := range d.Starts() {
		if distance[start] >= 0 {
			w.starts = append(w.starts, byState[start])
		}
	}
	if len(w.starts) == 0 {
		return nil, regex.ErrNoWords
	}
	return w, nil
}

// wayThrough returns the way that starts to read a word, and adds one for each further symbol.
func (w *Walker) wayThrough(word regex.Word, then choices) way {
	if len(word) == 0 {
		return way{then: then}
	}
	for i := len(word) - 1; i > 0; i-- {
		w.ways = append(w.ways, way{then, word[i], 1})
		then = choices{uint32(len(w.ways) - 1), 1, 1}
	}
	return way{then, word[0], 1}
}

// Walk appends a word to dst. Its random moves are at most one for each state, and maxReps more.
func (w *Walker) Walk(dst regex.Word, maxReps int) regex.Word {
	const mostStates = 8 // more would make every word of a large automaton long
	// A random number makes four picks, each even to within one part in 65,536.
	const bitsEach, picks = 16, 4
	pick := func(random uint64, n uint32) uint32 { return uint32(uint64(uint16(random)) * uint64(n) >> bitsEach) }
	random := w.source.Uint64()
	at := w.starts[pick(random, uint32(len(w.starts)))]
	free := int(pick(random>>bitsEach, uint32(min(w.states, mostStates)+maxReps+1)))
	moves, ways := 0, w.ways
	for ; ; moves++ {
		n := at.nearer
		if moves < free {
			n = at.onward
		}
		if n == 0 {
			break
		}
		random >>= bitsEach
		if moves%picks == 0 {
			random = w.source.Uint64()
		}
		next := &ways[at.first+pick(random, n)]
		dst, at = append(dst, next.symbol)[:len(dst)+int(next.length)], next.then
	}
	w.steps += 1 + moves
	return dst
}

// Batches yields n words of [Walker.Walk], some at a time. A batch is valid until the next.
func (w *Walker) Batches(n, maxReps int) iter.Seq[[]regex.Word] {
	const mostWords, mostSymbols = 256, 16 << 10
	return func(yield func([]regex.Word) bool) {
		batch, symbols := w.batch, w.symbols
		for left := n; left > 0; left -= len(batch) {
			batch, symbols = batch[:0], symbols[:0]
			for len(batch) < min(left, mostWords) && len(symbols) < mostSymbols {
				start := len(symbols)
				symbols = w.Walk(symbols, maxReps)
				batch = append(batch, symbols[start:len(symbols):len(symbols)])
			}
			w.batch, w.symbols = batch, symbols
			if !yield(batch) {
				return
			}
		}
	}
}

// Steps returns the work that the walker has done.
func (w *Walker) Steps() int { return w.steps }
