// Package decisions holds the instructor's last word on a class's grades: a
// plain YAML file that is read (read.go), applied to a result (apply.go, late.go)
// and edited without losing its comments (write.go). It touches no files.
package decisions

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader"
	"rexgrade/spec"
)

// version is that of the file's format.
const version = 1

// A File is the decisions on one assignment. It never changes: an edit returns another.
type File struct {
	name       string
	source     []byte
	assignment *spec.Assignment
	late       *latePolicy
	students   []studentEntry
	entries    []Entry
}

// An Entry decides on one student's answer or, if it has Like, on every answer with one wrong language.
type Entry struct {
	Student string `json:"student,omitempty"`
	// Problem is the problem's id, even where the file has an alias.
	Problem string `json:"problem"`
	Like    string `json:"like,omitempty"`
	// Was is the answer that was decided on, and Files the digest of the student's files. The
	// entry does not apply once either has changed. Files stands in where no answer could be read.
	Was   *string `json:"was,omitempty"`
	Files string  `json:"files,omitempty"`
	// ReadAs is graded in place of the student's text.
	ReadAs string   `json:"read_as,omitempty"`
	Score  *float64 `json:"score,omitempty"`
	// Deduct is a number of points, or a percentage of the answer's score.
	Deduct  string `json:"deduct,omitempty"`
	Comment string `json:"comment,omitempty"`

	place spec.Place
}

// Bytes returns the file as it is to be saved.
func (f *File) Bytes() []byte { return f.source }

// Own returns the entry on a student's answer to a problem, whether or not it still applies.
func (f *File) Own(result *grader.Result, student, problem string) (Entry, bool) {
	roll := rollOf(result.Students)
	wanted := roll.find(student)
	return f.entry(func(e Entry) bool {
		return e.Like == "" && e.Problem == problem && wanted >= 0 && roll.find(e.Student) == wanted
	})
}

// Mistake returns the entry that a [grader.Decision] names by its Like.
func (f *File) Mistake(problem, like string) (Entry, bool) {
	return f.entry(Entry{Problem: problem, Like: like}.hasSubjectOf)
}

func (f *File) entry(test func(Entry) bool) (Entry, bool) {
	i := slices.IndexFunc(f.entries, test)
	if i < 0 {
		return Entry{}, false
	}
	return f.entries[i], true
}

// hasSubjectOf reports whether two entries are written about the same answer or mistake.
func (e Entry) hasSubjectOf(other Entry) bool {
	return e.Problem == other.Problem && e.Student == other.Student && e.Like == other.Like
}

// An amount is a number of points, or a percentage of a score.
type amount struct {
	value     float64
	isPercent bool
}

func parseAmount(text string) (amount, error) {
	number, isPercent := strings.CutSuffix(text, "%")
	value, err := parseNumber(number)
	if err != nil || isPercent && value > 100 {
		return amount{}, fmt.Errorf("must be a number of points or a percentage, such as 1 or 10%%, and is %q", text)
	}
	return amount{value, isPercent}, nil
}

// parseNumber reads a number that is not negative, with either decimal mark.
func parseNumber(text string) (float64, error) {
	text = strings.Replace(strings.TrimSpace(text), ",", ".", 1)
	if strings.Trim(text, "0123456789.") != "" {
		return 0, strconv.ErrSyntax
	}
	return strconv.ParseFloat(text, 64)
}

// of returns the points that the amount is, for a score.
func (a amount) of(score float64) float64 {
	if a.isPercent {
		return score * a.value / 100
	}
	return a.value
}

// deduction returns what is taken from a score: no more than there is, and rounded in the student's favour.
func deduction(points, score float64) float64 {
	const slack = 1e-7
	return min(math.Floor(100*points+slack)/100, score)
}

func rounded(score float64) float64 { return math.Round(100*score) / 100 }
