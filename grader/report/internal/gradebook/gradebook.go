// Package gradebook fills scores into a course platform's export, so that the
// platform takes the file back. It opens the export with its platform's reader,
// matches submissions to rows, and replaces single cells. Where it is not sure
// whose a row is, it leaves the row and says so.
package gradebook

import (
	"errors"
	"slices"

	"rexgrade/grader"
	"rexgrade/grader/internal/records"
)

// Options says how to fill in a gradebook.
type Options struct {
	// Column names the assignment, in an export that can hold several.
	Column string
	// KeepGrades leaves every grade that is already there.
	KeepGrades bool
	// Feedback returns a student's feedback, as HTML.
	Feedback func(*grader.Student) string
}

// A platform is a kind of export.
type platform struct {
	// name is the platform's in [grader.Result].
	name      string
	recognise func(table) bool
	open      func(table, choice) (*book, error)
	// needsUTF8 is true if an export in another encoding must be converted.
	needsUTF8 bool
}

// platforms are tried in order. Moodle is last, as it may be known by its shape alone.
var platforms = []platform{
	{name: "canvas", recognise: isCanvas, open: openCanvas, needsUTF8: true},
	{name: "blackboard", recognise: isBlackboard, open: openBlackboard},
	{name: "brightspace", recognise: isBrightspace, open: openBrightspace},
	{name: "moodle", recognise: isMoodle, open: openMoodle, needsUTF8: true},
}

// A book is what an export says about one assignment.
type book struct {
	platform platform
	rows     []row
	// These are the columns to fill in. All but grade may be absent.
	grade, feedback, feedbackFormat int
	// quotesCells is true if each cell that is written needs quotes.
	quotesCells bool
	groups      grouping
	notes       []string
}

// A grouping is the way in which a platform numbers the work of a group.
type grouping int

const (
	// byUnknown says nothing about who is in a group.
	byUnknown grouping = iota
	// byMember gives the work the number of one member.
	byMember
	// byColumn gives the work the group's own number, and each row its group's name.
	byColumn
	// byLikelyColumn is byColumn where the column is known only by its position.
	byLikelyColumn
)

// A row is one student's line of a book. Whatever the export lacks is empty.
type row struct {
	cells record
	// id is what notes show after the name, and number is the platform's id of the student.
	id, number string
	// name has the family name before a comma, if the export tells which that is.
	name   string
	logins []string
	group  string
	// grade is the grade that is already there, and maximum the greatest one, both as they are written.
	grade, maximum string
	// closed says why the grade must stay.
	closed string
}

func (r *row) String() string {
	if r.name == "" {
		return r.id
	}
	return r.name + " (" + r.id + ")"
}

// Fill returns an export with a result's scores filled in, and notes for the instructor.
func Fill(export []byte, r *grader.Result, o Options) (filled []byte, notes []string, err error) {
	source := decode(export)
	note := func(text string) { notes = append(notes, text) }
	b, err := open(source.text, choice{column: o.Column, title: r.Assignment, note: note})
	if err != nil {
		return nil, nil, err
	}
	owners, matchNotes := match(b, r)
	f := filler{book: b, options: o, problems: r.Problems, source: source}
	for i, owner := range owners {
		if err := f.fillRow(&b.rows[i], owner); err != nil {
			return nil, nil, err
		}
	}
	filled, err = source.encode(f.edited(), b.platform.needsUTF8)
	return filled, slices.Concat(notes, b.notes, matchNotes, f.notes), err
}

// maxHeaderRow is how far down the header may be, since people put titles above it.
const maxHeaderRow = 10

var errUnknownExport = errors.New("this is not a Canvas gradebook export (with the columns Student and ID), " +
	"a Moodle grading worksheet (Identifier and Grade), a Blackboard download (Username and Total Pts) " +
	"or a Brightspace export (OrgDefinedId or Username, and Points Grade)")

// open finds the separator, the header and the platform of an export.
func open(source string, wanted choice) (*book, error) {
	for _, separator := range []byte(",;\t") {
		all := records.Split(source, separator)
		for i := range min(len(all), maxHeaderRow) {
			t := newTable(all[i], all[i+1:])
			for _, p := range platforms {
				if !p.recognise(t) {
					continue
				}
				b, err := p.open(t, wanted)
				if err != nil {
					return nil, err
				}
				b.platform = p
				return b, nil
			}
		}
	}
	return nil, errUnknownExport
}
