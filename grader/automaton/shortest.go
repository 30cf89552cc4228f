package automaton

import (
	"math"
	"slices"

	"rexgrade/grader/regex"
)

// Shortest returns d's first n words, by length and then in alphabet order.
func (d *DFA) Shortest(n int) []regex.Word {
	if n <= 0 || !slices.Contains(d.final, true) {
		return nil
	}
	// The first n words pass through each state by its first n ways in, so
	// the search enters no state more often, and tries n symbols of a class.
	symbols := make([]byte, 0, fewStates)
	for _, members := range d.classes.members {
		symbols = append(symbols, members[:min(n, len(members))]...)
	}
	slices.Sort(symbols)
	type visit struct {
		state, parent int32
		symbol        byte
	}
	words := make([]regex.Word, 0, min(n, fewStates))
	queue, entries := append(make([]visit, 0, fewStates), visit{parent: -1}), append(make([]int32, 0, fewStates), make([]int32, len(d.final))...)
	if len(d.final) <= fewStates {
		var live fewSet
		d.markLive(&live)
		for state := range entries {
			if !live[state] {
				entries[state] = math.MaxInt32
			}
		}
	}
	entries[0] = max(entries[0], 1)
	for i := 0; i < len(queue); i++ {
		if d.final[queue[i].state] {
			backwards := make([]byte, 0, fewStates)
			for v := queue[i]; v.parent >= 0; v = queue[v.parent] {
				backwards = append(backwards, v.symbol)
			}
			slices.Reverse(backwards)
			words = append(words, append(regex.Word{}, backwards...))
			if len(words) == n {
				break
			}
		}
		row := d.row(queue[i].state)
		queue = withRoom(queue, len(symbols))
		for _, symbol := range symbols {
			if target := row[d.classes.of[symbol]]; int(entries[target]) < min(n, math.MaxInt32) {
				entries[target]++
				queue = append(queue, visit{target, int32(i), symbol})
			}
		}
	}
	if len(words) == 0 {
		return nil
	}
	return words
}
