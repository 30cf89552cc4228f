package racket

import (
	"slices"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/regex"
)

const (
	// maxText is the limit on the text of any regexp.
	maxText = 256 << 10
	// setFrom is how many singletons in a union it takes to print as a set.
	setFrom = 5
)

// A printer writes a regexp in the paper's form, and notes who built what.
type printer struct {
	*Program
	alphabet *regex.Alphabet
	out      strings.Builder
	length   int // in characters
	pieces   []Piece
}

func (p *Program) print(r *regexp, alphabet *regex.Alphabet) Printed {
	pr := &printer{Program: p, alphabet: alphabet}
	p.steps = 0
	pr.regexp(r, nil)
	return Printed{pr.out.String(), pr.pieces}
}

func (pr *printer) write(text string) {
	pr.out.WriteString(text)
	pr.length += utf8.RuneCountInString(text)
	if pr.out.Len() > maxText {
		pr.fail("the text of the regexp is over the limit of 256 KiB")
	}
}

func (pr *printer) symbolOf(r *regexp) rune {
	if !pr.alphabet.Has(r.symbol) {
		pr.line = r.line
		pr.fail("the singleton %v is not in the alphabet %v", str(r.symbol), pr.alphabet)
	}
	return r.symbol
}

func (pr *printer) regexp(r *regexp, within *binding) {
	defer pr.descend()()
	start := pr.length
	switch r.op {
	case regex.OpEmpty:
		pr.write(regex.Empty().Format(pr.alphabet))
	case regex.OpNull:
		pr.write(regex.Null().Format(pr.alphabet))
	case regex.OpSingleton:
		pr.write(regex.Quote(pr.symbolOf(r)))
	case regex.OpUnion:
		pr.union(r)
	case regex.OpConcat:
		pr.concat(r)
	default:
		bracketed := r.r1.op == regex.OpConcat || r.r1.op == regex.OpStar
		if bracketed {
			pr.write("(")
		}
		pr.regexp(r.r1, r.definition)
		if bracketed {
			pr.write(")")
		}
		pr.write("*")
	}
	// A fault at a named singleton lies with the definition that uses it.
	if r.definition != within && r.definition != nil && (r.r1 != nil || within == nil) {
		pr.pieces = append(pr.pieces, Piece{Definition{r.definition.name, r.definition.line}, start, pr.length})
	}
}

// concat goes down a chain without recursion, as far as one definition built it.
func (pr *printer) concat(r *regexp) {
	for todo := []*regexp{r}; len(todo) > 0; {
		pr.spend(1)
		part := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if part.op == regex.OpConcat && part.definition == r.definition {
			todo = append(todo, part.r2, part.r1)
		} else {
			pr.regexp(part, r.definition)
		}
	}
}

func (pr *printer) union(r *regexp) {
	branches := pr.chain(nil, r, regex.OpUnion)
	if len(branches) >= setFrom && !slices.ContainsFunc(branches, func(b *regexp) bool { return b.op != regex.OpSingleton }) {
		var symbols []rune
		for _, branch := range branches {
			if !slices.Contains(symbols, pr.symbolOf(branch)) {
				symbols = append(symbols, branch.symbol)
			}
		}
		pr.write(regex.Quote(symbols...))
		return
	}
	separator := "("
	for _, branch := range branches {
		pr.write(separator)
		pr.regexp(branch, r.definition)
		separator = " U "
		if pr.alphabet.Has('U') {
			separator = " ∪ "
		}
	}
	pr.write(")")
}
