package compile

import "math"

// A counter is a number that rises as the word is read, such as that of the prefixes
// at which a formula holds. Lengths, occurrences and quantifiers are all counters.
type counter struct {
	counting
	order int
	marks markSet
	// place is set, and counting is not, for a position that is yet to be marked.
	place *place
	// valueAt is set if the counter stands not for the place, but for a number that depends on it.
	valueAt func(at sum) *node
	// isCounted is set if the counter is that of the positions of which it holds.
	isCounted func(at sum) *node
}

// A counting machine reads a word from state 0.
type counting interface {
	step(state int32, symbol byte) int32
	count(state int32) count
}

// A count is what a state means for a counter.
type count struct {
	// gain is what entering the state adds for good, and pending is added if the word ends there.
	gain, pending int
	// isDone is true if nothing is pending, and nothing will be added.
	isDone bool
}

func (c *compiler) counter(key string, build func() *counter) *counter {
	k, ok := c.counters[key]
	if !ok {
		k = build()
		k.order, c.counters[key] = len(c.counters), k
	}
	return k
}

func (k *counter) once() sum { return sum{terms: []term{{k, 1}}} }

// A tally follows a sum of counters. Its states are those of the counters'
// machines, without the running total.
type tally struct {
	c       *compiler
	terms   []term
	marks   markSet
	mixed   bool // some terms add and some subtract
	states  []tallyState
	numbers map[string]int32
	memo    memo
}

type tallyState struct {
	states  []int32
	gain    int // what entering the state adds to the total
	pending int // what is added if the word ends here
	// At the end of the word, least to most will have been added to the total.
	least, most int
}

const (
	// endless is more than any total, with room to add to it.
	endless = math.MaxInt64 / 4
	// maxAnalysed bounds the states over which a tally works out its exact prospects.
	maxAnalysed = 300
)

func (c *compiler) tally(terms []term) *tally {
	key := sum{terms: terms}.key()
	t, ok := c.tallies[key]
	if !ok {
		t = &tally{c: c, terms: terms, mixed: sum{terms: terms}.mixed(), numbers: map[string]int32{}}
		c.tallies[key] = t
		for _, term := range terms {
			t.marks |= term.marks
		}
	}
	return t
}

// first returns the total for the empty word, and makes state 0 on first use.
func (t *tally) first() int {
	if len(t.states) == 0 {
		t.enter(make([]int32, len(t.terms)), 0)
		t.analyse()
	}
	return t.states[0].gain
}

// enter returns the state in which a symbol has led the counters to theirs.
func (t *tally) enter(states []int32, symbol byte) int32 {
	t.c.spend(4 + len(states))
	s := tallyState{states: states}
	for i, term := range t.terms {
		n := term.count(states[i])
		if t.c.reads(term.marks, symbol) {
			s.gain += n.gain * term.times
		}
		s.pending += n.pending * term.times
		switch {
		case n.isDone:
		case term.times > 0:
			s.most = endless
		default:
			s.least = -endless
		}
	}
	key := vectorKey(s.gain, states)
	if number, ok := t.numbers[key]; ok {
		return number
	}
	t.numbers[key], t.states = int32(len(t.states)), append(t.states, s)
	return int32(len(t.states) - 1)
}

func (t *tally) step(state int32, symbol byte) int32 {
	return t.memo.step(t.c, state, symbol, func() int32 {
		states := make([]int32, len(t.terms))
		for i, term := range t.terms {
			states[i] = t.states[state].states[i]
			if t.c.reads(term.marks, symbol) {
				states[i] = term.step(states[i], symbol)
			}
		}
		return t.enter(states, symbol)
	})
}

// analyse finds how far the total can still fall and rise from each state, if
// the states are few. It is how len(w) - occurrences(w, "a") is seen never to fall.
func (t *tally) analyse() {
	if !t.mixed {
		return
	}
	var targets [][]int32
	for state := 0; len(targets) < len(t.states); state++ {
		if len(t.states) > maxAnalysed {
			return
		}
		var row []int32
		for _, members := range t.c.classes.Members() {
			row = append(row, t.step(int32(state), members[0]))
		}
		for m := range mark(maxMarks) {
			if t.marks&m.set() != 0 {
				row = append(row, t.step(int32(state), t.c.symbolOf(m)))
			}
		}
		targets = append(targets, row)
	}
	rise, fall := t.bestGains(targets, 1), t.bestGains(targets, -1)
	for state := range t.states {
		t.states[state].least, t.states[state].most = -fall[state], rise[state]
	}
}

// bestGains returns the most that sign × the total can gain from each state,
// by Bellman and Ford: what still improves after a round per state is endless.
func (t *tally) bestGains(targets [][]int32, sign int) []int {
	best := make([]int, len(targets))
	for state := range best {
		best[state] = sign * t.states[state].pending
	}
	for round, changed := 0, true; changed; round++ {
		changed = false
		for state, row := range targets {
			for _, target := range row {
				if gain := best[target] + sign*t.states[target].gain; gain > best[state] && best[state] < endless {
					best[state], changed = gain, true
					if round > len(targets) || best[target] == endless {
						best[state] = endless
					}
				}
			}
		}
		t.c.spend(len(targets))
	}
	return best
}

// A total is a tally's state with its running total.
type total struct {
	state int32
	value int
}

// A gauge is a machine that keeps a tally's running total. With a modulus its
// output is the total's remainder, and without one, whether it has reached a threshold.
type gauge struct {
	numbering[total]
	tally              *tally
	threshold, modulus int
}

func (g *gauge) at(state int32) total {
	if len(g.states) == 0 {
		g.number(g.reduce(total{0, g.tally.first()}))
	}
	return g.states[state]
}

func (g *gauge) reduce(t total) total {
	if g.modulus > 0 {
		t.value = floorMod(t.value, g.modulus)
	}
	return t
}

func (g *gauge) step(state int32, symbol byte) int32 {
	from := g.at(state)
	to := g.tally.step(from.state, symbol)
	g.tally.c.spend(2)
	return g.number(g.reduce(total{to, from.value + g.tally.states[to].gain}))
}

func (g *gauge) output(state int32) (int, bool) {
	t := g.at(state)
	s := g.tally.states[t.state]
	if g.modulus > 0 {
		return floorMod(t.value+s.pending, g.modulus), s.least == s.most
	}
	return bit(t.value+s.pending >= g.threshold), t.value+s.least >= g.threshold || t.value+s.most < g.threshold
}

func floorMod(a, m int) int { return (a%m + m) % m }
