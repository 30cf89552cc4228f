package submission

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"rexgrade/grader/regex"
)

const (
	// maxWork bounds the steps of reading one submission, its programs included, to a second or two.
	maxWork = 24_000_000
	// maxCandidates is enough different answers to one problem to call it invalid.
	maxCandidates = 4
	// maxWarnings keeps one submission from burying the others.
	maxWarnings = 20
)

// A collector gathers one student's answers from all their files.
type collector struct {
	*names
	found    []findings // by problem
	warnings []string
	budget   int
	files    int
	// quiet is set while reading a file that is not meant for answers, such as source code.
	quiet bool
	// obstacle is a file that could not be read, and might hold any answer.
	obstacle Answer
	// refusal is a limit that the whole submission is over.
	refusal Answer
}

type findings struct {
	// Unsure answers stand under a heading or in a README, and count only if there are no others.
	sure, unsure []Answer
	blank        Answer
	obstacle     Answer // a file named after the problem that could not be read
}

func (n *names) collector() *collector {
	return &collector{names: n, found: make([]findings, len(n.problems)), budget: maxWork}
}

func isReadme(file string) bool { return strings.HasPrefix(strings.ToLower(path.Base(file)), "readme") }

func (c *collector) warn(format string, args ...any) {
	switch {
	case len(c.warnings) < maxWarnings:
		if warning := fmt.Sprintf(format, args...); !slices.Contains(c.warnings, warning) {
			c.warnings = append(c.warnings, warning)
		}
	case len(c.warnings) == maxWarnings:
		c.warnings = append(c.warnings, "there are more warnings than these")
	}
}

func (c *collector) warnOfStray(warning string) {
	if !c.quiet {
		c.warn("%s", warning)
	}
}

// spent reports whether the submission is over its limit of work.
func (c *collector) spent() bool { return c.budget < 0 }

// spellable reports whether a text is a regexp over a problem's alphabet, if perhaps an ambiguous or a huge one.
func (c *collector) spellable(problem int, text string) bool {
	notation := c.problems[problem].Notation
	notation.Basic, notation.Equal = false, nil
	if c.budget -= 20 + 8*len(text); c.spent() {
		return false
	}
	_, err := regex.Parse(text, notation)
	var refusal *regex.Error
	return !errors.As(err, &refusal) || refusal.Code != regex.ErrSyntax
}

// looksLikeAnswer reports whether a text without operators is a word over a small alphabet of the assignment.
func (c *collector) looksLikeAnswer(text string) bool {
	const small = 6 // any name or number is a word over letters and digits
	for _, p := range c.problems {
		if _, ok := p.Alphabet().Encode(text[:min(len(text), maxLabel)]); ok && text != "" && p.Alphabet().Len() <= small {
			return true
		}
	}
	return false
}

func (c *collector) add(problem int, answer Answer, sure bool) {
	f := &c.found[problem]
	list := &f.unsure
	if sure && !isReadme(answer.Place.File) {
		list = &f.sure
	}
	switch {
	case answer.blank():
		if f.blank.Place.File == "" || isReadme(f.blank.Place.File) {
			f.blank = answer
		}
	case len(*list) < maxCandidates && !slices.ContainsFunc(*list, answer.same):
		*list = append(*list, answer)
	}
}

func (a Answer) same(b Answer) bool {
	return a.Fault == b.Fault && squeezed(a.Text) == squeezed(b.Text)
}

// unreadable notes a file that might hold the answer to a problem, or to any if that is -1.
func (c *collector) unreadable(file string, problem int, why string) {
	obstacle := &c.obstacle
	if problem >= 0 {
		obstacle = &c.found[problem].obstacle
	}
	if obstacle.Fault == "" {
		*obstacle = Answer{Fault: why, Place: Place{File: file}}
	}
	c.warn("%s: %s", file, why)
}

// submission settles on one answer to each problem.
func (c *collector) submission(s Submission) Submission {
	s.Answers = make([]Answer, len(c.problems))
	hasWork := false
	for i := range s.Answers {
		s.Answers[i] = c.settle(i)
		hasWork = hasWork || !s.Answers[i].blank() || s.Answers[i].Place.File != ""
	}
	if !hasWork {
		c.warn("no answer to any problem was found")
	}
	s.Warnings = append(s.Warnings, c.warnings...)
	return s
}

func (c *collector) settle(problem int) Answer {
	if c.refusal.Fault != "" {
		return c.refusal
	}
	f := c.found[problem]
	id, answers := c.problems[problem].ID, f.sure
	d := dictionary{c.problems[problem].Alphabet(), func(string) bool { return false }}
	// What is not sure must read as a regexp, unless it is all there is.
	plausible := slices.DeleteFunc(slices.Clone(f.unsure), func(a Answer) bool {
		return a.Fault == "" && !strings.Contains(a.Text, "\n") && d.isProse(a.Text)
	})
	leftBlank := f.blank.Place.File != "" && f.blank.Note == "" && !isReadme(f.blank.Place.File)
	switch {
	case len(answers) > 0 || leftBlank:
		counted := f.blank
		if len(answers) > 0 {
			counted = answers[0]
		}
		for _, other := range plausible {
			if !other.same(counted) {
				c.warn("%s: passed over for the entry for %s at %s: %s", other.Place, id, counted.Place, brief(other.Text))
			}
		}
	case len(plausible) > 0:
		answers = plausible
	default:
		answers = slices.DeleteFunc(f.unsure, func(a Answer) bool { return isReadme(a.Place.File) })
	}
	switch {
	case len(answers) == 1:
		return answers[0]
	case len(answers) > 1:
		return Answer{Place: answers[1].Place, Fault: fmt.Sprintf("there are two different answers to %s: %s here, and %s at %s",
			id, brief(cmp.Or(answers[1].Text, "one that cannot be read")), brief(cmp.Or(answers[0].Text, "one that cannot be read")), answers[0].Place)}
	case f.obstacle.Fault != "":
		return f.obstacle
	case c.obstacle.Fault != "" && !leftBlank:
		return c.obstacle
	case c.spent():
		return Answer{Fault: "the submission is over the limit of steps to read", Place: f.blank.Place}
	}
	return f.blank
}
