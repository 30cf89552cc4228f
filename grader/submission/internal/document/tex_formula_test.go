package document

import (
	"strings"
	"testing"
)

func texFormulaReader(s source) ([]Block, error) {
	var blocks []Block
	for _, row := range texFormula(s.text(), Place{Line: 1, Column: 1}) {
		blocks = append(blocks, Block{Kind: Math, Spans: row})
	}
	return blocks, nil
}

func TestTeXFormula(t *testing.T) {
	expectOutlines(t, texFormulaReader, [][2]string{
		{`(a \cup b)^*\cdot\varepsilon`, `math $(a ∪ b)^*·ε$`},
		{`\left(0\mid 1\right)^{\ast}  \Sigma^+ \empty`, `math $(0| 1)^* Σ^+ ∅$`},
		{`0^21 0^{21} R_1 a^\* b\* c^\text{*}`, `math $0^{2}1 0^{21} R_1 a^* b* c^*$`},
		{`\{a,b\}\,\#\$~\texttt{\{\}}`, "math $\\{a,b\\} #$ $`{}`"},
		{`[^a] [^\wedge b]`, `math $[^a] [^ b]$`},
		{`\text{or $a^*$} \boxed{b}`, `math or $a^* $⟦$b$⟧`},
		{`\texttt{01}^*`, "math `01`⁇$^*$"},
		{`\mathtt{(01)}^* \mathbf{0}^*`, "math `(01)`$^* 0^*$"},
		{`{\tt 0|1}`, "math `0|1`"},
		{`{a}{b^*}`, `math $ab^*$`},
		{`{0,1}^* {a \cup b}`, `math ${0,1}^* {a ∪ b}$`},
		{`{ab}^*`, `math ${ab}^*$⁇`},
		{`a{3}`, `math $a3$⁇`},
		{`a \cup {}`, `math $a ∪ {}$⁇`},
		{`a{b`, `math $a{b$`},
		{`\underbrace{a^*}_\text{first}\overbrace{b}^{2}\cancel{c}\textcolor{red}{d}`, `math $a^*bd$`},
		{`\overline{a}\foo b`, `math $\overline{a}\foo b$⁇`},
		{`[+\-]\d\.`, `math $[+\-]\d\.$`},
		{`\begin{aligned}[t] R &= a \tag{1}\\[2pt] &\cup b \\ [ab] \end{aligned}`, "math $R = a$\nmath $∪ b$\nmath $[ab]$"},
		{`\begin{bmatrix}0\\1\end{bmatrix}^*`, `math $\begin{bmatrix}0\\1\end{bmatrix}^*$`},
		{"a%b % a note\nc", `math $a%b c$`},
		{`\verb|a^b|\char94`, "math `a^b`$^$"},
		{`R \overset{def}{=} \overset{a}{b}`, `math $R = \overset{a}{b}$⁇`},
		{strings.Repeat("a", texMaxFormulaTokens+1), "math $" + Unread + "$⁇"},
		{strings.Repeat("{", 99) + "a" + strings.Repeat("}", 99), "math $" + Unread + "$⁇"},
	})
}

func TestTeXFormulaPlaces(t *testing.T) {
	rows := texFormula("a|b \\\\\n c\\cup d", Place{Page: 2, Line: 5, Column: 9})
	got := [2]Place{rows[0][0].Place, rows[1][0].Place}
	if want := [2]Place{{2, 5, 9}, {2, 6, 0}}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
