package predicate

import (
	"errors"
	"strings"
	"testing"
)

func holds(t *testing.T, source, word string) (bool, error) {
	p, failure := Compile(source)
	if failure != nil {
		t.Fatalf("%s: %v", source, failure)
	}
	value, _, err := p.Holds(word)
	return value, err
}

// requireTells checks that a predicate holds for one word, and not for another.
func requireTells(t *testing.T, source, in, out string) {
	for word, want := range map[string]bool{in: true, out: false} {
		if got, err := holds(t, source, word); got != want || err != nil {
			t.Errorf("%s is %v for %q: %v", source, got, word, err)
		}
	}
}

func TestHelpers(t *testing.T) {
	for _, c := range [][3]string{
		{`occurrences(w, "aa") == 2`, "aaa", "aaba"},
		{`hasAny(w, "xy")`, "ay", "ab"},
		{`hasOnly(w, "ab")`, "", "aca"},
		{`hasSubsequence(w, "αβ")`, "αxβ", "βα"},
		{`at(w, -2) == "α" and at(w, 5) == ""`, "αβ", "βα"},
		{`runs(w, "a") == [2, 1]`, "aaba", "abaa"},
		{`prefixes(w) == ["", "α", "αβ"]`, "αβ", "α"},
		{`remainder(w, 16, 7) == 3`, "ff", "fe"},
		{`reversed(w) == "αb"`, "bα", "αb"},
	} {
		requireTells(t, c[0], c[1], c[2])
	}
}

func TestShorthands(t *testing.T) {
	for _, c := range [][3]string{
		{`w[0] == "α" and w[-1] == "b"`, "αb", ""},
		{`none(1..len(w)-1, w[#] == w[#-1])`, "abab", "abba"},
		{`w[1:][0] == "b"`, "ab", "ba"},
		{`let v = reverse(w); v[0] == "a"`, "ba", "ab"},
		{`all(split(w, "."), #[0] == "a")`, "ab.a", "ab.b"},
		{`"01" in w`, "1011", "110"},
		{`"01" not in w and w[0] in "ab1"`, "110", "1011"},
		{`count(w, "1") == 2`, "101", "111"},
		{`all(["a", "b"], count(w, #) == 1)`, "ba", "aab"},
		{`count(w, # == "a") == 1 and all(w, # in "ab")`, "ab", "ac"},
		{`len(uniq(w)) == 2`, "aba", "aa"},
		{`(count(w, "ab") - (count(w, "b") - 1)) * 2 == 2 and w matches "^\\w+$"`, "ab", "abb"},
	} {
		requireTells(t, c[0], c[1], c[2])
	}
}

func TestARefusalShowsTheWorkingForm(t *testing.T) {
	for source, want := range map[string]string{
		`not w contains "110"`:     `write w not contains "110"`,
		`!w endsWith "a"`:          `write w not endsWith "a"`,
		`not "a" in w`:             `write "a" not in w`,
		`int(w, 2) % 3 == 0`:       "remainder(w, 2, 3)",
		`count(w, "aa") == 1`:      `occurrences(w, "aa") to count overlaps, or len(split(w, "aa")) - 1`,
		`w.count("a") > 1`:         `write occurrences(w, "a")`,
		`w.startswith("a")`:        `write w startsWith "a"`,
		`w.length > 1`:             "write len(w)",
		`all(0..len(w)/2, # > 0)`:  "write 0..int(len(w) / 2)",
		`len(w) = 1`:               "written ==",
		`all(c == "a" for c in w)`: "with # for the item",
		`len(w)`:                   "not boolean",
		`now() > now()`:            "may not read the clock",
	} {
		if _, failure := Compile(source); failure == nil || !strings.Contains(failure.Message, want) {
			t.Errorf("%s: got %v, want %s", source, failure, want)
		}
	}
}

func TestIntegersDoNotOverflow(t *testing.T) {
	const value = `reduce(split(w, ""), #acc * 2 + int(#), 0)`
	zeros := strings.Repeat("0", 70)
	for _, c := range [][3]string{
		{value + " >= 40", "1" + zeros, zeros + "1"},
		{value + " % 3 == 0", "11" + zeros, "1" + zeros},
		{value + " in 0..9", zeros + "1", "1" + zeros},
		{"-" + value + " < -9 and " + value + " != 0", "1" + zeros, zeros},
		{"int(w) % 5 == 0", "7" + zeros, "7" + zeros + "1"},
		{"int(w) - 1 > 255", "1" + zeros, zeros + "255"},
		{"int(w) * int(w) + 1 > 0 and int(w) > 0", "4294967296", "0"},
		{"bitshl(1, len(w)) % 3 == 1", zeros, zeros + "0"},
		{"int(w) / 2 == 1.5 and int(w) + 0.5 > 3", "3", "4"},
	} {
		requireTells(t, c[0], c[1], c[2])
	}
	for _, source := range []string{"abs(int(w)) > 0", "int(2 ** len(w)) % 3 == 0"} {
		if _, err := holds(t, source, "1"+zeros); !errors.Is(err, ErrOverflow) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func TestCostlyPredicatesAreStopped(t *testing.T) {
	for _, source := range []string{"all(1..999, all(1..999, # > 0))", "reduce(1..99, #acc * #acc, 3) > 0"} {
		if _, err := holds(t, source, "a"); !errors.Is(err, ErrTooCostly) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func TestRoundingIsAnOverflow(t *testing.T) {
	for _, c := range [][4]string{
		{`int(w)/2 == floor(int(w)/2)`, "9007199254740990", "41", "9164878743642045"},
		{`float(w) < 1`, "0.999", "1.000000000000000000", "0.99999999999999995"},
		{`2 ** len(w) + 1 > 2 ** len(w) and len(w) > 1`, "aa", "a", strings.Repeat("a", 60)},
	} {
		requireTells(t, c[0], c[1], c[2])
		if _, err := holds(t, c[0], c[3]); !errors.Is(err, ErrOverflow) {
			t.Errorf("%s on %s: %v", c[0], c[3], err)
		}
	}
}

func TestMessagesOfExprGetARemedy(t *testing.T) {
	for source, want := range map[string]string{
		`contains(w, "11")`: `w contains "ab"`, `w[0] == 1`: `write "1"`, `w[0] in [1]`: `write "1"`, `w[0] in "a".."c"`: "[a-c]",
		`2 ** len(w) % 3 == 0`: "int(…)", `sum(w) % 2 == 0`: "sum(w, int(#))", `len(w) // 2 == 1`: "int(a / b)",
		`int(w) > 100000000000000000000`: `int("1`, `w matches "^a\.b$"`: "twice", `w contains “ab”`: "straight",
	} {
		if _, failure := Compile(source); failure == nil || !strings.Contains(failure.Message, want) {
			t.Errorf("%s: %v", source, failure)
		}
	}
	if _, err := holds(t, "int(w) > 1", ""); err == nil || !strings.Contains(err.Error(), "test the digits first") {
		t.Error(err)
	}
}
