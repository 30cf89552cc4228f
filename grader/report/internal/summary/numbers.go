package summary

import (
	"math"
	"strconv"
	"strings"

	"rexgrade/grader/internal/numeral"
	"rexgrade/grader/text"
)

// Number writes a score with no more digits than it needs.
func Number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// OutOf writes a score with its maximum.
func OutOf(score, most float64) string { return Number(score) + " / " + Number(most) }

// Grouped writes a count with commas.
func Grouped(n int) string { return numeral.Grouped(n) }

// Plural writes a count with its noun.
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

// Percent never rounds a share to nothing or to everything.
func Percent(share float64) string {
	switch tenths := math.Round(1000 * share); {
	case tenths == 0 && share > 0:
		return "<0.1%"
	case tenths == 1000 && share < 1:
		return ">99.9%"
	default:
		return Number(tenths/10) + "%"
	}
}

// Printable returns a text that can steer neither a terminal nor a CI log.
func Printable(s string) string { return text.Inert(text.Printable(s)) }

// Words writes a list of words.
func Words(list []string) string {
	shown := make([]string, len(list))
	for i, word := range list {
		shown[i] = text.Word(word)
	}
	return strings.Join(shown, ", ")
}
