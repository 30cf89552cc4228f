package glyphs

import "rexgrade/grader/submission/internal/document/internal/pdffile"

const (
	// A filled rectangle or an image is a rule if it is no thicker than this.
	thickestRule = 2.5
	// Curves this close to the drawing painted before them are part of it.
	drawingGap = 12
)

// A colour is as much of a colour as matters to reading.
type colour uint8

const (
	grey colour = iota // also black, and any colour that is not known
	white
	bright
)

// colourOf classifies the operands of a colour operator. One operand is a shade
// of grey only if isGrey: in other colour spaces it is an amount of ink or an index.
func colourOf(args operands, isGrey bool) colour {
	const leastSaturation, leastWhite = 0.15, 0.97
	r, g, b := args.number(0), args.number(1), args.number(2)
	switch {
	case isGrey:
		g, b = r, r
	case len(args) == 4:
		light := 1 - args.number(3)
		r, g, b = (1-r)*light, (1-g)*light, (1-b)*light
	case len(args) != 3:
		return grey
	}
	switch {
	case max(r, g, b)-min(r, g, b) >= leastSaturation:
		return bright
	case min(r, g, b) >= leastWhite:
		return white
	}
	return grey
}

// A path is a shape under construction, in the page's coordinates.
type path struct {
	parts          []Box // the bounds of each subpath
	edges          []Box // the horizontal and vertical lines
	start, current Box   // points
	curves         int
	clips          bool
}

func (p *painter) operateOnPath(operator string, args operands) {
	point := func(x, y float64) Box { return pointBox(p.transform.apply(x, y)) }
	x, y := args.number(0), args.number(1)
	switch operator {
	case "m":
		p.moveTo(point(x, y))
	case "l":
		p.lineTo(point(x, y))
	case "c", "v", "y":
		p.path.curves++
		for i := 0; i+1 < len(args); i += 2 {
			p.path.extend(point(args.number(i), args.number(i+1)))
		}
	case "re":
		right, top := x+args.number(2), y+args.number(3)
		p.moveTo(point(x, y))
		for _, corner := range [...]Box{point(right, y), point(right, top), point(x, top), p.path.start} {
			p.lineTo(corner)
		}
	case "h":
		p.lineTo(p.path.start)
	case "W", "W*":
		p.path.clips = true
	case "s", "b", "b*":
		p.lineTo(p.path.start)
		p.paintPath(operator != "s", true)
	case "S", "B", "B*":
		p.paintPath(operator != "S", true)
	case "f", "F", "f*", "n":
		p.paintPath(operator != "n", false)
	}
}

func (p *painter) moveTo(point Box) {
	p.spend(shapeSteps)
	p.path.parts = append(p.path.parts, point)
	p.path.start, p.path.current = point, point
}

func (p *painter) lineTo(point Box) {
	const slant = 0.3
	line := p.path.current.Union(point)
	if min(line.Width(), line.Height()) > slant {
		p.path.curves++
	} else if max(line.Width(), line.Height()) > thickestRule {
		p.spend(shapeSteps)
		p.path.edges = append(p.path.edges, line)
	}
	p.path.extend(point)
}

func (path *path) extend(point Box) {
	path.current = point
	if last := len(path.parts) - 1; last >= 0 {
		path.parts[last] = path.parts[last].Union(point)
	}
}

func (p *painter) paintPath(fills, strokes bool) {
	path := p.path
	p.path.parts, p.path.edges, p.path.curves, p.path.clips = path.parts[:0], path.edges[:0], 0, false
	if len(path.parts) == 0 {
		return
	}
	bounds := path.parts[0]
	for _, part := range path.parts {
		bounds = bounds.Union(part)
	}
	if !isSane(bounds.Left, bounds.Bottom, bounds.Right, bounds.Top) {
		return
	}
	if path.clips {
		p.clip = p.clip.intersection(bounds)
	}
	fills, strokes = fills && p.fill != white, strokes && p.stroke != white
	// A frame may be filled as the area between two rectangles.
	isFrame := fills && len(path.parts) == 2 && path.parts[0].Near(path.parts[1], -thickestRule)
	switch {
	case strokes || isFrame:
		p.page.Rules = append(p.page.Rules, path.edges...)
		if fills && !isFrame {
			p.page.Shades = append(p.page.Shades, bounds)
		}
	case fills:
		for _, part := range path.parts {
			p.fillBox(part, p.fill)
		}
	default:
		return
	}
	if path.curves > 0 && !isRule(bounds) {
		p.addDrawing(Drawing{bounds, path.curves})
	}
}

func isRule(b Box) bool { return min(b.Width(), b.Height()) <= thickestRule }

func (p *painter) fillBox(b Box, c colour) {
	if isRule(b) {
		p.page.Rules = append(p.page.Rules, b)
		return
	}
	p.page.Shades = append(p.page.Shades, b)
	if c == bright {
		p.page.Highlights = append(p.page.Highlights, b)
	}
}

func (p *painter) addDrawing(d Drawing) {
	drawings := p.page.Drawings
	for last := len(drawings) - 1; last >= 0 && drawings[last].Near(d.Box, drawingGap); last-- {
		d = Drawing{d.Union(drawings[last].Box), d.Curves + drawings[last].Curves}
		drawings = drawings[:last]
	}
	p.page.Drawings = append(drawings, d)
}

// paintImage adds the image that fills the unit square. Some writers paint their rules as images.
func (p *painter) paintImage() {
	p.spend(shapeSteps)
	b := p.transform.applyBox(Box{Right: 1, Top: 1}).intersection(p.clip)
	switch {
	case !isSane(b.Left, b.Bottom, b.Right, b.Top) || b.Width() <= 0 || b.Height() <= 0:
	case isRule(b):
		p.page.Rules = append(p.page.Rules, b)
	default:
		p.page.Images = append(p.page.Images, b)
	}
}

// quadrilaterals returns the bounds of each set of four points.
func quadrilaterals(numbers []pdffile.Value) []Box {
	var boxes []Box
	for ; len(numbers) >= 8; numbers = numbers[8:] {
		corner := func(i int) Box { return pointBox(numbers[2*i].Number, numbers[2*i+1].Number) }
		boxes = append(boxes, corner(0).Union(corner(1)).Union(corner(2)).Union(corner(3)))
	}
	return boxes
}
