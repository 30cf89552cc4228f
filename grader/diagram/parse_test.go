package diagram

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"rexgrade/grader/regex"
)

func alphabetFor(t testing.TB, symbols string) *regex.Alphabet {
	t.Helper()
	alphabet, err := regex.ParseAlphabet(symbols)
	if err != nil {
		t.Fatal(err)
	}
	return alphabet
}

// outlineOf spells a diagram on one line, whatever the order of its states and moves.
func outlineOf(d *Diagram) string {
	var parts []string
	for _, s := range d.States {
		if s.Starts {
			parts = append(parts, ">"+s.Name)
		}
		if s.Accepts {
			parts = append(parts, "*"+s.Name)
		}
	}
	for _, m := range d.Moves {
		parts = append(parts, d.States[m.From].Name+"-"+d.Alphabet.Decode(m.Reads)+"-"+d.States[m.To].Name)
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

const (
	typedKeys  = "start: q0\naccept: q1\n"
	typedMoves = "\nq0 a,b -> q0\nq0 a -> q1"
	// endsInA is what each of spellingsOfEndsInA says.
	endsInA = "*q1 >q0 q0-a-q0 q0-a-q1 q0-b-q0"
)

var spellingsOfEndsInA = []string{
	typedKeys + "q0 --a--> q0\nq0 --b--> q0\nq0 --a--> q1",
	typedKeys + "q0 -a,b-> q0\nq0-a->q1",
	typedKeys + "q0 -- a, b --> q0\nq0 —a→ q1",
	typedKeys + "q0 -(a|b)-> q0 -[a]-> q1",
	typedKeys + "q0, a -> q0, q1\nq0, b → q0\nq1, a -> ∅",
	typedKeys + "q0 a -> q0, q0 b -> q0; q0 a -> q1.",
	typedKeys + "q0: a -> {q0, q1}, b -> q0",
	typedKeys + "(q0, a, q0)\n(q0,b,q0), (q0 a q1)",
	typedKeys + "δ = {\n((q0, a), q0),\n((q0, b), q0),\n((q0, a), q1)\n}",
	typedKeys + "δ(q0,a) = {q0,q1}, δ(q0, b) = {q0}\nδ(q1,a) = {}  delta(q1,b) = ∅",
	typedKeys + "(q0, a) -> q0 or q1\nd(q0, b) = q0",
	typedKeys + "q0 -> q0 : a, b\nq0 -> q1 on a",
	typedKeys + "q0 -> q0 (a,b)\nq0 -> a -> q1",
	typedKeys + "q0 a q0\nq0 b q0\nq0 a q1",
	typedKeys + "q0,a,q0\nq0, b, q0\nq0\ta\tq1",
	typedKeys + "From q0 on a or b go to q0.\n- q0 goes to q1 on a",
	typedKeys + "q_0 Σ -> q₀\nq_{0} 'a' -> q_1",
	typedKeys + "# a comment\nq0 a-b -> q0 // loop\nq0 [^b] -> q1 (the last symbol)\r\n",
	"Initial state: q0\nFinal states: {q1}\nAlphabet: a, b\nTransitions:" + typedMoves,
	"start = q0, accepting = [q1]" + typedMoves,
	"start: q0 accept: q1" + typedMoves,
	"Start state (q0): q0\nAccepting states:\n  q1" + typedMoves,
	"The start state is q0, and the only accepting state is q1." + typedMoves,
	"q0 is the start state. q1 is accepting." + typedMoves,
	"-> q0\nfinal q1" + typedMoves,
	"Q = {q0, q1}\nΣ = {a, b}\nq0 = q0\nF = {q1}" + typedMoves,
	"M = (Q, Σ, δ, q0, F), where\nQ = {q0,q1}, Σ = {a,b}, F = {q1}\nδ is given by:" + typedMoves,
	"M = ({q0,q1}, {a,b}, δ, q0, {q1})" + typedMoves,
	"({q0,q1}, {a,b}, {(q0,a,q0), (q0,b,q0), (q0,a,q1)}, q0, {q1})",
	"M = ({q0,q1}, {a,b}, q0, {q1}, Δ)\nΔ = {(q0,a,q0), (q0,b,q0), (q0,a,q1)}",
	"| state | a | b |\n|---|:-:|---|\n| → q0 | {q0, q1} | q0 |\n| *q1 | - | ∅ |",
	"   | a | b\n->q0 | q0,q1 | q0\nq1* | | ",
	"δ | a b\n--+----\n>q0 | q0,q1 q0\n* q1 | - -",
	"     a      b  ε\n-> q0  q0, q1  q0 -\n * q1  -  - {}",
	"\ta\tb\n→q0\tq0,q1\tq0\n*q1\t\t",
	"δ\ta\tb\n→q0\tq0,q1\tq0\n*q1",
	"| S | a | b |\n| $\\rightarrow q_0$ | \\{q_0, q_1\\} | q_0 |\n| $\\quad$ q_1 | - | - |\nF = \\{q_1\\}",
	"   a  b\nq0 -> q0,q1  q0\nq1 -> -  -\nStart: q0, Accept: {q1}",
	"state,a,b\n>q0,{q0,q1},q0\n*q1,-,-",
	"| | Q | input a | δ(q, b) | meaning |\n| → | q0 | q0 q1 | q0 | anything |\n| * | q1 | | | ends in a |",
	"| State | a | b | Accepting? |\n| q0 (start) | q0,q1 | q0 | no |\n| q1 | - | - | yes |",
	"Current state  a  b\nq0  {q0,q1}  {q0}\nq1  ∅  ∅\nStart state: q0\nF = {q1}",
	"| δ | →q0 | *q1 |\n| a | q0,q1 | - |\n| b | q0 | - |",
	"| From | Input | To |\n| →q0 | a | q0 |\n| | b | q0 |\n| q0 | a | *q1 |",
	"digraph M {\n rankdir=LR;\n node [shape=doublecircle]; q1;\n node [shape=circle];\n x [shape=point];\n x -> q0;\n q0 -> q0 [label=\"a,b\"];\n q0 -> q1 [ label = a ];\n}",
	"```mermaid\nstateDiagram-v2\n direction LR\n [*] --> q0\n q0 --> q0 : a, b\n q0 --> q1: a\n q1 --> [*]\n```",
	"graph LR\n start --> q0((q0))\n q0 -->|a,b| q0\n q0 -- a --> q1(((q1)))",
}

func TestParseReadsWhatPeopleType(t *testing.T) {
	for _, text := range spellingsOfEndsInA {
		d, err := Parse(text, alphabetFor(t, "ab"))
		if err != nil {
			t.Errorf("%s\n%#v", text, err)
		} else if got := outlineOf(d); got != endsInA || d.Doubts != nil || !IsText(text) {
			t.Errorf("%s\nis read as %s, with the doubts %q; IsText is %v", text, got, d.Doubts, IsText(text))
		}
	}
}

func TestParseNamesAndSymbols(t *testing.T) {
	for _, c := range []struct{ symbols, text, want, doubt string }{
		{"ab", "start: s\naccept: f\ns λ,eps,e,EMP -> f\nf ab -> f", "*f >s f-ab-f s--f", ""},
		{"eλ", "start: s\naccept: s\ns λ,e -> s", "*s >s s-e-s s-λ-s", ""},
		{"-+.#", "start: s\naccept: f\ns -,+ -> f\nf, - -> s\nf -> f : .\ns # s # why", "*f >s f---s f-.-f s-#-s s-+-f s---f", ""},
		{"01", "start: 0\naccept: 1\n0 1 1\n1 0 0\n0 0 0", "*1 0-0-0 0-1-1 1-0-0 >0", ""},
		{"01", "δ 0 1\n>0 0 1\n*1 0 1", "*1 0-0-0 0-1-1 1-0-0 1-1-1 >0", ""},
		{"ab", "start: q\naccept: p\nq a p\np a p", "*p >q p-a-p q-a-p", ""},
		{"a", "start: {p}\naccept: {{q,p}}\n{p} a -> {p, q}\n{q,p} a -> ∅\n∅ a -> {}", "*{p,q} >{p} {p,q}-a-∅ {p}-a-{p,q} ∅-a-∅", ""},
		{"a", "start: p\naccept: {p,q}\np a -> {p,q}\n{p,q} a -> {p,q}", "*{p,q} >p p-a-{p,q} {p,q}-a-{p,q}", ""},
		{"a", "start: (p,x)\nF = {(q,x)}\nδ((p,x), a) = (q, x)", "(p,x)-a-(q,x) *(q,x) >(p,x)", ""},
		{"a", "| NFA states | DFA state | a |\n| {1} | →A | B |\n| {1,2} | *B | B |", "*B >A A-a-B B-a-B", ""},
		{"a", "A = {q0}\nF = {q0,q1}\ns = A\nF = {F}\nA a -> F\nF a -> F", "*F >A A-a-F F-a-F", ""},
		{"a", "start: s\naccept: none\ns a -> s", ">s s-a-s", ""},
		{"a", "  a\np q\n*q q", "*q >p p-a-q q-a-q", "marks no start state"},
		{"a", "Start: q0\nAccept: q1\nQ0 a -> q1", "*q1 >q0 q0-a-q1", "the same state"},
		{"a", "start: a\naccept: A\na a -> A\nA a -> a", "*A >a A-a-a a-a-A", "two different states"},
		{"a", "start: s\naccept: q\ns a -> f", "*q >s s-a-f", "to or from q"},
		{"a", "start: s\ns a -> s", ">s s-a-s", "No state is marked as accepting"},
		{"ab,", "start: s\naccept: s\ns a,b -> s", "*s >s s-a-s s-b-s", "comma"},
		{"a, ", "start: s\naccept: s\ns , -> s\ns a\\  -> s", "*s >s s-,-s s-a -s", ""},
		{"a", "| δ | a |\n| >*p | pq |", "*p >p p-a-pq", "no row for pq"},
		{"a", "| q | a | else |\n| >*p | p | p |", "*p >p p-a-p", `"else"`},
	} {
		d, err := Parse(c.text, alphabetFor(t, c.symbols))
		if err != nil {
			t.Errorf("%s\n%v", c.text, err)
			continue
		}
		if doubts := strings.Join(d.Doubts, " "); outlineOf(d) != c.want || !strings.Contains(doubts, c.doubt) || c.doubt == "" && doubts != "" {
			t.Errorf("%s\nis read as %s, with the doubts %q", c.text, outlineOf(d), doubts)
		}
	}
}

func underlined(text string, at Span) string { return string([]rune(text)[at.Start:at.End]) }

func TestParseErrors(t *testing.T) {
	for _, c := range []struct{ text, at, message string }{
		{"(a|b)*a", "(a|b)*a", "this is a regexp"},
		{" a b a ", "a b a", "this is a regexp"},
		{"", "", "no states"},
		{"\xff", "\ufffd", "not understood"},
		{"accept: q₁\nq₀ a → q₁", "q₀", "no start state"},
		{typedKeys + "δ(q0, a) = q1\nδ(q1, c) = q1", "c", "not in the alphabet"},
		{typedKeys + "q0 → q1", "q0 → q1", "a state and a symbol"},
		{typedKeys + "q0 --> q1", "q0 --> q1", "a state and a symbol"},
		{typedKeys + "q0 a ->", "q0 a ->", "which state"},
		{typedKeys + "q0 a* -> q1", "a*", "star"},
		{typedKeys + "q0 [b-a] -> q1", "b-a", "backwards"},
		{typedKeys + "it loops for ever", "it loops for ever", "Put # before"},
		{"  a b\n→p q q\n*q p", "*q p", "does not fit"},
		{"| δ | a | 1 |\n| →p | p | p |", "1", "not in the alphabet"},
		{typedKeys + strings.Repeat("q0 Σ,Σ,Σ,Σ,Σ,Σ -> q1\n", 9000), "q0 Σ,Σ,Σ,Σ,Σ,Σ -> q1", "over the limit"},
	} {
		_, err := Parse(c.text, alphabetFor(t, "ab"))
		if e, ok := errors.AsType[*Error](err); !ok || !strings.Contains(e.Message, c.message) || underlined(c.text, e.Span) != c.at {
			t.Errorf("%.80s\ngives %#v", c.text, err)
		}
	}
}

func TestSpansCountCharacters(t *testing.T) {
	text := "| δ | a |\n| →q₀ | q₁ |\n  δ(q₁, b) = q₀  # back"
	d, err := Parse(text, alphabetFor(t, "ab"))
	if err != nil {
		t.Fatal(err)
	}
	got := []string{underlined(text, d.States[0].Span), underlined(text, d.States[1].Span), underlined(text, d.Moves[0].Span), underlined(text, d.Moves[1].Span)}
	if want := []string{"q₀", "q₁", "q₁", "δ(q₁, b) = q₀"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRegexpsAreNotAutomata(t *testing.T) {
	for _, text := range []string{"a*", "a b a", "(a, b, a)", "a | b | ab", "start = ab\nF = a\nstart F*", "<!--a-->b", "a->b", "a | b\n| b | a", "S = {a,b}\nA = {a}\nS*A", "0 1\n1 0"} {
		if IsText(text) {
			t.Errorf("%q is taken for an automaton", text)
		}
	}
}

func TestLabelsHaveRanges(t *testing.T) {
	d, err := Parse("start: s\naccept: s\ns _,[a-z],1 -> s\ns Σ -> f", alphabetFor(t, "a-z0-9_.+@/"))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := d.String(), "start: s\naccept: s\ns [a-z],1,_ -> s\ns Σ -> f"; got != want {
		t.Errorf("got\n%s", got)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range spellingsOfEndsInA {
		f.Add(text, "ab")
	}
	f.Fuzz(func(t *testing.T, text, symbols string) {
		alphabet, err := regex.ParseAlphabet(symbols)
		if err != nil {
			return
		}
		Survey(strings.Split(text, "\n"))
		d, err := Parse(text, alphabet)
		if e, ok := errors.AsType[*Error](err); ok {
			if e.Start > e.End || e.End > utf8.RuneCountInString(text) {
				t.Fatalf("%v is at %v", e, e.Span)
			}
			return
		}
		again, err := Parse(d.String(), alphabet)
		if err != nil || !slices.Equal(facts(again), facts(d)) {
			t.Fatalf("%s\nis read as\n%v\n%v", d, again, err)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	alphabet := alphabetFor(b, "ab")
	for name, text := range map[string]string{"printed": typedKeys + typedMoves, "typed": spellingsOfEndsInA[9], "table": spellingsOfEndsInA[30]} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Parse(text, alphabet); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
