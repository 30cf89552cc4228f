package compare

import (
	"math/rand/v2"

	"rexgrade/grader/regex"
)

const (
	// poolSize is how many uniform strings of each length estimate a share.
	poolSize = 1024
	// longestSought is past the lengths that ordinary exercises are scored on.
	longestSought = 64
)

// A sample is a word with what the predicates say of it.
type sample struct {
	word regex.Word
	mask mask
}

func (p *Problem) randomWord(length int, random *rand.Rand) regex.Word {
	word := make(regex.Word, length)
	for i := range word {
		word[i] = byte(random.IntN(p.Alphabet().Len()))
	}
	return word
}

func (p *Problem) pool(length int) []sample { return p.pools[length]() }

// drawPool judges uniform strings of a length. The seed comes from the problem alone.
func (p *Problem) drawPool(length int) []sample {
	j, random := p.judge(answerSteps), rand.New(rand.NewPCG(p.seed, ^uint64(length)))
	pool := make([]sample, poolSize*longestSought/max(length, longestSought))
	for i := range pool {
		pool[i].word = p.randomWord(length, random)
		pool[i].mask = j.quick(pool[i].word)
	}
	return pool
}

// members returns words of the language of one length: uniform ones, and where
// the language is too sparse for that, those that the search has found.
func (p *Problem) members(length int) []sample {
	const enough = 24
	var members []sample
	for _, s := range p.pool(length) {
		if s.mask == 0 {
			members = append(members, s)
		}
	}
	if len(members) >= enough {
		return members
	}
	for _, s := range p.corpus() {
		if s.mask == 0 && len(s.word) == length {
			members = append(members, s)
		}
	}
	return members
}
