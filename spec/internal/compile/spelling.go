package compile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

// A repetition is a text written so many times. A string that is built with repeat and + is a list of them.
type repetition struct {
	text  string
	times sum
}

func (c *compiler) built(parts []repetition) *node {
	parts = slices.DeleteFunc(slices.Clone(parts), func(r repetition) bool { return r.text == "" })
	key := "b"
	for _, r := range parts {
		key += fmt.Sprintf("%q%s", r.text, r.times.key())
	}
	return c.intern(key, node{kind: kindBuilt, built: parts})
}

// text returns a leaf's value, if that is a valid string.
func (n *node) text() (string, bool) {
	s, ok := n.value.(string)
	return s, ok && utf8.ValidString(s)
}

func (n *node) repetitions() ([]repetition, bool) {
	if s, ok := n.text(); ok {
		return []repetition{{s, sum{constant: 1}}}, true
	}
	return n.built, n.kind == kindBuilt
}

// onBuilt applies an operator to two leaves, one of them built from repetitions.
func (c *compiler) onBuilt(operator string, a, b *node) *node {
	x, ok := a.repetitions()
	y, alsoOK := b.repetitions()
	switch {
	case operator == "+" && ok && alsoOK:
		return c.built(slices.Concat(x, y))
	case operator == "==" && a.kind == kindView:
		return c.spells(a.view, y)
	case operator == "==" && b.kind == kindView:
		return c.spells(b.view, x)
	}
	return c.unknown()
}

func (r repetition) pattern() string {
	if r.times.equals(sum{constant: 1}) {
		return regexp.QuoteMeta(r.text)
	}
	return "(?:" + regexp.QuoteMeta(r.text) + ")*"
}

// spells returns the formula "a view is these repetitions". If each has a symbol of its own, counting that tells how often it comes.
func (c *compiler) spells(v view, parts []repetition) *node {
	isCounted := func(r repetition) bool { return !r.times.equals(sum{constant: 1}) }
	pattern, counts := "", c.yes
	for i, r := range parts {
		pattern += r.pattern()
		if !isCounted(r) {
			continue
		}
		own := strings.IndexFunc(r.text, func(symbol rune) bool {
			return !slices.ContainsFunc(slices.Concat(parts[:i], parts[i+1:]), func(other repetition) bool {
				return isCounted(other) && strings.ContainsRune(other.text, symbol)
			})
		})
		if own < 0 {
			return cmp.Or(c.eachWindow(v, func(w window) *node { return c.spellsInTurn(w, parts) }), c.unknown())
		}
		symbol, _ := utf8.DecodeRuneInString(r.text[own:])
		var expected sum
		for _, other := range parts {
			expected = expected.plus(other.times, strings.Count(other.text, string(symbol)))
		}
		counts = c.and(counts, c.binary("==", c.call("occurrences", c.view(v), c.constant(string(symbol))), c.number(expected)))
	}
	return c.and(c.matches(v, "^"+pattern+"$"), counts)
}

// spellsInTurn marks where each repetition ends.
func (c *compiler) spellsInTurn(w window, parts []repetition) *node {
	r := parts[0]
	isFirst := func(w window) *node {
		return c.and(c.matches(c.viewOf(w), "^"+r.pattern()+"$"), c.equal(w.length(), sum{}.plus(r.times, len([]rune(r.text)))))
	}
	if len(parts) == 1 {
		return isFirst(w)
	}
	return c.somewhere(func(at sum) *node {
		return c.and(c.fits(w, at, 0), c.and(isFirst(window{w.from, at}), c.spellsInTurn(window{at, w.to}, parts[1:])))
	})
}

// spelt returns a view with each symbol replaced by a text, which need not be over the alphabet.
func (c *compiler) spelt(v view, texts []string) *node {
	replaced := c.replacing(v, func(symbol string) string {
		word, _ := c.alphabet.Encode(symbol)
		return texts[word[0]]
	})
	return cmp.Or(replaced, c.view(v.then(edit{kind: editSpell, texts: texts})))
}

// spelling takes a view apart into another, and the texts that it has for that one's symbols.
func (c *compiler) spelling(v view) (of view, texts []string) {
	last := edit{}
	if len(v) > 0 {
		last = v[len(v)-1]
	}
	if last.kind == editSpell {
		return v[:len(v)-1], last.texts
	}
	for i, symbol := range c.alphabet.Symbols() {
		texts = append(texts, string(symbol))
		if last.kind == editReplace {
			texts[i] = c.alphabet.Decode(last.images[i])
		}
	}
	if last.kind == editReplace {
		v = v[:len(v)-1]
	}
	return v, texts
}

// compareSpellings compares two strings that spell one view's symbols in step, as the rows of a column alphabet do. It returns nil if it cannot.
func (c *compiler) compareSpellings(operator string, a, b view) *node {
	v, left := c.spelling(a)
	other, right := c.spelling(b)
	if c.view(v) != c.view(other) || !slices.EqualFunc(left, right, func(x, y string) bool { return len(x) == len(y) }) {
		return nil
	}
	// The states are for equal so far, less and greater. The first difference decides.
	t := &table{next: make([][]int32, 3)}
	for symbol := range left {
		order := floorMod(-strings.Compare(left[symbol], right[symbol]), 3)
		t.next[0], t.next[1], t.next[2] = append(t.next[0], int32(order)), append(t.next[1], 1), append(t.next[2], 2)
	}
	for _, order := range [...]int{0, -1, 1} {
		t.values = append(t.values, c.binary(operator, c.constant(order), c.constant(0)))
	}
	return c.follow(v, t)
}

// substituted is replace. It returns nil if it cannot.
func (c *compiler) substituted(v view, old, by string) *node {
	if _, texts := c.spelling(nil); utf8.RuneCountInString(old) == 1 && !v.isSpelt() {
		for i, text := range texts {
			texts[i] = strings.ReplaceAll(text, old, by)
		}
		return c.spelt(v, texts)
	}
	oldWord, ok := c.alphabet.Encode(old)
	byWord, alsoOK := c.alphabet.Encode(by)
	if !ok || !alsoOK || old == "" {
		return nil
	}
	return c.view(v.then(edit{kind: editSubstitute, images: []regex.Word{oldWord, byWord}}))
}

// advance reads a symbol after some of a word has matched. It returns how much matches then, and the symbols that no longer can.
func advance(word regex.Word, matched int, symbol byte) (int, regex.Word) {
	held := append(slices.Clone(word[:matched]), symbol)
	passed := 0
	for !slices.Equal(held[passed:], word[:len(held)-passed]) {
		passed++
	}
	return len(held) - passed, held[:passed]
}

// classesOf tells each of a word's symbols from all others.
func (c *compiler) classesOf(word regex.Word) *automaton.Classes {
	return automaton.Group(c.alphabet, func(symbol byte) int { return slices.Index(word, symbol) })
}

// undoSubstitute returns the DFA of the strings that are words of d with one word replaced by another, or nil if it is too large.
func (c *compiler) undoSubstitute(old, by regex.Word, d *automaton.DFA) *automaton.DFA {
	type state struct{ matched, inner int }
	return explore(c, automaton.Machine[state]{
		Alphabet: c.alphabet, Classes: d.Classes().Refine(c.alphabet, c.classesOf(old)),
		Step: func(s state, symbol byte) state {
			matched, passed := advance(old, s.matched, symbol)
			if matched == len(old) {
				return state{0, runOn(d, s.inner, by)}
			}
			return state{matched, runOn(d, s.inner, passed)}
		},
		Final: func(s state) bool { return d.Final(runOn(d, s.inner, old[:s.matched])) },
	})
}
