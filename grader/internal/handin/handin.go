// Package handin has the types of students' work, which package submission fills
// in and names. It imports no reader of files, so grading builds small for WebAssembly.
package handin

import (
	"cmp"
	"fmt"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

// A Class is everyone's work.
type Class struct {
	Students []Submission
	// Platform is the one that the work came from, or "" for plain files and sheets.
	Platform string
	// Warnings are about entries that belong to no student.
	Warnings []string
}

// A Submission is one student's work.
type Submission struct {
	ID string
	// PlatformID is the student's number on their platform, if the work came from one.
	PlatformID string
	Late       bool
	Receipt
	// Files are the paths of the student's files, as places name them.
	Files []string
	// Digest changes whenever the contents of those files do.
	Digest string
	// Answers has an answer for each problem of the assignment, in order.
	Answers  []Answer
	Warnings []string
}

// A Receipt is what a platform says about who handed work in, and when. Any of it may be unknown.
type Receipt struct {
	// Name is the student's or the group's, as the platform writes it.
	Name string `json:"name,omitempty"`
	// Logins are the student's email address, user name and student number.
	Logins []string `json:"logins,omitempty"`
	// Group is true if the name and the platform's id are those of a group.
	Group bool `json:"group,omitempty"`
	// Submitted is a time such as 2026-01-05T10:00:00, with a zone after it if the platform gives one.
	Submitted string `json:"submitted,omitempty"`
}

// An Answer is an answer as a student gave it. It is missing if it has neither Text nor Fault.
type Answer struct {
	// Text is the regexp, with the named parts that it uses on the lines above. An automaton,
	// in whatever form it was given, is the text that [diagram.Parse] reads.
	Text string
	// Positions has the points at which the student drew an automaton's states, by name, or is nil.
	Positions map[string]diagram.Point
	// Fault says why the answer cannot be read, and Note why it is missing.
	Fault, Note string
	// Place is where the answer or its fault is.
	Place Place
	// Review lists the reasons for a person to look at how the answer was read.
	Review []Review

	source Source
}

// A Review is a reason for a person to look at an answer: its verdict may come from how the file was read.
type Review struct {
	Reason string `json:"reason"`
	Place  Place  `json:"place,omitzero"`
	// Excerpt is the student's text at that place, if it has any.
	Excerpt string `json:"excerpt,omitempty"`
	// EvenIfCorrect is true if the reading could have made a wrong answer
	// right. Any other reason is dropped from a correct answer.
	EvenIfCorrect bool `json:"-"`
}

// A Place is a position in a student's file. Its numbers count from 1, and are 0 where they are not known.
type Place struct {
	File string `json:"file"`
	// Line counts paragraphs in a Word or OpenDocument file.
	Line   int `json:"line,omitempty"`
	Column int `json:"column,omitempty"`
	// Definition is the name of the definition there, in an FSM program.
	Definition string `json:"definition,omitempty"`
	// Page is the page of a PDF, or the cell of a notebook. Line then counts from its start.
	Page int `json:"page,omitempty"`
}

func (p Place) String() string {
	notebook := strings.HasSuffix(strings.ToLower(p.File), ".ipynb")
	switch {
	case p.Page > 0 && notebook:
		return fmt.Sprintf("%s, cell %d", p.File, p.Page)
	case p.Page > 0:
		return fmt.Sprintf("%s, page %d", p.File, p.Page)
	case p.Column > 0:
		return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
	case p.Line > 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return p.File
}

// A Source is what an answer's file says about its text.
type Source struct {
	// Plus, Dot and Braces are the readings that the file's format fixes, or "".
	Plus, Dot, Braces regex.Reading
	// IsProgram is true if the text was printed from an FSM program.
	IsProgram bool
	// Origins say where the text came from. Of two that overlap, the first counts.
	Origins []Origin
}

// An Origin is the place of the characters of an answer's text from Start to End.
type Origin struct {
	Start, End int
	Place      Place
}

// WithSource returns an answer that has a source.
func WithSource(a Answer, s Source) Answer {
	a.source = s
	return a
}

// At returns an answer that is all at one place, such as a sheet's cell.
func At(a Answer, place Place) Answer {
	a.Place, a.source.Origins = place, nil
	return a
}

// Locate returns where the characters of Text from start up to end came from.
func (a Answer) Locate(start, end int) Place {
	if !a.source.IsProgram {
		end = start
	}
	for _, o := range a.source.Origins {
		if o.Start <= start && end <= o.End {
			if o.Place.Column > 0 {
				o.Place.Column += start - o.Start
			}
			return o.Place
		}
	}
	return a.Place
}

// Notation returns the notation of Text, given that of its problem.
func (a Answer) Notation(n regex.Notation) regex.Notation {
	s := a.source
	n.Plus, n.Dot, n.Braces = cmp.Or(s.Plus, n.Plus), cmp.Or(s.Dot, n.Dot), cmp.Or(s.Braces, n.Braces)
	if s.IsProgram {
		n.Basic = false // it was built from the six forms, but long unions print as sets
	}
	return n
}
