package document

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// texMaxOptionTokens is the length of the longest [option]. A longer one is taken for text.
const texMaxOptionTokens = 600

// A texInput is the tokens left to read, the next one last, so that a macro's body can be put in front.
type texInput struct {
	stack []texToken
	// steps counts the tokens moved or looked at.
	steps int
}

// push puts tokens in front of the others.
func (in *texInput) push(tokens ...texToken) {
	in.steps += len(tokens)
	for _, t := range slices.Backward(tokens) {
		in.stack = append(in.stack, t)
	}
}

// at returns the token that comes after n others.
func (in *texInput) at(n int) texToken {
	in.steps++
	if n >= len(in.stack) {
		return texToken{}
	}
	return in.stack[len(in.stack)-1-n]
}

func (in *texInput) drop(n int) { in.stack = in.stack[:max(len(in.stack)-n, 0)] }

func (in *texInput) next() texToken {
	t := in.at(0)
	in.drop(1)
	return t
}

// take removes n tokens and returns them.
func (in *texInput) take(n int) []texToken {
	in.steps += n
	tokens := slices.Clone(in.stack[max(len(in.stack)-n, 0):])
	slices.Reverse(tokens)
	in.drop(n)
	return tokens
}

// spaces counts the spaces that come next.
func (in *texInput) spaces() int {
	n := 0
	for in.at(n).kind == texSpace {
		n++
	}
	return n
}

// peek returns the next token that is not a space.
func (in *texInput) peek() texToken { return in.at(in.spaces()) }

// skip drops the next token that is not a space, if it is this one.
func (in *texInput) skip(text string) {
	if in.peek().is(text) {
		in.drop(in.spaces() + 1)
	}
}

// find counts the tokens before the first of this text outside braces. It looks at no
// more than most, and returns -1 if there is none.
func (in *texInput) find(text string, most int) int {
	depth := 0
	for n := 0; n < min(most, len(in.stack)) && depth >= 0; n++ {
		switch t := in.at(n); {
		case depth == 0 && t.is(text):
			return n
		case t.is("{"):
			depth++
		case t.is("}"):
			depth--
		}
	}
	return -1
}

// argument takes one token, or what is inside braces. An unclosed argument ends with its paragraph.
func (in *texInput) argument() []texToken {
	first := in.peek()
	if first.is("}") || first.kind == texBlankLine {
		return nil
	}
	in.drop(in.spaces())
	if !first.is("{") {
		return in.take(1)
	}
	in.drop(1)
	size := in.find("}", len(in.stack))
	if size < 0 {
		size = 0
		for size < len(in.stack) && in.at(size).kind != texBlankLine {
			size++
		}
		return in.take(size)
	}
	tokens := in.take(size)
	in.drop(1)
	return tokens
}

// word takes an argument and spells it.
func (in *texInput) word() string { return texSource(in.argument()) }

// option takes what is inside square brackets, if they come next.
func (in *texInput) option() (tokens []texToken, found bool) {
	if !in.peek().is("[") {
		return nil, false
	}
	size := in.find("]", texMaxOptionTokens)
	if size < 0 {
		return nil, false
	}
	spaces := in.spaces()
	tokens = in.take(size)[spaces+1:]
	in.drop(1)
	return tokens, true
}

// skipArguments drops a star for each *, an option for each [ and an argument for each { of the shape.
func (in *texInput) skipArguments(shape string) {
	for _, part := range shape {
		switch part {
		case '*':
			in.skip("*")
		case '[':
			in.option()
		case '{':
			in.argument()
		}
	}
}

// texMaxNumberTokens is the length of the longest number with its unit.
const texMaxNumberTokens = 14

var (
	texLength       = lazy.Regexp(`^ ?=? ?[-+]?([\d.]+ ?(pt|em|ex|cm|mm|in|mu|bp|px)|[\d.]*\\(baselineskip|\w+width|jot))`)
	texLengthOption = lazy.Regexp(`^\*? ?\[` + texLength().String()[1:] + ` ?\]`)
	texCode         = lazy.Regexp("^ ?(\\d+|\"[0-9A-F]+|'[0-7]+|`\\\\?.) ?")
	texPosition     = lazy.Regexp(`^\[[tbc]\]`)
)

// match takes the next few tokens if they spell this pattern, and returns their text.
func (in *texInput) match(pattern *regexp.Regexp) string {
	var ahead strings.Builder
	for n := range texMaxNumberTokens {
		if t := in.at(n); len(t.text) <= len(`\baselineskip`) {
			ahead.WriteString(t.text)
			continue
		}
		break
	}
	text := pattern.FindString(ahead.String())
	for size := 0; size < len(text); {
		size += len(in.next().text)
	}
	return text
}

// character takes the code after \char or \symbol, and returns the character that has it.
func (in *texInput) character() string {
	if in.peek().is("{") {
		in.push(in.argument()...)
	}
	code, base := strings.TrimSpace(in.match(texCode())), 10
	switch {
	case code == "`\\":
		return `\`
	case strings.HasPrefix(code, "`"):
		return strings.TrimPrefix(code[1:], `\`)
	case strings.HasPrefix(code, `"`):
		code, base = code[1:], 16
	case strings.HasPrefix(code, "'"):
		code, base = code[1:], 8
	}
	n, err := strconv.ParseInt(code, base, 32)
	if err != nil || n < ' ' || n > '~' {
		return Unread
	}
	return string(rune(n))
}

// nameAt returns the name in braces that comes after n tokens, if there is one.
func (in *texInput) nameAt(n int) string {
	if in.at(n).kind == texSpace {
		n++
	}
	if !in.at(n).is("{") {
		return ""
	}
	var name strings.Builder
	for i := n + 1; i <= n+latexMaxName && in.at(i).kind == texCharacter; i++ {
		if in.at(i).is("}") {
			return name.String()
		}
		name.WriteString(in.at(i).text)
	}
	return ""
}
