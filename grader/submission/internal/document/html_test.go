package document

import (
	"errors"
	"reflect"
	"strings"
	"testing"
)

var htmlTextCases = [][2]string{
	{"<title>no</title><h2>One</h2><p>a\n  b<br>c<p>d &amp; e", "heading2 One\ntext a b\ntext c\ntext d & e"},
	{"q1: bb", "text q1: bb"},
	{"<dl><dt>q1<dd>a*<dt>q2<dd>b</dl>", "text q1\ntext a*\ntext q2\ntext b"},
	{"<pre>\na*\n  |b</pre><p>so <code>a</code><kbd>b</kbd>", "code `a*`\ncode `|b`\ntext so `ab`"},
	{"<textarea>q1: a<b\nq2: b</textarea><input value='a*'><input type=hidden value=b>", "text q1: a<b\ntext q2: b\ntext a*"},
	{"(a|b)<sup>*</sup>a<s>b</s>0<sup>1</sup><sup>2</sup>1", "text (a|b)^*a0^{12}1"},
	{"a^<sup>2</sup> b<sup>^+ </sup>c<sup>2<sup>3</sup></sup>", "text a^{2} b^+ c^{2^{3}}"},
	{"R<sub>1</sub>0 <code>(ab)</code><sup>*</sup>", "text R_1 0 `(ab)^*`"},
	{`0<span style="VERTICAL-ALIGN: super">10</span>1<span style="position:relative;top:-.5em">2</span>`, "text 0^{10}1^{2}"},
	{`<style>/* c */ .c1{vertical-align:super} .c2,.c3{vertical-align:baseline} @media print{.c4{display:none}}</style>` +
		`<p class=c1>0<span class="c4 c1">2</span><span class="c2 c1">1</span>`, "text 0^{2}1"},
	{`<style>sup{vertical-align:baseline;position:relative;top:-.5em}</style>a<sup><span style="vertical-align:super">2</span></sup>`, "text a^{2}"},
	{`a<span hidden>x</span><span style="display:none">x</span><span style="text-decoration:line-through">x</span><script>x</script>b`, "text ab"},
	{"<p>a<s>x</p><p>y</s>b</p>", "text a\ntext b"},
	{`<mark>ab</mark><sup>*</sup> <span style="background:#fff">c</span> <span style="text-decoration:overline">a</span>`, `text ⟦ab^*⟧ c \overline{a}`},
	{`a<img src=x alt=b><svg><text>c</text></svg><span style="font-family:Symbol">e</span>`, "text a" + Unread + Unread + "ε"},
	{"<p>q1: <digit>+</p><answer>b</answer> a<b", "text q1: <digit>⁇+\ntext b a<b"},
	{"q1: (a|b)<em>a(a|b)</em>", "text q1: (a|b)a(a|b)⁇"},
	{"0<em>1</em> and a<em>b</em>", "text 01⁇ and ab⁇"},
	{"q1: (<em>a</em>|<em>bb</em>)<em>a</em><sup>*</sup>, <em>not (a|b)</em>.", "text q1: (a|bb)a^*, not (a|b)."},
}

var htmlLayoutCases = [][2]string{
	{"<ol start=3><li>x<ol type=a><li>y<li value=4><p>z<p>more</ol><li>w</ol><ul><li>v</ul>",
		"item1 <3.> x\nitem2 <a.> y\nitem2 <d.> z\ntext2 more\nitem1 <4.> w\nitem1 <-> v"},
	{`<ol><li><ol style="list-style-type:upper-roman"><li>x<li><s>y</s></ol><li style="list-style:none">z<li><h3>w</h3></ol>`,
		"item1 <1.>\nitem2 <I.> x\nitem2 <II.>\ntext1 z\nheading3 <3.> w"},
	{"<ol reversed><li>x<li>y</ol>", "item1 <2.> x\nitem1 <1.> y"},
	{`<style>ol.lst-kix_k-1{list-style-type:none}.lst-kix_k-1>li:before{content:"(" counter(k-1,lower-latin) ") "}</style>` +
		`<ol class="c lst-kix_k-1" start=2><li>x</ol>`, "item2 <(b)> x"},
	{"<table><tr><th>q<th>answer<tr><td>q1<td><p>a|b</p><td></table>", "row ‖q‖answer\nrow ‖q1‖a|b‖"},
	{"<table><tr><td>q1<td><p>a<p>b<tr><td>alone</table>after", "text q1\ntext a\ntext b\ntext alone\ntext after"},
	{"<table><tr><td>x<td><table><tr><td>q1<td>a</table></table>", "text x\nrow ‖q1‖a"},
	{"<table><tr><td rowspan=2>1<td colspan=2>a<td>x<tr><td>b<td>c<td>y</table>", "row ‖1‖a‖‖x\nrow ‖‖b‖c‖y"},
	{strings.Repeat("<div>", maxMarkupDepth), errMarkupDepth.Error()},
}

const htmlStarMathML = "<math><semantics><msup><mi>a</mi><mo>*</mo></msup><annotation>a^*</annotation></semantics></math>"

var htmlFormulaCases = [][2]string{
	{"q1: <math><msup><mn>0</mn><mn>10</mn></msup></math>", "text q1: $0^{10}$"},
	{"<math><msubsup><mi>R</mi><mn>1</mn><mo>+</mo></msubsup><mo>&InvisibleTimes;</mo><mi> 𝑎 </mi><mspace/><mi>b</mi></math>", "text $R_1^+a b$"},
	{"<math><msup><msup><mi>a</mi><mn>2</mn></msup><mn>3</mn></msup></math>", "text $a^{2}^{3}$"},
	{"<math><mfenced separators='|'><mi>a</mi><mi>b</mi></mfenced><mfenced open='{' close='}'><mn>0</mn><mn>1</mn></mfenced></math>", "text $(a|b){0,1}$"},
	{"<math><mover><mi>a</mi><mo>¯</mo></mover><mfrac><mi>a</mi><mi>b</mi></mfrac><mnew><mi>c</mi></mnew></math>", `text $\overline{a}\frac{a}{b}\mnew{c}$`},
	{"<math><menclose notation=box><mi>a</mi></menclose><menclose notation=updiagonalstrike><mi>b</mi></menclose></math>", "text ⟦$a$⟧"},
	{"so<math display=block><mtable><mtr><mtd><mi>R</mi></mtd><mtd><mo>=</mo><mi>a</mi></mtd></mtr><mtr><mtd/><mtd><mo>∪</mo><mi>b</mi></mtd></mtr></mtable></math>",
		"text so\nmath $R =a$\nmath $∪b$"},
	{`<span class=katex><span class=katex-mathml>` + htmlStarMathML + `</span><span class=katex-html>a∗</span></span>`, "text $a^*$"},
	{`<mjx-container><mjx-math>a</mjx-math><mjx-assistive-mml>` + htmlStarMathML + `</mjx-assistive-mml></mjx-container>`, "text $a^*$"},
	{`<span class=MathJax_Preview>a</span><span class=MathJax>a∗` + htmlStarMathML + `</span><script type="math/tex">a^*</script>`, "text $a^*$"},
	{`<span class=katex><span class=katex-html>a2</span></span>`, "text " + Unread},
	{`<img data-equation-content="a^*"><span class=hidden-readable>` + htmlStarMathML + `</span> <img class=texrender alt="b^*">`, "text $a^*$ $b^*$"},
	{`<img data-mathml="«math»«mi»a«/mi»«/math»"> <span class="math inline">b^*</span>`, "text $a$ $b^*$"},
	{`q1: \(a<b>^</b>*\) <code>\(b\)</code><p>$$<br>b^*<br>$$<p>\[c\]`, "text q1: $a^*$ `\\(b\\)`\nmath $b^*$\nmath $c$"},
	{`q1: a$$<br>q2: b$$ \(\) \\(a\\)`, "text q1: a$$\ntext q2: b$$ \\(\\) \\\\(a\\\\)"},
}

func TestHTMLText(t *testing.T)     { expectOutlines(t, readHTML, htmlTextCases) }
func TestHTMLLayout(t *testing.T)   { expectOutlines(t, readHTML, htmlLayoutCases) }
func TestHTMLFormulas(t *testing.T) { expectOutlines(t, readHTML, htmlFormulaCases) }

func TestHTMLEncodings(t *testing.T) {
	expectOutlines(t, readHTML, [][2]string{
		{"<meta charset=iso-8859-7><p>a|\xe5", "text a|ε"},
		{"<meta charset=iso-8859-7><p>a|ε", "text a|ε"},
		{"<pre>a\xb7b\rc", "code `a·b`\ncode `c`"},
		{"\xff\xfe<\x00p\x00>\x00\xb5\x03", "text ε"},
	})
}

func TestHTMLPlacesAndIndents(t *testing.T) {
	const page = "<p\n>\n\\(a\\)<br>\n&nbsp; |b</p>\n<p style='padding-left:40px'>c</p>"
	got, err := readWith(func(s source) ([]Block, error) { return htmlBlocks(s, page, 10) }, "")
	want := []Block{
		{Spans: []Span{{Text: "a", Style: Formula, Typed: `\(a\)`, Place: Place{Line: 12}}}, Place: Place{Line: 12}},
		{Spans: []Span{{Text: "|b", Place: Place{Line: 13}}}, Indent: 2, Continues: true, Place: Place{Line: 13}},
		{Spans: []Span{{Text: "c", Place: Place{Line: 14}}}, Indent: 5, Place: Place{Line: 14}},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestHTMLStopsAtItsBudget(t *testing.T) {
	budget := 10_000
	_, err := readHTML(source{data: []byte(strings.Repeat("<p>a", 1000)), budget: &budget})
	if !errors.Is(err, ErrSteps) {
		t.Errorf("got %v", err)
	}
}

func FuzzHTML(f *testing.F) {
	for _, cases := range [][][2]string{htmlTextCases, htmlLayoutCases, htmlFormulaCases} {
		for _, c := range cases {
			f.Add(c[0])
		}
	}
	f.Fuzz(func(t *testing.T, page string) { expectWellFormed(t, readHTML, page) })
}
