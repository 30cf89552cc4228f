package document

import (
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
)

const (
	// latexMaxNesting is how deep groups and environments may nest. TeX itself stops at 255.
	latexMaxNesting = 255
	// latexMaxExpansion is how many tokens the macros of a file may give in all.
	// Homework needs some thousands, and a macro that calls itself gives them without end.
	latexMaxExpansion = 500_000
)

// The steps that a token costs when it is cut from the text and when it is set,
// and how many looks at a token make one step.
const (
	latexLexSteps     = 8
	latexSetSteps     = 14
	latexLooksPerStep = 4
)

var (
	errLaTeXNesting   = fmt.Errorf("groups and environments are nested more than %d levels deep", latexMaxNesting)
	errLaTeXExpansion = fmt.Errorf("macros expand to more than %d tokens; one may call itself", latexMaxExpansion)
)

var latexSignature = lazy.Regexp(`(?m)^[ \t\x{feff}]*(\\documentclass\s*[\[{]|\\begin\s*\{document\})`)

// isLaTeX reports whether the start of a text is that of a whole LaTeX document. A text
// that only quotes one, after other words, is not.
func isLaTeX(head string) bool {
	if !strings.Contains(head, "document") {
		return false
	}
	found := latexSignature().FindStringIndex(head)
	if found == nil {
		return false
	}
	for line := range strings.Lines(head[:found[0]]) {
		line = strings.Trim(line, " \t\r\n\ufeff")
		if line != "" && line[0] != '%' {
			return line[0] == '\\'
		}
	}
	return true
}

// A latexReader runs a LaTeX file, as far as that decides what its pages say.
type latexReader struct {
	texInput
	latexDefinitions
	latexPage
	source source
	err    error

	groups    []latexGroup // the open ones, after one for the whole file
	branches  []bool       // for each open \if, whether its \else is to be skipped
	expanded  int
	inFormula bool
}

// readLaTeX reads a LaTeX document, or a part of one. It opens no other file.
func readLaTeX(s source) ([]Block, error) {
	r := &latexReader{source: s, latexDefinitions: newLaTeXDefinitions()}
	r.groups = []latexGroup{{latexSetting: latexSetting{texMode: texMode{text: true}}}}
	r.lex(latexPrelude)
	r.readPreamble(0)
	r.lex(s.text())
	r.readPreamble(r.documentSize())
	r.run()
	r.closeGroups(1)
	r.startBlock(Block{})
	r.spend(0)
	if r.err != nil {
		return nil, r.err
	}
	return r.blocks, nil
}

// spend pays for steps and for the tokens looked at.
func (r *latexReader) spend(steps int) {
	steps += r.steps / latexLooksPerStep
	r.steps %= latexLooksPerStep
	if !r.source.spend(steps) {
		r.fail(ErrSteps)
	}
}

func (r *latexReader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// lex makes a text the input.
func (r *latexReader) lex(text string) {
	lexer := texLexer{rest: strings.ToValidUTF8(text, Unread), line: 1, column: 1}
	lexer.listings = texSet("verbatim verbatim* Verbatim BVerbatim lstlisting minted alltt spverbatim")
	lexer.listings["comment"], lexer.listings["filecontents"], lexer.listings["filecontents*"] = false, false, false
	r.stack = nil
	for t := lexer.next(); t.kind != texEnd && r.err == nil; t = lexer.next() {
		r.stack = append(r.stack, t)
		r.steps, lexer.searched = r.steps+lexer.searched+len(t.text)/latexLexSteps, 0
		r.spend(latexLexSteps)
	}
	slices.Reverse(r.stack)
}

// documentSize counts the tokens from \begin{document} on, or all if there is none.
func (r *latexReader) documentSize() int {
	for n := range len(r.stack) {
		if r.at(n).is(`\begin`) && r.nameAt(n+1) == "document" {
			return len(r.stack) - n
		}
	}
	return len(r.stack)
}

// latexMaxName is the length of the longest name of an environment.
const latexMaxName = 40

// readPreamble obeys only the definitions, until so many tokens are left.
func (r *latexReader) readPreamble(left int) {
	for len(r.stack) > left && r.err == nil {
		t := r.next()
		if t.kind == texCommand {
			r.program(t)
		}
		r.spend(1)
	}
}

// run sets all of the input.
func (r *latexReader) run() {
	for len(r.stack) > 0 && r.err == nil {
		r.token(r.next())
		r.spend(latexSetSteps)
	}
}
