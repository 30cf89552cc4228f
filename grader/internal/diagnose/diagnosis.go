package diagnose

import (
	"fmt"
	"slices"
	"sync"

	"rexgrade/grader/automaton"
	"rexgrade/grader/internal/diagnose/misread"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// maxExceptions is as many words as are still "a few".
const maxExceptions = 5

// The kinds of diagnosis.
const (
	KindNotation   = "notation"
	KindExceptions = "exceptions"
	KindMisreading = "misreading"
	KindSlip       = "slip"
)

// A Diagnosis says what kind of mistake an answer makes. Each has been verified on automata.
type Diagnosis struct {
	Kind string
	// Name is a few words for the instructor, and Text some sentences for the student.
	Name, Text string
	// Words are the exceptions, and Predicate is the misreading.
	Words     []string
	Predicate string
	// edits and advice are those of a slip. The advice ends its text.
	edits  int
	advice string
}

// A Diagnoser diagnoses the wrong answers to one problem. It is safe for concurrent use.
type Diagnoser struct {
	problem *spec.Problem
	// Target returns nil if the language has no automaton.
	Target func() *Target
	finder *misread.Finder
}

// NewDiagnoser takes the automata of a problem's language and of its ignored words. Either may be nil.
func NewDiagnoser(p *spec.Problem, language, ignored *automaton.DFA) *Diagnoser {
	return &Diagnoser{problem: p, finder: misread.NewFinder(p, ignored), Target: sync.OnceValue(func() *Target {
		if language == nil {
			return nil
		}
		return NewTarget(language, ignored)
	})}
}

// Findings are what follows from a wrong answer's language, however it is written. Each is found when it is first asked for.
type Findings struct {
	// Exceptions returns all the words on which the answer is wrong, if they are few.
	Exceptions func() []regex.Word
	// Neighbour, Simple and OneFact return nil if the language is not one of those.
	Neighbour, Simple, OneFact func() *misread.Misreading

	problem  *spec.Problem
	language misread.Language
	// isAboutLength is true if the problem's language is about length alone, or is not known.
	isAboutLength bool
}

// Findings starts on the language of a minimal automaton, which wrongly has some words and lacks others.
func (d *Diagnoser) Findings(dfa *automaton.DFA, extra, missed []regex.Word) *Findings {
	l := d.finder.Language(dfa, extra, missed)
	return &Findings{
		problem: d.problem, language: l, isAboutLength: d.Target() == nil || isAboutLength(d.Target().language),
		Exceptions: sync.OnceValue(func() []regex.Word { return d.exceptions(l) }),
		Neighbour:  sync.OnceValue(func() *misread.Misreading { return d.finder.Neighbour(l) }),
		Simple:     sync.OnceValue(func() *misread.Misreading { return d.finder.Simple(l, false) }),
		OneFact:    sync.OnceValue(func() *misread.Misreading { return d.finder.Simple(l, true) }),
	}
}

// exceptions returns nil if the answer lacks as many of the language's words as it has.
func (d *Diagnoser) exceptions(l misread.Language) []regex.Word {
	words, t := slices.Concat(l.Extra, l.Missed), d.Target()
	if len(words) > maxExceptions || t == nil {
		return nil
	}
	extra, missed, err := t.differences(l.DFA)
	if err != nil || len(extra.Shortest(maxExceptions+1))+len(missed.Shortest(maxExceptions+1)) != len(words) {
		return nil
	}
	if len(t.language.Shortest(2*maxExceptions+1)) <= 2*len(l.Missed) {
		return nil
	}
	return words
}

// Diagnosis returns what explains an answer best, or nil, given what its repair proves. The findings may be nil.
func (f *Findings) Diagnosis(slip *Diagnosis) *Diagnosis {
	switch {
	case f == nil || slip != nil && slip.Kind == KindNotation:
		return slip
	case f.Neighbour() != nil && f.Neighbour().Change == misread.Opposite:
		return f.misreading(f.Neighbour())
	case f.Neighbour() != nil && !f.Neighbour().IsVague && len(f.Exceptions()) != 1: // nothing is plainer than a single exception
		return f.misreading(f.Neighbour()).withAdvice(slip)
	case f.Exceptions() != nil:
		return f.exceptions().withAdvice(slip)
	}
	simple := f.Simple
	if slip != nil && slip.edits == 1 {
		simple = f.OneFact // one edit explains more than a language that needs a list of facts
	}
	switch {
	case simple() != nil:
		return f.misreading(simple()).withAdvice(slip)
	case slip == nil && f.Neighbour() != nil:
		return f.misreading(f.Neighbour())
	}
	return slip
}

// withAdvice adds where to look, if one edit is enough.
func (d *Diagnosis) withAdvice(slip *Diagnosis) *Diagnosis {
	if slip != nil && slip.edits == 1 && slip.advice != "" {
		d.Text += " " + slip.advice
	}
	return d
}

func (f *Findings) noun() string {
	if f.problem.Kind.IsAutomaton() {
		return "automaton"
	}
	return "regexp"
}

func (f *Findings) misreading(m *misread.Misreading) *Diagnosis {
	d := &Diagnosis{Kind: KindMisreading, Name: m.Does, Text: fmt.Sprintf("Your %s %s.", f.noun(), m.Does), Predicate: m.Predicate}
	if m.Contrast != "" {
		d.Text += " " + m.Contrast
	}
	return d
}

func (f *Findings) exceptions() *Diagnosis {
	d := &Diagnosis{Kind: KindExceptions}
	var shown []string
	for _, word := range f.Exceptions() {
		d.Words = append(d.Words, f.problem.Alphabet().Decode(word))
		shown = append(shown, quoted(d.Words[len(d.Words)-1]))
	}
	d.Name = "right except on " + listOf(shown, "and")
	d.Text = fmt.Sprintf("Your %s is right on every word except %s.", f.noun(), listOf(shown, "and"))
	return d
}
