package document

import (
	"cmp"
	"strings"
)

// A programCall is what a function of a regexp library does. The zero value is any other function.
type programCall struct {
	// pattern and subject say which argument, counted from 1, is the regexp and which is the text that it is tried on.
	pattern, subject int
	// compiles is true if the call's value stands for its pattern.
	compiles bool
	reach    programReach
}

// programReceiver stands for the value before the dot, in place of an argument's number.
const programReceiver = -1

// A programReach is where in a word a call lets a regexp match.
type programReach uint8

const (
	programWhole programReach = iota
	programAtStart
	programAnywhere
)

// call deals with a call that is not part of an assigned string.
func (p *program) call(name int) {
	call := p.language.regexpCall(p, name)
	function := p.text(name)
	isStore := p.text(name-1) == "." && (function == "put" || function == "set") && p.text(name+3) == "," && p.token(name+2).kind != programName
	switch {
	case call.pattern != 0:
		p.regexpCall(call, name)
	case isStore && p.key(name+2) != "":
		key := p.key(name + 2)
		p.assign(programTarget{name: key, key: "[" + key, isShared: true, token: name + 2, inside: name + 1}, name+4, nil)
	case programPrints(function):
		starts, _ := p.arguments(name + 1)
		for _, start := range starts {
			if printed := p.variableAt(start); printed != nil {
				printed.isPrinted = true
			}
		}
	}
}

// variableAt gives the value of the variable that a token names, or nil.
func (p *program) variableAt(i int) *programValue {
	if p.token(i).kind != programName {
		return nil
	}
	return p.lookUp(p.text(i))
}

func (p *program) regexpCall(call programCall, name int) {
	starts, end := p.arguments(name + 1)
	if len(starts) == 0 {
		return
	}
	subject := name - 2
	if call.subject > 0 && call.subject <= len(starts) {
		subject = starts[call.subject-1]
		p.claim(subject, subject+1)
	}
	if value := p.variableAt(subject); value != nil && call.subject != 0 && (subject < name || p.endsExpression(subject+1)) {
		value.isSubject = true
	}
	if call.pattern == programReceiver {
		if value := p.variableAt(name - 2); value != nil {
			value.reach = max(value.reach, call.reach)
		}
		return
	}
	value, start, end := p.patternArgument(call, starts, end)
	if value == nil {
		return
	}
	p.usesLibrary = true
	// A variable has its block already, but a function that returns the match gives it another name.
	if value.entry == nil || p.target.isReturn {
		p.addValue(p.label(), start, value)
	}
	p.claim(start, end)
}

// patternArgument works out the pattern among a call's arguments, and gives it the call's flags and its own tokens.
func (p *program) patternArgument(call programCall, starts []int, callEnd int) (value *programValue, start, end int) {
	start = starts[call.pattern-1]
	for _, argument := range starts {
		if p.text(argument) == "pattern" && p.text(argument+1) == "=" {
			start = argument + 2
		}
	}
	value, end = p.wholeExpression(start)
	if value == nil || value.isNumber {
		return nil, start, end
	}
	value.isPattern, value.reach = true, max(value.reach, call.reach)
	for i := end; i < callEnd && p.err == nil; i++ {
		p.spend(1)
		t := p.token(i)
		isQualified := p.text(i-1) == "." || p.libraryNames["*"]
		switch {
		case t.text == "IGNORECASE" || t.text == "CASE_INSENSITIVE" || t.text == "I" && isQualified:
			value.ignoresCase = true
		case t.text == "VERBOSE" || t.text == "COMMENTS" || t.text == "X" && isQualified:
			value.isVerbose = true
		case t.text == "LITERAL":
			value.doubt = "the flag LITERAL was ignored"
		case t.literal != nil && call.compiles && strings.Contains(t.literal.typed, "i"):
			value.ignoresCase = true
		}
	}
	return value, start, end
}

// asRegexp gives a value's text without what only its library understands: flags, the names of groups, and layout.
func (v *programValue) asRegexp() (text, doubt string) {
	flags, text := programLeadingFlags(v.text)
	if strings.Contains(text, "(?") || v.isVerbose || strings.Contains(flags, "x") {
		text = programPlainPattern(text, v.isVerbose || strings.Contains(flags, "x"))
	}
	startsAnchored := strings.HasPrefix(text, "^") || strings.HasPrefix(text, `\A`) || strings.HasPrefix(text, "(^")
	endsAnchored := strings.HasSuffix(strings.TrimRight(text, ")"), "$") || strings.HasSuffix(text, `\Z`)
	switch {
	case text == "":
	case v.reach == programAnywhere && !startsAnchored || v.reach != programWhole && !endsAnchored:
		doubt = "the program lets this regexp match a part of a word, but it was read as describing whole words"
	}
	if text != "" && (v.ignoresCase || strings.Contains(flags, "i")) {
		text = IgnoreCase + text
	}
	return text, cmp.Or(v.doubt, doubt)
}

// programLeadingFlags splits flags such as (?ix) from the start of a pattern.
func programLeadingFlags(pattern string) (flags, rest string) {
	inside, found := strings.CutPrefix(strings.TrimLeft(pattern, " \t\n"), "(?")
	flags, rest, closed := strings.Cut(inside, ")")
	if !found || !closed || flags == "" || strings.Trim(flags, "aimsux") != "" {
		return "", pattern
	}
	return flags, rest
}

// programPlainPattern makes named groups plain, and removes (?#…) and a verbose pattern's white space and comments.
func programPlainPattern(pattern string, isVerbose bool) string {
	var plain strings.Builder
	setStart := -1 // where the members of the open set start in plain
	for pattern != "" {
		c, length := pattern[0], 1
		switch {
		case c == '\\' && len(pattern) > 1:
			if !isVerbose || pattern[1] != ' ' && pattern[1] != '#' {
				plain.WriteByte(c)
			}
			plain.WriteByte(pattern[1])
			length = 2
		case setStart >= 0:
			if c == ']' && plain.Len() > setStart {
				setStart = -1
			}
			plain.WriteByte(c)
		case c == '[':
			if strings.HasPrefix(pattern, "[^") {
				length = 2
			}
			plain.WriteString(pattern[:length])
			setStart = plain.Len()
		case isVerbose && strings.IndexByte(" \t\n\r\f\v", c) >= 0:
		case isVerbose && c == '#':
			comment, _, _ := strings.Cut(pattern, "\n")
			length = len(comment)
		case strings.HasPrefix(pattern, "(?#"):
			_, after, closed := strings.Cut(pattern, ")")
			if !closed {
				return plain.String() + pattern
			}
			length = len(pattern) - len(after)
		default:
			plain.WriteByte(c)
			length = max(1, programGroupNameLength(pattern))
		}
		pattern = pattern[length:]
	}
	return plain.String()
}

// programGroupNameLength is the length of the (?P<name> or (?<name> that a pattern starts with, or 0.
func programGroupNameLength(pattern string) int {
	for _, opener := range []string{"(?P<", "(?<"} {
		rest, found := strings.CutPrefix(pattern, opener)
		if !found || rest == "" {
			continue
		}
		kind, name := programWord(rest)
		if kind == programName && strings.HasPrefix(rest[len(name):], ">") {
			return len(opener) + len(name) + len(">")
		}
	}
	return 0
}
