package compare

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// searchTries is how many words are tried in search of an opaque language's longer words.
	searchTries = 24_000
	// keptMembers and keptOthers bound the words of one length that the search keeps.
	keptMembers, keptOthers = 96, 24
)

// A search looks for words of a language, and words just outside it, by
// mutating the words that break the fewest properties.
type search struct {
	*judge
	random *rand.Rand
	seen   map[string]bool
	// kept holds samples by mask and length, and offered how many were offered for each.
	kept    map[bucket][]sample
	offered map[bucket]int
	buckets [][]bucket // by the number of properties broken
	tokens  []regex.Word
}

type bucket struct {
	mask   mask
	length int
}

func (p *Problem) newSearch(j *judge) *search {
	return &search{
		judge: j, random: rand.New(rand.NewPCG(p.seed, 2)), seen: map[string]bool{},
		kept: map[bucket][]sample{}, offered: map[bucket]int{}, buckets: make([][]bucket, len(p.Properties)+1),
	}
}

// try judges a word, and keeps it with the same chance as any other for its bucket.
func (s *search) try(word regex.Word) {
	if s.seen[string(word)] {
		return
	}
	s.seen[string(word)] = true
	at := bucket{s.quick(word), len(word)}
	if !at.mask.counts() {
		return
	}
	room, broken := keptOthers, bits.OnesCount64(uint64(at.mask))
	if broken == 0 {
		room = keptMembers
	}
	s.offered[at]++
	if s.offered[at] == 1 {
		s.buckets[broken] = append(s.buckets[broken], at)
	}
	if len(s.kept[at]) < room {
		s.kept[at] = append(s.kept[at], sample{slices.Clone(word), at.mask})
	} else if i := s.random.IntN(s.offered[at]); i < room {
		s.kept[at][i].word = slices.Clone(word)
	}
}

func (s *search) probe(d *automaton.DFA, probes int) {
	if d != nil {
		for word := range d.Probes(probes, s.random) {
			s.try(word)
		}
	}
}

// samples returns what was kept, shortest first.
func (s *search) samples() (all []sample) {
	const most = 12_000
	for _, buckets := range s.buckets {
		for _, at := range buckets {
			if at.mask == 0 || len(all) < most {
				all = append(all, s.kept[at]...)
			}
		}
	}
	slices.SortFunc(all, func(a, b sample) int { return compareWords(a.word, b.word) })
	return all
}

// probeReference returns words in and near a language that has an automaton.
func (p *Problem) probeReference(j *judge) []sample {
	s := p.newSearch(j)
	s.probe(p.reference, probesFor(p.reference))
	return s.samples()
}

// explore returns words in and near a language whose predicates are opaque. It
// starts from the examples, the strings in the predicates and whatever automata there are.
func (p *Problem) explore(j *judge) []sample {
	const fewProbes = 400
	s := p.newSearch(j)
	s.try(regex.Word{})
	for _, example := range slices.Concat(p.Accept, p.Reject) {
		if word, ok := p.Alphabet().Encode(example.Word); ok {
			s.try(word)
		}
	}
	if p.reference != nil {
		s.probe(p.reference, probesFor(p.reference))
	}
	for _, predicate := range p.Predicates() {
		s.probe(predicate.DFA, fewProbes)
		for _, literal := range predicate.Literals() {
			for _, piece := range literal.Pieces() {
				if token, ok := p.Alphabet().Encode(piece); ok && len(token) > 0 {
					s.tokens = append(s.tokens, token)
					s.try(token)
				}
			}
			if literal.IsPattern {
				s.probe(literal.Automaton(p.Alphabet()), fewProbes)
			}
		}
	}
	for length := range longestSought + 1 {
		for range 8 {
			s.try(p.randomWord(length, s.random))
		}
		for symbol := range min(p.Alphabet().Len(), 8) {
			s.try(slices.Repeat(regex.Word{byte(symbol)}, length))
		}
	}
	for try := 0; try < searchTries && len(s.kept) > 0 && s.steps > 0; try++ {
		if word := s.mutated(); len(word) <= longestSought {
			s.try(word)
		}
	}
	return s.samples()
}

// pick returns a kept word, most often a short one that breaks few properties.
func (s *search) pick() regex.Word {
	for {
		for _, buckets := range s.buckets {
			if len(buckets) > 0 && s.random.IntN(4) > 0 {
				a, b := buckets[s.random.IntN(len(buckets))], buckets[s.random.IntN(len(buckets))]
				if b.length < a.length {
					a = b
				}
				return s.kept[a][s.random.IntN(len(s.kept[a]))].word
			}
		}
	}
}

func (s *search) mutated() regex.Word {
	word := s.pick()
	for range 1 + s.random.IntN(2) {
		from := s.random.IntN(len(word) + 1)
		to := min(len(word), from+1+s.random.IntN(4))
		var with regex.Word
		switch s.random.IntN(7) {
		case 0:
			with = s.randomWord(to-from, s.random)
		case 1:
			to = min(to, from+1)
			with = s.randomWord(1, s.random)
		case 2:
			with, to = s.randomWord(1+s.random.IntN(3), s.random), from
		case 3:
			with = slices.Repeat(word[from:to], 2)
		case 4:
			other := s.pick()
			with, to = other[s.random.IntN(len(other)+1):], len(word)
		case 5:
			if len(s.tokens) > 0 {
				with = s.tokens[s.random.IntN(len(s.tokens))]
				to = min(len(word), from+len(with)*s.random.IntN(2))
			}
		}
		word = slices.Concat(word[:from], with, word[to:])
	}
	return word
}
