package racket

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// maxReadSteps bounds the memory of a program's syntax, and the reading
	// again that follows a bracket left open.
	maxReadSteps = 1_000_000
	// maxNesting bounds the recursion of the reader.
	maxNesting = 5000
	// maxName bounds the work of one step that looks a name up.
	maxName = 500
)

// A datum is a piece of syntax: an atom, or a list.
type datum struct {
	atom       value // nil for a list
	items      []*datum
	tail       *datum // after a dot
	line       int
	start, end int // bytes of the source
}

// name returns the name of a symbol, or "".
func (d *datum) name() string {
	s, _ := d.atom.(symbol)
	return string(s)
}

// head returns the name that a list starts with, or "".
func (d *datum) head() string {
	if len(d.items) == 0 {
		return ""
	}
	return d.items[0].name()
}

type reader struct {
	source    string
	at, line  int
	steps     int
	nesting   int
	assigners []*datum // the set! forms
}

func (r *reader) fail(line int, format string, args ...any) {
	panic(&Error{Line: line, Message: fmt.Sprintf(format, args...)})
}

func (r *reader) rest() string { return r.source[r.at:] }

func (r *reader) advance(bytes int) {
	r.line += strings.Count(r.source[r.at:r.at+bytes], "\n")
	r.at += bytes
	r.steps += bytes / 32
}

func (r *reader) take(prefix string) bool {
	ok := strings.HasPrefix(r.rest(), prefix)
	if ok {
		r.advance(len(prefix))
	}
	return ok
}

// until returns how many bytes there are before the first that passes a test.
func (r *reader) until(test func(rune) bool) int {
	if i := strings.IndexFunc(r.rest(), test); i >= 0 {
		return i
	}
	return len(r.rest())
}

func isLineEnd(c rune) bool { return c == '\n' }

// skip passes over white space and comments.
func (r *reader) skip() {
	for {
		if r.steps++; r.steps > maxReadSteps {
			panic(&Error{Line: r.line, Message: "the program is over the limit of 1,000,000 steps to read", overLimit: true})
		}
		r.advance(r.until(func(c rune) bool { return !unicode.IsSpace(c) }))
		switch line := r.line; {
		case r.take(";"), r.take("#lang"), r.take("#!"):
			r.advance(r.until(isLineEnd))
		case r.take("#;"):
			assigners := len(r.assigners)
			r.read()
			r.assigners = r.assigners[:assigners]
		case r.take("#|"):
			for depth := 1; depth > 0; r.steps++ {
				r.advance(r.until(func(c rune) bool { return c == '#' || c == '|' }))
				switch {
				case r.rest() == "":
					r.fail(line, "the comment #| is never closed")
				case r.take("#|"):
					depth++
				case r.take("|#"):
					depth--
				default:
					r.advance(1)
				}
			}
		default:
			return
		}
	}
}

var abbreviations = [...][2]string{
	{"'", "quote"}, {"`", "quasiquote"}, {",@", "unquote-splicing"}, {",", "unquote"},
	{"#'", "syntax"}, {"#`", "quasisyntax"}, {"#,@", "unsyntax-splicing"}, {"#,", "unsyntax"},
}

const openers, closers = "([{", ")]}"

func (r *reader) read() *datum {
	if r.nesting++; r.nesting > maxNesting {
		r.fail(r.line, "the brackets are over the limit of 5,000 levels")
	}
	r.skip()
	d := &datum{line: r.line, start: r.at}
	r.fill(d)
	d.end = r.at
	r.nesting--
	return d
}

func (r *reader) fill(d *datum) {
	for _, a := range abbreviations {
		if r.take(a[0]) {
			d.items = []*datum{{atom: symbol(a[1]), line: d.line}, r.read()}
			return
		}
	}
	switch {
	case r.rest() == "":
		r.fail(d.line, "the program ends where an expression should be")
	case strings.IndexByte(openers, r.source[r.at]) >= 0:
		r.list(d)
	case strings.IndexByte(closers, r.source[r.at]) >= 0:
		r.fail(d.line, "%c closes nothing", r.source[r.at])
	case r.take(`"`):
		d.atom = r.string()
	case r.take(`#\`):
		d.atom = r.char()
	case r.take("#:"):
		name, _ := r.token()
		d.atom = keyword(name)
	case r.take("#<<"):
		d.atom = r.hereString()
	default:
		d.atom = r.atom()
	}
}

func (r *reader) list(d *datum) {
	opener := r.source[r.at]
	closer := closers[strings.IndexByte(openers, opener)]
	for r.advance(1); ; {
		r.skip()
		switch {
		case r.rest() == "":
			r.fail(d.line, "%c is never closed", opener)
		case r.take(string(closer)):
			if n := len(d.items); n > 2 && d.items[n-2].atom == opaque(".") {
				d.items, d.tail = d.items[:n-2], d.items[n-1]
			}
			if d.head() == "set!" && len(d.items) > 1 {
				r.assigners = append(r.assigners, d)
			}
			return
		case strings.IndexByte(closers, r.source[r.at]) >= 0:
			r.fail(r.line, "%c does not match the %c on line %d", r.source[r.at], opener, d.line)
		}
		d.items = append(d.items, r.read())
	}
}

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
			if r.advance(n); !r.take("|") {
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
