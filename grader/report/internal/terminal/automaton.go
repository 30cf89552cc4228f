package terminal

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/grader/report/internal/summary"
)

const (
	// An automaton with more states or columns than these is shown as its text, around the fault.
	maxTableStates, maxTableColumns = 64, 40
	// maxSeparateSymbols is the largest alphabet in which symbols that behave alike still get a column each.
	maxSeparateSymbols = 6
	faultSign          = "✗"
)

// A column is the cells of a transition table, one for each state, under what they read.
type column struct {
	reads []regex.Word
	cells []string
}

func fitsTable(automaton *diagram.Diagram, marks diagram.Marks) bool {
	return len(automaton.States) <= maxTableStates && len(columnsOf(automaton, marks)) <= maxTableColumns
}

// showAutomaton shows a transition table, in several parts if it is too wide.
func showAutomaton(d document, automaton *diagram.Diagram, marks diagram.Marks) {
	states, columns := stateCells(automaton, marks), columnsOf(automaton, marks)
	for len(columns) > 0 {
		t, used := table{header: []string{"State"}, numeric: []bool{true}, rows: make([][]string, len(states))}, widest("State", states)
		for i, state := range states {
			t.rows[i] = []string{state}
		}
		for _, c := range columns {
			heading := c.heading(automaton.Alphabet)
			used += len(columnGap) + widest(heading, c.cells)
			if used > d.width() && len(t.header) > 1 {
				break
			}
			t.header = append(t.header, heading)
			for i, cell := range c.cells {
				t.rows[i] = append(t.rows[i], cell)
			}
		}
		d.table(t)
		columns = columns[len(t.header)-1:]
	}
	if len(marks.States)+len(marks.Moves) > 0 {
		d.paragraph("→ is the start, * accepts, and ✗ is where to look.")
	} else {
		d.paragraph("→ is the start, and * accepts.")
	}
}

func widest(heading string, cells []string) int {
	width := runewidth.StringWidth(heading)
	for _, cell := range cells {
		width = max(width, runewidth.StringWidth(cell))
	}
	return width
}

// stateCells returns the first column.
func stateCells(automaton *diagram.Diagram, marks diagram.Marks) []string {
	cells := make([]string, len(automaton.States))
	for i, s := range automaton.States {
		cells[i] = summary.StateName(s.Name)
		if s.Accepts {
			cells[i] = "*" + cells[i]
		}
		if s.Starts {
			cells[i] = "→ " + cells[i]
		}
		if slices.Contains(marks.States, i) {
			cells[i] = faultSign + " " + cells[i]
		}
	}
	return cells
}

// columnsOf returns a column for each symbol, and then for each other word that a move reads.
func columnsOf(automaton *diagram.Diagram, marks diagram.Marks) (columns []column) {
	var words []string
	for symbol := range automaton.Alphabet.Len() {
		words = append(words, string([]byte{byte(symbol)}))
	}
	moves := map[string][]int{}
	for i, m := range automaton.Moves {
		word := string(m.Reads)
		if len(word) != 1 && moves[word] == nil {
			words = append(words, word)
		}
		moves[word] = append(moves[word], i)
	}
	for _, word := range words {
		cells := cellsOf(automaton, moves[word], marks)
		same := slices.IndexFunc(columns, func(c column) bool { return len(c.reads[0]) == 1 && slices.Equal(c.cells, cells) })
		if same >= 0 && len(word) == 1 && automaton.Alphabet.Len() > maxSeparateSymbols {
			columns[same].reads = append(columns[same].reads, regex.Word(word))
			continue
		}
		columns = append(columns, column{[]regex.Word{regex.Word(word)}, cells})
		if len(columns) > maxTableColumns {
			break
		}
	}
	return columns
}

// cellsOf returns where some moves lead from each state.
func cellsOf(automaton *diagram.Diagram, moves []int, marks diagram.Marks) []string {
	targets := make([][]string, len(automaton.States))
	for _, i := range moves {
		m := automaton.Moves[i]
		target := summary.StateName(automaton.States[m.To].Name)
		if slices.Contains(marks.Moves, i) {
			target += " " + faultSign
		}
		targets[m.From] = append(targets[m.From], target)
	}
	cells := make([]string, len(targets))
	for i := range cells {
		cells[i] = cmp.Or(strings.Join(targets[i], ", "), "–")
	}
	return cells
}

// heading writes what the column reads as the label of an arrow is written.
func (c column) heading(alphabet *regex.Alphabet) string {
	loops := diagram.Diagram{Alphabet: alphabet}
	for _, word := range c.reads {
		loops.Moves = append(loops.Moves, diagram.Move{Reads: word})
	}
	return loops.Label(loops.Arrows()[0])
}
