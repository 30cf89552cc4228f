package regex

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"
)

// maxSymbols keeps a symbol's index in one byte.
const maxSymbols = 256

// minWidePunctuation is how many of ASCII's 32 punctuation marks make an
// alphabet wide. Those who write for such an alphabet know to escape operators.
const minWidePunctuation = 26

// An Alphabet is an ordered set of symbols. Its order is the order of words.
type Alphabet struct {
	symbols []rune
	index   map[rune]byte
	ascii   bool
	wide    bool                  // it is a programmer's, with nearly all punctuation
	small   [utf8.RuneSelf]uint16 // index plus one for ASCII, which spares most look-ups the map
}

// A Word holds, for each of its symbols, the symbol's index in an [Alphabet].
type Word []byte

// NewAlphabet returns the alphabet of the given symbols, less any repeats.
func NewAlphabet(symbols []rune) (*Alphabet, error) {
	a := &Alphabet{index: map[rune]byte{}, ascii: true}
	punctuation := 0
	for _, symbol := range symbols {
		if a.Has(symbol) {
			continue
		}
		if len(a.symbols) == maxSymbols {
			return nil, fmt.Errorf("the alphabet is over the limit of %d symbols", maxSymbols)
		}
		a.index[symbol] = byte(len(a.symbols))
		a.symbols = append(a.symbols, symbol)
		if uint32(symbol) < utf8.RuneSelf {
			a.small[symbol] = uint16(len(a.symbols))
		} else {
			a.ascii = false
		}
		if isPunctuation(symbol) {
			punctuation++
		}
	}
	a.wide = punctuation >= minWidePunctuation
	if len(a.symbols) == 0 {
		return nil, errors.New("the alphabet has no symbols")
	}
	return a, nil
}

// ParseAlphabet reads symbols and ranges of symbols, such as "a-z0-9_".
// A hyphen that comes first or last is a symbol.
func ParseAlphabet(text string) (*Alphabet, error) {
	var symbols []rune
	for rest := []rune(text); len(rest) > 0; {
		if len(rest) < 3 || rest[1] != '-' {
			symbols, rest = append(symbols, rest[0]), rest[1:]
			continue
		}
		if rest[0] > rest[2] {
			return nil, fmt.Errorf("the range %s runs backwards", string(rest[:3]))
		}
		for symbol := rest[0]; symbol <= min(rest[2], rest[0]+maxSymbols); symbol++ {
			symbols = append(symbols, symbol)
		}
		rest = rest[3:]
	}
	return NewAlphabet(symbols)
}

// Len returns the number of symbols.
func (a *Alphabet) Len() int { return len(a.symbols) }

// Symbols returns the symbols in order. The caller must not change them.
func (a *Alphabet) Symbols() []rune { return a.symbols }

// Index returns the position of a symbol, and whether the alphabet has it.
func (a *Alphabet) Index(symbol rune) (byte, bool) {
	if uint32(symbol) < utf8.RuneSelf {
		return byte(max(a.small[symbol], 1) - 1), a.small[symbol] > 0
	}
	i, ok := a.index[symbol]
	return i, ok
}

// Has reports whether the alphabet has the symbol.
func (a *Alphabet) Has(symbol rune) bool {
	_, ok := a.Index(symbol)
	return ok
}

// Encode turns text into a word. It reports false if a symbol is not in the alphabet.
func (a *Alphabet) Encode(text string) (Word, bool) {
	word := make(Word, 0, len(text))
	for _, symbol := range text {
		i, ok := a.Index(symbol)
		if !ok {
			return nil, false
		}
		word = append(word, i)
	}
	return word, true
}

// Decode turns a word into text.
func (a *Alphabet) Decode(word Word) string {
	var scratch [64]byte
	return string(a.AppendText(scratch[:0], word))
}

// AppendText appends a word's text to dst.
func (a *Alphabet) AppendText(dst []byte, word Word) []byte {
	if a.ascii {
		start := len(dst)
		dst = append(dst, word...)
		for i, symbol := range dst[start:] {
			dst[start+i] = byte(a.symbols[symbol])
		}
		return dst
	}
	for _, i := range word {
		dst = utf8.AppendRune(dst, a.symbols[i])
	}
	return dst
}

// String returns the alphabet for a reader, such as "{a, b}" or "{a-z, _}".
func (a *Alphabet) String() string {
	return "{" + strings.Join(ranges(a.symbols, func(symbol rune) string {
		if symbol == ' ' {
			return "␣"
		}
		return string(symbol)
	}), ", ") + "}"
}

// ranges spells symbols in order, with each run of five or more as a range.
func ranges(symbols []rune, spell func(rune) string) []string {
	var out []string
	for len(symbols) > 0 {
		n := 1
		for n < len(symbols) && symbols[n] == symbols[0]+rune(n) {
			n++
		}
		if n < 5 {
			out, symbols = append(out, spell(symbols[0])), symbols[1:]
		} else {
			out, symbols = append(out, spell(symbols[0])+"-"+spell(symbols[n-1])), symbols[n:]
		}
	}
	return out
}

// Words yields all words without end, by length and then in alphabet order.
// A word is valid until the next one.
func (a *Alphabet) Words() iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for word := (Word{}); yield(word); {
			i := len(word) - 1
			for ; i >= 0 && int(word[i]) == len(a.symbols)-1; i-- {
				word[i] = 0
			}
			if i < 0 {
				word = append(word, 0)
			} else {
				word[i]++
			}
		}
	}
}
