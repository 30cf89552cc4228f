package diagnose

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"rexgrade/grader/regex"
	"rexgrade/grader/text"
)

const (
	// traceSteps bounds the tracing of one word.
	traceSteps = 500_000
	// mostPieces is as many as can be drawn side by side.
	mostPieces = 10
)

// A Piece is a part of a regexp with the piece of a word that it matches.
type Piece struct{ Part, Word string }

func (d *document) show(word regex.Word) string { return quoted(d.sets.alphabet.Decode(word)) }

// quoted shows a word in a sentence, in backticks if it has a sign that could be taken for the sentence's own.
func quoted(word string) string {
	shown := text.Word(word)
	if shown == word && strings.ContainsAny(word, ".,:;!?") && !strings.Contains(word, "`") {
		return "`" + word + "`"
	}
	return shown
}

// brief returns a part's text on one line, cut short if it is long.
func brief(spelling string) string {
	const most = 40
	runes := []rune(strings.Join(strings.Fields(spelling), " "))
	if len(runes) > most {
		runes = append(runes[:most], '…')
	}
	return string(runes)
}

// A stretch is a part of a regexp with the symbols of a word that it matches.
type stretch struct {
	*node
	from, to int
}

// A tracer follows one word through a regexp.
type tracer struct{ *sheet }

func (t tracer) endsFrom(n *node, start int) uint64 { return t.ends(n, positions{a: 1 << start}).a }

// traceExtra says that the regexp has a word, and returns which of its parts match which pieces, if there are several.
func (d *document) traceExtra(word regex.Word) (sentence string, pieces []Piece) {
	sentence = fmt.Sprintf("Your regexp matches %s, but that word is not in the language.", d.show(word))
	if d.root == nil || len(word) > maxWord || len(word) == 0 {
		return sentence, nil
	}
	t := tracer{sheetOf(word, d.sets, traceSteps)}
	stretches := t.split(stretch{d.root, 0, len(word)})
	if len(stretches) > mostPieces {
		stretches = slices.DeleteFunc(stretches, func(s stretch) bool { return s.from == s.to })
	}
	if *t.steps <= 0 || len(stretches) > mostPieces || stretches[0].node == d.root {
		return sentence, nil
	}
	for _, s := range stretches {
		pieces = append(pieces, Piece{brief(d.spelling(s.Span)), d.sets.alphabet.Decode(word[s.from:s.to])})
	}
	return sentence, pieces
}

// split takes a stretch apart: into the branch that matches it, and that into its
// factors or its turns, with runs of single symbols kept together.
func (t tracer) split(s stretch) []stretch {
	s = t.branch(s)
	isConcat := s.op == regex.OpConcat
	if !isConcat && (!s.isLoop() || s.kids[0].set != 0 || s.from == s.to) {
		return []stretch{s}
	}
	var all []stretch
	for i, at := 0, s.from; isConcat && i < len(s.kids) || !isConcat && at < s.to; i++ {
		next, found := t.nextStretch(s, i, at)
		if !found {
			return []stretch{s}
		}
		last := len(all) - 1
		if isConcat && last >= 0 && next.op == regex.OpSingleton && all[last].op == regex.OpSingleton && all[last].End <= next.Start {
			all[last] = stretch{&node{op: regex.OpSingleton, Span: Span{all[last].Start, next.End}}, all[last].from, next.to}
		} else {
			all = append(all, next)
		}
		at = next.to
	}
	if !isConcat && len(all) == 1 && all[0].op == regex.OpConcat {
		return t.split(all[0])
	}
	return all
}

// nextStretch returns the longest stretch from a position that the factor or turn i can match, so that the rest matches too.
func (t tracer) nextStretch(s stretch, i, at int) (stretch, bool) {
	first, rest, ends := s.kids[0], *s.node, ^uint64(0)
	if s.op == regex.OpConcat {
		first, rest.kids = s.kids[i], s.kids[i+1:]
	} else {
		rest.least, ends = max(s.least-int32(i)-1, 0), ^uint64(1<<at)
		if s.most != regex.Unbounded {
			rest.most = s.most - int32(i) - 1
		}
	}
	ends &= t.endsFrom(first, at) & t.starts(&rest, positions{a: 1 << s.to}).a
	if ends == 0 || *t.steps <= 0 {
		return s, false
	}
	next := stretch{first, at, bits.Len64(ends) - 1}
	if s.op != regex.OpConcat {
		next = t.branch(next)
	}
	return next, true
}

// branch goes down through unions to a branch that matches a stretch.
func (t tracer) branch(s stretch) stretch {
	for s.op == regex.OpUnion {
		i := slices.IndexFunc(s.kids, func(kid *node) bool { return t.endsFrom(kid, s.from)>>s.to&1 != 0 })
		if i < 0 {
			break
		}
		s.node = s.kids[i]
	}
	return s
}

// traceMissed says that the regexp lacks a word, and how far it gets in it.
func (d *document) traceMissed(word regex.Word, v *surveyor) string {
	sentence := fmt.Sprintf("The word %s is in the language, but your regexp does not match it.", d.show(word))
	if len(word) == 0 {
		return "The empty word ε is in the language, but your regexp does not match it."
	}
	if d.root == nil || len(word) > maxWord {
		return sentence
	}
	on := sheetOf(word, d.sets, traceSteps)
	sites := v.survey(d, on)
	reached := 0
	for i := range sites {
		if s := &sites[i]; s.set != 0 {
			reached = max(reached, bits.Len64(on.ends(s.node, s.from).a)-1)
		}
	}
	var wanted symbolSet
	for i := range sites {
		if s := &sites[i]; s.set != 0 && s.from.a>>reached&1 != 0 {
			wanted = wanted.or(d.sets.all[s.set])
		}
	}
	when := "After " + d.show(word[:reached])
	if reached == 0 {
		when = "At the start"
	}
	switch {
	case *on.steps <= 0 || slices.ContainsFunc(d.nodes, isCounted):
		return sentence
	case reached == len(word):
		return fmt.Sprintf("%s %s the word ends, but your regexp needs more.", sentence, when)
	case wanted == symbolSet{} && reached == 0:
		return sentence
	case wanted == symbolSet{}:
		return fmt.Sprintf("%s %s your regexp ends, but the word goes on.", sentence, when)
	}
	allowed := []rune(d.sets.alphabet.Decode(d.sets.members(d.sets.number(wanted))))
	return fmt.Sprintf("%s %s the word has %s, but your regexp allows only %s.", sentence, when, d.show(word[reached:reached+1]), either(allowed))
}

// isCounted reports whether a loop stops after some turns, which the surroundings of its parts do not count.
func isCounted(n *node) bool { return n.isLoop() && (n.most > 1 || n.most == 0) }

func either(symbols []rune) string {
	const most = 3
	if len(symbols) > most {
		return "one of " + regex.Quote(symbols...)
	}
	shown := make([]string, len(symbols))
	for i, symbol := range symbols {
		shown[i] = quoted(string(symbol))
	}
	return strings.Join(shown, " or ")
}
