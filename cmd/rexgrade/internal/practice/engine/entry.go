package engine

import (
	"regexp"
	"strings"

	"rexgrade/grader/regex"
	"rexgrade/grader/submission"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// entry returns an answer as the page's download has it. Reading it from
// there is what makes the page and grade agree.
func entry(p *spec.Problem, answer string) string {
	answer = strings.TrimSpace(text.Decode([]byte(answer)))
	if !strings.Contains(answer, "\n") {
		return p.ID + ": " + answer + "\n"
	}
	margin := "\n" + Margin(p)
	return p.ID + ":" + margin + strings.ReplaceAll(answer, "\n", margin) + "\n"
}

// Margin returns what goes before each line of a longer entry. A bar keeps a
// line of prose, such as "2. Pump it", from being read as another problem's answer.
func Margin(p *spec.Problem) string {
	if p.Kind == spec.KindManual {
		return "    | "
	}
	return "    "
}

// downloadedBars matches the margin that a download gives to prose.
var downloadedBars = regexp.MustCompile(`(?m)^\|( |$)`)

// Retyped returns an answer for its box: in the problem's own notation, where its file has another.
func Retyped(p *spec.Problem, answer submission.Answer) string {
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
