package racket

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"rexgrade/grader/regex"
)

var alphabet, _ = regex.ParseAlphabet("a-zA-T0-9$&!*. -")

// evaluate returns the text of the regexp R in a program, or the error.
func evaluate(source, name string) string {
	p, failure := Read(source, new(20_000_000))
	if failure != nil {
		return failure.Error()
	}
	if !slices.ContainsFunc(p.Definitions(), func(d Definition) bool { return d.Name == name }) {
		return "undefined"
	}
	printed, err := p.Regexp(name, alphabet)
	if err != nil {
		return err.Error()
	}
	return printed.Text
}

func TestThePapersPrograms(t *testing.T) {
	source, err := os.ReadFile("testdata/paper.rkt")
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"ENDS-WITH-A": "(a U b)*a", "BIN-NUMS": "(0 U 1(0 U 1)*)", "generate-bn": "line 11: ( is never closed"} {
		if got := evaluate(string(source), name); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
	p, _ := Read(string(source), new(1_000_000))
	passwords, _ := regex.ParseAlphabet("a-zA-Z$&!*")
	const any = "[a-zA-Z$&!*]*"
	printed, err := p.Regexp("LUS", passwords)
	if want := any + "[a-z]" + any + "[A-Z]" + any + `(\$ ∪ & ∪ ! ∪ \*)` + any; err != nil || printed.Text != want {
		t.Errorf("LUS is %s, %v", printed.Text, err)
	}
	if first := printed.Pieces[0]; first != (Piece{Definition{"ARBTRY", 33}, 0, len(any)}) {
		t.Errorf("the first piece is %+v", first)
	}
}

// values are expressions with what Racket 8.7 displays for them, less the brackets of lists.
var values = [][2]string{
	{`(let* ([x 1] [x (+ x 1)]) (list x (let ([x 5] [y x]) y)))`, "2 2"},
	{`(let loop ([i 0] [acc '()]) (if (= i 3) acc (loop (add1 i) (cons i acc))))`, "2 1 0"},
	{`(local [(define (f . xs) xs) (define y 2)] (f 1 y))`, "1 2"},
	{`(letrec ([e? (λ (n) (or (zero? n) (o? (- n 1))))] [o? (λ (n) (and (> n 0) (e? (- n 1))))]) (if (e? 20000) 'a 'b))`, "a"},
	{`(let () (define ((add a) b [c 10]) (+ a b c)) (list ((add 1) 2) ((add 1) 2 3)))`, "13 6"},
	{`(cond [#f 1] [(member 2 '(1 2 3)) => cdr] [else 0])`, "3"},
	{`(case (* 2 3) [(2 3) 'p] [(4 6) 'c] [else 'x])`, "c"},
	{"`(1 ,(+ 1 1) ,@(list 3 4) |.| {a . (b)})", "1 2 3 4 . a b"},
	{`(list (foldl cons '() '(1 2 3)) (foldr cons '() '(1 2 3)) (foldl (λ (a b r) (+ r (* a b))) 0 '(1 2) '(3 4)))`, "3 2 1 1 2 3 11"},
	{`(list (map + '(1 2) '(10 20)) (apply max 1 '(5 2)) (build-list 3 add1) (filter odd? (range 6)) (range 5 0 -2))`, "11 22 5 1 2 3 1 3 5 5 3 1"},
	{`(list (append '(1) '() '(2)) (reverse '(1 2)) (take '(1 2 3) 2) (drop '(1 2 3) 2) (last '(1 2)) (remove 1 '(1 2 1)) (remove* '(1) '(1 2 1)))`, "1 2 2 1 1 2 3 2 2 1 2"},
	{`(list (sort '(3 1 2) >) (remove-duplicates '(1 2 1)) (cdr (assoc 'b '((a . 1) (b . 2)))) (index-of '(a b) 'b) (add-between '(1 2) 0))`, "3 2 1 1 2 2 1 1 0 2"},
	{`(list (permutations '(1 2 3)) (cartesian-product '(1 2) '(a b)))`, "1 2 3 2 1 3 1 3 2 3 1 2 2 3 1 3 2 1 1 a 1 b 2 a 2 b"},
	{`(list (for/list ([x "ab"] [i 5]) (list x i)) (for*/list ([x 2] [y '(a b)] #:unless (= x 1)) y) (for/fold ([s 0]) ([i (in-range 1 4)]) (+ s i)))`, "a 0 b 1 a b 6"},
	{`(list (string-append "a" (string #\b #\space) (substring "abcd" 1 3)) (string-split "a,b" ",") (format "~a-~a" 'x 1) (string-upcase "a"))`, "ab bc a b x-1 A"},
	{`(list (integer->char (+ 1 (char->integer #\a))) (number->string 5 2) (modulo -7 3) (remainder -7 3) (quotient 7 2) (expt 2 5) (- 3))`, "b 101 2 -1 3 32 -3"},
	{`(list ((compose add1 length) '(a)) ((curry - 5) 1) (andmap add1 '(1 2)) (append-map (λ (x) (list x x)) '(1)) (make-list 2 'z))`, "2 4 3 1 1 z z"},
	{`(let ([list (λ (x) 'shadowed)] [if vector?]) (list #;ignored #| a #| nested |# comment |# 1))`, "line 1: vector? is not defined in the file, and is not in the supported part of Racket and FSM"},
}

func TestValuesAreRackets(t *testing.T) {
	for _, c := range values {
		got := evaluate(fmt.Sprintf(`(define V %s)
			(define R (foldr (λ (c r) (concat-regexp (singleton-regexp (string c)) r)) (empty-regexp)
			                 (string->list (string-join (map ~a (flatten V))))))`, c[0]), "R")
		if got = strings.NewReplacer(`\`, "", "ε", "").Replace(got); got != c[1] {
			t.Errorf("%s is %q, want %q", c[0], got, c[1])
		}
	}
}

const letters = `(define a (singleton-regexp "a")) (define b (singleton-regexp "b")) `

var programs = [][2]string{
	{`(require rackunit) (define X (boom)) (define (f) (match 1)) ) (define R (singleton-regexp "a" #:sigma '(a) #:pred nothing))`, "a"},
	{`(module m racket (begin (define R (null-regexp))) (module+ test (define R 1)))`, "∅"},
	{`(define a (singleton-regexp "a")) (define R (simplify-regexp (union-regexp a (concat-regexp a (kleenestar-regexp (null-regexp))))))`, "a"},
	{`(define U (union-regexp (empty-regexp) (singleton-regexp "b"))) (define R (if (union-regexp? U) (union-regexp-r2 U) U))`, "b"},
	{letters + `(define R (first (extract-union-regexps (union-regexp (union-regexp a b) (union-regexp b a)))))`, "(a U b)"},
	{letters + `(define R (apply union-regexp (rest (extract-union-regexps (union-regexp a (union-regexp b a))))))`, "(b U a)"},
	{letters + `(define R (apply union-regexp (extract-concat-regexps (concat-regexp (concat-regexp a b) a))))`, "(ab U a)"},
	{letters + `(define R (last (extract-concat-regexps (concat-regexp a (concat-regexp a b)))))`, "b"},
	{letters + `(define R (extract-union-regexps a))`, "the argument of extract-union-regexps is a singleton, not a union"},
	{letters + `(define R (printable-regexp (kleenestar-regexp (concat-regexp a (union-regexp b (empty-regexp))))))`, `R is "(a(b U ε))*"`},
	{letters + `(define R (first (convert-singleton a)))`, "R is 'a,"},
	{`(define R (add1 (first (convert-singleton (singleton-regexp "7")))))`, "R is 8,"},
	{`(define (count) (let ([R 0]) (displayln "(") R)) (define v #(1 #\( "]")) (define R (empty-regexp))`, "ε"},
	{"\n(define R\n (singleton-regexp \"ab\"))", `line 3: a singleton holds one symbol, and "ab" has 2`},
	{"(define R (singleton-regexp 'a))", "line 1: argument 1 of singleton-regexp is 'a, which is not a string"},
	{"(define R (singleton-regexp \"U\"))", `line 1: the singleton "U" is not in the alphabet`},
	{"(define R (union-regexp (empty-regexp)))", "line 1: the function union-regexp does not take this number of arguments (1)"},
	{"(define (f x)\n (match x [_ 1]))\n(define R (f 1))", "line 2: match is not supported"},
	{"(define R (empty-regexp))\n(set! R (null-regexp))", "line 2: set! is not supported"},
	{"(define (f) (define r (empty-regexp))\n(for ([i 3]) (set! r i)) r)\n(define R (f))", "line 2: set! is not supported"},
	{"(define-syntax-rule (star x) (kleenestar-regexp x))\n(define R (star (empty-regexp)))", "line 1: define-syntax-rule is not supported"},
	{"(define R (empty-regexp))\n(define R (null-regexp))", "line 2: R is defined twice"},
	{"(define R (kleenestar-regexp R))", "line 1: R is used in its own definition"},
	{"(define R (kleenestar-regexp (empty-regexp)]\n(define S 1)", "line 1: ] does not match"},
	{`(define R (open-input-file "answers.txt"))`, "open-input-file is not defined"},
	{"(define R 3)", "R is 3, which is not a regexp"},
	{"(define (f x) (f x)) (define R (f 1))", "over the limit of 1,000,000 steps"},
	{"(define (f x) (f (append x x))) (define R (f '(a)))", "over the limit of 1,000,000 steps"},
	{`(define (f x) (f (string-append x x))) (define R (f "a"))`, "over the limit of 1,000,000 steps"},
	{"(define (f) (define " + strings.Repeat("(", 4000) + "g" + strings.Repeat(")", 4000) + " 1) (f)) (define R (f))", "over the limit of 1,000,000 steps"},
	{"(define R (make-list 999999999999 1))", "over the limit of 1,000,000 steps"},
	{"(define (f x) (+ 1 (f x))) (define R (f 1))", "over the limit of 10,000 nested calls"},
	{`(define (f r n) (if (= n 0) r (f (concat-regexp r r) (- n 1)))) (define R (f (singleton-regexp "a") 60))`, "over the limit of 256 KiB"},
	{"(define R " + strings.Repeat("(", 6000), "over the limit of 5,000 levels"},
}

func TestPrograms(t *testing.T) {
	for _, c := range programs {
		if got := evaluate(c[0], "R"); got != c[1] && (len(c[1]) < 5 || !strings.Contains(got, c[1])) {
			t.Errorf("%.80s\ngave %s\nwant %s", c[0], got, c[1])
		}
	}
}

func FuzzProgram(f *testing.F) {
	for _, c := range values {
		f.Add("(define R " + c[0] + ")")
	}
	for _, c := range programs[:len(programs)-8] {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, source string) {
		p, failure := Read(source, new(20_000))
		if failure != nil {
			return
		}
		for _, d := range p.Definitions() {
			printed, err := p.Regexp(d.Name, alphabet)
			if err != nil {
				continue
			}
			if _, err := regex.Parse(printed.Text, regex.Notation{Alphabet: alphabet}); err != nil && !strings.Contains(err.Error(), "limit") {
				t.Fatalf("%s printed as %q: %v", d.Name, printed.Text, err)
			}
		}
		p.Names()
	})
}
