package grader

import (
	"fmt"
	"strings"

	"rexgrade/grader/internal/answer"
	"rexgrade/grader/internal/score"
)

// gradeExamples grades a list of words in the language and outside it. A wrong
// word counts against the list however many right ones it has, so listing more finds nothing.
func (t *task) gradeExamples(examples []answer.Example) {
	p := t.problem
	t.start(Correct)
	a := &t.answer
	right, wrong, sides := map[bool]int{}, map[bool]int{}, map[string]bool{}
	for _, e := range examples {
		word := ListedWord{Word: e.Text, In: e.In}
		side, repeats := sides[e.Text]
		word.Fault = t.faultOfExample(e, repeats && side != e.In)
		switch {
		case repeats && side == e.In:
			word.Fault = "is already in the list"
		case word.Fault == "":
			right[e.In]++
		default:
			wrong[e.In]++
		}
		sides[e.Text], a.Words = e.In, append(a.Words, word)
	}
	var lacks []string
	earned, of := 0, 0
	for _, side := range [...]struct {
		in    bool
		asked int
		where string
	}{{true, p.WordsIn, "in"}, {false, p.WordsOut, "outside"}} {
		counted := min(right[side.in], side.asked)
		earned, of = earned+counted, of+max(side.asked, counted+wrong[side.in])
		if given := right[side.in] + wrong[side.in]; given < side.asked {
			if given == 0 {
				t.doubts = append(t.doubts, fmt.Sprintf("no word was read as %s the language", side.where))
			}
			lacks = append(lacks, fmt.Sprintf("the problem asks for %s %s the language, and the list has %d", differentWords(side.asked), side.where, given))
		}
	}
	a.Proved, a.Score, a.Message = true, p.Points, strings.Join(lacks, "; ")
	if earned < of {
		a.Status, a.Score = Wrong, score.OfWords(p.spec, earned, of)
	}
}

func differentWords(n int) string {
	if n == 1 {
		return "a word"
	}
	return fmt.Sprintf("%d different words", n)
}

// faultOfExample says why a word is not an example of its sort, or returns "".
func (t *task) faultOfExample(e answer.Example, isOnOtherSide bool) string {
	p := t.problem
	word, ok := p.Alphabet().Encode(e.Text)
	if !ok {
		t.doubts = []string{"a word has symbols outside the alphabet, so the list may have been misread"}
		return fmt.Sprintf("is not a word over the alphabet %v", p.Alphabet())
	}
	m, faults := p.Membership(word)
	t.faults.Include(faults)
	switch {
	case !m.Counts && isOnOtherSide:
		return "is in both lists"
	case !m.Counts || m.In == e.In: // a word that counts neither way is held against nobody
		return ""
	case m.In:
		return "is in the language"
	case len(p.Properties) > 1:
		return "is not in the language: it " + m.Why
	}
	return "is not in the language"
}
