package document

import (
	"slices"
	"strings"
)

// conditional obeys an \if or a part of one, and reports whether t is one.
// Where the condition is not known, both branches are read.
func (r *latexReader) conditional(t texToken) bool {
	name := t.text[1:]
	switch name {
	case "newif":
		r.switches[strings.TrimPrefix(r.word(), `\if`)] = false
	case "ifthenelse":
		r.choose(r.test(r.argument()))
	case "ifstrempty", "ifblank", "IfNoValueTF":
		r.choose(r.word() == "")
	case "IfValueTF":
		r.choose(r.word() != "")
	case "IfValueT":
		isGiven, branch := r.word() != "", r.argument()
		if isGiven {
			r.push(branch...)
		}
	case "else":
		if n := len(r.branches); n > 0 && r.branches[n-1] {
			r.skipBranch()
		}
	case "fi":
		r.branches = r.branches[:max(len(r.branches)-1, 0)]
	default:
		if latexIsIf(t) {
			r.branch(t)
			return true
		}
		return r.setSwitch(name)
	}
	return true
}

var latexNotIfs = texSet(`\iff \ifthenelse \ifstrempty \ifblank \ifstrequal \iftoggle \ifbool \ifdefempty \ifdef \ifundef`)

// latexIsIf reports whether t starts something that \fi ends.
func latexIsIf(t texToken) bool {
	return t.kind == texCommand && strings.HasPrefix(t.text, `\if`) && !latexNotIfs[t.text]
}

// setSwitch obeys a command such as \answerstrue, and reports whether name is one.
func (r *latexReader) setSwitch(name string) bool {
	for suffix, value := range map[string]bool{"true": true, "false": false} {
		stem, hasSuffix := strings.CutSuffix(name, suffix)
		if _, isSwitch := r.switches[stem]; hasSuffix && isSwitch {
			r.switches[stem] = value
			return true
		}
	}
	return false
}

// branch goes to the branch of an \if that holds.
func (r *latexReader) branch(t texToken) {
	holds, known := r.switches[strings.TrimPrefix(t.text, `\if`)]
	switch t.text {
	case `\ifnum`:
		holds, known = r.compare(r.comparison()), true
	case `\ifdefined`:
		holds, known = r.macros[r.word()] != nil, true
	case `\ifx`, `\if`:
		holds, known = r.sameMeaning(), true
	case `\ifmmode`:
		holds, known = r.inFormula, true
	}
	r.skipSpaces(t)
	r.branches = append(r.branches, known)
	if known && !holds {
		r.skipBranch()
	}
}

// skipBranch drops the tokens up to the \else or \fi of the open \if. It drops none if there is no \fi.
func (r *latexReader) skipBranch() {
	depth := 0
	for n := range len(r.stack) {
		switch t := r.at(n); {
		case latexIsIf(t):
			depth++
		case t.is(`\fi`) && depth > 0:
			depth--
		case t.is(`\fi`):
			r.drop(n)
			return
		case t.is(`\else`) && depth == 0:
			r.drop(n + 1)
			return
		}
	}
}

// sameMeaning takes the two tokens of \ifx, and compares them.
func (r *latexReader) sameMeaning() bool {
	var meanings [2]string
	for i := range meanings {
		r.drop(r.spaces())
		if r.at(0).is(`\detokenize`) {
			r.drop(1)
			r.push(r.argument()...)
		}
		t := r.next()
		meanings[i] = t.text
		if macro := r.macro(t); macro != nil {
			r.countExpansion(macro.body)
			meanings[i] = texSource(macro.body)
		} else if t.is(`\empty`) {
			meanings[i] = ""
		}
	}
	return meanings[0] == meanings[1]
}

func latexIsRelation(t texToken) bool { return t.is("<") || t.is("=") || t.is(">") }

// comparison takes the two numbers of \ifnum with the sign between them.
func (r *latexReader) comparison() []texToken {
	n := 0
	for n < latexMaxName && !latexIsRelation(r.at(n)) {
		n++
	}
	if n == latexMaxName {
		return nil
	}
	tokens := r.take(n + 1)
	r.drop(r.spaces())
	switch {
	case r.at(0).is(`\value`):
		return append(tokens, r.take(1+len(r.nameAt(1))+len("{}"))...)
	case r.at(0).kind == texCommand:
		return append(tokens, r.next())
	}
	for t := r.at(0); t.kind == texCharacter && strings.Contains("-0123456789", t.text); t = r.at(0) {
		tokens = append(tokens, r.next())
	}
	return tokens
}

// compare reports whether a comparison of two numbers holds.
func (r *latexReader) compare(tokens []texToken) bool {
	i := slices.IndexFunc(tokens, latexIsRelation)
	if i < 0 {
		return true
	}
	left, right := r.number(tokens[:i]), r.number(tokens[i+1:])
	return tokens[i].is("<") && left < right || tokens[i].is("=") && left == right || tokens[i].is(">") && left > right
}

// test reports whether a condition of \ifthenelse holds. One that is not known does.
func (r *latexReader) test(tokens []texToken) bool {
	var condition texInput
	condition.push(tokens...)
	switch texSource(condition.argument()) {
	case `\equal`:
		first := r.show(condition.argument()...)
		return first == r.show(condition.argument()...)
	case `\isempty`:
		return condition.word() == ""
	}
	return r.compare(tokens)
}

// choose takes two arguments, and puts back the first or the second.
func (r *latexReader) choose(first bool) {
	chosen, other := r.argument(), r.argument()
	if !first {
		chosen = other
	}
	r.push(chosen...)
}
