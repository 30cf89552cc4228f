package diagnose

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"rexgrade/grader/regex"
	"rexgrade/grader/text"
)

// traceSteps bounds the tracing of one word.
const traceSteps = 500_000

func (d *document) show(word regex.Word) string { return text.Word(d.alphabet.Decode(word)) }

// quote returns a part of the regexp for a sentence.
func (d *document) quote(n *node) string {
	const most = 40
	spelling := []rune(strings.Join(strings.Fields(d.spelling(n.Span)), " "))
	switch {
	case len(spelling) == 0:
		return "the empty branch"
	case len(spelling) > most:
		spelling = append(spelling[:most], '…')
	}
	return "`" + string(spelling) + "`"
}

// A piece is a part of a regexp with the symbols of a word that it makes.
type piece struct {
	*node
	from, to int
}

// traceExtra says which part of the regexp makes which part of a word. The
// span is the part that makes the symbol at which the word leaves the language.
func (d *document) traceExtra(word regex.Word, target *Target) (string, Span) {
	sentence := fmt.Sprintf("The regexp makes %s, which is not in the language", d.show(word))
	if d.root == nil || len(word) > maxWord {
		return sentence + ".", d.whole
	}
	m := &matcher{subject: newSubject(word, d.alphabet), steps: traceSteps}
	pieces := m.split(piece{d.root, 0, len(word)})
	if m.steps < 0 || len(pieces) == 0 {
		return sentence + ".", d.whole
	}
	const most = 8
	var clauses []string
	for _, p := range pieces {
		if p.from < p.to || len(pieces) <= most {
			clauses = append(clauses, fmt.Sprintf("%s makes %s", d.quote(p.node), d.show(word[p.from:p.to])))
		}
	}
	if len(clauses) > most {
		clauses = append(clauses[:most], "more")
	}
	if len(clauses) > 0 && pieces[0].node != d.root {
		sentence += ": " + strings.Join(clauses, ", then ")
	}
	if target != nil {
		for i, state := 0, 0; i < len(word); i++ {
			if state = target.language.Step(state, word[i]); target.language.Settled(state) {
				return sentence + ".", pieces[slices.IndexFunc(pieces, func(p piece) bool { return i < p.to })].Span
			}
		}
	}
	return sentence + ".", pieces[len(pieces)-1].Span
}

// split takes a piece apart: into the branch that makes it, and that into its
// factors or its turns, with runs of single symbols kept together.
func (m *matcher) split(p piece) []piece {
	p = m.branch(p)
	if len(p.kids) == 0 || p.op != regex.OpConcat && p.from == p.to {
		return []piece{p}
	}
	var pieces []piece
	for i, at := 0, p.from; m.steps >= 0 && (p.op == regex.OpConcat && i < len(p.kids) || p.op != regex.OpConcat && at < p.to); i++ {
		first, rest, ends := p.kids[0], *p.node, ^uint64(0)
		if p.op == regex.OpConcat {
			first, rest.kids = p.kids[i], p.kids[i+1:]
		} else {
			if rest.least, ends = max(p.least-i-1, 0), ^uint64(1<<at); p.most != regex.Unbounded {
				rest.most = p.most - i - 1
			}
		}
		for ends &= m.ends(first, 1<<at); ends != 0 && m.ends(&rest, 1<<(bits.Len64(ends)-1))>>p.to&1 == 0; {
			ends &^= 1 << (bits.Len64(ends) - 1)
		}
		if ends == 0 {
			return []piece{p}
		}
		next := piece{first, at, bits.Len64(ends) - 1}
		if p.op != regex.OpConcat {
			next = m.branch(next)
		}
		if n := len(pieces) - 1; n >= 0 && p.op == regex.OpConcat && next.op == regex.OpSingleton && pieces[n].op == regex.OpSingleton && pieces[n].End <= next.Start {
			pieces[n] = piece{&node{op: regex.OpSingleton, Span: Span{pieces[n].Start, next.End}}, pieces[n].from, next.to}
		} else {
			pieces = append(pieces, next)
		}
		at = next.to
	}
	return pieces
}

// branch goes down through unions to a branch that makes a piece.
func (m *matcher) branch(p piece) piece {
	for p.op == regex.OpUnion {
		i := slices.IndexFunc(p.kids, func(kid *node) bool { return m.ends(kid, 1<<p.from)>>p.to&1 != 0 })
		if i < 0 {
			break
		}
		p.node = p.kids[i]
	}
	return p
}

// traceMissed says how far the regexp gets in a word. The span is where it sticks.
func (d *document) traceMissed(word regex.Word) (string, Span) {
	sentence := fmt.Sprintf("The regexp cannot make %s, which is in the language", d.show(word))
	if d.root == nil || len(word) > maxWord {
		return sentence + ".", d.whole
	}
	var tried, ended [maxWord + 1][]*node
	m := &matcher{steps: traceSteps, visit: func(leaf *node, from, to uint64) {
		if from != 0 {
			tried[bits.Len64(from)-1] = append(tried[bits.Len64(from)-1], leaf)
		}
		if to != 0 {
			ended[bits.Len64(to)-1] = append(ended[bits.Len64(to)-1], leaf)
		}
	}}
	m.matches(d.root, newSubject(word, d.alphabet))
	reached := len(word)
	for reached > 0 && ended[reached] == nil {
		reached--
	}
	var wanted []rune
	span := d.whole
	for _, leaf := range slices.Concat(ended[reached], tried[reached]) {
		span = leaf.Span
	}
	for _, leaf := range tried[reached] {
		wanted = append(wanted, []rune(d.alphabet.Decode(leaf.symbols))...)
	}
	slices.Sort(wanted)
	wanted = slices.Compact(wanted)
	progress := "it gets as far as " + d.show(word[:reached]) + ", and then"
	if reached == 0 {
		progress = "at the start it"
	}
	switch {
	case m.steps < 0:
		return sentence + ".", d.whole
	case len(wanted) == 0:
		return fmt.Sprintf("%s: %s can make nothing more.", sentence, progress), span
	case reached == len(word):
		return fmt.Sprintf("%s: %s still has to make %s where the word ends.", sentence, progress, either(wanted)), span
	}
	return fmt.Sprintf("%s: %s can make only %s where the word has %s.", sentence, progress, either(wanted), d.show(word[reached:reached+1])), span
}

func either(symbols []rune) string {
	const most = 3
	if len(symbols) > most {
		return "one of " + regex.Quote(symbols...)
	}
	shown := make([]string, len(symbols))
	for i, symbol := range symbols {
		shown[i] = text.Word(string(symbol))
	}
	return strings.Join(shown, " or ")
}
