package card

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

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

// A pen draws a path by relative moves alone, so that equal parts have equal markup, which compresses well.
type pen struct {
	path markup
	x, y int
}

// stroke goes to a point, and from there makes some moves that lead dx to the right and dy down.
func (p *pen) stroke(x, y, dx, dy int, moves literal, numbers ...int) {
	if x != p.x || y != p.y {
		p.path.numbered("m# #", x-p.x, y-p.y)
	}
	p.path.numbered(moves, numbers...)
	p.x, p.y = x+dx, y+dy
}

// A canvas has the layers of a diagram, from the lowest up.
type canvas struct {
	marks        markup
	rails, boxes pen
	labels       markup
}

var canvases = sync.Pool{New: func() any { return new(canvas) }}

// plainTrack returns a straight rail, which needs no function to draw it.
func plainTrack(width int) track { return track{width: width} }

func (c *canvas) draw(t track, x, y int) {
	if t.draw != nil {
		t.draw(c, x, y)
	} else if t.width > 0 {
		c.rails.stroke(x, y, t.width, 0, "h#", t.width)
	}
}

var visibleSpaces = strings.NewReplacer(" ", "␣", "\n", "↵")

// box returns a label in a box, which is round for symbols and square for a set.
func box(label string, isRound bool) track {
	label = visibleSpaces.Replace(text.Printable(runewidth.Truncate(label, 40, "…")))
	width := runewidth.StringWidth(label)*letter + 2*spacing
	return track{width, halfBox, halfBox, func(c *canvas, x, y int) {
		if straight := width - 2*halfBox; isRound {
			c.boxes.stroke(x+halfBox, y-halfBox, 0, 0, "h#a1 1 0 0 1 0 #h#a1 1 0 0 1 0 #z", straight, 2*halfBox, -straight, -2*halfBox)
		} else {
			c.boxes.stroke(x, y-halfBox, 0, 0, "h#v#h#z", width, 2*halfBox, -width)
		}
		c.labels.numbered(`<text x="#" y="#">`, x+width/2, y+5).text(label).tag(`</text>`)
	}}
}

func sequence(parts ...track) (t track) {
	for _, part := range parts {
		t.width, t.up, t.down = t.width+part.width, max(t.up, part.up), max(t.down, part.down)
	}
	t.draw = func(c *canvas, x, y int) {
		for _, part := range parts {
			c.draw(part, x, y)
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
	c.rails.stroke(x, y, 2*bend, dy, "q# 0 # #v#q0 # # #", bend, bend, r, dy-2*r, r, bend, r)
	c.rails.stroke(x+width, y, -2*bend, dy, "q-# 0 -# #v#q0 # -# #", bend, bend, r, dy-2*r, r, bend, r)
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
		c.rails.stroke(x, y, width, 0, "h#m# 0h#", 2*bend, inner, 2*bend)
		for i, b := range branches {
			if i > 0 {
				c.siding(x, y, width, offsets[i])
			}
			before := (inner - b.width) / 2
			c.draw(plainTrack(before), x+2*bend, y+offsets[i])
			c.draw(b, x+2*bend+before, y+offsets[i])
			c.draw(plainTrack(inner-b.width-before), x+2*bend+before+b.width, y+offsets[i])
		}
	}}
}

// skippable adds a way over a track.
func skippable(t track) track {
	rise, width := max(t.up+spacing, 2*bend), t.width+4*bend
	return track{width, rise, t.down, func(c *canvas, x, y int) {
		sequence(plainTrack(2*bend), t, plainTrack(2*bend)).draw(c, x, y)
		c.siding(x, y, width, -rise)
		c.draw(plainTrack(t.width), x+2*bend, y-rise)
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
		c.rails.stroke(x+bend, y, t.width-2*bend, drop, "q-# 0 -# #v#q0 # # #h#", bend, bend, bend, drop-2*bend, bend, bend, bend, t.width-2*bend)
		c.rails.stroke(x+t.width-bend, y+drop, 0, -drop, "q# 0 # -#v-#q0 -# -# -#", bend, bend, bend, drop-2*bend, bend, bend, bend)
		c.rails.stroke(x+t.width/2+3, y+drop-4, 0, 8, "l-6 4l6 4")
		if label != "" {
			c.labels.numbered(`<text class="count" x="#" y="#">`, x+t.width/2, y+drop+labelHeight).text(label).tag(`</text>`)
		}
	}}
}

func highlighted(t track) track {
	t = sequence(plainTrack(markMargin), t, plainTrack(markMargin))
	up, down := max(t.up, markMargin)+markMargin, max(t.down, markMargin)+markMargin
	return track{t.width, up, down, func(c *canvas, x, y int) {
		c.marks.numbered(`<rect class="fault" x="#" y="#" width="#" height="#" rx="4"><title>Look here</title></rect>`, x, y-up, t.width, up+down)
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
	tracks := make([]track, 0, 2*len(r.Parts()))
	switch parts := r.Parts(); r.Op() {
	case regex.OpEmpty:
		return plainTrack(2 * spacing)
	case regex.OpNull:
		return box("∅", false)
	case regex.OpSingleton:
		return box(string(r.Symbols()), true)
	case regex.OpSet:
		return box(regex.Quote(r.Symbols()...), false)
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
				tracks = append(tracks, plainTrack(spacing), box(string(run), true))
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

// railroad adds a regexp as an SVG, with some spans marked.
func (m *markup) railroad(r *regex.Regexp, spans []grader.Span) *markup {
	const margin = 8
	t := sequence(plainTrack(2*spacing), layOut(r, spans), plainTrack(2*spacing))
	c, _ := canvases.Get().(*canvas)
	defer canvases.Put(c)
	*c = canvas{c.marks[:0], pen{path: c.rails.path[:0]}, pen{path: c.boxes.path[:0]}, c.labels[:0]}
	y := margin + max(t.up, halfBox)
	c.draw(t, margin, y)
	c.rails.stroke(margin, y-spacing, t.width, 0, "v#m# 0v-#", 2*spacing, t.width, 2*spacing)
	width, height := t.width+2*margin, y+max(t.down, halfBox)+margin
	m.numbered(`<svg class="railroad" role="img" aria-label="Railroad diagram of the regexp" width="#" height="#" viewBox="0 0 # #">`, width, height, width, height)
	*m = append(*m, c.marks...)
	*m = append(*m.tag(`<path d="M0 0`), c.rails.path...)
	*m = append(*m.tag(`"/><path class="boxes" d="M0 0`), c.boxes.path...)
	*m = append(*m.tag(`"/>`), c.labels...)
	return m.tag(`</svg>`)
}
