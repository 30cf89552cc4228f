package prose

import (
	"html"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rexgrade/spec"
)

func over(alphabet, source string) Description {
	return parse(source, func(c rune) bool { return strings.ContainsRune(alphabet, c) })
}

func inner(d Description) string {
	return strings.TrimSuffix(strings.TrimPrefix(string(d.HTML()), `<div class="description">`), "</div>")
}

func checkIsPlain(t *testing.T, d Description, source string) {
	t.Helper()
	want := "<p>" + strings.ReplaceAll(html.EscapeString(source), "\n", "<br>\n") + "</p>"
	if got := inner(d); got != want {
		t.Errorf("%.200q became %.200s", source, got)
	}
	if got := strings.Join(d.Lines(2*maxBytes), "\n"); got != source {
		t.Errorf("%.200q became the text %.200q", source, got)
	}
}

func TestPlainTextStaysAsItIs(t *testing.T) {
	for _, c := range [][2]string{
		{"ab", "a*b* and (a|b)*a(a|b)* and (ab)*(ba)* and a**b**"},
		{"ab", "a* b* or 2 * 3 * 4, /* this */, *.txt and a*"},
		{"ab", `"*" and "*", a_b_c, x_ and y_`},
		{"ab", "one of $ & ! *, or $5 and $6, or 5$ and 6$, or $5-$6"},
		{"ab", `starts with $ and ends with $; "$" or "$"; {$,#} and {#,$}`},
		{"ab", "^a*$ or ^(a|b)$ or ^b$"},
		{"ab$", "$a$, $ab$b and $$; from $a and b$; $$a$$"},
		{"ab_", "_a and b_, __ab__"},
		{"ab*", "*a* and **b**"},
		{"ab", "<tag>, <b>bold</b>, <!-- c -->, &amp; &#65; <javascript:x>"},
		{"ab", "<script>\nx\n</script>"},
		{"ab", "one\ntwo\n#a is even\n# of b is odd\n>= 3\n> 3\n===\n101.\n+ is a sign"},
		{"+-", "- is a sign"},
		{"ab", `\. \* \\ \$ \_ a\` + "\nb"},
		{"ab", `\(\d{3}\) and \[a-z\] and \(a\)* and f\(x\); write \( and \)`},
		{"()a", `\(a\)`},
		{"ab", "[a-z](0|1)* [ab](ab) [01](0.1) [a]: b"},
		{"ab", "[x](javascript:alert(1)) [y](//example.com/a) [z](data:text/html,a)"},
		{"ab", "`a' and `b' ~~a~~ a|b \U000F0000"},
	} {
		checkIsPlain(t, over(c[0], c[1]), c[1])
	}
}

func TestBankStaysAsItIs(t *testing.T) {
	paths, _ := filepath.Glob("../../../../assignments/*.yaml")
	seen := 0
	for _, path := range append(paths, "../../../../assignments/mixed/assignment.yaml") {
		a, err := spec.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range a.Problems {
			if p.Description != "" {
				checkIsPlain(t, Of(p), strings.TrimSpace(p.Description))
				seen++
			}
		}
	}
	if seen == 0 {
		t.Error("the bank has no descriptions")
	}
}

func TestHTML(t *testing.T) {
	// The tests of the package maths say what is inside a formula.
	formula := regexp.MustCompile(`<span class="maths (\w+)">(.*?)</span>|</?var>`)
	for _, c := range [][3]string{
		{"ab", "*not* **a*b* only**, _x_ ***y***", "<p><em>not</em> <strong>a*b* only</strong>, <em>x</em> <em><strong>y</strong></em></p>"},
		{"ab", "**Note:** `a*$b$` (*$n$*)", "<p><strong>Note:</strong> <code>a*$b$</code> (<em>‹n›</em>)</p>"},
		{"ab", `$a^*$, \(b\), $ n \ge 1 $, the $n$th, $5$`, "<p>‹a*›, ‹b›, ‹n ≥ 1›, the ‹n›th, ‹5›</p>"},
		{"ab", `Is $ w $ in \(L\)? $\{$a, b$\}$`, "<p>Is ‹w› in ‹L›? ‹{›a, b‹}›</p>"},
		{"ab$", `$ and $w \in \{a,\$\}$, $n$`, "<p>$ and ‹w ∈ {a, $}›, ‹n›</p>"},
		{"ab", "Let\n$$\na\n+ b\n$$\nand \\[ n=1 \\]", "<p>Let‹a + b›and ‹n = 1›</p>"},
		{"ab", "# One\n### Three #", "<h4>One</h4><h6>Three #</h6>"},
		{"ab", "All:\n* a*\n* b\n\n3) c", `<p>All:</p><ul><li><p>a*</p></li><li><p>b</p></li></ul><ol start="3"><li><p>c</p></li></ol>`},
		{"ab", "> a\n>\n> b\n\n---", "<blockquote><p>a</p><p>b</p></blockquote><hr>"},
		{"ab", "```\n$a$ <b>\n\n  *c*\n```\n\n    $d$ \\*", "<pre><code>$a$ &lt;b&gt;\n\n  *c*</code></pre><pre><code>$d$ \\*</code></pre>"},
		{"ab", `[the *notes*](notes/a_b.pdf "t") ![a DFA](https://example.com/d.png) <mailto:x@example.com>`,
			`<p><a href="notes/a_b.pdf" rel="noreferrer">the <em>notes</em></a> a DFA <a href="mailto:x@example.com" rel="noreferrer">mailto:x@example.com</a></p>`},
		{"ab", "T:\n| $|w|$ | `a|b` |\n|--:|---|\n| 1 | a|b |", `<p>T:</p><div class="scroll"><table><thead><tr><th scope="col" class="right">‹|w|›</th>` +
			`<th scope="col"><code>a|b</code></th></tr></thead><tbody><tr><td class="right">1</td><td>a|b</td></tr></tbody></table></div>`},
		{"ab", " \n", ""},
	} {
		got := formula.ReplaceAllString(regexp.MustCompile(`</?var>`).ReplaceAllString(inner(over(c[0], c[1])), ""), "‹$2›")
		if got != c[2] {
			t.Errorf("%q is\n%s, and should be\n%s", c[1], got, c[2])
		}
	}
}

func TestLines(t *testing.T) {
	for _, c := range [][2]string{
		{"Every **word** which has $n \\ge 2$ letters", "Every word which has\nn ≥ 2 letters"},
		{"Both:\n1. one two three four five six\n   - `a*`\n2. [b](b.pdf)", "Both:\n1. one two three four\n   five six\n   - `a*`\n2. b (b.pdf)"},
		{"Let $$a^n$$ be.\n\nNext", "Let\n    aⁿ\nbe.\n\nNext"},
		{"n | why\n--:|--\n10 | one two three four five six", " n  why\n────────────────────────\n10  one two three four\n    five six"},
		{strings.Repeat("a", 30), strings.Repeat("a", 24) + "\naaaaaa"},
	} {
		if got := strings.Join(over("ab", c[0]).Lines(24), "\n"); got != c[1] {
			t.Errorf("%q is\n%s\nand should be\n%s", c[0], got, c[1])
		}
	}
}

func TestMarkdown(t *testing.T) {
	source := "# T\n**Not** a*b* or $\\Sigma^*$\n`c`\n\n- x\n- [y](y.pdf)\n\na|b\n-:|-\n`a|b`|1"
	want := "#### T\n\n**Not** a\\*b\\* or Σ\\*<br>`c`\n\n- x\n- [y](y.pdf)\n\n| a | b |\n|--:|---|\n| `a\\|b` | 1 |"
	if got := over("ab", source).Markdown(strings.NewReplacer("*", `\*`).Replace); got != want {
		t.Errorf("the Markdown is\n%s\nand should be\n%s", got, want)
	}
}

func TestDescriptionOverALimitIsPlainText(t *testing.T) {
	for _, source := range []string{strings.Repeat("*a* ", maxBytes/4) + "$b$", strings.Repeat("> ", maxDepth+1) + "*a*"} {
		checkIsPlain(t, over("ab", source), source)
	}
}
