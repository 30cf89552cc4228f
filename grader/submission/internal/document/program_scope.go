package document

import (
	"fmt"
	"slices"
	"strings"
)

// maxProgramDepth bounds functions inside functions, and brackets inside an expression. Programs seldom pass ten.
const maxProgramDepth = 64

var errProgramDepth = fmt.Errorf("the program's functions or brackets are nested more than %d deep", maxProgramDepth)

// programHeaderTokens is how many tokens a type, or a list of exceptions, may have.
const programHeaderTokens = 12

// A programScope is the file, a function, or an object that is stored under a key.
type programScope struct {
	name string
	// variables has nil for a name whose value is not a known string.
	variables map[string]*programValue
	// closer is the index of the closing brace. It is -1 if the scope ends with the first line that has at most indent.
	closer, indent int
}

func (p *program) scope() *programScope { return &p.scopes[len(p.scopes)-1] }

func (p *program) lookUp(name string) *programValue {
	for _, scope := range slices.Backward(p.scopes) {
		p.spend(1 + len(name)/programScanBytes)
		value, found := scope.variables[name]
		if found {
			return value
		}
	}
	return nil
}

// openScope adds the heading of a scope, whose parameters are in the brackets at a token, if that is not -1.
func (p *program) openScope(name string, at *programToken, parameters, closer int) {
	if len(p.scopes) > maxProgramDepth {
		p.err = errProgramDepth
		return
	}
	spans := []Span{{Text: strings.ReplaceAll(name, "\n", " "), Place: Place{Line: at.place.Line}}}
	if at.text == name {
		spans[0].Place = at.place
	}
	p.spend(programBlockSteps + len(name)/programScanBytes)
	p.add(&programEntry{block: Block{Kind: Heading, Level: FunctionLevel + len(p.scopes) - 1, Spans: spans, Place: at.place}})
	scope := programScope{name: name, variables: map[string]*programValue{}, closer: closer, indent: at.indent}
	for i := parameters + 1; i < p.token(parameters).partner; i++ {
		p.spend(programValueSteps)
		if p.token(i).kind == programName && p.text(i-1) != "=" {
			scope.variables[p.text(i)] = nil
		}
	}
	p.scopes, p.target = append(p.scopes, scope), programTarget{}
}

// closeScope adds an empty heading, so that what follows is not under the scope's.
func (p *program) closeScope() {
	p.scopes = p.scopes[:len(p.scopes)-1]
	place := Place{Line: p.entries[len(p.entries)-1].block.Place.Line}
	p.add(&programEntry{block: Block{Kind: Heading, Level: FunctionLevel + len(p.scopes) - 1, Place: place}})
}

// closeIndented closes the scopes that a line with some indentation is outside of.
func (p *program) closeIndented(indent int) {
	for len(p.scopes) > 1 && p.scope().closer < 0 && indent <= p.scope().indent {
		p.closeScope()
	}
}

var programControlWords = []string{"if", "for", "while", "switch", "catch", "try", "with", "synchronized", "await"}

// brace opens a scope if a brace starts a function's body, or an object under a key.
func (p *program) brace(at int) {
	closer := p.token(at).partner
	if closer < 0 {
		closer = len(p.tokens)
	}
	if key := p.keyBefore(at - 1); key != "" {
		p.openScope(key, p.token(at-2), -1, closer)
		return
	}
	if p.language.indented {
		return
	}
	parameters := p.parametersBefore(at)
	name := p.token(parameters - 1)
	isArrow := p.text(at-1) == "=>" || p.text(at-1) == "->"
	isAnonymous := isArrow || name.text == "function"
	switch {
	case isAnonymous && p.target.name != "" && p.target.inside == p.token(at).inside:
		p.openScope(p.target.name, p.token(p.target.token), parameters, closer)
	case isAnonymous:
		p.target = programTarget{}
	case name.kind == programName && !slices.Contains(programControlWords, name.text) && p.text(parameters-2) != "new":
		p.openScope(name.text, name, parameters, closer)
	}
}

// parametersBefore gives the bracket that opens the parameters of a function whose body starts at a brace, or -1.
func (p *program) parametersBefore(brace int) int {
	for i := brace - 1; i >= max(0, brace-programHeaderTokens); i-- {
		switch p.text(i) {
		case ")":
			if slices.Contains([]string{"{", ":", "throws", "=>", "->"}, p.text(i+1)) {
				return p.token(i).partner
			}
			return -1
		case ";", "{", "}", "=", "(":
			return -1
		}
	}
	return -1
}

// addComment adds a block for each line of a comment that is not blank.
func (p *program) addComment(c programComment) {
	place, continues := c.place, false
	for line := range strings.SplitSeq(c.text, "\n") {
		p.spend(1)
		text := strings.TrimLeft(line, " \t")
		if c.isStarred && (strings.HasPrefix(text, "* ") || strings.Trim(text, "* ") == "") {
			text = strings.TrimLeft(strings.TrimLeft(text, "*"), " \t")
		}
		place.Column += len(line) - len(text)
		text = strings.TrimRight(text, " \t")
		if text != "" && p.err == nil {
			p.add(&programEntry{block: Block{Kind: Comment, Spans: []Span{{Text: text, Place: place}}, Continues: continues, Place: place}})
			continues = true
		}
		place = Place{Line: place.Line + 1, Column: 1}
	}
}
