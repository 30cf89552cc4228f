package document

import (
	"fmt"
	"strings"
	"testing"
)

const (
	twoStates = `\node[state,initial] (p) {$q_0$}; \node[state,accepting] (q) [right=of p] {$q_1$};`
	twoHeads  = "start: q_0; accept: q_1; "
	// designed is in the form that the Finite State Machine Designer exports. Its arc runs backwards.
	designed = `[scale=0.2] \tikzstyle{every node}+=[inner sep=0pt]
		\draw [black] (10,-20) circle (3); \draw (10,-20) node {$s$};
		\draw [black] (30,-20) circle (3); \draw (30,-20) node {$f$}; \draw [black] (30,-20) circle (2.4);
		\draw [black] (2,-20) -- (7,-20); \fill [black] (7,-20) -- (6.2,-19.5) -- (6.2,-20.5);
		\draw [black] (13,-20) -- (27,-20); \fill [black] (27,-20) -- (26.2,-19.5) -- (26.2,-20.5);
		\draw (20,-20.5) node [below] {$a,\mbox{ }b$};
		\draw [black] (28.677,-17.32) arc (234:-54:2.25); \draw (30,-12.75) node [above] {$a$};
		\fill [black] (31.32,-17.32) -- (32.2,-16.97) -- (31.39,-16.38);
		\draw [black] (12.5,-18.3) arc (120:60:15); \fill [black] (12.5,-18.3) -- (13.4,-18.3) -- (12.9,-17.5);
		\draw (20,-15) node [above] {$\epsilon$};`
)

// pictures are the insides of pictures, with their automata. A doubt follows ⁇.
var pictures = [][2]string{
	{twoStates + `\path[->] (p) edge [bend left] node {$a$} (q) edge [loop above] node {b} () (q) edge node[swap] {$\varepsilon$} (p);`,
		twoHeads + "q_0 a -> q_1; q_0 b -> q_0; q_1 ε -> q_0"},
	{twoStates + `\draw[->] (p) to[bend left] node{\texttt{0},\texttt{1}} (q); \draw (q.north) -- (p) node[midway] {a\\b};`,
		twoHeads + "q_0 0,1 -> q_1; q_1 a,b -> q_0"},
	{twoStates + `\draw (p) edge (q) node {a} (q) edgenode{$\{a,b\}$}(q);`, twoHeads + "q_0 a -> q_1; q_1 a,b -> q_1"},
	{twoStates + `\draw[<-] (p) edge["a,b"'] (q) edge[stealth-stealth, edge label=c] (q) edge[-{Latex[length=2mm]}, edge node={node{d}}] (q);`,
		twoHeads + "q_1 a,b -> q_0; q_0 c -> q_1; q_1 c -> q_0; q_0 d -> q_1"},
	{twoStates + `\draw (p) -- ++(0,1) -| node {$0,\dots,9$} (q); \draw (q) .. controls (1,1) and (p) .. node {$\Sigma \setminus \{a\}$} (p);`,
		twoHeads + "q_0 [0-9] -> q_1; q_1 Σ-a -> q_0"},
	{twoStates + `\draw (p) edge node {$\substack{a \\ b}$} (q) edge node {\begin{tabular}{c}c\\d\end{tabular}} (q) edge node {\shortstack{e,\\\#}} (q);`,
		twoHeads + `q_0 a,b -> q_1; q_0 c,d -> q_1; q_0 e,\# -> q_1`},
	{`[end/.style={state,accepting by arrow}] \tikzstyle{first}=[state, initial above] \node (a) [first] {}; \node[end] at (2,0) (b) {$\{1,2\}$};
		\node[state, initial text=x] (c) {$\{1,2\}$};`, `start: a; accept: "{1,2}"; states: a "{1,2}" "{1,2}′"`},
	{`\newcommand{\go}[3]{\draw (#1) edge node {#2} (#3);} \foreach \i in {0,...,2} \node[state] (s\i) at (\i,0) {\i};
		\foreach \from/\to in {0/1, 1/2} {\go{s\from}{a}{s\to}} \draw[<-] (s0) -- node {start} ++(-1,0);`, "start: 0; accept:; 0 a -> 1; 1 a -> 2"},
	{`[every node/.style={circle,draw}] \coordinate (in); \node (a) at (1,0) {A}; \node[double] (b) at (3,0) {B} edge[<-] node {1} (a); \draw[->] (in) -- (a);`,
		"start: A; accept: B; A 1 -> B"},
	{`\small \matrix[row sep=1cm] {\node[state,initial] (a) {a}; & \node[state] (b) {b}; \\}; \begin{scope}[<-] \draw (a) to node {x} (b); \end{scope} \draw (a) to node {y} (b);`,
		"start: a; accept:; b x -> a; a y -> b"},
	{designed, "start: s; accept: f; s a,b -> f; f a -> f; f ε -> s"},

	{twoStates + `\draw (p) edge (q);`, twoHeads + "⁇on line 1, an arrow has no label, and is ignored"},
	{twoStates + `\draw (p) edge node {a} (r);`, twoHeads + `⁇on line 1, no node is named "r", so the arrow is ignored`},
	{twoStates + `\draw (p) edge[loop above] node {a} (q);`, twoHeads + "q_0 a -> q_0; ⁇on line 1, an arrow to another state has the option loop"},
	{twoStates + `\draw (p) edge node {a/b} (q);`, twoHeads + `q_0 a,b -> q_1; ⁇on line 1, the label "a/b" is not a plain list`},
	{twoStates + "\n" + `\link{p}{q} \red{\draw (p) edge node {a} (q);}`, twoHeads + `q_0 a -> q_1; ⁇on line 2, \link is not understood`},
	{twoStates + `\node at (1,1) {a}; \draw (0,0) -- (1,1);`, twoHeads + `⁇on line 1, a line does not join two states, and is ignored; on line 1, the text "a" is not`},
	{`\node[state,final] (p) {p};`, `start:; accept:; states: p; ⁇on line 1, the style "final" is not defined`},
	{twoStates + `\foreach \x in {a,...,c} \draw (p) edge node {\x} (q);`, twoHeads + `⁇on line 1, \foreach is not understood`},

	{`\node[circle,draw] (a) {a}; \node[circle,draw] (b) {b}; \draw (a) -- node {5} (b);`, Unread},
	{`\def\ping{\pong}\def\pong{\ping}\ping` + twoStates, Unread},
	{`\foreach \i in {1,...,999} {\foreach \j in {1,...,999} {\node[state] {};}}`, Unread},
}

func inPicture(inside string) string { return `\begin{tikzpicture}` + inside + `\end{tikzpicture}` }

func TestPictures(t *testing.T) {
	for _, c := range pictures {
		blocks, err := readWith(readLaTeX, inPicture(c[0]))
		if err != nil || len(blocks) != 1 {
			t.Errorf("%s\ngave %v and\n%s", c[0], err, outline(blocks))
			continue
		}
		span := blocks[0].Spans[0]
		text, doubt, _ := strings.Cut(c[1], "; ⁇")
		if got := strings.ReplaceAll(span.Text, "\n", "; "); got != text || !strings.HasPrefix(span.Doubt, doubt) || doubt == "" && span.Doubt != "" {
			t.Errorf("%s\n got %s ⁇%s\nwant %s", c[0], got, span.Doubt, c[1])
		}
	}
}

func TestAPictureKeepsItsPlace(t *testing.T) {
	const node, value = `\node[s] {p};`, "value `start: p\naccept:`"
	const style = `\tikzset{s/.style={state,initial}}`
	expectOutlines(t, readLaTeX, [][2]string{
		{style + `\begin{document}\begin{enumerate}\item ` + inPicture(node) + `So.\end{enumerate}`, "item1 <1.>\nvalue1 `start: p\naccept:`\ntext1 So."},
		{style + `\newenvironment{dfa}{\begin{tikzpicture}[->]}{\end{tikzpicture}}\begin{dfa}` + node + `\end{dfa} So.`, value + "\ntext So."},
		{style + `\[` + inPicture(node) + `\]\resizebox{1cm}{!}{` + inPicture(node) + `}`, value + "\n" + value},
		{style + `\begin{tabular}{cc} q1 & ` + inPicture(node) + `\\ q2 & a \end{tabular}`, "row ‖q1‖\n" + value + "\nrow ‖q2‖a"},
		{inPicture(style+node) + inPicture(node), value + "\ntext " + Unread},
	})
}

func TestPicturePositions(t *testing.T) {
	for inside, want := range map[string]string{
		`[node distance=2cm, on grid]` + twoStates + `\node[state, below of=q, xshift=10mm] {r}; \node[state] at (90:1) {s};`: "map[q_0:{0 0} q_1:{100 0} r:{150 100} s:{0 -50}]",
		twoStates + `\node[state, above left=1.1 and 0.1cm of p] {r};`:                                                        "map[q_0:{0 0} q_1:{95 0} r:{-50 -100}]",
		twoStates + `\node[state] at ($(p)!.5!(q)$) {r};`:                                                                     "map[]",
		designed: "map[f:{300 200} s:{100 200}]",
	} {
		blocks, err := readWith(readLaTeX, inPicture(inside))
		if err != nil || fmt.Sprint(blocks[0].Positions) != want {
			t.Errorf("%s\ngave %v, %+v\nwant %s", inside, err, blocks, want)
		}
	}
}

func FuzzPicture(f *testing.F) {
	for _, c := range pictures[:len(pictures)-2] {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, inside string) { expectWellFormed(t, readLaTeX, inPicture(inside)) })
}
