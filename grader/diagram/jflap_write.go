package diagram

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"rexgrade/grader/internal/sketch"
)

// JFLAP returns the diagram as a file that JFLAP 7 opens. States without a position go on a grid.
// JFLAP has one start state, so for several there is a new one, with empty moves to them.
func (d *Diagram) JFLAP() []byte {
	drawn := d.forJFLAP()
	var file bytes.Buffer
	file.WriteString("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n")
	points := d.jflapPoints(len(drawn.States))
	for i, name := range drawn.Names() {
		fmt.Fprintf(&file, "\t\t<state id=\"%d\" name=\"%s\">\n\t\t\t<x>%.1f</x>\n\t\t\t<y>%.1f</y>\n", i, html.EscapeString(name), points[i].X, points[i].Y)
		if drawn.States[i].Starts {
			file.WriteString("\t\t\t<initial/>\n")
		}
		if drawn.States[i].Accepts {
			file.WriteString("\t\t\t<final/>\n")
		}
		file.WriteString("\t\t</state>\n")
	}
	for _, a := range drawn.Arrows {
		read := "<read/>"
		if a.Label != "" {
			read = "<read>" + html.EscapeString(a.Label) + "</read>"
		}
		fmt.Fprintf(&file, "\t\t<transition>\n\t\t\t<from>%d</from>\n\t\t\t<to>%d</to>\n\t\t\t%s\n\t\t</transition>\n", a.From, a.To, read)
	}
	file.WriteString("\t</automaton>\n</structure>\n")
	return file.Bytes()
}

// forJFLAP returns the diagram with one start state, and with labels as JFLAP spells them.
func (d *Diagram) forJFLAP() (drawn sketch.Sketch) {
	starts := d.Starts()
	for _, s := range d.States {
		drawn.States = append(drawn.States, sketch.State{Name: s.Name, Starts: s.Starts && len(starts) == 1, Accepts: s.Accepts})
	}
	if len(starts) > 1 {
		for _, start := range starts {
			drawn.Arrows = append(drawn.Arrows, sketch.Arrow{From: len(drawn.States), To: start})
		}
		drawn.States = append(drawn.States, sketch.State{Name: "start", Starts: true})
	}
	for _, m := range d.Moves {
		word := d.Alphabet.Decode(m.Reads)
		labels := []string{word}
		// A word that looks like choices or a range is read symbol by symbol, through new states.
		if sketch.Label(word) != sketch.Word(word) || strings.Contains(word, "[") {
			labels = strings.Split(word, "")
		}
		from := m.From
		for i, label := range labels {
			to := m.To
			if i < len(labels)-1 {
				to, drawn.States = len(drawn.States), append(drawn.States, sketch.State{})
			}
			if label == "[" { // JFLAP takes any [ for the start of a range.
				label = "[[-[]"
			}
			drawn.Arrows, from = append(drawn.Arrows, sketch.Arrow{From: from, To: to, Label: label}), to
		}
	}
	return drawn
}

// jflapPoints returns positions in JFLAP's window for the diagram's states and for those added after them.
func (d *Diagram) jflapPoints(count int) []Point {
	const margin, spacing = 80, 140
	var shift Point
	for _, s := range d.States {
		if s.At != nil {
			shift = Point{max(shift.X, margin/2-s.At.X), max(shift.Y, margin/2-s.At.Y)}
		}
	}
	points, top := make([]Point, count), float64(margin)
	var unplaced []int
	for i := range points {
		if i >= len(d.States) || d.States[i].At == nil {
			unplaced = append(unplaced, i)
			continue
		}
		points[i] = Point{d.States[i].At.X + shift.X, d.States[i].At.Y + shift.Y}
		top = max(top, points[i].Y+spacing)
	}
	for row := range slices.Chunk(unplaced, max(1, int(math.Ceil(math.Sqrt(float64(len(unplaced))))))) {
		for column, state := range row {
			points[state] = Point{float64(margin + spacing*column), top}
		}
		top += spacing
	}
	return points
}
