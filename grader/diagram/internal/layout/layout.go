// Package layout decides where the parts of an automaton's drawing go. It knows
// their sizes, in pixels, and nothing of what they say.
//
// [Graph.Place] puts the states down, where their author did (keep.go) or on a grid
// (grid.go). [Graph.Route] then bends the arrows (route.go) and finds room for
// their labels (labels.go). The same graph always gets the same drawing.
package layout

// A Graph is the states and arrows to draw.
type Graph struct {
	Nodes []Node
	Edges []Edge
}

// A Node is a state: a circle, or two half circles that Stretch pulls apart sideways.
type Node struct {
	Radius, Stretch float64
	Starts          bool
	// At is its centre, if it is Placed.
	At     Point
	Placed bool
	// Entry is the direction, in degrees, from which a start state's arrow comes.
	Entry int
}

// An Edge is an arrow, with the size of its label. Route fills in the rest.
type Edge struct {
	From, To int
	Size     Point
	// Angle is how far the arrow bends to its left, or the direction of a loop. It
	// is in degrees, and counts against the clock.
	Angle int
	Curve Curve
	// Label is beside the point that is Along the curve, from 0 to 1.
	Label  Box
	Along  float64
	OnLeft bool
}

// IsLoop reports whether the arrow ends where it starts.
func (e Edge) IsLoop() bool { return e.From == e.To }

// Place gives every node a position. It keeps the arrangement of those that have one, if it can.
func (g *Graph) Place() {
	if len(g.Nodes) == 0 {
		return
	}
	kept := g.keepPositions()
	if !kept {
		g.placeOnGrid()
	}
	const margin = 60 // leaves room for a loop
	corner := g.Nodes[0].At
	for _, n := range g.Nodes {
		corner = Point{min(corner.X, n.At.X-n.Stretch), min(corner.Y, n.At.Y)}
	}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		n.At, n.Placed = n.At.Minus(corner).Plus(Point{margin, margin}).rounded(), true
	}
}

// pitch is the distance between neighbouring states, across and down, that leaves room for the labels.
func (g *Graph) pitch() Point {
	const shortestArrow, labelMargin = 64, 36
	var room Point
	for _, n := range g.Nodes {
		room = Point{max(room.X, 2*(n.Radius+n.Stretch)+shortestArrow), max(room.Y, 2*n.Radius+shortestArrow)}
	}
	for _, e := range g.Edges {
		if from, to := g.Nodes[e.From], g.Nodes[e.To]; !e.IsLoop() {
			radii := from.Radius + to.Radius
			room.X = max(room.X, radii+from.Stretch+to.Stretch+e.Size.X+labelMargin)
			room.Y = max(room.Y, radii+max(e.Size.Y+labelMargin, e.Size.X))
		}
	}
	// Each state with many arrows needs more room around it.
	const roomPerArrow, mostRoom = 26, 50
	crowding := min(max(float64(len(g.Edges))/float64(len(g.Nodes))-1.7, 0)*roomPerArrow, mostRoom)
	return room.Plus(Point{crowding, crowding})
}

// Bounds returns the box around all of a routed graph.
func (g *Graph) Bounds() Box {
	all := g.Nodes[0].box()
	for _, n := range g.Nodes {
		all = all.union(n.box())
		if n.Starts {
			all = all.union(trace(n.EntryCurve()).box)
		}
	}
	for _, e := range g.Edges {
		all = all.union(trace(e.Curve).box).union(e.Label)
	}
	return all
}
