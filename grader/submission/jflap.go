package submission

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"rexgrade/grader/regex"
)

var jflapTypes = map[string]string{
	"fa": "a finite automaton", "pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine",
	"grammar": "a grammar", "mealy": "a Mealy machine", "moore": "a Moore machine", "lsystem": "an L-system",
}

// readJFLAP collects the answer in a JFLAP file, which holds one and so must be named after its problem.
func (c *collector) readJFLAP(name, source string, named int) {
	var structure struct {
		Type       string `xml:"type"`
		Expression string `xml:"expression"`
	}
	decoder := xml.NewDecoder(strings.NewReader(strings.TrimSpace(strings.ReplaceAll(source, "\u00a0", " "))))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := decoder.Decode(&structure)
	switch kind := strings.TrimSpace(structure.Type); {
	case err != nil:
		c.unreadable(name, named, fmt.Sprintf("the JFLAP file is damaged: %s", brief(err.Error())))
	case kind != "re":
		c.unreadable(name, named, fmt.Sprintf("the JFLAP file is of type %s (%s), and only type re, a regular expression, can be read",
			brief(kind), cmp.Or(jflapTypes[kind], "not a regular expression")))
	case named < 0:
		c.unreadable(name, named, "the JFLAP file is not named after a problem, so it is not known which it answers")
	default:
		before, _, _ := strings.Cut(source, "<expression")
		c.add(named, Answer{
			Text:  fromJFLAP(strings.TrimSpace(structure.Expression), c.problems[named].Alphabet()),
			Place: Place{File: name, Line: 1 + strings.Count(before, "\n")}, dialect: dialectJFLAP,
		}, true)
	}
}

// fromJFLAP respells an expression. JFLAP's only operators are ( ) + * and ! for the empty word.
func fromJFLAP(expression string, alphabet *regex.Alphabet) string {
	var out strings.Builder
	empty := regex.Empty().Format(alphabet)
	for _, r := range expression {
		switch {
		case r == '!':
			out.WriteString(empty)
		case r == '\n':
			out.WriteByte(' ')
		case alphabet.Has(r) && !strings.ContainsRune("()+*", r):
			out.WriteString(regex.Quote(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
