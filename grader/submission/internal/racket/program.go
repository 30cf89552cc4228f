// Package racket finds the regexps and machines that an FSM program defines. It
// interprets a pure subset of Racket, under limits, with no access to the system.
//
// Definitions are evaluated when they are first needed, so tests, requires and
// unrelated definitions cost nothing, and may be broken.
package racket

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"rexgrade/grader/regex"
)

const (
	// maxSteps bounds the time and the memory of one answer: every cell and
	// every few bytes that it allocates is a step. The paper's passwords take about 3,000.
	maxSteps = 1_000_000
	// maxDepth bounds recursion that is not in tail position.
	maxDepth = 10_000
)

// An Error is something wrong with what an answer needs of a program.
type Error struct {
	Line    int
	Message string

	overLimit bool
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// A Program is a file's definitions.
type Program struct {
	source    string
	top       *env
	order     []*binding
	assigners map[string][]*datum
	// quotedLines has the line of each quoted list that could be a machine's rule.
	quotedLines map[*list]int
	// Unread holds the reasons for which top-level forms could not be read.
	Unread []*Error

	budget       *int
	steps, depth int
	line         int      // of the form being evaluated
	defining     *binding // the top-level definition being evaluated
}

// catch runs f, and returns the *Error that it panics with.
func catch(f func()) (err *Error) {
	defer func() {
		if cause := recover(); cause != nil {
			if e, ok := cause.(error); !ok || !errors.As(e, &err) {
				panic(cause)
			}
		}
	}()
	f()
	return nil
}

// Read reads a program. All its work, now and later, also comes out of a
// budget of steps that several programs may share.
func Read(source string, budget *int) (*Program, *Error) {
	p := &Program{source: source, quotedLines: map[*list]int{}, top: &env{index: map[string]*binding{}}, assigners: map[string][]*datum{}, budget: budget}
	r := &reader{source: source, line: 1}
	defer func() { *budget -= r.steps }()
	if *budget <= 0 {
		return nil, &Error{Line: 1, Message: spentMessage}
	}
	for r.at < len(source) {
		start, line := -1, 0
		err := catch(func() {
			r.skip()
			if r.at < len(source) {
				start, line = r.at, r.line
				p.declare(r.read(), p.top, nil)
			}
		})
		switch {
		case err == nil:
		case err.overLimit:
			return nil, err
		case start < 0:
			p.Unread = append(p.Unread, err)
		default:
			p.passOver(r, start, line, err)
		}
		r.nesting = 0
	}
	for _, form := range r.assigners {
		name := form.items[1].name()
		if len(p.assigners[name]) < maxAssigners {
			p.assigners[name] = append(p.assigners[name], form)
		}
	}
	return p, nil
}

// passOver notes a form that cannot be read, and moves on to the next line
// that opens a bracket no further in than the form did.
func (p *Program) passOver(r *reader, start, line int, err *Error) {
	r.at, r.line = start, line
	if strings.IndexByte(closers, r.source[start]) >= 0 {
		r.advance(1)
		return
	}
	const enough = 200
	words := strings.FieldsFunc(r.rest()[:min(enough, len(r.rest()))], isDelimiter)
	if len(words) > 1 && words[0] == "define" {
		p.add(p.top, &binding{name: words[1], line: line, broken: err})
	} else {
		p.Unread = append(p.Unread, err)
	}
	near := r.source[max(start-enough, 0):start]
	indent := len(near) - 1 - strings.LastIndexByte(near, '\n')
	for r.at < len(r.source) {
		r.advance(r.until(isLineEnd))
		r.take("\n")
		r.steps++
		n := r.until(func(c rune) bool { return c == '\n' || !unicode.IsSpace(c) })
		if rest := r.rest()[n:]; n <= indent && (strings.HasPrefix(rest, "(") || strings.HasPrefix(rest, "#|") || strings.HasPrefix(rest, "#;")) {
			return
		}
	}
}

const spentMessage = "the submission's programs are over the limit of steps for one student"

func (p *Program) fail(format string, args ...any) {
	panic(&Error{Line: p.line, Message: fmt.Sprintf(format, args...)})
}

func (p *Program) spend(steps int) {
	steps = min(steps, maxSteps+1)
	p.steps += steps
	*p.budget -= steps
	if p.steps > maxSteps {
		p.fail("the program is over the limit of 1,000,000 steps and cells of memory")
	}
	if *p.budget < 0 {
		p.fail(spentMessage)
	}
}

// descend counts a level of recursion, until the function that it returns is called.
func (p *Program) descend() func() {
	p.depth++
	if p.depth > maxDepth {
		p.fail("the program is over the limit of 10,000 nested calls")
	}
	return func() { p.depth-- }
}

// A Definition is a name at the top level of a program.
type Definition struct {
	Name string
	Line int
}

// Definitions returns the program's top-level names in order.
func (p *Program) Definitions() []Definition {
	all := make([]Definition, len(p.order))
	for i, b := range p.order {
		all[i] = Definition{b.name, b.line}
	}
	return all
}

// A Printed is a regexp as text, with the definitions that its pieces came from.
type Printed struct {
	Text   string
	Pieces []Piece
}

// A Piece is the characters from Start up to End that one definition built.
type Piece struct {
	Definition
	Start, End int
}

// ErrNotRegexp is the error of a definition whose value is of another type.
var ErrNotRegexp = errors.New("not a regexp")

// Source returns one of the [Program.Definitions] as it was written, or "" if it could not be read.
func (p *Program) Source(name string) string {
	form := p.top.index[name].form
	if form == nil {
		return ""
	}
	return p.source[form.start:form.end]
}

func (p *Program) valueOf(name string) (v value, failure *Error) {
	p.steps, p.depth, p.defining = 0, 0, nil
	p.line = p.top.index[name].line
	failure = catch(func() { v = p.lookUp(name, p.top) })
	return v, failure
}

func (p *Program) regexpNamed(name string) (r *regexp, err error) {
	v, failure := p.valueOf(name)
	if failure != nil {
		return nil, failure
	}
	if r, ok := v.(*regexp); ok {
		return r, nil
	}
	return nil, fmt.Errorf("%s is %v, which is %w", clip(name), v, ErrNotRegexp)
}

// Regexp evaluates one of the [Program.Definitions]. The error is an [*Error], or wraps [ErrNotRegexp].
func (p *Program) Regexp(name string, alphabet *regex.Alphabet) (Printed, error) {
	r, err := p.regexpNamed(name)
	if err != nil {
		return Printed{}, err
	}
	var printed Printed
	p.line = p.top.index[name].line
	if failure := catch(func() { printed = p.print(r, alphabet) }); failure != nil {
		return Printed{}, failure
	}
	return printed, nil
}

// Names returns the names whose values are regexps, and those whose values are machines,
// as far as a modest budget of its own finds them.
func (p *Program) Names() (regexps, machines []string) {
	shared, own := p.budget, min(maxSteps, *p.budget)
	*shared -= own
	p.budget = &own
	defer func() { p.budget, *shared = shared, *shared+max(own, 0) }()
	for _, b := range p.order {
		if own <= 0 {
			break
		}
		switch v, _ := p.valueOf(b.name); v.(type) {
		case *regexp:
			regexps = append(regexps, b.name)
		case *machine:
			machines = append(machines, b.name)
		}
	}
	return regexps, machines
}
