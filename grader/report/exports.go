package report

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/internal/records"
)

func openGradebook(source, column, title string) (*gradebook, error) {
	const headerRows = 10
	for _, separator := range []byte(",;\t") {
		all := records.Split(source, separator)
		for i := range all[:min(len(all), headerRows)] {
			g := &gradebook{header: all[i], feedback: -1}
			rows := slices.DeleteFunc(slices.Clone(all[i+1:]), func(row []records.Field) bool { return len(row) < 2 })
			switch {
			case g.column("Identifier") >= 0 && g.column("Grade") >= 0:
				return g, g.moodle(rows)
			case g.column("ID") >= 0 && g.column("Student", "LastName") >= 0:
				return g, g.canvas(rows, column, title)
			}
		}
	}
	return nil, errors.New("this is not a Canvas gradebook export, with the columns Student and ID, nor a Moodle grading worksheet in English, with Identifier and Grade")
}

func (g *gradebook) moodle(rows [][]records.Field) error {
	g.id, g.name, g.score, g.feedback = g.column("Identifier"), g.column("Full name", "Identifier"), g.column("Grade"), g.column("Feedback comments")
	g.aliases = []int{g.column("Email address"), g.column("Username"), g.column("ID number")}
	maximum, changeable := g.column("Maximum grade"), g.column("Grade can be changed")
	if maximum < 0 {
		return errors.New("the worksheet has no column Maximum grade, so the assignment is not graded in points")
	}
	g.rows = slices.DeleteFunc(rows, func(row []records.Field) bool { return field(row, g.id) == "" })
	g.maximum = func(row []records.Field) string { return field(row, maximum) }
	g.closed = func(row []records.Field) string {
		return map[string]string{"No": "Moodle does not let the grade be changed"}[field(row, changeable)]
	}
	return nil
}

// canvasAssignment is the heading of an assignment's column: its title and its number.
var canvasAssignment = regexp.MustCompile(`(?s)^(.*) \((\d+)\)$`)

func (g *gradebook) canvas(rows [][]records.Field, column, title string) error {
	g.id, g.name = g.column("ID"), g.column("Student", "LastName")
	g.aliases = []int{g.column("SIS Login ID"), g.column("SIS User ID")}
	// Of the rows that are nobody's, only that of the points possible has numbers.
	points := slices.IndexFunc(rows, func(row []records.Field) bool {
		return field(row, g.id) == "" && slices.ContainsFunc(row, func(f records.Field) bool { return strings.IndexAny(f.Text, "0123456789") == 0 })
	})
	if points < 0 {
		return errors.New("the export has no row Points Possible")
	}
	var all, chosen []int
	var headings []string
	for i := range g.header {
		m := canvasAssignment.FindStringSubmatch(field(g.header, i))
		if m == nil || strings.HasPrefix(field(rows[points], i), "(") {
			continue
		}
		all, headings = append(all, i), append(headings, strconv.Quote(m[0]))
		if slices.ContainsFunc(m, func(name string) bool { return strings.EqualFold(name, cmp.Or(column, title)) }) {
			chosen = append(chosen, i)
		}
	}
	if column == "" && len(all) == 1 {
		chosen = all
	}
	if len(chosen) != 1 {
		return fmt.Errorf("%q names %d of the export's assignments, and --column must name one: %s", cmp.Or(column, title), len(chosen), strings.Join(headings, ", "))
	}
	g.score = chosen[0]
	maximum := field(rows[points], g.score)
	g.rows = slices.DeleteFunc(rows[points+1:], func(row []records.Field) bool { return field(row, g.id) == "" })
	g.maximum = func([]records.Field) string { return maximum }
	g.closed = func(row []records.Field) string {
		return map[string]string{"EX": "the student is excused", "N/A": "the assignment is not this student's"}[field(row, g.score)]
	}
	return nil
}
