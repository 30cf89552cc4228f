// Package answer has the table of the kinds of answer. A kind parses a text into
// an [Answer], and the rest of grading is the same for all. A new kind is one
// file, and one line in the table.
package answer

import (
	"rexgrade/grader/diagram"
	"rexgrade/grader/internal/compare"
	"rexgrade/grader/internal/diagnose"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// kinds has the parser of each kind.
var kinds = map[spec.Kind]func(Source) (*Answer, *Error){
	spec.KindRegexp: parseRegexp,
	spec.KindDFA:    parseAutomaton,
	spec.KindNFA:    parseAutomaton,
	spec.KindWords:  parseWords,
	spec.KindManual: func(Source) (*Answer, *Error) { return &Answer{}, nil },
}

// A Source is a text that is given as the answer to a problem.
type Source struct {
	Text    string
	Problem *spec.Problem
	// Notation is the problem's, as the text's file changes it.
	Notation regex.Notation
	// BeforeLarge is called before anything is built that may need much memory.
	BeforeLarge func()
}

// An Answer is a parsed answer. One with neither a Language nor Examples is for a person to score.
type Answer struct {
	// Language is nil unless the answer describes one.
	Language compare.Answer
	// Diagnose says where a wrong Language goes wrong. It may be nil.
	Diagnose func(diagnose.Evidence) diagnose.Hint
	// Breach is how the answer's form is not the one that the problem asks for, or nil.
	Breach *Breach
	// Examples are the words of an answer that lists some.
	Examples []Example
	// Doubts are the places where the text may not have been read as it was meant.
	Doubts []string
}

// A Breach is a way in which an answer is not of the form asked for.
type Breach struct {
	// Rule names the rule that is broken, and Message says where.
	Rule, Message string
	diagram.Span
	Marks diagram.Marks
	// IsCopy is true if the answer is only what the problem gives.
	IsCopy bool
}

// An Error says why a text is not an answer of its kind.
type Error struct {
	Message string
	// At is the characters at fault, or nil.
	At *diagram.Span
	// Setting is the key of the notation that would settle an ambiguous text.
	Setting string
}

// Parse reads a text as the kind of answer that its problem asks for.
func Parse(s Source) (*Answer, *Error) {
	const smallText = 8 << 10
	if len(s.Text) > smallText {
		s.BeforeLarge()
	}
	return kinds[s.Problem.Kind](s)
}
