package maths

import (
	"strings"
	"unicode/utf8"
)

// commandName returns the name of the command that a source starts with: its letters, or one other character.
func commandName(source string) string {
	rest := source[1:]
	size := len(rest) - len(strings.TrimLeftFunc(rest, isLetter))
	if size == 0 {
		_, size = utf8.DecodeRuneInString(rest)
	}
	return rest[:size]
}

func (p *parser) commandName() string {
	name := commandName(p.rest)
	p.rest = p.rest[1+len(name):]
	return name
}

// command reads a command with its arguments. It returns nil for one that shows nothing.
func (p *parser) command() *node {
	start := p.rest
	name := p.commandName()
	known, isSymbol := symbols()[name]
	if isSymbol {
		return &known
	}
	switch name {
	case ",", ";", ":", ">", " ", "\n", "enspace", "thinspace", "space", `\`:
		return symbol(" ", space)
	case "quad", "qquad":
		return symbol("  ", space)
	case "!", "displaystyle", "textstyle", "scriptstyle", "limits", "nolimits", "nonumber", "notag", "hline", "small", "large", "Large":
		return nil
	case "left", "right", "middle", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "bigm", "Bigl", "Bigr", "Bigm", "biggl", "biggr":
		return p.delimiter(name)
	}
	n := p.withArguments(name)
	if n != nil {
		return n
	}
	p.skipGroups()
	return typed(strings.TrimSpace(start[:len(start)-len(p.rest)]))
}

// skipGroups moves past the groups in braces that follow an unknown command.
func (p *parser) skipGroups() {
	for depth := 0; p.rest != "" && (depth > 0 || p.rest[0] == '{'); {
		switch p.character() {
		case '{':
			depth++
		case '}':
			depth--
		case '\\':
			p.character()
		}
	}
}

// delimiter reads what follows a command that only sets a size, such as \left.
func (p *parser) delimiter(size string) *node {
	p.skipSpace()
	if strings.HasPrefix(p.rest, ".") {
		p.take(".")
		return nil
	}
	n := p.argument()
	if n != nil && (size == "middle" || strings.HasSuffix(size, "m")) {
		n.role = relation
	}
	return n
}

// withArguments reads the arguments of a command. It returns nil if the command is unknown or an argument is missing.
func (p *parser) withArguments(name string) *node {
	font, isText := fontOf(name)
	switch {
	case isText:
		n := around(opFont, font, p.text())
		if n != nil {
			n.isText = true
		}
		return n
	case font != "":
		n := around(opFont, font, p.argument())
		if n != nil && name == "operatorname" {
			n.role = function
		}
		return n
	case accentMark(name) != "":
		return around(opAccent, name, p.argument())
	}
	switch name {
	case "begin":
		return p.environment()
	case "verb":
		return p.verbatim()
	case "frac", "dfrac", "tfrac", "binom", "stackrel", "overset", "underset", "textcolor":
		first, second := p.argument(), p.argument()
		if first == nil || second == nil {
			return nil
		}
		return ofTwo(name, first, second)
	case "mathbb", "Bbb", "mathcal", "mathscr", "not", "pmod", "sqrt", "xrightarrow", "mathrel", "mathbin", "mathop", "mathord",
		"underbrace", "overbrace", "boxed", "ensuremath", "hspace", "color":
		if strings.HasPrefix(p.rest, "[") {
			return nil
		}
		argument := p.argument()
		if argument == nil {
			return nil
		}
		return ofOne(name, argument)
	}
	return nil
}

func around(o op, name string, part *node) *node {
	if part == nil {
		return nil
	}
	return &node{op: o, text: name, parts: []*node{part}}
}

// ofOne returns what a command makes of its one argument, or nil if it makes nothing of that one.
func ofOne(name string, argument *node) *node {
	switch name {
	case "mathbb", "Bbb":
		return inAlphabet(blackboard, bold, argument)
	case "mathcal", "mathscr":
		return inAlphabet(calligraphic, italic, argument)
	case "not":
		negated, exists := negations.apply(plain(argument))
		if !exists {
			return nil
		}
		return symbol(negated, argument.role)
	case "pmod":
		return row(symbol(" ", space), symbol("(mod", opening), symbol(" ", space), argument, symbol(")", closing))
	case "sqrt":
		return row(symbol("√", ordinary), &node{op: opRow, parts: bracketed(argument)})
	case "xrightarrow":
		return ofTwo("overset", argument, symbol("→", relation))
	case "hspace":
		return symbol(" ", space)
	case "color":
		return row()
	case "mathrel":
		argument.role = relation
	case "mathbin":
		argument.role = binary
	case "mathop":
		argument.role = function
	case "underbrace", "overbrace":
		// The label that follows as a script belongs to all of the argument.
		return row(bracketed(argument)...)
	}
	return argument
}

// bracketed returns a node in parentheses, unless it is one letter or one number.
func bracketed(n *node) []*node {
	if isAtom(plain(n)) {
		return []*node{n}
	}
	return []*node{symbol("(", opening), n, symbol(")", closing)}
}

// inAlphabet returns letters such as ℕ, or else the argument in a font that stands in for them.
func inAlphabet(alphabet translation, font string, argument *node) *node {
	letters, exist := alphabet.apply(plain(argument))
	if exist {
		return symbol(letters, ordinary)
	}
	return around(opFont, font, argument)
}

// ofTwo returns what a command makes of its two arguments.
func ofTwo(name string, first, second *node) *node {
	switch name {
	case "binom":
		return row(symbol("C(", opening), first, symbol(",", punctuation), second, symbol(")", closing))
	case "stackrel", "overset":
		return &node{op: opScripts, role: relation, parts: []*node{second, nil, first}}
	case "underset":
		return &node{op: opScripts, role: second.role, parts: []*node{second, first, nil}}
	case "textcolor":
		return second
	}
	return &node{op: opFraction, parts: []*node{first, second}}
}

// environment reads from the name after \begin to the \end. It returns nil if the name is unknown.
func (p *parser) environment() *node {
	inside, isOpen := strings.CutPrefix(p.rest, "{")
	name, body, isClosed := strings.Cut(inside, "}")
	if !isOpen || !isClosed {
		return nil
	}
	switch strings.TrimSuffix(name, "*") {
	case "cases", "dcases", "aligned", "align", "split", "eqnarray", "gather", "gathered", "equation", "matrix", "smallmatrix", "pmatrix", "bmatrix":
		p.rest = body
	case "array":
		p.rest = body
		p.skipSpace()
		p.argument() // It only says how the columns are aligned.
	default:
		return nil
	}
	return p.table(name)
}

// verbatim reads what follows \verb. It returns nil if that has no end.
func (p *parser) verbatim() *node {
	_, size := utf8.DecodeRuneInString(p.rest)
	text, rest, isClosed := strings.Cut(p.rest[size:], p.rest[:size])
	if !isClosed || size == 0 {
		return nil
	}
	p.rest = rest
	return around(opFont, typewriter, symbol(text, ordinary))
}
