package locate

import (
	"strings"
	"unicode/utf8"

	"rexgrade/grader/submission/internal/document"
)

// A token is a word or a sign of a line.
type token struct {
	start, end int
	class      class
	style      document.Style
	// glued is true if no space comes before it.
	glued bool
	// held is true if an operator or brackets tie it into a regexp.
	held bool
	// spellable is true for prose that is spelled with symbols.
	spellable bool
}

// A sentence is a line's tokens, under one problem's dictionary.
type sentence struct {
	dictionary
	line   *line
	tokens []token
	// partners has, for each matched bracket, the byte of the other.
	partners map[int]int
}

func (s *sentence) text(i int) string { return s.line.text[s.tokens[i].start:s.tokens[i].end] }

// is reports whether there is a token at i, of one of the classes.
func (s *sentence) is(i int, classes ...class) bool {
	for _, c := range classes {
		if i >= 0 && i < len(s.tokens) && s.tokens[i].class == c {
			return true
		}
	}
	return false
}

// equalsSigns are longest first where one starts another.
var equalsSigns = []string{"::=", ":=", "=:", "==>", "=>", "==", "-->", "->", "=", "＝", "≔", "→", "⟶", "⇒", "⟹", "⇔", "⟺", "≡", "∴"}

// tokenize splits the bytes of the line from start to end at spaces, signs and changes of style.
func (s *sentence) tokenize(start, end int) {
	text, from := s.line.text[:end], -1
	var open []int
	flush := func(at int) {
		if from >= 0 {
			s.add(from, at, s.classify(text[from:at]))
		}
		from = -1
	}
	spanEnd := start
	for i := start; i < end; {
		r, size := utf8.DecodeRuneInString(text[i:])
		if i >= spanEnd {
			if spanEnd = s.line.spanAt(i).end; from >= 0 && s.line.styleAt(i) != s.line.styleAt(from) {
				flush(i)
			}
		}
		inSet := len(open) > 0 && text[open[len(open)-1]] == '['
		if length, c := s.signAt(text, i, from, len(open) > 0); length > 0 && !inSet {
			flush(i)
			s.add(i, i+length, c)
			i += length
			continue
		}
		if isBlank(r) {
			flush(i)
		} else if from < 0 {
			from = i
		}
		escaped := r == '\\' && i+1 < end && text[i+1] < utf8.RuneSelf && (s.alphabet.Has(rune(text[i+1])) || !strings.ContainsRune("{} ", rune(text[i+1])))
		switch {
		case escaped:
			size++
		case r == '(' || r == '[' || r == '{':
			open = append(open, i)
		case (r == ')' || r == ']' || r == '}') && len(open) > 0:
			if s.partners == nil {
				s.partners = map[int]int{}
			}
			s.partners[i], s.partners[open[len(open)-1]], open = open[len(open)-1], i, open[:len(open)-1]
		}
		i += size
	}
	flush(end)
}

func (s *sentence) add(start, end int, c class) {
	glued := len(s.tokens) > 0 && s.tokens[len(s.tokens)-1].end == start
	s.tokens = append(s.tokens, token{start: start, end: end, class: c, style: s.line.styleAt(start), glued: glued})
}

// signAt returns the length and class of what is a token by itself at a byte, or 0.
// from is where the token before it started, or -1 if a space came between.
func (s *sentence) signAt(text string, i, from int, inBrackets bool) (int, class) {
	r, size := utf8.DecodeRuneInString(text[i:])
	if r < utf8.RuneSelf && !strings.ContainsRune(":=-,;.", r) {
		return 0, 0
	}
	spaceAfter := func(length int) bool {
		next, _ := utf8.DecodeRuneInString(text[i+length:])
		return i+length == len(text) || isBlank(next)
	}
	isSymbol := s.alphabet.Has(r)
	if isUnspaced(r) && !isSymbol {
		length := strings.IndexFunc(text[i:], func(r rune) bool { return !isUnspaced(r) })
		if length < 0 {
			length = len(text) - i
		}
		return length, classProse
	}
	if inBrackets {
		return 0, 0
	}
	for _, sign := range equalsSigns {
		if !strings.HasPrefix(text[i:], sign) {
			continue
		}
		if _, symbols := s.alphabet.Encode(sign); !symbols || from < 0 && spaceAfter(len(sign)) && s.mayBeDefined() {
			return len(sign), classEquals
		}
	}
	isWord := func(word string) bool { return looksLikeWord(strings.Trim(word, aroundWords)) }
	afterWord := from >= 0 && isWord(text[from:i]) || from < 0 && i > 0 && s.line.styleAt(i-1) != s.line.styleAt(i) ||
		from < 0 && len(s.tokens) == 1 && isWord(s.text(0)) && s.line.styleAt(min(i+2, len(text)-1)) != s.line.styleAt(i)
	switch {
	case (r == ':' || r == '：') && (!isSymbol || afterWord && spaceAfter(size)):
		return size, classColon
	case strings.ContainsRune("，。；、（）", r) && !isSymbol:
		return size, classPause
	case strings.ContainsRune(",;.", r) && spaceAfter(size) && s.line.styleAt(i) != document.Monospace && !strings.HasSuffix(text[:i], "."),
		strings.ContainsRune("-–—", r) && from < 0 && spaceAfter(size):
		return size, classPause
	}
	return 0, 0
}

// mayBeDefined reports whether the tokens so far end in a name that an = may define, though = is a symbol.
func (s *sentence) mayBeDefined() bool {
	last := len(s.tokens) - 1
	if last < 0 || !isName(s.text(last)) {
		return false
	}
	sense := senseOf(s.text(last))
	return sense == senseRegexp || sense == senseAnswer || last == 0 && s.line.body == s.line.bareBody || last > 0 && senseOf(s.text(last-1)) == senseFiller
}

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
		if t.held = (left || right) && !inProse && t.class <= classForm; t.held && t.class == classProse {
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
				if end = partner; opener == 0 {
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
		!strings.ContainsFunc(word, isUnspaced) && !strings.HasPrefix(word, "(") {
		s.tokens[lone].class = classStray
	}
}
