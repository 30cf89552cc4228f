// Package submission turns folders, archives, sheets and files into each
// student's answers. It only reads: it follows no link out of a submission,
// unpacks nothing to disk and runs nothing.
package submission

import (
	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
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

// An Answer is a regexp as a student gave it. It is missing if it has neither Text nor Fault.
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

	dialect document.Dialect
	// program is true if Text was printed from an FSM program.
	program bool
	origins []locate.Origin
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
	return locate.Place{File: p.File, Place: document.Place{Page: p.Page, Line: p.Line, Column: p.Column}}.String()
}

func placeOf(p locate.Place) Place {
	return Place{File: p.File, Line: p.Line, Column: p.Column, Definition: p.Definition, Page: p.Page}
}

func answerOf(found locate.Answer) Answer {
	a := Answer{
		Text: found.Text, Positions: found.Positions, Fault: found.Fault, Note: found.Note, Place: placeOf(found.Place),
		dialect: found.Dialect, program: found.Program, origins: found.Origins,
	}
	for _, d := range found.Doubts {
		a.Review = append(a.Review, Review{Reason: d.Reason, Place: placeOf(d.Place), Excerpt: d.Excerpt, EvenIfCorrect: d.EvenIfCorrect})
	}
	return a
}

// Locate returns where the characters of Text from start up to end came from.
func (a Answer) Locate(start, end int) Place {
	if !a.program {
		end = start
	}
	for _, o := range a.origins {
		if o.Start <= start && end <= o.End {
			if o.Place.Column > 0 {
				o.Place.Column += start - o.Start
			}
			return placeOf(o.Place)
		}
	}
	return a.Place
}

// Notation returns the notation of Text, given that of its problem.
func (a Answer) Notation(n regex.Notation) regex.Notation {
	if a.program {
		n.Basic = false // it was built from the six forms, but long unions print as sets
	}
	return locate.Notation(n, a.dialect)
}
