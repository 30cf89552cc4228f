package grader

import (
	"cmp"
	"errors"
	"math/bits"
	"math/rand/v2"

	"rexgrade/grader/regex"
)

// ladder is the bounds on a star's repetitions, in twentieths of max_reps,
// each with its eighths of the words. Most words are short, as those explain a mistake best.
var ladder = [...]struct{ twentieths, eighths int }{{1, 1}, {2, 2}, {4, 3}, {10, 1}, {20, 1}}

// generationSteps bounds the generating of words for a regexp whose shortest words are enormous.
const generationSteps = 10_000_000

// generation is what came of testing an answer's generated words.
type generation struct {
	count      int
	violations []int // by property
	evidence
	trouble
}

// generate makes words from the regexp as it is written, and tests each
// against every property. It keeps the shortest bad words only if asked to.
func (p *problem) generate(tree *regex.Regexp, options Options, keepWords bool) (generation, error) {
	out := generation{violations: make([]int, len(p.Properties)), evidence: p.noEvidence()}
	g, err := regex.NewGenerator(tree, p.Alphabet(), regex.Seed(p.seed^rand.NewPCG(options.Seed, 0).Uint64()))
	if errors.Is(err, regex.ErrNoWords) {
		return out, nil
	} else if err != nil {
		return out, err
	}
	words := cmp.Or(max(options.Words, 0), p.Words)
	j, limit := p.judge(answerSteps+500*words), generationSteps+2000*words
	g.Budget = max(64, 4*p.MaxReps)
	planned := 0
	for _, rung := range ladder {
		g.MaxReps, planned = (p.MaxReps*rung.twentieths+19)/20, planned+rung.eighths
		for batch := range g.Batches(words*planned/8 - out.count) {
			if out.test(j, batch, keepWords); g.Steps() > limit || j.steps <= 0 {
				break
			}
		}
		if out.count < words*planned/8 {
			break
		}
	}
	out.trouble = j.trouble
	out.evidence = p.confirmed(out.evidence, &out.trouble)
	return out, nil
}

// test counts the violations in a batch of words.
func (out *generation) test(j *judge, words []regex.Word, keepWords bool) {
	out.count += len(words)
	if j.scanner != nil {
		if tallies, longest := j.scanner.Tally(words); longest <= j.scannerReach {
			clean := true
			for _, t := range tallies {
				clean = !out.add(mask(t.Accepted), t.Words) && clean
			}
			for i := 0; keepWords && !clean && i < len(words); i++ {
				out.note(words[i], true, j.quick(words[i]))
			}
			return
		}
	}
	for _, word := range words {
		if m := j.quick(word); out.add(m, 1) {
			out.note(word, true, m)
		}
	}
}

// add counts some words with one mask, and reports whether they break anything.
func (out *generation) add(m mask, words int) bool {
	for rest := m; m.counts() && rest != 0; rest &= rest - 1 {
		out.violations[bits.TrailingZeros64(uint64(rest))] += words
	}
	return m != 0 && m.counts()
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
