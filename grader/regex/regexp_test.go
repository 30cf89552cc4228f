package regex_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/regex"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func over(symbols string) regex.Notation {
	return regex.Notation{Alphabet: must(regex.NewAlphabet([]rune(symbols)))}
}

func TestPrintableForm(t *testing.T) {
	s := func(symbol string) *regex.Regexp { return must(regex.Singleton(symbol)) }
	ab, bit := must(regex.Union(s("a"), s("b"))), must(regex.Union(s("0"), s("1")))
	for want, r := range map[string]*regex.Regexp{
		"ε":                 regex.Empty(),
		"∅":                 regex.Null(),
		"(a U b)*a":         must(regex.Concat(must(regex.Star(ab)), s("a"))),
		"(0 U 1(0 U 1)*)":   must(regex.Union(s("0"), must(regex.Concat(s("1"), must(regex.Star(bit)))))),
		"(z U (1 U q))":     must(regex.Union(s("z"), must(regex.Union(s("1"), s("q"))))),
		"(x U (1 U q))":     must(regex.UnionOf([]*regex.Regexp{s("x"), s("1"), s("q")})),
		"(ab)*":             must(regex.Star(must(regex.Concat(s("a"), s("b"))))),
		"((a U b)(a U b))*": must(regex.Star(must(regex.Concat(ab, ab)))),
		`(U ∪ \*)`:          must(regex.Union(s("U"), s("*"))),
	} {
		if got := r.String(); got != want {
			t.Errorf("printed %s, want %s", got, want)
		}
	}
}

func TestSelectors(t *testing.T) {
	r := must(regex.Parse("a|bc|d*", over("abcd")))
	rest := must(r.Second())
	if !r.Is(regex.OpUnion) || must(must(r.First()).Symbol()) != "a" || !must(rest.First()).Is(regex.OpConcat) || !must(rest.Second()).Is(regex.OpStar) {
		t.Errorf("the selectors misread %v", r)
	}
	if start, end := must(rest.First()).Span(); start != 2 || end != 4 {
		t.Errorf("bc is at %d to %d", start, end)
	}
}

func TestMisuseIsDescribed(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		`"ab" has 2`:                  failure(regex.Singleton("ab")),
		"part 2 of a union is nil":    failure(regex.Union(regex.Empty(), nil)),
		"part 1 of a star is nil":     failure(regex.Star(nil)),
		"the list has 1":              failure(regex.UnionOf([]*regex.Regexp{regex.Empty()})),
		"ε is the empty word":         failure(regex.Empty().Symbol()),
		"has a second part, and ε* i": failure(must(regex.Star(regex.Empty())).Second()),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
}

func TestPrintingAndParsingKeepsTheLanguage(t *testing.T) {
	regextest.Check(t, func(t *rapid.T) {
		symbols := rapid.SampledFrom([]string{"ab", "U*", "ε∅|", `\(]`, "01,", "eps", "$.^", ` "+`, "-{Σ", "()a", "[]a", "/ a", "{∅a"}).Draw(t, "alphabet")
		pair, notation := regextest.Draw(t, symbols), over(symbols)
		printed := must(regex.Parse(pair.Text, notation)).Format(notation.Alphabet)
		again, err := regex.Parse(printed, notation)
		if err != nil {
			t.Fatalf("%s printed as %s: %v", pair.Text, printed, err)
		}
		d := compiled(again, notation)
		for _, s := range regextest.Strings(symbols, 4) {
			if word, _ := notation.Alphabet.Encode(s); d.Accepts(word) != pair.Go.MatchString(s) {
				t.Fatalf("%s printed as %s, which differs on %q", pair.Text, printed, s)
			}
		}
	})
}

func TestLongChainsPrintWithinTheNestingLimit(t *testing.T) {
	r := regex.Empty()
	for range 3000 {
		r = must(regex.Union(must(regex.Singleton("a")), r))
	}
	if _, err := regex.Parse(r.String(), over("a")); err != nil {
		t.Error(err)
	}
}
