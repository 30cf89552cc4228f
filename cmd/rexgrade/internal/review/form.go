package review

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"strconv"
	"strings"

	"rexgrade/grader/decisions"
)

// A form is a decision on one item, as it is typed on the page.
type form struct {
	Key string `json:"key"`
	// Stamp is that of the entries that the page showed. A decision is refused once they have changed.
	Stamp   string `json:"stamp"`
	Meant   string `json:"meant"`
	Deduct  string `json:"deduct"`
	Score   string `json:"score"`
	Comment string `json:"comment"`
}

func readForm(w http.ResponseWriter, r *http.Request) (form, error) {
	var f form
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxForm)).Decode(&f)
	for _, field := range []*string{&f.Meant, &f.Deduct, &f.Score, &f.Comment} {
		*field = strings.TrimSpace(*field)
	}
	return f, err
}

// show fills in the form from an entry.
func (f *form) show(e *decisions.Entry) {
	f.Deduct, f.Comment = e.Deduct, e.Comment
	if e.ReadAs != "" {
		f.Meant = e.ReadAs
	}
	if e.Score != nil {
		f.Score = number(*e.Score)
	}
}

// score returns the points that were typed as a number or a percentage, or nil if none were.
func (f form) score(most float64) (*float64, error) {
	if f.Score == "" {
		return nil, nil
	}
	digits, isPercent := strings.CutSuffix(f.Score, "%")
	digits = strings.Replace(strings.TrimSpace(digits), ",", ".", 1)
	points, err := strconv.ParseFloat(digits, 64)
	if isPercent {
		points = most * points / 100
	}
	if err != nil || strings.Trim(digits, "0123456789.") != "" || points > most {
		return nil, fmt.Errorf("the score must be from 0 to %s, or a percentage, and is %q", number(most), f.Score)
	}
	return new(rounded(points)), nil
}

func rounded(score float64) float64 { return math.Round(100*score) / 100 }
