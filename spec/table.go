package spec

import (
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
)

var automatonKeys = []string{"columns", "final", "next"}

// automaton reads the table that stands for a solution in a published copy.
// It returns nil after a fault.
func (r *reader) automaton(n *yaml.Node, alphabet *regex.Alphabet) *automaton.DFA {
	before := len(r.faults)
	keys := r.mapping(n, "automaton", automatonKeys)
	columns, rows := r.scalars(keys["columns"], "columns"), r.scalars(keys["next"], "next")
	columnOf := map[rune]int{}
	for i, column := range columns {
		for _, symbol := range column.Value {
			columnOf[symbol] = i
		}
	}
	for _, symbol := range alphabet.Symbols() {
		if _, ok := columnOf[symbol]; !ok && len(r.faults) == before {
			r.fault(n, "the automaton has no column for the symbol %c", symbol)
		}
	}
	next, final := make([][]int, len(rows)), make([]bool, len(rows))
	for _, state := range r.scalars(keys["final"], "final") {
		if i := r.integer(state, "a final state", 0, len(rows)-1); i < len(final) {
			final[i] = true
		}
	}
	for state, row := range rows {
		cells := strings.Fields(row.Value)
		if len(cells) != len(columns) {
			r.fault(row, "state %d has %d transitions for %d columns", state, len(cells), len(columns))
		}
		for _, symbol := range alphabet.Symbols() {
			if len(r.faults) > before {
				return nil
			}
			cell := &yaml.Node{Value: cells[columnOf[symbol]], Line: row.Line, Column: row.Column}
			next[state] = append(next[state], r.integer(cell, "a state", 0, len(rows)-1))
		}
	}
	if len(r.faults) > before {
		return nil
	}
	d, err := automaton.New(alphabet, next, final)
	if err != nil {
		r.fault(n, "%v", err)
		return nil
	}
	return d.Minimize()
}

func scalar(value string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: value} }

// tableOf is the reverse of reader.automaton.
func tableOf(d *automaton.DFA) *yaml.Node {
	list := func() *yaml.Node { return &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle} }
	columns, final, next := list(), list(), list()
	for _, members := range d.Classes().Members() {
		column := scalar(d.Alphabet().Decode(members))
		column.Style, columns.Content = yaml.DoubleQuotedStyle, append(columns.Content, column)
	}
	for state := range d.States() {
		if d.Final(state) {
			final.Content = append(final.Content, scalar(strconv.Itoa(state)))
		}
		var cells []string
		for _, members := range d.Classes().Members() {
			cells = append(cells, strconv.Itoa(d.Step(state, members[0])))
		}
		next.Content = append(next.Content, scalar(strings.Join(cells, " ")))
	}
	return &yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{scalar("columns"), columns, scalar("final"), final, scalar("next"), next}}
}
