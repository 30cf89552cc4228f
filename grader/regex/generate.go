package regex

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// DefaultMaxReps is the paper's bound on the repetitions of a star.
const DefaultMaxReps = 20

// DefaultBudget leaves two nested stars their full range at DefaultMaxReps.
const DefaultBudget = 4096

// ErrNoWords is the error of generating from a regexp whose language is empty.
var ErrNoWords = errors.New("the language is empty, so it has no word to generate")

// A Generator makes random words of a regexp's language, as the paper does:
// it picks evenly among the branches of a whole chain of unions, and repeats
// each star 0 to MaxReps times. Branches without words are left out.
// A Generator must not be used by two goroutines at once.
type Generator struct {
	// MaxReps bounds the repetitions of each star, at every depth.
	MaxReps int
	// Budget keeps nested stars from exploding. Once a word has that many
	// symbols, or its stars have gone round that often, they repeat no more.
	Budget int

	alphabet *Alphabet
	root     *step
	source   rand.Source
	random   uint64 // a fraction whose digits are the next picks
	entropy  int    // how many bits of random may still be used
	word     Word
	rounds   int
	steps    int
}

// NewGenerator returns a generator of r's words over an alphabet, or over the
// symbols of r if the alphabet is nil.
func NewGenerator(r *Regexp, alphabet *Alphabet, source rand.Source) (*Generator, error) {
	if r == nil {
		return nil, errors.New("nil is not a regexp")
	}
	if alphabet == nil {
		var err error
		if alphabet, err = AlphabetOf(r); err != nil {
			return nil, err
		}
	}
	p := planner{alphabet: alphabet, planned: map[*Regexp]*step{}}
	root := p.plan(r)
	switch {
	case p.stray != nil:
		return nil, fmt.Errorf("%s is not in the alphabet %v", string(p.stray), alphabet)
	case root == nil:
		return nil, ErrNoWords
	}
	return &Generator{MaxReps: DefaultMaxReps, Budget: DefaultBudget, alphabet: alphabet, root: root, source: source}, nil
}

// Text returns the next word as text.
func (g *Generator) Text() string { return g.alphabet.Decode(g.Next()) }

// Next returns the next word. It is valid until the next call.
func (g *Generator) Next() Word {
	g.word, g.rounds = g.word[:0], 0
	g.run(g.root)
	g.steps += len(g.word)
	return g.word
}

// Steps returns the work done so far, for callers that bound it.
func (g *Generator) Steps() int { return g.steps }

// pick returns a number below n. One draw from the source serves several
// picks; 32 bits of it stay unused, which keeps any bias below 2^-32.
func (g *Generator) pick(n int) int {
	need := bits.Len(uint(n - 1))
	if g.entropy -= need; g.entropy < 0 {
		g.random, g.entropy = g.source.Uint64(), 32-need
	}
	picked, rest := bits.Mul64(g.random, uint64(n))
	g.random = rest
	return int(picked)
}

func (g *Generator) run(s *step) {
	g.steps++
	switch s.kind {
	case stepTable:
		g.emit(s.table, 1)
	case stepSequence:
		for _, part := range s.parts {
			if part.kind == stepTable {
				g.emit(part.table, 1)
			} else {
				g.run(part)
			}
		}
		g.steps += len(s.parts)
	case stepChoice:
		g.run(s.parts[g.pick(len(s.parts))])
	case stepLoop:
		part, spare := s.parts[0], s.most-s.least
		if s.most == Unbounded {
			spare = max(g.MaxReps, 0)
		}
		more := g.pick(spare + 1)
		if part.kind == stepTable {
			more = min(more, max(g.Budget-max(len(g.word), g.rounds), 0))
			g.emit(part.table, s.least+more)
			g.steps += s.least + more
			return
		}
		for range s.least {
			g.run(part)
		}
		for ; more > 0 && max(len(g.word), g.rounds) < g.Budget; more-- {
			g.rounds++
			g.run(part)
		}
	}
}

// emit appends picks from a table. It writes all eight bytes of each and then
// keeps only the piece's own, so that no branch depends on a random number.
func (g *Generator) emit(table []piece, times int) {
	end := len(g.word)
	if cap(g.word)-end < times*maxPiece {
		g.word = slices.Grow(g.word, times*maxPiece)
	}
	word := g.word[:cap(g.word)]
	need, random, entropy := bits.Len(uint(len(table)-1)), g.random, g.entropy
	for range times {
		if entropy -= need; entropy < 0 {
			random, entropy = g.source.Uint64(), 32-need
		}
		var picked uint64
		picked, random = bits.Mul64(random, uint64(len(table)))
		p := table[picked]
		binary.LittleEndian.PutUint64(word[end:], uint64(p))
		end += p.length()
	}
	g.word, g.random, g.entropy = word[:end], random, entropy
}
