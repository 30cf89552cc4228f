package racket

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"rexgrade/grader/diagram"
)

func printMachine(source string, complete bool) (PrintedMachine, error) {
	p, failure := Read(source, new(20_000_000))
	if failure != nil {
		return PrintedMachine{}, failure
	}
	return p.Machine("M", alphabet, complete)
}

const startsWithA = `(make-dfa '(S F) '(a b) 'S '(F) '((S a F) (F a F) (F b F))`

// machines are programs with the text of M, or its error. A refusal of FSM's follows ⁇.
var machines = [][2]string{
	{`(define M ` + startsWithA + ` #:accepts '((a)) #:rejects (undefined)))`, "start: S; accept: F; S a -> F; F a -> F; F b -> F"},
	{"(define M (make-dfa `(S ,DEAD) '(0) 'S '(S) `((S 0 ,DEAD) (ds 0 ds)) 'no-dead))", "start: S; accept: S; S 0 -> ds; ds 0 -> ds"},
	{"(define M (make-ndfa '(S A-1 B) '(* 1) 'S '() `((S ,EMP A-1) (S ε S) ,@(map (λ (x) (list 'S x 'S)) '(* 1 1)))))",
		`start: S; accept:; states: S A-1 B; S ε -> A-1; S ε -> S; S \* -> S; S 1 -> S`},
	{`(define M (sm-complement ` + startsWithA + `)))`, "start: S; accept: S ds; S a -> F; F a -> F; F b -> F; S b -> ds; ds a -> ds; ds b -> ds"},
	{`(define D ` + startsWithA + `)) (define M (make-dfa (sm-states D) (sm-sigma D) (sm-start D) (sm-finals D) (take (sm-rules D) 4)))`,
		"start: S; accept: F; S a -> F; F a -> F; F b -> F; S b -> ds"},
	{"(define M (make-ndfa '(S) '(a) 'S '(S)\n'((S a S)\n(S ,EMP S))))", "start: S; accept: S; S a -> S; S ε -> S ⁇line 3: EMP needs a comma"},
	{"(define M (make-ndfa '(S) '(a) 'S '(F) '((S a F))))", "start: S; accept: F; S a -> F ⁇line 1: 'F is not in the list of states"},
	{"(define M (make-ndfa '(S) '(a) 'S '(S) '((S b S))))", "start: S; accept: S; S b -> S ⁇line 1: 'b is not in the machine's alphabet"},
	{"(define M (make-dfa '(S) '(a b) 'S '(S) '((S a S)) 'no-dead))", "start: S; accept: S; S a -> S ⁇line 1: 'S has no rule for 'b"},
	{"(define M (make-dfa '(S F) '(a) 'S '(F) '((S a S) (S a F))))", "start: S; accept: F; S a -> S; S a -> F ⁇line 1: a rule from 'S makes the machine nondeterministic"},
	{"(define M (make-dfa '(S) '(Z) 'S '(S)\n'((S Z S))))", "line 2: a rule reads 'Z, which is not in the alphabet"},
	{"(define M (make-dfa '(S) '(a) 'S '(S) '((S ab S))))", "line 1: 'ab is not a single symbol"},
	{"(define M (make-dfa '(S) '(a) 'S '(S) '((S a))))", "line 1: a rule of make-dfa is not a list of a state, a symbol and a state"},
	{"(define M (make-dfa '(S) '(a) 'S '(S) '() 'dead))", "line 1: the last argument of make-dfa is 'dead"},
	{"(define M (grammar->sm 1))", "line 1: grammar->sm is not defined in the file, and is not in the supported part"},
	{"(define M (make-ndfa '(S) '(a) 'S '(S) '() 'nodead))", "start: S; accept: S"},
	{"(define M 3)", "M is 3, which is not a dfa or an ndfa"},
	{"(define (f m) (f (sm-union m m))) (define M (f " + startsWithA + ")))", "line 1: the program is over the limit of 1,000,000 steps"},
}

func TestMachines(t *testing.T) {
	for _, c := range machines {
		printed, err := printMachine(c[0], false)
		got := strings.ReplaceAll(printed.Text, "\n", "; ")
		if printed.Refusal != nil {
			got += " ⁇" + printed.Refusal.Error()
		}
		if err != nil {
			got = err.Error()
		}
		if got != c[1] && (err == nil && !strings.Contains(c[1], "⁇") || !strings.HasPrefix(got, c[1])) {
			t.Errorf("%s\ngave %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestACompleteMachineKeepsTheDeadStateThatItUses(t *testing.T) {
	for source, want := range map[string]string{
		startsWithA + ")":                         "start: S\naccept: F\nS a -> F\nF a -> F\nF b -> F\nS b -> ds\nds a -> ds\nds b -> ds",
		"(make-dfa '(S) '(a) 'S '(S) '((S a S)))": "start: S\naccept: S\nS a -> S",
	} {
		if got, err := printMachine("(define M "+source+")", true); err != nil || got.Text != want {
			t.Errorf("%s\ngave %s, %v", source, got.Text, err)
		}
	}
}

func TestEachRuleHasItsLine(t *testing.T) {
	got, err := printMachine("(define RULES\n'((S a S)\n(S b S)))\n(define M (make-ndfa '(S) '(a b) 'S '() RULES))", false)
	want := []Piece{{Definition{"M", 2}, 17, 25}, {Definition{"M", 3}, 26, 34}}
	if err != nil || !slices.Equal(got.Pieces, want) {
		t.Errorf("the pieces of %q are %v, %v", got.Text, got.Pieces, err)
	}
}

// randomMachine returns an expression of FSM over a and b, and its language by the definitions of the operations.
func randomMachine(random *rand.Rand, depth int) (string, func(string) bool) {
	if depth == 0 {
		if random.IntN(2) == 0 {
			return startsWithA + ")", func(w string) bool { return strings.HasPrefix(w, "a") }
		}
		return "(regexp->fsa (concat-regexp (kleenestar-regexp (union-regexp a (concat-regexp b b))) b))",
			func(w string) bool {
				return strings.HasSuffix(w, "b") && !strings.Contains(strings.ReplaceAll(w[:len(w)-1], "bb", ""), "b")
			}
	}
	x, inX := randomMachine(random, depth-1)
	y, inY := randomMachine(random, random.IntN(depth))
	splits := func(w string, from int, inRest func(string) bool) bool {
		for i := from; i <= len(w); i++ {
			if inX(w[:i]) && inRest(w[i:]) {
				return true
			}
		}
		return false
	}
	var inStar func(string) bool
	inStar = func(w string) bool { return w == "" || splits(w, 1, inStar) }
	operations := []struct {
		format string
		in     func(string) bool
	}{
		{"(sm-union %s %s)", func(w string) bool { return inX(w) || inY(w) }},
		{"(sm-intersection %s %s)", func(w string) bool { return inX(w) && inY(w) }},
		{"(sm-concat %s %s)", func(w string) bool { return splits(w, 0, inY) }},
		{"(sm-complement %[1]s)", func(w string) bool { return !inX(w) }},
		{"(sm-kleenestar %[1]s)", inStar},
		{"(ndfa->dfa %[1]s)", inX},
		{"(sm-rename-states '(A S) %[1]s)", inX},
	}
	chosen := operations[random.IntN(len(operations))]
	return fmt.Sprintf(chosen.format, x, y), chosen.in
}

func accepts(d *diagram.Diagram, word string) bool {
	seen := map[[2]int]bool{}
	var from func(state, read int) bool
	from = func(state, read int) bool {
		if seen[[2]int{state, read}] {
			return false
		}
		seen[[2]int{state, read}] = true
		return read == len(word) && d.States[state].Accepts || slices.ContainsFunc(d.Moves, func(m diagram.Move) bool {
			return m.From == state && strings.HasPrefix(word[read:], alphabet.Decode(m.Reads)) && from(m.To, read+len(m.Reads))
		})
	}
	return from(d.Starts()[0], 0)
}

func TestOperationsMeetTheirDefinitions(t *testing.T) {
	random, words := rand.New(rand.NewPCG(1, 1)), []string{""}
	for i := 0; len(words[i]) < 5; i++ {
		words = append(words, words[i]+"a", words[i]+"b")
	}
	for turn := range 200 {
		source, in := randomMachine(random, 3)
		printed, err := printMachine(letters+"(define M "+source+")", turn%2 == 0)
		if err != nil {
			t.Fatal(source, err)
		}
		d, err := diagram.Parse(printed.Text, alphabet)
		if err != nil {
			t.Fatal(printed.Text, err)
		}
		for _, w := range words {
			if accepts(d, w) != in(w) {
				t.Fatalf("%s is wrong about %q:\n%s", source, w, printed.Text)
			}
		}
	}
}

func FuzzMachine(f *testing.F) {
	for _, c := range machines[:len(machines)-1] {
		f.Add(c[0])
	}
	source, _ := randomMachine(rand.New(rand.NewPCG(1, 1)), 3)
	f.Add(letters + "(define M " + source + ")")
	f.Fuzz(func(t *testing.T, source string) {
		p, failure := Read(source, new(20_000))
		if failure != nil {
			return
		}
		for _, d := range p.Definitions() {
			p.Source(d.Name)
			printed, err := p.Machine(d.Name, alphabet, len(source)%2 == 0)
			if err != nil {
				continue
			}
			if _, err := diagram.Parse(printed.Text, alphabet); err != nil && !strings.Contains(err.Error(), "limit") {
				t.Fatalf("%s printed as %q: %v", d.Name, printed.Text, err)
			}
		}
	})
}
