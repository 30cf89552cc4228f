package regex

import (
	"slices"
	"unicode"
)

// maxDefinitions bounds the names that are tried at each character.
const maxDefinitions = 1000

// A part is the outcome of parsing a definition.
type part struct {
	regexp *Regexp
	err    *Error
}

// longestName returns the definition above whose name is the longest that
// stands at i, and the latest of them; or -1.
func (l *lexer) longestName(i int) int {
	best := -1
	for _, d := range l.byInitial[l.text[i]] {
		name := l.definitions[d].name
		if d < l.visible && i+len(name) <= l.end && slices.Equal(l.text[i:i+len(name)], name) &&
			(best < 0 || len(name) >= len(l.definitions[best].name)) {
			best = d
		}
	}
	return best
}

// scanName reads the name of a part. A name that could also be symbols of the
// alphabet counts only where it is not inside a longer word, and only if its
// part can be read over that alphabet.
func (l *lexer) scanName() (token, bool, *Error) {
	if l.visible == 0 {
		return token{}, false, nil
	}
	d := l.longestName(l.start)
	if d < 0 {
		return token{}, false, nil
	}
	name := string(l.definitions[d].name)
	length := len(l.definitions[d].name)
	_, couldBeSymbols := l.notation.Alphabet.Encode(name)
	if !couldBeSymbols && l.spellsEmpty(length) {
		return token{}, false, nil
	}
	defined := l.define(d)
	if couldBeSymbols {
		if defined.err != nil && defined.err.Code == ErrSyntax && length == 1 {
			return token{}, false, nil
		}
		if !l.amongNames() {
			l.doubt(name + " stands inside a longer word, so it was read there as symbols, not as the named part")
			return token{}, false, nil
		}
		if length == 1 {
			l.doubt(name + " is both a symbol and a named part, and was read as the named part")
		}
	}
	if defined.err != nil {
		return token{}, false, defined.err
	}
	use := *defined.regexp
	t := l.operand(&use, length)
	t.named = true
	return t, true, nil
}

// isName reports whether the characters are the name of a part above.
func (l *lexer) isName(at span) bool {
	d := l.longestName(at.start)
	return d >= 0 && len(l.definitions[d].name) == at.end-at.start
}

// spellsEmpty reports whether a name of the empty word, longer than length, comes next.
func (l *lexer) spellsEmpty(length int) bool {
	t, ok := l.scanSpelledEmpty()
	return ok && t.end-t.start > length
}

// amongNames reports whether the run of letters around the next character is all names.
func (l *lexer) amongNames() bool {
	if l.start < l.nameRun {
		return true
	}
	if before := l.previous; before.end == l.start && before.end-before.start == 1 && unicode.IsLetter(l.text[before.start]) &&
		l.has(l.text[before.start]) {
		return false
	}
	i := l.start
	for i == l.start || i < l.end && unicode.IsLetter(l.text[i]) {
		d := l.longestName(i)
		if d < 0 {
			if l.has(l.text[i]) {
				return false
			}
			break
		}
		i += len(l.definitions[d].name)
	}
	l.nameRun = i
	return true
}

// define parses a definition when it is first used, so that the parts of
// other problems cost nothing.
func (p *parser) define(d int) part {
	defined, ok := p.parts[d]
	if !ok {
		defined.regexp, defined.err = p.parseSpan(p.definitions[d].body, d)
		p.parts[d] = defined
	}
	return defined
}

// indexNames prepares the look-up of names.
func (p *parser) indexNames() *Error {
	if len(p.definitions) == 0 {
		return nil
	}
	if len(p.definitions) > maxDefinitions {
		return limitError(0, 1, "the number of named parts", "1,000")
	}
	p.parts, p.byInitial = map[int]part{}, map[rune][]int{}
	for d, def := range p.definitions {
		p.byInitial[def.name[0]] = append(p.byInitial[def.name[0]], d)
	}
	return nil
}
