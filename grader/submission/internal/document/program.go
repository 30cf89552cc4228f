package document

import (
	"slices"
	"strings"
)

// What reading a program costs, in steps.
const (
	programTokenSteps = 32 // to make a token and walk past it
	programValueSteps = 6  // to work out one part of an expression
	programBlockSteps = 40 // to make a block
	programScanBytes  = 4  // a loop passes this many bytes in one step
)

// A programLanguage is what differs between the programming languages.
type programLanguage struct {
	lineComment string
	// indented is true if lines and indentation give a program its shape, and false if braces do.
	indented bool
	// replacesAll is true if the replace method of a string changes every occurrence, and not only the first.
	replacesAll bool
	// literal reads the string or regexp that starts at the lexer's offset. It returns nil if none does.
	literal func(l *programLexer) *programLiteral
	// regexpCall says what the call of the name at a token does with a regexp.
	regexpCall func(p *program, name int) programCall
	// namesLibrary reports whether a token shows that the file uses the language's regexp library.
	namesLibrary func(p *program, at int) bool
}

// A program is source code that is being read for its strings. Nothing is run:
// the tokens are walked once from the top, and what is not understood is passed.
type program struct {
	source   source
	language *programLanguage
	tokens   []programToken
	comments []programComment
	// scopes holds the file's scope, and then those of the functions around the walk.
	scopes []programScope
	// target is the name that the statement at the walk assigns to.
	target programTarget
	// usesLibrary is true if the file uses the regexp library, and libraryNames has the names that it imports it by.
	usesLibrary  bool
	libraryNames map[string]bool
	// depth is how many expressions are being worked out inside one another.
	depth   int
	entries []*programEntry
	err     error
}

// A programEntry is a block to be. A Value's text waits for the end of the
// file, because a later call may give it flags or show it to be a test's input.
type programEntry struct {
	block Block
	value *programValue
	// indent is that of the statement, and replaced is true if a later one built on the value.
	indent   int
	replaced bool
}

// programBlocks reads source code that is already decoded.
func programBlocks(s source, code string, language *programLanguage) ([]Block, error) {
	p := &program{source: s, language: language, libraryNames: map[string]bool{}}
	p.scopes = []programScope{{variables: map[string]*programValue{}}}
	p.spend(programBlockSteps + len(code)/programScanBytes + strings.Count(code, "\n"))
	p.lex(code)
	p.walk()
	var blocks []Block
	for _, entry := range p.entries {
		if p.err != nil {
			break
		}
		if entry.value == nil {
			blocks = append(blocks, entry.block)
		} else if entry.mayBeAnswer() {
			blocks = append(blocks, p.valueBlock(entry))
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return blocks, nil
}

func (p *program) spend(steps int) {
	enough := p.source.spend(steps)
	if !enough && p.err == nil {
		p.err = ErrSteps
	}
}

func (p *program) add(entry *programEntry) {
	p.spend(programBlockSteps + len(entry.block.Label)/programScanBytes)
	if entry.value != nil {
		p.spend(len(entry.value.text))
	}
	p.entries = append(p.entries, entry)
}

// programNamesTest reports whether a name is one that is given to strings that a regexp is tried on.
func programNamesTest(name string) bool {
	name = "_" + strings.ToLower(name)
	words := []string{"test", "input", "expected", "sample", "example", "_text"}
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

// mayBeAnswer is false for a test's input and for a message.
func (e *programEntry) mayBeAnswer() bool {
	v := e.value
	switch {
	case e.replaced:
		return false
	case v.isPattern:
		return true
	case v.isSubject || strings.HasPrefix(e.block.Label, "__"):
		return false
	case strings.ContainsAny(v.text, `|*+[\∪`):
		return true
	}
	if programNamesTest(e.block.Label) {
		return false
	}
	// A printed word may be an answer that is shown, unless it reads like a sentence.
	return !v.isPrinted || !strings.Contains(v.text, " ")
}

func (p *program) valueBlock(e *programEntry) Block {
	b := e.block
	text, doubt := e.value.asRegexp()
	span := Span{Text: text, Style: Monospace, Doubt: doubt, Place: Place{Line: b.Place.Line}}
	if literal := e.value.literal; literal != nil && literal.place.Line >= b.Place.Line {
		span.Place.Line = literal.place.Line
		if text == literal.typed && !strings.Contains(text, "\n") {
			span.Place = literal.place
		}
	}
	b.Spans = []Span{span}
	if e.value.isPattern || p.usesLibrary {
		b.Dialect = Pattern
	}
	return b
}

// programLanguageNamed finds a language by the name that a fence or a notebook gives it.
func programLanguageNamed(name string) *programLanguage {
	switch strings.ToLower(name) {
	case "python", "python2", "python3", "py", "ipython", "ipython3", "sage":
		return pythonLanguage
	case "java":
		return javaLanguage
	case "javascript", "js", "mjs", "jsx", "node", "typescript", "ts", "tsx":
		return javaScriptLanguage
	}
	return nil
}
