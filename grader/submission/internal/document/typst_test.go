package document

import (
	"errors"
	"strings"
	"testing"
)

var typstCases = [][2]string{
	// Markup.
	{"a\nb // c\n\nd \\ e /* f /* g */ */ https://h.example", "text a b\ntext d\ntext e https://h.example"},
	{"*Answer:* _a_ (a|b)*a(a|b)* c\\* \\d", `text Answer: a (a|b)*a(a|b)* c* \d`},
	{"*q1: (a|b)\\**", "text q1: (a|b)*"},
	{"`a//b` and\n```re\n  a|b\n    |c\n```", "text `a//b` and\ncode `a|b`\ncode `|c`"},
	{"#strike[a] #box(stroke: 1pt)[$b$] #box[c]#super[12] #sym.epsilon #raw(\"\\d\")", "text ⟦$b$⟧ c^{12} ε `\\d`"},
	{"#figure(image(\"a.png\"), caption: [b]) <c>\n#cetz.canvas({ line((0,0), (1,1)) })", "text \ufffc\ntext b\ntext \ufffc"},
	{"#table(columns: (auto,) * 2, table.header[n][r], [1], $a|b$, table.hline(), \"2\", `c`)", "row ‖n‖r\nrow ‖1‖$a|b$\nrow ‖2‖`c`"},
	{"a $ b [ ] ] #f( `c", "text a $ b [ ] ] #f⁇(`, #c⁇)"},
	// Maths.
	{"$(a b union epsilon.alt)^* dot Sigma^ast(0|1)^(2,3) 0^21 R_1 emptyset$", "text $(a b ∪ ε)^* · Σ^*(0|1)^{2,3} 0^{21} R_1 ∅$"},
	{"$ R &= lr((a | {0,1}))^+ \\\n &union underbrace(b, \"note\") $", "math $R = (a | {0,1})^+$\nmath $∪ b$"},
	{`$"ab"^* "c"^*$`, "text ab⁇$^* $c$^*$"},
	{`$mono("(ab)")^* cancel(c) \#$`, "text `(ab)`$^* #$"},
	{"$overline(a) digit$", `text $\overline(a) digit$⁇`},
	// Outline.
	{"= A\n#set heading(numbering: \"1.a)\")\n= B <b>\n== C\n#counter(heading).update(4)\n= D",
		"heading1 A\nheading1 <1)> B\nheading2 <1.a)> C\nheading1 <5)> D"},
	{"#set enum(numbering: \"(1.a)\")\n+ a\n  b\n  + c\n\n    d\n  + $ e $\n\n+ f\n  - g\n7. h\n+ i\nj\n+ k",
		"item1 <(1)> a b\nitem2 <(a)> c\ntext2 d\nitem2 <(b)>\nmath2 $e$\nitem1 <(2)> f\nitem2 <-> g\nitem1 <(7)> h\nitem1 <(8)> i\ntext j\nitem1 <(1)> k"},
	{"#enum(numbering: n => [Q#n], start: 2)[a][b]", "item1 <Q2> a\nitem1 <Q3> b"},
	{"#let hw(body) = {\n set enum(numbering: \"a)\")\n body\n}\n#show: hw.with()\n+ a", "item1 <a)> a"},
	{"#import \"t.typ\": *\n#problem[a #part[b]]\n#solution[$c$]\n#problem(5)[d]",
		"heading1 <Problem 1>\ntext a\nheading2 <(a)>\ntext b\ntext solution $c$\nheading1 <Problem 5>\ntext d"},
	{"#let n = counter(\"n\")\n#let task(title: none, body) = {\n n.step()\n [== Task #context n.display() #if title != none [(#title)]]\n" +
		" block(fill: gray, body)\n}\n#task[a]\n#task(title: \"T\")[b]\n#block(stroke: red)[c]",
		"heading2 Task 1\ntext a\nheading2 Task 2 (T)\ntext b\ntext solution c"},
	// Definitions.
	{"#let eps = $epsilon$\n#let any = $(0|1)$\n#let rep(x) = $(#x)^*$\n$eps any(1) rep(a b)$", "text $ε (0|1)(1) (a b)^*$"},
	{"#let two = $0|1$\n$two^*$", "text $0|1^*$⁇"},
	{"#let q = [\n2. $a$\n]", "item1 <2.> $a$"},
	{"a #for x in (1, 2) [b] #include \"c.typ\"", "text a \ufffc \ufffc"},
	// Limits.
	{"#let f(g) = g(g)\n#f(f)", errTypstNesting.Error()},
	{strings.Repeat("#[", typstMaxNesting), errTypstNesting.Error()},
	{"#let a = [a]\n" + strings.Repeat("#let a = [#a#a]\n", 30) + "#a", errTypstExpansion.Error()},
}

func TestTypst(t *testing.T) { expectOutlines(t, readTypst, typstCases) }

func TestTypstPlaces(t *testing.T) {
	blocks, err := readWith(readTypst, "// é\r\n+ é $a|b$ \\\r\n  $a union b$")
	if err != nil || len(blocks) != 2 || blocks[0].Continues || !blocks[1].Continues {
		t.Fatalf("got %+v, %v; want a block and one that continues it", blocks, err)
	}
	got := [3]Place{blocks[0].Place, blocks[0].Spans[1].Place, blocks[1].Spans[0].Place}
	if want := [3]Place{{0, 2, 1}, {0, 2, 6}, {0, 3, 0}}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTypstSteps(t *testing.T) {
	budget := 100_000
	_, err := readTypst(source{data: []byte(strings.Repeat("a ", budget)), budget: &budget})
	if !errors.Is(err, ErrSteps) {
		t.Errorf("got %v, want %v", err, ErrSteps)
	}
}

func FuzzTypst(f *testing.F) {
	for _, c := range typstCases {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, data string) { expectWellFormed(t, readTypst, data) })
}
