package regex

import "unicode"

// class returns the alphabet's symbols in \d, \w, \s or their opposites.
func (l *lexer) class(letter rune) ([]rune, bool) {
	var member func(rune) bool
	switch letter {
	case 'd', 'D':
		member = isDigit
	case 'w', 'W':
		member = isNameRune
	case 's', 'S':
		member = unicode.IsSpace
	default:
		return nil, false
	}
	return l.where(func(r rune) bool { return member(r) == unicode.IsLower(letter) }), true
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// isPunctuation reports the characters of ASCII that are visible, and neither letters nor digits.
func isPunctuation(r rune) bool {
	return '!' <= r && r <= '~' && !unicode.IsLetter(r) && !isDigit(r)
}

var posixClasses = [...]struct {
	name   string
	member func(rune) bool
}{
	{"[:alnum:]", func(r rune) bool { return unicode.IsLetter(r) || isDigit(r) }},
	{"[:alpha:]", unicode.IsLetter},
	{"[:blank:]", func(r rune) bool { return r == ' ' || r == '\t' }},
	{"[:cntrl:]", unicode.IsControl},
	{"[:digit:]", isDigit},
	{"[:graph:]", func(r rune) bool { return unicode.IsPrint(r) && r != ' ' }},
	{"[:lower:]", unicode.IsLower},
	{"[:print:]", unicode.IsPrint},
	{"[:punct:]", isPunctuation},
	{"[:space:]", unicode.IsSpace},
	{"[:upper:]", unicode.IsUpper},
	{"[:word:]", isNameRune},
	{"[:xdigit:]", func(r rune) bool { return isDigit(r) || 'a' <= r && r <= 'f' || 'A' <= r && r <= 'F' }},
}

// posixClass returns the test and the length of a class such as [:digit:] at the start of at.
func (s *source) posixClass(at span) (member func(rune) bool, length int) {
	if !s.hasPrefix(at, "[:") {
		return nil, 0
	}
	for _, class := range posixClasses {
		if s.hasPrefix(at, class.name) {
			return class.member, len(class.name)
		}
	}
	return nil, 0
}
