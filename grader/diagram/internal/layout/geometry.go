package layout

import "math"

// A Point is a position or a vector, with y growing downwards.
type Point struct{ X, Y float64 }

// Plus returns the sum of two vectors.
func (p Point) Plus(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Minus returns the vector from q to p.
func (p Point) Minus(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns a multiple of a vector.
func (p Point) Times(k float64) Point { return Point{k * p.X, k * p.Y} }

// Unit returns the vector of length 1 in the same direction, or to the right if there is none.
func (p Point) Unit() Point {
	if p.length() == 0 {
		return Point{1, 0}
	}
	return p.Times(1 / p.length())
}

// Turned returns a vector turned against the clock.
func (p Point) Turned(degrees int) Point {
	sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
	return Point{p.X*cos + p.Y*sin, p.Y*cos - p.X*sin}
}

func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }
func (p Point) length() float64       { return math.Sqrt(p.dot(p)) }
func (p Point) rounded() Point        { return Point{math.Round(p.X), math.Round(p.Y)} }

func direction(degrees int) Point { return Point{1, 0}.Turned(degrees) }

// toSegment returns the distance from p to the segment between a and b.
func (p Point) toSegment(a, b Point) float64 {
	along, offset := b.Minus(a), p.Minus(a)
	switch share := offset.dot(along); {
	case share <= 0:
		return offset.length()
	case share >= along.dot(along):
		return p.Minus(b).length()
	}
	return math.Abs(along.cross(offset)) / along.length()
}

// A Box is an upright rectangle.
type Box struct{ Min, Max Point }

func boxAround(centre, size Point) Box {
	return Box{centre.Minus(size.Times(0.5)), centre.Plus(size.Times(0.5))}
}

// Centre returns the middle of the box.
func (b Box) Centre() Point { return b.Min.Plus(b.Max).Times(0.5) }

func (b Box) union(c Box) Box {
	return Box{Point{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)}, Point{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)}}
}

// gap returns the distance between two boxes, which is 0 if they overlap.
func (b Box) gap(c Box) float64 {
	return Point{max(b.Min.X-c.Max.X, c.Min.X-b.Max.X, 0), max(b.Min.Y-c.Max.Y, c.Min.Y-b.Max.Y, 0)}.length()
}

// isNear is a quick test that is true whenever the gap between two boxes is under a distance.
func (b Box) isNear(c Box, distance float64) bool {
	return b.Min.X-c.Max.X < distance && c.Min.X-b.Max.X < distance && b.Min.Y-c.Max.Y < distance && c.Min.Y-b.Max.Y < distance
}

func (n Node) box() Box { return boxAround(n.At, Point{2 * (n.Radius + n.Stretch), 2 * n.Radius}) }

// gap returns the distance from the node's outline to a box, which is negative if they overlap.
func (n Node) gap(b Box) float64 { return n.spine().gap(b) - n.Radius }

// spine is the points that the node's outline keeps its radius from.
func (n Node) spine() Box { return boxAround(n.At, Point{2 * n.Stretch, 0}) }

// border returns where a ray from the centre, along a unit vector, leaves the node.
func (n Node) border(ray Point) Point {
	across, down := math.Abs(ray.X), math.Abs(ray.Y)
	if n.Radius*across < n.Stretch*down {
		return n.At.Plus(ray.Times(n.Radius / down))
	}
	return n.At.Plus(ray.Times(n.Stretch*across + math.Sqrt(max(n.Radius*n.Radius-n.Stretch*n.Stretch*down*down, 0))))
}

// A Curve is a cubic Bézier curve: its start, two control points, and its end.
type Curve [4]Point

// At returns the point that is some way along the curve, from 0 to 1.
func (c Curve) At(t float64) Point {
	s := 1 - t
	return c[0].Times(s * s * s).Plus(c[1].Times(3 * s * s * t)).Plus(c[2].Times(3 * s * t * t)).Plus(c[3].Times(t * t * t))
}

// Heading returns the direction of the curve some way along it.
func (c Curve) Heading(t float64) Point {
	const step = 0.04
	return c.At(min(t+step, 1)).Minus(c.At(max(t-step, 0))).Unit()
}

// A polyline stands for a curve when distances are measured.
type polyline struct {
	points []Point
	box    Box
}

func trace(c Curve) polyline {
	const spacing, fewest, most = 12, 4, 40
	length := c[1].Minus(c[0]).length() + c[2].Minus(c[1]).length() + c[3].Minus(c[2]).length()
	pieces := min(max(int(length/spacing), fewest), most)
	line := polyline{make([]Point, pieces+1), Box{c[0], c[0]}}
	for i := range line.points {
		p := c.At(float64(i) / float64(pieces))
		line.points[i], line.box = p, line.box.union(Box{p, p})
	}
	return line
}

// distance returns how far a point is from the line, or the limit if that is less.
func (l polyline) distance(p Point, limit float64) float64 {
	at := Box{p, p}
	if !l.box.isNear(at, limit) {
		return limit
	}
	reach := limit + l.points[1].Minus(l.points[0]).length()*2
	for i, b := range l.points[1:] {
		if math.Abs(b.X-p.X) < reach && math.Abs(b.Y-p.Y) < reach {
			limit = min(limit, p.toSegment(l.points[i], b))
		}
	}
	return limit
}

// gap returns how far a box is from the line, or the limit if that is less.
func (l polyline) gap(b Box, limit float64) float64 {
	if !l.box.isNear(b, limit) {
		return limit
	}
	for i, p := range l.points[1:] {
		for _, q := range [2]Point{p, p.Plus(l.points[i]).Times(0.5)} {
			if b.isNear(Box{q, q}, limit) {
				limit = min(limit, b.gap(Box{q, q}))
			}
		}
	}
	return limit
}
