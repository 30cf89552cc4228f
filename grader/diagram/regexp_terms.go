package diagram

import (
	"encoding/binary"

	"rexgrade/grader/regex"
)

// setFrom is the fewest symbols that are written as a set, [abcd], and not as a union.
const setFrom = 4

// A term is a regexp under construction. An algebra makes each term once, so equal terms are one pointer.
type term struct {
	id int
	// op is OpEmpty, OpNull, OpSet (of one symbol or more), OpUnion, OpConcat or OpStar.
	op       regex.Op
	symbols  symbolSet
	parts    []*term
	nullable bool
	// length is about that of its text, and stops growing past maxRegexpLength. depth counts the levels of brackets.
	length, depth int
	// isChoice is true if its text has a | outside any brackets.
	isChoice bool
}

// An algebra makes terms, and simplifies them as it does. It counts its steps.
type algebra struct {
	terms       map[string]*term
	unions      map[[2]*term]*term
	empty, null *term
	steps       int
}

func newAlgebra() *algebra {
	a := &algebra{terms: map[string]*term{}, unions: map[[2]*term]*term{}}
	a.empty, a.null = a.term(regex.OpEmpty, symbolSet{}), a.term(regex.OpNull, symbolSet{})
	return a
}

func (a *algebra) isExhausted() bool { return a.steps > maxEliminationSteps }

func (a *algebra) set(symbols symbolSet) *term { return a.term(regex.OpSet, symbols) }

func (a *algebra) word(word regex.Word) *term {
	symbols := make([]*term, len(word))
	for i, symbol := range word {
		symbols[i] = a.set(setOf(symbol))
	}
	return a.joined(regex.OpConcat, symbols)
}

// joined returns the union or the concatenation of some terms as they are. That of none is ε.
func (a *algebra) joined(op regex.Op, parts []*term) *term {
	switch len(parts) {
	case 0:
		return a.empty
	case 1:
		return parts[0]
	}
	return a.term(op, symbolSet{}, parts...)
}

func (a *algebra) term(op regex.Op, symbols symbolSet, parts ...*term) *term {
	a.steps += 1 + len(parts)
	key := []byte{byte(op)}
	for _, part := range symbols {
		key = binary.AppendUvarint(key, part)
	}
	for _, part := range parts {
		key = binary.AppendUvarint(key, uint64(part.id))
	}
	t := a.terms[string(key)]
	if t == nil {
		t = &term{id: len(a.terms), op: op, symbols: symbols, parts: parts}
		t.measure()
		a.terms[string(key)] = t
	}
	return t
}

// measure sets the fields that follow from a term's symbols and parts.
func (t *term) measure() {
	nullables := 0
	for _, part := range t.parts {
		length, depth := part.length, part.depth
		if part.needsBrackets(t.op) {
			length, depth = length+len("()"), depth+1
		}
		t.length, t.depth = min(t.length+length, maxRegexpLength+1), max(t.depth, depth)
		if part.nullable {
			nullables++
		}
	}
	switch t.op {
	case regex.OpSet:
		size := len(t.symbols.members())
		t.length, t.isChoice = min(2*size-1, setFrom+len("[]")), size > 1 && size < setFrom
	case regex.OpUnion:
		t.length, t.nullable, t.isChoice = t.length+len(t.parts)-1, nullables > 0, true
	case regex.OpConcat:
		t.nullable = nullables == len(t.parts)
	case regex.OpStar:
		t.length, t.nullable = t.length+1, true
	default:
		t.length, t.nullable = 1, t.op == regex.OpEmpty
	}
}

// needsBrackets reports whether a term needs brackets as a part of one of the given form.
func (t *term) needsBrackets(within regex.Op) bool {
	return within != regex.OpUnion && t.isChoice || within == regex.OpStar && t.op == regex.OpConcat
}

// factors returns the terms whose concatenation is t. The caller must not change them.
func (t *term) factors() []*term {
	if t.op == regex.OpConcat || t.op == regex.OpEmpty {
		return t.parts
	}
	return []*term{t}
}

// branches returns the terms whose union is t. The caller must not change them.
func (t *term) branches() []*term {
	if t.op == regex.OpUnion {
		return t.parts
	}
	return []*term{t}
}
