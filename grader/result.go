package grader

import (
	"slices"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// A Result is a graded class. Its JSON form is rexgrade's JSON format.
// Answers with equal text share their slices, so callers must not change those.
type Result struct {
	Version    int    `json:"version"`
	Assignment string `json:"assignment"`
	// Platform is the one that the work came from, if any.
	Platform string    `json:"platform,omitempty"`
	Students []Student `json:"students"`
	// Warnings are about the class or the assignment, not one student.
	Warnings []string `json:"warnings"`
	// Advice names the settings that would settle many ambiguous answers at once.
	Advice []string `json:"advice,omitempty"`
	// Problems are in the order of each student's answers.
	Problems []*spec.Problem `json:"-"`
}

// A Student is one graded submission.
type Student struct {
	ID         string `json:"id"`
	PlatformID string `json:"platform_id,omitempty"`
	Late       bool   `json:"late,omitempty"`
	submission.Receipt
	// Score is the sum of the answers' scores, less any deduction for Lateness.
	Score    float64   `json:"score"`
	MaxScore float64   `json:"max_score"`
	Lateness *Lateness `json:"lateness,omitempty"`
	// Comment is the instructor's, on the whole of the work.
	Comment  string   `json:"comment,omitempty"`
	Warnings []string `json:"warnings"`
	Answers  []Answer `json:"answers"`
	// Digest changes whenever the student's files do.
	Digest string `json:"-"`
}

// Lateness is what the instructor's decisions make of late work.
type Lateness struct {
	// Days counts each day that has begun. It is 0 if the platform gives no time.
	Days     int     `json:"days,omitempty"`
	Deducted float64 `json:"deducted"`
	Excused  bool    `json:"excused,omitempty"`
}

// A Decision is the instructor's last word on an answer.
type Decision struct {
	// Automatic is the score that the answer had without it.
	Automatic float64 `json:"automatic"`
	Comment   string  `json:"comment,omitempty"`
	// Written is the student's own text, if the answer's Regexp is what the instructor read it as.
	Written  *string `json:"written,omitempty"`
	Deducted float64 `json:"deducted,omitempty"`
	// Like is the example of the common mistake that was decided on, if the answer has one.
	Like string `json:"-"`
	// Own is true if the answer has an entry of its own, and OwnScore if that gives a score.
	Own, OwnScore bool `json:"-"`
}

// A Status is the verdict on an answer.
type Status string

// The verdicts.
const (
	Correct Status = "correct" // proved equal to the language, or no test told them apart
	Wrong   Status = "wrong"   // the predicate itself has confirmed a word that tells them apart
	Invalid Status = "invalid" // unreadable, ambiguous or over a limit
	Missing Status = "missing"
	// Unscored is the status of an answer that a person is to score.
	Unscored Status = "unscored"
)

// An Answer is the verdict on one answer, with its evidence.
type Answer struct {
	Problem string `json:"problem"`
	// Kind is empty for a regexp.
	Kind   spec.Kind `json:"kind,omitempty"`
	Status Status    `json:"status"`
	// Proved is true if the answer was compared with the language on all words.
	Proved bool `json:"proved"`
	// BySolution is true if that proof is against a solution which was only tested against the predicates.
	BySolution bool    `json:"by_solution,omitempty"`
	Score      float64 `json:"score"`
	MaxScore   float64 `json:"max_score"`
	// Regexp is the student's text, whatever its kind. A regexp has the named parts that it uses on the lines above.
	Regexp     string `json:"regexp"`
	Generated  int    `json:"generated"`
	Enumerated int    `json:"enumerated"`
	// Misjudged counts the enumerated strings on which the answer and the language differ.
	Misjudged int `json:"misjudged"`
	// Probed counts the further words that an answer without a proof was tested on.
	Probed     int        `json:"probed"`
	Properties []Property `json:"properties"`
	// Extra are words that the answer wrongly has, and Missed words that it lacks, shortest first.
	Extra   []string `json:"extra"`
	Missed  []string `json:"missed"`
	Message string   `json:"message"`
	// Fault is the place in Regexp that makes the answer invalid, or its form a forbidden one.
	Fault *Span `json:"fault,omitempty"`
	// Setting is the key of the notation that would settle an ambiguous answer.
	Setting string  `json:"setting,omitempty"`
	Credit  *Credit `json:"credit,omitempty"`
	// Language is the same for the wrong answers to a problem that have one language.
	Language string `json:"language,omitempty"`
	Hint     *Hint  `json:"hint,omitempty"`
	// Diagnosis comes with the hint, if one is found.
	Diagnosis *Diagnosis `json:"diagnosis,omitempty"`
	// Words has the verdict on each word of an answer that lists some.
	Words []ListedWord `json:"words,omitempty"`
	// Review lists the reasons for a person to look at the answer: its verdict may come from how it was read.
	Review   []submission.Review `json:"review,omitempty"`
	Decision *Decision           `json:"decision,omitempty"`
	// Place is where the answer, or its fault, is in the submission.
	Place submission.Place `json:"place,omitzero"`

	notation  *regex.Notation
	positions map[string]diagram.Point
	// breach marks what makes an automaton's form a forbidden one.
	breach diagram.Marks
	// undiagnosed is set for a wrong answer that was graded without hints.
	undiagnosed *undiagnosed
}

// A ListedWord is a word that a student gives as an example.
type ListedWord struct {
	Word string `json:"word"`
	// In is true if it was given as a word of the language, and false if as one outside it.
	In bool `json:"in"`
	// Fault says why the word does not count, or is empty.
	Fault string `json:"fault,omitempty"`
}

// A Property is how an answer fares with one property.
type Property struct {
	Name string `json:"name"`
	// Violations counts the generated words that break the property.
	Violations int `json:"violations"`
	// Example is the shortest word of the answer that is known to break it, or nil.
	Example *string `json:"example,omitempty"`
	// Share is the property's violation in the score.
	Share float64 `json:"share"`
	// Hint is the instructor's, if there is an example.
	Hint string `json:"hint,omitempty"`
}

// Credit is how a wrong answer's score came about: its points times
// (1 - Missed) × (1 - Violation), or times the Share of Closeness if that is
// there, and no more than its points times Cap.
type Credit struct {
	Missed    float64    `json:"missed"`
	Violation float64    `json:"violation"`
	Cap       float64    `json:"cap"`
	Closeness *Closeness `json:"closeness,omitempty"`
}

// Closeness is the credit of a wrong answer under scoring: closeness.
type Closeness struct {
	// Share is the sum of three parts: for being near a right answer, for the words
	// that are judged rightly, and for having only one detail wrong.
	Share  float64 `json:"share"`
	Near   float64 `json:"near"`
	Words  float64 `json:"words"`
	Detail float64 `json:"detail"`
	// Near comes from the Changes that the answer needs, and from its Size.
	Changes float64 `json:"changes"`
	Size    int     `json:"size"`
	// Reason is one sentence for the student.
	Reason string `json:"reason"`
}

// A Diagnosis says what kind of mistake a wrong answer makes. It has been verified on automata.
type Diagnosis struct {
	// Kind is notation, exceptions, misreading or slip. The proof of the first and the last is the hint's repair.
	Kind string `json:"kind"`
	// Name is a few words for the instructor, and Text some sentences for the student.
	Name string `json:"name"`
	Text string `json:"text"`
	// Words are all the exceptions.
	Words []string `json:"words,omitempty"`
	// Predicate has exactly the language of a misreading, the ignored words aside.
	Predicate string `json:"predicate,omitempty"`
}

// A Piece is a part of a regexp with the piece of a word that it matches.
type Piece struct {
	Part string `json:"part"`
	Word string `json:"word"`
}

// A Span is the characters of a regexp from Start up to End.
type Span struct {
	Start int `json:"start"`
	End   int `json:"end"`
}

// A Hint says where a wrong answer goes wrong.
type Hint struct {
	// Span covers all of Spans, which are the places at fault. There are none where no place is known to be.
	Span
	Spans []Span `json:"spans"`
	Text  string `json:"text"`
	// Pieces takes the first extra word apart, by the parts of the regexp that match it.
	Pieces []Piece `json:"pieces,omitempty"`
	// Repair is the regexp with Span replaced so that it is correct. It is
	// there only if one was found and the problem's feedback is repair.
	Repair string           `json:"repair,omitempty"`
	Place  submission.Place `json:"place,omitzero"`
	// Trace follows the shortest counterexample through an automaton.
	Trace *Trace `json:"trace,omitempty"`

	marks diagram.Marks
}

// A Trace is the way of a word through an automaton.
type Trace struct {
	Word string `json:"word"`
	// States has the names of the states before the word, and after each of its symbols. Where it has no move, there are none.
	States   [][]string `json:"states"`
	Accepted bool       `json:"accepted"`
}

// Tree returns the regexp as it was read, or nil if the answer is invalid, missing or of another kind.
func (a *Answer) Tree() *regex.Regexp {
	if a.notation == nil || a.Kind != spec.KindRegexp {
		return nil
	}
	tree, _ := regex.Parse(a.Regexp, *a.notation) // it has parsed before
	return tree
}

// Diagram returns the automaton as it was read, with what its hint points out. It is nil if the answer has none.
func (a *Answer) Diagram() (*diagram.Diagram, diagram.Marks) {
	if a.notation == nil || !a.Kind.IsAutomaton() {
		return nil, diagram.Marks{}
	}
	d, _ := diagram.Parse(a.Regexp, a.notation.Alphabet) // it has parsed before
	for i, s := range d.States {
		if at, ok := a.positions[s.Name]; ok {
			d.States[i].At = &at
		}
	}
	if a.Hint == nil || a.breach.States != nil || a.breach.Moves != nil {
		return d, a.breach
	}
	return d, a.Hint.marks
}

// WithFeedback returns the answer with nothing about other students, and with no more than a level of feedback allows.
func (a Answer) WithFeedback(level spec.Feedback) Answer {
	a.Language = ""
	if level < spec.FeedbackHint {
		a.Hint, a.Diagnosis, a.undiagnosed = nil, nil, nil
	}
	if level < spec.FeedbackWords {
		a.Properties, a.Extra, a.Missed, a.Words, a.Credit, a.Misjudged = []Property{}, []string{}, []string{}, nil, nil, 0
	}
	return a
}

// ForStudent returns the result of one of the students, with nothing about
// the others, and with no more than each problem's feedback allows. A result that
// was decoded from JSON does not know its problems, and then shows only the verdicts.
func (r *Result) ForStudent(s Student) *Result {
	s.Answers = slices.Clone(s.Answers)
	for i := range s.Answers {
		feedback := spec.FeedbackVerdict
		if i < len(r.Problems) {
			feedback = r.Problems[i].Feedback
		}
		s.Answers[i] = s.Answers[i].WithFeedback(feedback)
	}
	return &Result{Version: r.Version, Assignment: r.Assignment, Students: []Student{s}, Warnings: []string{}, Problems: r.Problems}
}
