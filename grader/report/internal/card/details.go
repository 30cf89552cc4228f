package card

import (
	"fmt"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/spec"
)

const (
	// drawingBudget is the bytes of a class's page that go to drawings of automata: some hundreds of them.
	drawingBudget = 1 << 20
	// maxStudentsByLayout is the largest class in which equal automata get a drawing each if their authors laid them out differently.
	maxStudentsByLayout = 200
)

// Details holds each distinct answer of a class once, however many students gave it.
type Details struct {
	views     []answerView
	positions map[detailKey]int
	byLayout  bool
	// typical has the positions of the answers that stand for common mistakes.
	typical []int
}

type detailKey struct{ problem, text, message, place, review, decision, layout string }

// AddTypical returns the position of an answer that stands for a common mistake.
func (d *Details) AddTypical(p *spec.Problem, a *grader.Answer) int {
	d.typical = append(d.typical, d.add(p, a))
	return d.typical[len(d.typical)-1]
}

// add returns the position of an answer's view.
func (d *Details) add(p *spec.Problem, a *grader.Answer) int {
	key := detailKey{
		problem: a.Problem, text: a.Regexp, message: a.Message,
		review: summary.ReviewReasons(a), decision: summary.Score(a) + summary.DecisionNote(a),
	}
	if a.Hint != nil {
		key.place = summary.WhereToLook(a.Hint)
	}
	if d.byLayout {
		key.layout = layoutOf(a)
	}
	if _, known := d.positions[key]; !known {
		d.positions[key] = len(d.views)
		d.views = append(d.views, answerView{Answer: a, problem: p})
	}
	return d.positions[key]
}

// layoutOf lists where a student drew the states of an automaton.
func layoutOf(a *grader.Answer) string {
	automaton, _ := a.Diagram()
	if automaton == nil {
		return ""
	}
	var layout strings.Builder
	for _, s := range automaton.States {
		fmt.Fprint(&layout, s.At)
	}
	return layout.String()
}

// drawAutomata spends the budget on the common mistakes, then on the other answers
// that are not correct, and then on the rest. What is left undrawn is shown as text.
func (d *Details) drawAutomata() {
	var later []int
	first := d.typical
	for i, v := range d.views {
		if v.Status == grader.Correct {
			later = append(later, i)
		} else {
			first = append(first, i)
		}
	}
	spent := 0
	for _, i := range append(first, later...) {
		if v := &d.views[i]; v.Kind.IsAutomaton() && v.drawing == "" && spent < drawingBudget {
			v.drawAutomaton()
			spent += len(v.drawing)
		}
	}
}
