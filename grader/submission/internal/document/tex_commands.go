package document

import (
	"slices"
	"strings"
)

// command reads a command with its arguments, and returns the mode after it.
func (m *texMath) command(t texToken, mode texMode) texMode {
	name, start := t.text, len(m.atoms)
	font, isFont := texFonts[name]
	monospace, isDeclaration := texDeclarations[name]
	spaceShape, isSpace := texSpaces[name]
	silentShape, isSilent := texSilent[name]
	switch {
	case texSigns[name] != "":
		m.atoms.add(mode.span(texSigns[name], t))
		if m.at(0).is("{") && m.at(1).is("}") && !m.atoms.last().isUnion() {
			m.drop(2)
		}
	case isSpace:
		m.skipArguments(spaceShape)
		m.atoms.add(mode.span(" ", t))
	case isSilent && (name != `\st` || m.at(0).is("{")): // Without braces, \st is "such that".
		m.skipArguments(silentShape)
	case texSizes[name]:
		m.skip(".")
	case isDeclaration:
		return mode.in(texFont{monospace: monospace})
	case isFont:
		m.skipArguments(font.before)
		m.read(m.argument(), mode.in(font))
		m.atoms.closeFont(start, m.peek())
	default:
		m.construct(t, mode)
	}
	return mode
}

// construct reads a command that has a rule of its own.
func (m *texMath) construct(t texToken, mode texMode) {
	start := len(m.atoms)
	switch t.text {
	case `\\`, `\cr`, `\newline`, `\linebreak`:
		m.match(texLengthOption())
		m.endRow(t, mode)
	case `\intertext`, `\shortintertext`:
		m.endRow(t, mode)
		m.read(m.argument(), mode.in(texFont{text: true}))
		m.endRow(t, mode)
	case `\begin`, `\end`:
		m.environment(t, mode)
	case `\(`:
		m.inner(t, `\)`, mode)
	case `\ensuremath`:
		m.read(m.argument(), texMode{style: Formula, boxed: mode.boxed})
		m.atoms.closeFont(start, m.peek())
	case `\underbrace`, `\overbrace`, `\underbracket`, `\overbracket`:
		m.read(m.argument(), mode)
		if m.peek().is("_") || m.peek().is("^") && strings.HasPrefix(t.text, `\over`) {
			m.drop(m.spaces() + 1)
			m.skipNote()
		}
		m.atoms.closeFont(start, m.peek())
	case `\overset`, `\stackrel`:
		m.stacked(t, mode)
	case `\textsuperscript`:
		m.script(t, raised, mode)
	case `\textsubscript`:
		m.script(t, lowered, mode)
	case `\char`, `\symbol`:
		m.atoms.add(mode.span(m.character(), t))
	case `\kern`, `\mkern`, `\hskip`, `\mskip`:
		m.match(texLength())
		m.atoms.add(mode.span(" ", t))
	case `\^`, `\~`:
		m.atoms.add(mode.span(t.text[1:], t))
	default:
		m.unknown(t, mode)
	}
}

// stacked drops a note over an equals sign. Anything else with a sign over it is not known.
func (m *texMath) stacked(t texToken, mode texMode) {
	stack := m.stack
	m.argument()
	if m.word() == "=" {
		m.atoms.add(mode.span("=", t))
		return
	}
	m.stack = stack
	m.unknown(t, mode)
}

// skipNote drops the note at a brace over or under a formula.
func (m *texMath) skipNote() {
	_, isFont := texFonts[m.peek().text]
	m.argument()
	if isFont {
		m.argument()
	}
}

// unknown keeps a command and its braces, so that a regexp with it is refused.
func (m *texMath) unknown(t texToken, mode texMode) {
	m.atoms.add(mode.unknown(t))
	for m.at(0).is("{") {
		brace := m.at(0)
		m.atoms.add(mode.span("{", brace))
		m.read(m.argument(), mode)
		m.atoms.add(mode.span("}", brace))
	}
}

func (m *texMath) endRow(t texToken, mode texMode) {
	if m.matrices > 0 {
		m.atoms.add(mode.span(t.text, t))
		return
	}
	m.atoms.breakLine()
}

func (m *texMath) environment(t texToken, mode texMode) {
	name := m.word()
	shape, isLayout := texLayouts[strings.TrimSuffix(name, "*")]
	switch {
	case isLayout && t.is(`\begin`):
		m.match(texPosition())
		if name == "array" {
			m.skipArguments("[")
			m.inTable = slices.ContainsFunc(m.argument(), func(t texToken) bool { return t.is("|") })
			return
		}
		m.skipArguments(shape)
		return
	case isLayout:
		m.inTable = false
		return
	case t.is(`\begin`):
		m.matrices++
	default:
		m.matrices = max(m.matrices-1, 0)
	}
	m.atoms.add(mode.span(t.text+"{"+strings.Join(strings.Fields(name), " ")+"}", t))
}
