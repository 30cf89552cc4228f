// Package locate finds the answers to an assignment's problems in a student's documents.
//
// Each document goes through four stages:
//
//  1. Its labels make an outline (label.go, outline.go).
//  2. The outline's nodes are matched with the problems (match.go).
//  3. Under each problem, the phrases that could be regexps are cut out of the
//     prose (token.go, phrase.go) and ranked by where they stand (candidate.go).
//  4. The best is chosen, and whatever else could have been the answer is
//     pointed at (choose.go, unplaced.go).
//
// Other kinds of answer share the first two stages. The lines of automata are marked
// before the outline is made (survey.go), and kinds.go takes the place of the last two.
//
// A Search then settles on one answer from all of a student's files (search.go).
// Nothing here knows the problems' languages, so a verdict never picks an answer.
package locate

import (
	"fmt"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/submission/internal/document"
)

// An Answer is what a student gave for one problem. It is blank if it has neither Text nor Fault.
type Answer struct {
	// Text is the regexp, with the named parts that it uses on the lines above. For another
	// kind of answer it is an automaton's arrow text, the lines "in:" and "out:", or any text.
	Text string
	// Positions has the points at which an automaton's states were drawn, by name, or is nil.
	Positions map[string]diagram.Point
	// Fault says why the answer cannot be read, and Note why it is missing.
	Fault, Note string
	Place       Place
	Dialect     document.Dialect
	// Program is true if the answer was printed from an FSM program.
	Program bool
	// Origins say where Text came from. Of two that overlap, the first counts.
	Origins []Origin
	Doubts  []Doubt
}

// Blank reports whether no answer was given.
func (a Answer) Blank() bool { return a.Text == "" && a.Fault == "" }

// A Place is a position in a student's file. Each number counts from 1, and is 0 where it is not known.
type Place struct {
	File string
	document.Place
	// Definition is the name of the definition there, in an FSM program.
	Definition string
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

// An Origin is the place of the characters of an answer's text from Start to End.
type Origin struct {
	Start, End int
	Place      Place
}

// A Doubt is a reason for a person to look at how an answer was read.
type Doubt struct {
	Reason  string
	Place   Place
	Excerpt string
	// EvenIfCorrect is true if the reading could have made a wrong answer right.
	// Other doubts matter only if the answer does not come out correct.
	EvenIfCorrect bool
}

// maxDoubts keeps one answer's reasons few enough to be read.
const maxDoubts = 4

// doubt adds a doubt, unless the answer has it already. Past the limit, it only takes the place of a lesser one.
func (a *Answer) doubt(d Doubt) {
	for i, known := range a.Doubts {
		if known.Reason == d.Reason && (known.Excerpt == d.Excerpt || known.Place == d.Place) {
			a.Doubts[i].EvenIfCorrect = known.EvenIfCorrect || d.EvenIfCorrect
			return
		}
	}
	if len(a.Doubts) < maxDoubts {
		a.Doubts = append(a.Doubts, d)
	} else if d.EvenIfCorrect {
		a.Doubts[maxDoubts-1] = d
	}
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

// Brief cuts a student's text down to what a message can hold.
func Brief(text string) string {
	const most = 50
	return shortened(text, most)
}

func shortened(text string, most int) string {
	if len(text) <= most {
		return text
	}
	for i := range text {
		most--
		if most < 0 {
			return text[:i] + "…"
		}
	}
	return text
}
