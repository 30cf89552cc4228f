// Package spec reads an assignment file, and compiles its predicates to
// programs and, where it can, to automata. It knows nothing of grading.
package spec

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"gopkg.in/yaml.v3"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

// An Assignment is a list of problems. It is not changed after loading, and
// is safe for concurrent use.
type Assignment struct {
	Title    string
	Problems []*Problem
	// Files are the paths of the other files that it was read from.
	Files []string

	document *yaml.Node
}

// A Problem describes a language, and how answers to it are graded.
type Problem struct {
	ID, Title, Description string
	Aliases                []string
	Place                  Place
	Points                 float64
	Settings
	Form
	// Given is the text of the regexp or the automaton that students are shown, or "".
	Given string
	// GivenPositions has the points at which the states of Given were drawn in a JFLAP file, by name, or is nil.
	GivenPositions map[string]diagram.Point

	// Properties all hold for exactly the words of the language. A problem
	// with only a solution has one, which has no predicate of its own.
	Properties []*Property
	// Ignore, if not nil, holds for the words that count neither way.
	Ignore         *Predicate
	Accept, Reject []Example

	// Solution is the automaton of the instructor's solution, or else of Given, or nil.
	Solution      *automaton.DFA
	SolutionPlace Place
	// SolutionTree is the solution as it is written, if that is a regexp.
	SolutionTree *regex.Regexp
	// Doubts are the places where the file may not say what was meant.
	Doubts Faults
	// SolutionDoubts are the places where the solution may not have been read as it was meant.
	SolutionDoubts []string
	// Language is the automaton of the properties together, or nil. It may
	// say anything about an ignored word.
	Language *automaton.DFA
	// Obstacle says why Language is nil.
	Obstacle string
	// Failure is the first word on which a predicate failed during loading, or nil.
	Failure *Failure

	node  *yaml.Node
	given *model
	// places has where given, max_states and count are set, or else the problem's own place.
	places map[string]Place
}

// A Kind is a kind of answer.
type Kind string

// The kinds of answer. A problem asks for a regexp unless it says otherwise.
const (
	KindRegexp Kind = ""
	KindDFA    Kind = "dfa"
	KindNFA    Kind = "nfa"
	KindWords  Kind = "words"  // examples of words in the language and outside it
	KindManual Kind = "manual" // a person scores it, so the problem's language is a placeholder
)

// IsAutomaton reports whether the answer is a DFA or an NFA.
func (k Kind) IsAutomaton() bool { return k == KindDFA || k == KindNFA }

// A Form is what a problem asks of an answer besides its language. A limit of 0 is none.
type Form struct {
	Kind Kind
	// MaxStates bounds an automaton's states. With Minimal, a DFA may have no more than it needs, but for a dead state.
	MaxStates int
	Minimal   bool
	// MaxSize bounds a regexp's symbols and operators, brackets aside.
	MaxSize int
	// Complete is true if a DFA needs a move for each state and symbol.
	Complete bool
	// WordsIn and WordsOut are how many different words of each sort are asked for.
	WordsIn, WordsOut int
}

// Settings are the keys that an assignment sets for all problems, and a problem for itself.
type Settings struct {
	// Notation holds the alphabet too.
	Notation   regex.Notation
	Words      int // to generate from each answer
	MaxLength  int // of the strings to enumerate
	MaxReps    int // of each star
	MaxPartial float64
	Feedback   Feedback
	Scoring    Scoring
}

// Scoring is the formula for a wrong answer's partial credit.
type Scoring int

// The formulas.
const (
	ScoringProperties Scoring = iota // by the words that the answer lacks, and the properties that it violates
	ScoringCloseness                 // by those, and by how near it is to a right answer
)

// Feedback is how much students are shown. Each level includes those before it.
type Feedback int

// The levels of feedback.
const (
	FeedbackVerdict Feedback = iota // status and score
	FeedbackWords                   // properties and counterexamples
	FeedbackHint                    // the span at fault
	FeedbackRepair                  // a repaired regexp
)

// A Property is a named condition on words.
type Property struct {
	Name, Hint string
	Weight     float64
	*Predicate
}

// An Example is a word that the instructor lists.
type Example struct {
	Word  string
	Place Place
}

// A Place is a position in an assignment file. Lines and columns count from 1.
type Place struct {
	File         string
	Line, Column int
}

func (p Place) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// A Fault is something wrong with an assignment.
type Fault struct {
	Place   Place
	Message string
}

func (f Fault) Error() string { return fmt.Sprintf("%v: %s", f.Place, f.Message) }

// Faults is all that is wrong with an assignment, as one error.
type Faults []Fault

func (faults Faults) Error() string {
	lines := make([]string, len(faults))
	for i, f := range faults {
		lines[i] = f.Error()
	}
	return strings.Join(lines, "\n")
}

// Alphabet returns the alphabet of the problem's words.
func (p *Problem) Alphabet() *regex.Alphabet { return p.Notation.Alphabet }

// Key returns the form in which problem names are compared: letter case does
// not count, and hyphens, underscores and spaces are alike.
func Key(name string) string {
	isPlain := !strings.ContainsFunc(name, func(r rune) bool { return r != '-' && (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	if isPlain && !strings.Contains("-"+name+"-", "--") {
		return name
	}
	return strings.Join(strings.FieldsFunc(strings.ToLower(norm.NFC.String(name)), func(r rune) bool {
		return r == '_' || unicode.IsSpace(r) || unicode.Is(unicode.Pd, r)
	}), "-")
}
