package diagram

import (
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"strings"
	"unicode"

	"rexgrade/grader/regex"
)

// JFLAP returns the regexp as a JFLAP file. JFLAP has no way to write the empty language, or one of its operators as a symbol.
func (e *Expression) JFLAP() ([]byte, error) {
	if e.root.op == regex.OpNull {
		return nil, errors.New("the language is empty, and JFLAP has no regexp for that")
	}
	var err error
	s := spelling{union: "+", empty: "!"}
	s.set = func(symbols []rune) (string, bool) {
		for _, symbol := range symbols {
			if strings.ContainsRune("+*()!λε", symbol) || unicode.IsSpace(symbol) || !unicode.IsPrint(symbol) {
				err = fmt.Errorf("a JFLAP regexp cannot have the symbol %q", symbol)
			}
		}
		return strings.Join(strings.Split(string(symbols), ""), "+"), len(symbols) > 1
	}
	text, _ := e.spell(e.root, s)
	return []byte(xml.Header + "<structure>\n\t<type>re</type>\n\t<expression>" + html.EscapeString(text) + "</expression>\n</structure>\n"), err
}

// readJFLAPRegexp returns the regexp in a JFLAP file as text that means the same in every notation.
func readJFLAPRegexp(source string) (string, error) {
	root, err := scanXML(source)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	for _, r := range root.field("expression") {
		switch {
		case unicode.IsSpace(r):
		case r == '+':
			out.WriteByte('|')
		case strings.ContainsRune("!λε", r):
			out.WriteString("()")
		case strings.ContainsRune("*()", r):
			out.WriteRune(r)
		default:
			out.WriteString(regex.Quote(r))
		}
	}
	if out.Len() == 0 {
		return "", errors.New("the JFLAP file has no regular expression as JFLAP 7 saves one; type the expression instead")
	}
	return out.String(), nil
}
