/*
Package regex is the regular expression type of a formal languages course:
constructors, selectors, a printable form, a parser and a word generator. It
follows Morazán, "Regular Expressions in a CS Formal Languages Course".

A regexp denotes whole words. There is no searching and no capturing.

# Syntax

[Parse] reads the spellings of textbooks, LaTeX and programming languages:

	union            |  ∪  U  \cup  +
	concatenation    side by side  ·  ⋅  ∘  •  \cdot  \circ  .
	star             *  ∗  ⋆  ^*  ^{*}
	one or more      ^+  ^{+}  ⁺  +
	optional         ?
	counted          {3}  {2,5}  {2,}  ^3  ^{12}  ^{2,5}  ³
	empty word       ε  ϵ  λ  Λ  ()  e  eps  epsilon  EMP  \epsilon
	                 \varepsilon  \lambda, or an empty side of |
	empty language   ∅  Ø  {}  \emptyset
	any symbol       Σ  \Sigma  .
	sets             [abc]  [a-z]  [^a]  {a,b}  \d  \w  \s
	grouping         ( )  (?: ), and [ ] around anything but plain symbols

White space only separates names. Quotes, backticks, ^…$ and $…$ around the
whole are dropped. A symbol of the alphabet wins over a spelled name (U, e, ε)
and over . and $. Any other operator that is also a symbol is written after a
backslash or inside a set.

Lines above the regexp may name parts of it, and an indented line continues
the line before:

	any = (0|1)*
	0 | 1 any

Some spellings have two readings: +, ., {0,1}, 0^21 and a+?. Where the
[Notation] does not settle one, Parse takes the reading that parses. If both
do and their languages differ, it refuses to guess.
*/
package regex
