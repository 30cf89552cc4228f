package practice

import (
	"crypto/sha256"
	"encoding/hex"
	"html/template"
	"regexp"

	"rexgrade/grader/regex"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// A page holds only what students may see of an assignment.
type page struct {
	Title string
	// Key names the browser's saved answers. It changes with the answers that
	// the page starts from, so that an edited file wins over an older visit.
	Key        string
	Problems   []problemView
	HasRegexps bool
}

type problemView struct {
	ID, Title, Description, Alphabet, Start, Margin string
	Points                                          float64
	Accept, Reject                                  []string
	// Question is what the problem gives, and the form that it asks for.
	Question template.HTML
	Box      box
	CanTry   bool
}

func examples(list []spec.Example) []string {
	words := make([]string, len(list))
	for i, example := range list {
		words[i] = example.Word
	}
	return words
}

func viewProblem(p *spec.Problem) problemView {
	v := problemView{
		ID: p.ID, Title: p.Title, Description: p.Description, Accept: examples(p.Accept), Reject: examples(p.Reject),
		Question: report.QuestionHTML(p), Box: boxOf(p), CanTry: canTry(p), Margin: marginOf(p),
	}
	// The page cannot score what a person scores, and such a problem's alphabet may be a placeholder.
	if p.Kind != spec.KindManual {
		v.Points, v.Alphabet = p.Points, p.Alphabet().String()
	}
	return v
}

func newPage(a *spec.Assignment, start []submission.Answer) page {
	view, hash := page{Title: a.Title}, sha256.New()
	for i, p := range a.Problems {
		problem := viewProblem(p)
		view.HasRegexps = view.HasRegexps || p.Kind == spec.KindRegexp
		if i < len(start) {
			problem.Start = retyped(p, start[i])
			hash.Write([]byte(problem.Start + "\x00"))
		}
		view.Problems = append(view.Problems, problem)
	}
	view.Key = "rexgrade " + a.Title + " " + hex.EncodeToString(hash.Sum(nil)[:6])
	return view
}

// downloadedBars matches the margin that a download gives to prose.
var downloadedBars = regexp.MustCompile(`(?m)^\|( |$)`)

// retyped returns an answer in the problem's own notation, where its file has another.
func retyped(p *spec.Problem, answer submission.Answer) string {
	if p.Kind == spec.KindManual {
		return downloadedBars.ReplaceAllString(answer.Text, "")
	}
	if own := answer.Notation(p.Notation); p.Kind == spec.KindRegexp && own.Plus != p.Notation.Plus {
		if tree, err := regex.Parse(answer.Text, own); err == nil {
			return tree.Format(p.Alphabet())
		}
	}
	return answer.Text
}
