package layout

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// randomDFA returns the graph of a synthetic DFA over two symbols, in which every state can be reached.
func randomDFA(states int, seed uint64) *Graph {
	random, g := rand.New(rand.NewPCG(seed, 1)), &Graph{}
	add := func(from, to int) {
		if !slices.ContainsFunc(g.Edges, func(e Edge) bool { return e.From == from && e.To == to }) {
			g.Edges = append(g.Edges, Edge{From: from, To: to, Size: Point{12.5, 16}})
		}
	}
	for i := range states {
		g.Nodes = append(g.Nodes, Node{Radius: 20, Starts: i == 0})
		add(i, (i+1)%states)
		add(i, random.IntN(states))
	}
	return g
}

func apart(a, b Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// pointOn is de Casteljau's construction, which the package does not use.
func pointOn(c Curve, t float64) Point {
	for n := len(c) - 1; n > 0; n-- {
		for i := range n {
			c[i] = Point{c[i].X + t*(c[i+1].X-c[i].X), c[i].Y + t*(c[i+1].Y-c[i].Y)}
		}
	}
	return c[0]
}

func overlap(a, b Box) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

func TestUpToTwelveStatesAreLegible(t *testing.T) {
	for seed := range uint64(60) {
		g := randomDFA(1+int(seed)%12, seed)
		g.Place()
		g.Route()
		for i, e := range g.Edges {
			if math.Abs(apart(e.Curve[0], g.Nodes[e.From].At)-20) > 0.01 || math.Abs(apart(e.Curve[3], g.Nodes[e.To].At)-20) > 0.01 {
				t.Errorf("seed %d: the arrow %d does not join its states", seed, i)
			}
			for j, n := range g.Nodes {
				for along := 0.0; along <= 1 && j != e.From && j != e.To; along += 0.01 {
					if apart(pointOn(e.Curve, along), n.At) < n.Radius+2 {
						t.Fatalf("seed %d: the arrow %d runs through the state %d", seed, i, j)
					}
				}
				if apart(e.Label.Centre(), n.At) < n.Radius+6 {
					t.Errorf("seed %d: the label %d is on the state %d", seed, i, j)
				}
			}
			for j, other := range g.Edges[:i] {
				if overlap(e.Label, other.Label) {
					t.Errorf("seed %d: the labels %d and %d overlap", seed, i, j)
				}
				if e.From == other.To && e.To == other.From && apart(pointOn(e.Curve, 0.5), pointOn(other.Curve, 0.5)) < 8 {
					t.Errorf("seed %d: the arrows %d and %d do not part", seed, i, j)
				}
			}
		}
	}
}

func TestAChainIsARowEveryTime(t *testing.T) {
	chain := func() *Graph {
		g := &Graph{Nodes: slices.Repeat([]Node{{Radius: 20}}, 5), Edges: []Edge{{From: 3, To: 1}, {From: 1, To: 4}, {From: 4, To: 0}, {From: 0, To: 2}}}
		g.Nodes[3].Starts = true
		g.Place()
		return g
	}
	g := chain()
	for _, e := range g.Edges {
		if from, to := g.Nodes[e.From].At, g.Nodes[e.To].At; from.Y != to.Y || from.X >= to.X {
			t.Errorf("an arrow leads from %v to %v", from, to)
		}
	}
	if !reflect.DeepEqual(g, chain()) {
		t.Error("the second placement differs")
	}
}

func placedAt(points ...Point) *Graph {
	g := randomDFA(len(points), 0)
	for i, p := range points {
		g.Nodes[i].At, g.Nodes[i].Placed = p, true
	}
	return g
}

func TestOwnPositionsAreKeptAtAnyScale(t *testing.T) {
	for _, unit := range []float64{0.01, 1, 150, 4000} {
		g := placedAt(Point{2 * unit, 0}, Point{0, 0}, Point{0, -unit})
		g.Place()
		a, b, c := g.Nodes[0].At, g.Nodes[1].At, g.Nodes[2].At
		if a.Y != b.Y || b.X != c.X || math.Abs((a.X-b.X)-2*(b.Y-c.Y)) > 2 || b.Y-c.Y < 90 || b.Y-c.Y > 160 {
			t.Errorf("with a unit of %v the states are at %v, %v and %v", unit, a, b, c)
		}
	}
}

func TestNoPositionsLetStatesOverlap(t *testing.T) {
	partly := placedAt(Point{0, 0}, Point{100, 0}, Point{}, Point{})
	partly.Nodes[2].Placed, partly.Nodes[3].Placed = false, false
	for name, g := range map[string]*Graph{
		"one place":    placedAt(Point{5, 5}, Point{5, 5}, Point{5, 5}),
		"a pile":       placedAt(Point{0, 0}, Point{0, 0}, Point{1, 1}, Point{100, 0}, Point{200, 0}, Point{300, 0}, Point{400, 0}),
		"not a number": placedAt(Point{math.NaN(), 0}, Point{0, math.Inf(1)}, Point{0, 0}, Point{9, 9}),
		"far away":     placedAt(Point{0, 0}, Point{50, 0}, Point{100, 0}, Point{5e6, 0}),
		"some":         partly,
		"very many":    randomDFA(500, 0),
	} {
		g.Place()
		for i, a := range g.Nodes {
			isClose := func(b Node) bool { return apart(a.At, b.At) < 70 }
			if !a.Placed || !(a.At.X >= 0 && a.At.X < 5000) || slices.ContainsFunc(g.Nodes[:i], isClose) {
				t.Errorf("%s: the state %d is at %v", name, i, a.At)
			}
		}
	}
}
