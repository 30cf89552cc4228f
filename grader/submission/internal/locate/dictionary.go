package locate

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission/internal/document"
)

// A dictionary knows which characters and names mean something in one problem's answers.
type dictionary struct {
	alphabet *regex.Alphabet
	isPart   func(name string) bool
	// longestName is the length of the longest name that isPart knows or that is spelled.
	longestName int
}

const (
	// operatorSigns tell a regexp from a word.
	operatorSigns = "|∣*∗⋆∪∨⋁^⁺εϵɛλΛΣ∑∅Ø[{·⋅∘²³"
	// notationSigns are the other characters that the notation knows.
	notationSigns = "()]}+?.,\\$`\"'“”‘’/…⋯␣•eU⁰¹⁴⁵⁶⁷⁸⁹ˆ│¦⋃∙◦ø∈∊ЄєƐℰφΦϕ"
	unionSigns    = "|∣∪∨⋁·⋅∘"
	// choiceSigns are what a regexp of more than one word has.
	choiceSigns = "|∣∪∨⋁Uuv+*∗⋆⁺?[{Σ∑.\\"
	// aroundWords is the punctuation that prose puts around a word.
	aroundWords = `()[]{}"'“”‘’«».,;:!?¿¡`
)

// maxName is the longest name of a part that is looked for in a regexp.
const maxName = 40

// spelled are the names in the notation that look like words.
var spelled = []string{"eps", "epsilon", "lambda", "EMP", "empty"}

// knownCommand is the start of a command of TeX that a regexp may hold, or of a class such as \d with symbols after it.
var knownCommand = lazy.Regexp(`^(?:cup|mid|vert|lor|vee|union|[cl]?dots?|circ|bullet|ast|star|var|eps|[lL]ambda|empty|phi|Sigma|sum|left|right|[bB]ig|q?quad|text|math|[dwsDWS].?.?$)`)

func hasOperator(text string) bool { return strings.ContainsAny(text, operatorSigns) }

func isNameRune(r rune) bool {
	return r == '_' || r == '-' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

func isName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return text != "" && len(text) <= maxLabel && !unicode.IsDigit(first) && first != '-' &&
		!strings.ContainsFunc(text, func(r rune) bool { return !isNameRune(r) })
}

// spellsWords reports whether prose can be written in the alphabet.
func (d dictionary) spellsWords() bool {
	return d.alphabet.Has('e') && d.alphabet.Has('t') || d.alphabet.Has('E') && d.alphabet.Has('T')
}

// A class is what a token could be.
type class uint8

const (
	classProse  class = iota // a word that no regexp of this problem holds
	classWord                // reads as a word, but is spelled with symbols
	classStray               // a character or number outside the alphabet
	classBare                // symbols and names, with no operator
	classForm                // has an operator or a bracket
	classPause               // a comma, a full stop or a dash
	classColon               // a colon
	classEquals              // = or an arrow
	className                // the name that an = defines
)

// foreign counts the characters of a text that are neither symbols, names nor
// notation, and those that are symbols or names.
func (d dictionary) foreign(text string) (foreign, known int) {
	counting := false // inside {3} or after ^
	firstSet := strings.IndexByte(text, '[')
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == '\\' && i+1 < len(text) {
			name := len(text[i+1:]) - len(strings.TrimLeftFunc(text[i+1:], unicode.IsLetter))
			_, next := utf8.DecodeRuneInString(text[i+1:])
			if name > 2 && !knownCommand().MatchString(text[i+1:i+1+name]) {
				foreign++
			} else {
				known++
			}
			i += 1 + max(name, next)
			continue
		}
		if length := spelledSignAt(text[i:]); length > 0 {
			i += length
			continue
		}
		if length := d.nameAt(text, i); length > 0 {
			i, known = i+length, known+1
			continue
		}
		switch isDigit := '0' <= r && r <= '9'; {
		case d.alphabet.Has(r) || strings.ContainsRune("εϵλΣ∑∅.", r):
			known++
		case isDigit && counting, isBlank(r), r == '-' && firstSet >= 0 && firstSet < i, r == ':' && strings.HasSuffix(text[:i], "(?"):
		case !strings.ContainsRune(operatorSigns+notationSigns, r):
			foreign++
		}
		counting = r == '{' || r == '^' || counting && (unicode.IsDigit(r) || r == ',' || r == '(')
		i += size
	}
	return foreign, known
}

// isPlainRegexp reports a text of only letters and digits of the alphabet, sets, escaped symbols, groups,
// unions and stars. Most answers are, and need no closer look.
func (d dictionary) isPlainRegexp(text string) bool {
	if !strings.ContainsAny(text, "|*") || text[0] == '*' || strings.Trim(text, "()|*") == "" {
		return false
	}
	inSet, isEscaped := false, false
	for i, r := range text {
		if !inSet && !isEscaped && (r == '(' || r == ')' || r == '|' || r == '*') {
			continue
		}
		isSymbol := d.alphabet.Has(r)
		isLetter := isSymbol && (unicode.IsLetter(r) || unicode.IsDigit(r))
		switch {
		case isEscaped && isSymbol && strings.ContainsRune(".$*+?", r):
			isEscaped = false
		case isEscaped:
			return false
		case isLetter, isSymbol && (r == '_' || r == '@') && i > 0 && i < len(text)-1:
		case inSet && (r == '-' || isSymbol && strings.ContainsRune("$&!*.+", r)):
		case r == '[' && !inSet, r == ']' && inSet:
			inSet = !inSet
		case r == '\\':
			isEscaped = true
		case inSet || r != 'ε':
			return false
		}
	}
	return !inSet && !isEscaped
}

// spelledSigns are the operators and flags that are written with letters.
var spelledSigns = [...]string{" or ", " OR ", " u ", " v ", document.IgnoreCase}

// spelledSignAt returns the length of the spelled sign that starts a text, or 0.
func spelledSignAt(text string) int {
	for _, sign := range spelledSigns {
		if text != "" && text[0] == sign[0] && strings.HasPrefix(text, sign) {
			return len(sign)
		}
	}
	return 0
}

// nameAt returns the length of the part's name or spelled name at a byte of a text, or 0.
func (d dictionary) nameAt(text string, i int) int {
	if first, _ := utf8.DecodeRuneInString(text[i:]); !unicode.IsLetter(first) {
		return 0
	}
	word := text[i:min(len(text), i+d.longestName+1)]
	if end := strings.IndexFunc(word, func(r rune) bool { return !isNameRune(r) }); end >= 0 {
		word = word[:end]
	}
	if d.isPart == nil {
		word = strings.TrimRightFunc(word, func(r rune) bool { return !unicode.IsLetter(r) })
		if slices.Contains(spelled, word) {
			return len(word)
		}
		return 0
	}
	for word = word[:min(len(word), d.longestName)]; word != ""; word = word[:len(word)-1] {
		if d.isPart(word) || slices.Contains(spelled, word) {
			return len(word)
		}
	}
	return 0
}

// looksLikeWord reports letters, with at most the marks that words hold.
func looksLikeWord(text string) bool {
	return utf8.RuneCountInString(text) > 1 && strings.ContainsFunc(text, isPlainLetter) && !strings.ContainsFunc(text, func(r rune) bool {
		return !isPlainLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) && !strings.ContainsRune("'’-./_", r)
	})
}

func isPlainLetter(r rune) bool { return unicode.IsLetter(r) && !strings.ContainsRune("εϵλΣ", r) }

// classify says what a text without white space could be.
func (d dictionary) classify(text string) class {
	core := strings.Trim(text, aroundWords)
	if strings.HasPrefix(core, "*") {
		core = strings.Trim(core, "*"+aroundWords) // emphasis, as no regexp starts with a star
	}
	if strings.HasPrefix(core, "http://") || strings.HasPrefix(core, "https://") {
		return classProse
	}
	isSet := strings.HasPrefix(strings.TrimLeft(text, "("), "[") && strings.Contains(text, "]") && (d.spellsWords() || strings.Contains(text, "-"))
	if looksLikeWord(core) && !isSet {
		return d.classifyWord(text, core)
	}
	foreign, known := d.foreign(text)
	switch {
	case hasOperator(text) || strings.ContainsAny(text, "()+?\\") && foreign <= known:
		return classForm
	case foreign > 0 && len(text) > utf8.UTFMax && strings.ContainsFunc(text, unicode.IsLetter):
		return classProse
	case foreign > 0:
		return classStray
	}
	return classBare
}

// classifyWord is classify for a text whose core could be a word of prose.
func (d dictionary) classifyWord(text, core string) class {
	bare := classBare
	if strings.ContainsAny(text, "()[]{}?") {
		bare = classForm
	}
	if d.nameAt(core, 0) == len(core) && core != "empty" {
		return bare
	}
	foreign, known := d.foreign(core)
	hasE := !d.alphabet.Has('e') && strings.Contains(core, "e") // alone it is the empty word, but not in "be"
	switch {
	case d.spellsWords() && foreign == 0 && !strings.ContainsAny(core, "'’"):
		return classWord
	case foreign == 0 && !hasE && !strings.ContainsAny(core, "'’"):
		return bare
	case !d.spellsWords() && known >= 2*max(foreign, 1) && !strings.ContainsAny(core, "'’.") && senseOf(core) == senseNone:
		return classStray // a word with one mistaken symbol
	}
	return classProse
}

// isProse reports whether a text has words that read as a remark or a name, not as a regexp.
func (d dictionary) isProse(text string) bool {
	const enough = 400
	prose, words := 0, 0
	for field := range strings.FieldsSeq(text[:min(len(text), enough)]) {
		switch d.classify(field) {
		case classProse:
			prose++
		case classWord:
			words++
		}
	}
	if hasOperator(text) {
		return prose+words >= 3 && !strings.ContainsAny(text, unionSigns) || prose >= 3
	}
	return prose >= 1 || words >= 2
}

// commentStart returns where the comment after a regexp starts, or the text's length. A mark
// that is a symbol of the alphabet starts a comment only before something that is not a regexp.
func (d dictionary) commentStart(text string) int {
	const mostMarks = 16 // that are looked into, so that a line of them is not slow
	if !strings.ContainsAny(text, "#;%/<-") {
		return len(text)
	}
	inSet, marks := false, 0
	for i := 0; i < len(text) && marks < mostMarks; i++ {
		switch c, rest := text[i], text[i+1:]; {
		case c == '\\':
			i++
		case c == '[' || c == ']':
			inSet = c == '['
		case inSet:
		case c == '#' || c == ';' || c == '%' || strings.HasPrefix(text[i:], "//") || strings.HasPrefix(text[i:], "<!--") || strings.HasPrefix(text[i:], "-- "):
			spaces := i - len(strings.TrimRightFunc(text[:i], isBlank))
			if d.alphabet.Has(rune(c)) && spaces == 0 && i > 0 {
				continue
			}
			marks++
			if d.alphabet.Has(rune(c)) {
				rest = strings.TrimLeft(rest, "#/-")
				setApart := spaces > 1 || i == 0 && strings.HasPrefix(rest, " ")
				if setApart && !hasOperator(rest) && slices.ContainsFunc(strings.Fields(rest), func(word string) bool { return d.classify(word) <= classWord }) || d.isProse(rest) {
					return i
				}
			} else if spaces > 0 || i == 0 || rest == "" || c == '/' || rest[0] == ' ' || strings.Contains(rest, " ") && d.isProse(rest) {
				// Right against the regexp, as in a#b, the mark may be a mistaken symbol, and the parser says so.
				return i
			}
		}
	}
	return len(text)
}
