package layout

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"unicode/utf8"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

// A body is the type that most of a document is set in.
type body struct {
	size            float64
	monospace, bold bool
}

func bodyOf(pages []glyphs.Page) body {
	const usualSize, nearlyAll = 11, 0.9
	sizes := map[float64]int{}
	all, monospace, bold := 0.0, 0.0, 0.0
	for _, page := range pages {
		for _, g := range page.Glyphs {
			all++
			if g.Face&glyphs.Monospace != 0 {
				monospace++
			}
			if g.Face&glyphs.Bold != 0 {
				bold++
			}
			// Listings are often long and small, so their size counts for less.
			weight := 8
			if g.Face&glyphs.Monospace != 0 {
				weight = 1
			}
			sizes[math.Round(g.Size*2)/2] += weight
		}
	}
	size, _ := commonest(sizes)
	return body{size: cmp.Or(size, usualSize), monospace: monospace > nearlyAll*all, bold: bold > all/2}
}

// commonest returns the key with the highest count, and the largest of several.
func commonest(counts map[float64]int) (key float64, count int) {
	for k, n := range counts {
		if n > count || n == count && k > key {
			key, count = k, n
		}
	}
	return key, count
}

// markHeadings ranks the lines that are clearly larger than the body, or bold and short, by their sizes.
func (r *reader) markHeadings(lines []Line) {
	const larger, longestBold, lowestRank = 1.15, 60, 6
	sizes := map[float64][]*Line{}
	for i := range lines {
		line := &lines[i]
		hasProse := slices.ContainsFunc(line.Spans, func(s Span) bool { return s.Style == Plain && s.Text != " " })
		isBold := line.bold && !r.body.bold && line.size > scriptSize*r.body.size && utf8.RuneCountInString(line.text()) <= longestBold
		if hasProse && !line.Picture && (isBold || line.size >= larger*r.body.size) {
			sizes[math.Round(line.size)] = append(sizes[math.Round(line.size)], line)
		}
	}
	for i, size := range slices.Sorted(maps.Keys(sizes)) {
		for _, line := range sizes[size] {
			line.Heading = min(len(sizes)-i, lowestRank)
		}
	}
}

// markParagraphs sets Indent, Wrapped and Continues.
func (r *reader) markParagraphs(lines []Line) {
	const singleSpacing, doubleSpacing, longestWord = 1.45, 2.6, 0.35
	margins := marginsOf(lines)
	pitch := pitchOf(lines)
	for i := range lines {
		line := &lines[i]
		left, right := margins.of(line.column)
		line.Indent = int(min(max(math.Round((line.left-left)/(r.body.size/2)), 0), right-left+1))
		if !line.isText() || i+1 == len(lines) || !lines[i+1].isText() {
			continue
		}
		next := &lines[i+1]
		line.Wrapped = line.right+line.size/2+min(next.firstWord, longestWord*(right-left)) > right
		drop := (line.y - next.y) / max(line.size, next.size)
		switch {
		case line.Heading != next.Heading:
		case next.Page != line.Page || drop <= 0:
			next.Continues = line.Wrapped
		default:
			next.Continues = drop < singleSpacing || line.Wrapped && drop < min(doubleSpacing, 1.15*pitch)
		}
	}
}

func (l Line) isText() bool { return l.Cells == nil && !l.Picture && !l.column.turned }

// pitchOf returns the usual distance between the lines of a paragraph, in ems.
func pitchOf(lines []Line) float64 {
	var drops []float64
	for i := 1; i < len(lines); i++ {
		if drop := (lines[i-1].y - lines[i].y) / lines[i].size; drop > 1 {
			drops = append(drops, drop)
		}
	}
	if len(drops) == 0 {
		return 0
	}
	slices.Sort(drops)
	return drops[len(drops)/4]
}

// margins are where a document's text starts, and where its justified lines end, or 0 if it has none.
type margins struct{ left, justified float64 }

func marginsOf(lines []Line) margins {
	const fewestJustified, rare = 3, 50
	var starts []float64
	ends := map[float64]int{}
	for _, line := range lines {
		if !line.isText() {
			continue
		}
		starts = append(starts, line.left)
		if line.right > line.column.page.Left+0.7*line.column.page.Width() {
			ends[math.Round(line.right)]++
		}
	}
	var m margins
	if len(starts) > 0 {
		// A rare line may stick out into the margin.
		slices.Sort(starts)
		m.left = starts[len(starts)/rare]
	}
	if end, count := commonest(ends); count >= fewestJustified {
		m.justified = end
	}
	return m
}

// of returns the edges of a column. Without justified lines, the right margin is taken to be as wide as the left, and an inch at least.
func (m margins) of(c *column) (left, right float64) {
	const inch = 72
	left, right = m.left, cmp.Or(m.justified, c.page.Right-min(max(m.left-c.page.Left, inch), c.page.Width()/4))
	if c.hasLeft {
		left = c.left
	}
	if c.hasRight {
		right = c.right
	}
	return left, max(left, right)
}
