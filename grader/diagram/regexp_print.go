package diagram

import (
	"strings"

	"rexgrade/grader/regex"
)

// An Expression is a regexp that was made from an automaton.
type Expression struct {
	root     *term
	alphabet *regex.Alphabet
}

// A spelling is a way to write regexps.
type spelling struct {
	union, empty, null string
	// set writes the choice of some symbols, and reports whether that has a union outside any brackets.
	set func(symbols []rune) (text string, isChoice bool)
}

// String returns the text that regex.Parse reads back over the automaton's alphabet, in every notation.
func (e *Expression) String() string {
	s := spelling{union: "|", empty: regex.Empty().Format(e.alphabet), null: regex.Null().Format(e.alphabet)}
	s.set = func(symbols []rune) (string, bool) {
		if len(symbols) >= setFrom {
			return regex.Quote(symbols...), false
		}
		choices := make([]string, len(symbols))
		for i, symbol := range symbols {
			choices[i] = regex.Quote(symbol)
		}
		return strings.Join(choices, "|"), len(symbols) > 1
	}
	text, _ := e.spell(e.root, s)
	return text
}

// spell returns the text of a term, and whether that has a union outside any brackets.
func (e *Expression) spell(t *term, s spelling) (text string, isChoice bool) {
	parts := make([]string, len(t.parts))
	for i, part := range t.parts {
		text, isChoice := e.spell(part, s)
		if isChoice && t.op != regex.OpUnion || part.op == regex.OpConcat && t.op == regex.OpStar {
			text = "(" + text + ")"
		}
		parts[i] = text
	}
	switch t.op {
	case regex.OpEmpty:
		return s.empty, false
	case regex.OpNull:
		return s.null, false
	case regex.OpSet:
		return s.set([]rune(e.alphabet.Decode(t.symbols.members())))
	case regex.OpUnion:
		return strings.Join(parts, s.union), true
	case regex.OpStar:
		return parts[0] + "*", false
	}
	return strings.Join(parts, ""), false
}
