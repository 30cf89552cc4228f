package document

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// withBackticks lets a case in a raw string write ´ for a backtick.
func withBackticks(cases [][2]string) [][2]string {
	for i, c := range cases {
		cases[i] = [2]string{strings.ReplaceAll(c[0], "´", "`"), strings.ReplaceAll(c[1], "´", "`")}
	}
	return cases
}

// markdownLineCases makes cases of one line each. An empty second string says that the line stays as typed.
func markdownLineCases(cases [][2]string) [][2]string {
	for i, c := range cases {
		if c[1] == "" {
			c[1] = c[0]
		}
		cases[i][1] = "text " + c[1]
	}
	return withBackticks(cases)
}

var markdownBlockCases = withBackticks([][2]string{
	{"# Homework\nq1: a\nq2: b\n\n## Two ##\n## q3: a #", "heading1 Homework\ntext q1: a\ntext q2: b\nheading2 Two\nheading2 q3: a #"},
	{"2. a\n5. b\n\n3) c\n   - d\n\n+ e", "item1 <2.> a\nitem1 <5.> b\nitem1 <3)> c\nitem2 <-> d\nitem1 <+> e"},
	{"1. a\n1. b\n1. c", "item1 <1.> a\nitem1 <2.> b\nitem1 <3.> c"},
	{"1. - a\n2. ´´´\n   b*\n   ´´´\n3.\n\t1. c", "item1 <1.>\nitem2 <-> a\nitem1 <2.>\ncode1 ´b*´\nitem1 <3.>\nitem2 <1.> c"},
	{"> 3. **marks**: a\n> | b", "item1 <3.> marks: a\ntext1 | b"},
	{"- [x] q1: a\n- [ ] q2\n- [x]y", "item1 <-> q1: a\nitem1 <-> q2\nitem1 <-> [x]y"},
	{"q1\n\n\ta*\n\t  b\n\n´´´regex\n*a*\n\n# b\n´´´", "text q1\ncode ´a*´\ncode ´b´\ncode ´*a*´\ncode ´# b´"},
	{"´´´(a|b)*\n´´´\nq2", "code ´(a|b)*´\ntext q2"},
	{"´´´\na*´´´\n## q2", "code ´a*´\nheading2 q2"},
	{"q1: ´´´\na*\n´´´\n## q2", "text q1:\ntext ´a*´\nheading2 q2"},
	{"´´´python\n# One\nq1 = r'a*'\n´´´\n´´´js\n(a|b)*\n´´´", "comment One\nvalue <q1> ´a*´\ncode ´(a|b)*´"},
	{"´´´math\na^* \\\\\nb\n´´´", "math $a^*$\nmath $b$"},
	{"<table><tr><td>q1</td><td>a*</td></tr></table>\n\nq2: <math><msup><mi>a</mi><mn>2</mn></msup></math>", "row ‖q1‖a*\ntext q2: $a^{2}$"},
	{"q1\n$$\na\n+ b\n\n- c\n$$\nso", "text q1\nmath $a + b - c$\ntext so"},
	{"q1: $$\na\n$$\nq2: $$\nb\n$$", "text q1: $a$\ntext q2: $b$"},
	{"1. $$a \\\\ b$$\n\\[\nc\n\\]", "item1 <1.> $a$\nmath1 $b$\nmath1 $c$"},
	{"q1: cat\n   + dog + cow\n   | hen", "text q1: cat\ntext + dog + cow\ntext | hen"},
	{"Answers:\n+ a\n+ b", "text Answers:\nitem1 <+> a\nitem1 <+> b"},
	{"Problem 1\n---\n(a|b)*\n---\nTitle\n===", "heading2 Problem 1\ntext (a|b)*\nheading1 Title"},
	{"## q1\nabb\n---", "heading2 q1\ntext abb"},
	{"q1: a\nq2: b\n---", "text q1: a\ntext q2: b"},
	{"#[0-9]*\n  # a*", "text #[0-9]*\ntext # a*"},
	{"[ab]: x\n\n<digit>\n´a´", "text [ab]: x\ntext <digit>\ntext ´a´"},
	{"[see][1] ![][2]\n\n[1]: https://example.org\n[2]: <data:image/png;base64,AA+/>", "text see " + Unread},
	{"---\nq1: *a*\n---\n# T", "text q1: *a*\nheading1 T"},
	{"a\\\nb<br>c <!-- d\n\n- e --> f", "text a\ntext b\ntext c  f"},
	{"**q1: a|\nb**", "text q1: a|⁇\ntext b⁇"},
	{"q1: ´a*\nq2: ´b*´", "text q1: ´a*\ntext q2: ´b*´"},
	{"q1: ^a$\nq2: ^b$", "text q1: ^a$\ntext q2: ^b$"},
	{"Mine:\n| p | a | notes |\n|---|:-:|---|\n| q1 | (a\\|b)*a | |\nq2 | ´a\\|b|c´ | $a|b$\nend",
		"text Mine:\nrow ‖p‖a‖notes\nrow ‖q1‖(a|b)*a‖\nrow ‖q2‖´a|b|c´‖$a|b$\ntext end"},
	{"| q1 | a|b |\n| q2 | **b*** |", "row ‖q1‖a|b\nrow ‖q2‖b*"},
	{"p | a\n--|--\nq1 | a | b", "row ‖p‖a\nrow ‖q1‖a | b⁇"},
	{strings.Repeat(">", maxMarkdownDepth+1) + " a", "nested more than 32 deep"},
})

var markdownEmphasisCases = markdownLineCases([][2]string{
	{"a*b*", ""}, {"(a|b)*a(a|b)*", ""}, {"a* b* c*", ""}, {"b**", ""}, {"a * b * c", ""}, {"a *b *c", ""},
	{"/*(a|b)*/", ""}, {`"(*" a* "*)"`, ""}, {"(+|-|*|/)(a|b)*", ""}, {"not_a_vowel my_part_", ""}, {"(_|a)(b|_)*", ""}, {"_|a|_", ""},
	{"**q1: (a|b)*a**", "q1: (a|b)*a"}, {"**q1: (a|b)**", "q1: (a|b)"}, {"**(a|b)***", "(a|b)*"},
	{"**a**. b*", "a. b*"}, {"*Answer:* a*b*", "Answer: a*b*"}, {"*Answer*: a*b*", "Answer: a*b*"}, {"__q1__", "q1"},
	{"**q1:**a*b**", "q1:a*b**"}, {"**q1:** **a*b***", "q1: a*b*"}, {"**Answer: **a*", "Answer: a*"},
	{"***q1***: a", "q1: a"}, {"****Part 1****", "Part 1"}, {"**_q1_**: a*", "q1: a*"}, {"q1: **´a*´**", "q1: ´a*´"},
	{"**R = 0*((10*)*1)***", "R = 0*((10*)*1)*"}, {"it has *at least* one", "it has at least one"},
	{`(*a*|*b*)\*`, "(a|b)*"}, {"答案：**a*b**", "答案：a*b"},
	{"*a*b*", "a*b⁇"}, {"*(a|b)**", "(a|b)*⁇"}, {"_(a|b)*_", "(a|b)*⁇"},
	{"(a|b) *a(a|b)*", "(a|b) *a(a|b)*⁇"}, {"a**b**c", "a**⁇b**c"}, {"q1: a *b*", "q1: a b⁇"},
})

var markdownInlineCases = markdownLineCases([][2]string{
	{`(x|y)\*y \d \cup`, `(x|y)*y \d \cup`}, {"x&#124;y &epsilon; &amp; &notit; a&b;", "x|y ε & &notit; a&b;"},
	{"´a*´ or ´´ b´ ´´", "´a*´ or ´b´´"}, {"~~a*~~ b*", "b*"}, {"==a*== b", "⟦a*⟧ b"}, {"a == b == c", ""},
	{`$a^*$, $ b $, $´c´$, \(d^*\)`, "$a^*$, $b$, $c$, $d^*$"}, {`(a$\cup$b)$^*$`, "(a$∪$b)$^*$"},
	{"^a$|^b$", ""}, {"^a$ or ^b$", ""}, {"(a|$)(b|$)", ""}, {"($+a)($+b)", ""}, {"$5 and $6", ""},
	{`\(a*\) \[a-z\]`, "(a*) [a-z]"},
	{"[ab](a|b)*", ""}, {"[a-z][0-9]", ""}, {"[ab](ab)", ""}, {"[a-z](.py)", ""}, {"![ab](a|b)", ""},
	{"[a*](https://example.org/a_(b)) [notes](notes.md)", "a* notes"},
	{"![a](a b.png) ![[b.png]] <img src='c.png'>", Unread + " " + Unread + " " + Unread},
	{"![](https://latex.codecogs.com/svg.latex?%5Cdpi{110}(a&plus;b)^*)", "$(a+b)^*$"},
	{`<img src="https://render.githubusercontent.com/render/math?math=a%2Bb&mode=inline">`, "$a+b$"},
	{"<digit><digit>* <a> <s>", ""}, {`a<sup>*</sup>b<sup>\*</sup>c<sup>12</sup> R<sub>1</sub>`, "a^*b^*c^{12} R_1"},
	{"<b>a*</b><u>b*</u><del>c</del><mark>d</mark><!-- e -->", "a*b*⟦d⟧"}, {"<code>a*b*&#124;c</code>", "´a*b*|c´"},
})

func TestMarkdownBlocks(t *testing.T)   { expectOutlines(t, readMarkdown, markdownBlockCases) }
func TestMarkdownEmphasis(t *testing.T) { expectOutlines(t, readMarkdown, markdownEmphasisCases) }
func TestMarkdownInline(t *testing.T)   { expectOutlines(t, readMarkdown, markdownInlineCases) }

func TestMarkdownPlaces(t *testing.T) {
	blocks, err := readWith(readMarkdown, "é\n\n- **é**: `a` \\* $b$\n     | d\n\n| é | x |\n|-|-|\n\n```\n  y\nz\n```")
	var got []string
	for _, b := range blocks {
		line := fmt.Sprintf("%d:%d indent %d continues %v header %v:", b.Place.Line, b.Place.Column, b.Indent, b.Continues, b.Header)
		for _, spans := range append(b.Cells, b.Spans) {
			for _, s := range spans {
				line += fmt.Sprintf(" %q%s@%d", s.Text, s.Typed, s.Place.Column)
			}
		}
		got = append(got, line)
	}
	want := `1:1 indent 0 continues false header false: "é"@1
3:1 indent 0 continues false header false: "é"@5 ": "@8 "a"` + "`a`" + `@11 " "@13 "*"@15 " "@16 "b"$b$@18
4:6 indent 5 continues true header false: "| d"@6
6:1 indent 0 continues false header true: "é"@3 "x"@7
10:3 indent 2 continues false header false: "y"@3
11:1 indent 0 continues true header false: "z"@1`
	if err != nil || strings.Join(got, "\n") != want {
		t.Errorf("got (error %v)\n%s\nwant\n%s", err, strings.Join(got, "\n"), want)
	}
}

func TestSplitRow(t *testing.T) {
	for _, c := range []struct {
		line    string
		columns int
		want    string
	}{
		{"| q1 | a|b |", 0, "q1‖a|b"}, {"| q1 | a|b |", 2, "q1‖a|b"}, {"| q1 | a|b | c |", 3, "q1‖a|b‖c"},
		{"|q1|a|", 0, "q1‖a"}, {"|q1|a|b|", 2, "q1‖a|b⁇"}, {"| q1 | a|b |", 3, "q1‖a⁇‖b⁇"},
		{"q1 | (a | b)* | `c | d`", 0, "q1‖(a | b)*‖`c | d`"}, {`| a) | a \| b |`, 2, `a)‖a \| b`},
		{"| $a | b$ | ^a$ | ^b$ |", 0, "$a | b$‖^a$‖^b$"}, {"| q1 | |", 2, "q1‖"}, {"| q1 | a | |", 2, "q1‖a⁇"}, {"|", 0, ""}, {"", 2, ""},
	} {
		var cells []string
		for _, cell := range splitRow(c.line, c.columns) {
			cells = append(cells, showSpans([]Span{{Text: c.line[cell.start:cell.end], Doubt: cell.doubt}}))
		}
		if got := strings.Join(cells, "‖"); got != c.want {
			t.Errorf("%q in %d columns: got %s, want %s", c.line, c.columns, got, c.want)
		}
	}
}

// markdownTestRegexp draws a regexp as a student would type it.
func markdownTestRegexp(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"a", "b", "0", "ε", "[ab]", "[a-z]", "<digit>", "my_part", `\d`}).Draw(t, "atom")
	}
	form := rapid.SampledFrom([]string{"LR", "L R", "L|R", "L | R", "L+R", "(L)", "(L)*", "L*", "L*R*", "L?"}).Draw(t, "form")
	return strings.NewReplacer("L", markdownTestRegexp(t, depth-1), "R", markdownTestRegexp(t, depth-1)).Replace(form)
}

func TestMarkdownChangesNoRegexpSilently(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		regexp := markdownTestRegexp(t, rapid.IntRange(0, 3).Draw(t, "depth"))
		layout := rapid.SampledFrom([]string{"q1: %s", "**q1:** %s", "**q1**: %s", "*q1:* %s", "**q1: %s**", "q1: **%s**", "- q1: %s", "## q1: %s"}).Draw(t, "layout")
		blocks, err := readWith(readMarkdown, fmt.Sprintf(layout, regexp))
		if err != nil || len(blocks) != 1 {
			t.Fatalf("got %d blocks and the error %v", len(blocks), err)
		}
		got, doubt := markdownFlatten(blocks[0].Spans)
		mayDoubt := strings.Contains(regexp, "**")
		if got != "q1: "+regexp && doubt == "" || doubt != "" && !mayDoubt {
			t.Fatalf("%q was read as %q with the doubt %q", fmt.Sprintf(layout, regexp), got, doubt)
		}
	})
}

func FuzzMarkdown(f *testing.F) {
	for _, cases := range [][][2]string{markdownBlockCases, markdownEmphasisCases, markdownInlineCases} {
		for _, c := range cases {
			f.Add(c[0])
		}
	}
	f.Fuzz(func(t *testing.T, data string) {
		expectWellFormed(t, readMarkdown, data)
		splitRow(data, len(data)%4)
	})
}

func TestMarkdownSteps(t *testing.T) {
	expectOutlines(t, readMarkdown, [][2]string{{strings.Repeat("[", 100_000), ErrSteps.Error()}})
}
