package automaton

import (
	"math"
	"slices"
)

// A Count is a number of words. It is exact up to 2^53, and past that has a
// float64's precision without its bound.
type Count struct {
	value float64
	scale int // the count is value × unit^scale
}

// unit is as large as leaves room to multiply a value by an alphabet's size.
const unit = 0x1p500

// plus returns c + times × other.
func (c Count) plus(other Count, times int) Count {
	// The conversion forbids a fused multiply-add, which only some machines have.
	other.value = float64(other.value * float64(times))
	if c.scale < other.scale {
		c, other = other, c
	}
	switch c.scale - other.scale {
	case 0:
		c.value += other.value
	case 1:
		c.value += float64(other.value / unit)
	}
	if c.value >= unit {
		c = Count{c.value / unit, c.scale + 1}
	}
	return c
}

// Float returns the count, or +Inf if a float64 cannot hold it.
func (c Count) Float() float64 { return math.Ldexp(c.value, 500*c.scale) }

// Over returns c divided by a count that is not 0.
func (c Count) Over(whole Count) float64 {
	return math.Ldexp(c.value/whole.value, 500*(c.scale-whole.scale))
}

// Counts returns how many words d has of each length from 0 to longest.
func (d *DFA) Counts(longest int) []Count {
	counts := make([]Count, longest+1)
	// States are mostly numbered by their distance from the start, so short words need few of them.
	used := 1
	for state, depth := 0, 0; depth <= longest && state < used; depth++ {
		for end := used; state < end; state++ {
			used = max(used, int(slices.Max(d.row(int32(state))))+1)
		}
	}
	memory, lists := make([]Count, 2*used), make([]int32, 2*used)
	ways, nextWays := memory[:used], memory[used:]
	level, nextLevel := lists[:1:used], lists[used:used]
	ways[0].value = 1
	for length := range counts {
		for _, state := range level {
			here := ways[state]
			if ways[state] = (Count{}); d.final[state] {
				counts[length] = counts[length].plus(here, 1)
			}
			for class, target := range d.row(state) {
				if nextWays[target].value == 0 {
					nextLevel = append(nextLevel, target)
				}
				nextWays[target] = nextWays[target].plus(here, len(d.classes.members[class]))
			}
		}
		ways, nextWays, level, nextLevel = nextWays, ways, nextLevel, level[:0]
	}
	return counts
}
