/*
Package regex is the regular expression type of a formal languages course:
constructors, selectors, a printable form, a parser and a word generator. It
follows Morazán, "Regular Expressions in a CS Formal Languages Course".

A regexp denotes whole words. There is no searching and no capturing.

# Syntax

[Parse] reads the spellings of textbooks, LaTeX and programming languages:

	union            |  ∪  ∨  U  \cup  \vee  \|  +, and u, v or "or" between spaces
	concatenation    side by side  ·  ⋅  ∘  •  \cdot  \circ  .
	star             *  ∗  ⋆  ^*  ^{*}  \*
	one or more      ^+  ^{+}  ⁺  +
	optional         ?
	counted          {3}  {2,5}  {2,}  ^3  ^{12}  ^{2,5}  ³  \{3\}
	empty word       ε  ϵ  λ  Λ  ()  ""  e  eps  epsilon  EMP  \epsilon  \eps
	                 \varepsilon  \lambda, an empty side of |, and as a whole
	                 branch $  ∈  €  ξ  &  E
	empty language   ∅  Ø  φ  Φ  {}  \emptyset  \empty  \phi
	any symbol       Σ  \Sigma  \sum  .
	sets             [abc]  [a-z]  [^a]  {a,b}  \d  \w  \s  [[:digit:]]
	ranges           0|1|...|9  {a,…,z}  [0..9]  (0-9)
	quoted symbols   '+'  "if"
	grouping         ( )  (?: )  (?<name> ), and [ ] around anything but plain symbols

Quotes, backticks, $…$ and /…/ around the whole are dropped, and so are anchors
at the ends of the word. After (?i), or in /…/i, a letter stands for both its
cases. LaTeX's layout and fonts are ignored, and do not group.

A symbol of the alphabet wins over a spelled name (U, e, ε), a quote, . and $.
A bracket, *, + or ? that is in the alphabet is the symbol where it cannot be
the operator, and braces are symbols unless they are clearly a count, a set or
a group. After a backslash or inside a set, each is always the symbol. White
space only separates names. If the alphabet has the space, a space is the symbol
in ^…$ and /…/, before a repetition, and alone in a branch.

Lines above the regexp may name parts of it, and an indented line continues
the line before:

	any = (0|1)*
	0 | 1 any

Some spellings have two readings: +, ., {0,1}, 0^21 and a+?. Where the
[Notation] does not settle one, Parse takes the reading that parses. If both
do and their languages differ, it refuses to guess. Where it follows a rule
that the writer may not have had in mind, it says so in [Regexp.Doubts].
*/
package regex
