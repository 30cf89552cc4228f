package misread

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

const (
	// simpleStates is as many states as a language has that can be said in a line.
	simpleStates = 16
	// mostFacts is how many facts describe a language, and mostListed how many words may be listed instead.
	mostFacts, mostListed = 3, 4
	// guesses is how many descriptions are compiled for one answer.
	guesses = 3
)

// A fact is a simple predicate that holds for all the known words of an answer.
type fact struct {
	source string
	// excludes has a bit for each of the known words outside the answer for which it does not hold.
	excludes uint64
}

// Simple returns the description of a language by a few simple facts, or by just one. It may be nil.
func (f *Finder) Simple(l Language, byOneFact bool) *Misreading {
	a := f.answer(l)
	if a.language == nil || a.language.States() > simpleStates {
		return nil
	}
	a.sample()
	for range guesses {
		source := a.guess()
		facts := 1 + strings.Count(source, " and ") + strings.Count(source, " or ")
		if source == "" || byOneFact && facts > 1 {
			return nil
		}
		p := f.predicate(source)
		if a.is(p) {
			return &Misreading{Predicate: source, Does: describeSource(source)}
		}
		if p.automaton() == nil {
			return nil
		}
		onlyAnswer, onlyGuess, err := automaton.Differences(a.language, p.automaton())
		if err != nil {
			return nil
		}
		a.in, a.out = append(onlyAnswer.Shortest(2), a.in...), append(onlyGuess.Shortest(2), a.out...)
	}
	return nil
}

// guess returns the simplest predicate that agrees with the answer on the known words, or "".
func (a *answer) guess() string {
	words := a.language.Shortest(mostListed + 1)
	switch {
	case len(a.out) == 0:
		return "true"
	case len(words) == 0:
		return "false"
	}
	source := ""
	if len(words) > 1 {
		source = a.cover(a.in)
	}
	if len(words) <= mostListed && (source == "" || strings.Contains(source, " and ")) {
		quoted := make([]string, len(words))
		for i, word := range words {
			quoted[i] = a.quote(word)
		}
		return "w in [" + strings.Join(quoted, ", ") + "]"
	}
	if source != "" || len(words[0]) > 0 {
		return source
	}
	// A star around the whole often adds the empty word to a simple language.
	source = a.cover(slices.DeleteFunc(slices.Clone(a.in), func(word regex.Word) bool { return len(word) == 0 }))
	if source == "" {
		return ""
	}
	if strings.Contains(source, " and ") {
		source = "(" + source + ")"
	}
	return `w == "" or ` + source
}

func (a *answer) quote(word regex.Word) string {
	return strconv.Quote(a.problem.Alphabet().Decode(word))
}

// cover returns the fewest facts about some words that together exclude the known words outside the answer, or "".
func (a *answer) cover(in []regex.Word) string {
	if len(in) == 0 {
		return ""
	}
	c := collector{answer: a, in: in, out: a.out[:min(len(a.out), 64)]}
	c.collect()
	all := ^uint64(0) >> (64 - len(c.out))
	for most := 1; most <= mostFacts; most++ {
		if sources := covering(c.facts, all, most, true); sources != nil {
			return strings.Join(sources, " and ")
		}
	}
	return ""
}

// covering returns at most so many facts that exclude the words that are left. Two denials together describe nothing that a student meant.
func covering(facts []fact, left uint64, most int, mayDeny bool) []string {
	for i, f := range facts {
		denies := strings.HasPrefix(f.source, "w not ")
		if denies && !mayDeny {
			continue
		}
		if left&^f.excludes == 0 {
			return []string{f.source}
		}
		if most == 1 || left&f.excludes == 0 {
			continue
		}
		if rest := covering(facts[i+1:], left&^f.excludes, most-1, mayDeny && !denies); rest != nil {
			return append([]string{f.source}, rest...)
		}
	}
	return nil
}

// A collector finds the facts about some words, the plainest first.
type collector struct {
	*answer
	in, out []regex.Word
	facts   []fact
}

// offer keeps a fact if it holds, and reports whether it does.
func (c *collector) offer(holds func(regex.Word) bool, source func() string) bool {
	if slices.ContainsFunc(c.in, func(word regex.Word) bool { return !holds(word) }) {
		return false
	}
	var excludes uint64
	for i, word := range c.out {
		if !holds(word) {
			excludes |= 1 << i
		}
	}
	if excludes != 0 && !slices.ContainsFunc(c.facts, func(f fact) bool { return excludes&^f.excludes == 0 }) {
		c.facts = append(c.facts, fact{source(), excludes})
	}
	return true
}

type relation struct {
	operator string
	holds    func(word, piece []byte) bool
}

var relations = [...]relation{{"startsWith", bytes.HasPrefix}, {"endsWith", bytes.HasSuffix}, {"contains", bytes.Contains}}

func (c *collector) offerPiece(r relation, piece regex.Word, wanted bool) bool {
	return c.offer(func(word regex.Word) bool { return r.holds(word, piece) == wanted }, func() string {
		if wanted {
			return "w " + r.operator + " " + c.quote(piece)
		}
		return "w not " + r.operator + " " + c.quote(piece)
	})
}

func (c *collector) collect() {
	const mostSymbols, longestPiece, lastPosition = 4, 6, 4
	shortest := slices.MinFunc(c.in, func(a, b regex.Word) int { return len(a) - len(b) })
	for length := min(len(shortest), longestPiece); length > 0; length-- {
		c.offerPiece(relations[0], shortest[:length], true)
		c.offerPiece(relations[1], shortest[len(shortest)-length:], true)
	}
	c.offerCounts(func(word regex.Word) int { return len(word) }, "len(w)")
	for length := min(len(shortest), longestPiece); length > 0; length-- {
		for start := 0; start+length <= len(shortest); start++ {
			c.offerPiece(relations[2], shortest[start:start+length], true)
		}
	}
	var symbols regex.Word
	for _, members := range c.language.Classes().Members() {
		if len(members) <= 2 && len(symbols) < mostSymbols {
			symbols = append(symbols, members...)
		}
	}
	c.offerAbsences(symbols)
	for _, symbol := range symbols {
		piece := regex.Word{symbol}
		c.offerCounts(func(word regex.Word) int { return bytes.Count(word, piece) }, "occurrences(w, "+c.quote(piece)+")")
	}
	for i := 1; i <= lastPosition && i < len(shortest); i++ {
		c.offerPosition(shortest, i)
		c.offerPosition(shortest, -i-1)
	}
}

// offerAbsences offers the shortest pieces that no word contains, starts with or ends with.
func (c *collector) offerAbsences(symbols regex.Word) {
	const longest = 3
	for _, r := range slices.Backward(relations[:]) {
		for pieces := []regex.Word{nil}; len(pieces) > 0; pieces = pieces[1:] {
			for _, symbol := range symbols {
				piece := append(slices.Clip(pieces[0]), symbol)
				if !c.offerPiece(r, piece, false) && len(piece) < longest && (r.operator == "contains" || len(piece) == 1) {
					pieces = append(pieces, piece)
				}
			}
		}
	}
}

// offerCounts offers the bounds and the remainders of a number.
func (c *collector) offerCounts(count func(regex.Word) int, source string) {
	const largestBound = 6
	least, most := count(c.in[0]), 0
	for _, word := range c.in {
		least, most = min(least, count(word)), max(most, count(word))
	}
	offer := func(holds func(int) bool, format string, numbers ...any) {
		c.offer(func(word regex.Word) bool { return holds(count(word)) }, func() string { return source + fmt.Sprintf(format, numbers...) })
	}
	offer(func(n int) bool { return n == least }, " == %d", least)
	offer(func(n int) bool { return n >= least }, " >= %d", least)
	if most <= largestBound {
		offer(func(n int) bool { return n <= most }, " <= %d", most)
		offer(func(n int) bool { return least <= n && n <= most }, " in %d..%d", least, most)
	}
	for modulus := 2; modulus <= 4; modulus++ {
		offer(func(n int) bool { return n%modulus == least%modulus }, " %% %d == %d", modulus, least%modulus)
	}
}

// offerPosition offers the symbol that a word has at an index, which counts from the end if it is negative.
func (c *collector) offerPosition(example regex.Word, index int) {
	at := func(word regex.Word) regex.Word {
		i := index
		if i < 0 {
			i += len(word)
		}
		if i < 0 || i >= len(word) {
			return nil
		}
		return word[i : i+1]
	}
	c.offer(func(word regex.Word) bool { return bytes.Equal(at(word), at(example)) }, func() string {
		return fmt.Sprintf("at(w, %d) == %s", index, c.quote(at(example)))
	})
}
