package document

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/internal/lazy"
)

// tikzUnits are in centimetres.
var tikzUnits = map[string]float64{"": 1, "cm": 1, "mm": 0.1, "in": 2.54, "pt": 0.03515, "bp": 0.03528, "em": 0.3515, "ex": 0.1513}

// tikzLength reads a length, or an angle. It is NaN if it is not understood.
func tikzLength(text string) float64 {
	const longest = 1e4
	text = strings.Trim(text, " {}")
	number := strings.TrimRightFunc(text, texIsLetter)
	length, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	unit, known := tikzUnits[text[len(number):]]
	if err != nil || !known || math.Abs(length) > longest {
		return math.NaN()
	}
	return length * unit
}

// tikzPoint returns a point, or nil if a coordinate is not a number.
func tikzPoint(x, y float64) *diagram.Point {
	if math.IsNaN(x + y) {
		return nil
	}
	return &diagram.Point{X: x, Y: y}
}

func tikzPolar(degrees, radius float64) *diagram.Point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return tikzPoint(radius*cos, radius*sin)
}

func tikzSum(a, b *diagram.Point) *diagram.Point {
	if a == nil || b == nil {
		return nil
	}
	return tikzPoint(a.X+b.X, a.Y+b.Y)
}

// place reads what is between the round brackets of a point: a node, perhaps with an anchor, or coordinates.
func (p *tikzPicture) place(text string) tikzPlace {
	if _, after, found := strings.Cut(text, "]"); found && strings.HasPrefix(text, "[") {
		text = strings.TrimSpace(after)
	}
	name, _, _ := strings.Cut(text, ".")
	if n := cmp.Or(p.named[text], p.named[strings.TrimSpace(name)]); n != nil && n.name != "" && (n.name == text || !strings.ContainsAny(text, ",:")) {
		return tikzPlace{node: n, at: n.at}
	}
	if x, y, found := strings.Cut(text, ","); found {
		return tikzPlace{at: tikzPoint(tikzLength(x), tikzLength(y))}
	}
	if angle, radius, found := strings.Cut(text, ":"); found {
		return tikzPlace{at: tikzPolar(tikzLength(angle), tikzLength(radius))}
	}
	if strings.ContainsAny(text, "$|") {
		return tikzPlace{}
	}
	return tikzPlace{unknown: text}
}

// tikzPlacement matches an option and its value, such as "above right=1cm of q" or "left of=q".
var tikzPlacement = lazy.Regexp(`^(above|below)? ?(left|right)?( of)?=(?:(.*?) ?\bof )?(.*)$`)

// position returns where a node's options put it.
func (p *tikzPicture) position(options tikzOptions, at *diagram.Point) *diagram.Point {
	const stateSize = 0.9
	all := p.joined(p.scope(), options)
	var shift diagram.Point
	for _, o := range all {
		switch o.key {
		case "xshift":
			shift.X += tikzLength(texSource(o.value))
		case "yshift":
			shift.Y += tikzLength(texSource(o.value))
		case "at":
			at = p.place(strings.Trim(texSource(o.value), "()")).at
		}
	}
	for _, o := range options {
		if !o.hasValue || !strings.ContainsAny(o.key[:min(1, len(o.key))], "ablr") {
			continue
		}
		value := texSource(o.value)
		m := tikzPlacement().FindStringSubmatch(o.key + "=" + value)
		if m == nil || m[3] == "" && m[5] == value {
			continue
		}
		vertical, horizontal, isPair := strings.Cut(cmp.Or(m[4], all.value("node distance"), "1"), "and")
		if !isPair {
			horizontal = vertical
		}
		step := diagram.Point{X: tikzLength(horizontal), Y: tikzLength(vertical)}
		switch isOld := m[3] != ""; {
		case isOld && m[1] != "" && m[2] != "":
			step = diagram.Point{X: step.X / math.Sqrt2, Y: step.Y / math.Sqrt2}
		case !isOld && !all.has("on grid"): // The distance is between the nodes' borders.
			step = diagram.Point{X: step.X + stateSize, Y: step.Y + stateSize}
		}
		at = tikzSum(p.place(m[5]).at, tikzPoint(step.X*tikzDirections[m[2]], step.Y*tikzDirections[m[1]]))
	}
	return tikzSum(at, &shift)
}

var tikzDirections = map[string]float64{"above": 1, "right": 1, "below": -1, "left": -1}

func (path *tikzPath) circle(t texToken) {
	text, found := path.parenthesised()
	if !found {
		text = path.options().value("radius")
	}
	radius := tikzLength(text)
	if path.current.at == nil || math.IsNaN(radius) {
		path.notUnderstood(t)
		return
	}
	path.circles = append(path.circles, tikzCircle{*path.current.at, radius})
}

// arc reads arc (from:to:radius).
func (path *tikzPath) arc(t texToken) {
	text, _ := path.parenthesised()
	from, rest, _ := strings.Cut(text, ":")
	to, radius, _ := strings.Cut(rest, ":")
	centre := tikzSum(path.current.at, tikzPolar(tikzLength(from), -tikzLength(radius)))
	path.begin(t, false)
	path.end(tikzPlace{at: tikzSum(centre, tikzPolar(tikzLength(to), tikzLength(radius)))})
}

// tikzPositions returns where states are in a drawing, by name, or nil if some are not known or not apart.
func tikzPositions(names []string, states []*tikzNode, scale float64) map[string]diagram.Point {
	const pixelsPerCentimetre = 50
	positions, taken := map[string]diagram.Point{}, map[diagram.Point]bool{}
	for i, n := range states {
		if n.at == nil {
			return nil
		}
		at := diagram.Point{X: math.Round(n.at.X * scale * pixelsPerCentimetre), Y: 0 - math.Round(n.at.Y*scale*pixelsPerCentimetre)}
		if taken[at] {
			return nil
		}
		positions[names[i]], taken[at] = at, true
	}
	return positions
}
