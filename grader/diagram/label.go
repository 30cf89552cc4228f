package diagram

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"rexgrade/grader/regex"
)

const (
	// minRange is the shortest run of symbols that is easier to read as a range.
	minRange = 5
	// controlPictures is the first of the characters, such as ␊, that stand for ASCII's control characters.
	controlPictures = '␀'
	// labelQuotes may be put around a choice.
	labelQuotes = "\"'`“”‘’"
)

var (
	// emptyWords stand for ε, unless they are words over the alphabet.
	emptyWords = []string{"ϵ", "ɛ", "𝜀", "𝜖", "Ɛ", "∊", "∈", "є", "λ", "𝜆", "Λ", "e", "E", "eps", "Eps", "EPS", "epsilon", "Epsilon",
		"lambda", "Lambda", "EMP", "empty"}
	// emptyCommands stand for ε over every alphabet.
	emptyCommands = []string{"ε", `""`, "''", `\epsilon`, `\varepsilon`, `\lambda`}
	// anySymbols stand for each symbol, unless they are words over the alphabet.
	anySymbols = []string{"Σ", "∑", "Sigma", "any"}

	allBut    = regexp.MustCompile(`^[Σ∑]\s*[-−\\∖]\s*(.+)$`)
	bareRange = regexp.MustCompile(`^(.)\s*(?:-|–|\.\.\.?|…)\s*(.)$`)
)

// Label returns what an arrow reads, such as a,b or [a-z], as [Parse] reads it.
func (d *Diagram) Label(a Arrow) string { return strings.Join(d.choices(a), ",") }

func (d *Diagram) choices(a Arrow) (choices []string) {
	words := make([]regex.Word, len(a.Moves))
	for i, move := range a.Moves {
		words[i] = d.Moves[move].Reads
	}
	if len(words) >= minRange {
		slices.SortFunc(words, func(v, w regex.Word) int { return bytes.Compare(v, w) })
	}
	symbols := d.Alphabet.Symbols()
	for len(words) > 0 {
		n := 1
		for n < len(words) && len(words[n-1]) == 1 && len(words[n]) == 1 && symbols[words[n][0]] == symbols[words[n-1][0]]+1 {
			n++
		}
		if n >= minRange {
			choices = append(choices, "["+spellInRange(symbols[words[0][0]])+"-"+spellInRange(symbols[words[n-1][0]])+"]")
		} else {
			choices, n = append(choices, spellWord(d.Alphabet.Decode(words[0]))), 1
		}
		words = words[n:]
	}
	if len(choices) > minRange && len(a.Moves) == len(symbols) && !d.Alphabet.Has('Σ') && d.readsEverySymbol(a) {
		return []string{"Σ"}
	}
	return choices
}

func (d *Diagram) readsEverySymbol(a Arrow) bool {
	read := map[byte]bool{}
	for _, move := range a.Moves {
		if reads := d.Moves[move].Reads; len(reads) == 1 {
			read[reads[0]] = true
		}
	}
	return len(read) == d.Alphabet.Len()
}

func spellWord(word string) string {
	if word == "" {
		return "ε"
	}
	var b strings.Builder
	for _, symbol := range word {
		b.WriteString(spellSymbol(symbol))
	}
	return b.String()
}

func spellSymbol(symbol rune) string {
	switch {
	case symbol == ' ':
		return "␣"
	case symbol < ' ':
		return string(controlPictures + symbol)
	case strings.ContainsRune(`,\[ε␣`+labelQuotes, symbol), unicode.IsSpace(symbol), isControlPicture(symbol):
		return `\` + string(symbol)
	}
	return string(symbol)
}

func spellInRange(symbol rune) string {
	if strings.ContainsRune("]-^", symbol) {
		return `\` + string(symbol)
	}
	return spellSymbol(symbol)
}

func isControlPicture(r rune) bool { return r >= controlPictures && r < controlPictures+' ' }

// nextSymbol returns the symbol that a label's text begins with, and how many bytes spell it.
func nextSymbol(text string) (symbol rune, size int) {
	symbol, size = utf8.DecodeRuneInString(text)
	switch {
	case symbol == '\\' && len(text) > 1:
		symbol, size = utf8.DecodeRuneInString(text[1:])
		return symbol, size + 1
	case symbol == '␣':
		return ' ', size
	case isControlPicture(symbol):
		return symbol - controlPictures, size
	}
	return symbol, size
}

// readLabel returns the words that a label allows.
func (b *builder) readLabel(label field) (words []regex.Word, err *Error) {
	if m := label.match(allBut); m != nil && !b.Alphabet.Has('Σ') && !b.Alphabet.Has('∑') {
		excluded, err := b.readChoices(m[1])
		return b.symbolsBut(excluded), err
	}
	return b.readChoices(label)
}

func (b *builder) readChoices(label field) (words []regex.Word, err *Error) {
	for _, pair := range []string{"$$", "{}", "()"} {
		if label.isWrappedIn(pair) && len(label.text) > 2 && !b.Alphabet.Has(rune(pair[0])) {
			label = label.inside()
		}
	}
	for _, choice := range b.splitLabel(label) {
		if choice.text == "" {
			return nil, b.errorAt(label, "a symbol is missing in this label. Write it like a,b, or write ε for a move that reads nothing")
		}
		more, err := b.readChoice(choice)
		if err != nil {
			return nil, err
		}
		words = append(words, more...)
		if len(words) > maxMoves {
			return nil, b.tooLarge(label)
		}
	}
	return words, nil
}

// splitLabel parts a label at its commas, and at other marks for "or" that are not symbols.
func (b *builder) splitLabel(label field) (choices []field) {
	text, start := label.text, 0
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		isFirst := i == start
		switch {
		case r == '\\':
			_, size = nextSymbol(text[i:])
		case isFirst && r == ' ':
			start++
		case isFirst && r == ',' && b.Alphabet.Has(',') && (i+1 == len(text) || text[i+1] == ','):
		case isFirst && (r == '[' || strings.ContainsRune(labelQuotes, r)):
			size = max(size, enclosedChoice(text[i:]))
		case strings.HasPrefix(text[i:], " or "):
			size = len(" or ")
			choices, start = append(choices, label.slice(start, i)), i+size
		case r == ',' || !isFirst && i+size < len(text) && strings.ContainsRune("|/+∪;", r) && !b.Alphabet.Has(r):
			if b.Alphabet.Has(r) {
				b.doubt(`A comma in a label was read as "or", although the comma is also a symbol. For the symbol, write \,`)
			}
			choices, start = append(choices, label.slice(start, i)), i+size
		}
		i += size
	}
	return append(choices, label.from(start))
}

// enclosedChoice returns the size of the range or the quoted word that a text begins with, or 0.
func enclosedChoice(text string) int {
	open, first := utf8.DecodeRuneInString(text)
	closers := labelQuotes
	if open == '[' {
		closers = "]"
	}
	for i := first; i < min(len(text), maxEnclosed); {
		r, _ := utf8.DecodeRuneInString(text[i:])
		_, size := nextSymbol(text[i:])
		// In [,] and "," the comma is enclosed, but in [,a and ",' it parts two symbols.
		if i > first && strings.ContainsRune(closers, r) && (r == open || open == '[' || open >= utf8.RuneSelf) {
			return i + size
		}
		i += size
	}
	return 0
}

func (b *builder) readChoice(choice field) ([]regex.Word, *Error) {
	text := choice.text
	if slices.Contains(emptyCommands, text) {
		return []regex.Word{{}}, nil
	}
	if enclosedChoice(text) == len(text) && text[0] == '[' {
		return b.readRange(choice)
	}
	if first, size := utf8.DecodeRuneInString(text); strings.ContainsRune(labelQuotes, first) && enclosedChoice(text) == len(text) {
		_, last := utf8.DecodeLastRuneInString(text)
		choice = field{text[size : len(text)-last], choice.start + size}
		text = choice.text
		if text == "ε" {
			return []regex.Word{{}}, nil
		}
	}
	word, err := b.readWord(choice)
	switch {
	case err == nil:
		return []regex.Word{word}, nil
	case slices.Contains(emptyWords, text):
		return []regex.Word{{}}, nil
	case slices.Contains(anySymbols, text):
		return b.symbolsBut(nil), nil
	case text == "space" && b.Alphabet.Has(' '):
		return b.symbolsIn(' ', ' '), nil
	}
	if m := bareRange.FindStringSubmatch(text); m != nil {
		low, _ := nextSymbol(m[1])
		high, _ := nextSymbol(m[2])
		if low < high && b.Alphabet.Has(low) && b.Alphabet.Has(high) {
			return b.symbolsIn(low, high), nil
		}
	}
	return nil, err
}

func (b *builder) readWord(choice field) (regex.Word, *Error) {
	word := make(regex.Word, 0, len(choice.text))
	for i := 0; i < len(choice.text); {
		symbol, size := nextSymbol(choice.text[i:])
		index, known := b.Alphabet.Index(symbol)
		switch {
		case known:
			word, i = append(word, index), i+size
		case choice.text[i] == ' ':
			return nil, b.errorAt(choice, "this label has a space. Put commas between the symbols that a move may read, like a,b")
		case i > 0 && (symbol == '*' || symbol == '∗'):
			return nil, b.errorAt(choice, "a move reads a symbol, and cannot have a star. To repeat a symbol, write a move from a state to itself")
		default:
			return nil, b.notASymbol(field{choice.text[i : i+size], choice.start + i})
		}
	}
	return word, nil
}

func (b *builder) notASymbol(at field) *Error {
	return b.errorAt(at, "%s is not in the alphabet %v", at.text, b.Alphabet)
}

// readRange reads a choice such as [a-z_] or [^a].
func (b *builder) readRange(choice field) (words []regex.Word, err *Error) {
	text, end := choice.text, len(choice.text)-1
	i, isNegated := 1, text[1] == '^' && end > 2
	if isNegated {
		i++
	}
	for i < end {
		low, size := nextSymbol(text[i:end])
		high := low
		if i+size+1 < end && text[i+size] == '-' {
			var more int
			high, more = nextSymbol(text[i+size+1 : end])
			size += 1 + more
		}
		symbols, part := b.symbolsIn(low, high), field{text[i : i+size], choice.start + i}
		switch {
		case low > high:
			return nil, b.errorAt(part, "the range %s runs backwards", part.text)
		case symbols == nil && part.text != "," && part.text != " ":
			return nil, b.notASymbol(part)
		}
		words, i = append(words, symbols...), i+size
	}
	if isNegated {
		return b.symbolsBut(words), nil
	}
	if words == nil {
		return nil, b.notASymbol(choice)
	}
	return words, nil
}

func (b *builder) symbolsIn(low, high rune) (words []regex.Word) {
	for i, symbol := range b.Alphabet.Symbols() {
		if low <= symbol && symbol <= high {
			words = append(words, regex.Word{byte(i)})
		}
	}
	return words
}

func (b *builder) symbolsBut(excluded []regex.Word) []regex.Word {
	isExcluded := map[string]bool{}
	for _, word := range excluded {
		isExcluded[string(word)] = true
	}
	return slices.DeleteFunc(b.symbolsIn(0, unicode.MaxRune), func(word regex.Word) bool { return isExcluded[string(word)] })
}
