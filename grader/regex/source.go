package regex

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A span is the characters from start up to end.
type span struct{ start, end int }

// A definition is a named part.
type definition struct {
	name []rune
	body span
}

// A source is a text, split into its named parts and its regexp.
type source struct {
	typed       []rune
	text        []rune // typed, with each look-alike replaced by the plain character
	definitions []definition
	body        span
	alphabet    *Alphabet
	surveyed    *survey // nil until it is needed
}

func newSource(text string, alphabet *Alphabet) *source {
	s := &source{typed: []rune(text), alphabet: alphabet}
	s.text = s.typed
	if len(s.typed) < len(text) { // it is not all ASCII
		s.text = slices.Clone(s.typed)
	}
	for i, r := range s.typed {
		if r >= utf8.RuneSelf && r != 'ε' && !alphabet.Has(r) {
			s.text[i] = plain(r)
		}
	}
	s.body = span{0, len(s.text)}
	for {
		at := s.trim(s.body)
		name := s.nameEnd(at.start, at.end)
		equals := s.trim(span{name, at.end}).start
		if name == at.start || equals == at.end || s.text[equals] != '=' {
			return s
		}
		end := equals
		for end < at.end && (s.text[end] != '\n' || isSpace(s.text[end+1])) {
			end++
		}
		if end == at.end {
			return s
		}
		s.definitions = append(s.definitions, definition{s.text[at.start:name], span{equals + 1, end}})
		s.body.start = end
	}
}

// nameEnd returns the end of the name that starts at i, or i if none does.
func (s *source) nameEnd(i, end int) int {
	if i < end && unicode.IsDigit(s.text[i]) {
		return i
	}
	start := i
	for i < end && (isNameRune(s.text[i]) || s.text[i] == '-' && i > start) {
		i++
	}
	return i
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// isSpace reports white space, and the invisible characters that come with pasted text.
func isSpace(r rune) bool {
	if r < utf8.RuneSelf {
		return r == ' ' || '\t' <= r && r <= '\r'
	}
	return unicode.IsSpace(r) || unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

func (s *source) trim(at span) span {
	for at.start < at.end && isSpace(s.text[at.start]) {
		at.start++
	}
	for at.start < at.end && isSpace(s.text[at.end-1]) && (at.end < 2 || s.text[at.end-2] != '\\') {
		at.end--
	}
	return at
}

func (s *source) has(symbol rune) bool { return s.alphabet.Has(symbol) }

// spells reports whether every character of the text is a symbol.
func (s *source) spells(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !s.has(r) })
}

// isAny reports whether the first character of at is one of the given ones.
func (s *source) isAny(at span, characters string) bool {
	return at.start < at.end && strings.ContainsRune(characters, s.text[at.start])
}

// isEscaped reports whether a backslash applies to the character at i.
func (s *source) isEscaped(i int) bool {
	escaped := false
	for ; i > 0 && s.text[i-1] == '\\'; i-- {
		escaped = !escaped
	}
	return escaped
}

// standsAlone reports whether no letter touches the characters.
func (s *source) standsAlone(at span) bool {
	letter := func(i int) bool { return i >= 0 && i < len(s.text) && unicode.IsLetter(s.text[i]) }
	return !letter(at.start-1) && !letter(at.end)
}

func (s *source) spelling(at span) string { return shorten(string(s.typed[at.start:at.end])) }

// hasPrefix reports whether the characters at start with the prefix.
func (s *source) hasPrefix(at span, prefix string) bool {
	for _, r := range prefix {
		if at.start >= at.end || s.text[at.start] != r {
			return false
		}
		at.start++
	}
	return true
}

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"

// plain returns the character that r is a typographic variant of.
func plain(r rune) rune {
	for _, alike := range [...]string{
		`"“”„‟«»″`, "'‘’‚‛′", "*∗⋆✱★⁎", "|∣│¦ǀ", "∪⋃∨⋁", "·⋅∘•∙◦○", "εϵɛℇℰ", "∅Øø⌀", "Σ∑Ʃ", "-‐‑‒–—−", "^ˆ", "∩⋂",
	} {
		if strings.ContainsRune(alike, r) {
			first, _ := utf8.DecodeRuneInString(alike)
			return first
		}
	}
	if r == '⁺' || strings.ContainsRune(superscripts, r) || unicode.Is(unicode.No, r) || unicode.Is(unicode.Lm, r) {
		return r // a raised or lowered character means something else than the plain one
	}
	if folded := []rune(norm.NFKC.String(string(r))); len(folded) == 1 && folded[0] != r {
		return plain(folded[0])
	}
	return r
}
