// Package submission turns folders, archives, sheets and files into each
// student's answers. It only reads: it follows no link out of a submission,
// unpacks nothing to disk and runs nothing.
package submission

import (
	"fmt"
	"strings"

	"rexgrade/grader/regex"
)

// A Class is everyone's work.
type Class struct {
	Students []Submission
	// Warnings are about entries that belong to no student.
	Warnings []string
}

// A Submission is one student's work.
type Submission struct {
	ID string
	// PlatformID is the student's number on Canvas or Moodle, if the work came from there.
	PlatformID string
	Late       bool
	// Answers has an answer for each problem of the assignment, in order.
	Answers  []Answer
	Warnings []string
}

// An Answer is a regexp as a student gave it. It is missing if it has neither Text nor Fault.
type Answer struct {
	// Text is the regexp, with the named parts that it uses on the lines above.
	Text string
	// Fault says why the answer cannot be read, and Note why it is missing.
	Fault, Note string
	// Place is where the answer or its fault is.
	Place Place

	dialect dialect
	origins []origin
}

// A dialect is a file format that has a notation of its own.
type dialect uint8

const (
	dialectText dialect = iota
	dialectJFLAP
	dialectFSM
)

// A Place is a position in a student's file. Lines and columns count from 1,
// and are 0 where they are not known.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
	// Definition is the name of the definition there, in an FSM program.
	Definition string `json:"definition,omitempty"`
}

func (p Place) String() string {
	switch {
	case p.Column > 0:
		return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
	case p.Line > 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return p.File
}

// An origin is the place that the characters of a text from start to end came from.
type origin struct {
	start, end   int
	line, column int
	definition   string
}

// Locate returns where the characters of Text from start up to end came from.
func (a Answer) Locate(start, end int) Place {
	if a.dialect != dialectFSM {
		end = start
	}
	// Inner origins come before outer ones.
	for _, o := range a.origins {
		if o.start <= start && end <= o.end {
			if o.column > 0 {
				o.column += start - o.start
			}
			return Place{a.Place.File, o.line, o.column, o.definition}
		}
	}
	return a.Place
}

// Notation returns the notation of Text, given that of its problem.
func (a Answer) Notation(n regex.Notation) regex.Notation {
	switch a.dialect {
	case dialectJFLAP:
		n.Plus = regex.PlusUnion
	case dialectFSM:
		n.Basic = false // it was built from the six forms, but long unions print as sets
	case dialectText:
	}
	return n
}

func (a Answer) blank() bool { return a.Text == "" && a.Fault == "" }

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

// brief cuts a student's text down to what a message can hold.
func brief(text string) string {
	const most = 50
	if runes := []rune(text[:min(len(text), 4*most+4)]); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}
