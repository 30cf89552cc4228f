package compare

import (
	"slices"
	"strings"
	"sync"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// Lint returns the shortest known words in the language and outside it, and what is odd about the problem.
func (p *Problem) Lint() (in, out []regex.Word, warnings spec.Faults) {
	known := sync.OnceValue(p.known)
	in, out = p.sampleWords(known)
	return in, out, p.warnings(in, out, known)
}

// known returns the evidence against the answer that gets every tested word wrong.
func (p *Problem) known() evidence {
	e, i := p.noEvidence(), 0
	for word := range p.Alphabet().Words() {
		if i == len(p.table) {
			break
		}
		e.note(word, p.table[i] != 0, p.table[i])
		i++
	}
	for _, s := range p.corpus() {
		e.note(s.word, s.mask != 0, s.mask)
	}
	return e
}

func (p *Problem) sampleWords(known func() evidence) (in, out []regex.Word) {
	if !p.Exact() {
		e := known()
		return e.missed, e.extra
	}
	outside := p.reference.Complement()
	if p.ignored != nil {
		if counted, err := automaton.Minus(outside, p.ignored); err == nil {
			outside = counted
		}
	}
	return p.reference.Shortest(shownWords), outside.Shortest(shownWords)
}

func (p *Problem) warnings(in, out []regex.Word, known func() evidence) (warnings spec.Faults) {
	if p.failing {
		return nil
	}
	warn := func(place spec.Place, format string, args ...any) {
		warnings = append(warnings, p.fault(place, format, args...))
	}
	for _, doubt := range p.SolutionDoubts {
		warn(p.SolutionPlace, "in the solution, %s", doubt)
	}
	asTested := map[bool]string{false: ", as far as testing shows"}
	if len(in) == 0 {
		warn(p.Place, "the language is empty%s", asTested[p.Exact()])
	}
	if len(out) == 0 {
		warn(p.Place, "the language is universal: it has every word%s", asTested[p.Exact()])
	}
	for i, property := range p.Properties {
		certain := p.breaking[i] != nil && property.Reach == automaton.Always
		if len(p.Properties) > 1 && (certain && len(p.breaking[i].Shortest(1)) == 0 || !certain && known().examples[i] == nil) {
			warn(property.Place, "the property %q always holds%s, so it only dilutes the others in the score", property.Name, asTested[certain])
		}
	}
	for _, predicate := range p.Predicates() {
		for _, literal := range predicate.Literals() {
			if slices.ContainsFunc(literal.Pieces(), p.foreign) {
				warn(predicate.Place, "the literal %q has symbols outside the alphabet %v", literal.Text, p.Alphabet())
			}
		}
	}
	for _, example := range p.Reject {
		if p.foreign(example.Word) {
			warn(example.Place, "the reject example %q has symbols outside the alphabet %v", example.Word, p.Alphabet())
		}
	}
	if symbols := p.Alphabet().Symbols(); len(symbols) > 2 && strings.ContainsRune(", ", symbols[1]) {
		warn(p.Place, "the alphabet %v has %q as a symbol; an alphabet is written without separators, or as a list", p.Alphabet(), string(symbols[1]))
	}
	return slices.Compact(warnings)
}

func (p *Problem) foreign(text string) bool {
	_, ok := p.Alphabet().Encode(text)
	return !ok
}
