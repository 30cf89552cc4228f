package score

import (
	"fmt"
	"math"

	"rexgrade/grader/internal/compare"
	"rexgrade/grader/internal/diagnose"
	"rexgrade/spec"
)

// The constants of closeness, in percent and in changes. The manual has the formula, and how they were chosen.
const (
	nearWeight, wordsWeight, detailBonus = 80, 25, 15
	// partsPerChange is the size of an answer in which one change halves the nearness.
	partsPerChange = 7
	// The search can miss a repair, so the words bound the changes too: by 1, and this many more if all are wrong.
	changesByWords = 10
	// changesOfDetail is the most that one wrong detail counts for, however often it is written.
	changesOfDetail = 2
)

// Closeness is a wrong answer's credit under scoring: closeness.
type Closeness struct {
	// Share is the sum of Near, Words and Detail.
	Share, Near, Words, Detail float64
	Changes                    float64
	Size                       int
	Reason                     string
}

// OfCloseness returns the score of a wrong answer from its words, and from its distance to a right one.
func OfCloseness(p *spec.Problem, s *compare.Shares, d diagnose.Distance) (float64, Closeness) {
	noun := "regexp"
	if p.Kind.IsAutomaton() {
		noun = "automaton"
	}
	wrongly := max(s.Extra, s.Admitted)
	right := 1 - (s.Missed+wrongly)/2
	// An answer that is wrong on half of either side is not told that it gets most words right.
	const allowance = 1.2
	praised := min(right, allowance-max(s.Missed, wrongly))
	c := Closeness{Size: min(d.Size, diagnose.LargestSize)}
	var near, words, detail float64
	switch {
	case d.IsBlank:
		c.Reason = fmt.Sprintf("Your %s could be written without reading the question.", noun)
	case d.IsBlind:
		words = math.Round(wordsWeight * right)
		c.Reason = fmt.Sprintf("Your %s treats all symbols alike, but the question does not.", noun)
	case d.Size == 0:
		// No repair can be verified, which is not the student's fault, so the words alone decide.
		words = math.Round(100 * (1 - s.Missed) * (1 - wrongly))
		c.Reason = fmt.Sprintf("Your %s %s.", noun, describeWords(praised))
	default:
		c.Changes = 1 + math.Round(10*changesByWords*(1-right))/10
		if d.Changes > 0 {
			c.Changes = min(c.Changes, d.Changes)
		}
		if d.Detail != diagnose.NoDetail {
			c.Changes, detail = min(c.Changes, changesOfDetail), detailBonus
		}
		size := float64(c.Size)
		// The conversion forbids a fused multiply-add, which only some machines have.
		near = math.Round(nearWeight * size / (size + float64(partsPerChange*c.Changes)))
		words = math.Round(wordsWeight * right)
		c.Reason = reason(noun, c.Changes, d.Detail, praised)
	}
	c.Share, c.Near, c.Words, c.Detail = (near+words+detail)/100, near/100, words/100, detail/100
	return points(p, c.Share), c
}

func reason(noun string, changes float64, detail diagnose.Detail, right float64) string {
	const veryClose, fairlyClose = 1.5, 3.5
	distance := "needs more than a small repair"
	switch {
	case changes <= veryClose:
		distance = "is very close to a right one"
	case changes <= fairlyClose:
		distance = "is fairly close to a right one"
	}
	words, conjunction := describeWords(right), "and"
	switch {
	case detail == diagnose.DetailNotation:
		return fmt.Sprintf("Your %s has the right idea, but not the right notation.", noun)
	case detail == diagnose.DetailExceptions:
		words = "is wrong on just a few words"
	case detail == diagnose.DetailMisread:
		words = "misreads just one detail of the question"
	case (changes <= fairlyClose) != (right >= mostWords):
		conjunction = "but"
	}
	return fmt.Sprintf("Your %s %s, %s it %s.", noun, distance, conjunction, words)
}

// mostWords is the share of words from which a reason praises them.
const mostWords = 0.7

func describeWords(right float64) string {
	switch {
	case right >= 0.9:
		return "gets nearly all words right"
	case right >= mostWords:
		return "gets most words right"
	case right >= 0.3:
		return "gets many words wrong"
	}
	return "gets most words wrong"
}
