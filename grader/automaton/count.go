package automaton

import (
	"math"
	"math/bits"
	"slices"
)

// A Count is a number of words. It is exact up to 2^53, and past that has a
// float64's precision without its bound.
type Count struct {
	value float64
	scale int // the count is value × unit^scale
}

// unit is as large as leaves room to multiply a value by an alphabet's size.
const unitBits, unit = 500, 0x1p500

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
func (c Count) Float() float64 { return math.Ldexp(c.value, unitBits*c.scale) }

// Over returns c divided by a count that is not 0.
func (c Count) Over(whole Count) float64 {
	if c.scale == whole.scale {
		return c.value / whole.value
	}
	return math.Ldexp(c.value/whole.value, unitBits*(c.scale-whole.scale))
}

// Counts returns how many words d has of each length from 0 to longest.
func (d *DFA) Counts(longest int) []Count {
	counts := make([]Count, longest+1)
	if len(d.final) <= fewStates && d.fitsFloat(longest) {
		d.countFew(counts)
		return counts
	}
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
			ways[state] = (Count{})
			if d.final[state] {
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

// fitsFloat reports whether any count of the words of a length is below the unit.
func (d *DFA) fitsFloat(length int) bool { return length*bits.Len(uint(d.alphabet.Len())) < unitBits }

// countFew is Counts for few states, and for counts that a float64 holds. It adds in the same order, and so rounds alike.
func (d *DFA) countFew(counts []Count) {
	var live fewSet
	d.markLive(&live)
	var memory [2][fewStates]float64
	var lists [2][fewStates]uint8
	level := lists[0][:1]
	memory[0][0] = 1
	for length := 0; length < len(counts) && len(level) > 0; length++ {
		ways, nextWays, nextLevel := &memory[length&1], &memory[^length&1], lists[^length&1][:0]
		total := 0.0
		for _, state := range level {
			here := ways[state]
			ways[state] = 0
			if d.final[state] {
				total += here
			}
			for class, target := range d.row(int32(state)) {
				if t := uint8(target); live[t] {
					if nextWays[t] == 0 {
						nextLevel = append(nextLevel, t)
					}
					nextWays[t] += float64(here * float64(len(d.classes.members[class])))
				}
			}
		}
		counts[length].value, level = total, nextLevel
	}
}
