package document

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// token sets what starts with t, outside formulas.
func (r *latexReader) token(t texToken) {
	g := r.group()
	switch {
	case t.kind == texBlankLine:
		r.endBlock()
	case t.kind == texSpace, t.is("~"):
		r.write(" ", t)
	case t.kind == texVerb:
		r.atoms.add(g.in(texFont{monospace: true}).span(t.text, t))
	case t.kind == texListing:
		r.listing(t)
	case t.kind == texCommand:
		r.command(t)
	case t.is("{"):
		r.braces(t)
	case t.is("}") && len(r.groups) > 1 && g.environment == "":
		r.closeGroups(len(r.groups) - 1)
	case t.is("$") && r.at(0).is("$"):
		r.drop(1)
		r.display("$$")
	case t.is("$"):
		r.inlineFormula(t, "$")
	case t.is("&") && g.table != nil:
		r.endCell()
	case t.is("^") && r.at(0).is("{"):
		r.script(t, raised)
	case g.style == Plain && latexQuotes[t.text] != "" && r.at(0).is(t.text):
		r.drop(1)
		r.write(latexQuotes[t.text], t)
	default:
		r.write(t.text, t)
	}
}

// latexQuotes are the characters that give a double quote when they are typed twice.
var latexQuotes = map[string]string{"`": "“", "'": "”"}

// following returns the next token, looking into a formula that starts there.
func (r *latexReader) following() texToken {
	if r.at(0).is("$") || r.at(0).is(`\(`) {
		return r.at(1)
	}
	return r.at(0)
}

func (r *latexReader) closeFont(start int) { r.atoms.closeFont(start, r.following()) }

func (r *latexReader) braces(opening texToken) {
	if !opening.fromMacro && r.find("}", len(r.stack)) < 0 {
		r.write("{", opening)
		return
	}
	if opening.fromMacro || r.peek().kind == texCommand && texSigns[r.peek().text] == "" {
		r.open("").finish = r.closeFont
		return
	}
	brace, flushes := r.group().span("{", opening), r.flushes
	r.open("").finish = func(start int) {
		if r.flushes == flushes && start < len(r.atoms) {
			r.atoms.closeBraces(start, brace, r.following())
		}
	}
}

func (r *latexReader) script(mark texToken, spell func(string) string) {
	like := r.group().span("", mark)
	g := r.openArgument()
	g.oneLine, g.table = true, nil
	g.finish = func(start int) { r.atoms.makeScript(start, spell, like) }
}

// command obeys a command outside formulas.
func (r *latexReader) command(t texToken) {
	if macro := r.macro(t); macro != nil {
		r.textMacro(t, macro)
		return
	}
	for _, obey := range [...]func(texToken) bool{r.program, r.structure, r.inline, r.layout, r.templateCommand} {
		known := obey(t)
		if known {
			return
		}
	}
	r.atoms.add(r.group().unknown(t))
	r.unknownArgument()
}

// unknownArgument shows the braces of an unknown command's arguments.
func (r *latexReader) unknownArgument() {
	if brace := r.at(0); brace.is("{") {
		r.write("{", brace)
		r.openArgument().finish = func(int) {
			r.write("}", brace)
			if r.at(0).is("{") {
				r.push(texToken{kind: texCommand, text: latexMoreArguments})
			}
		}
	}
}

// latexMoreArguments is a command that no file can spell. It stands before a later argument of an unknown command.
const latexMoreArguments = `\more arguments`

// skipSpaces drops the spaces after a command's name, as TeX does.
func (r *latexReader) skipSpaces(t texToken) {
	if texIsLetter(rune(t.text[len(t.text)-1])) {
		r.drop(r.spaces())
	}
}

// inline obeys a command that sets part of a line, and reports whether t is one.
func (r *latexReader) inline(t texToken) bool {
	font, isFont := texFonts[t.text]
	monospace, isDeclaration := texDeclarations[t.text]
	spaceShape, isSpace := texSpaces[t.text]
	switch {
	case texSigns[t.text] != "":
		r.write(texSigns[t.text], t)
		r.skipSpaces(t)
	case isSpace:
		r.skipArguments(spaceShape)
		r.write(" ", t)
	case isFont:
		r.skipArguments(font.before)
		g := r.openArgument()
		g.texMode, g.finish = g.in(font), r.closeFont
	case isDeclaration:
		r.group().texMode = r.group().in(texFont{monospace: monospace})
		if !monospace && t.text != `\bf` && t.text != `\it` && t.text != `\em` {
			r.group().style = Plain
		}
		r.skipSpaces(t)
	case latexAccents[t.text] != "":
		r.accent(t)
	default:
		return r.inlineConstruct(t)
	}
	return true
}

// inlineConstruct obeys a command with a rule of its own, and reports whether t is one.
func (r *latexReader) inlineConstruct(t texToken) bool {
	switch t.text {
	case latexMoreArguments:
		r.unknownArgument()
	case `\(`:
		r.inlineFormula(t, `\)`)
	case `\[`:
		r.display(`\]`)
	case `\ensuremath`:
		r.ensureMath(t)
	case `\textsuperscript`:
		r.script(t, raised)
	case `\textsubscript`:
		r.script(t, lowered)
	case `\char`, `\symbol`:
		r.write(r.character(), t)
	case `\string`:
		r.write(texSource(r.take(1)), t)
	case `\detokenize`:
		r.write(strings.Join(strings.Fields(r.word()), " "), t)
	case `\hskip`, `\kern`:
		r.match(texLength())
		r.write(" ", t)
	case `\footnote`, `\marginpar`:
		r.option()
		note := r.apart(r.argument())
		r.notes = append(append(r.notes, note...), texAtom{endRow: true})
	case `\-`, `\/`, `\@`: // After a letter of prose these are hints for TeX. Elsewhere they may be a regexp's escapes.
		before, _ := utf8.DecodeLastRuneInString(r.atoms.last().Text)
		return unicode.IsLetter(before) && r.group().style == Plain
	default:
		return false
	}
	return true
}

// latexAccents are the combining marks of the accents. Those that are also escapes of regexps, such as \d and \., are left out.
var latexAccents = map[string]string{
	`\'`: "\u0301", "\\`": "\u0300", `\^`: "\u0302", `\"`: "\u0308", `\~`: "\u0303", `\=`: "\u0304",
	`\c`: "\u0327", `\v`: "\u030c", `\u`: "\u0306", `\H`: "\u030b", `\k`: "\u0328",
}

// accent sets an accented letter, or the accent's own character if no letter follows.
func (r *latexReader) accent(t texToken) {
	base := r.argument()
	letter := strings.Replace(texSource(base), `\i`, "i", 1)
	switch {
	case len(letter) == 1 && texIsLetter(rune(letter[0])):
		r.write(norm.NFC.String(letter+latexAccents[t.text]), t)
	case t.is(`\^`) && len(base) > 1:
		r.pushGroup(base)
		r.script(t, raised)
	case texIsLetter(rune(t.text[1])):
		r.write(t.text+" ", t)
		r.push(base...)
	default:
		r.write(t.text[1:], t)
		r.push(base...)
	}
}
