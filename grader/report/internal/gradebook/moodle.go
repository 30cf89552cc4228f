package gradebook

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Moodle's mod/assign/gradingtable.php writes a worksheet's columns in one
// order, whatever the language. Those in brackets depend on the settings.
//
//	identifier, [full name, logins], status, [group], [marker], grade,
//	maximum, [workflow state], can be changed, …, last modified, [feedback]

var (
	// moodleIdentifier is "Participant 12", in any language.
	moodleIdentifier = regexp.MustCompile(`^\pL\D+\d+$`)
	// moodleMaximum is a maximum as Moodle writes it by default, with decimals.
	moodleMaximum = regexp.MustCompile(`^\d+[.,]\d+$`)
)

func isMoodle(t table) bool {
	return t.has(moodleIdentifiers...) && t.has(moodleGrades...) || maximumByShape(t) != absent
}

// A worksheet has the numbers of the columns of a grading worksheet.
type worksheet struct {
	id, name, group, grade, maximum, changeable, feedback int
	logins                                                []int
	// byShape is true if the grade and the maximum are known only by their positions.
	byShape bool
	groups  grouping
}

func openMoodle(t table, _ choice) (*book, error) {
	w, err := findWorksheet(t)
	if err != nil {
		return nil, err
	}
	b := &book{grade: w.grade, feedback: w.feedback, feedbackFormat: absent, groups: w.groups}
	if w.byShape {
		b.notes = append(b.notes, fmt.Sprintf("the worksheet's headings are not all known; by their positions, %q is the grade and %q is the maximum",
			t.headings[w.grade], t.headings[w.maximum]))
	}
	for _, r := range t.records {
		id := r.cell(w.id)
		if id == "" {
			continue
		}
		student := row{
			cells: r, id: id, number: trailingNumber(id), name: r.cell(w.name), logins: r.cells(w.logins...),
			group: r.cell(w.group), grade: r.cell(w.grade), maximum: r.cell(w.maximum),
		}
		if isOneOf(r.cell(w.changeable), moodleNo...) {
			student.closed = "Moodle does not let the grade be changed"
		}
		b.rows = append(b.rows, student)
	}
	return b, nil
}

// findWorksheet finds each column by its heading, or else by its position. A
// site's own field about students may have any heading, and is before the status.
func findWorksheet(t table) (worksheet, error) {
	w := worksheet{
		id: t.column(moodleIdentifiers...), name: t.column(moodleNames...), grade: t.column(moodleGrades...),
		maximum: t.column(moodleMaximums...), changeable: t.column(moodleChangeable...),
	}
	w.byShape = w.id == absent || w.grade == absent || w.maximum == absent
	if w.byShape {
		w.id, w.maximum = 0, maximumByShape(t)
	}
	if w.maximum == absent {
		return w, errors.New("the worksheet has no column Maximum grade, so the assignment is not graded in points")
	}
	if w.byShape || isOneOf(t.header.cell(w.maximum-1), moodleGrades...) {
		w.grade = w.maximum - 1
	}
	status, end := t.column(moodleStatuses...), len(t.headings)
	w.feedback = t.columnIn(w.grade+1, end, moodleFeedback...)
	if w.feedback == absent {
		w.feedback = t.column("Feedback comments") // someone has moved the column
	}
	w.group = t.columnIn(status+1, end, moodleGroups...)
	if w.group == absent && status > w.grade {
		w.group = t.column(moodleGroups...) // the columns are not in Moodle's order
	}
	switch {
	case w.group != absent:
		w.groups = byColumn
	case w.byShape && status != w.grade-1:
		w.group, w.groups = w.grade-1, byLikelyColumn
	}
	w.logins = moodleLoginColumns(t, w.grade)
	next := w.id + 1
	if w.name == absent && next+1 < w.grade && next != status && !slices.Contains(w.logins, next) {
		w.name = next
	}
	return w, nil
}

// moodleLoginColumns returns the columns before the grade that have a login's heading, or only addresses.
func moodleLoginColumns(t table, grade int) []int {
	var columns []int
	isAddress := func(cell string) bool { return strings.Contains(cell, "@") }
	for i, heading := range t.headings[:grade] {
		if isOneOf(heading, moodleLogins...) || t.all(i, isAddress) {
			columns = append(columns, i)
		}
	}
	return columns
}

// maximumByShape returns the column of the maximum without reading a heading.
// It returns absent unless the table is shaped like a worksheet in exactly one way.
func maximumByShape(t table) int {
	if len(t.records) == 0 || moodleIdentifier.MatchString(t.header.cell(0)) {
		return absent
	}
	first := t.records[0]
	word := strings.TrimRight(first.cell(0), digits)
	isIdentifier := func(cell string) bool {
		return moodleIdentifier.MatchString(cell) && strings.TrimRight(cell, digits) == word
	}
	if !t.all(0, isIdentifier) {
		return absent
	}
	// The identifier, the status and the grade come before it, and at least two columns follow it.
	const before, after = 3, 2
	found := absent
	for i := before; i < len(t.headings)-after; i++ {
		isMaximum := func(cell string) bool { return cell == first.cell(i) && moodleMaximum.MatchString(cell) }
		if !t.all(i-1, isBlankOrNumber) || !t.all(i, isMaximum) || !t.all(i+1, isWords) {
			continue
		}
		if found != absent {
			return absent
		}
		found = i
	}
	return found
}

func isBlankOrNumber(cell string) bool {
	_, ok := parseNumber(cell)
	return ok || cell == ""
}

func isWords(cell string) bool { return cell != "" && !strings.ContainsAny(cell, digits) }

// moodleFileName returns a group's name as it is in the name of a downloaded
// file, where underscores are spaces and some signs are left out.
func moodleFileName(group string) string {
	return singleSpaced(strings.Map(func(r rune) rune {
		switch {
		case r == '_':
			return ' '
		case strings.ContainsRune("&<>\"`|':\\/", r):
			return -1
		}
		return r
	}, group))
}
