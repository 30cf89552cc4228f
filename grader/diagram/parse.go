package diagram

import (
	"strings"
	"unicode/utf8"

	"rexgrade/grader/regex"
)

// IsText reports whether a text is meant as an automaton, and not as a regexp.
func IsText(text string) bool {
	for line := range strings.Lines(text) {
		key, _, found := strings.Cut(line, ":")
		if found && (strings.TrimSpace(key) == "start" || strings.TrimSpace(key) == "accept") {
			return true
		}
	}
	return false
}

type parser struct {
	Diagram
	positions map[string]int
	line      Span
}

// Parse reads the text of an automaton over an alphabet. The error is an [*Error].
func Parse(text string, alphabet *regex.Alphabet) (*Diagram, error) {
	if len(text) > maxText {
		return nil, errorAt(Span{}, "the automaton is over the limit of %d KiB of text", maxText>>10)
	}
	p := parser{Diagram: Diagram{Alphabet: alphabet}, positions: map[string]int{}}
	start := 0
	for line := range strings.Lines(text) {
		p.line = Span{start, start + utf8.RuneCountInString(strings.TrimRight(line, "\n"))}
		start = p.line.End + 1
		if err := p.readLine(strings.TrimSpace(line)); err != nil {
			return nil, err
		}
		if len(p.States) > maxStates || len(p.Moves) > maxMoves {
			return nil, errorAt(p.line, "the automaton is over the limit of %d states or %d moves", maxStates, maxMoves)
		}
	}
	if p.Starts() == nil {
		return nil, errorAt(Span{}, "the automaton has no start state")
	}
	return &p.Diagram, nil
}

func (p *parser) state(name string) int {
	if _, known := p.positions[name]; !known {
		p.positions[name], p.States = len(p.States), append(p.States, State{Name: name, Span: p.line})
	}
	return p.positions[name]
}

func (p *parser) readLine(line string) *Error {
	key, names, _ := strings.Cut(line, ":")
	if key == "start" || key == "accept" || key == "states" {
		for name := range strings.FieldsSeq(names) {
			s := &p.States[p.state(name)]
			s.Starts, s.Accepts = s.Starts || key == "start", s.Accepts || key == "accept"
		}
		return nil
	}
	words := strings.Fields(line)
	if len(words) == 0 {
		return nil
	}
	if len(words) != 4 || words[2] != "->" {
		return errorAt(p.line, "this line is not a move such as q0 a -> q1")
	}
	from, to := p.state(words[0]), p.state(words[3])
	for choice := range strings.SplitSeq(words[1], ",") {
		reads, ok := p.Alphabet.Encode(strings.TrimPrefix(choice, "ε"))
		if !ok {
			return errorAt(p.line, "%s is not in the alphabet %v", choice, p.Alphabet)
		}
		p.Moves = append(p.Moves, Move{from, to, reads, p.line})
	}
	return nil
}
