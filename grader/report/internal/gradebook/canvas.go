package gradebook

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"rexgrade/grader/internal/records"
)

// canvasHeading is the heading of an assignment's column: its title and its number.
var canvasHeading = regexp.MustCompile(`^(.*) \((\d+)\)$`)

// canvasClosed has the cells that must stay, with the reason.
var canvasClosed = map[string]string{
	"EX":  "the student is excused",
	"N/A": "the assignment is not this student's",
}

func isCanvas(t table) bool { return t.has("ID") && t.has("Student", "LastName") }

// openCanvas reads what Canvas's lib/gradebook_exporter.rb writes.
func openCanvas(t table, wanted choice) (*book, error) {
	id := t.column("ID")
	// Of the rows that are nobody's, only that of the points possible has numbers.
	points := slices.IndexFunc(t.records, func(r record) bool {
		return r.cell(id) == "" && slices.ContainsFunc(r, startsWithDigit)
	})
	if points < 0 {
		return nil, errors.New("the export has no row Points Possible")
	}
	chosen, err := wanted.among(canvasAssignments(t, t.records[points]))
	if err != nil {
		return nil, err
	}
	b := &book{grade: chosen.column, feedback: absent, feedbackFormat: absent, groups: byMember}
	family, given := t.column("Student", "LastName"), t.column("FirstName")
	logins := []int{t.column("SIS Login ID"), t.column("SIS User ID")}
	for _, r := range t.records[points+1:] {
		if r.cell(id) == "" {
			continue
		}
		grade := r.cell(b.grade)
		b.rows = append(b.rows, row{
			cells: r, id: r.cell(id), number: trailingNumber(r.cell(id)), name: r.fullName(family, given),
			logins: r.cells(logins...), grade: grade, maximum: chosen.maximum, closed: canvasClosed[strings.ToUpper(grade)],
		})
	}
	return b, nil
}

// canvasAssignments leaves out the totals, whose points are "(read only)" in some language.
func canvasAssignments(t table, points record) []assignment {
	var all []assignment
	for i, heading := range t.headings {
		m := canvasHeading.FindStringSubmatch(heading)
		if m != nil && !strings.HasPrefix(points.cell(i), "(") {
			all = append(all, assignment{column: i, heading: heading, title: m[1], number: m[2], maximum: points.cell(i)})
		}
	}
	return all
}

func startsWithDigit(f records.Field) bool {
	return strings.IndexAny(strings.TrimSpace(f.Text), digits) == 0
}
