package racket

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func isDelimiter(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune("()[]{}\",'`;", c) }

// token reads up to a delimiter, and reports whether any of it was quoted with | or \.
func (r *reader) token() (text string, quoted bool) {
	var out strings.Builder
	for line := r.line; ; quoted = true {
		n := r.until(func(c rune) bool { return isDelimiter(c) || c == '|' || c == '\\' })
		out.WriteString(r.rest()[:n])
		r.advance(n)
		switch {
		case r.take(`\`):
			_, n = utf8.DecodeRuneInString(r.rest())
			out.WriteString(r.rest()[:n])
			r.advance(n)
		case r.take("|"):
			n = r.until(func(c rune) bool { return c == '|' })
			out.WriteString(r.rest()[:n])
			r.advance(n)
			if !r.take("|") {
				r.fail(line, "| is never closed")
			}
		default:
			return out.String(), quoted
		}
		r.steps++
	}
}

func (r *reader) atom() value {
	text, quoted := r.token()
	if len(text) > maxName {
		r.fail(r.line, "a name is over the limit of 500 bytes")
	}
	if quoted {
		return symbol(text)
	}
	switch text {
	case "#t", "#true", "#T":
		return boolean(true)
	case "#f", "#false", "#F":
		return boolean(false)
	case ".":
		return opaque(text)
	}
	if n, err := strconv.Atoi(text); err == nil {
		return number(n)
	}
	if strings.HasPrefix(text, "#") && text != "#reader" && !strings.HasPrefix(text, "#%") {
		if r.rest() != "" && strings.IndexByte(openers+`"`, r.source[r.at]) >= 0 {
			r.read() // the contents of a vector, a hash table, a pattern or the like
			text += "…"
		}
		return opaque(text)
	}
	if strings.Trim(text, "0123456789+-./") == "" && strings.ContainsAny(text, "0123456789") {
		if _, err := strconv.ParseFloat(strings.Replace(text, "/", "", 1), 64); err == nil {
			return opaque(text)
		}
	}
	return symbol(text)
}

func (r *reader) string() value {
	var out strings.Builder
	for line := r.line; ; r.steps++ {
		n := r.until(func(c rune) bool { return c == '"' || c == '\\' })
		out.WriteString(r.rest()[:n])
		r.advance(n)
		switch {
		case r.take(`"`):
			return str(out.String())
		case r.rest() == "" || r.rest() == `\`:
			r.fail(line, `the string that starts with " is never closed`)
		case r.take("\\\n"):
		default:
			c, _, tail, err := strconv.UnquoteChar(r.rest(), '"')
			if err != nil {
				c, tail = rune(r.source[r.at+1]), r.rest()[2:]
			}
			out.WriteRune(c)
			r.advance(len(r.rest()) - len(tail))
		}
	}
}

func (r *reader) hereString() value {
	line, n := r.line, r.until(isLineEnd)
	terminator := "\n" + r.rest()[:n]
	r.advance(n)
	text, _, ok := strings.Cut(r.rest(), terminator)
	if !ok {
		r.advance(len(r.rest()))
		r.fail(line, "the string that starts with #<< is never closed")
	}
	r.advance(len(text) + len(terminator))
	return str(strings.TrimPrefix(text, "\n"))
}

func (r *reader) char() value {
	c, n := utf8.DecodeRuneInString(r.rest())
	if unicode.IsLetter(c) {
		n = r.until(isDelimiter)
	}
	name := r.rest()[:n]
	r.advance(n)
	if utf8.RuneCountInString(name) == 1 {
		return char(c)
	}
	if named, ok := map[string]char{"space": ' ', "newline": '\n', "tab": '\t', "return": '\r', "nul": 0}[name]; ok {
		return named
	}
	if code, err := strconv.ParseUint(strings.TrimPrefix(name, "u"), 16, 16); err == nil && c == 'u' {
		return char(code)
	}
	return opaque(`#\` + name)
}
