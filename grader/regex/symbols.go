package regex

import (
	"slices"
	"strings"
	"unicode"
)

// emptyNames are the names of the empty word that have several letters, longest first where one starts another.
var emptyNames = []string{"epsilon", "eps", "EMP", "lambda"}

// vagueNames are words that students use for the empty word and also for the empty language.
var vagueNames = []string{"empty", "null", "nil", "none", "nothing"}

// unionWords mean union between spaces, unless they are symbols.
var unionWords = [...]string{"U", "u", "v", "or", "OR"}

// scanSymbol reads a character that is a symbol if the alphabet has it.
func (l *lexer) scanSymbol(r rune) (token, *Error) {
	switch r {
	case 'e', 'E', 'l':
		if t, ok := l.scanSpelledEmpty(); ok {
			return t, nil
		}
	case 'U', 'u', 'v', 'o', 'O':
		if t, ok := l.scanUnionWord(); ok {
			return t, nil
		}
	case '.':
		return l.scanDot()
	}
	if l.ignoresCase && len(l.eitherCase(r)) > 0 {
		return l.symbol(r, 1)
	}
	if i, ok := l.alphabet.Index(r); ok {
		return l.operand(l.leaf(OpSingleton, l.alphabet.symbols[i:][:1:1]), 1), nil
	}
	return l.scanOtherCharacter(r)
}

// scanOtherCharacter reads a character that is not in the alphabet.
func (l *lexer) scanOtherCharacter(r rune) (token, *Error) {
	if length := l.vagueName(); length > 0 {
		return l.fail(length, "%s can mean two things. Write ε for the empty word, or ∅ for the empty language")
	}
	switch r {
	case 'U':
		return l.token(tokenUnion, 1), nil
	case 'ε', 'λ', 'Λ', 'e', 'Є', 'є', 'Ɛ':
		return l.operand(Empty(), 1), nil
	case '∈', '∊', '€', 'ξ', 'E', '&':
		return l.scanEmptyLookAlike(r)
	case '∅', 'φ', 'Φ':
		return l.operand(Null(), 1), nil
	case 'Σ':
		return l.set(l.alphabet.symbols, 1)
	case '␣':
		return l.symbol(' ', 1)
	case '"', '\'':
		return l.scanQuoted()
	case '…', '⋯':
		return l.refuseEllipsis(span{l.start, l.start + 1})
	case ',':
		return l.fail(1, "%s is not in the alphabet "+l.alphabet.String()+". For a choice, write | as in (a|b), or a set as in {a,b}")
	case '~', '¬', '!', '\u0304', '\u0305', 'ᶜ':
		return l.foreign("complement")
	case '∩':
		return l.foreign("intersection")
	case '∖':
		return l.foreign("difference, an intersection with a complement,")
	}
	return l.symbol(r, 1)
}

// vagueName returns the length of the vague name that comes next, or 0.
func (l *lexer) vagueName() int {
	if !l.isAny(l.span, "eEnN") {
		return 0
	}
	word := l.text[l.start:l.nameEnd(l.start, min(l.end, l.start+len("nothing")+1))]
	if !slices.Contains(vagueNames, strings.ToLower(string(word))) {
		return 0
	}
	return len(word)
}

// scanEmptyLookAlike reads a character that has other meanings too, but can
// only be the empty word where it is a whole branch.
func (l *lexer) scanEmptyLookAlike(r rune) (token, *Error) {
	rest := l.skipLayout(l.start + 1)
	inUnion := l.previous.kind == tokenUnion || rest.start < rest.end && !l.isAny(rest, ")]}")
	switch {
	case l.isWholeBranch(1) && (inUnion || r != 'E'): // E alone may be Σ, or a name
		return l.operand(Empty(), 1), nil
	case r == '&' && l.afterOperand():
		return l.foreign("intersection")
	case !l.standsAlone(span{l.start, l.start + 1}) && l.nameEnd(l.start, l.end)-l.start > 2:
		return l.symbol(r, 1)
	}
	return l.suggestEmpty(1)
}

func (l *lexer) suggestEmpty(length int) (token, *Error) {
	return l.fail(length, "%s is not in the alphabet "+l.alphabet.String()+". If you mean the empty word, write ε")
}

// scanDot reads a full stop, which is a symbol, any symbol or concatenation.
func (l *lexer) scanDot() (token, *Error) {
	if l.has('.') && !l.notation.inferred {
		if !l.alphabet.wide {
			return l.symbol('.', 1)
		}
		// A programmer who writes .*, \. or ^…$ has shown what a bare dot means.
		if l.notation.Dot == DotAny && (l.survey().repeatsDot || l.escapes('.') || l.anchored) {
			return l.set(l.alphabet.symbols, 1)
		}
		l.doubt(". is in the alphabet, so it was read as the symbol. If you mean any symbol, write Σ")
		return l.symbol('.', 1)
	}
	if l.choose(choiceDot, span{l.start, l.start + 1}) {
		if l.notation.Dot != "" && l.hasPrefix(l.span, "..") {
			return l.refuseEllipsis(span{l.start, l.start + l.ellipsisLength(l.span)})
		}
		return l.token(tokenConcat, 1), nil
	}
	if l.start+1 == l.end && l.notation.Dot == "" && l.places[choiceDot].start == l.start && l.afterOperand() {
		l.doubt("the . at the end was read as any symbol, not as a full stop")
	}
	return l.set(l.alphabet.symbols, 1)
}

// unionWord returns the word for union that stands between spaces at the start of at, or "".
func (s *source) unionWord(at span) string {
	if at.start == 0 || !isSpace(s.text[at.start-1]) {
		return ""
	}
	for _, word := range unionWords {
		if s.hasPrefix(at, word) && at.start+len(word) < at.end && isSpace(s.text[at.start+len(word)]) {
			return word
		}
	}
	return ""
}

// scanUnionWord reads a word for union that stands between spaces.
func (l *lexer) scanUnionWord() (token, bool) {
	word := l.unionWord(l.span)
	switch {
	case word == "":
	case !l.spells(word), l.notation.inferred && l.afterOperand() && word != "u" && word != "v":
		return l.token(tokenUnion, len(word)), true
	case word == "U" && !l.notation.inferred:
		l.doubt("U is in the alphabet, so it was read as a symbol, not as union")
	case word != "U" && l.afterOperand() && !l.spacing.literal && !l.survey().hasUnion:
		l.doubt(`"` + word + `" is written with symbols of the alphabet, so it was not read as union. If you mean union, write |`)
	}
	return token{}, false
}

func (l *lexer) foreign(operator string) (token, *Error) {
	return l.fail(1, "%s is not in the alphabet "+l.alphabet.String()+
		", and "+operator+" is not part of a regular expression here")
}

// symbol returns a token for a symbol that takes the next characters to write.
func (l *lexer) symbol(r rune, length int) (token, *Error) {
	if l.ignoresCase {
		if forms := l.eitherCase(r); len(forms) > 1 {
			return l.set(forms, length)
		} else if len(forms) == 1 {
			r = forms[0]
		}
	}
	if index, ok := l.alphabet.Index(r); ok {
		return l.operand(l.leaf(OpSingleton, l.alphabet.symbols[index:][:1:1]), length), nil
	}
	alphabet := l.alphabet.String()
	if name := l.nameEnd(l.start, l.end) - l.start; name > 2 {
		return l.fail(name, "%s is not a named part, and "+string(r)+" is not in the alphabet "+alphabet)
	}
	return l.fail(length, "%s is not in the alphabet "+alphabet)
}

// eitherCase returns the symbols of the alphabet that differ from a character at most in case.
func (l *lexer) eitherCase(r rune) []rune {
	return l.where(func(symbol rune) bool { return unicode.ToLower(symbol) == unicode.ToLower(r) })
}

// scanSpelledEmpty reads a name of the empty word that has several letters.
func (l *lexer) scanSpelledEmpty() (token, bool) {
	for _, name := range emptyNames {
		if !l.hasPrefix(l.span, name) || name == "EMP" && l.hasPrefix(l.span, "EMPTY") && !l.spells("TY") {
			continue
		}
		alone := l.standsAlone(span{l.start, l.start + len(name)})
		if !l.spells(name) || alone && l.notation.inferred {
			return l.operand(Empty(), len(name)), true
		}
		if alone {
			l.doubt(name + " is spelled with symbols of the alphabet, so it was read as symbols, not as the empty word")
		}
	}
	return token{}, false
}
