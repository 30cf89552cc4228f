package document

// typstSigns are the names that stand for characters. Signs that students use alike give one character.
var typstSigns = texPairs(`
	union ∪  union.big ∪  or ∪  bar |  bar.v |  divides |  plus +  minus -  eq =
	dot ·  dot.op ·  dot.c ·  compose ·  circle.small ·  circle.stroked.small ·  circle.stroked.tiny ·  bullet ·
	ast *  ast.op *  ast.basic *  star *  star.op *  convolve *
	epsilon ε  epsilon.alt ε  lambda λ  Lambda Λ  Sigma Σ  sum Σ  emptyset ∅  nothing ∅  diameter ∅
	dots …  dots.h …  dots.c …  dots.h.c …  dots.v ⋮  in ∈  in.not ∉  subset ⊂  subset.eq ⊆  supset ⊃  supset.eq ⊇
	inter ∩  sect ∩  and ∧  not ¬  without ∖  complement ∁  times ×  plus.minus ±  plus.circle ⊕  xor ⊕
	arrow →  arrow.r →  arrow.r.long →  arrow.l ←  arrow.double ⇒  arrow.r.double ⇒  arrow.l.r.double ⇔  mapsto ↦
	gt >  lt <  gt.eq ≥  lt.eq ≤  eq.not ≠  equiv ≡  approx ≈  colon.eq :=  eq.def ≝  forall ∀  exists ∃  exists.not ∄
	infinity ∞  oo ∞  therefore ∴  because ∵  qed ∎  square □  checkmark ✓  top ⊤  bot ⊥  tack ⊢  prime ′  ell ℓ
	hash #  dollar $  percent %  amp &  at @  slash /  backslash \  underscore _  colon :  comma ,  semi ;  excl !  quest ?
	paren.l (  paren.r )  bracket.l [  bracket.r ]  brace.l {  brace.r }  angle.l ⟨  angle.r ⟩  chevron.l ⟨  chevron.r ⟩
	NN ℕ  ZZ ℤ  QQ ℚ  RR ℝ  mod mod
	alpha α  beta β  gamma γ  delta δ  zeta ζ  eta η  theta θ  iota ι  kappa κ  mu μ  nu ν  xi ξ  pi π  rho ρ  sigma σ
	tau τ  upsilon υ  phi φ  phi.alt φ  chi χ  psi ψ  omega ω  Gamma Γ  Delta Δ  Theta Θ  Xi Ξ  Pi Π  Phi Φ  Psi Ψ  Omega Ω`)

// typstSpaces are the names and functions that leave a space.
var typstSpaces = texSet("space space.nobreak space.quad space.thin space.med space.en quad wide thin med thick h")

// typstSilent are the names and functions that show nothing of an answer.
var typstSilent = texSet("none auto strike cancel hide outline bibliography metadata assert state counter zws")

// typstBreaks are the functions that end a paragraph and show nothing.
var typstBreaks = texSet("v parbreak pagebreak colbreak line")

// typstFonts are the functions that only change the look of their last argument.
var typstFonts = texSet(`text strong emph underline smallcaps bold upright italic sans serif cal bb frak scr op class
	lr mid display inline script sscript limits scripts stretch link str move scale cell equation`)

// typstContainers are the functions that set their content apart from the paragraph around them.
var typstContainers = texSet("block align pad par place columns quote figure stack page showybox")

// typstPictures are the functions that draw, or that bring in another file.
var typstPictures = texSet("image diagram canvas automaton render raw-render commutative-diagram tree read circle ellipse curve polygon")
