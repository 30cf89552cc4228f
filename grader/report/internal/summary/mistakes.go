package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// A Mistake is what several wrong answers have in common: their language, a forbidden form or a listed word.
type Mistake struct {
	Problem *spec.Problem
	Count   int
	// Typical has the most common text, and of those the shortest.
	Typical *grader.Answer
	// student gave the typical answer.
	student string
	// word is set if the mistake is one listed word.
	word *grader.ListedWord
}

// A mistakeKey tells mistakes apart. One of its fields is set.
type mistakeKey struct {
	language, form string
	word           grader.ListedWord
}

func mistakeKeys(a *grader.Answer) (keys []mistakeKey) {
	switch {
	case a.Kind == spec.KindWords && a.Status == grader.Wrong:
		for _, w := range a.Words {
			if key := (mistakeKey{word: w}); w.Fault != "" && !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	case a.Language != "":
		keys = append(keys, mistakeKey{language: a.Language})
	case hasForbiddenForm(a):
		keys = append(keys, mistakeKey{form: formFault(a)})
	}
	return keys
}

func hasForbiddenForm(a *grader.Answer) bool {
	return a.Status == grader.Wrong && a.Message != "" && kinds[a.Kind].hasLanguage
}

// formFault is the message about a forbidden form, without its place in one student's file.
func formFault(a *grader.Answer) string { return strings.TrimPrefix(a.Message, a.Place.String()+": ") }

// mistakesOf returns the mistakes in the answers to one of the problems, the most common first.
func mistakesOf(r *grader.Result, problem int) (mistakes []Mistake) {
	positions, texts := map[mistakeKey]int{}, map[string]int{}
	for _, student := range r.Students {
		a := &student.Answers[problem]
		keys := mistakeKeys(a)
		if len(keys) > 0 {
			texts[a.Regexp]++
		}
		for _, key := range keys {
			if _, known := positions[key]; !known {
				positions[key] = len(mistakes)
				mistakes = append(mistakes, Mistake{Problem: r.Problems[problem], Typical: a, student: student.ID})
			}
			m := &mistakes[positions[key]]
			m.Count++
			if a.Kind == spec.KindWords {
				m.word = &key.word
			}
			if cmp.Or(texts[a.Regexp]-texts[m.Typical.Regexp], len(m.Typical.Regexp)-len(a.Regexp)) > 0 {
				m.Typical, m.student = a, student.ID
			}
		}
	}
	SortMistakes(mistakes)
	return mistakes
}

// SortMistakes puts the most common mistakes first.
func SortMistakes(mistakes []Mistake) {
	slices.SortStableFunc(mistakes, func(a, b Mistake) int { return b.Count - a.Count })
}

// Sample stands for the mistake in a cell of a table. An automaton does not fit one, so it is named by its author.
func (m Mistake) Sample() string {
	if m.word != nil {
		return GivenAs(*m.word) + ": " + text.Word(m.word.Word)
	}
	if d, _ := m.Typical.Diagram(); d != nil {
		return fmt.Sprintf("the %s of %s, with %s", Noun(m.Typical.Kind), m.student, Plural(len(d.States), "state"))
	}
	return m.Typical.Regexp
}

// Fault says what is wrong with the answers that make the mistake: its diagnosis, and its shortest words.
func (m Mistake) Fault() string {
	if m.word != nil {
		return m.word.Fault
	}
	clauses := []string{formFault(m.Typical), Counterexample(m.Typical)}
	if d := m.Typical.Diagnose(); d != nil && d.Kind == "exceptions" {
		clauses[1] = d.Name // this has all the words
	} else if d != nil {
		clauses[1] = d.Name + "; " + clauses[1]
	}
	return strings.Join(slices.DeleteFunc(clauses, func(s string) bool { return s == "" }), "; ")
}
