package submission

import (
	"errors"
	"fmt"
	"strings"

	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
	"rexgrade/grader/submission/internal/racket"
)

// readProgram collects the definitions of an FSM program that are named like problems.
func (c *collector) readProgram(f file, source string) {
	const mostDefinitions = 4 // of one problem's names: enough to call it invalid
	program, failure := racket.Read(source, &c.budget)
	if failure != nil {
		c.Unreadable(f.path, c.topicOf(f), failure.Error())
		return
	}
	// A namesake of another type, such as a machine, matters only if there is nothing better.
	answers, faults := make([][]locate.Answer, len(c.problems)), make([][]locate.Answer, len(c.problems))
	for _, d := range program.Definitions() {
		problem := c.Exact(d.Name)
		if problem < 0 || len(answers[problem])+len(faults[problem]) == mostDefinitions {
			continue
		}
		answer, err := c.evaluate(program, d, f.path, problem)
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
			c.Add(problem, answer)
		}
		if len(answers[problem]) > 0 {
			continue
		}
		if defined == "" {
			defined = describeDefinitions(program)
		}
		c.Add(problem, locate.Answer{Place: locate.Place{File: f.path}, Note: fmt.Sprintf("no definition is named %s; %s", strings.ToUpper(p.ID), defined)})
	}
}

func (c *collector) evaluate(program *racket.Program, d racket.Definition, file string, problem int) (locate.Answer, error) {
	at := func(line int, definition string) locate.Place {
		return locate.Place{File: file, Place: document.Place{Line: line}, Definition: definition}
	}
	printed, err := program.Regexp(d.Name, c.problems[problem].Alphabet())
	answer := locate.Answer{Text: printed.Text, Place: at(d.Line, d.Name), Program: true}
	var failure *racket.Error
	if errors.As(err, &failure) {
		answer.Fault, answer.Place = failure.Message, at(failure.Line, "")
	} else if err != nil {
		answer.Fault = err.Error()
	}
	for _, piece := range printed.Pieces {
		answer.Origins = append(answer.Origins, locate.Origin{Start: piece.Start, End: piece.End, Place: at(piece.Line, piece.Name)})
	}
	return answer, err
}

func describeDefinitions(program *racket.Program) string {
	const most = 30
	description := "the file defines no regexp"
	if names := program.RegexpNames(); len(names) > 0 {
		for i := range names {
			names[i] = locate.Brief(names[i])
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
