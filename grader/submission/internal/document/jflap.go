package document

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/internal/lazy"
)

var jflapStart = lazy.Regexp(`^\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*<structure`)

// IsJFLAP reports, at little cost, whether a file's name and first bytes are both JFLAP's. [Read] knows the others too.
func IsJFLAP(name string, data []byte) bool {
	const prologue = 200
	extension := source{name: name}.extension()
	return (extension == ".jff" || extension == ".jflap") && bytes.HasPrefix(data, []byte("<")) &&
		bytes.Contains(data[:min(len(data), prologue)], []byte("<structure"))
}

func startsLikeJFLAP(s source) bool { return IsJFLAP(s.name, s.data) || headMatches(jflapStart)(s) }

// readJFLAP reads the one automaton or regular expression that a JFLAP file holds.
func readJFLAP(s source) ([]Block, error) {
	const bytesInStep = 4
	if !s.spend(len(s.data) / bytesInStep) {
		return nil, ErrSteps
	}
	arrows, positions, doubts, err := diagram.ReadJFLAP(s.data)
	if errors.Is(err, diagram.ErrJFLAPRegexp) {
		return readJFLAPRegexp(s)
	}
	if err != nil {
		return nil, err
	}
	return []Block{automatonBlock(arrows, positions, doubts, Place{})}, nil
}

// automatonBlock returns the block of an automaton in the arrow text.
func automatonBlock(arrows string, positions map[string]diagram.Point, doubts []string, place Place) Block {
	span := Span{Text: arrows, Style: Monospace, Doubt: strings.Join(doubts, "; "), Place: place}
	return Block{Kind: Value, Dialect: Automaton, Spans: []Span{span}, Positions: positions, Place: place}
}

// A jflapRegexp is the root of a file. JFLAP 8 has the expression in a structure inside it.
type jflapRegexp struct {
	Expression string `xml:"expression"`
	Parts      []struct {
		Expression string `xml:"exp"`
	} `xml:"structure"`
}

func readJFLAPRegexp(s source) ([]Block, error) {
	const byteSteps = 2
	text := s.text()
	if !s.spend(byteSteps * len(text)) {
		return nil, ErrSteps
	}
	var structure jflapRegexp
	decoder := xml.NewDecoder(strings.NewReader(strings.TrimSpace(strings.ReplaceAll(text, "\u00a0", " "))))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err := decoder.Decode(&structure); err != nil {
		return nil, fmt.Errorf("the JFLAP file is damaged: %.80s", err.Error())
	}
	expression := structure.Expression
	for _, part := range structure.Parts {
		expression += part.Expression
	}
	before, _, _ := strings.Cut(text, "<exp")
	place := Place{Line: 1 + strings.Count(before, "\n")}
	return []Block{{Kind: Value, Dialect: JFLAP, Spans: []Span{{Text: strings.TrimSpace(expression), Style: Monospace, Place: place}}, Place: place}}, nil
}
