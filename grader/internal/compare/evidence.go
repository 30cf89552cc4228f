package compare

import (
	"bytes"
	"cmp"
	"math/bits"
	"slices"

	"rexgrade/grader/regex"
)

// shownWords is how many extra words, and how many missed ones, a verdict carries.
const shownWords = 5

// evidence is the shortest known words on which an answer is wrong.
type evidence struct {
	extra, missed []regex.Word
	examples      []regex.Word // by property, an extra word that breaks it, or nil
}

func (p *Problem) noEvidence() evidence {
	return evidence{examples: make([]regex.Word, len(p.Properties))}
}

func (e *evidence) empty() bool { return len(e.extra) == 0 && len(e.missed) == 0 }

func compareWords(a, b regex.Word) int { return cmp.Or(len(a)-len(b), bytes.Compare(a, b)) }

// ranked returns the words with a copy of one more, if that is among the shortest.
func ranked(words []regex.Word, word regex.Word) []regex.Word {
	if len(words) == shownWords && compareWords(word, words[shownWords-1]) >= 0 {
		return words
	}
	i, found := slices.BinarySearchFunc(words, word, compareWords)
	if !found {
		words = slices.Insert(slices.Clip(words), i, append(regex.Word{}, word...))
	}
	return words[:min(len(words), shownWords)]
}

// note records a word, given whether the answer has it and what the predicates say.
func (e *evidence) note(word regex.Word, accepted bool, m mask) {
	switch {
	case !m.counts():
	case !accepted && m == 0:
		e.missed = ranked(e.missed, word)
	case accepted && m != 0:
		e.extra = ranked(e.extra, word)
		for ; m != 0; m &= m - 1 {
			e.noteExample(bits.TrailingZeros64(uint64(m)), word)
		}
	}
}

// wants reports whether a sample could add to the evidence, were the answer wrong about it.
func (e *evidence) wants(s sample) bool {
	hasRoom := func(words []regex.Word) bool {
		return len(words) < shownWords || len(s.word) <= len(words[shownWords-1])
	}
	if s.mask == 0 {
		return hasRoom(e.missed)
	}
	for m := s.mask; m != 0; m &= m - 1 {
		if example := e.examples[bits.TrailingZeros64(uint64(m))]; example == nil || len(s.word) <= len(example) {
			return true
		}
	}
	return hasRoom(e.extra)
}

func (e *evidence) noteExample(property int, word regex.Word) {
	if best := e.examples[property]; best == nil || compareWords(word, best) < 0 {
		e.examples[property] = append(regex.Word{}, word...)
	}
}

// with returns the shortest words of two bodies of evidence, and changes neither.
func (e evidence) with(other evidence) evidence {
	e.examples = slices.Clone(e.examples)
	for _, word := range other.extra {
		e.extra = ranked(e.extra, word)
	}
	for _, word := range other.missed {
		e.missed = ranked(e.missed, word)
	}
	for property, word := range other.examples {
		if word != nil {
			e.noteExample(property, word)
		}
	}
	return e
}

// Decode returns words as text.
func (p *Problem) Decode(words []regex.Word) []string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = p.Alphabet().Decode(word)
	}
	return texts
}
