package document

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strings"
)

var jflapStart = regexp.MustCompile(`^\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*<structure`)

var jflapTypes = map[string]string{
	"fa": "a finite automaton", "fsa": "a finite automaton", "pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine",
	"grammar": "a grammar", "mealy": "a Mealy machine", "moore": "a Moore machine", "lsystem": "an L-system",
}

// A jflapStructure is the root of a file. JFLAP 4 to 7 give its type as an
// element, and JFLAP 8 as an attribute, with more structures inside.
type jflapStructure struct {
	Type          string `xml:"type"`
	Expression    string `xml:"expression"`
	TypeAttribute string `xml:"type,attr"`
	Parts         []struct {
		Expression string `xml:"exp"`
	} `xml:"structure"`
}

// readJFLAP reads the one regular expression that a JFLAP file holds.
func readJFLAP(s source) ([]Block, error) {
	const longestType, byteSteps = 30, 2
	text := s.text()
	if !s.spend(byteSteps * len(text)) {
		return nil, ErrSteps
	}
	var structure jflapStructure
	decoder := xml.NewDecoder(strings.NewReader(strings.TrimSpace(strings.ReplaceAll(text, "\u00a0", " "))))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err := decoder.Decode(&structure); err != nil {
		return nil, fmt.Errorf("the JFLAP file is damaged: %.80s", err.Error())
	}
	if kind := strings.TrimSpace(cmp.Or(structure.Type, structure.TypeAttribute)); kind != "re" && kind != "regex" {
		return nil, fmt.Errorf("the JFLAP file is of type %.*s (%s), and only a regular expression can be read",
			longestType, kind, cmp.Or(jflapTypes[kind], "not a regular expression"))
	}
	expression := structure.Expression
	for _, part := range structure.Parts {
		expression += part.Expression
	}
	before, _, _ := strings.Cut(text, "<exp")
	place := Place{Line: 1 + strings.Count(before, "\n")}
	return []Block{{Kind: Value, Dialect: JFLAP, Spans: []Span{{Text: strings.TrimSpace(expression), Style: Monospace, Place: place}}, Place: place}}, nil
}
