package spec

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"rexgrade/grader/text"
	"rexgrade/spec/internal/predicate"
)

// trapWords is how many short words are tried. These rules show on the shortest.
const trapWords = 100

// noteTraps adds a doubt for each surprising rule of expr that changes the problem's language.
func (p *Problem) noteTraps() {
	isASCII := !slices.ContainsFunc(p.Alphabet().Symbols(), func(symbol rune) bool { return symbol >= utf8.RuneSelf })
	for _, property := range p.Properties {
		if property.program == nil {
			continue
		}
		if !isASCII && property.program.SlicesWord() {
			p.Doubts = append(p.Doubts, Fault{property.Place, "a slice of w counts bytes, and some symbols of the alphabet take several; write w[i] for one symbol"})
		}
		for _, trap := range property.program.Traps() {
			if word, matters := p.wordChangedBy(trap, property); matters {
				p.Doubts = append(p.Doubts, Fault{property.Place, fmt.Sprintf("the verdict on the word %s rests on a rule of expr: %s", text.Word(word), trap.Advice)})
			}
		}
	}
}

// wordChangedBy returns a short word that is in the language with a trap of one property, and not without it, or the reverse.
func (p *Problem) wordChangedBy(trap predicate.Trap, in *Property) (word string, found bool) {
	left := trapWords
	for symbols := range p.Alphabet().Words() {
		left--
		word = p.Alphabet().Decode(symbols)
		with, _, failure := in.Holds(word)
		without, _, err := trap.Without.Holds(word)
		if left < 0 || failure != nil || err != nil {
			break
		}
		isSettled := func(other *Predicate) bool {
			holds, _, _ := other.Holds(word)
			return other != in.Predicate && holds == (other == p.Ignore)
		}
		if with != without && !slices.ContainsFunc(p.Predicates(), isSettled) {
			return word, true
		}
	}
	return "", false
}
