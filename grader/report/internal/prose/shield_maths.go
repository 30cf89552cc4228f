package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/report/internal/maths"
)

var (
	// texCommand does not match \d and \w, which are a regexp's.
	texCommand   = lazy.Regexp(`\\(?:[A-Za-z]{2}|[{}#])`)
	regexpEscape = lazy.Regexp(`\\[dwsDWS.*+?]`)
	texArgument  = lazy.Regexp(`\\[A-Za-z]+\{[^{}]*\}`)
	// sentence matches a word between spaces.
	sentence = lazy.Regexp(`\s\pL{2,}[.,;]?\s`)
)

// formula reads from a dollar or a backslash. If that starts no formula, it is text, and so is a sign that it escapes.
func (s *shielder) formula() {
	rest := s.rest()
	opener, closer, o := "$", "$", opMaths
	switch {
	case strings.HasPrefix(rest, "$$"):
		opener, closer, o = "$$", "$$", opDisplayedMaths
	case strings.HasPrefix(rest, `\[`):
		opener, closer, o = `\[`, `\]`, opDisplayedMaths
	case strings.HasPrefix(rest, `\(`):
		opener, closer = `\(`, `\)`
	case rest[0] == '\\':
		s.keepEscape()
		return
	}
	inside := s.paragraph()
	inside = inside[min(len(opener), len(inside)):min(len(opener)+maths.MaxBytes, len(inside))]
	end := closerIn(inside, closer)
	size := len(opener) + end + len(closer)
	if end < 0 || !s.isFormula(opener, inside[:end], s.after(size)) {
		s.keep(len(opener))
		return
	}
	s.replace(size, &node{op: o, formula: maths.Parse(inside[:end])})
}

func (s *shielder) keepEscape() {
	if strings.ContainsRune("\\$*_|`", s.after(1)) {
		s.keep(2)
	} else {
		s.keep(1)
	}
}

// closerIn returns the offset of a formula's closer, or -1. One outside all braces is preferred, since \text{…} may hold formulas.
func closerIn(source, closer string) int {
	first, depth := -1, 0
	for i := 0; i < len(source); i++ {
		isCloser := strings.HasPrefix(source[i:], closer)
		switch {
		case isCloser && (depth <= 0 || !strings.Contains(source[:i], `\`)):
			return i
		case isCloser && first < 0:
			first = i
		case source[i] == '\\':
			i++
		case source[i] == '{':
			depth++
		case source[i] == '}':
			depth--
		}
	}
	return first
}

// isFormula tells maths from prices, from symbols of the alphabet and from the escapes and anchors of regexps.
func (s *shielder) isFormula(opener, body string, after rune) bool {
	bare := strings.TrimSpace(body)
	first, _ := utf8.DecodeRuneInString(bare)
	hasCommand, hasSigns := texCommand().MatchString(bare), strings.ContainsAny(bare, "^_=<>")
	switch {
	case bare == "" || strings.ContainsRune(",;)]}\"”", first) && len(bare) > 1:
		return false
	case opener == "$" && (unicode.IsDigit(after) || strings.Contains(body, "`") && !strings.Contains(body, `\text`)):
		return false
	case opener == "$" && bare != body:
		// Dollars with a space inside are usually two dollars in a sentence.
		outside := texArgument().ReplaceAllString(body, "")
		isVariable := len(bare) == 1 && unicode.IsLetter(first) && body == " "+bare+" "
		return (hasCommand || (hasSigns || isVariable) && !s.isSymbol('$')) && !sentence().MatchString(outside) && !isAlphanumeric(after)
	case hasCommand:
		return true
	case regexpEscape().MatchString(bare) || sentence().MatchString(body) && !hasSigns && !strings.ContainsAny(bare, "|+"):
		return false
	case isAlphanumeric(s.before()) && first != '^' && first != '_' && s.before() < unicode.MaxLatin1:
		return false
	case opener[0] == '$':
		isWord := !strings.ContainsFunc(bare, func(c rune) bool { return !s.isSymbol(c) })
		return !s.isSymbol('$') || !isWord && (hasSigns || !strings.Contains(bare, " "))
	case strings.ContainsRune("*+{", after) || s.isSymbol(rune(opener[1])) && !hasSigns:
		return false
	}
	return opener == `\(` || hasSigns || bare != body
}
