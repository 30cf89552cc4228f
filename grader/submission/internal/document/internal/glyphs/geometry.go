package glyphs

import (
	"math"

	"rexgrade/grader/submission/internal/document/internal/pdffile"
)

// A Box is an upright rectangle.
type Box struct{ Left, Bottom, Right, Top float64 }

// Width returns the horizontal extent.
func (b Box) Width() float64 { return b.Right - b.Left }

// Height returns the vertical extent.
func (b Box) Height() float64 { return b.Top - b.Bottom }

// Holds reports whether the middle of a glyph is inside the box.
func (b Box) Holds(g *Glyph) bool {
	x, y := g.X+g.Width/2, g.Y+g.Size/4
	return b.Left <= x && x <= b.Right && b.Bottom <= y && y <= b.Top
}

// Union returns the smallest box around both.
func (b Box) Union(c Box) Box {
	return Box{min(b.Left, c.Left), min(b.Bottom, c.Bottom), max(b.Right, c.Right), max(b.Top, c.Top)}
}

// Near reports whether two boxes are at most a distance apart.
func (b Box) Near(c Box, distance float64) bool {
	return b.Left <= c.Right+distance && c.Left <= b.Right+distance && b.Bottom <= c.Top+distance && c.Bottom <= b.Top+distance
}

// Upright returns the box where it is once the page is turned to make writing at that angle upright.
func (b Box) Upright(angle int16) Box { return rotation(-angle).applyBox(b) }

func (b Box) intersection(c Box) Box {
	return Box{max(b.Left, c.Left), max(b.Bottom, c.Bottom), min(b.Right, c.Right), min(b.Top, c.Top)}
}

func boxOf(array pdffile.Value) Box {
	return pointBox(array.Index(0).Number, array.Index(1).Number).Union(pointBox(array.Index(2).Number, array.Index(3).Number))
}

func pointBox(x, y float64) Box { return Box{x, y, x, y} }

// A matrix is an affine map, in the order in which PDF writes one.
type matrix [6]float64

var identity = matrix{1, 0, 0, 1, 0, 0}

func matrixOf(numbers []pdffile.Value) matrix {
	m := identity
	if len(numbers) == len(m) {
		for i := range m {
			m[i] = numbers[i].Number
		}
	}
	return m
}

func translation(x, y float64) matrix { return matrix{1, 0, 0, 1, x, y} }

func rotation(degrees int16) matrix {
	sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
	return matrix{cos, sin, -sin, cos, 0, 0}
}

// then returns the map that applies m and then n.
func (m matrix) then(n matrix) matrix {
	x, y := n.apply(m[4], m[5])
	return matrix{m[0]*n[0] + m[1]*n[2], m[0]*n[1] + m[1]*n[3], m[2]*n[0] + m[3]*n[2], m[2]*n[1] + m[3]*n[3], x, y}
}

func (m matrix) apply(x, y float64) (float64, float64) {
	return x*m[0] + y*m[2] + m[4], x*m[1] + y*m[3] + m[5]
}

func (m matrix) applyBox(b Box) Box {
	corner := func(x, y float64) Box { return pointBox(m.apply(x, y)) }
	return corner(b.Left, b.Bottom).Union(corner(b.Left, b.Top)).Union(corner(b.Right, b.Bottom)).Union(corner(b.Right, b.Top))
}

// isSane reports whether lengths are small enough to be on any page. NaN is not.
func isSane(lengths ...float64) bool {
	const longest = 1e6
	for _, length := range lengths {
		if math.IsNaN(length) || math.Abs(length) > longest {
			return false
		}
	}
	return true
}
