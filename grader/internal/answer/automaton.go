package answer

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/internal/compare"
	"rexgrade/grader/internal/diagnose"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

func parseAutomaton(s Source) (*Answer, *Error) {
	p := s.Problem
	d, err := diagram.Parse(s.Text, p.Alphabet())
	var refusal *diagram.Error
	if errors.As(err, &refusal) {
		if refusal.Span == (diagram.Span{}) {
			return nil, &Error{Message: refusal.Message}
		}
		return nil, &Error{Message: refusal.Message, At: &refusal.Span}
	}
	if len(d.Moves) == 0 {
		d.Doubts = append(d.Doubts, "no move was read")
	}
	language := automatonLanguage{finite{d.NFA()}, d}
	breach := breachOf(d, p)
	if breach != nil && diagram.IsText(p.Given) {
		given, err := diagram.Parse(p.Given, p.Alphabet())
		breach.IsCopy = err == nil && slices.Equal(shapeOf(given), shapeOf(d))
	}
	return &Answer{
		Language: language, Doubts: d.Doubts, Breach: breach,
		Diagnose: func(e diagnose.Evidence) diagnose.Hint { return diagnose.FindInAutomaton(d, p.Kind == spec.KindDFA, e) },
	}, nil
}

type automatonLanguage struct {
	finite
	diagram *diagram.Diagram
}

func (a automatonLanguage) NewGenerator(source rand.Source) (compare.Generator, error) {
	return diagram.NewWalker(a.diagram, source)
}

func (automatonLanguage) NewWalker(minimal *automaton.DFA, source rand.Source) (compare.Generator, error) {
	return diagram.NewWalker(diagram.OfDFA(minimal, false), source)
}

// shapeOf describes each state by what its moves read, so that a copy is recognised whatever it calls them.
func shapeOf(d *diagram.Diagram) []string {
	reads := make([][]string, len(d.States))
	for _, m := range d.Moves {
		reads[m.From] = append(reads[m.From], fmt.Sprint(string(m.Reads), m.From == m.To, d.States[m.To].Accepts))
	}
	shape := make([]string, len(d.States))
	for i, s := range d.States {
		slices.Sort(reads[i])
		shape[i] = fmt.Sprint(s.Starts, s.Accepts, slices.Compact(reads[i]))
	}
	slices.Sort(shape)
	return shape
}

// breachOf returns the first way in which an automaton is not of the form that a problem asks for, or nil.
func breachOf(d *diagram.Diagram, p *spec.Problem) *Breach {
	if p.Kind == spec.KindDFA {
		if b := determinismBreach(d, p.Complete); b != nil {
			return b
		}
	}
	states := len(d.States)
	for _, m := range d.Moves {
		states += max(len(m.Reads)-1, 0) // a move that reads several symbols hides states
	}
	switch {
	case p.MaxStates > 0 && states > p.MaxStates && states > len(d.States):
		return &Breach{Rule: "size", Message: fmt.Sprintf("with one symbol on each move the automaton has %d states, and may have at most %d", states, p.MaxStates)}
	case p.MaxStates > 0 && states > p.MaxStates:
		return &Breach{Rule: "size", Message: fmt.Sprintf("the automaton has %d states, and may have at most %d", states, p.MaxStates)}
	case p.Minimal:
		return minimalityBreach(d)
	}
	return nil
}

// determinismBreach looks only at the states that can be reached, as the others do nothing.
func determinismBreach(d *diagram.Diagram, complete bool) *Breach {
	const rule = "determinism"
	name := func(state int) string { return d.States[state].Name }
	if starts := d.Starts(); len(starts) > 1 {
		message := fmt.Sprintf("%s and %s are both start states, and a DFA has only one", name(starts[0]), name(starts[1]))
		return &Breach{Rule: rule, Message: message, Span: d.States[starts[1]].Span, Marks: diagram.Marks{States: starts}}
	}
	reached := d.Reachable()
	symbols := d.Alphabet.Len()
	first := slices.Repeat([]int{-1}, len(d.States)*symbols) // by state and symbol, the first move
	for i, m := range d.Moves {
		if !reached[m.From] {
			continue
		}
		b := Breach{Rule: rule, Span: m.Span}
		if len(m.Reads) != 1 {
			b.Message = fmt.Sprintf("a move from %s reads %s, and each move of a DFA reads one symbol", name(m.From), text.Word(d.Alphabet.Decode(m.Reads)))
			b.Marks.Moves = []int{i}
			return &b
		}
		key := m.From*symbols + int(m.Reads[0])
		if earlier := first[key]; earlier >= 0 && d.Moves[earlier].To != m.To {
			b.Message = fmt.Sprintf("%s has two moves on %s, to %s and to %s, and a DFA may have only one",
				name(m.From), text.Word(d.Alphabet.Decode(m.Reads)), name(d.Moves[earlier].To), name(m.To))
			b.Marks.Moves = []int{earlier, i}
			return &b
		}
		first[key] = i
	}
	for state := 0; state < len(d.States) && complete; state++ {
		for symbol := range symbols {
			if first[state*symbols+symbol] < 0 && reached[state] {
				message := fmt.Sprintf("%s has no move on %s, and this problem asks for every move", name(state), text.Word(d.Alphabet.Decode(regex.Word{byte(symbol)})))
				return &Breach{Rule: "completeness", Message: message, Span: d.States[state].Span, Marks: diagram.Marks{States: []int{state}}}
			}
		}
	}
	return nil
}

// minimalityBreach names a state that a deterministic automaton does not need. One dead state may stay.
func minimalityBreach(d *diagram.Diagram) *Breach {
	breach := func(message string, states ...int) *Breach {
		return &Breach{Rule: "size", Message: "the DFA is not minimal: " + message, Span: d.States[states[len(states)-1]].Span, Marks: diagram.Marks{States: states}}
	}
	if lost := slices.Index(d.Reachable(), false); lost >= 0 {
		return breach("no word reaches "+d.States[lost].Name, lost)
	}
	minimal, err := d.NFA().DFA(automaton.MaxStates)
	if err != nil {
		return nil // a deterministic diagram is far within that limit
	}
	// Two states are alike if the words that reach them reach one state of the minimal DFA.
	from := d.MovesFrom()
	start := d.Starts()[0]
	image, first := map[int]int{start: 0}, map[int]int{0: start}
	for todo := []int{start}; len(todo) > 0; todo = todo[1:] {
		for _, i := range from[todo[0]] {
			m := d.Moves[i]
			if _, seen := image[m.To]; seen {
				continue
			}
			image[m.To] = minimal.Step(image[m.From], m.Reads[0])
			if twin, taken := first[image[m.To]]; taken {
				return breach(fmt.Sprintf("%s and %s accept the same endings, so they can be one state", d.States[twin].Name, d.States[m.To].Name), twin, m.To)
			}
			first[image[m.To]], todo = m.To, append(todo, m.To)
		}
	}
	return nil
}
