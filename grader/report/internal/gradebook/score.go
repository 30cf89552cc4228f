package gradebook

import (
	"math"
	"strconv"
	"strings"

	"rexgrade/grader"
)

const digits = "0123456789"

// trailingNumber returns the digits that an id ends with. A spreadsheet may have saved 101 as 101.0.
func trailingNumber(id string) string {
	id = strings.TrimSuffix(id, ".0")
	return id[len(strings.TrimRight(id, digits)):]
}

func hasDecimalComma(number string) bool {
	return strings.LastIndex(number, ",") > strings.LastIndex(number, ".")
}

// parseNumber reads a cell whose last point or comma is its decimal mark.
func parseNumber(cell string) (float64, bool) {
	plain := strings.ReplaceAll(cell, ",", "")
	if hasDecimalComma(cell) {
		plain = strings.NewReplacer(".", "", ",", ".").Replace(cell)
	}
	x, err := strconv.ParseFloat(plain, 64)
	return x, err == nil && !math.IsInf(x, 0) && !math.IsNaN(x)
}

func sameNumber(a, b string) bool {
	x, okA := parseNumber(a)
	y, okB := parseNumber(b)
	return okA && okB && x == y
}

// scaled returns a score as a grade, rounded down, with the decimal mark of the
// maximum. It returns false if the maximum is not a number above 0.
func scaled(s *grader.Student, maximum string) (string, bool) {
	points, ok := parseNumber(maximum)
	if !ok || points <= 0 {
		return "", false
	}
	if s.Score < s.MaxScore {
		// slack keeps an error in a float's last digit from costing a hundredth.
		const slack = 1e-7
		points = math.Floor(100*points*s.Score/s.MaxScore+slack) / 100
	}
	grade := strconv.FormatFloat(points, 'f', 2, 64)
	if hasDecimalComma(maximum) {
		grade = strings.Replace(grade, ".", ",", 1)
	}
	return grade, true
}

// scoreOf returns a student's score as the notes show it.
func scoreOf(s *grader.Student) string {
	return strconv.FormatFloat(s.Score, 'f', -1, 64) + " / " + strconv.FormatFloat(s.MaxScore, 'f', -1, 64)
}

// exemption returns why a cell must stay if it says that the student need not do the work, and otherwise "".
func exemption(grade string) string {
	if isOneOf(grade, "Exempt", "Exempted", "Excused") {
		return "the student is exempt"
	}
	return ""
}
