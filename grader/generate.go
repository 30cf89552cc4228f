package grader

import (
	"cmp"
	"errors"
	"math/bits"
	"math/rand/v2"

	"rexgrade/grader/regex"
)

// ladder is the bounds on a star's repetitions, in twentieths of max_reps.
// Each makes an equal share of the words, so that short words, which explain
// a mistake best, are as well covered as long ones.
var ladder = [...]int{1, 2, 2, 3, 4, 6, 10, 20}

// generationSteps bounds the generating of words for a regexp whose shortest words are enormous.
const generationSteps = 10_000_000

// generation is what came of testing an answer's generated words.
type generation struct {
	count      int
	violations []int // by property
	evidence
	trouble
}

// generate makes words from the regexp as it is written, and tests each against every property.
func (p *problem) generate(tree *regex.Regexp, options Options) (generation, error) {
	out := generation{violations: make([]int, len(p.Properties)), evidence: p.noEvidence()}
	g, err := regex.NewGenerator(tree, p.Alphabet(), rand.NewPCG(p.seed, options.Seed))
	if errors.Is(err, regex.ErrNoWords) {
		return out, nil
	} else if err != nil {
		return out, err
	}
	words := cmp.Or(max(options.Words, 0), p.Words)
	j, limit := p.judge(answerSteps+500*words), generationSteps+1000*words
	g.Budget = max(64, 4*p.MaxReps)
	for rung, twentieths := range ladder {
		g.MaxReps = (p.MaxReps*twentieths + 19) / 20
		for end := words * (rung + 1) / len(ladder); out.count < end && g.Steps() < limit && j.steps > 0; out.count++ {
			word := g.Next()
			if m := j.quick(word); m != 0 && m.counts() {
				out.note(word, true, m)
				for ; m != 0; m &= m - 1 {
					out.violations[bits.TrailingZeros64(uint64(m))]++
				}
			}
		}
	}
	out.trouble = j.trouble
	out.evidence = p.confirmed(out.evidence, &out.trouble)
	return out, nil
}

// confirmed returns the evidence that the predicates themselves bear out.
func (p *problem) confirmed(e evidence, t *trouble) evidence {
	if e.empty() {
		return e
	}
	j, sure := p.judge(answerSteps), p.noEvidence()
	for _, words := range [][]regex.Word{e.extra, e.examples} {
		for _, word := range words {
			if word != nil {
				sure.note(word, true, j.confirm(word))
			}
		}
	}
	for _, word := range e.missed {
		sure.note(word, false, j.confirm(word))
	}
	t.include(j.trouble)
	return sure
}
