package regex_test

import (
	"strings"
	"testing"

	"rexgrade/grader/regex"
)

const (
	wide       = " -~  repeat  any"
	withSpaces = " a-c  repeat"
)

// A reading is a text, its language in plain form, and a part of its doubt or
// "" for none. With the plain form "", it is a part of the error instead.
type reading struct{ notation, text, plain, remark string }

var readings = map[string][]reading{
	"braces": {
		{"{}", "{({})*}", `\{(\{\})*\}`, ""}, {"{}", "{*}*", `\{*\}*`, ""}, {"{}", "({|})*", `[{}]*`, ""},
		{"{}", "({}){2}", `\{\}\{\}`, ""}, {"{}", "}{", `\}\{`, ""}, {"a{}", "{a*}", `\{a*\}`, ""},
		{"a,{}", "{a(,a)*}", `\{a(,a)*\}`, ""}, {"ab{}", "{a,b}*", "[ab]*", ""}, {"ab{}", "a{3}", "aaa", ""},
		{"ab,{}", "{a,b}", "a|b", "read as a set"}, {"a3{}", "a{3}", "aaa", "read as a count"},
		{"a3{}", `a{3}\{`, `aaa\{`, ""}, {"ab{}", "{ab}*", "(ab)*", "read as a group"}, {"ab{}", "{a|b}a", "aa|ba", "read as a group"},
		{"ab{}", "{a,b}{a}", "aa|ba", "read as a set"},
		{"{}∅", "{}", "[^{}∅]", "empty language"}, {wide, "a{3}", "aaa", ""}, {wide, "{[a-c]}", `\{[a-c]\}`, ""},
		{wide, "digit = [0-9]\n{digit}+", "[0-9]^+", ""},
	},
	"brackets": {
		{"()", "(*)*", `\(*\)*`, ""}, {"()", "(())*", "ε", `write \(`}, {"()", `(\(\))*`, `(\(\))*`, ""}, {"()", "([(][)])*", `(\(\))*`, ""},
		{"()", ")(", `\)\(`, "no ( before it"}, {"()", "(()", "", `the symbol is \(`}, {"()ab+*", "(a|b)", "a|b", `write \(`},
		{"[]", "([])*", `(\[\])*`, ""}, {"[]", "[([])*]", `\[(\[\])*\]`, ""}, {"[]", "[[]]", `\[\]`, `write \[`},
		{"a-c[]", "[a-c]*[]", `(a|b|c)*\[\]`, ""}, {"ab[]", "[ab]", "a|b", `write \[`}, {"ab[]", `\[[ab]\]`, `\[(a|b)\]`, ""},
		{wide, "(a|b)*[ab]", "(a|b)^+", ""}, {wide, "(a|b*", "", "never closed"},
	},
	"signs": {
		{"0+-", "(+|-)?0", `(\+|-|ε)0`, ""}, {"0+-  union", "(++-)0", `(\+|-)0`, `write \+`}, {"0+-  union", "0+", `0\+`, ""},
		{"a*", "(*|a)", `\*|a`, ""}, {"a*", "a*", "a^*", `write \*`}, {"a*", `a*\*`, `a^*\*`, ""}, {"a*", "a∗", "a^*", ""},
		{"a?!", "a(?|!)", `a(\?|!)`, ""}, {"a|", "a|aa", "a∪aa", `write \|`}, {"0+-", "[+-]?0+", "[+-]?00*", ""},
		{"ab*", "a.*b", "aΣ*b", `write \*`}, {"a*", "a+*", "a*", `write \*`}, {"a^", "(^|a)", `\^|a`, ""},
		{wide, "*a", `\*a`, "nothing to work on"}, {wide, ".*a", "Σ*a", ""}, {wide, `.\.`, `Σ\.`, ""}, {wide, "a.b", `a\.b`, "write Σ"},
	},
	"quotes": {
		{"0+-", `'+' | '-'`, "[+-]", ""}, {"a-z", `"if"* | "do"`, "(if)*|do", ""}, {"a()", `'(' ('a')* ')'`, `\(a*\)`, ""},
		{"a(", `'('`, `\(`, "no ) after"}, {"a-z-", `['a'-'c' 'x']`, "[abcx]", ""}, {"ab", `"(a|b)*"`, "(a|b)*", ""}, {"ab", `""a*""`, "a*", ""},
		{"ab", `"" | "a"`, "a?", ""}, {"ab", `(a|'')b`, "a?b", ""}, {"a'", `'a'`, `[']a[']`, ""}, {"ab", `"a|b" a`, "", "in quotes"},
	},
	"spaces": {
		{withSpaces, "^a b$", "a␣b", ""}, {withSpaces, "/ a  b/", "␣a␣␣b", ""}, {withSpaces, "^(a | b)$", "a␣|␣b", "read as a symbol"},
		{withSpaces, "a *b +c ?", "a␣*b␣^+c␣?", ""}, {withSpaces, "a {2}", "a␣␣", ""}, {withSpaces, "a( )b(c| )", "a␣b(c|␣)", ""},
		{withSpaces, "(a | )", "a|␣", "read as a symbol"}, {withSpaces, "a+( a+)*", "a^+", "was ignored"}, {withSpaces, "a b", "ab", "was ignored"},
		{withSpaces, `"a "`, "a", "was ignored"}, {withSpaces, "a | b · c", "a|bc", ""}, {withSpaces, "a\n  b", "ab", ""},
		{withSpaces, "x = a\nx b x", "aba", ""}, {withSpaces, "a [ ] b", "a␣b", ""}, {withSpaces, `\Sigma a`, "Σa", ""},
		{" a-c  union", "a + b", "a|b", ""}, {"ab", "^a b *$", "ab*", ""},
	},
	"slashes": {
		{"ab", "/a*b/gm", "a*b", ""}, {"ab", `/\ba*b\b/`, "a*b", ""}, {"ab", `a\bb`, "", "word boundary"},
		{"abAB", "/a[^b]/i", "[aA][aA]", ""}, {"a1", "(?i)^A1$", "a1", ""},
		{"a/", "/^a/a$/g", "a/a", ""}, {"a/", "/a/", `\/a\/`, ""},
		{"a/", `/a\/a/`, "a/a", "the / at each end"}, {wide, "/a b*/", "a␣b*", "the / at each end"}, {wide, "/^a$/", "a", ""},
		{wide, `/\*a*\*/`, `\/\*a*\*\/`, ""}, {wide, "/a/b/", `\/a\/b\/`, ""},
	},
	"programs": {
		{"ab", "(?P<x>a|b)(?<rest>b)*", "(a|b)b*", ""}, {"a-zA-Z", `\Aab\Z`, "ab", ""}, {"ab", `\Aa\z|\Ab\z`, "a|b", ""},
		{"0-2a", "[[:digit:]][^[:digit:]]", "[012]a", ""}, {"0-2aB", "[[:upper:]0]", "B|0", ""}, {"ab", "(^a$|^b$)", "a|b", ""},
		{"ab", "(^a$)|(^b$)", "a|b", ""}, {"ab", "^(a|b)$", "a|b", ""}, {"ab", "^(a$|b$)", "a|b", ""}, {wide, "(^a$|^b$)", "a|b", ""},
		{"ab", "^$", "ε", ""}, {"ab", "a(^b)", "", "raises"}, {"ab", "(^a)*", "", "raises"}, {"ab", "(a$)b", "", "write ε"},
		{wide, "a$", `a\$`, "leave it out"}, {"ab", "[a-z]", "", "z, in the range"},
	},
	"ellipses": {
		{"0-9", "(0|1|...|9)*", "[0-9]*", ""}, {"a-z", "a+b+…+z", "[a-z]", ""}, {"a-z", "a+b+...+z", "[a-z]", ""},
		{"0-9", `0 ∪ 1 ∪ \dots ∪ 8`, "[0-8]", ""}, {"0-9", "{0,1,...,8}", "[0-8]", ""}, {"a-z", "{a,…,y}", "[a-y]", ""},
		{"0-9.", "[0..8]", "[0-8]", ""}, {"0-9.", "1|...|9", "[1-9]", ""}, {"a-z", "a|b|c|..|y", "[a-y]", ""},
		{"0-9", `\{1,\ldots,5\}`, "[1-5]", ""}, {"0-9", `1 \cup \cdots \cup 5`, "[1-5]", ""}, {"0-9", "1 U ⋯ U 5", "[1-5]", ""},
		{"a-z", "b|..|d|f|..|h", "[b-df-h]", ""}, {"a-z", "a|…|c|…|e", "[a-e]", ""}, {"a-zA-Z", "[a..cA..C]", "[a-cA-C]", ""},
		{"0-9", `(\texttt{1}|\dots|\texttt{5})^*`, "[1-5]*", ""}, {"0-9", `'1'..'5'`, "[1-5]", ""}, {"0-9", "{1..5}", "[1-5]", ""},
		{"0-9,", "[1,2,...,5]", "[1-5]", ""}, {"0-9", "(1-9)(0-8)*", "[1-9][0-8]*", ""}, {"a-zA-Z", "(a-cA-C|x-z)", "[a-cA-Cx-z]", ""},
		{"0-9-", "(0-9)", "0[-]9", "put it in [ ]"}, {"0-9", "(0..9)", "0ΣΣ9", "and so on"}, {"ab", "a|...|b", "a|ΣΣΣ|b", "and so on"},
		{"ab", "(...)*", "(ΣΣΣ)*", ""}, {"ab", "a|.|..|...", "Σ{1,3}", ""}, {"ab  any", "a...b", "aΣΣΣb", ""}, {".-", ".-|...|-", `\.-|\.{3}|-`, ""},
		{"0-9", "0|2|...|8", "", "write out every choice"}, {"0-9", "00|01|...|99", "", "[0-9]"}, {"ab", "ε|a|aa|...", "", "use * to repeat"},
		{"ab", "abab…", "", "what … stands for"}, {"ab", `a\cdots b`, "", `what \cdots stands for`}, {"0-5", "0|…|9", "", "9, in the range"},
	},
	"empty": {
		{"ab", "a|$", "a?", ""}, {"ab", "($+a)b", "a?b", ""}, {"ab", "(a+$)b", "a?b", ""}, {"ab", "(a+$)", "a?", ""}, {"xy  union", "xy+$", "xy|ε", ""},
		{"ab  union", "$+a+$", "a?", ""}, {"ab", "a ∪ $", "a?", ""}, {"ab", "$", "ε", ""}, {"ab", "$·a", "a", ""},
		{"xy", "xy+$", "xyy*", "write |ε"}, {"ab", "(ab)+$", "(ab)^+", "write |ε"}, {"ab", "^(ab)+$", "(ab)^+", ""}, {"ab  repeat", "a+$", "a^+", ""},
		{"ab", "(∈|a)(∊|a)(a|€)(ξ|a)(a U E)(a|&)", "a{0,6}", ""}, {"ab", `Єє Ɛ ℰ 𝜖 \e \eps a`, "a", ""},
		{"ab", `\empty|\phi|φ|Φ|ϕ|\O|a`, "a", ""}, {"ab", "a ∈ b*", "", "write ε"}, {"ab", "E*a", "", "write ε"}, {"ab", "a$b", "", "write ε"},
		{"ab", "a|empty", "", "Write ε"}, {"ab", "a&b", "", "intersection"}, {"aE&", "(a|E|&)", "[aE&]", ""},
	},
	"operators": {
		{"ab", "a u b v aa or bb", "a|b|aa|bb", ""}, {"ab", `a∨b \vee aa \union bb \| ab`, "a|b|aa|bb|ab", ""}, {"a-z", "a or b", "aorb", "write |"},
		{"ab", `∑ \sum`, "ΣΣ", ""}, {"ab", `\lbrace a,b \rbrace^*`, "(a|b)*", ""}, {"ab", `\Bigl(a\bigg|b\Bigr)\qquad\left.a\right.`, "(a|b)a", ""},
		{"ab", "(a,b)*", "", "write | as in (a|b)"}, {"ab", `a\*b^\*`, "a*b*", ""}, {"ab", `a\{3\}b\{1,2\}`, "aaabb?", ""},
		{"01", `0\{1\}`, "01", ""}, {"01", `0\{2\}`, "00", ""}, {"ab", `a\cupb`, "a|b", ""}, {"a-z ", `\summer`, "␣ummer", ""},
	},
	"fonts": {
		{"01", `$\texttt{01}^*$`, "01*", "does not group"}, {"abc", `\texttt{a|b}c`, "a|bc", "does not group"}, {"abc", `c\mathsf{a|b}`, "ca|b", "does not group"},
		{"01", `\mathtt{0}^*\textbf{01}(\mathit{0|1})`, "0*01(0|1)", ""}, {"01", `\text{(01)}^*`, "(01)*", ""}, {"01", `0\text{ or }1`, "0|1", ""},
		{"01", `\texttt{(}0|1\texttt{)}^*`, "(0|1)*", ""}, {"01", `\textbf{\texttt{01}}^*`, "01*", "does not group"},
		{"0+", `0\texttt{+}0`, `0\+0`, ""}, {"01", `\{\texttt{0},\texttt{1}\}^*`, "(0|1)*", ""}, {"01", `\texttt{01`, "", "never closed"},
	},
}

func (c reading) check(t *testing.T) {
	n := notation(c.notation)
	got, err := regex.Parse(c.text, n)
	if c.plain == "" {
		if err == nil || !strings.Contains(err.Error(), c.remark) {
			t.Errorf("%s over %q gave %v, %v; want an error with %q", c.text, c.notation, got, err, c.remark)
		}
		return
	}
	if err != nil {
		t.Errorf("%s over %q: %v", c.text, c.notation, err)
		return
	}
	if compiled(got, n).Key() != compiled(must(regex.Parse(c.plain, n)), n).Key() {
		t.Errorf("%s over %q was read as %v, not as %s", c.text, c.notation, got, c.plain)
	}
	if doubts := strings.Join(got.Doubts(), "\n"); !strings.Contains(doubts, c.remark) || c.remark == "" && doubts != "" {
		t.Errorf("%s over %q has the doubts %q, want %q", c.text, c.notation, doubts, c.remark)
	}
}

func TestReadings(t *testing.T) {
	for topic, cases := range readings {
		t.Run(topic, func(t *testing.T) {
			for _, c := range cases {
				c.check(t)
			}
		})
	}
}
