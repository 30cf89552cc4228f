package delivery

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// A Response is the row of a sheet that counts for a student.
type Response struct {
	// File is the sheet's name, and Row the row's number.
	File string
	Row  int
	// Fault says why the row cannot be read.
	Fault string
	Cells []Cell
	// Ignored are the cells of the student's other rows.
	Ignored []Cell
}

// A Cell is a sheet's answer to a problem.
type Cell struct {
	Problem, Row int
	Text         string
}

// A respondent is the rows of one student.
type respondent struct {
	id string
	// isByName is true if the id is the student's name.
	isByName bool
	name     string
	// logins has a value, or "", for each source of logins.
	logins   []string
	rows     []int
	warnings []string
}

// students returns the student of each row, with the row that counts for them.
func (s sheet) students(who identities) []Student {
	times := s.times()
	var students []Student
	for _, p := range s.respondents(who) {
		latest, warnings := s.latest(p.rows, times)
		r := s.rows[latest]
		response := &Response{File: s.file, Row: r.number, Fault: r.fault, Cells: s.answers(r)}
		if r.fault == "" && strings.TrimSpace(strings.Join(r.cells[min(len(r.cells), len(s.header.cells)):], "")) != "" {
			response.Fault = "the row has more cells than the header, so an answer may be split at a separator"
		}
		for _, i := range p.rows {
			if i != latest {
				response.Ignored = append(response.Ignored, s.answers(s.rows[i])...)
			}
		}
		student := Student{ID: p.id, PlatformID: r.value(s.platformID), Response: response, Warnings: append(p.warnings, warnings...)}
		student.Name, student.Submitted = p.name, times.sure(latest).String()
		for _, login := range p.logins {
			if number, isReal := strings.CutSuffix(login, ".0"); isReal && isNumber(number) {
				login = number // a program took the student's number for a quantity
			}
			if login != "" && !slices.Contains(student.Logins, login) {
				student.Logins = append(student.Logins, login)
			}
		}
		// The id is spelled as in the row that counts.
		if i := slices.IndexFunc(who.ids, func(id source) bool { return strings.EqualFold(id.of(r), p.id) }); i >= 0 {
			student.ID = who.ids[i].of(r)
		}
		students = append(students, student)
	}
	return withDistinctIDs(students)
}

// idKey is equal for two spellings of an id. Only an address is the same in any case.
func idKey(id string) string {
	if strings.Contains(id, "@") {
		return strings.ToLower(id)
	}
	return id
}

// maxSharers is how many different people with one id a row is compared with, which keeps the work linear.
const maxSharers = 50

// respondents gathers the rows by their ids, but never joins two that name different people.
func (s sheet) respondents(who identities) []*respondent {
	var all []*respondent
	byID := map[string][]*respondent{}
	for i, r := range s.rows {
		next := who.respondent(r)
		next.rows = []int{i}
		if next.id == "" {
			next.id = fmt.Sprintf("row-%d", r.number)
			next.warnings = []string{s.place(r) + ": the row does not say whose it is"}
			all = append(all, next)
			continue
		}
		key := idKey(next.id) + "\n" + r.value(s.platformID)
		recent := byID[key][max(0, len(byID[key])-maxSharers):]
		if j := slices.IndexFunc(recent, next.mayBe); j >= 0 {
			recent[j].add(next)
		} else {
			all, byID[key] = append(all, next), append(byID[key], next)
		}
	}
	for _, sharers := range byID {
		if len(sharers) == 1 {
			continue
		}
		for _, p := range sharers {
			p.warnings = append(p.warnings, fmt.Sprintf("%s: rows with the id %s seem to be different people's, so each is graded on its own", s.place(s.rows[p.rows[0]]), p.id))
			p.id = fmt.Sprintf("%s (%s)", p.id, p.distinction(s.rows[p.rows[0]]))
		}
	}
	return all
}

// respondent returns what one row says of its student.
func (who identities) respondent(r row) *respondent {
	p := &respondent{}
	for _, name := range who.names {
		p.name = cmp.Or(p.name, name.of(r))
	}
	for _, id := range who.ids {
		p.id = cmp.Or(p.id, id.of(r))
	}
	for _, login := range who.logins {
		p.logins = append(p.logins, login.of(r))
	}
	p.isByName = !slices.Contains(p.logins, p.id)
	return p
}

// mayBe reports whether two rows with one id can be one student's. Their names must agree,
// and so must their other logins, unless a login and a name both say that it is one student.
func (p *respondent) mayBe(other *respondent) bool {
	bothNamed := p.name != "" && other.name != ""
	if bothNamed && nameKey(p.name) != nameKey(other.name) {
		return false
	}
	if bothNamed && !p.isByName {
		return true
	}
	for i, login := range p.logins {
		if login != "" && other.logins[i] != "" && !strings.EqualFold(login, other.logins[i]) {
			return false
		}
	}
	return true
}

// add takes in a lower row of the same student.
func (p *respondent) add(lower *respondent) {
	p.name, p.rows = cmp.Or(lower.name, p.name), append(p.rows, lower.rows...)
	for i, login := range lower.logins {
		p.logins[i] = cmp.Or(login, p.logins[i])
	}
}

// distinction returns what tells a student from the others with their id.
func (p *respondent) distinction(first row) string {
	for _, other := range append([]string{p.name}, p.logins...) {
		if other != "" && !strings.EqualFold(other, p.id) {
			return other
		}
	}
	return fmt.Sprintf("row %d", first.number)
}

// latest returns which of a student's rows counts, and a warning for each of the others.
// A finished attempt wins over one that is not, then a later one, and then a lower one.
func (s sheet) latest(rows []int, times timeReadings) (latest int, warnings []string) {
	latest = rows[0]
	for _, i := range rows[1:] {
		lower, upper := s.rows[i], s.rows[latest]
		order := cmp.Or(cmp.Compare(atoi(lower.value(s.attempt)), atoi(upper.value(s.attempt))), times.compare(i, latest))
		lowerWins, why := order >= 0, "a later one"
		switch {
		case s.isUnfinished(lower) != s.isUnfinished(upper):
			lowerWins, why = s.isUnfinished(upper), "a finished attempt"
		case order == 0:
			why = "a lower one, as the times do not say which is later"
		}
		ignored := lower
		if lowerWins {
			ignored, latest = upper, i
		}
		warnings = append(warnings, fmt.Sprintf("%s: this row was ignored for %s", s.place(ignored), why))
	}
	if s.isUnfinished(s.rows[latest]) {
		warnings = append(warnings, s.place(s.rows[latest])+": the attempt was not finished, and is graded as it stands")
	}
	return latest, warnings
}

var (
	timeColumn = lazy.Regexp(`(?i)time|date|submitted|complet|zeit|horodat|marca temporal`)
	// otherTimeColumn is a time that is not that of the response.
	otherTimeColumn = lazy.Regexp(`(?i)birth|\bdue\b|deadline|geburt|naissance|nacimiento`)
)

// times reads the time of each row: from the platform's column, the last that is headed as a time, or a first column of times.
func (s sheet) times() timeReadings {
	chosen := s.time
	for column, problem := range slices.Backward(s.problems) {
		heading := s.heading(column)
		if chosen >= 0 || problem >= 0 || otherTimeColumn().MatchString(heading) {
			continue
		}
		if timeColumn().MatchString(heading) && s.most(column, isTime) || column == 0 && s.most(column, isWrittenTime) {
			chosen = column
		}
	}
	texts := make([]string, len(s.rows))
	for i, r := range s.rows {
		texts[i] = r.value(chosen)
	}
	return readTimes(texts)
}
