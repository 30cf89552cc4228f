package diagram

import (
	"cmp"
	"slices"

	"rexgrade/grader/regex"
)

// star returns t*. Under a star, ε, stars and the order of parts that may be empty make no difference.
func (a *algebra) star(t *term) *term {
	var body *term
	for _, branch := range a.repeated(nil, t) {
		body = a.union(cmp.Or(body, branch), branch)
	}
	if body == nil {
		return a.empty
	}
	return a.term(regex.OpStar, symbolSet{}, body)
}

// repeated appends terms without the empty word to dst, whose union has the same star as t.
func (a *algebra) repeated(dst []*term, t *term) []*term {
	a.steps++
	if star := a.starOfPlus(t); star != nil {
		t = star
	}
	if a.isExhausted() || !t.nullable && t.op != regex.OpUnion {
		return append(dst, t)
	}
	for _, part := range t.parts {
		dst = a.repeated(dst, part)
	}
	return dst
}

// starOfPlus returns x* if t is xx* or x*x, and otherwise nil.
func (a *algebra) starOfPlus(t *term) *term {
	if t.op != regex.OpConcat {
		return nil
	}
	last := len(t.parts) - 1
	if star := t.parts[last]; star.op == regex.OpStar && slices.Equal(star.parts[0].factors(), t.parts[:last]) {
		return star
	}
	if star := t.parts[0]; star.op == regex.OpStar && slices.Equal(star.parts[0].factors(), t.parts[1:]) {
		return star
	}
	return nil
}

// concat returns the concatenation of some terms, with neighbours made one where they can be.
func (a *algebra) concat(terms ...*term) *term {
	var factors []*term
	for _, t := range terms {
		for _, factor := range t.factors() {
			for len(factors) > 0 {
				both := a.fused(factors[len(factors)-1], factor)
				if both == nil {
					break
				}
				factors, factor = factors[:len(factors)-1], both
			}
			factors = append(factors, factor)
		}
	}
	return a.joined(regex.OpConcat, factors)
}

// fused returns a star that equals xy, or nil.
func (a *algebra) fused(x, y *term) *term {
	switch {
	case x.op == regex.OpStar && y.nullable && a.includes(x, y):
		return x
	case y.op == regex.OpStar && x.nullable && a.includes(y, x):
		return y
	case x.op != regex.OpStar || y.op != regex.OpStar:
		return nil
	}
	// u*(vu*)* and (u*v)*u* are both (u|v)*.
	if inner := y.parts[0].factors(); inner[len(inner)-1] == x {
		return a.star(a.union(x.parts[0], a.joined(regex.OpConcat, inner[:len(inner)-1])))
	}
	if inner := x.parts[0].factors(); inner[0] == y {
		return a.star(a.union(y.parts[0], a.joined(regex.OpConcat, inner[1:])))
	}
	return nil
}

// includes reports whether it is plain from their forms that every word of small is a word of large.
func (a *algebra) includes(large, small *term) bool {
	a.steps++
	switch {
	case large == small:
		return true
	case a.isExhausted():
		return false
	case small.op == regex.OpEmpty:
		return large.nullable
	case small.op == regex.OpUnion:
		return a.includesAll(large, small.parts)
	}
	switch large.op {
	case regex.OpSet:
		return small.op == regex.OpSet && large.symbols.with(small.symbols) == large.symbols
	case regex.OpUnion:
		return slices.ContainsFunc(large.parts, func(branch *term) bool { return a.includes(branch, small) })
	case regex.OpStar:
		return a.includes(large.parts[0], small) || small.op != regex.OpSet && a.includesAll(large, small.parts)
	}
	return false
}

func (a *algebra) includesAll(large *term, terms []*term) bool {
	return !slices.ContainsFunc(terms, func(t *term) bool { return !a.includes(large, t) })
}

// union returns x|y, with two branches made one wherever that is no longer.
func (a *algebra) union(x, y *term) *term {
	pair := [2]*term{x, y}
	if known := a.unions[pair]; known != nil {
		return known
	}
	branches := slices.Clone(x.branches())
	for _, branch := range y.branches() {
		branches = a.withBranch(branches, branch)
	}
	// A fixed order makes equal unions one term, with the short branches first.
	slices.SortFunc(branches, func(s, t *term) int { return cmp.Or(s.length-t.length, s.id-t.id) })
	a.unions[pair] = a.joined(regex.OpUnion, branches)
	return a.unions[pair]
}

func (a *algebra) withBranch(branches []*term, added *term) []*term {
	for i, branch := range branches {
		if both := a.either(branch, added); both != nil {
			return a.withBranch(slices.Delete(branches, i, i+1), both)
		}
	}
	return append(branches, added)
}

// either returns one branch that equals x|y, or nil.
func (a *algebra) either(x, y *term) *term {
	switch {
	case a.includes(x, y):
		return x
	case a.includes(y, x):
		return y
	case a.isExhausted():
		return nil
	case x.op == regex.OpSet && y.op == regex.OpSet:
		return a.set(x.symbols.with(y.symbols))
	case x == a.empty:
		return a.starOfPlus(y)
	case y == a.empty:
		return a.starOfPlus(x)
	}
	return a.factored(x, y)
}

// factored returns u(v|w)z if x is uvz and y is uwz, or nil if they share nothing or that is longer than x|y.
func (a *algebra) factored(x, y *term) *term {
	xs, ys := x.factors(), y.factors()
	shorter, before, after := min(len(xs), len(ys)), 0, 0
	for before < shorter && xs[before] == ys[before] {
		before++
	}
	for before+after < shorter && xs[len(xs)-1-after] == ys[len(ys)-1-after] {
		after++
	}
	if before+after == 0 {
		return nil
	}
	middle := a.union(a.joined(regex.OpConcat, xs[before:len(xs)-after]), a.joined(regex.OpConcat, ys[before:len(ys)-after]))
	both := a.concat(slices.Concat(xs[:before], []*term{middle}, xs[len(xs)-after:])...)
	// It may be longer by the brackets that the union is likely to need anyway.
	if both.length > x.length+y.length+len("|") {
		return nil
	}
	return both
}
