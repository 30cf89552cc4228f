package document

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	// texMaxFormulaDepth is how deep a formula's braces may nest. Homework needs fewer than ten levels.
	texMaxFormulaDepth = 20
	// texMaxFormulaTokens is the length of the longest formula. One that fills a page has about 5,000 tokens.
	texMaxFormulaTokens = 50_000
)

// texFormula reads the inside of a formula of TeX, whose first character is at
// the given place, and returns its rows. It takes time in proportion to the
// formula's length. A command that it does not know stays in the text.
func texFormula(tex string, at Place) [][]Span {
	lexer := texLexer{rest: strings.ToValidUTF8(tex, Unread), line: int32(at.Line), column: int32(at.Column), embedded: true}
	var tokens []texToken
	for t := lexer.next(); t.kind != texEnd && len(tokens) <= texMaxFormulaTokens; t = lexer.next() {
		tokens = append(tokens, t)
	}
	var m texMath
	m.read(tokens, texMode{style: Formula})
	for i := range m.atoms {
		m.atoms[i].Place.Page = at.Page
	}
	return m.atoms.rows()
}

// A texMode is how the signs at some point are set.
type texMode struct {
	style Style
	boxed bool
	text  bool // in \text and its kin, where ^ and _ raise and lower nothing
}

// span sets text that comes from the token t.
func (mode texMode) span(text string, t texToken) Span {
	at := t.place()
	if text != t.text {
		at.Column = 0
	}
	if mode.style == Formula && t.kind == texCommand && (text == "{" || text == "}") {
		text = `\` + text
	}
	return Span{Text: text, Style: mode.style, Boxed: mode.boxed, Place: at}
}

// unknown sets a command that is not known. One of a single character may be an escape of a regexp, such as \d.
func (mode texMode) unknown(t texToken) Span {
	span := mode.span(t.text, t)
	if utf8.RuneCountInString(t.text) > len(`\d`) {
		span.Doubt = "The command " + t.text + " is not known"
	}
	return span
}

// in returns the mode inside a font command.
func (mode texMode) in(font texFont) texMode {
	mode.boxed = mode.boxed || font.boxed
	mode.text = mode.text || font.text
	switch {
	case font.monospace:
		mode.style = Monospace
	case font.text && mode.style == Formula:
		mode.style = Plain
	}
	return mode
}

// A texMath turns the tokens of a formula into atoms.
type texMath struct {
	texInput
	atoms texAtoms
	depth int
	// matrices counts the open environments that are not mere layout. Their rows are not the formula's.
	matrices int
	// inTable is set in an array with ruled columns. Tabs part its cells, so that an empty one counts.
	inTable bool
}

// read reads tokens as a group of their own.
func (m *texMath) read(tokens []texToken, mode texMode) {
	switch {
	case len(tokens) > texMaxFormulaTokens:
		m.giveUp(texLengthDoubt, tokens[0], mode)
		return
	case m.depth == texMaxFormulaDepth && len(tokens) > 0:
		m.giveUp(texDepthDoubt, tokens[0], mode)
		return
	}
	outer := m.stack
	m.stack = make([]texToken, 0, len(tokens))
	m.push(tokens...)
	m.depth++
	for len(m.stack) > 0 {
		mode = m.token(m.next(), mode)
	}
	m.depth--
	m.stack = outer
}

var (
	texDepthDoubt  = fmt.Sprintf("This formula is nested more than %d levels deep", texMaxFormulaDepth)
	texLengthDoubt = fmt.Sprintf("This formula has more than %d symbols and commands", texMaxFormulaTokens)
)

// giveUp stands for what starts with t and is over a limit.
func (m *texMath) giveUp(why string, t texToken, mode texMode) {
	unread := mode.span(Unread, t)
	unread.Doubt = why
	m.atoms.add(unread)
}

// token reads what starts with t, and returns the mode after it.
func (m *texMath) token(t texToken, mode texMode) texMode {
	switch {
	case t.is("&") && m.inTable:
		m.atoms.add(mode.span("\t", t))
	case t.isSpace(), t.is("~"), t.is("&") && m.matrices == 0 && !mode.text:
		m.atoms.add(mode.span(" ", t))
	case t.kind == texVerb:
		m.atoms.add(mode.in(texFont{monospace: true}).span(t.text, t))
	case t.kind == texListing:
		m.atoms.add(mode.span(Unread, t))
	case t.kind == texCommand:
		return m.command(t, mode)
	case t.is("{"):
		m.braces(t, mode)
	case t.is("$") && mode.text:
		m.inner(t, "$", mode)
	case t.is("^") && !mode.text && (m.atoms.last().Text != "[" || m.peek().is(`\wedge`) || m.peek().is("{")):
		m.script(t, raised, mode)
	case t.is("_") && !mode.text:
		m.script(t, lowered, mode)
	default:
		m.atoms.add(mode.span(t.text, t))
	}
	return mode
}

// inner reads a formula inside text.
func (m *texMath) inner(opening texToken, closing string, mode texMode) {
	size := m.find(closing, texMaxOptionTokens)
	if size < 0 {
		m.atoms.add(mode.span(opening.text, opening))
		return
	}
	start := len(m.atoms)
	tokens := m.take(size)
	m.drop(1)
	m.read(tokens, texMode{style: Formula, boxed: mode.boxed})
	m.atoms.closeFont(start, m.peek())
}

func (m *texMath) braces(opening texToken, mode texMode) {
	m.push(opening)
	closed := len(m.stack)
	start := len(m.atoms)
	tokens := m.argument()
	if closed-len(m.stack) < len(tokens)+len("{}") {
		m.atoms.add(mode.span("{", opening))
	}
	m.read(tokens, mode)
	if opening.fromMacro || texDeclares(tokens) {
		m.atoms.closeFont(start, m.peek())
		return
	}
	m.atoms.closeBraces(start, mode.span("{", opening), m.peek())
}

// texDeclares reports whether tokens start with a change of font, which is then what their braces are for.
func texDeclares(tokens []texToken) bool {
	for _, t := range tokens {
		if !t.isSpace() {
			_, isDeclaration := texDeclarations[t.text]
			_, isSilent := texSilent[t.text]
			return isDeclaration || isSilent
		}
	}
	return false
}

// script reads a superscript or subscript, which is one token or a group.
func (m *texMath) script(mark texToken, spell func(string) string, mode texMode) {
	first, start := m.peek(), len(m.atoms)
	switch {
	case first.kind == texEnd || first.is("^") || first.is("_") || first.is(`\\`):
		m.atoms.add(mode.span(mark.text, mark))
		return
	case m.depth == texMaxFormulaDepth:
		m.giveUp(texDepthDoubt, mark, mode)
	case first.kind == texCommand:
		m.drop(m.spaces() + 1)
		m.depth++
		m.command(first, mode)
		m.depth--
	default:
		m.read(m.argument(), mode)
	}
	m.atoms.makeScript(start, spell, mode.span("", mark))
}
