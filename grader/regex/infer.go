package regex

import (
	"slices"
	"strings"
	"unicode"
)

// Infer returns n with the alphabet that the texts use, in code point order.
// Every character that is not an operator counts as a symbol, e among them.
// U is union between spaces, or when it is the only capital and no other
// union is written.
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
		for at = s.unwrap(at, &Alphabet{}); at.start < at.end; {
			used, length := s.symbolsAt(at, names)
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
	if _, length := s.command(at); length > 0 {
		return nil, length
	}
	near := rest[:min(len(rest), maxSetText)]
	switch r := rest[0]; {
	case r == '\\' && len(rest) > 1:
		return escapedSymbols(rest[1]), 2
	case r == '[':
		return setSymbols(near)
	case s.hasPrefix(at, "(?:"):
		return nil, 3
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
	case r == ',' && slices.Contains(near, '}'), r == '$' && len(rest) == 1:
	case r == 'U' && at.start > 0 && len(rest) > 1 && isSpace(s.text[at.start-1]) && isSpace(rest[1]) && !s.hasPrefix(at, "U U U"):
	case !isSpace(r) && !strings.ContainsRune(operators+"]}.ελΛ∅Σ∩¬", r):
		return rest[:1], 1
	}
	return nil, 1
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
func setSymbols(text []rune) ([]rune, int) {
	var symbols []rune
	for i := 1; i < len(text); i++ {
		switch r := text[i]; {
		case r == ']':
			return symbols, i + 1
		case r == '|' || r == '∪' || r == '[':
			return nil, 1
		case r == '^' && i == 1, isSpace(r) && len(text) > 2 && text[2] != ']':
		case r == '\\' && i+1 < len(text):
			i++
			symbols = append(symbols, escapedSymbols(text[i])...)
		case r == '-' && len(symbols) > 0 && i+1 < len(text) && text[i+1] != ']':
			low := symbols[len(symbols)-1]
			for r := low; r <= min(text[i+1], low+maxSymbols); r++ {
				symbols = append(symbols, r)
			}
		default:
			symbols = append(symbols, r)
		}
	}
	return nil, 1
}
