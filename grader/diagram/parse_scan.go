package diagram

import (
	"slices"
	"strings"
	"unicode"

	"rexgrade/grader/regex"
)

// A role is what a statement says.
type role int

const (
	roleNone       role = iota // nothing that is understood
	roleRemark                 // a heading, the alphabet, or a table's header
	roleStates                 // these are states
	roleRow                    // this state has a row in a table
	roleStart                  // these states start
	roleTupleStart             // this is the start in a 5-tuple, where it may be a placeholder
	roleAccept                 // these states accept
	roleMove                   // this state, on this label, goes to these states
)

// A statement is one thing that a text says about an automaton.
type statement struct {
	role role
	at   field
	// from and label belong to a move, and list has its targets, or the states that another role is about.
	from, label, list field
	// key is the letter before the equals sign, as in F = {q1}.
	key string
	// fault says what is wrong with the statement, if anything is.
	fault string
	// states is the list, once it is known which names are states.
	states []mention
}

func (s statement) source() mention { return mention{nameOf(s.from), s.from} }

// IsText reports whether a text is meant as an automaton, and not as a regexp.
func IsText(text string) bool { return isAutomaton(scan(text[:min(len(text), maxText)])) }

func isAutomaton(statements []statement) bool {
	return slices.ContainsFunc(statements, func(s statement) bool { return s.role > roleStates })
}

func isRegexp(text string, _ *regex.Alphabet) bool {
	return !strings.Contains(strings.TrimSpace(text), "\n")
}

func scan(text string) (statements []statement) {
	for _, line := range splitLines(text) {
		line = line.from(0)
		if s, ok := readPrinted(line); ok {
			statements = append(statements, s)
		} else if line.text != "" {
			statements = append(statements, statement{at: line, fault: "this line is not a move such as q0 a -> q1"})
		}
	}
	return statements
}

var printedKeys = map[string]role{"start": roleStart, "accept": roleAccept, "states": roleStates}

// readPrinted reads a line in the form that [Diagram.String] writes. That form comes
// before all others, so that its labels need few backslashes.
func readPrinted(line field) (statement, bool) {
	if key, _, found := strings.Cut(line.text, ":"); found && printedKeys[key] != roleNone {
		list := line.from(len(key) + 1)
		isOther := func(item field) bool { return !isPrintedName(item.text) }
		return statement{role: printedKeys[key], at: line, list: list}, !slices.ContainsFunc(list.split(unicode.IsSpace), isOther)
	}
	var words [4]field
	rest := line
	for i := range words {
		size := wordSize(rest.text, i != 1)
		words[i], rest = field{rest.text[:size], rest.start}, rest.from(size)
	}
	ok := rest.text == "" && words[2].text == "->" && isPrintedName(words[0].text) && isPrintedName(words[3].text)
	return statement{role: roleMove, at: line, from: words[0], label: words[1], list: words[3]}, ok
}

// wordSize returns the number of bytes before the first white space that is not escaped, or in a name's quotes.
func wordSize(text string, isName bool) int {
	isQuoted, isEscaped := false, false
	for i, r := range text {
		switch {
		case isEscaped:
			isEscaped = false
		case r == '\\':
			isEscaped = true
		case r == '"' && isName:
			isQuoted = !isQuoted
		case !isQuoted && unicode.IsSpace(r):
			return i
		}
	}
	return len(text)
}

func isPrintedName(name string) bool {
	if len(name) >= 2 && name[0] == '"' {
		return name[len(name)-1] == '"'
	}
	return name != "" && !strings.ContainsAny(name, `,:;"→`) && !strings.Contains(name, "->") &&
		!strings.ContainsAny(name[:1], "#%/-*>(") && !strings.HasSuffix(name, ".")
}
