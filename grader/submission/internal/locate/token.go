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
			spanEnd = s.line.spanAt(i).end
			if from >= 0 && s.line.styleAt(i) != s.line.styleAt(from) {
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
	switch {
	case (r == ':' || r == '：') && (!isSymbol || spaceAfter(size) && s.isAfterWord(i, from)):
		return size, classColon
	case strings.ContainsRune("，。；、（）", r) && !isSymbol:
		return size, classPause
	case strings.ContainsRune(",;.", r) && spaceAfter(size) && s.line.styleAt(i) != document.Monospace && !strings.HasSuffix(text[:i], "."),
		strings.ContainsRune("-–—", r) && from < 0 && spaceAfter(size):
		return size, classPause
	}
	return 0, 0
}

// isAfterWord reports whether a byte follows a word, or a change of style that sets a word apart.
func (s *sentence) isAfterWord(i, from int) bool {
	l := s.line
	isWord := func(word string) bool { return len(word) <= maxLabel && looksLikeWord(strings.Trim(word, aroundWords)) }
	if from >= 0 {
		return isWord(l.text[from:i])
	}
	if i > 0 && l.styleAt(i-1) != l.styleAt(i) {
		return true
	}
	return len(s.tokens) == 1 && isWord(s.text(0)) && l.styleAt(min(i+2, len(l.text)-1)) != l.styleAt(i)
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
