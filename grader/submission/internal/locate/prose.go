package locate

import (
	"strings"
	"unicode/utf8"

	"rexgrade/grader/submission/internal/document"
)

// This file decides which of a line's tokens are prose, by the tokens around them.

// markNames finds the names that an = defines.
func (s *sentence) markNames() {
	for i := range s.tokens {
		startsClause := i == 0 || s.is(i-1, classProse, classWord, classPause, classColon)
		if startsClause && s.is(i+1, classEquals) && isName(strings.Trim(s.text(i), "<>⟨⟩*")) {
			s.tokens[i].class = className
		} else if s.is(i, classBare) && s.is(i+1, classColon) && s.isPart != nil && s.isPart(s.text(i)) {
			s.tokens[i].class = classProse
		}
	}
}

// joinsRight reports whether a text ends in an operator that needs an operand after it.
func joinsRight(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return strings.ContainsRune(unionSigns, last) && !strings.HasSuffix(text, `\|`) || text == "+" || text == "U" || text == `\cup` || text == `\mid`
}

// joinsLeft reports whether a text starts with an operator that needs an operand before it.
func joinsLeft(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune(unionSigns+"+^", first) || text == "U" || text == "*" || strings.HasPrefix(text, `\cup`) || strings.HasPrefix(text, `\mid`)
}

// holdOperands ties the operands of a union to it, even those that look like words.
func (s *sentence) holdOperands() {
	for i := range s.tokens {
		t := &s.tokens[i]
		left := s.is(i-1, classForm, classBare) && joinsRight(s.text(i-1))
		right := s.is(i+1, classForm, classBare) && joinsLeft(s.text(i+1))
		// In "use the + operator", a word has more words on its other side.
		inProse := t.class <= classWord && (left && !right && s.is(i+1, classProse) || right && !left && s.is(i-1, classProse))
		t.held = (left || right) && !inProse && t.class <= classForm
		if t.held && t.class == classProse {
			t.class = classStray
		}
	}
}

// weighBrackets decides, for each bracketed run of tokens, whether it is a regexp's group or an aside.
func (s *sentence) weighBrackets() {
	for first := 0; first < len(s.tokens); first++ {
		last, opener := s.groupFrom(first)
		if last <= first {
			continue
		}
		words, strays, operators := 0, 0, false
		for i := first; i <= last; i++ {
			switch t := s.tokens[i]; {
			case t.class <= classWord && !t.held:
				words++
			case t.class == classStray || t.class == classForm && t.style != document.Monospace && s.isVariable(s.text(i)):
				strays++
			}
			operators = operators || strings.ContainsAny(s.text(i), unionSigns+"*∗+")
		}
		inside := s.line.text[s.tokens[first].start:s.tokens[last].end]
		describesSet := opener == '{' && (words > 0 || strays > 0 && strings.ContainsAny(inside, "|∣:∈"))
		for i := first; i <= last; i++ {
			t := &s.tokens[i]
			switch {
			case describesSet, words > 0 && !operators:
				t.class, t.held, t.spellable = classProse, false, t.class == classWord
			case words <= 1 || words == 2 && s.spellsWords():
				t.held = true
				if t.class == classProse {
					t.class = classStray
				}
			}
		}
		first = last
	}
}

// isVariable reports a text such as "{w" or "|w|", which is about a word and is no part of a regexp.
func (s *sentence) isVariable(text string) bool {
	foreign, known := s.foreign(text)
	return foreign > known
}

// groupFrom returns the last token of the brackets that open in a token, and the first of those brackets.
func (s *sentence) groupFrom(first int) (last int, opener byte) {
	last, end := first, 0
	for i := first; i <= last; i++ {
		for at := s.tokens[i].start; at < s.tokens[i].end && s.partners != nil; at++ {
			if !strings.ContainsRune("([{", rune(s.line.text[at])) {
				continue
			}
			if partner := s.partners[at]; partner >= s.tokens[i].end && partner > end {
				end = partner
				if opener == 0 {
					opener = s.line.text[at]
				}
			}
		}
		for last+1 < len(s.tokens) && s.tokens[last+1].start <= end {
			last++
		}
	}
	return last, opener
}

// weighWords decides which runs of words are prose, where the alphabet can spell them.
func (s *sentence) weighWords() {
	isLoose := func(i int) bool {
		t := s.tokens[i]
		inSpan := t.style != document.Plain && s.line.block.Kind != document.Code
		return t.class <= classBare && !t.held && !inSpan || t.class == classPause
	}
	for first := 0; first < len(s.tokens); first++ {
		end, words, prose, known := first, 0, 0, 0
		for ; end < len(s.tokens) && isLoose(end); end++ {
			switch {
			case s.is(end, classProse):
				prose++
			case s.is(end, classWord) && senseOf(s.text(end)) != senseNone:
				words, known = words+1, known+1
			case s.is(end, classWord):
				words++
			}
		}
		otherStyle := func(i, boundary int) bool {
			return i >= 0 && i < len(s.tokens) && s.tokens[i].style != s.tokens[first].style && !s.tokens[boundary].glued
		}
		between := s.is(first-1, classForm) && s.is(end, classForm)
		isProse := words >= 2 && end-first >= 3 || prose > 0 || s.is(end, classColon, className) ||
			known > 0 && (end-first > 1 || !between && first == 0 && end < len(s.tokens)) || words > 0 && (otherStyle(first-1, first) || otherStyle(end, end))
		for i := first; i < end && isProse; i++ {
			if t := &s.tokens[i]; t.class == classWord {
				t.class, t.spellable = classProse, true
			}
		}
		first = max(first, end-1)
	}
}

// keepUnionWords keeps each "or" in the regexp around it, on a line that has no other words.
// Whoever writes union with a sign puts "or" between two answers instead.
func (s *sentence) keepUnionWords() {
	if strings.ContainsAny(s.line.text, "|∪") {
		return
	}
	var unions []int
	for i := range s.tokens {
		if !s.is(i, classProse) {
			continue
		}
		if !strings.EqualFold(s.text(i), "or") || !s.is(i-1, classForm, classBare) || !s.is(i+1, classForm, classBare) {
			return
		}
		unions = append(unions, i)
	}
	for _, i := range unions {
		s.tokens[i].class = classStray
	}
}

// keepLoneWords keeps a single unknown word in the regexp beside it. It is more
// likely a name without a definition than a remark, and the parser says so.
func (s *sentence) keepLoneWords() {
	lone := -1
	for i, t := range s.tokens {
		if t.class != classProse {
			continue
		}
		if lone >= 0 {
			return
		}
		lone = i
	}
	if lone < 0 {
		return
	}
	word, style := s.text(lone), s.tokens[lone].style
	beside := func(i int) bool { return s.is(i, classForm, classBare) && s.tokens[i].style == style }
	setApart := lone > 0 && s.tokens[lone-1].style != style || lone+1 < len(s.tokens) && s.tokens[lone+1].style != style
	if (beside(lone-1) || beside(lone+1)) && !setApart && !s.is(lone+1, classColon, className) && senseOf(word) == senseNone &&
		!strings.ContainsFunc(word, isUnspaced) && !strings.HasPrefix(word, "(") && !strings.HasPrefix(word, "[") && !strings.EqualFold(word, "or") {
		s.tokens[lone].class = classStray
	}
}
