package maths

import (
	"strings"
	"sync"
)

// symbolLists has the commands without arguments, as pairs of a name and its text.
var symbolLists = [...]string{
	ordinary: `alpha α beta β gamma γ delta δ epsilon ε varepsilon ε eps ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
		lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω
		Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ varSigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
		emptyset ∅ varnothing ∅ infty ∞ aleph ℵ ell ℓ forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ top ⊤ bot ⊥ complement ∁
		ldots … dots … dotsc … dotso … textellipsis … cdots ⋯ dotsb ⋯ dotsm ⋯ vdots ⋮ ddots ⋱ prime ′ ast * star *
		vert | | ‖ Vert ‖ backslash \ textbackslash \ textbar | textasciitilde ~ textasciicircum ^ textunderscore _
		textdollar $ textless < textgreater > textvisiblespace ␣ square □ Box □ triangle △ sharp ♯ dagger † checkmark ✓
		# # $ $ % % & & _ _ N ℕ Z ℤ Q ℚ R ℝ`,
	binary: `cup ∪ cap ∩ setminus ∖ smallsetminus ∖ cdot · circ ∘ bullet • times × div ÷ pm ± mp ∓ oplus ⊕ ominus ⊖ otimes ⊗
		odot ⊙ land ∧ wedge ∧ lor ∨ vee ∨ sqcup ⊔ sqcap ⊓ uplus ⊎ bigtriangleup △ diamond ⋄ shuffle ⧢`,
	relation: `mid | nmid ∤ parallel ∥ in ∈ notin ∉ ni ∋ le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ lt < gt > ne ≠ neq ≠
		nleq ≰ ngeq ≱ ll ≪ gg ≫ equiv ≡ sim ∼ simeq ≃ approx ≈ cong ≅ coloneqq := triangleq ≜ prec ≺ preceq ⪯ succ ≻ succeq ⪰
		subset ⊂ subseteq ⊆ subsetneq ⊊ nsubseteq ⊈ supset ⊃ supseteq ⊇ supsetneq ⊋ sqsubset ⊏ sqsubseteq ⊑ sqsupseteq ⊒
		to → rightarrow → longrightarrow → gets ← leftarrow ← leftrightarrow ↔ mapsto ↦ leadsto ⇝ uparrow ↑ downarrow ↓
		Rightarrow ⇒ Longrightarrow ⇒ implies ⇒ Leftarrow ⇐ impliedby ⇐ Leftrightarrow ⇔ Longleftrightarrow ⇔ iff ⇔
		vdash ⊢ dashv ⊣ models ⊨ bmod mod mod mod`,
	opening:     `{ { lbrace { lbrack [ langle ⟨ lfloor ⌊ lceil ⌈ lvert | lVert ‖ llbracket ⟦`,
	closing:     `} } rbrace } rbrack ] rangle ⟩ rfloor ⌋ rceil ⌉ rvert | rVert ‖ rrbracket ⟧`,
	punctuation: `colon :`,
	function: `min min max max gcd gcd lcm lcm log log lg lg ln ln exp exp lim lim sup sup inf inf deg deg
		sum ∑ prod ∏ bigcup ⋃ bigcap ⋂ bigvee ⋁ bigwedge ⋀`,
}

// symbols has the commands without arguments, by name.
var symbols = sync.OnceValue(func() map[string]node {
	all := map[string]node{}
	for r, list := range symbolLists {
		fields := strings.Fields(list)
		for i := 0; i < len(fields); i += 2 {
			all[fields[i]] = *symbol(fields[i+1], role(r))
		}
	}
	return all
})

// The fonts, which are also the names of classes in the stylesheet.
const (
	upright    = "upright"
	bold       = "bold"
	italic     = "italic"
	typewriter = "typewriter"
)

// fontOf returns the font that a command gives its argument, or "", and whether that argument is text.
func fontOf(command string) (font string, isText bool) {
	switch command {
	case "text", "textrm", "textnormal", "textup", "textsf", "textsc", "mbox", "hbox":
		return upright, true
	case "textbf":
		return bold, true
	case "textit", "emph":
		return italic, true
	case "texttt":
		return typewriter, true
	case "mathrm", "mathsf", "mathfrak", "operatorname":
		return upright, false
	case "mathbf", "boldsymbol", "bm":
		return bold, false
	case "mathit":
		return italic, false
	case "mathtt":
		return typewriter, false
	}
	return "", false
}

// switchedFont returns the font that a command such as \tt gives the rest of its group, or "".
func switchedFont(command string) string {
	switch command {
	case "rm", "sf":
		return upright
	case "bf":
		return bold
	case "it", "cal":
		return italic
	case "tt":
		return typewriter
	}
	return ""
}

// accentMark returns the combining character of an accent, or "" if there is no such accent.
func accentMark(name string) string {
	switch name {
	case "overline", "bar":
		return "\u0305"
	case "underline":
		return "\u0332"
	case "hat", "widehat":
		return "\u0302"
	case "tilde", "widetilde":
		return "\u0303"
	case "dot":
		return "\u0307"
	case "vec", "overrightarrow":
		return "\u20d7"
	case "overleftarrow":
		return "\u20d6"
	}
	return ""
}

// A translation has two strings, whose characters correspond one to one.
type translation struct{ from, to string }

// The letters beyond these are outside the Basic Multilingual Plane, where many fonts have nothing.
var (
	blackboard   = translation{"CHNPQRZ", "ℂℍℕℙℚℝℤ"}
	calligraphic = translation{"BEFHILMR", "ℬℰℱℋℐℒℳℛ"}
	negations    = translation{"=∈∋≡<>≤≥⊂⊆⊃⊇∼≈≅|∃→⇒⇔⊢", "≠∉∌≢≮≯≰≱⊄⊈⊅⊉≁≉≇∤∄↛⇏⇎⊬"}
	superscripts = translation{
		"0123456789+−=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUWℛ*?′†∘",
		"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂᴿ*?′†°",
	}
	subscripts = translation{"0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"}
)

// apply translates a text, and reports whether each of its characters has a counterpart.
func (t translation) apply(s string) (string, bool) {
	to := []rune(t.to)
	var out strings.Builder
	for _, c := range s {
		before, _, found := strings.Cut(t.from, string(c))
		if !found {
			return s, false
		}
		out.WriteRune(to[len([]rune(before))])
	}
	return out.String(), true
}
