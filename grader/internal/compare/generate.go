package compare

import (
	"cmp"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/scan"
	"rexgrade/grader/regex"
)

// repetitionBounds are the bounds on a star's repetitions, in twentieths of max_reps,
// each with its eighths of the words. Most words are short, as those explain a mistake best.
var repetitionBounds = [...]struct{ twentieths, eighths int }{{1, 1}, {2, 2}, {4, 3}, {10, 1}, {20, 1}}

// generationSteps bounds the generating of words for an answer whose shortest words are enormous.
const generationSteps = 10_000_000

// generation is what came of testing an answer's generated words.
type generation struct {
	count      int
	violations []int // by property
	// longest bounds the length of the words that were only counted.
	longest int
	// isCheap is true if counting the words stayed far within its limit.
	isCheap bool
	evidence
	AssignmentFaults
}

// A need is what the caller wants of the generated words.
type need uint8

const (
	// countOnly needs a scanner.
	countOnly need = iota
	countWords
	keepBadWords
)

// generation returns what comes of testing an answer's words.
func (r *Run) generation(answer Answer, c *candidate, l *comparison) (generation, error) {
	// A proof that an answer is wrong has the shortest words already.
	wanted := keepBadWords
	if l.proved && !l.evidence.empty() {
		wanted = countWords
	}
	machine, isMachine := answer.(Machine)
	if !isMachine && l.proved && r.problem.scanner != nil {
		// Only a word that contradicts the proof, or is too long for the scanner, needs to be seen.
		out, err := r.countViolations(answer, l)
		isContradicted := l.evidence.empty() && out.breaksAny()
		if !isContradicted && out.longest <= r.problem.scannerReach {
			return out, err
		}
	}
	if !isMachine || c.reach != automaton.Always {
		return r.problem.generate(answer.NewGenerator, r.options, wanted)
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.walked == nil {
		newWalker := func(source rand.Source) (Generator, error) { return machine.NewWalker(c.dfa, source) }
		walked, err := r.problem.generate(newWalker, r.options, wanted)
		if err != nil {
			return walked, err
		}
		l.walked = &walked
	}
	return *l.walked, nil
}

// countViolations counts the words of a proved answer. Where they break nothing, answers of one shape
// have one result, so their words are made once. Other counts would depend on which of them came first.
func (r *Run) countViolations(answer Answer, l *comparison) (generation, error) {
	p := r.problem
	shape, isShared := p.sharedShape(answer, l)
	if !isShared {
		return p.generate(answer.NewGenerator, r.options, countOnly)
	}
	l.mutex.Lock()
	count, isKnown := l.passed[shape]
	l.mutex.Unlock()
	if isKnown {
		return generation{count: count, violations: make([]int, len(p.Properties)), evidence: p.noEvidence()}, nil
	}
	out, err := p.generate(answer.NewGenerator, r.options, countOnly)
	if out.isCheap && !out.breaksAny() {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		if l.passed == nil {
			l.passed = map[uint64]int{}
		}
		l.passed[shape] = out.count
	}
	return out, err
}

// sharedShape returns an answer's shape, and false if it has none, or if its words may break a property or outrun the scanner.
func (p *Problem) sharedShape(answer Answer, l *comparison) (shape uint64, ok bool) {
	s, isShaped := answer.(shaped)
	if !isShaped || len(l.evidence.extra) > 0 || p.scannerReach != automaton.Always {
		return 0, false
	}
	return s.Shape()
}

func (out *generation) breaksAny() bool {
	return slices.ContainsFunc(out.violations, func(n int) bool { return n > 0 })
}

// rounds shares some words out among the bounds on repetitions.
func (p *Problem) rounds(words int) []regex.Round {
	rounds, eighths := make([]regex.Round, len(repetitionBounds)), 0
	for i, bound := range repetitionBounds {
		rounds[i] = regex.Round{Words: words*(eighths+bound.eighths)/8 - words*eighths/8, MaxReps: (p.MaxReps*bound.twentieths + 19) / 20}
		eighths += bound.eighths
	}
	return rounds
}

// generate makes words, and tests each against every property.
func (p *Problem) generate(newGenerator func(rand.Source) (Generator, error), options Options, wanted need) (generation, error) {
	out := generation{violations: make([]int, len(p.Properties)), evidence: p.noEvidence()}
	g, err := newGenerator(regex.Seed(p.seed ^ rand.NewPCG(options.Seed, 0).Uint64()))
	if errors.Is(err, regex.ErrNoWords) {
		return out, nil
	} else if err != nil {
		return out, err
	}
	words := cmp.Or(max(options.Words, 0), p.Words)
	j, limit := p.judge(p.share(answerSteps)+500*words), p.share(generationSteps+1000*words)+1000*words
	if t, canTally := g.(tallier); canTally && wanted == countOnly {
		for counts := range t.Tally(p.rounds(words), p.scanner.ByClass()) {
			out.addAll(p.scanner.Tallies(counts))
			out.longest = max(out.longest, counts.Longest)
			if g.Steps() > limit || out.longest > p.scannerReach {
				break
			}
		}
		out.isCheap = g.Steps() < limit/4
		return out, nil
	}
	for _, round := range p.rounds(words) {
		planned := out.count + round.Words
		for batch := range g.Batches(round.Words, round.MaxReps) {
			out.test(j, batch, wanted == keepBadWords)
			if g.Steps() > limit || j.steps <= 0 {
				break
			}
		}
		if out.count < planned {
			break
		}
	}
	out.AssignmentFaults = j.AssignmentFaults
	out.evidence = p.confirmed(out.evidence, &out.AssignmentFaults)
	return out, nil
}

// test counts the violations in a batch of words.
func (out *generation) test(j *judge, words []regex.Word, keepWords bool) {
	if j.scanner != nil {
		if tallies, longest := j.scanner.Tally(words); longest <= j.scannerReach {
			breaks := out.addAll(tallies)
			for i := 0; keepWords && breaks && i < len(words); i++ {
				out.note(words[i], true, j.quick(words[i]))
			}
			return
		}
	}
	for _, word := range words {
		m := j.quick(word)
		breaks := out.add(m, 1)
		if breaks {
			out.note(word, true, m)
		}
	}
}

// addAll is add for some tallies.
func (out *generation) addAll(tallies []scan.Tally) (breaks bool) {
	for _, t := range tallies {
		breaks = out.add(mask(t.Accepted), t.Words) || breaks
	}
	return breaks
}

// add counts some words with one mask, and reports whether they break anything.
func (out *generation) add(m mask, words int) bool {
	out.count += words
	for rest := m; m.counts() && rest != 0; rest &= rest - 1 {
		out.violations[bits.TrailingZeros64(uint64(rest))] += words
	}
	return m != 0 && m.counts()
}

// confirmed returns the evidence that the predicates themselves bear out.
func (p *Problem) confirmed(e evidence, t *AssignmentFaults) evidence {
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
	t.Include(j.AssignmentFaults)
	return sure
}
