package regex

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"
)

// DefaultMaxReps is the paper's bound on the repetitions of a star.
const DefaultMaxReps = 20

// DefaultBudget leaves two nested stars their full range at DefaultMaxReps.
const DefaultBudget = 4096

const (
	// maxBudget keeps a batch's positions within 32 bits.
	maxBudget = 1 << 26
	// maxBatch and maxBatchBytes keep a batch in the processor's caches. A tally counts up to 1,023 words.
	maxBatch, maxBatchBytes = 500, 1 << 20
)

// ErrNoWords is the error of generating from a regexp whose language is empty.
var ErrNoWords = errors.New("the language is empty, so it has no word to generate")

// A Generator makes random words of a regexp's language, as the paper does:
// it picks evenly among the branches of a whole chain of unions, and repeats
// each star 0 to MaxReps times. Branches without words are left out.
// A Generator must not be used by two goroutines at once.
type Generator struct {
	// MaxReps bounds the repetitions of each star, at every depth.
	MaxReps int
	// Budget keeps nested stars from exploding. Once a word's symbols and the
	// turns of its outer stars add up to that many, its stars repeat no more.
	Budget int

	alphabet *Alphabet
	regexp   *Regexp
	root     *step
	source   rand.Source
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
		alphabet, err = AlphabetOf(r)
		if err != nil {
			return nil, err
		}
	}
	g := &Generator{MaxReps: DefaultMaxReps, Budget: DefaultBudget, alphabet: alphabet, regexp: r, source: source}
	if r.size <= smallRegexp && r.isPlainlyOver(alphabet) {
		return g, nil // it is planned when it is first used, which a tally spares it
	}
	if err := g.plan(); err != nil {
		return nil, err
	}
	return g, nil
}

func (g *Generator) plan() error {
	p := planner{alphabet: g.alphabet, bits: 8, mostRows: maxTable}
	g.root = p.planWhole(g.regexp)
	switch {
	case p.stray != nil:
		return fmt.Errorf("%s is not in the alphabet %v", string(p.stray), g.alphabet)
	case g.root == nil:
		return ErrNoWords
	}
	return nil
}

// isPlainlyOver reports whether r has no ∅, and only symbols of an alphabet.
func (r *Regexp) isPlainlyOver(alphabet *Alphabet) bool {
	return r.op != OpNull && !slices.ContainsFunc(r.symbols, func(symbol rune) bool { return !alphabet.Has(symbol) }) &&
		!slices.ContainsFunc(r.parts, func(part *Regexp) bool { return !part.isPlainlyOver(alphabet) })
}

var batches = sync.Pool{New: func() any { return new(batch) }}

// Text returns one word, as text.
func (g *Generator) Text() (text string) {
	for words := range g.Batches(1) {
		text = g.alphabet.Decode(words[0])
	}
	return text
}

// Batches yields n words, some at a time, which is several times as fast as
// one by one. The words of a batch are valid until the next batch.
func (g *Generator) Batches(n int) iter.Seq[[]Word] {
	return func(yield func([]Word) bool) {
		if g.root == nil {
			_ = g.plan() // NewGenerator has seen that this cannot fail
		}
		b, _ := batches.Get().(*batch)
		defer batches.Put(b)
		for left := n; left > 0; {
			words := b.generate(g, left)
			left -= len(words)
			if !yield(words) {
				return
			}
		}
	}
}

// Steps returns the work done so far, for callers that bound it.
func (g *Generator) Steps() int { return g.steps }

// Seed returns a source for a [Generator] that is fast and repeatable, and not cryptographic.
func Seed(seed uint64) rand.Source { return new(seeded(seed)) }

// seeded is Wang Yi's wyrand: a counter, scrambled by one multiplication.
type seeded uint64

const seededStep = 0xa0761d6478bd642f

func scramble(x uint64) uint64 {
	high, low := bits.Mul64(x, x^0xe7037ed1a0b428db)
	return high ^ low
}

func (s *seeded) Uint64() uint64 {
	*s += seededStep
	return scramble(uint64(*s))
}
