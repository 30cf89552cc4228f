package regex

import (
	"fmt"
	"slices"
)

// An Op is the form of a regexp.
type Op uint8

// The paper's six forms, and two abbreviations that stay as they were written.
const (
	OpEmpty     Op = iota // the empty word
	OpNull                // the empty language
	OpSingleton           // one symbol
	OpUnion               // any one of its parts
	OpConcat              // its parts in order
	OpStar                // its part, any number of times
	OpSet                 // any one of its symbols
	OpRepeat              // its part, a number of times within bounds
)

// String names the form.
func (op Op) String() string {
	return [...]string{
		"the empty word", "the empty language", "a singleton", "a union",
		"a concatenation", "a star", "a set", "a repetition",
	}[op]
}

// Unbounded is the upper bound of a repetition that has none.
const Unbounded = -1

// A Regexp is a regular expression. It never changes once it is built, so it
// may be a part of several others and be used by several goroutines.
type Regexp struct {
	op          Op
	isEndless   bool // it has a star, or a repetition with no upper bound
	least, most int16
	start, end  int32
	size        int32 // nodes, with shared parts and counts expanded; stops growing past maxSize
	height      int32
	symbols     []rune
	parts       []*Regexp
	doubts      *[]string // nil if there are none, as in all but the root
}

func (r *Regexp) span() span { return span{int(r.start), int(r.end)} }

func (r *Regexp) setSpan(at span) { r.start, r.end = int32(at.start), int32(at.end) }

// build is node for parts that come from a caller.
func build(op Op, parts ...*Regexp) (*Regexp, error) {
	if i := slices.Index(parts, nil); i >= 0 {
		return nil, fmt.Errorf("part %d of %v is nil, which is not a regexp", i+1, op)
	}
	r := node(op, parts...)
	if r.size > maxSize {
		return nil, fmt.Errorf("%v of these parts is over the limit of 1,000,000 nodes", op)
	}
	return r, nil
}

// Empty returns the regexp whose only word is the empty word.
func Empty() *Regexp { return node(OpEmpty) }

// Null returns the regexp that has no words.
func Null() *Regexp { return node(OpNull) }

// Singleton returns the regexp whose only word is the given symbol.
func Singleton(symbol string) (*Regexp, error) {
	symbols := []rune(symbol)
	if len(symbols) != 1 {
		return nil, fmt.Errorf("a singleton holds one symbol, and %q has %d", symbol, len(symbols))
	}
	return leaf(OpSingleton, symbols...), nil
}

// Union returns the regexp for the words of r1 and the words of r2.
func Union(r1, r2 *Regexp) (*Regexp, error) { return build(OpUnion, r1, r2) }

// UnionOf returns the chain of unions of two or more regexps.
func UnionOf(list []*Regexp) (*Regexp, error) {
	if len(list) < 2 {
		return nil, fmt.Errorf("a union joins two or more regexps, and the list has %d", len(list))
	}
	if _, err := build(OpUnion, list...); err != nil {
		return nil, err
	}
	chain := list[len(list)-1]
	for _, r := range slices.Backward(list[:len(list)-1]) {
		chain = node(OpUnion, r, chain)
	}
	return chain, nil
}

// Concat returns the regexp for each word of r1 followed by each word of r2.
func Concat(r1, r2 *Regexp) (*Regexp, error) { return build(OpConcat, r1, r2) }

// Star returns the regexp for zero or more words of r, one after another.
func Star(r *Regexp) (*Regexp, error) { return build(OpStar, r) }

// Op returns the form of r.
func (r *Regexp) Op() Op { return r.op }

// Is reports whether r is a regexp of the given form. A nil r is of no form.
func (r *Regexp) Is(op Op) bool { return r != nil && r.op == op }

// Symbol returns the symbol of a singleton.
func (r *Regexp) Symbol() (string, error) {
	if !r.Is(OpSingleton) {
		return "", r.misuse("only a singleton has a symbol")
	}
	return string(r.symbols), nil
}

// First returns the first part of a union or concatenation, or the part under
// a star or repetition.
func (r *Regexp) First() (*Regexp, error) {
	if r == nil || len(r.parts) == 0 {
		return nil, r.misuse("only a union, concatenation, star or repetition has a first part")
	}
	return r.parts[0], nil
}

// Second returns what follows the first part of a union or concatenation.
func (r *Regexp) Second() (*Regexp, error) {
	switch {
	case r == nil || len(r.parts) < 2:
		return nil, r.misuse("only a union or concatenation has a second part")
	case len(r.parts) == 2:
		return r.parts[1], nil
	}
	return node(r.op, r.parts[1:]...), nil
}

func (r *Regexp) misuse(rule string) error {
	if r == nil {
		return fmt.Errorf("%s, and nil is not a regexp", rule)
	}
	return fmt.Errorf("%s, and %s is %v", rule, shorten(r.String()), r.op)
}

// Parts returns the regexps directly under r. The caller must not change them.
func (r *Regexp) Parts() []*Regexp { return r.parts }

// Symbols returns the symbols of a singleton or set. The caller must not change them.
func (r *Regexp) Symbols() []rune { return r.symbols }

// Bounds returns how often a star or repetition takes its part.
func (r *Regexp) Bounds() (least, most int) {
	if r.op == OpStar {
		return 0, Unbounded
	}
	return int(r.least), int(r.most)
}

// Size returns the number of nodes, with named parts and counts expanded.
func (r *Regexp) Size() int { return int(r.size) }

// Span returns the characters of the parsed text that r came from, with any
// brackets around it. It is 0, 0 for a regexp that a constructor built.
func (r *Regexp) Span() (start, end int) { return int(r.start), int(r.end) }

// Doubts describes the places where [Parse] followed a rule that the writer
// may not have had in mind, such as reading a lone U as a symbol.
func (r *Regexp) Doubts() []string {
	if r.doubts == nil {
		return nil
	}
	return *r.doubts
}

// branches appends the parts of a whole chain of unions to dst.
func (r *Regexp) branches(dst []*Regexp) []*Regexp {
	if r.op != OpUnion {
		return append(dst, r)
	}
	for _, part := range r.parts {
		dst = part.branches(dst)
	}
	return dst
}

// AlphabetOf returns the symbols that the regexps use, in code point order.
// If they use none it returns the alphabet {a}, as an alphabet is never empty.
func AlphabetOf(regexps ...*Regexp) (*Alphabet, error) {
	var symbols []rune
	// Only a large part is worth remembering, as it may be a name that is used a great many times.
	const small = 32
	seen, isListed := map[*Regexp]bool{}, map[rune]bool{}
	var lastSet []rune
	for todo := slices.Clone(regexps); len(todo) > 0; {
		r := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if r.size > small && seen[r] {
			continue
		}
		if r.size > small {
			seen[r] = true
		}
		todo = append(todo, r.parts...)
		if len(r.symbols) > 1 && slices.Equal(r.symbols, lastSet) { // Σ again
			continue
		}
		for _, symbol := range r.symbols {
			if !isListed[symbol] {
				isListed[symbol], symbols = true, append(symbols, symbol)
			}
		}
		if len(r.symbols) > 1 {
			lastSet = r.symbols
		}
	}
	if len(symbols) == 0 {
		symbols = []rune{'a'}
	}
	slices.Sort(symbols)
	return NewAlphabet(symbols)
}
