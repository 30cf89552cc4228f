package regex_test

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

func compiled(r *regex.Regexp, n regex.Notation) *automaton.DFA {
	return must(automaton.Compile(r, n.Alphabet))
}

// notation reads an alphabet followed by settings, such as "ab +union".
func notation(settings string) regex.Notation {
	fields := strings.Split(settings, "  ")
	n := regex.Notation{Alphabet: must(regex.ParseAlphabet(fields[0])), Equal: automaton.SameLanguage}
	for _, setting := range fields[1:] {
		switch reading := regex.Reading(setting); reading {
		case regex.PlusUnion, regex.PlusRepeat:
			n.Plus = reading
		case regex.DotAny, regex.DotConcat:
			n.Dot = reading
		case regex.BracesSet, regex.BracesCount:
			n.Braces = reading
		default:
			n.Basic = true
		}
	}
	return n
}

var spellings = [][3]string{
	{"ab", "(a U b)*a", "(a|b)*a"}, {"ab", "(aUb)⋆a", "(a|b)*a"}, {"ab", `$(a \cup b)^{*} \cdot a$`, "(a|b)*a"},
	{"ab", "^(?:a|b)*a$", "(a|b)*a"}, {"ab", "“Σ*\u00a0a”", "(a|b)*a"}, {"ab", "`^.*a$`", "(a|b)*a"}, {"ab", "{a, b}^*∘a", "(a|b)*a"},
	{"ab", "[a|b]*•a", "(a|b)*a"}, {"ab", `\left(a \mid b\right)^\ast a`, "(a|b)*a"}, {"ab", `\{a,b\}^*a`, "(a|b)*a"},
	{"ab", "（𝑎｜𝑏）＊𝑎\u200b", "(a|b)*a"}, {"ab", "/^a$|^b$/", "a|b"}, {"ab", "{ab,ba,ε}*", "(ab|ba)*"}, {"ab", "[a,b]", "a|b"},
	{"ab", "[(a|b)b]*", "(ab|bb)*"}, {"ab  union", "a^+ + b⁺", "aa*|bb*"}, {"ab  repeat", "(a+b)*a", "(aa*b)*a"},
	{"ab", "(ab)+", "ab(ab)*"}, {"ab", "(a+a)*", ""}, {"ab", "a*+a*", "a*"}, {"ab  concat", "a.b*", "ab*"}, {"ab  any", "a.b", "a(a|b)b"},
	{"01", "{0,1}*1{0,1}*", "(0|1)*1(0|1)*"}, {"01  count", "1{0,1}0", "10|0"}, {"01  set", "1{0,1}0", "100|110"},
	{"01", "0^3 1²", "00011"}, {"01", "0{2}", "00"}, {"01", "1{00,11}", "100|111"}, {"ab", "a^12", "aaaaaaaaaaaa"}, {"ab", "a¹⁰b^{2}", "aaaaaaaaaabb"},
	{"ab", "a{2,3}b?", "(aa|aaa)(ε|b)"}, {"ab", "a{2,}", "aaa*"}, {"ab", "a{0}b", "b"}, {"ab", "a*?b", "a*b"},
	{"ab", `(e|a)(λ|b)(eps|EMP|epsilon|Λ|ϵ|\varepsilon|\lambda)(()|b)`, "(ε|a)(ε|b)(ε|b)"}, {"ab", "(|a)(b|)", "(ε|a)(ε|b)"},
	{"ab", `∅*|aØ|{}|\emptyset`, "ε"}, {"abc", "[^a]*", "(b|c)*"}, {"a-z0-2", `\d[x-z]`, "(0|1|2)(x|y|z)"},
	{"eU", "eU*", "[e][U]*"}, {"a*", `a\**`, "a[*]*"}, {"a.$", "$a.a$", `\$a\.a\$`}, {"αβλ", "(α|λ)*", "[αλ]*"}, {"a ", `a\ a [ ]`, "a␣a␣"},
	{"a|", "[a|]", `a|\|`}, {"0-9+-", "[+-]?-", `\+-|--|-`}, {"ab  basic", "(a+b)*∅|ε", "ε"},
	{"01", "any = (0|1)*\n0 | 1any", "0|1(0|1)*"}, {"ab", "x = a\nxx = x x b\nxx x\n  | xxx", "aaba"},
	{"a-z", "co = x|y\nco com coco", "(x|y)com(x|y)(x|y)"}, {"ACGT", "A = a|b\n(A|C)TA", "ATA|CTA"},
	{"ab", "broken = (\nunused = c\na", "a"}, {"a-z=", "ab=ba", "a b = b a"},
}

func TestSpellings(t *testing.T) {
	for _, c := range spellings {
		n := notation(c[0])
		got, err := regex.Parse(c[1], n)
		switch {
		case c[2] == "" && err == nil:
			t.Errorf("%s over %s was read as %v, and has two readings", c[1], c[0], got)
		case c[2] == "":
		case err != nil:
			t.Errorf("%s over %s: %v", c[1], c[0], err)
		case compiled(got, n).Key() != compiled(must(regex.Parse(c[2], n)), n).Key():
			t.Errorf("%s over %s was read as %v, not as %s", c[1], c[0], got, c[2])
		}
	}
}

var refusals = []struct {
	notation, text string
	code           regex.ErrorCode
	at             int
	message        string
}{
	{"ab", "(a+b)*a", regex.ErrAmbiguous, 2, "as union it gives (a U b)*a, and as one or more it gives (a^+b)*a"},
	{"ab", "a.b", regex.ErrAmbiguous, 1, "{dot: any}"},
	{"01", "1{0,1}0", regex.ErrAmbiguous, 1, "{0,1} has two readings"},
	{"01", "{0,1}*{1}", regex.ErrAmbiguous, 6, "{1} has two readings"},
	{"01", "0^21", regex.ErrAmbiguous, 1, "^21 has two readings"},
	{"ab  repeat", "a+?b", regex.ErrAmbiguous, 1, "lazy"},
	{"ab  union", "(ab)+", regex.ErrSyntax, 4, "+ has nothing after it"},
	{"ab", "(a|c)*", regex.ErrSyntax, 3, "c is not in the alphabet {a, b}"},
	{"ab", "[a-c]", regex.ErrSyntax, 1, "c, in the range a-c"},
	{"ab", "a(a|b*", regex.ErrSyntax, 1, "( is never closed"},
	{"ab", "(a]", regex.ErrSyntax, 2, "] closes no bracket"},
	{"ab", "a U", regex.ErrSyntax, 2, "U has nothing after it"},
	{"a()", "(a|a))", regex.ErrSyntax, 5, `the symbol is \)`},
	{"ab", "a^n", regex.ErrSyntax, 1, "^n raises"},
	{"ab", "a{3,2}", regex.ErrSyntax, 1, "backwards"},
	{"ab", "x = c\na x", regex.ErrSyntax, 4, "c is not in the alphabet"},
	{"01", "1 anything", regex.ErrSyntax, 2, "anything is not a named part"},
	{"01", `(0|1)\1`, regex.ErrSyntax, 5, "back-reference"},
	{"ab", "(?!a)b", regex.ErrSyntax, 0, "look-around"},
	{"ab", "~a", regex.ErrSyntax, 0, "complement"},
	{"ab", "(ab)^c", regex.ErrSyntax, 4, "complement"},
	{"ab", "a*∩b*", regex.ErrSyntax, 2, "intersection"},
	{"ab  basic", "a{3}", regex.ErrSyntax, 1, "{3} is an abbreviation"},
	{"ab  basic", "Σ*", regex.ErrSyntax, 0, "Σ is a set"},
	{"ab", " ", regex.ErrSyntax, 0, "no regexp"},
	{"ab", "a{1001}", regex.ErrLimit, 1, "1,000"},
	{"ab", "(a{1000}){1000}", regex.ErrLimit, 0, "1,000,000 nodes"},
	{"ab", strings.Repeat("(", 1001) + "a" + strings.Repeat(")", 1001), regex.ErrLimit, 1000, "nesting"},
	{"ab", "a" + strings.Repeat("*", 1001), regex.ErrLimit, 1001, "nesting"},
	{"ab", strings.Repeat("a", 256<<10+1), regex.ErrLimit, 0, "256 KiB"},
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		_, err := regex.Parse(c.text, notation(c.notation))
		var got *regex.Error
		if !errors.As(err, &got) || got.Code != c.code || got.Start != c.at || !strings.Contains(got.Message, c.message) {
			t.Errorf("%.40s: got %#v, want code %d at %d with %q", c.text, err, c.code, c.at, c.message)
		}
	}
}

func TestTheLimitsThemselvesAreAllowed(t *testing.T) {
	for _, text := range []string{strings.Repeat("(b|a", 1000) + strings.Repeat(")*", 1000), "a{1000}", strings.Repeat("a", 256<<10)} {
		if _, err := regex.Parse(text, over("ab")); err != nil {
			t.Errorf("%.20s: %v", text, err)
		}
	}
}

func TestDoubts(t *testing.T) {
	for _, text := range []string{"(a U b)", "(eps|a)", "any = a*\ncompany", "^a$"} {
		if r := must(regex.Parse(text, notation("a-zA-Z$"))); len(r.Doubts()) != 1 {
			t.Errorf("%q has the doubts %q", text, r.Doubts())
		}
	}
}

func TestInferredAlphabets(t *testing.T) {
	for text, want := range map[string]string{
		"(a U b)*a": "{a, b}", "(aUb)*": "{a, b}", "(T U U U V)": "{T, U, V}", "AUG(A|U)*": "{A, G, U}", "([a-z] U [A-Z])[$*]": "{$, *, A-Z, a-z}",
		`a{2,3}\.e^2|eps`: "{., a, e}", "{0,1}*1": "{0, 1}", "bit = 0|1\n1bit*": "{0, 1}", `^\d$`: "{0-9}",
		"0|1|...|9": "{0-9}", `{a,\dots,e}`: "{a-e}", "[0..9]": "{0-9}", "[0,1,...,9]": "{0-9}", `'+'|"if"`: "{+, f, i}", "a'b": "{', a, b}", "/^a*$/gm": "{a}",
		"(?P<n>a)(?<m>b)": "{a, b}", `\A[[:digit:]]\z`: "{0-9}", "(^a$|^b$)": "{a, b}", "a or b∨c": "{a, b, c}", `\mathsf{a}\eps`: "{a}", "(∈|a)": "{a}",
	} {
		n, err := regex.Notation{}.Infer(text)
		if _, failure := regex.Parse(text, n); err != nil || failure != nil || n.Alphabet.String() != want {
			t.Errorf("%q has the alphabet %v, want %s (%v, %v)", text, n.Alphabet, want, err, failure)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range spellings {
		f.Add(strings.Split(c[0], "  ")[0], c[1])
	}
	for _, cases := range readings {
		for _, c := range cases {
			f.Add(strings.Split(c.notation, "  ")[0], c.text)
		}
	}
	for _, c := range refusals[:len(refusals)-3] {
		f.Add("", c.text)
	}
	f.Fuzz(func(t *testing.T, symbols, text string) {
		var n regex.Notation
		n.Alphabet, _ = regex.ParseAlphabet(symbols)
		r, err := regex.Parse(text, n)
		var refusal *regex.Error
		if errors.As(err, &refusal) {
			if refusal.Start < 0 || refusal.End < refusal.Start || refusal.End > max(utf8.RuneCountInString(text), 1) {
				t.Fatalf("the error %#v is outside the text", refusal)
			}
			return
		}
		if n.Alphabet == nil {
			n.Alphabet = must(regex.AlphabetOf(r))
		}
		if r.Size() > 300 {
			return
		}
		printed := r.Format(n.Alphabet)
		again, err := regex.Parse(printed, n)
		if err != nil {
			t.Fatalf("it printed as %q: %v", printed, err)
		}
		d, err := must(automaton.NewNFA(r, n.Alphabet)).DFA(500)
		if err != nil {
			return
		}
		if d.Key() != compiled(again, n).Key() {
			t.Fatalf("it printed as %q, which is another language", printed)
		}
		if g, err := regex.NewGenerator(r, n.Alphabet, regex.Seed(1)); err == nil {
			g.Budget = 30
			for words := range g.Batches(5) {
				for _, word := range words {
					if !d.Accepts(word) {
						t.Fatalf("it generated %q", n.Alphabet.Decode(word))
					}
				}
			}
		}
	})
}
