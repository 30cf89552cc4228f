package compile

import (
	"cmp"
	"fmt"
	"slices"
)

// A fact is what the tests above a node have shown of a tally's total.
type fact struct {
	tally       *tally
	least, most int
}

// prune takes out the tests of a threshold that other thresholds of the same
// tally have decided. Only a tally that can both rise and fall needs it: the
// tests of any other settle in time.
func (c *compiler) prune(n *node, facts []fact, done map[string]*node) *node {
	if n.kind != kindTest || !c.compared {
		return n
	}
	facts = slices.DeleteFunc(slices.Clone(facts), func(f fact) bool {
		return !slices.ContainsFunc(c.support(n), func(a *atom) bool { return a.race() != nil && a.race().tally == f.tally })
	})
	key := fmt.Sprint(n.id, facts)
	if done[key] != nil {
		return done[key]
	}
	c.spend(20)
	g, kids := n.atom.race(), make([]*node, len(n.kids))
	if g == nil {
		for i, kid := range n.kids {
			kids[i] = c.prune(kid, facts, done)
		}
		done[key] = c.test(n.atom, kids)
		return done[key]
	}
	i := slices.IndexFunc(facts, func(f fact) bool { return f.tally == g.tally })
	if i < 0 {
		i, facts = len(facts), append(facts, fact{g.tally, -endless, endless})
	}
	known := facts[i]
	for output, kid := range n.kids {
		facts[i] = known
		if output == 0 {
			facts[i].most = min(known.most, g.threshold-1)
		} else {
			facts[i].least = max(known.least, g.threshold)
		}
		if facts[i].least <= facts[i].most {
			kids[output] = c.prune(kid, facts, done)
		}
	}
	done[key] = c.test(n.atom, []*node{cmp.Or(kids[0], kids[1]), cmp.Or(kids[1], kids[0])})
	return done[key]
}

// race returns the atom's gauge, if it tests a threshold of a tally that can both rise and fall.
func (a *atom) race() *gauge {
	if g, ok := a.machine.(*gauge); ok && g.modulus == 0 && g.tally.mixed {
		return g
	}
	return nil
}
