package diagram

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"rexgrade/grader/diagram/internal/layout"
)

// pointsPerPixel makes LaTeX's ten-point typewriter letters as wide as a drawing's.
const pointsPerPixel = 0.64

// tikzSides names the directions that TikZ has a word for.
var tikzSides = map[int]string{0: "right", 90: "above", 180: "left", 270: "below"}

// TikZ draws the diagram as a tikzpicture, laid out as by [Diagram.Arrange]. It needs
// TikZ's automata library and no other. TikZ returns "" unless the diagram [Diagram.CanDraw].
func (d *Diagram) TikZ() string {
	if !d.CanDraw() {
		return ""
	}
	picture := d.measure()
	picture.Place()
	picture.Route()
	var out strings.Builder
	out.WriteString("% In the preamble: \\usepackage{tikz} \\usetikzlibrary{automata}\n")
	fmt.Fprintf(&out, "\\begin{tikzpicture}[x=%vpt, y=-%[1]vpt, >=stealth, auto, initial text=, inner sep=2pt, align=center]\n", pointsPerPixel)
	for i, n := range picture.Nodes {
		fmt.Fprintf(&out, "  \\node[%s] (s%d) at (%v, %v) {%s};\n", tikzState(n, d.States[i].Accepts), i, n.At.X, n.At.Y, texName(picture.names[i]))
	}
	for i, e := range picture.Edges {
		fmt.Fprintf(&out, "  \\path[->] (s%d) edge%s node%s {%s} (s%d);\n",
			e.From, tikzShape(e, picture.Nodes[e.From]), tikzLabelPlace(e), texCaption(picture.captions[i]), e.To)
	}
	out.WriteString("\\end{tikzpicture}\n")
	return out.String()
}

func texLength(pixels float64) string { return fmt.Sprintf("%.0fpt", pixels*pointsPerPixel) }

func tikzState(n layout.Node, accepts bool) string {
	options := []string{"state"}
	if n.Starts {
		options = append(options, "initial")
	}
	if n.Starts && tikzSides[n.Entry] != "left" {
		options = append(options, "initial where="+tikzSides[n.Entry])
	}
	if accepts {
		options = append(options, "accepting")
	}
	switch {
	case n.Stretch > 0:
		options = append(options, "rectangle", "rounded corners="+texLength(n.Radius/2),
			"minimum width="+texLength(2*(n.Radius+n.Stretch)), "minimum height="+texLength(2*n.Radius))
	case n.Radius > stateRadius:
		options = append(options, "minimum size="+texLength(2*n.Radius))
	}
	return strings.Join(options, ", ")
}

func tikzShape(e layout.Edge, from layout.Node) string {
	switch {
	case e.IsLoop() && tikzSides[e.Angle] != "" && from.Stretch == 0 && from.Radius == stateRadius:
		return "[loop " + tikzSides[e.Angle] + "]"
	case e.IsLoop():
		return fmt.Sprintf("[loop, out=%d, in=%d, distance=%s]", e.Angle+from.LoopSpread(), e.Angle-from.LoopSpread(), texLength(layout.LoopReach))
	case e.Angle > 0:
		return fmt.Sprintf("[bend left=%d]", e.Angle)
	case e.Angle < 0:
		return fmt.Sprintf("[bend right=%d]", -e.Angle)
	}
	return ""
}

func tikzLabelPlace(e layout.Edge) string {
	var options []string
	if e.Along != 0.5 {
		options = append(options, fmt.Sprintf("pos=%v", e.Along))
	}
	if !e.OnLeft {
		options = append(options, "swap")
	}
	if len(options) == 0 {
		return ""
	}
	return "[" + strings.Join(options, ", ") + "]"
}

var (
	// texIndexed matches a name that is set as mathematics, such as q0.
	texIndexed = regexp.MustCompile(`^([A-Za-z])([0-9]*)$`)
	// texSimple matches a label that is set as mathematics, such as a,b.
	texSimple = regexp.MustCompile(`^([A-Za-z0-9]+|ε)(,([A-Za-z0-9]+|ε))*$`)
)

func texName(lines []string) string {
	parts := texIndexed.FindStringSubmatch(strings.Join(lines, "\n"))
	switch {
	case parts == nil:
		return texLines(lines)
	case parts[2] == "":
		return "$" + parts[1] + "$"
	}
	return "$" + parts[1] + "_{" + parts[2] + "}$"
}

func texCaption(lines []string) string {
	if len(lines) == 1 && texSimple.MatchString(lines[0]) {
		return "$" + strings.ReplaceAll(lines[0], "ε", `\varepsilon`) + "$"
	}
	return texLines(lines)
}

func texLines(lines []string) string {
	set := make([]string, len(lines))
	for i, line := range lines {
		var escaped strings.Builder
		for _, r := range line {
			escaped.WriteString(texLetter(r))
		}
		set[i] = `\texttt{` + escaped.String() + `}`
	}
	return strings.Join(set, `\\`)
}

// texSigns has the characters that pdflatex needs a command for, and texAccents the accents that it can set.
var (
	texSigns = map[rune]string{
		'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`, '`': "{`}", '"': `\symbol{34}`,
		'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '␣': `\textvisiblespace{}`, '…': `\dots{}`, 'ß': `\ss{}`,
		'∅': `$\emptyset$`, '∪': `$\cup$`, '→': `$\to$`, '×': `$\times$`, '·': `$\cdot$`, '≤': `$\le$`, '≥': `$\ge$`, '≠': `$\ne$`, '′': `$'$`,
		'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'ε': `$\varepsilon$`, 'ζ': `$\zeta$`, 'η': `$\eta$`, 'θ': `$\theta$`,
		'ι': `$\iota$`, 'κ': `$\kappa$`, 'λ': `$\lambda$`, 'μ': `$\mu$`, 'ν': `$\nu$`, 'ξ': `$\xi$`, 'π': `$\pi$`, 'ρ': `$\rho$`,
		'σ': `$\sigma$`, 'τ': `$\tau$`, 'υ': `$\upsilon$`, 'φ': `$\varphi$`, 'χ': `$\chi$`, 'ψ': `$\psi$`, 'ω': `$\omega$`,
		'Γ': `$\Gamma$`, 'Δ': `$\Delta$`, 'Λ': `$\Lambda$`, 'Σ': `$\Sigma$`, 'Φ': `$\Phi$`, 'Ω': `$\Omega$`,
	}
	texAccents = map[rune]string{'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0308': `\"`, '\u030c': `\v`, '\u0327': `\c`}
)

// texLetter returns a character as pdflatex can set it with no package, or else its code point.
func texLetter(r rune) string {
	parts := []rune(norm.NFD.String(string(r)))
	switch {
	case texSigns[r] != "":
		return texSigns[r]
	case r < unicode.MaxASCII:
		return string(r)
	case '₀' <= r && r <= '₉':
		return fmt.Sprintf("$_%d$", r-'₀')
	case len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) && texAccents[parts[1]] != "":
		return texAccents[parts[1]] + "{" + string(parts[0]) + "}"
	}
	return fmt.Sprintf("<%U>", r)
}
