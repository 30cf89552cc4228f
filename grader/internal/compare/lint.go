package compare

import (
	"slices"
	"strings"
	"sync"
	"unicode"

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
	e := p.noEvidence()
	for word, m := range p.judged() {
		e.note(word, m != 0, m)
	}
	return e
}

func (p *Problem) sampleWords(known func() evidence) (in, out []regex.Word) {
	if !p.Exact() {
		e := known()
		return e.missed, e.extra
	}
	return p.reference.Shortest(shownWords), p.outside().Shortest(shownWords)
}

func (p *Problem) warnings(in, out []regex.Word, known func() evidence) (warnings spec.Faults) {
	if p.failing {
		return nil
	}
	warn := func(place spec.Place, format string, args ...any) {
		warnings = append(warnings, p.fault(place, format, args...))
	}
	for _, doubt := range p.Doubts {
		warn(doubt.Place, "%s", doubt.Message)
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
			if written := p.withRangesWrittenOut(literal.Text); literal.IsSet && written != literal.Text {
				warn(predicate.Place, "%q is a list of symbols, in which - makes no range; write %q", literal.Text, written)
			} else if !literal.IsMade && slices.ContainsFunc(literal.Pieces(), p.foreign) {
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

// withRangesWrittenOut replaces each range of letters or digits, such as 0-9, by its symbols of the alphabet.
func (p *Problem) withRangesWrittenOut(text string) string {
	symbols, written := []rune(text), ""
	for i := 0; i < len(symbols); i++ {
		if i+2 >= len(symbols) || symbols[i+1] != '-' || !isRange(symbols[i], symbols[i+2]) {
			written += string(symbols[i])
			continue
		}
		for _, symbol := range p.Alphabet().Symbols() {
			if symbols[i] <= symbol && symbol <= symbols[i+2] {
				written += string(symbol)
			}
		}
		i += 2
	}
	return written
}

func isRange(first, last rune) bool {
	return first < last && slices.ContainsFunc([]func(rune) bool{unicode.IsDigit, unicode.IsLower, unicode.IsUpper}, func(is func(rune) bool) bool {
		return is(first) && is(last)
	})
}

func (p *Problem) foreign(text string) bool {
	_, ok := p.Alphabet().Encode(text)
	return !ok
}
