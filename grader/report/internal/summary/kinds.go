package summary

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/diagram"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// A kind is how reports speak of one kind of answer.
type kind struct {
	noun string
	// hasLanguage is true if the answer is compared with the problem's language, and so has properties and counterexamples.
	hasLanguage bool
}

var kinds = map[spec.Kind]kind{
	spec.KindRegexp: {noun: "regexp", hasLanguage: true},
	spec.KindDFA:    {noun: "DFA", hasLanguage: true},
	spec.KindNFA:    {noun: "NFA", hasLanguage: true},
	spec.KindWords:  {noun: "list of words"},
	spec.KindManual: {noun: "answer"},
}

// Noun is what an answer of a kind is called.
func Noun(k spec.Kind) string { return kinds[k].noun }

// CommonNoun is what the answers to several problems are called.
func CommonNoun(problems []*spec.Problem) string {
	if slices.ContainsFunc(problems, func(p *spec.Problem) bool { return p.Kind != spec.KindRegexp }) {
		return "answer"
	}
	return "regexp"
}

// Asked says what a problem asks for besides a language. It says nothing of a regexp that may be any size.
func Asked(p *spec.Problem) string {
	switch {
	case p.Kind.IsAutomaton():
		return askedOfAutomaton(p.Form)
	case p.Kind == spec.KindWords:
		return askedOfWords(p.Form)
	case p.Kind == spec.KindManual:
		return "A person scores this answer."
	case p.MaxSize > 0:
		return fmt.Sprintf("Give a regexp with at most %s symbols and operators. Brackets do not count.", Grouped(p.MaxSize))
	}
	return ""
}

func askedOfAutomaton(f spec.Form) string {
	asked := "Give a DFA"
	if f.Kind == spec.KindNFA {
		asked = "Give an NFA"
	}
	switch {
	case f.Minimal:
		asked += " with as few states as possible"
	case f.MaxStates > 0:
		asked += " with at most " + Plural(f.MaxStates, "state")
	}
	switch {
	case f.Complete:
		return asked + ". Every state needs a move for every symbol."
	case f.Kind == spec.KindDFA:
		return asked + ". A missing move rejects the word."
	}
	return asked + "."
}

func askedOfWords(f spec.Form) string {
	var sorts []string
	count := func(n int, where string) {
		switch {
		case n == 1:
			sorts = append(sorts, "1 word "+where)
		case n > 1:
			sorts = append(sorts, Plural(n, "different word")+" "+where)
		}
	}
	count(f.WordsIn, "in the language")
	count(f.WordsOut, "outside the language")
	return "Give " + strings.Join(sorts, " and ") + "."
}

// GivenDiagram returns the automaton that a problem shows its students, or nil if it shows none.
func GivenDiagram(p *spec.Problem) *diagram.Diagram {
	if !diagram.IsText(p.Given) {
		return nil
	}
	d, err := diagram.Parse(p.Given, p.Alphabet())
	if err != nil {
		return nil // it is a regexp that looks like one
	}
	for i, s := range d.States {
		if at, isPlaced := p.GivenPositions[s.Name]; isPlaced {
			d.States[i].At = &at
		}
	}
	return d
}

// OneLine returns an answer's text without line breaks. Semicolons part the lines of all but a regexp.
func OneLine(k spec.Kind, answer string) string {
	if k == spec.KindRegexp {
		return strings.ReplaceAll(answer, "\n", " ")
	}
	return strings.Join(strings.FieldsFunc(answer, func(r rune) bool { return r == '\n' }), "; ")
}

// IsPending reports whether an answer still waits for a person to score it. A comment alone is no score.
func IsPending(a *grader.Answer) bool {
	isScored := a.Score > 0 || a.Decision != nil && a.Decision.OwnScore
	return a.Status == grader.Unscored && !isScored
}

// Score writes an answer's score with its maximum.
func Score(a *grader.Answer) string {
	if IsPending(a) {
		return "? / " + Number(a.MaxScore)
	}
	return OutOf(a.Score, a.MaxScore)
}

// pendingNote says how much of a student's work a person has still to score, or nothing.
func pendingNote(s *grader.Student) string {
	answers, most := 0, 0.0
	for i := range s.Answers {
		if IsPending(&s.Answers[i]) {
			answers, most = answers+1, most+s.Answers[i].MaxScore
		}
	}
	if answers == 0 {
		return ""
	}
	return fmt.Sprintf("The total leaves out %s that a person will score, worth %s.", Plural(answers, "answer"), points(math.Round(100*most)/100))
}

// GivenAs says on which side of the language a student put a word.
func GivenAs(w grader.ListedWord) string {
	if w.In {
		return "in"
	}
	return "out"
}

// WordVerdict says whether a listed word counts, and if not, why.
func WordVerdict(w grader.ListedWord) string {
	if w.Fault == "" {
		return Mark(grader.Correct) + " right"
	}
	return Mark(grader.Wrong) + " " + w.Fault
}

// faultyWords lists the first words of an answer that do not count, with the reasons.
func faultyWords(a *grader.Answer) (clauses []string) {
	const most = 3
	for _, w := range a.Words {
		if w.Fault != "" && len(clauses) < most {
			clauses = append(clauses, fmt.Sprintf("%s under %s (%s)", text.Word(w.Word), GivenAs(w), w.Fault))
		}
	}
	return clauses
}
