package delivery

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"rexgrade/grader/internal/lazy"
)

// A moment is a time as a platform gives it. The zero moment is not known.
type moment struct {
	time.Time
	hasZone bool
}

// String returns the form that a Receipt has.
func (m moment) String() string {
	switch {
	case m.IsZero():
		return ""
	case m.hasZone:
		return m.Format(time.RFC3339)
	}
	return m.Format("2006-01-02T15:04:05")
}

// timeReadings are the ways to read a list of times. There are two if nothing in
// the list says whether the day or the month comes first, and none if it says both.
type timeReadings [][]moment

func readTimes(texts []string) (readings timeReadings) {
	monthFirst, dayFirst := make([]moment, len(texts)), make([]moment, len(texts))
	canBeMonthFirst, canBeDayFirst := true, true
	for i, text := range texts {
		monthFirst[i], dayFirst[i] = parseTime(text)
		canBeMonthFirst = canBeMonthFirst && (!monthFirst[i].IsZero() || dayFirst[i].IsZero())
		canBeDayFirst = canBeDayFirst && (!dayFirst[i].IsZero() || monthFirst[i].IsZero())
	}
	// The times of one homework are days apart, and not months.
	if canBeMonthFirst && canBeDayFirst {
		const week = 7 * 24 * time.Hour
		byMonth, byDay := spread(monthFirst), spread(dayFirst)
		canBeMonthFirst, canBeDayFirst = byMonth < 4*week || byDay > 2*week, byDay < 4*week || byMonth > 2*week
	}
	if canBeMonthFirst {
		readings = append(readings, monthFirst)
	}
	if canBeDayFirst {
		readings = append(readings, dayFirst)
	}
	return readings
}

// spread returns how far the earliest of the known moments is from the latest.
func spread(moments []moment) time.Duration {
	known := slices.DeleteFunc(slices.Clone(moments), func(m moment) bool { return m.IsZero() })
	if len(known) == 0 {
		return 0
	}
	byTime := func(a, b moment) int { return a.Compare(b.Time) }
	return slices.MaxFunc(known, byTime).Sub(slices.MinFunc(known, byTime).Time)
}

// sure returns a time of the list, if all readings agree on it.
func (t timeReadings) sure(i int) moment {
	if len(t) == 0 || !t[0][i].Equal(t[len(t)-1][i].Time) {
		return moment{}
	}
	return t[0][i]
}

// compare orders two times of the list. It is 0 if either is not known, or the readings disagree.
func (t timeReadings) compare(i, j int) int {
	if len(t) == 0 || t[0][i].IsZero() || t[0][j].IsZero() {
		return 0
	}
	first, last := t[0], t[len(t)-1]
	order := first[i].Compare(first[j].Time)
	if order != last[i].Compare(last[j].Time) {
		return 0
	}
	return order
}

func isTime(text string) bool {
	monthFirst, dayFirst := parseTime(text)
	return !monthFirst.IsZero() || !dayFirst.IsZero()
}

// isWrittenTime is isTime without the plain numbers, which may as well be students'.
func isWrittenTime(text string) bool { return !isNumber(text) && isTime(text) }

// maxTimeLength is above the longest way to write a time, with its weekday and zone.
const maxTimeLength = 100

var (
	numericDate = lazy.Regexp(`^\PN*?(\d{1,4})\s?([-/._年년])\s?(\d{1,2})\s?[-/._月월]\s?(\d{1,4})(\D.*)?$`)
	numberRun   = lazy.Regexp(`\d+`)
	letterRun   = lazy.Regexp(`\pL+`)
	morning     = lazy.Regexp(`(?:\d|\s)a\.? ?m\b|上午|午前|오전`)
	afternoon   = lazy.Regexp(`(?:\d|\s)p\.? ?m\b|下午|午後|오후`)
)

// parseTime reads a time in any usual order and language. The two results differ
// only for a date such as 1/2/2026. Each is zero if the text cannot be read that way.
func parseTime(text string) (monthFirst, dayFirst moment) {
	if len(text) > maxTimeLength || !strings.ContainsAny(text, digits) || strings.Contains(text, "@") {
		return moment{}, moment{}
	}
	number, err := strconv.ParseFloat(text, 64)
	if err == nil {
		m := fromNumber(text, number)
		return m, m
	}
	text, zone := cutZone(strings.Join(strings.Fields(fold(text)), " "))
	at := func(year, month, day string, clock []string) moment {
		return momentOf(year, atoi(month), atoi(day), clockOf(clock, text), zone)
	}
	if month := monthIn(text); month > 0 {
		numbers := numberRun().FindAllString(text, -1)
		if len(numbers) < 2 {
			return moment{}, moment{}
		}
		day, year := numbers[0], numbers[1]
		if len(day) == len("2026") {
			day, year = year, day
		}
		m := at(year, strconv.Itoa(month), day, numbers[2:])
		return m, m
	}
	m := numericDate().FindStringSubmatch(text)
	if m == nil {
		return moment{}, moment{}
	}
	clock := numberRun().FindAllString(m[5], -1)
	dayFirst = at(m[4], m[3], m[1], clock)
	switch {
	case len(m[1]) == len("2026"):
		monthFirst = at(m[1], m[3], m[4], clock)
		return monthFirst, monthFirst
	case m[2] == ".":
		return dayFirst, dayFirst
	}
	return at(m[4], m[1], m[3], clock), dayFirst
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits) // too large a number gives the largest, which is in no date
	return n
}

// fromNumber reads a spreadsheet's count of days, Unix's count of seconds, or a date without separators.
func fromNumber(text string, number float64) moment {
	const (
		daysBeforeUnix, secondsPerDay = 25569, 24 * 60 * 60
		firstSecond, lastSecond       = 946684800, 4102444800 // of the years 2000 to 2099
	)
	isRecent := func(seconds float64) bool { return firstSecond <= seconds && seconds < lastSecond }
	if seconds := math.Round((number - daysBeforeUnix) * secondsPerDay); isRecent(seconds) {
		return moment{Time: time.Unix(int64(seconds), 0).UTC()}
	}
	for _, seconds := range []float64{number, number / 1000} {
		if isRecent(seconds) {
			return moment{time.Unix(int64(seconds), 0).UTC(), true}
		}
	}
	for _, layout := range []string{"20060102", "20060102150405"} {
		t, err := time.Parse(layout, text)
		if err == nil && isRecent(float64(t.Unix())) {
			return moment{Time: t}
		}
	}
	return moment{}
}

// clockOf returns the time of day that numbers give, or a negative one. A text says if it is before or after noon.
func clockOf(numbers []string, text string) time.Duration {
	// A file's name has 905 for 9:05.
	if len(numbers) == 1 && len(numbers[0]) > 2 {
		split := len(numbers[0]) - 2
		numbers = []string{numbers[0][:split], numbers[0][split:]}
	}
	numbers = append(slices.Clip(numbers), "0", "0", "0")
	hour, minute, second := atoi(numbers[0]), atoi(numbers[1]), atoi(numbers[2])
	switch {
	case hour > 23 || minute > 59 || second > 59:
		return -1
	case hour < 12 && afternoon().MatchString(text):
		hour += 12
	case hour == 12 && morning().MatchString(text):
		hour = 0
	}
	return time.Duration(hour)*time.Hour + time.Duration(minute)*time.Minute + time.Duration(second)*time.Second
}

// momentOf returns the zero moment for a day that the calendar lacks. zone is nil if none is given.
func momentOf(year string, month, day int, clock time.Duration, zone *time.Location) moment {
	if len(year) == len("26") {
		year = "20" + year
	}
	m := moment{hasZone: zone != nil}
	if zone == nil {
		zone = time.UTC
	}
	m.Time = time.Date(atoi(year), time.Month(month), day, 0, 0, 0, 0, zone)
	if len(year) != len("2026") || year[0] != '2' || int(m.Month()) != month || m.Day() != day || clock < 0 {
		return moment{}
	}
	m.Time = m.Add(clock)
	return m
}

var (
	zoneOffset = lazy.Regexp(`(?:(?:gmt|utc) ?|(:\d\d(?:\.\d+)?(?: ?[ap]m)?) ?)([-+])(\d{1,2}):?([0-5]\d)?$`)
	zoneName   = lazy.Regexp(`[\d ]([a-z]{1,4})$`)
	// zoneHours has the abbreviations that mean one offset. CST, IST and BST each mean several.
	zoneHours = map[string]int{
		"z": 0, "utc": 0, "gmt": 0, "est": -5, "edt": -4, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
		"cet": 1, "cest": 2, "mez": 1, "mesz": 2, "eet": 2, "eest": 3, "jst": 9, "aest": 10, "aedt": 11,
	}
)

// cutZone takes the zone off the end of a folded time. It is nil if there is none that is known.
func cutZone(text string) (string, *time.Location) {
	const secondsPerHour, maxHours = 3600, 14
	if m := zoneOffset().FindStringSubmatch(text); m != nil && atoi(m[3]) <= maxHours {
		offset := atoi(m[3])*secondsPerHour + atoi(m[4])*60
		if m[2] == "-" {
			offset = -offset
		}
		return strings.TrimSuffix(text, m[0]) + m[1], time.FixedZone("", offset)
	}
	if m := zoneName().FindStringSubmatch(text); m != nil {
		if hours, known := zoneHours[m[1]]; known {
			return strings.TrimSuffix(text, m[1]), time.FixedZone("", hours*secondsPerHour)
		}
	}
	return text, nil
}

// months has the names of each month in several languages.
var months = [][]string{
	wordsOf("January Januar Jänner janvier enero janeiro gennaio januari stycznia января"),
	wordsOf("February Februar février febrero fevereiro febbraio februari lutego февраля"),
	wordsOf("March März Mrz mars marzo março maart mrt marts marca марта"),
	wordsOf("April avril abril aprile kwietnia апреля"),
	wordsOf("May Mai mayo maio maggio mei maja мая"),
	wordsOf("June Juni juin junio junho giugno czerwca июня"),
	wordsOf("July Juli juillet julio julho luglio lipca июля"),
	wordsOf("August août agosto augustus augusti sierpnia августа"),
	wordsOf("September septembre septiembre setembro settembre września сентября"),
	wordsOf("October Oktober octobre octubre outubro ottobre października октября"),
	wordsOf("November novembre noviembre novembro listopada ноября"),
	wordsOf("December Dezember décembre diciembre dezembro dicembre desember grudnia декабря"),
}

// monthIn returns the month that a folded text names, in full or by its start, or 0.
// The last name counts, as a weekday such as "mar." comes before it.
func monthIn(text string) int {
	const minLetters = 3
	for _, word := range slices.Backward(letterRun().FindAllString(text, -1)) {
		for i, names := range months {
			startsName := func(name string) bool { return strings.HasPrefix(name, word) }
			if len([]rune(word)) >= minLetters && slices.ContainsFunc(names, startsName) {
				return i + 1
			}
		}
	}
	return 0
}
