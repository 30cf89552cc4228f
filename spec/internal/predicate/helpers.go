package predicate

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// A helper is a function that predicates may call. Values cross expr's
// boundary untyped; the signature is what expr checks calls against.
type helper struct {
	signature      any
	symbolsPerStep int
	call           func(args []any) (any, error)
}

var errArguments = errors.New("an argument is of the wrong type")

func unary[R any](cost int, f func(string) R) helper {
	return helper{new(func(string) R), cost, func(args []any) (any, error) {
		if w, ok := args[0].(string); ok {
			return f(w), nil
		}
		return nil, errArguments
	}}
}

func binary[A, R any](cost int, f func(string, A) (R, error)) helper {
	return helper{new(func(string, A) R), cost, func(args []any) (any, error) {
		w, ok := args[0].(string)
		if a, alsoOK := args[1].(A); ok && alsoOK {
			return f(w, a)
		}
		return nil, errArguments
	}}
}

var helpers = map[string]helper{
	"occurrences":    binary(32, occurrences),
	"hasAny":         binary(16, func(w, symbols string) (bool, error) { return strings.ContainsAny(w, symbols), nil }),
	"hasOnly":        binary(16, func(w, symbols string) (bool, error) { return strings.Trim(w, symbols) == "", nil }),
	"hasSubsequence": binary(16, hasSubsequence),
	"at":             binary(32, at),
	"runs":           binary(8, runs),
	"prefixes":       unary(2, prefixes),
	"reversed":       unary(4, reversed),
	"remainder": {new(func(string, int, int) int), 4, func(args []any) (any, error) {
		w, ok := args[0].(string)
		base, baseOK := args[1].(int)
		if m, mOK := args[2].(int); ok && baseOK && mOK {
			return remainder(w, base, m)
		}
		return nil, errArguments
	}},
}

func (h helper) run(name string, args []any) (any, error) {
	value, err := h.call(args)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return value, nil
}

// Call calls a helper with as many arguments as it takes.
func Call(name string, args []any) (any, error) {
	h, ok := helpers[name]
	if !ok {
		return nil, fmt.Errorf("%s is not a helper", name)
	}
	return h.run(name, args)
}

func occurrences(w, s string) (int, error) {
	if len(s) <= 1 {
		return strings.Count(w, s), nil
	}
	for count := 0; ; count++ {
		i := strings.Index(w, s)
		if i < 0 {
			return count, nil
		}
		w = w[i+1:]
	}
}

func hasSubsequence(w, s string) (bool, error) {
	for _, symbol := range s {
		i := strings.IndexRune(w, symbol)
		if i < 0 {
			return false, nil
		}
		w = w[i+utf8.RuneLen(symbol):]
	}
	return true, nil
}

func at(w string, i int) (string, error) {
	if i < 0 {
		i += utf8.RuneCountInString(w)
	}
	for offset, symbol := range w {
		if i == 0 {
			return w[offset : offset+utf8.RuneLen(symbol)], nil
		}
		i--
	}
	return "", nil
}

func runs(w, symbol string) ([]int, error) {
	wanted, size := utf8.DecodeRuneInString(symbol)
	if size == 0 || size != len(symbol) {
		return nil, fmt.Errorf("%q is not one symbol", symbol)
	}
	lengths, inRun := []int{}, false
	for _, r := range w {
		if r == wanted && !inRun {
			lengths = append(lengths, 0)
		}
		inRun = r == wanted
		if inRun {
			lengths[len(lengths)-1]++
		}
	}
	return lengths, nil
}

func prefixes(w string) []string {
	all := make([]string, 0, len(w)+1)
	for offset := range w {
		all = append(all, w[:offset])
	}
	return append(all, w)
}

func reversed(w string) string {
	symbols := []rune(w)
	slices.Reverse(symbols)
	return string(symbols)
}

func remainder(w string, base, m int) (int, error) {
	if base < 2 || base > 36 {
		return 0, fmt.Errorf("the base %d is not from 2 to 36", base)
	}
	if m < 1 || m > math.MaxInt32 {
		return 0, fmt.Errorf("the modulus %d is not from 1 to %d", m, math.MaxInt32)
	}
	rest := 0
	for _, symbol := range w {
		digit := Digit(symbol)
		if digit >= base {
			return 0, fmt.Errorf("%c is not a digit in base %d", symbol, base)
		}
		rest = (rest*base + digit) % m
	}
	return rest, nil
}

// Digit returns a symbol's value in a numeral, or 36 if it is a digit in no base.
func Digit(symbol rune) int {
	switch {
	case '0' <= symbol && symbol <= '9':
		return int(symbol - '0')
	case 'a' <= symbol && symbol <= 'z':
		return int(symbol-'a') + 10
	case 'A' <= symbol && symbol <= 'Z':
		return int(symbol-'A') + 10
	}
	return 36
}
