package submission

import (
	"errors"
	"fmt"
	"strings"

	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
	"rexgrade/grader/submission/internal/racket"
	"rexgrade/spec"
)

// readProgram collects the definitions of an FSM program that are named like problems.
func (c *collector) readProgram(f file, source string) {
	const mostDefinitions = 4 // of one problem's names: enough to call it invalid
	program, failure := racket.Read(source, &c.budget)
	if failure != nil {
		c.Unreadable(f.path, c.topicOf(f), failure.Error())
		return
	}
	// A namesake of another kind, such as a machine for a regexp, matters only if there is nothing better.
	answers, faults := make([][]locate.Answer, len(c.problems)), make([][]locate.Answer, len(c.problems))
	for _, d := range program.Definitions() {
		problem := c.Exact(d.Name)
		if problem < 0 || len(answers[problem])+len(faults[problem]) == mostDefinitions {
			continue
		}
		answer, isOfKind := evaluate(program, d, f.path, c.problems[problem])
		if isOfKind {
			answers[problem] = append(answers[problem], answer)
		} else {
			faults[problem] = append(faults[problem], answer)
		}
	}
	var regexps, machines string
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
		if regexps == "" {
			regexps, machines = describeDefinitions(program)
		}
		defined := regexps
		if p.Kind.IsAutomaton() {
			defined = machines
		}
		c.Add(problem, locate.Answer{Place: locate.Place{File: f.path}, Note: fmt.Sprintf("no definition is named %s; %s", strings.ToUpper(p.ID), defined)})
	}
}

// evaluate returns a definition as an answer, and reports whether it is of the kind that the problem asks for.
// A machine for a regexp, or a regexp for a machine, is passed on as text, and the grader says what is wrong with it.
func evaluate(program *racket.Program, d racket.Definition, file string, p *spec.Problem) (answer locate.Answer, isOfKind bool) {
	at := func(line int, definition string) locate.Place {
		return locate.Place{File: file, Place: document.Place{Line: line}, Definition: definition}
	}
	answer = locate.Answer{Place: at(d.Line, d.Name), Program: true}
	if source := program.Source(d.Name); source != "" && (p.Kind == spec.KindWords || p.Kind == spec.KindManual) {
		answer.Text = source
		return answer, true
	}
	printed, err := program.Regexp(d.Name, p.Alphabet())
	isOfKind = !p.Kind.IsAutomaton() || err != nil
	if errors.Is(err, racket.ErrNotRegexp) {
		machine, machineErr := program.Machine(d.Name, p.Alphabet(), p.Complete)
		isMachine := !errors.Is(machineErr, racket.ErrNotMachine)
		isOfKind = isMachine && p.Kind.IsAutomaton()
		if machineErr == nil || p.Kind.IsAutomaton() {
			printed, err, answer.Dialect = machine.Printed, machineErr, document.Automaton
		}
		if machine.Refusal != nil {
			reason := "FSM itself would stop here: " + machine.Refusal.Message
			answer.Doubts = append(answer.Doubts, locate.Doubt{Reason: reason, Place: at(machine.Refusal.Line, ""), EvenIfCorrect: true})
		}
		if machine.Converter != "" && p.Given != "" {
			reason := fmt.Sprintf("the problem asks for a conversion, and the program lets %s do one", machine.Converter)
			answer.Doubts = append(answer.Doubts, locate.Doubt{Reason: reason, Place: answer.Place, EvenIfCorrect: true})
		}
	}
	answer.Text = printed.Text
	var failure *racket.Error
	if errors.As(err, &failure) {
		answer.Fault, answer.Place = failure.Message, at(failure.Line, "")
	} else if err != nil {
		answer.Fault = err.Error()
	}
	for _, piece := range printed.Pieces {
		answer.Origins = append(answer.Origins, locate.Origin{Start: piece.Start, End: piece.End, Place: at(piece.Line, piece.Name)})
	}
	return answer, isOfKind
}

// describeDefinitions says which regexps a program defines, and which machines.
func describeDefinitions(program *racket.Program) (regexps, machines string) {
	const most = 30
	describe := func(kind string, names []string) string {
		description := "the file defines no " + kind
		if len(names) > 0 {
			for i := range names {
				names[i] = locate.Brief(names[i])
			}
			if len(names) > most {
				names = append([]string{"…"}, names[len(names)-most:]...)
			}
			description = fmt.Sprintf("the %ss that the file defines are %s", kind, strings.Join(names, ", "))
		}
		if len(program.Unread) > 0 {
			description += "; part of the file cannot be read, at " + program.Unread[0].Error()
		}
		return description
	}
	regexpNames, machineNames := program.Names()
	return describe("regexp", regexpNames), describe("machine", machineNames)
}
