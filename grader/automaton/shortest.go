package automaton

import (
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
	var symbols []byte
	for _, members := range d.classes.members {
		symbols = append(symbols, members[:min(n, len(members))]...)
	}
	slices.Sort(symbols)
	type visit struct {
		state, parent int32
		symbol        byte
	}
	var words []regex.Word
	queue, entries := append(make([]visit, 0, len(d.final)), visit{parent: -1}), make([]int32, len(d.final))
	entries[0] = 1
	for i := 0; i < len(queue); i++ {
		if d.final[queue[i].state] {
			word := regex.Word{}
			for v := queue[i]; v.parent >= 0; v = queue[v.parent] {
				word = append(word, v.symbol)
			}
			slices.Reverse(word)
			if words = append(words, word); len(words) == n {
				break
			}
		}
		row := d.row(queue[i].state)
		for _, symbol := range symbols {
			if target := row[d.classes.of[symbol]]; int(entries[target]) < n {
				entries[target]++
				queue = append(queue, visit{target, int32(i), symbol})
			}
		}
	}
	return words
}
