package page

import (
	"fmt"
	"html"
	"html/template"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
)

// The measures of a railroad diagram, in pixels.
const (
	bend       = 8  // radius
	halfBox    = 12 // height of a box above its track
	letter     = 9  // width
	spacing    = 8  // between tracks and between boxes
	markMargin = 4
	// maxDiagram is the nodes past which a diagram helps nobody.
	maxDiagram = 400
)

// A track is a piece of a diagram. It is entered on the left and left on the
// right, at one height, and reaches up and down from there.
type track struct {
	width, up, down int
	draw            func(c *canvas, x, y int)
}

// A canvas collects the rails into one path, between the marks and the boxes.
type canvas struct{ marks, rails, boxes strings.Builder }

func (c *canvas) rail(x, y int, moves string, args ...any) {
	fmt.Fprintf(&c.rails, "M%d %d", x, y)
	fmt.Fprintf(&c.rails, moves, args...)
}

func plainTrack(width int) track {
	return track{width: width, draw: func(c *canvas, x, y int) { c.rail(x, y, "h%d", width) }}
}

func box(label, class string) track {
	label = strings.NewReplacer(" ", "␣", "\n", "↵").Replace(text.Printable(runewidth.Truncate(label, 40, "…")))
	width := runewidth.StringWidth(label)*letter + 2*spacing
	radius := 0
	if class == "symbol" {
		radius = halfBox
	}
	return track{width, halfBox, halfBox, func(c *canvas, x, y int) {
		fmt.Fprintf(&c.boxes, `<rect class="%s" x="%d" y="%d" width="%d" height="%d" rx="%d"/><text x="%d" y="%d">%s</text>`,
			class, x, y-halfBox, width, 2*halfBox, radius, x+width/2, y+5, html.EscapeString(label))
	}}
}

func sequence(parts ...track) (t track) {
	for _, part := range parts {
		t.width, t.up, t.down = t.width+part.width, max(t.up, part.up), max(t.down, part.down)
	}
	t.draw = func(c *canvas, x, y int) {
		for _, part := range parts {
			part.draw(c, x, y)
			x += part.width
		}
	}
	return t
}

// siding draws the rails that leave a track, run dy below it (or above), and join it again.
func (c *canvas) siding(x, y, width, dy int) {
	r := bend
	if dy < 0 {
		r = -bend
	}
	c.rail(x, y, "q%[1]d 0 %[1]d %[2]dv%[3]dq0 %[2]d %[1]d %[2]d", bend, r, dy-2*r)
	c.rail(x+width, y, "q-%[1]d 0 -%[1]d %[2]dv%[3]dq0 %[2]d -%[1]d %[2]d", bend, r, dy-2*r)
}

func choice(branches []track) track {
	inner, offsets := 0, make([]int, len(branches))
	for i, b := range branches {
		inner = max(inner, b.width)
		if i > 0 {
			offsets[i] = offsets[i-1] + max(branches[i-1].down+spacing+b.up, 2*bend)
		}
	}
	last, width := len(branches)-1, inner+4*bend
	return track{width, branches[0].up, offsets[last] + branches[last].down, func(c *canvas, x, y int) {
		c.rail(x, y, "h%[1]dm%[2]d 0h%[1]d", 2*bend, inner)
		for i, b := range branches {
			if i > 0 {
				c.siding(x, y, width, offsets[i])
			}
			before := (inner - b.width) / 2
			sequence(plainTrack(before), b, plainTrack(inner-b.width-before)).draw(c, x+2*bend, y+offsets[i])
		}
	}}
}

// skippable adds a way over a track.
func skippable(t track) track {
	rise, width := max(t.up+spacing, 2*bend), t.width+4*bend
	return track{width, rise, t.down, func(c *canvas, x, y int) {
		sequence(plainTrack(2*bend), t, plainTrack(2*bend)).draw(c, x, y)
		c.siding(x, y, width, -rise)
		c.rail(x+2*bend, y-rise, "h%d", t.width)
	}}
}

// looped adds a way back under a track, with a label that may be empty.
func looped(t track, label string) track {
	const labelHeight = 16
	pad := max(len([]rune(label))*letter-t.width, 0) / 2
	t = sequence(plainTrack(bend+pad), t, plainTrack(bend+pad))
	drop := max(t.down+spacing, 2*bend)
	return track{t.width, t.up, drop + max(labelHeight*min(len(label), 1), 4), func(c *canvas, x, y int) {
		t.draw(c, x, y)
		c.rail(x+bend, y, "q-%[1]d 0 -%[1]d %[1]dv%[2]dq0 %[1]d %[1]d %[1]dh%[3]dq%[1]d 0 %[1]d -%[1]dv-%[2]dq0 -%[1]d -%[1]d -%[1]d", bend, drop-2*bend, t.width-2*bend)
		c.rail(x+t.width/2+3, y+drop-4, "l-6 4l6 4")
		if label != "" {
			fmt.Fprintf(&c.boxes, `<text class="count" x="%d" y="%d">%s</text>`, x+t.width/2, y+drop+labelHeight, label)
		}
	}}
}

func highlighted(t track) track {
	t = sequence(plainTrack(markMargin), t, plainTrack(markMargin))
	up, down := max(t.up, markMargin)+markMargin, max(t.down, markMargin)+markMargin
	return track{t.width, up, down, func(c *canvas, x, y int) {
		fmt.Fprintf(&c.marks, `<rect class="fault" x="%d" y="%d" width="%d" height="%d" rx="4"><title>Look here</title></rect>`, x, y-up, t.width, up+down)
		t.draw(c, x, y)
	}}
}

func atFault(r *regex.Regexp, spans []grader.Span) bool {
	start, end := r.Span()
	return slices.ContainsFunc(spans, func(s grader.Span) bool { return s.Start <= start && end <= s.End })
}

func layOut(r *regex.Regexp, spans []grader.Span) track {
	if atFault(r, spans) {
		return highlighted(layOut(r, nil))
	}
	var tracks []track
	switch parts := r.Parts(); r.Op() {
	case regex.OpEmpty:
		return plainTrack(2 * spacing)
	case regex.OpNull:
		return box("∅", "set")
	case regex.OpSingleton:
		return box(string(r.Symbols()), "symbol")
	case regex.OpSet:
		return box(regex.Quote(r.Symbols()...), "set")
	case regex.OpUnion:
		for _, part := range parts {
			tracks = append(tracks, layOut(part, spans))
		}
		return choice(tracks)
	case regex.OpConcat:
		for len(parts) > 0 {
			var run []rune // neighbouring symbols share a box
			for ; len(parts) > 0 && parts[0].Is(regex.OpSingleton) && !atFault(parts[0], spans); parts = parts[1:] {
				run = append(run, parts[0].Symbols()...)
			}
			if len(run) > 0 {
				tracks = append(tracks, plainTrack(spacing), box(string(run), "symbol"))
			} else {
				tracks, parts = append(tracks, plainTrack(spacing), layOut(parts[0], spans)), parts[1:]
			}
		}
		return sequence(tracks[1:]...)
	default:
		return repeated(layOut(parts[0], spans), r)
	}
}

func repeated(t track, r *regex.Regexp) track {
	least, most := r.Bounds()
	switch {
	case most == 1:
	case most == regex.Unbounded && least <= 1:
		t = looped(t, "")
	case most == regex.Unbounded:
		t = looped(t, strconv.Itoa(least)+"+ times")
	case least == most:
		t = looped(t, strconv.Itoa(least)+" times")
	default:
		t = looped(t, fmt.Sprintf("%d–%d times", least, most))
	}
	if least == 0 {
		return skippable(t)
	}
	return t
}

// railroad draws a regexp as an SVG with some spans marked. It draws nothing for a very large one.
func railroad(r *regex.Regexp, spans []grader.Span) template.HTML {
	if r == nil || r.Size() > maxDiagram {
		return ""
	}
	const margin = 8
	t := sequence(plainTrack(2*spacing), layOut(r, spans), plainTrack(2*spacing))
	var c canvas
	y := margin + max(t.up, halfBox)
	t.draw(&c, margin, y)
	c.rail(margin, y-spacing, "v%[1]dm%[2]d 0v-%[1]d", 2*spacing, t.width)
	width, height := t.width+2*margin, y+max(t.down, halfBox)+margin
	// Labels were escaped in box, and all else is numbers.
	return template.HTML(fmt.Sprintf(
		`<svg class="railroad" role="img" aria-label="Railroad diagram of the regexp" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d">%[3]s<path d="%[4]s"/>%[5]s</svg>`,
		width, height, c.marks.String(), c.rails.String(), c.boxes.String()))
}
