package regex

import (
	"strings"
	"unicode/utf8"
)

// A survey holds facts about a whole text that settle single characters of it.
// Most texts never need one.
type survey struct {
	escaped     map[rune]bool // the symbols that are written so that they can be nothing else
	pairs       map[int]pair  // round brackets and braces, by where each opens
	fontEnds    map[int]bool  // the braces that end a font
	hasEmptySet bool          // [] stands outside any set
	hasUnion    bool          // | or ∪ does
	repeatsDot  bool          // .* or the like does
}

// A pair is a bracket and its closer. Only braces use the fields after end.
type pair struct {
	start, end   int
	depth        int  // the round brackets that are open at its start
	font         bool // it is the argument of a font
	nested       bool // it holds other braces
	crossed      bool // it holds one half of a pair of round brackets
	commas, bars bool // it holds them outside other brackets
}

// escapes reports whether the writer escapes the symbol, or the other half of its pair, somewhere.
func (s *source) escapes(r rune) bool {
	escaped := s.survey().escaped
	if i := strings.IndexRune("([{", r); i >= 0 {
		return escaped[r] || escaped[rune(")]}"[i])]
	}
	return escaped[r]
}

func (s *source) survey() *survey {
	if s.surveyed != nil {
		return s.surveyed
	}
	s.surveyed = &survey{escaped: map[rune]bool{}, pairs: map[int]pair{}, fontEnds: map[int]bool{}}
	for _, d := range s.definitions {
		s.surveySpan(d.body)
	}
	s.surveySpan(s.body)
	return s.surveyed
}

func (s *source) surveySpan(at span) {
	v := s.surveyed
	var rounds []int
	var braces []pair
	for at = s.unwrap(at).span; at.start < at.end; at.start++ {
		sets, length := s.command(at)
		if sets == setsFont {
			s.surveyTypewriter(at)
			at.start += length - 1
		} else if length := s.surveySymbols(at); length > 0 {
			at.start += length - 1
			continue
		}
		innermost := &pair{}
		if len(braces) > 0 {
			innermost = &braces[len(braces)-1]
		}
		switch r := s.text[at.start]; {
		case r == '(':
			rounds = append(rounds, at.start)
		case r == ')' && len(rounds) > 0:
			innermost.crossed = innermost.crossed || innermost.depth == len(rounds)
			v.pairs[rounds[len(rounds)-1]] = pair{end: at.start}
			rounds = rounds[:len(rounds)-1]
		case r == '{':
			innermost.nested = true
			braces = append(braces, pair{start: at.start, depth: len(rounds), font: sets == setsFont})
		case r == '}' && len(braces) > 0:
			innermost.end = at.start
			innermost.crossed = innermost.crossed || innermost.depth != len(rounds)
			v.pairs[innermost.start], v.fontEnds[at.start] = *innermost, innermost.font
			braces = braces[:len(braces)-1]
		case r == ',':
			innermost.commas = innermost.commas || innermost.depth == len(rounds)
		case r == '|' || r == '∪':
			innermost.bars = innermost.bars || innermost.depth == len(rounds)
			v.hasUnion = true
		case r == '.':
			v.repeatsDot = v.repeatsDot || s.isAny(span{at.start + 1, at.end}, "*+?{")
		case r == '␣':
			v.escaped[' '] = true
		}
	}
}

func (s *source) surveyTypewriter(at span) {
	if r, length := s.typewriterSymbol(at); length > 0 {
		s.surveyed.escaped[r] = true
	}
}

// surveySymbols notes the symbols of the command, escape, quotation or set at
// the start of at, and returns its length. That is 0 if none starts there.
func (s *source) surveySymbols(at span) int {
	escaped := s.surveyed.escaped
	if sets, length := s.command(at); length > 0 {
		switch sets {
		case '{', '}':
			escaped[sets] = true
		case '␣':
			escaped[' '] = true
		}
		return length
	}
	if s.isAny(at, `\`) && at.start+1 < at.end {
		r := s.text[at.start+1]
		escaped[r] = true
		escaped[' '] = escaped[' '] || r == 's'
		return 2
	}
	if symbols, length := s.quoted(at); length > 0 {
		for _, r := range symbols {
			escaped[r] = true
		}
		return length
	}
	end := s.setEnd(at)
	if end == 0 {
		return 0
	}
	inside := string(s.text[at.start+1 : end])
	s.surveyed.hasEmptySet = s.surveyed.hasEmptySet || inside == ""
	// Brackets that hold a bracket may be symbols and no set, and a complement does not write its symbols.
	if !strings.HasPrefix(inside, "^") && (s.alphabet.wide || !strings.Contains(inside, "[")) {
		for _, r := range inside {
			escaped[r] = true
		}
	}
	escaped[' '] = escaped[' '] || strings.Contains(inside, `\s`) || strings.Contains(inside, ":space:")
	return utf8.RuneCountInString(inside) + 2
}

// setEnd returns where the ] is of the set that seems to start at, or 0.
func (s *source) setEnd(at span) int {
	if !s.isAny(at, "[") {
		return 0
	}
	negated, hasBracket := s.hasPrefix(at, "[^"), false
	for i, end := at.start+1, min(at.end, at.start+maxSetText); i < end; i++ {
		_, class := s.posixClass(span{i, end})
		switch r := s.text[i]; {
		case r == ']':
			return i
		case class > 0:
			i += class - 1
		case r == '\\':
			i++
		case r == '[' && hasBracket:
			return 0 // no set needs it twice, and stopping keeps a run of brackets linear
		case r == '[' && (s.has(r) || negated):
			hasBracket = true
		case !s.has(r) && !negated && r != '-' && r != ',' && !isSpace(r):
			return 0
		}
	}
	return 0
}
