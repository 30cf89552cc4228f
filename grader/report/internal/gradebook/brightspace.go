package gradebook

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// brightspaceHeading is "Title Points Grade <Numeric MaxPoints:20 Weight:10>".
var brightspaceHeading = regexp.MustCompile(`(?i)^(.*) Points Grade <Numeric MaxPoints: ?([\d.,]+).*>$`)

func isBrightspace(t table) bool {
	hasKey := t.has("OrgDefinedId", "Org Defined ID", "Username")
	return hasKey && (t.has("End-of-Line Indicator") || slices.ContainsFunc(t.headings, brightspaceHeading.MatchString))
}

// openBrightspace reads an export of Brightspace's grades. An import is matched
// by OrgDefinedId or Username, which the export writes after a #.
func openBrightspace(t table, wanted choice) (*book, error) {
	var all []assignment
	for i, heading := range t.headings {
		if m := brightspaceHeading.FindStringSubmatch(heading); m != nil {
			all = append(all, assignment{column: i, heading: heading, title: m[1], maximum: m[2]})
		}
	}
	chosen, err := wanted.among(all)
	if err != nil {
		return nil, err
	}
	b := &book{grade: chosen.column, feedback: absent, feedbackFormat: absent}
	orgID, username := t.column("OrgDefinedId", "Org Defined ID"), t.column("Username")
	email, userID := t.column("Email"), t.column("UserId", "User ID")
	family, given := t.column("Last Name"), t.column("First Name")
	for _, r := range t.records {
		key := func(column int) string { return strings.TrimPrefix(r.cell(column), "#") }
		id := cmp.Or(key(username), key(orgID))
		if id == "" {
			continue
		}
		grade := r.cell(b.grade)
		b.rows = append(b.rows, row{
			cells: r, id: id, number: key(userID), name: r.fullName(family, given),
			logins: []string{key(orgID), key(username), r.cell(email)},
			grade:  grade, maximum: chosen.maximum, closed: exemption(grade),
		})
	}
	return b, nil
}
