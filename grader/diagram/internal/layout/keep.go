package layout

import (
	"math"
	"slices"
)

const (
	// maxKept is the most states that are scaled and spread, which takes time for each pair.
	maxKept = 200
	// maxCoordinate is beyond any canvas. Past it, a position is not one that somebody chose.
	maxCoordinate = 1e7
	// maxExtent is how many pitches wide or high a drawing may be for each of its states, before it is mostly empty.
	maxExtent = 3
	// leastGap leaves room for an arrow between two states.
	leastGap = 40
	// spreadRounds bounds the pushing apart.
	spreadRounds = 200
)

// keepPositions scales the positions that the nodes have, puts the other nodes below them, and
// spreads those that are too close. It reports false if that gives no arrangement worth keeping.
func (g *Graph) keepPositions() bool {
	var placed []*Node
	for i := range g.Nodes {
		n := &g.Nodes[i]
		n.Placed = n.Placed && math.Abs(n.At.X) < maxCoordinate && math.Abs(n.At.Y) < maxCoordinate
		if n.Placed {
			placed = append(placed, n)
		}
	}
	if len(g.Nodes) > maxKept {
		return len(placed) == len(g.Nodes)
	}
	pitch := g.pitch()
	spacing := usualSpacing(placed, pitch)
	if spacing == 0 {
		return false
	}
	const tightest, loosest = 1, 1.15
	scale := min(max(spacing, tightest), loosest) / spacing
	for _, n := range placed {
		n.At = n.At.Times(scale)
	}
	bounds := placed[0].box()
	for _, n := range placed {
		bounds = bounds.union(n.box())
	}
	size := bounds.Max.Minus(bounds.Min)
	if max(size.X/pitch.X, size.Y/pitch.Y) > float64(maxExtent*len(g.Nodes)) {
		return false
	}
	next := Point{bounds.Min.X, bounds.Max.Y + pitch.Y}
	for i := range g.Nodes {
		if !g.Nodes[i].Placed {
			g.Nodes[i].At = next
			next.X += pitch.X
		}
	}
	return g.spread()
}

// usualSpacing returns the median distance from a node to the nearest other position, in
// pitches. It is 0 if the nodes have fewer than two positions among them.
func usualSpacing(nodes []*Node, pitch Point) float64 {
	const samePlace = 1e-6
	var nearest []float64
	for _, a := range nodes {
		least := math.Inf(1)
		for _, b := range nodes {
			distance := Point{(a.At.X - b.At.X) / pitch.X, (a.At.Y - b.At.Y) / pitch.Y}.length()
			if distance > samePlace {
				least = min(least, distance)
			}
		}
		if !math.IsInf(least, 1) {
			nearest = append(nearest, least)
		}
	}
	if len(nearest) == 0 {
		return 0
	}
	slices.Sort(nearest)
	return nearest[len(nearest)/2]
}

// spread pushes apart the nodes that are too close, and reports whether it has parted them all.
func (g *Graph) spread() bool {
	const slack = 2 // outlasts the rounding of positions
	for range spreadRounds {
		moved := false
		for i := range g.Nodes {
			for j := range i {
				a, b := &g.Nodes[i], &g.Nodes[j]
				lack := leastGap - (a.gap(b.spine()) - b.Radius)
				if lack > 0 {
					push := a.At.Minus(b.At).Unit().Times(lack/2 + slack)
					a.At, b.At, moved = a.At.Plus(push), b.At.Minus(push), true
				}
			}
		}
		if !moved {
			return true
		}
	}
	return false
}
