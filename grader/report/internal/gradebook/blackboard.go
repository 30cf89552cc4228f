package gradebook

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	// blackboardHeading is "Title [Total Pts: 20 Score] |12345": a title, the
	// points, how grades are shown, and a number. A total has "up to 20".
	blackboardHeading = regexp.MustCompile(`(?i)^(.*?) ?\[Total Pts: ?(up to )?([\d.,]+) ?([^\]]*)\](?: ?\|(\S+))?$`)
	// blackboardStatus is an attempt that has no grade yet. An earlier attempt's grade follows in brackets.
	blackboardStatus = regexp.MustCompile(`(?i)^(?:(?:Needs Grading|Needs Marking|In Progress) ?(?:\((.*)\))?|-+)$`)
	// thousands is a number whose commas group its digits.
	thousands = regexp.MustCompile(`^\d{1,3}(,\d{3})+(\.\d+)?$`)
)

func isBlackboard(t table) bool {
	return t.has("Username") && slices.ContainsFunc(t.headings, blackboardHeading.MatchString)
}

// openBlackboard reads a download of Original's Grade Center or of Ultra's
// gradebook. An upload is matched by the user name and the column's number.
func openBlackboard(t table, wanted choice) (*book, error) {
	all := blackboardAssignments(t)
	chosen, err := wanted.among(all)
	if err != nil {
		return nil, err
	}
	display := blackboardHeading.FindStringSubmatch(chosen.heading)[4]
	if !isOneOf(display, "Score", "Points", "") {
		return nil, fmt.Errorf("the column %q shows its grades as %s; set it to Score or Points in Blackboard, and download it again", chosen.title, display)
	}
	// Among several assignments, one's feedback is between its own column and the next one of grades.
	start, end := chosen.column, chosen.column+1
	if len(all) == 1 {
		start = 0
	}
	for end < len(t.headings) && !blackboardHeading.MatchString(t.headings[end]) {
		end++
	}
	b := &book{
		grade:          chosen.column,
		feedback:       t.columnIn(start, end, "Feedback to Learner"),
		feedbackFormat: t.columnIn(start, end, "Feedback Format"),
		quotesCells:    isQuoted(t.header[t.column("Username")]),
	}
	username, studentID := t.column("Username"), t.column("Student ID")
	family, given := t.column("Last Name"), t.column("First Name")
	for _, r := range t.records {
		if r.cell(username) == "" {
			continue
		}
		grade := blackboardStatus.ReplaceAllString(r.cell(b.grade), "$1")
		b.rows = append(b.rows, row{
			cells: r, id: r.cell(username), name: r.fullName(family, given), logins: r.cells(username, studentID),
			grade: grade, maximum: chosen.maximum, closed: exemption(grade),
		})
	}
	return b, nil
}

// blackboardAssignments leaves out the totals, which Blackboard calculates.
func blackboardAssignments(t table) []assignment {
	var all []assignment
	for i, heading := range t.headings {
		m := blackboardHeading.FindStringSubmatch(heading)
		if m == nil || m[2] != "" {
			continue
		}
		maximum := m[3]
		if thousands.MatchString(maximum) {
			maximum = strings.ReplaceAll(maximum, ",", "")
		}
		all = append(all, assignment{column: i, heading: heading, title: m[1], number: m[5], maximum: maximum})
	}
	return all
}
