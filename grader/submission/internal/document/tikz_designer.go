package document

import (
	"math"
	"slices"

	"rexgrade/grader/diagram"
)

// tikzMaxCircles bounds the work of finding the circle at each point.
const tikzMaxCircles = 1000

func tikzDistance(a, b diagram.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// joinByCoordinates makes states and moves of what the Finite State Machine Designer exports, which names
// nothing. A state is a circle with a text at its centre, and a second circle if it accepts. A move is a
// line or an arc from rim to rim, and its label and a filled arrowhead come before the next one.
func (p *tikzPicture) joinByCoordinates() {
	const rimTolerance, centreTolerance = 0.3, 0.4 // in radii
	var states []*tikzNode
	var circles []tikzCircle
	nearest := func(at *diagram.Point, radii float64) (found *tikzNode) {
		p.reader.spend(len(circles))
		for i := 0; i < len(circles) && at != nil && p.reader.err == nil; i++ {
			if distance := tikzDistance(*at, circles[i].centre) / circles[i].radius; distance <= radii {
				found, radii = states[i], distance
			}
		}
		return found
	}
	slices.SortStableFunc(p.circles, func(a, b tikzCircle) int { return int(math.Ceil(b.radius) - math.Ceil(a.radius)) })
	for _, c := range p.circles {
		if outer := nearest(&c.centre, centreTolerance); outer != nil {
			outer.options = append(outer.options, tikzOption{key: "accepting"})
		} else {
			states, circles = append(states, &tikzNode{at: &c.centre, options: tikzOptions{{key: "circle"}, {key: "draw"}}}), append(circles, c)
		}
	}
	var others []*tikzNode
	for _, n := range p.nodes {
		switch state := nearest(n.at, centreTolerance); {
		case state != nil && state.text == nil:
			state.text, state.line = n.text, n.line
			state.options = append(state.options, n.options...)
		case n.options.has(tikzInitialKeys...) && nearest(n.at, 2) != nil:
			state = nearest(n.at, 2)
			state.options = append(state.options, tikzOption{key: "initial"})
		case n.after != nil && n.after.labels == nil:
			n.after.labels = append(n.after.labels, n.text)
		default:
			others = append(others, &tikzNode{text: n.text, line: n.line})
		}
	}
	p.nodes = append(states, others...)
	for _, line := range p.lines {
		line.from.node, line.to.node = nearest(line.from.at, 1+rimTolerance), nearest(line.to.at, 1+rimTolerance)
		atStart, atEnd := line.options.heads()
		switch {
		case line.tip != nil && line.from.at != nil && line.to.at != nil:
			if tikzDistance(*line.tip, *line.from.at) < tikzDistance(*line.tip, *line.to.at) {
				line.from, line.to = line.to, line.from
			}
			line.options = append(line.options, tikzOption{key: "->"})
		case !atStart && !atEnd:
			p.doubt(line.line, "a line has no arrowhead")
		}
	}
}
