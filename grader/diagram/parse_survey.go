package diagram

import (
	"slices"
	"strings"
	"unicode"
)

// A Line is what a line of a document says about an automaton. It is the zero Line for other text.
type Line uint16

// The things that a line may say.
const (
	LineStates Line = 1 << iota
	LineStart
	LineAccept
	LineMove
	LineHeader // of a table, or of a graph for Graphviz or Mermaid
	LineRow    // of a table
	// LineRemark is what [Parse] ignores, such as the alphabet or a comment.
	LineRemark
	// LineBroken looks like a move between the automaton's states, but is not understood.
	LineBroken
	// LineProse is other text that names one of the states.
	LineProse
)

var lineOfRole = [...]Line{roleRemark: LineRemark, roleStates: LineStates, roleRow: LineRow, roleStart: LineStart,
	roleTupleStart: LineStates, roleAccept: LineAccept, roleMove: LineMove}

// Survey says of each line whether [Parse] would take it for part of an automaton, whatever
// the alphabet. The lines have no line feeds. They may hold several automata, and other text.
func Survey(lines []string) []Line {
	starts := make([]int, len(lines))
	for i := 1; i < len(lines); i++ {
		starts[i] = starts[i-1] + len(lines[i-1]) + 1
	}
	statements := scan(strings.Join(lines, "\n"))
	isState := map[string]bool{}
	for _, s := range statements {
		if s.role == roleMove || s.key == "" && (s.role == roleStart || s.role == roleAccept) {
			for _, name := range append(namesIn(s.list), fold(nameOf(s.from))) {
				isState[name] = name != ""
			}
		}
	}
	survey := make([]Line, len(lines))
	for _, s := range statements {
		i, found := slices.BinarySearch(starts, s.at.start)
		if !found {
			i--
		}
		survey[i] |= s.line(isState)
	}
	return survey
}

func (s statement) line(isState map[string]bool) Line {
	switch {
	case s.isHeader:
		return LineHeader
	case s.isCell:
		return LineRow | lineOfRole[s.role]
	case s.key != "" && !isNone(s.list.text) && !slices.ContainsFunc(namesIn(s.list), func(name string) bool { return isState[name] }):
		return LineRemark
	case s.role != roleNone:
		return lineOfRole[s.role]
	}
	// A move has few words. A state's name such as A or 1 may be any other word of a sentence.
	const mostWords = 5
	words := strings.FieldsFunc(strings.ToLower(plainName(s.at.text[:min(len(s.at.text), maxLine)])), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	named, isSure := 0, false
	for _, word := range words {
		if isState[word] {
			named, isSure = named+1, isSure || len(word) > 1
		}
	}
	isLikeMove := named > 0 && len(words) <= mostWords && (patterns().arrow.MatchString(s.at.text) || strings.HasPrefix(s.at.text, "δ(") ||
		isSure && len(words) > 1 && len(words) < mostWords && isState[words[0]] && isState[words[len(words)-1]])
	isLikeMoves := isSure && 3*named >= len(words) && (isState[words[0]] || words[0] == "δ") && strings.ContainsAny(s.at.text, ">→=")
	switch {
	case isLikeMove || isLikeMoves:
		return LineBroken
	case isSure || named > 1:
		return LineProse
	}
	return 0
}
