package racket

import (
	"fmt"
	"strings"
	"unicode"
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
		r.steps++
		if r.steps > maxReadSteps {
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
	r.nesting++
	if r.nesting > maxNesting {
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
