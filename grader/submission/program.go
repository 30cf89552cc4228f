package submission

import (
	"errors"
	"fmt"
	"strings"

	"rexgrade/grader/submission/internal/racket"
	"rexgrade/spec"
)

// readProgram collects the definitions of an FSM program that are named like problems.
func (c *collector) readProgram(name, source string) {
	program, failure := racket.Read(source, &c.budget)
	if failure != nil {
		c.unreadable(name, -1, failure.Error())
		return
	}
	// A namesake of another type, such as a machine, matters only if there is nothing better.
	answers, faults := make([][]Answer, len(c.problems)), make([][]Answer, len(c.problems))
	for _, d := range program.Definitions() {
		problem, ok := c.exact[spec.Key(d.Name)]
		if !ok || len(answers[problem])+len(faults[problem]) == maxCandidates {
			continue
		}
		answer, err := c.evaluate(program, d, name, problem)
		if errors.Is(err, racket.ErrNotRegexp) {
			faults[problem] = append(faults[problem], answer)
		} else {
			answers[problem] = append(answers[problem], answer)
		}
	}
	defined := ""
	for problem, p := range c.problems {
		if len(answers[problem]) == 0 {
			answers[problem] = faults[problem][:min(len(faults[problem]), 1)]
		}
		for _, answer := range answers[problem] {
			c.add(problem, answer, true)
		}
		if len(answers[problem]) > 0 {
			continue
		}
		if defined == "" {
			defined = describeDefinitions(program)
		}
		c.add(problem, Answer{Place: Place{File: name}, Note: fmt.Sprintf("no definition is named %s; %s", strings.ToUpper(p.ID), defined)}, true)
	}
}

func (c *collector) evaluate(program *racket.Program, d racket.Definition, file string, problem int) (Answer, error) {
	printed, err := program.Regexp(d.Name, c.problems[problem].Alphabet())
	answer := Answer{Text: printed.Text, Place: Place{File: file, Line: d.Line, Definition: d.Name}, dialect: dialectFSM}
	var failure *racket.Error
	if errors.As(err, &failure) {
		answer.Fault, answer.Place = failure.Message, Place{File: file, Line: failure.Line}
	} else if err != nil {
		answer.Fault = err.Error()
	}
	for _, piece := range printed.Pieces {
		answer.origins = append(answer.origins, origin{start: piece.Start, end: piece.End, line: piece.Line, definition: piece.Name})
	}
	return answer, err
}

func describeDefinitions(program *racket.Program) string {
	const most = 30
	description := "the file defines no regexp"
	if names := program.RegexpNames(); len(names) > 0 {
		for i := range names {
			names[i] = brief(names[i])
		}
		if len(names) > most {
			names = append([]string{"…"}, names[len(names)-most:]...)
		}
		description = "the regexps that the file defines are " + strings.Join(names, ", ")
	}
	if len(program.Unread) > 0 {
		description += "; part of the file cannot be read, at " + program.Unread[0].Error()
	}
	return description
}
