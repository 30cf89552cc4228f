// Package regextest makes random regexps for tests, each with Go's regexp of
// the same language to check against.
package regextest

import (
	"flag"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Check is rapid.Check with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		if err := seed.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// A Pair is one language in rexgrade's notation and in Go's.
type Pair struct {
	Text string
	Go   *regexp.Regexp
}

// Draw returns a random regexp over the symbols.
func Draw(t *rapid.T, symbols string) Pair {
	ours, theirs := draw(t, []rune(symbols), 4)
	return Pair{ours, regexp.MustCompile(`^(?:` + theirs + `)$`)}
}

func draw(t *rapid.T, symbols []rune, depth int) (ours, theirs string) {
	symbol := func() (string, string) {
		r := rapid.SampledFrom(symbols).Draw(t, "symbol")
		if strings.ContainsRune(`|∪*+?()[]{}^\-`, r) || r == ' ' {
			return `\` + string(r), fmt.Sprintf(`\x{%x}`, r)
		}
		return string(r), fmt.Sprintf(`\x{%x}`, r)
	}
	form := rapid.IntRange(0, 15).Draw(t, "form")
	if depth == 0 {
		form = 10 + form%6
	}
	switch {
	case form < 10:
		a, x := draw(t, symbols, depth-1)
		if form >= 7 {
			count := rapid.SampledFrom([]string{"*", "*", "*", "+", "{0,1}", "{2}", "{1,3}", "{2,}", "{0}"}).Draw(t, "count")
			return "(" + a + ")^" + count, "(?:" + x + ")" + count
		}
		b, y := draw(t, symbols, depth-1)
		if form%2 == 0 {
			return a + b, x + y
		}
		return "(" + a + "|" + b + ")", "(?:" + x + "|" + y + ")"
	case form < 14:
		return symbol()
	case form == 14:
		a, x := symbol()
		b, y := symbol()
		return "[" + a + b + "]", "[" + x + y + "]"
	case rapid.IntRange(0, 2).Draw(t, "empty") < 2:
		return "()", "(?:)"
	}
	return "{}", `[^\x00-\x{10FFFF}]`
}

// Strings returns all the strings over the symbols up to a length, shortest first and then in the symbols' order.
func Strings(symbols string, longest int) []string {
	all := []string{""}
	for i := 0; len([]rune(all[i])) < longest; i++ {
		for _, symbol := range symbols {
			all = append(all, all[i]+string(symbol))
		}
	}
	return all
}
