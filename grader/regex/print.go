package regex

import (
	"fmt"
	"math"
	"strings"
	"unicode"
)

// maxNestedBranches is the longest chain of unions that prints with the
// paper's nested brackets. Longer ones print flat, to stay within maxNesting.
const maxNestedBranches = 8

// String returns the paper's printable form, such as (a U b)*a.
func (r *Regexp) String() string {
	alphabet, err := AlphabetOf(r)
	if err != nil {
		return r.print(func(rune) bool { return true })
	}
	return r.Format(alphabet)
}

// Format returns the printable form that [Parse] reads back, over the given
// alphabet, as the same language. Union is ∪ when U is a symbol.
func (r *Regexp) Format(alphabet *Alphabet) string { return r.print(alphabet.Has) }

func (r *Regexp) print(isSymbol func(rune) bool) string { return r.printStart(isSymbol, math.MaxInt) }

// enoughToShorten is more bytes than a message shows of a regexp.
const enoughToShorten = 1000

// printStart is right about so many bytes, and leaves out most of the rest.
func (r *Regexp) printStart(isSymbol func(rune) bool, bytes int) string {
	p := printer{wanted: bytes, union: " U ", empty: "ε", null: "∅"}
	if isSymbol('U') {
		p.union = " ∪ "
	}
	if isSymbol('ε') {
		p.empty = "()"
	}
	if isSymbol('∅') {
		p.null = "{}"
	}
	p.write(r)
	return p.String()
}

type printer struct {
	strings.Builder
	wanted             int
	union, empty, null string
}

func (p *printer) write(r *Regexp) {
	if p.Len() > p.wanted {
		return
	}
	switch r.op {
	case OpEmpty:
		p.WriteString(p.empty)
	case OpNull:
		p.WriteString(p.null)
	case OpSingleton, OpSet:
		p.WriteString(Quote(r.symbols...))
	case OpUnion:
		parts := r.parts
		if chain := r.branches(nil); len(chain) > maxNestedBranches {
			parts = chain
		}
		p.WriteByte('(')
		for i, part := range parts {
			if i > 0 {
				p.WriteString(p.union)
			}
			p.write(part)
		}
		p.WriteByte(')')
	case OpConcat:
		for _, part := range r.parts {
			p.write(part)
		}
	case OpStar, OpRepeat:
		if part := r.parts[0]; part.op == OpConcat || part.op == OpStar || part.op == OpRepeat {
			p.WriteByte('(')
			p.write(part)
			p.WriteByte(')')
		} else {
			p.write(part)
		}
		p.WriteString(spellBounds(r.Bounds()))
	}
}

func spellBounds(least, most int) string {
	switch {
	case least == 0 && most == Unbounded:
		return "*"
	case least == 0 && most == 1:
		return "?"
	case least == 1 && most == Unbounded:
		return "^+"
	case most == Unbounded:
		return fmt.Sprintf("^{%d,}", least)
	case least == most:
		return fmt.Sprintf("^{%d}", least)
	}
	return fmt.Sprintf("^{%d,%d}", least, most)
}

// Quote returns the text that means any one of the symbols in every notation:
// one symbol, after a backslash if it needs one, or a set.
func Quote(symbols ...rune) string {
	if len(symbols) == 1 {
		return escape(symbols[0], operators+`]}.$/`)
	}
	inSet := func(symbol rune) string { return escape(symbol, `\[]^-`) }
	return "[" + strings.Join(ranges(symbols, inSet), "") + "]"
}

func escape(symbol rune, special string) string {
	switch {
	case symbol == '\n':
		return `\n`
	case symbol == '\t':
		return `\t`
	case symbol == '\r':
		return `\r`
	case strings.ContainsRune(special, symbol) || isSpace(symbol) || unicode.IsMark(symbol):
		return `\` + string(symbol)
	}
	return string(symbol)
}

// shorten cuts text down to what a message can hold.
func shorten(text string) string {
	const most = 60
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}
