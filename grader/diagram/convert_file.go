package diagram

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"rexgrade/grader/text"
)

// maxSource is the most bytes of a file that holds one regexp or automaton. JFLAP takes about 100 for a move.
const maxSource = 16 << 20

// A Source is the text of a regexp or an automaton.
type Source struct {
	Text string
	// IsAutomaton is true if the file says so itself, as JFLAP's do.
	IsAutomaton bool
	// Positions has where states were drawn, by name, and Doubts where a file may not have been read as it was meant.
	Positions map[string]Point
	Doubts    []string
}

// ReadSource reads the contents of a text file or a JFLAP file with the given name.
func ReadSource(name string, contents io.Reader) (Source, error) {
	data, err := io.ReadAll(io.LimitReader(contents, maxSource+1))
	if err != nil {
		return Source{}, err
	}
	if len(data) > maxSource {
		return Source{}, fmt.Errorf("the file is over the limit of %d MiB", maxSource>>20)
	}
	decoded := text.Decode(data)
	isXML := strings.HasPrefix(strings.TrimSpace(decoded), "<") && strings.Contains(decoded, "<structure")
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		return Source{}, errors.New("the file is empty")
	case !isXML && (strings.Contains(decoded, `\begin{tikzpicture}`) || strings.Contains(decoded, "</svg>")):
		return Source{}, errors.New("this is a drawing; give the automaton as a JFLAP file or as text")
	case !isXML && !slices.Contains([]string{".jff", ".jflap"}, strings.ToLower(filepath.Ext(name))):
		return Source{Text: strings.TrimRight(decoded, "\r\n")}, nil
	}
	var s Source
	s.Text, s.Positions, s.Doubts, err = ReadJFLAP(data)
	s.IsAutomaton = err == nil
	if errors.Is(err, ErrJFLAPRegexp) {
		s.Text, err = readJFLAPRegexp(decoded)
	}
	return s, err
}

var (
	namedPart = regexp.MustCompile(`(?m)^\s*[\pL\pN_-]+\s*:?=`)
	plainMove = regexp.MustCompile(`->|→|(?:δ|delta)\s*\(`)
	arrowText = regexp.MustCompile(`(?ms)^\s*start:.*\n(?:\s*accept:|.*->)`)
)

// IsRatherText reports whether a text that also parses as a regexp is meant as an automaton. It is if it
// has several lines of one. A line such as start = a|b names a part of a regexp, unless a move has an arrow or a δ.
func IsRatherText(text string) bool {
	if !strings.Contains(strings.TrimSpace(text), "\n") || !IsText(text) {
		return false
	}
	if namedPart.MatchString(text) && !plainMove.MatchString(text) {
		return false
	}
	symbols, _ := Symbols(text) // there are none after an error
	return len(symbols) > 0 || arrowText.MatchString(text)
}
