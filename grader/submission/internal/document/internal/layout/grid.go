package layout

import (
	"cmp"
	"math"
	"slices"

	"rexgrade/grader/submission/internal/document/internal/glyphs"
)

const (
	// Rules whose ends are this many points apart still meet.
	ruleSlack = 2.0
	// What it costs to sort a rule.
	ruleSteps = 10
)

// A rule is a line at a height, from left to right, or a line at an x, from the bottom up.
type rule struct {
	at, from, to float64
	// frames is true for a horizontal rule that is the top or the bottom of a band.
	frames bool
}

// A band is the space between two horizontal rules that vertical ones join: a frame, or a table's row.
type band struct {
	glyphs.Box
	edges []float64 // of its cells, from the left
}

// A grid is the horizontal rules of a page, from the top down, and the bands between them.
type grid struct {
	rules []rule
	bands []band
}

func (r *reader) gridOf(boxes []glyphs.Box) grid {
	if !r.Spend(ruleSteps * len(boxes)) {
		return grid{}
	}
	var horizontal, vertical []rule
	for _, b := range boxes {
		if b.Width() > b.Height() {
			horizontal = append(horizontal, rule{at: (b.Bottom + b.Top) / 2, from: b.Left, to: b.Right})
		} else {
			vertical = append(vertical, rule{at: (b.Left + b.Right) / 2, from: b.Bottom, to: b.Top})
		}
	}
	g := grid{rules: joinRules(horizontal)}
	slices.Reverse(g.rules)
	vertical = joinRules(vertical)
	for i := range g.rules {
		if !r.compare(len(g.rules) + len(vertical)) {
			return grid{}
		}
		g.addBandUnder(i, vertical)
	}
	return g
}

// joinRules makes one rule of those that continue one another, and sorts them.
func joinRules(rules []rule) []rule {
	const sameLine, widestGap = 0.6, 1.0
	slices.SortFunc(rules, func(a, b rule) int { return cmp.Compare(a.at, b.at) })
	for i := 1; i < len(rules); i++ {
		if rules[i].at-rules[i-1].at < sameLine {
			rules[i].at = rules[i-1].at
		}
	}
	slices.SortFunc(rules, func(a, b rule) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.from, b.from)) })
	var joined []rule
	for _, next := range rules {
		last := len(joined) - 1
		if last >= 0 && joined[last].at == next.at && next.from <= joined[last].to+widestGap {
			joined[last].to = max(joined[last].to, next.to)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

// addBandUnder looks for the next rule below that is as long, and for the vertical rules that reach both.
func (g *grid) addBandUnder(i int, vertical []rule) {
	const lowestBand, sameEnd = 5, 2 * ruleSlack
	top := &g.rules[i]
	below := slices.IndexFunc(g.rules[i+1:], func(b rule) bool {
		return math.Abs(b.from-top.from) < sameEnd && math.Abs(b.to-top.to) < sameEnd
	})
	if below < 0 {
		return
	}
	bottom := &g.rules[i+1+below]
	if top.at-bottom.at < lowestBand {
		return
	}
	edges, joined := []float64{top.from}, 0
	for _, v := range vertical {
		if v.at < top.from-ruleSlack || v.at > top.to+ruleSlack || v.from > bottom.at+ruleSlack || v.to < top.at-ruleSlack {
			continue
		}
		joined++
		if v.at > edges[len(edges)-1]+lowestBand && v.at < top.to-lowestBand {
			edges = append(edges, v.at)
		}
	}
	if joined >= 2 || len(edges) > 1 {
		top.frames, bottom.frames = true, true
		g.bands = append(g.bands, band{glyphs.Box{Left: top.from, Bottom: bottom.at, Right: top.to, Top: top.at}, append(edges, top.to)})
	}
}
