package gradebook

import (
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader"
)

// A matcher finds the rows of a result's submissions.
type matcher struct {
	book   *book
	result *grader.Result
	// isOwnPlatform is true if the work's numbers can be the book's.
	isOwnPlatform bool
	// These list the rows that have a key.
	byNumber, byLogin, byGroup map[string][]int
	rowNames, workNames        []name
}

// A claim is the rows that a submission's score belongs in.
type claim struct {
	rows []int
	// remark is a doubt about the rows or, if there are none, the reason for that.
	remark string
}

func refusal(reason string) claim { return claim{remark: reason} }

// match returns the student of each row, or nil, and notes on all that is not certain.
func match(b *book, r *grader.Result) (owners []*grader.Student, notes []string) {
	m := newMatcher(b, r)
	claims := make([]claim, len(r.Students))
	claimants := make([]int, len(b.rows))
	for i := range r.Students {
		claims[i] = m.find(&r.Students[i], m.workNames[i])
		for _, at := range claims[i].rows {
			claimants[at]++
		}
	}
	// A submission that was refused for its name may still be the later work of the student whose login it has.
	for i, c := range claims {
		for _, login := range r.Students[i].Logins {
			for _, at := range m.byLogin[strings.ToLower(login)] {
				if len(c.rows) == 0 && claimants[at] > 0 {
					claimants[at]++
				}
			}
		}
	}
	owners = make([]*grader.Student, len(b.rows))
	for i, c := range claims {
		s := &r.Students[i]
		subject := fmt.Sprintf("the submission of %s (%s)", s.ID, scoreOf(s))
		if len(c.rows) == 0 {
			notes = append(notes, strings.TrimSuffix(subject+" has no row of its own: "+c.remark, ": "))
		}
		for _, at := range c.rows {
			if claimants[at] > 1 {
				notes = append(notes, fmt.Sprintf("%s shares its row with another, so %s gets neither", subject, &b.rows[at]))
				continue
			}
			owners[at] = s
			if c.remark != "" {
				notes = append(notes, fmt.Sprintf("%s is matched to %s: %s", subject, &b.rows[at], c.remark))
			}
		}
	}
	return owners, notes
}

func newMatcher(b *book, r *grader.Result) *matcher {
	m := &matcher{
		book: b, result: r, isOwnPlatform: r.Platform == "" || r.Platform == b.platform.name,
		byNumber: map[string][]int{}, byLogin: map[string][]int{}, byGroup: map[string][]int{},
	}
	for i, student := range b.rows {
		index(m.byNumber, student.number, i)
		index(m.byGroup, moodleFileName(student.group), i)
		for _, login := range student.logins {
			index(m.byLogin, strings.ToLower(login), i)
		}
		m.rowNames = append(m.rowNames, parseName(student.name))
	}
	for i := range r.Students {
		m.workNames = append(m.workNames, parseName(nameOn(&r.Students[i], r.Platform)))
	}
	return m
}

func index(rows map[string][]int, key string, at int) {
	if key != "" && !slices.Contains(rows[key], at) {
		rows[key] = append(rows[key], at)
	}
}

// nameOn returns the name on a submission. The ID of a download from Canvas or
// Moodle is a name, with the number added if two students share it.
func nameOn(s *grader.Student, platform string) string {
	if s.Name == "" && s.PlatformID != "" && s.ID != s.PlatformID && isOneOf(platform, "", "canvas", "moodle") {
		return strings.TrimSuffix(s.ID, "_"+s.PlatformID)
	}
	return s.Name
}

// find goes by the best evidence that both sides have: the group, the platform's number, a login, or the name.
func (m *matcher) find(s *grader.Student, n name) claim {
	if m.isGroupWithOwnNumber(s, n) {
		return m.findGroup(n)
	}
	// The same number is the same person, so no other evidence is tried if no row has it.
	if m.isOwnPlatform && s.PlatformID != "" && len(m.byNumber) > 0 {
		return m.findNumber(s, n)
	}
	rows, isKnown := m.rowsWithLogins(s)
	switch {
	case isKnown && len(rows) != 1:
		return refusal("its logins fit more than one row")
	case isKnown && s.Group:
		return claim{rows, otherMembers}
	case isKnown:
		return m.checkName(rows[0], n)
	case s.Group:
		return refusal("it is a group's, and the gradebook does not say who is in it")
	}
	return m.findName(n)
}

const otherMembers = "it is a group's, and the other members are not known"

// isGroupWithOwnNumber reports whether a submission's number is a group's, and so says nothing about a row.
func (m *matcher) isGroupWithOwnNumber(s *grader.Student, n name) bool {
	if !m.isOwnPlatform || m.book.platform.name != "moodle" {
		return false
	}
	isNamedAsGroup := m.book.groups == byColumn && len(m.byGroup[moodleFileName(n.written)]) > 0
	return s.Group || s.PlatformID != "" && isNamedAsGroup
}

func (m *matcher) findGroup(n name) claim {
	rows := m.byGroup[moodleFileName(n.written)]
	if len(rows) == 0 {
		return refusal(fmt.Sprintf("no row is in the group %q", n.written))
	}
	for _, at := range rows {
		if m.book.rows[at].group != m.book.rows[rows[0]].group {
			return refusal(fmt.Sprintf("more than one group is downloaded as %q", n.written))
		}
	}
	return claim{rows: rows}
}

func (m *matcher) findNumber(s *grader.Student, n name) claim {
	rows := m.byNumber[s.PlatformID]
	if len(rows) != 1 {
		return claim{}
	}
	at := rows[0]
	switch m.book.groups {
	case byUnknown:
	case byMember:
		if s.Group || m.isUnmarkedGroup(n, at) {
			return claim{rows, otherMembers}
		}
	case byColumn, byLikelyColumn:
		// The number may be a group's, so the name must show that it is this person's.
		// Older versions of Moodle write "Group-Name", with the person's number.
		person := parseName(strings.TrimPrefix(n.written, moodleFileName(m.book.rows[at].group)+"-"))
		isPerson := person.isAnonymous || isOneOf(person.written, strings.TrimRight(m.book.rows[at].id, digits+" "))
		if isPerson || compareNames(person, m.rowNames[at]) == sameName {
			return claim{rows: rows}
		}
		return refusal(fmt.Sprintf("%q is not a group of the worksheet, nor the name of %s", n.written, &m.book.rows[at]))
	}
	return m.checkName(at, n)
}

// isUnmarkedGroup reports whether the name on the work that has a row's number
// looks like a group's, and is no student's, even with a number after it.
func (m *matcher) isUnmarkedGroup(n name, at int) bool {
	if compareNames(n, m.rowNames[at]) >= partOfName || !looksLikeGroup(n, m.rowNames[at]) {
		return false
	}
	stem := parseName(strings.TrimRight(n.written, digits))
	isStudent := func(other name) bool { return compareNames(stem, other) == sameName }
	return m.otherRowOf(n, at) == absent && !slices.ContainsFunc(m.rowNames, isStudent)
}

// rowsWithLogins returns the rows that have all those of a submission's logins
// that the book knows. It returns false if the book knows none of them.
func (m *matcher) rowsWithLogins(s *grader.Student) (rows []int, isKnown bool) {
	logins := slices.Clone(s.Logins)
	// An ID that is only a platform's own number may equal someone else's student number.
	isOnlyNumber := s.ID == s.PlatformID && isOneOf(m.result.Platform, "canvas", "moodle", "brightspace")
	if !s.Group && !isOnlyNumber {
		logins = append(logins, s.ID)
	}
	// Blackboard has no number for a student but the user name.
	if !s.Group && m.result.Platform == "blackboard" && m.isOwnPlatform {
		logins = append(logins, s.PlatformID)
	}
	for _, login := range logins {
		found := m.byLogin[strings.ToLower(strings.TrimSpace(login))]
		switch {
		case len(found) == 0:
		case isKnown:
			rows = slices.DeleteFunc(rows, func(at int) bool { return !slices.Contains(found, at) })
		default:
			rows, isKnown = slices.Clone(found), true
		}
	}
	return rows, isKnown
}

// checkName claims a row that a number or a login points at, unless the name is someone else's.
func (m *matcher) checkName(at int, n name) claim {
	likeness := compareNames(n, m.rowNames[at])
	if likeness == sameName {
		return claim{rows: []int{at}}
	}
	pointsAt := fmt.Sprintf("its id is that of %s, but its name is", &m.book.rows[at])
	other := m.otherRowOf(n, at)
	switch {
	case other != absent:
		return refusal(fmt.Sprintf("%s that of %s", pointsAt, &m.book.rows[other]))
	case likeness == otherName:
		return refusal(fmt.Sprintf("%s %q", pointsAt, n.written))
	case likeness == sameFamily:
		return claim{[]int{at}, fmt.Sprintf("the id is the same, but the name is %q", n.written)}
	}
	return claim{rows: []int{at}}
}

// otherRowOf returns a row whose name fits better than that of the given row, or absent.
func (m *matcher) otherRowOf(n name, at int) int {
	toBeat := max(compareNames(n, m.rowNames[at]), sameFamily)
	return slices.IndexFunc(m.rowNames, func(other name) bool { return compareNames(n, other) > toBeat })
}

// findName claims the row with the same full name, if no other row or submission could have that name.
func (m *matcher) findName(n name) claim {
	at := slices.IndexFunc(m.rowNames, func(other name) bool { return other.isFull() && compareNames(n, other) == sameName })
	if at < 0 {
		return claim{}
	}
	rows, submissions := 0, 0
	for _, other := range m.rowNames {
		if compareNames(n, other) >= partOfName {
			rows++
		}
	}
	for _, other := range m.workNames {
		if compareNames(other, m.rowNames[at]) == sameName {
			submissions++
		}
	}
	if rows > 1 || submissions > 1 {
		return refusal(fmt.Sprintf("only its name can be compared, and more than one row or submission fits %q", n.written))
	}
	return claim{[]int{at}, "only the name is the same, as no id or login is"}
}
