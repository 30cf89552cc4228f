package document

import (
	"errors"
	"strings"
	"testing"
)

var latexTextCases = [][2]string{
	{"\\documentclass{article}\\title{T}\\def\\e{\\varepsilon}\n\\begin{document}\\maketitle a\nb $\\e$\n\nc\\\\[2pt] d\\end{document}e",
		"text a b $ε$\ntext c\ntext d"},
	{"a% note\n  b % note\n\nc\\begin{comment}\nd\n\\end{comment}\\iffalse e\\ifx ab\\fi\\else f\\fi", "text ab\ntext c f"},
	{"caf\\'e ``a'' \\^{}a\\textbar b\\textasteriskcentered{} c\\textsuperscript{12} 5\\%", "text café “a” ^a|b* c^{12} 5%"},
	{"\\verb|a%{|, \\lstinline{b{2}}, \\mintinline{c}!d! {\\tt e} \\texttt{\\d+\\-}", "text `a%{`, `b{2}`, `d` `e` `\\d+\\-`"},
	{"\\begin{verbatim}\n  a|b\n    |c % d\n\\end{verbatim}", "code `a|b`\ncode `|c % d`"},
	{`\texttt{01}$^*$ and \texttt{(01)}$^*$`, "text `01`⁇$^*$ and `(01)`$^*$"},
	{`{0,1}* {\bf a, b}`, "text {0,1}* a, b"},
	{`\texttt{a{3}}`, "text `a3`⁇"},
	{`\fbox{$a$} \sout{b} \foo{c}{d}`, `text ⟦$a$⟧ \foo⁇{c}{d}`},
	{`a\footnote{b}c`, "text ac\ntext b"},
	{`\includegraphics[width=2cm]{a} \begin{tikzpicture}\node{$a$};\end{tikzpicture} \input{b}`, "text \ufffc \ufffc \ufffc"},
	{`so \[a^*\] or $$b$$ \begin{align*} R &= a \\ &\cup b \end{align*}`, "text so\nmath $a^*$\ntext or\nmath $b$\nmath $R = a$\nmath $∪ b$"},
	{`$a \text{ or $b$}$$^*$`, "text $a $or $b^*$"},
	{`\begin{tabular}{l|l}\hline 1 & $a|b$ \\ \hline \multicolumn{1}{c}{\tt c} & d\newline e \\\hline\end{tabular}`, "row ‖1‖$a|b$\nrow ‖`c`‖d ⁇e"},
	// Files that do not compile.
	{`\[ $$ $a$ $$ \] \[a$\]`, "math $a$\nmath $a$$"},
	{"a$b\n\n$c$ }d{ \\end{itemize}", "text a$b\ntext $c$ }d{"},
	{`\begin{enumerate}\item $a \item (0 \cup 1)^*`, "item1 <1.> $a\nitem1 <2.> (0 ∪1)^*"},
}

var latexOutlineCases = [][2]string{
	{`\begin{enumerate}\item [ab]*c\item[0-9] a\item[b]c\end{enumerate}`, "item1 <1.> [ab]⁇*c\nitem1 <2.> [0-9]⁇ a\nitem1 <b> c"},
	{`\part{Theory}\problem\part a`, "heading1 Theory\nheading1 <Problem 1>\nheading2 <(a)>\ntext a"},
	{`\section{A}\subsection{B}\section*{C}\setcounter{section}{4}\section{D}\paragraph{E} f`,
		"heading1 <1> A\nheading2 <1.1> B\nheading1 C\nheading1 <5> D\nheading4 E\ntext f"},
	{`\renewcommand\thesubsection{(\alph{subsection})}\section{}\subsection{}\setcounter{secnumdepth}{0}\section{A}`,
		"heading1 <1>\nheading2 <(a)>\nheading1 A"},
	{`\titleformat{\section}{\bf}{Task \thesection}{1em}{}\begin{document}\section{A}`, "heading1 <Task 1> A"},
	{"\\begin{enumerate}\\item a\\begin{enumerate}\\item b\n\nc\\item[x)] d\\addtocounter{enumii}{1}\\item\\[e\\]\\end{enumerate}\\item f\\end{enumerate}",
		"item1 <1.> a\nitem2 <(a)> b\ntext2 c\nitem2 <x)> d\nitem2 <(c)>\nmath2 $e$\nitem1 <2.> f"},
	{`\begin{enumerate}[label=\textbf{\Alph*)}, start=3]\item a\end{enumerate}\begin{enumerate}[resume]\item b\end{enumerate}`,
		"item1 <C)> a\nitem1 <4.> b"},
	{`\begin{enumerate}[{Part} (i)]\item a\begin{itemize}\item b\end{itemize}\end{enumerate}`, "item1 <Part (i)> a\nitem2 <-> b"},
	{`\setlist[enumerate,1]{label=Q\arabic*}\begin{enumerate}\item a\end{enumerate}`, "item1 <Q1> a"},
	{`{\renewcommand{\labelenumi}{\alph{enumi})}\begin{enumerate}\item a\end{enumerate}}\begin{enumerate}\item b\end{enumerate}`,
		"item1 <a)> a\nitem1 <1.> b"},
	{`\begin{questions}\question[5] a\begin{parts}\part[2] b\begin{solution}[1in]$c$\end{solution}\end{parts}\titledquestion{T} d\end{questions}`,
		"item1 <1.> a\nitem2 <(a)> b\ntext2 solution $c$\nitem1 <2.> T\ntext1 d"},
	{`\begin{problem}{3} a\end{problem}\begin{solution}b\end{solution}\problem{Title}\subproblem c \solution d \answer{$e$}`,
		"heading1 <Problem 3>\ntext a\ntext solution b\nheading1 <Problem 4> Title\nheading2 <(a)>\ntext c\ntext Solution: d\ntext solution $e$"},
	{`\newtheorem{ex}{Exercise}[section]\newtheorem{lem}{Lemma}\section{A}\begin{ex}[B]c\end{ex}\begin{lem}d\end{lem}`,
		"heading1 <1> A\nheading2 <Exercise 1.1> B\ntext c\ntext Lemma 1. d"},
	{`\newcounter{n}\newenvironment{hw}[1][0]{\ifnum#1>0 \setcounter{n}{#1}\else\stepcounter{n}\fi\section*{Problem \arabic{n}}}{}` +
		`\begin{hw}a\end{hw}\begin{hw}[7]b\end{hw}`, "heading1 Problem 1\ntext a\nheading1 Problem 7\ntext b"},
	{`\newenvironment{task}[1]{\begin{trivlist}\item[\hskip\labelsep{\bfseries Task #1.}]}{\end{trivlist}}\begin{task}{2}a\end{task}b`,
		"item1 <Task 2.> a\ntext b"},
	{`\newtcolorbox{problem}[1]{title={Problem #1}}\begin{problem}{2}a\end{problem}\begin{framed}b\end{framed}`,
		"text Problem 2\ntext a\ntext solution b"},
}

var latexMacroCases = [][2]string{
	{`\newcommand{\s}[2][*]{(#2)^#1}\def\u{\cup}$\s{a\u b}\s[+]c$`, "text $(a∪ b)^*(c)^+$"},
	{`\let\old\emptyset\renewcommand{\emptyset}{\old\old}\newcommand{\star}{^\star}$\emptyset\star$`, "text $∅∅^*$"},
	{`\DeclareMathOperator{\D}{digit}\newcommand\e{\ensuremath{\epsilon}\xspace}\e or $\D \e$`, "text $ε$ or $digit ε$"},
	{`\newcommand\re[1]{\mathtt{#1}}$\re{01}^*$`, "text `01`⁇$^*$"},
	{`\newcommand\sol[1]{{\color{blue}#1}}a\sol{b|c}`, "text a\ntext solution b|c"},
	{`\newenvironment{eq}{\begin{gather}}{\end{gather}}\begin{eq}a\end{eq}b`, "math $a$\ntext b"},
	{`\newif\ifshow\showtrue\ifshow a\else b\fi\ifthenelse{\equal{x}{}}{c}{d}\ifunknown e\else f\fi`, "text ade f"},
	{`\def\a{\b}\def\b{\a}\a`, errLaTeXExpansion.Error()},
	{`\def\a#1{\b{#1#1}}\def\b#1{\a{#1}}$\a x$`, errLaTeXExpansion.Error()},
	{`\def\thesection{\section{}}\section{}`, errLaTeXNesting.Error()},
	{strings.Repeat(`\begin{center}`, latexMaxNesting+1), errLaTeXNesting.Error()},
}

func TestLaTeXText(t *testing.T)    { expectOutlines(t, readLaTeX, latexTextCases) }
func TestLaTeXOutline(t *testing.T) { expectOutlines(t, readLaTeX, latexOutlineCases) }
func TestLaTeXMacros(t *testing.T)  { expectOutlines(t, readLaTeX, latexMacroCases) }

func TestLaTeXPlaces(t *testing.T) {
	blocks, err := readWith(readLaTeX, "% é\r\n\\item é $a|b$ \\\\\r\n  $a\\cup b$")
	if err != nil || len(blocks) != 2 || blocks[0].Continues || !blocks[1].Continues {
		t.Fatalf("got %+v, %v; want a block and one that continues it", blocks, err)
	}
	got := [3]Place{blocks[0].Place, blocks[0].Spans[1].Place, blocks[1].Spans[0].Place}
	if want := [3]Place{{0, 2, 1}, {0, 2, 10}, {0, 3, 0}}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLaTeXSteps(t *testing.T) {
	budget := 100_000
	_, err := readLaTeX(source{data: []byte(strings.Repeat("a ", budget)), budget: &budget})
	if !errors.Is(err, ErrSteps) {
		t.Errorf("got %v, want %v", err, ErrSteps)
	}
}

func TestIsLaTeX(t *testing.T) {
	for head, want := range map[string]bool{
		"% a note\n\\documentclass[a4paper]{exam}": true,
		"\\input{setup}\n\\begin{document}":        true,
		"q1: a \\cup b":                            false,
		"% \\documentclass{exam}":                  false,
		"# Notes\n```\n\\documentclass{exam}":      false,
	} {
		if got := isLaTeX(head); got != want {
			t.Errorf("%q: got %v, want %v", head, got, want)
		}
	}
}

func FuzzLaTeX(f *testing.F) {
	for _, cases := range [][][2]string{latexTextCases, latexOutlineCases, latexMacroCases} {
		for _, c := range cases {
			f.Add(c[0])
		}
	}
	f.Fuzz(func(t *testing.T, data string) {
		expectWellFormed(t, readLaTeX, data)
		expectWellFormed(t, texFormulaReader, data)
	})
}
