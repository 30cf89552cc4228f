package layout

import (
	"cmp"
	"math"
	"slices"
)

// The shapes of arrows, which are TikZ's too.
const (
	// tension is the distance of a control point, as a share of the distance between an arrow's ends.
	tension = 0.3915
	// LoopReach is the distance of a loop's control points.
	LoopReach = 40
	// EntryLength is that of the arrow into a start state.
	EntryLength = 26
)

// The angles to choose from, the best liked first.
var (
	bends   = []int{0, 15, -15, 25, -25, 35, -35, 48, -48, 62, -62, 80, -80}
	loops   = []int{90, 270, 0, 180, 45, 135, 315, 225, 68, 112, 292, 248, 22, 158, 338, 202}
	entries = []int{180, 90, 270, 0}
)

// The room that an arrow wants, in pixels, and what it costs to go without.
const (
	stateRoom, stateCost = 13, 14.0 // for each pixel
	arrowRoom, arrowCost = 12, 8.0  // for each point of its polyline
	tipRoom, tipCost     = 11, 4.0  // for each pixel
	shortFactor          = 4        // a loop or an entry is so short that any clash hides it
	bendCost             = 0.38     // for each degree
	rankCost             = 1.2      // for each better liked direction
	// routeRounds is how often each arrow is reconsidered in the light of the others.
	routeRounds = 3
)

// A router holds the lines that are drawn so far: one for each edge, and then one for each node's entry.
type router struct {
	*Graph
	lines []polyline
}

// Route shapes the arrows of a placed graph, and puts their labels beside them.
// If that leaves a label without room, it enlarges the spaces between the states.
func (g *Graph) Route() {
	const enlargements, factor = 3, 1.15
	const gain = 0.7 // the share of the crowding that may be left for an enlargement to be worth its room
	// Past usualWidth a page shrinks the drawing, so nothing is won.
	const usualWidth = 760
	best, least := *g, math.Inf(1)
	for range enlargements + 1 {
		crowding := g.route()
		if crowding < least*gain {
			best, least = Graph{slices.Clone(g.Nodes), slices.Clone(g.Edges)}, crowding
		}
		if crowding == 0 {
			break
		}
		across := factor
		if bounds := g.Bounds(); bounds.Max.X-bounds.Min.X > usualWidth {
			across = 1
		}
		for i, n := range g.Nodes {
			g.Nodes[i].At = Point{n.At.X * across, n.At.Y * factor}.rounded()
		}
	}
	*g = best
}

// route routes the graph as it is placed, and returns the cost of the labels and loops that lack room.
func (g *Graph) route() (crowding float64) {
	r := router{g, make([]polyline, len(g.Edges)+len(g.Nodes))}
	order := make([]int, len(g.Edges))
	for i := range order {
		order[i], g.Edges[i].Label = i, Box{}
	}
	// Short arrows have the least choice, so they go first. Loops take the room that is left.
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(g.span(g.Edges[a]), g.span(g.Edges[b])) })
	for range routeRounds {
		for i, n := range g.Nodes {
			if n.Starts {
				r.routeEntry(i)
			}
		}
		for _, i := range order {
			r.routeEdge(i)
		}
	}
	r.placeLabels(order)
	for i, e := range g.Edges {
		crowding += max(r.covered(e.Label, i)-tolerableCrowding, 0)
		if e.IsLoop() {
			crowding += max(r.clashes(r.lines[i], i, e, math.Inf(1))-shortFactor*tolerableCrowding, 0)
		}
	}
	return crowding
}

// span is the distance between an edge's states, which is taken as endless for a loop.
func (g *Graph) span(e Edge) float64 {
	if e.IsLoop() {
		return math.Inf(1)
	}
	return g.Nodes[e.To].At.Minus(g.Nodes[e.From].At).length()
}

// cheapest returns the first of the choices that cost least.
func cheapest[T interface{ int | spot | []cell }](choices []T, cost func(rank int, choice T, toBeat float64) float64) T {
	const tie = 1e-6 // above the differences between machines' arithmetic
	best, least := choices[0], math.Inf(1)
	for rank, choice := range choices {
		if c := cost(rank, choice, least); c < least-tie {
			best, least = choice, c
		}
	}
	return best
}

// EntryCurve returns the arrow into a start state.
func (n Node) EntryCurve() Curve {
	ray := direction(n.Entry)
	tip := n.border(ray)
	return Curve{tip.Plus(ray.Times(EntryLength)), tip.Plus(ray.Times(EntryLength * 2 / 3.0)), tip.Plus(ray.Times(EntryLength / 3.0)), tip}
}

func (r *router) routeEntry(state int) {
	const reluctance = 12 // to come from anywhere but the left
	n, slot := &r.Nodes[state], len(r.Edges)+state
	n.Entry = cheapest(entries, func(rank, angle int, toBeat float64) float64 {
		n.Entry = angle
		return reluctance*float64(rank) + r.clashes(trace(n.EntryCurve()), slot, Edge{From: state, To: state}, toBeat)
	})
	r.lines[slot] = trace(n.EntryCurve())
}

func (r *router) routeEdge(i int) {
	e := &r.Edges[i]
	if e.IsLoop() {
		e.Angle = cheapest(loops, func(rank, angle int, toBeat float64) float64 {
			curve := r.curve(*e, angle)
			label := beside(curve.At(0.5), direction(angle), e.Size)
			return rankCost*float64(rank) + r.clashes(trace(curve), i, *e, toBeat) + r.covered(label, i)
		})
	} else {
		isTwoWay := slices.ContainsFunc(r.Edges, func(back Edge) bool { return back.From == e.To && back.To == e.From })
		e.Angle = cheapest(bends, func(_, angle int, toBeat float64) float64 {
			cost := bendCost * math.Abs(float64(angle))
			if isTwoWay && angle <= 0 {
				const lopsidedCost = 10 // two arrows that both bend left are mirror images
				cost += lopsidedCost
			}
			return cost + r.clashes(trace(r.curve(*e, angle)), i, *e, toBeat-cost)
		})
	}
	e.Curve = r.curve(*e, e.Angle)
	r.lines[i] = trace(e.Curve)
}

// LoopSpread is the degrees between the direction of a loop on the node and each of its ends.
func (n Node) LoopSpread() int {
	const halfWidth = 7.5
	return int(math.Round(math.Asin(halfWidth/n.Radius) * 180 / math.Pi))
}

func (g *Graph) curve(e Edge, angle int) Curve {
	from, to := g.Nodes[e.From], g.Nodes[e.To]
	ahead := to.At.Minus(from.At).Unit()
	out, in := ahead.Turned(angle), ahead.Turned(180-angle)
	if e.IsLoop() {
		out, in = direction(angle+from.LoopSpread()), direction(angle-from.LoopSpread())
	}
	start, end := from.border(out), to.border(in)
	reach := tension * end.Minus(start).length()
	if e.IsLoop() {
		reach = LoopReach
	}
	return Curve{start, start.Plus(out.Times(reach)), end.Plus(in.Times(reach)), end}
}

// clashes is the cost of a line's coming close to other states and lines. It stops counting once it is over a limit.
func (r *router) clashes(line polyline, slot int, e Edge, limit float64) (cost float64) {
	for i, n := range r.Nodes {
		if i != e.From && i != e.To {
			room := n.Radius + stateRoom
			cost += stateCost * (room - line.gap(n.spine(), room))
		}
	}
	tail, tip := line.points[0], line.points[len(line.points)-1]
	for i, other := range r.lines {
		if cost > limit {
			break
		}
		if i == slot || other.points == nil || !line.box.isNear(other.box, arrowRoom) {
			continue
		}
		weight := arrowCost
		if e.IsLoop() || i >= len(r.Edges) || r.Edges[i].IsLoop() {
			weight *= shortFactor
		}
		for _, p := range line.points {
			closeness := 1 - other.distance(p, arrowRoom)/arrowRoom
			cost += weight * closeness * closeness
		}
		otherTip := other.points[len(other.points)-1]
		nearest := min(tip.Minus(otherTip).length(), tail.Minus(otherTip).length(), tip.Minus(other.points[0]).length())
		cost += tipCost * max(tipRoom-nearest, 0)
	}
	return cost
}
