package racket

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/internal/sketch"
	"rexgrade/grader/regex"
)

// A PrintedMachine is a machine in the arrow text. Each of its rules is a piece.
type PrintedMachine struct {
	Printed
	// Refusal is why FSM itself would not make the machine, or nil. The machine is printed as it was meant.
	Refusal *Error
	// Converter is ndfa->dfa or regexp->fsa, if the machine or a part of it came from that function.
	Converter string
}

// ErrNotMachine is the error of a definition whose value is of another type.
var ErrNotMachine = errors.New("not a dfa or an ndfa")

// Machine evaluates one of the [Program.Definitions]. The error is an [*Error], or wraps [ErrNotMachine].
//
// The dead state that FSM adds is left out, since a missing move rejects too, and the student did not
// write it. It stays if the machine is to be complete and some move leads to it.
func (p *Program) Machine(name string, alphabet *regex.Alphabet, complete bool) (PrintedMachine, error) {
	v, failure := p.valueOf(name)
	if failure != nil {
		return PrintedMachine{}, failure
	}
	m, ok := v.(*machine)
	if !ok {
		return PrintedMachine{}, fmt.Errorf("%s is %v, which is %w", clip(name), v, ErrNotMachine)
	}
	printed := PrintedMachine{Refusal: m.refusal, Converter: m.converter}
	p.steps, p.line = 0, p.top.index[name].line
	failure = catch(func() { printed.Printed = p.printMachine(m, alphabet, complete) })
	if failure != nil {
		return PrintedMachine{}, failure
	}
	return printed, nil
}

// leftOut reports for each state whether it is a dead state of FSM's that the text does without.
func (m *machine) leftOut(complete bool) []bool {
	isEntered, isLeft := make([]bool, len(m.states)), make([]bool, len(m.states))
	isEntered[m.start] = true
	for _, r := range m.rules {
		if r.from != r.to {
			isEntered[r.to], isLeft[r.from] = true, true
		}
	}
	out := make([]bool, len(m.states))
	for i, s := range m.states {
		out[i] = s.isAdded && (!isEntered[i] || !complete && !s.isFinal && !isLeft[i] && i != m.start)
	}
	return out
}

func (p *Program) printMachine(m *machine, alphabet *regex.Alphabet, complete bool) Printed {
	var drawn sketch.Sketch
	isLeftOut, positions := m.leftOut(complete), make([]int, len(m.states))
	for i, s := range m.states {
		if !isLeftOut[i] {
			p.spend(1 + len(spell(s.name))/8)
			positions[i] = len(drawn.States)
			drawn.States = append(drawn.States, sketch.State{Name: spell(s.name), Starts: i == m.start, Accepts: s.isFinal})
		}
	}
	var rules []rule
	size := 0
	for _, r := range m.rules {
		p.spend(2)
		label := sketch.Empty
		if r.reads != emp {
			label = sketch.Word(spell(r.reads))
		}
		_, isKnown := alphabet.Encode(spell(r.reads))
		isKnown = isKnown || r.reads == emp
		if isLeftOut[r.from] || isLeftOut[r.to] || !isKnown && m.states[r.to].isAdded {
			continue
		}
		if !isKnown {
			p.line = r.line
			p.fail("a rule reads %v, which is not in the alphabet %v", r.reads, alphabet)
		}
		size += len(spell(m.states[r.from].name)) + len(label) + len(spell(m.states[r.to].name)) + len("  -> \n")
		if size > maxText {
			p.fail("the text of the machine is over the limit of %d KiB", maxText>>10)
		}
		rules = append(rules, r)
		drawn.Arrows = append(drawn.Arrows, sketch.Arrow{From: positions[r.from], To: positions[r.to], Label: label})
	}
	lines := drawn.Lines()
	printed, start := Printed{Text: strings.Join(lines, "\n")}, 0
	for i, line := range lines {
		end := start + utf8.RuneCountInString(line)
		if n := i - (len(lines) - len(rules)); n >= 0 && rules[n].definition != nil {
			printed.Pieces = append(printed.Pieces, Piece{Definition{rules[n].definition.name, rules[n].line}, start, end})
		}
		start = end + 1
	}
	return printed
}
