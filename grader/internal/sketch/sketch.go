// Package sketch writes automata in the arrow text of package diagram, for the
// readers of other forms. Those know no alphabet, so a label stays text, and
// whether the automaton makes sense is left to the parser.
package sketch

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Sketch is an automaton whose labels are not yet read.
type Sketch struct {
	States []State
	Arrows []Arrow
}

// A State is a state, whose name may be empty or the same as another's.
type State struct {
	Name            string
	Starts, Accepts bool
}

// An Arrow joins two states. Its label is as in the arrow text.
type Arrow struct {
	From, To int
	Label    string
}

// Empty is the label of a move that reads nothing.
const Empty = "ε"

// Names returns a different name for each state. The first state of a name keeps it, and the later ones get primes.
func (s *Sketch) Names() []string {
	const mostPrimes = 2
	names, counts := make([]string, len(s.States)), make(map[string]int, len(s.States))
	for i, state := range s.States {
		if state.Name != "" && counts[state.Name] == 0 {
			names[i], counts[state.Name] = state.Name, 1
		}
	}
	for i, state := range s.States {
		for names[i] == "" {
			name, n := state.Name, counts[state.Name]
			counts[state.Name]++
			switch {
			case name == "":
				name = "q" + strconv.Itoa(n)
			case n <= mostPrimes:
				name += strings.Repeat("′", n)
			default:
				name += "′" + strconv.Itoa(n)
			}
			if counts[name] == 0 {
				names[i], counts[name] = name, 1
			}
		}
	}
	return names
}

// Lines returns the text line by line. The last lines are the arrows, in their order.
func (s *Sketch) Lines() []string {
	names := s.Names()
	isNamed := make([]bool, len(names))
	for _, a := range s.Arrows {
		isNamed[a.From], isNamed[a.To] = true, true
	}
	starts, accepts := []string{"start:"}, []string{"accept:"}
	for i, state := range s.States {
		names[i] = quote(names[i])
		if state.Starts {
			starts, isNamed[i] = append(starts, names[i]), true
		}
		if state.Accepts {
			accepts, isNamed[i] = append(accepts, names[i]), true
		}
	}
	lines := make([]string, 0, len(s.Arrows)+3)
	lines = append(lines, strings.Join(starts, " "), strings.Join(accepts, " "))
	if slices.Contains(isNamed, false) {
		lines = append(lines, "states: "+strings.Join(names, " "))
	}
	for _, a := range s.Arrows {
		lines = append(lines, names[a.From]+" "+a.Label+" -> "+names[a.To])
	}
	return lines
}

// String returns the text.
func (s *Sketch) String() string { return strings.Join(s.Lines(), "\n") }

// quote puts a name in quotes unless it is sure to be read as a name.
func quote(name string) string {
	for i, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && (i == 0 || !strings.ContainsRune("_-′", r)) {
			return strconv.Quote(name)
		}
	}
	if strings.HasSuffix(name, "-") || name == "none" {
		return strconv.Quote(name)
	}
	return name
}

// Word returns the label that reads exactly the characters of a text, one after the other.
func Word(text string) string {
	if text == "" {
		return Empty
	}
	if !strings.ContainsFunc(text, isSpecial) && !namesEmpty(text) {
		return text
	}
	var label strings.Builder
	for i, r := range text {
		if isSpecial(r) || i == 0 && namesEmpty(text) {
			label.WriteByte('\\')
		}
		label.WriteRune(r)
	}
	return label.String()
}

// isSpecial reports whether a character may stand for something other than itself in a label.
func isSpecial(r rune) bool { return r == 'Σ' || !unicode.IsLetter(r) && !unicode.IsDigit(r) }
