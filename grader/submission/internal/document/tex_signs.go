package document

import "strings"

// texPairs makes a map of a text in which each key is followed by its value.
func texPairs(text string) map[string]string {
	pairs := map[string]string{}
	words := strings.Fields(text)
	for i := 0; i < len(words); i += 2 {
		pairs[words[i]] = words[i+1]
	}
	return pairs
}

// texSigns are the commands that stand for characters. Signs that students use alike give one character.
var texSigns = texPairs(`
	\cup ∪  \bigcup ∪  \lor ∪  \vee ∪  \mid |  \vert |  \| |  \lvert |  \rvert |  \textbar |  \textpipe |
	\cdot ·  \cdotp ·  \centerdot ·  \circ ·  \bullet ·  \textperiodcentered ·  \textbullet •
	\ast *  \star *  \* *  \textasteriskcentered *  \textast *
	\epsilon ε  \varepsilon ε  \textepsilon ε  \upepsilon ε  \upvarepsilon ε
	\lambda λ  \textlambda λ  \uplambda λ  \Lambda Λ  \varLambda Λ
	\emptyset ∅  \varnothing ∅  \empty ∅  \O ∅  \Sigma Σ  \varSigma Σ  \sum Σ  \textSigma Σ
	\dots …  \ldots …  \cdots …  \dotsc …  \dotsb …  \dotsm …  \textellipsis …  \vdots ⋮
	\in ∈  \notin ∉  \ni ∋  \subset ⊂  \subseteq ⊆  \subsetneq ⊊  \supset ⊃  \supseteq ⊇
	\cap ∩  \bigcap ∩  \land ∧  \wedge ∧  \neg ¬  \lnot ¬  \setminus ∖  \smallsetminus ∖  \complement ∁
	\to →  \rightarrow →  \longrightarrow →  \textrightarrow →  \gets ←  \leftarrow ←  \mapsto ↦  \leftrightarrow ↔
	\Rightarrow ⇒  \Longrightarrow ⇒  \implies ⇒  \Leftarrow ⇐  \iff ⇔  \Leftrightarrow ⇔  \Longleftrightarrow ⇔
	\ge ≥  \geq ≥  \geqslant ≥  \le ≤  \leq ≤  \leqslant ≤  \ne ≠  \neq ≠  \lt <  \gt >  \textless <  \textgreater >
	\equiv ≡  \approx ≈  \cong ≅  \sim ∼  \coloneqq :=  \coloneq :=  \triangleq ≜  \colon :
	\forall ∀  \exists ∃  \infty ∞  \times ×  \div ÷  \pm ±  \oplus ⊕  \otimes ⊗  \sqcup ⊔  \dagger †  \prime ′
	\vdash ⊢  \dashv ⊣  \top ⊤  \bot ⊥  \therefore ∴  \because ∵  \checkmark ✓  \square □  \Box □  \blacksquare ∎
	\langle ⟨  \rangle ⟩  \lfloor ⌊  \rfloor ⌋  \lceil ⌈  \rceil ⌉  \lbrack [  \rbrack ]  \lparen (  \rparen )
	\{ {  \} }  \lbrace {  \rbrace }  \textbraceleft {  \textbraceright }
	\# #  \$ $  \_ _  \% %  \& &  \textdollar $  \textunderscore _  \backslash \  \textbackslash \  \slash /
	\textasciicircum ^  \textasciitilde ~  \textquotesingle '  \textquotedbl "  \textasciigrave ` + "`" + `
	\textquoteleft ‘  \textquoteright ’  \textquotedblleft “  \textquotedblright ”  \textendash –  \textemdash —
	\textvisiblespace ␣  \textplus +  \textminus -  \bmod mod  \mod mod  \ell ℓ  \S §
	\alpha α  \beta β  \gamma γ  \delta δ  \zeta ζ  \eta η  \theta θ  \vartheta θ  \iota ι  \kappa κ  \mu μ  \nu ν
	\xi ξ  \pi π  \rho ρ  \sigma σ  \tau τ  \upsilon υ  \phi φ  \varphi φ  \chi χ  \psi ψ  \omega ω
	\Gamma Γ  \Delta Δ  \Theta Θ  \Xi Ξ  \Pi Π  \Upsilon Υ  \Phi Φ  \Psi Ψ  \Omega Ω
	\ss ß  \ae æ  \AE Æ  \oe œ  \aa å  \AA Å  \o ø  \l ł  \i i  \LaTeX LaTeX  \TeX TeX`)

// texSpaces are the commands that leave a space. The value is the shape of their arguments.
var texSpaces = map[string]string{
	`\ `: "", `\,`: "", `\;`: "", `\:`: "", `\>`: "", `\quad`: "", `\qquad`: "", `\space`: "", `\enspace`: "",
	`\enskip`: "", `\thinspace`: "", `\medspace`: "", `\thickspace`: "", `\hfill`: "", `\hfil`: "", `\tab`: "",
	`\nobreakspace`: "", `\dotfill`: "", `\hrulefill`: "", `\hspace`: "*{", `\mspace`: "{", `\phantom`: "{", `\hphantom`: "{",
}

// texSilent are the commands that show nothing of their own. The value is the shape of the arguments that go with them.
var texSilent = map[string]string{
	`\!`: "", `\relax`: "", `\protect`: "", `\limits`: "", `\nolimits`: "", `\strut`: "",
	`\displaystyle`: "", `\textstyle`: "", `\scriptstyle`: "", `\scriptscriptstyle`: "", `\mathstrut`: "",
	`\nonumber`: "", `\notag`: "", `\allowbreak`: "", `\nobreak`: "", `\displaybreak`: "", `\hline`: "", `\xspace`: "",
	`\qed`: "", `\qedhere`: "", `\negthinspace`: "", `\boldmath`: "", `\unboldmath`: "",
	`\tiny`: "", `\scriptsize`: "", `\footnotesize`: "", `\small`: "", `\normalsize`: "",
	`\large`: "", `\Large`: "", `\LARGE`: "", `\huge`: "", `\Huge`: "",
	`\tag`: "*{", `\label`: "{", `\color`: "[{", `\vphantom`: "{", `\vspace`: "*{", `\cline`: "{",
	`\cancel`: "{", `\bcancel`: "{", `\xcancel`: "{", `\sout`: "{", `\xout`: "{", `\st`: "{",
}

// texSizes are the commands that only size the bracket after them.
var texSizes = texSet(`\left \right \middle \mleft \mright \big \Big \bigg \Bigg \bigl \Bigl \biggl \Biggl
	\bigr \Bigr \biggr \Biggr \bigm \Bigm \biggm \Biggm`)

// texDeclarations are the commands that set the font up to the end of their group. True is a typewriter's.
var texDeclarations = map[string]bool{
	`\tt`: true, `\ttfamily`: true, `\rm`: false, `\rmfamily`: false, `\sf`: false, `\sffamily`: false,
	`\normalfont`: false, `\bf`: false, `\it`: false, `\em`: false, `\sl`: false, `\sc`: false, `\cal`: false,
}

// A texFont is what a command does that shows its last argument.
type texFont struct {
	before    string // the shape of the arguments before the last
	text      bool   // the argument is text, even in a formula
	monospace bool
	boxed     bool
}

var texFonts = func() map[string]texFont {
	fonts := map[string]texFont{
		`\texttt`: {text: true, monospace: true}, `\mathtt`: {monospace: true},
		`\boxed`: {boxed: true}, `\Aboxed`: {boxed: true}, `\bbox`: {before: "[", boxed: true},
		`\fbox`: {text: true, boxed: true}, `\hl`: {text: true, boxed: true},
		`\framebox`:  {before: "[[", text: true, boxed: true},
		`\tcbox`:     {before: "[", text: true, boxed: true},
		`\colorbox`:  {before: "[{", text: true, boxed: true},
		`\fcolorbox`: {before: "[{{", text: true, boxed: true},
		`\makebox`:   {before: "[[", text: true}, `\parbox`: {before: "[[[{", text: true},
		`\raisebox`: {before: "{[[", text: true}, `\scalebox`: {before: "{[", text: true},
		`\resizebox`: {before: "*{{", text: true}, `\href`: {before: "{", text: true},
		`\textcolor`: {before: "[{"}, `\operatorname`: {before: "*"}, `\smash`: {before: "["},
	}
	for name := range texSet(`\text \mbox \hbox \textrm \textnormal \textbf \textit \textsf \textsl \textsc \textup \textmd \emph`) {
		fonts[name] = texFont{text: true}
	}
	for name := range texSet(`\mathrm \mathbf \mathit \mathsf \mathcal \mathbb \mathscr \mathfrak \mathnormal \boldsymbol \bm \pmb
		\bold \underline \uline \mathbin \mathrel \mathop \mathord \mathopen \mathclose \mathpunct \mathclap
		\shoveleft \shoveright \lefteqn`) {
		fonts[name] = texFont{}
	}
	return fonts
}()

// texLayouts are the environments that only arrange a formula in rows. The value is the shape of their arguments.
var texLayouts = map[string]string{
	"align": "", "aligned": "", "flalign": "", "alignat": "{", "alignedat": "{", "gather": "", "gathered": "",
	"split": "", "multline": "", "multlined": "", "equation": "", "eqnarray": "", "displaymath": "", "dmath": "",
	"array": "[{", "cases": "", "dcases": "", "IEEEeqnarray": "{",
}
