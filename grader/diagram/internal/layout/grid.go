package layout

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// maxSearched and maxSearchedEdges bound the graphs whose placement is searched for. A larger one is left in rows.
	maxSearched, maxSearchedEdges = 64, 200
	// searchSteps bounds one search, in comparisons of an arrow with a state or another arrow.
	searchSteps = 2_000_000
	// searches is how often the search starts afresh.
	searches = 6
	// usualColumns fit a page.
	usualColumns = 7
)

// What is bad about a placement, in the units of the search. They are whole numbers, so that rounding cannot lead two machines apart.
const (
	lengthCost   = 12 // of an arrow, for each cell
	slantCost    = 7  // of an arrow that is neither level nor upright
	crossingCost = 60
	throughCost  = 42 // of an arrow that has to bend round a state
	backwardCost = 9  // for each cell that the first arrow into a state does not lead to the right
	behindCost   = 16 // for each cell that a state is left of the start
	strayCost    = 2  // for each cell between the start and a state that nothing leads to
	blockingCost = 60 // of an arrow where a busy state needs room for its loop, or the start for its arrow
	heightCost   = 1  // for each cell that a state is above or below the start
)

// A cell is a place on a grid whose lines are half a pitch apart.
type cell struct{ x, y int }

// A link joins two states, whichever way their arrows go.
type link struct{ a, b int }

// A grid is a placement that is being improved.
type grid struct {
	cells []cell
	links []link
	// neighbours has the other end of each of a state's links.
	neighbours [][]int
	// order has the states as they are reached from the start, and parents the state that each is reached from, or -1.
	order, parents []int
	hasLoop        []bool
	columns        int
}

func newGrid(g *Graph) *grid {
	n := len(g.Nodes)
	s := &grid{cells: make([]cell, n), neighbours: make([][]int, n), hasLoop: make([]bool, n), columns: max(usualColumns, int(math.Sqrt(float64(2*n))))}
	linked, successors := map[link]bool{}, make([][]int, n)
	for _, e := range g.Edges {
		l := link{min(e.From, e.To), max(e.From, e.To)}
		successors[e.From] = append(successors[e.From], e.To)
		s.hasLoop[e.From] = s.hasLoop[e.From] || e.IsLoop()
		if !e.IsLoop() && !linked[l] {
			linked[l], s.links = true, append(s.links, l)
			s.neighbours[l.a], s.neighbours[l.b] = append(s.neighbours[l.a], l.b), append(s.neighbours[l.b], l.a)
		}
	}
	s.explore(successors, max(slices.IndexFunc(g.Nodes, func(n Node) bool { return n.Starts }), 0))
	for i, state := range s.order {
		row, column := i/s.columns, i%s.columns
		if row%2 == 1 {
			column = s.columns - 1 - column
		}
		s.cells[state] = cell{2 * column, 2 * row}
	}
	return s
}

// explore orders the states breadth first from the start, and then those that it does not reach.
func (s *grid) explore(successors [][]int, start int) {
	s.parents = slices.Repeat([]int{-1}, len(s.cells))
	seen := make([]bool, len(s.cells))
	for i := range s.cells {
		root := (start + i) % len(s.cells)
		if seen[root] {
			continue
		}
		seen[root], s.order = true, append(s.order, root)
		for next := len(s.order) - 1; next < len(s.order); next++ {
			for _, to := range successors[s.order[next]] {
				if !seen[to] {
					seen[to], s.parents[to], s.order = true, s.order[next], append(s.order, to)
				}
			}
		}
	}
}

// placeOnGrid searches several times for a placement with short arrows that lead to the right
// and seldom cross. Of those it takes the best, counting also how well each can be routed.
func (g *Graph) placeOnGrid() {
	s, pitch := newGrid(g), g.pitch().Times(0.5).rounded()
	put := func(cells []cell) {
		for i, c := range cells {
			g.Nodes[i].At = Point{float64(c.x) * pitch.X, float64(c.y) * pitch.Y}
		}
	}
	rows := slices.Clone(s.cells)
	if len(g.Nodes) > maxSearched || len(g.Edges) > maxSearchedEdges {
		put(rows)
		return
	}
	found := make([][]cell, searches)
	for seed := range found {
		s.cells = slices.Clone(rows)
		s.anneal(rand.New(rand.NewPCG(uint64(seed), 0)))
		found[seed] = s.cells
	}
	put(cheapest(found, func(_ int, cells []cell, toBeat float64) float64 {
		s.cells = cells
		cost := float64(s.total())
		if cost >= toBeat {
			return cost
		}
		put(cells)
		return cost + g.route()
	}))
}

// anneal moves and swaps states at random. It takes a change for the worse less and less readily.
func (s *grid) anneal(random *rand.Rand) {
	const triesPerPair, firstTolerance = 60, 90
	n := len(s.cells)
	stepsPerTry := (2*len(s.links)/n + 1) * (len(s.links) + n)
	tries := min(triesPerPair*n*n, searchSteps/stepsPerTry)
	for try := range tries {
		state := random.IntN(n)
		to := s.propose(state, random)
		other, fits := s.occupant(to, state)
		if !fits {
			continue
		}
		from, before := s.cells[state], s.cost(state)+s.cost(other)
		s.move(state, other, to, from)
		tolerance := random.IntN(1 + firstTolerance*(tries-try)/tries*(tries-try)/tries)
		if s.cost(state)+s.cost(other) > before+tolerance {
			s.move(state, other, from, to)
		}
	}
}

// propose returns a cell near a state, or near one of its neighbours.
func (s *grid) propose(state int, random *rand.Rand) cell {
	const reach = 2
	near := s.cells[state]
	if around := s.neighbours[state]; len(around) > 0 && random.IntN(2) == 0 {
		near = s.cells[around[random.IntN(len(around))]]
	}
	return cell{near.x + random.IntN(2*reach+1) - reach, near.y + random.IntN(2*reach+1) - reach}
}

// occupant returns the state that another would swap with at a cell, or -1, and whether there is room for it there.
func (s *grid) occupant(at cell, mover int) (state int, fits bool) {
	for i, c := range s.cells {
		switch {
		case i == mover:
		case c == at:
			return i, true
		case abs(c.x-at.x) < 2 && abs(c.y-at.y) < 2, abs(c.x-at.x) > 2*(s.columns-1):
			return -1, false
		}
	}
	return -1, true
}

func (s *grid) move(state, other int, to, otherTo cell) {
	s.cells[state] = to
	if other >= 0 {
		s.cells[other] = otherTo
	}
}

// total is the cost of the whole placement.
func (s *grid) total() (sum int) {
	for i, l := range s.links {
		sum += s.linkCost(l, s.links[:i])
	}
	for state := range s.cells {
		sum += s.flowCost(state)
	}
	return sum
}

// cost is the part of the total that depends on where a state is. It is 0 for the state -1.
func (s *grid) cost(state int) (sum int) {
	if state < 0 {
		return 0
	}
	for _, other := range s.neighbours[state] {
		sum += s.linkCost(link{state, other}, s.links)
	}
	for _, l := range s.links {
		if l.a != state && l.b != state && passes(s.cells[l.a], s.cells[l.b], s.cells[state]) {
			sum += throughCost
		}
	}
	for other, parent := range s.parents {
		if other == state || parent == state || state == s.order[0] {
			sum += s.flowCost(other)
		}
	}
	return sum
}

// linkCost is for a link's length, the states in its way, and those of the others that it crosses.
func (s *grid) linkCost(l link, others []link) int {
	a, b := s.cells[l.a], s.cells[l.b]
	sum := int(lengthCost * math.Sqrt(float64(dot(a, b, b))))
	if a.x != b.x && a.y != b.y {
		sum += slantCost
	}
	if s.blocks(l.a, b) || s.blocks(l.b, a) {
		sum += blockingCost
	}
	for _, c := range s.cells {
		if passes(a, b, c) {
			sum += throughCost
		}
	}
	for _, other := range others {
		c, d := s.cells[other.a], s.cells[other.b]
		if cross(a, b, c)*cross(a, b, d) < 0 && cross(c, d, a)*cross(c, d, b) < 0 {
			sum += crossingCost
		}
	}
	return sum
}

// blocks reports whether a link from a state to a cell is in the way. A state with
// many links keeps the space below it for its loop, and the start the space on its left.
func (s *grid) blocks(state int, to cell) bool {
	const busy = 6
	dx, dy := to.x-s.cells[state].x, to.y-s.cells[state].y
	if s.hasLoop[state] && len(s.neighbours[state]) >= busy && abs(dx) < dy {
		return true
	}
	return state == s.order[0] && 2*abs(dy) < -dx
}

// flowCost is for a state that is not to the right of the start and of the state that leads to it.
func (s *grid) flowCost(state int) int {
	at, start := s.cells[state], s.cells[s.order[0]]
	sum := behindCost*max(start.x-at.x, 0) + heightCost*abs(at.y-start.y)
	if at.y < start.y {
		sum++ // of two mirror images, the one that hangs down wins
	}
	if parent := s.parents[state]; parent >= 0 {
		sum += backwardCost * min(max(s.cells[parent].x+1-at.x, 0), 2)
	} else {
		sum += strayCost * abs(at.x-start.x)
	}
	return sum
}

// passes reports whether the line from a to b comes within about a state's width of c.
func passes(a, b, c cell) bool {
	along, length, off := dot(a, b, c), dot(a, b, b), cross(a, b, c)
	return 0 < along && along < length && 5*off*off < 2*length
}

func dot(origin, a, b cell) int {
	return (a.x-origin.x)*(b.x-origin.x) + (a.y-origin.y)*(b.y-origin.y)
}

func cross(origin, a, b cell) int {
	return (a.x-origin.x)*(b.y-origin.y) - (a.y-origin.y)*(b.x-origin.x)
}

func abs(x int) int { return max(x, -x) }
