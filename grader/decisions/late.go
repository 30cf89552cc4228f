package decisions

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"gopkg.in/yaml.v3"

	"rexgrade/grader"
	"rexgrade/spec"
)

const day = 24 * time.Hour

// A latePolicy says what late work costs.
type latePolicy struct {
	once, perDay amount
	atMost       *amount
	due          *moment
	grace        time.Duration
	place        spec.Place
}

// A studentEntry is what has been decided on a student's work as a whole.
type studentEntry struct {
	student, comment string
	excused          bool
	// days is how late the instructor says that the work is, or nil.
	days      *int
	due       *moment
	extension time.Duration
	place     spec.Place
}

// A moment is a time that may have no zone. It is then the platform's own, and is held as UTC.
type moment struct {
	time.Time
	hasZone bool
}

var momentForm = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d?:\d\d)(:\d\d)?(?:\.\d+)? *(Z|UTC|[+-]\d\d:?\d\d)?)?$`)

// parseMoment reads a date and a time. A minute lasts to its last second, and a day alone to its last minute.
func parseMoment(text string) (*moment, error) {
	fault := fmt.Errorf("must be a time such as 2026-01-05 23:59, or 2026-01-05 23:59 -05:00, and is %q", text)
	m := momentForm.FindStringSubmatch(text)
	if m == nil {
		return nil, fault
	}
	zone := strings.NewReplacer(":", "", "UTC", "Z").Replace(m[4])
	t, err := time.Parse("2006-01-02 15:04:05Z0700", m[1]+" "+cmp.Or(m[2], "23:59")+cmp.Or(m[3], ":59")+cmp.Or(zone, "Z"))
	if err != nil {
		return nil, fault
	}
	return &moment{t, zone != ""}, nil
}

// after returns how long a moment is after a deadline. A time without a zone is taken to be in the deadline's.
func (m *moment) after(due *moment) time.Duration {
	if m.hasZone {
		return m.Sub(due.Time)
	}
	_, offset := due.Zone()
	return m.Sub(due.Time) - time.Duration(offset)*time.Second
}

var periodForm = regexp.MustCompile(`^(\d{1,4}) *(d|days?|h|hours?|m|min|minutes?)$`)

func parsePeriod(text string) (time.Duration, error) {
	m := periodForm.FindStringSubmatch(text)
	if m == nil {
		return 0, fmt.Errorf("must be a period such as 2 days, 12 hours or 15 minutes, and is %q", text)
	}
	count, err := strconv.Atoi(m[1])
	return time.Duration(count) * map[byte]time.Duration{'d': day, 'h': time.Hour, 'm': time.Minute}[m[2][0]], err
}

func daysBegun(d time.Duration) int { return int(math.Ceil(float64(d) / float64(day))) }

func (r *reader) latePolicy(n *yaml.Node) *latePolicy {
	values := r.fields(n, "late", "deduct", "per_day", "at_most", "due", "grace")
	p := &latePolicy{
		once: parsed(r, values, "deduct", parseAmount), perDay: parsed(r, values, "per_day", parseAmount),
		due: parsed(r, values, "due", parseMoment), grace: parsed(r, values, "grace", parsePeriod), place: r.place(n),
	}
	if values["at_most"] != nil {
		p.atMost = new(parsed(r, values, "at_most", parseAmount))
	}
	if values != nil && values["deduct"] == nil && values["per_day"] == nil {
		r.fault(n, "late needs the key deduct or per_day")
	}
	return p
}

func (r *reader) studentEntry(n *yaml.Node) studentEntry {
	const what = "a student's entry"
	values := r.fields(n, what, "student", "late", "due", "extension", "comment")
	e := studentEntry{
		student: r.text(values, "student"), comment: r.text(values, "comment"), place: r.place(n),
		due: parsed(r, values, "due", parseMoment), extension: parsed(r, values, "extension", parsePeriod),
	}
	if values == nil || !r.require(n, values, what, "student") {
		return e
	}
	switch late := r.text(values, "late"); late {
	case "":
	case "excused":
		e.excused = true
	default:
		period, err := parsePeriod(late)
		if err != nil {
			r.fault(values["late"], "late must be excused, or a period such as 2 days, and is %q", late)
		}
		e.days = new(daysBegun(period))
	}
	if len(slices.DeleteFunc([]string{"late", "due", "extension"}, func(key string) bool { return values[key] == nil })) > 1 {
		r.fault(n, "%s has only one of late, due and extension", what)
	}
	return e
}

// studentEntries returns each student's entry, by the student's position.
func (a *application) studentEntries() map[int]studentEntry {
	entries := map[int]studentEntry{}
	for _, e := range a.students {
		i := a.roll.find(e.student)
		earlier, taken := entries[i]
		switch {
		case i == nobody: // a student with an extension may not have handed in yet
			a.warn(e.place, "%s, so this entry was not applied", a.roll.whyNot(e.student))
		case i == several:
			a.fault(e.place, "%s", a.roll.whyNot(e.student))
		case taken:
			a.fault(e.place, "the entry on line %d is about this student already", earlier.place.Line)
		default:
			entries[i] = e
		}
	}
	return entries
}

// checkTimes warns of a policy that can find no late work, or not all of it.
func (p *latePolicy) checkTimes(a *application) {
	students := a.result.Students
	if p == nil || slices.ContainsFunc(students, func(s grader.Student) bool { return s.Late }) {
		return
	}
	untimed := 0
	for _, s := range students {
		if s.Submitted == "" {
			untimed++
		}
	}
	if p.due == nil && untimed < len(students) {
		a.warn(p.place, "no work is marked as late; with the key due, the platform's times would be used")
	} else if p.due != nil && untimed > 0 {
		a.warn(p.place, "%d of the %d submissions have no time that is certain, and were taken to be on time; list any late ones under students", untimed, len(students))
	}
}

// apply deducts for a student's lateness. The policy may be nil.
func (p *latePolicy) apply(s *grader.Student, e studentEntry, a *application) {
	if p == nil {
		if e.days != nil && *e.days > 0 {
			a.fault(e.place, "the file has no key late to say what these days cost")
		}
		if s.Late && e.excused {
			s.Lateness = &grader.Lateness{Excused: true}
		}
		return
	}
	late, days := p.measure(s, e, a)
	hasLeave := e.excused || e.due != nil || e.extension > 0 || e.days != nil
	switch {
	case late && !e.excused:
		points := p.once.of(s.Score) + float64(max(days, 1))*p.perDay.of(s.Score)
		if p.atMost != nil {
			points = min(points, p.atMost.of(s.Score))
		}
		s.Late, s.Lateness = true, &grader.Lateness{Days: days, Deducted: deduction(points, s.Score)}
		s.Score = rounded(s.Score - s.Lateness.Deducted)
	case late || s.Late && hasLeave:
		s.Late, s.Lateness = true, &grader.Lateness{Days: days, Excused: true}
	default:
		s.Late = false // the file's deadline overrules the platform's
	}
}

// measure reports whether work is late, and by how many days if that is known.
func (p *latePolicy) measure(s *grader.Student, e studentEntry, a *application) (late bool, days int) {
	if e.days != nil {
		return *e.days > 0, *e.days
	}
	due, place := p.due, p.place
	if e.due != nil {
		due, place = e.due, e.place
	}
	submitted, _ := parseMoment(s.Submitted) // there may be none
	if submitted == nil || due == nil {
		return p.measureWithoutTime(s, e), 0
	}
	if submitted.hasZone && !due.hasZone {
		a.fault(place, "the platform's times have a zone, so due needs yours too, as in %s -05:00", due.Format("2006-01-02 15:04"))
	}
	by := submitted.after(due) - e.extension
	return by > p.grace, max(daysBegun(by), 0)
}

// measureWithoutTime goes by the platform's mark, and decides any doubt for the student.
func (p *latePolicy) measureWithoutTime(s *grader.Student, e studentEntry) (late bool) {
	unknown := "the platform gives no time"
	if s.Submitted != "" {
		unknown = "the decisions give no due time"
	}
	switch {
	case e.excused:
	case s.Late && (e.due != nil || e.extension > 0):
		s.Warnings = append(s.Warnings, fmt.Sprintf("the work is late, but %s, so it was taken to be within its extension", unknown))
		return false
	case s.Late && p.perDay.value > 0:
		s.Warnings = append(s.Warnings, fmt.Sprintf("the work is late, but %s, so one day was counted", unknown))
	}
	return s.Late
}
