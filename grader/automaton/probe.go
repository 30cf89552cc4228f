package automaton

import (
	"iter"
	"math/rand/v2"
	"slices"
	"sync"

	"rexgrade/grader/regex"
)

// Probes yields up to n words that are likely to show where d differs from a
// language that it nearly is: each transition with short continuations and
// with the endings of other states, pumped loops, near misses of accepted
// words, and uniform samples inside and outside the language. A word is valid
// until the next one.
func (d *DFA) Probes(n int, random *rand.Rand) iter.Seq[regex.Word] {
	return func(yield func(regex.Word) bool) {
		memory, _ := samplerPairs.Get().(*[2]Sampler)
		defer samplerPairs.Put(memory)
		p := newProber(d, random, memory)
		kinds := []func(i int) regex.Word{p.transition, p.transition, p.crossing, p.crossing, p.pumped, p.nearMiss, p.walked, p.uniform}
		for i := range n {
			round, kind := i/len(kinds), i%len(kinds)
			if kind < 4 {
				round = 2*round + kind%2
			}
			p.word = kinds[kind](round)
			if !yield(p.word) {
				return
			}
		}
	}
}

const (
	// longestSample is past where a star is unrolled by hand.
	longestSample = 48
	// mostPumps is past the default repetitions of a star, several times over.
	mostPumps = 70
)

type prober struct {
	*DFA
	random   *rand.Rand
	word     regex.Word
	distance []int32
	entry    []int32   // the edge by which the shortest word reaches each state
	states   []int32   // those that words reach, nearest first and deepest first in turn
	samplers []Sampler // of the language and of its complement, or none
}

// samplerPairs keeps the memory of samplers from one prober to the next.
var samplerPairs = sync.Pool{New: func() any { return new([2]Sampler) }}

func newProber(d *DFA, random *rand.Rand, memory *[2]Sampler) *prober {
	p := &prober{DFA: d, random: random, distance: d.distances(), entry: make([]int32, len(d.final))}
	seen, order := make([]bool, len(d.final)), []int32{0}
	seen[0] = true
	for i := 0; i < len(order); i++ {
		for class, target := range d.row(order[i]) {
			if !seen[target] {
				seen[target], order = true, append(order, target)
				p.entry[target] = order[i]*int32(len(d.classes.members)) + int32(class)
			}
		}
	}
	for i := range order {
		if i%2 == 0 {
			p.states = append(p.states, order[i/2])
		} else {
			p.states = append(p.states, order[len(order)-1-i/2])
		}
	}
	const mostCells = 20_000 // larger automata are not worth a sampler's table
	if len(d.next) <= mostCells {
		p.samplers = memory[:]
		p.samplers[0].count(d, longestSample)
		p.samplers[1].count(d.Complement(), longestSample)
	}
	return p
}

func (p *prober) member(class int) byte {
	members := p.classes.members[class]
	return members[p.random.IntN(len(members))]
}

// symbol picks a class first, so that a symbol in a class of its own is not rare.
func (p *prober) symbol() byte { return p.member(p.random.IntN(len(p.classes.members))) }

// reaching returns a shortest word that leads to a state.
func (p *prober) reaching(state int32) regex.Word {
	word, width := p.word[:0], int32(len(p.classes.members))
	for ; state != 0; state = p.entry[state] / width {
		word = append(word, p.member(int(p.entry[state]%width)))
	}
	slices.Reverse(word)
	return word
}

// finish appends a shortest word that is accepted from a state, if there is one.
func (p *prober) finish(word regex.Word, state int32) regex.Word {
	for p.distance[state] > 0 {
		row := p.row(state)
		class := p.random.IntN(len(row))
		for p.distance[row[class]] != p.distance[state]-1 {
			class = (class + 1) % len(row)
		}
		word, state = append(word, p.member(class)), row[class]
	}
	return word
}

// edge returns the word up to the end of transition i, where it starts and
// ends, and how many times the transitions have all come round.
func (p *prober) edge(i int) (word regex.Word, from, to int32, lap int) {
	from, i = p.states[i%len(p.states)], i/len(p.states)
	class := i % len(p.classes.members)
	return append(p.reaching(from), p.member(class)), from, p.row(from)[class], i / len(p.classes.members)
}

// transition takes a transition and a few more symbols, and every other time goes on to acceptance.
func (p *prober) transition(i int) regex.Word {
	word, _, state, lap := p.edge(i)
	for range min(lap/2, 1+p.random.IntN(5)) {
		symbol := p.symbol()
		word, state = append(word, symbol), int32(p.Step(int(state), symbol))
	}
	if lap%2 == 0 {
		return p.finish(word, state)
	}
	return word
}

// crossing takes a transition and goes on as if it had led somewhere else.
func (p *prober) crossing(i int) regex.Word {
	word, state, _, lap := p.edge(i)
	if lap > 0 {
		state = p.states[p.random.IntN(len(p.states))]
	}
	word, state = p.wander(word, state, p.random.IntN(min(lap+1, 4)))
	return p.finish(word, state)
}

// wander appends up to n random symbols that leave acceptance within reach.
func (p *prober) wander(word regex.Word, state int32, n int) (regex.Word, int32) {
	for ; n > 0; n-- {
		row := p.row(state)
		class, tries := p.random.IntN(len(row)), 0
		for ; tries < len(row) && p.distance[row[class]] < 0; tries++ {
			class = (class + 1) % len(row)
		}
		if tries == len(row) {
			break
		}
		word, state = append(word, p.member(class)), row[class]
	}
	return word, state
}

// accepted returns a word of the language, if it has one, that strays up to n symbols from the shortest way.
func (p *prober) accepted(n int) regex.Word {
	state := p.states[p.random.IntN(len(p.states))]
	if p.distance[state] < 0 || p.random.IntN(2) == 0 {
		state = 0
	}
	return p.finish(p.wander(p.reaching(state), state, p.random.IntN(n+1)))
}

func (p *prober) walked(int) regex.Word { return p.accepted(longestSample) }

func (p *prober) pumped(int) regex.Word {
	word := p.accepted(8)
	if len(word) == 0 {
		word = append(word, p.symbol())
	}
	start := p.random.IntN(len(word))
	loop := word[start:min(len(word), start+1+p.random.IntN(4))]
	return slices.Insert(word, start, slices.Repeat(loop, 1+p.random.IntN(mostPumps))...)
}

func (p *prober) nearMiss(int) regex.Word {
	word := p.accepted(12)
	for range 1 + p.random.IntN(2) {
		at := p.random.IntN(len(word) + 1)
		symbol := byte(p.random.IntN(p.alphabet.Len()))
		switch edit := p.random.IntN(3); {
		case edit == 0 || at == len(word):
			word = slices.Insert(word, at, symbol)
		case edit == 1:
			word = slices.Delete(word, at, at+1)
		default:
			word[at] = symbol
		}
	}
	return word
}

func (p *prober) uniform(i int) regex.Word {
	if len(p.samplers) > 0 {
		s := &p.samplers[i%len(p.samplers)]
		for length := p.random.IntN(longestSample + 1); length >= 0; length-- {
			if s.Has(length) {
				return s.Sample(p.word[:0], length, p.random)
			}
		}
	}
	return p.nearMiss(i)
}
