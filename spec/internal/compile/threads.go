package compile

import "slices"

// threads run a formula for every position of a mark at once. The base has not read the
// mark. After each symbol a copy of it does, and goes on as a thread of its own.
type threads struct {
	*product
	mark byte
}

func (c *compiler) threads(m mark, formula *node) threads {
	return threads{c.product(formula), c.symbolOf(m)}
}

// A crowd is a state of some threads.
type crowd struct {
	base    int32
	threads []int32
	// note is what the machine keeps besides.
	note int
}

// after returns the threads one symbol on, the oldest first.
func (t threads) after(from crowd, symbol byte) crowd {
	t.c.spend(2 + len(from.threads))
	to := crowd{base: t.step(from.base, symbol), threads: make([]int32, len(from.threads), len(from.threads)+1)}
	for i, thread := range from.threads {
		to.threads[i] = t.step(thread, symbol)
	}
	if t.c.markOf(symbol) == noMark {
		to.threads = append(to.threads, t.step(to.base, t.mark))
	}
	return to
}

func (t threads) first() crowd { return crowd{threads: []int32{t.step(0, t.mark)}} }

// isSettledAt reports whether a thread has an output for good.
func (t threads) isSettledAt(thread int32, wanted int) bool {
	value, settled := t.output(thread)
	return settled && value == wanted
}

// crowds numbers the states of a machine of threads, and keeps its transitions.
type crowds struct {
	all  []crowd
	keys numbering[string]
	memo memo
}

func (n *crowds) number(s crowd) int32 {
	number := n.keys.number(vectorKey(s.note, append(slices.Clip(s.threads), s.base)))
	if int(number) == len(n.all) {
		n.all = append(n.all, s)
	}
	return number
}

func (n *crowds) size() int { return len(n.all) }

// A projection is the subset construction. Its output is the best of its threads': yes, else unknown, else no.
type projection struct {
	crowds
	threads threads
}

func (p *projection) at(state int32) crowd {
	if len(p.all) == 0 {
		p.enter(p.threads.first())
	}
	return p.all[state]
}

// foundForGood is the note of the one state in which a thread has settled at yes. Any other note is an output.
const foundForGood = 3

func (p *projection) enter(s crowd) int32 {
	slices.Sort(s.threads)
	s.threads = slices.DeleteFunc(slices.Compact(s.threads), func(thread int32) bool { return p.threads.isSettledAt(thread, outputNo) })
	for _, thread := range s.threads {
		value, settled := p.threads.output(thread)
		if value == outputYes && settled {
			return p.number(crowd{note: foundForGood})
		}
		if value != outputNo && s.note != outputYes {
			s.note = value
		}
	}
	return p.number(s)
}

func (p *projection) step(state int32, symbol byte) int32 {
	from := p.at(state)
	if from.note == foundForGood {
		return state
	}
	return p.memo.step(p.threads.c, state, symbol, func() int32 { return p.enter(p.threads.after(from, symbol)) })
}

func (p *projection) output(state int32) (int, bool) {
	s := p.at(state)
	if s.note == foundForGood {
		return outputYes, true
	}
	return s.note, len(s.threads) == 0 && p.threads.isSettledAt(s.base, outputNo)
}

// A census counts the threads whose output is yes. It has finitely many states if only so many threads are ever unsettled.
type census struct {
	crowds
	threads threads
}

func (n *census) at(state int32) crowd {
	if len(n.all) == 0 {
		n.enter(n.threads.first())
	}
	return n.all[state]
}

// enter takes the settled threads out, and notes how many of them count.
func (n *census) enter(s crowd) int32 {
	slices.Sort(s.threads)
	s.threads = slices.DeleteFunc(s.threads, func(thread int32) bool {
		value, settled := n.threads.output(thread)
		s.note += bit(settled && value == outputYes)
		return settled
	})
	return n.number(s)
}

func (n *census) step(state int32, symbol byte) int32 {
	from := n.at(state)
	return n.memo.step(n.threads.c, state, symbol, func() int32 { return n.enter(n.threads.after(from, symbol)) })
}

func (n *census) count(state int32) count {
	s := n.at(state)
	c := count{gain: s.note, isDone: len(s.threads) == 0 && n.threads.isSettledAt(s.base, outputNo)}
	for _, thread := range s.threads {
		value, _ := n.threads.output(thread)
		c.pending += bit(value == outputYes)
	}
	return c
}
