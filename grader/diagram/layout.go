package diagram

import (
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader/diagram/internal/layout"
	"rexgrade/grader/text"
)

const (
	// MaxDrawnStates is the size past which a drawing helps nobody, and there is none.
	MaxDrawnStates = 48
	// MaxDrawnArrows is that limit for arrows.
	MaxDrawnArrows = 150
	// maxDrawnLabel is the longest label, in letters, that a drawing can hold. A label is never cut short.
	maxDrawnLabel = 120
	// maxDrawnName is where a state's name is cut short.
	maxDrawnName = 48
)

// The measures of a drawing. Its letters are all of one width.
const (
	letterWidth, lineHeight     = 8.5, 16 // in pixels
	stateRadius                 = 20      // in pixels
	nameColumns, labelColumns   = 14, 12  // in letters
	longestRoundName            = 5       // in letters
	namePadding, captionPadding = 7, 2    // in pixels
)

// letters measures text alike in every locale.
var letters = &runewidth.Condition{StrictEmojiNeutral: true}

// A drawing is a diagram's text, in lines, and the room that it takes. Its nodes are the states, and its edges the arrows.
type drawing struct {
	layout.Graph
	arrows          []Arrow
	names, captions [][]string
}

// Arrange gives every state an At, in pixels. Positions that the states have are kept, but
// scaled, and spread where states overlap. The same diagram always gets the same positions.
func (d *Diagram) Arrange() {
	picture := d.measure()
	picture.Place()
	for i, n := range picture.Nodes {
		d.States[i].At = &Point{n.At.X, n.At.Y}
	}
}

// CanDraw reports whether the diagram is small enough for [Diagram.SVG] and [Diagram.TikZ].
func (d *Diagram) CanDraw() bool {
	if len(d.States) == 0 || len(d.States) > MaxDrawnStates {
		return false
	}
	arrows := d.Arrows()
	isTooLong := func(a Arrow) bool { return letters.StringWidth(d.Label(a)) > maxDrawnLabel }
	return len(arrows) <= MaxDrawnArrows && !slices.ContainsFunc(arrows, isTooLong)
}

func (d *Diagram) measure() *drawing {
	picture := &drawing{arrows: d.Arrows()}
	for _, s := range d.States {
		name := inLines(letters.Truncate(oneLine(s.Name), maxDrawnName, "…"), nameColumns)
		node := nodeAround(name)
		node.Starts = s.Starts
		if s.At != nil {
			node.At, node.Placed = layout.Point(*s.At), true
		}
		picture.names, picture.Nodes = append(picture.names, name), append(picture.Nodes, node)
	}
	for _, a := range picture.arrows {
		caption := inLines(letters.Truncate(oneLine(d.Label(a)), maxDrawnLabel, "…"), labelColumns)
		picture.captions = append(picture.captions, caption)
		picture.Edges = append(picture.Edges, layout.Edge{From: a.From, To: a.To, Size: captionSize(caption)})
	}
	return picture
}

// nodeAround returns a circle around a short name, and a wider shape around a long one.
func nodeAround(name []string) layout.Node {
	size := sizeOfLines(name)
	halfWidth := size.X/2 + namePadding
	if len(name) == 1 && size.X <= longestRoundName*letterWidth {
		return layout.Node{Radius: max(stateRadius, halfWidth)}
	}
	radius := max(stateRadius, size.Y/2+namePadding+2)
	cornerRoom := float64(len(name)) * lineHeight / 4
	return layout.Node{Radius: radius, Stretch: max(halfWidth+cornerRoom-radius, 0)}
}

func sizeOfLines(lines []string) layout.Point {
	widest := 0
	for _, line := range lines {
		widest = max(widest, letters.StringWidth(line))
	}
	return layout.Point{X: float64(widest) * letterWidth, Y: float64(len(lines)) * lineHeight}
}

func captionSize(lines []string) layout.Point {
	return sizeOfLines(lines).Plus(layout.Point{X: 2 * captionPadding})
}

// oneLine returns a text without line breaks, and without the characters that XML forbids.
func oneLine(s string) string {
	return strings.NewReplacer("\n", "↵", "\ufffe", "\ufffd", "\uffff", "\ufffd").Replace(text.Printable(s))
}

// inLines breaks a text into lines of some columns, after a comma, a space or an underscore where it can.
func inLines(s string, columns int) (lines []string) {
	for letters.StringWidth(s) > columns {
		line := letters.Truncate(s, columns, "")
		if line == "" {
			break // one letter is wider than a line
		}
		if end := strings.LastIndexAny(line, ", _"); end > 0 {
			line = line[:end+1]
		}
		lines, s = append(lines, line), s[len(line):]
	}
	return append(lines, s)
}
