package layout

import "math"

// The room that a label wants, in pixels, and what it costs to go without.
const (
	labelOffset = 2 // from its own arrow
	// Nearer than lineRoom to another arrow, a label may be taken for that one's.
	lineRoom, lineCost       = 12, 50.0
	overlapRoom, overlapCost = 6, 120.0
	offCentreCost            = 24.0 // for the whole length of the arrow
	insideCost               = 5.0  // of the inner side of a bend
	// tolerableCrowding is the cost of a label that is still clearly nearest to its own arrow.
	tolerableCrowding = 20.0
	labelRounds       = 3
)

// A spot is a place for a label along its arrow.
type spot struct {
	along  float64
	onLeft bool
}

var spots = func() (all []spot) {
	for _, along := range []float64{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82} {
		all = append(all, spot{along, true}, spot{along, false})
	}
	return all
}()

// beside returns the box of a size that just clears a point, on the side that a unit vector points to.
func beside(p, side, size Point) Box {
	const corner = 0.2 // the share of a box's corner that letters leave empty
	across, down := math.Abs(side.X)*size.X/2, math.Abs(side.Y)*size.Y/2
	return boxAround(p.Plus(side.Times(labelOffset+across+down-corner*min(across, down))), size)
}

func (e Edge) labelAt(s spot) Box {
	side := e.Curve.Heading(s.along).Turned(90)
	if !s.onLeft {
		side = side.Times(-1)
	}
	return beside(e.Curve.At(s.along), side, e.Size)
}

func (r *router) placeLabels(order []int) {
	for range labelRounds {
		for _, i := range order {
			e := &r.Edges[i]
			best := cheapest(spots, func(_ int, s spot, toBeat float64) float64 {
				cost := offCentreCost*math.Abs(s.along-0.5) + e.sideCost(s)
				if cost >= toBeat {
					return cost
				}
				return cost + r.covered(e.labelAt(s), i)
			})
			e.Label, e.Along, e.OnLeft = e.labelAt(best), best.along, best.onLeft
		}
	}
}

// sideCost favours the outside of a loop or a bend, and the top of a straight arrow.
func (e Edge) sideCost(s spot) float64 {
	const loopTop = 0.1 // how far from its middle a loop's label may be
	switch {
	case e.IsLoop() && (!s.onLeft || math.Abs(s.along-0.5) > loopTop):
		return math.Inf(1)
	case e.IsLoop():
		return 0
	case e.Angle != 0 && s.onLeft != (e.Angle > 0):
		return insideCost
	case e.Angle == 0 && s.onLeft != (e.Curve[0].X <= e.Curve[3].X):
		return 1
	}
	return 0
}

// covered is the cost of an edge's label being on or near states, other arrows and other labels.
func (r *router) covered(label Box, edge int) (cost float64) {
	lack := func(gap, room float64) float64 { return math.Pow(max(1-gap/room, 0), 2) }
	for _, n := range r.Nodes {
		if n.box().isNear(label, overlapRoom) {
			cost += overlapCost * lack(n.gap(label), overlapRoom)
		}
	}
	for i, line := range r.lines {
		if i != edge && line.points != nil {
			cost += lineCost * lack(line.gap(label, lineRoom), lineRoom)
		}
	}
	for i := range r.Edges {
		other := r.Edges[i].Label
		if i != edge && other != (Box{}) && other.isNear(label, overlapRoom) {
			cost += overlapCost * lack(other.gap(label), overlapRoom)
		}
	}
	return cost
}
