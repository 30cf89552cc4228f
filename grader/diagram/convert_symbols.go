package diagram

import (
	"errors"
	"regexp"
	"slices"

	"rexgrade/grader/regex"
)

// unwritten is a symbol that no text has, so only a label such as Σ reads it.
const unwritten = '\uF8FF'

var (
	bracketed     = regexp.MustCompile(`\[(?:\\.|[^\]\n])+\]`)
	rangeOrSingle = regexp.MustCompile(`(\\.|.)(?:-(\\.|.))?`)
)

// Symbols returns the symbols that the moves in an automaton's text name, in code point order, for
// when no alphabet is given. A single letter, such as e, is a symbol. The error is that of [Parse].
func Symbols(text string) ([]rune, error) {
	guess := slices.Concat([]rune("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"), symbolsInBrackets(text), []rune{unwritten})
	// Any other character becomes a symbol only where Parse can make nothing else of it.
	for {
		alphabet, err := regex.NewAlphabet(guess)
		if err != nil {
			return nil, err
		}
		d, err := Parse(text, alphabet)
		var refusal *Error
		if !errors.As(err, &refusal) {
			return d.namedSymbols(), nil
		}
		atFault := string([]rune(text)[refusal.Start:refusal.End])
		symbol, size := nextSymbol(atFault)
		if atFault == "" || size < len(atFault) || alphabet.Has(symbol) {
			return nil, err
		}
		guess = append(guess, symbol)
	}
}

// symbolsInBrackets returns the symbols of the ranges in a text, such as [+-/].
func symbolsInBrackets(text string) (symbols []rune) {
	const most = 256
	for _, set := range bracketed.FindAllString(text, -1) {
		for _, ends := range rangeOrSingle.FindAllStringSubmatch(set[1:len(set)-1], -1) {
			low, _ := nextSymbol(ends[1])
			high, _ := nextSymbol(ends[2])
			for symbol := low; ends[2] != "" && symbol <= high && len(symbols) <= most; symbol++ {
				if !slices.Contains(symbols, symbol) {
					symbols = append(symbols, symbol)
				}
			}
			if ends[2] == "" && low != ',' && low != '^' && ends[1] != " " && len(symbols) <= most && !slices.Contains(symbols, low) {
				symbols = append(symbols, low)
			}
		}
	}
	return symbols
}

// namedSymbols returns the symbols that moves read, but for those of a label that stands for any symbol, or for none.
func (d *Diagram) namedSymbols() (symbols []rune) {
	isOpen := map[Span]bool{}
	for _, m := range d.Moves {
		if d.Alphabet.Decode(m.Reads) == string(unwritten) {
			isOpen[m.Span] = true
		}
	}
	for _, m := range d.Moves {
		word := d.Alphabet.Decode(m.Reads)
		isName := len(m.Reads) > 1 && (slices.Contains(emptyWords, word) || slices.Contains(anySymbols, word))
		if !isOpen[m.Span] && !isName {
			symbols = append(symbols, []rune(word)...)
		}
	}
	slices.Sort(symbols)
	return slices.Compact(symbols)
}
