package diagram

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"rexgrade/grader/regex"
)

// maxLine bounds the work on a line that is not as [Diagram.String] writes it.
const maxLine = 8 << 10

// maxRetried is the most rows of some other table that are each tried as the header of a transition table.
const maxRetried = 4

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
	// isWeak is true for a move without an arrow, such as q0 a q1.
	isWeak bool
	// isHeader is true for the first line of a table or a graph, and isCell for what a table's rows say.
	isHeader, isCell bool
	// fault says what is wrong with the statement, and doubt what may have been misread.
	fault, doubt string
	// states is the list, once it is known which names are states.
	states []mention
}

func (s statement) source() mention { return mention{nameOf(s.from), s.from} }

// IsText reports whether a text is meant as an automaton, and not as a regexp.
func IsText(text string) bool {
	if !strings.ContainsAny(text, ":=\n →") {
		return false
	}
	return isAutomaton(scan(text[:min(len(text), maxText)]))
}

// isAutomaton tells an automaton from a regexp, whose named parts may be called start or F.
func isAutomaton(statements []statement) bool {
	moves, hasKey, hasOther := 0, false, false
	for _, s := range statements {
		isKey := s.role == roleStart || s.role == roleAccept
		switch {
		case isKey && s.key == "" && !strings.Contains(s.at.text, "="), s.role == roleRow:
			return true
		case s.role == roleMove && s.isWeak && len(statements) == 1:
		case s.role == roleMove:
			moves++
		}
		hasKey, hasOther = hasKey || isKey, hasOther || s.role == roleNone
	}
	return moves > 1 || moves == 1 && (hasKey || !hasOther)
}

// isRegexp reports whether a text that is no automaton looks like a regexp.
func isRegexp(text string, alphabet *regex.Alphabet) bool {
	if len(text) > maxLine {
		return false
	}
	_, err := regex.Parse(text, regex.Notation{Alphabet: alphabet})
	return err == nil || !strings.Contains(strings.TrimSpace(text), "\n") && strings.ContainsAny(text, "*∗∪") && !strings.ContainsAny(text, ">→")
}

// A scanner reads a text's lines into statements. It knows no alphabet.
type scanner struct {
	lines      []field
	statements []statement
	graph      graph
	// noTableBefore is the end of a long table that turned out to have no moves.
	noTableBefore int
}

func scan(text string) []statement {
	s := scanner{lines: splitLines(text)}
	for i, line := range s.lines {
		s.lines[i] = withoutTeXBraces(line)
	}
	s.statements = make([]statement, 0, min(len(s.lines), maxStates))
	for i := 0; i < len(s.lines); {
		i += s.read(i)
	}
	s.dropUnsupported()
	return s.statements
}

// texBraces keeps each other character in its place.
var texBraces = strings.NewReplacer(`\{`, "{ ", `\}`, " }")

// withoutTeXBraces spells a set such as \{p, q\} without backslashes. In a printed move, they make the braces symbols.
func withoutTeXBraces(line field) field {
	if open := strings.Index(line.text, `\{`); open < 0 || !strings.Contains(line.text[open:], `\}`) {
		return line
	}
	if _, isPrinted := readPrinted(line.from(0)); isPrinted {
		return line
	}
	return field{texBraces.Replace(line.text), line.start}
}

// read reads what starts on a line, and returns how many lines that takes.
func (s *scanner) read(i int) int {
	line := s.lines[i].from(0)
	if line.text == "" {
		return 1
	}
	if printed, ok := readPrinted(line); ok {
		s.statements = append(s.statements, printed)
		return 1
	}
	if len(line.text) > maxLine {
		s.statements = append(s.statements, statement{at: line, fault: fmt.Sprintf("this line is over the limit of %d KiB", maxLine>>10)})
		return 1
	}
	if found, ok := s.graph.read(line); ok {
		s.statements = append(s.statements, found...)
		return 1
	}
	if i >= s.noTableBefore {
		found, lines := readTable(s.lines, i)
		if found != nil {
			s.statements = append(s.statements, found...)
			return lines
		}
		if lines > maxRetried {
			s.noTableBefore = i + lines
		}
	}
	found := readTyped(line)
	if len(found) == 1 && found[0].role == roleNone && s.awaitsList() && isNameList(line) {
		found[0] = statement{role: s.statements[len(s.statements)-1].role, at: line, list: line}
	}
	s.statements = append(s.statements, found...)
	return 1
}

// awaitsList reports whether the last statement is a key alone, such as "Accepting states:", right above the line.
func (s *scanner) awaitsList() bool {
	if len(s.statements) == 0 {
		return false
	}
	last := s.statements[len(s.statements)-1]
	return last.list.text == "" && (last.role == roleStates || last.role == roleStart || last.role == roleAccept)
}

// dropUnsupported rejects a line such as "Problem 1 DFA", which has the form of a move but joins no states.
func (s *scanner) dropUnsupported() {
	if !slices.ContainsFunc(s.statements, func(s statement) bool { return s.isWeak }) {
		return
	}
	isSource, isListed := map[string]bool{}, map[string]bool{}
	for _, st := range s.statements {
		isSource[fold(nameOf(st.from))] = true
		for _, name := range namesIn(st.list) {
			isListed[name] = true
		}
	}
	for i, st := range s.statements {
		if st.isWeak && !isListed[fold(nameOf(st.from))] && !isSource[fold(nameOf(st.list))] {
			s.statements[i] = notUnderstood(st.at)
		}
	}
}

// namesIn returns the folded names that a list may hold, whether its braces are lists or names.
func namesIn(list field) (names []string) {
	for _, item := range list.items() {
		names = append(names, fold(nameOf(item)))
		if item.isWrappedIn("{}") {
			for _, member := range item.inside().items() {
				names = append(names, fold(nameOf(member)))
			}
		}
	}
	return names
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
	return name != "" && !strings.ContainsAny(name, `,:;"→`) && !strings.Contains(name, "->") && !strings.Contains(name, "[*]") &&
		!strings.ContainsAny(name[:1], "#%/-*>($`\\") && !strings.HasSuffix(name, ".")
}
