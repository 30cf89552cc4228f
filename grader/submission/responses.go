package submission

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A response is the row that counts for a student.
type response struct {
	row
	id       string
	warnings []string
}

// The headings of the columns that are not answers.
var (
	emailColumn     = regexp.MustCompile(`(?i)e-?mail|courriel|correo`)
	loginColumn     = regexp.MustCompile(`(?i)user ?name|login|net ?id|(student|sis|user)[ _-]*(id|number|no\b)|id number|matri`)
	idColumn        = regexp.MustCompile(`(?i)^id$`)
	nameColumn      = regexp.MustCompile(`(?i)^(student|(your |full |student'?s? ?_?)*name|nom|nombre)\W*$`)
	firstNameColumn = regexp.MustCompile(`(?i)^(first|given)[ _]?name`)
	lastNameColumn  = regexp.MustCompile(`(?i)^((last|family)[ _]?name|surname)`)
	timeColumn      = regexp.MustCompile(`(?i)time|date|submitted|complet|zeit|horodat|marca temporal`)
	startColumn     = regexp.MustCompile(`(?i)^start time$`)
)

func (s sheet) columns(heading *regexp.Regexp) (columns []int) {
	for column, problem := range s.problems {
		if problem < 0 && heading.MatchString(s.header.cell(column)) {
			columns = append(columns, column)
		}
	}
	return columns
}

// identities returns the ways to tell students apart, the surest first. Each is the columns of an id.
func (s sheet) identities() (ways [][]int) {
	headings := []*regexp.Regexp{emailColumn, loginColumn, idColumn, nameColumn}
	if len(s.columns(startColumn)) > 0 {
		headings = slices.Delete(headings, 2, 3) // Microsoft Forms numbers its responses under ID
	}
	for _, heading := range headings {
		for _, column := range s.columns(heading) {
			ways = append(ways, []int{column})
		}
	}
	if first, last := s.columns(firstNameColumn), s.columns(lastNameColumn); len(first) > 0 && len(last) > 0 {
		ways = append(ways, []int{first[0], last[0]})
	}
	// Failing those, it takes all the columns before the answers to be the same student.
	var leading []int
	for column := 0; len(ways) == 0 && s.problems[column] < 0; column++ {
		if !timeColumn.MatchString(s.header.cell(column)) {
			leading = append(leading, column)
		}
	}
	if len(leading) > 0 {
		return [][]int{leading}
	}
	return ways
}

// identify returns the id in each row, or "" where a row has none.
func (s sheet) identify() ([]string, error) {
	ways := s.identities()
	if len(ways) == 0 {
		return nil, errors.New("no column says whose each row is, such as Email, Student ID or Name")
	}
	ids := make([]string, len(s.rows))
	for i, r := range s.rows {
		for _, way := range ways {
			var parts []string
			for _, column := range way {
				parts = append(parts, r.cell(column))
			}
			if id := strings.TrimSpace(strings.Join(parts, " ")); id != "" && !strings.EqualFold(id, "anonymous") {
				ids[i] = id
				break
			}
		}
	}
	return ids, nil
}

// latestResponses returns each student's latest row: by the time column if it can be read, and else the lowest.
func (s sheet) latestResponses() (responses []response, err error) {
	ids, err := s.identify()
	if err != nil {
		return nil, err
	}
	readings := s.times()
	index, rowOf := map[string]int{}, []int{}
	for i, r := range s.rows {
		next := response{row: r, id: ids[i]}
		if next.id == "" {
			next.id = fmt.Sprintf("row-%d", r.number)
			next.warnings = []string{fmt.Sprintf("%s:%d: the row does not say whose it is", s.name, r.number)}
		}
		key := next.id
		if strings.Contains(key, "@") {
			key = strings.ToLower(key)
		}
		j, seen := index[key]
		if !seen {
			index[key], responses, rowOf = len(responses), append(responses, next), append(rowOf, i)
			continue
		}
		earlier := 0
		for _, times := range readings {
			if times[i] < times[rowOf[j]] {
				earlier++
			}
		}
		loser, why := responses[j], "a later one"
		if earlier > 0 && earlier == len(readings) {
			loser, next = next, loser
		} else {
			if rowOf[j] = i; earlier > 0 || len(readings) == 0 {
				why = "a lower one, as the times do not say which is later"
			}
		}
		next.warnings = append(slices.Concat(loser.warnings, next.warnings),
			fmt.Sprintf("%s:%d: this row was passed over for %s", s.name, loser.number, why))
		responses[j] = next
	}
	return responses, nil
}

var (
	dateLayouts = [][]string{
		{"2006-1-2", "2006/1/2", "2006.1.2", "2.1.2006", "2.1.06", "January 2, 2006", "Jan 2, 2006", "2 January 2006", "2 Jan 2006", "2-Jan-2006", "2-Jan-06"},
		{"1/2/2006", "1/2/06", "1-2-2006"},
		{"2/1/2006", "2/1/06", "2-1-2006"},
	}
	clockLayouts = []string{"", " 15:04:05", " 15:04", " 3:04:05 PM", " 3:04 PM", "T15:04:05", "T15:04", "T15:04:05Z07:00", " 15:04:05Z07:00", " 15:04:05 -0700"}
	zoneName     = regexp.MustCompile(` (?:GMT|UTC)([-+]\d{1,2})?(?::?\d\d)?$| [A-Z]{2,3}T$`)
)

// times returns each way of reading the time column that fits every row, as
// numbers in the order of time. There are two if day and month could be swapped.
func (s sheet) times() (readings [][]float64) {
	for _, column := range slices.Backward(s.columns(timeColumn)) {
		for _, ambiguous := range dateLayouts[1:] {
			var times []float64
			layouts := slices.Concat(dateLayouts[0], ambiguous)
			for _, r := range s.rows {
				if t, ok := parseTime(r.cell(column), layouts); ok {
					times = append(times, t)
				} else {
					break
				}
			}
			if len(times) == len(s.rows) && slices.ContainsFunc(times, func(t float64) bool { return t != 0 }) {
				readings = append(readings, times)
			}
		}
		if len(readings) > 0 {
			break
		}
	}
	return readings
}

// parseTime returns a time in days as spreadsheets count them. A blank cell is before all others.
func parseTime(text string, dates []string) (float64, bool) {
	const daysBeforeUnix, secondsPerDay = 25569, 24 * 60 * 60
	if serial, err := strconv.ParseFloat(text, 64); err == nil || text == "" {
		return serial, serial >= daysBeforeUnix || text == ""
	}
	text = strings.ToUpper(strings.Join(strings.Fields(text), " "))
	offset := 0
	if m := zoneName.FindStringSubmatch(text); m != nil {
		offset, _ = strconv.Atoi(m[1]) // a zone without a number is the same in every row
		text = strings.TrimSuffix(text, m[0])
	}
	for _, date := range dates {
		for _, clock := range clockLayouts {
			for _, layout := range []string{date + clock, date + "," + clock} {
				if t, err := time.Parse(layout, text); err == nil {
					return daysBeforeUnix + float64(t.Unix()-int64(offset)*3600)/secondsPerDay, true
				}
			}
		}
	}
	return 0, false
}
