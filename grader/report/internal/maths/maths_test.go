package maths

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestText(t *testing.T) {
	for _, c := range [][2]string{
		{`\Sigma^*`, `Σ*`},
		{`\Sigma^{\ast}\cup\Sigma^+`, `Σ* ∪ Σ⁺`},
		{`a^{2n}b^{n+1}`, `a²ⁿbⁿ⁺¹`},
		{`w_i w_{i+1}`, `wᵢwᵢ₊₁`},
		{`w^R, w^{\mathcal{R}}, L'`, `wᴿ, wᴿ, L′`},
		{`a^{n^2}`, `a^(n²)`},
		{`w_b x`, `w_b x`},
		{`L=\{w\in\{0,1\}^*\mid |w|\ge 2\}`, `L = {w ∈ {0, 1}* | |w| ≥ 2}`},
		{`\{ w | w \neq \varepsilon \}`, `{w | w ≠ ε}`},
		{`\{w : \lvert w\rvert_0 = 1\}`, `{w : |w|₀ = 1}`},
		{`\{ w \mid w starts with a, |w| mod 3 = a b \}`, `{w | w starts with a, |w| mod 3 = ab}`},
		{`(a|b)^*a`, `(a|b)*a`},
		{`\#_a(w) \bmod 3 = \#_{\texttt{b}}(w)`, `#ₐ(w) mod 3 = #_b(w)`},
		{`n \equiv -1 \pmod{3}`, `n ≡ −1 (mod 3)`},
		{`\{+,-\}`, `{+, −}`},
		{`w \text{ ends with } \mathtt{a-b}`, `w ends with a-b`},
		{`\{w \mid \text{$w$ has no $\mathtt{aa}$}\}`, `{w | w has no aa}`},
		{`\texttt{\$\_\#}`, `$_#`},
		{`n \in \mathbb{N}, \mathbb Z, \mathbb{B}`, `n ∈ ℕ, ℤ, B`},
		{`\overline{L_1} \cap \overline{A \cup B} = \emptyset`, "L\u0305₁ ∩ overline(A ∪ B) = ∅"},
		{`\hat\delta(q_0, w) \not\in F`, "δ\u0302(q₀, w) ∉ F"},
		{`\frac{|w|}{2} + \frac{n+1}{10} + \frac12 n`, `|w|/2 + (n + 1)/10 + (1/2)n`},
		{`\left\lfloor \log_2 n \right\rfloor`, `⌊log₂ n⌋`},
		{`a_1, \ldots, a_n`, `a₁, …, aₙ`},
		{`p \xrightarrow{a} q`, `p →ᵃ q`},
		{`{\tt 01}\verb|^_|`, `01^_`},
		{`\begin{cases} 0 & \text{if } n = 0 \\[2pt] 1 & \text{otherwise} \end{cases}`, `{ 0 if n = 0; 1 otherwise }`},
		{`\begin{bmatrix} 0 \\ 1 \end{bmatrix}`, `[0; 1]`},
		{`\Lang{M_1}{x} = \foo w`, `\Lang{M_1}{x} = \foo w`},
		{`\frac{a}`, `\frac{a}`},
		{`\begin{tabular}a\end{tabular}`, `\begin{tabular}a\end{tabular}`},
		{`{a^`, `{a^`},
		{`a} & \`, `a}&\`},
		{``, ``},
	} {
		if got := Parse(c[0]).Text(); got != c[1] {
			t.Errorf("%s is %q, and should be %q", c[0], got, c[1])
		}
	}
}

func TestLines(t *testing.T) {
	got := Parse(`f(w) = \begin{cases} 0 & w = \epsilon \\ f(x) & w = xa \\ 1 & \text{else} \\ \end{cases}`).Lines()
	want := []string{"f(w) = ⎧ 0     w = ε", "       ⎨ f(x)  w = xa", "       ⎩ 1     else"}
	if !slices.Equal(got, want) {
		t.Errorf("the lines are %q, and should be %q", got, want)
	}
}

func TestHTML(t *testing.T) {
	for _, c := range [][2]string{
		{`ab^{2n} < \Sigma^*`, `<var>ab</var><sup>2<var>n</var></sup> &lt; Σ*`},
		{`\mathtt{a}_i`, `<span class="typewriter">a</span><sub><var>i</var></sub>`},
		{`\text{if $n$ <b>}`, `<span class="upright">if <var>n</var> &lt;b&gt;</span>`},
		{`\overline L`, `<span class="overline"><var>L</var></span>`},
		{`\foo{<i>}`, `<code>\foo{&lt;i&gt;}</code>`},
	} {
		if got := Parse(c[0]).HTML(); got != c[1] {
			t.Errorf("%s is %s, and should be %s", c[0], got, c[1])
		}
	}
}

func TestFormulaOverALimitStaysAsTyped(t *testing.T) {
	for _, source := range []string{
		strings.Repeat(`\ge`, MaxBytes), strings.Repeat("{", maxDepth+1) + `\ge`,
		strings.Repeat(`\text{`, maxDepth), strings.Repeat(`\tt`, maxDepth+1),
	} {
		if got := Parse(source).Text(); got != source {
			t.Errorf("%.20s… became %.20s…", source, got)
		}
	}
}

func TestTablesArePaired(t *testing.T) {
	for _, table := range []translation{blackboard, calligraphic, negations, superscripts, subscripts} {
		if utf8.RuneCountInString(table.from) != utf8.RuneCountInString(table.to) {
			t.Errorf("%s and %s differ in length", table.from, table.to)
		}
	}
}
