package diagram

import (
	"fmt"
	"slices"

	"rexgrade/grader/regex"
)

// maxPositionSteps bounds the building of a position automaton, which can have an arrow between any two states.
const maxPositionSteps = 500_000

var errTooManyPositions = fmt.Errorf("with its counts written out, the regexp is over the limit of %d symbols, or of %d steps to make an NFA of it", maxStates-1, maxPositionSteps)

// A fragment is what Glushkov's construction knows of a part of a regexp: whether
// it has the empty word, and the positions that its words can start and end at.
type fragment struct {
	nullable    bool
	first, last []int
}

// A positionBuilder makes a state of each place where a regexp reads a symbol.
type positionBuilder struct {
	plainNFA
	alphabet *regex.Alphabet
	reads    []symbolSet // by state
	steps    int
}

// positionAutomaton returns the position automaton of a regexp.
func positionAutomaton(r *regex.Regexp, alphabet *regex.Alphabet) (plainNFA, error) {
	b := &positionBuilder{alphabet: alphabet}
	start := b.position(nil)
	b.plainNFA[0].starts = true
	whole := b.concat(start, b.fragment(r))
	if b.isOverLimit() {
		return nil, errTooManyPositions
	}
	for _, state := range whole.last {
		b.plainNFA[state].accepts = true
	}
	return b.plainNFA, nil
}

func (b *positionBuilder) isOverLimit() bool {
	return len(b.plainNFA) > maxStates || b.steps > maxPositionSteps
}

func (b *positionBuilder) fragment(r *regex.Regexp) (f fragment) {
	b.steps++
	if b.isOverLimit() {
		return f
	}
	switch r.Op() {
	case regex.OpNull:
	case regex.OpEmpty:
		f.nullable = true
	case regex.OpSingleton, regex.OpSet:
		f = b.position(r.Symbols())
	case regex.OpUnion:
		for _, part := range r.Parts() {
			branch := b.fragment(part)
			f = fragment{f.nullable || branch.nullable, append(f.first, branch.first...), append(f.last, branch.last...)}
		}
	case regex.OpConcat:
		f.nullable = true
		for _, part := range r.Parts() {
			f = b.concat(f, b.fragment(part))
		}
	case regex.OpStar, regex.OpRepeat:
		f = b.repeat(r)
	}
	return f
}

func (b *positionBuilder) position(symbols []rune) fragment {
	var reads symbolSet
	for _, symbol := range symbols {
		if i, ok := b.alphabet.Index(symbol); ok {
			reads = reads.with(setOf(i))
		}
	}
	state := len(b.plainNFA)
	b.plainNFA, b.reads = append(b.plainNFA, newVertex()), append(b.reads, reads)
	return fragment{first: []int{state}, last: []int{state}}
}

// repeat writes x^{1,3} out as x(x(x)?)?, and x^{2,} as xx^+.
func (b *positionBuilder) repeat(r *regex.Regexp) fragment {
	least, most := r.Bounds()
	part, f := r.Parts()[0], fragment{nullable: true}
	if most == regex.Unbounded {
		f = b.fragment(part)
		b.link(f.last, f.first)
		f.nullable = f.nullable || least == 0
		least--
	} else {
		for range most - least {
			f = b.concat(b.fragment(part), f)
			f.nullable = true
		}
	}
	for range least {
		f = b.concat(b.fragment(part), f)
	}
	return f
}

func (b *positionBuilder) concat(left, right fragment) fragment {
	b.link(left.last, right.first)
	f := fragment{left.nullable && right.nullable, left.first, right.last}
	if left.nullable {
		f.first = slices.Concat(left.first, right.first)
	}
	if right.nullable {
		f.last = slices.Concat(left.last, right.last)
	}
	return f
}

func (b *positionBuilder) link(sources, targets []int) {
	b.steps += len(sources) * len(targets)
	if b.isOverLimit() {
		return
	}
	for _, to := range targets {
		if b.reads[to] == (symbolSet{}) {
			continue
		}
		for _, from := range sources {
			b.plainNFA[from].next[to] = b.reads[to]
		}
	}
}
