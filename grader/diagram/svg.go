package diagram

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/diagram/internal/layout"
)

// svgStyle is for a drawing in a file of its own. The reports' stylesheet has rules for the same classes.
const svgStyle = `.automaton{font:14px ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace;text-anchor:middle}` +
	`.automaton .paper{fill:#fff}.automaton text{fill:#1d2125}` +
	`.automaton .state,.automaton .arrow{fill:none;stroke:#1d2125;stroke-width:1.3}.automaton .tip{fill:#1d2125}` +
	`.automaton .arrow.traced,.automaton .state.traced{stroke:#23589c;stroke-width:3}.automaton .tip.traced,.automaton .steps{fill:#23589c}` +
	`.automaton .arrow.fault,.automaton .ring{fill:none;stroke:#b3261e;stroke-width:3;stroke-dasharray:6 4}.automaton .tip.fault,.automaton .cross{fill:#b3261e}` +
	`@media(prefers-color-scheme:dark){.automaton .paper{fill:#1d2125}.automaton text,.automaton .tip{fill:#e7e9e6}` +
	`.automaton .state,.automaton .arrow{stroke:#e7e9e6}` +
	`.automaton .arrow.traced,.automaton .state.traced{stroke:#8ab8f5}.automaton .tip.traced,.automaton .steps{fill:#8ab8f5}` +
	`.automaton .arrow.fault,.automaton .ring{stroke:#ff9b92}.automaton .tip.fault,.automaton .cross{fill:#ff9b92}}`

const (
	// maxNumberedStep is the last number that Unicode has a circle round, in one run.
	maxNumberedStep = 20
	// maxStepsShown bounds the numbers beside one arrow.
	maxStepsShown = 3
	// wideDrawing is the width in pixels past which a drawing is no longer legible if it is shrunk to a phone's.
	wideDrawing = 480
)

// An emphasis is what a drawing points out about an arrow.
type emphasis struct {
	// steps has the numbers of the trace's steps along the arrow.
	steps           string
	traced, isFault bool
}

// SVG draws the diagram, laid out as by [Diagram.Arrange]. The trace is thick and has its steps
// numbered, and what is at fault is dashed. A standalone drawing has its own styles, and any other
// needs those of the reports. SVG returns "" unless the diagram [Diagram.CanDraw].
func (d *Diagram) SVG(marks Marks, standalone bool) string {
	if !d.CanDraw() {
		return ""
	}
	picture := d.measure()
	picture.Place()
	emphases := make([]emphasis, len(picture.arrows))
	for i, a := range picture.arrows {
		emphases[i] = marks.emphasisOf(a)
		picture.Edges[i].Size = emphases[i].around(picture.Edges[i].Size)
	}
	picture.Route()

	var out svgWriter
	out.open(picture.Bounds(), d.spoken(marks), standalone)
	if standalone {
		fmt.Fprintf(&out.Builder, "<desc>%s</desc>", html.EscapeString(strings.ReplaceAll(oneLine(d.String()), "↵", "\n")))
	}
	out.arrows(picture, emphases)
	for i, s := range d.States {
		isTraced := slices.ContainsFunc(picture.arrowsAt(i), func(arrow int) bool { return emphases[arrow].traced })
		out.state(picture.Nodes[i], s.Accepts, isTraced, slices.Contains(marks.States, i))
		out.lines(picture.names[i], picture.Nodes[i].At)
	}
	for i, e := range picture.Edges {
		out.caption(picture.captions[i], e.Label, emphases[i])
	}
	out.WriteString("</svg>")
	if standalone {
		out.WriteByte('\n')
	}
	return out.String()
}

// arrowsAt returns the arrows that start or end at a state.
func (p *drawing) arrowsAt(state int) (arrows []int) {
	for i, a := range p.arrows {
		if a.From == state || a.To == state {
			arrows = append(arrows, i)
		}
	}
	return arrows
}

func (m Marks) emphasisOf(a Arrow) emphasis {
	e := emphasis{isFault: slices.ContainsFunc(m.Moves, func(move int) bool { return slices.Contains(a.Moves, move) })}
	shown := 0
	for step, move := range m.Path {
		if !slices.Contains(a.Moves, move) {
			continue
		}
		e.traced = true
		if step >= maxNumberedStep || shown == maxStepsShown {
			e.steps += "…"
			break
		}
		e.steps += string('①' + rune(step))
		shown++
	}
	return e
}

// around returns the size of a label with the emphasis's signs after it.
func (e emphasis) around(label layout.Point) layout.Point {
	const signWidth = 14
	signs := len([]rune(e.steps))
	if e.isFault {
		signs++
	}
	return label.Plus(layout.Point{X: float64(signs) * signWidth})
}

// spoken describes the drawing for a screen reader.
func (d *Diagram) spoken(marks Marks) string {
	var starts, accepts, faults, steps []string
	for i, s := range d.States {
		if s.Starts {
			starts = append(starts, s.Name)
		}
		if s.Accepts {
			accepts = append(accepts, s.Name)
		}
		if slices.Contains(marks.States, i) {
			faults = append(faults, "the state "+s.Name)
		}
	}
	move := func(i int) string {
		m := d.Moves[i]
		return fmt.Sprintf("from %s on %s to %s", d.States[m.From].Name, d.Label(Arrow{m.From, m.To, []int{i}}), d.States[m.To].Name)
	}
	for _, i := range marks.Moves {
		faults = append(faults, "the move "+move(i))
	}
	for _, i := range marks.Path[:min(len(marks.Path), maxNumberedStep)] {
		steps = append(steps, move(i))
	}
	if len(marks.Path) > maxNumberedStep {
		steps = append(steps, "and so on")
	}
	sentences := fmt.Sprintf("An automaton. States: %d. Start: %s. Accepting: %s.",
		len(d.States), cmp.Or(strings.Join(starts, ", "), "none"), cmp.Or(strings.Join(accepts, ", "), "none"))
	if len(steps) > 0 {
		sentences += " The word goes " + strings.Join(steps, ", ") + "."
	}
	if len(faults) > 0 {
		sentences += " Look at " + strings.Join(faults, " and ") + "."
	}
	return oneLine(sentences)
}

// An svgWriter writes the elements of a drawing. None has an id, so a page can hold many drawings.
type svgWriter struct{ strings.Builder }

func pixels(x float64) string {
	return strconv.FormatFloat(math.Round(2*x)/2, 'f', -1, 64)
}

func pixelPair(p layout.Point) string { return pixels(p.X) + " " + pixels(p.Y) }

func (w *svgWriter) open(bounds layout.Box, spoken string, standalone bool) {
	const margin = 10 // holds the ring round a state at fault
	x, y := int(math.Floor(bounds.Min.X))-margin, int(math.Floor(bounds.Min.Y))-margin
	width, height := int(bounds.Max.X)+margin-x, int(bounds.Max.Y)+margin-y
	class, namespace := "automaton", ""
	if width > wideDrawing {
		class += " wide"
	}
	if width > 2*wideDrawing {
		class += " huge"
	}
	if standalone {
		namespace = ` xmlns="http://www.w3.org/2000/svg"`
	}
	fmt.Fprintf(&w.Builder, `<svg%s class="%s" role="img" aria-label="%s" width="%[6]d" height="%[7]d" viewBox="%[4]d %[5]d %[6]d %[7]d">`,
		namespace, class, html.EscapeString(spoken), x, y, width, height)
	if standalone {
		fmt.Fprintf(&w.Builder, `<style>%s</style><rect class="paper" x="%d" y="%d" width="%d" height="%d"/>`, svgStyle, x, y, width, height)
	}
}

// arrows writes one path for all the arrows that look alike, and one for their tips.
func (w *svgWriter) arrows(picture *drawing, emphases []emphasis) {
	curves := map[string][]layout.Curve{}
	for _, n := range picture.Nodes {
		if n.Starts {
			curves[""] = append(curves[""], n.EntryCurve())
		}
	}
	for i, e := range picture.Edges {
		class := ""
		switch {
		case emphases[i].isFault:
			class = " fault"
		case emphases[i].traced:
			class = " traced"
		}
		curves[class] = append(curves[class], e.Curve)
	}
	for _, class := range []string{"", " traced", " fault"} {
		tipLength := 9.0
		if class != "" {
			tipLength = 12
		}
		var lines, tips strings.Builder
		for _, c := range curves[class] {
			back := c.Heading(1).Times(-tipLength)
			end := c[3].Plus(back.Times(0.7)) // a thick line would blunt the tip
			fmt.Fprintf(&lines, "M%sC%s %s %s", pixelPair(c[0]), pixelPair(c[1]), pixelPair(c[2]), pixelPair(end))
			fmt.Fprintf(&tips, "M%sL%s %sz", pixelPair(c[3]), pixelPair(c[3].Plus(back.Turned(23))), pixelPair(c[3].Plus(back.Turned(-23))))
		}
		if lines.Len() > 0 {
			fmt.Fprintf(&w.Builder, `<path class="arrow%s" d="%s"/><path class="tip%[1]s" d="%[3]s"/>`, class, lines.String(), tips.String())
		}
	}
}

func (w *svgWriter) state(n layout.Node, accepts, isTraced, isFault bool) {
	const acceptingInset, ringOffset = 4, 6
	if isFault {
		w.outline("ring", n, n.Radius+ringOffset)
	}
	if isTraced {
		w.outline("state traced", n, n.Radius)
	} else {
		w.outline("state", n, n.Radius)
	}
	if accepts {
		w.outline("state", n, n.Radius-acceptingInset)
	}
}

func (w *svgWriter) outline(class string, n layout.Node, radius float64) {
	if n.Stretch == 0 {
		fmt.Fprintf(&w.Builder, `<circle class="%s" cx="%s" cy="%s" r="%s"/>`, class, pixels(n.At.X), pixels(n.At.Y), pixels(radius))
		return
	}
	fmt.Fprintf(&w.Builder, `<rect class="%s" x="%s" y="%s" width="%s" height="%s" rx="%s"/>`,
		class, pixels(n.At.X-n.Stretch-radius), pixels(n.At.Y-radius), pixels(2*(n.Stretch+radius)), pixels(2*radius), pixels(radius))
}

func (w *svgWriter) text(class, s string, centre layout.Point) {
	const baseline = 4.5 // below the middle of a line
	if class != "" {
		class = ` class="` + class + `"`
	}
	fmt.Fprintf(&w.Builder, `<text%s x="%s" y="%s">%s</text>`, class, pixels(centre.X), pixels(centre.Y+baseline), html.EscapeString(s))
}

func (w *svgWriter) lines(lines []string, centre layout.Point) {
	for i, line := range lines {
		w.text("", line, centre.Plus(layout.Point{Y: (float64(i) - float64(len(lines)-1)/2) * lineHeight}))
	}
}

// caption writes an arrow's label, and after it the signs of its emphasis.
func (w *svgWriter) caption(lines []string, box layout.Box, e emphasis) {
	x, y := box.Min.X, box.Centre().Y
	next := func(width float64) layout.Point {
		x += width
		return layout.Point{X: x - width/2, Y: y}
	}
	w.lines(lines, next(captionSize(lines).X))
	if e.steps != "" {
		w.text("steps", e.steps, next(emphasis{steps: e.steps}.around(layout.Point{}).X))
	}
	if e.isFault {
		w.text("cross", "✗", next(box.Max.X-x))
	}
}
