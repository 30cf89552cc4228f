package summary

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/spec"
)

// A Problem is how a class did on one problem.
type Problem struct {
	*spec.Problem
	// Scores leaves out the answers that a person has still to score.
	Scores []float64
	// Shares count the students by what their answers get wrong. There are none if a person scores the answers.
	Shares   []Share
	Mistakes []Mistake // the most common first

	statuses map[grader.Status]int
	tested   int // correct answers without a proof
	pending  int
	// bySolution is true if proofs are against a solution that was only tested.
	bySolution bool
}

// A Share is the students whose answers have one fault.
type Share struct {
	Name  string
	Count int
	has   func(*grader.Answer) bool
}

// ByProblem returns how the class did on each problem.
func ByProblem(r *grader.Result) []Problem {
	problems := make([]Problem, len(r.Problems))
	for i, p := range r.Problems {
		problems[i] = Problem{Problem: p, Shares: sharesOf(p), Mistakes: mistakesOf(r, i), statuses: map[grader.Status]int{}}
		for _, student := range r.Students {
			problems[i].add(&student.Answers[i])
		}
	}
	return problems
}

// sharesOf returns the faults that are counted in a problem's answers.
func sharesOf(p *spec.Problem) (shares []Share) {
	count := func(name string, has func(*grader.Answer) bool) { shares = append(shares, Share{Name: name, has: has}) }
	if kinds[p.Kind].hasLanguage {
		for i, property := range p.Properties {
			count(property.Name, func(a *grader.Answer) bool { return i < len(a.Properties) && a.Properties[i].Example != nil })
		}
		count("(misses words of the language)", func(a *grader.Answer) bool { return len(a.Missed) > 0 })
	}
	if p.Kind == spec.KindDFA || p.MaxStates > 0 || p.MaxSize > 0 {
		count("(has a form that is not allowed)", hasForbiddenForm)
	}
	if p.WordsIn > 0 {
		count("gives "+Plural(p.WordsIn, "word")+" in the language", lacksWords(true, p.WordsIn))
	}
	if p.WordsOut > 0 {
		count("gives "+Plural(p.WordsOut, "word")+" outside the language", lacksWords(false, p.WordsOut))
	}
	return shares
}

// lacksWords returns a test for a wrong answer that has, on one side of the language, a wrong word or too few.
func lacksWords(in bool, asked int) func(*grader.Answer) bool {
	return func(a *grader.Answer) bool {
		right, wrong := 0, 0
		for i, w := range a.Words {
			isRepeated := slices.ContainsFunc(a.Words[:i], func(v grader.ListedWord) bool { return v.Word == w.Word && v.In == w.In })
			switch {
			case w.In != in || isRepeated:
			case w.Fault == "":
				right++
			default:
				wrong++
			}
		}
		return a.Status == grader.Wrong && (right < asked || wrong > 0)
	}
}

func (p *Problem) add(a *grader.Answer) {
	p.statuses[a.Status]++
	if IsPending(a) {
		p.pending++
		return
	}
	p.Scores = append(p.Scores, a.Score)
	if a.Status == grader.Correct && !a.Proved {
		p.tested++
	}
	p.bySolution = p.bySolution || a.BySolution
	for i, share := range p.Shares {
		if share.has(a) {
			p.Shares[i].Count++
		}
	}
}

// Headline counts the verdicts, and gives the mean.
func (p Problem) Headline() string {
	counts := []string{p.successes()}
	for _, status := range []grader.Status{grader.Wrong, grader.Invalid, grader.Missing} {
		if n := p.statuses[status]; n > 0 {
			counts = append(counts, Grouped(n)+" "+string(status))
		}
	}
	if p.pending > 0 {
		return strings.Join(counts, ", ") + "."
	}
	return fmt.Sprintf("%s; the mean is %s.", strings.Join(counts, ", "), OutOf(average(p.Scores), p.Points))
}

// successes counts the correct answers, or those that a person scores.
func (p Problem) successes() string {
	correct := Grouped(p.statuses[grader.Correct]) + " correct"
	switch {
	case p.Kind == spec.KindManual:
		return fmt.Sprintf("%s scored by you, %s still to score", Grouped(p.statuses[grader.Unscored]-p.pending), Grouped(p.pending))
	case !kinds[p.Kind].hasLanguage || p.statuses[grader.Correct] == 0:
		return correct
	case p.tested > 0:
		return fmt.Sprintf("%s (%s tested, not proved)", correct, Grouped(p.tested))
	}
	if p.bySolution {
		return correct + " (proved equal to the solution, which was only tested against the properties)"
	}
	return correct + " (proved)"
}

func average(scores []float64) float64 {
	sum := 0.0
	for _, score := range scores {
		sum += score
	}
	return math.Round(100*sum/float64(max(len(scores), 1))) / 100
}

// Totals returns each student's score, and the most that one can be.
func Totals(r *grader.Result) (scores []float64, most float64) {
	for _, s := range r.Students {
		scores, most = append(scores, s.Score), s.MaxScore
	}
	return scores, most
}

// Pending counts the answers that a person has still to score.
func Pending(r *grader.Result) (n int) {
	for _, s := range r.Students {
		for i := range s.Answers {
			if IsPending(&s.Answers[i]) {
				n++
			}
		}
	}
	return n
}

// Headline describes a class in one sentence.
func Headline(r *grader.Result) string {
	scores, most := Totals(r)
	students, mean := Plural(len(r.Students), "student"), OutOf(average(scores), most)
	if r.Platform != "" {
		students += " from " + r.Platform
	}
	if n := Pending(r); n > 0 {
		mean += ", with " + Plural(n, "answer") + " still to score"
	}
	return fmt.Sprintf("%s, %s; the mean is %s.", students, Plural(len(r.Problems), "problem"), mean)
}
