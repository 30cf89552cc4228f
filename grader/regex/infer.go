package regex

import (
	"slices"
	"strings"
	"unicode"
)

// Infer returns n with the alphabet that the texts use, in code point order.
// Every character that is not an operator counts as a symbol, e among them.
// U is union between spaces, or when it is the only capital and no other
// union is written. Quotes that come in pairs around symbols are no symbols.
func (n Notation) Infer(texts ...string) (Notation, error) {
	var symbols []rune
	for _, text := range texts {
		symbols = append(symbols, newSource(text, &Alphabet{}).usedSymbols()...)
	}
	if len(symbols) == 0 {
		symbols = []rune{'a'}
	}
	slices.Sort(symbols)
	var err error
	n.Alphabet, err = NewAlphabet(symbols)
	n.inferred = true
	return n, err
}

func (s *source) usedSymbols() []rune {
	var symbols []rune
	names := slices.Clone(emptyNames)
	scan := func(at span) {
		at = s.unwrap(at).span
		ellipses, quoting := s.findEllipses(at), s.quotesSymbols(at)
		for at.start < at.end {
			used, length := s.symbolsAt(at, names)
			if e := ellipses[at.start]; e.ranges != nil && !e.hyphen {
				used, length = e.symbols(), e.end-e.start
				if e.commas {
					symbols = dropListCommas(symbols)
				}
			} else if quoted, whole := s.quoted(at); quoting && whole > 0 {
				used, length = quoted, whole
			}
			symbols, at.start = append(symbols, used...), at.start+length
		}
	}
	for _, d := range s.definitions[:min(len(s.definitions), maxDefinitions)] {
		scan(d.body)
		names = append(names, string(d.name))
	}
	scan(s.body)
	otherCapital := slices.ContainsFunc(symbols, func(r rune) bool { return r != 'U' && unicode.IsUpper(r) })
	if text := string(s.text); !otherCapital && !strings.ContainsAny(text, "|∪") && !strings.Contains(text, "U]") {
		symbols = slices.DeleteFunc(symbols, func(r rune) bool { return r == 'U' })
	}
	return symbols
}

// quotesSymbols reports whether every quote is one of a pair around a sign or a word.
func (s *source) quotesSymbols(at span) bool {
	const longestSign = 2 // such as <=
	for ; at.start < at.end; at.start++ {
		if !s.isQuote(s.text[at.start]) {
			continue
		}
		symbols, length := s.quoted(at)
		if length == 0 || len(symbols) > longestSign && slices.ContainsFunc(symbols, func(r rune) bool { return !isNameRune(r) }) {
			return false
		}
		at.start += length - 1
	}
	return true
}

// symbols returns every character in the ranges of e.
func (e ellipsis) symbols() []rune {
	var symbols []rune
	for _, ends := range e.ranges {
		symbols = append(symbols, between(ends[0], ends[1])...)
	}
	return symbols
}

// dropListCommas drops the commas from the end of symbols, as far as they
// alternate with other symbols in a list such as [0,1,…,9].
func dropListCommas(symbols []rune) []rune {
	for i := len(symbols) - 1; i >= 0 && symbols[i] == ','; i -= 2 {
		symbols = slices.Delete(symbols, i, i+1)
	}
	return symbols
}

// between returns the characters from low to high, or one more than an alphabet can hold.
func between(low, high rune) []rune {
	var symbols []rune
	for r := low; r <= min(high, low+maxSymbols); r++ {
		symbols = append(symbols, r)
	}
	return symbols
}

// asciiWhere returns the characters of ASCII that pass a test.
func asciiWhere(test func(rune) bool) []rune {
	return slices.DeleteFunc(between(0, unicode.MaxASCII), func(r rune) bool { return !test(r) })
}

// symbolsAt returns the symbols that the next characters use, and how many characters that is.
func (s *source) symbolsAt(at span, names []string) ([]rune, int) {
	rest := s.text[at.start:at.end]
	for _, name := range names {
		if !s.hasPrefix(at, name) {
			continue
		}
		if length := len([]rune(name)); s.standsAlone(span{at.start, at.start + length}) {
			return nil, length
		}
	}
	if sets, length := s.command(at); sets == '␣' {
		return []rune{' '}, length
	} else if length > 0 {
		return nil, length
	}
	if word := s.unionWord(at); len(word) > 1 {
		return nil, len(word)
	}
	if member, length := s.posixClass(at); length > 0 {
		return asciiWhere(member), length
	}
	near := rest[:min(len(rest), maxSetText)]
	switch r := rest[0]; {
	case r == '\\' && len(rest) > 1 && strings.ContainsRune("AZzeO", rest[1]):
		return nil, 2
	case r == '\\' && len(rest) > 1:
		return escapedSymbols(rest[1]), 2
	case r == '[':
		return s.setSymbols(span{at.start, at.start + len(near)})
	case r == '(':
		return nil, s.openerLength(at)
	case r == '{' && at.start > 0 && !strings.ContainsRune("(|∪ ", s.text[at.start-1]):
		if end := slices.Index(near, '}'); end > 0 {
			if _, _, ok := parseBounds(string(rest[1:end])); ok {
				return nil, end + 1
			}
		}
	case r == '^' && at.start > 0 && len(rest) > 1 && isDigit(rest[1]):
		length := 2
		for length < len(rest) && isDigit(rest[length]) {
			length++
		}
		return nil, length
	case r == ',' && slices.Contains(near, '}'), r == '$' && s.endsAnchored(at):
	case r == 'U' && at.start > 0 && len(rest) > 1 && isSpace(s.text[at.start-1]) && isSpace(rest[1]) && !s.hasPrefix(at, "U U U"):
	case !isSpace(r) && !strings.ContainsRune(operators+"]}.ελΛ∅Σ∩¬…⋯∈∊", r):
		return rest[:1], 1
	}
	return nil, 1
}

// endsAnchored reports whether the $ at the start of at is the last character,
// or ends a branch of a regexp that has anchors at both ends.
func (s *source) endsAnchored(at span) bool {
	rest := span{at.start + 1, at.end}
	if rest.start == rest.end {
		return true
	}
	return s.hasPrefix(rest, "|^") || s.hasPrefix(rest, ")|(^") || rest.start+1 == rest.end && s.isAnchored(s.unwrap(s.body).span)
}

func escapedSymbols(r rune) []rune {
	switch r {
	case 'd':
		return []rune("0123456789")
	case 'w':
		word, _ := ParseAlphabet("a-zA-Z0-9_")
		return word.symbols
	case 's':
		return []rune{' '}
	case 'D', 'W', 'S':
		return nil
	}
	return []rune{unescape(r)}
}

// setSymbols is symbolsAt for text that starts with [.
func (s *source) setSymbols(at span) ([]rune, int) {
	var symbols []rune
	for i := at.start + 1; i < at.end; {
		rest := span{i, at.end}
		member, class := s.posixClass(rest)
		low, next := s.setSymbol(i, at.end)
		high, after := s.rangeEnd(low, span{next, at.end})
		switch r := s.text[i]; {
		case r == ']':
			return symbols, i + 1 - at.start
		case class > 0:
			symbols, next = append(symbols, asciiWhere(member)...), i+class
		case r == '|' || r == '∪' || r == '[', s.ellipsisLength(rest) > 0:
			return nil, 1
		case r == '^' && i == at.start+1, isSpace(r) && !s.isAny(span{at.start + 2, at.end}, "]"):
			next = i + 1
		case r == '\\' && i+1 < at.end && unicode.IsLetter(s.text[i+1]):
			symbols = append(symbols, escapedSymbols(s.text[i+1])...)
		case after > next:
			symbols, next = append(append(symbols, low), between(low, high)...), s.skipSeparators(span{after, at.end})
		default:
			symbols, next = append(symbols, low), s.skipSeparators(span{next, at.end})
		}
		i = next
	}
	return nil, 1
}
