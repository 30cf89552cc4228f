package diagram

import (
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rexgrade/grader/regex"
)

// ringOf returns states with some names, each of which leads to the next on a symbol and to itself on ε.
func ringOf(t testing.TB, symbols string, names ...string) *Diagram {
	alphabet, err := regex.NewAlphabet([]rune(symbols))
	if err != nil {
		t.Fatal(err)
	}
	d := &Diagram{Alphabet: alphabet}
	for i, name := range names {
		d.States = append(d.States, State{Name: name, Starts: i == 0, Accepts: i == 1})
		d.Moves = append(d.Moves, Move{From: i, To: (i + 1) % len(names), Reads: regex.Word{byte(i % alphabet.Len())}}, Move{From: i, To: i})
	}
	return d
}

func numberedRing(t testing.TB, states int) *Diagram {
	names := make([]string, states)
	for i := range names {
		names[i] = "q" + strconv.Itoa(i)
	}
	return ringOf(t, "ab", names...)
}

func TestSVGKeepsNamesAsTextAndMarksWithSigns(t *testing.T) {
	d := ringOf(t, "<&", `<b id="x">`, "a&b\x1b\uffff", "q2")
	for _, standalone := range []bool{false, true} {
		svg := d.SVG(Marks{Path: []int{0, 2}, States: []int{2}, Moves: []int{4}}, standalone)
		var read struct {
			Spoken string   `xml:"aria-label,attr"`
			Texts  []string `xml:"text"`
			Style  string   `xml:"style"`
		}
		if err := xml.Unmarshal([]byte(svg), &read); err != nil {
			t.Fatalf("%v in %s", err, svg)
		}
		for _, want := range []string{`<b id="x">`, "a&b␛\ufffd", "<", "ε", "①", "②", "✗"} {
			if !slices.Contains(read.Texts, want) {
				t.Errorf("%q is not among %q", want, read.Texts)
			}
		}
		if !strings.HasSuffix(read.Spoken, `Look at the state q2 and the move from q2 on < to <b id="x">.`) {
			t.Errorf("a screen reader says %s", read.Spoken)
		}
		if (read.Style != "") != standalone || strings.Contains(svg, ` style="`) || strings.Contains(svg, ` id="`) || !strings.Contains(svg, `class="ring"`) {
			t.Errorf("the styles or ids are wrong in %s", svg)
		}
	}
	if d.States[0].At != nil {
		t.Error("drawing has changed the diagram")
	}
}

func TestALargeAutomatonIsArrangedButNotDrawn(t *testing.T) {
	if d := numberedRing(t, MaxDrawnStates); d.SVG(Marks{}, false) == "" || d.TikZ() == "" {
		t.Error("there is no drawing at the limit")
	}
	d := numberedRing(t, MaxDrawnStates+1)
	d.Arrange()
	if d.SVG(Marks{}, false) != "" || d.TikZ() != "" || slices.ContainsFunc(d.States, func(s State) bool { return s.At == nil }) {
		t.Error("there is a drawing past the limit, or a state has no position")
	}
}

func TestTikZCompiles(t *testing.T) {
	picture := ringOf(t, `#%{\^ é学a`, "q10", `}\input{x}`, "50%_~&#", "{q0,q1,q2,q3,q4,q5}", "", "∅", "ǫ₁!`", "[x]\n\n]", "A").TikZ()
	for _, want := range []string{`$q_{10}$`, `\}\textbackslash{}input\{x\}`, `state, initial`, `accepting`, `$\varepsilon$`, "<U+5B66>"} {
		if !strings.Contains(picture, want) {
			t.Errorf("%s is not in\n%s", want, picture)
		}
	}
	if exec.Command("kpsewhich", "tikzlibraryautomata.code.tex").Run() != nil {
		t.Skip("there is no TeX with TikZ")
	}
	latex := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "picture.tex")
	latex.Dir = t.TempDir()
	source := `\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}\begin{document}` + "\n" + picture + `\end{document}`
	if err := os.WriteFile(filepath.Join(latex.Dir, "picture.tex"), []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	if log, err := latex.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, log)
	}
}

func BenchmarkSVG(b *testing.B) {
	for _, states := range []int{4, 12, MaxDrawnStates} {
		b.Run(strconv.Itoa(states), func(b *testing.B) {
			d := numberedRing(b, states)
			for i := range states {
				d.Moves = append(d.Moves, Move{From: i, To: (i*i + 3) % states, Reads: regex.Word{1}})
			}
			for b.Loop() {
				d.SVG(Marks{}, false)
			}
		})
	}
}
