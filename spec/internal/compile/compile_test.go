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

	{"ab", `all(0..len(w)-1, # % 2 == 1 or at(w, #) == "a")`},
	{"a-z", `none(1..len(w)-1, w[#] == w[#-1])`},
	{"αβ", `one(0..len(w)-2, w[#] == "α" and w[#+1] == "β")`},
	{"ab", `count(0..len(w)-2, w[#:#+2] == "aa") % 3 == 1`},
	{"ab", `len(filter(0..len(w)-3, w[#:#+3] in ["aba", "bab"])) < 2`},
	{"ab", `all(0..len(w), abs(occurrences(w[:#], "a") - occurrences(w[:#], "b")) < 3)`},
	{"ab", `all(0..len(w)-5, occurrences(w[#:#+5], "a") >= 2)`},
	{"ab", `any(0..len(w), w[:#] matches "^a*$" and w[#:] matches "^(ba)*$")`},
	{"abc", `all(0..len(w)-1, w[#] != "a" or w[#:] contains "b")`},
	{"ab", `any(0..len(w)-1, let i = #; w[i] == "a" and any(i+1..len(w)-1, w[#] == "a" and (# - i - 1) % 4 == 0))`},
	{"ab", `all(0..len(w)-1, let i = #; all(i..len(w), abs(occurrences(w[i:#], "a") - occurrences(w[i:#], "b")) <= 2))`},
	{"ab", `len(w) % 2 == 0 and all(0..int(len(w)/2)-1, w[2*#] != w[2*#+1])`},
	{"ACGT", `none(map(0..int(len(w)/3)-1, w[3*#:3*#+3]), # in ["TAA", "TAG"])`},
	{"ab", `all(filter(0..len(w)-1, # % 2 == 0), w[#] == "a")`},
	{"ab", `all(map(split(w, ""), #index % 2 == 0 or # == "a"), #)`},
	{"ab", `all(1..len(w), w[-#] == "a" or # != 3)`},
	{"ab", `all(prefixes(w), len(#) < len(w) or # endsWith "a")`},
	{"abc", `all(0..len(w)-2, w[#] <= w[#+1])`},
	{"ab", `w != "" and w[0] not in w[1:]`},
	{"ab", `all(split(w, "b"), len(#) == 0 or len(#) >= 3)`},
	{"ab", `len(split(w, "aa")) == 3 and split(w, "aa")[1] startsWith "a"`},
	{"ab", `all(split(w, "b")[1:-1], len(#) % 2 == 0)`},
	{"ab", `last(split(w, "ab")) == "b" or first(split(w, "b")) == "aa"`},
	{"a.@", `let p = split(w, "@"); len(p) == 2 and len(split(p[1], ".")) >= 2 and all(split(p[1], "."), # != "")`},
	{"a.", `let p = split(w, "."); len(p[len(p) - 1]) in 2..3`},
	{"0-9.", `len(split(w, ".")) == 4 and all(split(w, "."), len(#) in 1..3 and int(#) <= 255)`},
	{"ab", `len(filter(split(w, "b"), # != "")) == 2`},
	{"ab", `w contains "a" and max(runs(w, "a")) <= 3 and min(runs(w, "a")) > 1`},
	{"ab", `len(runs(w, "a")) > 1 and runs(w, "a")[1] % 2 == 0`},
	{"01", `reduce(split(w, ""), (#acc * 2 + int(#)) % 5, 0) == 0`},
	{"01", `reduce(split(w, ""), #acc * 2 + int(#), 0) >= 40`},
	{"01", `reduce(split(reversed(w), ""), #acc * 2 + int(#), 0) % 3 == 0`},
	{"ab", `reduce(split(w, ""), #acc + (# == "a" ? 1 : -1), 0) % 3 == 0`},
	{"ab", `reduce(split(w, ""), #acc < 0 or #acc > 3 ? -1 : #acc + (# == "a" ? 1 : -1), 0) == 0`},
	{"ab", `reduce(split(w, ""), # == "a" ? !#acc : #acc, true)`},
	{"ab", `w != "" and reduce(split(w, ""), # == #acc ? "a" : "b") == "a"`},
	{"01", `reduce(0..len(w)-2, w[#] == w[#+1] ? #acc : 1 - #acc, 0) == 0`},
	{"0-9", `sum(map(split(w, ""), int(#))) % 3 == 0`},
	{"0-3", `sum(split(w, ""), int(#)) <= 5`},
	{"0-9", `sum(0..len(w)-1, # % 2 == 0 ? int(w[#]) : -int(w[#])) % 11 == 0`},
	{"0-3+-", `w matches "^[-+]?[0-9]+$" and int(w) in -12..21 and int(w) % 3 != -1`},
	{"01-", `w matches "^-?[0-9]+$" and (int(w) < 0 or int(w) + 1 == 11 or int(w) % 2 == 0)`},
	{"0-9", `w != "" and int(w) % 7 == 0 and int(w) > 100`},
	{"ab", `findIndex(split(w, ""), # == "b") == 2 or findLastIndex(split(w, ""), # == "a") == nil`},
	{"ab", `w contains "b" and findIndex(split(w, ""), # == "b") % 2 == 0`},
	{"ab", `lastIndexOf(w, "aa") < indexOf(w, "bb")`},
	{"ab", `len(w) - lastIndexOf(w, "a") == 3`},
	{"a/*", `w startsWith "/*" and indexOf(w[2:], "*/") == len(w) - 4`},
	{"abc", `w contains "a" and w[indexOf(w, "a"):] not contains "b"`},
	{"ab", `trim(w, "a") not contains "a" and len(trim(w, "a")) % 2 == 0`},
	{"a ", `trim(w) == w`},
	{"ab", `replace(w, "ab", "") == "" or len(replace(w, "aa", "b")) == 2`},
	{"ab", `replace(replace(w, "aa", ""), "b", "") == ""`},
	{"ab", `w == repeat("a", occurrences(w, "a")) + repeat("b", occurrences(w, "b"))`},
	{"ab", `w == repeat("ab", int(len(w) / 2))`},
	{"ab", `w == repeat("a", len(w))`},
	{"ab", `w contains "b" and w == repeat("a", indexOf(w, "b")) + "b" + repeat("a", len(w) - indexOf(w, "b") - 1)`},
	{"a-e", `len(uniq(split(w, ""))) < 5`},
	{"abc", `join(uniq(split(w, "")), "") == "abc"`},
	{"a-z", `w == join(sort(split(w, "")), "")`},
	{"abc", `split(w, "") == sort(split(w, ""), "desc")`},
	{"abc", `join(filter(split(w, ""), # != "c")) contains "aa"`},
	{"ab", `join(split(w, "ab"), "b") endsWith "bb"`},
	{"abcd", `join(map(split(w, ""), # in ["c", "d"] ? "1" : "0"), "") > join(map(split(w, ""), # in ["b", "d"] ? "1" : "0"), "")`},
	{"ab", `len(w) / 2 > 3 or floor(len(w) / 3) == 1 or ceil(occurrences(w, "a") / 2) == 2`},
	{"ab", `(findLastIndex(split(w, ""), # == "b") ?? -10) >= len(w) - 3 or len(w) / 3 == floor(len(w) / 3)`},
	{"0-9.", `all(split(w, "."), len(#) in 1..3 and string(int(#)) == #)`},
	{"a.@", `let p = split(w, "@"); first(p) != "" and len(split(last(p), ".")) >= 2 and none(split(last(p), "."), # == "")`},
	{"ab,", `let f = split(w, ","); all(0..len(f)-1, f[#] == (# % 2 == 0 ? "a" : "b"))`},
	{"ab,", `let f = split(w, ","); all(1..len(f)-1, f[#] == "a" or f[#-1] == "a")`},
	{"012r", `sum(split(last(split(w, "r")), ""), int(#)) % 3 == 0`},
	{"ab", `reduce(split(w, ""), ({"p": {"a": "q", "b": "p"}, "q": {"a": "q", "b": "p"}})[#acc][#], "p") == "q"`},
	{"ab", `len(w) / 2 == int(len(w) / 2)`},
	{"ab", `occurrences(w, "a") * occurrences(w, "b") >= 3 and len(w) * len(w) % 7 == 2`},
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
		`w endsWith "a" and w == reversed(w)`:                      "`w == reversed(w)`",
		`len(w) > 1 and occurrences(w, "a") > occurrences(w, "b")`: "`occurrences(w, \"a\") > occurrences(w, \"b\")`",
		`let v = fromBase64(toBase64(w)); v endsWith "a"`:          "`toBase64(w)`",
		`(occurrences(w, "a") - occurrences(w, "b")) % 3 == 1`:     "% 3",
		`all(0..len(w)-1, at(w, #) == at(w, len(w) - 1 - #))`:      "len(w)",
		`any(0..len(w), len(w) == # * #)`:                          "# * #",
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
		"Q(G, I)", "Q(G, I)", "Q(G, I)", "Q(L, P)", "Q(L, P)", "Q(map(L, #index % 2 == 0 or P), #)", "S in L", "F > K", "F == K", "F <= N", "F in K..K", "F % M == K",
		"V == repeat(S, abs(N)) + repeat(S, abs(N))", `V == join(sort(split(V, "")), "")`, `sort(split(V, "")) == split(V, "")`, `split(V, "") == sort(split(V, ""), "desc")`,
		"N / M > N", "N / M == K", "floor(N / M) + K < N", "ceil(N / M) == K", "J < J", "J == J", `J contains "xy"`, "V >= V",
		"findIndex(L, P) == K", "findLastIndex(G, I) == nil", "find(L, P) == S", "(findIndex(L, P) ?? K) > K", "N / M == floor(N / M)",
		`(let f = split($, T); Q(0..len(f)-M, f[#] == S or # > K))`, `Q(1..len(split($, T))-1, split($, T)[# + K] startsWith S)`,
		`string(int(replace(replace("b" + V, "a", "0"), "b", "1"))) == S`, "last(L) == S", "first(L) == nil",
	},
	'N': {
		"len($)", `occurrences($, "a")`, "occurrences($, S)", "K", "len(V)", "occurrences(V, S)",
		"(N + N)", "(N - N)", "(K * N)", "(N % M)", "abs(N)", "(-N)", "(B ? N : N)", "min(N, N)", "remainder(V, 12, M)", `len(runs($, "b"))`,
		"count(prefixes($), P)", "indexOf($, S)",
		"indexOf(V, S)", "lastIndexOf(V, S)", "count(G, I)", "len(L)", "count(L, P)", "int(N / M)", "len(J)", `occurrences(J, "x")`, `len(uniq(split(V, "")))`,
		`sum(split(V, ""), # == "a" ? K : K)`, "sum(G, I ? K : K)", "reduce(G, I ? (#acc + K) % M : K, 0)", "reduce(L, (#acc * 2 + (P ? 1 : 0)) % M, K)",
		`reduce(split(V, ""), # == "a" ? min(#acc + 1, 3) : #acc % M, K)`, `reduce(split(V, ""), #acc + (# == "b" ? K : K), K)`, `(len(runs(V, "a")) > 1 ? runs(V, "a")[1] : 0)`,
	},
	'V': {"$", "at($, K)", "reversed($)", "$[K:]", "$[:K]", "$", "V[K:K]", "at(V, K)", "at($, len($) - M)", `replace(V, "a", S)`, "trimSuffix(V, S)", "(V + S)", "(S + V)",
		"V[N:]", "V[:N]", "V[N:N]", "at(V, N)", "trim(V, S)", `replace(V, "ab", S)`, `replace(V, "aa", S)`, `split(V, T)[0]`, `split(V, T)[-1]`, "join(split(V, T), S)",
		`join(filter(split(V, ""), # != S), "")`, `join(uniq(split(V, "")), "")`, `(len(split($, T)) > 2 ? split($, T)[2] : S)`, `join(reverse(split(V, "")), "")`,
	},
	// G is a range, and X a test of the position %.
	'G': {"0..len($)-1", "0..len($)", "1..len($)-2", "0..len($)-M", "0..N", "N..len($)", "0..int(len($)/2)-1", "filter(0..len($), I)"},
	'X': {
		"at($, %) == S", "$[%:%+M] == S", "$[:%] contains S", "$[%:] startsWith S", "at($, % + K) == at($, %)", "% > K",
		"$[%+K:%+K] endsWith S", "(X and X)", "(X or X)", "not (X)", "% - N == K", "at(V, %) == S", "at($, 2 * % + K) == S", "(% + K) %% M == 0",
		"occurrences($[:%], S) > K", "occurrences($[%:], S) %% M == 0", "Q(%..len($), I)", "Q(0..%, $[#:%] == S)", "at($, -%) == S", "B",
	},
	'L': {"split($, T)", `split($, "")`, "prefixes($)", "split(V, T)", "split($, T)[K:]", "split($, T)[:K]", "filter(L, P)", "map(G, $[#:#+M])", "L[K:K]"},
	// F is a number that is no sum, and J a string that is not over the alphabet.
	'F': {
		"(len($) * len(V))", "(occurrences($, S) * len($))", "(len($) * occurrences($, S) + K)", `reduce(split(V, ""), #acc * M + (# == "a" ? 0 : M), 1)`,
		`($ contains "a" ? max(runs($, "a")) : 0)`, `min(map(split($, T), len(#)))`, "(N * N)",
	},
	'J': {`join(map(split($, ""), # == "a" ? "x" : "y"), "")`, `join(map(split($, ""), # == "a" ? "y" : "x"), "")`, `replace(V, "a", "x")`, `replace($, "b", "xy")`},
	'T': {`"a"`, `"b"`, `"ab"`, `"aa"`, `"aba"`, `"c"`},
	'R': {"# % 2 == 0", "# > K", "# in K..K", "# * 2 - 3 < K", "# == 2", "# % M != K"},
	'Q': {"all", "any", "none", "one", "all", "any"},
	'S': {`"a"`, `"b"`, `"ab"`, `"ba"`, `"aba"`, `""`},
	'K': {"0", "1", "2", "3", "(-1)", "(-2)"},
	'M': {"2", "3", "2", "3", "4", "1"},
}

// expand rewrites the capitals of a template at random. At depth 0 it keeps to the first six ways, which end.
// P and I are tests of a loop's item, as a word and as a position.
func expand(t *rapid.T, template, word, position string, depth int) string {
	var out strings.Builder
	for i := range len(template) {
		ways, standsAlone := grammar[template[i]], i+1 == len(template) || template[i+1] < 'a' || template[i+1] > 'z'
		switch {
		case template[i] == '$' && (i+1 == len(template) || template[i+1] != '"'):
			out.WriteString(word)
		case template[i] == '%' && position != "" && !strings.Contains(template[max(i-1, 0):min(i+2, len(template))], "%%"):
			out.WriteString(position)
		case template[i] == '%' && i > 0 && template[i-1] == '%':
		case template[i] == 'P' && standsAlone:
			name := fmt.Sprint("p", depth+10)
			fmt.Fprintf(&out, "(let %s = #; %s)", name, expand(t, "B", name, "", depth-1))
		case template[i] == 'I' && standsAlone:
			name := fmt.Sprint("i", depth+10)
			fmt.Fprintf(&out, "(let %s = #; %s)", name, expand(t, "X", word, name, depth-1))
		case ways != nil && standsAlone:
			if depth <= 0 {
				ways = ways[:min(len(ways), 6-2*bit(template[i] == 'N'))]
			}
			inner := ""
			if template[i] == 'X' {
				inner = position
			}
			// rapid favours the first of a list, which would leave the later ways nearly untried.
			way := ways[rand.New(rand.NewPCG(rapid.Uint64().Draw(t, template[i:i+1]), 0)).IntN(len(ways))]
			out.WriteString(expand(t, way, word, inner, depth-1))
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
			proved += bit(check(t, "ab", expand(t, "B", "w", "", rapid.IntRange(1, 3).Draw(t, "depth")), quickStates+1).Reach == automaton.Always)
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
