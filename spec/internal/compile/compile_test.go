package compile

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/expr-lang/expr/ast"
	"pgregory.net/rapid"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/spec/internal/predicate"
)

// check compiles a predicate and holds the automaton against the real program,
// on all short words and on some long ones. Nothing else checks the compiler here.
func check(t rapid.TB, symbols, source string, limit int) Outcome {
	program, failure := predicate.Compile(source)
	alphabet, err := regex.ParseAlphabet(symbols)
	if failure != nil || err != nil {
		t.Fatalf("%s: %v, %v", source, failure, err)
	}
	decide := func(word regex.Word) (bool, error) {
		holds, _, err := program.Holds(alphabet.Decode(word))
		return holds, err
	}
	outcome := Goal{Alphabet: alphabet, Trees: []ast.Node{program.Tree}, Decide: decide, Limit: limit}.Compile()
	try := func(word regex.Word) {
		if holds, err := decide(word); err != nil && !outcome.Guarded && !strings.Contains(err.Error(), "limit") && len(word) > 3 {
			t.Fatalf("%s fails on %q, and nothing in it was unknown: %v", source, alphabet.Decode(word), err)
		} else if err == nil && len(word) <= outcome.Reach && holds != outcome.DFA.Accepts(word) {
			t.Fatalf("%s is %v for %q, and its automaton disagrees", source, holds, alphabet.Decode(word))
		}
	}
	if outcome.DFA == nil {
		return outcome
	}
	tried := 0
	for word := range alphabet.Words() {
		if try(word); tried > 500 {
			break
		}
		tried++
	}
	for word := range outcome.DFA.Probes(100, rand.New(rand.NewPCG(1, 1))) {
		try(word)
	}
	return outcome
}

var provable = [][2]string{
	{"ab", `w == "ab" || !(w contains "ba") && w != ""`},
	{"ab", `w not startsWith "a" ? hasSuffix(w, "bb") : (hasPrefix(w, "ab") == (w endsWith "b"))`},
	{"ab", `if len(w) > 2 { w in ["aaa", "abab"] } else { true }`},
	{"ab", `let a = occurrences(w, "a"); let b = len(w) - a; a in 1..3 and b not in [0, 2]`},
	{"ab", `1 <= len(w) <= 4`},
	{"ab", `(w | len()) > 2.5`},
	{"ab \n", `w matches "(?m)^a\\b.?$|(?i)BB"`},
	{"abc", `hasAny(w, "c") and not hasOnly(w, "ac") and hasSubsequence(w, "bab")`},
	{"ab", `at(w, 1) == at(w, -2) and at(w, len(w) - 1) != "a"`},
	{"a-z", `at(w, 0) == at(w, -1)`},
	{"ab", `at(w, -12) == "a"`},
	{"αβ", `reversed(w) startsWith "αβ" and occurrences(reversed(w), "ααβ") < 2`},
	{"ab", `w[:2] == w[-2:] or w[1:-1] contains "bb" or w[len(w)-3:] == "aba"`},
	{"0-9a-f", `remainder(w, 16, 7) in [1, 2] or remainder(reversed(w), 16, 5) == 0`},
	{"0-9-", `w matches "^[0-9]+$" and remainder(w, 10, 3) == 0`},
	{"ab", `(occurrences(w, "a") - occurrences(w, "b")) % 3 == 0`},
	{"ab", `(2 * occurrences(w, "a") - len(w)) % 4 != 0`},
	{"ab", `abs(occurrences(w, "a") - occurrences(w, "b")) % 2 == 1`},
	{"ab", `((occurrences(w, "a") - occurrences(w, "b")) % 3 + 3) % 3 == 1`},
	{"ab", `len(w) - occurrences(w, "a") >= 3 and -len(w) < -4`},
	{"ab", `len(w) % 2 == occurrences(w, "aa") % 3`},
	{"ab", `abs(occurrences(w, "ab") - occurrences(w, "ba")) == 1`},
	{"ab", `max(occurrences(w, "a"), occurrences(w, "b")) <= 3`},
	{"ab", `all(["a", "bb"], occurrences(w, #) % 2 == 0) and none(1..2, at(w, #) == "b")`},
	{"abc", `one(["a", "b", "c"], w contains #) or count(["ab", "bc"], w contains #) == 2`},
	{"ab", `all(runs(w, "a"), # % 2 == 1 or # > 4) and any(runs(w, "b"), # in 2..3)`},
	{"ab", `len(runs(w, "a")) == len(runs(w, "b")) and 2 not in runs(w, "a")`},
	{"ab", `len(filter(runs(w, "a"), # > 1)) < 2 and none(map(runs(w, "b"), # - 1), # == 2)`},
	{"ab", `all(prefixes(w), abs(occurrences(#, "a") - occurrences(#, "b")) <= 2) and occurrences(w, "a") == occurrences(w, "b")`},
	{"ab", `occurrences(w, "a") == occurrences(w, "b") and not any(prefixes(w), let p = #; occurrences(p, "a") * 2 - len(p) not in 0..3)`},
	{"ab", `none(prefixes(w), # != w and # endsWith "bb")`},
	{"ab", `any(prefixes(w), len(#) % 3 == 0 and all(runs(#, "a"), # == 2) and # != "")`},
	{"abc", `all(prefixes(reversed(w)), occurrences(#, "a") - occurrences(#, "b") in 0..2) and w contains "c"`},
	{"ab", `all(runs(w[1:], "a"), # == 2) or ("b" + w + "b") contains "bab"`},
	{"abc", `count(split(w, ""), # in ["a", "b"]) % 2 == 0`},
	{"ab", `occurrences(w, "a") == occurrences(w, "b") and occurrences(w, "a") <= 3`},
	{"ab", `w matches "^a*b*$" and occurrences(w, "b") < 5 and occurrences(w, "a") >= 2 * occurrences(w, "b")`},
	{"ab", `w == reversed(w) and len(w) <= 3`},
	{"ab", `len(w) > 4 or toBase64(w) contains "Y"`},
	{"a-z0-9", `len(w) <= 3 and sort(split(w, "")) == split(w, "")`},
	{"abAB", `lower(w) contains "ab" and len(replace(w, "a", "")) < 3 and trimPrefix(w, "A") != "b"`},
	{"ab", `indexOf(w, "ab") in 1..2 or "abab" startsWith w`},
}

func TestProvablePredicates(t *testing.T) {
	for _, c := range provable {
		if outcome := check(t, c[0], c[1], automaton.MaxStates); outcome.Reach != automaton.Always {
			t.Errorf("%s was not compiled: %s", c[1], outcome.Obstacle)
		}
	}
}

func TestObstaclesAreNamed(t *testing.T) {
	for source, want := range map[string]string{
		`w endsWith "a" and w == reversed(w)`:                         "`w == reversed(w)`",
		`len(w) > 1 and occurrences(w, "a") > occurrences(w, "b")`:    "`occurrences(w, \"a\") > occurrences(w, \"b\")`",
		`let v = fromBase64(toBase64(w)); v endsWith "a"`:             "`toBase64(w)`",
		`(occurrences(w, "a") - occurrences(w, "b")) % 3 == 1`:        "% 3",
		`all(prefixes(w), len(#) < len(w) or # endsWith "a")`:         "`len(w)`",
		`len(w) * len(w) % 7 == 2`:                                    "`len(w) * len(w)`",
		`w contains "aa" or all(0..len(w), at(w, #) != at(w, # + 1))`: "0..len(w)",
	} {
		if outcome := check(t, "ab", source, 3000); outcome.Reach == automaton.Always || !strings.Contains(outcome.Obstacle, want) {
			t.Errorf("%s: the obstacle is %q, want %s", source, outcome.Obstacle, want)
		}
	}
}

// grammar has the ways to write a value of each type. $ is the word in scope.
var grammar = map[byte][]string{
	'B': {
		"$ contains S", "$ startsWith S", "$ endsWith S", "N > K", "N == K", `$ matches "^(a|bb)*$"`,
		"(B and B)", "(B or B)", "not (B)", "((B) == (B))", "(B ? B : B)", "V == S", "V == V", "V contains S", "S endsWith V", `V matches "a.b"`,
		"N < N", "N == N", "N != K", "N >= K", "N in K..K", "N in [K, K]", "V in [S, S]", "hasAny(V, S)", "hasOnly(V, S)", "hasSubsequence(V, S)",
		"Q(prefixes($), P)", "Q(prefixes($), # == $ or P)", `Q(runs($, "a"), R)`, "Q([S, S], $ contains #)",
		"Q(prefixes(V), P)", `Q(runs(V, "b"), R)`, `Q(split(V, ""), # == S)`, "(len($) <= 3 and B)", "$ == reversed($)",
	},
	'N': {
		"len($)", `occurrences($, "a")`, "occurrences($, S)", "K", "len(V)", "occurrences(V, S)",
		"(N + N)", "(N - N)", "(K * N)", "(N % M)", "abs(N)", "(-N)", "(B ? N : N)", "min(N, N)", "remainder(V, 12, M)", `len(runs($, "b"))`,
		"count(prefixes($), P)", "indexOf($, S)",
	},
	'V': {"$", "at($, K)", "reversed($)", "$[K:]", "$[:K]", "$", "V[K:K]", "at(V, K)", "at($, len($) - M)", `replace(V, "a", S)`, "trimSuffix(V, S)", "(V + S)", "(S + V)"},
	'R': {"# % 2 == 0", "# > K", "# in K..K", "# * 2 - 3 < K", "# == 2", "# % M != K"},
	'Q': {"all", "any", "none", "one", "all", "any"},
	'S': {`"a"`, `"b"`, `"ab"`, `"ba"`, `"aba"`, `""`},
	'K': {"0", "1", "2", "3", "(-1)", "(-2)"},
	'M': {"2", "3", "2", "3", "4", "1"},
}

// expand rewrites the capitals of a template at random. At depth 0 it keeps to the first six ways, which end.
func expand(t *rapid.T, template, word string, depth int) string {
	var out strings.Builder
	for i := range len(template) {
		ways, standsAlone := grammar[template[i]], i+1 == len(template) || template[i+1] < 'a' || template[i+1] > 'z'
		switch {
		case template[i] == '$' && (i+1 == len(template) || template[i+1] != '"'):
			out.WriteString(word)
		case template[i] == 'P' && standsAlone:
			name := fmt.Sprint("p", depth)
			fmt.Fprintf(&out, "(let %s = #; %s)", name, expand(t, "B", name, depth-1))
		case ways != nil && standsAlone:
			if depth <= 0 {
				ways = ways[:6-2*bit(template[i] == 'N')]
			}
			out.WriteString(expand(t, rapid.SampledFrom(ways).Draw(t, template[i:i+1]), word, depth-1))
		default:
			out.WriteByte(template[i])
		}
	}
	return out.String()
}

func TestRandomPredicatesAgainstBruteForce(t *testing.T) {
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		_ = seed.Value.Set("1")
	}
	tried, proved := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			tried++
			proved += bit(check(t, "ab", expand(t, "B", "w", 4), quickStates+1).Reach == automaton.Always)
		}
	})
	if proved < tried*2/3 {
		t.Errorf("only %d of %d predicates were compiled, so few were checked", proved, tried)
	}
}

func FuzzCompile(f *testing.F) {
	for _, c := range provable {
		f.Add(c[1])
	}
	f.Fuzz(func(t *testing.T, source string) {
		if _, failure := predicate.Compile(source); failure == nil && len(source) < 300 {
			check(t, "ab", source, 200)
		}
	})
}
