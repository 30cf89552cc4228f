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
	starts []int
	// onward has, by state, the moves that can still lead to acceptance, and nearer those on a shortest way.
	onward, nearer [][]*Move
	source         rand.Source
	bits           uint64 // random, of which the lowest left are unused
	left           int
	steps          int
}

// NewWalker returns a walker of a diagram, or [regex.ErrNoWords] if that accepts nothing.
func NewWalker(d *Diagram, source rand.Source) (*Walker, error) {
	distance := d.distances()
	w := &Walker{source: source, onward: make([][]*Move, len(d.States)), nearer: make([][]*Move, len(d.States))}
	w.starts = slices.DeleteFunc(d.Starts(), func(state int) bool { return distance[state] < 0 })
	if len(w.starts) == 0 {
		return nil, regex.ErrNoWords
	}
	for i := range d.Moves {
		m := &d.Moves[i]
		if distance[m.To] < 0 {
			continue
		}
		w.onward[m.From] = append(w.onward[m.From], m)
		if distance[m.To] < distance[m.From] {
			w.nearer[m.From] = append(w.nearer[m.From], m)
		}
	}
	return w, nil
}

// pick returns a number below n, evenly to within one part in 65,536 of the whole range.
func (w *Walker) pick(n int) int {
	const bitsEach = 16
	if w.left == 0 {
		w.bits, w.left = w.source.Uint64(), 64/bitsEach
	}
	picked := (w.bits & (1<<bitsEach - 1)) * uint64(n) >> bitsEach
	w.bits, w.left = w.bits>>bitsEach, w.left-1
	return int(picked)
}

// Walk appends a word to dst. Its random moves are at most one for each state, and maxReps more.
func (w *Walker) Walk(dst regex.Word, maxReps int) regex.Word {
	const mostStates = 16 // more would make every word of a large automaton long
	start, state := len(dst), w.starts[w.pick(len(w.starts))]
	ways, free := w.onward, w.pick(min(len(w.onward), mostStates)+maxReps+1)
	for moves := 0; ; moves++ {
		if moves == free {
			ways = w.nearer
		}
		if len(ways[state]) == 0 {
			w.steps += 1 + moves + len(dst) - start
			return dst
		}
		m := ways[state][w.pick(len(ways[state]))]
		for _, symbol := range m.Reads {
			dst = append(dst, symbol)
		}
		state = m.To
	}
}

// Batches yields n words of [Walker.Walk], some at a time. A batch is valid until the next.
func (w *Walker) Batches(n, maxReps int) iter.Seq[[]regex.Word] {
	const mostWords, mostSymbols = 256, 16 << 10
	return func(yield func([]regex.Word) bool) {
		batch, symbols := make([]regex.Word, 0, mostWords), make(regex.Word, 0, mostSymbols/4)
		for left := n; left > 0; left -= len(batch) {
			batch, symbols = batch[:0], symbols[:0]
			for len(batch) < min(left, mostWords) && len(symbols) < mostSymbols {
				start := len(symbols)
				symbols = w.Walk(symbols, maxReps)
				batch = append(batch, symbols[start:len(symbols):len(symbols)])
			}
			if !yield(batch) {
				return
			}
		}
	}
}

// Steps returns the work that the walker has done.
func (w *Walker) Steps() int { return w.steps }
