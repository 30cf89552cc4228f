// Package submission turns folders, archives, sheets and files into each
// student's answers. It only reads: it follows no link out of a submission,
// unpacks nothing to disk and runs nothing.
package submission

import (
	"rexgrade/grader/internal/handin"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission/internal/locate"
)

// The types of what is read. They are declared apart, so that grading needs none of the libraries for reading files.
type (
	// A Class is everyone's work: its Students, the Platform that they came from, and Warnings about other entries.
	Class = handin.Class
	// A Submission is one student's work: an ID, a [Receipt], Files, Warnings, and one of Answers for each problem, in order.
	Submission = handin.Submission
	// A Receipt is what a platform says about who handed work in, and when.
	Receipt = handin.Receipt
	// An Answer is a Text as a student gave it, or the Fault that kept it from being read. With neither it is missing.
	Answer = handin.Answer
	// A Review is a reason for a person to look at an answer: its verdict may come from how the file was read.
	Review = handin.Review
	// A Place is a position in a student's file.
	Place = handin.Place
)

func answerOf(found locate.Answer) Answer {
	a := Answer{Text: found.Text, Positions: found.Positions, Fault: found.Fault, Note: found.Note, Place: found.Place.Public()}
	for _, d := range found.Doubts {
		a.Review = append(a.Review, Review{Reason: d.Reason, Place: d.Place.Public(), Excerpt: d.Excerpt, EvenIfCorrect: d.EvenIfCorrect})
	}
	fixed := locate.Notation(regex.Notation{}, found.Dialect)
	source := handin.Source{Plus: fixed.Plus, Dot: fixed.Dot, Braces: fixed.Braces, IsProgram: found.Program}
	for _, o := range found.Origins {
		source.Origins = append(source.Origins, handin.Origin{Start: o.Start, End: o.End, Place: o.Place.Public()})
	}
	return handin.WithSource(a, source)
}
