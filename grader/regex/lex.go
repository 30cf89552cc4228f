package regex

import (
	"strings"
	"unicode"
)

// operators are the characters that stay operators when the alphabet has them.
const operators = `|∪*+?()[{^\·⁺` + superscripts

// emptyNames are the names of the empty word that have several letters, longest first where one starts another.
var emptyNames = []string{"epsilon", "eps", "EMP", "lambda"}

type tokenKind uint8

const (
	tokenEnd     tokenKind = iota
	tokenOperand           // a symbol, a set, a name, ε or ∅
	tokenUnion
	tokenConcat
	tokenRepeat
	tokenOpen
	tokenClose
	tokenSkip // white space, LaTeX's layout commands and anchors
)

type token struct {
	kind tokenKind
	span
	operand     *Regexp
	least, most int
}

// A lexer turns the characters of one regexp or named part into tokens.
type lexer struct {
	*parser
	span         // what is left to read
	visible  int // how many of the definitions stand above
	previous token
	closers  []rune // of the brackets that are open
	anchored bool   // this branch began with ^
	sawSet   bool   // braces have stood where only a set can
	nameRun  int    // the end of a run of letters that is all names
}

// next returns the next token that means something.
func (l *lexer) next() (token, *Error) {
	for l.start < l.end {
		t, err := l.scan()
		if err != nil {
			return t, err
		}
		l.start = t.end
		if t.kind != tokenSkip {
			l.previous = t
			return t, nil
		}
	}
	return token{span: span{l.end, l.end}}, nil
}

func (l *lexer) token(kind tokenKind, length int) token {
	return token{kind: kind, span: span{l.start, l.start + length}}
}

func (l *lexer) operand(r *Regexp, length int) token {
	t := l.token(tokenOperand, length)
	t.operand, r.start, r.end = r, t.start, t.end
	return t
}

func (l *lexer) repetition(least, most, length int) token {
	t := l.token(tokenRepeat, length)
	t.least, t.most = least, most
	return t
}

func (l *lexer) open(closer rune, length int) token {
	l.closers = append(l.closers, closer)
	return l.token(tokenOpen, length)
}

func (l *lexer) within(closer rune) bool {
	return len(l.closers) > 0 && l.closers[len(l.closers)-1] == closer
}

func (l *lexer) close(closer rune, length int) (token, *Error) {
	if !l.within(closer) {
		return l.fail(length, "%s closes no bracket of its kind")
	}
	l.closers = l.closers[:len(l.closers)-1]
	return l.token(tokenClose, length), nil
}

// fail returns an error about the next characters, which take the place of %s.
func (l *lexer) fail(length int, message string) (token, *Error) {
	at := span{l.start, min(l.start+length, l.end)}
	return token{}, syntaxError(at.start, at.end, "%s", strings.Replace(message, "%s", l.spelling(at), 1))
}

func (l *lexer) refuse(length int, what string) (token, *Error) {
	return l.fail(length, "%s is "+what+", which is not part of a regular expression here")
}

func (l *lexer) afterOperand() bool {
	kind := l.previous.kind
	return kind == tokenOperand || kind == tokenRepeat || kind == tokenClose
}

func (l *lexer) has(symbol rune) bool { return l.notation.Alphabet.Has(symbol) }

func (l *lexer) scan() (token, *Error) {
	r := l.text[l.start]
	if isSpace(r) {
		return l.token(tokenSkip, 1), nil
	}
	if t, ok, err := l.scanName(); ok || err != nil {
		return t, err
	}
	switch r {
	case '|', '∪':
		return l.token(tokenUnion, 1), nil
	case '·':
		return l.token(tokenConcat, 1), nil
	case '*':
		return l.repetition(0, Unbounded, 1), nil
	case '⁺':
		return l.repetition(1, Unbounded, 1), nil
	case '+':
		if l.choose(choicePlus, span{l.start, l.start + 1}) {
			return l.repetition(1, Unbounded, 1), nil
		}
		return l.token(tokenUnion, 1), nil
	case '?':
		if before := l.previous; before.kind == tokenRepeat && before.least > 0 && before.end == l.start &&
			l.choose(choiceLazy, span{before.start, l.start + 1}) {
			return l.token(tokenSkip, 1), nil
		}
		return l.repetition(0, 1, 1), nil
	case '(':
		return l.scanGroup()
	case ')':
		return l.close(r, 1)
	case '[':
		return l.scanBrackets()
	case '{':
		return l.scanBraces()
	case ']', '}':
		if l.within(r) || !l.has(r) {
			return l.close(r, 1)
		}
	case ',':
		if l.within('}') {
			return l.token(tokenUnion, 1), nil
		}
	case '^':
		return l.scanCaret()
	case '\\':
		return l.scanEscape()
	case '$':
		if l.atBranchEnd() && (l.anchored || !l.has(r)) {
			if l.has(r) {
				l.doubt("the last $ was read as an anchor, not as the symbol $")
			}
			return l.token(tokenSkip, 1), nil
		}
	}
	if r > unicode.MaxASCII && strings.ContainsRune(superscripts, r) {
		return l.scanSuperscript()
	}
	return l.scanSymbol(r)
}

// atBranchEnd reports whether the next character is the last of an outermost branch.
func (l *lexer) atBranchEnd() bool {
	rest := l.trim(span{l.start + 1, l.end})
	return len(l.closers) == 0 && (rest.start == rest.end || l.text[rest.start] == '|')
}

func (l *lexer) scanGroup() (token, *Error) {
	if !l.hasPrefix(l.span, "(?") {
		return l.open(')', 1), nil
	}
	if l.hasPrefix(l.span, "(?:") {
		return l.open(')', 3), nil
	}
	for _, prefix := range [...]string{"(?=", "(?!", "(?<=", "(?<!"} {
		if l.hasPrefix(l.span, prefix) {
			return l.refuse(len(prefix), "look-around")
		}
	}
	if l.hasPrefix(l.span, "(?P=") {
		return l.refuse(4, "a back-reference")
	}
	return l.fail(2, "%s starts a kind of group that is not part of a regular expression here")
}

// scanSymbol reads a character that is a symbol if the alphabet has it.
func (l *lexer) scanSymbol(r rune) (token, *Error) {
	if r == 'e' || r == 'E' || r == 'l' {
		if t, ok := l.scanSpelledEmpty(); ok {
			return t, nil
		}
	}
	if r == 'U' && l.start > 0 && l.start+1 < l.end && isSpace(l.text[l.start-1]) && isSpace(l.text[l.start+1]) {
		if l.notation.inferred && l.afterOperand() {
			return l.token(tokenUnion, 1), nil
		}
		if l.has(r) && !l.notation.inferred {
			l.doubt("U is in the alphabet, so it was read as a symbol, not as union")
		}
	}
	if i, ok := l.notation.Alphabet.Index(r); ok && (r != '.' || !l.notation.inferred) {
		return l.operand(leaf(OpSingleton, l.notation.Alphabet.symbols[i:int(i)+1]...), 1), nil
	}
	switch r {
	case 'U':
		return l.token(tokenUnion, 1), nil
	case 'ε', 'λ', 'Λ', 'e':
		return l.operand(Empty(), 1), nil
	case '∅':
		return l.operand(Null(), 1), nil
	case 'Σ':
		return l.set(l.notation.Alphabet.symbols, 1)
	case '.':
		if l.choose(choiceDot, span{l.start, l.start + 1}) {
			return l.token(tokenConcat, 1), nil
		}
		if l.start+1 == l.end && l.notation.Dot == "" && l.places[choiceDot].start == l.start && l.afterOperand() {
			l.doubt("the . at the end was read as any symbol, not as a full stop")
		}
		return l.set(l.notation.Alphabet.symbols, 1)
	case '␣':
		return l.symbol(' ', 1)
	case '~', '¬', '!', '\u0304', '\u0305', 'ᶜ':
		return l.foreign("complement")
	case '&', '∩':
		return l.foreign("intersection")
	case '∖':
		return l.foreign("difference, an intersection with a complement,")
	}
	return l.symbol(r, 1)
}

func (l *lexer) foreign(operator string) (token, *Error) {
	return l.fail(1, "%s is not in the alphabet "+l.notation.Alphabet.String()+
		", and "+operator+" is not part of a regular expression here")
}

// symbol returns a token for a symbol that takes the next characters to write.
func (l *lexer) symbol(r rune, length int) (token, *Error) {
	if l.has(r) {
		return l.operand(leaf(OpSingleton, r), length), nil
	}
	alphabet := l.notation.Alphabet.String()
	if name := l.nameEnd(l.start, l.end) - l.start; name > 2 {
		return l.fail(name, "%s is not a named part, and "+string(r)+" is not in the alphabet "+alphabet)
	}
	return l.fail(length, "%s is not in the alphabet "+alphabet)
}

// scanSpelledEmpty reads a name of the empty word that has several letters.
func (l *lexer) scanSpelledEmpty() (token, bool) {
	for _, name := range emptyNames {
		if !l.hasPrefix(l.span, name) {
			continue
		}
		alone := l.standsAlone(span{l.start, l.start + len(name)})
		if _, symbols := l.notation.Alphabet.Encode(name); !symbols || alone && l.notation.inferred {
			return l.operand(Empty(), len(name)), true
		}
		if alone {
			l.doubt(name + " is spelled with symbols of the alphabet, so it was read as symbols, not as the empty word")
		}
	}
	return token{}, false
}

// standsAlone reports whether no letter touches the characters.
func (s *source) standsAlone(at span) bool {
	letter := func(i int) bool { return i >= 0 && i < len(s.text) && unicode.IsLetter(s.text[i]) }
	return !letter(at.start-1) && !letter(at.end)
}
